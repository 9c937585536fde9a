//! The name of a direct product, from its directly indecomposable factors, in GAP's notation.

use std::fmt;

use itertools::Itertools;
use num_bigint::BigUint;

use crate::arithmetic::prime_divisors;
use crate::group::library;

/// A directly indecomposable group that has a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Factor {
    /// Of this order, a prime power.
    Cyclic(usize),
    /// On so many points.
    Alternating(usize),
    Symmetric(usize),
    /// Of this order.
    Dihedral(usize),
    Quaternion(usize),
    /// Any other of the library, with its order and its name.
    Small(usize, &'static str),
}

impl Factor {
    /// A group of the library that is directly indecomposable and not abelian.
    pub(super) fn small(order: usize, number: usize) -> Self {
        match library::entries(order)[number - 1].name {
            "S3" => Self::Symmetric(3),
            "S4" => Self::Symmetric(4),
            "A4" => Self::Alternating(4),
            "A5" => Self::Alternating(5),
            name if name == format!("D{order}") => Self::Dihedral(order),
            name => Self::Small(order, name),
        }
    }

    /// Groups of prime-power order come first, then alternating and symmetric ones, as in the
    /// library's names.
    fn rank(self) -> (u8, usize) {
        match self {
            Self::Alternating(n) => (1, n),
            Self::Symmetric(n) => (2, n),
            Self::Cyclic(n) | Self::Dihedral(n) | Self::Quaternion(n) | Self::Small(n, _) => {
                (if prime_divisors(n).len() == 1 { 0 } else { 3 }, n)
            }
        }
    }
}

impl fmt::Display for Factor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cyclic(n) => write!(f, "C{n}"),
            Self::Alternating(n) => write!(f, "A{n}"),
            Self::Symmetric(n) => write!(f, "S{n}"),
            Self::Dihedral(n) => write!(f, "D{n}"),
            Self::Quaternion(n) => write!(f, "Q{n}"),
            Self::Small(_, name) if name.contains(' ') => write!(f, "({name})"),
            Self::Small(_, name) => f.write_str(name),
        }
    }
}

/// The name does not depend on the order of the factors. The cyclic ones merge into invariant factors.
pub(super) fn of_product(factors: &[Factor]) -> String {
    if let [Factor::Cyclic(2), Factor::Dihedral(n)] | [Factor::Dihedral(n), Factor::Cyclic(2)] =
        *factors
        && n % 4 == 2
    {
        return Factor::Dihedral(2 * n).to_string();
    }
    let (mut powers, mut others) = (Vec::new(), Vec::new());
    for &factor in factors {
        match factor {
            Factor::Cyclic(q) => powers.push((prime_divisors(q), q)),
            _ => others.push((factor.rank(), std::cmp::Reverse(factor.to_string()))),
        }
    }
    powers.sort_unstable();
    let mut cyclic: Vec<BigUint> = Vec::new();
    for of_one_prime in powers.chunk_by(|a, b| a.0 == b.0) {
        cyclic.resize(cyclic.len().max(of_one_prime.len()), 1u8.into());
        cyclic.iter_mut().zip(of_one_prime.iter().rev()).for_each(|(n, &(_, q))| *n *= q);
    }
    // GAP writes the cyclic factors descending, unless other factors follow them.
    if !others.is_empty() {
        cyclic.reverse();
    }
    let others = others.into_iter().sorted().map(|(_, name)| name.0);
    cyclic.iter().map(|n| format!("C{n}")).chain(others).join(" x ")
}
