//! `Con(A)` as an implicit lattice: its covers, irreducibles and laws, from the points alone.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::freese::Freese;
use super::height::Heights;
use super::irreducibles::Irreducibles;
use super::merges::Merges;
use super::{CongruenceLattice, Congruences};
use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::error::Result;
use crate::lattice::implicit::{self, Implicit};
use crate::lattice::{FiniteLattice, modular};
use crate::partition::Partition;

/// A lattice is small if building it takes about so many steps on elements.
const BUILDING_EFFORT: usize = 20_000_000;

/// The congruences of an algebra under refinement. Unlike a [`CongruenceLattice`], it holds only
/// the join-irreducibles, so it answers however many congruences there are.
#[derive(Clone, Debug)]
pub struct CongruenceOrder(Algebra);

impl CongruenceOrder {
    /// Nothing is computed until a question is asked.
    pub fn new(algebra: &Algebra) -> Self {
        Self(algebra.clone())
    }

    /// Whether the [`CongruenceLattice`] is built already, or small. It then answers sooner.
    pub fn is_worth_building(&self, context: &Context) -> Result<bool> {
        struct IsSmall(bool);
        let is_small = || {
            let points = Irreducibles::of(&self.0, context)?.len();
            let most = BUILDING_EFFORT / ((points + 1) * (self.0.size() + points + 50));
            let count = Congruences::new(&self.0).count_within(most as u64, context)?;
            Ok(IsSmall(count.is_some_and(|count| count <= most.into())))
        };
        Ok(self.0.recall::<CongruenceLattice>().is_some() || self.0.remember(is_small)?.0)
    }
}

impl FiniteLattice for CongruenceOrder {
    type Member = Partition;

    fn bottom(&self, _: &Context) -> Result<Partition> {
        Ok(Partition::identity(self.0.size()))
    }

    fn top(&self) -> Partition {
        Partition::full(self.0.size())
    }

    fn leq(&self, a: &Partition, b: &Partition) -> bool {
        a.refines(b)
    }

    fn join(&self, a: &Partition, b: &Partition, _: &Context) -> Result<Partition> {
        Ok(a.join(b))
    }

    fn meet(&self, a: &Partition, b: &Partition) -> Partition {
        a.meet(b)
    }

    fn upper_covers(&self, x: &Partition, context: &Context) -> Result<Vec<Partition>> {
        let con = Con::new(&self.0, context)?;
        let covers = con.covers_within(x, &(0..con.point_count()).collect::<Vec<_>>())?;
        if covers.len() < 2 || x.is_identity() || con.is_modular()? {
            return Ok(covers);
        }
        let least = con.rank(x)? + 1;
        let mut ranked = Vec::new();
        for cover in covers {
            let most = cover.size() - cover.block_count();
            ranked.push((if least == most { least } else { con.rank(&cover)? }, cover));
        }
        ranked.sort_by_key(|&(rank, _)| rank);
        Ok(ranked.into_iter().map(|(_, cover)| cover).collect())
    }

    fn lower_covers(&self, x: &Partition, context: &Context) -> Result<Vec<Partition>> {
        implicit::lower_covers(&Con::new(&self.0, context)?, x)
    }

    fn join_irreducibles(&self, context: &Context) -> Result<Vec<Partition>> {
        implicit::join_irreducibles(&Con::new(&self.0, context)?)
    }

    fn meet_irreducibles(&self, context: &Context) -> Result<Vec<Partition>> {
        implicit::meet_irreducibles(&Con::new(&self.0, context)?, &self.top())
    }

    fn rank(&self, x: &Partition, context: &Context) -> Result<usize> {
        Con::new(&self.0, context)?.rank(x)
    }

    fn is_modular(&self, context: &Context) -> Result<bool> {
        Con::new(&self.0, context)?.is_modular()
    }

    fn is_distributive(&self, context: &Context) -> Result<bool> {
        Con::new(&self.0, context)?.is_distributive()
    }
}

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

    fn is_modular(&self) -> Result<bool> {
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
