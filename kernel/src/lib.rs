//! The inside of the `congrua` binary. It is a library for the sake of its tests and fuzz targets,
//! and promises nothing to other programs: those use `congrua-engine`.
//!
//! Each module imports only those before it: `memory`, `language`, `builtins`, `session`, `display`,
//! and then `jupyter`, which knows none of them, and `cli`.

#![doc(hidden)]

pub mod builtins;
pub mod cli;
pub mod display;
pub mod jupyter;
pub mod language;
pub mod memory;
pub mod session;
