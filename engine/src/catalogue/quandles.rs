//! Quandles, with the one operation `*`, which is distributive over itself on the right.

use super::tables::{binary, wrap};
use crate::algebra::{Algebra, Element, Labels};
use crate::context::Context;
use crate::error::Result;
use crate::group::GroupTable;

/// The residues `0..n`, with `x * y = 2y - x`.
pub fn dihedral_quandle(n: usize, context: &Context) -> Result<Algebra> {
    let reflect = binary("*", n, context, |x, y| wrap(wrap(2 * y, n) + n - x, n))?;
    Algebra::new(Labels::numbered(0, n)?, vec![reflect])
}

/// The elements of an algebra that is a group, with `x * y = y^-1 x y`.
pub fn conjugation_quandle(group: &Algebra, context: &Context) -> Result<Algebra> {
    let table = GroupTable::new(group, context)?;
    let conjugate = |x, y| table.conjugate(x as Element, y as Element).into();
    Algebra::new(group.labels().clone(), vec![binary("*", group.size(), context, conjugate)?])
}
