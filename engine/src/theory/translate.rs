//! Turns trees into terms and formulas: tells variables from constants and connectives from
//! operations, and collects the signature.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::formula::{Form, Formula, MAX_VARIABLES, Symbol, Term};
use super::lex::Kind;
use super::notation::{Notation, Role};
use super::parse::Tree;
use crate::error::{Error, ErrorKind, Result};
use crate::limits;

/// The symbols met so far, in the order in which they were read.
#[derive(Default)]
pub(super) struct Symbols {
    pub list: Vec<Symbol>,
    positions: FxHashMap<Arc<str>, Vec<usize>>,
}

impl Symbols {
    /// The position of a symbol, which is added if it is new. Only operators such as `-` may have
    /// two arities: for any other name that is a slip.
    pub fn insert(&mut self, symbol: Symbol) -> Result<usize> {
        let namesakes = self.positions.entry(symbol.name.clone()).or_default();
        if let Some(&known) = namesakes.iter().find(|&&f| self.list[f].arity == symbol.arity) {
            self.list[known].builtin |= symbol.builtin;
            return Ok(known);
        }
        if let Some(other) = namesakes.first().map(|&f| &self.list[f])
            && (other.form == Form::Ordinary || symbol.form == Form::Ordinary)
        {
            let (name, first, second) = (&symbol.name, other.arity, symbol.arity);
            let message = format!("{name} is used with {first} and with {second} arguments");
            return Err(Error::invalid(message));
        }
        namesakes.push(self.list.len());
        self.list.push(symbol);
        Ok(self.list.len() - 1)
    }
}

/// Translates one axiom or one term.
pub(super) struct Translator<'a> {
    notation: &'a Notation,
    symbols: &'a mut Symbols,
    pub variables: Vec<Arc<str>>,
    /// The variables that may be used here, the innermost last.
    scope: Vec<usize>,
    /// What the author may not have meant.
    pub notes: Vec<String>,
}

impl<'a> Translator<'a> {
    pub fn new(notation: &'a Notation, symbols: &'a mut Symbols) -> Self {
        Self { notation, symbols, variables: Vec::new(), scope: Vec::new(), notes: Vec::new() }
    }

    /// Brings a new variable into scope.
    pub fn bind(&mut self, name: &str) -> Result<usize> {
        if self.variables.len() == MAX_VARIABLES {
            let message = format!("there are too many variables; the limit is {MAX_VARIABLES}");
            return Err(Error::new(ErrorKind::Limit, message));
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

    fn bind_free<'t>(&mut self, tree: &Tree<'t>, bound: &mut Vec<&'t str>) -> Result<()> {
        let name = tree.head.text;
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
            && self.variable(name).is_none()
        {
            self.bind(name).map_err(|error| error.at(tree.span.clone()))?;
            if !self.notation.prolog_variables
                && name.len() > 1
                && name.bytes().all(|byte| byte.is_ascii_lowercase())
            {
                let note =
                    format!("{name} is one variable, like every name that starts with u to z");
                self.notes.push(note);
            }
        }
        tree.arguments.iter().try_for_each(|argument| self.bind_free(argument, bound))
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
        let Some(role) = self.role(tree) else { return Err(self.not_a_formula(tree)) };
        Ok(match (role, &tree.arguments[..]) {
            (Role::True, []) => Formula::And(Vec::new()),
            (Role::False, []) => Formula::Or(Vec::new()),
            (Role::Equal | Role::Unequal, [s, t]) => {
                let equation = Formula::Equal(self.term(s)?, self.term(t)?);
                if role == Role::Equal { equation } else { Formula::Not(Box::new(equation)) }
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
            "<" | "<=" | ">" | ">=" | "≤" | "≥" => relation().with_hint(format!(
                "write it as an operation with the values 0 and 1: r(x, y) = 1 for x {name} y, \
                 with the axiom r(x, y) = 0 | r(x, y) = 1; in a lattice, x ^ y = x says x <= y"
            )),
            _ if self.variable(name).is_some() && arity > 0 => self.applied_variable(tree),
            _ if self.variable(name).is_some() || tree.head.is("[") || is_product(form, name) => {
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

    pub fn term(&mut self, tree: &Tree) -> Result<Term> {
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
        let symbol = Symbol { name: name.into(), arity, form, builtin: false };
        let f = self.symbols.insert(symbol).map_err(|error| error.at(tree.head.span.clone()))?;
        for argument in &tree.arguments[terms.len()..] {
            terms.push(self.term(argument)?);
        }
        Ok(Term::Apply(f, terms))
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
