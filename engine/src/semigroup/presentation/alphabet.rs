//! The letters of a semigroup of words, and how a word is written as a label.

use std::fmt::Write;

use itertools::Itertools;

use super::{Letters, Presented, parser};
use crate::algebra::Label;

/// A longer run of one letter is written as a power.
const LONGEST_RUN: usize = 4;

pub(in crate::semigroup) struct Alphabet {
    /// The generators. In a group, their inverses are further letters, in the same order.
    pub(super) names: Vec<String>,
    pub(super) kind: Presented,
}

impl Alphabet {
    pub(super) fn new(names: Vec<String>, kind: Presented) -> Self {
        Self { names, kind }
    }

    /// The number of letters.
    pub(super) fn len(&self) -> usize {
        self.names.len() * if self.kind == Presented::Group { 2 } else { 1 }
    }

    /// Whether words hold digits, which could be taken for an exponent or the identity.
    fn has_digits(&self) -> bool {
        self.names.iter().any(|name| name.starts_with(|c: char| c.is_ascii_digit()))
    }

    pub(in crate::semigroup) fn label(&self, letters: impl Iterator<Item = usize>) -> Label {
        let is_spaced = self.names.iter().any(|name| name.chars().count() > 1);
        let (mut text, has_digits) = (String::new(), self.has_digits());
        for (run, letter) in letters.dedup_with_count() {
            let (name, is_inverse) =
                (&self.names[letter % self.names.len()], letter >= self.names.len());
            if is_spaced && !text.is_empty() {
                text.push('*');
            }
            if is_inverse {
                let _ = write!(text, "{name}^-{run}");
            } else if is_spaced && run > 1 || !has_digits && run > LONGEST_RUN {
                let _ = write!(text, "{name}^{run}");
            } else {
                text.push_str(&name.repeat(run));
            }
        }
        match text.as_str() {
            "" if self.names.iter().any(|name| name == "1") => "ε".into(),
            "" => Label::Integer(1),
            _ => text.into(),
        }
    }

    /// The letters of a word, in any spelling that a presentation may use.
    pub(in crate::semigroup) fn read(&self, text: &str) -> Option<Letters> {
        parser::word(text, self).ok()
    }
}
