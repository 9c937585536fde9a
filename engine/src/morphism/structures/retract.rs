//! The core of a structure. As long as some endomorphism misses an element, its image takes the
//! structure's place.

use itertools::Itertools;

use super::{automorphism_group, sequence};
use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow};
use crate::error::Result;
use crate::morphism::Morphisms;
use crate::relation::Structure;

/// How many automorphisms of an algebra are passed over before the constraint solver is asked.
const PATIENCE: usize = 1 << 12;

/// A smallest retract, as a substructure. It is unique up to isomorphism, and takes at most one
/// search for each element.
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
    if let Some(x) = constant_image(structure) {
        return structure.substructure(&[x], context);
    }
    let mut part = structure.clone();
    while part.relations().is_empty() {
        match early_image(part.algebra(), context)? {
            Some(image) if image.len() == part.size() => return Ok(part),
            Some(image) => part = part.substructure(&image, context)?,
            None => break,
        }
    }
    core_by_solver(part, context)
}

/// The value of a constant endomorphism, such as the identity of a group or a vertex with a loop.
fn constant_image(structure: &Structure) -> Option<Element> {
    let relations = structure.relations().iter().filter(|r| r.count() > 0).collect_vec();
    (0..structure.size() as Element).find(|&x| {
        structure.algebra().operations().iter().all(|f| f.apply(&vec![x; f.arity()]) == x)
            && relations.iter().all(|r| r.contains(&vec![x; r.arity()]))
    })
}

/// The image of the first endomorphism that is not onto, or all the elements if there is none.
/// Gives up if too many automorphisms come first.
fn early_image(algebra: &Algebra, context: &Context) -> Result<Option<Vec<Element>>> {
    let (mut image, mut seen) = (Vec::new(), 0);
    let _ = Morphisms::endomorphisms(algebra).for_each(context, &mut |map| {
        (image, seen) = (map.image(), seen + 1);
        let is_over = image.len() < algebra.size() || seen > PATIENCE;
        if is_over { Flow::Break(()) } else { Flow::Continue(()) }
    })?;
    Ok((seen <= PATIENCE).then_some(image))
}

/// Asks for an endomorphism that misses each element in turn. An element that none misses stays, and
/// so does its orbit.
fn core_by_solver(mut part: Structure, context: &Context) -> Result<Structure> {
    let task = context.task("looking for smaller retracts", Some(part.size() as u64));
    let mut stays = vec![false; part.size()];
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
