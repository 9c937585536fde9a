//! `Con(A)` as an implicit lattice. Its points are the join-irreducible congruences, and a join
//! takes time linear in the elements.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::freese::Freese;
use super::height::Heights;
use super::irreducibles::Irreducibles;
use super::merges::Merges;
use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::error::Result;
use crate::lattice::implicit::{self, Implicit};
use crate::lattice::modular;
use crate::partition::Partition;

/// The lattice during one computation.
pub(super) struct Con<'a> {
    pub(super) algebra: &'a Algebra,
    pub(super) points: Arc<Irreducibles>,
    pub(super) context: &'a Context,
    freese: RefCell<Option<Freese<'a>>>,
    heights: RefCell<Heights>,
}

impl<'a> Con<'a> {
    pub(super) fn new(algebra: &'a Algebra, context: &'a Context) -> Result<Self> {
        let points = Irreducibles::of(algebra, context)?;
        let (freese, heights) = Default::default();
        Ok(Self { algebra, points, context, freese, heights })
    }

    pub(super) fn is_modular(&self) -> Result<bool> {
        struct IsModular(bool);
        let (algebra, context) = (self.algebra, self.context);
        // The congruences of a quasigroup permute.
        let decide = || {
            Ok(IsModular(
                self.is_distributive()?
                    || crate::quasigroup::has_reduct(algebra, context)?
                    || modular::is_modular(self, &Partition::full(algebra.size()), context)?,
            ))
        };
        Ok(algebra.remember(decide)?.0)
    }

    /// The upper covers of `low` that some points give, in the order of their least new points.
    pub(super) fn covers_within(
        &self,
        low: &Partition,
        points: &[usize],
    ) -> Result<Vec<Partition>> {
        let (mut merges, blocks) = (Merges::new(low.clone()), low.representatives());
        let mut falls = vec![0; self.point_count()];
        for &point in points {
            self.context.check()?;
            falls[point] = merges.try_join(&self.points, point, usize::MAX);
        }
        let (mut covers, mut linked) = (Vec::new(), FxHashSet::default());
        for &point in points.iter().filter(|&&point| falls[point] > 0) {
            let (a, b) = self.points.pairs()[point];
            let (a, b) = (blocks[usize::from(a)], blocks[usize::from(b)]);
            if !linked.insert((a.min(b), a.max(b))) || !self.holds_below(low, point) {
                continue;
            }
            // A new point with a smaller fall gives something in between.
            let joined = self.join(low, &[point])?;
            let gives_the_same =
                |&new: &usize| falls[new] == 0 || (new >= point && falls[new] == falls[point]);
            if falls[point] == 1 || self.inside(&joined).iter().all(gives_the_same) {
                covers.push(joined);
            }
        }
        Ok(covers)
    }

    fn generate(&self, start: &Partition, pairs: &[(Element, Element)]) -> Result<Partition> {
        let mut freese = self.freese.borrow_mut();
        let freese = match &mut *freese {
            Some(freese) => freese,
            none => none.insert(Freese::of(self.algebra, self.context)?),
        };
        freese.generate(start, pairs, |_| false, self.context)
    }
}

impl Implicit for Con<'_> {
    type Member = Partition;

    fn point_count(&self) -> usize {
        self.points.len()
    }

    fn bottom(&self) -> Partition {
        Partition::identity(self.algebra.size())
    }

    fn below(&self, point: usize) -> &[u32] {
        &self.points.below()[point]
    }

    #[inline]
    fn contains(&self, member: &Partition, point: usize) -> bool {
        self.points.is_inside(point, member.representatives())
    }

    fn inside(&self, member: &Partition) -> Vec<usize> {
        self.points.inside(member)
    }

    fn join(&self, member: &Partition, points: &[usize]) -> Result<Partition> {
        self.context.check()?;
        Ok(self.points.join_to(member, points.iter().copied()))
    }

    /// The point that merges the fewest blocks, and of those the one that relates the most pairs.
    fn step(&self, member: &Partition, outside: &[usize]) -> Result<usize> {
        let mut merges = Merges::new(member.clone());
        let mut best = (member.size(), Reverse(0), 0);
        for &point in outside {
            self.context.check()?;
            let fall = merges.try_join(&self.points, point, best.0 + 1);
            best = best.min((fall, Reverse(merges.new_pairs()), point));
        }
        Ok(best.2)
    }

    fn is_short_step(&self, member: &Partition, point: usize) -> bool {
        Merges::new(member.clone()).try_join(&self.points, point, 2) == 1
    }

    /// Let a candidate `(u, v)` merge just two blocks. A congruence that is maximal in keeping `a`
    /// from `b` either holds it, or has one of `u` and `v` with `a` and the other with `b`.
    fn cases(
        &self,
        member: &Partition,
        candidates: &[usize],
        target: usize,
    ) -> Result<Option<Vec<Partition>>> {
        let mut merges = Merges::new(member.clone());
        let is_short = |&&point: &&usize| merges.try_join(&self.points, point, 2) == 1;
        let Some(&point) = candidates.iter().find(is_short) else { return Ok(None) };
        let ((u, v), (a, b)) = (self.points.pairs()[point], self.points.pairs()[target]);
        Ok(Some(vec![
            self.generate(member, &[(u, a), (v, b)])?,
            self.generate(member, &[(u, b), (v, a)])?,
            self.join(member, &[point])?,
        ]))
    }

    fn is_distributive(&self) -> Result<bool> {
        struct IsDistributive(bool);
        // Its height would be the number of points, and no chain of partitions is that long.
        let may_be = self.point_count() < self.algebra.size();
        let decide = || Ok(IsDistributive(may_be && implicit::has_prime_points(self)?));
        Ok(self.algebra.remember(decide)?.0)
    }

    fn rank(&self, member: &Partition) -> Result<usize> {
        if self.is_distributive()? {
            Ok(self.inside(member).len())
        } else if self.is_modular()? {
            implicit::chain_length(self, member)
        } else {
            self.heights.borrow_mut().rank(self, member)
        }
    }

    fn closed_set(&self, member: &Partition) -> Vec<usize> {
        self.points.set_of(member)
    }
}
