//! Lists and ranges.

use std::sync::Arc;

use congrua_engine::{BigUint, Context, Flow};

use super::{Producer, Sequence, Value, Visit, Word, depth_around};
use crate::interpreter::error::{Error, Result};
use crate::interpreter::limits::NESTING;
use crate::interpreter::run::Run;

/// The items of a list. Either end can grow or shrink in amortised constant time.
#[derive(Clone)]
pub struct List {
    /// The items, after `start` empty places.
    items: Vec<Value>,
    start: usize,
    pub(super) headings: Option<Box<[String]>>,
    /// After an edit, it may be more than the true depth.
    pub(super) depth: usize,
}

impl List {
    #[inline]
    pub(super) fn new(items: Vec<Value>, headings: Option<Vec<String>>) -> Self {
        Self { depth: depth_around(&items), items, start: 0, headings: headings.map(Vec::into) }
    }

    pub(super) fn item_mut(&mut self, index: usize) -> &mut Value {
        &mut self.items[self.start + index]
    }

    /// A list of `len` words, unless one is missing or it would be nested too deep.
    #[inline(always)]
    pub(in crate::interpreter) fn of_words(
        len: usize,
        mut word: impl FnMut(usize) -> Option<Word>,
    ) -> Option<Arc<Self>> {
        let (mut is_whole, mut depth) = (true, 0);
        // Collecting writes each item straight to its place, which pushing would not.
        let item = |index| {
            let found = if is_whole { word(index) } else { None };
            is_whole = found.is_some();
            found
                .inspect(|word| depth = depth.max(word.depth()))
                .map_or(Value::Nothing, Value::from)
        };
        let items = (0..len).map(item).collect();
        (is_whole && depth < NESTING)
            .then(|| Arc::new(Self { items, start: 0, headings: None, depth: depth + 1 }))
    }

    /// Adds a word if that needs nothing else, such as more room, and says whether it did.
    #[inline(always)]
    pub(in crate::interpreter) fn try_push(&mut self, word: Word) -> bool {
        let is_ready = self.items.len() < self.items.capacity() && self.admits(&word);
        if is_ready {
            self.items.extend(std::iter::once(word).map(Value::from));
        }
        is_ready
    }

    /// The same, in the place of an item.
    pub(in crate::interpreter) fn try_put(&mut self, index: usize, word: Word) -> bool {
        let is_ready = index < self.len() && self.admits(&word);
        if is_ready {
            self.item_mut(index).assign(word);
        }
        is_ready
    }

    /// Whether the word would leave its depth and its headings as they are.
    #[inline(always)]
    fn admits(&self, word: &Word) -> bool {
        word.depth() < self.depth && self.headings.is_none()
    }

    pub(super) fn append(&mut self, more: Vec<Value>, context: &Context) -> Result<()> {
        if self.items.capacity() - self.items.len() < more.len() {
            context.reserve::<Value>(more.len().max(self.items.capacity()), "a longer list")?;
        }
        self.items.extend(more);
        Ok(())
    }

    pub(super) fn prepend(&mut self, more: Vec<Value>, context: &Context) -> Result<()> {
        if self.start < more.len() {
            let room = more.len() + self.len() / 2;
            context.reserve::<Value>(room.max(self.items.capacity()), "a longer list")?;
            self.items.splice(..0, std::iter::repeat_n(Value::Nothing, room));
            self.start += room;
        }
        self.start -= more.len();
        self.items[self.start..].iter_mut().zip(more).for_each(|(place, item)| *place = item);
        Ok(())
    }

    /// Drops the items outside a range of indices.
    pub(super) fn keep(&mut self, kept: std::ops::Range<usize>) {
        self.items.truncate(self.start + kept.end);
        self.items[self.start..][..kept.start].fill(Value::Nothing);
        self.start += kept.start;
        if self.start > 2 * self.len() {
            self.items.drain(..std::mem::take(&mut self.start));
        }
        if self.items.capacity() > 4 * self.items.len().max(16) {
            self.items.shrink_to(2 * self.items.len());
        }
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
        if self.items.len() > 50_000 && !self.first().is_some_and(is_flat) {
            crate::memory::free_later(std::mem::take(&mut self.items));
        }
    }
}

impl std::ops::Deref for List {
    type Target = [Value];

    #[inline]
    fn deref(&self) -> &[Value] {
        &self.items[self.start..]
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
    pub(in crate::interpreter) fn too_long() -> Error {
        Error::limit(format!("a range spans at most {}", i64::MAX))
    }

    pub(in crate::interpreter) fn get(&self, index: usize) -> i64 {
        self.first.wrapping_add(self.step.wrapping_mul(index as i64))
    }

    pub(in crate::interpreter) fn contains(&self, number: i64) -> bool {
        let (distance, step) = (i128::from(number) - i128::from(self.first), i128::from(self.step));
        distance % step == 0 && (0..self.len as i128).contains(&(distance / step))
    }
}

/// A range with more items than an index can count. Only the browser has such, as sequences.
struct LongRange {
    first: i64,
    step: i64,
    len: i64,
}

impl Producer for LongRange {
    fn for_each(&self, run: &Run, visit: &mut Visit) -> Result<Flow> {
        for index in 0..self.len {
            run.context.check()?;
            if visit(self.first.wrapping_add(self.step.wrapping_mul(index)).into())?.is_break() {
                return Ok(Flow::Break(()));
            }
        }
        Ok(Flow::Continue(()))
    }

    fn count(&self, _: &Run) -> Result<Option<BigUint>> {
        Ok(Some(self.len.unsigned_abs().into()))
    }
}

impl Value {
    /// `len` integers from `first` on, `step` apart. The step is not 0, and the last fits in 64 bits.
    pub fn range(first: i64, step: i64, len: i128) -> Result<Self> {
        let len = i64::try_from(len).map_err(|_| Range::too_long())?;
        Ok(match isize::try_from(len) {
            Ok(len) => Self::Range(Arc::new(Range { first, step, len: len as usize })),
            Err(_) => Sequence::from_producer(LongRange { first, step, len }).into(),
        })
    }

    /// The length of a list or a range.
    #[inline]
    pub fn list_len(&self) -> Option<usize> {
        match self {
            Self::List(list) => Some(list.len()),
            Self::Range(range) => Some(range.len),
            _ => None,
        }
    }

    /// An item of a list or a range, counted from 0.
    #[inline]
    pub fn list_item(&self, index: usize) -> Option<Self> {
        match self {
            Self::List(list) => list.get(index).cloned(),
            Self::Range(range) => (index < range.len).then(|| Self::Integer(range.get(index))),
            _ => None,
        }
    }
}
