//! Turns trees into terms and formulas: tells variables from constants and connectives from
//! operations, and collects the signature.

use std::sync::Arc;

use super::formula::{Formula, MAX_VARIABLES};
use super::lex::{Kind, raised};
use super::notation::{Notation, Role};
use super::parse::{Shape, Tree};
use super::vocabulary::{Entry, Form, Sense, Vocabulary};
use crate::error::{Error, ErrorKind, Result};
use crate::limits;
use crate::term::Term;

/// How to say what a relation would.
pub(super) fn order_hint(name: &str) -> String {
    format!(
        "write it as an operation with the values 0 and 1: r(x, y) = 1 for x {name} y, with the \
         axiom r(x, y) = 0 | r(x, y) = 1; in a lattice, x ^ y = x says x <= y"
    )
}

pub(super) fn too_many_variables() -> Error {
    let message = format!("there are too many variables; the limit is {MAX_VARIABLES}");
    Error::new(ErrorKind::Limit, message)
}

/// Translates one axiom or one term.
pub(super) struct Translator<'a> {
    notation: &'a Notation,
    symbols: &'a mut Vocabulary,
    pub variables: Vec<Arc<str>>,
    /// The variables that may be used here, the innermost last.
    scope: Vec<usize>,
    /// What the author may not have meant.
    pub notes: Vec<String>,
}

impl<'a> Translator<'a> {
    pub fn new(notation: &'a Notation, symbols: &'a mut Vocabulary) -> Self {
        Self { notation, symbols, variables: Vec::new(), scope: Vec::new(), notes: Vec::new() }
    }

    /// Brings a new variable into scope.
    pub fn bind(&mut self, name: &str) -> Result<usize> {
        if self.variables.len() == MAX_VARIABLES {
            return Err(too_many_variables());
        }
        self.scope.push(self.variables.len());
        self.variables.push(name.into());
        Ok(self.variables.len() - 1)
    }

    /// The formula, with its free variables bound by `All` in the order in which they occur.
    pub fn sentence(&mut self, tree: &Tree) -> Result<Formula> {
        self.bind_free(tree, &mut Vec::new())?;
        let free = self.variables.len();
        let body = self.formula(tree)?;
        Ok((0..free).rev().fold(body, |body, x| Formula::All(x, Box::new(body))))
    }

    /// Brings the names that look like variables into scope, but for those that are `bound`.
    pub fn bind_free<'t>(&mut self, tree: &Tree<'t>, bound: &mut Vec<&'t str>) -> Result<()> {
        let name = self.raised(tree).map_or(tree.head.text, |(stem, _)| stem);
        if let (Some(Role::All | Role::Exists), [x, body]) = (self.role(tree), &tree.arguments[..])
        {
            bound.push(x.head.text);
            self.bind_free(body, bound)?;
            bound.pop();
            return Ok(());
        }
        if tree.arguments.is_empty()
            && tree.head.kind == Kind::Word
            && self.notation.is_variable(name)
            && !bound.contains(&name)
            && !bound.contains(&tree.head.text)
            && self.variable(name).is_none()
        {
            self.bind(name).map_err(|error| error.at(tree.span.clone()))?;
            if name.chars().filter(char::is_ascii_lowercase).count() > 1
                && !name.contains(|c: char| c == '_' || c.is_ascii_digit())
                && !self.notation.prolog_variables
            {
                self.notes.push(format!(
                    "{name} is one variable, like every name that starts with u to z; \
                     a product needs its sign, as in x * y"
                ));
            }
        }
        tree.arguments.iter().try_for_each(|argument| self.bind_free(argument, bound))
    }

    /// The stem and the exponent of a name such as `x²`, unless a quantifier binds all of it.
    fn raised<'t>(&self, tree: &Tree<'t>) -> Option<(&'t str, i64)> {
        let is_name = tree.head.kind == Kind::Word && tree.arguments.is_empty();
        let is_free = self.variable(tree.head.text).is_none();
        raised(tree.head.text)
            .filter(|(stem, _)| is_name && is_free && self.notation.is_typed() && !stem.is_empty())
    }

    fn role(&self, tree: &Tree) -> Option<Role> {
        self.notation.role(tree.head.bare()?)
    }

    fn variable(&self, name: &str) -> Option<usize> {
        self.scope.iter().rev().copied().find(|&x| *self.variables[x] == *name)
    }

    fn boxed(&mut self, tree: &Tree) -> Result<Box<Formula>> {
        self.formula(tree).map(Box::new)
    }

    fn formula(&mut self, tree: &Tree) -> Result<Formula> {
        if let Some(comparisons) = self.comparisons(tree)? {
            let single = <[_; 1]>::try_from(comparisons);
            return Ok(single.map_or_else(Formula::And, |[comparison]| comparison));
        }
        let Some(role) = self.role(tree) else { return Err(self.not_a_formula(tree)) };
        Ok(match (role, &tree.arguments[..]) {
            (Role::True, []) => Formula::And(Vec::new()),
            (Role::False, []) => Formula::Or(Vec::new()),
            (Role::Unequal, [s, t]) => {
                Formula::Not(Box::new(Formula::Equal(self.term(s)?, self.term(t)?)))
            }
            (Role::Not, [p]) => Formula::Not(self.boxed(p)?),
            (Role::And | Role::Or, parts @ [_, _, ..]) => {
                let parts = parts.iter().map(|p| self.formula(p)).collect::<Result<_>>()?;
                if role == Role::And { Formula::And(parts) } else { Formula::Or(parts) }
            }
            (Role::Implies, [p, q]) | (Role::ImpliedBy, [q, p]) => {
                Formula::Implies(self.boxed(p)?, self.boxed(q)?)
            }
            (Role::Iff, [p, q]) => Formula::Iff(self.boxed(p)?, self.boxed(q)?),
            (Role::All | Role::Exists, [x, body]) => {
                let name = x.head.text;
                if x.head.kind != Kind::Word
                    || !x.arguments.is_empty()
                    || name.starts_with(|c: char| c.is_ascii_digit())
                    || name.contains('⁻')
                {
                    return Err(x.error(format!("{} must be followed by a name", tree.head.text)));
                }
                let x = self.bind(name).map_err(|error| error.at(x.span.clone()))?;
                let body = self.boxed(body)?;
                self.scope.pop();
                if role == Role::All { Formula::All(x, body) } else { Formula::Exists(x, body) }
            }
            _ => return Err(self.not_a_formula(tree)),
        })
    }

    /// What the links of `s = t`, `s <= t` or a chain such as `s < t = u` say, if the tree is one.
    fn comparisons(&mut self, tree: &Tree) -> Result<Option<Vec<Formula>>> {
        let (Some(name), [left, right]) = (tree.head.bare(), &tree.arguments[..]) else {
            return Ok(None);
        };
        let is_equation = self.role(tree) == Some(Role::Equal);
        let is_order = matches!(name, "<" | "<=" | "≤" | ">" | ">=" | "≥");
        if !(is_equation || is_order && self.notation.is_typed() && self.role(tree).is_none()) {
            return Ok(None);
        }
        let (mut links, left) = match tree.shape {
            Shape::Chained => (self.comparisons(left)?.unwrap_or_default(), &left.arguments[1]),
            _ => (Vec::new(), left),
        };
        if tree.shape == Shape::Chained {
            self.note_connective(left);
        }
        let (s, t) = (self.term(left)?, self.term(right)?);
        if is_equation {
            links.push(Formula::Equal(s, t));
            return Ok(Some(links));
        }
        let (s, t) = if matches!(name, "<" | "<=" | "≤") { (s, t) } else { (t, s) };
        let order = self.symbols.insert(Entry::new("<=", 2, Form::Infix, Sense::Order))?;
        links.push(Formula::Equal(Term::apply(order, [s.clone(), t.clone()]), s.clone()));
        if matches!(name, "<" | ">") {
            links.push(Formula::Not(Box::new(Formula::Equal(s, t))));
        }
        Ok(Some(links))
    }

    /// In `x = e ∨ y = e` the middle of the chain may have been meant as two ends and a connective.
    fn note_connective(&mut self, middle: &Tree) {
        let (sign, operation, word, connective) = match middle.head.bare() {
            Some("∧") => ("∧", "meet", "and", "&"),
            Some("∨") => ("∨", "join", "or", "|"),
            _ => return,
        };
        let is_bare = middle.arguments.first().is_some_and(|t| t.span.start == middle.span.start);
        if is_bare {
            self.notes.push(format!(
                "{sign} between two comparisons is read as the {operation}, in a chain; \
                 write {connective} for \"{word}\", or put the {operation} in brackets"
            ));
        }
    }

    #[cold]
    fn not_a_formula(&self, tree: &Tree) -> Error {
        let (name, arity) = (tree.head.text, tree.arguments.len());
        let at_head = |message: String| Error::invalid(message).at(tree.head.span.clone());
        let relation =
            || at_head(format!("{name} is a relation, and an algebra has only operations"));
        let form = self.notation.form(name, arity);
        match name {
            "==" | "&&" | "||" | "!==" => at_head(format!("{name} is not a connective"))
                .with_hint(format!("write {}", &name[..name.len() - 1])),
            "<" | "<=" | ">" | ">=" | "≤" | "≥" => relation().with_hint(order_hint(name)),
            _ if self.variable(name).is_some() && arity > 0 => self.applied_variable(tree),
            _ if self.variable(name).is_some()
                || tree.head.is("[")
                || is_product(form, name)
                || tree.shape != Shape::Plain
                || self.raised(tree).is_some() =>
            {
                tree.error("this is a term, where an equation is needed").with_hint(
                    "an axiom looks like x * y = y * x; to use ->, & or | as an operation, \
                     put brackets around it",
                )
            }
            _ => {
                let variables = ["x", "y", "z", "u", "w"];
                let arguments = variables[..arity.min(variables.len())].join(", ");
                let atom = match form {
                    _ if arity == 0 => name.to_owned(),
                    Form::Infix => format!("(x {name} y)"),
                    _ => format!("{name}({arguments})"),
                };
                relation().with_hint(format!(
                    "write it as an operation with the values 0 and 1: {atom} = 1 where it holds, \
                     with the axiom {atom} = 0 | {atom} = 1"
                ))
            }
        }
    }

    #[cold]
    fn applied_variable(&self, tree: &Tree) -> Error {
        let name = tree.head.text;
        Error::invalid(format!("{name} is a variable, and takes no arguments"))
            .with_hint(format!(
                "write a product as {name} * (...), and end an axiom with a full stop"
            ))
            .at(tree.head.span.clone())
    }

    /// The term for `t^2`, `x²` or `a²`, if the tree is one.
    fn power(&mut self, tree: &Tree) -> Result<Option<Term>> {
        let name = tree.head.text;
        let (base, written, exponent) = match (tree.shape, self.raised(tree)) {
            (Shape::Power(exponent), _) => {
                let written = if name == "^" { format!("^{exponent}") } else { name.to_owned() };
                (self.term(&tree.arguments[0])?, written, exponent)
            }
            (_, Some((stem, exponent))) => match self.variable(stem) {
                Some(x) => (Term::Variable(x), name[stem.len()..].to_owned(), exponent),
                None => {
                    let entry = Entry::new(name, 0, Form::Ordinary, Sense::Raised(exponent));
                    return Ok(Some(Term::apply(self.symbols.insert(entry)?, [])));
                }
            },
            _ => return Ok(None),
        };
        let entry = Entry::new(&written, 1, Form::Postfix, Sense::Power(exponent));
        Ok(Some(Term::apply(self.symbols.insert(entry)?, [base])))
    }

    pub fn term(&mut self, tree: &Tree) -> Result<Term> {
        if let Some(power) = self.power(tree)? {
            return Ok(power);
        }
        let (name, arity, kind) = (tree.head.text, tree.arguments.len(), tree.head.kind);
        let form = self.notation.form(name, arity);
        match self.variable(name).filter(|_| kind == Kind::Word && form == Form::Ordinary) {
            Some(x) if arity == 0 => return Ok(Term::Variable(x)),
            Some(_) => return Err(self.applied_variable(tree)),
            None => self.check_operation(tree)?,
        }
        if arity == 0 && kind == Kind::Word && self.variables.iter().any(|x| **x == *name) {
            self.notes.push(format!(
                "{name} is also used outside its quantifier, where it is a constant; \
                 brackets extend a quantifier past &, | and ->"
            ));
        }
        // Symbols are numbered in the order in which they stand in the text.
        let before = tree.arguments.iter().take_while(|t| t.span.start < tree.head.span.start);
        let mut terms = before.map(|t| self.term(t)).collect::<Result<Vec<_>>>()?;
        let mut insert = |sense| {
            let entry = Entry::new(name, arity, form, sense);
            self.symbols.insert(entry).map_err(|error| error.at(tree.head.span.clone()))
        };
        let mut f = insert(Sense::Operation)?;
        if tree.shape == Shape::Chained {
            f = insert(Sense::Unbracketed)?;
        }
        for argument in &tree.arguments[terms.len()..] {
            terms.push(self.term(argument)?);
        }
        Ok(Term::apply(f, terms))
    }

    fn check_operation(&self, tree: &Tree) -> Result<()> {
        let (name, arity) = (tree.head.text, tree.arguments.len());
        let problem = match self.role(tree) {
            _ if tree.head.is("[") => "a list is not a term".to_owned(),
            _ if arity == 0 && tree.head.kind == Kind::Signs => format!("{name} needs arguments"),
            Some(Role::And | Role::Or) if arity > 2 => {
                format!("brackets must say which {name} comes first")
            }
            None | Some(Role::Not | Role::And | Role::Or) => String::new(),
            Some(Role::Implies | Role::ImpliedBy | Role::Iff) => String::new(),
            Some(_) => "this is a formula, where a term is needed".to_owned(),
        };
        if !problem.is_empty() {
            return Err(tree.error(problem));
        }
        limits::table_len(1, arity).map(drop).map_err(|error| error.at(tree.span.clone()))
    }
}

/// Whether this is one of the standard operators, which nobody takes for a relation.
fn is_product(form: Form, name: &str) -> bool {
    form != Form::Ordinary && ["*", "+", "-", "/", "\\", "^", "v", "@", "'"].contains(&name)
}
