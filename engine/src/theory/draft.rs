//! Axioms with their symbols: as they are being put together, and once they are finished.

use std::cmp::Reverse;
use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::definition::{Definition, definitions};
use super::formula::{Axiom, Formula};
use super::print::Printer;
use super::program::Program;
use super::vocabulary::{Entry, Sense, Vocabulary};
use crate::error::Result;
use crate::signature::Signature;

#[derive(Clone, Default)]
pub(super) struct Draft {
    pub symbols: Vocabulary,
    pub axioms: Vec<Axiom>,
}

impl Draft {
    /// The axioms of each reading in turn.
    pub fn of(readings: &[&Reading]) -> Result<Self> {
        let mut draft = Self::default();
        for Reading { symbols, axioms, .. } in readings {
            draft.symbols.flags = draft.symbols.flags.union(symbols.flags);
            let positions = symbols.iter().map(|entry| draft.symbols.insert(entry.clone()));
            let positions: Vec<_> = positions.try_collect()?;
            draft.axioms.extend(axioms.iter().map(|axiom| renumbered(axiom, &positions)));
        }
        Ok(draft)
    }

    /// Adds a sentence, as an assumption or a goal.
    pub fn push(
        &mut self,
        sentence: Formula,
        variables: Vec<Arc<str>>,
        label: Option<&str>,
        goal: bool,
    ) {
        let printer = Printer::new(&self.symbols, &variables).under(self.symbols.flags);
        let text = printer.sentence(&sentence).into();
        let formula = if goal { Formula::Not(Box::new(sentence)) } else { sentence };
        self.axioms.push(Axiom { formula, variables, label: label.map(Into::into), goal, text });
    }

    /// For each symbol, whether it occurs in one of the axioms.
    pub fn occurring<'a>(&self, axioms: impl IntoIterator<Item = &'a Axiom>) -> Vec<bool> {
        let mut occurs = vec![false; self.symbols.len()];
        axioms.into_iter().for_each(|axiom| axiom.formula.mark_symbols(&mut occurs));
        occurs
    }

    /// Puts the operations first, by falling arity, and the relations next, and keeps each axiom once.
    pub fn finish(self) -> Reading {
        self.finish_with(|_| true)
    }

    /// The same, without some symbols that do not occur.
    pub fn finish_with(self, is_kept: impl Fn(usize) -> bool) -> Reading {
        let (mut symbols, mut positions) = (Vocabulary::default(), vec![0; self.symbols.len()]);
        let kept = self.symbols.iter().enumerate().filter(|(f, _)| is_kept(*f));
        symbols.flags = self.symbols.flags;
        let rank = |entry: &Entry| match entry.sense {
            Sense::Relation | Sense::Order => (1, Reverse(0)),
            Sense::Arithmetic(_) => (2, Reverse(0)),
            _ => (0, Reverse(entry.symbol.arity)),
        };
        for (f, entry) in kept.sorted_by_key(|(_, entry)| rank(entry)) {
            positions[f] = symbols.insert(entry.clone()).expect("they were together before");
        }
        let axioms = self.axioms.iter().map(|axiom| renumbered(axiom, &positions));
        let axioms = axioms.unique_by(|axiom| axiom.formula.normal_form()).collect();
        let signature = symbols.operations().map(|(_, entry)| entry.symbol.clone()).collect();
        let relations = symbols.relations().map(|(_, entry)| entry.symbol.clone()).collect();
        let (programs, definitions) = Default::default();
        Reading { symbols, signature, relations, axioms, programs, definitions }
    }
}

fn renumbered(axiom: &Axiom, positions: &[usize]) -> Axiom {
    Axiom { formula: axiom.formula.renumbered(positions, 0), ..axiom.clone() }
}

/// One way to read a theory.
#[derive(Debug)]
pub(super) struct Reading {
    pub symbols: Vocabulary,
    /// The symbols that are operations.
    pub signature: Signature,
    pub relations: Signature,
    pub axioms: Vec<Axiom>,
    programs: OnceLock<Vec<Program>>,
    definitions: OnceLock<(Vec<Definition>, Vec<Program>)>,
}

impl Reading {
    /// The axioms, compiled when they are first checked in an algebra.
    pub fn programs(&self) -> &[Program] {
        let compile =
            |axiom: &Axiom| Program::new(&axiom.formula, axiom.variables.len(), &self.symbols);
        self.programs.get_or_init(|| self.axioms.iter().map(compile).collect())
    }

    /// The axioms that define a relation, each after those that it uses.
    pub fn definitions(&self) -> &[Definition] {
        &self.compiled_definitions().0
    }

    /// The same, and a program for each body.
    pub fn compiled_definitions(&self) -> &(Vec<Definition>, Vec<Program>) {
        self.definitions.get_or_init(|| {
            let found = definitions(&self.axioms, &self.symbols);
            let compile = |definition: &Definition| {
                let variables = self.axioms[definition.axiom].variables.len();
                Program::new(&definition.body, variables, &self.symbols)
            };
            let programs = found.iter().map(compile).collect();
            (found, programs)
        })
    }
}

/// Whether one of the axioms is the associative law of the operation that the entry at `f` names.
pub(super) fn state_associativity(axioms: &[Axiom], symbols: &Vocabulary, f: usize) -> bool {
    fn states(formula: &Formula, is_it: &impl Fn(usize) -> bool) -> bool {
        match formula.universal_prefix().1 {
            Formula::And(parts) => parts.iter().any(|part| states(part, is_it)),
            _ => formula.as_associativity().is_some_and(|places| places.into_iter().all(is_it)),
        }
    }
    let namesake = symbols.operations().find(|(_, entry)| entry.symbol == symbols[f].symbol);
    let twins = namesake.map_or(Vec::new(), |(g, _)| symbols.twins(g));
    axioms.iter().any(|axiom| states(&axiom.formula, &|g| twins.contains(&g)))
}
