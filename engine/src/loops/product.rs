//! Which operation of an algebra is its product, and which others only divide by it.

use itertools::Itertools;

use crate::algebra::{Algebra, Element, Operation, greedy_generators};
use crate::context::Context;
use crate::error::{Error, Result};

/// The product, with a note if some other binary operation is no division of it.
pub(crate) fn product<'a>(algebra: &'a Algebra, context: &Context) -> Result<&'a Operation> {
    let binary = || algebra.operations().iter().filter(|f| f.arity() == 2);
    let chosen =
        algebra.multiplication().or_else(|| binary().min_by_key(|f| is_named_as_division(f)));
    let Some(f) = chosen else {
        let message = format!("the signature {} has no binary operation", algebra.signature());
        return Err(Error::invalid(message).with_hint("a loop or a quandle needs a product"));
    };
    let mut ignored = Vec::new();
    for g in binary().filter(|g| g.name() != f.name()) {
        if !is_division(g, f, true, context)? && !is_division(g, f, false, context)? {
            ignored.push(g.name());
        }
    }
    if !ignored.is_empty() {
        let (f, ignored) = (f.name(), ignored.iter().join(" or "));
        context.note(format!("the product is taken to be {f}, and not {ignored}"));
    }
    Ok(f)
}

pub(crate) fn is_named_as_division(f: &Operation) -> bool {
    matches!(f.symbol().standard(), "\\" | "/" | "-")
}

/// Whether `g` is the left division of `f`, with `x * g(x, y) = y`, or else the right one, with
/// `g(x, y) * y = x`.
pub(crate) fn is_division(
    g: &Operation,
    f: &Operation,
    is_left: bool,
    context: &Context,
) -> Result<bool> {
    let all = 0..f.size() as Element;
    for x in all.clone() {
        context.check()?;
        let undoes = |y| match is_left {
            true => f.times(x, g.times(x, y)) == y,
            false => f.times(g.times(x, y), y) == x,
        };
        if !all.clone().all(undoes) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Elements of which every other is a product `((g h) ...) k` under `times`. A property that
/// products inherit need only be tested of these.
pub(crate) fn generators(
    size: usize,
    times: impl Fn(Element, Element) -> Element,
    context: &Context,
) -> Result<Vec<Element>> {
    let mut is_reached = vec![false; size];
    let is_new = |x: Element| !std::mem::replace(&mut is_reached[usize::from(x)], true);
    let found = greedy_generators(0..size as Element, usize::MAX, times, is_new, context)?;
    Ok(found.unwrap_or_default())
}
