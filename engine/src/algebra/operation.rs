//! One operation of an algebra, held as its table.

use std::sync::Arc;

use super::Element;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::limits;

/// A named operation of any arity on the elements `0..size`. Cloning shares the table.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Operation {
    name: Arc<str>,
    arity: usize,
    size: usize,
    table: Arc<Vec<Element>>,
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
        Ok(Self { name, arity, size, table: Arc::new(table) })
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
        match (arity, index) {
            (2, 0) => "*".to_owned(),
            (2, 1) => "+".to_owned(),
            (0, 0) => "c".to_owned(),
            (1, 0) => "f".to_owned(),
            (3, 0) => "t".to_owned(),
            (0..=3, _) => format!("{}{}", ["c", "f", "b", "t"][arity], index + 1),
            _ => format!("t{arity}_{}", index + 1),
        }
    }

    /// The same table under another name.
    pub fn renamed(&self, name: impl Into<Arc<str>>) -> Self {
        Self { name: name.into(), ..self.clone() }
    }

    /// Its name, such as `*`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of its arguments; 0 for a constant.
    pub fn arity(&self) -> usize {
        self.arity
    }

    /// The number of elements that it acts on.
    pub fn size(&self) -> usize {
        self.size
    }

    /// Its values, with the last argument varying fastest.
    #[inline]
    pub fn table(&self) -> &[Element] {
        &self.table
    }

    /// Its value at the arguments. Panics unless they are `arity` elements.
    #[inline]
    pub fn apply(&self, arguments: &[Element]) -> Element {
        assert_eq!(arguments.len(), self.arity, "wrong number of arguments");
        let index = arguments.iter().fold(0, |index, &x| {
            assert!(usize::from(x) < self.size, "there is no element {x}");
            index * self.size + usize::from(x)
        });
        self.table[index]
    }

    /// It applied to words as a user would write it: `a * b`, `f(a)` or `e`.
    pub fn spell(&self, arguments: &[impl AsRef<str>]) -> String {
        let (name, words) = (self.name(), arguments.iter().map(AsRef::as_ref).collect::<Vec<_>>());
        let is_symbol = name == "v" || !name.chars().any(char::is_alphanumeric);
        match words[..] {
            [] => name.to_owned(),
            [x] if name == "'" => format!("{x}'"),
            [x, y] if is_symbol => format!("{x} {name} {y}"),
            _ => format!("{name}({})", words.join(", ")),
        }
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
