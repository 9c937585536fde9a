//! For the tests: an implicit lattice must answer as the built one does.

use std::fmt::Debug;

use itertools::Itertools;

use super::{FiniteLattice, Lattice};
use crate::context::Context;
use crate::error::Result;

/// Asks every question, about the ends and some twenty other nodes.
pub(crate) fn assert_same<L: FiniteLattice<Member: Debug + PartialEq>>(
    implicit: &L,
    built: &Lattice,
    member: impl Fn(usize) -> L::Member,
) -> Result<()> {
    let context = &Context::new();
    let members = |nodes: Vec<usize>| nodes.into_iter().map(&member).collect_vec();
    assert_eq!((implicit.bottom(context)?, implicit.top()), (member(0), member(built.top())));
    assert_eq!(implicit.is_distributive(context)?, built.is_distributive(context)?);
    assert_eq!(implicit.is_modular(context)?, built.is_modular(context)?);
    assert_eq!(implicit.join_irreducibles(context)?, members(built.join_irreducibles()));
    assert_eq!(implicit.meet_irreducibles(context)?, members(built.meet_irreducibles()));
    let nodes = (0..built.size()).step_by(built.size().div_ceil(20)).chain([built.top()]);
    for (a, b) in nodes.collect_vec().into_iter().circular_tuple_windows() {
        let (x, y) = (&member(a), &member(b));
        assert_eq!(implicit.rank(x, context)?, built.rank(a));
        assert_eq!(implicit.upper_covers(x, context)?, members(built.upper_covers(a).collect()));
        assert_eq!(implicit.lower_covers(x, context)?, members(built.lower_covers(a).collect()));
        assert_eq!(implicit.leq(x, y), built.leq(a, b));
        assert_eq!(implicit.join(x, y, context)?, member(built.join(a, b)));
        assert_eq!(implicit.meet(x, y), member(built.meet(a, b)));
    }
    Ok(())
}
