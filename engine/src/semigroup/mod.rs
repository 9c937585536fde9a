//! Semigroups of concrete elements: transformations, and the closure of generators into a table.

mod cayley_graph;
pub(crate) mod partial_map;
mod table;
mod transformation;

pub(crate) use cayley_graph::{CayleyGraph, Word, spell_list};
pub(crate) use table::tabulate;
pub use transformation::Transformation;
