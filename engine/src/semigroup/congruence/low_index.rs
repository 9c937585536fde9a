//! The left or right congruences with few blocks, by a search after Sims.
//!
//! The elements are taken in the order of their words. The first that is in none of the blocks so
//! far joins one of them or starts a new one. Joining brings in all that follows from it, and fails
//! if two of the blocks merge. So each congruence has one path, and a large semigroup costs one pass
//! over its graph for each congruence, while most failures show within a few steps.

use num_bigint::BigUint;

use super::forest::{Forest, Mark};
use super::partition::LargePartition;
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow};
use crate::error::Result;
use crate::semigroup::enumerated::Semigroup;
use crate::semigroup::graphs::{Graphs, Side};

/// The left or the right congruences of a semigroup that have at most so many blocks. The full one
/// comes first.
#[derive(Clone, Debug)]
pub struct LowIndexCongruences {
    semigroup: Semigroup,
    side: Side,
    index: usize,
}

impl LowIndexCongruences {
    /// Nothing is computed until it is run.
    pub fn new(semigroup: &Semigroup, side: Side, index: usize) -> Self {
        Self { semigroup: semigroup.clone(), side, index }
    }

    /// Shows the forest of each congruence to `visit`. It numbers the elements by their words.
    fn search(&self, context: &Context, mut visit: impl FnMut(&Forest) -> Flow) -> Result<Flow> {
        let (order, size) = (&self.semigroup.words(context)?.order, self.semigroup.size());
        let graphs = self.semigroup.0.graphs.in_order(order, context)?;
        let mut search = Search { graphs, forest: Forest::new(size, context)?, blocks: Vec::new() };
        let mut choices = vec![Choice { x: 0, next: 0, blocks: 0, mark: search.forest.mark() }];
        while let Some(choice) = choices.last_mut() {
            if !search.advance(choice, self, context)? {
                choices.pop();
            } else if let Some(x) = (choice.x + 1..size as u32).find(|&x| search.forest.is_root(x))
            {
                let (blocks, mark) = (search.blocks.len(), search.forest.mark());
                choices.push(Choice { x, next: 0, blocks, mark });
            } else if visit(&search.forest).is_break() {
                return Ok(Flow::Break(()));
            }
        }
        Ok(Flow::Continue(()))
    }
}

struct Search {
    graphs: Graphs,
    forest: Forest,
    /// The least member of each block so far. These are all the roots before the current element.
    blocks: Vec<u32>,
}

/// The next block to try for an element, and the state before it was placed.
struct Choice {
    x: u32,
    next: usize,
    blocks: usize,
    mark: Mark,
}

impl Search {
    /// Puts an element in the next block that takes it, and says whether there was one.
    fn advance(
        &mut self,
        choice: &mut Choice,
        goal: &LowIndexCongruences,
        context: &Context,
    ) -> Result<bool> {
        self.blocks.truncate(choice.blocks);
        loop {
            self.forest.undo(choice.mark);
            choice.next += 1;
            let Some(&least) = self.blocks.get(choice.next - 1) else {
                self.blocks.push(choice.x);
                return Ok(self.blocks.len() == choice.next && choice.next <= goal.index);
            };
            let allows = |[_, [_, lost]]: [[u32; 2]; 2]| lost >= choice.x;
            if self.forest.close(&self.graphs, &[goal.side], [least, choice.x], allows, context)? {
                return Ok(true);
            }
        }
    }
}

impl Enumeration for LowIndexCongruences {
    type Item = LargePartition;

    fn for_each(
        &self,
        context: &Context,
        visit: &mut dyn FnMut(LargePartition) -> Flow,
    ) -> Result<Flow> {
        let order = &self.semigroup.words(context)?.order;
        self.search(context, |forest| visit(forest.renumbered(order)))
    }

    fn count(&self, context: &Context) -> Result<BigUint> {
        let (task, mut count) = (context.task("counting congruences", None), 0u64);
        let _ = self.search(context, |_| {
            task.found(1);
            count += 1;
            Flow::Continue(())
        })?;
        Ok(count.into())
    }
}
