//! Reads a theory as linear identities: each side is an unknown symbol applied to variables, or a
//! term in the algebra's own operations.

use itertools::Itertools;

use super::Theory;
use super::draft::Reading;
use super::formula::{Axiom, Formula};
use super::print::Printer;
use super::vocabulary::{Entry, Sense, Vocabulary};
use crate::algebra::Algebra;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::signature::Symbol;
use crate::term::{Term, TermGraph};

/// One side of a linear identity.
#[derive(Clone, Debug)]
pub(crate) enum Side {
    Known(TermGraph),
    /// The unknown with this number, applied to these variables.
    Unknown(usize, Vec<usize>),
}

#[derive(Clone, Debug)]
pub(crate) struct Identity {
    pub variables: usize,
    pub sides: [Side; 2],
}

impl Theory {
    /// The symbols that the algebra lacks, and the identities about them. If it has them all, the
    /// ones that are written `f(…)` are taken as unknown all the same, with a note.
    pub(crate) fn linear_identities(
        &self,
        algebra: &Algebra,
        context: &Context,
    ) -> Result<(Vec<Symbol>, Vec<Identity>)> {
        let reading = self.reading(algebra, context)?;
        let is_own = |f: &Entry| algebra.operation(f.symbol.name(), f.symbol.arity).is_some();
        let is_word =
            |f: &Entry| f.symbol.arity > 0 && !f.symbol.is_infix() && !f.symbol.is("'", 1);
        let operations = || reading.symbols.operations();
        let (own, mut unknown): (Vec<_>, Vec<_>) = operations().partition(|(_, f)| is_own(f));
        let words = own.into_iter().filter(|(_, f)| is_word(f)).collect_vec();
        let names = words.iter().map(|(_, f)| f.symbol.name()).join(" and ");
        match (unknown.is_empty(), words.is_empty()) {
            (true, true) => {
                return Err(Error::invalid(
                    "these identities have no new symbol to find a term for",
                )
                .with_hint("write one as in p(x, y, y) = x; holds(A, identities) checks them"));
            }
            (true, false) => {
                context.note(format!(
                    "{names} is taken as a new symbol, and not as the algebra's own"
                ));
                unknown = words;
            }
            (false, false) => {
                context.note(format!("{names} is taken as the algebra's own operation"))
            }
            (false, true) => {}
        }
        let is_label =
            |f: &Entry| f.symbol.arity == 0 && algebra.labels().find(f.symbol.name()).is_some();
        if let Some((_, f)) = unknown.iter().find(|(_, f)| is_label(f)) {
            let name = f.symbol.name();
            return Err(Error::invalid(format!(
                "{name} is an element, and no constant of the algebra"
            ))
            .with_hint("expansion(A, name, x) makes an element a constant"));
        }
        let number = |f: usize| unknown.iter().position(|entry| entry.0 == f);
        let side = |term: &Term, axiom: &Axiom| {
            let names = axiom.variables().collect_vec();
            let has_unknown =
                term.fold(&|_| false, &|f, inner| number(f).is_some() || inner.contains(&true));
            let text = Printer::new(&reading.symbols, &axiom.variables).term(term);
            if let Term::Variable(x) = term {
                return Ok(Side::Known(TermGraph::projection(*x, names.len())));
            } else if !has_unknown {
                // The place of an error in this text would mean nothing in the user's.
                let unplaced = |error: Error| Error::new(error.kind(), error.to_string());
                let known =
                    TermGraph::parse(&text, algebra, Some(&names), context).map_err(unplaced)?;
                return Ok(Side::Known(known.0));
            }
            let variable = |term: &Term| if let Term::Variable(x) = term { Some(*x) } else { None };
            let Term::Apply(f, terms) = term else { unreachable!("it is no variable") };
            let linear = number(*f).zip(terms.iter().map(variable).collect());
            linear.map(|(f, pattern)| Side::Unknown(f, pattern)).ok_or_else(|| {
                Error::invalid(format!("{text} is not linear")).with_hint(
                    "a new symbol takes only variables and stands in no other, as in p(x, y, y) = x",
                )
            })
        };
        let mut identities = Vec::new();
        for axiom in &reading.axioms {
            let body = axiom.formula.universal_prefix().1;
            for part in if matches!(body, Formula::And(_)) { body.parts() } else { vec![body] } {
                let (Formula::Equal(s, t), false) = (part, axiom.goal) else {
                    return Err(no_identity(axiom));
                };
                let sides = [side(s, axiom)?, side(t, axiom)?];
                identities.push(Identity { variables: axiom.variables.len(), sides });
            }
        }
        Ok((unknown.into_iter().map(|(_, f)| f.symbol.clone()).collect(), identities))
    }

    /// The first axiom that is not made of identities, or of quasi-identities if those are allowed.
    pub(crate) fn first_non_identity(&self, allows_premises: bool) -> Option<&Axiom> {
        /// An inequality counts, as the equation that it is in a lattice.
        fn is_equation(formula: &Formula, symbols: &Vocabulary) -> bool {
            match formula {
                Formula::Related(r, _) => {
                    symbols[*r].sense == Sense::Order && symbols[*r].symbol.is("<=", 2)
                }
                _ => matches!(formula, Formula::Equal(..)) && !symbols.flags.any(),
            }
        }
        fn is_horn(formula: &Formula, symbols: &Vocabulary, allows_premises: bool) -> bool {
            match formula {
                Formula::All(_, p) => is_horn(p, symbols, allows_premises),
                Formula::And(parts) => parts.iter().all(|p| is_horn(p, symbols, allows_premises)),
                Formula::Implies(p, q) => {
                    allows_premises && is_conjunction(p, symbols) && is_horn(q, symbols, true)
                }
                _ => is_equation(formula, symbols),
            }
        }
        fn is_conjunction(formula: &Formula, symbols: &Vocabulary) -> bool {
            match formula {
                Formula::And(parts) => parts.iter().all(|p| is_conjunction(p, symbols)),
                _ => is_equation(formula, symbols),
            }
        }
        let Reading { symbols, axioms, .. } = &*self.0.typed;
        axioms.iter().find(|axiom| !is_horn(&axiom.formula, symbols, allows_premises))
    }
}

fn no_identity(axiom: &Axiom) -> Error {
    Error::invalid(format!("{axiom} is no identity"))
}
