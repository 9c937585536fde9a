//! Freese's algorithm for one congruence: whenever two blocks merge, apply the translations to the
//! pair that merged them. There are fewer than `n` merges, so the cost is that of reading the
//! tables once for each argument.
//!
//! A few translations usually do all the merging. Those that have ever merged anything are kept as
//! the *active* ones and go first; the rest then only confirm the result, in the order of memory.

use super::translation::{Pair, Separation, Translations};
use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::error::Result;
use crate::partition::{Partition, UnionFind};

pub(crate) struct Freese<'a> {
    translations: Translations<'a>,
    active: Vec<Box<[Element]>>,
}

impl<'a> Freese<'a> {
    pub(super) fn new(translations: Translations<'a>) -> Self {
        Self { translations, active: Vec::new() }
    }

    pub(crate) fn of(algebra: &'a Algebra, context: &Context) -> Result<Self> {
        Ok(Self::new(Translations::of(algebra, context)?))
    }

    /// The active translations. The list only grows.
    #[inline]
    pub(super) fn active(&self) -> &[Box<[Element]>] {
        &self.active
    }

    /// The least congruence that holds the congruence `start` and the pairs. `is_known` may vouch
    /// that a partition, given by its representatives, is a congruence.
    pub(crate) fn generate(
        &mut self,
        start: &Partition,
        pairs: &[Pair],
        is_known: impl Fn(&[Element]) -> bool,
        context: &Context,
    ) -> Result<Partition> {
        let mut forest = UnionFind::new(start);
        let mut merges: Vec<Pair> =
            pairs.iter().copied().filter(|&(a, b)| forest.union(a, b)).collect();
        let most_merges = start.block_count() - 1;
        let (mut followed, mut confirmed) = (0, 0);
        let mut follow =
            |active: &[Box<[Element]>], forest: &mut UnionFind, merges: &mut Vec<_>| {
                while followed < merges.len() && merges.len() < most_merges {
                    context.check()?;
                    let pair = merges[followed];
                    active.iter().for_each(|map| translate(map, pair, forest, merges));
                    followed += 1;
                }
                Ok(merges.len() == most_merges || is_known(forest.flatten()))
            };
        let mut is_closed = follow(&self.active, &mut forest, &mut merges)?;
        while !is_closed && confirmed < merges.len() {
            let batch = confirmed..merges.len();
            confirmed = batch.end;
            for family in &self.translations.families {
                let mut last = Separation::default();
                while !is_closed
                    && let Some(separation) = family.separating(
                        last,
                        &merges[batch.clone()],
                        forest.flatten(),
                        context,
                    )?
                {
                    last = separation;
                    let map: Box<[Element]> = family.images(separation.translation).collect();
                    for index in 0..merges.len() {
                        translate(&map, merges[index], &mut forest, &mut merges);
                    }
                    self.active.push(map);
                    is_closed = follow(&self.active, &mut forest, &mut merges)?;
                }
            }
        }
        Ok(forest.into_partition())
    }
}

#[inline]
fn translate(map: &[Element], (a, b): Pair, forest: &mut UnionFind, merges: &mut Vec<Pair>) {
    let (a, b) = (map[usize::from(a)], map[usize::from(b)]);
    if forest.union(a, b) {
        merges.push((a, b));
    }
}
