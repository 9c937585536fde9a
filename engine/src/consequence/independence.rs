//! Which axioms of a theory follow from the others: one inquiry for each, side by side.

use itertools::Itertools;
use rayon::prelude::*;

use super::inquiry::Inquiry;
use super::verdict::Verdict;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::theory::Theory;

/// For each axiom, whether it follows from the others. A counterexample has all the theory's symbols,
/// and fails that axiom alone. The [effort](super) is that for each. The theory must have no goal.
pub fn independence(
    theory: &Theory,
    effort: Option<u64>,
    context: &Context,
) -> Result<Vec<Verdict>> {
    let theory = theory.expanded(context)?;
    if let Some(goal) = theory.axioms().iter().find(|axiom| axiom.is_goal()) {
        return Err(Error::invalid(format!(
            "{goal} is a goal, and only axioms can be independent"
        )));
    }
    let task = context.task("trying each axiom", Some(theory.axioms().len() as u64));
    let verdict = |axiom: usize| {
        let denial = theory.with_goal(axiom, theory.axioms()[axiom].formula.clone());
        // The denial of this axiom may be another, and then the two have become one.
        let goal = denial.axioms().iter().positions(|axiom| axiom.is_goal()).next();
        let goal = goal.ok_or_else(|| Error::invalid("one axiom is the denial of another"))?;
        let verdict =
            Inquiry::at(&denial, goal, theory.asserting(axiom), context)?.run(effort, context);
        task.advance(1);
        verdict
    };
    (0..theory.axioms().len()).into_par_iter().map(verdict).collect()
}
