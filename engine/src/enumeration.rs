//! The common form of every search that yields many results.

use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use num_bigint::BigUint;
use rayon::Scope;

use crate::context::{Context, Task};
use crate::error::{Error, Result};

/// Whether a visitor wants more.
pub type Flow = ControlFlow<()>;

/// What a running search calls now and then, with a function that cuts off the end of its work.
/// Whoever calls that function must search the parts that it gives. Their items come after all
/// that the search will still visit, and before those of any parts that were cut off earlier.
pub type Offer<'a, E> = dyn Fn(&mut dyn FnMut() -> Vec<E>) + 'a;

/// A lazy search that can be run again, and that gives the same items in the same order each time,
/// whatever the number of threads.
pub trait Enumeration: Send + Sync + Sized {
    /// What is found.
    type Item;

    /// Hands each item to `visit`, on this thread, until it breaks. Returns whether it did.
    fn for_each(
        &self,
        context: &Context,
        visit: &mut dyn FnMut(Self::Item) -> Flow,
    ) -> Result<Flow>;

    /// [`Self::for_each`] with offers to share the work, for threads that have run out of parts.
    fn for_each_sharing(
        &self,
        _offer: &Offer<Self>,
        context: &Context,
        visit: &mut dyn FnMut(Self::Item) -> Flow,
    ) -> Result<Flow> {
        self.for_each(context, visit)
    }

    /// Cuts the search into parts that, one after the other, give the same items in the same
    /// order. `None` means that it is not worth cutting.
    fn split(&self, _context: &Context) -> Result<Option<Vec<Self>>> {
        Ok(None)
    }

    /// The number of items, found on all threads and without storing them.
    fn count(&self, context: &Context) -> Result<BigUint> {
        let parts = self.split(context)?;
        // The parts of a search differ too much for their number to measure the work.
        let task = &context.task("counting", None);
        let Some(parts) = parts else {
            return count_part(self, &|_| (), context, task).map(BigUint::from);
        };
        let (total, error) = (AtomicU64::new(0), OnceLock::new());
        let counter = Counter { context, task, unfinished: parts.len().into(), total, error };
        rayon::scope(|scope| {
            for part in parts {
                scope.spawn(|scope| counter.add(part, scope));
            }
        });
        counter.error.into_inner().map_or(Ok(counter.total.into_inner().into()), Err)
    }

    /// The first item, with no more work than it takes.
    fn first(&self, context: &Context) -> Result<Option<Self::Item>> {
        let mut first = None;
        let _ = self.for_each(context, &mut |item| {
            first = Some(item);
            Flow::Break(())
        })?;
        Ok(first)
    }

    /// Whether there is an item, which may take less work than the first.
    fn exists(&self, context: &Context) -> Result<bool> {
        Ok(self.first(context)?.is_some())
    }

    /// All the items.
    fn to_vec(&self, context: &Context) -> Result<Vec<Self::Item>> {
        let mut items = Vec::new();
        let _ = self.for_each(context, &mut |item| {
            items.push(item);
            Flow::Continue(())
        })?;
        Ok(items)
    }
}

fn count_part<E: Enumeration>(
    part: &E,
    offer: &Offer<E>,
    context: &Context,
    task: &Task,
) -> Result<u64> {
    let mut count = 0;
    let _ = part.for_each_sharing(offer, context, &mut |_| {
        count += 1;
        task.found(1);
        Flow::Continue(())
    })?;
    Ok(count)
}

/// A count on all threads.
struct Counter<'a> {
    context: &'a Context,
    task: &'a Task<'a>,
    unfinished: AtomicUsize,
    total: AtomicU64,
    error: OnceLock<Error>,
}

impl Counter<'_> {
    fn add<'a, E: Enumeration + 'a>(&'a self, part: E, scope: &Scope<'a>) {
        let offer = |cut_off: &mut dyn FnMut() -> Vec<E>| {
            if self.unfinished.load(Relaxed) < rayon::current_num_threads() {
                for part in cut_off() {
                    self.unfinished.fetch_add(1, Relaxed);
                    scope.spawn(|scope| self.add(part, scope));
                }
            }
        };
        if self.error.get().is_none() {
            match count_part(&part, &offer, self.context, self.task) {
                Ok(count) => _ = self.total.fetch_add(count, Relaxed),
                Err(error) => _ = self.error.set(error),
            }
        }
        self.unfinished.fetch_sub(1, Relaxed);
    }
}
