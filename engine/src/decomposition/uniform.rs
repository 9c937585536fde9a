//! Factor pairs by a walk through the tree of congruences.
//!
//! A factor congruence is *uniform*: its blocks all have one size. So the tree is walked for each
//! divisor of `n`, and a subtree is cut off once its blocks cannot come to that size. Each
//! congruence that is found starts a second walk, for its complements. Once those walks have cost
//! as much as listing all the candidates, the list serves instead. The cost is at worst a visit to
//! each pair of congruences.

use super::Pair;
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
    let identity = Partition::identity(size);
    for width in widths {
        // The steps of the walks for complements, and those after which they are worth a list.
        let (mut spent, mut worth_listing, mut listed) = (0, 0, None::<Vec<Partition>>);
        let flow = search.run(width, &identity, report, &mut |theta, report| {
            let found = |phi: Partition, report: &mut Report| {
                let is_repeat = width * width == size && phi < theta;
                if is_repeat {
                    Ok(Flow::Continue(()))
                } else {
                    report(Event::Found((theta.clone(), phi)))
                }
            };
            if listed.is_none() && spent > worth_listing {
                (listed, worth_listing) = (search.list(size / width, spent)?, 4 * spent);
            }
            let Some(listed) = &listed else {
                let mut tally = |event| {
                    spent += if let Event::Work(steps) = event { steps } else { 0 };
                    report(event)
                };
                return search.run(size / width, &theta, &mut tally, &mut { found });
            };
            let mut is_disjoint = disjoint_from(&theta);
            for phi in listed {
                context.check()?;
                if is_disjoint(phi) && found(phi.clone(), report)?.is_break() {
                    return Ok(Flow::Break(()));
                }
            }
            report(Event::Work((listed.len() * size) as u64))
        })?;
        if flow.is_break() {
            return Ok(flow);
        }
    }
    Ok(Flow::Continue(()))
}

/// A test of whether a partition meets this one in the identity.
fn disjoint_from(avoided: &Partition) -> impl FnMut(&Partition) -> bool + use<> {
    let blocks: Vec<_> = avoided.blocks().into_iter().filter(|block| block.len() > 1).collect();
    let (mut seen, mut stamp) = (vec![0usize; avoided.size()], 0);
    move |other| {
        blocks.iter().all(|block| {
            stamp += 1;
            let mut least = block.iter().map(|&x| other.representatives()[usize::from(x)]);
            least.all(|least| std::mem::replace(&mut seen[usize::from(least)], stamp) != stamp)
        })
    }
}

struct Uniform<'a> {
    points: &'a Irreducibles,
    context: &'a Context,
}

impl Uniform<'_> {
    /// All the congruences whose blocks have `width` elements, if so many steps find them.
    fn list(&self, width: usize, mut steps: u64) -> Result<Option<Vec<Partition>>> {
        let mut report = |event| {
            steps = steps.saturating_sub(if let Event::Work(more) = event { more } else { 0 });
            Ok(if steps == 0 { Flow::Break(()) } else { Flow::Continue(()) })
        };
        let (identity, mut all) = (Partition::identity(self.points.size()), Vec::new());
        let flow = self.run(width, &identity, &mut report, &mut |theta, _| {
            all.push(theta);
            Ok(Flow::Continue(()))
        })?;
        Ok(flow.is_continue().then_some(all))
    }

    /// Visits the congruences whose blocks all have `width` elements and that meet `avoided` in
    /// the identity.
    fn run(
        &self,
        width: usize,
        avoided: &Partition,
        report: &mut Report,
        visit: &mut dyn FnMut(Partition, &mut Report) -> Result<Flow>,
    ) -> Result<Flow> {
        let mut is_disjoint = disjoint_from(avoided);
        let mut root = Node::root(self.points);
        root.candidates.retain(|&point| !self.points.is_inside(point, avoided.representatives()));
        root.walk(self.points, self.context, |node| {
            let theta = &node.congruence;
            if report(Event::Work(4 * theta.size() as u64))?.is_break() {
                return Ok(Turn::Stop);
            }
            let is_too_coarse = theta.block_sizes().any(|size| size > width);
            Ok(if is_too_coarse || !is_disjoint(theta) {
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
