//! Terms and first-order formulas over a signature of operations.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;

/// The deepest nesting of a formula, in brackets or in operations.
pub const MAX_DEPTH: usize = 200;

/// The most variables of one axiom.
pub const MAX_VARIABLES: usize = 64;

/// Where an operation is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Form {
    /// `f(x, y)`, or a constant.
    Ordinary,
    Infix,
    Prefix,
    Postfix,
}

/// The name and arity of an operation that a theory speaks of.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Symbol {
    pub(crate) name: Arc<str>,
    pub(crate) arity: usize,
    pub(super) form: Form,
    /// Whether it comes from a named theory, and so never means an element by its label.
    pub(super) builtin: bool,
}

impl Symbol {
    /// Its name, such as `*`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of its arguments; 0 for a constant.
    pub fn arity(&self) -> usize {
        self.arity
    }

    /// Whether it is a constant such as `0`. Different numerals name different elements.
    pub fn is_numeral(&self) -> bool {
        self.arity == 0 && self.name.bytes().all(|byte| byte.is_ascii_digit())
    }

    pub(super) fn is(&self, name: &str, arity: usize) -> bool {
        self.arity == arity && *self.name == *name
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Term {
    /// An index into the variables of the axiom.
    Variable(usize),
    /// An index into the signature, and the arguments.
    Apply(usize, Vec<Term>),
}

/// Every quantifier of an axiom binds a variable of its own, so none is ever shadowed, and an
/// inner one has a larger index than an outer one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Formula {
    Equal(Term, Term),
    Not(Box<Formula>),
    /// True if empty.
    And(Vec<Formula>),
    /// False if empty.
    Or(Vec<Formula>),
    Implies(Box<Formula>, Box<Formula>),
    Iff(Box<Formula>, Box<Formula>),
    All(usize, Box<Formula>),
    Exists(usize, Box<Formula>),
}

impl Term {
    /// The same term, with symbol `f` now at `position[f]` and variable `x` at `x + shift`.
    pub(super) fn renumbered(&self, position: &[usize], shift: usize) -> Self {
        match self {
            Self::Variable(x) => Self::Variable(x + shift),
            Self::Apply(f, terms) => Self::Apply(
                position[*f],
                terms.iter().map(|t| t.renumbered(position, shift)).collect(),
            ),
        }
    }

    fn in_order(&self, met: &mut Vec<usize>) -> Self {
        match self {
            Self::Variable(x) => Self::Variable(rank(*x, met)),
            Self::Apply(f, ts) => Self::Apply(*f, ts.iter().map(|t| t.in_order(met)).collect()),
        }
    }
}

impl Formula {
    /// The same formula, with symbol `f` now at `position[f]` and variable `x` at `x + shift`.
    pub(super) fn renumbered(&self, position: &[usize], shift: usize) -> Self {
        let one = |p: &Self| Box::new(p.renumbered(position, shift));
        let each = |ps: &[Self]| ps.iter().map(|p| p.renumbered(position, shift)).collect();
        match self {
            Self::Equal(s, t) => {
                Self::Equal(s.renumbered(position, shift), t.renumbered(position, shift))
            }
            Self::Not(p) => Self::Not(one(p)),
            Self::And(ps) => Self::And(each(ps)),
            Self::Or(ps) => Self::Or(each(ps)),
            Self::Implies(p, q) => Self::Implies(one(p), one(q)),
            Self::Iff(p, q) => Self::Iff(one(p), one(q)),
            Self::All(x, p) => Self::All(x + shift, one(p)),
            Self::Exists(x, p) => Self::Exists(x + shift, one(p)),
        }
    }

    /// What two sentences share if they differ only in the numbers of their variables, and in the
    /// order and the idle members of their leading `All`s, which printing leaves out.
    pub(super) fn normal_form(&self) -> Self {
        let ((universal, body), mut met) = (self.universal_prefix(), Vec::new());
        let body = body.in_order(&mut met);
        let used = met.iter().positions(|x| universal.contains(x));
        match used.rfold(body, |body, x| Self::All(x, Box::new(body))) {
            // A goal is a sentence under a `Not`.
            Self::Not(p) => Self::Not(Box::new(p.normal_form())),
            sentence => sentence,
        }
    }

    /// The same formula, with its variables numbered as they are met.
    fn in_order(&self, met: &mut Vec<usize>) -> Self {
        let one = |p: &Self, met: &mut Vec<usize>| Box::new(p.in_order(met));
        match self {
            Self::Equal(s, t) => Self::Equal(s.in_order(met), t.in_order(met)),
            Self::Not(p) => Self::Not(one(p, met)),
            Self::And(ps) => Self::And(ps.iter().map(|p| p.in_order(met)).collect()),
            Self::Or(ps) => Self::Or(ps.iter().map(|p| p.in_order(met)).collect()),
            Self::Implies(p, q) => Self::Implies(one(p, met), one(q, met)),
            Self::Iff(p, q) => Self::Iff(one(p, met), one(q, met)),
            Self::All(x, p) => Self::All(rank(*x, met), one(p, met)),
            Self::Exists(x, p) => Self::Exists(rank(*x, met), one(p, met)),
        }
    }

    /// The variables of the leading `All`s, and what they govern.
    pub(super) fn universal_prefix(&self) -> (Vec<usize>, &Self) {
        let (mut variables, mut body) = (Vec::new(), self);
        while let Self::All(x, inner) = body {
            variables.push(*x);
            body = inner;
        }
        (variables, body)
    }
}

/// The position of a variable among those met, which it joins if it is new.
fn rank(x: usize, met: &mut Vec<usize>) -> usize {
    met.iter().position(|&y| y == x).unwrap_or_else(|| {
        met.push(x);
        met.len() - 1
    })
}

/// One sentence of a theory. It displays in Mace4's syntax, without its label and full stop.
#[derive(Clone, Debug)]
pub struct Axiom {
    /// Closed: its free variables are bound by `All`, and a goal is already under a `Not`.
    pub(crate) formula: Formula,
    /// The name of each variable.
    pub(crate) variables: Vec<Arc<str>>,
    pub(super) label: Option<Arc<str>>,
    pub(super) goal: bool,
    pub(super) text: Arc<str>,
}

impl Axiom {
    /// The name given to it by `# label(name)`.
    pub fn label(&self) -> Option<&str> {
        self.label.as_deref()
    }

    /// Whether it stood in `formulas(goals)`, so that it is false in every model.
    pub fn is_goal(&self) -> bool {
        self.goal
    }
}

impl fmt::Display for Axiom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(f)
    }
}
