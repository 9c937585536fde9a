//! Finds what each relation symbol of a theory means in a structure. The first that applies is taken:
//!
//! 1. the relation with its name, or with another spelling of it;
//! 2. for `<=` and `<`, the one that the other gives;
//! 3. what an axiom defines it to be, unless the theory means the order of its own lattice;
//! 4. for `<=` and `<`, the order of the meet or the join;
//! 5. the relation in its position among those of its arity that are left.

use super::Finder;
use crate::algebra::{Element, Operation};
use crate::error::{Error, Result};
use crate::relation::Relation;
use crate::signature::{Peers, Symbol};
use crate::theory::vocabulary::Sense;

impl Finder<'_, '_> {
    /// The table of the entry at `r`, with 1 for true. It is `None` if a definition is to give it.
    pub(super) fn relation(&self, r: usize) -> Result<Option<Vec<Element>>> {
        let (symbols, entry) = (&self.reading.symbols, &self.reading.symbols[r]);
        let symbol = &entry.symbol;
        if let Some(relation) = self.named_relation(symbol.name(), symbol.arity) {
            return relation.indicator(self.context).map(Some);
        }
        let is_order = symbol.spells("<=", 2) || symbol.is("<", 2);
        let is_lattice_order =
            entry.sense == Sense::Order && (symbols.has("^") || symbols.has("v"));
        let is_defined = self.reading.definitions().iter().any(|found| found.relation == r);
        let sibling = self.named_relation("<=", 2).or(self.named_relation("<", 2));
        match sibling.filter(|_| is_order && !is_defined) {
            Some(order) => return self.order(symbol, |x, y| order.contains(&[x, y])),
            None if is_defined && !is_lattice_order => return Ok(None),
            None => {}
        }
        match (self.binary(&["^"]), self.binary(&["v"])) {
            (Some(meet), _) if is_order => self.order(symbol, |x, y| meet.times(x, y) == x),
            (_, Some(join)) if is_order => self.order(symbol, |x, y| join.times(x, y) == y),
            _ => self.by_position(symbol)?.indicator(self.context).map(Some),
        }
    }

    fn named_relation(&self, name: &str, arity: usize) -> Option<&Relation> {
        let symbols = self.relations.iter().map(Relation::symbol);
        crate::signature::find(symbols, name, arity).map(|index| &self.relations[index])
    }

    /// The table of `<=` or `<`, given one of the two.
    fn order(
        &self,
        symbol: &Symbol,
        is_below: impl Fn(Element, Element) -> bool,
    ) -> Result<Option<Vec<Element>>> {
        let (is_strict, is_given_strict) =
            (symbol.is("<", 2), self.named_relation("<", 2).is_some());
        let holds = |xs: &[Element]| match xs[0] == xs[1] && (is_strict || is_given_strict) {
            true => !is_strict,
            false => is_below(xs[0], xs[1]),
        };
        let order = Relation::from_fn("", 2, self.algebra.size(), self.context, holds)?;
        order.indicator(self.context).map(Some)
    }

    fn by_position(&self, symbol: &Symbol) -> Result<&Relation> {
        let is_defined = |r: usize| self.reading.definitions().iter().any(|d| d.relation == r);
        let ours = self.reading.symbols.iter().enumerate().filter(|(r, entry)| {
            entry.is_definable() && entry.symbol.arity == symbol.arity && !is_defined(*r)
        });
        let theirs: Vec<_> = self.relations.iter().filter(|r| r.arity() == symbol.arity).collect();
        let peers = Peers::new(
            ours.map(|(_, entry)| &entry.symbol).collect(),
            theirs.iter().map(|relation| relation.symbol()).collect(),
        );
        let at = peers.ours.iter().position(|ours| *ours == symbol);
        let partner =
            at.and_then(|at| peers.partners[at]).ok_or_else(|| self.no_relation(symbol))?;
        if peers.by_position.len() > 1 {
            peers.note(self.context);
        }
        Ok(theirs[partner])
    }

    #[cold]
    fn no_relation(&self, symbol: &Symbol) -> Error {
        let relations = self.relations.iter().map(|r| r.symbol().clone()).collect();
        let (name, signature) = (symbol.name(), self.algebra.symbols().beside(&relations));
        if symbol.spells("<=", 2) || symbol.is("<", 2) {
            let message = format!(
                "{name} is an order, or that of a meet or a join, and {signature} has none of these"
            );
            return Error::invalid(message).with_hint(
                "rename(A, names) can call a symbol <=, ^ or v, and an axiom x <= y <-> ... can \
                 define the order",
            );
        }
        let is_operation = |f: &Operation| f.symbol() == symbol;
        let hint = match self.algebra.operations().iter().any(is_operation) {
            true => format!("{name} is an operation, so an axiom about it needs an equation"),
            false => format!("its signature is {signature}"),
        };
        Error::invalid(format!("the structure has no relation {symbol}")).with_hint(hint)
    }
}
