//! Other clauses with the same finite models: shorter ones, and consequences of the identities.

use itertools::Itertools;

use super::clauses::{Clause, Clauses, FALSE, Literal, operations_in};
use crate::context::Context;
use crate::error::Result;
use crate::proof::{Equation, Prover, Reason};
use crate::term::Term;

/// The most symbols of a clause that grows by a substitution.
const LENGTH: usize = 64;

/// The most [`rotations`] of an identity.
const ROTATIONS: usize = 8;

/// The two sides of a clause that is an identity.
pub(super) fn identity(clause: &Clause) -> Option<&Equation> {
    match &clause.literals[..] {
        [Literal { sides, equal: true }] if sides[1] != Term::apply(FALSE, []) => Some(sides),
        _ => None,
    }
}

/// The clause without the variables that only name a term: `x * y = u -> u * z = u` is
/// `(x * y) * z = x * y`.
fn unnamed(clause: &Clause) -> Clause {
    let shorter = |(at, literal): (usize, &Literal)| {
        let [s, t] = &literal.sides;
        let (name, term) = [(s, t), (t, s)].into_iter().find_map(|(name, term)| {
            let Term::Variable(name) = *name else { return None };
            (!literal.equal && !occurs(name, term)).then_some((name, term))
        })?;
        let mut rest = clause.literals.clone();
        rest.remove(at);
        rest.iter_mut().flat_map(|l| &mut l.sides).for_each(|t| *t = with_value(t, name, term));
        Some(Clause::new(rest)).filter(|new| new.length() <= LENGTH.max(clause.length()))
    };
    clause.literals.iter().enumerate().find_map(shorter).map_or(clause.clone(), |new| unnamed(&new))
}

fn occurs(x: usize, term: &Term) -> bool {
    match term {
        Term::Variable(y) => x == *y,
        Term::Apply(_, terms) => terms.iter().any(|term| occurs(x, term)),
    }
}

/// Reads an identity as `f(g(x)) = x`, where `f` is one operation with other arguments free of `x`.
/// Gives `f(x)`, `g(x)` and `x`. In a finite model, `f` and `g` are then bijections.
fn inverse_pair([s, t]: &Equation) -> Option<(Term, &Term, usize)> {
    let ((Term::Apply(f, terms), &Term::Variable(x)) | (&Term::Variable(x), Term::Apply(f, terms))) =
        (s, t)
    else {
        return None;
    };
    let place = terms.iter().positions(|term| occurs(x, term)).exactly_one().ok()?;
    let mut outer = terms.to_vec();
    outer[place] = Term::Variable(x);
    Some((Term::apply(*f, outer), &terms[place], x))
}

fn with_value(term: &Term, x: usize, value: &Term) -> Term {
    term.instance(&mut |y| if y == x { value.clone() } else { Term::Variable(y) })
}

/// An identity `f(g(x)) = x`, then `g(f(x)) = x`, which holds in its finite models, and so on.
fn rotations(identity: &Equation) -> impl Iterator<Item = Equation> {
    let next = |sides: &Equation| {
        let (outer, inner, x) = inverse_pair(sides)?;
        Some([with_value(inner, x, &outer), Term::Variable(x)]).filter(|new| new[0].len() <= LENGTH)
    };
    std::iter::successors(Some(identity.clone()), next).take(ROTATIONS).unique()
}

/// The clauses without names for terms, and with the laws of cancellation that hold in their finite
/// models. Those are left out where one operation undoes another, since propagation then sees them.
pub(super) fn plain(all: &Clauses) -> Clauses {
    let mut clauses = all.clauses.iter().map(unnamed).collect_vec();
    let cancellation = |sides: Equation| {
        let (outer, inner, x) = inverse_pair(&sides)?;
        let (one, other) = (Term::Variable(x), Term::Variable(usize::MAX));
        let images =
            Literal { sides: [with_value(&outer, x, &other), outer.clone()], equal: false };
        let law = Clause::new(vec![images, Literal { sides: [other, one], equal: true }]);
        (operations_in(inner) > 1 && law.variables <= 3).then_some(law)
    };
    let laws = clauses.iter().filter_map(identity).flat_map(rotations).filter_map(cancellation);
    clauses.extend(laws.unique().filter(|law| !clauses.contains(law)).collect_vec());
    let mut plain = all.clone();
    plain.clauses = clauses;
    plain
}

/// A prover for the identities that hold in the finite models of the clauses.
pub(super) fn prover(all: &Clauses) -> Prover {
    let axioms = all.clauses.iter().filter_map(identity).flat_map(rotations).collect_vec();
    Prover::new(&axioms, &[])
}

/// The positions of some of the axioms that imply a claim, if so much work finds a proof.
pub(super) fn basis(
    claim: &Equation,
    axioms: &[Equation],
    work: u64,
    context: &Context,
) -> Result<Option<Vec<usize>>> {
    let mut prover = Prover::new(axioms, &[]);
    while prover.advance(work, context)? {
        if let Some(chains) = prover.proof(claim) {
            let steps = chains.iter().flat_map(|chain| &chain.steps);
            let axiom =
                |step: &(_, _)| if let Reason::Axiom(at) = step.1 { Some(at) } else { None };
            return Ok(Some(steps.filter_map(axiom).sorted().dedup().collect()));
        }
    }
    Ok(None)
}
