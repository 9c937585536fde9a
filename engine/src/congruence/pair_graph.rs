//! Many principal congruences at once, by one depth-first search of the graph whose vertices are
//! the pairs of elements and whose edges apply a translation.
//!
//! An edge from `p` to `q` shows that `Cg(q) <= Cg(p)`. So a strongly connected component has one
//! congruence, and a pair is settled as soon as the congruence of a successor relates it, which is
//! how nearly all pairs end after a few reads. A component that is left over takes the join of its
//! successors, and Freese's algorithm only if that is too small.
//!
//! Edges are needed for speed alone, since Freese's algorithm answers for all translations. The
//! search therefore follows just the few that it has found active. It needs four bytes a pair.

use std::cmp::Reverse;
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
    let translations = Translations::of(algebra, context)?;
    let orbits = &Orbits::of(&translations, context)?;
    let mut search = Search {
        freese: Freese::new(translations),
        orbits,
        rng: fastrand::Rng::with_seed(0),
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
    let mut found = search.pool.entries;
    found.sort_unstable_by(|a, b| a.key().cmp(&b.key()));
    let principal = |Entry { congruence, pair, is_join, .. }| {
        Some(Principal { congruence, pair: pair?, is_join })
    };
    Ok(found.into_iter().filter_map(principal).collect())
}

/// The state of a pair is this, or `OPEN` plus its place on the stack, or its congruence's number.
const UNSEEN: u32 = 0;
const OPEN: u32 = 1 << 31;

#[inline]
fn is_solved(state: u32) -> bool {
    state != UNSEEN && state < OPEN
}

/// How many pairs for each element may be open before the last is solved by other means.
const PATIENCE: usize = 2;

/// Gabow's path-based search for components.
struct Search<'a> {
    freese: Freese<'a>,
    orbits: &'a Orbits,
    /// It decides how soon a pair is settled, never how.
    rng: fastrand::Rng,
    /// Scratch for [`Self::wander`].
    mates: Vec<Element>,
    /// The active translations, with those that often settle a pair drifting to the front.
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
            if !is_too_deep && let Some(map) = self.freese.active().get(*edge as usize) {
                *edge += 1;
                let Some(successor) = image(map, pair) else { continue };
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

    /// The congruence of a pair, if it is that of a solved successor.
    #[inline]
    fn inherit(&mut self, pair: Pair) -> Option<u32> {
        let active = self.freese.active();
        self.order.extend(self.order.len()..active.len());
        for place in 0..active.len() {
            let Some(successor) = image(&active[self.order[place]], pair) else { continue };
            let state = self.states[index(successor)];
            if is_solved(state) && self.pool.relates(state, pair) {
                self.order.swap(place, place / 2);
                return Some(state);
            }
        }
        None
    }

    /// Looks for a solved pair with the same congruence by a random walk in the block of a leader.
    /// In a large orbit that is far cheaper than going through the component, which holds a
    /// translate of the pair for every element of the orbit.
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
        let successors = self.freese.active().iter().filter_map(move |map| image(map, pair));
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

impl Entry {
    fn key(&self) -> (Reverse<usize>, &Partition) {
        (Reverse(self.blocks), &self.congruence)
    }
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
