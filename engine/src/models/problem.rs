//! A theory at one size, ready to be searched, and the way from filled tables to an algebra.

use std::sync::Arc;

use super::clauses::{Clause, Clauses, Literal};
use super::decision::Cell;
use super::ground::{Ground, Unknown};
use super::limits::MAX_SIZE;
use super::network::Network;
use super::order::concentric;
use super::propagation::Domains;
use super::set::least;
use crate::algebra::{Algebra, Element, Labels, Operation};
use crate::context::Context;
use crate::error::Result;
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
    pub network: Network,
    /// What the axioms alone imply; `None` if that is a contradiction.
    pub root: Option<Domains>,
    pub opposites: Opposites,
    /// Whether tables that satisfy the network are a model with no further test.
    pub is_exact: bool,
    /// The most renamings that a frontier keeps.
    pub capacity: usize,
    /// The cells of the Skolem functions, by their largest argument.
    pub skolem_cells: Vec<Cell>,
    /// The cell of each numeral that is the label of an element, with that element.
    numerals: Vec<(Unknown, Element)>,
}

impl Problem {
    pub fn new(theory: &Theory, size: usize, merge: bool, context: &Context) -> Result<Self> {
        let theory = &theory.expanded(context)?;
        let signature = theory.signature();
        let mut clauses = Clauses::new(theory);
        let opposites = match merge {
            false => Opposites::Apart,
            true if clauses.is_self_dual() => Opposites::Merged,
            true => Opposites::MergedIfModels,
        };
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
        let root = if numerals.len() > size { None } else { Domains::new(&network, context)? };
        let label = |&numeral: &usize| {
            let label: Element = signature[numeral].name().parse().ok()?;
            (usize::from(label) < size).then(|| (network.table(numeral)[0], label))
        };
        let numerals = numerals.iter().filter_map(label).collect();
        let is_exact = clauses.unsettled.is_empty();
        let skolem_cells = concentric(&network, signature.len()..network.arities.len());
        let (theory, capacity) = (theory.clone(), CAPACITY);
        Ok(Self { theory, network, root, opposites, is_exact, capacity, skolem_cells, numerals })
    }

    /// The number of symbols that are not Skolem functions.
    pub fn operations(&self) -> usize {
        self.network.operations
    }

    /// New copies of the operations' names: threads that shared them would fight over their counts.
    pub fn names(&self) -> Vec<Arc<str>> {
        self.theory.signature().iter().map(|symbol| symbol.name().into()).collect()
    }

    /// The algebra in the filled tables, relabelled so that the numeral `k` is the element `k`.
    pub fn algebra(&self, domains: &Domains, names: &[Arc<str>]) -> Result<Algebra> {
        let size = self.network.size;
        let value = |&unknown: &Unknown| least(domains.of(unknown)) as Element;
        let mut operations = Vec::with_capacity(names.len());
        for (symbol, name) in names.iter().enumerate() {
            let table = self.network.table(symbol).iter().map(value).collect();
            operations.push(Operation::new(
                name.clone(),
                self.network.arities[symbol],
                size,
                table,
            )?);
        }
        let algebra = Algebra::new(Labels::numbered(0, size)?, operations)?;
        if self.numerals.iter().all(|(unknown, label)| value(unknown) == *label) {
            return Ok(algebra);
        }
        let mut image: Vec<Element> = algebra.elements().collect();
        let mut inverse = image.clone();
        for (unknown, label) in &self.numerals {
            let (element, displaced) = (value(unknown), inverse[usize::from(*label)]);
            inverse.swap(usize::from(*label), image[usize::from(element)].into());
            image.swap(element.into(), displaced.into());
        }
        algebra.induced(algebra.labels().clone(), &inverse, &image, &Context::new())
    }
}
