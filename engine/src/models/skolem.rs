//! A look ahead at the Skolem functions of existential axioms.
//!
//! A search that lists models never branches on a Skolem function, since a model would then come once
//! for each choice of it. Instead it asks at every node whether the Skolem functions can still be given
//! values on the named elements, and forgets those values. The question gets a fixed number of trials.

use super::decision::Cell;
use super::problem::Problem;
use super::propagation::Domains;
use super::set::{below, is_single, members, only};
use crate::context::Context;
use crate::error::Result;

const TRIALS: usize = 256;

/// False only if no completion of the tables has Skolem functions.
#[inline]
pub(super) fn may_exist(
    problem: &Problem,
    domains: &mut Domains,
    named: usize,
    context: &Context,
) -> Result<bool> {
    if problem.skolem_cells.is_empty() {
        return Ok(true);
    }
    let cells = problem.skolem_cells.partition_point(|cell| usize::from(cell.span) <= named);
    Trial { problem, domains, context, cells, left: TRIALS }.choose(named)
}

struct Trial<'a> {
    problem: &'a Problem,
    domains: &'a mut Domains,
    context: &'a Context,
    /// How many of the Skolem functions' cells are to be filled.
    cells: usize,
    left: usize,
}

impl Trial<'_> {
    fn choose(&mut self, named: usize) -> Result<bool> {
        let cells = self.problem.skolem_cells[..self.cells].iter();
        let open = cells.filter(|cell| !is_single(self.domains.of(cell.unknown)));
        let urgency = |cell: &&Cell| (cell.arity > 0, self.domains.of(cell.unknown).count_ones());
        let Some(cell) = open.min_by_key(urgency) else { return Ok(true) };
        let (mark, values) = (self.domains.mark(), self.domains.of(cell.unknown));
        // A fresh element is the likeliest value, since the fewest facts constrain it.
        let fresh = values & !below(named) & below((named + 1).min(64));
        for value in members(fresh).chain(members(values & below(named))) {
            let Some(left) = self.left.checked_sub(1) else { return Ok(true) };
            self.left = left;
            let found = self.domains.restrict(cell.unknown, only(value)).is_some()
                && self.domains.propagate(&self.problem.network, self.context)?
                && self.choose(named.max(value + 1))?;
            self.domains.undo(mark);
            if found {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
