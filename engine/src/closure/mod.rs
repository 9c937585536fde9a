//! Subalgebras of products, generated without a table: subpowers, free algebras and clones. Each
//! element is a row of bytes, and knows how it arose.
//!
//! Coordinates that are homomorphic images of others are dropped first. Then `m` elements of `w`
//! coordinates take `w m^k` steps for an operation of arity `k`, and about `w m` for each generator
//! of an associative one.
//!
//! ```
//! use congrua_engine::closure::Subproduct;
//! use congrua_engine::{Context, catalogue};
//!
//! let context = Context::new();
//! let group = catalogue::cyclic_group(6, &context)?;
//! let part = Subproduct::of_power(&group, &[vec![1, 2], vec![0, 3]], &context)?;
//! assert_eq!(part.size(), 12);
//! let element = part.position(&[2, 1]).unwrap();
//! assert_eq!(part.term(element).spell(&group, &["a", "b"], &context)?, ["a^2 * b"]);
//! # Ok::<(), congrua_engine::Error>(())
//! ```

mod coordinates;
mod factors;
mod growth;
mod products;
mod repeats;
mod rows;
mod schedule;
mod subproduct;
#[cfg(test)]
pub(crate) mod tests;
mod translation;
mod tuples;

pub(crate) use coordinates::{Column, Span, maximal};
pub(crate) use factors::Factors;
pub(crate) use growth::{Closure, Projection};
pub use subproduct::Subproduct;
pub(crate) use tuples::NewTuples;
