//! Maps between structures. A homomorphism preserves each relation, and an embedding or an
//! isomorphism also reflects it.
//!
//! Bijections are found as those of an algebra that encodes the structure, and other maps by a
//! constraint solver. Structures without relations are handed to the methods for algebras.

mod canonical;
mod sequence;
#[cfg(test)]
mod tests;

pub use crate::automorphism::structure_automorphisms as automorphism_group;
pub use canonical::{Classifier, canonical_copy, isomorphism};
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

/// A smallest retract, as a substructure. It is unique up to isomorphism.
///
/// As long as some endomorphism misses an element, its image takes the structure's place. An element
/// that none misses stays, and so does its orbit. That is at most one search for each element.
///
/// ```
/// use congrua_engine::{Context, Labels, Structure, morphism::structures::core};
///
/// let context = Context::new();
/// let zigzag = Structure::digraph(Labels::numbered(0, 4)?, &[(0, 1), (2, 1), (2, 3)], &context)?;
/// assert_eq!(core(&zigzag, &context)?.size(), 2);
/// # Ok::<(), congrua_engine::Error>(())
/// ```
pub fn core(structure: &Structure, context: &Context) -> Result<Structure> {
    let task = context.task("looking for smaller retracts", Some(structure.size() as u64));
    let (mut part, mut stays) = (structure.clone(), vec![false; structure.size()]);
    while let Some(x) = stays.iter().rposition(|stays| !stays) {
        let mut builder = sequence::homomorphisms(&part, &part, false, context)?;
        (0..part.size() as u32).for_each(|y| builder.keep(y, |image| usize::from(image) != x));
        let before = stays.iter().filter(|stays| !**stays).count();
        if let Some(mut image) = builder.finish(context)?.solve(context)? {
            image.sort_unstable();
            image.dedup();
            stays = image.iter().map(|&y| stays[usize::from(y)]).collect();
            part = part.substructure(&image, context)?;
        } else {
            let orbit = automorphism_group(&part, context)?.orbit(x as Element);
            orbit.into_iter().for_each(|y| stays[usize::from(y)] = true);
        }
        task.advance((before - stays.iter().filter(|stays| !**stays).count()) as u64);
    }
    Ok(part)
}
