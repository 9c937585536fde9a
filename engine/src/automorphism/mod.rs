//! The automorphisms of one algebra: their group, the numbering of the elements that they leave
//! canonical, and the orbits by which other searches prune their trees.

mod encoding;
mod guess;
mod labelling;
mod refinement;
mod search;
mod symmetry;
mod twins;

pub(crate) use encoding::encoded;
pub use encoding::structure_automorphisms;
pub(crate) use labelling::best_leaves;
pub(crate) use refinement::Refiner;
pub use search::automorphism_group;
pub(crate) use symmetry::Symmetry;
pub(crate) use twins::Twins;
