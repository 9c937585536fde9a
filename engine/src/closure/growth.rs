//! A subalgebra of a product that grows by one batch of products at a time, so that a search can
//! stop at the row that it wants.
//!
//! The threads compute a batch and look it up among the rows so far. One thread then adds what was
//! missing, in the order of the batch. So the rows and their terms do not depend on the threads.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::coordinates::{self, Column, Span};
use super::factors::Factors;
use super::products::{Findings, JOB, Products};
use super::repeats::Repeats;
use super::rows::{self, Layout, Rows};
use super::schedule::{Block, BySize, Saturation, Subsemigroup};
use crate::algebra::{Element, Ranks};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::term::TermGraph;

/// The symbol of a row that is a generator.
const GENERATOR: u32 = u32::MAX;

/// The most steps of one batch.
const BATCH: u64 = 1 << 18;

/// The steps for which terms are kept shortest, though saturation would be quicker.
const SHORTEST: u64 = 1 << 16;

enum Schedule {
    BySize(BySize),
    Saturation(Saturation, Vec<Arc<Ranks>>),
}

pub(crate) struct Closure {
    factors: Factors,
    arities: Vec<usize>,
    generators: usize,
    /// The coordinates that are stored.
    spans: Vec<Span>,
    /// The size of the whole product, at which there is nothing left to find.
    ceiling: u64,
    rows: Rows,
    /// How each row arose: its symbol, and its arguments or else the number of its generator.
    symbols: Vec<u32>,
    arguments: Vec<u32>,
    /// The room that each row has in `arguments`.
    places: usize,
    schedule: Schedule,
    /// For each symbol, the rows that need not stand in its places.
    repeats: Vec<Vec<Repeats>>,
    /// The blocks that are under way, and the number of tuples of the first that are done.
    pending: VecDeque<Block>,
    cursor: u64,
    steps: u64,
    patience: u64,
}

/// How to read a column that a closure may not store.
#[derive(Clone, Debug)]
pub(crate) struct Projection {
    coordinate: usize,
    images: Box<[Element]>,
}

impl Closure {
    /// The generators alone, of which each column has so many.
    pub(crate) fn new(
        factors: &Factors,
        generators: usize,
        columns: impl IntoIterator<Item = Column>,
        context: &Context,
    ) -> Result<Self> {
        let spans = coordinates::essential(factors, columns, context)?;
        let size = |span: &Span| factors.algebras[span.column.factor].size();
        let layout = Layout::new(spans.len(), spans.iter().map(size).max().unwrap_or(1));
        let arities: Vec<usize> = factors.arities().collect();
        let sizes = spans.iter().map(|span| span.members.len() as u64);
        let repeats = Repeats::of(factors, &spans, layout, context)?;
        let mut closure = Self {
            factors: factors.clone(),
            places: arities.iter().copied().fold(1, usize::max),
            arities,
            generators,
            ceiling: sizes.fold(1, u64::saturating_mul),
            spans,
            rows: Rows::new(layout),
            symbols: Vec::new(),
            arguments: Vec::new(),
            schedule: Schedule::BySize(BySize::new()),
            repeats,
            pending: VecDeque::new(),
            cursor: 0,
            steps: 0,
            patience: SHORTEST,
        };
        for generator in 0..generators {
            closure.reserve(1, context)?;
            let row =
                layout.pack(closure.spans.iter().map(|span| span.column.generators[generator]));
            closure.add(&row, rows::hash(&row), GENERATOR, &[generator as u32]);
        }
        Ok(closure)
    }

    /// Keeps to shortest terms for far longer, as a search should.
    pub(crate) fn patient(self) -> Self {
        Self { patience: SHORTEST << 7, ..self }
    }

    /// Saturates as soon as it may.
    #[cfg(test)]
    pub(crate) fn impatient(self) -> Self {
        Self { patience: 0, ..self }
    }

    #[inline]
    pub(crate) fn len(&self) -> u32 {
        self.rows.len()
    }

    pub(crate) fn factors(&self) -> &Factors {
        &self.factors
    }

    /// The columns that are stored. Their values tell the rows apart.
    pub(crate) fn columns(&self) -> impl Iterator<Item = &Column> {
        self.spans.iter().map(|span| &span.column)
    }

    /// The row with these values in the stored columns.
    pub(crate) fn find(&self, values: impl Iterator<Item = Element>) -> Option<u32> {
        let row = self.rows.layout.pack(values);
        self.rows.find(&row, rows::hash(&row))
    }

    /// The row of a generator.
    pub(crate) fn generator(&self, number: usize) -> u32 {
        let row = self.find(self.columns().map(|column| column.generators[number]));
        row.expect("the generators are the first rows")
    }

    /// How to read each of some columns. Panics unless they were among those given.
    pub(crate) fn projections(
        &self,
        columns: &[Column],
        context: &Context,
    ) -> Result<Vec<Projection>> {
        let stored: FxHashMap<&Column, usize> = self.columns().zip(0..).collect();
        let mut found = Vec::new();
        let projection = |column: &Column| {
            context.check()?;
            for coordinate in stored.get(column).copied().into_iter().chain(0..self.spans.len()) {
                let span = &self.spans[coordinate];
                if span.maps_onto(column, &self.factors, &mut found, context)? {
                    let mut images = vec![0; self.factors.algebras[span.column.factor].size()];
                    span.members.iter().zip(&found).for_each(|(&x, &y)| images[usize::from(x)] = y);
                    return Ok(Projection { coordinate, images: images.into() });
                }
            }
            unreachable!("a column is dropped only if it is an image of one that is stored")
        };
        columns.iter().map(projection).collect()
    }

    #[inline]
    pub(crate) fn value(&self, row: u32, projection: &Projection) -> Element {
        projection.images
            [usize::from(self.rows.layout.get(self.rows.get(row), projection.coordinate))]
    }

    /// The values of a row in some columns.
    pub(crate) fn values<'a>(
        &self,
        row: u32,
        projections: impl IntoIterator<Item = &'a Projection>,
    ) -> Vec<Element> {
        projections.into_iter().map(|projection| self.value(row, projection)).collect()
    }

    /// The term by which a row was first reached.
    pub(crate) fn term(&self, row: u32) -> TermGraph {
        TermGraph::unwind(self.generators, row, |row| {
            let arguments = &self.arguments[row as usize * self.places..];
            match self.symbols[row as usize] {
                GENERATOR => Err(arguments[0] as usize),
                f => Ok((f as usize, &arguments[..self.arities[f as usize]])),
            }
        })
    }

    /// Grows until it is closed, and reports the count as it goes.
    pub(crate) fn close(&mut self, context: &Context) -> Result<()> {
        let (task, mut reported) = (context.task("generating elements", None), 0);
        while self.grow(context)? {
            task.found((self.len() - std::mem::replace(&mut reported, self.len())).into());
        }
        Ok(())
    }

    /// Grows until it has done twice the work so far, and returns whether it is closed.
    pub(crate) fn double(&mut self, context: &Context) -> Result<bool> {
        let goal = 2 * self.steps + 64;
        while self.steps < goal {
            if !self.grow(context)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The first row that passes a test, with no more growing than it takes.
    pub(crate) fn search(
        &mut self,
        context: &Context,
        mut is_wanted: impl FnMut(&Self, u32) -> bool,
    ) -> Result<Option<u32>> {
        let (task, mut tested) = (context.task("searching among terms", None), 0);
        loop {
            if let Some(row) = (tested..self.len()).find(|&row| is_wanted(self, row)) {
                return Ok(Some(row));
            }
            task.advance((self.len() - std::mem::replace(&mut tested, self.len())).into());
            if !self.grow(context)? {
                return Ok(None);
            }
        }
    }

    /// Computes one batch, or returns false if the rows are closed. After an error it must not grow
    /// again.
    pub(crate) fn grow(&mut self, context: &Context) -> Result<bool> {
        self.run_batch(context).map_err(|error| match error.kind() {
            ErrorKind::Memory => Error::new(
                ErrorKind::Memory,
                format!("there are {} elements so far; {}", self.len(), error.message()),
            ),
            _ => error,
        })
    }

    fn run_batch(&mut self, context: &Context) -> Result<bool> {
        if u64::from(self.len()) == self.ceiling
            || (self.pending.is_empty() && !self.plan(context)?)
        {
            return Ok(false);
        }
        self.repeats
            .iter_mut()
            .flatten()
            .try_for_each(|repeats| repeats.update(&self.rows, &self.pending, context))?;
        // Batches grow with the work done, so that a short search stays short.
        let cost = self.rows.layout.cost();
        let mut left = ((self.steps / 4).clamp(64, BATCH) / cost).max(1);
        let (mut jobs, mut finished, mut tuples) = (Vec::new(), 0, 0);
        while left > 0
            && let Some(block) = self.pending.get(finished)
        {
            let len = left.min(block.len - self.cursor).min((JOB / cost).max(256));
            jobs.push((finished, self.cursor..self.cursor + len));
            (left, tuples, self.cursor) = (left - len, tuples + len, self.cursor + len);
            if self.cursor == block.len {
                (finished, self.cursor) = (finished + 1, 0);
            }
        }
        let steps = (tuples + 8 * jobs.len() as u64) * cost;
        self.steps += steps;
        // Once the rows outgrow the processor's cache, each look-up takes several times as long.
        context.spend(if self.len() > 1 << 16 { 3 * steps } else { steps })?;
        let work = |(block, part): &(usize, Range<u64>)| {
            let block = &self.pending[*block];
            let repeats = self.repeats.get(block.symbol).map_or(&[][..], Vec::as_slice);
            self.products(block.symbol).find(
                block,
                part.clone(),
                self.semigroup(block.symbol),
                repeats,
            )
        };
        let findings: Vec<Findings> = match steps > JOB {
            true => jobs.par_iter().map(work).collect(),
            false => jobs.iter().map(work).collect(),
        };
        let before = self.len();
        for ((block, _), findings) in jobs.iter().zip(findings) {
            self.merge(self.pending[*block].symbol, &findings, context)?;
        }
        self.pending.drain(..finished);
        context.spend(u64::from(self.len() - before) * 4 * cost).map(|()| true)
    }

    /// Queues the next blocks, or returns false if there are none.
    fn plan(&mut self, context: &Context) -> Result<bool> {
        let (len, laws) = (self.len(), &self.factors.laws);
        while let Schedule::BySize(levels) = &mut self.schedule {
            if levels.is_finished(len, &self.arities) {
                return Ok(false);
            }
            let is_sparse = levels.overhead > (1 << 12) + self.steps / 4;
            let blocks =
                (!is_sparse).then(|| levels.blocks(&self.arities, laws, &self.symbols)).flatten();
            let tuples =
                blocks.iter().flatten().fold(0, |sum: u64, block| sum.saturating_add(block.len));
            let ahead = tuples.saturating_mul(self.rows.layout.cost()) / 8;
            let is_tired =
                self.steps.max(ahead) > self.patience && laws.iter().any(|laws| laws.associative);
            let saturates = is_tired || blocks.is_none();
            // Saturation counts on the constants being there.
            self.pending = blocks
                .into_iter()
                .flatten()
                .filter(|block| !saturates || block.ranges.is_empty())
                .collect();
            if saturates {
                let ranks = self.factors.algebras.iter().map(|algebra| algebra.ranks(context));
                let ranks = ranks.collect::<Result<_>>()?;
                self.schedule = Schedule::Saturation(Saturation::new(laws), ranks);
            }
            if !self.pending.is_empty() {
                return Ok(true);
            }
        }
        if let Schedule::Saturation(saturation, ranks) = &mut self.schedule {
            let rank = |symbol: usize, row: u32| {
                let of = |(coordinate, span): (usize, &Span)| {
                    let x = self.rows.layout.get(self.rows.get(row), coordinate);
                    u64::from(ranks[span.column.factor].0[symbol][usize::from(x)])
                };
                self.spans.iter().enumerate().map(of).sum()
            };
            self.pending = saturation.blocks(&self.arities, laws, len, rank).into();
        }
        Ok(!self.pending.is_empty())
    }

    fn semigroup(&self, symbol: usize) -> Option<&Subsemigroup> {
        let Schedule::Saturation(saturation, _) = &self.schedule else { return None };
        saturation.semigroup(symbol)
    }

    fn products(&self, symbol: usize) -> Products<'_> {
        let operation =
            |column: &Column| &self.factors.algebras[column.factor].operations()[symbol];
        Products { rows: &self.rows, operations: self.columns().map(operation).collect() }
    }

    fn merge(&mut self, symbol: usize, findings: &Findings, context: &Context) -> Result<()> {
        self.reserve(findings.hashes.len(), context)?;
        let (arity, values) =
            (self.arities[symbol], findings.bytes.chunks(self.rows.layout.stride));
        let before = self.len();
        for (index, (value, &hash)) in values.zip(&findings.hashes).enumerate() {
            self.add(value, hash, symbol as u32, &findings.arguments[index * arity..][..arity]);
        }
        if let Schedule::Saturation(saturation, _) = &mut self.schedule {
            let rows = findings.outside.iter().copied().chain(before..self.rows.len());
            rows.for_each(|row| saturation.record(symbol, row));
        }
        Ok(())
    }

    fn reserve(&mut self, more: usize, context: &Context) -> Result<()> {
        self.rows.reserve(more, context)?;
        rows::make_room(&mut self.symbols, more, context)?;
        rows::make_room(&mut self.arguments, more * self.places, context)
    }

    #[inline]
    fn add(&mut self, row: &[u8], hash: u32, symbol: u32, arguments: &[u32]) {
        if self.rows.find(row, hash).is_none() {
            self.rows.push(row, hash);
            self.symbols.push(symbol);
            self.arguments.extend_from_slice(arguments);
            self.arguments.resize(self.symbols.len() * self.places, 0);
        }
    }

    /// The table of a symbol on the rows so far, or `None` if it leads outside them.
    pub(crate) fn table(&self, symbol: usize, context: &Context) -> Result<Option<Vec<Element>>> {
        self.products(symbol).table(self.arities[symbol], context)
    }
}
