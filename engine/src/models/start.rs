//! Where a search starts when some entries are given, and which renamings it must still try.
//!
//! An isomorphism between two expansions is an automorphism of the tables that are given whole. If
//! those automorphisms are few, they are listed, and are the only renamings. Every other given entry
//! is a decision that had no alternative, so that a renaming counts only if it maps these to facts.
//! That needs the elements to be numbered in the order in which the entries name them.

use super::decision::{Cell, Decision, Renaming};
use super::given::Given;
use super::network::Network;
use super::propagation::Domains;
use super::set::only;
use crate::algebra::{Element, next_tuple};
use crate::automorphism::structure_automorphisms;
use crate::context::Context;
use crate::enumeration::Enumeration;
use crate::error::Result;
use crate::relation::{PartialStructure, PartialTable};

/// The most automorphisms that are listed.
const AUTOMORPHISMS: u32 = 1 << 10;

#[derive(Default)]
pub(super) struct Start {
    pub decisions: Vec<Decision>,
    /// For each of the search's elements that is named so far, its number among the given ones.
    pub elements: Vec<Element>,
    /// The renamings other than the identity, if they are listed.
    pub renamings: Option<Vec<Renaming>>,
}

impl Start {
    /// Enters the given tables, each with its symbol in the network. `None` on a contradiction.
    pub fn new(
        given: &Given,
        tables: &[(usize, &PartialTable)],
        network: &Network,
        domains: &mut Domains,
        context: &Context,
    ) -> Result<Option<Self>> {
        let mut start = Self { renamings: automorphisms(given, context)?, ..Self::default() };
        let size = network.size;
        if start.renamings.is_some() {
            start.elements = (0..size as Element).collect();
        }
        // The entries are taken from the top left corner outwards, as the search takes its cells.
        for span in 0..=if tables.is_empty() { 0 } else { size } {
            if start.elements.len() < span {
                let unnamed = (0..size as Element).filter(|x| !start.elements.contains(x));
                let Some(next) = unnamed.into_iter().find(|&x| is_argument(x, tables, size)) else {
                    break;
                };
                start.elements.push(next);
            }
            for &(symbol, table) in tables.iter().filter(|t| (t.1.symbol.arity == 0) == (span == 0))
            {
                let mut tuple = vec![0; table.symbol.arity];
                loop {
                    let is_new = span == 0 || tuple.contains(&(span as Element - 1));
                    if is_new && !start.enter(symbol, table, &tuple, network, domains, context)? {
                        return Ok(None);
                    }
                    if !next_tuple(&mut tuple, span) {
                        break;
                    }
                }
            }
        }
        domains.forget();
        Ok(Some(start))
    }

    /// Enters one entry, if it is given, and tells whether that is consistent.
    fn enter(
        &mut self,
        symbol: usize,
        table: &PartialTable,
        tuple: &[Element],
        network: &Network,
        domains: &mut Domains,
        context: &Context,
    ) -> Result<bool> {
        context.check()?;
        let (size, named) = (network.size, self.elements.len());
        let theirs = tuple.iter().map(|&x| usize::from(self.elements[usize::from(x)]));
        let Some(entry) = table.entries[theirs.fold(0, |index, x| index * size + x)] else {
            return Ok(true);
        };
        let value = match self.elements.iter().position(|&x| x == entry) {
            _ if table.is_relation => entry.into(),
            Some(value) => value,
            None => {
                self.elements.push(entry);
                named
            }
        };
        let cell = Cell::new(network, symbol, tuple);
        let is_fresh = self.elements.len() > named;
        let is_kept = self.renamings.is_some() && !table.entries.contains(&None);
        if !is_kept && (is_fresh || domains.of(cell.unknown) != only(value)) {
            let (value, named) = (value as u8, named as u8);
            self.decisions.push(Decision {
                cell,
                value,
                named,
                is_fresh,
                earlier: 0,
                after_fresh: false,
            });
        }
        Ok(domains.restrict(cell.unknown, only(value)).is_some()
            && domains.propagate(network, context)?)
    }

    /// For each of the search's elements, its number among the given ones.
    pub fn numbering(&self, size: usize) -> Vec<Element> {
        let rest = (0..size as Element).filter(|x| !self.elements.contains(x));
        self.elements.iter().copied().chain(rest).collect()
    }
}

/// Whether an element is an argument of a given entry.
fn is_argument(x: Element, tables: &[(usize, &PartialTable)], size: usize) -> bool {
    tables.iter().any(|(_, table)| {
        let mut tuple = vec![0; table.symbol.arity];
        table.entries.iter().any(|entry| {
            let is_named = entry.is_some() && tuple.contains(&x);
            next_tuple(&mut tuple, size);
            is_named
        })
    })
}

/// The automorphisms of the whole tables, if there are such tables and they have few. Arithmetic
/// tells all the elements apart.
fn automorphisms(given: &Given, context: &Context) -> Result<Option<Vec<Renaming>>> {
    if given.theory.flags().arithmetic {
        return Ok(Some(Vec::new()));
    }
    let mut whole = PartialStructure::new(given.partial.labels().clone());
    whole
        .tables
        .extend(given.partial.tables.iter().filter(|t| !t.entries.contains(&None)).cloned());
    let has_table = whole.tables.iter().any(|table| table.symbol.arity > 0);
    let Some(whole) = whole.to_structure().filter(|_| has_table) else { return Ok(None) };
    let group = structure_automorphisms(&whole, context)?;
    if *group.order() > AUTOMORPHISMS.into() {
        return Ok(None);
    }
    let renaming = |images: &[Element]| {
        let mut renaming = Renaming::empty(false);
        images.iter().for_each(|&image| renaming.push(image.into()));
        renaming
    };
    let all = group.elements().to_vec(context)?;
    Ok(Some(all.iter().filter(|g| !g.is_identity()).map(|g| renaming(g.images())).collect()))
}
