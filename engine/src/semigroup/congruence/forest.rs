//! Freese's algorithm on the Cayley graphs, in a union-find forest whose merges can be taken back.

use super::partition::LargePartition;
use crate::context::Context;
use crate::error::Result;
use crate::semigroup::graphs::{Graphs, Side};

/// The root of each tree is its least member.
pub(super) struct Forest {
    parents: Vec<u32>,
    /// The pairs of roots that were merged, as `[kept, lost]`.
    merges: Vec<[u32; 2]>,
    /// The parents that were skipped to shorten a path, with the elements that had them.
    skipped: Vec<[u32; 2]>,
    /// Whether there is a mark, so that `skipped` must be kept.
    is_marked: bool,
}

/// A state to return to.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    merges: usize,
    skipped: usize,
}

impl Forest {
    pub(super) fn identity(size: usize) -> Self {
        let (merges, skipped) = Default::default();
        Self { parents: (0..size as u32).collect(), merges, skipped, is_marked: false }
    }

    /// The identity, if the budget has room for it and its merges.
    pub(super) fn new(size: usize, context: &Context) -> Result<Self> {
        context.reserve::<[u32; 3]>(size, "the congruence")?;
        Ok(Self::identity(size))
    }

    #[inline]
    pub(super) fn is_root(&self, x: u32) -> bool {
        self.parents[x as usize] == x
    }

    #[inline]
    pub(super) fn find(&mut self, mut x: u32) -> u32 {
        loop {
            let parent = self.parents[x as usize];
            let above = self.parents[parent as usize];
            if above == parent {
                return parent;
            }
            if self.is_marked {
                self.skipped.push([x, parent]);
            }
            self.parents[x as usize] = above;
            x = above;
        }
    }

    pub(super) fn relates(&mut self, [x, y]: [u32; 2]) -> bool {
        self.find(x) == self.find(y)
    }

    /// Merges the blocks of two elements, and returns their roots if those were two.
    #[inline]
    pub(super) fn union(&mut self, [x, y]: [u32; 2]) -> Option<[u32; 2]> {
        let (x, y) = (self.find(x), self.find(y));
        let [kept, lost] = [x.min(y), x.max(y)];
        (kept != lost).then(|| {
            self.parents[lost as usize] = kept;
            self.merges.push([kept, lost]);
            [kept, lost]
        })
    }

    /// Adds a pair to a congruence, with all that follows on the given sides. `allows` is asked about
    /// each merge, as the pair that caused it and as the two roots. If it refuses, the work stops
    /// half done and the result is false.
    #[inline]
    pub(super) fn close(
        &mut self,
        graphs: &Graphs,
        sides: &[Side],
        pair: [u32; 2],
        mut allows: impl FnMut([[u32; 2]; 2]) -> bool,
        context: &Context,
    ) -> Result<bool> {
        let mut next = self.merges.len();
        let mut merge =
            |forest: &mut Self, pair| forest.union(pair).is_none_or(|roots| allows([pair, roots]));
        if !merge(self, pair) {
            return Ok(false);
        }
        while let Some(&[x, y]) = self.merges.get(next) {
            context.spend(graphs.generators.len() as u64)?;
            for &side in sides {
                let mut products = graphs.edges(side, x).iter().zip(graphs.edges(side, y));
                if !products.all(|(&x, &y)| merge(self, [x, y])) {
                    return Ok(false);
                }
            }
            next += 1;
        }
        Ok(true)
    }

    pub(super) fn mark(&mut self) -> Mark {
        self.is_marked = true;
        Mark { merges: self.merges.len(), skipped: self.skipped.len() }
    }

    /// The pairs of roots that were merged, in order.
    pub(super) fn merges(&self) -> &[[u32; 2]] {
        &self.merges
    }

    #[inline]
    pub(super) fn undo(&mut self, mark: Mark) {
        for [x, parent] in self.skipped.drain(mark.skipped..).rev() {
            self.parents[x as usize] = parent;
        }
        self.merges.drain(mark.merges..).for_each(|[_, lost]| self.parents[lost as usize] = lost);
    }

    /// Hangs each element from its root. There must be no mark.
    pub(super) fn flatten(&mut self) {
        let parents = &mut self.parents;
        (0..parents.len()).for_each(|x| parents[x] = parents[parents[x] as usize]);
    }

    /// Its partition, where each `x` has the number `order[x]`.
    pub(super) fn renumbered(&self, order: &[u32]) -> LargePartition {
        let pairs = self.merges.iter().map(|pair| pair.map(|x| order[x as usize] as usize).into());
        LargePartition::from_pairs(order.len(), pairs)
    }

    pub(super) fn into_partition(mut self) -> LargePartition {
        self.flatten();
        LargePartition { least: self.parents }
    }
}
