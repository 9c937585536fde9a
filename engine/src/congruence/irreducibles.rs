//! The join-irreducible congruences, which are the *points* of the congruence lattice. Each is
//! principal, so whether it lies below a congruence is a question about one pair.

use std::sync::Arc;

use super::pair_graph;
use super::seeds::Goal;
use super::translation::Pair;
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
    /// The points strictly below each.
    below: Sets,
    /// For each element, the points whose pair holds it.
    ends: Sets,
}

impl Irreducibles {
    pub(crate) fn of(algebra: &Algebra, context: &Context) -> Result<Arc<Self>> {
        algebra.remember(|| Self::find(algebra, context))
    }

    fn find(algebra: &Algebra, context: &Context) -> Result<Self> {
        let mut candidates =
            pair_graph::search(algebra, Goal::Irreducible, context, &mut |_| Flow::Continue(()))?;
        candidates.retain(|principal| !principal.is_join);
        let (size, below, ends) = (algebra.size(), Sets::new(0), Sets::new(0));
        let mut points = Self { size, pairs: Vec::new(), spans: Vec::new(), below, ends };
        let mut lists = Vec::new();
        for candidate in candidates {
            context.check()?;
            let lower: Vec<usize> = points.inside(candidate.congruence.representatives()).collect();
            if points.join(lower.iter().copied()) != candidate.congruence {
                points.pairs.push(candidate.pair);
                points.spans.push(candidate.congruence.spanning_pairs().collect());
                lists.push(lower);
            }
        }
        context.reserve::<usize>((lists.len() + size) * bits::width(lists.len()), "their order")?;
        points.below = Sets::empty(lists.len(), lists.len());
        points.ends = Sets::empty(lists.len(), size);
        for (point, list) in lists.into_iter().enumerate() {
            context.check()?;
            for end in <[Element; 2]>::from(points.pairs[point]) {
                bits::insert(&mut points.ends[end.into()], point);
            }
            list.into_iter().for_each(|lower| bits::insert(&mut points.below[point], lower));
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

    /// For each point, the set of those strictly below it.
    pub(super) fn below(&self) -> &Sets {
        &self.below
    }

    pub(crate) fn atoms(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(|&point| self.below[point].iter().all(|&word| word == 0))
    }

    /// Whether a point lies below the congruence with these representatives.
    #[inline]
    pub(crate) fn is_inside(&self, point: usize, blocks: &[Element]) -> bool {
        let (a, b) = self.pairs[point];
        blocks[usize::from(a)] == blocks[usize::from(b)]
    }

    /// The points below the congruence with these representatives.
    pub(crate) fn inside(&self, blocks: &[Element]) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(|&point| self.is_inside(point, blocks))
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
        let mut forest = UnionFind::new(&Partition::identity(self.size));
        points.into_iter().rev().for_each(|point| self.add(point, &mut forest));
        forest.into_partition()
    }

    /// Whether the lattice is distributive, which it is when no point lies below the join of all
    /// those that are not above it.
    pub(crate) fn is_distributive(&self, context: &Context) -> Result<bool> {
        for (point, &(a, b)) in self.pairs.iter().enumerate() {
            context.check()?;
            let is_beside = |&x: &usize| x != point && !bits::contains(&self.below[x], point);
            if self.join((0..self.len()).filter(is_beside)).relates(a, b) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
