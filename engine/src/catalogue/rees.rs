//! Rees matrix semigroups, with and without a zero.
//!
//! An element is a triple `(i,g,k)` of a row, an element of a group and a column, with
//! `(i,g,k) * (j,h,l) = (i, g P[k][j] h, l)`. So the sandwich matrix `P` has a row for each L-class
//! and a column for each R-class, as in GAP. Any semigroup may stand for the group.

use itertools::{Itertools, iproduct};
use num_bigint::BigUint;

use super::sizes::admit;
use crate::algebra::{Algebra, Element, Label, Labels};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::semigroup::{Semigroup, tabulate};

/// The Rees matrix semigroup of a group and a sandwich matrix. Panics unless the entries are elements.
pub fn rees_matrix_semigroup(
    group: &Algebra,
    matrix: &[Vec<Element>],
    context: &Context,
) -> Result<Algebra> {
    let matrix = matrix.iter().map(|row| row.iter().copied().map(Some).collect()).collect_vec();
    rees(group, &matrix, false, context)
}

/// The same with a zero, which is the last element. A product is zero where the entry is `None`.
pub fn rees_zero_matrix_semigroup(
    group: &Algebra,
    matrix: &[Vec<Option<Element>>],
    context: &Context,
) -> Result<Algebra> {
    rees(group, matrix, true, context)
}

fn rees(
    group: &Algebra,
    matrix: &[Vec<Option<Element>>],
    has_zero: bool,
    context: &Context,
) -> Result<Algebra> {
    let semigroup = Semigroup::of_algebra(group, context)?;
    let times = Semigroup::operation_of(group).expect("a semigroup has one");
    let (order, columns) = (semigroup.size(), matrix.len());
    let rows = matrix.first().map_or(0, Vec::len);
    if rows == 0 {
        return Err(Error::invalid("a sandwich matrix needs at least one entry"));
    }
    if let Some((row, number)) = matrix.iter().zip(1..).find(|(row, _)| row.len() != rows) {
        let len = row.len();
        return Err(Error::invalid(format!(
            "row 1 of the sandwich matrix has length {rows}, but row {number} has length {len}"
        )));
    }
    let size = admit(BigUint::from(rows) * order * columns + u8::from(has_zero), context)?;
    let triples = iproduct!(0..rows, group.elements(), 0..columns).collect_vec();
    let label = |&(i, g, k): &(usize, Element, usize)| {
        Label::from(format!("({},{},{})", i + 1, group.label(g), k + 1))
    };
    let labels =
        Labels::new(triples.iter().map(label).chain(has_zero.then_some(Label::Integer(0))))?;
    let product = |x: usize, y: usize| {
        let ((i, g, k), (j, h, l)) = (*triples.get(x)?, *triples.get(y)?);
        let middle = times.times(times.times(g, matrix[k][j]?), h);
        Some((i * order + usize::from(middle)) * columns + l)
    };
    // Elements along a diagonal reach the most rows and columns, so few others are needed.
    let diagonal =
        (0..rows.max(columns)).map(|k| (k % rows * order + k % order) * columns + k % columns);
    tabulate(
        labels,
        diagonal.chain(0..size),
        |x, y| product(x, y).unwrap_or(size - 1) as Element,
        context,
    )
}
