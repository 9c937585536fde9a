//! A short way through the expressions that fill the loops of a program: small integers, lists of
//! them and lookups in sets. It has no effects, so where it gives `None` the general way starts
//! afresh, and that alone reports errors.
//!
//! It is several times faster since its results fit in registers, which a `Result<Value>` does not.

use std::sync::Arc;

use super::arithmetic;
use crate::interpreter::bindings::Bindings;
use crate::interpreter::name::Name;
use crate::interpreter::syntax::tree::{Comprehension, Expression, Kind, Operator, Pattern};
use crate::interpreter::value::{List, Locals, Value, Word};

/// The most items of a comprehension that counts as a tuple, and is not shared among threads at once.
pub const SHORT: usize = 64;

/// The items of a very short list, and then `None`.
pub type Few = [Option<Word>; 4];

/// The names that an expression sees.
#[derive(Clone, Copy)]
pub struct Shortcut<'a> {
    locals: &'a [(Name, Value)],
    bindings: Option<&'a Bindings>,
    /// The variable of the comprehension being evaluated.
    item: Option<(Name, &'a Value)>,
}

impl<'a> Shortcut<'a> {
    /// There is none inside `with`, where the operators mean other things.
    #[inline(always)]
    pub fn new(locals: &'a Locals, bindings: &'a Bindings) -> Option<Self> {
        let bindings = Some(bindings).filter(|_| !locals.is_sealed);
        locals.algebra.is_none().then_some(Self { locals: &locals.variables, bindings, item: None })
    }

    #[inline(always)]
    pub fn variable(&self, name: Name) -> Option<&'a Value> {
        match self.item {
            Some((own, value)) if own == name => Some(value),
            _ => match self.locals.iter().rfind(|variable| variable.0 == name) {
                Some(local) => Some(&local.1),
                None => self.bindings?.value_of(name),
            },
        }
    }

    /// The value of `xs`, `xs[i]` or `xs[i][j]`, where it is stored.
    #[inline(always)]
    pub fn stored(&self, expression: &Expression) -> Option<&'a Value> {
        match &expression.kind {
            Kind::Name(name) => self.variable(*name),
            Kind::Index(whole, position) => self.item_of(whole, position),
            _ => None,
        }
    }

    fn item_of(&self, whole: &Expression, position: &Expression) -> Option<&'a Value> {
        let Value::List(list) = self.stored(whole)? else { return None };
        list.get(self.index(position)?)
    }

    /// A position in a list, counted from 0.
    #[inline(always)]
    pub fn index(&self, position: &Expression) -> Option<usize> {
        usize::try_from(self.integer(position)?).ok()?.checked_sub(1)
    }

    #[inline(always)]
    pub fn word(&self, expression: &Expression) -> Option<Word> {
        match &expression.kind {
            Kind::Name(_) | Kind::Index(..) => self.stored(expression)?.word(),
            Kind::List(items) => self.list(items).map(Word::List),
            Kind::Comprehension { comprehension, lazy: false } => {
                self.tuple(comprehension).map(Word::List)
            }
            _ => self.integer(expression).map(Word::Integer),
        }
    }

    #[inline(always)]
    fn integer(&self, expression: &Expression) -> Option<i64> {
        match &expression.kind {
            Kind::Integer(number) => Some(*number),
            Kind::Chain(first, rest) => self.chain(first, rest),
            Kind::Call { callee, arguments, options } if options.is_empty() => {
                self.count(callee, arguments)
            }
            _ => match self.stored(expression)? {
                Value::Integer(number) => Some(*number),
                _ => None,
            },
        }
    }

    fn chain(&self, first: &Expression, rest: &[(Operator, Expression)]) -> Option<i64> {
        let mut left = self.integer(first)?;
        for (operator, operand) in rest {
            left = arithmetic::small(*operator, left, self.integer(operand)?)?;
        }
        Some(left)
    }

    /// `count(xs)` or `size(xs)` of a list, a set or a dictionary.
    fn count(&self, callee: &Expression, arguments: &[Expression]) -> Option<i64> {
        let (Kind::Name(function), [items]) = (&callee.kind, arguments) else { return None };
        if !matches!(&**function, "count" | "size") || self.variable(*function).is_some() {
            return None;
        }
        self.stored(items)?.stored_len()?.try_into().ok()
    }

    fn list(&self, items: &[Expression]) -> Option<Arc<List>> {
        // A long literal, such as a pasted table, is read once and needs no hurry.
        let len = Some(items.len()).filter(|&len| len <= SHORT)?;
        List::of_words(len, |index| self.word(&items[index]))
    }

    /// The items of a very short list that is written out.
    #[inline(always)]
    pub fn few(&self, list: &Expression) -> Option<Few> {
        let mut words = Few::default();
        let Kind::List(items) = &list.kind else { return None };
        for (word, item) in words.get_mut(..items.len())?.iter_mut().zip(items) {
            *word = Some(self.word(item)?);
        }
        Some(words)
    }

    /// A short comprehension with one variable and no filter.
    fn tuple(&self, comprehension: &Comprehension) -> Option<Arc<List>> {
        let Comprehension { item, pattern, items, clauses, .. } = comprehension;
        let (&Pattern::Name(name), [], None) = (pattern, &clauses[..], self.item) else {
            return None;
        };
        let with = |value: &Value| Shortcut { item: Some((name, value)), ..*self }.word(item);
        match &items.kind {
            Kind::Range { first, second: None, last } => {
                let first = self.integer(first)?;
                let gap = usize::try_from(self.integer(last)?.checked_sub(first)?).ok();
                let len = 1 + gap.filter(|&gap| gap < SHORT)?;
                List::of_words(len, |index| with(&Value::Integer(first + index as i64)))
            }
            _ => match self.stored(items)? {
                Value::List(list) if list.len() <= SHORT => {
                    List::of_words(list.len(), |index| with(&list[index]))
                }
                _ => None,
            },
        }
    }

    /// Compares small integers, or looks a small tuple up in a set.
    pub fn test(&self, condition: &Expression) -> Option<bool> {
        match &condition.kind {
            Kind::Not(operand) => self.test(operand).map(|truth| !truth),
            Kind::Comparison(left, rest) => match &rest[..] {
                [(operator @ (Operator::In | Operator::NotIn), right)] => {
                    let found = self.stored(right)?.keyed()?.has_plain(self.stored(left)?)?;
                    Some(found == (*operator == Operator::In))
                }
                [(operator, right)] => {
                    arithmetic::comparison(*operator, self.integer(left)?, self.integer(right)?)
                }
                _ => None,
            },
            _ => None,
        }
    }
}
