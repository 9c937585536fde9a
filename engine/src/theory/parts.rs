//! Theories that have some of another's axioms and all of its symbols, and terms in those symbols.

use std::sync::Arc;

use super::Theory;
use super::draft::Draft;
use super::formula::{Axiom, Formula};
use super::print::Printer;
use super::vocabulary::{Entry, Form, Sense};
use crate::signature::Symbol;
use crate::term::Term;

impl Axiom {
    /// What it says, or of a goal what is to be refuted.
    pub(crate) fn sentence(&self) -> &Formula {
        if self.goal { self.formula.parts()[0] } else { &self.formula }
    }
}

impl Theory {
    /// The axioms that are identities.
    pub(crate) fn identities(&self) -> Self {
        let axioms = self.axioms().iter().filter(|axiom| axiom.identity().is_some());
        self.with_axioms(axioms.cloned().collect())
    }

    /// The theory that only asserts the sentence of one axiom or goal.
    pub(crate) fn asserting(&self, index: usize) -> Self {
        let axiom = &self.axioms()[index];
        self.with_axioms(vec![Axiom {
            formula: axiom.sentence().clone(),
            goal: false,
            ..axiom.clone()
        }])
    }

    /// The theory with a goal in the place of one axiom. It has that axiom's variables and text.
    pub(crate) fn with_goal(&self, index: usize, sentence: Formula) -> Self {
        let mut axioms = self.axioms().to_vec();
        (axioms[index].formula, axioms[index].goal) = (Formula::Not(sentence.into()), true);
        self.with_axioms(axioms)
    }

    fn with_axioms(&self, axioms: Vec<Axiom>) -> Self {
        let draft = Draft { symbols: self.0.plain.symbols.clone(), axioms };
        Self::new(draft.finish(), None, self.0.notation.clone(), Vec::new())
    }

    /// The first number that none of its symbols has.
    pub(crate) fn symbol_count(&self) -> usize {
        self.0.plain.symbols.len()
    }

    /// Writes a term as an axiom would have it, given the names of its variables. The `extra` symbols
    /// are numbered from [`Self::symbol_count`] on.
    pub(crate) fn speller(
        &self,
        extra: &[Symbol],
    ) -> impl Fn(&Term, &[Arc<str>]) -> String + use<> {
        let new = |f: &Symbol| Entry::new(f.name(), f.arity, Form::Ordinary, Sense::Operation);
        let entries: Vec<_> =
            self.0.plain.symbols.iter().cloned().chain(extra.iter().map(new)).collect();
        let flags = self.flags();
        move |term, variables| Printer::new(&entries, variables).under(flags).side(term)
    }
}
