//! What a reader has left out of a file, and where it took one of two readings.
//!
//! A file gets one note of each kind however long it is, and none from a reading that is given up.

use std::cell::{Cell, RefCell};

use itertools::Itertools;

/// The lines that one note lists.
const LISTED: usize = 5;

#[derive(Default)]
pub(super) struct Report {
    /// Whether text was searched for a table in vain.
    pub has_text: Cell<bool>,
    doubts: RefCell<Vec<(String, &'static str)>>,
    omissions: RefCell<Vec<Omission>>,
}

/// What is left out of one file or sheet.
struct Omission {
    name: String,
    first: String,
    lines: Vec<usize>,
    count: usize,
}

impl Report {
    /// Keeps the message, unless an earlier one had the same advice.
    pub fn doubt(&self, advice: &'static str, message: impl FnOnce() -> String) {
        let mut doubts = self.doubts.borrow_mut();
        if doubts.iter().all(|doubt| doubt.1 != advice) {
            doubts.push((message(), advice));
        }
    }

    pub fn omit(&self, name: &str, line: usize, what: impl FnOnce() -> String) {
        let mut omissions = self.omissions.borrow_mut();
        match omissions.last_mut().filter(|last| last.name == name) {
            Some(last) if last.lines.contains(&line) => {}
            Some(last) => {
                last.count += 1;
                last.lines.extend((last.count <= LISTED).then_some(line));
            }
            None => {
                let (name, first, lines) = (name.to_owned(), what(), vec![line]);
                omissions.push(Omission { name, first, lines, count: 1 });
            }
        }
    }

    pub fn has_omissions(&self) -> bool {
        !self.omissions.borrow().is_empty()
    }

    /// The notes. Advice to give an option is kept only `with_options`.
    pub fn into_notes(self, with_options: bool) -> Vec<String> {
        let doubts = self.doubts.into_inner().into_iter().map(|(message, advice)| {
            if with_options || !names_an_option(advice) {
                format!("{message}; {advice}")
            } else {
                message
            }
        });
        doubts.chain(self.omissions.into_inner().into_iter().map(Omission::into_note)).collect()
    }
}

impl Omission {
    fn into_note(self) -> String {
        let Self { name, first, lines, count } = self;
        let others = match (&lines[1..], count - lines.len()) {
            ([], _) => String::new(),
            ([line], _) => format!(", as is the text at line {line}"),
            (lines, 0) => format!(", as is the text at lines {}", lines.iter().join(", ")),
            (lines, more) => {
                format!(", as is the text at lines {} and {more} more", lines.iter().join(", "))
            }
        };
        format!("{name}:{}: {first} is left out{others}", lines[0])
    }
}

/// Whether the advice is to give an option, such as `base: 0`.
pub(super) fn names_an_option(advice: &str) -> bool {
    advice.contains(": ")
}

/// The words and numbers of a line that is no part of a table.
#[derive(Clone, Copy)]
pub(super) struct Tokens {
    /// Those with three letters or more, which are seldom elements.
    pub words: usize,
    pub numbers: usize,
    pub all: usize,
}

impl Tokens {
    pub fn count(text: &str) -> Self {
        let mut counts = Self { words: 0, numbers: 0, all: 0 };
        for token in tokens(text) {
            counts.all += 1;
            counts.words += usize::from(token.matches(char::is_alphabetic).nth(2).is_some());
            counts.numbers += usize::from(
                token.starts_with(|c: char| c.is_ascii_digit())
                    && token.bytes().all(|byte| b"0123456789.eE".contains(&byte)),
            );
        }
        counts
    }

    /// [`is_data`] of the line that has these tokens.
    pub fn are_data(self, line: &str) -> bool {
        let Self { words, numbers, all } = self;
        let is_letter =
            |cell: &str| cell.chars().count() == 1 && cell.starts_with(char::is_alphanumeric);
        let cells = || line.split([' ', '\t', ',', ';', '&', '|']).filter(|cell| !cell.is_empty());
        (2 * numbers > all && (words <= 1 || numbers > 4 * words))
            || (all == 2 && numbers == 1 && words == 0 && line.contains(['=', ':']))
            || (all >= 3 && cells().skip(1).all(is_letter) && cells().count() >= 3)
    }
}

pub(super) fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let pieces = text.split(|c: char| !(c.is_alphanumeric() || c == '.' || c == '_'));
    pieces.filter(|piece| piece.contains(char::is_alphanumeric))
}

/// Whether a line holds data and not prose: mostly numbers, a row of single letters, or `e = 0`.
pub(super) fn is_data(line: &str) -> bool {
    !line.is_empty() && Tokens::count(line).are_data(line)
}
