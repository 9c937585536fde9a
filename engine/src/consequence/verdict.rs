//! The answer to a conjecture.

use std::fmt;

use itertools::Itertools;

use super::writing::Proof;
use crate::context::Context;
use crate::error::Result;
use crate::relation::Structure;
use crate::signature::Symbol;
use crate::theory::{Counterexample, Theory};

/// What is known of a conjecture.
#[derive(Clone, Debug)]
pub enum Verdict {
    /// It holds in every model, finite or not.
    Proved(Proof),
    /// It fails in a finite model.
    Refuted(Refutation),
    /// Neither was shown.
    Open(Attempt),
}

/// A model in which a conjecture fails.
#[derive(Clone, Debug)]
pub struct Refutation {
    pub(super) model: Structure,
    failure: Option<Counterexample>,
    pub(super) is_smallest: bool,
}

impl Refutation {
    pub(super) fn new(model: Structure, conjecture: &Theory, context: &Context) -> Result<Self> {
        // A check gives a missing symbol other meanings before its customary one.
        let operations = model.algebra().symbols();
        let is_there = |f: &Symbol| operations.iter().any(|g| g.spells(f.name(), f.arity));
        let failure = match conjecture.signature().iter().all(is_there) {
            true => conjecture.counterexample_in(&model, context)?,
            false => None,
        };
        Ok(Self { model, failure, is_smallest: false })
    }

    /// The model, which has been checked against the axioms.
    pub fn model(&self) -> &Structure {
        &self.model
    }

    /// Where the conjecture fails in it, unless that has a symbol with a customary meaning.
    pub fn failure(&self) -> Option<&Counterexample> {
        self.failure.as_ref()
    }

    /// Whether every smaller size was ruled out.
    pub fn is_smallest(&self) -> bool {
        self.is_smallest
    }
}

/// What was tried in vain. It displays as clauses that are parted by semicolons.
#[derive(Clone, Debug)]
pub struct Attempt {
    /// The number of lemmas, or `None` if the conjecture is beyond equational logic.
    pub(super) derived: Option<usize>,
    /// Whether completion has come to its end.
    pub(super) is_complete: bool,
    /// The axioms that a proof cannot use.
    pub(super) unused: Vec<String>,
    /// There is no counterexample up to this size.
    pub(super) ruled_out: usize,
    pub(super) largest: usize,
}

impl Attempt {
    /// Why there may be no proof, even if the conjecture is true.
    pub fn obstacles(&self) -> Vec<String> {
        if self.derived.is_none() {
            let forms = "equations under &, ->, all, and exists with a short term as its witness";
            return vec![format!("no proof is sought, since the prover takes only {forms}")];
        }
        let more = if self.unused.len() > 3 { ", ..." } else { "" };
        let unused = (!self.unused.is_empty()).then(|| {
            format!(
                "a proof uses only identities, and so not {}{more}",
                self.unused.iter().take(3).join(", nor ")
            )
        });
        let complete = self.is_complete.then(|| {
            let rest = if unused.is_none() {
                ", but a counterexample may have to be infinite"
            } else {
                ""
            };
            format!("completion of the identities has ended without a proof{rest}")
        });
        unused.into_iter().chain(complete).collect()
    }
}

impl fmt::Display for Attempt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (ruled_out, largest) = (self.ruled_out, self.largest);
        let clauses = [
            self.derived
                .filter(|_| !self.is_complete)
                .map(|count| format!("the lemmas derived, {count} in all, give no proof")),
            (ruled_out > 0).then(|| format!("there is no counterexample up to size {ruled_out}")),
            (largest > ruled_out).then(|| format!("sizes up to {largest} were searched in part")),
        ];
        write!(f, "{}", clauses.into_iter().flatten().chain(self.obstacles()).format("; "))
    }
}
