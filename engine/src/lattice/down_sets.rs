//! The number of down-sets of an order, which by Birkhoff's theorem is the size of a distributive
//! lattice with those join-irreducibles.
//!
//! The counts of unconnected parts multiply. In a connected order, a down-set either lacks a point
//! and all above it, or holds it and all below it. Parts are remembered, which keeps chains, trees
//! and narrow orders polynomial; in general the problem is #P-complete.

use fixedbitset::FixedBitSet;
use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::bits;
use crate::context::Context;
use crate::error::Result;

enum Job {
    Count(FixedBitSet),
    /// Combine the last two results into that of this part.
    Add(FixedBitSet),
    /// Combine so many results.
    Multiply(usize),
}

/// The number of down-sets, given the points strictly below each point, or `None` if more than
/// `limit` points would have to be looked at.
pub(crate) fn count(
    below: &[Box<[u32]>],
    mut limit: u64,
    context: &Context,
) -> Result<Option<BigUint>> {
    let points = below.len();
    context.reserve::<usize>(2 * points * bits::width(points), "their order")?;
    let mut down = vec![FixedBitSet::with_capacity(points); points];
    let mut up = down.clone();
    for point in 0..points {
        context.check()?;
        for lower in below[point].iter().map(|&lower| lower as usize).chain([point]) {
            down[point].insert(lower);
            up[lower].insert(point);
        }
    }
    let mut whole = FixedBitSet::with_capacity(points);
    whole.insert_range(..);
    let mut known = FxHashMap::<FixedBitSet, BigUint>::default();
    let (mut jobs, mut results) = (vec![Job::Count(whole)], Vec::<BigUint>::new());
    while let Some(job) = jobs.pop() {
        context.check()?;
        match job {
            Job::Multiply(parts) => {
                let product = results.drain(results.len() - parts..).product();
                results.push(product);
            }
            Job::Add(part) => {
                let sum: BigUint = results.drain(results.len() - 2..).sum();
                if known.len() == known.capacity() {
                    context.reserve::<(FixedBitSet, BigUint)>(3 * known.len(), "the count")?;
                }
                known.insert(part, sum.clone());
                results.push(sum);
            }
            Job::Count(mut rest) => {
                let Some(left) = limit.checked_sub(rest.count_ones(..) as u64) else {
                    return Ok(None);
                };
                limit = left;
                let (product, mut parts) = (jobs.len(), 0);
                jobs.push(Job::Multiply(0));
                while let Some(part) = take_component(&mut rest, &down, &up) {
                    parts += 1;
                    if let Some(count) = known.get(&part) {
                        results.push(count.clone());
                        continue;
                    }
                    let weight = |&x: &usize| {
                        down[x].intersection_count(&part) * up[x].intersection_count(&part)
                    };
                    let pivot = part.ones().max_by_key(weight).expect("a component has a point");
                    let branches = [&down[pivot], &up[pivot]].map(|decided| {
                        let mut undecided = part.clone();
                        undecided.difference_with(decided);
                        Job::Count(undecided)
                    });
                    jobs.push(Job::Add(part));
                    jobs.extend(branches);
                }
                jobs[product] = Job::Multiply(parts);
            }
        }
    }
    Ok(results.pop())
}

/// Removes the points that comparabilities connect with the first.
fn take_component(
    rest: &mut FixedBitSet,
    down: &[FixedBitSet],
    up: &[FixedBitSet],
) -> Option<FixedBitSet> {
    let mut component = FixedBitSet::with_capacity(rest.len());
    let mut waiting = vec![rest.minimum()?];
    while let Some(point) = waiting.pop() {
        for neighbours in [&down[point], &up[point]] {
            let start = waiting.len();
            let words = neighbours.as_slice().iter().zip(rest.as_slice()).map(|(a, b)| a & b);
            waiting.extend(bits::ones_of(words));
            for &neighbour in &waiting[start..] {
                rest.remove(neighbour);
                component.insert(neighbour);
            }
        }
    }
    Some(component)
}
