//! Functions of natural numbers.

use num_bigint::BigUint;

pub(crate) fn factorial(n: usize) -> BigUint {
    (1..=n).product()
}

/// `x` modulo `n`, for `x` below `2n`.
#[inline]
pub(crate) fn wrap(x: usize, n: usize) -> usize {
    if x < n { x } else { x - n }
}

/// A power as a label: nothing, `a`, `a^2`, ...
pub(crate) fn spell_power(base: &str, exponent: usize) -> String {
    match exponent {
        0 => String::new(),
        1 => base.to_owned(),
        _ => format!("{base}^{exponent}"),
    }
}

/// The primes that divide `n`, ascending, by trial division.
pub(crate) fn prime_divisors(mut n: usize) -> Vec<usize> {
    let mut primes = Vec::new();
    let mut p = 2;
    while n > 1 {
        if p > n / p {
            p = n;
        }
        if n.is_multiple_of(p) {
            primes.push(p);
            while n.is_multiple_of(p) {
                n /= p;
            }
        }
        p += 1;
    }
    primes
}
