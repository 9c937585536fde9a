//! Normal subgroups and commutator series of permutation groups, without listing an element.
//!
//! A normal closure takes in conjugates until its generators have no new ones, which proves it.
//! Each step costs a stabiliser chain, so seeded random conjugates are added to make the steps few.

use itertools::Itertools;

use super::{Permutation, PermutationGroup};
use crate::context::Context;
use crate::error::Result;
use crate::random::Random;

impl PermutationGroup {
    /// Whether conjugation by its elements maps the other group onto itself. Panics unless their
    /// degrees agree.
    pub fn normalises(&self, other: &Self, context: &Context) -> Result<bool> {
        assert_eq!(self.degree(), other.degree(), "the degrees differ");
        Ok(self.escaping_conjugate(other, context)?.is_none())
    }

    /// The subgroup that the commutators generate.
    pub fn derived_subgroup(&self, context: &Context) -> Result<Self> {
        self.commutator_subgroup(self, context)
    }

    /// `G, G', G'', ...` until it repeats.
    pub(super) fn derived_series(&self, context: &Context) -> Result<Vec<Self>> {
        self.series(|term| term.derived_subgroup(context))
    }

    /// `G, [G, G], [G, [G, G]], ...` until it repeats.
    pub(super) fn lower_central_series(&self, context: &Context) -> Result<Vec<Self>> {
        self.series(|term| self.commutator_subgroup(term, context))
    }

    /// Whether the derived series reaches the trivial subgroup.
    pub fn is_solvable(&self, context: &Context) -> Result<bool> {
        // By Dixon's bound, a solvable group on n points has at most 24^((n - 1) / 3) < 3^n elements.
        Ok(self.is_smaller_than_power_of(3)
            && self.derived_series(context)?.last().is_some_and(Self::is_trivial))
    }

    /// Whether the lower central series reaches the trivial subgroup.
    pub fn is_nilpotent(&self, context: &Context) -> Result<bool> {
        // A nilpotent group on n points has at most 2^(n - 1) elements, and a 2-group is nilpotent.
        Ok(self.order().count_ones() == 1
            || self.is_smaller_than_power_of(2)
                && self.lower_central_series(context)?.last().is_some_and(Self::is_trivial))
    }

    fn is_smaller_than_power_of(&self, base: u8) -> bool {
        *self.order() < num_bigint::BigUint::from(base).pow(self.degree() as u32)
    }

    fn series(&self, next: impl Fn(&Self) -> Result<Self>) -> Result<Vec<Self>> {
        let mut series = vec![self.clone()];
        loop {
            let last = &series[series.len() - 1];
            let term = next(last)?;
            if term.order() == last.order() {
                return Ok(series);
            }
            series.push(term);
        }
    }

    /// `[G, N]` for a normal subgroup `N`: the normal closure of the generators' commutators.
    fn commutator_subgroup(&self, normal: &Self, context: &Context) -> Result<Self> {
        let mut closure = Self::new(self.labels().clone(), Vec::new(), context)?;
        let mut rng = Random::with_seed(0);
        for (g, n) in self.generators().iter().cartesian_product(normal.generators()) {
            context.check()?;
            if g.commutes_with(n) {
                continue;
            }
            let commutator = n.inverse().then(&n.conjugate(g));
            let mut missing = (!closure.contains(&commutator, context)?).then_some(commutator);
            while let Some(x) = missing {
                let mut generators = closure.generators().to_vec();
                for _ in 0..2 {
                    generators.push(self.mix_conjugates(&x, &mut rng, context)?);
                }
                generators.push(x);
                closure = Self::new(self.labels().clone(), generators, context)?;
                if closure.order() == normal.order() {
                    return Ok(normal.clone());
                }
                missing = self.escaping_conjugate(&closure, context)?;
            }
        }
        Ok(closure)
    }

    /// A product of random conjugates of `x`, with enough factors to move every point.
    fn mix_conjugates(
        &self,
        x: &Permutation,
        rng: &mut Random,
        context: &Context,
    ) -> Result<Permutation> {
        let (chain, mut product) = (self.chain(context)?, x.clone());
        for _ in 0..=self.degree().ilog2() {
            product = product.then(&product.conjugate(&chain.random(rng, context)?)).then(x);
        }
        Ok(product)
    }

    /// A conjugate of a generator of `other` that does not belong to it.
    fn escaping_conjugate(&self, other: &Self, context: &Context) -> Result<Option<Permutation>> {
        for (g, h) in self.generators().iter().cartesian_product(other.generators()) {
            context.check()?;
            let conjugate = h.conjugate(g);
            if conjugate != *h && !other.contains(&conjugate, context)? {
                return Ok(Some(conjugate));
            }
        }
        Ok(None)
    }
}
