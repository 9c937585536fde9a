//! The order in which a subuniverse of one algebra meets its tuples: each once, when the newest of
//! its members has its turn.

use std::ops::Range;

use crate::algebra::{Element, next_tuple};
use crate::limits;

/// The tuples of positions whose greatest is `newest`, in runs that differ only in the last place.
pub(crate) struct NewTuples {
    prefix: [Element; limits::ARITY],
    len: usize,
    newest: usize,
    has_started: bool,
}

impl NewTuples {
    /// The arity must be positive.
    #[inline]
    pub(crate) fn new(arity: usize, newest: usize) -> Self {
        Self { prefix: [0; limits::ARITY], len: arity - 1, newest, has_started: false }
    }

    /// All but the last place of the next run, and what the last place goes through.
    #[inline]
    pub(crate) fn next_run(&mut self) -> Option<(&[Element], Range<usize>)> {
        let prefix = &mut self.prefix[..self.len];
        if std::mem::replace(&mut self.has_started, true) && !next_tuple(prefix, self.newest + 1) {
            return None;
        }
        let first = if prefix.contains(&(self.newest as Element)) { 0 } else { self.newest };
        Some((prefix, first..self.newest + 1))
    }
}
