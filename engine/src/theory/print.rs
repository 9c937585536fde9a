//! Writes terms and formulas in Mace4's syntax, with brackets around every inner product, so that
//! the text means the same under any precedences that [`declarations`] gives.

use std::sync::Arc;

use itertools::Itertools;

use super::formula::{Axiom, Formula};
use super::interpreted::Flags;
use super::notation::{Notation, PRODUCT, Role, is_letter};
use super::read::COMMANDS;
use super::vocabulary::{Entry, Form, Sense};
use crate::term::Term;

pub(super) struct Printer<'a> {
    signature: &'a [Entry],
    variables: &'a [Arc<str>],
    /// Those of the variables that a symbol might be named like.
    rivals: &'a [Arc<str>],
    standard: Notation,
    /// For each symbol, whether to write it as `"f"(x, y)` whatever its form. It may be empty.
    quoted: &'a [bool],
}

impl<'a> Printer<'a> {
    pub fn new(signature: &'a [Entry], variables: &'a [Arc<str>]) -> Self {
        Self { signature, variables, rivals: variables, standard: Notation::default(), quoted: &[] }
    }

    /// Vouches that no symbol is named like a variable after the first `count`.
    pub fn clashing_with(self, count: usize) -> Self {
        Self { rivals: &self.variables[..count], ..self }
    }

    /// Keeps two minus signs apart where the flags make `--` one symbol.
    pub fn under(mut self, flags: Flags) -> Self {
        self.standard.flags = flags;
        self
    }

    pub fn quoting(self, quoted: &'a [bool]) -> Self {
        Self { quoted, ..self }
    }

    /// A closed formula. The leading `all`s are left out where they go without saying.
    pub fn sentence(&self, mut formula: &Formula) -> String {
        while let Formula::All(x, body) = formula
            && self.standard.is_variable(&self.variables[*x])
        {
            formula = body;
        }
        self.formula(formula)
    }

    pub fn formula(&self, formula: &Formula) -> String {
        let chain = |parts: &[Formula], sign| parts.iter().map(|p| self.part(p, 1)).join(sign);
        match formula {
            Formula::Equal(s, t) => format!("{} = {}", self.side(s), self.side(t)),
            Formula::Related(r, terms) => self.atom(*r, terms),
            Formula::Not(p) => match &**p {
                Formula::Equal(s, t) => format!("{} != {}", self.side(s), self.side(t)),
                Formula::Related(r, terms) if self.form_of(*r) == Form::Ordinary => {
                    format!("-{}", self.atom(*r, terms))
                }
                _ => format!("-({})", self.formula(p)),
            },
            Formula::And(parts) if parts.is_empty() => "$T".to_owned(),
            Formula::Or(parts) if parts.is_empty() => "$F".to_owned(),
            Formula::And(parts) => chain(parts, " & "),
            Formula::Or(parts) => chain(parts, " | "),
            Formula::Implies(p, q) => format!("{} -> {}", self.part(p, 2), self.part(q, 2)),
            Formula::Iff(p, q) => format!("{} <-> {}", self.part(p, 2), self.part(q, 2)),
            Formula::All(x, body) => self.quantified("all", *x, body),
            Formula::Exists(x, body) => self.quantified("exists", *x, body),
        }
    }

    /// Products need no brackets beside a relation that is as loose as `=`.
    fn atom(&self, r: usize, terms: &Arc<[Term]>) -> String {
        let name = self.signature[r].symbol.name();
        match (self.form_of(r), &terms[..]) {
            (Form::Infix, [s, t]) if self.is_loose(r) => {
                format!("{} {name} {}", self.side(s), self.side(t))
            }
            _ => self.term(&Term::Apply(r, terms.clone())),
        }
    }

    fn is_loose(&self, f: usize) -> bool {
        self.standard.binary(&self.signature[f].symbol.name).is_some_and(|f| f.precedence > PRODUCT)
    }

    /// An operand of a connective: of `&` or `|` at level 1, and of an arrow at level 2.
    fn part(&self, formula: &Formula, level: u8) -> String {
        match formula {
            Formula::Equal(..) | Formula::Related(..) | Formula::Not(_) => self.formula(formula),
            Formula::And(parts) | Formula::Or(parts) if level == 2 || parts.is_empty() => {
                self.formula(formula)
            }
            _ => format!("({})", self.formula(formula)),
        }
    }

    fn quantified(&self, quantifier: &str, x: usize, body: &Formula) -> String {
        let (x, text) = (&self.variables[x], self.formula(body));
        match body {
            Formula::All(..) | Formula::Exists(..) => format!("{quantifier} {x} {text}"),
            _ => format!("{quantifier} {x} ({text})"),
        }
    }

    /// A side of an equation, which needs brackets if its operator is as loose as `=`.
    pub fn side(&self, term: &Term) -> String {
        if let Term::Apply(f, _) = term
            && self.form(term) == Form::Infix
            && self.is_loose(*f)
        {
            return format!("({})", self.term(term));
        }
        self.term(term)
    }

    pub fn term(&self, term: &Term) -> String {
        let (f, terms) = match term {
            Term::Variable(x) => return self.variables[*x].to_string(),
            Term::Apply(f, terms) => (*f, terms),
        };
        let operand = |t: &Term, needs_brackets: &[Form]| match self.term(t) {
            text if needs_brackets.contains(&self.form(t)) => format!("({text})"),
            text => text,
        };
        let (name, sense) = (&self.signature[f].symbol.name, self.signature[f].sense);
        let gap = if name.starts_with(is_letter) { " " } else { "" };
        match (self.form(term), &terms[..]) {
            (_, [t]) if matches!(sense, Sense::Power(_)) => {
                format!("{}{name}", operand(t, &[Form::Infix, Form::Prefix, Form::Postfix]))
            }
            (Form::Infix, [s, t]) if sense == Sense::Unbracketed => {
                format!("{} {name} {}", self.term(s), operand(t, &[Form::Infix]))
            }
            (Form::Infix, [s, t]) => {
                format!("{} {name} {}", operand(s, &[Form::Infix]), operand(t, &[Form::Infix]))
            }
            (Form::Prefix, [t]) if self.standard.flags.any() => {
                format!("{name}{gap}{}", operand(t, &[Form::Infix, Form::Prefix]))
            }
            (Form::Prefix, [t]) => format!("{name}{gap}{}", operand(t, &[Form::Infix])),
            (Form::Postfix, [t]) if self.is_power(t) => format!("({}){gap}{name}", self.term(t)),
            (Form::Postfix, [t]) => {
                format!("{}{gap}{name}", operand(t, &[Form::Infix, Form::Prefix]))
            }
            (_, []) => self.name(f),
            _ => {
                format!("{}({})", self.name(f), terms.iter().map(|t| self.term(t)).join(", "))
            }
        }
    }

    fn form(&self, term: &Term) -> Form {
        match term {
            Term::Variable(_) => Form::Ordinary,
            Term::Apply(f, _) => self.form_of(*f),
        }
    }

    fn form_of(&self, f: usize) -> Form {
        match self.quoted.get(f) {
            Some(true) => Form::Ordinary,
            _ => form(&self.signature[f], &self.standard),
        }
    }

    fn is_power(&self, term: &Term) -> bool {
        matches!(term, Term::Apply(f, _) if matches!(self.signature[*f].sense, Sense::Power(_)))
    }

    /// The name, in quotes if it would otherwise be read as something else.
    fn name(&self, f: usize) -> String {
        let Entry { symbol, sense, .. } = &self.signature[f];
        let name = &symbol.name;
        let plain = (name.chars().all(is_letter) || matches!(sense, Sense::Raised(_)))
            && self.quoted.get(f) != Some(&true)
            && self.standard.role(name).is_none()
            && !(symbol.arity == 0 && self.standard.is_variable(name))
            && !(*sense == Sense::Relation && COMMANDS.contains(&&**name))
            && !self.rivals.contains(name);
        if plain { name.to_string() } else { format!("\"{name}\"") }
    }
}

/// Where a symbol is printed: as the standard notation has it, or else as it was declared.
pub(super) fn form(entry: &Entry, standard: &Notation) -> Form {
    let name = entry.symbol.name();
    match (standard.form(name, entry.symbol.arity), standard.role(name)) {
        (_, Some(Role::Equal | Role::Unequal | Role::Attribute)) => Form::Ordinary,
        (Form::Ordinary, None) => entry.form,
        (form, _) => form,
    }
}

/// The `op` statement that a printed symbol needs, if any.
pub(super) fn declaration(entry: &Entry) -> Option<String> {
    let (standard, name) = (Notation::default(), entry.symbol.name());
    let kind = match form(entry, &standard) {
        _ if !entry.is_operation() && !entry.is_relation() && name != "--" => return None,
        _ if standard.form(name, entry.symbol.arity) != Form::Ordinary => return None,
        Form::Ordinary => return None,
        Form::Infix => "500, infix",
        Form::Prefix => "350, prefix",
        Form::Postfix => "300, postfix",
    };
    Some(format!("op({kind}, \"{name}\").\n"))
}

/// The lists of assumptions and goals. A label is in quotes unless all its characters are `plain`.
pub(super) fn lists(axioms: &[Axiom], plain: fn(char) -> bool) -> String {
    let label = |label: &str| match label.chars().all(plain) {
        true => format!(" # label({label})"),
        false => format!(" # label(\"{}\")", label.replace('"', "")),
    };
    let line = |a: &Axiom| format!("  {a}{}.\n", a.label().map(label).unwrap_or_default());
    let list = |axioms: &[Axiom]| {
        let name = if axioms[0].goal { "goals" } else { "assumptions" };
        format!("formulas({name}).\n{}end_of_list.\n", axioms.iter().map(line).join(""))
    };
    axioms.chunk_by(|a, b| a.goal == b.goal).map(list).collect()
}
