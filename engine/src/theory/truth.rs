//! Whether an algebra is a model of a theory, and why not.

use std::fmt;

use itertools::Itertools;

use super::draft::Reading;
use super::formula::{Axiom, Formula};
use super::meaning::{self, Labels};
use super::print::Printer;
use super::program::Machine;
use super::vocabulary::Entry;
use crate::algebra::{Algebra, Element, Label};
use crate::context::Context;
use crate::error::Result;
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
        collect_sides(body, &printer, &mut sides);
        let values = sides.into_iter().unique().map(valued).collect();
        Self { reason: Reason::Axiom(axiom.clone()), assignment, values }
    }
}

/// The sides of the equations that are under no quantifier.
fn collect_sides<'a>(formula: &'a Formula, printer: &Printer, sides: &mut Vec<&'a Term>) {
    match formula {
        Formula::Equal(s, t) => match printer.inequality(s) {
            Some(both) => sides.extend(both),
            None => sides.extend([s, t]),
        },
        Formula::All(..) | Formula::Exists(..) => {}
        _ => formula.parts().into_iter().for_each(|p| collect_sides(p, printer, sides)),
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
    pub fn holds(&self, algebra: &Algebra, context: &Context) -> Result<bool> {
        Ok(self.first_failure(algebra, context, |_| (), |_, _| ())?.is_none())
    }

    pub fn counterexample(
        &self,
        algebra: &Algebra,
        context: &Context,
    ) -> Result<Option<Counterexample>> {
        self.first_failure(algebra, context, Counterexample::of_symbols, |axiom, machine| {
            Counterexample::of_axiom(axiom, &self.symbols, algebra, machine)
        })
    }

    fn first_failure<T>(
        &self,
        algebra: &Algebra,
        context: &Context,
        of_symbols: impl FnOnce(String) -> T,
        of_axiom: impl FnOnce(&Axiom, &Machine) -> T,
    ) -> Result<Option<T>> {
        let operations = match meaning::operations(self, algebra, Labels::MustAgree, context)? {
            Ok(operations) => operations,
            Err(reason) => return Ok(Some(of_symbols(reason))),
        };
        let tables: Vec<&[Element]> = operations.iter().map(|f| f.table()).collect();
        let numerals = self
            .symbols
            .iter()
            .map(|entry| &entry.symbol)
            .zip(&tables)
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
}
