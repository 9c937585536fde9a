//! The join-irreducible congruences of a large semigroup, from its Cayley graphs.
//!
//! The pair graph has `n² / 2` vertices however few the congruences are, while a climb through the
//! lattice costs about `n` for each congruence. So the climb goes first, for as many steps as the
//! table has taken to fill.

use super::pair_graph::{Principal, finest_first};
use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::error::Result;
use crate::semigroup::{LargeCongruenceLattice, Semigroup};

/// Up to this size, the pair graph is quick enough.
const SMALL: usize = 4096;

/// So many entries of a table are filled in the time of a step.
const ENTRIES: u64 = 8;

/// The join-irreducibles, the finest first, if this is a large semigroup and has few congruences.
pub(super) fn search(algebra: &Algebra, context: &Context) -> Result<Option<Vec<Principal>>> {
    let is_semigroup = matches!(algebra.operations(), [f] if f.semigroup_generators().is_some());
    if !is_semigroup || algebra.size() <= SMALL {
        return Ok(None);
    }
    let steps = (algebra.size() as u64).pow(2) / ENTRIES;
    context.attempt(steps, |context| points(algebra, context))
}

/// The join-irreducibles of any semigroup, read from its whole lattice.
pub(super) fn points(algebra: &Algebra, context: &Context) -> Result<Vec<Principal>> {
    let all = LargeCongruenceLattice::new(&Semigroup::of_algebra(algebra, context)?, context)?;
    let point = |&node: &usize| {
        let congruence = all.congruence(node, context)?.to_partition().expect("it has a table");
        let (a, b) = all.generators(node)[0];
        Ok(Principal { congruence, pair: (a as Element, b as Element), is_join: false })
    };
    all.lattice().join_irreducibles().iter().map(point).collect::<Result<_>>().map(finest_first)
}
