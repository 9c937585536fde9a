//! Names a group past the library, if each of its direct factors has a name.
//!
//! A table is decomposed completely. A permutation group is first split into factors on disjoint
//! points. From each, the symmetric and alternating factors are taken in whichever action. An abelian
//! rest is read from the orders of its subgroups of powers, and any other is listed if it is small.

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::name::{self, Factor};
use super::splitting::Splitting;
use super::{LARGEST_SMALL_GROUP, Structure, disjoint, group_id, remak, tabulate_permutations};
use crate::algebra::Labels;
use crate::arithmetic::prime_divisors;
use crate::context::Context;
use crate::error::Result;
use crate::group::{GroupTable, Permutation, PermutationGroup, Subgroup};

/// The most elements of a permutation group that are listed.
const LISTED: usize = 5040;

/// The directly indecomposable factors, if all have names.
type Factors = Option<Vec<Factor>>;

pub(super) fn of_permutations(group: &PermutationGroup, context: &Context) -> Result<Structure> {
    let mut factors = giants(group);
    if factors.is_none() {
        let parts = disjoint::factors(group, context)?;
        let named = parts.iter().map(|part| permutation_factors(part, context).transpose());
        let named: Option<Result<Vec<_>>> = named.collect();
        factors = named.transpose()?.map(|factors| factors.concat());
    }
    Ok(structure(factors, group.order().clone()))
}

pub(super) fn of_table(table: &GroupTable, context: &Context) -> Result<Structure> {
    Ok(structure(table_factors(table, context)?, table.order().into()))
}

fn structure(factors: Factors, order: BigUint) -> Structure {
    factors.map_or(Structure::Unnamed(order), |all| Structure::Named(name::of_product(&all)))
}

/// The factors of a group that has all the permutations of its orbits, or the even ones of one orbit.
fn giants(group: &PermutationGroup) -> Factors {
    let orbits = group.orbits().block_sizes().filter(|&n| n > 1).collect_vec();
    // The order divides the product of the factorials, so it is enough to reach that.
    let reaches = |order: &BigUint| {
        let mut bound = BigUint::one();
        orbits.iter().flat_map(|&n| 2..=n).all(|factor| {
            bound *= factor;
            bound <= *order
        })
    };
    let symmetric = |&n: &usize| if n == 2 { Factor::Cyclic(2) } else { Factor::Symmetric(n) };
    match orbits[..] {
        _ if reaches(group.order()) => Some(orbits.iter().map(symmetric).collect()),
        [n] if n > 3 && reaches(&(group.order() * 2u8)) => Some(vec![Factor::Alternating(n)]),
        _ => None,
    }
}

fn permutation_factors(group: &PermutationGroup, context: &Context) -> Result<Factors> {
    if let Some(factors) = giants(group) {
        return Ok(Some(factors));
    }
    let (mut factors, mut splitting) = (Vec::new(), Splitting::new(group));
    while !commute(&splitting.generators, context)? {
        let is_small = splitting.order <= LARGEST_SMALL_GROUP.into();
        if !is_small && let Some(factor) = splitting.split_off(context)? {
            factors.push(factor);
        } else if splitting.order <= LISTED.into() {
            let table = tabulate_permutations(group.degree(), &splitting.generators, context)?;
            return Ok(table_factors(&table, context)?.map(|rest| [factors, rest].concat()));
        } else {
            return Ok(None);
        }
    }
    factors.extend(cyclic_factors(group, &splitting.generators, &splitting.order, context)?);
    Ok(Some(factors))
}

fn table_factors(table: &GroupTable, context: &Context) -> Result<Factors> {
    let (cyclic, others) = remak::factors(table, context)?;
    let mut factors = cyclic.into_iter().map(Factor::Cyclic).collect_vec();
    for subgroup in &others {
        let Some(factor) = indecomposable(table, subgroup, context)? else { return Ok(None) };
        factors.push(factor);
    }
    Ok(Some(factors))
}

/// The name of a subgroup that is directly indecomposable and not abelian.
fn indecomposable(
    table: &GroupTable,
    group: &Subgroup,
    context: &Context,
) -> Result<Option<Factor>> {
    let regular = PermutationGroup::regular(table, group, Labels::numbered(1, group.order())?);
    if group.order() <= LARGEST_SMALL_GROUP {
        let (order, number) = group_id(&regular, context)?;
        return Ok(Some(Factor::small(order, number)));
    }
    match dihedral_or_quaternion(table, group) {
        None => Splitting::new(&regular).split_off(context),
        factor => Ok(factor),
    }
}

/// Both have a cyclic subgroup of index 2, which each element outside it inverts.
fn dihedral_or_quaternion(table: &GroupTable, group: &Subgroup) -> Option<Factor> {
    let (order, half) = (group.order(), group.order() / 2);
    let (primes, is_root) = (prime_divisors(half), |x, n| table.power(x, n) == table.identity);
    let r = group
        .elements()
        .find(|&r| is_root(r, half) && !primes.iter().any(|p| is_root(r, half / p)))?;
    let rotations = table.span([r]);
    let s = group.elements().find(|&s| !rotations.contains(s))?;
    if table.conjugate(r, s) != table.inverse(r) {
        None
    } else if is_root(s, 2) {
        Some(Factor::Dihedral(order))
    } else {
        order.is_power_of_two().then_some(Factor::Quaternion(order))
    }
}

fn commute(generators: &[Permutation], context: &Context) -> Result<bool> {
    for (index, g) in generators.iter().enumerate() {
        context.check()?;
        if !generators[..index].iter().all(|h| g.commutes_with(h)) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The cyclic factors of an abelian subgroup of `group`.
fn cyclic_factors(
    group: &PermutationGroup,
    generators: &[Permutation],
    order: &BigUint,
    context: &Context,
) -> Result<Vec<Factor>> {
    let lengths = generators.iter().flat_map(Permutation::cycles).map(|cycle| cycle.len()).unique();
    let mut factors = Vec::new();
    for p in lengths.flat_map(prime_divisors).unique() {
        // The pth powers of the p^k-th powers have index p^r, where r factors are divisible by p^(k+1).
        let (mut powers, mut order, mut orders) = (generators.to_vec(), order.clone(), Vec::new());
        while (&order % p).is_zero() {
            powers = powers.iter().map(|g| g.turn_cycles(|_| p)).collect();
            let subgroup = PermutationGroup::new(group.labels().clone(), powers.clone(), context)?;
            for rank in 0.. {
                if order == *subgroup.order() {
                    break;
                }
                order /= p;
                match orders.get_mut(rank) {
                    Some(q) => *q *= p,
                    None => orders.push(p),
                }
            }
        }
        factors.extend(orders.into_iter().map(Factor::Cyclic));
    }
    Ok(factors)
}
