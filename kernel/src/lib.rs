//! The inside of the `congrua` binary, which hosts `congrua-language` in Jupyter and in a terminal.
//! It is a library for the sake of its fuzz targets, and promises nothing to other programs: those
//! use `congrua-engine`.
//!
//! `memory` and `gauge` import nothing here, `jupyter` only `gauge`, and `cli` all three.

#![doc(hidden)]

pub mod cli;
mod gauge;
pub mod jupyter;
pub mod memory;
