//! The blackboard notations `algebra { }` and `lattice { }`, in which bare words are labels.

mod algebra;
mod blackboard;
mod lattice;
mod words;

pub use algebra::algebra;
pub use lattice::lattice;
