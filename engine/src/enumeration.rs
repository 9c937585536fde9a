//! The common form of every search that yields many results.

use std::ops::ControlFlow;

use num_bigint::BigUint;
use rayon::prelude::*;

use crate::context::Context;
use crate::error::Result;

/// Whether a visitor wants more.
pub type Flow = ControlFlow<()>;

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

    /// Cuts the search into parts that, one after the other, give the same items in the same
    /// order. `None` means that it is not worth cutting.
    fn split(&self, _context: &Context) -> Result<Option<Vec<Self>>> {
        Ok(None)
    }

    /// The number of items, found on all threads and without storing them.
    fn count(&self, context: &Context) -> Result<BigUint> {
        let count = |part: &Self| {
            let mut count = 0u64;
            let _ = part.for_each(context, &mut |_| {
                count += 1;
                Flow::Continue(())
            })?;
            Ok(count)
        };
        let Some(parts) = self.split(context)? else { return count(self).map(BigUint::from) };
        let task = context.task("counting", Some(parts.len() as u64));
        let counts = parts.par_iter().with_max_len(1).map(count).inspect(|_| task.advance(1));
        counts.sum::<Result<u64>>().map(BigUint::from)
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
