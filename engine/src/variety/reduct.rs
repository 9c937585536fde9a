//! Reducts of a variety to some of its terms. Terms that are short there may be far beyond a search
//! here, as `x y⁻¹ z` is in a group that has no symbol for the inverse.

use itertools::Itertools;
use num_integer::Integer;
use rustc_hash::FxHashSet;

use super::class::Variety;
use crate::algebra::{Algebra, Element};
use crate::closure::{Column, Factors};
use crate::context::Context;
use crate::error::Result;
use crate::quasigroup;
use crate::term::{Builder, TermGraph};

/// The most times that a permutation is repeated to invert it, where powers cannot be squared.
const LONGEST_CYCLE: u64 = 2520;

pub(super) struct Reduct {
    pub variety: Variety,
    /// The term that each of its symbols stands for.
    definitions: Vec<TermGraph>,
}

impl Reduct {
    /// One of its terms in the symbols of the whole variety.
    pub(super) fn unfold(&self, term: &TermGraph, context: &Context) -> Result<TermGraph> {
        term.unfold(&self.definitions, context)
    }
}

/// The least common multiple of `order` and that of a map, unless the map is no permutation or the
/// multiple passes `most`.
fn with_order_of(mut order: u64, images: &[Element], most: u64) -> Option<u64> {
    let mut is_met = vec![false; images.len()];
    for start in 0..images.len() {
        let (mut x, mut len) = (start, 0);
        while !std::mem::replace(&mut is_met[x], true) {
            (x, len) = (usize::from(images[x]), len + 1);
        }
        order = Some(order.lcm(&len.max(1))).filter(|&order| x == start && order <= most)?;
    }
    Some(order)
}

impl Variety {
    pub(super) fn reduct(&self, definitions: Vec<TermGraph>, context: &Context) -> Result<Reduct> {
        let reduct = |algebra: &Algebra| {
            let operations: Vec<_> = definitions
                .iter()
                .map(|term| term.operation("", algebra, context))
                .try_collect()?;
            Algebra::numbering(algebra.labels().clone(), &operations)
        };
        let algebras: Vec<Algebra> = self.factors.algebras.iter().map(reduct).try_collect()?;
        Ok(Reduct { variety: Self::of_factors(Factors::new(&algebras, context)?)?, definitions })
    }

    /// The position of an operation that makes every member a quasigroup.
    pub(super) fn quasigroup_operation(&self, context: &Context) -> Result<Option<usize>> {
        'symbols: for symbol in 0..self.factors.laws.len() {
            for algebra in self.factors.algebras.iter() {
                if !quasigroup::is_latin(&algebra.operations()[symbol], context)? {
                    continue 'symbols;
                }
            }
            return Ok(Some(symbol));
        }
        Ok(None)
    }

    /// A quasigroup operation with its inverse or its divisions, which are powers of its
    /// translations.
    pub(super) fn with_divisions(&self, context: &Context) -> Result<Option<Reduct>> {
        let Some(symbol) = self.quasigroup_operation(context)? else { return Ok(None) };
        let is_group = self.factors.laws[symbol].associative;
        let (mut definitions, most) =
            (vec![TermGraph::basic(symbol, 2)], if is_group { 1 << 40 } else { LONGEST_CYCLE });
        for is_left in [true, false].into_iter().take(if is_group { 1 } else { 2 }) {
            let mut order = 1;
            for f in self.factors.algebras.iter().map(|algebra| &algebra.operations()[symbol]) {
                for c in 0..f.size() as Element {
                    context.check()?;
                    let image = |x| if is_left { f.times(c, x) } else { f.times(x, c) };
                    let Some(next) = with_order_of(
                        order,
                        &(0..f.size() as Element).map(image).collect_vec(),
                        most,
                    ) else {
                        return Ok(None);
                    };
                    order = next;
                }
            }
            let mut builder = Builder::new(if is_group { 1 } else { 2 });
            let root = match is_group {
                true => builder.power(symbol, 0, (order - 1).max(1)),
                false => (1..order)
                    .fold(1, |t, _| builder.apply(symbol, &if is_left { [0, t] } else { [t, 0] })),
            };
            definitions.push(builder.finish(root));
        }
        self.reduct(definitions, context).map(Some)
    }

    /// A reduct to at most `count` idempotent binary terms, from among those that so many steps
    /// find. Wherever `t(x, x)` is a permutation, a power of it makes `t` idempotent.
    pub(super) fn idempotent_reduct(
        &self,
        count: usize,
        steps: u64,
        context: &Context,
    ) -> Result<Option<Reduct>> {
        let (mut definitions, mut tables) = (Vec::new(), FxHashSet::default());
        let algebras = &self.factors.algebras;
        let table = |term: &TermGraph, context: &Context| -> Result<Vec<_>> {
            algebras.iter().map(|algebra| term.operation("", algebra, context)).collect()
        };
        for variable in 0..2 {
            tables.insert(table(&TermGraph::projection(variable, 2), context)?);
        }
        context.attempt(steps, |context| {
            let mut closure = self.term_operations(2, context)?.patient();
            let diagonal = |(factor, algebra): (usize, &Algebra)| {
                let columns = algebra.elements().map(|x| Column { factor, generators: vec![x, x] });
                closure.projections(&columns.collect_vec(), context)
            };
            let diagonals: Vec<_> = algebras.iter().enumerate().map(diagonal).try_collect()?;
            let mut row = 0;
            while definitions.len() < count && (row < closure.len() || closure.grow(context)?) {
                for row in std::mem::replace(&mut row, closure.len())..closure.len() {
                    let mut images = diagonals.iter().map(|diagonal| closure.values(row, diagonal));
                    let order =
                        images.try_fold(1, |order, images| with_order_of(order, &images, 12));
                    let Some(order) = order.filter(|_| definitions.len() < count) else {
                        continue;
                    };
                    let (term, mut builder) = (closure.term(row), Builder::new(2));
                    let start = builder.insert(&term, &[0, 1]);
                    let root = (1..order).fold(start, |t, _| builder.insert(&term, &[t, t]));
                    let term = builder.finish(root);
                    // The first few are short, and then ever fewer are taken, for variety.
                    if tables.insert(table(&term, context)?)
                        && (tables.len() <= 2 + count * 3 / 4 || tables.len().is_power_of_two())
                    {
                        definitions.push(term);
                    }
                }
            }
            Ok(())
        })?;
        (!definitions.is_empty()).then(|| self.reduct(definitions, context)).transpose()
    }
}
