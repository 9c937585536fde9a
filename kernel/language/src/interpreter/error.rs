//! What goes wrong in a cell, and where.

use std::ops::Range;
use std::sync::Arc;

use congrua_engine::ErrorKind;

/// Bytes of a [`Source`].
pub type Span = Range<usize>;

/// The result of anything in the language.
pub type Result<T> = std::result::Result<T, Error>;

/// The text of a cell or a script.
#[derive(Debug)]
pub struct Source {
    /// What errors call it, such as `cell 3` or a path.
    pub name: String,
    /// The code.
    pub text: String,
}

impl Source {
    /// A source that the functions defined in it can share.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Arc<Self> {
        Arc::new(Self { name: name.into(), text: text.into() })
    }
}

/// A span with its source.
#[derive(Clone, Debug)]
pub struct Place {
    /// The cell or script.
    pub source: Arc<Source>,
    /// The bytes at fault.
    pub span: Span,
}

/// Why a cell stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The text is not in the language.
    Syntax,
    /// The text ends inside a bracket or after an operator, so more lines could mend it.
    Unfinished,
    /// An `assert` failed.
    Assertion,
    /// Anything else, classed as the engine does.
    Run(ErrorKind),
}

/// An error for the user. Messages start in lower case and have no full stop.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

/// The parts of an [`Error`].
#[derive(Clone, Debug)]
pub struct Details {
    /// Its class.
    pub cause: Cause,
    /// What is wrong.
    pub message: String,
    /// What the user can do about it.
    pub hint: Option<String>,
    /// Where it happened.
    pub place: Option<Place>,
    /// The statement that led there, if the place is outside it.
    pub reached_from: Option<Place>,
    /// The argument at fault, until the evaluator turns it into a place.
    pub(super) argument: Option<usize>,
    /// The bytes at fault within that argument, if it is a string that was parsed.
    pub(super) within: Option<Span>,
}

impl std::ops::Deref for Error {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.0
    }
}

impl Error {
    /// An error about a value. The evaluator adds the place.
    pub fn new(message: impl Into<String>) -> Self {
        Self::caused(Cause::Run(ErrorKind::Invalid), message)
    }

    /// An error about input past a limit, which the message names.
    pub fn limit(message: impl Into<String>) -> Self {
        Self::caused(Cause::Run(ErrorKind::Limit), message)
    }

    /// An error of any class.
    #[cold]
    pub fn caused(cause: Cause, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            cause,
            message: message.into(),
            hint: None,
            place: None,
            reached_from: None,
            argument: None,
            within: None,
        }))
    }

    /// Adds what the user can do about it.
    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// Adds a hint if there is one to give.
    pub fn with_any_hint(self, hint: Option<impl Into<String>>) -> Self {
        hint.into_iter().fold(self, Self::with_hint)
    }

    /// Blames an argument of the running built-in, counted from 0 with the options last. If it is
    /// a string and the engine's error has a span, the mark goes inside the string.
    pub fn at_argument(mut self, index: usize) -> Self {
        self.0.argument.get_or_insert(index);
        self
    }

    /// Forgets the argument of a call that does not stand in the source.
    pub fn at_no_argument(mut self) -> Self {
        self.0.argument = None;
        self
    }

    /// Gives it a place, unless it has one already.
    pub(super) fn at(mut self, source: &Arc<Source>, span: &Span) -> Self {
        self.place_at(source, span);
        self
    }

    /// The same, where it stands.
    #[cold]
    pub(super) fn place_at(&mut self, source: &Arc<Source>, span: &Span) {
        self.0.place.get_or_insert_with(|| Place { source: source.clone(), span: span.clone() });
    }

    /// Records the statement that was running.
    pub(super) fn during(self, source: &Arc<Source>, span: &Span) -> Self {
        let mut error = self.at(source, span);
        let inside = |place: &Place| {
            Arc::ptr_eq(&place.source, source)
                && span.start <= place.span.start
                && place.span.end <= span.end
        };
        if !error.place.as_ref().is_some_and(inside) {
            error.0.reached_from = Some(Place { source: source.clone(), span: span.clone() });
        }
        error
    }

    /// Whether the user stopped the computation.
    pub fn is_interrupt(&self) -> bool {
        self.cause == Cause::Run(ErrorKind::Interrupted)
    }
}

impl From<congrua_engine::Error> for Error {
    fn from(error: congrua_engine::Error) -> Self {
        let advice = (error.kind() == ErrorKind::Memory).then(|| {
            // A browser has no environment.
            let setting =
                if cfg!(target_family = "wasm") { "" } else { "; CONGRUA_MEMORY sets the budget" };
            format!(
                "count, first, take and tally store nothing; xs := 0 frees a large value{setting}"
            )
        });
        let hint = error.hint().or(advice.as_deref());
        let mut converted =
            Self::caused(Cause::Run(error.kind()), error.message()).with_any_hint(hint);
        converted.0.within = error.span();
        converted
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.message)?;
        self.hint.as_ref().map_or(Ok(()), |hint| write!(f, "; {hint}"))
    }
}

impl std::error::Error for Error {}
