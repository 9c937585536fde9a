//! Executes statements. A name is bound only once its value is whole, so an error or an interrupt
//! leaves every binding as it was.

use std::sync::Arc;

use super::frame::Frame;
use super::scope::{Executor, Scope, Viewer};
use super::slips;
use crate::interpreter::error::{Cause, Error, Result, Source, Span};
use crate::interpreter::name::Name;
use crate::interpreter::run::Run;
use crate::interpreter::stack;
use crate::interpreter::syntax::parse;
use crate::interpreter::syntax::tree::{
    Expression, Jump, Kind, Pattern, Program, Statement, StatementKind,
};
use crate::interpreter::value::{Locals, Value};
use crate::memory;

/// The most scripts that may be including each other.
const INCLUDES: u8 = 50;

/// Where a statement stands.
#[derive(Clone, Copy)]
pub(super) struct Position<'a> {
    pub source: &'a Arc<Source>,
    pub includes: u8,
    /// Whether it ends the cell or the function.
    pub is_last: bool,
    /// Whether it is in a loop, which sees to interrupts for it.
    pub is_repeated: bool,
}

/// Why the statements after one are not executed.
pub(super) enum Exit {
    Jump(Jump),
    Return(Value),
}

/// How a statement has ended.
pub(super) type Outcome = Result<Option<Exit>>;

impl Executor<'_> {
    /// Executes the statements in turn, up to the first error.
    pub fn execute(&mut self, program: &Program) -> Result<()> {
        let outcome = self.value_of(&program.statements, &program.source);
        // A sequence can leave notes while it is shown.
        outcome.and(self.in_frame(&program.source, |_| Ok(())))
    }

    /// Executes the body of a function.
    pub(super) fn value_of(&mut self, body: &[Statement], source: &Arc<Source>) -> Result<Value> {
        match self
            .block(body, &Position { source, includes: 0, is_last: true, is_repeated: false })?
        {
            Some(Exit::Return(value)) => Ok(value),
            _ => Ok(Value::Nothing),
        }
    }

    fn block(&mut self, statements: &[Statement], at: &Position) -> Outcome {
        stack::to_evaluate(|| self.statements(statements, at))
    }

    /// The same, where the stack is known to have room.
    pub(super) fn statements(&mut self, statements: &[Statement], at: &Position) -> Outcome {
        for (index, statement) in statements.iter().enumerate() {
            let quickly = match &statement.kind {
                _ if !at.is_repeated => None,
                StatementKind::Bind(pattern, value) => self.quick_binding(pattern, value),
                StatementKind::Update(update) => self.quick_update(update),
                _ => None,
            };
            if quickly.is_some() {
                continue;
            }
            let at = &Position { is_last: at.is_last && index + 1 == statements.len(), ..*at };
            let outcome = match &statement.kind {
                StatementKind::If { branches, otherwise } => {
                    self.conditional(branches, otherwise, at)
                }
                kind => self.statement(kind, at),
            };
            match outcome {
                Ok(None) => {}
                Err(error) => return Err(error.during(at.source, &statement.span)),
                exit => return exit,
            }
        }
        Ok(None)
    }

    fn conditional(
        &mut self,
        branches: &[(Expression, Vec<Statement>)],
        otherwise: &[Statement],
        at: &Position,
    ) -> Outcome {
        for (condition, body) in branches {
            if self.test(condition, at.source)? {
                return self.statements(body, at);
            }
        }
        if otherwise.is_empty() { Ok(None) } else { self.statements(otherwise, at) }
    }

    #[inline(always)]
    pub(super) fn test(&mut self, condition: &Expression, source: &Arc<Source>) -> Result<bool> {
        match self.shortcut().and_then(|shortcut| shortcut.test(condition)) {
            Some(truth) => Ok(truth),
            None => self.in_frame(source, |frame| frame.test(condition)),
        }
    }

    #[inline(never)]
    fn statement(&mut self, statement: &StatementKind, at: &Position) -> Outcome {
        if let Scope::Session(_) = self.scope {
            memory::settle(self.context);
            // Only an interrupt counts here: over its budget, a session must still be able to rebind.
            let failure = self.context.check().err().map(Error::from);
            failure.filter(Error::is_interrupt).map_or(Ok(()), Err)?;
        }
        let repeated = &Position { is_last: false, is_repeated: true, ..*at };
        match statement {
            StatementKind::Bind(pattern, expression) => {
                let value = match (&self.scope, pattern, &expression.kind) {
                    (Scope::Local(_), Pattern::Name(_), Kind::Function(lambda)) => {
                        self.locals.open_closure(lambda)
                    }
                    _ => self.in_frame(at.source, |frame| frame.evaluate(expression))?,
                };
                self.bind(pattern, value, at.source)?;
            }
            StatementKind::Update(update) => self.update(update, at.source)?,
            StatementKind::Show { expression, silent } => {
                return self.show(expression, *silent, at);
            }
            StatementKind::Assert { condition, message } => {
                self.in_frame(at.source, |frame| assert(condition, message.as_ref(), frame))?;
            }
            StatementKind::If { branches, otherwise } => {
                return self.conditional(branches, otherwise, at);
            }
            StatementKind::For { pattern, items, body } => {
                return self.for_loop(pattern, items, body, repeated);
            }
            StatementKind::While { condition, body } => {
                return self.while_loop(condition, body, repeated);
            }
            StatementKind::Jump(
                _,
                Some(expression @ Expression { kind: Kind::Name(name), .. }),
            ) if self.own(*name).is_some() => {
                return self.show(expression, false, at);
            }
            StatementKind::Jump(jump, _) => return Ok(Some(Exit::Jump(*jump))),
            StatementKind::Return(value) => {
                let evaluate = |value| self.in_frame(at.source, |frame| frame.evaluate(value));
                let value = value.as_ref().map_or(Ok(Value::Nothing), evaluate)?;
                return Ok(Some(Exit::Return(value)));
            }
            StatementKind::Check { names, body } => self.check(names, body, at)?,
        }
        Ok(None)
    }

    /// Binds all the names of a pattern, or none.
    pub(super) fn bind(
        &mut self,
        pattern: &Pattern,
        value: Value,
        source: &Arc<Source>,
    ) -> Result<()> {
        if let Pattern::Name(name) = pattern {
            self.set(*name, value);
            return Ok(());
        }
        let mut parts = Vec::new();
        pattern.take_apart(value, source, &mut |name, part| parts.push((name, part)))?;
        parts.into_iter().for_each(|(name, part)| self.set(name, part));
        Ok(())
    }

    fn show(&mut self, expression: &Expression, silent: bool, at: &Position) -> Outcome {
        let is_function = self.viewer.is_none();
        let value = self.in_frame(at.source, |frame| {
            slips::meant_binding(expression, frame).map_or(Ok(()), Err)?;
            let value = frame.evaluate(expression)?;
            match (is_function, at.is_last) {
                (true, true) => {}
                (true, false) => slips::unused(expression, &value, silent, frame)?,
                (false, _) if frame.locals.is_sealed => slips::unasserted(&value)?,
                (false, _) => slips::note_comparison(expression, &value, silent, frame),
            }
            Ok(value)
        })?;
        match (&value, &mut self.viewer) {
            (_, None) if at.is_last => return Ok(Some(Exit::Return(value))),
            (Value::Script(source), _) => self.include(source, at.includes)?,
            (Value::Nothing, _) | (_, None) => {}
            (_, Some(_)) if silent => {}
            (_, Some(viewer)) => {
                if let Scope::Session(bindings) = &mut self.scope {
                    bindings.results.record(&value);
                }
                viewer(
                    &value,
                    &self.scope.run(self.context, self.library, self.output),
                    at.is_last,
                )?;
            }
        }
        Ok(None)
    }

    fn include(&mut self, source: &Arc<Source>, includes: u8) -> Result<()> {
        if includes == INCLUDES {
            let message = format!("scripts include each other deeper than the limit of {INCLUDES}");
            return Err(Error::limit(message).with_hint("does this script include itself?"));
        }
        let at = &Position { source, includes: includes + 1, is_last: false, is_repeated: false };
        self.block(&parse(source, self.context)?.statements, at).map(drop)
    }

    /// The user's names stay in the run, since a function of the user's that is listed needs them.
    /// Nothing in a check is the cell's result, which nbgrader would read as marks.
    fn check(&mut self, names: &[(Name, Span)], body: &[Statement], at: &Position) -> Result<()> {
        let variables: Vec<_> = self.in_frame(at.source, |frame| {
            let listed = |(name, span): &(Name, Span)| {
                let missing = || slips::unanswered(*name).at(at.source, span);
                Ok((*name, frame.variable(*name).ok_or_else(missing)?))
            };
            names.iter().map(listed).collect()
        })?;
        let locals =
            Locals { bound: variables.len(), variables, is_sealed: true, ..Locals::default() };
        let run = self.scope.run(self.context, self.library, self.output);
        let outer = &mut self.viewer;
        let viewer: &mut Viewer = &mut |value: &Value, run: &Run, _| {
            outer.as_mut().map_or(Ok(()), |viewer| viewer(value, run, false))
        };
        let at = &Position { is_last: false, ..*at };
        Executor::local(&run, locals, Some(viewer)).block(body, at).map(drop)
    }
}

fn assert(condition: &Expression, message: Option<&Expression>, frame: &mut Frame) -> Result<()> {
    let sides = match &condition.kind {
        Kind::Comparison(first, rest) => match frame.compare(first, rest)? {
            None => return Ok(()),
            sides => sides,
        },
        _ if frame.test(condition)? => return Ok(()),
        _ => None,
    };
    // An author's own message stands alone, since the sides could give an exercise away.
    let error = match message {
        Some(message) => {
            Error::caused(Cause::Assertion, frame.evaluate(message)?.written(frame.run)?)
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
