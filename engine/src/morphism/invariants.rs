//! The seventeen invariants of an element of a magma that CREAM uses, each in quadratic time.
//! An isomorphism keeps them; other homomorphisms need not. They are from the CREAM paper,
//! *CREAM: a Package to Compute \[Auto, Endo, Iso, Mono, Epi\]-morphisms, Congruences,
//! Divisors and More for Algebras of Type (2ⁿ, 1ⁿ)*.

use fixedbitset::FixedBitSet;

use crate::algebra::Operation;
use crate::context::Context;
use crate::error::{Error, Result};

/// What each invariant of an element `p` is, in the order of the CREAM paper. Powers are taken
/// from the left: `p^k = p^(k-1) * p`.
pub const INVARIANTS: [&str; 17] = [
    "the least k > 1 with p^k = p^n for some n > k",
    "the number of y with p * y = y",
    "the number of y with y * p = y",
    "the number of y with (p * y) * p = p",
    "the number of distinct entries in the row of p",
    "the number of distinct entries in the column of p",
    "1 if p * p = p, and otherwise 0",
    "the number of idempotent entries in the column of p",
    "the number of idempotent entries in the row of p",
    "1 if p * (p * p) = (p * p) * p, and otherwise 0",
    "the number of y with p * y = y * p",
    "the number of y with (y * y) * p = p * (y * y)",
    "the number of y with y * y = p",
    "the number of y with p * (p * y) = (p * p) * y",
    "the number of unordered pairs x, y with x * y = y * x = p",
    "the number of t with e * t = t * f = p for some idempotents e and f",
    "the number of distinct y * x with x * y = p",
];

/// For each element, its [`INVARIANTS`] under a binary operation.
pub fn invariants(operation: &Operation, context: &Context) -> Result<Vec<[usize; 17]>> {
    let (name, arity, n) = (operation.name(), operation.arity(), operation.size());
    if arity != 2 {
        let message =
            format!("the invariants need a binary operation, and {name} has arity {arity}");
        return Err(Error::invalid(message));
    }
    context.reserve::<u8>(n * n / 8, "the table of conjugates")?;
    let times = |x: usize, y: usize| usize::from(operation.table()[x * n + y]);
    let count = |holds: &dyn Fn(usize) -> bool| (0..n).filter(|&y| holds(y)).count();
    let idempotents: Vec<usize> = (0..n).filter(|&e| times(e, e) == e).collect();
    let mut conjugates = FixedBitSet::with_capacity(n * n);
    let mut rows = vec![[0; 17]; n];
    for p in 0..n {
        context.check()?;
        let square = times(p, p);
        let row: FixedBitSet = (0..n).map(|y| times(p, y)).collect();
        let column: FixedBitSet = (0..n).map(|y| times(y, p)).collect();
        rows[p][..12].copy_from_slice(&[
            index_and_period(operation, p).0.max(2),
            count(&|y| times(p, y) == y),
            count(&|y| times(y, p) == y),
            count(&|y| times(times(p, y), p) == p),
            row.count_ones(..),
            column.count_ones(..),
            usize::from(square == p),
            count(&|y| times(times(y, p), times(y, p)) == times(y, p)),
            count(&|y| times(times(p, y), times(p, y)) == times(p, y)),
            usize::from(times(p, square) == times(square, p)),
            count(&|y| times(p, y) == times(y, p)),
            count(&|y| times(times(y, y), p) == times(p, times(y, y))),
        ]);
        rows[p][13] = count(&|y| times(p, times(p, y)) == times(square, y));

        // The rest are credited to the values that p helps to produce.
        rows[square][12] += 1;
        for y in 0..n {
            let (product, reverse) = (times(p, y), times(y, p));
            rows[product][14] += usize::from(p <= y && product == reverse);
            rows[product][16] += usize::from(!conjugates.put(product * n + reverse));
        }
        let left: FixedBitSet = idempotents.iter().map(|&e| times(e, p)).collect();
        let right: FixedBitSet = idempotents.iter().map(|&f| times(p, f)).collect();
        for value in left.intersection(&right) {
            rows[value][15] += 1;
        }
    }
    Ok(rows)
}

/// The least `k` and then the least `r` with `p^k = p^(k+r)`, for a binary operation.
pub(super) fn index_and_period(operation: &Operation, p: usize) -> (usize, usize) {
    let n = operation.size();
    let (mut exponents, mut power, mut exponent) = (vec![0; n], p, 1);
    while exponents[power] == 0 {
        exponents[power] = exponent;
        (power, exponent) = (usize::from(operation.table()[power * n + p]), exponent + 1);
    }
    (exponents[power], exponent - exponents[power])
}
