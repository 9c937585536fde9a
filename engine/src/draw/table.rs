//! Tables of text, written as aligned plain text or as HTML in time linear in the output.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::colour::Colour;
use super::wording::visible;
use crate::escape;

/// A table of text, or several side by side, such as the Cayley tables of an algebra.
///
/// ```
/// use congrua_engine::draw::Table;
///
/// let rows = vec![vec!["C2".into(), "3".into()], vec!["S3".into(), "12".into()]];
/// let table = Table::new(rows).with_header(vec!["group".into(), "count".into()]);
/// assert_eq!(table.text(), "group  count\n------------\nC2         3\nS3        12");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Table {
    pub(super) caption: Option<String>,
    pub(super) grids: Vec<Grid>,
    pub(super) notes: Vec<String>,
}

/// One rectangle of cells. Rows may be ragged.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Grid {
    pub rows: Vec<Vec<Cell>>,
    pub header_row: bool,
    pub header_column: bool,
    /// The rows with a rule above them and the columns with one to their left, beside the headers'.
    pub row_rules: Vec<usize>,
    pub column_rules: Vec<usize>,
    /// Whether it is an operation's table, with narrow columns that are all alike.
    pub compact: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Cell {
    pub text: String,
    pub tint: Option<Colour>,
}

impl Cell {
    pub fn plain(text: impl AsRef<str>) -> Self {
        Self { text: visible(text.as_ref()), tint: None }
    }
}

impl Table {
    /// A table of all these rows. Columns of integers are aligned to the right.
    pub fn new(rows: Vec<Vec<String>>) -> Self {
        let rows = rows.iter().map(|row| row.iter().map(Cell::plain).collect()).collect();
        Self { grids: vec![Grid { rows, ..Grid::default() }], ..Self::default() }
    }

    /// Puts a row of headings above the first table.
    pub fn with_header(mut self, headings: Vec<String>) -> Self {
        if let Some(grid) = self.grids.first_mut() {
            let old = usize::from(grid.header_row);
            grid.rows.splice(..old, [headings.iter().map(Cell::plain).collect()]);
            grid.header_row = true;
        }
        self
    }

    /// Makes the first cell of each row its heading.
    pub fn with_header_column(mut self) -> Self {
        self.grids.iter_mut().for_each(|grid| grid.header_column = true);
        self
    }

    /// Puts a line of text above.
    pub fn with_caption(mut self, caption: impl AsRef<str>) -> Self {
        self.caption = Some(visible(caption.as_ref()));
        self
    }

    /// Adds a line of text beneath.
    pub fn with_note(mut self, note: impl AsRef<str>) -> Self {
        self.notes.push(visible(note.as_ref()));
        self
    }

    /// The table for a font of fixed width, with no final newline.
    pub fn text(&self) -> String {
        let grids: Vec<String> = self.grids.iter().map(Grid::text).collect();
        let body = Some(grids.join("\n\n")).filter(|body| !body.is_empty());
        let parts = self.caption.iter().chain(&body).chain(&self.notes);
        parts.map(String::as_str).collect::<Vec<_>>().join("\n")
    }

    /// The table as HTML. It takes its colours from the page, has only such inline styles as
    /// JupyterLab keeps in an untrusted notebook, and tells MathJax to leave `$x$` alone.
    pub fn html(&self) -> String {
        let line = |text: &String| format!("<div>{}</div>", escape::xml(text));
        let mut html = String::from("<div class=\"tex2jax_ignore mathjax_ignore\">");
        html.extend(self.caption.iter().map(line));
        for grid in &self.grids {
            grid.html(&mut html);
        }
        html.extend(self.notes.iter().map(line));
        html + "</div>"
    }
}

impl Grid {
    pub fn columns(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0)
    }

    pub fn rule_above(&self, row: usize) -> bool {
        (self.header_row && row == 1) || self.row_rules.contains(&row)
    }

    pub fn rule_before(&self, column: usize) -> bool {
        (self.header_column && column == 1) || self.column_rules.contains(&column)
    }

    /// The width of each column, where `measure` gives that of a text.
    pub fn widths(&self, measure: impl Fn(&str) -> usize) -> Vec<usize> {
        let width = |column| {
            let cells = self.rows.iter().filter_map(|row| row.get(column));
            cells.map(|cell: &Cell| measure(&cell.text)).max().unwrap_or(0)
        };
        let mut widths: Vec<usize> = (0..self.columns()).map(width).collect();
        if let (true, [_, entries @ ..]) = (self.compact, &mut widths[..]) {
            let widest = entries.iter().copied().max().unwrap_or(0);
            entries.fill(widest);
        }
        widths
    }

    /// For each column, whether it holds only integers beneath its heading.
    fn numeric_columns(&self) -> Vec<bool> {
        let is_integer = |cell: &Cell| {
            let mut digits = cell.text.trim_start_matches('-').chars();
            digits.all(|c| c.is_ascii_digit() || c == '…' || c == '⋮' || c == '⋱')
        };
        let body = &self.rows[usize::from(self.header_row)..];
        let numeric = |column| body.iter().filter_map(|row| row.get(column)).all(is_integer);
        let mut columns: Vec<bool> = (0..self.columns()).map(numeric).collect();
        if let (true, [_, entries @ ..]) = (self.compact, &mut columns[..]) {
            let all = entries.iter().all(|&numeric| numeric);
            entries.fill(all);
        }
        columns
    }

    fn text(&self) -> String {
        let (widths, numeric) = (self.widths(|text| text.width()), self.numeric_columns());
        let gap = if self.compact { 1 } else { 2 };
        let line = |blank: &str, bar: &str, cells: &[Cell]| {
            let mut line = String::new();
            for (column, width) in widths.iter().enumerate() {
                if self.rule_before(column) {
                    line.extend([blank, bar, blank]);
                } else if column > 0 {
                    line += &blank.repeat(gap);
                }
                let text = cells.get(column).map_or("", |cell| &cell.text);
                let padding = blank.repeat(width - text.width());
                line.extend(if numeric[column] { [&padding, text] } else { [text, &padding] });
            }
            line.trim_end().to_owned()
        };
        let mut lines = Vec::new();
        for (index, row) in self.rows.iter().enumerate() {
            if self.rule_above(index) {
                lines.push(line("-", "+", &[]));
            }
            lines.push(line(" ", "|", row));
        }
        lines.join("\n")
    }

    fn html(&self, html: &mut String) {
        let numeric = self.numeric_columns();
        *html += "<div style=\"display:inline-block;vertical-align:top;margin:4px 24px 4px 0\">\
                  <table style=\"border-collapse:collapse;margin:0\">";
        for (index, row) in self.rows.iter().enumerate() {
            // Stripes help the eye along a list, but would hide the pattern of an operation.
            *html += if self.compact { "<tr style=\"background:transparent\">" } else { "<tr>" };
            for (column, cell) in row.iter().enumerate() {
                let heading =
                    (self.header_row && index == 0) || (self.header_column && column == 0);
                // The sanitiser of nbconvert's HTML export prints a `th` as text.
                let [open, close] = if heading { ["<b>", "</b>"] } else { ["", ""] };
                let style = match (self.compact, numeric[column]) {
                    (true, _) => "text-align:center;padding:3px 7px",
                    (false, true) => "text-align:right",
                    (false, false) => "text-align:left",
                };
                let _ = write!(html, "<td style=\"{style}");
                if self.rule_above(index) {
                    *html += ";border-top:1px solid gray";
                }
                if self.rule_before(column) {
                    *html += ";border-left:1px solid gray";
                }
                if let Some(tint) = cell.tint {
                    let _ = write!(html, ";color:black;background-color:{tint}");
                }
                let _ = write!(html, "\">{open}{}{close}</td>", escape::xml(&cell.text));
            }
            *html += "</tr>";
        }
        *html += "</table></div>";
    }
}
