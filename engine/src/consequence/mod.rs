//! Whether a conjecture follows from a theory: a proof, a counterexample, or what was tried.
//!
//! Completion and the search for a finite model run side by side. Only one of them can succeed, and
//! each does the same on every machine, so no answer depends on timing or on the number of threads.
//! The proof uses the identities among the axioms, and the counterexample satisfies them all.
//!
//! An *effort* bounds the steps of both. One unit takes a millisecond or two.
//!
//! ```
//! use congrua_engine::consequence::{Inquiry, Verdict};
//! use congrua_engine::{Context, theory::Theory};
//!
//! let context = Context::new();
//! let groups = Theory::named("Groups").unwrap();
//! let ask = |text| Inquiry::new(&groups, &Theory::parse(text, &context)?, &context)?.run(None, &context);
//! assert!(matches!(ask("x'' = x.")?, Verdict::Proved(_)));
//! assert!(matches!(ask("x * y = y * x.")?, Verdict::Refuted(why) if why.model().size() == 6));
//! # Ok::<(), congrua_engine::Error>(())
//! ```

mod claims;
mod implications;
mod independence;
mod inquiry;
mod laws;
mod proving;
mod refuting;
mod settling;
#[cfg(test)]
mod tests;
mod verdict;
mod witness;
mod writing;

pub use implications::{Implication, Implications};
pub use independence::independence;
pub use inquiry::Inquiry;
pub use verdict::{Attempt, Refutation, Verdict};
pub use writing::Proof;
