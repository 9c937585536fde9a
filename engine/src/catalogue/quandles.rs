//! Quandles, with the one operation `*`, which is distributive over itself on the right.

use super::tables::{binary, wrap};
use crate::algebra::{Algebra, Labels};
use crate::context::Context;
use crate::error::Result;

/// The residues `0..n`, with `x * y = 2y - x`.
pub fn dihedral_quandle(n: usize, context: &Context) -> Result<Algebra> {
    let reflect = binary("*", n, context, |x, y| wrap(wrap(2 * y, n) + n - x, n))?;
    Algebra::new(Labels::numbered(0, n)?, vec![reflect])
}
