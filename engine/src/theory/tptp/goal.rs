//! Recovers a conjecture from its negation: `p` and `~ q` together deny `p -> q`.

use super::tree::Tree;
use crate::theory::formula::Formula::{self, All, And, Exists, Implies, Not, Or};

/// Whether a formula is the negation of a simpler one, as a clause of negative literals is.
pub(super) fn is_denial(tree: &Tree) -> bool {
    match tree {
        Tree::Not(_) => true,
        Tree::Or(parts) => parts.iter().all(is_denial),
        Tree::All(_, body) | Tree::Exists(_, body) => is_denial(body),
        _ => false,
    }
}

/// The negation of the conjunction of all these sentences.
pub(super) fn denied(premises: Vec<Formula>, denials: Vec<Formula>) -> Formula {
    if denials.is_empty() {
        return Not(Formula::joined(And, premises).into());
    }
    let conclusion = Formula::joined(Or, denials.into_iter().map(negated).collect());
    match premises.is_empty() {
        true => conclusion,
        false => Implies(Formula::joined(And, premises).into(), conclusion.into()),
    }
}

fn negated(formula: Formula) -> Formula {
    match formula {
        Not(p) => *p,
        Or(parts) => And(parts.into_iter().map(negated).collect()),
        All(x, body) => Exists(x, negated(*body).into()),
        Exists(x, body) => All(x, negated(*body).into()),
        _ => Not(formula.into()),
    }
}
