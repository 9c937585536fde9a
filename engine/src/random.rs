//! Seeded random choices that are the same on every machine.

use std::ops::{Bound, Deref, DerefMut, RangeBounds};

/// `fastrand`'s generator, except that an index is drawn from 64 bits even where a pointer has 32.
/// So a browser finds the same models, and draws the same diagrams, as any other machine.
pub(crate) struct Random(fastrand::Rng);

impl Random {
    pub(crate) fn with_seed(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    #[inline]
    pub(crate) fn usize(&mut self, range: impl RangeBounds<usize>) -> usize {
        let widen = |bound: Bound<&usize>| bound.map(|&index| index as u64);
        self.0.u64((widen(range.start_bound()), widen(range.end_bound()))) as usize
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in 1..items.len() {
            items.swap(last, self.usize(..=last));
        }
    }

    pub(crate) fn choice<I: ExactSizeIterator>(
        &mut self,
        items: impl IntoIterator<IntoIter = I>,
    ) -> Option<I::Item> {
        let mut items = items.into_iter();
        let index = (items.len() > 0).then(|| self.usize(..items.len()))?;
        items.nth(index)
    }
}

impl Deref for Random {
    type Target = fastrand::Rng;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Random {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
