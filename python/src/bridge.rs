//! What the Python half of the package supplies: its classes, its exceptions and its warnings.

use congrua_language::display;
use congrua_language::interpreter::Error;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;

/// A function of `congrua._values`.
pub fn values<'py>(py: Python<'py>, name: &str) -> PyResult<Bound<'py, PyAny>> {
    static MODULE: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
    let module = MODULE.get_or_try_init(py, || py.import("congrua._values").map(Bound::unbind))?;
    module.bind(py).getattr(name)
}

/// An error as an exception, with the name and the message that a notebook would get.
pub fn exception(py: Python, error: Error) -> PyErr {
    let report = display::report(&error, false);
    let failure = congrua::notebook::failure(error);
    let parts = (failure.name, failure.message, report, failure.traceback);
    let made = py.import("congrua._errors").and_then(|it| it.call_method1("exception", parts));
    made.map_or_else(|fault| fault, PyErr::from_value)
}

/// A note as a warning.
pub fn warn(py: Python, note: &str) -> PyResult<()> {
    py.import("congrua._errors")?.call_method1("warn", (note,)).map(drop)
}

/// Writes a line to `sys.stdout`.
pub fn print(py: Python, line: &str) -> PyResult<()> {
    py.import("builtins")?.call_method1("print", (line,)).map(drop)
}
