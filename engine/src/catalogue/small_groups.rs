//! The groups of small order, numbered as in the SmallGrp library.

use super::transformations;
use crate::algebra::Algebra;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::group::library::{self, within_library};

/// The number of groups of an order, up to isomorphism.
pub fn small_group_count(order: usize) -> Result<usize> {
    if order == 0 {
        return Err(Error::invalid("a group has at least one element"));
    }
    Ok(library::entries(within_library(&order.into())?).len())
}

/// The group that GAP calls `SmallGroup(order, number)`, as permutations.
pub fn small_group(order: usize, number: usize, context: &Context) -> Result<Algebra> {
    let count = small_group_count(order)?;
    if !(1..=count).contains(&number) {
        let known = match count {
            1 => format!("the only group of order {order} is number 1"),
            _ => format!("the groups of order {order} are numbered from 1 to {count}"),
        };
        return Err(Error::invalid(format!("there is no group [{order}, {number}]: {known}")));
    }
    let (degree, generators) = library::entries(order)[number - 1].generators();
    transformations::group(degree, generators, context)
}
