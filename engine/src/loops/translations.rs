//! The translations of a product, which are the rows and the columns of its table, and the places
//! where one fails to be a permutation. Each search is one pass over the table.

use super::product::product;
use crate::algebra::{Algebra, Element, Operation};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::morphism::Map;

/// The side on which a translation multiplies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// `x -> a * x`, the row of `a`.
    Left,
    /// `x -> x * a`, the column of `a`.
    Right,
}

impl Side {
    /// The factors of the product by which `a` translates `x`.
    #[inline]
    pub(crate) fn factors(self, a: Element, x: Element) -> [Element; 2] {
        match self {
            Self::Left => [a, x],
            Self::Right => [x, a],
        }
    }

    /// The image of `x` under the translation by `a`.
    #[inline]
    pub(crate) fn translate(self, f: &Operation, a: Element, x: Element) -> Element {
        let [x, y] = self.factors(a, x);
        f.times(x, y)
    }

    pub(crate) fn images(self, f: &Operation, a: Element) -> Vec<Element> {
        (0..f.size() as Element).map(|x| self.translate(f, a, x)).collect()
    }

    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
        }
    }
}

/// The multiplication by `a` on one side. Panics if there is no such element.
pub fn translation(algebra: &Algebra, side: Side, a: Element, context: &Context) -> Result<Map> {
    assert!(usize::from(a) < algebra.size(), "there is no element {a}");
    Map::new(algebra, algebra, side.images(product(algebra, context)?, a))
}

/// The factors of two products in one row, or in one column, that have the same value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Repeat(pub [[Element; 2]; 2]);

impl Repeat {
    pub(crate) fn spell(self, algebra: &Algebra, f: &Operation) -> String {
        let [one, other] = self.0.map(|factors| algebra.spell(f, &factors));
        format!("{one} and {other} are both {}", algebra.label(f.apply(&self.0[0])))
    }

    pub(super) fn refusal(self, subject: &str, algebra: &Algebra, f: &Operation) -> Error {
        Error::invalid(format!("{subject} is not a quasigroup: {}", self.spell(algebra, f)))
    }
}

/// A repeat, unless all the translations on this side are permutations.
pub(crate) fn repeat(f: &Operation, side: Side, context: &Context) -> Result<Option<Repeat>> {
    // For each value, the last translation that gave it, and from what.
    let mut sources = vec![(Element::MAX, 0); f.size()];
    for a in 0..f.size() as Element {
        context.check()?;
        for x in 0..f.size() as Element {
            let source = &mut sources[usize::from(side.translate(f, a, x))];
            if source.0 == a {
                return Ok(Some(Repeat([side.factors(a, source.1), side.factors(a, x)])));
            }
            *source = (a, x);
        }
    }
    Ok(None)
}

/// A repeat, unless the table is a Latin square.
pub(crate) fn any_repeat(f: &Operation, context: &Context) -> Result<Option<Repeat>> {
    match repeat(f, Side::Left, context)? {
        None => repeat(f, Side::Right, context),
        found => Ok(found),
    }
}
