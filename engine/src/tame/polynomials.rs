//! The unary polynomials of an algebra at a few points, as a closure with the constants.

use itertools::Itertools;

use crate::algebra::{Algebra, Element};
use crate::closure::{Closure, Column, Factors, Projection};
use crate::context::Context;
use crate::error::Result;

pub(super) struct Polynomials<'a> {
    algebra: &'a Algebra,
    closure: Closure,
    projections: Vec<Projection>,
}

/// The values of the generators: the variable, and then each constant.
fn generators(algebra: &Algebra, x: Element) -> Vec<Element> {
    [x].into_iter().chain(algebra.elements()).collect()
}

impl<'a> Polynomials<'a> {
    pub(super) fn new(algebra: &'a Algebra, points: &[Element], context: &Context) -> Result<Self> {
        let columns = points
            .iter()
            .map(|&x| Column { factor: 0, generators: generators(algebra, x) })
            .collect_vec();
        let closure = Closure::new(
            &Factors::of(algebra, context)?,
            algebra.size() + 1,
            columns.clone(),
            context,
        )?;
        Ok(Self { algebra, projections: closure.projections(&columns, context)?, closure })
    }

    /// The first polynomial whose values at the points pass a test, as the image of each element.
    pub(super) fn find(
        mut self,
        context: &Context,
        mut is_wanted: impl FnMut(&[Element]) -> bool,
    ) -> Result<Option<Vec<Element>>> {
        let mut values = Vec::new();
        let row = self.closure.search(context, |closure, row| {
            values.clear();
            values.extend(self.projections.iter().map(|read| closure.value(row, read)));
            is_wanted(&values)
        })?;
        let Some(term) = row.map(|row| self.closure.term(row)) else { return Ok(None) };
        let mut values = generators(self.algebra, 0);
        let image = |x| {
            values[0] = x;
            context.check().and_then(|()| term.evaluate(self.algebra, &values))
        };
        self.algebra.elements().map(image).try_collect().map(Some)
    }
}
