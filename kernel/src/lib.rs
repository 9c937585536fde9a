//! The inside of the `congrua` binary, which hosts `congrua-language` in Jupyter and in a terminal.
//! It is a library for the sake of its fuzz targets, and promises nothing to other programs: those
//! use `congrua-engine`.
//!
//! `memory` and `jupyter` know nothing of each other, and `cli` imports both.

#![doc(hidden)]

pub mod cli;
pub mod jupyter;
pub mod memory;
