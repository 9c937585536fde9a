//! Pairs the symbols of a theory with the operations of an algebra, which may have more of them.

use itertools::Itertools;

use super::{Finder, Labels};
use crate::algebra::Operation;
use crate::signature::{Peers, Symbol};
use crate::theory::custom::Custom;

/// The operation that a symbol is paired with, by rule 1, 2 or 6 of the parent module.
#[derive(Clone, Copy)]
pub(super) enum Partner<'a> {
    Spelling(&'a Operation),
    Position { operation: &'a Operation, is_unnamed: bool },
    Leftover(&'a Operation),
}

impl<'a> Finder<'a, '_> {
    pub(super) fn partner(&self, symbol: &Symbol) -> Option<Partner<'a>> {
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
            let theirs = operation.symbol();
            let is_free =
                theirs.arity > 0 && !theirs.is_conventional() && Custom::of(theirs).is_none();
            is_free.then_some(Partner::Leftover(operation))
        }
    }

    /// Mace4 numbers its Skolem constants from `c1`, and its Skolem functions from `f1`.
    fn is_skolem(&self, operation: &Operation) -> bool {
        let letter = if operation.arity() == 0 { 'c' } else { 'f' };
        let number = |f: &Operation| f.name().strip_prefix(letter)?.parse::<usize>().ok();
        number(operation).is_some()
            && self.algebra.operations().iter().filter_map(number).min() == Some(1)
    }
}
