//! How a built-in adds a kind of value.

use std::any::Any;
use std::borrow::Cow;

use congrua_engine::draw::{Diagram, Explorer, Table};
use congrua_engine::{Algebra, Element, Labels};

use super::{Sequence, Value};
use crate::interpreter::error::Result;
use crate::interpreter::run::Run;
use crate::interpreter::syntax::Operator;

/// One output of a cell.
#[derive(Clone)]
pub enum Shown {
    /// Plain text, of any number of lines.
    Text(String),
    /// A table.
    Table(Table),
    /// A picture.
    Diagram(Diagram),
    /// An interactive picture.
    Explorer(Explorer),
}

/// A kind of value, such as congruences or maps. A method gives `None` for what the kind can't do.
#[allow(unused_variables, reason = "the names document the defaults")]
pub trait Object: Any + Send + Sync {
    /// The kind with its article, as in "a congruence".
    fn noun(&self) -> &'static str;

    /// One line, as `print` writes it and as it stands in a list. It computes nothing.
    fn spell(&self) -> String;

    /// For an explanation, its text with the lines kept, as `string` and a failed `assert` give it.
    fn lines(&self) -> Option<String> {
        None
    }

    /// What a cell shows for it.
    fn show(&self, run: &Run) -> Result<Vec<Shown>> {
        Ok(vec![Shown::Text(self.spell())])
    }

    /// `size(self)`, which `count` also uses.
    fn size(&self, run: &Run) -> Result<Option<Value>> {
        Ok(None)
    }

    /// What `for`, `elements` and `list` go through. `in` and indexing fall back on it.
    fn items(&self, run: &Run) -> Result<Option<Sequence>> {
        Ok(None)
    }

    /// `self[index]`.
    fn index(&self, index: &Value, run: &Run) -> Result<Option<Value>> {
        Ok(None)
    }

    /// `self(arguments)`.
    fn apply(&self, arguments: &[Value], run: &Run) -> Result<Option<Value>> {
        Ok(None)
    }

    /// Whether it is a function of the host's, which counts as one of the user's.
    fn is_function(&self) -> bool {
        false
    }

    /// The number of arguments of such a function, if that is known.
    fn parameter_count(&self) -> Option<usize> {
        None
    }

    /// `left operator right`, where one side or both are `self`. Of the comparisons only `Equal`,
    /// `AtMost` and `In` come here, and the rest follow from them.
    fn operate(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        run: &Run,
    ) -> Result<Option<Value>> {
        Ok(None)
    }

    /// Plain data that tells it from the others of its kind and orders them, for `=`, `sorted`,
    /// `distinct` and `tally`.
    fn key(&self) -> Option<Value> {
        None
    }

    /// For a kind that labels can spell, such as permutations, the element that it is, if any.
    fn find_among(&self, labels: &Labels) -> Option<Option<Element>> {
        None
    }

    /// Whether it is an algebra in all but its tables, which [`Self::algebra`] makes.
    fn is_algebra(&self) -> bool {
        false
    }

    /// The algebra that it stands for wherever one is wanted.
    fn algebra(&self, run: &Run) -> Result<Option<Algebra>> {
        Ok(None)
    }
}

impl Value {
    /// Whether it is an algebra, with its tables or without.
    pub fn is_algebra(&self) -> bool {
        match self {
            Self::Object(object) => object.is_algebra(),
            _ => matches!(self, Self::Algebra(_)),
        }
    }

    /// An algebra with its tables, and any other value itself.
    pub fn with_table(&self, run: &Run) -> Result<Cow<'_, Self>> {
        Ok(match self {
            Self::Object(object) if object.is_algebra() => {
                Cow::Owned(Self::Algebra(self.get(run)?))
            }
            _ => Cow::Borrowed(self),
        })
    }
}

/// Outputs that are made already, such as an explanation or a diagram with chosen labels.
pub(super) struct Report(pub(super) Vec<Shown>);

impl Object for Report {
    fn noun(&self) -> &'static str {
        match self.0.last() {
            Some(Shown::Diagram(_) | Shown::Explorer(_)) => "a diagram",
            Some(Shown::Table(_)) => "a table",
            _ => "a text",
        }
    }

    fn spell(&self) -> String {
        match &self.0[..] {
            [Shown::Text(text), ..] => text.lines().collect::<Vec<_>>().join(" "),
            _ => format!("<{}>", self.noun()),
        }
    }

    fn lines(&self) -> Option<String> {
        let text = |part: &Shown| match part {
            Shown::Text(text) => Some(text.clone()),
            Shown::Table(table) => Some(table.text()),
            _ => None,
        };
        let parts: Vec<String> = self.0.iter().filter_map(text).collect();
        (!parts.is_empty()).then(|| parts.join("\n"))
    }

    fn show(&self, _: &Run) -> Result<Vec<Shown>> {
        Ok(self.0.clone())
    }
}
