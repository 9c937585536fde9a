//! Finds what each symbol of a theory means in a structure. For an operation, the first of these that
//! applies is taken:
//!
//! 1. the operation with its name, or with another spelling of it;
//! 2. the operation in its position, if no name of that arity has paired;
//! 3. for a constant that was typed, the element with that label;
//! 4. its customary meaning: an identity, an inverse or a division of one of the operations;
//! 5. for a numeral of a named theory, the element with that label;
//! 6. the operation in its position among those that are left, unless that is a constant or has a
//!    usual meaning of its own, lest `(x ∘ y) * z` in a ring read `∘` as `+`.
//!
//! Mace4's Skolem symbols wait for rule 6, and never stand for a numeral.

mod abbreviation;
mod partner;
mod relation;

use std::borrow::Cow;
use std::cell::OnceCell;

use partner::Partner;

use super::custom::Custom;
use super::draft::Reading;
use super::program::Machine;
use super::vocabulary::{Entry, Sense};
use crate::algebra::{Algebra, Element, Operation};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::relation::Relation;
use crate::signature::Symbol;

/// An operation, or else a sentence on the customary one that the algebra lacks.
pub(super) type Meaning<T> = std::result::Result<T, String>;

/// What a constant means that is both a label and in the position of one of the algebra's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Labels {
    /// The element, as in a term to evaluate.
    Win,
    /// It is an error if the two differ.
    MustAgree,
}

/// An operation for each symbol of a term.
pub(super) fn operations<'a>(
    reading: &Reading,
    algebra: &'a Algebra,
    labels: Labels,
    context: &Context,
) -> Result<Meaning<Vec<Cow<'a, Operation>>>> {
    Finder::new(reading, algebra, &[], labels, context).operations()
}

/// What the symbols of a theory mean. The operations come first among the symbols.
pub(super) struct Tables<'a> {
    pub operations: Vec<Cow<'a, Operation>>,
    /// The tables of the relations, with 1 for true. Arithmetic has empty ones.
    pub others: Vec<Vec<Element>>,
}

impl<'a> Tables<'a> {
    pub fn new(
        reading: &Reading,
        algebra: &'a Algebra,
        relations: &'a [Relation],
        context: &Context,
    ) -> Result<Meaning<Self>> {
        let finder = Finder::new(reading, algebra, relations, Labels::MustAgree, context);
        let mut tables = match finder.operations()? {
            Ok(operations) => Self { operations, others: Vec::new() },
            Err(reason) => return Ok(Err(reason)),
        };
        let first = tables.operations.len();
        if first == reading.symbols.len() {
            return Ok(Ok(tables));
        }
        for (r, entry) in reading.symbols.iter().enumerate().skip(first) {
            let table = if entry.is_definable() { finder.relation(r)? } else { None };
            tables.others.push(table.unwrap_or_default());
        }
        let (definitions, programs) = reading.compiled_definitions();
        for (definition, program) in definitions.iter().zip(programs) {
            if tables.others[definition.relation - first].is_empty() {
                let table = Machine::new(&tables.all(), algebra.size(), context)
                    .tabulate(program, &definition.parameters)?;
                tables.others[definition.relation - first] = table;
            }
        }
        Ok(Ok(tables))
    }

    /// One table for each symbol.
    pub fn all(&self) -> Vec<&[Element]> {
        self.operations
            .iter()
            .map(|f| f.table())
            .chain(self.others.iter().map(Vec::as_slice))
            .collect()
    }
}

struct Finder<'a, 'b> {
    reading: &'b Reading,
    algebra: &'a Algebra,
    relations: &'a [Relation],
    labels: Labels,
    context: &'b Context,
    /// One for each entry. They are not needed where all the names agree.
    partners: OnceCell<Vec<Option<Partner<'a>>>>,
}

impl<'a, 'b> Finder<'a, 'b> {
    fn new(
        reading: &'b Reading,
        algebra: &'a Algebra,
        relations: &'a [Relation],
        labels: Labels,
        context: &'b Context,
    ) -> Self {
        Self { reading, algebra, relations, labels, context, partners: OnceCell::new() }
    }

    fn operations(&self) -> Result<Meaning<Vec<Cow<'a, Operation>>>> {
        let symbols = &self.reading.symbols;
        let (mut operations, mut lacking) = (Vec::with_capacity(symbols.len()), None);
        for (f, entry) in symbols.iter().enumerate() {
            let meaning = match entry.sense {
                Sense::Relation | Sense::Order | Sense::Arithmetic(_) => break,
                Sense::Operation => self.operation(entry)?,
                _ => self.abbreviation(f)?,
            };
            match meaning {
                Ok(operation) => operations.push(operation),
                Err(reason) => lacking = lacking.or(Some(reason)),
            }
        }
        Ok(lacking.map_or(Ok(operations), Err))
    }

    fn namesake(&self, symbol: &Symbol) -> Option<&'a Operation> {
        self.algebra.operations().iter().find(|f| f.symbol() == symbol)
    }

    fn table(&self, arity: usize, table: Vec<Element>) -> Result<Cow<'a, Operation>> {
        Operation::new("", arity, self.algebra.size(), table).map(Cow::Owned)
    }

    fn operation(&self, entry: &Entry) -> Result<Meaning<Cow<'a, Operation>>> {
        let symbol = &entry.symbol;
        if let Some(operation) = self.namesake(symbol) {
            return Ok(Ok(Cow::Borrowed(operation)));
        }
        self.context.check()?;
        let label =
            (symbol.arity == 0).then(|| self.algebra.labels().find(symbol.name())).flatten();
        let partner = self.partner(symbol);
        match (partner, label.filter(|_| !entry.named)) {
            (Some(Partner::Position { operation, is_unnamed }), Some(x))
                if self.labels == Labels::MustAgree && operation.table() != [x] =>
            {
                return match is_unnamed {
                    true => Ok(Ok(Cow::Borrowed(operation))),
                    false => Err(ambiguous(symbol, operation)),
                };
            }
            (_, Some(x)) => {
                self.note_label(symbol, x);
                return self.table(0, vec![x]).map(Ok);
            }
            (Some(Partner::Spelling(operation) | Partner::Position { operation, .. }), _) => {
                return Ok(Ok(Cow::Borrowed(operation)));
            }
            _ => {}
        }
        match (self.customary(symbol)?, label.filter(|_| symbol.is_numeral()), partner) {
            (Some(Ok(table)), ..) => self.table(symbol.arity, table).map(Ok),
            (_, Some(x), _) => self.table(0, vec![x]).map(Ok),
            (Some(Err(reason)), ..) => Ok(Err(reason)),
            (None, _, Some(Partner::Leftover(operation))) => Ok(Ok(Cow::Borrowed(operation))),
            _ => Err(self.unpaired(symbol)),
        }
    }

    /// In a law such as `x^4 = 1`, the element labelled 1 may not be the identity that was meant.
    fn note_label(&self, symbol: &Symbol, x: Element) {
        let is_law = self.reading.axioms.iter().any(|axiom| !axiom.variables.is_empty());
        if self.labels == Labels::MustAgree
            && is_law
            && let Some(f) = Custom::of(symbol).and_then(|(_, names)| self.binary(names))
            && f.identity().is_some_and(|identity| identity != x)
        {
            let (name, f) = (symbol.name(), f.name());
            self.context.note(format!(
                "{name} is read as the element with that label, which is not the identity of {f}"
            ));
        }
    }

    /// The binary operation that is written with the first of these symbols to mean anything. Those
    /// that the theory uses come first.
    fn binary(&self, names: &[&str]) -> Option<&'a Operation> {
        let symbols = &self.reading.symbols;
        let mut used = names.iter().flat_map(|name| symbols.spelling(name, 2));
        let paired = used.find_map(|f| {
            let (Partner::Spelling(operation)
            | Partner::Position { operation, .. }
            | Partner::Leftover(operation)) = self.partner(&symbols[f].symbol)?;
            Some(operation)
        });
        let own = |&name: &&str| match name {
            "*" => self.algebra.multiplication(),
            _ => self.algebra.operation(name, 2),
        };
        paired.or_else(|| names.iter().find_map(own))
    }

    /// The table of a symbol under its customary meaning, if it has one that refers to an operation.
    fn customary(&self, symbol: &Symbol) -> Result<Option<Meaning<Vec<Element>>>> {
        let Some((custom, names)) = Custom::of(symbol) else { return Ok(None) };
        let Some(f) = self.binary(names) else { return Ok(None) };
        let table = match custom {
            Custom::Identity => f.identity().map(|x| vec![x]),
            Custom::Inverse => self.images(|x| f.inverse(x))?,
            _ => f.division(custom == Custom::LeftDivision, self.context)?,
        };
        Ok(Some(table.ok_or_else(|| lacks(symbol.name(), custom, f))))
    }

    fn images(&self, image: impl Fn(Element) -> Option<Element>) -> Result<Option<Vec<Element>>> {
        self.algebra.elements().map(|x| self.context.check().map(|()| image(x))).collect()
    }

    #[cold]
    fn unpaired(&self, symbol: &Symbol) -> Error {
        let (ours, theirs) = (&self.reading.signature, self.algebra.signature());
        let message = match symbol.arity {
            0 => format!("the algebra has no constant or element {}", symbol.name),
            _ => format!("the algebra has no operation {symbol}"),
        };
        Error::invalid(message).with_hint(format!(
            "its signature is {theirs}, and the symbols here are {ours}; \
             only names from u to z are variables"
        ))
    }
}

fn lacks(name: &str, custom: Custom, of: &Operation) -> String {
    format!("{name} stands for the {} of {}, which has none", custom.noun(), of.name())
}

fn ambiguous(symbol: &Symbol, constant: &Operation) -> Error {
    let (name, constant) = (&symbol.name, constant.name());
    Error::invalid(format!("{name} could be the element {name} or the constant {constant}"))
        .with_hint(format!("write {constant} for the constant"))
}
