//! One operation of an algebra, held as its table.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use super::Element;
use super::associativity::Associativity;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::limits;
use crate::signature::Symbol;

/// A named operation of any arity on the elements `0..size`. Cloning and renaming share the table,
/// and all that is known of it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Operation {
    symbol: Symbol,
    size: usize,
    table: Arc<Table>,
}

#[derive(Debug)]
struct Table {
    entries: Vec<Element>,
    associativity: OnceLock<Box<Associativity>>,
    /// Whether it was made from associative tables in a way that keeps the law.
    inherits_associativity: bool,
}

impl PartialEq for Table {
    fn eq(&self, other: &Self) -> bool {
        self.entries == other.entries
    }
}

impl Eq for Table {}

impl Hash for Table {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.entries.hash(state);
    }
}

impl Operation {
    /// An operation from its table, in which the last argument varies fastest.
    pub fn new(
        name: impl Into<Arc<str>>,
        arity: usize,
        size: usize,
        table: Vec<Element>,
    ) -> Result<Self> {
        let name = name.into();
        let (found, wanted) = (table.len(), limits::table_len(size, arity)?);
        if found != wanted {
            let message = format!("the table of {name} has {found} entries, and needs {wanted}");
            return Err(Error::invalid(message));
        }
        let largest = table.iter().copied().fold(0, Element::max);
        if usize::from(largest) >= size {
            let message = format!("the table of {name} holds {largest}, which is not below {size}");
            return Err(Error::invalid(message));
        }
        let table = Arc::new(Table {
            entries: table,
            associativity: OnceLock::new(),
            inherits_associativity: false,
        });
        Ok(Self { symbol: Symbol { name, arity }, size, table })
    }

    /// Tabulates a function, after checking the limits and the memory budget.
    pub fn from_fn(
        name: impl Into<Arc<str>>,
        arity: usize,
        size: usize,
        context: &Context,
        mut value: impl FnMut(&[Element]) -> Element,
    ) -> Result<Self> {
        Self::try_from_fn(name, arity, size, context, |arguments| Ok(value(arguments)))
    }

    /// The same as [`Self::from_fn`], for a function that can fail.
    pub fn try_from_fn<E: From<Error>>(
        name: impl Into<Arc<str>>,
        arity: usize,
        size: usize,
        context: &Context,
        mut value: impl FnMut(&[Element]) -> std::result::Result<Element, E>,
    ) -> std::result::Result<Self, E> {
        let len = limits::table_len(size, arity)?;
        context.reserve::<Element>(len, "the table")?;
        let mut table = Vec::with_capacity(len);
        let mut arguments = vec![0; arity];
        for index in 0..len {
            if index % 4096 == 0 {
                context.check()?;
            }
            table.push(value(&arguments)?);
            next_tuple(&mut arguments, size);
        }
        Ok(Self::new(name, arity, size, table)?)
    }

    /// The customary name for the `index`th unnamed operation of an arity: `*`, `+`, `b3`, ... for
    /// binary ones, and `c`, `f` or `t`, then `c2` and so on, for constants, unary and other ones.
    pub fn default_name(arity: usize, index: usize) -> String {
        Symbol::default_name(arity, index)
    }

    /// The same table under another name.
    pub fn renamed(&self, name: impl Into<Arc<str>>) -> Self {
        Self { symbol: Symbol::new(name, self.arity()), ..self.clone() }
    }

    /// Its name and arity.
    pub fn symbol(&self) -> &Symbol {
        &self.symbol
    }

    /// Its name, such as `*`.
    pub fn name(&self) -> &str {
        &self.symbol.name
    }

    /// The number of its arguments; 0 for a constant.
    #[inline]
    pub fn arity(&self) -> usize {
        self.symbol.arity
    }

    /// The number of elements that it acts on.
    #[inline]
    pub fn size(&self) -> usize {
        self.size
    }

    /// Its values, with the last argument varying fastest.
    #[inline]
    pub fn table(&self) -> &[Element] {
        &self.table.entries
    }

    /// Its value at the arguments. Panics unless they are `arity` elements.
    #[inline]
    pub fn apply(&self, arguments: &[Element]) -> Element {
        assert_eq!(arguments.len(), self.arity(), "wrong number of arguments");
        let index = arguments.iter().fold(0, |index, &x| {
            assert!(usize::from(x) < self.size, "there is no element {x}");
            index * self.size + usize::from(x)
        });
        self.table()[index]
    }

    /// It applied to words as a user would write it: `a * b`, `f(a)` or `e`.
    pub fn spell(&self, arguments: &[impl AsRef<str>]) -> String {
        self.symbol.spell(&arguments.iter().map(AsRef::as_ref).collect::<Vec<_>>())
    }

    /// Whether all its values are one.
    pub(crate) fn is_constant(&self) -> bool {
        self.table()[1..] == self.table()[..self.table().len() - 1]
    }

    /// Whether it is constant or a projection, and so keeps every partition.
    pub(crate) fn is_trivial(&self) -> bool {
        self.is_constant() || (0..self.arity()).any(|place| self.is_projection(place))
    }

    /// Whether its value is always the argument at this place, counted from the last.
    pub(crate) fn is_projection(&self, place: usize) -> bool {
        let runs = self.table().chunks(self.size.pow(place as u32));
        let expected = (0..self.size as Element).cycle();
        runs.zip(expected).all(|(run, x)| run.iter().all(|&value| value == x))
    }

    /// The value of a binary operation, for arguments that are known to be elements.
    #[inline]
    pub(crate) fn times(&self, x: Element, y: Element) -> Element {
        self.table()[usize::from(x) * self.size + usize::from(y)]
    }

    /// Notes of a new table that it is a subalgebra, an image or a product of these.
    pub(crate) fn inheriting(mut self, parents: &[&Self]) -> Self {
        if let Some(table) = Arc::get_mut(&mut self.table) {
            table.inherits_associativity = parents.iter().all(|f| f.is_known_associative());
        }
        self
    }

    /// Whether it is associative by its construction or by an earlier test. It computes nothing.
    pub(crate) fn is_known_associative(&self) -> bool {
        self.table.inherits_associativity || self.semigroup_generators().is_some()
    }

    pub(super) fn associativity(&self) -> &OnceLock<Box<Associativity>> {
        &self.table.associativity
    }
}

/// Steps to the next tuple over `0..size` in the order of a table. After the last it wraps to the
/// first and returns false.
#[inline]
pub(crate) fn next_tuple(tuple: &mut [Element], size: usize) -> bool {
    for x in tuple.iter_mut().rev() {
        if usize::from(*x) + 1 < size {
            *x += 1;
            return true;
        }
        *x = 0;
    }
    false
}
