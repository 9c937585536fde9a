//! Names a permutation group of any order if it is a direct product of abelian and symmetric groups,
//! in whichever action. The symmetric factors are split off one at a time, and the abelian rest is
//! read from the orders of its subgroups of powers. No element is listed.

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::Structure;
use super::symmetric_factor::{self, Splitting, power};
use crate::arithmetic::prime_divisors;
use crate::context::Context;
use crate::error::Result;
use crate::group::{Permutation, PermutationGroup};

pub(super) fn structure(group: &PermutationGroup, context: &Context) -> Result<Structure> {
    let orbits: Vec<usize> = group.orbits().blocks().iter().map(Vec::len).collect();
    let (mut cyclic, mut symmetric) = (Vec::new(), Vec::new());
    if permutes_orbits_freely(group.order(), &orbits) {
        cyclic.extend(orbits.iter().filter(|&&n| n == 2).map(|&n| n.into()));
        symmetric.extend(orbits.iter().filter(|&&n| n > 2));
    } else {
        let mut splitting = Splitting::new(group);
        while !commute(&splitting.generators, context)? {
            match splitting.split_off(context)? {
                Some(n) => symmetric.push(n),
                None => return Ok(Structure::Unnamed(group.order().clone())),
            }
        }
        cyclic = invariant_factors(group, &splitting.generators, &splitting.order, context)?;
    }
    // GAP writes the cyclic factors descending, unless other factors follow them.
    if !symmetric.is_empty() {
        cyclic.reverse();
    }
    symmetric.sort_unstable();
    let cyclic = cyclic.iter().map(|n| format!("C{n}"));
    Ok(Structure::Named(cyclic.chain(symmetric.iter().map(|n| format!("S{n}"))).join(" x ")))
}

/// Whether the order is the product of the factorials of the orbits' lengths, which it divides.
fn permutes_orbits_freely(order: &BigUint, orbits: &[usize]) -> bool {
    let mut bound = BigUint::one();
    orbits.iter().flat_map(|&n| 2..=n).all(|factor| {
        bound *= factor;
        bound <= *order
    })
}

fn commute(generators: &[Permutation], context: &Context) -> Result<bool> {
    for (index, g) in generators.iter().enumerate() {
        context.check()?;
        if !generators[..index].iter().all(|h| symmetric_factor::commute(g, h)) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The orders of the cyclic factors of an abelian subgroup of `group`, each a multiple of the next.
fn invariant_factors(
    group: &PermutationGroup,
    generators: &[Permutation],
    order: &BigUint,
    context: &Context,
) -> Result<Vec<BigUint>> {
    let lengths = generators.iter().flat_map(Permutation::cycles).map(|cycle| cycle.len()).unique();
    let mut factors: Vec<BigUint> = Vec::new();
    for p in lengths.flat_map(prime_divisors).unique() {
        // The pth powers of the p^k-th powers have index p^r, where r factors are divisible by p^(k+1).
        let (mut powers, mut order) = (generators.to_vec(), order.clone());
        while (&order % p).is_zero() {
            powers = powers.iter().map(|g| power(g, p)).collect();
            let subgroup = PermutationGroup::new(group.labels().clone(), powers.clone(), context)?;
            for rank in 0.. {
                if order == *subgroup.order() {
                    break;
                }
                order /= p;
                match factors.get_mut(rank) {
                    Some(factor) => *factor *= p,
                    None => factors.push(p.into()),
                }
            }
        }
    }
    Ok(factors)
}
