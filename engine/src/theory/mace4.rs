//! Writes a theory so that Mace4 reads it. Mace4 takes any name in double quotes, and skips what
//! stands in `if(Congrua)`, so the file also reads back here with its own symbols.

use std::sync::Arc;

use itertools::Itertools;

use super::draft::Reading;
use super::formula::{Axiom, Formula};
use super::interpreted::Flags;
use super::notation::Notation;
use super::print::{self, Printer};
use super::read::DISTINCT_NUMERALS;
use super::vocabulary::{Entry, Form, Sense};
use crate::signature::Symbol;

/// The reading must have no abbreviations.
pub(super) fn input(Reading { symbols, axioms, .. }: &Reading) -> String {
    let (standard, flags) = (Notation::default(), symbols.flags);
    let admits_trivial = symbols.admits_trivial();
    let symbols = &symbols.iter().map(|entry| respelled(entry, flags)).collect_vec();
    let is_operator =
        |entry: &Entry| standard.form(entry.symbol.name(), entry.symbol.arity) != Form::Ordinary;
    // Mace4 has no binary minus, knows `if`, and gives a name only one arity.
    let needs_quotes = |entry: &Entry| {
        let (symbol, name) = (&entry.symbol, entry.symbol.name());
        let clashes = |other: &Entry| {
            let is_better = is_operator(other) || other.symbol.arity > symbol.arity;
            other.symbol.name() == name && !is_operator(entry) && is_better
        };
        let is_arithmetic = matches!(entry.sense, Sense::Arithmetic(_));
        !name.is_ascii()
            || symbol.is("-", 2)
            || name == "if"
            || (!is_arithmetic && symbols.iter().any(clashes))
    };
    let quoted = symbols.iter().map(needs_quotes).collect_vec();
    let declarations = |wanted: bool| {
        let entries = symbols.iter().zip(&quoted).filter(|(_, quoted)| **quoted == wanted);
        entries.filter_map(|(entry, _)| print::declaration(entry)).unique().join("")
    };
    let mut own = declarations(true);
    if admits_trivial && symbols.iter().filter(|f| f.symbol.is_numeral()).count() > 1 {
        own += &format!("clear({DISTINCT_NUMERALS}).  % The one-element algebra is a model.\n");
    }
    if !own.is_empty() {
        own = format!("if(Congrua).\n{own}end_if.\n");
    }

    // Mace4 takes several goals only if all are positive. Otherwise their denials are assumed.
    let goals = axioms.iter().filter(|axiom| axiom.goal).flat_map(|goal| goal.formula.parts());
    let goals = goals.collect_vec();
    let takes_goals = goals.len() == 1 || goals.iter().all(|goal| is_positive(goal));
    let written = |axiom: &Axiom| {
        let (goal, variables) = (axiom.goal && takes_goals, ascii_variables(axiom, symbols));
        let sentence = if goal { axiom.sentence() } else { &axiom.formula };
        let printer = Printer::new(symbols, &variables).under(flags).quoting(&quoted);
        let text = printer.sentence(sentence).into();
        Axiom { goal, text, ..axiom.clone() }
    };
    let plain = |c: char| c.is_ascii_alphanumeric() || c == '_';
    flags.statements()
        + &own
        + &declarations(false)
        + &print::lists(&axioms.iter().map(written).collect_vec(), plain)
}

/// A symbol that a flag fixes has that meaning only under Mace4's own name for it.
fn respelled(entry: &Entry, flags: Flags) -> Entry {
    let symbol = &entry.symbol;
    let is_fixed = matches!(entry.sense, Sense::Arithmetic(_))
        || flags.rule(symbol, entry.is_relation(), 1).is_some();
    let name = match (symbol.standard(), symbol.arity) {
        _ if !is_fixed => symbol.name(),
        ("-", 2) => "--",
        (name, _) => name,
    };
    Entry { symbol: Symbol::new(name, symbol.arity), ..entry.clone() }
}

/// As Mace4 counts it, which is without disjunctions.
fn is_positive(formula: &Formula) -> bool {
    matches!(
        formula,
        Formula::Equal(..)
            | Formula::Related(..)
            | Formula::And(_)
            | Formula::All(..)
            | Formula::Exists(..)
    ) && formula.parts().into_iter().all(is_positive)
}

/// The names of the variables, with a new one for each that Mace4 cannot read.
fn ascii_variables(axiom: &Axiom, symbols: &[Entry]) -> Vec<Arc<str>> {
    let mut fresh = axiom.fresh_names(symbols);
    let name = |x: &Arc<str>| if x.is_ascii() { Some(x.clone()) } else { fresh.next() };
    axiom.variables.iter().filter_map(name).collect()
}
