//! The backtrack search for homomorphisms: it chooses an image for each generator of a plan, and
//! runs that level's steps in the target's tables.
//!
//! It is exponential in the number of generators at worst. For unary algebras it remembers the
//! count below each frontier, so independent parts multiply instead of being tried together.

use std::collections::VecDeque;
use std::sync::atomic::AtomicUsize;

use num_bigint::BigUint;
use num_traits::Zero;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::automorphism::automorphism_group;
use super::partial::{Demand, PartialMap};
use super::plan::{self, Pair, Plan};
use super::symmetry::Symmetry;
use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::enumeration::Flow;
use crate::error::Result;

/// The steps after which a count is worth the target's automorphisms and more threads.
const SHORT_COUNT: usize = 30_000;

/// The most bytes of remembered counts. When they are reached, all are forgotten.
const MEMO_BYTES: usize = 32 << 20;

/// Takes the images of each map.
type Visit<'a> = dyn FnMut(&[Element]) -> Flow + 'a;

pub(super) struct Search {
    target: Algebra,
    demand: Demand,
    pairs: Vec<Pair>,
    plan: Plan,
    /// For each level, the images that its generator can have by itself; `None` for any.
    domains: Vec<Option<Vec<Element>>>,
    everything: Vec<Element>,
    /// Empty unless counts are remembered.
    frontiers: Vec<Option<Vec<Element>>>,
    symmetry_bytes: AtomicUsize,
}

impl Search {
    pub(super) fn new(
        source: &Algebra,
        target: &Algebra,
        demand: Demand,
        context: &Context,
    ) -> Result<Self> {
        let (size, pairs) = (source.size(), Pair::all(source, target, context)?);
        let unary = pairs.iter().all(|pair| pair.arity < 2);
        let associative = !unary
            && size > 8
            && source.is_semigroup_at_a_glance(context)?
            && (source == target || target.is_semigroup_at_a_glance(context)?);
        let candidates = plan::candidates(size, &pairs, context)?;
        let plan = Plan::new(size, &pairs, &candidates, associative, context)?;
        let remembers = unary && demand == Demand::Nothing;
        let remembers = remembers && plan.levels.iter().all(|level| level.complete);
        let mut search = Self {
            target: target.clone(),
            demand,
            frontiers: if remembers { plan.frontiers(&pairs) } else { Vec::new() },
            domains: plan
                .levels
                .iter()
                .map(|level| level.generator.is_none().then(|| vec![0]))
                .collect(),
            everything: target.elements().collect(),
            symmetry_bytes: AtomicUsize::new(0),
            pairs,
            plan,
        };
        if !remembers {
            search.narrow_domains(associative, context)?;
        }
        Ok(search)
    }

    /// Keeps for each generator after the first the images that suit what it generates alone.
    fn narrow_domains(&mut self, associative: bool, context: &Context) -> Result<()> {
        let size = self.plan.elements.len();
        let demand = if self.demand == Demand::Injective { self.demand } else { Demand::Nothing };
        let generators: Vec<_> = self.plan.generators().collect();
        for (index, &x) in generators.iter().enumerate().skip(1).take(256) {
            let plan = Plan::new(size, &self.pairs, &[x], associative, context)?;
            let mut map = self.empty_map(&plan, demand, context);
            let mut domain = Vec::new();
            if map.enter(0, 0)? {
                for y in self.target.elements() {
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

    fn is_hopeless(&self) -> bool {
        self.domains.iter().flatten().any(Vec::is_empty)
    }

    /// Hands the images of each map to `visit`.
    pub(super) fn for_each(
        &self,
        context: &Context,
        visit: &mut dyn FnMut(&[Element]) -> Flow,
    ) -> Result<Flow> {
        let count = self.walk(&Branch::root(None), Some(visit), usize::MAX, context)?;
        Ok(if count.is_some() { Flow::Continue(()) } else { Flow::Break(()) })
    }

    pub(super) fn count(&self, context: &Context) -> Result<BigUint> {
        let patience = if self.frontiers.is_empty() { SHORT_COUNT } else { usize::MAX };
        match self.walk(&Branch::root(None), None, patience, context)? {
            Some(count) => Ok(count),
            None => self.count_by_symmetry(context),
        }
    }

    pub(super) fn count_by_symmetry(&self, context: &Context) -> Result<BigUint> {
        let symmetry = Symmetry::new(automorphism_group(&self.target, context)?);
        let branches = self.branches(Branch::root(symmetry.as_ref()), context)?;
        let task = context.task("counting homomorphisms", None);
        let count = |branch: &Branch| {
            let count = self.walk(branch, None, usize::MAX, context)?;
            let count = count.unwrap_or_default() * &branch.weight;
            // What is too large to report is left out, so the report is a lower bound.
            task.found(u64::try_from(&count).ok().filter(|count| count >> 48 == 0).unwrap_or(0));
            Ok(count)
        };
        branches.par_iter().with_max_len(1).map(count).sum()
    }

    /// Cuts the tree breadth first into enough branches to keep the threads busy.
    fn branches<'a>(&self, root: Branch<'a>, context: &Context) -> Result<VecDeque<Branch<'a>>> {
        let mut branches = VecDeque::from([root]);
        while branches.len() < 32 * rayon::current_num_threads()
            && branches.front().is_some_and(|first| first.images.len() + 1 < self.plan.levels.len())
            && let Some(Branch { images, weight, symmetry }) = branches.pop_front()
        {
            let (mut map, depth) = (self.replay(&images, context)?, images.len());
            for &y in self.domain(depth) {
                let orbit = Symmetry::weight(symmetry.filter(|_| depth > 0), y);
                if orbit > 0 && map.enter(depth, y)? {
                    map.leave(depth);
                    let symmetry = self.fix(symmetry, depth, y, context)?;
                    let images = [&images[..], &[y]].concat();
                    branches.push_back(Branch { images, weight: &weight * orbit, symmetry });
                }
            }
        }
        Ok(branches)
    }

    fn fix<'a>(
        &self,
        symmetry: Option<&'a Symmetry>,
        depth: usize,
        image: Element,
        context: &Context,
    ) -> Result<Option<&'a Symmetry>> {
        match symmetry {
            Some(symmetry) if depth > 0 => symmetry.fixing(image, &self.symmetry_bytes, context),
            _ => Ok(symmetry),
        }
    }

    fn empty_map<'a>(
        &'a self,
        plan: &'a Plan,
        demand: Demand,
        context: &'a Context,
    ) -> PartialMap<'a> {
        let sizes = (self.plan.elements.len(), self.target.size());
        PartialMap::new(sizes, &self.pairs, plan, demand, context)
    }

    fn replay<'a>(&'a self, images: &[Element], context: &'a Context) -> Result<PartialMap<'a>> {
        let mut map = self.empty_map(&self.plan, self.demand, context);
        for (depth, &y) in images.iter().enumerate() {
            map.enter(depth, y)?;
        }
        Ok(map)
    }

    /// The number of maps in a branch; `None` if `visit` breaks, or after `patience` steps.
    fn walk(
        &self,
        branch: &Branch,
        mut visit: Option<&mut Visit>,
        patience: usize,
        context: &Context,
    ) -> Result<Option<BigUint>> {
        if self.is_hopeless() {
            return Ok(Some(BigUint::ZERO));
        }
        let mut map = self.replay(&branch.images, context)?;
        let mut memo = Memo { frontiers: &self.frontiers, ..Memo::default() };
        let (mut frame, mut above) = (Frame::new(branch.symmetry, 1), Vec::<Frame>::new());
        while map.steps <= patience {
            let depth = branch.images.len() + above.len();
            let Some(&y) = self.domain(depth).get(frame.tried) else {
                let Some(parent) = above.pop() else { return Ok(Some(frame.large + frame.small)) };
                let done = std::mem::replace(&mut frame, parent);
                // A listing can skip only what it knows to be empty.
                if visit.is_none() || (done.small == 0 && done.large.is_zero()) {
                    memo.insert(depth, &map.images, || &done.large + done.small);
                }
                frame.add(done);
                map.leave(depth - 1);
                continue;
            };
            frame.tried += 1;
            let weight = Symmetry::weight(frame.symmetry.filter(|_| depth > 0), y);
            if weight == 0 || !map.enter(depth, y)? {
                continue;
            }
            if depth + 1 == self.plan.levels.len() {
                frame.small += u64::from(weight);
                if visit.as_mut().is_some_and(|visit| visit(&map.images).is_break()) {
                    break;
                }
            } else if let Some(count) = memo.get(depth + 1, &map.images) {
                frame.large += count * weight;
            } else {
                let child = Frame::new(self.fix(frame.symmetry, depth, y, context)?, weight);
                above.push(std::mem::replace(&mut frame, child));
                continue;
            }
            map.leave(depth);
        }
        Ok(None)
    }
}

/// The maps that start with the given images, one for each level.
struct Branch<'a> {
    images: Vec<Element>,
    /// For how many branches it stands.
    weight: BigUint,
    symmetry: Option<&'a Symmetry>,
}

impl<'a> Branch<'a> {
    fn root(symmetry: Option<&'a Symmetry>) -> Self {
        Self { images: Vec::new(), weight: 1u8.into(), symmetry }
    }
}

/// A node of the search. The maps counted below it are `small + large`.
struct Frame<'a> {
    tried: usize,
    symmetry: Option<&'a Symmetry>,
    weight: Element,
    small: u64,
    large: BigUint,
}

impl<'a> Frame<'a> {
    fn new(symmetry: Option<&'a Symmetry>, weight: Element) -> Self {
        Self { tried: 0, symmetry, weight, small: 0, large: BigUint::ZERO }
    }

    fn add(&mut self, child: Self) {
        if child.small >> 32 == 0 && self.small >> 62 == 0 && child.large.is_zero() {
            self.small += child.small * u64::from(child.weight);
        } else {
            self.large += (child.large + child.small) * child.weight;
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
