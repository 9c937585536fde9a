//! A finished closure, and its table when one is asked for.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::coordinates::Column;
use super::factors::Factors;
use super::growth::{Closure, Projection};
use crate::algebra::{Algebra, Element, Labels, Operation};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::limits;
use crate::term::TermGraph;

/// A subalgebra of a product, which holds no table. Its elements are numbered from 0 as they were
/// found, so the distinct generators come first. Cloning is cheap.
#[derive(Clone)]
pub struct Subproduct {
    closure: Arc<Closure>,
    /// The factor of each coordinate of its tuples, and how to read it.
    coordinates: Arc<[(usize, Projection)]>,
    /// For each column that is stored, a coordinate that has it.
    stored: Arc<[usize]>,
}

impl Subproduct {
    /// The subalgebra of a power that some tuples of one length generate.
    pub fn of_power(algebra: &Algebra, tuples: &[Vec<Element>], context: &Context) -> Result<Self> {
        let width = tuples.first().map_or(0, Vec::len);
        if tuples.iter().any(|tuple| tuple.len() != width) {
            return Err(Error::invalid("the tuples differ in length"));
        }
        if tuples.iter().flatten().any(|&x| usize::from(x) >= algebra.size()) {
            return Err(Error::invalid("a tuple holds something that is no element"));
        }
        let factors = Factors::of(algebra, context)?;
        Self::new(&factors, tuples.len(), columns(&vec![0; width], tuples), context)
    }

    /// The subalgebra that some generators give, of which each column has so many.
    pub(crate) fn new(
        factors: &Factors,
        generators: usize,
        columns: Vec<Column>,
        context: &Context,
    ) -> Result<Self> {
        let closure = Closure::new(factors, generators, columns.clone(), context)?;
        Self::close(closure, &columns, context)
    }

    /// Closes, and takes the stored columns for those of its tuples.
    pub(crate) fn from_closure(closure: Closure, context: &Context) -> Result<Self> {
        let columns = closure.columns().cloned().collect_vec();
        Self::close(closure, &columns, context)
    }

    fn close(mut closure: Closure, columns: &[Column], context: &Context) -> Result<Self> {
        closure.close(context)?;
        let factors = columns.iter().map(|column| column.factor);
        let coordinates = factors.zip(closure.projections(columns, context)?).collect();
        let positions: FxHashMap<&Column, usize> = columns.iter().zip(0..).collect();
        let stored = closure.columns().map(|column| positions[column]).collect();
        Ok(Self { closure: closure.into(), coordinates, stored })
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        self.closure.len() as usize
    }

    /// The coordinates of an element. Panics if there is no such element.
    pub fn tuple(&self, element: usize) -> Vec<Element> {
        self.coordinates.iter().map(|(_, read)| self.closure.value(element as u32, read)).collect()
    }

    /// The element with these coordinates, if there is one.
    pub fn position(&self, tuple: &[Element]) -> Option<usize> {
        let stored: Option<Vec<Element>> =
            self.stored.iter().map(|&at| tuple.get(at).copied()).collect();
        let element = self.closure.find(stored?.into_iter())? as usize;
        (self.tuple(element) == tuple).then_some(element)
    }

    /// A term in the generators that gives an element. It is a shortest one for the elements that
    /// were found first, and so for all of a small algebra. Panics if there is no such element.
    pub fn term(&self, element: usize) -> TermGraph {
        self.closure.term(element as u32)
    }

    /// The value of a term at the generators.
    pub fn evaluate(&self, term: &TermGraph) -> Result<usize> {
        let algebras = &self.closure.factors().algebras;
        let value = |column: &Column| term.evaluate(&algebras[column.factor], &column.generators);
        let values: Vec<Element> = self.closure.columns().map(value).try_collect()?;
        let element = self.closure.find(values.into_iter()).map(|row| row as usize);
        element.ok_or_else(|| Error::invalid("this term has no value here"))
    }

    /// The algebra with its tables, under one label for each element.
    pub fn to_algebra(&self, labels: Labels, context: &Context) -> Result<Algebra> {
        self.closure.to_algebra(labels, context)
    }

    /// Labels such as `(a,b)`, or numbers from 1 if those would not tell the tuples apart.
    pub fn tuple_labels(&self, context: &Context) -> Result<Labels> {
        limits::check_size(self.size())?;
        let algebras = &self.closure.factors().algebras;
        let factors = self.coordinates.iter().map(|&(factor, _)| algebras[factor].clone());
        let factors: Vec<Algebra> = factors.collect();
        let label = |element| {
            context.check()?;
            let parts = self.tuple(element).into_iter().zip(&factors).map(|(x, a)| a.label(x));
            Ok(format!("({})", parts.format(",")))
        };
        Labels::new((0..self.size()).map(label).collect::<Result<Vec<_>>>()?)
            .map(|labels| labels.with_factors(&factors))
            .or_else(|_| Labels::numbered(1, self.size()))
    }

    /// The algebra whose element `i` is `tuples[i]`, where coordinate `c` lies in
    /// `factors[coordinates[c]]`. Panics unless every tuple is in the product.
    #[cfg(feature = "formats")]
    pub(crate) fn listed(
        factors: &[Algebra],
        coordinates: &[usize],
        tuples: &[Vec<Element>],
        context: &Context,
    ) -> Result<Algebra> {
        let (labels, factors) =
            (Labels::numbered(0, tuples.len())?, Factors::new(factors, context)?);
        let closure = Closure::new(&factors, tuples.len(), columns(coordinates, tuples), context)?;
        if (closure.len() as usize) < tuples.len() {
            return Err(Error::invalid("an element is listed twice"));
        }
        closure.to_algebra(labels, context)
    }
}

fn columns(factors: &[usize], tuples: &[Vec<Element>]) -> Vec<Column> {
    let column = |(at, &factor): (usize, &usize)| Column {
        factor,
        generators: tuples.iter().map(|tuple| tuple[at]).collect(),
    };
    factors.iter().enumerate().map(column).collect()
}

impl Closure {
    /// The algebra on the rows so far, which must be closed.
    pub(crate) fn to_algebra(&self, labels: Labels, context: &Context) -> Result<Algebra> {
        let (size, algebras) = (self.len() as usize, &self.factors().algebras);
        let operation = |(symbol, f): (usize, &Operation)| {
            let unclosed =
                || Error::invalid(format!("the universe is not closed under {}", f.name()));
            let table = self.table(symbol, context)?.ok_or_else(unclosed)?;
            let parents: Vec<_> = algebras.iter().map(|a| &a.operations()[symbol]).collect();
            Ok(Operation::new(f.name(), f.arity(), size, table)?.inheriting(&parents))
        };
        self.factors().arities().try_for_each(|arity| limits::table_len(size, arity).map(drop))?;
        let operations = algebras[0].operations().iter().enumerate().map(operation);
        Algebra::new(labels, operations.collect::<Result<_>>()?)
    }
}

impl fmt::Debug for Subproduct {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Subproduct").field("size", &self.size()).finish_non_exhaustive()
    }
}
