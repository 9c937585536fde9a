//! The cells of one `<table>` in their rows and columns, with `colspan` and `rowspan` laid out.
//!
//! An entry that spans several places stands in each. A heading stands only in the last, next to
//! what it heads, and one that spans the rows of the body only names an axis.

use std::rc::Rc;

use super::tokens::Tag;
use crate::error::Result;
use crate::formats::input::Source;
use crate::formats::tables::cell;
use crate::limits;

/// The most columns that HTML lets a cell span.
const COLSPAN: usize = 1000;

#[derive(Default)]
pub(super) struct Row {
    pub line: usize,
    pub cells: Vec<Rc<str>>,
}

impl Row {
    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|text| cell::trim(text)).filter(|text| !text.is_empty())
    }
}

#[derive(Default)]
struct Cell {
    text: Rc<str>,
    is_heading: bool,
    columns: usize,
    rows: usize,
}

/// A cell's hold on one column in the rows to come.
#[derive(Clone, Default)]
struct Span {
    rows: usize,
    text: Rc<str>,
    is_repeated: bool,
}

#[derive(Default)]
pub(super) struct Grid {
    pub line: usize,
    rows: Vec<Row>,
    /// The cells of the current row, and its line.
    cells: Vec<Cell>,
    row_line: usize,
    is_in_cell: bool,
    spans: Vec<Span>,
    /// Whether a row of several cells has passed, and with it the corner.
    has_header: bool,
}

impl Grid {
    pub fn new(line: usize) -> Self {
        Self { line, ..Self::default() }
    }

    pub fn is_in_cell(&self) -> bool {
        self.is_in_cell
    }

    pub fn start_cell(&mut self, tag: &Tag, line: usize, source: &Source) -> Result<()> {
        let span = |name| tag.attribute(name).trim().parse().unwrap_or(1).max(1);
        let (columns, rows) = (span("colspan").min(COLSPAN), span("rowspan"));
        if self.cells.is_empty() {
            self.row_line = line;
            source
                .context
                .reserve::<Rc<str>>(self.spans.len() * (self.rows.len() + 1), "the table")?;
        }
        if self.spans.len().max(self.cells.len()) > 2 * limits::ELEMENTS {
            return Err(source
                .locate(line, limits::too_many_elements(self.cells.len().max(self.spans.len()))));
        }
        source.context.reserve::<Span>(self.cells.len() * columns, "the table")?;
        self.cells.push(Cell { text: Rc::default(), is_heading: tag.name == "th", columns, rows });
        self.is_in_cell = true;
        Ok(())
    }

    pub fn end_cell(&mut self, text: String) {
        self.is_in_cell = false;
        if let Some(cell) = self.cells.last_mut() {
            cell.text = text.into();
        }
    }

    pub fn end_row(&mut self) {
        let count = self.cells.len();
        if count == 0 {
            return;
        }
        let mut column = 0;
        for Cell { text, is_heading, columns, rows } in self.cells.drain(..) {
            column += self.spans.iter().skip(column).take_while(|span| span.rows > 0).count();
            let is_repeated = !is_heading && count > 1;
            let is_axis = is_heading && rows > 1 && self.has_header;
            self.spans.resize(self.spans.len().max(column + columns), Span::default());
            for place in 0..columns {
                let is_shown = is_repeated || (place + 1 == columns && !is_axis);
                let text = if is_shown { text.clone() } else { Rc::default() };
                self.spans[column + place] = Span { rows, text, is_repeated };
            }
            column += columns;
        }
        let text = |span: &mut Span| {
            let is_shown = span.rows == 1 || (span.rows > 1 && span.is_repeated);
            span.rows = span.rows.saturating_sub(1);
            if is_shown { span.text.clone() } else { Rc::default() }
        };
        let row = Row { line: self.row_line, cells: self.spans.iter_mut().map(text).collect() };
        self.has_header |= row.filled().count() > 1;
        self.rows.push(row);
    }

    pub fn into_rows(mut self) -> Vec<Row> {
        self.end_row();
        self.rows
    }
}
