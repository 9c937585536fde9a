//! Maps between structures. A homomorphism preserves each relation, and an embedding or an
//! isomorphism also reflects it.
//!
//! Bijections are found as those of an algebra that encodes the structure, and other maps by a
//! constraint solver, or by sifting those of the algebras where these are large and have few.
//! Structures without relations are handed to the methods for algebras.

mod canonical;
mod retract;
mod sequence;
#[cfg(test)]
mod tests;

pub use crate::automorphism::structure_automorphisms as automorphism_group;
pub use canonical::{Classifier, canonical_copy, isomorphism};
pub use retract::core;
pub use sequence::{Morphisms, endomorphism_monoid};

use super::Map;
use crate::algebra::Element;
use crate::context::Context;
use crate::error::Result;
use crate::relation::{Relation, Structure};

/// The first tuple whose image is not related, with its relation in the source. The operations are
/// left to [`Map::violation`]. Signatures that do not match are an error.
pub fn violation(
    map: &Map,
    [source, target]: [&Structure; 2],
    context: &Context,
) -> Result<Option<(Relation, Vec<Element>)>> {
    for (ours, theirs) in
        source.relations().iter().zip(target.aligned_with(source, context)?.relations())
    {
        for tuple in ours.tuples() {
            context.check()?;
            if !theirs.contains(&tuple.iter().map(|&x| map.apply(x)).collect::<Vec<_>>()) {
                return Ok(Some((ours.clone(), tuple)));
            }
        }
    }
    Ok(None)
}
