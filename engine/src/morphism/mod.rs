//! Maps between algebras: homomorphisms of every kind, the automorphism group, canonical forms and
//! invariants. Every signature is allowed, the empty one too.
//!
//! Bijections are found by individualisation and refinement, and other maps by a backtrack search
//! over the images of a generating sequence.

mod automorphism;
mod canonical;
mod colouring;
mod difference;
mod guess;
mod invariants;
mod map;
mod partial;
mod plan;
mod refinement;
mod search;
mod sequence;
mod symmetry;
#[cfg(test)]
mod tests;

pub use automorphism::automorphism_group;
pub use canonical::{
    CanonicalForm, Classifier, canonical_copy, canonical_form, is_isomorphic, isomorphism,
    up_to_isomorphism,
};
pub use difference::{Difference, difference};
pub use invariants::{INVARIANTS, invariants};
pub use map::{Map, Violation};
pub use sequence::{Kind, Morphisms, endomorphism_monoid};
