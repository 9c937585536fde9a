//! Values to and from Python. Plain data is copied, and anything else is wrapped. `foreign` and
//! `inward` call each other, since what a Python function returns is converted in its turn.

mod foreign;
mod inward;
mod outward;

use congrua_language::interpreter::Value;
pub use inward::from_python;
pub use outward::to_python;
use pyo3::prelude::*;

/// A value that Python holds and does not look into. Its methods are in `handle`.
#[pyclass(frozen, module = "congrua._native")]
pub struct Handle(pub Value);

/// Whether it is a Python object that has no counterpart in the language.
pub fn is_foreign(value: &Value) -> bool {
    value.downcast::<foreign::Foreign>().is_some()
}

/// Looks for Ctrl-C now and then in a long copy.
fn check_at(py: Python, index: usize) -> PyResult<()> {
    if index % 4096 == 4095 { py.check_signals() } else { Ok(()) }
}
