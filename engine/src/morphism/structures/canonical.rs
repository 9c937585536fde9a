//! Canonical forms and isomorphism of structures, by way of the algebras that encode them.

use itertools::Itertools;

use crate::algebra::Labels;
use crate::automorphism::encoded;
use crate::context::Context;
use crate::error::Result;
use crate::morphism::{self, Map};
use crate::relation::Structure;

/// The isomorphic copy on `1..=n` whose tables are the same for the whole isomorphism class.
pub fn canonical_copy(structure: &Structure, context: &Context) -> Result<Structure> {
    if structure.relations().is_empty() {
        return morphism::canonical_copy(structure.algebra(), context).map(Structure::from);
    }
    let order = morphism::canonical::canonical_order(&encoded(structure, context)?, context)?;
    let own = order.images().iter().copied().filter(|&x| usize::from(x) < structure.size());
    structure.reordered(Labels::numbered(1, structure.size())?, &own.collect_vec(), context)
}

/// An isomorphism, if there is one. Signatures that do not match are an error.
pub fn isomorphism(
    source: &Structure,
    target: &Structure,
    context: &Context,
) -> Result<Option<Map>> {
    if source.relations().is_empty() && target.relations().is_empty() {
        return morphism::isomorphism(source.algebra(), target.algebra(), context);
    }
    let (ours, theirs) =
        (encoded(source, context)?, encoded(&target.aligned_with(source, context)?, context)?);
    let own = |map: Map| {
        Map::from_images(source.algebra(), target.algebra(), &map.images()[..source.size()])
    };
    Ok(morphism::isomorphism(&ours, &theirs, context)?.map(own))
}

/// Sorts a stream of structures into isomorphism classes, and keeps one key for each class.
#[derive(Debug, Default)]
pub struct Classifier {
    /// The first structure seen, with which the symbols of all the others are paired.
    model: Option<Structure>,
    algebras: morphism::Classifier,
}

impl Classifier {
    /// The class of each structure, numbered as by [`morphism::Classifier::classify`].
    pub fn classify(&mut self, structures: &[Structure], context: &Context) -> Result<Vec<usize>> {
        let Some(first) = structures.first() else { return Ok(Vec::new()) };
        let model = self.model.get_or_insert_with(|| first.clone());
        let algebra = |structure: &Structure| match (model.relations(), structure.relations()) {
            ([], []) => Ok(structure.algebra().clone()),
            _ => encoded(&structure.aligned_with(model, context)?, context),
        };
        self.algebras
            .classify(&structures.iter().map(algebra).collect::<Result<Vec<_>>>()?, context)
    }
}
