//! Finite semigroups, with or without a table.
//!
//! A [`Semigroup`] is its two Cayley graphs. They come from [`Concrete`] generators by Froidure and
//! Pin's algorithm, from a presentation by Todd and Coxeter's, or from the table of an algebra.
//! Green's relations, ideals and congruences are read off the graphs, so the methods are the same
//! whichever way the semigroup came.

mod cayley_graph;
mod components;
pub(crate) mod concrete;
mod congruence;
mod enumerated;
mod froidure_pin;
mod graphs;
mod green;
mod ideals;
pub(crate) mod partial_map;
mod presentation;
mod regularity;
mod table;
#[cfg(test)]
mod tests;
mod transformation;

pub(crate) use cayley_graph::{CayleyGraph, Word, spell_list};
pub use concrete::{Concrete, FieldElement};
pub use congruence::{LargeCongruenceLattice, LargePartition, LowIndexCongruences};
pub use enumerated::Semigroup;
pub(crate) use froidure_pin::{footprint, too_many};
pub use graphs::Side;
#[cfg(feature = "draw")]
pub(crate) use green::DClass;
pub use green::{Green, Relation};
pub use ideals::Ideals;
pub use presentation::Presented;
pub(crate) use table::tabulate;
pub use transformation::Transformation;
