//! Splits a permutation group into direct factors that move disjoint sets of points.
//!
//! A strong generator ties together the orbits that it moves, save those on which it can act alone.
//! That takes a membership test for each generator and orbit, and no new stabiliser chain. The
//! factors need not be the finest.

use itertools::Itertools;

use crate::algebra::Element;
use crate::context::Context;
use crate::error::Result;
use crate::group::{Permutation, PermutationGroup};
use crate::partition::UnionFind;

/// Non-trivial subgroups whose direct product is the group, which must not be trivial itself.
pub(super) fn factors(
    group: &PermutationGroup,
    context: &Context,
) -> Result<Vec<PermutationGroup>> {
    let (orbits, points) = (group.orbits(), 0..group.degree() as Element);
    let orbit = |x: Element| orbits.representatives()[usize::from(x)];
    if group.0.base.iter().map(|&(x, _)| orbit(x)).all_equal() {
        return Ok(vec![group.clone()]);
    }
    let (chain, mut cells) = (group.chain(context)?, UnionFind::new(&orbits));
    for g in chain.generators_from(0) {
        context.check()?;
        let moved = points.clone().filter(|&x| g.apply(x) != x).map(orbit).unique().collect_vec();
        let mut first = None;
        for &root in moved.iter().filter(|_| moved.len() > 1) {
            if !group.contains(&restrict(g, |x| orbit(x) == root), context)? {
                cells.union(*first.get_or_insert(root), root);
            }
        }
    }
    let cells = cells.into_partition();
    let cell = |x: Element| cells.representatives()[usize::from(x)];
    let roots = group.0.base.iter().map(|&(x, _)| cell(x)).unique().collect_vec();
    if roots.len() == 1 {
        return Ok(vec![group.clone()]);
    }
    // In a direct factor, the parts of strong generators are strong for its part of the base.
    let factor = |root: Element| {
        context.check()?;
        let parts = chain.generators_from(0).map(|g| restrict(g, |x| cell(x) == root));
        let generators = parts.filter(|g| !g.is_identity()).unique().collect();
        let base = group.0.base.iter().copied().filter(|&(x, _)| cell(x) == root).collect();
        Ok(PermutationGroup::from_strong(group.labels().clone(), base, generators))
    };
    roots.into_iter().map(factor).collect()
}

/// What `g` does on a union of its cycles.
fn restrict(g: &Permutation, is_kept: impl Fn(Element) -> bool) -> Permutation {
    let images = (0..g.degree() as Element).map(|x| if is_kept(x) { g.apply(x) } else { x });
    Permutation::from_images(images.collect_vec())
}
