//! Proofs in equational logic, by unfailing completion (Bachmair, Dershowitz and Plaisted).
//!
//! A [`Prover`] derives consequences of some identities, the shortest first, and uses them as
//! rewrite rules. Every true identity is proved in the end, and no bound on that time exists. A
//! proof is a list of [`Chain`]s, and is handed out only after [`check`] has replayed it.
//!
//! The prover runs on one thread and counts its work in steps, so it does the same on every machine.

mod check;
mod completion;
mod flat;
mod index;
mod order;
mod overlap;
mod prover;
mod redundancy;
mod rewrite;
#[cfg(test)]
mod tests;
mod tidy;
mod weight;

pub(crate) use prover::Prover;

use crate::term::Term;

/// The two sides of an identity.
pub(crate) type Equation = [Term; 2];

/// What a step of a proof cites.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Reason {
    Axiom(usize),
    /// An earlier chain of the same proof.
    Lemma(usize),
}

/// A chain of equalities, which proves that its first term equals its last. Each step replaces one
/// subterm, by an instance of the identity that it cites, read in either direction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Chain {
    pub start: Term,
    pub steps: Vec<(Term, Reason)>,
}

impl Chain {
    pub fn end(&self) -> &Term {
        self.steps.last().map_or(&self.start, |step| &step.0)
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> + Clone {
        std::iter::once(&self.start).chain(self.steps.iter().map(|step| &step.0))
    }
}
