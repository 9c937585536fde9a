//! Direct and subdirect decompositions. A factor is given as the congruence to divide by.
//!
//! An algebra is split by one factor pair after another, until no factor has any. The lattice of
//! congruences is never built.
//!
//! ```
//! use congrua_engine::{Algebra, Context, Labels, Operation, decomposition};
//!
//! let context = Context::new();
//! let sum = Operation::from_fn("+", 2, 12, &context, |xs| (xs[0] + xs[1]) % 12)?;
//! let group = Algebra::new(Labels::numbered(0, 12)?, vec![sum])?;
//! let factors = decomposition::direct(&group, &context)?;
//! assert_eq!(factors.iter().map(|theta| theta.block_count()).collect::<Vec<_>>(), [3, 4]);
//! # Ok::<(), congrua_engine::Error>(())
//! ```

mod distributive;
mod factor_pairs;
mod grid;
mod layout;
mod subdirect;
#[cfg(test)]
mod tests;
mod uniform;
mod weights;

pub use factor_pairs::FactorPairs;
pub(crate) use subdirect::separating;
pub use subdirect::subdirect;

use crate::algebra::Algebra;
use crate::congruence::quotient;
use crate::context::Context;
use crate::enumeration::Enumeration;
use crate::error::Result;
use crate::partition::Partition;

type Pair = (Partition, Partition);

/// Congruences whose quotients are directly indecomposable and have the algebra as their direct
/// product, the smallest quotient first. The one-element algebra is the product of none. In general
/// an algebra has several such decompositions, and this is one of them.
pub fn direct(algebra: &Algebra, context: &Context) -> Result<Vec<Partition>> {
    let mut factors = Vec::new();
    let mut waiting = vec![(algebra.clone(), algebra.elements().collect::<Vec<_>>())];
    while let Some((factor, projection)) = waiting.pop() {
        let Some(pair) = FactorPairs::new(&factor).first(context)? else {
            factors.extend((factor.size() > 1).then(|| Partition::kernel(projection)));
            continue;
        };
        for theta in <[Partition; 2]>::from(pair) {
            let blocks = theta.block_indices();
            let projection = projection.iter().map(|&x| blocks[usize::from(x)]).collect();
            waiting.push((quotient(&factor, &theta, context)?, projection));
        }
    }
    Ok(smallest_first(factors))
}

fn smallest_first(mut factors: Vec<Partition>) -> Vec<Partition> {
    factors.sort_by_cached_key(|theta| (theta.block_count(), theta.clone()));
    factors
}
