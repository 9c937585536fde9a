//! Writes a theory in `fof`, with brackets wherever provers might differ.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::lex::{is_in_word, is_integer};
use super::{names, numerals};
use crate::context::Context;
use crate::error::Result;
use crate::term::Term;
use crate::theory::draft::Reading;
use crate::theory::formula::Formula;
use crate::theory::read::DISTINCT_NUMERALS;

/// The reading must have no abbreviations and no flags.
pub(super) fn problem(reading: &Reading, context: &Context) -> Result<String> {
    let Reading { symbols: entries, axioms, signature, .. } = reading;
    let namesakes = entries.iter().map(|entry| entry.symbol.name()).counts();
    let symbols = entries.iter().map(|entry| {
        let (name, arity) = (entry.symbol.name(), entry.symbol.arity);
        names::written(name, (namesakes[name] > 1).then_some(arity))
    });
    let symbols = &symbols.collect_vec();
    let (mut lines, mut occurs) = (Lines::default(), vec![false; symbols.len()]);

    let numerals = signature.iter().filter(|f| f.is_numeral()).map(|f| f.name()).collect_vec();
    if numerals.len() > 1 {
        let formula = numerals::axiom(&numerals, entries.admits_trivial(), context)?;
        lines.push(DISTINCT_NUMERALS, "axiom", &formula);
    }
    // Provers differ on what several conjectures mean, so the denials of the other goals are assumed.
    let conjecture = axioms.iter().rposition(|axiom| axiom.goal);
    for (index, axiom) in axioms.iter().enumerate() {
        context.check()?;
        let (role, formula) = match Some(index) == conjecture {
            true => ("conjecture", axiom.sentence()),
            false => ("axiom", &axiom.formula),
        };
        let unlabelled = if axiom.goal { "goal".into() } else { format!("axiom_{}", index + 1) };
        let label = axiom.label().filter(|label| !label.is_empty());
        let writer = Writer { symbols, variables: capitalised(&axiom.variables) };
        lines.push(label.unwrap_or(&unlabelled), role, &writer.formula(formula));
        formula.mark_symbols(&mut occurs);
    }
    // TPTP declares nothing, so an operation that no axiom has needs a tautology.
    for (f, symbol) in signature.iter().enumerate().filter(|(f, _)| !occurs[*f]) {
        let term = Term::apply(f, vec![Term::Variable(0); symbol.arity]);
        let law = Formula::All(0, Formula::Equal(term.clone(), term).into());
        let writer = Writer { symbols, variables: vec!["X".into()] };
        lines.push("signature", "axiom", &writer.formula(&law));
    }
    Ok(lines.text)
}

/// Statements with different names.
#[derive(Default)]
struct Lines {
    text: String,
    names: FxHashSet<String>,
}

impl Lines {
    fn push(&mut self, name: &str, role: &str, formula: &str) {
        let numbered = (self.names.len() + 1..).map(|number| format!("{name}_{number}"));
        let mut candidates = std::iter::once(name.to_owned()).chain(numbered);
        let name = candidates.find(|name| self.names.insert(name.clone())).expect("they never end");
        let name = if is_integer(&name) { name } else { names::written(&name, None) };
        self.text += &format!("fof({name}, {role}, {formula}).\n");
    }
}

/// `X` for `x`. A name that TPTP cannot take so gets a number, after an underscore that no other has.
fn capitalised(variables: &[Arc<str>]) -> Vec<String> {
    let name = |x: &Arc<str>| {
        let is_word = x.starts_with(|c: char| c.is_ascii_lowercase()) && x.chars().all(is_in_word);
        match is_word && !x.contains('_') {
            true => x[..1].to_ascii_uppercase() + &x[1..],
            false => format!("X_{}", variables.iter().take_while(|y| *y != x).count()),
        }
    };
    variables.iter().map(name).collect()
}

struct Writer<'a> {
    symbols: &'a [String],
    variables: Vec<String>,
}

impl Writer<'_> {
    fn formula(&self, formula: &Formula) -> String {
        let chain = |sign| formula.parts().into_iter().map(|p| self.operand(p)).join(sign);
        match formula {
            Formula::Equal(s, t) => format!("{} = {}", self.term(s), self.term(t)),
            Formula::Related(r, terms) => self.applied(*r, terms),
            Formula::Not(p) => match &**p {
                Formula::Equal(s, t) => format!("{} != {}", self.term(s), self.term(t)),
                _ => format!("~ {}", self.unit(p)),
            },
            Formula::And(parts) if parts.is_empty() => "$true".to_owned(),
            Formula::Or(parts) if parts.is_empty() => "$false".to_owned(),
            Formula::And(_) => chain(" & "),
            Formula::Or(_) => chain(" | "),
            Formula::Implies(..) => chain(" => "),
            Formula::Iff(..) => chain(" <=> "),
            Formula::All(..) => self.quantified('!', formula),
            Formula::Exists(..) => self.quantified('?', formula),
        }
    }

    /// An operand of a binary connective.
    fn operand(&self, formula: &Formula) -> String {
        match formula {
            Formula::Equal(..) | Formula::Not(_) => self.formula(formula),
            _ => self.unit(formula),
        }
    }

    /// What follows `~` or a quantifier.
    fn unit(&self, formula: &Formula) -> String {
        match formula {
            Formula::Related(..) => self.formula(formula),
            _ => format!("({})", self.formula(formula)),
        }
    }

    /// Quantifiers of one kind share a list, as long as their names differ.
    fn quantified(&self, sign: char, mut formula: &Formula) -> String {
        let mut bound = Vec::new();
        while let ('!', Formula::All(x, body)) | ('?', Formula::Exists(x, body)) = (sign, formula)
            && !bound.contains(&&self.variables[*x])
        {
            bound.push(&self.variables[*x]);
            formula = body;
        }
        format!("{sign} [{}] : {}", bound.iter().format(", "), self.unit(formula))
    }

    fn term(&self, term: &Term) -> String {
        match term {
            Term::Variable(x) => self.variables[*x].clone(),
            Term::Apply(f, terms) => self.applied(*f, terms),
        }
    }

    fn applied(&self, f: usize, terms: &[Term]) -> String {
        match terms {
            [] => self.symbols[f].clone(),
            _ => format!("{}({})", self.symbols[f], terms.iter().map(|t| self.term(t)).join(", ")),
        }
    }
}
