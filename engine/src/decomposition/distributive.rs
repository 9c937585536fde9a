//! Factor pairs where the congruence lattice is distributive. The factor congruences then form a
//! Boolean algebra, whose atoms are grown from the join-irreducibles, at a join for each pair of
//! those.

use super::Pair;
use crate::congruence::irreducibles::Irreducibles;
use crate::context::Context;
use crate::error::Result;
use crate::partition::Partition;

/// The minimal factor congruences, in a distributive congruence lattice. There, whatever lies below
/// one factor congruence is independent of whatever lies below its complement.
pub(super) fn least_factors(points: &Irreducibles, context: &Context) -> Result<Vec<Partition>> {
    let mut factors = Vec::new();
    let mut rest: Vec<usize> = (0..points.len()).collect();
    while let Some(point) = rest.pop() {
        let mut theta = points.join([point]);
        let mut tried = 0;
        // The remaining points are tried in a circle, until a whole round adds none.
        let mut next = 0;
        while tried < rest.len() {
            context.check()?;
            next = (next + 1) % rest.len();
            let point = points.join([rest[next]]);
            if theta.is_independent_of(&point) {
                tried += 1;
            } else {
                (theta, tried) = (theta.join(&point), 0);
                rest.swap_remove(next);
            }
        }
        factors.push(theta);
    }
    Ok(factors)
}

/// Each way to deal the factors into two hands, as the joins of the hands.
pub(super) fn complementary_joins(
    size: usize,
    factors: Vec<Partition>,
) -> impl Iterator<Item = Pair> {
    (1..1usize << factors.len().saturating_sub(1)).map(move |deal| {
        let mut hands = [Partition::identity(size), Partition::identity(size)];
        for (index, factor) in factors.iter().enumerate() {
            hands[deal >> index & 1] = hands[deal >> index & 1].join(factor);
        }
        hands.sort_by_key(|hand| std::cmp::Reverse(hand.block_count()));
        hands.into()
    })
}
