//! Whether a structure is a model of a theory, and why not.

use std::fmt;

use itertools::Itertools;

use super::arithmetic::Comparison;
use super::draft::Reading;
use super::formula::{Axiom, Formula};
use super::meaning::Tables;
use super::print::Printer;
use super::program::Machine;
use super::vocabulary::Entry;
use crate::algebra::{Algebra, Element, Label, next_tuple};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::relation::Relation;
use crate::term::Term;

/// From this size on, the associative law is quicker to test on generators than on all triples.
const LARGE: usize = 16;

/// Why an algebra is not a model of a theory. It displays as a few lines in the algebra's labels.
#[derive(Clone, Debug)]
pub struct Counterexample {
    reason: Reason,
    assignment: Vec<(String, Label)>,
    values: Vec<(String, Label)>,
}

#[derive(Clone, Debug)]
enum Reason {
    Axiom(Axiom),
    /// The symbols cannot be given their meanings.
    Symbols(String),
}

impl Counterexample {
    /// The first axiom that fails, or goal that holds. There is none if the fault is with the
    /// symbols: two numerals name one element, or `e` is used and there is no identity.
    pub fn axiom(&self) -> Option<&Axiom> {
        match &self.reason {
            Reason::Axiom(axiom) => Some(axiom),
            Reason::Symbols(_) => None,
        }
    }

    /// The first values of the axiom's universal variables under which it fails.
    pub fn assignment(&self) -> &[(String, Label)] {
        &self.assignment
    }

    /// Each side of the axiom's equations that the assignment determines, with its value.
    pub fn values(&self) -> &[(String, Label)] {
        &self.values
    }

    fn of_symbols(reason: String) -> Self {
        Self { reason: Reason::Symbols(reason), assignment: Vec::new(), values: Vec::new() }
    }

    fn of_axiom(axiom: &Axiom, signature: &[Entry], algebra: &Algebra, machine: &Machine) -> Self {
        let printer = Printer::new(signature, &axiom.variables);
        let valued = |term: &Term| (printer.term(term), algebra.label(machine.value(term)));
        let (variables, body) = axiom.formula.universal_prefix();
        let assignment = variables.iter().map(|&x| valued(&Term::Variable(x))).collect();
        let mut sides = Vec::new();
        collect_sides(body, signature, &mut sides);
        let values = sides.iter().unique().map(valued).collect();
        Self { reason: Reason::Axiom(axiom.clone()), assignment, values }
    }
}

/// The terms of the atoms that are under no quantifier. Of arithmetic, only the elements in it.
fn collect_sides(formula: &Formula, symbols: &[Entry], sides: &mut Vec<Term>) {
    match Comparison::of(formula, symbols) {
        Some((_, operands)) => sides.extend(operands),
        None => sides.extend(formula.terms().into_iter().cloned()),
    }
    if !matches!(formula, Formula::All(..) | Formula::Exists(..)) {
        formula.parts().into_iter().for_each(|p| collect_sides(p, symbols, sides));
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let axiom = match &self.reason {
            Reason::Axiom(axiom) => axiom,
            Reason::Symbols(reason) => return f.write_str(reason),
        };
        let label = axiom.label().map(|label| format!(" ({label})")).unwrap_or_default();
        if axiom.goal {
            return write!(f, "the goal {axiom}{label} holds, and a model must refute it");
        }
        write!(f, "{axiom}{label} fails")?;
        if !self.assignment.is_empty() {
            let pairs = self.assignment.iter().map(|(x, value)| format!("{x} = {value}"));
            write!(f, " at {}", pairs.format(", "))?;
        }
        for pair @ (term, value) in &self.values {
            if !self.assignment.contains(pair) && *term != value.to_string() {
                write!(f, "\n  {term} = {value}")?;
            }
        }
        Ok(())
    }
}

impl Reading {
    pub fn holds(
        &self,
        algebra: &Algebra,
        relations: &[Relation],
        context: &Context,
    ) -> Result<bool> {
        Ok(self.first_failure(algebra, relations, context, |_| (), |_, _| ())?.is_none())
    }

    pub fn counterexample(
        &self,
        algebra: &Algebra,
        relations: &[Relation],
        context: &Context,
    ) -> Result<Option<Counterexample>> {
        self.first_failure(
            algebra,
            relations,
            context,
            Counterexample::of_symbols,
            |axiom, machine| Counterexample::of_axiom(axiom, &self.symbols, algebra, machine),
        )
    }

    fn first_failure<T>(
        &self,
        algebra: &Algebra,
        relations: &[Relation],
        context: &Context,
        of_symbols: impl FnOnce(String) -> T,
        of_axiom: impl FnOnce(&Axiom, &Machine) -> T,
    ) -> Result<Option<T>> {
        let meanings = match Tables::new(self, algebra, relations, context)? {
            Ok(meanings) => meanings,
            Err(reason) => return Ok(Some(of_symbols(reason))),
        };
        let (operations, tables) = (&meanings.operations, meanings.all());
        if let Some(reason) = self.misfit_of_flags(algebra, &tables)? {
            return Ok(Some(of_symbols(reason)));
        }
        let numerals = self
            .symbols
            .iter()
            .map(|entry| &entry.symbol)
            .zip(&tables[..operations.len()])
            .filter(|(f, _)| f.is_numeral());
        let mut numerals: Vec<_> = numerals.map(|(f, table)| (table[0], f.name())).collect();
        numerals.sort_unstable();
        if let Some([(x, first), (_, second)]) = numerals.windows(2).find(|w| w[0].0 == w[1].0)
            && !(algebra.size() == 1 && self.symbols.admits_trivial())
        {
            let x = algebra.label(*x);
            let reason = format!("the numerals {first} and {second} must differ, and both are {x}");
            return Ok(Some(of_symbols(reason)));
        }
        let mut machine = Machine::new(&tables, algebra.size(), context);
        for (axiom, program) in self.axioms.iter().zip(self.programs()) {
            if algebra.size() >= LARGE
                && let Some([f, others @ ..]) = axiom.formula.as_associativity()
                && others == [f; 3]
                && operations[f].non_associative_triple(context)?.is_none()
            {
                continue;
            }
            if !machine.run(program)? {
                return Ok(Some(of_axiom(axiom, &machine)));
            }
        }
        Ok(None)
    }

    /// The first symbol whose table is not the one that Mace4's flags fix.
    fn misfit_of_flags(&self, algebra: &Algebra, tables: &[&[Element]]) -> Result<Option<String>> {
        let (flags, size) = (self.symbols.flags, algebra.size());
        let Some(flag) = flags.names().next() else { return Ok(None) };
        if !algebra.labels().iter().zip(0..).all(|(label, k)| label == Label::Integer(k)) {
            let message =
                format!("under set({flag}) the elements are 0, 1 and so on, in that order");
            return Err(
                Error::invalid(message).with_hint("relabel(A, [0..size(A) - 1]) makes them so")
            );
        }
        let misfit = self.symbols.iter().zip(tables).find(|(entry, table)| {
            let rule = flags.rule(&entry.symbol, !entry.is_operation(), size);
            let mut tuple = vec![0; entry.symbol.arity];
            let differs = |rule: &dyn Fn(&[Element]) -> usize, tuple: &mut [Element], value| {
                let differs = rule(tuple) != usize::from(value);
                next_tuple(tuple, size);
                differs
            };
            rule.is_some_and(|rule| table.iter().any(|&value| differs(&rule, &mut tuple, value)))
        });
        Ok(misfit.map(|(entry, _)| {
            let (name, flags) = (entry.symbol.name(), flags.names().join(") and set("));
            format!("{name} is not what it is among the integers, as set({flags}) demands")
        }))
    }
}
