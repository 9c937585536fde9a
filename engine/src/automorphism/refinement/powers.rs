//! The orders of elements and their odd prime powers, which no count of table entries can see.
//!
//! Refinement reads `x * x` off the diagonal, but not `(x * x) * x`. In `Z₉ × Z₃` it would thus take
//! all elements but 0 for alike. Powers are taken as `x * (x * ...)`, so any magma has them.

use std::collections::BTreeSet;

use super::mix;
use crate::algebra::{Element, Operation};
use crate::arithmetic::prime_divisors;
use crate::context::Context;
use crate::error::Result;

/// The most primes for one operation.
const MOST_PRIMES: usize = 4;

#[derive(Default)]
pub(super) struct Powers {
    /// For each element, a hash of how its powers run into a cycle.
    pub(super) orders: Vec<u64>,
    /// The maps `x ↦ x^p`, for the least odd primes that divide the length of such a cycle.
    pub(super) maps: Vec<Vec<Element>>,
}

impl Powers {
    pub(super) fn of(size: usize, operations: &[&Operation], context: &Context) -> Result<Self> {
        let mut powers = Self { orders: vec![0; size], maps: Vec::new() };
        for f in operations.iter().filter(|f| f.arity() == 2) {
            let sequence = |x: usize| {
                let row = &f.table()[x * size..][..size];
                std::iter::successors(Some(x), |&power| Some(usize::from(row[power])))
            };
            // For each element, the latest `x` of which it was a power, and the exponent.
            let (mut seen, mut periods) = (vec![(size, 0); size], BTreeSet::new());
            for (x, order) in powers.orders.iter_mut().enumerate() {
                context.check()?;
                for (exponent, power) in sequence(x).enumerate() {
                    let (base, index) = std::mem::replace(&mut seen[power], (x, exponent));
                    if base == x {
                        *order = mix(*order ^ (index as u64) << 32 ^ exponent as u64);
                        periods.insert(exponent - index);
                        break;
                    }
                }
            }
            let primes: BTreeSet<usize> = periods.into_iter().flat_map(prime_divisors).collect();
            for &p in primes.range(3..).take(MOST_PRIMES) {
                let power =
                    |x| context.check().map(|()| sequence(x).take(p).last().unwrap_or(x) as _);
                powers.maps.push((0..size).map(power).collect::<Result<_>>()?);
            }
        }
        Ok(powers)
    }
}
