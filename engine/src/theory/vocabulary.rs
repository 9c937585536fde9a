//! The symbols of a theory as they were written: its operations and relations, and the
//! abbreviations whose meaning depends on the other axioms or on the algebra at hand.

use std::ops::Deref;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::arithmetic::Arithmetic;
use super::interpreted::Flags;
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
    Relation,
    /// A typed `<=` or `<`: the order of the meet or the join if there is one, and else a relation.
    Order,
    Arithmetic(Arithmetic),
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

    pub fn is_relation(&self) -> bool {
        self.sense == Sense::Relation
    }

    /// Whether it is a relation, or may turn out to be one.
    pub fn is_definable(&self) -> bool {
        matches!(self.sense, Sense::Relation | Sense::Order)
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
    pub flags: Flags,
}

impl Vocabulary {
    /// The position of an entry, which is added if it is new. Only operators such as `-` may have
    /// two arities: for any other name that is a slip.
    pub fn insert(&mut self, entry: Entry) -> Result<usize> {
        let namesakes = self.positions.entry(entry.symbol.name.clone()).or_default();
        let is_rival = |&f: &usize| {
            let (other, senses) = (&self.entries[f], [self.entries[f].sense, entry.sense]);
            let is_one_name =
                other.symbol == entry.symbol || [other.form, entry.form].contains(&Form::Ordinary);
            is_one_name && senses.contains(&Sense::Operation) && senses.contains(&Sense::Relation)
        };
        if namesakes.iter().any(is_rival) {
            let name = &entry.symbol.name;
            return Err(Error::invalid(format!(
                "{name} is used as a relation and as an operation"
            ))
            .with_hint("an axiom about an operation needs an equation, such as f(x) = x"));
        }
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

    /// The entries that are relations, each with its position.
    pub fn relations(&self) -> impl Iterator<Item = (usize, &Entry)> + Clone {
        self.iter().enumerate().filter(|(_, entry)| entry.is_relation())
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
        let twins = if *arity == 0 || !self[f].is_operation() {
            Vec::new()
        } else {
            self.spelling(name, *arity)
        };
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
