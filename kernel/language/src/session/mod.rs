//! One user's bindings, from cell to cell.

mod completion;
mod symbols;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

pub use completion::{Completion, Suggestion};
use congrua_engine::Context;

use crate::builtins;
use crate::interpreter::{
    Bindings, Cause, Error, Executor, Output, Result, Run, Source, Value, Viewer, parse,
};
use crate::memory;

/// The user's names, and the memory that they may fill.
pub struct Session {
    /// The names, which a host may read and bind between cells.
    pub bindings: Bindings,
    budget: usize,
}

impl Session {
    /// A session without bindings, with a memory budget in bytes.
    pub fn new(budget: usize) -> Self {
        Self { bindings: Bindings::default(), budget }
    }

    /// A fresh context for one cell.
    pub fn context(&self) -> Context {
        Context::new()
            .with_memory_budget(self.budget, memory::charge)
            .with_recount(memory::recount)
            .with_reclaim(memory::reclaim)
    }

    /// The surroundings in which to call the session's functions and read its sequences.
    pub fn surroundings<'a>(&'a self, context: &'a Context, output: &'a dyn Output) -> Run<'a> {
        Run::new(context, builtins::library(), &self.bindings, output)
    }

    /// Says under which number `Out` keeps what is shown from now on, if under any.
    pub fn begin_cell(&mut self, number: Option<u64>) {
        self.bindings.results.cell = number;
    }

    /// Runs a cell or a script up to its first error, which a panic also becomes.
    pub fn run(
        &mut self,
        source: &Arc<Source>,
        context: &Context,
        output: &dyn Output,
        viewer: &mut Viewer,
    ) -> Result<()> {
        memory::settle(context);
        let (library, bindings) = (builtins::library(), &mut self.bindings);
        let viewer = &mut |value: &Value, run: &Run, is_last| viewer(value, run, is_last);
        let mut executor = Executor::new(context, library, bindings, output, viewer);
        guarded(|| executor.execute(&parse(source, context)?))
    }

    /// Runs code that the user does not see: it prints nothing, and leaves `_` and `Out` alone.
    pub fn run_aside(
        &mut self,
        source: &Arc<Source>,
        context: &Context,
        viewer: &mut Viewer,
    ) -> Result<()> {
        let results = self.bindings.results.clone();
        let outcome = self.run(source, context, &Silence, viewer);
        self.bindings.results = results;
        outcome
    }

    /// Runs code, and returns the last value that it would show.
    pub fn evaluate(
        &mut self,
        source: &Arc<Source>,
        context: &Context,
        output: &dyn Output,
    ) -> Result<Value> {
        let mut last = Value::Nothing;
        self.run(source, context, output, &mut |value, _, _| {
            last = value.clone();
            Ok(())
        })?;
        Ok(last)
    }
}

/// Runs `work`, and turns a panic into an error.
pub fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no reason given");
        Err(Error::new(format!("Congrua itself failed: {text}"))
            .with_hint("this is a bug, and worth a report; your bindings are safe"))
    })
}

/// Why code does not parse, if it does not. [`Cause::Unfinished`] asks for another line.
pub fn syntax_fault(code: &str) -> Option<Cause> {
    parse(&Source::new("", code), &Context::new()).err().map(|error| error.cause)
}

/// An output that keeps nothing.
pub struct Silence;

impl Output for Silence {
    fn print(&self, _: &str) -> Result<()> {
        Ok(())
    }

    fn note(&self, _: &str) -> Result<()> {
        Ok(())
    }
}
