//! The inside of the `congrua` binary, which hosts `congrua-language` in Jupyter and in a terminal.
//! It is a library for the sake of the browser's kernel, the Python module and the fuzz targets, and
//! promises nothing to other programs: those use `congrua-engine`.
//!
//! Each module imports only those before it: `memory`, `threads`, `gauge`, `jupyter`, `notebook`
//! and `cli`. What needs a process or a socket is left out of WebAssembly.

#![doc(hidden)]

#[cfg(not(target_family = "wasm"))]
pub mod cli;
mod gauge;
pub mod jupyter;
pub mod memory;
pub mod notebook;
#[cfg(not(target_family = "wasm"))]
pub mod threads;
