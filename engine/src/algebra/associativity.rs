//! Decides whether a binary operation is associative, by Light's test: `(x y) z = x (y z)` need only
//! be checked where `y` is a generator, since the `y` that pass are closed under products. With k
//! generators of n elements that costs k n², and the verdict stays with the table. Subalgebras,
//! quotients, copies and products of tables that are known to be associative need no test.

use super::generators::{greedy_generators, likely_generators};
use super::{Algebra, Element, Operation};
use crate::context::Context;
use crate::error::Result;
use crate::random::Random;

/// The most generators with which a test is worth making unasked.
const FEW: usize = 16;

#[derive(Debug)]
pub(super) enum Associativity {
    /// With elements whose products are all the others, save perhaps an identity.
    Holds(Vec<Element>),
    Fails([Element; 3]),
}

impl Operation {
    /// Records what a construction guarantees. See [`Algebra::semigroup`].
    pub(super) fn vouch_associative(&self, generators: Vec<Element>) {
        let _ = self.associativity().set(Box::new(Associativity::Holds(generators)));
    }

    /// Generators, if the operation is known to be associative. It computes nothing.
    pub(crate) fn semigroup_generators(&self) -> Option<&[Element]> {
        match &**self.associativity().get()? {
            Associativity::Holds(generators) => Some(generators),
            Associativity::Fails(_) => None,
        }
    }

    /// Some `[x, y, z]` with `(x y) z != x (y z)`, or none if this binary operation is associative.
    pub(crate) fn non_associative_triple(&self, context: &Context) -> Result<Option<[Element; 3]>> {
        if self.is_known_associative() {
            return Ok(None);
        }
        self.test_associativity(usize::MAX, context)?;
        Ok(match self.associativity().get().map(|verdict| &**verdict) {
            Some(&Associativity::Fails(triple)) => Some(triple),
            _ => None,
        })
    }

    /// Records the verdict, unless more generators than `most` are found.
    fn test_associativity(&self, most: usize, context: &Context) -> Result<()> {
        if self.associativity().get().is_some() {
            return Ok(());
        }
        let Some(generators) = self.generators(most, context)? else { return Ok(()) };
        let size = self.size();
        let row = |x: Element| &self.table()[usize::from(x) * size..][..size];
        for &y in generators.iter().filter(|_| !self.is_known_associative()) {
            for x in 0..size as Element {
                context.check()?;
                let (x_times, xy_times) = (row(x), row(self.times(x, y)));
                let differs = |(&left, &yz): (&Element, &Element)| left != x_times[usize::from(yz)];
                if let Some(z) = xy_times.iter().zip(row(y)).position(differs) {
                    let verdict = Associativity::Fails([x, y, z as Element]);
                    let _ = self.associativity().set(Box::new(verdict));
                    return Ok(());
                }
            }
        }
        self.vouch_associative(generators);
        Ok(())
    }

    /// Elements of which every other is a product `((g h) ...) k`, if `most` of them are enough.
    pub(crate) fn generators(
        &self,
        most: usize,
        context: &Context,
    ) -> Result<Option<Vec<Element>>> {
        let candidates = likely_generators(self.size(), &[self], Some(self), context)?;
        let mut is_reached = vec![false; self.size()];
        let is_new = |x: Element| !std::mem::replace(&mut is_reached[usize::from(x)], true);
        greedy_generators(candidates, most, |x, g| self.times(x, g), is_new, context)
    }
}

impl Algebra {
    /// Whether it is a semigroup, as far as is known or a test on a few generators can tell.
    pub(crate) fn is_semigroup_at_a_glance(&self, context: &Context) -> Result<bool> {
        let [product] = self.operations() else { return Ok(false) };
        self.glance_at_associativity(context)?;
        Ok(product.is_known_associative())
    }

    /// Tests each binary operation that has few generators, unless a few triples refute it.
    pub(crate) fn glance_at_associativity(&self, context: &Context) -> Result<()> {
        struct Glanced;
        let mut rng = Random::with_seed(0);
        let mut may_hold = |f: &&Operation| {
            let mut triples = (0..8).map(|_| [(); 3].map(|()| rng.u16(self.elements())));
            f.arity() == 2
                && f.associativity().get().is_none()
                && triples.all(|[x, y, z]| f.times(f.times(x, y), z) == f.times(x, f.times(y, z)))
        };
        let open: Vec<_> = self.operations().iter().filter(&mut may_hold).collect();
        if !open.is_empty() {
            let test = |f: &&Operation| f.test_associativity(FEW, context);
            self.remember(|| open.iter().try_for_each(test).map(|()| Glanced))?;
        }
        Ok(())
    }

    /// The failure of associativity at a triple, as a sentence.
    pub(crate) fn spell_non_associativity(&self, f: &Operation, triple: [Element; 3]) -> String {
        let ([x, y, z], f) = (triple.map(|x| self.label(x)), f.name());
        format!("({x} {f} {y}) {f} {z} is not {x} {f} ({y} {f} {z})")
    }
}

#[cfg(test)]
mod tests {
    use itertools::iproduct;
    use proptest::prelude::*;

    use super::*;
    use crate::{catalogue, testing};

    proptest! {
        #![proptest_config(testing::config(500))]

        #[test]
        fn lights_test_agrees_with_all_triples(size in 1..9usize, seed: u64) {
            let algebra = testing::shuffled(&testing::algebra(size, &[2], seed), seed);
            let (f, all) = (&algebra.operations()[0], || algebra.elements());
            let holds = |[x, y, z]: [Element; 3]| f.times(f.times(x, y), z) == f.times(x, f.times(y, z));
            match f.non_associative_triple(&Context::new()).unwrap() {
                Some(triple) => prop_assert!(!holds(triple)),
                None => prop_assert!(iproduct!(all(), all(), all()).all(|t| holds(t.into()))),
            }
        }
    }

    #[test]
    fn constructions_inherit_the_law_only_from_tables_that_have_it() {
        let context = Context::new();
        let monoid = catalogue::full_transformation_monoid(3, &context).unwrap();
        let quandle = catalogue::dihedral_quandle(3, &context).unwrap();
        let is_known = |factors: [&Algebra; 2]| {
            let product = Algebra::product(&factors.map(Algebra::clone), &context).unwrap();
            let copy = testing::shuffled(&product, 1).opposite(&context).unwrap();
            copy.operations()[0].is_known_associative()
        };
        assert!(is_known([&monoid, &monoid]));
        assert!(!is_known([&monoid, &quandle]) && !is_known([&quandle, &monoid]));
    }

    #[test]
    fn what_is_known_survives_renaming() {
        let context = Context::new();
        let monoid = catalogue::full_transformation_monoid(3, &context).unwrap();
        let copy = testing::shuffled(&monoid, 1);
        let known = |algebra: &Algebra| {
            testing::renamed(algebra, &["∘"]).operations()[0].semigroup_generators().is_some()
        };
        assert!(known(&monoid) && !known(&copy));
        assert!(copy.is_semigroup_at_a_glance(&context).unwrap() && known(&copy));
    }
}
