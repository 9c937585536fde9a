//! Models in the layouts of Mace4 and of its `interpformat`.
//!
//! Each reader fills an `Interpretation`, which becomes a structure in one way for all of them.

mod grid;
mod interpretation;
pub(super) mod portable;
mod printed;
mod saving;
mod skolem;
pub(super) mod standard;
pub(super) mod xml;

pub(super) use printed::is_tex;
