//! TPTP's formulas as they stand in a text, before their names are looked up.

use std::ops::Range;
use std::rc::Rc;

use super::lex::Kind;
use crate::error::Error;

/// A variable, or a symbol with its arguments.
#[derive(Debug)]
pub(super) struct Application {
    pub name: String,
    /// A name, a variable or an integer.
    pub kind: Kind,
    pub span: Range<usize>,
    pub arguments: Vec<Application>,
}

/// A formula, in the connectives that our own have.
#[derive(Debug)]
pub(super) enum Tree {
    Equal(Application, Application),
    Related(Application),
    Not(Box<Tree>),
    And(Vec<Tree>),
    Or(Vec<Tree>),
    Implies(Box<Tree>, Box<Tree>),
    Iff(Box<Tree>, Box<Tree>),
    All(Vec<Application>, Box<Tree>),
    Exists(Vec<Application>, Box<Tree>),
}

impl Tree {
    /// Visits each name from left to right, and tells whether it is a predicate.
    pub fn visit<'a>(&'a self, each: &mut impl FnMut(&'a Application, bool)) {
        fn term<'a>(t: &'a Application, each: &mut impl FnMut(&'a Application, bool)) {
            each(t, false);
            t.arguments.iter().for_each(|t| term(t, each));
        }
        match self {
            Self::Equal(s, t) => [s, t].into_iter().for_each(|t| term(t, each)),
            Self::Related(atom) => {
                each(atom, true);
                atom.arguments.iter().for_each(|t| term(t, each));
            }
            Self::Not(p) => p.visit(each),
            Self::And(ps) | Self::Or(ps) => ps.iter().for_each(|p| p.visit(each)),
            Self::Implies(p, q) | Self::Iff(p, q) => [p, q].into_iter().for_each(|p| p.visit(each)),
            Self::All(variables, p) | Self::Exists(variables, p) => {
                variables.iter().for_each(|x| each(x, false));
                p.visit(each);
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Assumption,
    Conjecture,
    NegatedConjecture,
}

/// What `cnf(...)` or `fof(...)` says.
pub(super) struct Statement {
    pub name: String,
    pub role: Role,
    /// Whether it is in `cnf`, whose variables need no quantifier.
    pub is_clause: bool,
    pub tree: Tree,
    /// That of its name.
    pub span: Range<usize>,
    pub origin: Option<Rc<Origin>>,
}

impl Statement {
    /// An error about this statement, as a reader of the outermost text needs it.
    pub fn place(&self, error: Error) -> Error {
        self.origin.iter().fold(error, |error, origin| origin.place(error))
    }
}

/// An included file.
pub(super) struct Origin {
    pub name: String,
    pub text: String,
    /// The `include` in the outermost text that led to it.
    pub span: Range<usize>,
}

impl Origin {
    /// Moves an error from this file to the `include`, and names its line in the message.
    pub fn place(&self, error: Error) -> Error {
        let Some(span) = error.span() else { return error };
        let line = 1 + self.text.bytes().take(span.start).filter(|&byte| byte == b'\n').count();
        let message = format!("in {}:{line}: {}", self.name, error.message());
        let placed = Error::new(error.kind(), message).at(self.span.clone());
        error.hint().into_iter().fold(placed, Error::with_hint)
    }
}
