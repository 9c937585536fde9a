//! The Cayley tables of an algebra, and the tables of relations. Only the entries that are shown are read.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::colour::Colour;
use super::table::{Cell, Grid, Table};
use super::wording::{abridged, counted, element_names};
use crate::algebra::{Algebra, Element, Operation};
use crate::error::{Error, Result};
use crate::partition::Partition;
use crate::relation::{PartialStructure, PartialTable, Relation, Structure};
use crate::signature::Symbol;

/// The most characters of a label or of an operation's name.
const LABEL: usize = 40;
/// The most operations shown of each kind: constants, unary ones and the others.
const OPERATIONS: usize = 12;
/// The most rows of one table.
const ROWS: usize = 64;

impl Table {
    /// The tables of all operations. Those of a large algebra show its first elements and its last.
    /// An operation of three or more arguments has a row for each choice of all but the last.
    pub fn cayley(algebra: &Algebra) -> Self {
        Self::of_structure(&algebra.clone().into())
    }

    /// The same, and then a table for each relation, with `×` where it holds and `·` where not.
    pub fn of_structure(structure: &Structure) -> Self {
        let algebra = structure.algebra();
        let width = |x| abridged(&algebra.label(x).to_string(), LABEL).width() + 1;
        let widest = algebra.elements().take(32).map(width).max().unwrap_or(1);
        let fits = algebra.size() <= 32 && algebra.size() * widest <= 240;
        let room = if fits { algebra.size() } else { (96 / widest).clamp(4, 12) };
        View::new(algebra, algebra.elements().collect(), room, None).table(structure.relations())
    }

    /// The tables of a partial structure, with `?` for each hole.
    pub fn of_partial(partial: &PartialStructure) -> Self {
        let algebra =
            Algebra::new(partial.labels().clone(), Vec::new()).expect("it has no operations");
        let view = View::new(&algebra, algebra.elements().collect(), 32, None);
        let (mut table, mut rows) = (Self::default(), Vec::new());
        for PartialTable { symbol, is_relation, entries } in &partial.tables {
            let entry = |xs: &[Element]| match entries
                [xs.iter().fold(0, |at, &x| at * algebra.size() + usize::from(x))]
            {
                None => Cell::plain("?"),
                Some(truth) if *is_relation => mark(truth == 1),
                Some(x) => view.cell(x),
            };
            match symbol.arity {
                0 => table.notes.push(format!("{} = {}", name(symbol), entry(&[]).text)),
                1 => rows.push(view.row(Cell::plain(name(symbol)), |x| entry(&[x]))),
                _ => table.grids.push(view.grid_of(symbol, entry)),
            }
        }
        table.grids.extend((!rows.is_empty()).then(|| view.grid(String::new(), rows, Vec::new())));
        table
    }

    /// The tables with the elements grouped and the entries coloured by their blocks. The partition
    /// is a congruence just when each rectangle has one colour, and those are the quotient's table.
    pub fn cayley_by(algebra: &Algebra, partition: &Partition) -> Result<Self> {
        if partition.size() != algebra.size() {
            return Err(Error::invalid(format!(
                "the partition is of {}, but the algebra has {}",
                counted(partition.size(), "element"),
                algebra.size()
            )));
        }
        let room = if algebra.size() <= ROWS { ROWS } else { 24 };
        let blocks = Some(partition.block_indices());
        Ok(View::new(algebra, partition.blocks().concat(), room, blocks).table(&[]))
    }
}

/// The part of an algebra that is shown.
struct View<'a> {
    algebra: &'a Algebra,
    names: Vec<String>,
    /// The elements in order, with `None` for those left out.
    shown: Vec<Option<Element>>,
    blocks: Option<Vec<Element>>,
}

impl<'a> View<'a> {
    fn new(
        algebra: &'a Algebra,
        order: Vec<Element>,
        room: usize,
        blocks: Option<Vec<Element>>,
    ) -> Self {
        let mut shown: Vec<_> = order.into_iter().map(Some).collect();
        if shown.len() > room + 1 {
            shown.splice(room - 1..shown.len() - 1, [None]);
        }
        Self { algebra, names: element_names(algebra.labels(), LABEL), shown, blocks }
    }

    fn table(&self, relations: &[Relation]) -> Table {
        let operations = self.algebra.operations();
        let of_kind = |kind| {
            operations.iter().filter(|f| f.arity().min(2) == kind).take(OPERATIONS).collect_vec()
        };
        let [constants, unary, others] = [0, 1, 2].map(of_kind);
        let mut table = Table::default();
        let [truths, subsets, wider] = [0, 1, 2].map(|kind| {
            relations.iter().filter(|r| r.arity().min(2) == kind).take(OPERATIONS).collect_vec()
        });
        let truth = |r: &Relation, xs: &[Element]| mark(r.contains(xs));
        table
            .grids
            .extend(others.iter().map(|f| self.grid_of(f.symbol(), |xs| self.cell(f.apply(xs)))));
        table.grids.extend(wider.iter().map(|r| self.grid_of(r.symbol(), |xs| truth(r, xs))));
        if !unary.is_empty() || !subsets.is_empty() {
            let rows = unary
                .iter()
                .map(|f| self.row(Cell::plain(name(f.symbol())), |x| self.cell(f.apply(&[x]))));
            let marks =
                subsets.iter().map(|r| self.row(Cell::plain(name(r.symbol())), |x| truth(r, &[x])));
            table.grids.push(self.grid(String::new(), rows.chain(marks).collect(), Vec::new()));
        }
        if table.grids.is_empty() {
            let mut cells =
                self.shown.iter().map(|x| x.map_or("…".into(), |x| self.cell(x).text));
            table.notes.push(format!("elements: {}", cells.join(" ")));
        }
        let equation =
            |f: &&Operation| format!("{} = {}", name(f.symbol()), self.cell(f.apply(&[])).text);
        table.notes.extend(constants.iter().map(equation));
        let hidden = operations.len() - constants.len() - unary.len() - others.len();
        if hidden > 0 {
            table.notes.push(format!("… and {}", counted(hidden, "more operation")));
        }
        table
            .notes
            .extend(truths.iter().map(|r| format!("{} is {}", name(r.symbol()), r.contains(&[]))));
        if let hidden @ 1.. = relations.len() - truths.len() - subsets.len() - wider.len() {
            table.notes.push(format!("… and {}", counted(hidden, "more relation")));
        }
        if self.shown.contains(&None) {
            let (shown, size) = (self.shown.len() - 1, self.algebra.size());
            table.notes.push(format!("({shown} of {size} elements shown)"));
        }
        table
    }

    fn block(&self, x: Element) -> Option<usize> {
        self.blocks.as_ref().map(|blocks| blocks[usize::from(x)].into())
    }

    fn cell(&self, x: Element) -> Cell {
        let text = self.names[usize::from(x)].clone();
        Cell { text, tint: self.block(x).map(Colour::tint) }
    }

    fn row(&self, heading: Cell, entry: impl Fn(Element) -> Cell) -> Vec<Cell> {
        let entries = self.shown.iter().map(|x| x.map_or(Cell::plain("…"), &entry));
        [heading].into_iter().chain(entries).collect()
    }

    fn omitted_rows(&self) -> Vec<Cell> {
        let entries = self.shown.iter().map(|x| if x.is_some() { "⋮" } else { "⋱" });
        ["⋮"].into_iter().chain(entries).map(Cell::plain).collect()
    }

    /// The columns at which a new block starts.
    fn block_starts(&self) -> Vec<usize> {
        let block = |index: usize| self.shown[index].and_then(|x| self.block(x));
        (1..self.shown.len()).filter(|&i| block(i - 1) != block(i)).map(|i| i + 1).collect()
    }

    fn grid(&self, corner: String, mut rows: Vec<Vec<Cell>>, row_rules: Vec<usize>) -> Grid {
        rows.insert(0, self.row(Cell::plain(corner), |x| self.cell(x)));
        let column_rules = self.block_starts();
        Grid { rows, header_row: true, header_column: true, row_rules, column_rules, compact: true }
    }

    fn grid_of(&self, f: &Symbol, entry: impl Fn(&[Element]) -> Cell) -> Grid {
        if f.arity() == 2 {
            let row = |x| self.row(self.cell(x), |y| entry(&[x, y]));
            let rows = self.shown.iter().map(|x| x.map_or_else(|| self.omitted_rows(), row));
            return self.grid(name(f), rows.collect(), self.block_starts());
        }
        let choices = (1..f.arity()).map(|_| self.shown.iter().flatten().copied());
        let mut prefixes = choices.multi_cartesian_product();
        let complete = !self.shown.contains(&None);
        let row = |prefix: Vec<Element>| {
            let heading = prefix.iter().map(|&x| self.cell(x).text).join(", ");
            self.row(Cell::plain(heading), |last| entry(&[&prefix[..], &[last]].concat()))
        };
        let most = if complete { ROWS } else { self.shown.len() - 2 };
        let mut rows = prefixes.by_ref().take(most).map(row).collect_vec();
        rows.extend(prefixes.next().map(|_| self.omitted_rows()));
        self.grid(name(f), rows, Vec::new())
    }
}

fn mark(holds: bool) -> Cell {
    Cell::plain(if holds { "×" } else { "·" })
}

fn name(symbol: &Symbol) -> String {
    abridged(symbol.name(), LABEL)
}
