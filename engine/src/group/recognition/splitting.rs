//! Splits symmetric and alternating direct factors off a group given by generators.
//!
//! Powers of the generators and of seeded random products are tried as transpositions and as
//! 3-cycles. A factor that is found is proved, and one that exists is seldom missed.

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::Zero;
use rustc_hash::FxHashSet;

use super::alternating_factor::{self, Alternating};
use super::name::Factor;
use super::symmetric_factor::Symmetric;
use crate::arithmetic::factorial;
use crate::context::Context;
use crate::error::Result;
use crate::group::{Permutation, PermutationGroup};
use crate::split_mix::SplitMix;

/// The random elements tried in the whole complement, and then in each stabiliser.
const TRIALS: usize = 1000;
const TRIALS_IN_STABILISER: usize = 30;

/// A group as the direct product of symmetric and alternating factors and a complement.
pub(super) struct Splitting<'a> {
    group: &'a PermutationGroup,
    factors: Vec<Found>,
    /// The generators of the complement.
    pub(super) generators: Vec<Permutation>,
    /// The order of the complement.
    pub(super) order: BigUint,
    /// A descending chain of point stabilisers, once it is needed.
    stabilisers: Vec<PermutationGroup>,
}

enum Found {
    Symmetric(Symmetric),
    Alternating(Alternating),
}

impl Found {
    /// The part of `g` in the complement of this factor.
    fn project(&self, g: &Permutation) -> Permutation {
        match self {
            Self::Symmetric(factor) => factor.centralising(g),
            Self::Alternating(factor) => factor.centralising(g).expect("it is a direct factor"),
        }
    }
}

impl<'a> Splitting<'a> {
    pub(super) fn new(group: &'a PermutationGroup) -> Self {
        let (generators, order) = (group.generators().to_vec(), group.order().clone());
        Self { group, factors: Vec::new(), generators, order, stabilisers: Vec::new() }
    }

    /// Takes `S_n` with `n > 2`, or `A_n` with `n > 4`, out of the complement, which is not trivial.
    pub(super) fn split_off(&mut self, context: &Context) -> Result<Option<Factor>> {
        let (found, factor, order) = if let Some(found) = self.find_symmetric(context)? {
            let n = found.points();
            (Found::Symmetric(found), Factor::Symmetric(n), factorial(n))
        } else if let Some(found) = self.find_alternating(context)? {
            let n = found.points();
            (Found::Alternating(found), Factor::Alternating(n), factorial(n) / 2u8)
        } else {
            return Ok(None);
        };
        let projected = self.generators.iter().map(|g| context.check().map(|()| found.project(g)));
        self.generators = projected.filter_ok(|g| !g.is_identity()).try_collect()?;
        self.order /= order;
        self.factors.push(found);
        Ok(Some(factor))
    }

    fn find_symmetric(&mut self, context: &Context) -> Result<Option<Symmetric>> {
        let largest = largest_factorial(self.order.clone());
        if largest < 3 {
            return Ok(None);
        }
        let (mut random, identity) = (SplitMix(0), Permutation::identity(self.group.degree()));
        let generators = self.generators.clone();
        let few = [(); 4].map(|()| {
            let half = generators.iter().filter(|_| random.below(2) == 0);
            half.fold(identity.clone(), |product, g| product.then(g))
        });
        self.find(2, |t| Symmetric::around(t, [&few, &generators], largest, context), context)
    }

    fn find_alternating(&mut self, context: &Context) -> Result<Option<Alternating>> {
        let largest = largest_factorial(&self.order * 2u8);
        if largest < 5 {
            return Ok(None);
        }
        let generators = self.generators.clone();
        let few = match generators.len() {
            ..=8 => generators.clone(),
            len => samples(&generators, 20 * len).tail(8).collect(),
        };
        let mut search = alternating_factor::Search::new(&few, &generators, largest);
        self.find(3, |t| search.around(t, context), context)
    }

    /// What `recognise` first makes of an element of the complement whose order is `p`.
    fn find<T>(
        &mut self,
        p: usize,
        mut recognise: impl FnMut(Permutation) -> Result<Option<T>>,
        context: &Context,
    ) -> Result<Option<T>> {
        let mut tried = FxHashSet::default();
        let mut attempt = |g: Permutation| {
            context.check()?;
            let t = power_of_order(&g, p).filter(|t| tried.insert(t.clone()));
            t.map_or(Ok(None), &mut recognise)
        };
        let mut found = samples(&self.generators, TRIALS).filter_map(|g| attempt(g).transpose());
        if let Some(factor) = found.next() {
            return factor.map(Some);
        }
        // Among many factors a random element seldom lies in one, but a small stabiliser does.
        if self.stabilisers.is_empty() {
            let mut stabiliser = self.group.clone();
            while let Some(g) = stabiliser.generators().first() {
                let next = stabiliser.stabiliser(&g.cycles()[0][..1], context)?;
                self.stabilisers.push(std::mem::replace(&mut stabiliser, next));
            }
        }
        let levels = self.stabilisers[1..].iter().rev();
        let deep = levels.flat_map(|level| samples(level.generators(), TRIALS_IN_STABILISER));
        let project = |g| self.factors.iter().fold(g, |g, factor| factor.project(&g));
        deep.map(project).find_map(|g| attempt(g).transpose()).transpose()
    }
}

/// The greatest `n` whose factorial divides the number.
fn largest_factorial(mut number: BigUint) -> usize {
    let mut n = 1usize;
    while (&number % (n + 1)).is_zero() {
        n += 1;
        number /= n;
    }
    n
}

/// The generators, then so many random elements, by product replacement with an accumulator.
fn samples(generators: &[Permutation], count: usize) -> impl Iterator<Item = Permutation> {
    let len = generators.len().max(8);
    let mut slots: Vec<Permutation> = generators.iter().cycle().take(len).cloned().collect();
    let (mut random, mut product) = (SplitMix(0), slots[0].clone());
    let products = std::iter::repeat_with(move || {
        let i = random.below(len);
        slots[i] = slots[i].then(&slots[(i + 1 + random.below(len - 1)) % len]);
        product = product.then(&slots[i]);
        product.clone()
    });
    generators.iter().cloned().chain(products.take(count))
}

/// A power of `g` whose order is `p`, which is 2 or 3. It turns only the cycles whose lengths have
/// the most factors of `p`.
fn power_of_order(g: &Permutation, p: usize) -> Option<Permutation> {
    let p_part = |len: usize| {
        let powers = std::iter::successors(Some(1), |q| Some(q * p));
        powers.take_while(|&q| len.is_multiple_of(q)).last().unwrap_or(1)
    };
    let q = g.cycles().iter().map(|cycle| p_part(cycle.len())).max().filter(|&q| q > 1)?;
    // The exponent is q / p modulo q, and 0 modulo the rest. A unit modulo p is its own inverse.
    Some(g.turn_cycles(|len| if len.is_multiple_of(q) { len / p * (len / q % p) } else { 0 }))
}
