//! The term-condition commutator, centralisers and the series that they give.
//!
//! α *centralises* β *modulo* δ if `t(a, c) δ t(a, d)` implies `t(b, c) δ t(b, d)`, for each term
//! `t`, `a α b` and `c β d`. That takes one congruence of β as a subalgebra of A², as in Freese and
//! McKenzie. For an operation of arity `k` it costs `|β|^k` at worst, and about `|β|` for each
//! generator of a semigroup. Every partition that is passed here must be a congruence of the
//! algebra.
//!
//! ```
//! use congrua_engine::{Context, Partition, catalogue, commutator};
//!
//! let context = Context::new();
//! let (group, one) = (catalogue::symmetric_group(4, &context)?, Partition::full(24));
//! assert_eq!(commutator::commutator(&group, &one, &one, &context)?.block_count(), 2);
//! assert_eq!(commutator::derived_series(&group, &context)?.len(), 4);
//! # Ok::<(), congrua_engine::Error>(())
//! ```

mod delta;
mod square;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use delta::Delta;
pub(crate) use square::Square;

use crate::algebra::Algebra;
use crate::congruence::irreducibles::Irreducibles;
use crate::context::Context;
use crate::error::Result;
use crate::partition::Partition;

/// `[α, β]`: the least δ such that α centralises β modulo δ.
pub fn commutator(
    algebra: &Algebra,
    alpha: &Partition,
    beta: &Partition,
    context: &Context,
) -> Result<Partition> {
    let meet = alpha.meet(beta);
    if meet.is_identity() || algebra.semilattice_operation(context)?.is_some() {
        return Ok(meet);
    }
    Delta::new(&Square::new(algebra, beta, context)?, alpha).least_saturated(&meet, context)
}

/// Whether α centralises β modulo δ.
pub fn centralises(
    algebra: &Algebra,
    alpha: &Partition,
    beta: &Partition,
    delta: &Partition,
    context: &Context,
) -> Result<bool> {
    Delta::new(&Square::new(algebra, beta, context)?, alpha).saturates(delta, context)
}

/// `(δ : β)`: the greatest α that centralises β modulo δ. The centre is `(0 : 1)`.
pub fn centraliser(
    algebra: &Algebra,
    beta: &Partition,
    delta: &Partition,
    context: &Context,
) -> Result<Partition> {
    let square = Square::new(algebra, beta, context)?;
    let centralises = |alpha: &Partition| Delta::new(&square, alpha).saturates(delta, context);
    if centralises(&Partition::full(algebra.size()))? {
        return Ok(Partition::full(algebra.size()));
    }
    // It is the join of the join-irreducibles that centralise.
    let points = Irreducibles::of(algebra, context)?;
    let mut join = Partition::identity(algebra.size());
    for point in 0..points.len() {
        let is_inside = |point: usize| points.is_inside(point, join.representatives());
        if !is_inside(point)
            && points.below()[point].iter().all(|&lower| is_inside(lower as usize))
            && centralises(&points.join([point]))?
        {
            join = points.extended(&join, point);
        }
    }
    Ok(join)
}

/// `1, [1, 1], [[1, 1], [1, 1]], ...` until it repeats. It ends in 0 just if the algebra is
/// solvable.
pub fn derived_series(algebra: &Algebra, context: &Context) -> Result<Vec<Partition>> {
    series(Partition::full(algebra.size()), |theta| commutator(algebra, theta, theta, context))
}

/// `1, [1, 1], [1, [1, 1]], ...` until it repeats. It ends in 0 just if the algebra is nilpotent,
/// or left nilpotent where the commutator is not symmetric.
pub fn lower_central_series(algebra: &Algebra, context: &Context) -> Result<Vec<Partition>> {
    let one = Partition::full(algebra.size());
    series(one.clone(), |theta| commutator(algebra, &one, theta, context))
}

/// `0, (0 : 1), ((0 : 1) : 1), ...` until it repeats.
pub fn upper_central_series(algebra: &Algebra, context: &Context) -> Result<Vec<Partition>> {
    let one = Partition::full(algebra.size());
    series(Partition::identity(algebra.size()), |zeta| centraliser(algebra, &one, zeta, context))
}

fn series(
    first: Partition,
    next: impl Fn(&Partition) -> Result<Partition>,
) -> Result<Vec<Partition>> {
    let mut series = vec![first];
    loop {
        let term = next(&series[series.len() - 1])?;
        if series.last() == Some(&term) {
            return Ok(series);
        }
        series.push(term);
    }
}
