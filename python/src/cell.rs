//! Runs code of our language, in the session of the process.

use std::collections::HashMap;
use std::sync::Arc;

use congrua_language::display;
use congrua_language::interpreter::{Bindings, Output, Result, Run, Source, Value};
use pyo3::prelude::*;

use crate::convert::{Handle, to_python};
use crate::job::{Warnings, compute};
use crate::pool::in_python;
use crate::{handle, scope};

/// Binds the `values` and runs the code. With `show`, it is a cell of a notebook: that gets each
/// output as JSON, and notes are printed. Without, it returns the last value that a cell would show.
#[pyfunction]
#[pyo3(signature = (code, values, show=None))]
pub fn run<'py>(
    py: Python<'py>,
    code: String,
    values: HashMap<String, Bound<'py, Handle>>,
    show: Option<Py<PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    let values: Vec<_> = values.into_iter().map(|(name, it)| (name, it.get().0.clone())).collect();
    let last = compute(py, move |run| {
        let mut session = scope::session()?;
        session.bindings = Bindings::clone(run.bindings);
        values.into_iter().for_each(|(name, value)| session.bindings.bind(&name, value));
        let outcome = match show.map(Arc::new) {
            None => session.evaluate(&Source::new("code", code), run.context, &Warnings),
            Some(show) => {
                let viewer = &mut |value: &Value, run: &Run, _| view(value, run, &show);
                let source = Source::new("cell", code);
                session.run(&source, run.context, &Printed, viewer).map(|()| Value::Nothing)
            }
        };
        scope::keep_changes(run.bindings, &session.bindings);
        outcome
    });
    to_python(py, &last?)
}

fn view(value: &Value, run: &Run, show: &Arc<Py<PyAny>>) -> Result<()> {
    display::show(value, run, &mut |shown, _| {
        let (bundle, show) = (handle::bundle(&shown, run)?, show.clone());
        in_python(move |py| show.call1(py, (bundle,)).map(drop))
    })
}

/// The names that have been bound, with their values.
#[pyfunction]
pub fn bindings() -> HashMap<String, Handle> {
    let bindings = scope::bindings();
    bindings.iter().map(|(name, value)| (name.to_owned(), Handle(value.clone()))).collect()
}

/// Prints notes too, as the kernel does.
struct Printed;

impl Output for Printed {
    fn print(&self, line: &str) -> Result<()> {
        Warnings.print(line)
    }
}
