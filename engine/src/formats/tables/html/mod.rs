//! The tables of a web page, and those typed in its `<pre>` blocks.
//!
//! A page has many tables that only lay it out. So one is passed on only if its first row and
//! column agree, or if it is a square of numbers. Any other is left out with a note.

mod grid;
mod text;
mod tokens;

use std::collections::VecDeque;

use html5gum::Token;
use rustc_hash::FxHashSet;

use super::rows::Spacing;
use super::{assemble, cell, delimited};
use crate::algebra::Label;
use crate::error::{Error, ErrorKind, Result};
use crate::formats::format::{Emit, Format, Writer};
use crate::formats::input::{Source, excerpt};
use crate::formats::report;
use grid::{Grid, Row};
use text::Text;
pub(super) use text::plain;
use tokens::{Tag, Tokens};

pub(in crate::formats) const FORMAT: Format = Format {
    name: "html",
    extensions: &["html", "htm", "xhtml"],
    recognises: |head| {
        head.trim_start().starts_with('<')
            && has_any(head, &["<table", "<html", "<!doctype html", "<pre"])
    },
    may_hold: |head| has_any(head, &["<table"]),
    read,
    write: Writer::None,
};

/// The most tables that may enclose one another.
const DEPTH: usize = 100;

fn has_any(head: &str, tags: &[&str]) -> bool {
    let head = head.to_ascii_lowercase();
    tags.iter().any(|tag| head.contains(tag))
}

fn read(source: Source, emit: Emit) -> Result<()> {
    source.report.has_text.set(true);
    let mut tokens = Tokens::new(source);
    let mut page =
        Page { source, open: Vec::new(), text: Text::default(), line: 0, rows: VecDeque::new() };
    let mut next = |cell: &mut dyn FnMut(&str)| {
        while page.rows.is_empty() {
            match (tokens.next()?, page.open.last()) {
                (Some((line, token)), _) => page.take(line, &token)?,
                (None, Some(grid)) => {
                    return Err(source.error(grid.line, "this <table> is never closed"));
                }
                (None, None) => {
                    page.end_text()?;
                    return Ok(None);
                }
            }
        }
        let Row { line, cells } = page.rows.pop_front().unwrap_or_default();
        cells.iter().for_each(|text| cell(text));
        Ok(Some(line))
    };
    assemble::read(source, Spacing::Cells, &mut next, emit)
}

struct Page<'a> {
    source: Source<'a>,
    /// The tables that are open, the innermost last.
    open: Vec<Grid>,
    /// What has been read since the last cell or paragraph began, and at which line.
    text: Text,
    line: usize,
    /// The rows of the tables that have ended.
    rows: VecDeque<Row>,
}

impl Page<'_> {
    fn take(&mut self, line: usize, token: &Token<usize>) -> Result<()> {
        let tag = Tag::of(token);
        let Some(tag) = tag.filter(|tag| self.is_boundary(tag)) else {
            self.text.take(token);
            return Ok(());
        };
        if tag.name == "pre" && !tag.is_start {
            let (first, text) = (self.line, self.text.finish_lines());
            let row = |(index, text): (usize, &str)| {
                let mut cells = Vec::new();
                if !delimited::is_rule(text) {
                    delimited::split(text, ' ', &mut |cell| cells.push(cell.into()));
                }
                Row { line: first + index, cells }
            };
            self.offer(text.lines().enumerate().map(row).collect());
        }
        self.end_text()?;
        self.line = line;
        match (tag.name, self.open.last_mut()) {
            ("table", _) if tag.is_start => {
                if self.open.len() == DEPTH {
                    let message = format!("the limit is {DEPTH} tables inside one another");
                    return Err(self.source.locate(line, Error::new(ErrorKind::Limit, message)));
                }
                self.open.push(Grid::new(line));
            }
            ("table", _) => {
                let rows = self.open.pop().map(Grid::into_rows).unwrap_or_default();
                self.offer(rows);
            }
            ("tr" | "thead" | "tbody" | "tfoot", Some(grid)) => grid.end_row(),
            ("td" | "th", Some(grid)) if tag.is_start => {
                grid.start_cell(&tag, line, &self.source)?
            }
            _ => {}
        }
        Ok(())
    }

    /// Whether the tag ends a cell, or outside the cells a paragraph.
    fn is_boundary(&self, tag: &Tag) -> bool {
        matches!(tag.name, "table" | "tr" | "td" | "th" | "thead" | "tbody" | "tfoot" | "caption")
            || (!self.open.last().is_some_and(Grid::is_in_cell)
                && matches!(tag.name, "p" | "div" | "li" | "pre"))
    }

    /// Gives the text to the open cell, or else accounts for it.
    fn end_text(&mut self) -> Result<()> {
        match self.open.last_mut().filter(|grid| grid.is_in_cell()) {
            Some(grid) => grid.end_cell(self.text.finish()),
            None => {
                let text = self.text.finish_lines();
                if let Some((index, data)) = text.lines().enumerate().find(|x| report::is_data(x.1))
                {
                    self.source.leave_out(self.line.max(self.source.first_line) + index, data);
                }
            }
        }
        self.source.context.check()
    }

    fn offer(&mut self, mut rows: Vec<Row>) {
        rows.retain(|row| row.filled().next().is_some());
        let Some(first) = rows.first() else { return };
        if is_like_an_operation(&rows, &self.source) {
            self.rows.extend(rows);
            self.rows.push_back(Row::default());
        } else {
            let start = excerpt(first.filled().next().unwrap_or_default());
            let what = || format!("the table that starts with `{start}`");
            self.source.report.omit(self.source.name, first.line, what);
        }
    }
}

/// Whether the rows could be a Cayley table, even a faulty one, or a row such as `neg: 1 0`.
fn is_like_an_operation(rows: &[Row], source: &Source) -> bool {
    let width = rows.iter().map(|row| row.filled().count()).max().unwrap_or(0);
    let is_header = |(index, row): (usize, &Row)| {
        let heads: FxHashSet<&str> = row.filled().collect();
        let leads = rows[index + 1..].iter().filter_map(|row| row.filled().next());
        let led = leads.filter(|lead| heads.contains(lead)).count();
        led > 0 && 2 * led + 1 >= width && width > 1
    };
    let is_number = |text: &str| matches!(cell::parse(text), Label::Integer(_));
    let is_numeric = |row: &&Row| row.filled().count() > 1 && row.filled().all(is_number);
    let is_named = |row: &Row| row.filled().next().is_some_and(|head| head.ends_with([':', '=']));
    let numeric = rows.iter().filter(is_numeric).count();
    rows.iter().enumerate().take(4).any(is_header)
        || (numeric > 1
            && numeric.abs_diff(width) <= 1
            && rows.iter().find(|row| row.filled().count() > 1).is_some_and(|row| is_numeric(&row)))
        || rows.iter().all(is_named)
        || source.options.elements.as_ref().is_some_and(|elements| elements.len() == width)
}
