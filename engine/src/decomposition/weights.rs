//! Invariants of elements that multiply in every direct decomposition.
//!
//! Count the solutions of some equations in which an element `x` occurs: the `y` with `f(y) = x`,
//! say. In `B * C`, the count at `(b, c)` is that at `b` times that at `c`. Call such a function a
//! *weight*. Products of weights are weights, and so are their sums along an operation. Fix an
//! *origin* `(b0, c0)`, and scale each weight to be 1 there. Then, whatever `B` and `C` are,
//! `w(b, c) = w(b, c0) w(b0, c)`.
//!
//! The weights are taken modulo a prime, which keeps that law exact. New ones are derived for as
//! long as they tell more elements apart, within a fixed number of readings of the tables.

use std::cmp::Reverse;
use std::collections::VecDeque;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::{Algebra, Element, Operation, next_tuple};
use crate::context::Context;
use crate::error::Result;
use crate::partition::Partition;

const PRIME: u64 = (1 << 31) - 1;

/// About how many entries of tables are read, and the least and the most readings of them all.
const EFFORT: usize = 2_000_000;
const READINGS: (usize, usize) = (6, 400);

/// For so many generations, weights are derived from one that told nothing new.
const PATIENCE: u8 = 2;

/// A value modulo [`PRIME`] for each element.
type Weight = Vec<u64>;

/// The elements of one *kind* agree in all weights.
pub(super) type Kind = u32;

pub(super) struct Weights {
    pub(super) origin: Element,
    /// The kind of each element.
    pub(super) kinds: Vec<Kind>,
    /// The elements of each kind.
    pub(super) members: Vec<Vec<Element>>,
    /// For each element, how many weights are not zero there. Its two projections have no fewer.
    pub(super) supports: Vec<usize>,
    values: Vec<Vec<u64>>,
    numbers: FxHashMap<Vec<u64>, Kind>,
    products: FxHashMap<(Kind, Kind), Option<Kind>>,
}

impl Weights {
    pub(super) fn of(algebra: &Algebra, context: &Context) -> Result<Self> {
        context.reserve::<u64>(8 * READINGS.1 * algebra.size(), "the invariants")?;
        let maps: Vec<Vec<usize>> = algebra.operations().iter().map(diagonal).collect();
        let mut seeds = seeds(algebra, &maps, context)?;
        let derive = |seeds, origin| derive(algebra, &maps, seeds, origin, context);
        let support = |weights: &[Weight], x: usize| weights.iter().filter(|w| w[x] != 0).count();
        let free = derive(seeds.clone(), None)?;
        let origin = (0..algebra.size()).min_by_key(|&x| Reverse(support(&free, x))).unwrap_or(0);
        seeds.push(indicator(algebra.size(), |x| x == origin));
        let weights = scaled(derive(seeds, Some(origin))?, origin);

        let (mut kinds, mut members, mut values) = (Vec::new(), Vec::new(), Vec::new());
        let mut numbers = FxHashMap::default();
        for x in algebra.elements() {
            context.check()?;
            let at_x = weights.iter().map(|weight| weight[usize::from(x)]).collect();
            let kind = *numbers.entry(at_x).or_insert_with_key(|at_x: &Vec<u64>| {
                values.push(at_x.clone());
                members.push(Vec::new());
                values.len() as Kind - 1
            });
            members[kind as usize].push(x);
            kinds.push(kind);
        }
        let supports = (0..algebra.size()).map(|x| support(&weights, x)).collect();
        let (origin, products) = (origin as Element, FxHashMap::default());
        Ok(Self { origin, kinds, members, supports, values, numbers, products })
    }

    /// The kind of an element that has these two projections, if there is such a kind.
    pub(super) fn between(&mut self, u: Element, v: Element) -> Option<Kind> {
        self.product(self.kinds[usize::from(u)], self.kinds[usize::from(v)])
    }

    /// The kind of an element whose projections have these kinds, if there is such a kind.
    pub(super) fn product(&mut self, a: Kind, b: Kind) -> Option<Kind> {
        *self.products.entry((a.min(b), a.max(b))).or_insert_with(|| {
            self.numbers.get(&times(&self.values[a as usize], &self.values[b as usize])).copied()
        })
    }
}

fn times(u: &[u64], v: &[u64]) -> Weight {
    u.iter().zip(v).map(|(a, b)| a * b % PRIME).collect()
}

/// A product of powers, from which the two weights are unlikely to cancel.
fn mixed(u: &[u64], v: &[u64]) -> Weight {
    times(&times(u, u), &times(u, v))
}

fn reduced(sums: Vec<u64>) -> Weight {
    sums.into_iter().map(|sum| sum % PRIME).collect()
}

fn indicator(size: usize, holds: impl Fn(usize) -> bool) -> Weight {
    (0..size).map(|x| holds(x).into()).collect()
}

/// The map `x -> f(x, ..., x)`. That of a constant is constant.
fn diagonal(f: &Operation) -> Vec<usize> {
    let stride: usize = (0..f.arity()).map(|power| f.size().pow(power as u32)).sum();
    (0..f.size()).map(|x| f.table()[x * stride].into()).collect()
}

/// The first weights: 1; whether a power of a map fixes `x`; and how often an operation, with `x`
/// in some place, returns a given argument or ignores the order of its first two.
fn seeds(algebra: &Algebra, maps: &[Vec<usize>], context: &Context) -> Result<Vec<Weight>> {
    const MOST_PERIODS: usize = 8;
    let size = algebra.size();
    let mut seeds = vec![vec![1; size]];
    for map in maps {
        let period = |x: usize| {
            let images = std::iter::successors(Some(map[x]), |&y| Some(map[y]));
            context.check().map(|()| images.take(size).position(|y| y == x).map(|k| k + 1))
        };
        let periods = (0..size).map(period).collect::<Result<Vec<_>>>()?;
        let lengths = periods.iter().flatten().sorted().dedup().take(MOST_PERIODS);
        for [a, b] in lengths.array_combinations_with_replacement() {
            let power = (1..=*b).map(|k| k * a).find(|k| k % b == 0).unwrap_or(a * b);
            seeds.push(indicator(size, |x| periods[x].is_some_and(|k| power % k == 0)));
        }
    }
    for f in algebra.operations().iter().filter(|f| f.arity() > 1) {
        let arity = f.arity();
        let mut counts = vec![vec![0; size]; arity * (arity + 1)];
        let (mut tuple, mut swapped) = (vec![0; arity], vec![0; arity]);
        for &value in f.table() {
            context.check()?;
            swapped.copy_from_slice(&tuple);
            swapped.swap(0, 1);
            let others = tuple.iter().copied().chain([f.apply(&swapped)]);
            for equation in others.positions(|other| other == value) {
                for (place, &x) in tuple.iter().enumerate() {
                    counts[equation * arity + place][usize::from(x)] += 1;
                }
            }
            next_tuple(&mut tuple, size);
        }
        seeds.extend(counts);
    }
    Ok(seeds)
}

/// The seeds, and the weights that are derived from them breadth-first.
fn derive(
    algebra: &Algebra,
    maps: &[Vec<usize>],
    seeds: Vec<Weight>,
    origin: Option<usize>,
    context: &Context,
) -> Result<Vec<Weight>> {
    let size = algebra.size();
    let entries: usize = algebra.operations().iter().map(|f| f.table().len().max(size)).sum();
    let mut readings = (EFFORT / entries.max(1)).clamp(READINGS.0, READINGS.1);
    let mut waiting: VecDeque<(Weight, u8)> = seeds.into_iter().map(|w| (w, PATIENCE)).collect();
    let (mut weights, mut seen, mut positive) = (Vec::new(), FxHashSet::default(), vec![1; size]);
    // What values and what zeros tell apart: of all weights, and of those that can be scaled.
    let mut classes = [(); 4].map(|()| Partition::full(size));
    while let Some((weight, mut patience)) = waiting.pop_front() {
        context.check()?;
        if !seen.insert(weight.clone()) {
            continue;
        }
        let can_be_scaled = origin.is_some_and(|origin| weight[origin] != 0);
        let told = [Partition::kernel(&weight), Partition::kernel(weight.iter().map(|&x| x == 0))];
        let classes = &mut classes[..if can_be_scaled { 4 } else { 2 }];
        for (known, told) in classes.iter_mut().zip(told.iter().cycle()) {
            if !known.refines(told) {
                (*known, patience) = (known.meet(told), PATIENCE);
            }
        }
        if !weight.contains(&0) {
            positive = mixed(&positive, &weight);
        }
        if patience > 0 && readings > 0 {
            readings -= 1;
            let mut derived = Vec::new();
            for map in maps {
                derived.push(map.iter().map(|&y| weight[y]).collect());
                derived.extend([&weight, &mixed(&weight, &positive)].map(|w| pushed(w, map)));
            }
            for f in algebra.operations().iter().filter(|f| f.arity() > 1) {
                derived.extend(sums_along(f, &weight, context)?);
            }
            waiting.extend(derived.into_iter().map(|weight| (weight, patience - 1)));
        }
        weights.push(weight);
    }
    Ok(weights)
}

/// At each element, the sum of a weight over its preimages.
fn pushed(weight: &[u64], map: &[usize]) -> Weight {
    let mut sums = vec![0; map.len()];
    map.iter().zip(weight).for_each(|(&y, value)| sums[y] += value);
    reduced(sums)
}

/// Sums over the entries `f(x1, ..., xk) = z`: at `z`, of the product of the arguments' weights;
/// and at each argument, of the weight of `z`, alone and times that product.
fn sums_along(f: &Operation, weight: &[u64], context: &Context) -> Result<Vec<Weight>> {
    let mut sums = vec![vec![0; f.size()]; 1 + 2 * f.arity()];
    let mut tuple = vec![0; f.arity()];
    for row in f.table().chunks(f.size()) {
        context.check()?;
        for z in row.iter().map(|&z| usize::from(z)) {
            let product = tuple.iter().fold(1, |p, &x| p * weight[usize::from(x)] % PRIME);
            let whole = product * weight[z] % PRIME;
            sums[0][z] += product;
            for (place, &x) in tuple.iter().enumerate() {
                sums[1 + 2 * place][usize::from(x)] += weight[z];
                sums[2 + 2 * place][usize::from(x)] += whole;
            }
            next_tuple(&mut tuple, f.size());
        }
    }
    Ok(sums.into_iter().map(reduced).collect())
}

/// The weights that are not zero at the origin, scaled to be 1 there. Those with the same zeros are
/// mixed into one.
fn scaled(weights: Vec<Weight>, origin: usize) -> Vec<Weight> {
    let mut by_zeros = FxHashMap::<Vec<bool>, Weight>::default();
    for weight in weights.into_iter().filter(|weight| weight[origin] != 0) {
        let entry = by_zeros.entry(weight.iter().map(|&x| x == 0).collect());
        entry.and_modify(|known| *known = mixed(known, &weight)).or_insert(weight);
    }
    let scale = |weight: Weight| {
        // By Fermat's little theorem, the inverse is the power `PRIME - 2`.
        let inverse = (0..31).rev().fold(1, |power, bit| {
            let factor = if (PRIME - 2) >> bit & 1 == 1 { weight[origin] } else { 1 };
            power * power % PRIME * factor % PRIME
        });
        weight.iter().map(|x| x * inverse % PRIME).collect()
    };
    by_zeros.into_values().map(scale).collect()
}
