//! Sylow subgroups, by the proof of Sylow's theorems. A p-subgroup that is not maximal grows by an
//! element of its normaliser, and the others are the conjugates of the last. The cost is `n log² n`,
//! and then that of listing them.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::GroupTable;
use crate::algebra::Element;
use crate::arithmetic::prime_divisors;
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};

/// Past this, trial division would be slow.
const LARGEST_PRIME: usize = u32::MAX as usize;

pub(super) fn subgroups(
    group: &GroupTable,
    p: usize,
    context: &Context,
) -> Result<Vec<Vec<Element>>> {
    if p > LARGEST_PRIME {
        return Err(Error::new(
            ErrorKind::Limit,
            format!("the prime may be at most {LARGEST_PRIME}"),
        ));
    }
    if prime_divisors(p) != [p] {
        let primes = prime_divisors(group.order());
        let error = Error::invalid(format!("{p} is not a prime"));
        return Err(match primes[..] {
            [] => error,
            _ => {
                error.with_hint(format!("the order of the group has the prime divisors {primes:?}"))
            }
        });
    }
    let mut sylow = group.span([]);
    while let Some(x) = group.elements().find(|&x| {
        !sylow.contains(x) && sylow.contains(group.power(x, p)) && group.normalises(x, &sylow)
    }) {
        context.check()?;
        group.adjoin(&mut sylow, x);
    }
    let (mut found, mut pending) = (BTreeSet::new(), vec![sylow.elements().collect_vec()]);
    while let Some(subgroup) = pending.pop() {
        context.check()?;
        if !found.contains(&subgroup) {
            let under = |&g| subgroup.iter().map(|&x| group.conjugate(x, g)).sorted().collect();
            pending.extend(group.generators.iter().map(under));
            found.insert(subgroup);
        }
    }
    Ok(found.into_iter().collect())
}
