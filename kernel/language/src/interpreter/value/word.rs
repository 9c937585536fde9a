//! The two kinds of value that programs move about most, in a form that fits in registers.

use std::sync::Arc;

use super::{List, Value};

/// A small integer or a list.
pub enum Word {
    Integer(i64),
    List(Arc<List>),
}

impl Word {
    #[inline(always)]
    pub(super) fn depth(&self) -> usize {
        if let Self::List(list) = self { list.depth } else { 0 }
    }
}

impl From<Word> for Value {
    #[inline(always)]
    fn from(word: Word) -> Self {
        match word {
            Word::Integer(number) => Self::Integer(number),
            Word::List(list) => Self::List(list),
        }
    }
}

impl Value {
    /// A copy as a word, if it is one.
    #[inline(always)]
    pub(in crate::interpreter) fn word(&self) -> Option<Word> {
        match self {
            Self::Integer(number) => Some(Word::Integer(*number)),
            Self::List(list) => Some(Word::List(list.clone())),
            _ => None,
        }
    }

    /// Assigns a word. A variable mostly keeps its kind, and then only one word is written.
    #[inline(always)]
    pub(in crate::interpreter) fn assign(&mut self, word: Word) {
        match (self, word) {
            (Self::Integer(old), Word::Integer(new)) => *old = new,
            (Self::List(old), Word::List(new)) => *old = new,
            (old, new) => *old = new.into(),
        }
    }
}
