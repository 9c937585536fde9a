//! The sizes of the families in closed form, and the refusal of those that are too large.

use num_bigint::BigUint;

use crate::algebra::Element;
use crate::arithmetic::factorial;
use crate::context::Context;
use crate::error::Result;
use crate::limits;

/// Every family that grows exponentially is far past the limits at this degree.
const LARGEST_DEGREE: usize = 64;

/// Refuses a size unless one binary table on so many elements fits the limits and the budget.
pub(super) fn admit(size: impl Into<BigUint>, context: &Context) -> Result<usize> {
    let size = within(&size.into(), usize::MAX).map_err(limits::too_many_elements)?;
    context.reserve::<Element>(limits::table_len(size, 2)?, "the table")?;
    Ok(size)
}

/// [`admit`] for a member of a family whose `size` at least doubles with the degree.
pub(super) fn admit_degree(
    degree: usize,
    size: impl Fn(usize) -> BigUint,
    context: &Context,
) -> Result<usize> {
    admit(at_most(degree, size, usize::MAX).map_err(limits::too_many_elements)?, context)
}

/// The size of a member of such a family, or words for it if it is past the limit. It is never
/// computed at a degree where that alone would take long.
pub(super) fn at_most(
    degree: usize,
    size: impl Fn(usize) -> BigUint,
    limit: usize,
) -> std::result::Result<usize, String> {
    if degree > LARGEST_DEGREE {
        return Err(format!("more than 10^{}", size(LARGEST_DEGREE).to_string().len() - 1));
    }
    within(&size(degree), limit)
}

fn within(size: &BigUint, limit: usize) -> std::result::Result<usize, String> {
    usize::try_from(size).ok().filter(|&size| size <= limit).ok_or_else(|| {
        let digits = size.to_string();
        if digits.len() <= 30 { digits } else { format!("at least 10^{}", digits.len() - 1) }
    })
}

pub(super) fn power(base: usize, exponent: usize) -> BigUint {
    BigUint::from(base).pow(exponent as u32)
}

pub(super) fn binomial(n: usize, k: usize) -> BigUint {
    factorial(n) / factorial(k) / factorial(n - k)
}

/// The number of planar perfect matchings of `2n` points.
pub(super) fn catalan(n: usize) -> BigUint {
    binomial(2 * n, n) / (n + 1)
}

/// The number of perfect matchings of `2n` points.
pub(super) fn matchings(n: usize) -> BigUint {
    (1..2 * n).step_by(2).product()
}

/// The number of ways to leave out some of `2n` points and match the rest, given the number of
/// `perfect` matchings of any `2k`.
pub(super) fn partial_matchings(n: usize, perfect: fn(usize) -> BigUint) -> BigUint {
    (0..=n).map(|k| binomial(2 * n, 2 * k) * perfect(k)).sum()
}

/// The number of partitions of `n` points, by Bell's triangle.
pub(super) fn bell(n: usize) -> BigUint {
    let mut row = vec![BigUint::from(1u8)];
    for _ in 0..n {
        let mut next = vec![row[row.len() - 1].clone()];
        for (index, above) in row.iter().enumerate() {
            next.push(&next[index] + above);
        }
        row = next;
    }
    row.swap_remove(0)
}
