//! Writes terms and formulas in Mace4's syntax, with brackets around every inner product, so that
//! the text means the same under any precedences that [`declarations`] gives.

use std::sync::Arc;

use itertools::Itertools;

use super::formula::{Form, Formula, Symbol, Term};
use super::notation::{Notation, PRODUCT, Role, is_letter};

pub(super) struct Printer<'a> {
    signature: &'a [Symbol],
    variables: &'a [Arc<str>],
    standard: Notation,
}

impl<'a> Printer<'a> {
    pub fn new(signature: &'a [Symbol], variables: &'a [Arc<str>]) -> Self {
        Self { signature, variables, standard: Notation::default() }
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

    fn formula(&self, formula: &Formula) -> String {
        let chain = |parts: &[Formula], sign| parts.iter().map(|p| self.part(p, 1)).join(sign);
        match formula {
            Formula::Equal(s, t) => format!("{} = {}", self.side(s), self.side(t)),
            Formula::Not(p) => match &**p {
                Formula::Equal(s, t) => format!("{} != {}", self.side(s), self.side(t)),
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

    /// An operand of a connective: of `&` or `|` at level 1, and of an arrow at level 2.
    fn part(&self, formula: &Formula, level: u8) -> String {
        match formula {
            Formula::Equal(..) | Formula::Not(_) => self.formula(formula),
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
    fn side(&self, term: &Term) -> String {
        if let Term::Apply(f, _) = term
            && self.form(term) == Form::Infix
            && self
                .standard
                .binary(&self.signature[*f].name)
                .is_some_and(|f| f.precedence > PRODUCT)
        {
            return format!("({})", self.term(term));
        }
        self.term(term)
    }

    pub fn term(&self, term: &Term) -> String {
        let (symbol, terms) = match term {
            Term::Variable(x) => return self.variables[*x].to_string(),
            Term::Apply(f, terms) => (&self.signature[*f], terms),
        };
        let operand = |t: &Term, needs_brackets: &[Form]| match self.term(t) {
            text if needs_brackets.contains(&self.form(t)) => format!("({text})"),
            text => text,
        };
        let name = &symbol.name;
        let gap = if name.starts_with(is_letter) { " " } else { "" };
        match (self.form(term), &terms[..]) {
            (Form::Infix, [s, t]) => {
                format!("{} {name} {}", operand(s, &[Form::Infix]), operand(t, &[Form::Infix]))
            }
            (Form::Prefix, [t]) => format!("{name}{gap}{}", operand(t, &[Form::Infix])),
            (Form::Postfix, [t]) => {
                format!("{}{gap}{name}", operand(t, &[Form::Infix, Form::Prefix]))
            }
            (_, []) => self.name(symbol),
            _ => {
                format!("{}({})", self.name(symbol), terms.iter().map(|t| self.term(t)).join(", "))
            }
        }
    }

    fn form(&self, term: &Term) -> Form {
        match term {
            Term::Variable(_) => Form::Ordinary,
            Term::Apply(f, _) => form(&self.signature[*f], &self.standard),
        }
    }

    /// The name, in quotes if it would otherwise be read as something else.
    fn name(&self, symbol: &Symbol) -> String {
        let name = &symbol.name;
        let plain = name.chars().all(is_letter)
            && self.standard.role(name).is_none()
            && !(symbol.arity == 0 && self.standard.is_variable(name))
            && !self.variables.contains(name);
        if plain { name.to_string() } else { format!("\"{name}\"") }
    }
}

/// Where a symbol is printed: as the standard notation has it, or else as it was declared.
fn form(symbol: &Symbol, standard: &Notation) -> Form {
    match (standard.form(&symbol.name, symbol.arity), standard.role(&symbol.name)) {
        (_, Some(Role::Equal | Role::Unequal | Role::Attribute)) => Form::Ordinary,
        (Form::Ordinary, None) => symbol.form,
        (form, _) => form,
    }
}

/// The `op` statements that the printed axioms need.
pub(super) fn declarations(signature: &[Symbol]) -> impl Iterator<Item = String> {
    let standard = Notation::default();
    signature.iter().filter_map(move |symbol| {
        let kind = match form(symbol, &standard) {
            _ if standard.form(&symbol.name, symbol.arity) != Form::Ordinary => return None,
            Form::Ordinary => return None,
            Form::Infix => "500, infix",
            Form::Prefix => "350, prefix",
            Form::Postfix => "300, postfix",
        };
        Some(format!("op({kind}, \"{}\").", symbol.name))
    })
}

/// A label as it stands in `# label(...)`.
pub(super) fn label(label: &str) -> String {
    let plain = label.chars().all(is_letter);
    if plain { label.to_owned() } else { format!("\"{}\"", label.replace('"', "")) }
}
