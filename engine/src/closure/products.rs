//! The values of one operation at many tuples of rows, looked up among the rows. It changes
//! nothing, so the threads do it side by side.

use std::ops::Range;

use rayon::prelude::*;

use super::repeats::Repeats;
use super::rows::{self, Rows};
use super::schedule::{Block, Subsemigroup};
use super::translation::Translation;
use crate::algebra::{Element, Operation};
use crate::context::Context;
use crate::error::Result;
use crate::limits;

/// The steps that a thread takes on at a time.
pub(super) const JOB: u64 = 1 << 12;

pub(super) struct Products<'a> {
    pub rows: &'a Rows,
    /// The operation at each coordinate.
    pub operations: Vec<&'a Operation>,
}

/// What one thread has found.
#[derive(Default)]
pub(super) struct Findings {
    /// The rows that were missing, each with its hash and its arguments.
    pub bytes: Vec<u8>,
    pub hashes: Vec<u32>,
    pub arguments: Vec<u32>,
    /// The rows that were there, but outside the subsemigroup of the operation.
    pub outside: Vec<u32>,
}

impl Products<'_> {
    /// Hands `visit` the arguments and the value of some tuples of a block, but for those with a
    /// repeat.
    #[inline]
    fn apply(
        &self,
        block: &Block,
        mut part: Range<u64>,
        members: Option<&[u32]>,
        repeats: &[Repeats],
        mut visit: impl FnMut(&[u32], &[u8]),
    ) {
        let (layout, arity) = (self.rows.layout, block.ranges.len());
        if arity == 0 {
            return visit(&[], &layout.pack(self.operations.iter().map(|f| f.table()[0])));
        }
        let mut translation = Translation::new(layout, &self.operations);
        let (mut value, run) = (vec![0; layout.stride], &block.ranges[block.free]);
        let arguments = &mut [0; limits::ARITY][..arity];
        let fixed = &mut [&[][..]; limits::ARITY][..arity];
        let free_repeats = repeats.iter().find(|repeats| repeats.place == block.free);
        while !part.is_empty() {
            let (mut rest, first) = (part.start / run.len() as u64, part.start % run.len() as u64);
            for (place, range) in
                block.ranges.iter().enumerate().rev().filter(|x| x.0 != block.free)
            {
                arguments[place] = range.start + (rest % range.len() as u64) as u32;
                fixed[place] = self.rows.get(arguments[place]);
                rest /= range.len() as u64;
            }
            let len = (run.len() as u64 - first).min(part.end - part.start);
            part.start += len;
            let is_idle = |repeats: &Repeats| {
                repeats.place != block.free && repeats.has(arguments[repeats.place])
            };
            let run = run.start + first as u32..run.start + (first + len) as u32;
            let uses = free_repeats
                .map_or(run.len(), |repeats| run.clone().filter(|&row| !repeats.has(row)).count());
            if uses == 0 || repeats.iter().any(is_idle) {
                continue;
            }
            translation.fix(fixed, block.free, uses);
            for at in run.filter(|&row| free_repeats.is_none_or(|repeats| !repeats.has(row))) {
                arguments[block.free] = members.map_or(at, |members| members[at as usize]);
                translation.apply(self.rows.get(arguments[block.free]), &mut value);
                visit(arguments, &value);
            }
        }
    }

    /// What is new among the values at some tuples of a block.
    pub(super) fn find(
        &self,
        block: &Block,
        part: Range<u64>,
        semigroup: Option<&Subsemigroup>,
        repeats: &[Repeats],
    ) -> Findings {
        let mut findings = Findings::default();
        let members = semigroup.map(|semigroup| &semigroup.members[..]);
        self.apply(block, part, members, repeats, |arguments, value| {
            let hash = rows::hash(value);
            match (self.rows.find(value, hash), semigroup) {
                (None, _) => {
                    findings.bytes.extend_from_slice(value);
                    findings.hashes.push(hash);
                    findings.arguments.extend_from_slice(arguments);
                }
                (Some(row), Some(semigroup)) if !semigroup.inside.contains(row as usize) => {
                    findings.outside.push(row);
                }
                _ => {}
            }
        });
        findings
    }

    /// The table on all the rows, or `None` if it leads outside them.
    pub(super) fn table(&self, arity: usize, context: &Context) -> Result<Option<Vec<Element>>> {
        let (len, cost) = (self.rows.len(), self.rows.layout.cost());
        let entries = limits::table_len(len as usize, arity)?;
        context.reserve::<Element>(entries, "the table")?;
        context.spend(entries as u64 * cost)?;
        let block =
            Block { symbol: 0, ranges: vec![0..len; arity], free: arity.saturating_sub(1), len: 0 };
        let (mut table, share) = (vec![0; entries], (4 * JOB / cost).max(256));
        let fill = |(index, entries): (usize, &mut [Element])| {
            context.check()?;
            let (start, mut is_closed) = (index as u64 * share, true);
            let part = start..start + entries.len() as u64;
            let mut entries = entries.iter_mut();
            self.apply(&block, part, None, &[], |_, value| {
                match (self.rows.find(value, rows::hash(value)), entries.next()) {
                    (Some(row), Some(entry)) => *entry = row as Element,
                    _ => is_closed = false,
                }
            });
            Ok(is_closed)
        };
        let parts = table.par_chunks_mut(share as usize).enumerate().map(fill);
        Ok(parts.try_reduce(|| true, |a, b| Ok(a && b))?.then_some(table))
    }
}
