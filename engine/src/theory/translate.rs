//! Turns trees into terms and formulas: tells variables from constants and connectives and
//! relations from operations, and collects the signature.

use std::sync::Arc;

use super::arithmetic::Arithmetic;
use super::formula::{Formula, MAX_VARIABLES};
use super::lex::{Kind, raised};
use super::notation::{Notation, Role};
use super::parse::{Shape, Tree};
use super::vocabulary::{Entry, Form, Sense, Vocabulary};
use crate::error::{Error, ErrorKind, Result};
use crate::limits;
use crate::signature::standard;
use crate::term::Term;

const WRITE_OUT: &str = "write a power as a product, such as x * x";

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
        if matches!(&body, Formula::Related(_, terms) if terms.is_empty())
            && self.notation.is_typed()
        {
            return Err(tree
                .error("this is a name, where an axiom is needed")
                .with_hint("an axiom looks like x * y = y * x, or E(x, y) -> E(y, x)"));
        }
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
        let Some(role) = self.role(tree) else { return self.relation(tree) };
        Ok(match (role, &tree.arguments[..]) {
            (Role::True, []) => Formula::And(Vec::new()),
            (Role::False, []) => Formula::Or(Vec::new()),
            (Role::Unequal, [s, t]) => Formula::Not(Box::new(self.equation(s, t)?)),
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
            _ => return Err(not_a_formula(tree)),
        })
    }

    /// Under `set(arithmetic)`, a numeral is an element only across from an operation of the theory.
    pub fn equation(&mut self, s: &Tree, t: &Tree) -> Result<Formula> {
        let is_own = |side: &Tree| {
            let name = side.head.text;
            self.variable(name).is_none() && self.arithmetic(side).is_none()
        };
        let is_numeral = |side| matches!(self.arithmetic(side), Some(Arithmetic::Integer(_)));
        Ok(match (is_own(s) && is_numeral(t)) || (is_numeral(s) && is_own(t)) {
            true => Formula::Equal(self.term(s)?, self.term(t)?),
            false => Formula::Equal(self.number(s)?, self.number(t)?),
        })
    }

    /// What the head of a term means in the integers, under `set(arithmetic)`.
    fn arithmetic(&self, tree: &Tree) -> Option<Arithmetic> {
        let name = tree.head.bare().filter(|_| self.notation.flags.arithmetic)?;
        let integer = || name.parse().ok().filter(|_| tree.arguments.is_empty());
        Arithmetic::function(name, tree.arguments.len())
            .or_else(|| integer().map(Arithmetic::Integer))
    }

    /// A term in a place where it may be any integer.
    fn number(&mut self, tree: &Tree) -> Result<Term> {
        let Some(function) = self.arithmetic(tree) else { return self.term(tree) };
        let f = self.insert(tree, Sense::Arithmetic(function))?;
        Ok(Term::Apply(f, tree.arguments.iter().map(|t| self.number(t)).collect::<Result<_>>()?))
    }

    fn insert(&mut self, tree: &Tree, sense: Sense) -> Result<usize> {
        let (name, arity) = (tree.head.text, tree.arguments.len());
        let name = match (sense, name) {
            (Sense::Relation, "≤") => "<=",
            (Sense::Arithmetic(_), "≥") => ">=",
            (Sense::Arithmetic(_), _) => standard(name, arity),
            _ => name,
        };
        let entry = Entry::new(name, arity, self.notation.form(name, arity), sense);
        self.symbols.insert(entry).map_err(|error| error.at(tree.head.span.clone()))
    }

    /// The comparison of two integers by the head of a tree, under `set(arithmetic)`.
    fn inequality(&mut self, tree: &Tree, s: &Tree, t: &Tree) -> Result<Option<Formula>> {
        let comparison = Arithmetic::comparison(tree.head.text, 2);
        let Some(comparison) = comparison.filter(|_| self.notation.flags.arithmetic) else {
            return Ok(None);
        };
        let terms = [self.number(s)?, self.number(t)?];
        Ok(Some(Formula::Related(self.insert(tree, Sense::Arithmetic(comparison))?, terms.into())))
    }

    /// An atom that is neither an equation nor a typed inequality.
    fn relation(&mut self, tree: &Tree) -> Result<Formula> {
        let (name, arity) = (tree.head.text, tree.arguments.len());
        let form = self.notation.form(name, arity);
        if let [s, t] = &tree.arguments[..]
            && let Some(comparison) = self.inequality(tree, s, t)?
        {
            return Ok(comparison);
        }
        match name {
            "==" if !self.notation.is_typed() => self.notes.push(
                "== is a relation of its own, as it is to Mace4; an equation has =".to_owned(),
            ),
            "==" | "&&" | "||" | "!==" if self.notation.is_typed() || name != "!==" => {
                return Err(Error::invalid(format!("{name} is not a connective"))
                    .with_hint(format!("write {}", &name[..name.len() - 1]))
                    .at(tree.head.span.clone()));
            }
            _ if self.variable(name).is_some() && arity > 0 && form == Form::Ordinary => {
                return Err(self.applied_variable(tree));
            }
            _ if (self.variable(name).is_some() && arity == 0)
                || tree.head.is("[")
                || is_product(form, name, arity)
                || (name == "--" && self.notation.flags.integer_ring)
                || name.starts_with(|c: char| c.is_ascii_digit())
                || tree.shape != Shape::Plain
                || self.arithmetic(tree).is_some()
                || self.raised(tree).is_some() =>
            {
                return Err(not_a_formula(tree));
            }
            _ => {}
        }
        self.check_operation(tree)?;
        let terms = tree.arguments.iter().map(|t| self.term(t)).collect::<Result<_>>()?;
        Ok(Formula::Related(self.insert(tree, Sense::Relation)?, terms))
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
        if is_equation {
            links.push(self.equation(left, right)?);
            return Ok(Some(links));
        }
        if let Some(comparison) = self.inequality(tree, left, right)? {
            links.push(comparison);
            return Ok(Some(links));
        }
        let (s, t) = (self.term(left)?, self.term(right)?);
        let terms = if matches!(name, "<" | "<=" | "≤") { [s, t] } else { [t, s] };
        let name = if matches!(name, "<" | ">") { "<" } else { "<=" };
        let order = self.symbols.insert(Entry::new(name, 2, Form::Infix, Sense::Order))?;
        links.push(Formula::Related(order, terms.into()));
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
            if self.notation.flags.arithmetic {
                return Err(tree.error("set(arithmetic) has no powers").with_hint(WRITE_OUT));
            }
            return Ok(power);
        }
        let (name, arity, kind) = (tree.head.text, tree.arguments.len(), tree.head.kind);
        let form = self.notation.form(name, arity);
        match self.variable(name).filter(|_| kind == Kind::Word && form == Form::Ordinary) {
            Some(x) if arity == 0 => return Ok(Term::Variable(x)),
            Some(_) => return Err(self.applied_variable(tree)),
            None => self.check_operation(tree)?,
        }
        if self.arithmetic(tree).is_some_and(|f| !matches!(f, Arithmetic::Integer(_))) {
            return Err(tree
                .error("this may lie beyond the elements, so only arithmetic can be applied to it")
                .with_hint("name it by a variable, as in y = x + 1 -> f(y) = 0"));
        }
        if let ("^", [_, exponent]) = (name, &tree.arguments[..])
            && matches!(self.arithmetic(exponent), Some(Arithmetic::Integer(2..)))
        {
            self.notes
                .push(format!("^ is an operation of its own, as it is to Mace4; {WRITE_OUT}"));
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
        let mut f = self.insert(tree, Sense::Operation)?;
        if tree.shape == Shape::Chained {
            f = self.insert(tree, Sense::Unbracketed)?;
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
pub(super) fn is_product(form: Form, name: &str, arity: usize) -> bool {
    let products = ["*", "+", "-", "/", "\\", "^", "v", "@", "'", "∘"];
    form != Form::Ordinary && products.contains(&standard(name, arity))
}

#[cold]
fn not_a_formula(tree: &Tree) -> Error {
    tree.error("this is a term, where an equation is needed").with_hint(
        "an axiom looks like x * y = y * x; to use ->, & or | as an operation, put brackets around it",
    )
}
