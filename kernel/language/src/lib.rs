//! The cell language, for whatever hosts it. A host makes a [`session::Session`], runs cells in it,
//! and shows what [`display`] makes of their values and errors. Sockets, terminals and processes
//! are the host's business, and `clippy.toml` keeps them out of here.
//!
//! It promises nothing to other programs: those use `congrua-engine`. Each module imports only
//! those before it: `memory`, `interpreter`, `builtins`, `session` and `display`.

pub mod builtins;
pub mod display;
pub mod interpreter;
pub mod memory;
pub mod session;
