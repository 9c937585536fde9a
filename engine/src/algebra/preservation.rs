//! Whether a map preserves an operation, by one pass over its table.

use super::{Element, Operation, next_tuple};
use crate::context::Context;
use crate::error::Result;
use crate::limits;

/// The first entry of the table of `f`, with arguments from the subuniverse `domain`, at which
/// `images` does not carry `f` to `g`.
pub(crate) fn violation(
    f: &Operation,
    g: &Operation,
    domain: &[Element],
    images: &[Element],
    context: &Context,
) -> Result<Option<usize>> {
    let image = |x: Element| images[usize::from(x)];
    if f.arity() == 0 {
        return Ok((image(f.table()[0]) != g.table()[0]).then_some(0));
    }
    let tuple = &mut [0; limits::ARITY][1..f.arity()];
    for count in 1usize.. {
        let (start, image_start) = tuple.iter().fold((0, 0), |(ours, theirs), &index| {
            let x = domain[usize::from(index)];
            ((ours + usize::from(x)) * f.size(), (theirs + usize::from(image(x))) * g.size())
        });
        let (row, image_row) = (&f.table()[start..], &g.table()[image_start..]);
        let fails = |&&y: &&Element| image(row[usize::from(y)]) != image_row[usize::from(image(y))];
        if let Some(&y) = domain.iter().find(fails) {
            return Ok(Some(start + usize::from(y)));
        }
        if !next_tuple(tuple, domain.len()) {
            break;
        }
        if count % 64 == 0 {
            context.check()?;
        }
    }
    Ok(None)
}
