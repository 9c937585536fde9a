//! Groups of `n` by `n` matrices over the field of `q` elements, and the elementary matrices that
//! generate them. A label lists the rows.

use std::sync::Arc;

use num_bigint::BigUint;

use super::sizes::{admit_degree, power};
use crate::algebra::Algebra;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::semigroup::concrete::{Kind, Shape};
use crate::semigroup::{Semigroup, Word};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Determinant {
    One,
    Unit,
    Any,
}

/// The invertible matrices.
pub fn general_linear_group(n: usize, q: usize, context: &Context) -> Result<Algebra> {
    linear_group(n, q, Determinant::Unit, context)
}

/// The matrices of determinant 1.
pub fn special_linear_group(n: usize, q: usize, context: &Context) -> Result<Algebra> {
    linear_group(n, q, Determinant::One, context)
}

/// The field of the entries, if there are such matrices.
pub(super) fn field(n: usize, q: usize, context: &Context) -> Result<Arc<Field>> {
    if n == 0 {
        return Err(Error::invalid("a matrix needs at least one row"));
    }
    Field::new(q, context).map(Arc::new)
}

fn linear_group(
    n: usize,
    q: usize,
    determinant: Determinant,
    context: &Context,
) -> Result<Algebra> {
    let shape = Shape { kind: Kind::Matrices(field(n, q, context)?), degree: n };
    let bases = |n| (0..n).map(|k| power(q, n) - power(q, k)).product::<BigUint>();
    admit_degree(
        n,
        |n| bases(n) / if determinant == Determinant::One { q - 1 } else { 1 },
        context,
    )?;
    let (identity, candidates) = (shape.identity(), elementary(&shape, determinant));
    Semigroup::of_words(shape, Some(identity), candidates, context)?.to_algebra(context)
}

/// Generators of the matrices of a shape: the identity with one entry changed.
pub(super) fn elementary(shape: &Shape, determinant: Determinant) -> Vec<Word> {
    let (Kind::Matrices(field), n) = (&shape.kind, shape.degree) else { return Vec::new() };
    let scaling = (determinant != Determinant::One).then_some((0, field.primitive_element()));
    let projection = (determinant == Determinant::Any).then_some((0, 0));
    // Commutators of these give the other places, and sums of these the other entries.
    let places = (0..n).filter(|_| n > 1).map(|row| row * n + (row + 1) % n);
    let basis = 0..field.size().ilog(field.characteristic()) as usize;
    let transvections = itertools::iproduct!(basis, places).map(|(k, at)| (at, field.power(k)));
    let changed = |(position, x): (usize, usize)| {
        let mut matrix = shape.identity();
        matrix[position] = x as u16;
        matrix
    };
    scaling.into_iter().chain(transvections).chain(projection).map(changed).collect()
}
