//! Functions of natural numbers.

use num_bigint::BigUint;

pub(crate) fn factorial(n: usize) -> BigUint {
    (1..=n).product()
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
