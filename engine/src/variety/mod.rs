//! The variety and the quasivariety that some finite algebras generate: free algebras, membership,
//! subdirectly irreducibles and Maltsev conditions.
//!
//! Most questions are about a free algebra, which can be doubly exponential. So each search starts
//! on no coordinates at all, checks the terms that it finds on the whole algebra, and takes up only
//! the coordinates at which they fail. A few usually settle the question, either way.
//!
//! ```
//! use congrua_engine::variety::{Condition, Property, Variety};
//! use congrua_engine::{Context, catalogue};
//!
//! let context = Context::new();
//! let pentagon = catalogue::pentagon_lattice(&context)?;
//! let variety = Variety::new(&[pentagon], &context)?;
//! assert_eq!(variety.free_algebra(3, &context)?.size(), 99);
//! assert!(variety.has(Property::Distributive, &context)?);
//! assert!(variety.terms(Condition::Maltsev, &context)?.is_none());
//! assert!(!variety.contains(&catalogue::diamond_lattice(3, &context)?, &context)?);
//! # Ok::<(), congrua_engine::Error>(())
//! ```

mod blocker;
mod chain;
mod class;
mod condition;
mod decision;
mod explanation;
mod irreducibles;
mod lists;
mod local;
mod membership;
mod nonlinear;
mod obstruction;
mod patching;
mod pointed;
mod primality;
mod quasivariety;
mod reduct;
mod search;
mod system;
mod terms;
#[cfg(test)]
mod tests;

pub use blocker::cube_term_blocker;
pub use class::Variety;
pub use condition::{Condition, Property};
pub use decision::is_primal;
pub use explanation::Explanation;
pub use irreducibles::Subvarieties;
pub use obstruction::{Failure, Obstruction};
pub use quasivariety::Quasivariety;
pub use search::term_for;
