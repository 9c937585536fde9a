//! Seeded random algebras. A seed gives the same algebra in every version and on every machine.

use crate::algebra::{Algebra, Element, Labels, Operation};
use crate::context::Context;
use crate::error::Result;
use crate::limits;
use crate::relation::Structure;
use crate::split_mix::SplitMix;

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
    Ok(shuffled_structure(&algebra.clone().into(), seed, context)?.algebra().clone())
}

/// The same of a structure. A seed gives the same bijection for both.
pub fn shuffled_structure(
    structure: &Structure,
    seed: u64,
    context: &Context,
) -> Result<Structure> {
    let mut random = SplitMix(seed);
    let mut sources: Vec<Element> = structure.algebra().elements().collect();
    for x in (0..sources.len()).rev() {
        sources.swap(x, random.below(x + 1));
    }
    structure.reordered(structure.labels().clone(), &sources, context)
}
