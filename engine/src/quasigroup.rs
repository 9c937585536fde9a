//! Recognises an operation whose table is a Latin square, in one pass. With such an operation the
//! congruences permute, and a proper subuniverse has at most half of the elements.

use crate::algebra::Algebra;
use crate::context::Context;
use crate::error::Result;

/// Whether some binary operation makes the algebra a quasigroup.
pub(crate) fn has_reduct(algebra: &Algebra, context: &Context) -> Result<bool> {
    let size = algebra.size();
    'operations: for f in algebra.operations().iter().filter(|f| f.arity() == 2) {
        let (mut in_row, mut in_column) = (vec![size; size], vec![size; size]);
        for x in 0..size {
            context.check()?;
            for y in 0..size {
                let [xy, yx] = [x * size + y, y * size + x].map(|at| usize::from(f.table()[at]));
                if in_row[xy] == x || in_column[yx] == x {
                    continue 'operations;
                }
                (in_row[xy], in_column[yx]) = (x, x);
            }
        }
        return Ok(true);
    }
    Ok(false)
}
