//! Terms over a signature. A term shares its subterms, so one that is exponential as a tree may be
//! small as a graph. Substituting and evaluating cost the size of the graph.

mod graph;

use std::sync::Arc;

pub use graph::TermGraph;
pub(crate) use graph::{Builder, Node};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::algebra::{Algebra, Element};
use crate::error::{Error, Result};
use crate::signature::Symbol;

/// A term, whose symbols and variables are known by their positions. Cloning is cheap.
///
/// ```
/// use congrua_engine::{Context, Term, catalogue};
///
/// let ring = catalogue::integers_mod(7, &Context::new())?;
/// let times = ring.symbols().position("·", 2).unwrap();
/// let square = Term::apply(times, [Term::Variable(0), Term::Variable(0)]);
/// let fourth = square.substitute(&[square.clone()]);
/// assert_eq!(fourth.spell(&ring.symbols(), &["x"]), "(x * x) * (x * x)");
/// assert_eq!(fourth.evaluate(&ring, &[3])?, 4);
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Term {
    /// The variable with this number.
    Variable(usize),
    /// The symbol at this position of the signature, and its arguments.
    Apply(usize, Arc<[Term]>),
}

impl Term {
    /// A symbol applied to arguments.
    pub fn apply(symbol: usize, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self::Apply(symbol, arguments.into_iter().collect())
    }

    /// The term with `terms[x]` in the place of variable `x`. Later variables stay.
    pub fn substitute(&self, terms: &[Self]) -> Self {
        let variable = |x| terms.get(x).cloned().unwrap_or(Self::Variable(x));
        self.fold(&variable, &Self::apply)
    }

    /// The tree with `value(x)` in the place of each variable `x`, from left to right.
    pub(crate) fn instance(&self, value: &mut impl FnMut(usize) -> Self) -> Self {
        match self {
            Self::Variable(x) => value(*x),
            Self::Apply(f, terms) => Self::apply(*f, terms.iter().map(|t| t.instance(value))),
        }
    }

    /// The tree with its variables numbered as they are met, after those that were `met` before.
    pub(crate) fn in_order(&self, met: &mut Vec<usize>) -> Self {
        self.instance(&mut |x| Self::Variable(rank(x, met)))
    }

    /// Its value in an algebra, in whose order the symbols are numbered, where variable `x` is
    /// `values[x]`.
    pub fn evaluate(&self, algebra: &Algebra, values: &[Element]) -> Result<Element> {
        let variable = |x: usize| {
            let value = values.get(x).filter(|&&value| usize::from(value) < algebra.size());
            value.copied().ok_or_else(|| Error::invalid(format!("variable {x} is no element")))
        };
        self.fold(&variable, &|f, arguments| {
            let arguments: Vec<Element> = arguments.into_iter().try_collect()?;
            let operation = algebra.operations().get(f).filter(|f| f.arity() == arguments.len());
            let misfit = || format!("this is no term over the signature {}", algebra.symbols());
            Ok(operation.ok_or_else(|| Error::invalid(misfit()))?.apply(&arguments))
        })
    }

    /// The term written out as a tree. Panics if a symbol or a variable has no name.
    pub fn spell(&self, signature: &[Symbol], variables: &[&str]) -> String {
        let (symbol, arguments) = match self {
            Self::Variable(x) => return variables[*x].to_owned(),
            Self::Apply(f, arguments) => (&signature[*f], arguments),
        };
        let is_operator = symbol.is_infix() || symbol.is("'", 1);
        let word = |term: &Self| match (term, term.spell(signature, variables)) {
            (Self::Apply(g, _), text) if is_operator && signature[*g].is_infix() => {
                format!("({text})")
            }
            (_, text) => text,
        };
        let words = arguments.iter().map(word).collect_vec();
        symbol.spell(&words.iter().map(String::as_str).collect_vec())
    }

    /// The number of its symbols and variables, as a tree.
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Variable(_) => 1,
            Self::Apply(_, terms) => 1 + terms.iter().map(Self::len).sum::<usize>(),
        }
    }

    /// Computes a value from the leaves up, and once for a subterm that is shared.
    pub(crate) fn fold<T: Clone>(
        &self,
        variable: &impl Fn(usize) -> T,
        apply: &impl Fn(usize, Vec<T>) -> T,
    ) -> T {
        self.fold_with(variable, apply, &mut FxHashMap::default())
    }

    fn fold_with<T: Clone>(
        &self,
        variable: &impl Fn(usize) -> T,
        apply: &impl Fn(usize, Vec<T>) -> T,
        known: &mut FxHashMap<(usize, *const Self), T>,
    ) -> T {
        let (f, arguments) = match self {
            Self::Variable(x) => return variable(*x),
            Self::Apply(f, arguments) => (*f, arguments),
        };
        if let Some(value) = known.get(&(f, arguments.as_ptr())) {
            return value.clone();
        }
        let value =
            apply(f, arguments.iter().map(|t| t.fold_with(variable, apply, known)).collect());
        if Arc::strong_count(arguments) > 1 {
            known.insert((f, arguments.as_ptr()), value.clone());
        }
        value
    }
}

/// The position of a variable among those met, which it joins if it is new.
pub(crate) fn rank(x: usize, met: &mut Vec<usize>) -> usize {
    met.iter().position(|&y| y == x).unwrap_or_else(|| {
        met.push(x);
        met.len() - 1
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Context, catalogue};

    #[test]
    fn a_term_of_a_hundred_squarings_stays_small() {
        let ring = catalogue::integers_mod(101, &Context::new()).unwrap();
        let square = Term::apply(1, [Term::Variable(0), Term::Variable(0)]);
        let power = (0..100).fold(Term::Variable(0), |term, _| square.substitute(&[term]));
        let at_a_sum = power.substitute(&[Term::apply(0, [Term::Variable(0), Term::Variable(1)])]);
        let expected = (0..100).fold(2 + 3, |x: Element, _| x * x % 101);
        assert_eq!(at_a_sum.evaluate(&ring, &[2, 3]), Ok(expected));
        assert!(at_a_sum.evaluate(&ring, &[2]).is_err());
        assert!(Term::apply(0, []).evaluate(&ring, &[]).is_err());
    }
}
