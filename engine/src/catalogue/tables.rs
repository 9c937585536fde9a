//! Tables from formulas.

use crate::algebra::{Element, Operation};
pub(super) use crate::arithmetic::{spell_power, wrap};
use crate::context::Context;
use crate::error::Result;
use crate::limits;

/// The binary operation on `0..size` with the given values.
pub(super) fn binary(
    name: &str,
    size: usize,
    context: &Context,
    value: impl Fn(usize, usize) -> usize,
) -> Result<Operation> {
    let len = limits::table_len(size, 2)?;
    context.reserve::<Element>(len, "the table")?;
    let mut table = Vec::with_capacity(len);
    for x in 0..size {
        context.check()?;
        table.extend((0..size).map(|y| value(x, y) as Element));
    }
    Operation::new(name, 2, size, table)
}
