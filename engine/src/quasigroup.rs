//! Recognises an operation whose table is a Latin square, in one pass. With such an operation the
//! congruences permute, and a proper subuniverse has at most half of the elements.

use crate::algebra::{Algebra, Operation};
use crate::context::Context;
use crate::error::Result;

/// Whether some binary operation makes the algebra a quasigroup.
pub(crate) fn has_reduct(algebra: &Algebra, context: &Context) -> Result<bool> {
    for f in algebra.operations() {
        if is_latin(f, context)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether an operation is binary, and has each element once in each row and in each column.
pub(crate) fn is_latin(f: &Operation, context: &Context) -> Result<bool> {
    if f.arity() != 2 {
        return Ok(false);
    }
    let size = f.size();
    let (mut in_row, mut in_column) = (vec![size; size], vec![size; size]);
    for x in 0..size {
        context.check()?;
        for y in 0..size {
            let [xy, yx] = [x * size + y, y * size + x].map(|at| usize::from(f.table()[at]));
            if in_row[xy] == x || in_column[yx] == x {
                return Ok(false);
            }
            (in_row[xy], in_column[yx]) = (x, x);
        }
    }
    Ok(true)
}
