//! Which elements are likely to generate an algebra, and which must, each in one pass over its
//! tables; and a generating set of a semigroup, in one product for each element and generator.

use std::cmp::Reverse;

use super::{Algebra, Element, Operation, next_tuple};
use crate::context::Context;
use crate::error::Result;

/// The elements, with the best generators first: those that are no value at all, then those with
/// the most varied rows under `product`. Among units, one with many powers generates much; among
/// others, one with few has few possible images.
pub(crate) fn likely_generators(
    size: usize,
    operations: &[&Operation],
    product: Option<&Operation>,
    context: &Context,
) -> Result<Vec<Element>> {
    let mut occurrences = vec![0usize; size];
    for values in operations.iter().flat_map(|f| f.table().chunks(1 << 16)) {
        context.check()?;
        for &value in values {
            occurrences[usize::from(value)] += 1;
        }
    }
    let mut merits = vec![(Reverse(0), 0); size];
    if let Some(product) = product {
        let (mut in_row, mut is_power) = (vec![usize::MAX; size], vec![usize::MAX; size]);
        for (x, row) in product.table().chunks(size).enumerate() {
            context.check()?;
            let is_new = |seen: &mut [usize], y: usize| std::mem::replace(&mut seen[y], x) != x;
            let rank = row.iter().filter(|&&y| is_new(&mut in_row, usize::from(y))).count();
            let powers = std::iter::successors(Some(x), |&power| Some(usize::from(row[power])));
            let powers = powers.take_while(|&power| is_new(&mut is_power, power)).count();
            merits[x] = (Reverse(rank), if rank == size { size - powers } else { powers });
        }
    }
    let mut elements: Vec<_> = (0..size as Element).collect();
    elements.sort_by_key(|&x| {
        let occurrences = occurrences[usize::from(x)];
        (occurrences > 0, merits[usize::from(x)], occurrences)
    });
    Ok(elements)
}

/// The elements that no operation makes from others. Every generating set holds them.
pub(crate) fn indecomposables(algebra: &Algebra, context: &Context) -> Result<Vec<Element>> {
    let mut derived = vec![false; algebra.size()];
    for f in algebra.operations() {
        let mut tuple = vec![0; f.arity()];
        for values in f.table().chunks(1 << 16) {
            context.check()?;
            for value in values {
                let derived = &mut derived[usize::from(*value)];
                *derived = *derived || !tuple.contains(value);
                next_tuple(&mut tuple, f.size());
            }
        }
    }
    Ok(algebra.elements().filter(|&x| !derived[usize::from(x)]).collect())
}

/// Each of the candidates that is no product `((g h) ...) k` of the earlier ones, unless there are
/// more than `most`. `is_new` marks an element, and says whether it was unmarked.
pub(crate) fn greedy_generators<T: Copy>(
    candidates: impl IntoIterator<Item = T>,
    most: usize,
    times: impl Fn(T, T) -> T,
    mut is_new: impl FnMut(T) -> bool,
    context: &Context,
) -> Result<Option<Vec<T>>> {
    let (mut generators, mut reached) = (Vec::new(), Vec::new());
    for candidate in candidates {
        if !is_new(candidate) {
            continue;
        } else if generators.len() == most {
            return Ok(None);
        }
        let (old, mut next) = (reached.len(), 0);
        generators.push(candidate);
        reached.push(candidate);
        while let Some(&x) = reached.get(next) {
            // The earlier elements have met the earlier generators.
            let unmet = &generators[if next < old { generators.len() - 1 } else { 0 }..];
            if next % 256 == 0 {
                context.check()?;
            }
            reached.extend(unmet.iter().map(|&g| times(x, g)).filter(|&y| is_new(y)));
            next += 1;
        }
    }
    Ok(Some(generators))
}
