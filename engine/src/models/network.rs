//! The ground theory as a network of constraints, indexed by the unknowns that wake them.
//!
//! A term is a look-up: its value is in the cell `base + Σ stride × argument`, where the sum runs
//! over the arguments that are not plain elements. The cells reached as one argument varies are a
//! *line*: a row, a column or a diagonal. Building the indexes takes linear time.

use rustc_hash::FxHashSet;

use super::ground::{Ground, Relation, Unknown};
use crate::context::Context;
use crate::error::Result;

/// An argument of a look-up.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Index {
    pub unknown: Unknown,
    pub stride: u32,
}

/// A look-up with at most two arguments, seen from one of them.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Use {
    pub base: u32,
    pub stride: u32,
    /// The element 0, if there is no other argument.
    pub other: Index,
    pub value: Unknown,
}

/// A look-up with at most two arguments, seen from its value.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Source {
    pub base: u32,
    pub indices: [Index; 2],
}

/// The constraints that are too rare to be laid out for speed.
#[derive(Clone, Debug)]
pub(super) enum Constraint {
    Clause(Box<[Relation]>),
    LookUp { base: u32, indices: Box<[Index]>, value: Unknown },
}

/// A list for each unknown, all in one block.
pub(super) struct Lists<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Lists<T> {
    fn new(unknowns: usize, pairs: Vec<(Unknown, T)>, context: &Context) -> Result<Self> {
        let mut starts = vec![0u32; unknowns + 1];
        pairs.iter().for_each(|pair| starts[pair.0 as usize] += 1);
        (1..=unknowns).for_each(|x| starts[x] += starts[x - 1]);
        let mut items = vec![T::default(); pairs.len()];
        for (unknown, item) in pairs.into_iter().rev() {
            context.check()?;
            starts[unknown as usize] -= 1;
            items[starts[unknown as usize] as usize] = item;
        }
        Ok(Self { starts, items })
    }

    #[inline]
    pub fn of(&self, unknown: Unknown) -> &[T] {
        let x = unknown as usize;
        &self.items[self.starts[x] as usize..self.starts[x + 1] as usize]
    }
}

pub(super) struct Network {
    pub size: usize,
    pub arities: Vec<usize>,
    /// The symbols from here on are witnesses.
    pub operations: usize,
    /// Where the table of each symbol starts among the cells, and where the last one ends.
    pub starts: Vec<usize>,
    pub cells: Vec<Unknown>,
    pub unknowns: usize,
    /// The unknowns from here on are in no cell.
    pub first_term: Unknown,
    pub uses: Lists<Use>,
    pub sources: Lists<Source>,
    /// The unknowns that must differ from this one.
    pub rivals: Lists<Unknown>,
    pub constraints: Vec<Constraint>,
    /// The constraints to revise once an unknown is known.
    pub when_known: Lists<u32>,
    /// The constraints to revise whenever an unknown loses a value.
    pub when_narrowed: Lists<u32>,
    /// The key of each line through an unknown, and its position there.
    pub lines: Lists<(u32, u32)>,
    /// By stride, the key of the line that starts at cell 0. Keys below these are the unknowns.
    pub line_keys: Vec<u32>,
    pub keys: usize,
}

impl Network {
    pub fn new(mut ground: Ground, context: &Context) -> Result<Self> {
        let (size, unknowns) = (ground.size, ground.unknowns);
        let (mut uses, mut sources, mut rivals) = (Vec::new(), Vec::new(), Vec::new());
        let (mut constraints, mut when_known, mut when_narrowed) = (vec![], vec![], vec![]);
        let mut families = FxHashSet::default();
        let mut indices = Vec::new();
        for (symbol, value, arguments) in ground.terms() {
            context.check()?;
            let base = ground.starts[symbol] as u32 + flatten(arguments, size, &mut indices);
            if indices.is_empty() || indices.len() > 2 {
                let woken_by = indices.iter().map(|index| index.unknown).chain([value]);
                when_known.extend(woken_by.map(|x| (x, constraints.len() as u32)));
                constraints.push(Constraint::LookUp { base, indices: indices[..].into(), value });
                continue;
            }
            let pair = [indices[0], indices.get(1).copied().unwrap_or_default()];
            sources.push((value, Source { base, indices: pair }));
            for (Index { unknown, stride }, other) in
                indices.iter().copied().zip([pair[1], pair[0]])
            {
                uses.push((unknown, Use { base, stride, other, value }));
                families.insert((stride, base, other.stride));
            }
        }
        for clause in std::mem::take(&mut ground.clauses) {
            context.check()?;
            if let [Relation { sides: [x, y], equal: false }] = clause[..] {
                rivals.extend([(x, y), (y, x)]);
                continue;
            }
            for relation in &clause {
                let list = if relation.equal { &mut when_narrowed } else { &mut when_known };
                let sides = relation.sides.into_iter().filter(|&x| x as usize >= size);
                list.extend(sides.map(|x| (x, constraints.len() as u32)));
            }
            constraints.push(Constraint::Clause(clause));
        }

        let mut firsts = Vec::new();
        for (stride, base, step) in families {
            let count = if step == 0 { 1 } else { size as u32 };
            firsts.extend((0..count).map(|x| (stride, base + x * step)));
        }
        firsts.sort_unstable();
        firsts.dedup();
        let mut line_keys = vec![0; firsts.last().map_or(0, |line| line.0 as usize + 1)];
        let (mut lines, mut keys) = (Vec::new(), unknowns);
        for parallel in firsts.chunk_by(|a, b| a.0 == b.0) {
            line_keys[parallel[0].0 as usize] = keys as u32;
            for &(stride, first) in parallel {
                context.check()?;
                let cell = |x| ground.cells[(first + x * stride) as usize];
                lines.extend((0..size as u32).map(|x| (cell(x), (keys as u32 + first, x))));
            }
            keys += ground.cells.len();
        }

        let Ground { arities, operations, starts, cells, .. } = ground;
        Ok(Self {
            first_term: cells.iter().max().map_or(0, |last| last + 1),
            uses: Lists::new(unknowns, uses, context)?,
            sources: Lists::new(unknowns, sources, context)?,
            rivals: Lists::new(unknowns, rivals, context)?,
            when_known: Lists::new(unknowns, when_known, context)?,
            when_narrowed: Lists::new(unknowns, when_narrowed, context)?,
            lines: Lists::new(unknowns, lines, context)?,
            size,
            arities,
            operations,
            starts,
            cells,
            unknowns,
            constraints,
            line_keys,
            keys,
        })
    }

    /// The unknowns in the table of a symbol.
    pub fn table(&self, symbol: usize) -> &[Unknown] {
        &self.cells[self.starts[symbol]..self.starts[symbol + 1]]
    }
}

/// Sorts arguments into an offset, from the elements, and one index for each other unknown.
fn flatten(arguments: &[Unknown], size: usize, indices: &mut Vec<Index>) -> u32 {
    let (mut offset, mut stride) = (0, 1);
    indices.clear();
    for &unknown in arguments.iter().rev() {
        if (unknown as usize) < size {
            offset += unknown * stride;
        } else if let Some(index) = indices.iter_mut().find(|index| index.unknown == unknown) {
            index.stride += stride;
        } else {
            indices.push(Index { unknown, stride });
        }
        stride *= size as u32;
    }
    offset
}
