//! The provers and the finder of models on one question, in rounds of equal work for both.

use itertools::Itertools;

use super::claims::Claims;
use super::proving::Provers;
use super::refuting::Finders;
use super::verdict::{Attempt, Refutation, Verdict};
use super::writing::Proof;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::proof::Chain;
use crate::theory::Theory;

/// The steps of the finder and of a prover in one unit of effort.
pub(super) const FINDING: u64 = 1 << 16;
pub(super) const PROVING: u64 = 3 << 16;

/// The most effort of a round. Each ends when both sides have spent it.
const ROUND: u64 = 16;

/// The search for a proof or a counterexample of one conjecture. It can be run again with more effort.
pub struct Inquiry {
    proving: Proving,
    finders: Finders,
    /// The goal as it was typed, which tells why a model fails it.
    conjecture: Theory,
    /// The effort so far, and what it has settled.
    spent: u64,
    verdict: Option<Verdict>,
}

struct Proving {
    claims: Claims,
    /// The proofs of the claims of each case that is done, and the work and the lemmas that took.
    proofs: Vec<Vec<Vec<Chain>>>,
    work: u64,
    derived: usize,
    /// Those on the next case.
    provers: Option<Provers>,
}

impl Inquiry {
    /// Asks whether all axioms of the conjecture hold in every model of the theory. Its symbols mean
    /// what they do in [`Theory::denying`].
    pub fn new(theory: &Theory, conjecture: &Theory, context: &Context) -> Result<Self> {
        let denial = theory.denying(conjecture)?.expanded(context)?;
        Self::at(&denial, denial.axioms().len() - 1, conjecture.clone(), context)
    }

    /// Asks the same of the one goal of a theory, as a file for a prover has it.
    pub fn of_goal(theory: &Theory, context: &Context) -> Result<Self> {
        let theory = theory.expanded(context)?;
        match theory.axioms().iter().positions(|axiom| axiom.is_goal()).collect_vec()[..] {
            [goal] => Self::at(&theory, goal, theory.asserting(goal), context),
            [] => Err(Error::invalid("this theory has no goal")),
            ref goals => Err(Error::invalid(format!("this theory has {} goals", goals.len()))
                .with_hint("join them by & into one")),
        }
    }

    /// The theory must be expanded, and have a goal at that position.
    pub(super) fn at(
        theory: &Theory,
        goal: usize,
        conjecture: Theory,
        context: &Context,
    ) -> Result<Self> {
        let claims = Claims::new(theory, goal, context)?;
        let proving = Proving { claims, proofs: Vec::new(), work: 0, derived: 0, provers: None };
        let finders = Finders::new(theory, goal, context)?;
        Ok(Self { proving, finders, conjecture, spent: 0, verdict: None })
    }

    /// Goes on until the [effort](super) in all has reached a bound. With none, it may never return.
    /// After an error, it is not to be run again.
    pub fn run(&mut self, effort: Option<u64>, context: &Context) -> Result<Verdict> {
        let _task = context.task("looking for a proof or a counterexample", None);
        let (Self { proving, finders, conjecture, spent, verdict }, most) =
            (self, effort.unwrap_or(u64::MAX));
        while verdict.is_none() {
            context.check()?;
            *spent = (*spent + (*spent / 2).clamp(1, ROUND)).min(most);
            let (is_proved, model) = rayon::join(
                || proving.advance(spent.saturating_mul(PROVING), context),
                || finders.advance(spent.saturating_mul(FINDING), context),
            );
            let is_stuck = proving.provers.as_ref().is_none_or(Provers::is_finished);
            if is_proved? {
                *verdict = Some(Verdict::Proved(Proof::new(&proving.claims, &proving.proofs)));
            } else if let Some(model) = model? {
                let mut refutation = Refutation::new(model, conjecture, context)?;
                refutation.is_smallest = finders.ruled_out() + 1 >= refutation.model.size();
                *verdict = Some(Verdict::Refuted(refutation));
            } else if *spent == most || is_stuck && finders.is_finished() {
                break;
            }
        }
        Ok(verdict.clone().unwrap_or_else(|| Verdict::Open(proving.attempt(finders))))
    }
}

impl Proving {
    /// Takes the cases one after the other, and tells whether all are proved.
    fn advance(&mut self, end: u64, context: &Context) -> Result<bool> {
        let Some(cases) = &self.claims.cases else { return Ok(false) };
        while let Some(case) = cases.get(self.proofs.len()) {
            let new = || Provers::new(self.claims.axioms_with(&case.hypotheses), &case.claims);
            let provers = self.provers.get_or_insert_with(new);
            provers.advance(end.saturating_sub(self.work), context)?;
            let Some(done) = self.provers.take_if(|provers| provers.has_proved_all()) else {
                return Ok(false);
            };
            (self.work, self.derived) = (self.work + done.work(), self.derived + done.derived());
            self.proofs.push(done.proofs.into_iter().flatten().collect());
        }
        Ok(true)
    }

    fn attempt(&self, finders: &Finders) -> Attempt {
        let axiom = |&index: &usize| self.claims.theory.axioms()[index].to_string();
        Attempt {
            derived: self.provers.as_ref().map(|provers| self.derived + provers.derived()),
            is_complete: self.provers.as_ref().is_some_and(Provers::is_finished),
            unused: self.claims.unused.iter().map(axiom).collect(),
            ruled_out: finders.ruled_out(),
            largest: finders.largest(),
        }
    }
}
