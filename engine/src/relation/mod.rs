//! Relations, and structures: algebras with relations.
//!
//! A relation is a table of bits, one for each tuple. An [`Algebra`](crate::Algebra) never holds one,
//! so no code that loops over operations can drop it unawares.

mod construction;
mod partial;
mod structure;

use std::sync::Arc;

use fixedbitset::FixedBitSet;
pub use partial::PartialStructure;
pub(crate) use partial::PartialTable;
pub use structure::Structure;

use crate::algebra::{Element, next_tuple};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::limits;
use crate::signature::Symbol;

/// A named relation of any arity on the elements `0..size`. Cloning and renaming share the table.
///
/// ```
/// use congrua_engine::{Context, Relation};
///
/// let path = Relation::from_tuples("E", 2, 3, [[0, 1], [1, 2]], &Context::new())?;
/// assert!(path.contains(&[0, 1]) && !path.contains(&[1, 0]));
/// assert_eq!(path.tuples().last(), Some(vec![1, 2]));
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Relation {
    symbol: Symbol,
    size: usize,
    /// In the order of an operation's table: the last argument varies fastest.
    table: Arc<FixedBitSet>,
}

impl Relation {
    /// The relation that holds of just these tuples, which may repeat.
    pub fn from_tuples(
        name: impl Into<Arc<str>>,
        arity: usize,
        size: usize,
        tuples: impl IntoIterator<Item = impl AsRef<[Element]>>,
        context: &Context,
    ) -> Result<Self> {
        let (name, mut table) = (name.into(), empty_table(arity, size, context)?);
        for tuple in tuples {
            context.check()?;
            let tuple = tuple.as_ref();
            if tuple.len() != arity || tuple.iter().any(|&x| usize::from(x) >= size) {
                let message = format!("{name} needs tuples of {arity} numbers below {size}");
                return Err(Error::invalid(message));
            }
            table.insert(position(tuple, size));
        }
        Ok(Self { symbol: Symbol { name, arity }, size, table: table.into() })
    }

    /// Tabulates a predicate, after checking the limits and the memory budget.
    pub fn from_fn(
        name: impl Into<Arc<str>>,
        arity: usize,
        size: usize,
        context: &Context,
        mut holds: impl FnMut(&[Element]) -> bool,
    ) -> Result<Self> {
        Self::try_from_fn(name, arity, size, context, |tuple| Ok(holds(tuple)))
    }

    /// The same as [`Self::from_fn`], for a predicate that can fail.
    pub fn try_from_fn<E: From<Error>>(
        name: impl Into<Arc<str>>,
        arity: usize,
        size: usize,
        context: &Context,
        mut holds: impl FnMut(&[Element]) -> std::result::Result<bool, E>,
    ) -> std::result::Result<Self, E> {
        let mut table = empty_table(arity, size, context)?;
        let tuple = &mut [0; limits::ARITY][..arity];
        for index in 0..table.len() {
            if index % 4096 == 0 {
                context.check()?;
            }
            table.set(index, holds(tuple)?);
            next_tuple(tuple, size);
        }
        Ok(Self { symbol: Symbol::new(name, arity), size, table: table.into() })
    }

    /// The caller vouches that there is one truth value for each tuple.
    pub(crate) fn from_table(
        symbol: Symbol,
        size: usize,
        truths: impl ExactSizeIterator<Item = bool>,
    ) -> Self {
        let mut table = FixedBitSet::with_capacity(truths.len());
        truths.enumerate().for_each(|(index, truth)| table.set(index, truth));
        Self { symbol, size, table: table.into() }
    }

    /// The same tuples under another name.
    pub fn renamed(&self, name: impl Into<Arc<str>>) -> Self {
        Self { symbol: Symbol::new(name, self.arity()), ..self.clone() }
    }

    /// Its name and arity.
    pub fn symbol(&self) -> &Symbol {
        &self.symbol
    }

    /// Its name, such as `<=`.
    pub fn name(&self) -> &str {
        self.symbol.name()
    }

    /// The length of its tuples.
    pub fn arity(&self) -> usize {
        self.symbol.arity
    }

    /// The number of elements that it is on.
    pub fn size(&self) -> usize {
        self.size
    }

    /// Whether it holds of a tuple. Panics unless that is `arity` elements.
    #[inline]
    pub fn contains(&self, tuple: &[Element]) -> bool {
        assert_eq!(tuple.len(), self.arity(), "wrong number of arguments");
        assert!(tuple.iter().all(|&x| usize::from(x) < self.size), "there is no such element");
        self.table.contains(position(tuple, self.size))
    }

    /// The number of its tuples.
    pub fn count(&self) -> usize {
        self.table.count_ones(..)
    }

    /// Its tuples, ascending.
    pub fn tuples(&self) -> impl Iterator<Item = Vec<Element>> + '_ {
        self.table.ones().map(|mut index| {
            let mut tuple = vec![0; self.arity()];
            for x in tuple.iter_mut().rev() {
                (*x, index) = ((index % self.size) as Element, index / self.size);
            }
            tuple
        })
    }

    /// The pairs of a binary relation, ascending.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        debug_assert_eq!(self.arity(), 2);
        self.table.ones().map(|index| (index / self.size, index % self.size))
    }

    /// Whether a binary relation holds of two numbers that are known to be elements.
    #[inline]
    pub(crate) fn relates(&self, x: usize, y: usize) -> bool {
        self.table.contains(x * self.size + y)
    }

    /// Whether it is binary, and has the reverse of each of its pairs.
    pub fn is_symmetric(&self) -> bool {
        self.arity() == 2 && self.pairs().all(|(x, y)| self.relates(y, x))
    }

    /// Its table with 1 for true and 0 for false.
    pub(crate) fn indicator(&self, context: &Context) -> Result<Vec<Element>> {
        context.reserve::<Element>(self.table.len(), "the table of a relation")?;
        let mut values = vec![0; self.table.len()];
        self.table.ones().for_each(|index| values[index] = 1);
        Ok(values)
    }

    /// The relation that holds of just the other tuples.
    pub(crate) fn complement(&self) -> Self {
        let mut table = (*self.table).clone();
        table.toggle_range(..);
        Self { table: table.into(), ..self.clone() }
    }
}

fn position(tuple: &[Element], size: usize) -> usize {
    tuple.iter().fold(0, |index, &x| index * size + usize::from(x))
}

fn empty_table(arity: usize, size: usize, context: &Context) -> Result<FixedBitSet> {
    let len = limits::table_len(size, arity)?;
    context.reserve::<u8>(len / 8, "the table of a relation")?;
    Ok(FixedBitSet::with_capacity(len))
}
