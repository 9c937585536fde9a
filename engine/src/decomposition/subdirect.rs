//! A subdirect decomposition. A congruence that is maximal in keeping the pair of an atom apart has
//! a subdirectly irreducible quotient. One is found for each atom that all so far contain, and then
//! the redundant ones are dropped. Each costs one pass over the join-irreducibles.

use rustc_hash::FxHashSet;

use super::smallest_first;
use crate::algebra::{Algebra, Element};
use crate::congruence::irreducibles::Irreducibles;
use crate::congruence::merges::Merges;
use crate::context::Context;
use crate::error::Result;
use crate::partition::Partition;

/// Congruences that meet in the identity and whose quotients are subdirectly irreducible, the
/// smallest quotient first. None of them can be left out.
pub fn subdirect(algebra: &Algebra, context: &Context) -> Result<Vec<Partition>> {
    let points = Irreducibles::of(algebra, context)?;
    let atoms: Vec<(Element, Element)> = points.atoms().map(|atom| points.pairs()[atom]).collect();
    // Congruences meet in the identity when each atom is avoided by one of them.
    let mut avoiders = vec![0usize; atoms.len()];
    let mut factors = Vec::new();
    for (atom, &(a, b)) in atoms.iter().enumerate() {
        if avoiders[atom] > 0 {
            continue;
        }
        let theta = separating(&points, (a, b), context)?;
        avoided(&atoms, &theta).for_each(|atom| avoiders[atom] += 1);
        factors.push(theta);
    }
    factors.retain(|theta| {
        let is_needed = avoided(&atoms, theta).any(|atom| avoiders[atom] == 1);
        if !is_needed {
            avoided(&atoms, theta).for_each(|atom| avoiders[atom] -= 1);
        }
        is_needed
    });
    Ok(smallest_first(factors))
}

fn avoided(atoms: &[(Element, Element)], theta: &Partition) -> impl Iterator<Item = usize> {
    (0..atoms.len()).filter(|&atom| !theta.relates(atoms[atom].0, atoms[atom].1))
}

/// A congruence that is maximal in keeping `a` from `b`. It takes the greatest points first.
pub(crate) fn separating(
    points: &Irreducibles,
    (a, b): (Element, Element),
    context: &Context,
) -> Result<Partition> {
    let mut merges = Merges::new(Partition::identity(points.size()));
    // Two blocks that cannot be merged now never can.
    let mut refused = FxHashSet::default();
    for (point, &(x, y)) in points.pairs().iter().enumerate().rev() {
        let blocks = merges.congruence().representatives();
        let (x, y) = (blocks[usize::from(x)], blocks[usize::from(y)]);
        if x == y || !refused.insert((x.min(y), x.max(y))) {
            continue;
        }
        context.check()?;
        merges.try_join(points, point, usize::MAX);
        if !merges.relates(a, b) {
            let larger = points.extended(merges.congruence(), point);
            if larger.block_count() == 2 {
                return Ok(larger);
            }
            merges = Merges::new(larger);
        }
    }
    Ok(merges.congruence().clone())
}
