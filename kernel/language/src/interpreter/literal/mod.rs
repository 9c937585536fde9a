//! The blackboard notations `algebra { }`, `structure { }`, `lattice { }` and `poset { }`, in which
//! bare words are labels.

mod algebra;
mod blackboard;
mod order;
mod relation;
mod words;

pub use algebra::tables;
pub use order::poset;
