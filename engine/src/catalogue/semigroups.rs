//! Semigroups whose products are given by a formula.

use itertools::iproduct;
use num_bigint::BigUint;

use super::sizes::admit;
use super::tables::{binary, spell_power};
use crate::algebra::{Algebra, Element, Labels};
use crate::context::Context;
use crate::error::{Error, Result};

/// The elements `0..n`, with every product 0.
pub fn null_semigroup(n: usize, context: &Context) -> Result<Algebra> {
    semigroup(Labels::numbered(0, n)?, 1.min(n - 1)..n, context, |_, _| 0)
}

/// The elements `1..=n`, with `x * y = x`.
pub fn left_zero_semigroup(n: usize, context: &Context) -> Result<Algebra> {
    semigroup(Labels::numbered(1, n)?, 0..n, context, |x, _| x)
}

/// The elements `1..=n`, with `x * y = y`.
pub fn right_zero_semigroup(n: usize, context: &Context) -> Result<Algebra> {
    semigroup(Labels::numbered(1, n)?, 0..n, context, |_, y| y)
}

/// The pairs of one of `m` rows and one of `n` columns, with `(a,b) * (c,d) = (a,d)`.
pub fn rectangular_band(m: usize, n: usize, context: &Context) -> Result<Algebra> {
    admit(BigUint::from(m) * n, context)?;
    let labels = Labels::new(iproduct!(1..=m, 1..=n).map(|(a, b)| format!("({a},{b})")))?;
    let diagonal = (0..m.max(n)).map(|k| k % m * n + k % n);
    let columns: Vec<usize> = (0..m * n).map(|x| x % n).collect();
    semigroup(labels, diagonal, context, |x, y| x - columns[x] + columns[y])
}

/// The powers of an element `a` with `a^(index + period) = a^index`.
pub fn monogenic_semigroup(index: usize, period: usize, context: &Context) -> Result<Algebra> {
    if index == 0 || period == 0 {
        return Err(Error::invalid("the index and the period must be at least 1"));
    }
    let size = admit(BigUint::from(index) + (period - 1), context)?;
    let reduce = |k: usize| if k < index { k } else { index + (k - index) % period };
    let reduced: Vec<usize> = (2..=2 * size).map(|k| reduce(k) - 1).collect();
    let labels = Labels::new((1..=size).map(|k| spell_power("a", k)))?;
    semigroup(labels, 0..1, context, |x, y| reduced[x + y])
}

fn semigroup(
    labels: Labels,
    generators: impl Iterator<Item = usize>,
    context: &Context,
    product: impl Fn(usize, usize) -> usize,
) -> Result<Algebra> {
    let product = binary("*", labels.len(), context, product)?;
    Ok(Algebra::semigroup(labels, product, generators.map(|x| x as Element).collect()))
}
