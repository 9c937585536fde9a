//! Gives a table of truth values to an order that is written with an operation, as in `x ^ y = x`.
//!
//! The atom `(x * y) ^ z = x * y` tells the network nothing until the product is known. As an entry
//! of a table it narrows the product's values at once, which is what makes a residuation law bite.
//! The table follows from the operation's, so the search never branches on it.

use super::clauses::{Clause, Clauses, FALSE, Kind, Literal};
use crate::term::Term;

/// A binary operation, and which of its arguments it is to give back.
type Test = (usize, usize);

/// Rewrites the disjunctions that compare compound terms in this way, and tells whether there were any.
pub(super) fn tabulate(all: &mut Clauses) -> bool {
    let (mut tests, first) = (Vec::new(), all.arities.len());
    let disjunctions = all.clauses.iter_mut().filter(|clause| clause.literals.len() > 1);
    for literal in disjunctions.flat_map(|clause| &mut clause.literals) {
        let Some((test, arguments)) = comparison(literal, all.operations) else { continue };
        let known = tests.iter().position(|&other| other == test);
        let relation = first + known.unwrap_or(tests.len());
        tests.extend(known.is_none().then_some(test));
        *literal = atom(relation, arguments, literal.equal);
    }
    for (&(f, side), relation) in tests.iter().zip(first..) {
        all.arities.push(2);
        all.kinds.push(Kind::Relation);
        let pair = [0, 1].map(Term::Variable);
        for truth in [false, true] {
            let sides = [Term::apply(f, pair.clone()), pair[side].clone()];
            let equation = Literal { sides, equal: truth };
            all.clauses.push(Clause::new(vec![atom(relation, pair.clone(), !truth), equation]));
        }
    }
    !tests.is_empty()
}

/// The test that a literal makes, if it reads `f(s, t) = s` or `f(s, t) = t` with a compound argument.
fn comparison(literal: &Literal, operations: usize) -> Option<(Test, [Term; 2])> {
    let is_compound = |term: &Term| matches!(term, Term::Apply(_, inner) if !inner.is_empty());
    let [left, right] = &literal.sides;
    [(left, right), (right, left)].into_iter().find_map(|(long, short)| {
        let Term::Apply(f, arguments) = long else { return None };
        let [s, t] = &arguments[..] else { return None };
        let side = arguments.iter().position(|argument| argument == short)?;
        let is_worthwhile = *f < operations && (is_compound(s) || is_compound(t));
        is_worthwhile.then(|| ((*f, side), [s.clone(), t.clone()]))
    })
}

fn atom(relation: usize, arguments: [Term; 2], truth: bool) -> Literal {
    Literal { sides: [Term::apply(relation, arguments), Term::apply(FALSE, [])], equal: !truth }
}
