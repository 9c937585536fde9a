//! The integer arithmetic of Mace4's `set(arithmetic)`. The elements are the integers from 0, and a
//! comparison is worked out in all the integers, so that `x + y` may lie beyond the elements.

use super::formula::Formula;
use super::vocabulary::{Entry, Sense};
use crate::signature::standard;
use crate::term::Term;

/// A symbol that has its meaning in the integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Arithmetic {
    Integer(i64),
    DomainSize,
    Negation,
    Absolute,
    Sum,
    Difference,
    Product,
    Quotient,
    Modulo,
    Minimum,
    Maximum,
    Equal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Arithmetic {
    /// The function that a symbol stands for. A numeral is none, since it may be an element.
    pub(super) fn function(name: &str, arity: usize) -> Option<Self> {
        Some(match (standard(name, arity), arity) {
            ("domain_size", 0) => Self::DomainSize,
            ("-", 1) => Self::Negation,
            ("abs", 1) => Self::Absolute,
            ("+", 2) => Self::Sum,
            ("--" | "-", 2) => Self::Difference,
            ("*", 2) => Self::Product,
            ("/", 2) => Self::Quotient,
            ("mod", 2) => Self::Modulo,
            ("min", 2) => Self::Minimum,
            ("max", 2) => Self::Maximum,
            _ => return None,
        })
    }

    pub(super) fn comparison(name: &str, arity: usize) -> Option<Self> {
        Some(match (name, arity) {
            ("<", 2) => Self::Less,
            ("<=" | "≤", 2) => Self::AtMost,
            (">", 2) => Self::Greater,
            (">=" | "≥", 2) => Self::AtLeast,
            _ => return None,
        })
    }

    /// Its value, with 1 and 0 for true and false. There is none after a division by 0, or past 127
    /// bits. Arguments that it does not take are ignored.
    fn apply(self, a: i128, b: i128, size: usize) -> Option<i128> {
        match self {
            Self::Integer(number) => Some(number.into()),
            Self::DomainSize => Some(size as i128),
            Self::Negation => a.checked_neg(),
            Self::Absolute => a.checked_abs(),
            Self::Sum => a.checked_add(b),
            Self::Difference => a.checked_sub(b),
            Self::Product => a.checked_mul(b),
            Self::Quotient => a.checked_div(b),
            Self::Modulo => a.checked_rem(b).map(|_| num_integer::mod_floor(a, b)),
            Self::Minimum => Some(a.min(b)),
            Self::Maximum => Some(a.max(b)),
            Self::Equal => Some((a == b).into()),
            Self::Less => Some((a < b).into()),
            Self::AtMost => Some((a <= b).into()),
            Self::Greater => Some((a > b).into()),
            Self::AtLeast => Some((a >= b).into()),
        }
    }
}

/// An arithmetical comparison, whose operands are elements that are known by their positions.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Comparison {
    Operand(usize),
    Apply(Arithmetic, Box<[Comparison]>),
}

impl Comparison {
    /// The comparison that an atom makes, if it has arithmetic, with the terms for its operands.
    pub(super) fn of(atom: &Formula, symbols: &[Entry]) -> Option<(Self, Vec<Term>)> {
        fn read(term: &Term, symbols: &[Entry], operands: &mut Vec<Term>) -> Comparison {
            if let Term::Apply(f, terms) = term
                && let Sense::Arithmetic(function) = symbols[*f].sense
            {
                let parts = terms.iter().map(|t| read(t, symbols, operands));
                return Comparison::Apply(function, parts.collect());
            }
            Comparison::Operand(operands.iter().position(|t| t == term).unwrap_or_else(|| {
                operands.push(term.clone());
                operands.len() - 1
            }))
        }
        let is_arithmetic = |f: usize| matches!(symbols[f].sense, Sense::Arithmetic(_));
        let mut operands = Vec::new();
        let comparison = match atom {
            Formula::Related(r, terms) if is_arithmetic(*r) => {
                read(&Term::Apply(*r, terms.clone()), symbols, &mut operands)
            }
            Formula::Equal(s, t)
                if [s, t]
                    .iter()
                    .any(|side| matches!(side, Term::Apply(f, _) if is_arithmetic(*f))) =>
            {
                Self::Apply(
                    Arithmetic::Equal,
                    [s, t].map(|t| read(t, symbols, &mut operands)).into(),
                )
            }
            _ => return None,
        };
        Some((comparison, operands))
    }

    /// Whether it holds among `size` elements. One that has no value is false.
    pub fn holds(&self, operand: &impl Fn(usize) -> usize, size: usize) -> bool {
        self.value(operand, size) == Some(1)
    }

    fn value(&self, operand: &impl Fn(usize) -> usize, size: usize) -> Option<i128> {
        match self {
            Self::Operand(position) => Some(operand(*position) as i128),
            Self::Apply(function, parts) => {
                let part = |at: usize| parts.get(at).map_or(Some(0), |p| p.value(operand, size));
                function.apply(part(0)?, part(1)?, size)
            }
        }
    }
}
