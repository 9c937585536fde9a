//! Splits a symmetric direct factor off a group given by generators.
//!
//! A conjugacy class of involutions is tried as the transpositions of `S_n`. If its members can be
//! named by pairs of points so that Coxeter's relations hold, they generate a normal `S_n`. Every
//! element then acts on it as one of its own elements does, so it is a direct factor. Involutions
//! come from the generators and from seeded random products: a factor that is found is proved, and
//! one that exists is missed with a very small probability. The cost is that of the class, `n^2`
//! permutations.

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::Zero;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::Element;
use crate::arithmetic::factorial;
use crate::context::Context;
use crate::error::Result;
use crate::group::{Permutation, PermutationGroup};
use crate::split_mix::SplitMix;

/// The random elements tried in the whole complement, and then in each stabiliser.
const TRIALS: usize = 1000;
const TRIALS_IN_STABILISER: usize = 30;

/// A group as the direct product of symmetric factors and a complement.
pub(super) struct Splitting<'a> {
    group: &'a PermutationGroup,
    factors: Vec<Symmetric>,
    /// The generators of the complement.
    pub(super) generators: Vec<Permutation>,
    /// The order of the complement.
    pub(super) order: BigUint,
    /// A descending chain of point stabilisers, once it is needed.
    stabilisers: Vec<PermutationGroup>,
}

impl<'a> Splitting<'a> {
    pub(super) fn new(group: &'a PermutationGroup) -> Self {
        let (generators, order) = (group.generators().to_vec(), group.order().clone());
        Self { group, factors: Vec::new(), generators, order, stabilisers: Vec::new() }
    }

    /// Takes a factor `S_n` with `n > 2` out of the complement, which is not trivial, and returns `n`.
    pub(super) fn split_off(&mut self, context: &Context) -> Result<Option<usize>> {
        let Some(factor) = self.find(context)? else { return Ok(None) };
        let project = |g| context.check().map(|()| factor.centralising(g));
        let projected = self.generators.iter().map(project);
        self.generators = projected.filter_ok(|g| !g.is_identity()).try_collect()?;
        let n = factor.star.len() + 1;
        self.order /= factorial(n);
        self.factors.push(factor);
        Ok(Some(n))
    }

    fn find(&mut self, context: &Context) -> Result<Option<Symmetric>> {
        let (mut largest, mut rest) = (1usize, self.order.clone());
        while (&rest % (largest + 1)).is_zero() {
            largest += 1;
            rest /= largest;
        }
        if largest < 3 {
            return Ok(None);
        }
        // A few random subproducts refute most classes, far sooner than many generators do.
        let (mut random, identity) = (SplitMix(0), Permutation::identity(self.group.degree()));
        let few = [(); 4].map(|()| {
            let half = self.generators.iter().filter(|_| random.below(2) == 0);
            half.fold(identity.clone(), |product, g| product.then(g))
        });
        let mut tried = FxHashSet::default();
        let mut attempt = |g: Permutation| {
            context.check()?;
            let Some(t) = involution(&g).filter(|t| tried.insert(t.clone())) else {
                return Ok(None);
            };
            let most = largest * (largest - 1) / 2;
            if class(t.clone(), &few, most, context)?.is_none() {
                return Ok(None);
            }
            let class = class(t, &self.generators, most, context)?;
            class.map_or(Ok(None), |class| Symmetric::recognise(&class, context))
        };
        let mut found = samples(&self.generators, TRIALS).filter_map(|g| attempt(g).transpose());
        if let Some(factor) = found.next() {
            return factor.map(Some);
        }
        // Among many factors a random involution seldom lies in one, but a small stabiliser does.
        if self.stabilisers.is_empty() {
            let mut stabiliser = self.group.clone();
            while let Some(g) = stabiliser.generators().first() {
                let next = stabiliser.stabiliser(&g.cycles()[0][..1], context)?;
                self.stabilisers.push(std::mem::replace(&mut stabiliser, next));
            }
        }
        let levels = self.stabilisers[1..].iter().rev();
        let deep = levels.flat_map(|level| samples(level.generators(), TRIALS_IN_STABILISER));
        let project = |g| self.factors.iter().fold(g, |g, factor| factor.centralising(&g));
        deep.map(project).find_map(|g| attempt(g).transpose()).transpose()
    }
}

/// A normal subgroup isomorphic to the symmetric group on the points `0..n`.
struct Symmetric {
    /// The transpositions `(0 i)`, for `i` from 1.
    star: Vec<Permutation>,
    /// The points of each transposition.
    pairs: FxHashMap<Permutation, [usize; 2]>,
}

impl Symmetric {
    fn recognise(class: &[Permutation], context: &Context) -> Result<Option<Self>> {
        // With (0 1) and (0 2) chosen, the others that commute with neither are (1 2) and the (0 i).
        let first = &class[0];
        let Some(second) = class.iter().find(|t| !commute(t, first)) else { return Ok(None) };
        let third = conjugate(first, second);
        let rest =
            class.iter().filter(|&t| *t != third && !commute(t, first) && !commute(t, second));
        let star: Vec<Permutation> = [first, second].into_iter().chain(rest).cloned().collect();
        if class.len() != star.len() * (star.len() + 1) / 2 {
            return Ok(None);
        }
        let mut group = Self { star, pairs: FxHashMap::default() };
        let coxeter: Vec<_> =
            (0..group.star.len()).map(|i| group.transposition(i, i + 1)).collect();
        for (j, t) in coxeter.iter().enumerate() {
            context.check()?;
            let related = |(i, s): (usize, &Permutation)| match j - i {
                1 => conjugate(s, t) == conjugate(t, s),
                _ => commute(s, t),
            };
            if !coxeter[..j].iter().enumerate().all(related) {
                return Ok(None);
            }
            for i in 0..=j {
                group.pairs.insert(group.transposition(i, j + 1), [i, j + 1]);
            }
        }
        // In a proper quotient of the symmetric group, some transpositions would coincide.
        Ok((group.pairs.len() == class.len()).then_some(group))
    }

    /// The transposition of the points `i < j`.
    fn transposition(&self, i: usize, j: usize) -> Permutation {
        match i {
            0 => self.star[j - 1].clone(),
            _ => conjugate(&self.star[j - 1], &self.star[i - 1]),
        }
    }

    /// The element of the coset of `g` that commutes with this subgroup.
    fn centralising(&self, g: &Permutation) -> Permutation {
        let pairs: Vec<[usize; 2]> =
            self.star.iter().map(|t| self.pairs[&conjugate(t, g)]).collect();
        let centre = pairs[0][usize::from(!pairs[1].contains(&pairs[0][0]))];
        let mut images: Vec<usize> = pairs.iter().map(|[a, b]| a + b - centre).collect();
        images.insert(0, centre);
        let mut g = g.clone();
        for i in 0..images.len() {
            while images[i] != i {
                let j = images[i];
                g = self.transposition(i, j).then(&g);
                images.swap(i, j);
            }
        }
        g
    }
}

/// The conjugates of an involution, unless they are more than `most`, or one's product with it has an
/// order above 3.
fn class(
    t: Permutation,
    generators: &[Permutation],
    most: usize,
    context: &Context,
) -> Result<Option<Vec<Permutation>>> {
    let mut seen = FxHashSet::from_iter([t.clone()]);
    let (mut class, mut next) = (vec![t], 0);
    while next < class.len() {
        context.check()?;
        for g in generators {
            let (t, u) = (&class[0], conjugate(&class[next], g));
            if seen.insert(u.clone()) {
                if class.len() == most || !(commute(t, &u) || conjugate(t, &u) == conjugate(&u, t))
                {
                    return Ok(None);
                }
                class.push(u);
            }
        }
        next += 1;
    }
    Ok(Some(class))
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

/// The power of `g` that has order 2, if there is one: it turns by half the cycles whose lengths
/// have the most factors of 2.
fn involution(g: &Permutation) -> Option<Permutation> {
    let twos = |len: usize| len.trailing_zeros();
    let most = g.cycles().iter().map(|cycle| twos(cycle.len())).max().filter(|&most| most > 0)?;
    Some(turn_cycles(g, |len| if twos(len) == most { len / 2 } else { 0 }))
}

pub(super) fn power(g: &Permutation, exponent: usize) -> Permutation {
    turn_cycles(g, |_| exponent)
}

/// Moves the points of each cycle on by a number of steps that depends on its length.
fn turn_cycles(g: &Permutation, steps: impl Fn(usize) -> usize) -> Permutation {
    let mut images = g.images().to_vec();
    for cycle in g.cycles() {
        for (index, &x) in cycle.iter().enumerate() {
            images[usize::from(x)] = cycle[(index + steps(cycle.len())) % cycle.len()];
        }
    }
    Permutation::from_images(images)
}

pub(super) fn commute(g: &Permutation, h: &Permutation) -> bool {
    g.images().iter().zip(h.images()).all(|(&x, &y)| h.apply(x) == g.apply(y))
}

/// `g^-1 t g`.
fn conjugate(t: &Permutation, g: &Permutation) -> Permutation {
    let mut images: Vec<Element> = vec![0; t.degree()];
    for (&x, &y) in g.images().iter().zip(t.images()) {
        images[usize::from(x)] = g.apply(y);
    }
    Permutation::from_images(images)
}
