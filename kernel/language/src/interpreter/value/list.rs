//! Lists and ranges.

use super::{Value, depth_around};

/// The items of a list.
pub struct List {
    items: Vec<Value>,
    headings: Option<Vec<String>>,
    pub(super) depth: usize,
}

impl List {
    pub(super) fn new(items: Vec<Value>, headings: Option<Vec<String>>) -> Self {
        Self { depth: depth_around(&items), items, headings }
    }

    /// The headings of its columns, if it shows as a table.
    pub fn headings(&self) -> Option<&[String]> {
        self.headings.as_deref()
    }
}

/// A long list whose items own memory is freed on another thread, so that no interrupt waits for it.
impl Drop for List {
    fn drop(&mut self) {
        let is_flat = |item: &Value| matches!(item, Value::Integer(_) | Value::Boolean(_));
        if self.items.len() > 50_000 && !self.items.first().is_some_and(is_flat) {
            crate::memory::free_later(std::mem::take(&mut self.items));
        }
    }
}

impl std::ops::Deref for List {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.items
    }
}

/// `len` integers from `first` on, `step` apart. The last fits in 64 bits.
#[derive(Clone, Copy)]
pub struct Range {
    pub(in crate::interpreter) first: i64,
    pub(in crate::interpreter) step: i64,
    pub(in crate::interpreter) len: usize,
}

impl Range {
    pub(in crate::interpreter) fn get(&self, index: usize) -> i64 {
        self.first.wrapping_add(self.step.wrapping_mul(index as i64))
    }

    pub(in crate::interpreter) fn contains(&self, number: i64) -> bool {
        let (distance, step) = (i128::from(number) - i128::from(self.first), i128::from(self.step));
        distance % step == 0 && (0..self.len as i128).contains(&(distance / step))
    }
}

impl Value {
    /// The length of a list or a range.
    pub fn list_len(&self) -> Option<usize> {
        match self {
            Self::List(list) => Some(list.len()),
            Self::Range(range) => Some(range.len),
            _ => None,
        }
    }

    /// An item of a list or a range, counted from 0.
    pub fn list_item(&self, index: usize) -> Option<Self> {
        match self {
            Self::List(list) => list.get(index).cloned(),
            Self::Range(range) => (index < range.len).then(|| Self::Integer(range.get(index))),
            _ => None,
        }
    }
}
