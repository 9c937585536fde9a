//! Recognises a group: its number in the library up to order 100, and its name.

mod alternating_factor;
mod disjoint;
mod fingerprint;
mod large;
mod name;
mod remak;
mod splitting;
mod symmetric_factor;
#[cfg(test)]
mod tests;

use std::fmt;

use num_bigint::BigUint;

use super::library::{self, LARGEST_SMALL_GROUP, within_library};
use super::{GroupTable, Permutation, PermutationGroup};
use crate::algebra::Algebra;
use crate::context::Context;
use crate::error::Result;
use crate::semigroup::{CayleyGraph, partial_map};

/// A group in either of its forms. References to both convert into this.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum AnyGroup<'a> {
    /// An algebra with a group's multiplication, and perhaps its identity, inverse and divisions.
    Algebra(&'a Algebra),
    /// A permutation group.
    Permutations(&'a PermutationGroup),
}

impl<'a> From<&'a Algebra> for AnyGroup<'a> {
    fn from(algebra: &'a Algebra) -> Self {
        Self::Algebra(algebra)
    }
}

impl<'a> From<&'a PermutationGroup> for AnyGroup<'a> {
    fn from(group: &'a PermutationGroup) -> Self {
        Self::Permutations(group)
    }
}

/// What is known of a group's isomorphism type. It prints as the name, or as a sentence that gives
/// the order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Structure {
    /// A name in GAP's notation, such as `C2 x S4`. Different groups may share one.
    Named(String),
    /// A group of this order, for which no name was found.
    Unnamed(BigUint),
}

impl fmt::Display for Structure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Named(name) => f.write_str(name),
            Self::Unnamed(order) => write!(f, "a group of order {order}, with no name in Congrua"),
        }
    }
}

/// The order and the number of the small group that is isomorphic to this one.
///
/// ```
/// use congrua_engine::Context;
/// use congrua_engine::catalogue::symmetric_group;
/// use congrua_engine::group::{group_id, structure};
///
/// let context = Context::new();
/// let group = symmetric_group(4, &context)?;
/// assert_eq!(group_id(&group, &context)?, (24, 12));
/// assert_eq!(structure(&group.power(2, &context)?, &context)?.to_string(), "S4 x S4");
/// # Ok::<(), congrua_engine::Error>(())
/// ```
pub fn group_id<'a>(group: impl Into<AnyGroup<'a>>, context: &Context) -> Result<(usize, usize)> {
    let table = match group.into() {
        AnyGroup::Algebra(algebra) => GroupTable::new(algebra, context)?,
        AnyGroup::Permutations(group) => {
            let order = within_library(group.order())?;
            if library::entries(order).len() == 1 {
                return Ok((order, 1));
            }
            tabulate_permutations(group.degree(), group.generators(), context)?
        }
    };
    let order = within_library(&table.order().into())?;
    Ok((order, fingerprint::number(&table)))
}

/// The name of a group. Past [`LARGEST_SMALL_GROUP`], the direct products of abelian, symmetric,
/// alternating, dihedral, generalised quaternion and small groups have names. A name is always
/// proved. Of a permutation group, at most 5,040 elements are listed at a time, so a factor of the
/// last three kinds can be missed in a larger group where it shares its points with other factors.
pub fn structure<'a>(group: impl Into<AnyGroup<'a>>, context: &Context) -> Result<Structure> {
    let is_large =
        |order: &BigUint| usize::try_from(order).map_or(true, |n| n > LARGEST_SMALL_GROUP);
    match group.into() {
        AnyGroup::Permutations(group) if is_large(group.order()) => {
            large::of_permutations(group, context)
        }
        AnyGroup::Algebra(algebra) if algebra.size() > LARGEST_SMALL_GROUP => {
            large::of_table(&GroupTable::new(algebra, context)?, context)
        }
        group => {
            let (order, number) = group_id(group, context)?;
            Ok(Structure::Named(library::entries(order)[number - 1].name.to_owned()))
        }
    }
}

fn tabulate_permutations(
    degree: usize,
    generators: &[Permutation],
    context: &Context,
) -> Result<GroupTable> {
    let images = |g: &Permutation| g.images().iter().map(|x| x + 1).collect();
    tabulate(degree, generators.iter().map(images), context)
}

/// The table of the group that image lists, numbered from 1, generate.
fn tabulate(
    degree: usize,
    generators: impl IntoIterator<Item = Vec<u16>>,
    context: &Context,
) -> Result<GroupTable> {
    let identity = Some(partial_map::identity(degree));
    let graph = CayleyGraph::new(identity, generators, partial_map::compose, context)?;
    Ok(GroupTable::trusted(graph.into_product(context)?))
}
