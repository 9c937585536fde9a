//! The questions to `Con(A)`, answered from its points unless building it is safer.

use super::implicit::Con;
use super::irreducibles::Irreducibles;
use super::{CongruenceLattice, Congruences};
use crate::algebra::Algebra;
use crate::context::Context;
use crate::error::Result;
use crate::lattice::FiniteLattice;
use crate::lattice::implicit::{self, Implicit};
use crate::partition::Partition;

/// A lattice is small if building it takes about so many steps on elements.
const SMALL: u64 = 20_000_000;

/// Up to so many steps, building it is safer than backtracking for all its meet-irreducibles.
const MODERATE: u64 = 2_000_000_000;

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
        let is_small = || self.is_built_within(SMALL, context).map(IsSmall);
        Ok(self.0.recall::<CongruenceLattice>().is_some() || self.0.remember(is_small)?.0)
    }

    fn is_built_within(&self, steps: u64, context: &Context) -> Result<bool> {
        let points = Irreducibles::of(&self.0, context)?.len() as u64;
        let most = steps / ((points + 1) * (self.0.size() as u64 + points + 50));
        let count = Congruences::new(&self.0).count_within(most, context)?;
        Ok(count.is_some_and(|count| count <= most.into()))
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
        let con = Con::new(&self.0, context)?;
        let is_moderate = || -> Result<bool> {
            Ok(!self.is_built_within(SMALL, context)? && self.is_built_within(MODERATE, context)?)
        };
        if con.is_modular()? || !is_moderate()? {
            return implicit::meet_irreducibles(&con, &self.top());
        }
        let built = CongruenceLattice::new(&self.0, context)?;
        Ok(built.lattice().meet_irreducibles().into_iter().map(|x| built.congruence(x)).collect())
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
