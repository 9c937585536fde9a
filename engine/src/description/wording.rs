//! Laws and their instances, spelt with an algebra's own labels and names.

use itertools::Itertools;

use super::verdict::Reason;
use crate::algebra::{Algebra, Element, Operation};

/// The variables of a law, in the order in which they take their values.
const VARIABLES: &str = "xyzw";

/// Spells terms that are written in `*` and `+`, with all their brackets, for two operations of an
/// algebra that may have any names.
#[derive(Clone, Copy)]
pub(super) struct Speller<'a> {
    pub algebra: &'a Algebra,
    pub product: &'a Operation,
    pub sum: &'a Operation,
}

enum Tree<'a> {
    Variable(usize),
    Apply(&'a Operation, Box<[Self; 2]>),
}

impl<'a> Speller<'a> {
    /// A term or a chain of equations, in variables.
    pub fn law(self, text: &str) -> String {
        let variable = |index: usize| VARIABLES[index..=index].to_owned();
        text.split(" = ").map(|side| self.read(side).spell(&variable)).join(" = ")
    }

    /// A term at some elements, worked out: `(a * b) * c = d * c = e`.
    pub fn worked(self, term: &str, values: &[Element]) -> String {
        let tree = self.read(term);
        let mut steps = vec![tree.spell(&|index| self.operand(values[index]))];
        if let Tree::Apply(f, parts) = &tree {
            steps.push(f.spell(&parts.each_ref().map(|part| self.operand(part.value(values)))));
            steps.push(self.algebra.label(tree.value(values)).to_string());
        }
        steps.into_iter().dedup().join(" = ")
    }

    pub fn holds(self, law: &str, values: &[Element]) -> bool {
        law.split(" = ").map(|side| self.read(side).value(values)).all_equal()
    }

    /// An equation at elements where it fails.
    pub fn failure(self, law: &str, values: &[Element]) -> Reason {
        let (left, right) = law.split_once(" = ").expect("a law is an equation");
        debug_assert!(!self.holds(law, values), "{law} holds at {values:?}");
        Reason::new(match self.read(right) {
            Tree::Variable(index) => {
                format!("{}, not {}", self.worked(left, values), self.algebra.label(values[index]))
            }
            _ => format!("{}, but {}", self.worked(left, values), self.worked(right, values)),
        })
    }

    /// A label, in brackets if it looks like a term, as `a+1` does.
    pub fn operand(self, x: Element) -> String {
        let label = self.algebra.label(x).to_string();
        let is_sign = |c: char| c.is_whitespace() || "+*|".contains(c);
        let is_bare = label.contains(is_sign) && !label.starts_with(['(', '[', '{']);
        if is_bare { format!("({label})") } else { label }
    }

    fn read(self, term: &str) -> Tree<'a> {
        self.term(&mut term.chars().filter(|&c| c != ' '))
    }

    /// Reads a term, and the bracket that closes it.
    fn term(self, signs: &mut impl Iterator<Item = char>) -> Tree<'a> {
        let left = self.factor(signs);
        let Some(sign) = signs.next() else { return left };
        let right = self.factor(signs);
        signs.next();
        Tree::Apply(if sign == '+' { self.sum } else { self.product }, Box::new([left, right]))
    }

    fn factor(self, signs: &mut impl Iterator<Item = char>) -> Tree<'a> {
        match signs.next().and_then(|sign| VARIABLES.find(sign)) {
            Some(index) => Tree::Variable(index),
            None => self.term(signs),
        }
    }
}

impl Tree<'_> {
    fn value(&self, values: &[Element]) -> Element {
        match self {
            Self::Variable(index) => values[*index],
            Self::Apply(f, parts) => f.times(parts[0].value(values), parts[1].value(values)),
        }
    }

    fn spell(&self, variable: &dyn Fn(usize) -> String) -> String {
        match self {
            Self::Variable(index) => variable(*index),
            Self::Apply(f, parts) => f.spell(&parts.each_ref().map(|part| match part {
                Self::Apply(g, _) if f.symbol().is_infix() && g.symbol().is_infix() => {
                    format!("({})", part.spell(variable))
                }
                _ => part.spell(variable),
            })),
        }
    }
}

/// `1 element`, `2 elements`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `a, b and c`, or the first few and how many more there are.
pub(super) fn listed(words: impl IntoIterator<Item = impl ToString>) -> String {
    const SHOWN: usize = 8;
    let mut words = words.into_iter().map(|word| word.to_string()).collect_vec();
    if words.len() > SHOWN {
        let hidden = words.drain(SHOWN - 2..).count();
        words.push(format!("{hidden} more"));
    }
    match words.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => words.concat(),
    }
}
