//! The elements that semigroups are generated from. Each is a *word* of fixed length, in a normal
//! form, and its [`Shape`] says how words are multiplied and spelled.

pub(crate) mod bipartition;
mod matrix;
pub(crate) mod relation;

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;
pub use matrix::FieldElement;
use num_bigint::BigUint;

use super::{Transformation, Word, partial_map, spell_list};
use crate::algebra::{Element, Label, Labels};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::field::Field;
use crate::limits;

#[derive(Clone)]
pub(crate) enum Kind {
    /// Maps, perhaps partial, that fix the points past their degree.
    Transformations,
    /// Injective maps that are undefined past their degree.
    PartialPermutations,
    Bipartitions,
    BooleanMatrices,
    PartitionedRelations,
    Matrices(Arc<Field>),
}

/// A kind of element on so many points, or with so many rows.
#[derive(Clone)]
pub(crate) struct Shape {
    pub(crate) kind: Kind,
    pub(crate) degree: usize,
}

impl Shape {
    pub(crate) fn identity(&self) -> Word {
        let n = self.degree;
        match &self.kind {
            Kind::Transformations | Kind::PartialPermutations => partial_map::identity(n),
            Kind::Bipartitions => (0..n as u16).chain(0..n as u16).collect(),
            Kind::BooleanMatrices => relation::from_fn(n, |x, y| x == y),
            Kind::PartitionedRelations => relation::from_fn(2 * n, |x, y| x.abs_diff(y) == n),
            Kind::Matrices(_) => (0..n * n).map(|at| at.is_multiple_of(n + 1).into()).collect(),
        }
    }

    /// A function that writes the product of two words into a third.
    pub(crate) fn multiplier(&self) -> impl FnMut(&[u16], &[u16], &mut [u16]) + '_ {
        let mut scratch = Vec::new();
        move |a, b, product| match &self.kind {
            Kind::Transformations | Kind::PartialPermutations => {
                partial_map::compose(a, b, product);
            }
            Kind::Bipartitions => bipartition::stack(a, b, product, &mut scratch),
            Kind::BooleanMatrices => relation::compose(self.degree, a, b, product),
            Kind::PartitionedRelations => relation::alternate(a, b, product),
            Kind::Matrices(field) => matrix::multiply(field, self.degree, a, b, product),
        }
    }

    pub(crate) fn spell(&self, word: &[u16]) -> String {
        match &self.kind {
            Kind::Transformations | Kind::PartialPermutations => spell_list(word),
            Kind::Bipartitions => bipartition::spell(word),
            Kind::BooleanMatrices => relation::spell_matrix(self.degree, word),
            Kind::PartitionedRelations => relation::spell_partitioned(word),
            Kind::Matrices(field) => matrix::spell(field, self.degree, word),
        }
    }

    /// The word of a label, in which spaces and the order of a bipartition's blocks are free.
    pub(crate) fn parse(&self, text: &str) -> Option<Word> {
        let parts = Label::from(text.replace(' ', "").replace('−', "-")).parts()?;
        let rows = || parts.iter().map(Label::parts).collect::<Option<Vec<_>>>();
        let kind = self.kind.clone();
        let element = match &kind {
            Kind::Transformations | Kind::PartialPermutations if text.starts_with('[') => {
                let word: Word = integers(&parts)?;
                let shape = Self { kind, degree: word.len() };
                Concrete { shape, word }
            }
            Kind::Transformations | Kind::PartialPermutations => return None,
            Kind::Bipartitions => {
                let blocks = rows()?.iter().map(|row| integers(row)).collect::<Option<Vec<_>>>()?;
                Concrete::bipartition(&blocks).ok()?
            }
            Kind::BooleanMatrices => {
                let bit = |x: &Label| [0, 1].iter().position(|&bit| *x == bit.into());
                let row = |row: &Vec<Label>| row.iter().map(|x| Some(bit(x)? == 1)).collect();
                Concrete::boolean_matrix(&rows()?.iter().map(row).collect::<Option<Vec<_>>>()?)
                    .ok()?
            }
            Kind::PartitionedRelations => {
                return relation::parse_partitioned(self.degree, &rows()?);
            }
            Kind::Matrices(field) => return matrix::parse(field, self.degree, &rows()?),
        };
        self.fit(&element)
    }

    /// The word of an element in this shape, if it has one.
    pub(crate) fn fit(&self, element: &Concrete) -> Option<Word> {
        let (n, word) = (self.degree, &element.word);
        let padded = |rest: &dyn Fn(usize) -> u16| {
            let image = |x: usize| word.get(x).copied().unwrap_or_else(|| rest(x));
            let is_inside = (0..n).all(|x| usize::from(image(x)) <= n);
            let is_plain = (n..word.len()).all(|x| image(x) == rest(x));
            (is_inside && is_plain).then(|| (0..n).map(image).collect())
        };
        match (&self.kind, &element.shape.kind) {
            (Kind::Transformations, Kind::Transformations) => padded(&|x| x as u16 + 1),
            (Kind::PartialPermutations, Kind::PartialPermutations) => padded(&|_| 0),
            // A permutation is a partial permutation too, and that is a partial transformation.
            (Kind::PartialPermutations, Kind::Transformations) => {
                padded(&|x| x as u16 + 1).filter(|word: &Word| word.iter().all_unique())
            }
            (Kind::Transformations, Kind::PartialPermutations) => padded(&|_| 0),
            _ if n != element.shape.degree => None,
            (Kind::Matrices(field), Kind::Matrices(other)) => {
                word.iter().map(|&x| Some(field.embed(x.into(), other)? as u16)).collect()
            }
            (Kind::Bipartitions, Kind::Bipartitions)
            | (Kind::BooleanMatrices, Kind::BooleanMatrices)
            | (Kind::PartitionedRelations, Kind::PartitionedRelations) => Some(word.clone()),
            _ => None,
        }
    }

    /// The least shape that holds all the elements, and their words in it.
    pub(crate) fn common(elements: &[&Concrete]) -> Result<(Self, Vec<Word>)> {
        let is_partial = |x: &&&Concrete| matches!(x.shape.kind, Kind::PartialPermutations);
        let field_size = |x: &&&Concrete| match &x.shape.kind {
            Kind::Matrices(field) => field.size(),
            _ => 0,
        };
        let model = (elements.iter().find(is_partial))
            .or_else(|| elements.iter().rev().max_by_key(field_size))
            .ok_or_else(|| Error::invalid("a semigroup needs at least one generator"))?;
        let mut shape = model.shape.clone();
        if let Kind::Transformations | Kind::PartialPermutations = shape.kind {
            shape.degree = elements.iter().map(|x| x.shape.degree).fold(1, usize::max);
        }
        let fit = |x: &&Concrete| {
            shape.fit(x).ok_or_else(|| {
                let (a, b) = (model.described(), x.described());
                Error::invalid(format!("{a} and {b} have no product"))
            })
        };
        let words = elements.iter().map(fit).try_collect()?;
        Ok((shape, words))
    }
}

fn integers<T: TryFrom<i64>>(labels: &[Label]) -> Option<Vec<T>> {
    let integer = |label: &Label| match label {
        Label::Integer(number) => T::try_from(*number).ok(),
        Label::Text(_) => None,
    };
    labels.iter().map(integer).collect()
}

/// A transformation, a partial permutation, a bipartition, or a square matrix over the Booleans or
/// a finite field. It displays as the label that it has in a semigroup. Products read from left to
/// right.
///
/// ```
/// use congrua_engine::semigroup::Concrete;
///
/// let shift = Concrete::partial_permutation(&[(0, 1), (1, 2)])?;
/// assert_eq!(shift.then(&shift)?.to_string(), "[3,0,0]");
/// let hook = Concrete::bipartition(&[vec![1, 2], vec![-1, -2]])?;
/// assert_eq!(hook.then(&hook)?, hook);
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone)]
pub struct Concrete {
    pub(crate) shape: Shape,
    pub(crate) word: Word,
}

impl Concrete {
    /// The injective map with these pairs of a point and its image. They are numbered from 0 here,
    /// and from 1 in its label and in errors.
    pub fn partial_permutation(pairs: &[(Element, Element)]) -> Result<Self> {
        let pairs = pairs.iter().map(|&(x, y)| (usize::from(x) + 1, usize::from(y) + 1));
        let degree = pairs.clone().map(|(x, y)| x.max(y)).fold(1, usize::max);
        check_degree(degree, limits::ELEMENTS)?;
        let (mut word, mut sources) = (vec![0; degree], vec![0; degree]);
        for (x, y) in pairs {
            if std::mem::replace(&mut word[x - 1], y as u16) != 0 {
                return Err(Error::invalid(format!("the point {x} is given two images")));
            }
            if let other @ 1.. = std::mem::replace(&mut sources[y - 1], x) {
                let message = format!("{other} and {x} both have the image {y}");
                return Err(Error::invalid(message).with_hint("a partial permutation is injective"));
            }
        }
        Ok(Self { shape: Shape { kind: Kind::PartialPermutations, degree }, word })
    }

    /// The partition of the points 1 to n and -1 to -n into these blocks.
    pub fn bipartition(blocks: &[Vec<i64>]) -> Result<Self> {
        let word = bipartition::from_blocks(blocks)?;
        Ok(Self { shape: Shape { kind: Kind::Bipartitions, degree: word.len() / 2 }, word })
    }

    /// The Boolean matrix with these rows.
    pub fn boolean_matrix(rows: &[Vec<bool>]) -> Result<Self> {
        let degree = check_square(rows)?;
        let word = relation::from_fn(degree, |x, y| rows[x][y]);
        Ok(Self { shape: Shape { kind: Kind::BooleanMatrices, degree }, word })
    }

    /// The kind with its article, as in "a bipartition".
    pub fn noun(&self) -> &'static str {
        match self.shape.kind {
            Kind::Transformations => "a transformation",
            Kind::PartialPermutations => "a partial permutation",
            Kind::Bipartitions => "a bipartition",
            Kind::BooleanMatrices => "a Boolean matrix",
            Kind::PartitionedRelations => "a partitioned binary relation",
            Kind::Matrices(_) => "a matrix",
        }
    }

    fn described(&self) -> String {
        let (noun, n) = (self.noun(), self.shape.degree);
        match &self.shape.kind {
            Kind::Transformations | Kind::PartialPermutations => noun.to_owned(),
            Kind::Matrices(field) => format!("a {n} by {n} matrix over GF({})", field.size()),
            _ => format!("{noun} of degree {n}"),
        }
    }

    /// For a map, the image of each point below its degree.
    pub fn images(&self) -> Option<Vec<Option<Element>>> {
        let is_map = matches!(self.shape.kind, Kind::Transformations | Kind::PartialPermutations);
        is_map.then(|| self.word.iter().map(|y| y.checked_sub(1)).collect())
    }

    /// For a matrix over a field, the size of that.
    pub fn field_size(&self) -> Option<usize> {
        if let Kind::Matrices(field) = &self.shape.kind { Some(field.size()) } else { None }
    }

    /// Whether it is a map that is undefined past its degree.
    pub fn is_partial_permutation(&self) -> bool {
        matches!(self.shape.kind, Kind::PartialPermutations)
    }

    /// The element that has it as its label, in a table of elements of its kind.
    pub fn find_among(&self, labels: &Labels) -> Option<Element> {
        if self.images().is_none() {
            return labels.find(&self.to_string());
        }
        let shape = Shape { degree: labels.get(0).parts()?.len(), ..self.shape.clone() };
        labels.position(&spell_list(shape.fit(self)?).into())
    }

    /// This element followed by `other`, if they are of one kind and degree.
    pub fn then(&self, other: &Self) -> Result<Self> {
        let (shape, words) = Shape::common(&[self, other])?;
        let mut word = words[0].clone();
        shape.multiplier()(&words[0], &words[1], &mut word);
        Ok(Self { shape, word })
    }

    /// A power of it, by repeated squaring.
    pub fn power(&self, exponent: &BigUint, context: &Context) -> Result<Self> {
        let mut power = Self { shape: self.shape.clone(), word: self.shape.identity() };
        for bit in (0..exponent.bits()).rev() {
            context.check()?;
            power = power.then(&power)?;
            if exponent.bit(bit) {
                power = power.then(self)?;
            }
        }
        Ok(power)
    }

    /// Its inverse in the inverse monoid of its kind. Partial permutations have one, and so do the
    /// bipartitions whose blocks all have upper and lower points, or are those of a partial
    /// permutation.
    pub fn inverse(&self) -> Option<Self> {
        let word = match self.shape.kind {
            Kind::Transformations if self.word.contains(&0) => return None,
            Kind::Transformations | Kind::PartialPermutations => partial_map::inverse(&self.word)?,
            Kind::Bipartitions => bipartition::inverse(&self.word)?,
            _ => return None,
        };
        Some(Self { shape: self.shape.clone(), word })
    }
}

fn check_degree(degree: usize, limit: usize) -> Result<()> {
    if degree > limit {
        let message = format!("this element has the degree {degree}, and the limit is {limit}");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(())
}

/// The number of rows of a square matrix.
fn check_square<T>(rows: &[Vec<T>]) -> Result<usize> {
    let n = rows.len();
    match rows.iter().position(|row| row.len() != n) {
        None if n == 0 => Err(Error::invalid("a matrix needs at least one row")),
        None => Ok(n),
        Some(row) => {
            let (number, len) = (row + 1, rows[row].len());
            let message =
                format!("the matrix must be {n} by {n}, and row {number} has length {len}");
            Err(Error::invalid(message))
        }
    }
}

impl From<&Transformation> for Concrete {
    fn from(map: &Transformation) -> Self {
        let word: Word = map.images().iter().map(|y| y + 1).collect();
        Self { shape: Shape { kind: Kind::Transformations, degree: word.len() }, word }
    }
}

/// Maps are equal whatever their degrees, and matrices whatever their fields.
impl PartialEq for Concrete {
    fn eq(&self, other: &Self) -> bool {
        self.noun() == other.noun()
            && Shape::common(&[self, other]).is_ok_and(|(_, words)| words[0] == words[1])
    }
}

impl fmt::Display for Concrete {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.shape.spell(&self.word))
    }
}

impl fmt::Debug for Concrete {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {self}", self.noun())
    }
}
