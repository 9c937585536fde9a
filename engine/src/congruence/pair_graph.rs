//! Many principal congruences at once, from the strongly connected components of the *pair graph*.
//!
//! Its vertices are the pairs `{a, b}` of different elements, and each translation `t` gives an edge
//! to `{t(a), t(b)}`. A congruence that relates a pair relates its successors, so an edge from `p` to
//! `q` shows that `Cg(q) <= Cg(p)`. If `Cg(q)` also relates `p`, the two are equal. That is one
//! comparison, where Freese's algorithm reads all the tables, and it settles nearly every pair.
//!
//! The graph is searched depth first, with Gabow's path-based algorithm for components.
//!
//! - A pair is *unseen*, *open* or *solved*. The open pairs are on a stack, and each reaches all
//!   that lie above it, so their congruences get finer towards the top.
//! - When a successor of the top pair is solved, its congruence therefore lies below those of all
//!   open pairs. Those at the top that it relates have just that congruence, and are solved too.
//! - A component that is still open after all its edges has a congruence larger than those of its
//!   successors. That is their join if the join relates it, and else Freese's algorithm finds it.
//!
//! Take `0 → 1 → 2 → 3 → 3` under one unary operation, and start at `{0, 1}`. The search opens
//! `{1, 2}` and `{2, 3}`, which has no successor, so Freese's algorithm gives it `|0|1|2 3|`. That
//! does not relate `{1, 2}`, so it goes on from there to `|0|1 2 3|`, and then to `|0 1 2 3|`. Later
//! `{1, 3}` has the successor `{2, 3}` and a congruence that is already known, and so has `{0, 3}`.
//!
//! Edges are needed for speed alone, since Freese's algorithm answers for all translations. The
//! search therefore follows just the few that it has found active. Where translations permute the
//! elements in large [orbits](super::orbits), it keeps to the pairs that start with a leader, and
//! shuffles a pair in several ways before it translates it. It needs four bytes a pair.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::freese::Freese;
use super::orbits::Orbits;
use super::seeds::{self, Goal};
use super::translation::{Pair, Translations};
use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::enumeration::Flow;
use crate::error::Result;
use crate::partition::Partition;
use crate::random::Random;

/// A principal congruence with a pair that generates it.
pub(super) struct Principal {
    pub(super) congruence: Partition,
    pub(super) pair: Pair,
    /// Whether it turned up as a join of smaller congruences.
    pub(super) is_join: bool,
}

/// Distinct principal congruences, the finest first, among them all that the goal asks for.
/// `visit` sees each that is not known to be a join, and may end the search.
pub(super) fn search(
    algebra: &Algebra,
    goal: Goal,
    context: &Context,
    visit: &mut dyn FnMut(&Partition) -> Flow,
) -> Result<Vec<Principal>> {
    let size = algebra.size();
    let pairs = size * (size - 1) / 2;
    context.reserve::<u32>(pairs, "the table of pairs")?;
    if size >= WORTH_TESTING {
        algebra.glance_at_associativity(context)?;
    }
    let translations = Translations::of(algebra, context)?;
    let orbits = &Orbits::of(&translations, context)?;
    let mut search = Search {
        freese: Freese::new(translations),
        orbits,
        rng: Random::with_seed(0),
        mates: Vec::new(),
        order: Vec::new(),
        pool: Pool::default(),
        states: vec![UNSEEN; pairs],
        stack: Vec::new(),
        path: Vec::new(),
        roots: Vec::new(),
    };
    search.pool.intern(Partition::identity(size), true);
    seeds::for_each(algebra, orbits, goal, context, |pair| search.solve(pair, context, visit))?;
    let principal = |Entry { congruence, pair, is_join, .. }| {
        Some(Principal { congruence, pair: pair?, is_join })
    };
    Ok(finest_first(search.pool.entries.into_iter().filter_map(principal).collect()))
}

/// Puts congruences in an order that does not depend on how they were found.
pub(super) fn finest_first(mut found: Vec<Principal>) -> Vec<Principal> {
    // Fine partitions agree for a long way, and their spanning pairs give the same order sooner.
    found.sort_by_cached_key(|Principal { congruence, .. }| {
        let moved = congruence.spanning_pairs().map(|(least, x)| (x, least));
        let moved: Box<[Pair]> = moved.collect();
        (moved.len(), moved)
    });
    found
}

/// From this size on, it pays to learn that a few generators give all the translations.
const WORTH_TESTING: usize = 128;

/// The state of a pair is this, or `OPEN` plus its place on the stack, or its congruence's number.
const UNSEEN: u32 = 0;
const OPEN: u32 = 1 << 31;

#[inline]
fn is_solved(state: u32) -> bool {
    state != UNSEEN && state < OPEN
}

/// A path with this many open pairs for each element has cost as much as Freese's algorithm, which
/// then solves its last pair.
const PATIENCE: usize = 2;

/// Gabow's path-based search for components.
struct Search<'a> {
    freese: Freese<'a>,
    orbits: &'a Orbits,
    /// Guides [`Self::wander`]. It affects the time, and no result.
    rng: Random,
    /// Elements that [`Self::wander`] has shown to share a block with the leader.
    mates: Vec<Element>,
    /// The edges in the order in which [`Self::inherit`] tries them. One that succeeds moves forward.
    order: Vec<usize>,
    pool: Pool,
    states: Vec<u32>,
    /// The open pairs. Each reaches all that follow it, so their congruences descend.
    stack: Vec<Pair>,
    /// For each pair on the current path, its place on the stack and the next edge to follow.
    path: Vec<(u32, u32)>,
    /// The places on the stack at which a component begins.
    roots: Vec<u32>,
}

#[inline]
fn index((a, b): Pair) -> usize {
    let (low, high) = (usize::from(a.min(b)), usize::from(a.max(b)));
    high * (high - 1) / 2 + low
}

#[inline]
fn image(map: &[Element], (a, b): Pair) -> Option<Pair> {
    let (a, b) = (map[usize::from(a)], map[usize::from(b)]);
    (a != b).then_some((a, b))
}

impl Search<'_> {
    /// Finds the congruence of a pair. Returns whether the visitor wants more.
    fn solve(
        &mut self,
        seed: Pair,
        context: &Context,
        visit: &mut dyn FnMut(&Partition) -> Flow,
    ) -> Result<bool> {
        if self.states[index(seed)] != UNSEEN {
            return Ok(true);
        }
        if let Some(congruence) = self.inherit(seed).or_else(|| self.wander(seed)) {
            self.states[index(seed)] = congruence;
            return Ok(true);
        }
        self.open(seed, context)?;
        // Past this depth, the search has cost more than Freese's algorithm would.
        let stride = PATIENCE * self.pool.entries[0].blocks;
        let mut too_deep = stride;
        while let Some((place, edge)) = self.path.last_mut() {
            let (place, pair) = (*place, self.stack[*place as usize]);
            let is_too_deep = self.stack.len() > too_deep;
            if !is_too_deep
                && (*edge as usize) < self.freese.active().len() << self.orbits.log_shuffles()
            {
                *edge += 1;
                let edge = *edge as usize - 1;
                let Some(successor) = self.successor(pair, edge) else { continue };
                match self.states[index(successor)] {
                    UNSEEN => match self.inherit(successor) {
                        Some(congruence) => {
                            self.states[index(successor)] = congruence;
                            self.settle(congruence, context)?;
                        }
                        None => self.open(successor, context)?,
                    },
                    state @ OPEN.. => {
                        while self.roots.pop_if(|root| *root > state - OPEN).is_some() {}
                    }
                    congruence => self.settle(congruence, context)?,
                }
            } else if is_too_deep || self.roots.last() == Some(&place) {
                let congruence = self.generate(pair, context)?;
                let entry = &mut self.pool.entries[congruence as usize];
                let is_new = entry.pair.is_none();
                entry.pair.get_or_insert(pair);
                if is_new && !entry.is_join && visit(&entry.congruence).is_break() {
                    return Ok(false);
                }
                self.settle(congruence, context)?;
                too_deep = self.stack.len() + stride;
            } else {
                context.check()?;
                self.path.pop();
            }
        }
        Ok(true)
    }

    /// Each pair has an edge for each active translation and each way to shuffle it first.
    #[inline]
    fn edge_count(&self) -> usize {
        self.freese.active().len() << self.orbits.log_shuffles()
    }

    /// Where an edge leads, unless its translation makes the two elements one.
    #[inline(always)]
    fn successor(&self, pair: Pair, edge: usize) -> Option<Pair> {
        let (orbits, log) = (self.orbits, self.orbits.log_shuffles());
        let map = &self.freese.active()[edge >> log];
        if log == 0 {
            return image(map, pair);
        }
        let (a, b) = image(map, orbits.shuffle(edge % (1 << log), pair))?;
        Some(orbits.lead(if orbits.leader(a) < orbits.leader(b) { (b, a) } else { (a, b) }))
    }

    /// The congruence of a pair, if it is that of a solved successor.
    #[inline]
    fn inherit(&mut self, pair: Pair) -> Option<u32> {
        self.order.extend(self.order.len()..self.edge_count());
        for place in 0..self.order.len() {
            let Some(successor) = self.successor(pair, self.order[place]) else { continue };
            let state = self.states[index(successor)];
            if is_solved(state) && self.pool.relates(state, pair) {
                self.order.swap(place, place / 2);
                return Some(state);
            }
        }
        None
    }

    /// Looks for a solved pair with the same congruence by a random walk. Unlike an edge, it uses
    /// transitivity: any two elements of the leader's block may be translated next. In a group, whose
    /// translations only lead to conjugate pairs, that is what settles most pairs.
    fn wander(&mut self, pair @ (leader, mate): Pair) -> Option<u32> {
        let active = self.freese.active();
        self.mates.clear();
        self.mates.extend([leader, mate]);
        for _ in 0..self.orbits.size(leader) / 8 {
            let (&latest, earlier) = self.mates.split_last()?;
            let map = self.rng.choice(active)?;
            let Some(moved) = image(map, (*self.rng.choice(earlier)?, latest)) else { continue };
            let led = self.orbits.lead(moved);
            let state = self.states[index(led)];
            if is_solved(state) && self.pool.relates(state, pair) {
                return Some(state);
            }
            self.mates.extend((led.0 == leader).then_some(led.1));
        }
        None
    }

    #[inline]
    fn open(&mut self, pair: Pair, context: &Context) -> Result<()> {
        context.check()?;
        if self.stack.len() == self.stack.capacity() {
            context.reserve::<[u32; 4]>(2 * self.stack.len(), "the search of the pairs")?;
        }
        let place = self.stack.len() as u32;
        self.states[index(pair)] = OPEN + place;
        self.stack.push(pair);
        self.path.push((place, 0));
        self.roots.push(place);
        Ok(())
    }

    #[inline]
    fn solved_successors(&self, pair: Pair) -> impl Iterator<Item = (Pair, u32)> {
        let successors = (0..self.edge_count()).filter_map(move |edge| self.successor(pair, edge));
        let states = successors.map(|successor| (successor, self.states[index(successor)]));
        states.filter(|&(_, state)| is_solved(state))
    }

    /// Gives a congruence that lies below those of all open pairs to the pairs that it relates.
    #[inline]
    fn settle(&mut self, congruence: u32, context: &Context) -> Result<()> {
        while let Some(pair) = self.stack.pop_if(|pair| self.pool.relates(congruence, *pair)) {
            context.check()?;
            self.states[index(pair)] = congruence;
        }
        let open = self.stack.len() as u32;
        while self.path.pop_if(|(place, _)| *place >= open).is_some() {}
        while self.roots.pop_if(|root| *root >= open).is_some() {}
        Ok(())
    }

    /// The congruence of a pair, starting from the join of those of its solved successors.
    fn generate(&mut self, pair: Pair, context: &Context) -> Result<u32> {
        let mut successors: Vec<(Pair, u32)> = self.solved_successors(pair).collect();
        successors.sort_unstable_by_key(|&(_, id)| (self.pool.entries[id as usize].blocks, id));
        let mut below = 0;
        for (successor, congruence) in successors {
            context.check()?;
            if !self.pool.relates(below, successor) {
                below = self.pool.join(below, congruence);
                if self.pool.relates(below, pair) {
                    return Ok(below);
                }
            }
        }
        let start = &self.pool.entries[below as usize].congruence;
        let is_known = |blocks: &[Element]| self.pool.find(blocks).is_ok();
        let congruence = self.freese.generate(start, &[pair], is_known, context)?;
        Ok(self.pool.intern(congruence, false))
    }
}

/// The congruences met so far, each held once. Number 0 is the identity.
#[derive(Default)]
struct Pool {
    entries: Vec<Entry>,
    /// From the hash of a congruence, or on a collision the next free key, to its number.
    numbers: FxHashMap<u64, u32>,
    joins: FxHashMap<(u32, u32), u32>,
}

struct Entry {
    congruence: Partition,
    blocks: usize,
    pair: Option<Pair>,
    is_join: bool,
}

impl Pool {
    #[inline]
    fn relates(&self, congruence: u32, (a, b): Pair) -> bool {
        self.entries[congruence as usize].congruence.relates(a, b)
    }

    /// The number of a partition, or else the key under which to enter it.
    fn find(&self, representatives: &[Element]) -> std::result::Result<u32, u64> {
        let mut key = FxBuildHasher.hash_one(representatives);
        loop {
            let &number = self.numbers.get(&key).ok_or(key)?;
            if self.entries[number as usize].congruence.representatives() == representatives {
                return Ok(number);
            }
            key = key.wrapping_add(1);
        }
    }

    fn intern(&mut self, congruence: Partition, is_join: bool) -> u32 {
        self.find(congruence.representatives()).unwrap_or_else(|key| {
            let (number, blocks) = (self.entries.len() as u32, congruence.block_count());
            self.numbers.insert(key, number);
            self.entries.push(Entry { congruence, blocks, pair: None, is_join });
            number
        })
    }

    fn join(&mut self, a: u32, b: u32) -> u32 {
        if a == 0 {
            return b;
        }
        if let Some(&join) = self.joins.get(&(a, b)) {
            return join;
        }
        let [first, second] = [a, b].map(|number| &self.entries[number as usize].congruence);
        let join = self.intern(first.join(second), true);
        self.joins.insert((a, b), join);
        join
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use itertools::Itertools;
    use proptest::prelude::*;

    use crate::algebra::{Algebra, Labels, Operation};
    use crate::{Context, congruence, testing};

    proptest! {
        #![proptest_config(testing::config(40))]

        /// Times a cyclic group, an algebra with a unit has orbits long enough to shuffle its pairs.
        #[test]
        fn shuffled_pairs_have_the_congruences_of_all_pairs(
            (size, order) in (3..6u16, 11..14u16),
            arities in testing::signatures(),
            seed: u64,
        ) {
            let (context, n) = (Context::new(), size * order);
            let arities = arities.into_iter().map(|arity| arity.min(2)).chain([2]).collect_vec();
            let factor = testing::algebra(size.into(), &arities, seed);
            let times = |f: &Operation| Operation::from_fn(f.name(), f.arity(), n.into(), &context, |xs| {
                let left = match xs.iter().map(|x| x / order).collect_vec()[..] {
                    [0, x] | [x, 0] => x,
                    ref arguments => f.apply(arguments),
                };
                left * order + xs.iter().sum::<u16>() % order
            });
            let operations = factor.operations().iter().map(times).try_collect().unwrap();
            let whole = Algebra::new(Labels::numbered(0, n.into()).unwrap(), operations).unwrap();
            let whole = testing::shuffled(&whole, seed);
            let pairs = (0..n).flat_map(|a| (0..a).map(move |b| (a, b)));
            let plain = pairs.map(|pair| congruence::generated(&whole, &[pair], &context).unwrap());
            let found = congruence::principal(&whole, &context).unwrap();
            prop_assert_eq!(BTreeSet::from_iter(found), plain.collect::<BTreeSet<_>>());
        }
    }
}
