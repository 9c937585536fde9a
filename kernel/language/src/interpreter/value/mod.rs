//! The values of the language. All are cheap to clone and can be sent to any thread. None is ever
//! seen to change: an [`Edit`] works in place only on a value that has no other owner.

mod edit;
mod element;
mod fold;
mod gathered;
mod key;
mod keyed;
mod list;
mod locals;
mod meter;
mod object;
mod sequence;
mod spell;
mod structure;
mod tally;
mod text;
mod word;

use std::any::Any;
use std::sync::Arc;

use congrua_engine::{Algebra, BigUint, Element, Label};
pub use edit::{Edit, Step};
pub use fold::WARM_UP;
pub use gathered::Gathered;
pub use key::Key;
pub use keyed::Keyed;
pub use list::{List, Range};
pub use locals::{Closure, Locals};
pub use meter::FEW_ROUNDS;
use num_bigint::BigInt;
pub use object::{Object, Shown};
pub use sequence::{Producer, Sequence, Visit};
pub use structure::{Holes, StructureValue};
pub use tally::Tally;
pub use text::Text;
pub use word::Word;

use super::builtin::Entry;
use super::error::{Result, Source};
use super::limits;
use super::run::Run;

/// A value. Its tag takes a whole word, so that no move of it is made byte by byte.
#[derive(Clone)]
#[repr(u64)]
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
    Text(Text),
    /// An element of an algebra. It prints, compares and sorts as its label.
    Element(Arc<Algebra>, Element),
    /// A list.
    List(Arc<List>),
    /// A list of evenly spaced integers, which takes no room.
    Range(Arc<Range>),
    /// A set.
    Set(Arc<Keyed>),
    /// A dictionary.
    Dictionary(Arc<Keyed>),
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
        match self {
            Self::Object(object) => object.is_function(),
            _ => matches!(self, Self::Function(_) | Self::Builtin(_)),
        }
    }

    /// Whether it is nothing but its items: a list, a set or a sequence.
    pub fn is_collection(&self) -> bool {
        matches!(self, Self::List(_) | Self::Range(_) | Self::Set(_) | Self::Sequence(_))
    }

    /// Whether it is a list or a set whose items are lists or sets, if it is one and has items.
    pub fn is_nested(&self) -> Option<bool> {
        let first = match self {
            Self::Set(set) => set.pairs().next()?.0.clone(),
            _ => self.list_item(0)?,
        };
        Some(first.is_collection())
    }

    /// The number of items of a list, a set or a dictionary.
    pub fn stored_len(&self) -> Option<usize> {
        self.list_len().or_else(|| self.keyed().map(Keyed::len))
    }

    /// Its size, if that can be told without going through its items.
    pub fn own_size(&self, run: &Run) -> Result<Option<Self>> {
        match self {
            Self::Object(object) => object.size(run),
            _ => Ok(self.stored_len().map(Self::from)),
        }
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
            Self::Set(_) => "a set",
            Self::Dictionary(_) => "a dictionary",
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
    #[inline]
    pub fn depth(&self) -> usize {
        match self {
            Self::List(list) => list.depth,
            Self::Set(keyed) | Self::Dictionary(keyed) => keyed.depth,
            Self::Function(closure) => closure.depth,
            Self::Sequence(sequence) => sequence.depth(),
            _ => 0,
        }
    }

    /// Refuses a value that is nested too deep. Whatever the user's code builds passes here.
    #[inline]
    pub(in crate::interpreter) fn bounded(self) -> Result<Self> {
        if self.depth() <= limits::NESTING {
            return Ok(self);
        }
        Err(limits::value_too_deep())
    }
}

/// The depth of a value that holds these.
#[inline]
pub(in crate::interpreter) fn depth_around<'a>(
    values: impl IntoIterator<Item = &'a Value>,
) -> usize {
    let nested = values.into_iter().filter(|value| !matches!(value, Value::Integer(_)));
    1 + nested.fold(0, |most, value| most.max(value.depth()))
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
        Self::Text(Text::owning(text))
    }
}

impl From<Label> for Value {
    fn from(label: Label) -> Self {
        match label {
            Label::Integer(number) => Self::Integer(number),
            Label::Text(text) => Self::Text(text.into()),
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
