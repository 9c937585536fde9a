//! The rows of a file that are not blank, read only as far ahead as they are looked at.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::cell;
use crate::algebra::Label;
use crate::error::Result;
use crate::formats::input::{Source, excerpt};

/// Hands the cells of the next row to its argument and returns the row's line, or `None` at the end.
pub(super) type NextRow<'a> = &'a mut dyn FnMut(&mut dyn FnMut(&str)) -> Result<Option<usize>>;

/// A label, as its index among those seen. Cells that spell one label have one word.
pub(super) type Word = u32;

pub(super) struct Row {
    pub line: usize,
    /// The cells that are not empty. There is at least one.
    pub cells: Vec<Word>,
    /// Whether a blank row stands above.
    pub apart: bool,
}

pub(super) struct Rows<'a> {
    pub source: Source<'a>,
    /// The rows that were looked at and not yet passed.
    pub ahead: VecDeque<Row>,
    next: Option<NextRow<'a>>,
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
    pub fn new(source: Source<'a>, next: NextRow<'a>) -> Self {
        Self { source, ahead: VecDeque::new(), next: Some(next), words: Words::default() }
    }

    /// The row so many after the current one.
    pub fn look(&mut self, index: usize) -> Result<Option<&Row>> {
        let mut apart = false;
        while self.ahead.len() <= index {
            let Some(next) = &mut self.next else { break };
            let (words, context) = (&mut self.words, self.source.context);
            let (mut cells, mut status) = (Vec::new(), context.check());
            let line = next(&mut |text| {
                let text = cell::trim(text);
                if status.is_ok() && !text.is_empty() {
                    cells.push(words.of_cell(text));
                    status = context.check();
                }
            })?;
            status?;
            match line {
                None => self.next = None,
                Some(_) if cells.is_empty() => apart = true,
                Some(line) => {
                    self.ahead.push_back(Row { line, cells, apart: std::mem::take(&mut apart) })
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
