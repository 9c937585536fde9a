//! Finds what each symbol means in an algebra. The first of these that applies is taken:
//!
//! 1. the operation with its name and arity;
//! 2. the operation in its position among those of its arity, if the two sides have equally many
//!    and either share no name or the algebra's were never named;
//! 3. for a constant, the element with that label;
//! 4. its customary meaning: an identity, an inverse or a division of one of the operations.
//!
//! Any other mixture of names is refused, lest `(x / y) * y` in a ring read `/` as `+`.

use std::borrow::Cow;

use itertools::Itertools;

use super::formula::Symbol;
use crate::algebra::{Algebra, Element, Label, Operation};
use crate::context::Context;
use crate::error::{Error, Result};

/// A table for each symbol, or else a sentence on the customary operation that the algebra lacks.
pub(super) type Tables<'a> = std::result::Result<Vec<Cow<'a, [Element]>>, String>;

/// What a constant means that is both a label and in the position of one of the algebra's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Labels {
    /// The element, as in a term to evaluate.
    Win,
    /// It is an error if the two differ.
    MustAgree,
}

pub(super) fn tables<'a>(
    signature: &[Symbol],
    algebra: &'a Algebra,
    labels: Labels,
    context: &Context,
) -> Result<Tables<'a>> {
    let pairing = Pairing { signature, algebra, context };
    let (mut tables, mut lacking) = (Vec::with_capacity(signature.len()), None);
    for symbol in signature {
        if let Some(operation) = pairing.namesake(&symbol.name, symbol.arity) {
            tables.push(Cow::Borrowed(operation.table()));
            continue;
        }
        context.check()?;
        let label = (symbol.arity == 0 && !symbol.builtin).then(|| Label::parse(&symbol.name));
        let element = label.and_then(|label| {
            let quoted = || algebra.labels().position(&Label::Text(symbol.name.clone()));
            algebra.labels().position(&label).or_else(quoted)
        });
        match (pairing.by_position(symbol), element) {
            (Some(constant), Some(x)) if labels == Labels::MustAgree && constant.table() != [x] => {
                if !pairing.unnamed(0) {
                    return Err(ambiguous(symbol, constant));
                }
                tables.push(Cow::Borrowed(constant.table()));
            }
            (_, Some(x)) => tables.push(Cow::Owned(vec![x])),
            (Some(operation), None) => tables.push(Cow::Borrowed(operation.table())),
            (None, None) => match pairing.customary(symbol)? {
                Ok(table) => tables.push(Cow::Owned(table)),
                Err(reason) => lacking = lacking.or(Some(reason)),
            },
        }
    }
    Ok(lacking.map_or(Ok(tables), Err))
}

fn ambiguous(symbol: &Symbol, constant: &Operation) -> Error {
    let (name, constant) = (&symbol.name, constant.name());
    Error::invalid(format!("{name} could be the element {name} or the constant {constant}"))
        .with_hint(format!("write {constant} for the constant"))
}

struct Pairing<'a, 'b> {
    signature: &'b [Symbol],
    algebra: &'a Algebra,
    context: &'b Context,
}

impl<'a> Pairing<'a, '_> {
    fn operations(&self, arity: usize) -> impl Iterator<Item = &'a Operation> + use<'a> {
        self.algebra.operations().iter().filter(move |f| f.arity() == arity)
    }

    fn namesake(&self, name: &str, arity: usize) -> Option<&'a Operation> {
        self.operations(arity).find(|f| f.name() == name)
    }

    fn unnamed(&self, arity: usize) -> bool {
        self.operations(arity)
            .enumerate()
            .all(|(i, f)| f.name() == Operation::default_name(arity, i))
    }

    fn by_position(&self, symbol: &Symbol) -> Option<&'a Operation> {
        let arity = symbol.arity;
        let peers = || self.signature.iter().filter(|other| other.arity == arity);
        if peers().count() != self.operations(arity).count() {
            return None;
        }
        // A shared name must stand in the same place, since it has been paired already.
        let mut pairs = peers().zip(self.operations(arity));
        let shared = |symbol: &Symbol| self.namesake(&symbol.name, arity).is_some();
        let aligned = pairs.all(|(symbol, f)| !shared(symbol) || symbol.name() == f.name());
        if peers().any(shared) && !(aligned && self.unnamed(arity)) {
            return None;
        }
        peers().zip(self.operations(arity)).find(|pair| pair.0 == symbol).map(|pair| pair.1)
    }

    /// The binary operation that is written with the first of these names to mean anything. The
    /// symbols of the theory come first.
    fn binary(&self, names: &[&str]) -> Option<&'a Operation> {
        let used = names.iter().filter_map(|name| self.signature.iter().find(|f| f.is(name, 2)));
        let mut used =
            used.filter_map(|f| self.namesake(&f.name, 2).or_else(|| self.by_position(f)));
        used.next().or_else(|| names.iter().find_map(|name| self.namesake(name, 2)))
    }

    /// The table of a symbol under its customary meaning, or why there is none.
    fn customary(&self, symbol: &Symbol) -> Result<std::result::Result<Vec<Element>, String>> {
        let (name, arity) = (symbol.name(), symbol.arity);
        let (meaning, of): (_, &[_]) = match (name, arity) {
            ("e", 0) => ("identity", &["*"]),
            ("1", 0) => ("identity", &["*", "^", "∧"]),
            ("0", 0) => ("identity", &["+", "v", "∨"]),
            ("'", 1) => ("inverse", &["*"]),
            ("-", 1) => ("inverse", &["+"]),
            ("\\", 2) => ("left division", &["*"]),
            ("/", 2) => ("right division", &["*"]),
            ("-", 2) => ("right division", &["+"]),
            _ => ("", &[]),
        };
        let f = self.binary(of).ok_or_else(|| self.unpaired(symbol))?;
        let table = match meaning {
            "identity" => identity(f, self.context)?.map(|x| vec![x]),
            "inverse" => inverses(f, self.context)?,
            _ => division(f, name == "\\", self.context)?,
        };
        let of = f.name();
        Ok(table.ok_or_else(|| format!("{name} stands for the {meaning} of {of}, which has none")))
    }

    #[cold]
    fn unpaired(&self, symbol: &Symbol) -> Error {
        let (name, theirs) = (&symbol.name, self.algebra.signature());
        let ours = self.signature.iter().map(|f| format!("{}/{}", f.name, f.arity)).join(", ");
        let message = match symbol.arity {
            0 => format!("the algebra has no constant or element {name}"),
            arity => format!("the algebra has no operation {name}/{arity}"),
        };
        Error::invalid(message).with_hint(format!(
            "its signature is {theirs}, and the symbols here are ({ours}); \
             only names from u to z are variables"
        ))
    }
}

fn product(f: &Operation, x: usize, y: usize) -> usize {
    usize::from(f.table()[x * f.size() + y])
}

fn identity(f: &Operation, context: &Context) -> Result<Option<Element>> {
    for e in 0..f.size() {
        context.check()?;
        if (0..f.size()).all(|x| product(f, e, x) == x && product(f, x, e) == x) {
            return Ok(Some(e as Element));
        }
    }
    Ok(None)
}

/// For each x the only y with (xy)x = x and (yx)y = y: the inverse of a group, and of an inverse
/// semigroup.
fn inverses(f: &Operation, context: &Context) -> Result<Option<Vec<Element>>> {
    let regular = |x, y| product(f, product(f, x, y), x) == x;
    let inverse = |x| {
        context.check()?;
        let inverses = (0..f.size()).filter(|&y| regular(x, y) && regular(y, x));
        Ok(inverses.exactly_one().ok().map(|y| y as Element))
    };
    (0..f.size()).map(inverse).collect()
}

/// The table of `x \ y` or of `x / y`, if each has exactly one value.
fn division(f: &Operation, left: bool, context: &Context) -> Result<Option<Vec<Element>>> {
    let n = f.size();
    context.reserve::<Element>(n * n, "the table of a division")?;
    let mut table = vec![Element::MAX; n * n];
    for x in 0..n {
        context.check()?;
        for y in 0..n {
            let z = product(f, x, y);
            let (cell, quotient) = if left { (x * n + z, y) } else { (z * n + y, x) };
            if std::mem::replace(&mut table[cell], quotient as Element) != Element::MAX {
                return Ok(None);
            }
        }
    }
    Ok(Some(table))
}
