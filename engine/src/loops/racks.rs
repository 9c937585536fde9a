//! Recognises racks and quandles, and finds their components.
//!
//! In a rack the translations on one side are automorphisms. If those by `a` and `b` are, then the
//! translation by their product is a conjugate of one by the other. So only generators are tested,
//! at a cost of n² for each different translation among them.

use rustc_hash::FxHashSet;

use super::product::{generators, product};
use super::translations::{Side, repeat};
use crate::algebra::{Algebra, Element, Operation};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::partition::{Partition, UnionFind};

/// Whether the [inner group](super::inner_group) of a rack or a quandle has just one orbit. Of any
/// other algebra, an error says why it is none.
pub fn is_connected(algebra: &Algebra, context: &Context) -> Result<bool> {
    let f = product(algebra, context)?;
    let side = acting_side(algebra, f, context)?.map_err(|reason| {
        Error::invalid(format!("this algebra is not a quandle or a rack: {reason}"))
    })?;
    Ok(components(f, side, context)?.block_count() == 1)
}

/// The side whose translations are automorphisms, or why there is none. That is the right, as in
/// the theory of racks, unless only the left will do, which gets a note.
pub(super) fn acting_side(
    algebra: &Algebra,
    f: &Operation,
    context: &Context,
) -> Result<std::result::Result<Side, String>> {
    let Some(reason) = fault(algebra, f, Side::Right, context)? else { return Ok(Ok(Side::Right)) };
    if fault(algebra, f, Side::Left, context)?.is_some() {
        return Ok(Err(reason));
    }
    let name = f.name();
    context
        .note(format!("this is a left rack, so its translations are taken on the left of {name}"));
    Ok(Ok(Side::Left))
}

/// Why some translation on this side is no automorphism.
pub(super) fn fault(
    algebra: &Algebra,
    f: &Operation,
    side: Side,
    context: &Context,
) -> Result<Option<String>> {
    if let Some(repeat) = repeat(f, side, context)? {
        return Ok(Some(repeat.spell(algebra, f)));
    }
    Ok(non_distributive_triple(f, side, context)?.map(|[a, x, y]| {
        let inner = |factors: [Element; 2]| match f.symbol().is_infix() {
            true => format!("({})", algebra.spell(f, &factors)),
            false => algebra.spell(f, &factors),
        };
        let mut whole = [algebra.label(a).to_string(), inner([x, y])];
        if side == Side::Right {
            whole.reverse();
        }
        let parts = [x, y].map(|x| inner(side.factors(a, x)));
        format!("{} is not {}", f.spell(&whole), f.spell(&parts))
    }))
}

/// Some `[a, x, y]` such that the translation by `a` does not preserve the product of `x` and `y`.
/// The translations on this side must be permutations.
pub(crate) fn non_distributive_triple(
    f: &Operation,
    side: Side,
    context: &Context,
) -> Result<Option<[Element; 3]>> {
    let (all, mut tested) = (0..f.size() as Element, FxHashSet::default());
    for a in rack_generators(f, side, context)? {
        let images = side.images(f, a);
        if tested.contains(&images) {
            continue;
        }
        let image = |x: Element| images[usize::from(x)];
        for x in all.clone() {
            context.check()?;
            let differs = |&y: &Element| image(f.times(x, y)) != f.times(image(x), image(y));
            if let Some(y) = all.clone().find(differs) {
                return Ok(Some([a, x, y]));
            }
        }
        tested.insert(images);
    }
    Ok(None)
}

/// Elements whose translations lead from them to all the others.
pub(super) fn rack_generators(
    f: &Operation,
    side: Side,
    context: &Context,
) -> Result<Vec<Element>> {
    generators(f.size(), |x, a| side.translate(f, a, x), context)
}

/// The orbits of the translations of a rack.
pub(crate) fn components(f: &Operation, side: Side, context: &Context) -> Result<Partition> {
    let mut orbits = UnionFind::new(&Partition::identity(f.size()));
    for a in rack_generators(f, side, context)? {
        context.check()?;
        for x in 0..f.size() as Element {
            orbits.union(x, side.translate(f, a, x));
        }
    }
    Ok(orbits.into_partition())
}
