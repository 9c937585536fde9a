//! The parts of a census that are written in the cell language: its setup, its theory, its filter
//! and what it tallies.

use std::path::Path;

use congrua_engine::theory::Theory;
use congrua_engine::{Context, Structure};
use congrua_language::interpreter::{Error, Output, Result, Run, Source, Value};
use congrua_language::session::Session;

use super::job::Job;
use super::totals::Datum;

/// The names that the setup binds. What the user's code prints goes to standard error, since
/// standard output is for the table.
pub struct Scope<'a> {
    context: &'a Context,
    session: Session,
    output: Stderr,
}

struct Stderr;

impl Output for Stderr {
    fn print(&self, line: &str) -> Result<()> {
        super::table::tell(line);
        Ok(())
    }
}

impl<'a> Scope<'a> {
    pub fn new(session: Session, setup: Option<&str>, context: &'a Context) -> Result<Self> {
        let mut scope = Self { context, session, output: Stderr };
        scope.execute("--setup", setup.unwrap_or(""))?;
        Ok(scope)
    }

    /// The theory in a file, or else the value of an expression.
    pub fn theory(&mut self, argument: &str) -> Result<Theory> {
        let code = match Path::new(argument).is_file() || argument.ends_with(".in") {
            true => format!("load({})", Value::from(argument).spelled(usize::MAX)),
            false => argument.to_owned(),
        };
        let theory =
            self.value("THEORY", &code)?.get::<Theory>(&self.run())?.expanded(self.context)?;
        self.run().show_notes().map(|()| theory)
    }

    /// The job's filter and tallies, as functions of the model `A`.
    pub fn question(mut self, job: &Job) -> Result<Question<'a>> {
        let mut function = |option, body: &String| self.value(option, &format!("A -> {body}"));
        let filter = job.filter.as_ref().map(|body| function("--filter", body)).transpose()?;
        let tally =
            job.tally.iter().map(|body| function("--tally", body)).collect::<Result<_>>()?;
        Ok(Question { scope: self, filter, tally })
    }

    fn run(&self) -> Run<'_> {
        self.session.surroundings(self.context, &self.output)
    }

    fn value(&mut self, name: &str, code: &str) -> Result<Value> {
        let values = <[Value; 1]>::try_from(self.execute(name, code)?);
        let [value] = values.map_err(|_| {
            Error::new(format!("{name} must be one expression"))
                .with_hint("definitions go in --setup")
        })?;
        Ok(value)
    }

    /// The values that the code would show.
    fn execute(&mut self, name: &str, code: &str) -> Result<Vec<Value>> {
        let mut values = Vec::new();
        let viewer = &mut |value: &Value, _: &Run, _| {
            values.push(value.clone());
            Ok(())
        };
        self.session.run(&Source::new(name, code), self.context, &self.output, viewer)?;
        Ok(values)
    }
}

/// What is asked of each model.
pub struct Question<'a> {
    scope: Scope<'a>,
    filter: Option<Value>,
    tally: Vec<Value>,
}

impl Question<'_> {
    /// Shows the notes that the models have given rise to since the last call.
    pub fn show_notes(&self) -> Result<()> {
        self.scope.run().show_notes()
    }

    /// The tallied values of a model, if it passes the filter.
    pub fn ask(&self, model: Structure) -> Result<Option<Vec<Datum>>> {
        let (run, model) = (self.scope.run().on_one_thread(), [Value::from(model)]);
        // An expression that is itself a function, such as `is_simple`, is applied to the model.
        let apply = |function: &Value| match function.call(&model, &run)? {
            inner if inner.is_function() => inner.call(&model, &run),
            value => Ok(value),
        };
        match self.filter.as_ref().map(apply).transpose()? {
            None | Some(Value::Boolean(true)) => {}
            Some(Value::Boolean(false)) => return Ok(None),
            Some(other) => {
                let found = other.described();
                return Err(Error::new(format!(
                    "--filter must give true or false, and gave {found}"
                )));
            }
        }
        let values = self.tally.iter().map(|function| Datum::of(&apply(function)?, &run));
        values.collect::<Result<_>>().map(Some)
    }
}
