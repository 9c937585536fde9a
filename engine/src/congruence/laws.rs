//! Permutability and meet-semidistributivity of the congruences of one algebra. Each takes a pass
//! over the pairs of join-irreducibles, and the lattice is not built.

use super::irreducibles::Irreducibles;
use crate::algebra::Algebra;
use crate::context::Context;
use crate::error::Result;
use crate::partition::Partition;

/// Two congruences that do not permute, if there are any. If the join-irreducibles
/// permute, so do their joins.
pub fn non_permuting(algebra: &Algebra, context: &Context) -> Result<Option<[Partition; 2]>> {
    let points = Irreducibles::of(algebra, context)?;
    for later in 0..points.len() {
        let beta = points.join([later]);
        for earlier in
            (0..later).filter(|&earlier| !points.is_inside(earlier, beta.representatives()))
        {
            context.check()?;
            let alpha = points.join([earlier]);
            if !alpha.permutes_with(&beta) {
                return Ok(Some([alpha, beta]));
            }
        }
    }
    Ok(None)
}

/// Congruences with `α ∧ β = α ∧ γ < α ∧ (β ∨ γ)`, if there are any. There are none if for each
/// join-irreducible α, some congruence is the greatest that holds the lower cover of α and not α.
pub(crate) fn non_semidistributive(
    algebra: &Algebra,
    context: &Context,
) -> Result<Option<[Partition; 3]>> {
    let points = Irreducibles::of(algebra, context)?;
    for alpha in 0..points.len() {
        let (lower, avoids) = (points.lower_cover(alpha), |theta: &Partition| {
            !points.is_inside(alpha, theta.representatives())
        });
        let mut beta = lower.clone();
        for point in 0..points.len() {
            if points.is_inside(point, beta.representatives()) {
                continue;
            }
            context.spend(algebra.size() as u64 / 2)?;
            let gamma = points.extended(&lower, point);
            match points.extended(&beta, point) {
                join if avoids(&join) => beta = join,
                _ if avoids(&gamma) => return Ok(Some([points.join([alpha]), beta, gamma])),
                _ => {}
            }
        }
    }
    Ok(None)
}
