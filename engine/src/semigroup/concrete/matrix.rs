//! Matrices over finite fields, and their entries. A word holds the entries row by row, and a label
//! lists the rows.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;

use super::{Concrete, Kind, Shape, check_square};
use crate::algebra::Label;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::semigroup::{Word, spell_list};

/// An element of a finite field. Its label is that which it has in
/// [`galois_field`](crate::catalogue::galois_field).
#[derive(Clone)]
pub struct FieldElement {
    field: Arc<Field>,
    value: usize,
}

impl FieldElement {
    /// The root `a` of the Conway polynomial of the field of `q` elements: GAP's `Z(q)`.
    pub fn primitive(q: usize, context: &Context) -> Result<Self> {
        let field = Arc::new(Field::new(q, context)?);
        Ok(Self { value: field.primitive_element(), field })
    }

    fn with(&self, value: usize) -> Self {
        Self { field: self.field.clone(), value }
    }

    /// The number of elements of its field.
    pub fn field_size(&self) -> usize {
        self.field.size()
    }

    /// The element of the same field that has a label. An integer is taken modulo the characteristic.
    pub fn labelled(&self, label: &Label) -> Option<Self> {
        find(&self.field, label).map(|value| self.with(value))
    }

    /// Its label.
    pub fn label(&self) -> Label {
        self.field.label(self.value)
    }

    /// Its exponent as a power of the primitive element, unless it is 0.
    pub fn logarithm(&self) -> Option<usize> {
        self.field.logarithm(self.value)
    }

    /// The same element in the field of `other`, if it lies there.
    pub fn beside(&self, other: &Self) -> Result<Self> {
        let value = other.field.embed(self.value, &self.field).ok_or_else(|| {
            Error::invalid(format!("{self} is not in GF({})", other.field_size()))
        })?;
        Ok(other.with(value))
    }

    /// The sum, in the larger of the two fields.
    pub fn plus(&self, other: &Self) -> Result<Self> {
        self.combine(other, Field::add)
    }

    /// The product, in the larger of the two fields.
    pub fn times(&self, other: &Self) -> Result<Self> {
        self.combine(other, Field::multiply)
    }

    fn combine(&self, other: &Self, operation: fn(&Field, usize, usize) -> usize) -> Result<Self> {
        let larger = if self.field_size() < other.field_size() { other } else { self };
        let (x, y) = (self.beside(larger)?.value, other.beside(larger)?.value);
        Ok(larger.with(operation(&larger.field, x, y)))
    }

    /// A power of it. 0 has no negative ones.
    pub fn power(&self, exponent: i64) -> Option<Self> {
        let Some(logarithm) = self.logarithm() else {
            return (exponent >= 0).then(|| self.with((exponent == 0).into()));
        };
        let exponent = exponent.rem_euclid(self.field_size() as i64 - 1) as usize;
        Some(self.with(self.field.power(logarithm * exponent)))
    }
}

/// As GAP writes it: `Z(4)^2` or `0*Z(4)`.
impl fmt::Display for FieldElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let q = self.field_size();
        match self.logarithm() {
            None => write!(f, "0*Z({q})"),
            Some(1) => write!(f, "Z({q})"),
            Some(exponent) => write!(f, "Z({q})^{exponent}"),
        }
    }
}

impl fmt::Debug for FieldElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Concrete {
    /// The matrix with these rows, over the largest field of its entries.
    pub fn matrix(rows: &[Vec<FieldElement>]) -> Result<Self> {
        let degree = check_square(rows)?;
        let largest = rows.iter().flatten().max_by_key(|x| x.field_size()).unwrap_or(&rows[0][0]);
        let entry = |x: &FieldElement| x.beside(largest).map(|x| x.value as u16);
        let word = rows.iter().flatten().map(entry).try_collect()?;
        Ok(Self { shape: Shape { kind: Kind::Matrices(largest.field.clone()), degree }, word })
    }
}

fn find(field: &Field, label: &Label) -> Option<usize> {
    match label {
        Label::Integer(number) => Some(number.rem_euclid(field.characteristic() as i64) as usize),
        Label::Text(_) => (0..field.size()).find(|&x| field.label(x) == *label),
    }
}

pub(super) fn multiply(field: &Field, n: usize, a: &[u16], b: &[u16], product: &mut [u16]) {
    let p = field.characteristic() as u64;
    for (results, row) in product.chunks_mut(n).zip(a.chunks(n)) {
        for (column, result) in results.iter_mut().enumerate() {
            let pairs = row.iter().zip(b[column..].iter().step_by(n));
            *result = if field.size() as u64 == p {
                (pairs.map(|(&x, &y)| u64::from(x) * u64::from(y)).sum::<u64>() % p) as u16
            } else {
                let terms = pairs.map(|(&x, &y)| field.multiply(x.into(), y.into()));
                terms.fold(0, |sum, term| field.add(sum, term)) as u16
            };
        }
    }
}

pub(super) fn spell(field: &Field, n: usize, word: &[u16]) -> String {
    let spell_row = |row: &[u16]| spell_list(row.iter().map(|&x| field.label(x.into())));
    spell_list(word.chunks(n).map(spell_row))
}

pub(super) fn parse(field: &Field, n: usize, rows: &[Vec<Label>]) -> Option<Word> {
    let entry = |label| find(field, label).filter(|&x| field.label(x) == *label);
    (check_square(rows).ok()? == n)
        .then(|| rows.iter().flatten().map(|label| Some(entry(label)? as u16)).collect())?
}
