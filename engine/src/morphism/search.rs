//! The backtrack search for homomorphisms: it chooses an image for each generator of a plan, and
//! runs that level's steps in the target's tables.
//!
//! Nothing is quicker while few choices are wrong. Once it has taken about as many steps as the
//! [solver](super::solver) needs to start, it hands the question over. For unary algebras it
//! remembers the count below each frontier, so independent parts multiply instead of being tried
//! together.

use num_bigint::BigUint;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::partial::PartialMap;
use super::plan::{self, Plan};
use super::problem::{Demand, Problem};
use super::solver::{self, Goal, Solver, Visit};
use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::enumeration::Flow;
use crate::error::Result;

/// The most bytes of remembered counts. When they are reached, all are forgotten.
const MEMO_BYTES: usize = 32 << 20;

pub(super) struct Search {
    problem: Problem,
    plan: Plan,
    /// For each level, the images that its generator can have by itself; `None` for any.
    domains: Vec<Option<Vec<Element>>>,
    everything: Vec<Element>,
    /// Empty unless counts are remembered.
    frontiers: Vec<Option<Vec<Element>>>,
    /// The steps that a count may take, or a listing between two maps, before the solver takes over.
    pub(super) patience: usize,
}

/// How a walk through the tree ended.
enum End {
    Counted(BigUint),
    Broken,
    /// Before the branch with these images of the first generators.
    Stalled(Vec<Element>),
}

impl Search {
    pub(super) fn new(
        source: &Algebra,
        target: &Algebra,
        demand: Demand,
        context: &Context,
    ) -> Result<Self> {
        let (size, problem) = (source.size(), Problem::new(source, target, demand, context)?);
        let candidates = plan::candidates(size, &problem.pairs, context)?;
        let plan = Plan::new(size, &problem.pairs, &candidates, problem.associative, context)?;
        let remembers = problem.is_unary()
            && demand == Demand::Nothing
            && plan.levels.iter().all(|level| level.complete);
        let generators = plan.levels.len() - 1;
        let arrows = problem.pairs.iter().filter(|pair| pair.arity == 1).count();
        let patience = match remembers {
            _ if generators.max(problem.pairs.len()) > solver::MOST_VARIABLES => usize::MAX,
            // With one unary operation the frontiers are paths, and the time is polynomial.
            true if arrows <= 1 => usize::MAX,
            true => 1 << 23,
            false => 30_000 + 4 * generators * (generators * problem.pairs.len() + target.size()),
        };
        let mut search = Self {
            frontiers: if remembers { plan.frontiers(&problem.pairs) } else { Vec::new() },
            domains: plan
                .levels
                .iter()
                .map(|level| level.generator.is_none().then(|| vec![0]))
                .collect(),
            everything: target.elements().collect(),
            problem,
            plan,
            patience,
        };
        if !remembers {
            search.narrow_domains(context)?;
        }
        Ok(search)
    }

    /// Keeps for each generator after the first the images that suit what it generates alone.
    fn narrow_domains(&mut self, context: &Context) -> Result<()> {
        let Problem { source, target, demand, pairs, associative } = &self.problem;
        let demand = if *demand == Demand::Injective { *demand } else { Demand::Nothing };
        let generators: Vec<_> = self.plan.generators().collect();
        for (index, &x) in generators.iter().enumerate().skip(1).take(256) {
            let plan = Plan::new(source.size(), pairs, &[x], *associative, context)?;
            let mut map = self.empty_map(&plan, demand, context);
            let mut domain = Vec::new();
            if map.enter(0, 0)? {
                for y in target.elements() {
                    if map.enter(1, y)? {
                        map.leave(1);
                        domain.push(y);
                    }
                }
            }
            self.domains[index + 1] = Some(domain);
        }
        Ok(())
    }

    fn domain(&self, depth: usize) -> &[Element] {
        self.domains[depth].as_deref().unwrap_or(&self.everything)
    }

    /// Hands the images of each map to `visit`, in the order of the generators' images.
    pub(super) fn for_each(&self, context: &Context, visit: &mut Visit) -> Result<Flow> {
        Ok(match self.walk(Some(&mut *visit), context)? {
            End::Counted(_) => Flow::Continue(()),
            End::Broken => Flow::Break(()),
            End::Stalled(from) => self
                .solve(context, |mut solver| solver.list(&from, None, visit))?
                .unwrap_or(Flow::Continue(())),
        })
    }

    /// The number of maps, or with [`Goal::One`] whether there is any. `None` if the plan stalls.
    pub(super) fn count_by_plan(&self, goal: Goal, context: &Context) -> Result<Option<BigUint>> {
        let stop: &mut Visit = &mut |_| Flow::Break(());
        Ok(match self.walk((goal == Goal::One).then_some(stop), context)? {
            End::Counted(count) => Some(count),
            End::Broken => Some(1u8.into()),
            End::Stalled(_) => None,
        })
    }

    /// The same, by the solver.
    pub(super) fn count_by_solver(&self, goal: Goal, context: &Context) -> Result<BigUint> {
        Ok(self.solve(context, |solver| solver.count(goal))?.unwrap_or_default())
    }

    /// The number of generators whose images it chooses.
    pub(super) fn depth(&self) -> usize {
        self.plan.levels.len() - 1
    }

    /// Whether it has few and short relations to check, as between semigroups.
    pub(super) fn is_associative(&self) -> bool {
        self.problem.associative
    }

    fn solve<T>(
        &self,
        context: &Context,
        work: impl FnOnce(Solver) -> Result<T>,
    ) -> Result<Option<T>> {
        solver::solve(&self.problem, self.plan.generators().collect(), self.patience, context, work)
    }

    fn empty_map<'a>(
        &'a self,
        plan: &'a Plan,
        demand: Demand,
        context: &'a Context,
    ) -> PartialMap<'a> {
        let Problem { source, target, pairs, .. } = &self.problem;
        PartialMap::new((source.size(), target.size()), pairs, plan, demand, context)
    }

    fn walk(&self, mut visit: Option<&mut Visit>, context: &Context) -> Result<End> {
        if self.domains.iter().flatten().any(Vec::is_empty) {
            return Ok(End::Counted(BigUint::ZERO));
        }
        let mut map = self.empty_map(&self.plan, self.problem.demand, context);
        let mut memo = Memo { frontiers: &self.frontiers, ..Memo::default() };
        let (mut frame, mut above, mut limit) = (Frame::default(), Vec::new(), self.patience);
        loop {
            let depth = above.len();
            let Some(&y) = self.domain(depth).get(frame.tried) else {
                let Some(parent) = above.pop() else {
                    return Ok(End::Counted(frame.large + frame.small));
                };
                let done = std::mem::replace(&mut frame, parent);
                // A listing can skip only what it knows to be empty.
                if visit.is_none() || (done.small == 0 && done.large.is_zero()) {
                    memo.insert(depth, &map.images, || &done.large + done.small);
                }
                frame.add(done);
                map.leave(depth - 1);
                continue;
            };
            if map.steps > limit {
                let generators = self.plan.generators().take(depth - 1);
                let images = generators.map(|x| map.images[usize::from(x)]);
                return Ok(End::Stalled(images.chain([y]).collect()));
            }
            frame.tried += 1;
            if !map.enter(depth, y)? {
                continue;
            }
            if depth + 1 == self.plan.levels.len() {
                frame.small += 1;
                if let Some(visit) = &mut visit {
                    limit = map.steps.saturating_add(self.patience);
                    if visit(&map.images).is_break() {
                        return Ok(End::Broken);
                    }
                }
            } else if let Some(count) = memo.get(depth + 1, &map.images) {
                frame.large += count;
            } else {
                above.push(std::mem::take(&mut frame));
                continue;
            }
            map.leave(depth);
        }
    }
}

/// A node of the search. The maps counted below it are `small + large`.
#[derive(Default)]
struct Frame {
    tried: usize,
    small: u64,
    large: BigUint,
}

impl Frame {
    fn add(&mut self, child: Self) {
        self.small += child.small;
        if !child.large.is_zero() {
            self.large += child.large;
        }
    }
}

/// The count below each level, by the images of that level's frontier.
#[derive(Default)]
struct Memo<'a> {
    frontiers: &'a [Option<Vec<Element>>],
    counts: FxHashMap<Box<[Element]>, BigUint>,
    key: Vec<Element>,
    bytes: usize,
}

impl Memo<'_> {
    #[inline]
    fn set_key(&mut self, depth: usize, images: &[Element]) -> Option<()> {
        let frontier = self.frontiers.get(depth)?.as_ref()?;
        self.key.clear();
        self.key.push(depth as Element);
        self.key.extend(frontier.iter().map(|&x| images[usize::from(x)]));
        Some(())
    }

    fn get(&mut self, depth: usize, images: &[Element]) -> Option<&BigUint> {
        self.set_key(depth, images)?;
        self.counts.get(&self.key[..])
    }

    fn insert(&mut self, depth: usize, images: &[Element], count: impl FnOnce() -> BigUint) {
        if self.set_key(depth, images).is_some() {
            if self.bytes > MEMO_BYTES {
                self.counts.clear();
                self.bytes = 0;
            }
            let count = count();
            self.bytes += 96 + 2 * self.key.len() + count.bits() as usize / 8;
            self.counts.insert(self.key[..].into(), count);
        }
    }
}
