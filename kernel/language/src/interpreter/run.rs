//! What a running expression can see and reach.

use congrua_engine::Context;

use super::bindings::Bindings;
use super::builtin::Library;
use super::error::{Error, Result};
use super::{limits, stack};

/// Where text goes while a cell runs.
pub trait Output: Sync {
    /// Writes a line of the user's own.
    fn print(&self, line: &str) -> Result<()>;

    /// Tells the user something that is no error, such as a setting that was ignored. A built-in
    /// leaves its notes on the context, from where each comes here once in a cell.
    ///
    /// Usually it is printed like any line, since nbgrader fails a cell that writes to standard error.
    fn note(&self, message: &str) -> Result<()> {
        self.print(&format!("note: {message}"))
    }
}

/// The surroundings of an evaluation.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    /// Cancellation, progress and the memory budget.
    pub context: &'a Context,
    /// The built-ins.
    pub library: &'a Library,
    /// The user's names.
    pub bindings: &'a Bindings,
    /// Where `print` writes.
    pub output: &'a dyn Output,
    /// The number of calls that this evaluation is inside.
    pub(super) calls: usize,
    /// Whether the other threads are free to share a loop.
    pub(super) parallel: bool,
}

impl<'a> Run<'a> {
    /// The surroundings of an outermost expression.
    pub fn new(
        context: &'a Context,
        library: &'a Library,
        bindings: &'a Bindings,
        output: &'a dyn Output,
    ) -> Self {
        Self { context, library, bindings, output, calls: 0, parallel: true }
    }

    /// The same, for work that already has a thread of its own and should stay on it.
    pub fn on_one_thread(&self) -> Self {
        Self { parallel: false, ..*self }
    }

    /// Shows the notes that were left on the context. Inside a loop or a function they wait, so
    /// that where they stand in the output does not depend on the threads.
    #[inline]
    pub fn show_notes(&self) -> Result<()> {
        if self.calls > 0 || !self.parallel {
            return Ok(());
        }
        self.context.take_notes().iter().try_for_each(|note| self.output.note(note))
    }

    /// The surroundings one call further in.
    pub(super) fn deeper(&self) -> Result<Self> {
        self.context.check()?;
        if self.calls == limits::CALLS {
            let message = format!("calls are nested deeper than the limit of {}", limits::CALLS);
            return Err(Error::limit(message).with_hint("does the recursion have a base case?"));
        }
        Ok(Self { calls: self.calls + 1, ..*self })
    }

    /// Runs `work` with enough stack for any expression and any of the engine's algorithms.
    pub(super) fn with_stack<T>(&self, work: impl FnOnce() -> T) -> T {
        stack::to_evaluate(work)
    }
}
