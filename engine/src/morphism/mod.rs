//! Maps between algebras: homomorphisms of every kind, the automorphism group, canonical forms and
//! invariants. Every signature is allowed, the empty one too.
//!
//! Bijections are found by individualisation and refinement, and other maps by a backtrack search
//! over the images of a generating sequence, which hands hard questions to a constraint solver.

mod canonical;
mod difference;
mod extension;
mod invariants;
mod map;
mod partial;
mod plan;
mod problem;
mod reduction;
mod search;
mod sequence;
mod solver;
pub mod structures;
#[cfg(test)]
mod tests;

pub use crate::automorphism::automorphism_group;
pub use canonical::{
    CanonicalForm, Classifier, canonical_copy, canonical_form, is_isomorphic, isomorphism,
    up_to_isomorphism,
};
pub use difference::{Difference, difference};
pub(crate) use extension::Extension;
pub use invariants::{INVARIANTS, invariants};
pub use map::{Map, Violation};
pub(crate) use problem::{Demand, Problem};
pub use sequence::{Kind, Morphisms, endomorphism_monoid};
