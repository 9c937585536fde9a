//! Terms and first-order formulas over a signature of operations.

use std::sync::Arc;

/// The name and arity of an operation that a theory speaks of.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Symbol {
    pub(crate) name: Arc<str>,
    pub(crate) arity: usize,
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
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Term {
    /// An index into the variables of the axiom.
    Variable(usize),
    /// An index into the signature, and the arguments.
    Apply(usize, Vec<Term>),
}

/// Every quantifier of an axiom binds a variable of its own, so none is ever shadowed.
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
