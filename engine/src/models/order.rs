//! The order in which the search takes cells and values.
//!
//! Constants come first. After them the search fills the tables on the named elements before it
//! names another, and takes the cell with the fewest values left, at the cost of one scan.

use std::ops::Range;

use super::decision::{Cell, Decision};
use super::ground::Unknown;
use super::network::Network;
use super::problem::Problem;
use super::propagation::Domains;
use super::set::{Set, below, is_single, least, only};
use crate::algebra::next_tuple;

/// A way to order the search. All find the same classes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Strategy {
    /// The fresh value first, which builds the freest subalgebras first. Few renamings match the
    /// decisions, so that this lists models fastest.
    Free,
    /// The same, but with columns before rows. A law may be far quicker so, as its opposite is not.
    Mirrored,
    /// The named values first, which adds one element at a time to a small model.
    Tight,
    /// The fresh value first, and one row at a time.
    Rows,
    /// The fresh value first, and one table at a time; see [`super::stages`].
    Stages,
}

/// What the scan needs to know of a cell.
#[derive(Clone, Copy)]
struct Entry {
    unknown: Unknown,
    /// No cell is taken while one of a lower tier is open.
    tier: u8,
    span: u8,
}

pub(super) struct Order {
    /// Whether it branches on Skolem functions.
    pub has_skolem_cells: bool,
    pub strategy: Strategy,
    fresh_first: bool,
    entries: Vec<Entry>,
    cells: Vec<Cell>,
}

/// A cell to branch on.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    /// The position of the first cell that is open.
    pub first: usize,
    cell: usize,
    named: usize,
    /// The fresh value. For a truth value it is "true", which is tried as early as a fresh one.
    fresh: usize,
    /// The values to try.
    pub values: Set,
}

/// One cell for each unknown in the tables of the symbols, from the top left corner outwards.
pub(super) fn concentric(network: &Network, symbols: Range<usize>) -> Vec<Cell> {
    ordered(network, symbols, false)
}

fn ordered(network: &Network, symbols: Range<usize>, is_mirrored: bool) -> Vec<Cell> {
    let mut cells = Vec::new();
    for symbol in symbols.filter(|&f| network.size > 1 || network.is_relation(f)) {
        let mut tuple = vec![0; network.arities[symbol]];
        for _ in network.table(symbol) {
            let mirrored: Vec<_> = tuple.iter().rev().copied().filter(|_| is_mirrored).collect();
            cells.push(Cell::new(network, symbol, if is_mirrored { &mirrored } else { &tuple }));
            next_tuple(&mut tuple, network.size);
        }
    }
    let sum = |cell: &Cell| cell.arguments.iter().map(|&x| u16::from(x)).sum::<u16>();
    cells.sort_by_cached_key(|cell| (cell.span, cell.arity, sum(cell)));
    let mut seen = vec![false; network.first_term as usize];
    cells.retain(|cell| !std::mem::replace(&mut seen[cell.unknown as usize], true));
    cells
}

impl Order {
    /// An order on the tables of the first so many symbols.
    pub fn new(problem: &Problem, symbols: usize, strategy: Strategy) -> Self {
        let network = &problem.network;
        let mut cells = ordered(network, 0..symbols, strategy == Strategy::Mirrored);
        let stages = (strategy == Strategy::Stages).then(|| super::stages::of(problem)).flatten();
        let symbol =
            |cell: &Cell| network.starts.partition_point(|&at| at <= cell.start as usize) - 1;
        let tier = |cell: &Cell| match (strategy, &stages) {
            _ if cell.arity == 0 => 0,
            (_, Some(stages)) => stages[symbol(cell)],
            (Strategy::Rows, _) => 1 + cell.arguments[0],
            _ => 1,
        };
        cells.sort_by_key(tier);
        let entry = |cell| Entry { tier: tier(cell), unknown: cell.unknown, span: cell.span };
        let entries = cells.iter().map(entry).collect();
        let has_skolem_cells = symbols > problem.symbols.len();
        Self {
            has_skolem_cells,
            strategy,
            fresh_first: strategy != Strategy::Tight,
            entries,
            cells,
        }
    }

    /// The same with the Skolem functions too, if the strategy can place them. A model may then come
    /// several times, but dead ends are seen sooner.
    pub fn for_any_model(problem: &Problem, strategy: Strategy) -> Self {
        let is_staged = strategy == Strategy::Stages;
        let symbols = if is_staged { problem.symbols.len() } else { problem.network.arities.len() };
        Self::new(problem, symbols, strategy)
    }

    /// Where to branch, given that the cells before `first` are filled. `None` if all are.
    pub fn branch(&self, domains: &Domains, first: usize, named: usize) -> Option<Branch> {
        let is_open = |entry: &Entry| !is_single(domains.of(entry.unknown));
        let first = first + self.entries[first..].iter().position(is_open)?;
        let Entry { tier, span, .. } = self.entries[first];
        let named = named.max(span.into());
        let candidates = below(named) << 1 | 1;
        let (mut cell, mut fewest) = (first, u32::MAX);
        for (index, entry) in self.entries.iter().enumerate().skip(first) {
            if entry.tier != tier || usize::from(entry.span) > named || fewest <= 2 {
                break;
            }
            if is_open(entry) {
                let count = (domains.of(entry.unknown) & candidates).count_ones();
                if count < fewest {
                    (cell, fewest) = (index, count);
                }
            }
        }
        let fresh = if self.cells[cell].is_truth { 1 } else { named };
        let values = domains.of(self.entries[cell].unknown) & (below(fresh) << 1 | 1);
        Some(Branch { first, cell, named, fresh, values })
    }

    /// The value to try next, of those that are left.
    pub fn next_value(&self, branch: &Branch, untried: Set) -> usize {
        let fresh = untried & !below(branch.fresh);
        least(if self.fresh_first && fresh != 0 { fresh } else { untried })
    }

    /// The values that are tried before this one.
    pub fn earlier(&self, branch: &Branch, value: usize) -> Set {
        let lesser = only(value) - 1;
        match self.fresh_first {
            true if value == branch.fresh => 0,
            true => branch.values & (lesser | !below(branch.fresh)),
            false => branch.values & lesser,
        }
    }

    pub fn decide(&self, branch: &Branch, value: usize) -> Decision {
        let cell = self.cells[branch.cell];
        let named = below(if cell.is_truth { 2 } else { branch.named });
        let earlier = self.earlier(branch, value);
        Decision {
            cell,
            is_fresh: only(value) & named == 0,
            value: value as u8,
            named: branch.named as u8,
            earlier: earlier & named,
            after_fresh: earlier & !named != 0,
        }
    }
}
