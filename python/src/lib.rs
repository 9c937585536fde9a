//! `congrua._native`: the language's host in Python. The package `congrua` makes functions of its
//! built-ins and classes of its handles.
//!
//! Each module imports only those before it: `bridge`, `scope`, `pool`, `job`, `convert`, `items`,
//! `table`, `handle` and `cell`.

mod bridge;
mod cell;
mod convert;
mod handle;
mod items;
mod job;
mod pool;
mod scope;
mod table;

use pyo3::prelude::*;

#[global_allocator]
static ALLOCATOR: congrua::memory::Counting = congrua::memory::Counting;

#[pymodule]
mod _native {
    use std::ffi::OsString;
    use std::io::Write;
    use std::path::PathBuf;

    use congrua_language::builtins;
    use congrua_language::interpreter::Value;
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::cell::{bindings, run};
    #[pymodule_export]
    use crate::handle::Handle;
    use crate::{convert, job};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// The names of the built-ins, in no order.
    #[pyfunction]
    fn names() -> Vec<&'static str> {
        builtins::library().names().collect()
    }

    /// The built-in function or the constant of this name, with its help.
    #[pyfunction]
    fn builtin<'py>(py: Python<'py>, name: &str) -> PyResult<Option<(Bound<'py, PyAny>, String)>> {
        let Some(entry) = builtins::library().get(name) else { return Ok(None) };
        let value = match entry.is_constant() {
            true => job::compute(py, move |run| entry.call(&[], &[], run))?,
            false => Value::Builtin(entry),
        };
        Ok(Some((convert::to_python(py, &value)?, builtins::help_on(entry))))
    }

    /// The `congrua` command. `program` is the script that runs it.
    #[pyfunction]
    fn main(py: Python, arguments: Vec<OsString>, program: PathBuf) -> u8 {
        let status = py.detach(|| congrua::cli::main(arguments, Some(program)));
        let _ = std::io::stdout().flush();
        status
    }
}
