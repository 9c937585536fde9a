//! The symbols of a theory as they were written: its operations, and the abbreviations whose
//! meaning depends on the other axioms or on the algebra at hand.

use std::ops::Deref;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::error::{Error, Result};
use crate::signature::Symbol;

/// Where an operation is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// `f(x, y)`, or a constant.
    Ordinary,
    Infix,
    Prefix,
    Postfix,
}

/// What an entry stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sense {
    Operation,
    /// The operation of its name, in the second place of `x * y * z`, where it must be associative.
    Unbracketed,
    /// A unary symbol that is named as its exponent was written: `^2` or `²`.
    Power(i64),
    /// A constant such as `a²`: the element with that label if there is one, and else a power of `a`.
    Raised(i64),
    /// `s <= t` is held as the equation `f(s, t) = s`, and this is the `f`.
    Order,
}

/// Whether a numeral may be the same element as another in the one-element algebra. Where theories
/// are combined, the later variant wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Collapse {
    /// It may not, unless it is added to a theory that says so.
    Unsaid,
    Allowed,
    Forbidden,
}

#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub symbol: Symbol,
    pub form: Form,
    pub sense: Sense,
    /// Whether it comes from a named theory, whose symbols are not meant as labels.
    pub named: bool,
    /// Whether an input of Mace4 uses it beside another spelling, as another operation.
    pub apart: bool,
    pub collapse: Collapse,
}

impl Entry {
    pub fn new(name: &str, arity: usize, form: Form, sense: Sense) -> Self {
        let symbol = Symbol::new(name, arity);
        Self { symbol, form, sense, named: false, apart: false, collapse: Collapse::Unsaid }
    }

    pub fn constant(name: &str) -> Self {
        Self::new(name, 0, Form::Ordinary, Sense::Operation)
    }

    pub fn is_operation(&self) -> bool {
        self.sense == Sense::Operation
    }

    /// The exponent, if it was written after `^` and so might be a meet with a numeral.
    pub fn caret(&self) -> Option<i64> {
        match self.sense {
            Sense::Power(exponent) if self.symbol.name.starts_with('^') => Some(exponent),
            _ => None,
        }
    }
}

/// The entries met so far, in the order in which they were read.
#[derive(Clone, Debug, Default)]
pub(super) struct Vocabulary {
    entries: Vec<Entry>,
    positions: FxHashMap<Arc<str>, Vec<usize>>,
}

impl Vocabulary {
    /// The position of an entry, which is added if it is new. Only operators such as `-` may have
    /// two arities: for any other name that is a slip.
    pub fn insert(&mut self, entry: Entry) -> Result<usize> {
        let namesakes = self.positions.entry(entry.symbol.name.clone()).or_default();
        let mut alike = namesakes.iter().copied().filter(|&f| self.entries[f].sense == entry.sense);
        if let Some(f) = alike.clone().find(|&f| self.entries[f].symbol == entry.symbol) {
            let known = &mut self.entries[f];
            known.named |= entry.named;
            known.apart |= entry.apart;
            known.collapse = known.collapse.max(entry.collapse);
            return Ok(f);
        }
        if let Some(other) = alike.next().map(|f| &self.entries[f])
            && (other.form == Form::Ordinary || entry.form == Form::Ordinary)
        {
            let (name, first, second) =
                (&entry.symbol.name, other.symbol.arity, entry.symbol.arity);
            let message = format!("{name} is used with {first} and with {second} arguments");
            return Err(Error::invalid(message));
        }
        namesakes.push(self.entries.len());
        self.entries.push(entry);
        Ok(self.entries.len() - 1)
    }

    /// Changes the flags of every entry.
    pub fn mark(&mut self, change: impl FnMut(&mut Entry)) {
        self.entries.iter_mut().for_each(change);
    }

    /// The entries that are operations, each with its position.
    pub fn operations(&self) -> impl Iterator<Item = (usize, &Entry)> + Clone {
        self.iter().enumerate().filter(|(_, entry)| entry.is_operation())
    }

    /// The operations that are some spelling of a symbol.
    pub fn spelling(&self, name: &str, arity: usize) -> Vec<usize> {
        self.iter().positions(|f| f.is_operation() && f.symbol.spells(name, arity)).collect()
    }

    pub fn has(&self, binary: &str) -> bool {
        !self.spelling(binary, 2).is_empty()
    }

    /// The spellings that are one operation with the one at `f`, itself among them.
    pub fn twins(&self, f: usize) -> Vec<usize> {
        let Symbol { name, arity } = &self[f].symbol;
        let twins = if *arity == 0 { Vec::new() } else { self.spelling(name, *arity) };
        if twins.is_empty() || twins.iter().any(|&g| self[g].apart) { vec![f] } else { twins }
    }

    /// Whether the numerals may all be the one element of the trivial algebra.
    pub fn admits_trivial(&self) -> bool {
        self.iter().all(|f| !f.symbol.is_numeral() || f.collapse == Collapse::Allowed)
    }
}

impl Deref for Vocabulary {
    type Target = [Entry];

    fn deref(&self) -> &[Entry] {
        &self.entries
    }
}
