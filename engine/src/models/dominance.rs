//! Detection of dominance from scratch, for states with many symmetries.
//!
//! A backtracking search over renamings, the identity first. One that maps every decision to a fact
//! is an automorphism, and prunes the rest by orbits as in McKay's canonical labelling, so a
//! symmetric group costs a polynomial. The worst case is exponential.

use super::decision::{Decision, Renaming};
use super::network::Network;
use super::propagation::Domains;
use super::set::{Set, is_single, least, members, only};
use crate::context::Context;
use crate::error::Result;

/// How the search below one renaming ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Exhausted,
    Automorphism,
    Dominated,
    OutOfSteps,
}

struct Automorphism {
    images: [u8; 64],
    moved: Set,
}

pub(super) struct Dominance<'a> {
    network: &'a Network,
    decisions: &'a [Decision],
    domains: &'a Domains,
    context: &'a Context,
    /// The symbols whose tables are finished, if the state is a leaf; otherwise none.
    finished: usize,
    limit: u64,
    automorphisms: Vec<Automorphism>,
    pub steps: u64,
    /// About how many steps it would have taken with no pruning.
    pub unpruned: u64,
}

impl<'a> Dominance<'a> {
    /// A test that gives up after `limit` steps. To be exact at a leaf, it must have no limit and
    /// be told how many tables are `finished`.
    pub fn new(
        (network, decisions, domains): (&'a Network, &'a [Decision], &'a Domains),
        finished: usize,
        limit: u64,
        context: &'a Context,
    ) -> Self {
        let (automorphisms, steps, unpruned) = (Vec::new(), 0, 0);
        Self {
            network,
            decisions,
            domains,
            context,
            finished,
            limit,
            automorphisms,
            steps,
            unpruned,
        }
    }

    /// Whether a renaming dominates the state; with `reverses`, also one that reverses arguments.
    pub fn is_dominated(&mut self, reverses: bool) -> Result<bool> {
        let mut outcome = self.follow(&mut Renaming::empty(false), 0, true)?;
        if reverses && outcome == Outcome::Exhausted {
            outcome = self.follow(&mut Renaming::empty(true), 0, false)?;
        }
        if outcome == Outcome::OutOfSteps {
            self.unpruned = u64::MAX;
        }
        Ok(outcome == Outcome::Dominated)
    }

    fn follow(&mut self, renaming: &mut Renaming, from: usize, identity: bool) -> Result<Outcome> {
        for (level, decision) in self.decisions.iter().enumerate().skip(from) {
            if renaming.len < usize::from(decision.named) {
                return self.branch(renaming, level, identity);
            }
            self.steps += 1;
            self.unpruned = self.unpruned.saturating_add(1);
            let image = renaming.apply(decision, self.network);
            let values = self.domains.of(image.unknown);
            if values & !image.earlier == 0 {
                return Ok(Outcome::Dominated);
            }
            if !is_single(values) || values & image.same == 0 {
                return Ok(Outcome::Exhausted);
            }
            if decision.is_fresh {
                renaming.push(least(values));
            }
        }
        Ok(if identity { Outcome::Exhausted } else { self.reached_end(renaming) })
    }

    /// Tries an image of the next element from each orbit of its predecessors' stabiliser.
    fn branch(&mut self, renaming: &mut Renaming, level: usize, identity: bool) -> Result<Outcome> {
        self.context.check()?;
        if self.steps > self.limit {
            return Ok(Outcome::OutOfSteps);
        }
        let (len, range, mut tried) = (renaming.len, renaming.range, 0);
        let (before, mut first_cost) = (self.unpruned, 0);
        for image in members(renaming.unused(self.network.size)) {
            if tried & only(image) != 0 {
                continue;
            }
            (renaming.len, renaming.range) = (len, range);
            renaming.push(image);
            let start = self.unpruned;
            match self.follow(renaming, level, identity && image == len)? {
                Outcome::Exhausted => {}
                Outcome::Automorphism if identity => {
                    self.unpruned = start.saturating_add(first_cost)
                }
                outcome => return Ok(outcome),
            }
            let cost = self.unpruned - start;
            if start == before {
                first_cost = cost;
            }
            let closed = self.close(tried | only(image), range);
            let skipped = u64::from((closed & !tried).count_ones() - 1);
            self.unpruned = self.unpruned.saturating_add(cost.saturating_mul(skipped));
            tried = closed;
        }
        Ok(Outcome::Exhausted)
    }

    /// The closure of a set under the known automorphisms that fix all of `fixed`.
    fn close(&self, mut set: Set, fixed: Set) -> Set {
        loop {
            let before = set;
            for automorphism in self.automorphisms.iter().filter(|a| a.moved & fixed == 0) {
                for x in members(set & automorphism.moved) {
                    set |= only(automorphism.images[x].into());
                }
            }
            if set == before {
                return set;
            }
        }
    }

    fn reached_end(&mut self, renaming: &mut Renaming) -> Outcome {
        let size = self.network.size;
        members(renaming.unused(size)).for_each(|image| renaming.push(image));
        // Other tables with the same decisions can only have been cut off as dominated.
        if !(0..self.finished).all(|symbol| self.preserves(renaming, symbol)) {
            return Outcome::Dominated;
        }
        if !renaming.reverses {
            let moved = (0..size).filter(|&x| renaming.at(x) != x).fold(0, |set, x| set | only(x));
            self.automorphisms.push(Automorphism { images: renaming.images, moved });
        }
        Outcome::Automorphism
    }

    fn preserves(&self, renaming: &Renaming, symbol: usize) -> bool {
        let (size, table) = (self.network.size, self.network.table(symbol));
        let mut arguments = vec![0; self.network.arities[symbol]];
        let is_function = !self.network.is_relation(symbol);
        table.iter().all(|&unknown| {
            let step = |offset, &x: &u16| offset * size + renaming.at(x.into());
            let xs = arguments.iter();
            let image =
                if renaming.reverses && is_function { xs.rfold(0, step) } else { xs.fold(0, step) };
            crate::algebra::next_tuple(&mut arguments, size);
            let value = least(self.domains.of(unknown));
            self.domains.of(table[image])
                == only(if is_function { renaming.at(value) } else { value })
        })
    }
}
