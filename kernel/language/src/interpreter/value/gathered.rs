//! A list in the making. Freeing millions of values takes seconds, for which an interrupt or an
//! error should not wait, so a long one that is abandoned is freed on another thread.

use crate::interpreter::error::Result;

/// The items so far.
pub struct Gathered<T: Send + 'static>(pub Vec<T>);

impl<T: Send> Gathered<T> {
    /// All the items, or the first error.
    pub fn from_results(items: impl IntoIterator<Item = Result<T>>) -> Result<Self> {
        let items = items.into_iter();
        let mut gathered = Self(Vec::with_capacity(items.size_hint().0));
        for item in items {
            gathered.0.push(item?);
        }
        Ok(gathered)
    }

    /// The items, now that the list is whole.
    pub fn finish(mut self) -> Vec<T> {
        std::mem::take(&mut self.0)
    }
}

impl<T: Send> Default for Gathered<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Send> Drop for Gathered<T> {
    fn drop(&mut self) {
        abandon(self.0.len(), &mut self.0);
    }
}

/// Takes a collection of `len` items away to another thread, if that is worth starting one.
pub(super) fn abandon(len: usize, collection: &mut (impl Default + Send + 'static)) {
    if len > 1000 {
        crate::memory::free_later(std::mem::take(collection));
    }
}
