//! Lattices, as algebras with the meet `^` and the join `v`.

use itertools::Itertools;
use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::sizes::{admit, admit_degree, bell, power};
use super::tables::binary;
use crate::algebra::{Algebra, Element, Label, Labels, Operation};
use crate::arithmetic::prime_divisors;
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::partition::Partition;

/// The largest number whose divisors are found; trial division takes its square root in steps.
const LARGEST_DIVIDEND: u64 = 1 << 48;

/// The chain `0 < 1 < ... < n - 1`.
pub fn chain_lattice(n: usize, context: &Context) -> Result<Algebra> {
    lattice(Labels::numbered(0, n)?, usize::min, usize::max, context)
}

/// The subsets of `1..=n`, labelled as in `{1,3}`.
pub fn boolean_lattice(n: usize, context: &Context) -> Result<Algebra> {
    let size = admit_degree(n, |n| power(2, n), context)?;
    let spell = |set| format!("{{{}}}", (1..=n).filter(|x| set >> (x - 1) & 1 == 1).join(","));
    lattice(Labels::new((0..size).map(spell))?, |x, y| x & y, |x, y| x | y, context)
}

/// [`boolean_lattice`] with the complement `'` and the constants `0` and `1`.
pub fn boolean_algebra(n: usize, context: &Context) -> Result<Algebra> {
    let lattice = boolean_lattice(n, context)?;
    let size = lattice.size();
    let mut operations = lattice.operations().to_vec();
    operations.push(Operation::new("'", 1, size, lattice.elements().rev().collect())?);
    operations.push(Operation::new("0", 0, size, vec![0])?);
    operations.push(Operation::new("1", 0, size, vec![(size - 1) as Element])?);
    Algebra::new(lattice.labels().clone(), operations)
}

/// The lattice `M_n`, with `n` atoms between `0` and `1`: `a`, `b`, `c` and so on, or `a1`, `a2`,
/// ... where the alphabet is too short.
pub fn diamond_lattice(n: usize, context: &Context) -> Result<Algebra> {
    let top = admit(n as u128 + 2, context)? - 1;
    let label = |x| match x {
        0 => Label::Integer(0),
        _ if x == top => Label::Integer(1),
        _ if n <= 26 => char::from(b'a' + x as u8 - 1).to_string().into(),
        _ => format!("a{x}").into(),
    };
    bounded(Labels::new((0..=top).map(label))?, |x, y| x == y, context)
}

/// The lattice `N_5`, with `0 < a < b < 1` and `0 < c < 1`.
pub fn pentagon_lattice(context: &Context) -> Result<Algebra> {
    let labels = Labels::new(["0", "a", "b", "c", "1"].map(Label::parse))?;
    bounded(labels, |x, y| x == y || x.max(y) == 2, context)
}

/// The divisors of `n`, with the greatest common divisor and the least common multiple.
pub fn divisor_lattice(n: usize, context: &Context) -> Result<Algebra> {
    if n == 0 {
        return Err(Error::invalid("0 has infinitely many divisors"));
    }
    if n as u64 > LARGEST_DIVIDEND {
        let message = format!("{n} is too large to factorise: the limit is {LARGEST_DIVIDEND}");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    let mut divisors = vec![1];
    for p in prime_divisors(n) {
        let next = |d: &usize| d.checked_mul(p).filter(|&d| n.is_multiple_of(d));
        divisors = divisors.iter().flat_map(|&d| std::iter::successors(Some(d), next)).collect();
    }
    divisors.sort_unstable();
    let position: FxHashMap<usize, usize> = divisors.iter().copied().zip(0..).collect();
    lattice(
        Labels::new(divisors.iter().map(|&d| d as i64))?,
        |x, y| position[&divisors[x].gcd(&divisors[y])],
        |x, y| position[&divisors[x].lcm(&divisors[y])],
        context,
    )
}

/// The partitions of `1..=n`, labelled as in `12|3`, with the finer below the coarser.
pub fn partition_lattice(n: usize, context: &Context) -> Result<Algebra> {
    if n == 0 {
        return Err(Error::invalid("a partition lattice needs at least one point"));
    }
    admit_degree(n, bell, context)?;
    // Each partition is found from an earlier one by joining an atom, and `steps` records them all.
    let pairs: Vec<_> = (0..n as Element).flat_map(|b| (0..b).map(move |a| (a, b))).collect();
    let mut partitions = vec![Partition::identity(n)];
    let mut position = FxHashMap::from_iter([(Partition::identity(n), 0)]);
    let mut steps: Vec<Vec<usize>> = Vec::new();
    while let Some(partition) = partitions.get(steps.len()).cloned() {
        context.check()?;
        let step = |&pair| {
            let coarser = partition.join(&Partition::from_pairs(n, [pair]));
            *position.entry(coarser).or_insert_with_key(|coarser| {
                partitions.push(coarser.clone());
                partitions.len() - 1
            })
        };
        steps.push(pairs.iter().map(step).collect());
    }
    let relation = |partition: &Partition| {
        pairs
            .iter()
            .rev()
            .fold(0u64, |bits, &(a, b)| bits << 1 | u64::from(partition.relates(a, b)))
    };
    let relations: Vec<u64> = partitions.iter().map(relation).collect();
    let by_relation: FxHashMap<u64, usize> = relations.iter().copied().zip(0..).collect();
    let join = |mut x: usize, y: usize| {
        while relations[y] & !relations[x] != 0 {
            x = steps[x][(relations[y] & !relations[x]).trailing_zeros() as usize];
        }
        x
    };
    let spell = |partition: &Partition| {
        partition.blocks().iter().map(|block| block.iter().map(|x| x + 1).join("")).join("|")
    };
    let labels = Labels::new(partitions.iter().map(spell))?;
    lattice(labels, |x, y| by_relation[&(relations[x] & relations[y])], join, context)
}

/// A lattice whose elements are in ascending order, and in which any two that are not `comparable`
/// are complements. The bounds are comparable with everything.
fn bounded(
    labels: Labels,
    comparable: impl Fn(usize, usize) -> bool,
    context: &Context,
) -> Result<Algebra> {
    let top = labels.len() - 1;
    let in_chain = |x: usize, y: usize| x.min(y) == 0 || x.max(y) == top || comparable(x, y);
    let meet = |x, y| if in_chain(x, y) { x.min(y) } else { 0 };
    let join = |x, y| if in_chain(x, y) { x.max(y) } else { top };
    lattice(labels, meet, join, context)
}

fn lattice(
    labels: Labels,
    meet: impl Fn(usize, usize) -> usize,
    join: impl Fn(usize, usize) -> usize,
    context: &Context,
) -> Result<Algebra> {
    let size = labels.len();
    Algebra::new(labels, vec![binary("^", size, context, meet)?, binary("v", size, context, join)?])
}
