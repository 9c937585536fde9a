//! The rows of a file that are not blank, read only as far ahead as they are looked at.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::cell;
use crate::algebra::Label;
use crate::error::{Error, Result};
use crate::formats::input::{Source, excerpt};

/// Hands the cells of the next row, the empty ones too, to its argument. Returns the row's line, or
/// `None` at the end.
pub(super) type NextRow<'a> = &'a mut dyn FnMut(&mut dyn FnMut(&str)) -> Result<Option<usize>>;

/// A label, as its index among those seen. Cells that spell one label have one word.
pub(super) type Word = u32;

/// How a format parts its cells.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::formats) enum Spacing {
    /// Every cell has its column.
    Cells,
    /// An empty cell may be no more than padding.
    Tabs,
    /// The words of a sentence are cells too.
    Words,
}

#[derive(Default)]
pub(super) struct Row {
    pub line: usize,
    /// The cells that are not empty. There is at least one.
    pub cells: Vec<Word>,
    /// Whether a blank row stands above.
    pub apart: bool,
    start: usize,
    /// The column of each cell, unless they follow one another from `start`.
    columns: Vec<usize>,
    /// The number of cells, with the empty ones.
    end: usize,
}

impl Row {
    /// Whether no empty cell stands between two others.
    pub fn is_solid(&self) -> bool {
        self.columns.is_empty()
    }

    /// Where `cells[index]` stands.
    pub fn column(&self, index: usize) -> usize {
        self.columns.get(index).copied().unwrap_or(self.start + index)
    }

    pub fn last_column(&self) -> usize {
        self.column(self.cells.len() - 1)
    }

    pub fn fills(&self, column: usize) -> bool {
        (self.start..=self.last_column()).contains(&column)
            && (self.is_solid() || self.columns.binary_search(&column).is_ok())
    }

    /// Whether the row has a cell there, with nothing in it.
    pub fn is_empty_at(&self, column: usize) -> bool {
        column < self.end && !self.fills(column)
    }

    pub fn ends_empty(&self) -> bool {
        self.last_column() + 1 < self.end
    }

    /// Puts a word in the column `end`.
    fn push(&mut self, word: Word) {
        if self.cells.is_empty() {
            self.start = self.end;
        } else if self.end != self.start + self.cells.len() {
            self.columns.extend(self.start + self.columns.len()..self.start + self.cells.len());
            self.columns.push(self.end);
        }
        self.cells.push(word);
    }
}

pub(super) struct Rows<'a> {
    pub source: Source<'a>,
    pub spacing: Spacing,
    /// The rows that were looked at and not yet passed.
    pub ahead: VecDeque<Row>,
    next: Option<NextRow<'a>>,
    /// A fault of the file below the level of rows. It stays, so that no other layout can hide it.
    failure: Option<Error>,
    words: Words,
}

#[derive(Default)]
struct Words {
    labels: Vec<Label>,
    by_label: FxHashMap<Label, Word>,
    by_spelling: FxHashMap<Box<str>, Word>,
}

impl Words {
    fn of_label(&mut self, label: Label) -> Word {
        *self.by_label.entry(label).or_insert_with_key(|label| {
            self.labels.push(label.clone());
            (self.labels.len() - 1) as Word
        })
    }

    fn of_cell(&mut self, text: &str) -> Word {
        if let Some(&word) = self.by_spelling.get(text) {
            return word;
        }
        let word = self.of_label(cell::parse(text));
        self.by_spelling.insert(text.into(), word);
        word
    }
}

impl<'a> Rows<'a> {
    pub fn new(source: Source<'a>, spacing: Spacing, next: NextRow<'a>) -> Self {
        Self {
            source,
            spacing,
            ahead: VecDeque::new(),
            next: Some(next),
            failure: None,
            words: Words::default(),
        }
    }

    /// The row so many after the current one.
    pub fn look(&mut self, index: usize) -> Result<Option<&Row>> {
        if let Some(failure) = &self.failure {
            return Err(failure.clone());
        }
        let mut apart = false;
        while self.ahead.len() <= index {
            let Some(next) = &mut self.next else { break };
            let (words, context) = (&mut self.words, self.source.context);
            let (mut row, mut status) = (Row::default(), context.check());
            let line = next(&mut |text| {
                let text = cell::trim(text);
                if status.is_ok() && !text.is_empty() {
                    row.push(words.of_cell(text));
                    status = context.check();
                }
                row.end += 1;
            });
            let line = line.inspect_err(|error| self.failure = Some(error.clone()))?;
            status?;
            match line {
                None => self.next = None,
                Some(_) if row.cells.is_empty() => apart = true,
                Some(line) => {
                    self.ahead.push_back(Row { line, apart: std::mem::take(&mut apart), ..row })
                }
            }
        }
        Ok(self.ahead.get(index))
    }

    /// The number of cells of that row, or 0 past the end.
    pub fn width(&mut self, index: usize) -> Result<usize> {
        Ok(self.look(index)?.map_or(0, |row| row.cells.len()))
    }

    /// Passes rows, and now and then forgets their words, so that numbered titles do not pile up.
    pub fn pass(&mut self, count: usize) {
        self.ahead.drain(..count);
        let held: usize = self.ahead.iter().take(64).map(|row| row.cells.len()).sum();
        if self.ahead.len() <= 64 && self.words.labels.len() > (1 << 14) + 2 * held {
            let old = std::mem::take(&mut self.words);
            for word in self.ahead.iter_mut().flat_map(|row| &mut row.cells) {
                *word = self.words.of_label(old.labels[*word as usize].clone());
            }
        }
    }

    pub fn label(&self, word: Word) -> &Label {
        &self.words.labels[word as usize]
    }

    pub fn integer(&self, word: Word) -> Option<i64> {
        match self.label(word) {
            Label::Integer(number) => Some(*number),
            Label::Text(_) => None,
        }
    }

    /// The word as an error quotes it.
    pub fn quote(&self, word: Word) -> String {
        excerpt(&self.label(word).to_string())
    }
}
