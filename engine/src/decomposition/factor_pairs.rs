//! The factor pairs of an algebra, by whichever of three methods suits it.
//!
//! A distributive congruence lattice needs no search. Otherwise the tree of congruences is walked,
//! which is best when they are few or when many are factor congruences. Whenever the walk has long
//! found nothing, the search of grids gets about as much time, and takes over if it does better.
//! Both are measured in steps, so the order of the pairs is the same on every run.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::grid::Grid;
use super::uniform::{self, Event};
use super::{Pair, distributive};
use crate::algebra::Algebra;
use crate::congruence::{self, irreducibles::Irreducibles};
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow};
use crate::error::Result;
use crate::lattice::bits;
use crate::partition::Partition;

/// After so many steps on elements, the walk first gives way.
const PATIENCE: u64 = 10_000_000;

/// About how many steps on each element one trial in a grid takes.
const TRIAL: u64 = 10;

/// Up to so many pairs from grids are sorted, if they take at most about so many trials.
const SORTED: usize = 200;
const SORTING_TRIALS: u64 = 2_000;

/// The unordered pairs of non-trivial congruences that split an algebra as a direct product. The
/// first of a pair has no fewer blocks than the second.
#[derive(Clone, Debug)]
pub struct FactorPairs {
    algebra: Algebra,
    pub(super) patience: u64,
}

impl FactorPairs {
    /// Nothing is computed until it is run.
    pub fn new(algebra: &Algebra) -> Self {
        Self { algebra: algebra.clone(), patience: PATIENCE }
    }

    /// Some pair, if one turns up within about a turn of each method.
    pub(crate) fn easy(&self, context: &Context) -> Result<Option<Pair>> {
        if let Some(mut pairs) = self.without_search(context)? {
            return Ok(pairs.next());
        }
        let points = Irreducibles::of(&self.algebra, context)?;
        let (mut turns, mut found) = (Turns::new(self, context), None);
        let _ = uniform::walk(&points, self.widths(), context, &mut |event| {
            let mut is_over = turns.work > 4 * self.patience;
            let mut keep = |pair| {
                found = Some(pair);
                Flow::Break(())
            };
            match event {
                Event::Found(pair) => return Ok(keep(pair)),
                Event::Work(steps) => {
                    if let Some(grid) = turns.after(steps)? {
                        is_over |= grid.for_each(&mut keep)?.is_continue();
                    }
                }
            }
            Ok(if is_over || found.is_some() { Flow::Break(()) } else { Flow::Continue(()) })
        })?;
        Ok(found)
    }

    /// The possible sizes of the blocks of the first congruence.
    fn widths(&self) -> impl Iterator<Item = usize> + use<> {
        let size = self.algebra.size();
        (2..=size.isqrt()).filter(move |&width| size.is_multiple_of(width))
    }

    /// The pairs, if they can be had without a search.
    fn without_search(&self, context: &Context) -> Result<Option<impl Iterator<Item = Pair>>> {
        let factors = if self.widths().next().is_none() {
            Vec::new()
        } else if congruence::is_distributive(&self.algebra, context)? {
            distributive::least_factors(&*Irreducibles::of(&self.algebra, context)?, context)?
        } else {
            return Ok(None);
        };
        Ok(Some(distributive::complementary_joins(self.algebra.size(), factors)))
    }
}

impl Enumeration for FactorPairs {
    type Item = (Partition, Partition);

    fn for_each(
        &self,
        context: &Context,
        visit: &mut dyn FnMut(Self::Item) -> Flow,
    ) -> Result<Flow> {
        if let Some(mut pairs) = self.without_search(context)? {
            return Ok(pairs.try_for_each(visit));
        }
        let points = Irreducibles::of(&self.algebra, context)?;
        let (mut turns, mut last, mut outcome) = (Turns::new(self, context), None, None);
        let flow = uniform::walk(&points, self.widths(), context, &mut |event| match event {
            Event::Found(pair) => {
                turns.work = 0;
                Ok(visit(last.insert(pair).clone()))
            }
            Event::Work(steps) => {
                if let Some(grid) = turns.after(steps)? {
                    outcome = take_over(grid, &points, last.as_ref(), visit)?;
                }
                Ok(if outcome.is_some() { Flow::Break(()) } else { Flow::Continue(()) })
            }
        })?;
        Ok(outcome.unwrap_or(flow))
    }

    fn count(&self, context: &Context) -> Result<BigUint> {
        if let Some(pairs) = self.without_search(context)? {
            return Ok(pairs.count().into());
        }
        let (points, task) =
            (Irreducibles::of(&self.algebra, context)?, context.task("counting", None));
        let (mut turns, mut walked, mut total) = (Turns::new(self, context), 0u64, None);
        let _ = uniform::walk(&points, self.widths(), context, &mut |event| {
            if let Event::Work(steps) = event {
                if let Some(grid) = turns.after(steps)? {
                    total = grid.count()?;
                }
            } else {
                walked += 1;
                task.found(1);
            }
            Ok(if total.is_some() { Flow::Break(()) } else { Flow::Continue(()) })
        })?;
        Ok(total.unwrap_or(walked.into()))
    }
}

/// Shares the time between the walk and the grids.
struct Turns<'a> {
    algebra: &'a Algebra,
    context: &'a Context,
    grid: Option<Grid<'a>>,
    /// The steps of the walk since it last made progress, and how many it may take.
    work: u64,
    limit: u64,
}

impl<'a> Turns<'a> {
    fn new(pairs: &'a FactorPairs, context: &'a Context) -> Self {
        Self { algebra: &pairs.algebra, context, grid: None, work: 0, limit: pairs.patience }
    }

    /// The search of grids with its allowance of trials, if these steps end the turn of the walk.
    fn after(&mut self, steps: u64) -> Result<Option<&mut Grid<'a>>> {
        self.work += steps;
        if self.work <= self.limit {
            return Ok(None);
        }
        self.limit = self.work.saturating_mul(4);
        let grid = match &mut self.grid {
            Some(grid) => grid,
            none => none.insert(Grid::new(self.algebra, self.context)?),
        };
        grid.trials = self.limit / (TRIAL * self.algebra.size() as u64);
        Ok(Some(grid))
    }
}

/// Visits the pairs that the walk would find after `last`, unless the grids yield nothing in their
/// turn.
fn take_over(
    grid: &mut Grid,
    points: &Irreducibles,
    last: Option<&Pair>,
    visit: &mut dyn FnMut(Pair) -> Flow,
) -> Result<Option<Flow>> {
    let is_new = |pair: &Pair| last.is_none_or(|last| compare(points, last, pair).is_lt());
    let (mut found, allowance) = (Vec::new(), grid.trials);
    // First any one is sought. Then, if the whole search takes little longer, all are sorted.
    for most in [0, SORTED] {
        found.clear();
        let flow = grid.for_each(&mut |pair| {
            found.extend(Some(pair).filter(is_new));
            if found.len() > most { Flow::Break(()) } else { Flow::Continue(()) }
        })?;
        if flow.is_continue() {
            found.sort_by(|a, b| compare(points, a, b));
            return Ok(Some(found.into_iter().try_for_each(visit)));
        }
        if found.is_empty() {
            return Ok(None);
        }
        grid.trials = allowance.saturating_sub(grid.trials) + SORTING_TRIALS;
    }
    grid.trials = u64::MAX;
    grid.for_each(&mut |pair| if is_new(&pair) { visit(pair) } else { Flow::Continue(()) })
        .map(Some)
}

/// The order in which the walk finds two pairs.
fn compare(points: &Irreducibles, a: &Pair, b: &Pair) -> Ordering {
    let by_points = |a, b| bits::compare(&points.set_of(a), &points.set_of(b));
    let by_width = b.0.block_count().cmp(&a.0.block_count());
    by_width.then_with(|| by_points(&a.0, &b.0)).then_with(|| by_points(&a.1, &b.1))
}
