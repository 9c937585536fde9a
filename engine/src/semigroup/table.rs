//! The table of a semigroup, from the rows of its generators, at one look-up for each entry.

use crate::algebra::{Algebra, Element, Labels, Operation};
use crate::context::Context;
use crate::error::Result;
use crate::limits;

/// The table of an associative product. Only the rows of generators, taken in the order of
/// `candidates`, call it: the row of `g * x` is the row of `x`, read through the row of `g`.
pub(crate) fn tabulate(
    labels: Labels,
    candidates: impl Iterator<Item = usize>,
    product: impl Fn(usize, usize) -> Element,
    context: &Context,
) -> Result<Algebra> {
    let size = labels.len();
    context.reserve::<Element>(limits::table_len(size, 2)?, "the table")?;
    let (mut table, mut filled) = (vec![0; size * size], vec![false; size]);
    let (mut generators, mut reached) = (Vec::<Element>::new(), Vec::new());
    for candidate in candidates {
        if std::mem::replace(&mut filled[candidate], true) {
            continue;
        }
        for y in 0..size {
            table[candidate * size + y] = product(candidate, y);
        }
        let (old, mut next) = (reached.len(), 0);
        generators.push(candidate as Element);
        reached.push(candidate);
        while let Some(&x) = reached.get(next) {
            context.check()?;
            // The earlier generators have met the earlier elements.
            let unmet = if next < old { generators.len() - 1 } else { 0 };
            for g in generators[unmet..].iter().map(|&g| usize::from(g)) {
                let gx = usize::from(table[g * size + x]);
                if !std::mem::replace(&mut filled[gx], true) {
                    for y in 0..size {
                        table[gx * size + y] = table[g * size + usize::from(table[x * size + y])];
                    }
                    reached.push(gx);
                }
            }
            next += 1;
        }
    }
    Ok(Algebra::semigroup(labels, Operation::new("*", 2, size, table)?, generators))
}
