//! The subalgebra on listed tuples of a direct product that is too large to hold.
//!
//! Each entry of each table is computed coordinate by coordinate and looked up among the tuples.
//! For `m` tuples of `w` coordinates, an operation of arity `k` takes about `k w m^k` steps.

use rustc_hash::FxHashMap;

use crate::algebra::{Algebra, Element, Labels, Operation};
use crate::context::Context;
use crate::error::{Error, Result};

/// The algebra whose element `i` is `tuples[i]`, with the first factor's names for the operations.
/// Coordinate `c` lies in `factors[coordinates[c]]`. Panics unless there is a factor, and every
/// tuple is in the product.
pub(crate) fn subproduct(
    factors: &[Algebra],
    coordinates: &[usize],
    tuples: &[Vec<Element>],
    context: &Context,
) -> Result<Algebra> {
    let labels = Labels::numbered(0, tuples.len())?;
    let positions: FxHashMap<&[Element], Element> =
        tuples.iter().map(Vec::as_slice).zip(0..Element::MAX).collect();
    if positions.len() < tuples.len() {
        return Err(Error::invalid("an element is listed twice"));
    }
    let first = &factors[0];
    let paired = factors.iter().map(|factor| first.paired_operations(factor));
    let paired = paired.collect::<Result<Vec<_>>>()?;
    let operations = first.operations().iter().enumerate().map(|(index, f)| {
        let mut value = Vec::new();
        Operation::try_from_fn(f.name(), f.arity(), tuples.len(), context, |arguments| {
            context.check()?;
            value.clear();
            value.extend(coordinates.iter().enumerate().map(|(coordinate, &factor)| {
                let g = paired[factor][index].1;
                let digits = arguments.iter().map(|&x| tuples[usize::from(x)][coordinate]);
                g.table()[digits.fold(0, |entry, x| entry * g.size() + usize::from(x))]
            }));
            let unclosed =
                || Error::invalid(format!("the universe is not closed under {}", f.name()));
            positions.get(&value[..]).copied().ok_or_else(unclosed)
        })
    });
    Algebra::new(labels, operations.collect::<Result<_>>()?)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::{subalgebra, testing};

    proptest! {
        #![proptest_config(testing::config(200))]

        #[test]
        fn it_is_the_subalgebra_of_the_whole_product(
            arities in testing::signatures(),
            coordinates in prop::collection::vec(0..2usize, 1..4),
            is_closed: bool,
            seed: u64,
        ) {
            let (context, mut rng) = (Context::new(), fastrand::Rng::with_seed(seed));
            let factors = [2, 3].map(|size| testing::algebra(size, &arities, rng.u64(..)));
            let each: Vec<Algebra> = coordinates.iter().map(|&at| factors[at].clone()).collect();
            let whole = Algebra::product(&each, &context).unwrap();
            let mut elements = rng.choose_multiple(whole.elements(), 2);
            if is_closed {
                elements = subalgebra::generated(&whole, &elements, &context).unwrap();
            }
            rng.shuffle(&mut elements);
            // The last coordinate varies fastest.
            let tuple = |&x: &Element| {
                let digit = |at: usize| {
                    let stride: usize = each[at + 1..].iter().map(Algebra::size).product();
                    (usize::from(x) / stride % each[at].size()) as Element
                };
                (0..each.len()).map(digit).collect()
            };
            let tuples: Vec<Vec<Element>> = elements.iter().map(tuple).collect();
            let numbers = Labels::numbered(0, tuples.len()).unwrap();
            let plain = whole.subalgebra(&elements, &context).and_then(|part| part.relabelled(numbers));
            prop_assert_eq!(subproduct(&factors, &coordinates, &tuples, &context).ok(), plain.ok());
        }
    }
}
