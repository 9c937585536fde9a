//! What is too large to search, told before any work is done.

use super::clauses::{Clause, Clauses};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};

/// The most elements of a model that is searched for.
pub const MAX_SIZE: usize = 64;

/// The most cells in all the tables of a model, with those of the Skolem functions for `exists`.
pub const MAX_CELLS: usize = 1 << 20;

/// The most operation symbols and equations in all the instances of the axioms. An axiom with `k`
/// variables has `size^k` instances.
pub const MAX_GROUND_TERMS: usize = 1 << 25;

/// Refuses a size that no model of a search can have.
pub(super) fn check_size(size: usize) -> Result<()> {
    if size > MAX_SIZE {
        let message =
            format!("the search for models is limited to {MAX_SIZE} elements, not {size}");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    crate::limits::check_size(size)
}

/// Refuses what is past a limit or the memory budget.
pub(super) fn check(clauses: &Clauses, size: usize, context: &Context) -> Result<()> {
    for &arity in &clauses.arities[..clauses.symbols.len()] {
        crate::limits::table_len(1, arity)?;
    }
    let power = |exponent: usize| size.saturating_pow(exponent as u32);
    let cells =
        (0..clauses.kinds.len()).map(|f| clauses.cells(f, size)).fold(0, usize::saturating_add);
    if cells > MAX_CELLS {
        let arity = clauses.arities.iter().max().unwrap_or(&0);
        let message = format!(
            "the tables of a model of size {size} would pass the limit of {MAX_CELLS} cells: \
             the largest has {size}^{arity}"
        );
        return Err(Error::new(ErrorKind::Limit, message).with_hint("try a smaller size"));
    }
    let cost = |clause: &Clause| power(clause.variables).saturating_mul(clause.length());
    let terms = clauses.clauses.iter().map(cost).fold(0, usize::saturating_add);
    if terms > MAX_GROUND_TERMS {
        let variables = clauses.clauses.iter().max_by_key(|c| cost(c)).map_or(0, |c| c.variables);
        let message = format!(
            "at size {size} the axioms would pass the limit of {MAX_GROUND_TERMS} ground terms: \
             one has {variables} variables, and so {size}^{variables} instances"
        );
        return Err(Error::new(ErrorKind::Limit, message)
            .with_hint("try a smaller size, or axioms with fewer variables"));
    }
    context.reserve::<[u8; 64]>(terms + 2 * cells, "the instances of the axioms")
}
