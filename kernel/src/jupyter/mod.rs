//! Version 5.4 of the Jupyter messaging protocol, for any language that implements [`Backend`].
//!
//! A [`Shell`] answers requests, whatever carries them. `sockets` carries them over ZeroMQ, and the
//! browser's kernel between a page and its worker.

mod backend;
mod bundle;
mod execute;
mod history;
mod output;
mod progress;
mod request;
mod shell;
#[cfg(not(target_family = "wasm"))]
mod sockets;
mod typing;

pub use backend::{Backend, Candidate, Completeness, Completions, Description, Failure};
pub use bundle::Bundle;
pub use output::{Output, TICK};
pub use request::{Client, Request};
pub use shell::Shell;
#[cfg(not(target_family = "wasm"))]
pub use sockets::{fuzzing, serve};
