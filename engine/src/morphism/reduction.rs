//! Three ways to trade a hard count of homomorphisms for easier ones.
//!
//! | where | the maps from `A` to `B` are |
//! |---|---|
//! | an operation of `B` is constant or a projection | those from the quotient of `A` in which it is too |
//! | `B` is a direct product | the pairs of maps into its factors |
//! | `A` has few congruences | the embeddings of its quotients |
//!
//! Embeddings prune far better than other maps, and those onto all of `B` are isomorphisms, which
//! take no search over images at all.

use std::ops::RangeInclusive;

use crate::algebra::{Algebra, Element};
use crate::congruence;
use crate::context::Context;
use crate::decomposition::FactorPairs;
use crate::error::Result;
use crate::partition::{Partition, UnionFind};

/// The most congruences for which the maps are counted kernel by kernel.
const FEW_CONGRUENCES: usize = 32;

/// A proper quotient of the source through which every map to the target goes, if the target's
/// trivial operations force one.
pub(super) fn collapse(
    source: &Algebra,
    target: &Algebra,
    context: &Context,
) -> Result<Option<Algebra>> {
    let size = source.size();
    let mut forest = UnionFind::new(&Partition::identity(size));
    for (f, g) in source.pair(target, context)? {
        // The value must be like the argument with this stride in the table, or like the first value.
        let place = (0..g.arity()).find(|&place| g.is_projection(place));
        let stride = place.map(|place| size.pow(place as u32));
        if stride.is_some() || g.is_constant() {
            for (index, &value) in f.table().iter().enumerate() {
                context.check()?;
                forest
                    .union(value, stride.map_or(f.table()[0], |at| (index / at % size) as Element));
            }
        }
    }
    let pairs: Vec<_> = forest.into_partition().spanning_pairs().collect();
    if pairs.is_empty() {
        return Ok(None);
    }
    congruence::quotient(source, &congruence::generated(source, &pairs, context)?, context)
        .map(Some)
}

/// Two factors whose direct product is the algebra, if such are easy to find.
pub(super) fn factors(algebra: &Algebra, context: &Context) -> Result<Option<[Algebra; 2]>> {
    let Some((one, other)) = FactorPairs::new(algebra).easy(context)? else { return Ok(None) };
    let [one, other] = [one, other].map(|kernel| congruence::quotient(algebra, &kernel, context));
    Ok(Some([one?, other?]))
}

/// The congruences with so many blocks, the coarsest first, if there are few congruences in all.
pub(super) fn kernels(
    algebra: &Algebra,
    blocks: RangeInclusive<usize>,
    context: &Context,
) -> Result<Option<Vec<Partition>>> {
    Ok(congruence::all_if_few(algebra, FEW_CONGRUENCES, context)?.map(|mut kernels| {
        kernels.retain(|kernel| blocks.contains(&kernel.block_count()));
        kernels.sort_by_key(Partition::block_count);
        kernels
    }))
}
