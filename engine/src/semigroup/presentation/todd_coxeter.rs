//! The right Cayley graph of a presented monoid or group, by Todd and Coxeter's method in the form
//! of Haselgrove, Leech and Trotter.
//!
//! Nodes stand for words, and node 0 for the empty one. Each node in turn has every relation traced
//! from it, with new nodes where edges are missing. If the two sides end at different nodes, these
//! *coincide*, and are merged. An edge into a merged node is left as it is, and forwarded when it is
//! next followed. Whenever the graph has doubled, a *lookahead* traces from all later nodes without
//! making new ones. The method ends just when the monoid is finite, and no bound on its cost exists.

use itertools::Itertools;

use super::Letters;
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::limits;
use crate::semigroup::graphs::NONE;

/// A row starts with the node that it was merged into, or itself, and then its `SETTLED` bits.
const HEAD: usize = 2;

/// The place of the bits of the long periodic relations that are known to hold at a node.
const SETTLED: usize = 1;

/// A periodic relation of this length is traced once for each cycle, and not from each node.
const LONG: usize = 24;

/// The number of nodes at the first lookahead.
const FIRST_LOOKAHEAD: usize = 1 << 20;

/// For each element in turn, its product with each of `count` letters.
pub(super) fn monoid(
    count: usize,
    relations: &[[Letters; 2]],
    context: &Context,
) -> Result<Vec<u32>> {
    Graph::new(count, Vec::new(), context).enumerate(relations.to_vec())
}

/// The same for a group, where the letters are `count` generators and then their inverses.
pub(super) fn group(
    count: usize,
    relations: &[[Letters; 2]],
    context: &Context,
) -> Result<Vec<u32>> {
    let inverses = (count as u32..2 * count as u32).chain(0..count as u32).collect_vec();
    let relator = |[u, v]: &[Letters; 2]| {
        let mut word = Vec::new();
        for letter in u.iter().copied().chain(v.iter().rev().map(|&g| inverses[g as usize])) {
            if word.pop_if(|last| *last == inverses[letter as usize]).is_none() {
                word.push(letter);
            }
        }
        [word, Vec::new()]
    };
    let relators = relations.iter().map(relator).collect();
    Graph::new(2 * count, inverses, context).enumerate(relators)
}

struct Relation {
    /// The longer side, and the shorter.
    sides: [Letters; 2],
    /// Its bit among the `SETTLED`, or 0.
    bit: u32,
    /// If it has a bit, the length of a word that both sides are powers of.
    period: usize,
}

impl Relation {
    /// The relations that say something, the shortest first.
    fn prepare(relations: Vec<[Letters; 2]>) -> Vec<Self> {
        let mut bits = (0..u32::BITS).map(|bit| 1 << bit);
        let prepare = |mut sides: [Letters; 2]| {
            sides.sort_by_key(|word| std::cmp::Reverse(word.len()));
            let [u, v] = &sides;
            let is_period = |&period: &usize| {
                [u, v].iter().all(|word| {
                    word.len().is_multiple_of(period)
                        && word.chunks(period).all(|x| *x == u[..period])
                })
            };
            let period = (1..=u.len() / 2).find(is_period).filter(|_| u.len() >= LONG);
            let bit = period.and_then(|_| bits.next()).unwrap_or(0);
            Self { sides, bit, period: period.unwrap_or(0) }
        };
        let relations = relations.into_iter().filter(|[u, v]| u != v);
        relations.sorted_by_key(|[u, v]| u.len() + v.len()).map(prepare).collect()
    }
}

struct Graph<'a> {
    width: usize,
    rows: Vec<u32>,
    /// For a group, the inverse of each letter. Every edge then has its reverse.
    inverses: Vec<u32>,
    nodes: usize,
    merged: usize,
    coincidences: Vec<[u32; 2]>,
    context: &'a Context,
}

impl<'a> Graph<'a> {
    fn new(count: usize, inverses: Vec<u32>, context: &'a Context) -> Self {
        let (rows, coincidences) = Default::default();
        Self { width: HEAD + count, rows, inverses, nodes: 0, merged: 0, coincidences, context }
    }

    fn enumerate(mut self, relations: Vec<[Letters; 2]>) -> Result<Vec<u32>> {
        self.close(&Relation::prepare(relations)).map_err(|error| {
            if error.kind() == ErrorKind::Interrupted {
                return error;
            }
            let words = self.nodes - self.merged;
            let message =
                format!("the presentation has not closed at {words} words: {}", error.message());
            Error::new(error.kind(), message).with_hint(
                "it may well present something infinite, so see whether a relation is missing",
            )
        })?;
        self.compact(0)?;
        self.context.reserve::<u32>(self.rows.len(), "the Cayley graph")?;
        Ok(self.rows.chunks(self.width).flat_map(|row| &row[HEAD..]).copied().collect())
    }

    fn close(&mut self, relations: &[Relation]) -> Result<()> {
        let task = self.context.task("tracing the relations from each word", None);
        let (mut next, mut lookahead) = (self.add_node()?, FIRST_LOOKAHEAD);
        while (next as usize) < self.nodes {
            self.trace::<true>(next, relations)?;
            for letter in 0..(self.width - HEAD) as u32 {
                if self.is_live(next) && self.follow(next, letter) == NONE {
                    self.define(next, letter)?;
                }
            }
            next += 1;
            if next % 1024 == 0 {
                task.advance(1024);
            }
            if self.nodes - self.merged > lookahead {
                (next..self.nodes as u32).try_for_each(|x| self.trace::<false>(x, relations))?;
                lookahead = lookahead.max(2 * (self.nodes - self.merged));
            }
            if self.merged > FIRST_LOOKAHEAD.max(self.nodes / 2) {
                next = self.compact(next)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn place(&self, x: u32, letter: u32) -> usize {
        x as usize * self.width + HEAD + letter as usize
    }

    #[inline]
    fn is_live(&self, x: u32) -> bool {
        self.rows[x as usize * self.width] == x
    }

    /// The live node that `x` was merged into.
    #[inline]
    fn find(&mut self, mut x: u32) -> u32 {
        while !self.is_live(x) {
            let place = x as usize * self.width;
            x = self.rows[self.rows[place] as usize * self.width];
            self.rows[place] = x;
        }
        x
    }

    /// The live end of an edge, or `NONE`.
    #[inline]
    fn follow(&mut self, x: u32, letter: u32) -> u32 {
        let place = self.place(x, letter);
        let y = self.rows[place];
        if y != NONE && !self.is_live(y) {
            self.rows[place] = self.find(y);
        }
        self.rows[place]
    }

    fn add_node(&mut self) -> Result<u32> {
        if self.rows.capacity() - self.rows.len() < self.width {
            let more = (self.nodes / 4 + 64).min(limits::ENUMERATED - self.nodes) * self.width;
            if more == 0 {
                return Err(Error::new(ErrorKind::Limit, "that is the limit"));
            }
            self.context.reserve::<u32>(more, "room for more")?;
            self.rows.reserve_exact(more);
        }
        self.rows.extend([self.nodes as u32, 0]);
        self.rows.resize(self.rows.len() + self.width - HEAD, NONE);
        self.nodes += 1;
        Ok(self.nodes as u32 - 1)
    }

    #[inline]
    fn link(&mut self, x: u32, letter: u32, y: u32) {
        let place = self.place(x, letter);
        self.rows[place] = y;
        if let Some(&inverse) = self.inverses.get(letter as usize) {
            let place = self.place(y, inverse);
            self.rows[place] = x;
        }
    }

    fn define(&mut self, x: u32, letter: u32) -> Result<u32> {
        let y = self.add_node()?;
        self.link(x, letter, y);
        Ok(y)
    }

    /// Makes the relations hold at a node. Unless it `DEFINES`, only those that need no new node.
    #[inline]
    fn trace<const DEFINES: bool>(&mut self, x: u32, relations: &[Relation]) -> Result<()> {
        self.context.check()?;
        for relation in relations {
            if !self.is_live(x) {
                break;
            }
            if self.rows[x as usize * self.width + SETTLED] & relation.bit != 0 {
                continue;
            }
            let holds = match self.inverses.is_empty() {
                true => self.trace_sides::<DEFINES>(x, &relation.sides)?,
                false => self.trace_relator::<DEFINES>(x, &relation.sides[0])?,
            };
            if holds && relation.bit != 0 {
                self.settle(x, relation);
            }
        }
        Ok(())
    }

    /// The end of a word from `x`, if it has one.
    #[inline]
    fn walk<const DEFINES: bool>(&mut self, mut x: u32, word: &[u32]) -> Result<Option<u32>> {
        for &letter in word {
            x = match self.follow(x, letter) {
                NONE if DEFINES => self.define(x, letter)?,
                NONE => return Ok(None),
                y => y,
            };
        }
        Ok(Some(x))
    }

    /// Makes two words lead from `x` to one node, and says whether it could.
    #[inline]
    fn trace_sides<const DEFINES: bool>(&mut self, x: u32, [u, v]: &[Letters; 2]) -> Result<bool> {
        let (u, a) = (&u[..u.len() - 1], u[u.len() - 1]);
        let Some(p) = self.walk::<DEFINES>(x, u)? else { return Ok(false) };
        let end = match v.split_last() {
            None => x,
            Some((&b, v)) => {
                let Some(q) = self.walk::<DEFINES>(x, v)? else { return Ok(false) };
                match (self.follow(q, b), self.follow(p, a)) {
                    (NONE, NONE) if DEFINES => self.define(q, b)?,
                    (NONE, NONE) => return Ok(false),
                    (NONE, end) => {
                        self.link(q, b, end);
                        end
                    }
                    (end, _) => end,
                }
            }
        };
        match self.follow(p, a) {
            NONE => self.link(p, a, end),
            other if other != end => self.merge(other, end)?,
            _ => {}
        }
        Ok(true)
    }

    /// Makes a word lead from `x` back to `x` in a group, by following it from both ends.
    #[inline]
    fn trace_relator<const DEFINES: bool>(&mut self, x: u32, mut word: &[u32]) -> Result<bool> {
        let (mut front, mut back) = (x, x);
        loop {
            while let [letter, rest @ ..] = word
                && let y = self.follow(front, *letter)
                && y != NONE
            {
                (front, word) = (y, rest);
            }
            while let [rest @ .., letter] = word
                && let y = self.follow(back, self.inverses[*letter as usize])
                && y != NONE
            {
                (back, word) = (y, rest);
            }
            match *word {
                [] if front != back => self.merge(front, back)?,
                [] => {}
                [letter] => self.link(front, letter, back),
                [letter, ..] if DEFINES => {
                    self.define(front, letter)?;
                    continue;
                }
                _ => return Ok(false),
            }
            return Ok(true);
        }
    }

    /// Where `w^m = w^n` holds at `x`, it holds at `x w` too, and so on along the path.
    fn settle(&mut self, x: u32, relation: &Relation) {
        let mut x = self.find(x);
        for period in relation.sides[0].chunks(relation.period) {
            self.rows[x as usize * self.width + SETTLED] |= relation.bit;
            x = period.iter().fold(x, |x, &letter| self.follow(x, letter));
        }
    }

    /// Merges two nodes, and all that must follow. The earlier node of each pair lives on.
    fn merge(&mut self, x: u32, y: u32) -> Result<()> {
        self.coincidences.push([x, y]);
        while let Some(pair) = self.coincidences.pop() {
            let [x, y] = pair.map(|x| self.find(x));
            if x == y {
                continue;
            }
            self.context.check()?;
            let [kept, lost] = [x.min(y), x.max(y)].map(|x| x as usize * self.width);
            self.rows[lost] = x.min(y);
            self.rows[kept + SETTLED] |= self.rows[lost + SETTLED];
            self.merged += 1;
            for column in HEAD..self.width {
                match [self.rows[kept + column], self.rows[lost + column]] {
                    [NONE, end] => self.rows[kept + column] = end,
                    [one, other] if other == NONE || one == other => {}
                    ends => self.coincidences.push(ends),
                }
            }
        }
        Ok(())
    }

    /// Drops the merged nodes, and returns the number of those before `next` that are left.
    fn compact(&mut self, next: u32) -> Result<u32> {
        self.context.reserve::<u32>(self.nodes, "room for more")?;
        let (mut numbers, mut live, mut before) = (Vec::with_capacity(self.nodes), 0, 0);
        for x in 0..self.nodes as u32 {
            let parent = self.rows[x as usize * self.width];
            numbers.push(if parent == x { live } else { numbers[parent as usize] });
            live += u32::from(parent == x);
            before += u32::from(parent == x && x < next);
        }
        for (x, &number) in numbers.iter().enumerate() {
            self.context.check()?;
            if self.is_live(x as u32) {
                let (from, to) = (x * self.width, number as usize * self.width);
                self.rows.copy_within(from..from + self.width, to);
                self.rows[to] = number;
                for end in self.rows[to + HEAD..to + self.width].iter_mut().filter(|x| **x != NONE)
                {
                    *end = numbers[*end as usize];
                }
            }
        }
        (self.nodes, self.merged) = (live as usize, 0);
        self.rows.truncate(self.nodes * self.width);
        Ok(before)
    }
}
