//! First-order theories in Mace4's syntax, and their truth in an algebra.

mod formula;

use std::sync::Arc;

pub use formula::Symbol;
pub(crate) use formula::{Formula, Term};

/// A list of axioms about some operations. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Theory(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    signature: Vec<Symbol>,
    axioms: Vec<Axiom>,
}

/// One sentence of a theory.
#[derive(Clone, Debug)]
pub struct Axiom {
    /// Closed: its free variables are bound by `All`, and a goal is already under a `Not`.
    pub(crate) formula: Formula,
    /// The name of each variable.
    pub(crate) variables: Vec<Arc<str>>,
}

impl Theory {
    /// The operations, in the order in which a model has them.
    pub fn signature(&self) -> &[Symbol] {
        &self.0.signature
    }

    /// The axioms, in the order in which they were written.
    pub fn axioms(&self) -> &[Axiom] {
        &self.0.axioms
    }
}
