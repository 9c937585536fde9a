//! The join-irreducible congruences, which are the *points* of the congruence lattice. Each is
//! principal, so whether it lies below a congruence is a question about one pair.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::seeds::Goal;
use super::translation::Pair;
use super::{climb, pair_graph};
use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::enumeration::Flow;
use crate::error::Result;
use crate::lattice::bits::{self, Sets};
use crate::partition::{Partition, UnionFind};

/// The points, numbered so that each comes after those below it.
pub(crate) struct Irreducibles {
    size: usize,
    /// A pair that generates each.
    pairs: Vec<Pair>,
    /// Pairs that span each.
    spans: Vec<Box<[Pair]>>,
    /// Those of them that are needed beside its lower cover. None are kept of a single pair.
    steps: Vec<Box<[Pair]>>,
    /// The point of each generating pair, which has its lesser element first here.
    numbers: FxHashMap<Pair, u32>,
    /// The points strictly below each, ascending.
    below: Vec<Box<[u32]>>,
    /// For each element, the points whose pair holds it.
    ends: Sets,
}

impl Irreducibles {
    pub(crate) fn of(algebra: &Algebra, context: &Context) -> Result<Arc<Self>> {
        algebra.remember(|| Self::find(algebra, context))
    }

    fn find(algebra: &Algebra, context: &Context) -> Result<Self> {
        let every = &mut |_: &Partition| Flow::Continue(());
        let mut candidates = match climb::search(algebra, context)? {
            Some(points) => points,
            None => pair_graph::search(algebra, Goal::Irreducible, context, every)?,
        };
        candidates.retain(|principal| !principal.is_join);
        let (size, ends) = (algebra.size(), Sets::new(0));
        let (pairs, spans, steps, numbers, below) = Default::default();
        let mut points = Self { size, pairs, spans, steps, numbers, below, ends };
        for candidate in candidates {
            context.check()?;
            let (span, (a, b)) = (candidate.congruence.spanning_pairs(), candidate.pair);
            let span: Box<[Pair]> = span.collect();
            let (mut lower, mut steps) = (Vec::new(), Vec::new());
            if span.len() > 1 {
                lower = points.inside(&candidate.congruence);
                let mut forest = UnionFind::new(&points.join(lower.iter().copied()));
                steps.extend(span.iter().filter(|&&(a, b)| forest.union(a, b)));
            }
            if span.len() == 1 || !steps.is_empty() {
                points.steps.push(steps.into());
                points.numbers.insert((a.min(b), a.max(b)), points.len() as u32);
                points.pairs.push((a, b));
                points.spans.push(span);
                points.below.push(lower.into_iter().map(|point| point as u32).collect());
            }
        }
        context.reserve::<usize>(size * bits::width(points.len()), "their order")?;
        points.ends = Sets::empty(points.len(), size);
        for (point, &(a, b)) in points.pairs.iter().enumerate() {
            bits::insert(&mut points.ends[a.into()], point);
            bits::insert(&mut points.ends[b.into()], point);
        }
        Ok(points)
    }

    pub(crate) fn len(&self) -> usize {
        self.pairs.len()
    }

    /// The number of elements of the algebra.
    pub(crate) fn size(&self) -> usize {
        self.size
    }

    /// For each point, a pair that generates it.
    pub(crate) fn pairs(&self) -> &[Pair] {
        &self.pairs
    }

    /// Pairs that span a point.
    #[inline]
    pub(super) fn span(&self, point: usize) -> &[Pair] {
        &self.spans[point]
    }

    /// Pairs that span a point together with its lower cover, unless it is a single pair.
    #[inline]
    pub(super) fn steps(&self, point: usize) -> &[Pair] {
        &self.steps[point]
    }

    /// For each point, those strictly below it, ascending.
    pub(crate) fn below(&self) -> &[Box<[u32]>] {
        &self.below
    }

    /// The lower cover of a point.
    pub(crate) fn lower_cover(&self, point: usize) -> Partition {
        self.join(self.below[point].iter().map(|&lower| lower as usize))
    }

    pub(crate) fn atoms(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(|&point| self.below[point].is_empty())
    }

    /// Whether a point lies below the congruence with these representatives.
    #[inline]
    pub(crate) fn is_inside(&self, point: usize, blocks: &[Element]) -> bool {
        let (a, b) = self.pairs[point];
        blocks[usize::from(a)] == blocks[usize::from(b)]
    }

    /// The points below a congruence, ascending. If it has few pairs, those are looked up.
    pub(crate) fn inside(&self, congruence: &Partition) -> Vec<usize> {
        const LOOKUP_COST: usize = 4;
        let blocks = congruence.representatives();
        if self.len() > LOOKUP_COST * self.size {
            let mut members: Vec<Pair> = congruence.spanning_pairs().collect();
            members.sort_unstable();
            let groups = || members.chunk_by(|a, b| a.0 == b.0);
            let pairs: usize = groups().map(|group| group.len() * (group.len() + 1) / 2).sum();
            if LOOKUP_COST * pairs < self.len() {
                let others =
                    groups().flat_map(|group| group.iter().map(|x| x.1).array_combinations());
                let pairs = members.iter().copied().chain(others.map(Pair::from));
                let points = pairs.filter_map(|pair| self.numbers.get(&pair));
                return points.map(|&point| point as usize).sorted_unstable().collect();
            }
        }
        (0..self.len()).filter(|&point| self.is_inside(point, blocks)).collect()
    }

    /// The points below a congruence, as words of bits.
    pub(crate) fn set_of(&self, congruence: &Partition) -> Vec<usize> {
        let mut set = vec![0; bits::width(self.len())];
        self.inside(congruence).into_iter().for_each(|point| bits::insert(&mut set, point));
        set
    }

    /// The borders of the identity's blocks.
    pub(super) fn ends(&self) -> &Sets {
        &self.ends
    }

    /// Sets `borders`, at the least member of each block, to the points whose pair has just one end
    /// in that block. Merging two blocks brings in the points on the borders of both.
    #[inline]
    pub(super) fn borders(&self, blocks: &[Element], borders: &mut Sets) {
        borders.copy_from(&self.ends);
        for (x, &least) in blocks.iter().enumerate().filter(|&(x, &least)| x != usize::from(least))
        {
            borders.toggle(least.into(), x);
        }
    }

    /// Whether a point relates nothing but its pair.
    #[inline]
    pub(super) fn is_single_pair(&self, point: usize) -> bool {
        self.spans[point].len() == 1
    }

    /// The join of a congruence and a point.
    #[inline]
    pub(crate) fn extended(&self, congruence: &Partition, point: usize) -> Partition {
        let mut forest = UnionFind::new(congruence);
        self.add(point, &mut forest);
        forest.into_partition()
    }

    /// Joins a point into a forest that holds a congruence.
    #[inline]
    pub(crate) fn add(&self, point: usize, forest: &mut UnionFind) {
        let (a, b) = self.pairs[point];
        if forest.union(a, b) && !self.is_single_pair(point) {
            for &(a, b) in &self.spans[point] {
                forest.union(a, b);
            }
        }
    }

    /// The join of some points, given in ascending order.
    pub(crate) fn join<I>(&self, points: I) -> Partition
    where
        I: IntoIterator<Item = usize, IntoIter: DoubleEndedIterator>,
    {
        self.join_to(&Partition::identity(self.size), points)
    }

    /// The join of a congruence and some points, given in ascending order.
    pub(crate) fn join_to<I>(&self, congruence: &Partition, points: I) -> Partition
    where
        I: IntoIterator<Item = usize, IntoIter: DoubleEndedIterator>,
    {
        let mut forest = UnionFind::new(congruence);
        points.into_iter().rev().for_each(|point| self.add(point, &mut forest));
        forest.into_partition()
    }
}
