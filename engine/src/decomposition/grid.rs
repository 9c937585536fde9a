//! Factor pairs by backtracking on the decomposition operation, with no list of congruences.
//!
//! A factor pair lays the elements out as a grid. Its *decomposition operation* `d(u, v)` is the
//! element in the row of `u` and the column of `v`. The search decides one value of `d` at a time,
//! as the [`Layout`] asks, and closes both congruences after each.
//!
//! Symmetry is used by *orbital branching* (Ostrowski, Linderoth, Rossi and Smriglio). Once an
//! element has been tried in some place, its whole orbit is barred from there, unless it gave
//! solutions and all are wanted. For a count, a solution with `k` members of an orbit `O` in that
//! place stands for `|O| / k` solutions.
//!
//! The time is exponential at worst.

use std::cmp::Reverse;

use itertools::Itertools;
use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use super::Pair;
use super::layout::{Decision, Layout, State};
use super::weights::Weights;
use crate::algebra::{Algebra, Element};
use crate::automorphism::{Symmetry, Twins};
use crate::congruence::freese::Freese;
use crate::context::Context;
use crate::enumeration::Flow;
use crate::error::Result;
use crate::partition::Partition;

/// An orbit is found only if that may save so many trials.
const WORTH_SYMMETRY: u64 = 200;

pub(super) struct Grid<'a> {
    context: &'a Context,
    freese: Freese<'a>,
    weights: Weights,
    symmetry: Symmetry,
    twins: Twins<'a>,
    /// How many more layouts may be examined.
    pub(super) trials: u64,
    pub(super) worth_symmetry: u64,
}

/// A node of the search.
struct Frame {
    layout: Layout,
    decision: Decision,
    /// The element that is being tried, with the trials left and the solutions found before it.
    current: Option<(Element, u64, usize)>,
    /// The length of [`Search::fixed`] at which this node's symmetry is taken.
    fixed: usize,
}

/// A solution that stands for `numerator / denominator` solutions.
struct Share {
    lines: [Partition; 2],
    numerator: BigUint,
    denominator: BigUint,
}

/// The state of one search.
struct Search {
    path: Vec<Frame>,
    /// An automorphism that fixes these elements permutes the solutions of the present layout.
    fixed: Vec<Element>,
    solutions: usize,
    /// The solutions, if they are only counted.
    shares: Option<Vec<Share>>,
}

impl<'a> Grid<'a> {
    pub(super) fn new(algebra: &'a Algebra, context: &'a Context) -> Result<Self> {
        // Congruences of a known semigroup are closed under its generators alone.
        algebra.is_semigroup_at_a_glance(context)?;
        let (freese, weights) = (Freese::of(algebra, context)?, Weights::of(algebra, context)?);
        let (symmetry, twins, worth_symmetry) =
            (Symmetry::of(algebra), Twins::of(algebra), WORTH_SYMMETRY);
        Ok(Self { context, freese, weights, symmetry, twins, trials: u64::MAX, worth_symmetry })
    }

    /// Visits each unordered pair, with the finer congruence first, or else the lesser. It breaks
    /// if the visitor does, or if the trials run out.
    pub(super) fn for_each(&mut self, visit: &mut dyn FnMut(Pair) -> Flow) -> Result<Flow> {
        // A pair comes twice, as a grid and as its transpose.
        let mut seen = FxHashSet::default();
        self.run(&mut self.start(None), &mut |mut lines| {
            lines.sort_by_cached_key(|lines| (Reverse(lines.block_count()), lines.clone()));
            if seen.remove(&lines) {
                return Flow::Continue(());
            }
            seen.insert(lines.clone());
            visit(lines.into())
        })
    }

    /// The number of those pairs, unless the trials run out.
    pub(super) fn count(&mut self) -> Result<Option<BigUint>> {
        let mut search = self.start(Some(Vec::new()));
        if self.run(&mut search, &mut |_| Flow::Continue(()))?.is_break() {
            return Ok(None);
        }
        let shares = search.shares.into_iter().flatten().map(|x| (x.denominator, x.numerator));
        let (mut numerator, mut denominator) = (BigUint::ZERO, BigUint::from(1u8));
        for (below, above) in shares.into_grouping_map().sum() {
            self.context.check()?;
            numerator = numerator * &below + above * &denominator;
            denominator *= below;
        }
        Ok(Some(numerator / denominator / 2u8))
    }

    fn start(&self, shares: Option<Vec<Share>>) -> Search {
        Search { path: Vec::new(), fixed: vec![self.weights.origin], solutions: 0, shares }
    }

    fn run(
        &mut self,
        search: &mut Search,
        visit: &mut dyn FnMut([Partition; 2]) -> Flow,
    ) -> Result<Flow> {
        let mut next = Some(Layout::new(self.weights.kinds.len()));
        while let Some(layout) = next {
            self.context.check()?;
            let Some(left) = self.trials.checked_sub(1) else { return Ok(Flow::Break(())) };
            self.trials = left;
            match layout.examine(&mut self.weights, self.context)? {
                State::Failed => {}
                State::Solved => {
                    search.solutions += 1;
                    if let Some(shares) = &mut search.shares {
                        let (numerator, denominator) = (1u8.into(), 1u8.into());
                        shares.push(Share { lines: layout.lines, numerator, denominator });
                    } else if visit(layout.lines).is_break() {
                        return Ok(Flow::Break(()));
                    }
                }
                State::Open(decision) => {
                    if let Decision::Cell { between, .. } = decision {
                        search.fixed.extend(between);
                    }
                    let fixed = search.fixed.len();
                    search.path.push(Frame { layout, decision, current: None, fixed });
                }
            }
            next = self.advance(search)?;
        }
        Ok(Flow::Continue(()))
    }

    /// The next layout to examine, after backtracking as far as necessary.
    fn advance(&mut self, search: &mut Search) -> Result<Option<Layout>> {
        while let Some(mut frame) = search.path.pop() {
            search.fixed.truncate(frame.fixed);
            let done = self.settle(&frame, search)?;
            let (element, partners) = match &mut frame.decision {
                Decision::Cell { between, values } => {
                    values.retain(|value| done.binary_search(value).is_err());
                    let Some(value) = values.pop() else { continue };
                    (value, *between)
                }
                &mut Decision::Axis { side, element } if done.is_empty() => {
                    let mut partners = [element; 2];
                    partners[side] = self.weights.origin;
                    (element, partners)
                }
                &mut Decision::Axis { side, .. } => {
                    done.iter().for_each(|&x| frame.layout.barred[usize::from(x)][side] = true);
                    return Ok(Some(frame.layout));
                }
            };
            let mut close = |side: usize| {
                let (lines, pair) = (&frame.layout.lines[side], (element, partners[side]));
                self.freese.generate(lines, &[pair], |_| false, self.context)
            };
            let layout =
                Layout { lines: [close(0)?, close(1)?], barred: frame.layout.barred.clone() };
            frame.current = Some((element, self.trials, search.solutions));
            search.fixed.push(element);
            search.path.push(frame);
            return Ok(Some(layout));
        }
        Ok(None)
    }

    /// The elements that need not be tried after the frame's current one, ascending.
    fn settle(&mut self, frame: &Frame, search: &mut Search) -> Result<Vec<Element>> {
        let Some((element, trials, solutions)) = frame.current else { return Ok(Vec::new()) };
        let has_failed = solutions == search.solutions;
        // The other elements that may lie in its orbit.
        let mut orbit = match &frame.decision {
            Decision::Cell { values, .. } => values.clone(),
            Decision::Axis { .. } => {
                self.weights.members[self.weights.kinds[usize::from(element)] as usize].clone()
            }
        };
        let mut is_fixed = vec![false; self.weights.kinds.len()];
        search.fixed.iter().for_each(|&x| is_fixed[usize::from(x)] = true);
        orbit.retain(|&x| x != element && !is_fixed[usize::from(x)]);
        if orbit.is_empty() || is_fixed[usize::from(element)] {
            return Ok(vec![element]);
        }
        // A value that fails at once says nothing of what the others will cost.
        let saving = (trials - self.trials - 1).saturating_mul(orbit.len() as u64);
        let are_all_wanted = !has_failed && search.shares.is_none();
        if are_all_wanted || !self.twins.are_twins(element, &orbit, self.context)? {
            if are_all_wanted || saving < self.worth_symmetry {
                // To bar one element from an axis that it can lie on breaks the symmetry.
                if !has_failed && matches!(frame.decision, Decision::Axis { .. }) {
                    search.fixed.push(element);
                }
                return Ok(vec![element]);
            }
            let fixed = search.fixed.iter().copied().unique().collect_vec();
            let whole = self.symmetry.orbit(&fixed, element, self.context)?.sorted().collect_vec();
            orbit.retain(|x| whole.binary_search(x).is_ok());
        }
        orbit.push(element);
        orbit.sort_unstable();
        for share in search.shares.iter_mut().flat_map(|shares| &mut shares[solutions..]) {
            self.context.check()?;
            share.numerator *= orbit.len();
            if let Decision::Axis { side, .. } = frame.decision {
                let is_on_axis = |&&x: &&Element| share.lines[side].relates(x, element);
                share.denominator *= orbit.iter().filter(is_on_axis).count();
            }
        }
        Ok(orbit)
    }
}
