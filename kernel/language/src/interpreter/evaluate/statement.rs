//! Executes statements. A name is bound only once its value is whole, so an error or an interrupt
//! leaves every binding as it was.

use std::sync::Arc;

use congrua_engine::Context;

use super::expression::Frame;
use super::slips;
use crate::interpreter::builtin::Library;
use crate::interpreter::error::{Cause, Error, Result, Source};
use crate::interpreter::run::{Bindings, Output, Run};
use crate::interpreter::syntax::parse;
use crate::interpreter::syntax::tree::{
    Expression, Kind, Pattern, Program, Statement, StatementKind,
};
use crate::interpreter::value::{Sequence, Value};
use crate::memory;

/// The most scripts that may be including each other.
const INCLUDES: usize = 50;

/// Shows the value of a statement. The flag says that nothing follows it in the program.
pub type Viewer<'a> = dyn FnMut(&Value, &Run, bool) -> Result<()> + 'a;

/// What statements act on.
pub struct Executor<'a> {
    /// Cancellation, progress and the memory budget.
    pub context: &'a Context,
    /// The built-ins.
    pub library: &'a Library,
    /// The user's names.
    pub bindings: &'a mut Bindings,
    /// Where `print` writes.
    pub output: &'a dyn Output,
    /// Where values go.
    pub viewer: &'a mut Viewer<'a>,
}

/// Where a statement stands.
#[derive(Clone, Copy)]
struct Position<'a> {
    source: &'a Arc<Source>,
    includes: usize,
    is_last: bool,
}

impl Executor<'_> {
    /// Executes the statements in turn, up to the first error.
    pub fn execute(&mut self, program: &Program) -> Result<()> {
        let position = Position { source: &program.source, includes: 0, is_last: true };
        let outcome = self.block(&program.statements, position);
        // A sequence can leave notes while it is shown.
        outcome.and(self.in_frame(position, |_| Ok(())))
    }

    fn block(&mut self, statements: &[Statement], position: Position) -> Result<()> {
        for (index, statement) in statements.iter().enumerate() {
            let is_last = position.is_last && index + 1 == statements.len();
            stacker::maybe_grow(4 << 20, 16 << 20, || {
                self.statement(&statement.kind, Position { is_last, ..position })
            })
            .map_err(|error| error.during(position.source, &statement.span))?;
        }
        Ok(())
    }

    fn in_frame<T>(&self, at: Position, work: impl FnOnce(&mut Frame) -> Result<T>) -> Result<T> {
        let run = Run::new(self.context, self.library, self.bindings, self.output);
        let outcome = work(&mut Frame::new(&run, at.source, Vec::new(), None));
        let shown = run.show_notes();
        outcome.and_then(|value| shown.map(|()| value))
    }

    fn statement(&mut self, statement: &StatementKind, at: Position) -> Result<()> {
        memory::settle(self.context);
        // Only an interrupt counts here: over its budget, a session must still be able to rebind.
        if let Some(error) = self.context.check().err().map(Error::from).filter(Error::is_interrupt)
        {
            return Err(error);
        }
        match statement {
            StatementKind::Bind(pattern, expression) => {
                let value = self.in_frame(at, |frame| frame.evaluate(expression))?;
                self.bind(pattern, value, at)
            }
            StatementKind::Show { expression, silent } => self.show(expression, *silent, at),
            StatementKind::Assert { condition, message } => {
                self.in_frame(at, |frame| assert(condition, message.as_ref(), frame))
            }
            StatementKind::If { branches, otherwise } => {
                for (condition, body) in branches {
                    if self.in_frame(at, |frame| frame.get(condition))? {
                        return self.block(body, at);
                    }
                }
                self.block(otherwise, at)
            }
            StatementKind::For { pattern, items, body } => {
                let items: Sequence = self.in_frame(at, |frame| frame.get(items))?;
                // The body changes the bindings, so the sequence is read under a copy.
                let bindings = self.bindings.clone();
                let run = Run::new(self.context, self.library, &bindings, self.output);
                let task =
                    items.known_len().map(|len| self.context.task("looping", Some(len as u64)));
                items.each(&run, |item| {
                    self.bind(pattern, item, at)?;
                    self.block(body, Position { is_last: false, ..at })?;
                    task.iter().for_each(|task| task.advance(1));
                    Ok(())
                })
            }
        }
    }

    fn bind(&mut self, pattern: &Pattern, value: Value, at: Position) -> Result<()> {
        let variables = self.in_frame(at, |frame| {
            frame.bind(pattern, value)?;
            Ok(std::mem::take(&mut frame.locals))
        })?;
        self.bindings.extend(variables);
        Ok(())
    }

    fn show(&mut self, expression: &Expression, silent: bool, at: Position) -> Result<()> {
        let value = self.in_frame(at, |frame| match slips::meant_binding(expression, frame) {
            Some(error) => Err(error),
            None => frame
                .evaluate(expression)
                .inspect(|value| slips::note_comparison(expression, value, silent, frame)),
        })?;
        match &value {
            Value::Script(_) if at.includes == INCLUDES => {
                let message =
                    format!("scripts include each other deeper than the limit of {INCLUDES}");
                Err(Error::limit(message).with_hint("does this script include itself?"))
            }
            Value::Script(source) => {
                let position = Position { source, includes: at.includes + 1, is_last: false };
                self.block(&parse(source, self.context)?.statements, position)
            }
            Value::Nothing => Ok(()),
            _ if silent => Ok(()),
            _ => {
                let run = Run::new(self.context, self.library, self.bindings, self.output);
                (self.viewer)(&value, &run, at.is_last)
            }
        }
    }
}

fn assert(condition: &Expression, message: Option<&Expression>, frame: &mut Frame) -> Result<()> {
    let sides = match &condition.kind {
        Kind::Comparison(first, rest) => match frame.compare(first, rest)? {
            None => return Ok(()),
            sides => sides,
        },
        _ if frame.get(condition)? => return Ok(()),
        _ => None,
    };
    // An author's own message stands alone, since the sides could give an exercise away.
    let error = match message {
        Some(message) => {
            Error::caused(Cause::Assertion, frame.evaluate(message)?.printed(frame.run)?)
        }
        None => Error::caused(Cause::Assertion, "the assertion is false").with_any_hint(sides.map(
            |(a, b)| {
                format!(
                    "the left side is {}, and the right side is {}",
                    a.spelled(200),
                    b.spelled(200)
                )
            },
        )),
    };
    Err(error.at(frame.source, &condition.span))
}
