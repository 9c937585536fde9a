//! Factor pairs by a walk through the tree of congruences.
//!
//! A factor congruence is *uniform*: its blocks all have one size. So the tree is walked for each
//! divisor of `n`, and a subtree is cut off once its blocks cannot come to that size. Each
//! congruence that is found starts a second walk, for its complements. The cost is at worst a visit
//! to each pair of congruences.

use super::Pair;
use crate::algebra::Element;
use crate::congruence::close_by_one::{Node, Turn};
use crate::congruence::irreducibles::Irreducibles;
use crate::context::Context;
use crate::enumeration::Flow;
use crate::error::Result;
use crate::partition::Partition;

pub(super) enum Event {
    Found(Pair),
    /// The walk is about to take roughly so many steps on elements.
    Work(u64),
}

type Report<'a> = dyn FnMut(Event) -> Result<Flow> + 'a;

/// Reports the pairs in which the first congruence has blocks of one of these sizes.
pub(super) fn walk(
    points: &Irreducibles,
    widths: impl Iterator<Item = usize>,
    context: &Context,
    report: &mut Report,
) -> Result<Flow> {
    let (search, size) = (Uniform { points, context }, points.size());
    for width in widths {
        let flow =
            search.run(width, &Partition::identity(size), report, &mut |theta, report| {
                search.run(size / width, &theta, report, &mut |phi, report| {
                    let is_repeat = width * width == size && phi < theta;
                    if is_repeat {
                        Ok(Flow::Continue(()))
                    } else {
                        report(Event::Found((theta.clone(), phi)))
                    }
                })
            })?;
        if flow.is_break() {
            return Ok(flow);
        }
    }
    Ok(Flow::Continue(()))
}

struct Uniform<'a> {
    points: &'a Irreducibles,
    context: &'a Context,
}

impl Uniform<'_> {
    /// Visits the congruences whose blocks all have `width` elements and that meet `avoided` in
    /// the identity.
    fn run(
        &self,
        width: usize,
        avoided: &Partition,
        report: &mut Report,
        visit: &mut dyn FnMut(Partition, &mut Report) -> Result<Flow>,
    ) -> Result<Flow> {
        let blocks: Vec<Vec<Element>> =
            avoided.blocks().into_iter().filter(|block| block.len() > 1).collect();
        let mut seen = vec![0usize; avoided.size()];
        let mut stamp = 0;
        let mut is_disjoint = |other: &[Element]| {
            blocks.iter().all(|block| {
                stamp += 1;
                let least = block.iter().map(|&x| usize::from(other[usize::from(x)]));
                least.into_iter().all(|least| std::mem::replace(&mut seen[least], stamp) != stamp)
            })
        };
        let mut root = Node::root(self.points);
        root.candidates.retain(|&point| !self.points.is_inside(point, avoided.representatives()));
        root.walk(self.points, self.context, |node| {
            let theta = &node.congruence;
            if report(Event::Work(4 * theta.size() as u64))?.is_break() {
                return Ok(Turn::Stop);
            }
            let is_too_coarse = theta.block_sizes().any(|size| size > width);
            Ok(if is_too_coarse || !is_disjoint(theta.representatives()) {
                Turn::Skip
            } else if theta.block_count() * width == theta.size() {
                if visit(theta.clone(), report)?.is_break() { Turn::Stop } else { Turn::Skip }
            } else if node.ceiling(self.points).block_sizes().all(|size| size % width == 0) {
                let flow = report(Event::Work(node.branching_cost(self.points)))?;
                if flow.is_break() { Turn::Stop } else { Turn::Descend }
            } else {
                Turn::Skip
            })
        })
    }
}
