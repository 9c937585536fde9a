//! The values of the language. All are immutable, cheap to clone and can be sent to any thread.

mod element;
mod fold;
mod gathered;
mod key;
mod list;
mod object;
mod sequence;
mod spell;
mod tally;

use std::any::Any;
use std::sync::Arc;

use congrua_engine::{Algebra, BigUint, Element, Label};
pub use gathered::Gathered;
pub use key::Key;
pub use list::{List, Range};
use num_bigint::BigInt;
pub use object::{Object, Shown};
pub use sequence::{Producer, Sequence, Visit};
pub use tally::Tally;

use super::builtin::Entry;
use super::error::{Error, Result, Source};
use super::limits;
use super::syntax::tree::{Lambda, Name};

/// A value.
#[derive(Clone)]
pub enum Value {
    /// What `print` and `save` give. It shows as nothing.
    Nothing,
    /// `true` or `false`.
    Boolean(bool),
    /// An integer of up to 64 bits.
    Integer(i64),
    /// An integer of more.
    BigInteger(Arc<BigInt>),
    /// A string.
    Text(Arc<str>),
    /// An element of an algebra. It prints, compares and sorts as its label.
    Element(Arc<Algebra>, Element),
    /// A list.
    List(Arc<List>),
    /// A list of evenly spaced integers, which takes no room.
    Range(Arc<Range>),
    /// A lazy sequence.
    Sequence(Sequence),
    /// A function of the user's.
    Function(Arc<Closure>),
    /// A built-in function.
    Builtin(&'static Entry),
    /// An algebra.
    Algebra(Algebra),
    /// What `include` gives: as a statement, it runs.
    Script(Arc<Source>),
    /// A value of a kind that the built-ins define.
    Object(Arc<dyn Object>),
}

/// The variables of comprehensions and functions, the innermost last.
pub type Locals = Vec<(Name, Value)>;

/// A function with the local variables around it.
pub struct Closure {
    pub(in crate::interpreter) lambda: Arc<Lambda>,
    pub(in crate::interpreter) locals: Locals,
    /// The algebra of the `with` that it was written in.
    pub(in crate::interpreter) algebra: Option<Algebra>,
    pub(in crate::interpreter) depth: usize,
}

impl Value {
    /// A value of a kind that the built-ins define.
    pub fn object(object: impl Object) -> Self {
        Self::Object(Arc::new(object))
    }

    /// A value that is only there to be shown.
    pub fn shown(parts: impl IntoIterator<Item = Shown>) -> Self {
        Self::object(object::Report(parts.into_iter().collect()))
    }

    /// A list.
    pub fn list(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::List(Arc::new(List::new(items.into_iter().map(Into::into).collect(), None)))
    }

    /// A list of rows that shows as a table under these headings.
    pub fn table(headings: impl IntoIterator<Item = impl ToString>, rows: Vec<Self>) -> Self {
        let headings = headings.into_iter().map(|heading| heading.to_string()).collect();
        Self::List(Arc::new(List::new(rows, Some(headings))))
    }

    /// The object inside, if it has the type `T`.
    pub fn downcast<T: Object>(&self) -> Option<&T> {
        let Self::Object(object) = self else { return None };
        (&**object as &dyn Any).downcast_ref()
    }

    /// The integer, of either size.
    pub fn big_integer(&self) -> Option<BigInt> {
        match self {
            Self::Integer(number) => Some((*number).into()),
            Self::BigInteger(number) => Some((**number).clone()),
            Self::Element(..) => self.as_integer().map(BigInt::from),
            _ => None,
        }
    }

    /// Whether it is a function, the user's or built in.
    pub fn is_function(&self) -> bool {
        matches!(self, Self::Function(_) | Self::Builtin(_))
    }

    /// Its kind, with the article.
    pub fn noun(&self) -> &'static str {
        match self {
            Self::Nothing => "nothing",
            Self::Boolean(_) => "a boolean",
            Self::Integer(_) | Self::BigInteger(_) => "an integer",
            Self::Text(_) => "a string",
            Self::Element(..) => "an element",
            Self::List(_) | Self::Range(_) => "a list",
            Self::Sequence(_) => "a sequence",
            Self::Function(_) | Self::Builtin(_) => "a function",
            Self::Algebra(_) => "an algebra",
            Self::Script(_) => "a script",
            Self::Object(object) => object.noun(),
        }
    }

    /// The value itself if it is short and plain, and otherwise its kind.
    pub fn described(&self) -> String {
        match self {
            Self::Boolean(_) | Self::Integer(_) => self.spelled(30),
            Self::Text(_) => format!("the string {}", self.spelled(30)),
            Self::Element(..) => format!("the element {}", self.spelled(30)),
            _ => self.noun().to_owned(),
        }
    }

    /// How many values deep it is. Dropping it recurses that deep.
    pub(in crate::interpreter) fn depth(&self) -> usize {
        match self {
            Self::List(list) => list.depth,
            Self::Function(closure) => closure.depth,
            Self::Sequence(sequence) => sequence.depth(),
            _ => 0,
        }
    }

    /// Refuses a value that is nested too deep. Whatever the user's code builds passes here.
    pub(in crate::interpreter) fn bounded(self) -> Result<Self> {
        if self.depth() <= limits::NESTING {
            return Ok(self);
        }
        let limit = limits::NESTING;
        Err(Error::limit(format!("this value is nested deeper than the limit of {limit}")))
    }
}

/// The depth of a value that holds these.
pub(in crate::interpreter) fn depth_around<'a>(
    values: impl IntoIterator<Item = &'a Value>,
) -> usize {
    1 + values.into_iter().map(Value::depth).max().unwrap_or(0)
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Boolean(truth)
    }
}

impl From<BigInt> for Value {
    fn from(number: BigInt) -> Self {
        i64::try_from(&number).map_or_else(|_| Self::BigInteger(Arc::new(number)), Self::Integer)
    }
}

macro_rules! from_integer {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Value {
            fn from(number: $integer) -> Self {
                i64::try_from(number.clone()).map_or_else(|_| BigInt::from(number).into(), Self::Integer)
            }
        }
    )*};
}
from_integer!(i32, i64, i128, u32, u64, usize, BigUint);

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

impl From<Label> for Value {
    fn from(label: Label) -> Self {
        match label {
            Label::Integer(number) => Self::Integer(number),
            Label::Text(text) => Self::Text(text),
        }
    }
}

impl From<Algebra> for Value {
    fn from(algebra: Algebra) -> Self {
        Self::Algebra(algebra)
    }
}

impl From<Sequence> for Value {
    fn from(sequence: Sequence) -> Self {
        Self::Sequence(sequence)
    }
}

impl From<Vec<Value>> for Value {
    fn from(items: Vec<Value>) -> Self {
        Self::List(Arc::new(List::new(items, None)))
    }
}
