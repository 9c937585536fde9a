//! The rows that belong to no table. Prose and titles pass in silence, and all else gets a note.

use itertools::Itertools;

use super::rows::{Rows, Spacing};
use crate::algebra::{Label, Labels};
use crate::error::Result;
use crate::formats::input::Source;
use crate::formats::report::{self, Tokens};

/// The most rows with numbers that may stand above a table as its title.
const TITLE_ROWS: usize = 8;

#[derive(Default)]
pub(super) struct Leftovers {
    /// The rows since the last table that are left out unless they introduce the next.
    titles: Vec<Title>,
    /// The width of the row before, if that was passed too.
    width: usize,
}

struct Title {
    line: usize,
    text: String,
    /// The number of elements that it announces, as `4` and `n = 4` do.
    size: Option<usize>,
}

impl Leftovers {
    /// Accounts for the current row. `labels` are those of the algebra above it.
    pub fn pass(&mut self, rows: &mut Rows, labels: Option<&Labels>) -> Result<()> {
        let (source, width, next_width) = (rows.source, rows.width(0)?, rows.width(1)?);
        source.report.has_text.set(true);
        let row = &rows.ahead[0];
        let (line, text) = (row.line, row.cells.iter().map(|&word| rows.label(word)).join(" "));
        let tokens @ Tokens { words, numbers, all } = Tokens::count(&text);
        let is_in_grid = match rows.spacing {
            Spacing::Words => words == 0 && width.abs_diff(next_width) <= 1,
            _ => {
                self.width == width || width == next_width || (width > 2 && width + 1 == next_width)
            }
        };
        self.width = width;
        let is_bare_number = numbers == 1 && all <= 2 && (all == 1 || text.contains(['=', '[']));
        let has_element = |labels: &Labels| {
            let is_element = |&word| labels.position(rows.label(word)).is_some();
            rows.spacing == Spacing::Cells && width > 1 && row.cells.iter().any(is_element)
        };
        let is_data = labels
            .is_some_and(|labels| has_element(labels) || is_about(&text, width, labels))
            || (!is_bare_number && (tokens.are_data(&text) || (width > 1 && is_in_grid)));
        if is_data || (numbers > 0 && self.titles.len() == TITLE_ROWS) {
            source.leave_out(line, &text);
        } else if numbers > 0 {
            let size = || report::tokens(&text).find_map(|token| token.parse().ok()).unwrap_or(0);
            self.titles.push(Title { line, size: is_bare_number.then(size), text });
        }
        Ok(())
    }

    /// Whether the rows just passed could introduce a table on `size` elements.
    pub fn allow(&self, size: usize) -> bool {
        let mut sizes = self.titles.iter().filter_map(|title| title.size);
        sizes.next().is_none_or(|first| first == size) && sizes.next().is_none()
    }

    /// Ends a run of passed rows, at a table on `size` elements or else at the end.
    pub fn settle(&mut self, source: Source, size: Option<usize>) {
        self.width = 0;
        for title in self.titles.drain(..) {
            if size.is_none() || title.size.is_some_and(|announced| Some(announced) != size) {
                source.leave_out(title.line, &title.text);
            }
        }
    }
}

/// Whether the text could be a row, a unary operation or a constant on these elements.
fn is_about(text: &str, width: usize, labels: &Labels) -> bool {
    let is_element = |cell: &str| labels.position(&Label::parse(cell)).is_some();
    match text.split_once([':', '=']) {
        // The word for the size is no constant, though the size may be an element.
        Some((name, _)) if ["n", "order", "size"].contains(&&*name.trim().to_lowercase()) => false,
        Some((name, values)) if !name.trim().contains(' ') => {
            let count = values.split_whitespace().count();
            values.split_whitespace().any(is_element)
                || count == if text.contains('=') { 1 } else { labels.len() }
        }
        _ => {
            width > 1 && 2 * text.split(' ').filter(|cell| is_element(cell)).count() > width.max(2)
        }
    }
}
