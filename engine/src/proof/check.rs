//! The checker, which is all that must be trusted. It shares no code with the prover, and knows
//! nothing of orders or indices: it compares each term of a chain with the next, as a reader would.

use super::{Chain, Equation, Reason};
use crate::term::Term::{self, Apply, Variable};

/// Whether every step is right, and the last chain leads from one side of the claim to the other.
pub(super) fn proves(axioms: &[Equation], chains: &[Chain], [left, right]: &Equation) -> bool {
    let mut lemmas: Vec<[&Term; 2]> = Vec::new();
    for chain in chains {
        let mut before = &chain.start;
        for (after, reason) in &chain.steps {
            let cited = match *reason {
                Reason::Axiom(number) => axioms.get(number).map(|[s, t]| [s, t]),
                Reason::Lemma(number) => lemmas.get(number).copied(),
            };
            if !cited.is_some_and(|identity| is_step(before, after, identity)) {
                return false;
            }
            before = after;
        }
        lemmas.push([&chain.start, before]);
    }
    lemmas.last() == Some(&[left, right])
}

/// Whether the terms differ in one subterm, and there by an instance of the identity.
fn is_step(before: &Term, after: &Term, [s, t]: [&Term; 2]) -> bool {
    for (from, to) in [(s, t), (t, s)] {
        let mut values = Vec::new();
        if is_instance(before, from, &mut values) && is_instance(after, to, &mut values) {
            return true;
        }
    }
    let (Apply(f, these), Apply(g, those)) = (before, after) else { return false };
    let mut differing = these.iter().zip(those.iter()).filter(|(a, b)| a != b);
    match (differing.next(), differing.next()) {
        (Some((a, b)), None) => f == g && these.len() == those.len() && is_step(a, b, [s, t]),
        _ => false,
    }
}

/// Whether the term is the pattern with values for its variables, which extend those so far.
fn is_instance<'a>(term: &'a Term, pattern: &Term, values: &mut Vec<(usize, &'a Term)>) -> bool {
    match (term, pattern) {
        (_, Variable(x)) => match values.iter().find(|(y, _)| x == y) {
            Some((_, value)) => *value == term,
            None => {
                values.push((*x, term));
                true
            }
        },
        (Apply(f, terms), Apply(g, patterns)) => {
            (f, terms.len()) == (g, patterns.len())
                && terms.iter().zip(patterns.iter()).all(|(t, p)| is_instance(t, p, values))
        }
        (Variable(_), Apply(..)) => false,
    }
}
