//! A theory at one size, ready to be searched, and the way from filled tables to a structure.

use std::sync::Arc;

use itertools::Itertools;

use super::clauses::{Clause, Clauses, Literal};
use super::comparability;
use super::decision::Cell;
use super::given::Given;
use super::ground::{Ground, Unknown};
use super::limits::MAX_SIZE;
use super::network::Network;
use super::order::concentric;
use super::propagation::Domains;
use super::set::least;
use super::start::Start;
use crate::algebra::{Algebra, Element, Labels, Operation};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::relation::{Relation, Structure};
use crate::signature::Symbol;
use crate::term::Term;
use crate::theory::Theory;

/// The most renamings that a frontier keeps.
const CAPACITY: usize = 1 << 15;

/// What becomes of a model's opposite.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Opposites {
    /// It is another model, unless isomorphic.
    Apart,
    /// It is always a model, and counts as the same.
    Merged,
    /// It counts as the same if it is a model at all.
    MergedIfModels,
}

pub(super) struct Problem {
    pub theory: Theory,
    given: Arc<Given>,
    /// The axioms as clauses, which may be [worded](super::wording) otherwise than the theory.
    pub clauses: Clauses,
    pub is_reworded: bool,
    pub network: Network,
    /// What the axioms and the given entries imply; `None` if that is a contradiction.
    pub root: Option<Domains>,
    pub start: Start,
    pub opposites: Opposites,
    /// The [version](super::SEARCH_VERSION) of the search that is to be made.
    pub version: u32,
    /// Whether the network has [tables for orders](comparability), which version 1 lacks.
    has_order_tables: bool,
    /// Whether tables that satisfy the network are a model with no further test.
    pub is_exact: bool,
    /// The most renamings that a frontier keeps.
    pub capacity: usize,
    /// The cells of the Skolem functions, by their largest argument.
    pub skolem_cells: Vec<Cell>,
    /// The symbols that are searched for: the operations, and then the relations that no axiom defines.
    pub symbols: Vec<Symbol>,
    /// Whether some relation is defined, and so is computed from the finished tables.
    has_definitions: bool,
    implicit: Option<Symbol>,
    labels: Labels,
    /// The numerals that choose their elements.
    numerals: Vec<(usize, Element)>,
    /// Which of the search's elements each given one is, unless it has the same number.
    order: Option<Vec<Element>>,
}

impl Problem {
    pub fn new(
        theory: &Theory,
        size: usize,
        merge: bool,
        version: u32,
        context: &Context,
    ) -> Result<Self> {
        super::limits::check_size(size)?;
        if let Some(flag) = theory.settings().next().filter(|_| merge) {
            let message = format!("under set({flag}) a model is not merged with its opposite");
            return Err(Error::invalid(message));
        }
        Self::with(Given::of_size(theory, size, context)?, merge, version, context)
    }

    pub fn with(given: Given, merge: bool, version: u32, context: &Context) -> Result<Self> {
        let clauses = Clauses::new(&given);
        let opposites = match merge {
            false => Opposites::Apart,
            true if clauses.is_self_dual() => Opposites::Merged,
            true => Opposites::MergedIfModels,
        };
        Self::grounding(Arc::new(given), clauses, opposites, version, context)
    }

    /// The same problem with other clauses, which must have the same finite models.
    pub fn reworded(&self, clauses: Clauses, context: &Context) -> Result<Self> {
        let new =
            Self::grounding(self.given.clone(), clauses, self.opposites, self.version, context);
        Ok(Self { is_reworded: true, ..new? })
    }

    fn grounding(
        given: Arc<Given>,
        wording: Clauses,
        opposites: Opposites,
        version: u32,
        context: &Context,
    ) -> Result<Self> {
        let (theory, size) = (&given.theory, given.size());
        let (signature, mut clauses) = (theory.signature(), wording.clone());
        let has_order_tables = version > 1 && comparability::tabulate(&mut clauses);
        // More numerals than elements contradict each other, whatever the rest may say.
        let numerals = (0..signature.len()).filter(|&f| signature[f].is_numeral());
        let most = if size == 1 && theory.admits_trivial() { 1 } else { size.min(MAX_SIZE) + 1 };
        let numerals: Vec<_> = numerals.take(most).collect();
        for (index, &a) in numerals.iter().enumerate() {
            for &b in &numerals[..index] {
                let sides = [a, b].map(|numeral| Term::apply(numeral, []));
                clauses.clauses.push(Clause::new(vec![Literal { sides, equal: false }]));
            }
        }
        let network = Network::new(Ground::new(&clauses, size, context)?, context)?;
        let is_impossible = numerals.len() > size || given.is_impossible;
        let mut root = if is_impossible { None } else { Domains::new(&network, context)? };
        let symbols = clauses.symbols;
        let tables = (0..symbols.len()).filter_map(|f| Some((f, given.table(&symbols[f])?)));
        let enter = |root| Start::new(&given, &tables.collect_vec(), &network, root, context);
        let start = root.as_mut().map(enter).transpose()?.flatten();
        let (root, start) = (root.filter(|_| start.is_some()), start.unwrap_or_default());

        let numbering = start.numbering(size);
        let order = (0..size as Element).sorted_by_key(|&x| numbering[usize::from(x)]);
        let mut skolem_cells = concentric(&network, symbols.len()..network.arities.len());
        skolem_cells.retain(|cell| !cell.is_truth);
        Ok(Self {
            theory: theory.clone(),
            clauses: wording,
            is_reworded: false,
            opposites,
            version,
            has_order_tables,
            is_exact: clauses.unsettled.is_empty(),
            capacity: if start.renamings.is_some() { usize::MAX >> 8 } else { CAPACITY },
            skolem_cells,
            has_definitions: theory.relations().iter().any(|r| !symbols.contains(r)),
            implicit: given.implicit.clone(),
            labels: given.partial.labels().clone(),
            numerals: if given.has_labels {
                Vec::new()
            } else {
                labels_among(numerals, theory, size)
            },
            order: (!numbering.is_sorted()).then(|| order.collect()),
            network,
            root,
            start,
            symbols,
            given,
        })
    }

    /// The first [version](super::SEARCH_VERSION) that has this network.
    pub fn least_version(&self) -> u32 {
        if self.is_reworded { 3 } else { 1 + u32::from(self.has_order_tables) }
    }

    /// New copies of the symbols' names: threads that shared them would fight over their counts.
    pub fn names(&self) -> Vec<Arc<str>> {
        self.symbols.iter().map(|symbol| symbol.name().into()).collect()
    }

    /// The structure in the filled tables, with the given elements in their places. If none are
    /// given, the numeral `k` is the element `k`.
    pub fn structure(
        &self,
        domains: &Domains,
        names: &[Arc<str>],
        context: &Context,
    ) -> Result<Structure> {
        let (network, size) = (&self.network, self.network.size);
        let value = |&unknown: &Unknown| least(domains.of(unknown)) as Element;
        let (mut operations, mut relations) = (Vec::with_capacity(network.operations), Vec::new());
        for (symbol, name) in names.iter().enumerate() {
            let (arity, table) = (network.arities[symbol], network.table(symbol).iter().map(value));
            if symbol < network.operations {
                operations.push(Operation::new(name.clone(), arity, size, table.collect())?);
            } else {
                let symbol = Symbol::new(name.clone(), arity);
                relations.push(Relation::from_table(symbol, size, table.map(|truth| truth == 1)));
            }
        }
        let found = Structure::assemble(Algebra::new(self.labels.clone(), operations)?, relations);
        if let Some(order) = &self.order {
            return found.reordered(self.labels.clone(), order, context);
        }
        with_numerals_in_place(found, &self.numerals, context)
    }

    /// The model that is handed out for what was found: with the defined relations, in the theory's
    /// order, and without a relation that only stood for the order of a lattice.
    pub fn finished(&self, found: Structure, context: &Context) -> Result<Structure> {
        if !self.has_definitions && self.implicit.is_none() {
            return Ok(found);
        }
        let mut relations = self.theory.relations_in(&found, context)?;
        let is_extra = |relation: &&Relation| !self.theory.relations().contains(relation.symbol());
        relations.extend(found.relations().iter().filter(is_extra).cloned());
        relations.retain(|relation| Some(relation.symbol()) != self.implicit.as_ref());
        Ok(Structure::assemble(found.algebra().clone(), relations))
    }
}

/// Those of some operations that are numerals below the size, each with its number.
pub(super) fn labels_among(
    operations: impl IntoIterator<Item = usize>,
    theory: &Theory,
    size: usize,
) -> Vec<(usize, Element)> {
    let label = |f: usize| {
        let symbol = Some(&theory.signature()[f]).filter(|symbol| symbol.is_numeral())?;
        symbol
            .name()
            .parse()
            .ok()
            .filter(|&label| usize::from(label) < size)
            .map(|label| (f, label))
    };
    operations.into_iter().filter_map(label).collect()
}

/// The structure with its elements exchanged so that each of these constants has its number.
pub(super) fn with_numerals_in_place(
    found: Structure,
    numerals: &[(usize, Element)],
    context: &Context,
) -> Result<Structure> {
    let value = |f: usize| found.algebra().operations()[f].table()[0];
    if numerals.iter().all(|&(f, label)| value(f) == label) {
        return Ok(found);
    }
    let mut image: Vec<Element> = found.algebra().elements().collect();
    let mut inverse = image.clone();
    for &(f, label) in numerals {
        let (element, displaced) = (value(f), inverse[usize::from(label)]);
        inverse.swap(label.into(), image[usize::from(element)].into());
        image.swap(element.into(), displaced.into());
    }
    found.reordered(found.labels().clone(), &inverse, context)
}
