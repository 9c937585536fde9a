//! The questions that a finite lattice answers, whether or not its members are all in memory.

use super::Lattice;
use crate::context::Context;
use crate::error::Result;

/// A finite lattice. Every list is in the order in which a [`Lattice`] numbers its nodes, which is by
/// rank. Only where the ranks in a huge `Sub(A)` are too hard to find does a list go by the number of
/// join-irreducibles below each member. Whatever is passed as a member must be one.
///
/// ```
/// use congrua_engine::congruence::CongruenceOrder;
/// use congrua_engine::lattice::FiniteLattice;
/// use congrua_engine::{Context, catalogue};
///
/// let context = Context::new();
/// let con = CongruenceOrder::new(&catalogue::chain_lattice(100, &context)?);
/// assert_eq!(con.rank(&con.top(), &context)?, 99);
/// assert_eq!(con.lower_covers(&con.top(), &context)?.len(), 99);
/// # Ok::<(), congrua_engine::Error>(())
/// ```
pub trait FiniteLattice {
    /// What the lattice orders.
    type Member;

    /// The least member.
    fn bottom(&self, context: &Context) -> Result<Self::Member>;

    /// The greatest member.
    fn top(&self) -> Self::Member;

    /// Whether `a` is below or equal to `b`.
    fn leq(&self, a: &Self::Member, b: &Self::Member) -> bool;

    /// The least upper bound.
    fn join(&self, a: &Self::Member, b: &Self::Member, context: &Context) -> Result<Self::Member>;

    /// The greatest lower bound.
    fn meet(&self, a: &Self::Member, b: &Self::Member) -> Self::Member;

    /// The members directly above `x`.
    fn upper_covers(&self, x: &Self::Member, context: &Context) -> Result<Vec<Self::Member>>;

    /// The members directly below `x`.
    fn lower_covers(&self, x: &Self::Member, context: &Context) -> Result<Vec<Self::Member>>;

    /// The members with exactly one lower cover.
    fn join_irreducibles(&self, context: &Context) -> Result<Vec<Self::Member>>;

    /// The members with exactly one upper cover.
    fn meet_irreducibles(&self, context: &Context) -> Result<Vec<Self::Member>>;

    /// The number of steps in a longest chain from the bottom to `x`.
    fn rank(&self, x: &Self::Member, context: &Context) -> Result<usize>;

    /// Whether `a <= c` implies `a v (b ^ c) = (a v b) ^ c`.
    fn is_modular(&self, context: &Context) -> Result<bool>;

    /// Whether meets distribute over joins.
    fn is_distributive(&self, context: &Context) -> Result<bool>;
}

impl FiniteLattice for Lattice {
    type Member = usize;

    fn bottom(&self, _: &Context) -> Result<usize> {
        Ok(0)
    }

    fn top(&self) -> usize {
        self.top()
    }

    fn leq(&self, a: &usize, b: &usize) -> bool {
        self.leq(*a, *b)
    }

    fn join(&self, a: &usize, b: &usize, _: &Context) -> Result<usize> {
        Ok(self.join(*a, *b))
    }

    fn meet(&self, a: &usize, b: &usize) -> usize {
        self.meet(*a, *b)
    }

    fn upper_covers(&self, x: &usize, _: &Context) -> Result<Vec<usize>> {
        Ok(self.upper_covers(*x).collect())
    }

    fn lower_covers(&self, x: &usize, _: &Context) -> Result<Vec<usize>> {
        Ok(self.lower_covers(*x).collect())
    }

    fn join_irreducibles(&self, _: &Context) -> Result<Vec<usize>> {
        Ok(self.join_irreducibles())
    }

    fn meet_irreducibles(&self, _: &Context) -> Result<Vec<usize>> {
        Ok(self.meet_irreducibles())
    }

    fn rank(&self, x: &usize, _: &Context) -> Result<usize> {
        Ok(self.rank(*x))
    }

    fn is_modular(&self, context: &Context) -> Result<bool> {
        self.is_modular(context)
    }

    fn is_distributive(&self, context: &Context) -> Result<bool> {
        self.is_distributive(context)
    }
}
