//! The search for a counterexample, with a finder for each part of the goal. That some one of several
//! laws fails tells propagation next to nothing, so they take turns.

use crate::context::Context;
use crate::error::Result;
use crate::models::{Finder, MAX_SIZE};
use crate::relation::Structure;
use crate::theory::{Formula, Theory};

/// A goal with more parts than this is taken whole.
const PARTS: usize = 32;

/// The work of a turn, which takes under a millisecond.
const TURN: u64 = 1 << 15;

pub(super) struct Finders(Vec<Finder>);

impl Finders {
    pub fn new(theory: &Theory, goal: usize, context: &Context) -> Result<Self> {
        let finder = |theory: &Theory| Finder::new(theory, 1..=MAX_SIZE, context);
        let parts = conjuncts(theory.axioms()[goal].sentence());
        if !(2..=PARTS).contains(&parts.len()) {
            return Ok(Self(vec![finder(theory)?]));
        }
        parts
            .into_iter()
            .map(|part| finder(&theory.with_goal(goal, part)))
            .collect::<Result<_>>()
            .map(Self)
    }

    /// Goes on until there is a model, or the work in all has reached `end`.
    pub fn advance(&mut self, end: u64, context: &Context) -> Result<Option<Structure>> {
        while self.0.iter().map(Finder::work).fold(0, u64::saturating_add) < end {
            let unfinished = self.0.iter_mut().filter(|finder| !finder.is_finished());
            let Some(finder) = unfinished.min_by_key(|finder| finder.work()) else { break };
            if let Some(model) = finder.advance(finder.work().saturating_add(TURN), context)? {
                return Ok(Some(model));
            }
        }
        Ok(None)
    }

    pub fn is_finished(&self) -> bool {
        self.0.iter().all(Finder::is_finished)
    }

    /// The size up to which there is no counterexample.
    pub fn ruled_out(&self) -> usize {
        (1..).take_while(|size| self.0.iter().all(|finder| finder.ruled_out.contains(size))).count()
    }

    /// The largest size that has been tried.
    pub fn largest(&self) -> usize {
        self.0.iter().map(|finder| finder.largest).max().unwrap_or(0)
    }
}

/// Sentences that together say the same.
fn conjuncts(formula: &Formula) -> Vec<Formula> {
    let wrapped = |body: &Formula, wrap: &dyn Fn(Box<Formula>) -> Formula| match conjuncts(body) {
        parts if parts.len() <= PARTS => parts.into_iter().map(|part| wrap(part.into())).collect(),
        _ => vec![formula.clone()],
    };
    match formula {
        Formula::And(parts) => parts.iter().flat_map(conjuncts).collect(),
        Formula::All(x, body) => wrapped(body, &|part| Formula::All(*x, part)),
        Formula::Implies(premise, body) => {
            wrapped(body, &|part| Formula::Implies(premise.clone(), part))
        }
        _ => vec![formula.clone()],
    }
}
