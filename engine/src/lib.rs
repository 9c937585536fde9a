#![doc = include_str!("../README.md")]

mod algebra;
mod arithmetic;
mod automorphism;
pub mod catalogue;
pub mod closure;
pub mod commutator;
pub mod congruence;
pub mod consequence;
mod constraint;
mod context;
pub mod decomposition;
mod description;
#[doc(hidden)]
pub mod disk;
#[cfg(feature = "draw")]
pub mod draw;
mod enumeration;
mod error;
#[cfg(any(feature = "draw", feature = "formats"))]
mod escape;
mod field;
#[cfg(feature = "formats")]
pub mod formats;
pub mod group;
pub mod lattice;
pub mod limits;
pub mod loops;
pub mod models;
pub mod morphism;
pub mod order;
mod partition;
mod polymorphism;
mod proof;
mod quasigroup;
mod random;
mod relation;
pub mod semigroup;
mod signature;
mod split_mix;
pub mod subalgebra;
pub mod tame;
mod term;
#[cfg(test)]
mod testing;
pub mod theory;
pub mod tolerance;
pub mod variety;

pub use algebra::{Algebra, Element, Label, LabelKind, Labels, Operation};
pub use context::{Context, Progress, Task};
pub use description::{Description, describe};
pub use enumeration::{Enumeration, Flow, Offer};
pub use error::{Error, ErrorKind, Result};
pub use num_bigint::BigUint;
pub use partition::Partition;
pub use polymorphism::Polymorphisms;
pub use relation::{PartialStructure, Relation, Structure};
pub use signature::{Signature, Symbol};
pub use term::{Term, TermGraph};
