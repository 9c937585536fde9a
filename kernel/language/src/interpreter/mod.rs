//! The syntax of cells, the values and their evaluation. It knows the built-ins only through
//! a [`Library`].

mod bindings;
mod builtin;
mod call;
mod convert;
mod error;
mod evaluate;
pub mod foreign;
pub mod limits;
mod literal;
mod name;
mod results;
mod run;
mod stack;
pub mod suggest;
mod syntax;
mod value;

pub use bindings::Bindings;
pub use builtin::{Builtin, Entry, Library, Topic, builtin, parameters, words};
pub use call::Call;
pub use convert::{FromValue, element_of, from_one};
pub use error::{Cause, Details, Error, Place, Result, Source, Span};
pub use evaluate::{Executor, Viewer, index, negate_in_algebra, operate, operate_in_algebra};
pub use run::{Output, Run};
pub use syntax::{KEYWORDS, Operator, Program, continues_name, parse};
pub use value::{
    Edit, Gathered, Holes, Key, Keyed, List, Object, Producer, Sequence, Shown, StructureValue,
    Tally, Value, Visit,
};
