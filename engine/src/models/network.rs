//! The ground theory as a constraint network, with an index from each unknown to the constraints on
//! it. It is built once, in about linear time, and only read after that: [`super::propagation`]
//! keeps what changes during the search.
//!
//! Each nested term is a *look-up*, which constraint programming calls an element constraint: the
//! term's value equals the table's cell that its arguments select. The index of the rows and columns
//! serves the negative propagation of the model finders SEM and Mace4.
//!
//! # Invariants
//!
//! - The unknowns `0..size` are the elements, each known to be itself. The unknowns of the cells come
//!   next, up to `first_term`, and then those of nested terms. Cells and terms that the axioms make
//!   equal share one unknown.
//! - `cells` holds all the tables, one after the other and row by row. A look-up selects the position
//!   `base + Σ stride × argument` in it. Arguments that are elements are counted into `base`, and an
//!   unknown that is an argument twice has the sum of the two strides.
//! - A look-up with one or two unknown arguments is in `uses` under each of them, and in `sources`
//!   under its value. A clause that is just `x ≠ y` is in `unequal` under both sides. Everything else
//!   is in `constraints`.
//! - A *line* is the `size` cells that such a look-up can select as one argument varies: a row, a
//!   column or a diagonal. Each unknown and each line has a *key* of its own, which is the number of
//!   its watch list during propagation. An unknown is its own key.
//!
//! # Example
//!
//! Take `(x * y) * y = x` on three elements. The cell `x * y` is at position `3x + y`, and holds the
//! unknown `3 + 3x + y`. The instance `(0 * 1) * 1 = 0` has the inner term `0 * 1`, which is unknown 4.
//! So it is a look-up with base 1, the argument 4 at stride 3, and the value 0.
//!
//! Its line is column 1, at the positions 1, 4 and 7. There are 12 unknowns, so the key of that line
//! is 12 + 1. Once `0 * 1` is known to be 2, the look-up selects position 7, and `2 * 1` must be 0.
//! The other way round, if `2 * 1` loses the value 0, the watch on the line takes 2 from `0 * 1`.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::clauses::Kind;
use super::ground::{Ground, Relation, Unknown};
use crate::context::Context;
use crate::error::Result;
use crate::theory::Comparison;

/// An unknown argument of a look-up. When it rises by one, the selected position rises by `stride`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Index {
    pub unknown: Unknown,
    pub stride: u32,
}

/// A look-up with one or two unknown arguments, as it is listed under one of them.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Use {
    pub base: u32,
    /// The stride of the argument that it is listed under.
    pub stride: u32,
    /// The other argument. If there is none, this is the element 0 at stride 0, which adds nothing.
    pub other: Index,
    pub value: Unknown,
}

/// The same look-up, as it is listed under its value. A missing argument is filled in as in [`Use`].
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Source {
    pub base: u32,
    pub indices: [Index; 2],
}

/// A constraint of a rarer kind, which is examined as a whole whenever it is woken.
#[derive(Clone, Debug)]
pub(super) enum Constraint {
    /// At least one of the relations holds.
    Clause(Box<[Relation]>),
    /// A look-up with no unknown argument, or with more than two.
    LookUp { base: u32, indices: Box<[Index]>, value: Unknown },
    /// The truth value of an arithmetical comparison.
    Comparison { rule: Arc<Comparison>, operands: Box<[Unknown]>, value: Unknown },
}

/// A list for each unknown, as compressed sparse rows: that of `x` is `items[starts[x]..starts[x + 1]]`.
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
    kinds: Vec<Kind>,
    /// The number of operations. The relations come next, and then Skolem functions and comparisons.
    pub operations: usize,
    /// The unknowns that are truth values.
    pub truths: Vec<Unknown>,
    /// Where the table of each symbol starts among the cells, and where the last one ends.
    pub starts: Vec<usize>,
    /// The unknown in each cell.
    pub cells: Vec<Unknown>,
    pub unknowns: usize,
    /// The first unknown that is in no cell, and so belongs to nested terms alone.
    pub first_term: Unknown,
    /// The look-ups that have an unknown as an argument.
    pub uses: Lists<Use>,
    /// The look-ups that have an unknown as their value.
    pub sources: Lists<Source>,
    /// The unknowns that must differ from an unknown.
    pub unequal: Lists<Unknown>,
    pub constraints: Vec<Constraint>,
    /// The indices of the `constraints` to examine once an unknown has only one value left.
    pub when_known: Lists<u32>,
    /// Those to examine whenever an unknown loses a value.
    pub when_narrowed: Lists<u32>,
    /// For each line that has a cell with an unknown: the line's key, and which of its cells that is.
    pub lines: Lists<(u32, u32)>,
    /// The line with stride `s` that starts at position `p` has the key `line_keys[s] + p`.
    pub line_keys: Vec<u32>,
    /// The number of keys: the unknowns, and then one for each cell and each stride that is in use.
    pub keys: usize,
}

impl Network {
    pub fn new(mut ground: Ground, context: &Context) -> Result<Self> {
        let (size, unknowns) = (ground.size, ground.unknowns);
        let (mut uses, mut sources, mut unequal) = (Vec::new(), Vec::new(), Vec::new());
        let (mut constraints, mut when_known, mut when_narrowed) = (vec![], vec![], vec![]);
        let mut families = FxHashSet::default();
        let mut indices = Vec::new();
        let relations = (0..ground.kinds.len()).filter(|&r| ground.kinds[r] == Kind::Relation);
        let mut truths: Vec<Unknown> = relations
            .flat_map(|r| &ground.cells[ground.starts[r]..ground.starts[r + 1]])
            .copied()
            .collect();
        for (symbol, value, arguments) in ground.terms() {
            context.check()?;
            truths.extend((ground.kinds[symbol] != Kind::Function).then_some(value));
            if let Kind::Comparison(rule) = &ground.kinds[symbol] {
                let woken_by = arguments.iter().chain([&value]).filter(|&&x| x as usize >= size);
                when_known.extend(woken_by.map(|&x| (x, constraints.len() as u32)));
                constraints.push(Constraint::Comparison {
                    rule: rule.clone(),
                    operands: arguments.into(),
                    value,
                });
                continue;
            }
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
                unequal.extend([(x, y), (y, x)]);
                continue;
            }
            for relation in &clause {
                let list = if relation.equal { &mut when_narrowed } else { &mut when_known };
                let sides = relation.sides.into_iter().filter(|&x| x as usize >= size);
                list.extend(sides.map(|x| (x, constraints.len() as u32)));
            }
            constraints.push(Constraint::Clause(clause));
        }

        // A look-up reaches one line for each value of its other argument. These are the strides and
        // the first positions of all those lines.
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

        truths.retain(|&truth| truth as usize >= size);
        let Ground { arities, kinds, operations, starts, cells, .. } = ground;
        Ok(Self {
            first_term: cells.iter().max().map_or(0, |last| last + 1),
            uses: Lists::new(unknowns, uses, context)?,
            sources: Lists::new(unknowns, sources, context)?,
            unequal: Lists::new(unknowns, unequal, context)?,
            when_known: Lists::new(unknowns, when_known, context)?,
            when_narrowed: Lists::new(unknowns, when_narrowed, context)?,
            lines: Lists::new(unknowns, lines, context)?,
            size,
            arities,
            kinds,
            truths,
            operations,
            starts,
            cells,
            unknowns,
            constraints,
            line_keys,
            keys,
        })
    }

    pub fn is_relation(&self, symbol: usize) -> bool {
        self.kinds[symbol] == Kind::Relation
    }

    /// The unknowns in the table of a symbol.
    pub fn table(&self, symbol: usize) -> &[Unknown] {
        &self.cells[self.starts[symbol]..self.starts[symbol + 1]]
    }
}

/// Splits the arguments of a term. It returns the offset into the table that the elements among them
/// give, and fills `indices` with the others and their strides.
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
