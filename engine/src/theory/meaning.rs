//! Finds what each symbol of a theory means in an algebra. The first of these that applies is taken:
//!
//! 1. the operation with its name, or with another spelling of it;
//! 2. the operation in its position, if no name of that arity has paired;
//! 3. for a constant that was typed, the element with that label;
//! 4. its customary meaning: an identity, an inverse or a division of one of the operations;
//! 5. for a numeral of a named theory, the element with that label;
//! 6. the operation in its position among those that are left, unless that is a meet, a join, a
//!    product or a sum, lest `(x ∘ y) * z` in a ring read `∘` as `+`.
//!
//! Mace4's Skolem symbols wait for rule 6, and never stand for a numeral.

use std::borrow::Cow;
use std::cell::OnceCell;

use itertools::Itertools;

use super::custom::Custom;
use super::draft::{Reading, state_associativity};
use super::lex::raised;
use super::vocabulary::{Entry, Sense};
use crate::algebra::{Algebra, Element, Operation};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::signature::{Peers, Symbol};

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

/// An operation for each symbol.
pub(super) fn operations<'a>(
    reading: &Reading,
    algebra: &'a Algebra,
    labels: Labels,
    context: &Context,
) -> Result<Meaning<Vec<Cow<'a, Operation>>>> {
    let finder = Finder { reading, algebra, labels, context, partners: OnceCell::new() };
    let (mut operations, mut lacking) = (Vec::with_capacity(reading.symbols.len()), None);
    for (f, entry) in reading.symbols.iter().enumerate() {
        match if entry.is_operation() { finder.operation(entry) } else { finder.abbreviation(f) }? {
            Ok(operation) => operations.push(operation),
            Err(reason) => lacking = lacking.or(Some(reason)),
        }
    }
    Ok(lacking.map_or(Ok(operations), Err))
}

/// The operation that a symbol is paired with, and by which rule of those above.
#[derive(Clone, Copy)]
enum Partner<'a> {
    Spelling(&'a Operation),
    Position { operation: &'a Operation, is_unnamed: bool },
    Leftover(&'a Operation),
}

struct Finder<'a, 'b> {
    reading: &'b Reading,
    algebra: &'a Algebra,
    labels: Labels,
    context: &'b Context,
    /// One for each entry. They are not needed where all the names agree.
    partners: OnceCell<Vec<Option<Partner<'a>>>>,
}

impl<'a> Finder<'a, '_> {
    fn namesake(&self, symbol: &Symbol) -> Option<&'a Operation> {
        self.algebra.operations().iter().find(|f| f.symbol() == symbol)
    }

    fn partner(&self, symbol: &Symbol) -> Option<Partner<'a>> {
        let (f, _) =
            self.reading.symbols.operations().find(|(_, entry)| entry.symbol == *symbol)?;
        self.partners.get_or_init(|| self.pair())[f]
    }

    fn pair(&self) -> Vec<Option<Partner<'a>>> {
        let symbols = &self.reading.symbols;
        // Spellings of one symbol count as one, unless the algebra tells them apart.
        let leader = |f: usize| {
            let twins = symbols.twins(f);
            let is_known = |&g: &usize| self.namesake(&symbols[g].symbol).is_some();
            [f].into_iter().chain(twins.iter().copied()).find(is_known).unwrap_or(twins[0])
        };
        let mut partners = vec![None; symbols.len()];
        for arity in self.reading.signature.iter().map(Symbol::arity).dedup() {
            let all = symbols.operations().filter(|(_, entry)| entry.symbol.arity == arity);
            let all = all.map(|(f, _)| (f, leader(f))).collect_vec();
            let ours =
                all.iter().filter(|(f, leader)| f == leader).map(|pair| pair.0).collect_vec();
            let theirs =
                self.algebra.operations().iter().filter(|f| f.arity() == arity).collect_vec();
            let peers = Peers::new(
                ours.iter().map(|&f| &symbols[f].symbol).collect(),
                theirs.iter().map(|f| f.symbol()).collect(),
            );
            for (at, &f) in ours.iter().enumerate() {
                partners[f] = peers.partners[at].and_then(|g| self.judge(&peers, at, theirs[g]));
            }
            let is_placed = |&f: &usize| match partners[f] {
                Some(Partner::Position { .. }) => true,
                Some(Partner::Leftover(_)) => arity > 0 && Custom::of(&symbols[f].symbol).is_none(),
                _ => false,
            };
            // Tables without names are usually a meet and then a join.
            let is_reversed = matches!(ours[..], [f, g, ..] if symbols[f].symbol.spells("v", 2) && symbols[g].symbol.spells("^", 2));
            let is_label = self.labels == Labels::Win && arity == 0;
            if ours.iter().filter(|f| is_placed(f)).count() > 1
                && !is_label
                && (!peers.are_unnamed()[1] || is_reversed)
            {
                peers.note(self.context);
            }
            all.into_iter().for_each(|(f, leader)| partners[f] = partners[leader]);
        }
        partners
    }

    /// How much it counts that the symbol `at` a place among ours has been paired with an operation.
    fn judge(&self, peers: &Peers, at: usize, operation: &'a Operation) -> Option<Partner<'a>> {
        let (symbol, is_unnamed) = (peers.ours[at], peers.are_unnamed()[1]);
        if !peers.by_position.contains(&at) {
            Some(Partner::Spelling(operation))
        } else if self.is_skolem(operation) && (symbol.is_numeral() || Custom::of(symbol).is_some())
        {
            (!symbol.is_numeral()).then_some(Partner::Leftover(operation))
        } else if !peers.are_mixed() || (is_unnamed && peers.are_aligned()) {
            Some(Partner::Position { operation, is_unnamed })
        } else {
            (!operation.symbol().is_conventional()).then_some(Partner::Leftover(operation))
        }
    }

    /// Mace4 numbers its Skolem constants from `c1`, and its Skolem functions from `f1`.
    fn is_skolem(&self, operation: &Operation) -> bool {
        let letter = if operation.arity() == 0 { 'c' } else { 'f' };
        let number = |f: &Operation| f.name().strip_prefix(letter)?.parse::<usize>().ok();
        number(operation).is_some()
            && self.algebra.operations().iter().filter_map(number).min() == Some(1)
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
            (_, Some(x)) => return self.table(0, vec![x]).map(Ok),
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

    /// The operation that the entry at `f` stands for, which is no operation's name.
    fn abbreviation(&self, f: usize) -> Result<Meaning<Cow<'a, Operation>>> {
        let Reading { symbols, axioms, .. } = self.reading;
        let (entry, name) = (&symbols[f], symbols[f].symbol.name());
        match entry.sense {
            Sense::Power(exponent) => self.power(exponent),
            Sense::Raised(exponent) => {
                if self.namesake(&entry.symbol).is_some()
                    || self.algebra.labels().find(name).is_some()
                {
                    return self.operation(entry);
                }
                let stem = Entry::constant(raised(name).map_or(name, |parts| parts.0));
                Ok(match (self.operation(&stem)?, self.power(exponent)?) {
                    (Ok(base), Ok(power)) => Ok(self.table(0, vec![power.apply(base.table())])?),
                    (Err(reason), _) | (_, Err(reason)) => Err(reason),
                })
            }
            Sense::Order => self.order().map(Ok),
            _ => {
                let meaning = self.operation(entry)?;
                // If the theory has the law, an algebra without it is simply no model.
                if let Ok(operation) = &meaning
                    && !state_associativity(axioms, symbols, f)
                    && let Some(triple) = operation.non_associative_triple(self.context)?
                {
                    let why =
                        self.algebra.spell_non_associativity(&operation.renamed(name), triple);
                    return Err(Error::invalid(format!(
                        "brackets must say which {name} comes first, since {why}"
                    ))
                    .with_hint(format!("write (x {name} y) {name} z or x {name} (y {name} z)")));
                }
                Ok(meaning)
            }
        }
    }

    /// A negative power starts from the algebra's own `'`, if it has one.
    fn power(&self, exponent: i64) -> Result<Meaning<Cow<'a, Operation>>> {
        let product = self.binary(&["*"]).ok_or_else(|| {
            let signature = self.algebra.signature();
            Error::invalid(format!("a power needs a product, and the algebra has only {signature}"))
        })?;
        let table = match self.algebra.operation("'", 1).filter(|_| exponent < 0) {
            Some(inverse) => self.images(|x| {
                let factors = exponent.unsigned_abs();
                Some(product.positive_power(inverse.apply(&[x]), factors, self.context))
            })?,
            None if exponent == 0 => product.identity().map(|e| vec![e; self.algebra.size()]),
            None => self.images(|x| product.power(x, exponent, self.context))?,
        };
        Ok(match table {
            Some(table) => Ok(self.table(1, table)?),
            None if exponent == 0 => Err(lacks("x^0", Custom::Identity, product)),
            None => Err(lacks("x^-1", Custom::Inverse, product)),
        })
    }

    /// An operation `f` with `f(s, t) = s` just where `s <= t`.
    fn order(&self) -> Result<Cow<'a, Operation>> {
        if let Some(meet) = self.binary(&["^"]) {
            return Ok(Cow::Borrowed(meet));
        }
        let join = self.binary(&["v"]).ok_or_else(|| {
            let signature = self.algebra.signature();
            let message =
                format!("<= is the order of a meet or a join, and {signature} has neither");
            Error::invalid(message).with_hint("rename(A, names) can call an operation ^ or v")
        })?;
        let size = self.algebra.size();
        let value = |xs: &[Element]| match join.apply(xs) == xs[1] {
            true => xs[0],
            false => (xs[0] + 1) % size as Element,
        };
        Operation::from_fn("", 2, size, self.context, value).map(Cow::Owned)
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
