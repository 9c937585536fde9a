//! Rows that act like an earlier one in some place of an operation, and so need not stand there. In
//! a nilpotent groupoid or a graph algebra most products act alike. Finding that out costs as much
//! as a few products for each row, so it is done only where the rows are wide.

use std::collections::VecDeque;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use hashbrown::HashTable;
use itertools::Itertools;

use super::coordinates::Span;
use super::factors::Factors;
use super::rows::{self, Layout, Rows};
use super::schedule::Block;
use crate::algebra::Operation;
use crate::context::Context;
use crate::error::Result;
use crate::partition::Partition;

/// The fewest bytes of a row that is wide. The tests have narrower rows, and must come here too.
const WIDE: usize = if cfg!(test) { 32 } else { 256 };

pub(super) struct Repeats {
    symbol: usize,
    pub place: usize,
    /// For each coordinate, the elements that act alike.
    kernels: Vec<Arc<Partition>>,
    /// The first row of each kind, with the hash of its kind.
    firsts: HashTable<(u64, u32)>,
    /// A bit for each row that has been looked at.
    is_repeat: FixedBitSet,
}

/// Two elements share a block if the operation never tells them apart in this place.
fn kernel(f: &Operation, place: usize) -> Partition {
    let step = f.size().pow((f.arity() - 1 - place) as u32);
    Partition::kernel(
        (0..f.size()).map(|x| f.table().chunks(step).skip(x).step_by(f.size()).collect_vec()),
    )
}

impl Repeats {
    /// For each symbol, its places in which some elements act alike. An associative symbol has
    /// none, since it meets few tuples anyway.
    pub(super) fn of(
        factors: &Factors,
        spans: &[Span],
        layout: Layout,
        context: &Context,
    ) -> Result<Vec<Vec<Self>>> {
        let mut all = Vec::new();
        for (symbol, arity) in factors.arities().enumerate().filter(|_| layout.stride >= WIDE) {
            let mut own = Vec::new();
            for place in (0..arity).filter(|_| arity > 1 && !factors.laws[symbol].associative) {
                context.check()?;
                let kernels = factors
                    .algebras
                    .iter()
                    .map(|a| Arc::new(kernel(&a.operations()[symbol], place)))
                    .collect_vec();
                if kernels.iter().any(|kernel| !kernel.is_identity()) {
                    let kernels =
                        spans.iter().map(|span| kernels[span.column.factor].clone()).collect();
                    own.push(Self {
                        symbol,
                        place,
                        kernels,
                        firsts: HashTable::new(),
                        is_repeat: FixedBitSet::new(),
                    });
                }
            }
            all.push(own);
        }
        Ok(all)
    }

    #[inline]
    pub(super) fn has(&self, row: u32) -> bool {
        self.is_repeat.contains(row as usize)
    }

    /// Looks at the rows that the next few blocks have in this place.
    pub(super) fn update(
        &mut self,
        rows: &Rows,
        blocks: &VecDeque<Block>,
        context: &Context,
    ) -> Result<()> {
        let own = blocks.iter().take(64).filter(|block| block.symbol == self.symbol);
        let (start, layout) = (self.is_repeat.len() as u32, rows.layout);
        let end = own.map(|block| block.ranges[self.place].end).fold(start, u32::max);
        self.is_repeat.grow(end as usize);
        let kind = |row: u32| {
            let row = rows.get(row);
            let least = |(at, kernel): (usize, &Arc<Partition>)| {
                kernel.representatives()[usize::from(layout.get(row, at))]
            };
            layout.pack(self.kernels.iter().enumerate().map(least))
        };
        for row in start..end {
            context.spend(layout.width as u64 / 8)?;
            let ours = kind(row);
            let hash = rows::spread(rows::hash(&ours));
            match self.firsts.find(hash, |&(theirs, first)| theirs == hash && kind(first) == ours) {
                Some(_) => self.is_repeat.insert(row as usize),
                None => _ = self.firsts.insert_unique(hash, (hash, row), |entry| entry.0),
            }
        }
        Ok(())
    }
}
