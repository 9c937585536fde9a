//! Pairs the symbols of two signatures, one arity at a time: by name, then as spellings of one
//! symbol, and then by position if equally many are left on both sides.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Signature, Symbol};
use crate::context::Context;
use crate::error::{Error, Result};

/// Where the symbol with this name is, or else the only other spelling of it.
pub(crate) fn find<'a>(
    symbols: impl Iterator<Item = &'a Symbol> + Clone,
    name: &str,
    arity: usize,
) -> Option<usize> {
    let spellings = || symbols.clone().positions(|f| f.spells(name, arity)).exactly_one().ok();
    symbols.clone().position(|f| f.is(name, arity)).or_else(spellings)
}

/// Where the product is: `*` in any spelling, or else the only binary symbol, unless that is a meet,
/// a join or a sum. `<=` does not count.
pub(crate) fn multiplication<'a>(
    symbols: impl Iterator<Item = &'a Symbol> + Clone,
) -> Option<usize> {
    find(symbols.clone(), "*", 2).or_else(|| {
        let (index, only) = symbols
            .enumerate()
            .filter(|(_, f)| f.arity == 2 && !f.is("<=", 2))
            .exactly_one()
            .ok()?;
        (!only.is_conventional()).then_some(index)
    })
}

/// The symbols of one arity on two sides, and the pairs that they form.
pub(crate) struct Peers<'a> {
    pub ours: Vec<&'a Symbol>,
    pub theirs: Vec<&'a Symbol>,
    /// For each of ours, the index of its partner among theirs.
    pub partners: Vec<Option<usize>>,
    /// Those of ours that only their position has paired.
    pub by_position: Vec<usize>,
}

impl<'a> Peers<'a> {
    pub fn new(ours: Vec<&'a Symbol>, theirs: Vec<&'a Symbol>) -> Self {
        let partners = vec![None; ours.len()];
        let mut peers = Self { ours, theirs, partners, by_position: Vec::new() };
        peers.pair_by(Symbol::name);
        peers.pair_by(Symbol::standard);
        let (ours, theirs) = peers.unpaired();
        if ours.len() == theirs.len() {
            ours.iter().zip(theirs).for_each(|(&f, g)| peers.partners[f] = Some(g));
            peers.by_position = ours;
        }
        peers
    }

    fn unpaired(&self) -> (Vec<usize>, Vec<usize>) {
        let mut is_free = vec![true; self.theirs.len()];
        self.partners.iter().flatten().for_each(|&g| is_free[g] = false);
        let ours = self.partners.iter().positions(Option::is_none);
        (ours.collect(), is_free.into_iter().positions(|is_free| is_free).collect())
    }

    /// Pairs two of the unpaired symbols wherever they alone have some key.
    fn pair_by(&mut self, key: fn(&Symbol) -> &str) {
        let (ours, theirs) = self.unpaired();
        let mut holders: FxHashMap<&str, [Vec<usize>; 2]> = FxHashMap::default();
        ours.into_iter().for_each(|f| holders.entry(key(self.ours[f])).or_default()[0].push(f));
        theirs.into_iter().for_each(|g| holders.entry(key(self.theirs[g])).or_default()[1].push(g));
        for [ours, theirs] in holders.values() {
            if let (&[f], &[g]) = (&ours[..], &theirs[..]) {
                self.partners[f] = Some(g);
            }
        }
    }

    /// Whether nobody chose the names of our side, and of theirs.
    pub fn are_unnamed(&self) -> [bool; 2] {
        let is_default = |(i, f): (usize, &&Symbol)| f.name() == Symbol::default_name(f.arity, i);
        [&self.ours, &self.theirs].map(|side| side.iter().enumerate().all(is_default))
    }

    /// Whether some of the pairs are by name, and others by position.
    pub fn are_mixed(&self) -> bool {
        (1..self.ours.len()).contains(&self.by_position.len())
    }

    /// Whether every symbol has the partner that stands in its own place.
    pub fn are_aligned(&self) -> bool {
        self.partners.iter().enumerate().all(|(f, &g)| g == Some(f))
    }

    /// Tells the user which symbols were paired by position.
    pub fn note(&self, context: &Context) {
        let pair = |&f: &usize| {
            Some(format!("{} with {}", self.ours[f].name, self.theirs[self.partners[f]?].name))
        };
        let pairs = self.by_position.iter().filter_map(pair).join(", ");
        context.note(format!(
            "the names differ, so operations are paired by position: {pairs}; \
             rename(A, names) says which is which"
        ));
    }

    /// Pairs the operations of two algebras, where a name that nobody chose counts for less.
    fn of_algebras(ours: Vec<&'a Symbol>, theirs: Vec<&'a Symbol>, context: &Context) -> Self {
        let mut peers = Self::new(ours, theirs);
        if peers.by_position.is_empty() {
            return peers;
        }
        if !peers.are_unnamed().contains(&true) {
            if peers.by_position.len() > 1 {
                peers.note(context);
            }
        } else if peers.ours[0].arity != 2 || peers.ours.len() > 2 {
            // That the other side has an `f2` too is chance.
            peers.partners = (0..peers.ours.len()).map(Some).collect();
        } else if !peers.are_aligned() {
            // The names `*` and `+` may have been chosen or not, and here it matters.
            peers.note(context);
        }
        peers
    }
}

impl Signature {
    /// For each symbol, where its partner is in `other`. Symbols pair by name, then as spellings of
    /// one symbol, and then by their positions among the rest of their arity. That leaves a note if
    /// both sides chose their names and there is more than one way to pair.
    pub fn pair(&self, other: &Self, context: &Context) -> Result<Vec<usize>> {
        let arities = |side: &Self| side.iter().map(Symbol::arity).sorted_unstable().collect_vec();
        if arities(self) != arities(other) {
            return Err(Error::invalid(format!("the signatures {self} and {other} do not match"))
                .with_hint("both need as many operations of each arity; reduct drops some"));
        }
        let mut partners = vec![0; self.len()];
        for arity in self.iter().map(Symbol::arity).unique() {
            let [(at, ours), (their_at, theirs)] = [self, other].map(|side| {
                side.iter().enumerate().filter(|(_, f)| f.arity == arity).collect::<(Vec<_>, _)>()
            });
            let peers = Peers::of_algebras(ours, theirs, context);
            for (f, g) in at.into_iter().zip(peers.partners.into_iter().flatten()) {
                partners[f] = their_at[g];
            }
        }
        Ok(partners)
    }
}
