//! Seeded random algebras. A seed gives the same algebra in every version and on every machine, so
//! the generator is written out here rather than taken from a crate that may change its stream.

use crate::algebra::{Algebra, Element, Labels, Operation};
use crate::context::Context;
use crate::error::Result;
use crate::limits;

/// The generator SplitMix64 of Steele, Lea and Flood.
pub(super) struct SplitMix(pub(super) u64);

impl SplitMix {
    /// A number below `bound`, uniform to within `bound / 2^64`.
    pub(super) fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        ((u128::from(mix(self.0)) * bound as u128) >> 64) as usize
    }
}

/// A bijection in which each bit of the result depends on every bit of `z`.
#[inline]
pub(super) fn mix(z: u64) -> u64 {
    let z = (z ^ z >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ z >> 31
}

/// An algebra on `1..=size` with one operation for each arity, whose values are independent and
/// uniform.
pub fn random_algebra(
    size: usize,
    arities: &[usize],
    seed: u64,
    context: &Context,
) -> Result<Algebra> {
    let labels = Labels::numbered(1, size)?;
    for &arity in arities {
        limits::table_len(size, arity)?;
    }
    let mut random = SplitMix(seed);
    let mut counts = [0; limits::ARITY + 1];
    let operation = |&arity: &usize| {
        let name = Operation::default_name(arity, counts[arity]);
        counts[arity] += 1;
        Operation::from_fn(name, arity, size, context, |_| random.below(size) as Element)
    };
    Algebra::new(labels, arities.iter().map(operation).collect::<Result<_>>()?)
}

/// An isomorphic copy on the same labels, by a uniformly random bijection.
pub fn shuffled(algebra: &Algebra, seed: u64, context: &Context) -> Result<Algebra> {
    let mut random = SplitMix(seed);
    let mut sources: Vec<Element> = algebra.elements().collect();
    let mut images = sources.clone();
    for x in (0..sources.len()).rev() {
        sources.swap(x, random.below(x + 1));
        images[usize::from(sources[x])] = x as Element;
    }
    algebra.induced(algebra.labels().clone(), &sources, &images, context)
}
