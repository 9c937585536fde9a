//! Residue rings and finite fields, with the operations `+` and `*`.

use super::sizes::admit;
use super::tables::{binary, wrap};
use crate::algebra::{Algebra, Labels};
use crate::context::Context;
use crate::error::Result;
use crate::field::Field;

/// The residues `0..n`.
pub fn integers_mod(n: usize, context: &Context) -> Result<Algebra> {
    let sum = binary("+", n, context, |x, y| wrap(x + y, n))?;
    let product = binary("*", n, context, |x, y| (x as u32 * y as u32 % n as u32) as usize)?;
    Algebra::new(Labels::numbered(0, n)?, vec![sum, product])
}

/// The field of `q` elements. They are residues, or polynomials in a root `a` of the Conway
/// polynomial.
pub fn galois_field(q: usize, context: &Context) -> Result<Algebra> {
    let field = Field::new(admit(q, context)?, context)?;
    let sum = binary("+", q, context, |x, y| field.add(x, y))?;
    let product = binary("*", q, context, |x, y| field.multiply(x, y))?;
    Algebra::new(Labels::new((0..q).map(|x| field.label(x)))?, vec![sum, product])
}
