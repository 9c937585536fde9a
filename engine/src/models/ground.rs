//! Grounding: every instance of every clause, over one shared graph of ground terms.
//!
//! Terms that an identity makes equal become one *unknown* (union-find and congruence closure), so
//! commutativity halves a table, and the two sides of associativity are a single unknown. The cost
//! is the number of instances times their length.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::clauses::{Clause, Clauses, FALSE, Kind};
use crate::algebra::next_tuple;
use crate::context::Context;
use crate::error::Result;
use crate::term::Term;

/// An unknown. The first ones are the elements, each known to be itself; then come the cells of
/// the tables, and then the deeper terms. A truth value is 0 or 1, and the element 0 serves as "false".
pub(super) type Unknown = u32;

/// An equation between unknowns, or its denial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Relation {
    pub sides: [Unknown; 2],
    pub equal: bool,
}

/// A theory at one size.
pub(super) struct Ground {
    pub size: usize,
    pub arities: Vec<usize>,
    pub kinds: Vec<Kind>,
    pub operations: usize,
    /// Where the table of each symbol starts among the cells, and where the last one ends.
    pub starts: Vec<usize>,
    /// The unknown in each cell.
    pub cells: Vec<Unknown>,
    pub unknowns: usize,
    /// Records of a symbol, a value and the arguments, one after the other.
    terms: Vec<u32>,
    pub clauses: Vec<Box<[Relation]>>,
}

impl Ground {
    pub fn new(clauses: &Clauses, size: usize, context: &Context) -> Result<Self> {
        super::limits::check(clauses, size, context)?;
        let mut starts = vec![0];
        for symbol in 0..clauses.arities.len() {
            starts.push(starts[symbol] + clauses.cells(symbol, size));
        }
        let unknowns = size + starts[clauses.arities.len()];
        let cells = (size as Unknown..unknowns as Unknown).collect();
        let (arities, operations, terms) = (clauses.arities.clone(), clauses.operations, vec![]);
        let mut grounder = Grounder {
            commutes: vec![false; arities.len()],
            ground: Self {
                size,
                arities,
                kinds: clauses.kinds.clone(),
                operations,
                starts,
                cells,
                unknowns,
                terms,
                clauses: Vec::new(),
            },
            parents: (0..unknowns as Unknown).collect(),
            slots: vec![VACANT; 1024],
            stored: 0,
            stack: Vec::new(),
            merged: false,
        };
        // Short identities come first, since they shorten the instances of the others.
        let (mut identities, others): (Vec<&Clause>, Vec<&Clause>) =
            clauses.clauses.iter().partition(|c| matches!(&c.literals[..], [l] if l.equal));
        identities.sort_by_key(|clause| clause.length());
        for clause in identities.into_iter().chain(others) {
            grounder.instantiate(clause, context)?;
        }
        grounder.close(context)?;
        grounder.finish(context)
    }

    /// The symbol, value and arguments of each term that is not a cell.
    pub fn terms(&self) -> impl Iterator<Item = (usize, Unknown, &[Unknown])> {
        records(&self.terms, &self.arities)
    }
}

fn records<'a>(
    mut terms: &'a [u32],
    arities: &'a [usize],
) -> impl Iterator<Item = (usize, Unknown, &'a [Unknown])> {
    std::iter::from_fn(move || {
        let symbol = *terms.first()? as usize;
        let record = terms.split_off(..2 + arities[symbol])?;
        Some((symbol, record[1], &record[2..]))
    })
}

const VACANT: u32 = u32::MAX;

struct Grounder {
    ground: Ground,
    /// Union-find; the root of a class is its least member.
    parents: Vec<Unknown>,
    commutes: Vec<bool>,
    /// The offsets of the terms' records, by the hash of symbol and arguments.
    slots: Vec<u32>,
    stored: usize,
    /// The arguments of the terms being built.
    stack: Vec<Unknown>,
    merged: bool,
}

impl Grounder {
    fn find(&mut self, mut x: Unknown) -> Unknown {
        while self.parents[x as usize] != x {
            let grandparent = self.parents[self.parents[x as usize] as usize];
            self.parents[x as usize] = grandparent;
            x = grandparent;
        }
        x
    }

    fn merge(&mut self, x: Unknown, y: Unknown) {
        let (x, y) = (self.find(x), self.find(y));
        if x == y {
        } else if x.max(y) as usize >= self.ground.size {
            self.parents[x.max(y) as usize] = x.min(y);
            self.merged = true;
        } else if self.ground.clauses.last().is_none_or(|clause| !clause.is_empty()) {
            self.ground.clauses.push(Box::default());
        }
    }

    fn instantiate(&mut self, clause: &Clause, context: &Context) -> Result<()> {
        let mut values = vec![0; clause.variables];
        let mut relations = Vec::new();
        loop {
            context.check()?;
            relations.clear();
            for literal in &clause.literals {
                let sides = literal.sides.each_ref().map(|side| self.evaluate(side, &values));
                relations.push(Relation { sides, equal: literal.equal });
            }
            self.require(&mut relations);
            if !next_tuple(&mut values, self.ground.size) {
                break;
            }
        }
        if clause.variables == 2 {
            self.note_commutativity();
        }
        Ok(())
    }

    fn note_commutativity(&mut self) {
        let n = self.ground.size;
        for symbol in 0..self.commutes.len() {
            let first = n + self.ground.starts[symbol];
            let binary =
                self.ground.arities[symbol] == 2 && self.ground.kinds[symbol] == Kind::Function;
            let mut at = |x, y| self.find((first + x * n + y) as Unknown);
            let commutes = binary && (0..n).all(|x| (0..x).all(|y| at(x, y) == at(y, x)));
            self.commutes[symbol] = commutes;
        }
    }

    /// Adds a ground clause, less what is plainly true or false in it.
    fn require(&mut self, relations: &mut Vec<Relation>) {
        let mut holds = false;
        relations.retain_mut(|relation| {
            let [x, y] = relation.sides.map(|side| self.find(side));
            relation.sides = [x.min(y), x.max(y)];
            let plain = x == y || (x.max(y) as usize) < self.ground.size;
            holds |= plain && (x == y) == relation.equal;
            !plain
        });
        relations.sort_unstable();
        relations.dedup();
        match relations[..] {
            _ if holds || relations.windows(2).any(|pair| pair[0].sides == pair[1].sides) => {}
            [Relation { sides: [x, y], equal: true }] => self.merge(x, y),
            _ => self.ground.clauses.push(relations[..].into()),
        }
    }

    fn evaluate(&mut self, term: &Term, values: &[u16]) -> Unknown {
        match term {
            Term::Variable(x) => values[*x].into(),
            Term::Apply(FALSE, _) => 0,
            Term::Apply(symbol, arguments) => {
                for argument in arguments.iter() {
                    let value = self.evaluate(argument, values);
                    self.stack.push(value);
                }
                self.apply(*symbol, None)
            }
        }
    }

    /// The unknown for a symbol applied to the top of the stack. A new term takes `value`, if given.
    fn apply(&mut self, symbol: usize, value: Option<Unknown>) -> Unknown {
        let (size, bottom) = (self.ground.size, self.stack.len() - self.ground.arities[symbol]);
        if self.commutes[symbol] && self.stack[bottom] > self.stack[bottom + 1] {
            self.stack.swap(bottom, bottom + 1);
        }
        let arguments = &self.stack[bottom..];
        let is_cell = arguments.iter().all(|&x| (x as usize) < size);
        let comparison =
            if let Kind::Comparison(it) = &self.ground.kinds[symbol] { Some(it) } else { None };
        // With one element there is no unknown 1 to serve as "true".
        let unknown = if let Some(comparison) = comparison.filter(|_| is_cell && size > 1) {
            comparison.holds(&|at| arguments[at] as usize, size).into()
        } else if is_cell && comparison.is_none() {
            let cell = arguments.iter().fold(0, |cell, &x| cell * size + x as usize);
            self.ground.cells[self.ground.starts[symbol] + cell]
        } else {
            let slot = self.slot(symbol, arguments);
            if self.slots[slot] == VACANT {
                let value = value.unwrap_or_else(|| {
                    self.parents.push(self.parents.len() as Unknown);
                    self.parents.len() as Unknown - 1
                });
                self.slots[slot] = self.ground.terms.len() as u32;
                self.ground.terms.extend([symbol as u32, value]);
                self.ground.terms.extend_from_slice(arguments);
                self.stored += 1;
            }
            self.ground.terms[self.slots[slot] as usize + 1]
        };
        self.stack.truncate(bottom);
        if 2 * self.stored > self.slots.len() {
            self.grow();
        }
        self.find(unknown)
    }

    /// The slot that holds this term, or else the one that would.
    fn slot(&self, symbol: usize, arguments: &[Unknown]) -> usize {
        let hash =
            arguments.iter().fold(symbol as u64, |hash, x| FxBuildHasher.hash_one((hash, x)));
        let mut slot = hash as usize;
        loop {
            slot &= self.slots.len() - 1;
            match self.ground.terms.get(self.slots[slot] as usize..) {
                Some(r) if r[0] as usize != symbol || !r[2..].iter().zip(arguments).all(same) => {}
                _ => return slot,
            }
            slot += 1;
        }
    }

    fn grow(&mut self) {
        self.slots = vec![VACANT; 4 * self.slots.len()];
        let mut offset = 0;
        for (symbol, _, arguments) in self.ground.terms() {
            let slot = self.slot(symbol, arguments);
            self.slots[slot] = offset;
            offset += 2 + arguments.len() as u32;
        }
    }

    /// Congruence closure. Any round would do as the last, since what is not merged here is left to
    /// propagation.
    fn close(&mut self, context: &Context) -> Result<()> {
        let arities = self.ground.arities.clone();
        for _ in 0..4 {
            if !std::mem::take(&mut self.merged) {
                break;
            }
            self.note_commutativity();
            let terms = std::mem::take(&mut self.ground.terms);
            self.slots.fill(VACANT);
            self.stored = 0;
            for (symbol, value, arguments) in records(&terms, &arities) {
                context.check()?;
                for &argument in arguments {
                    let argument = self.find(argument);
                    self.stack.push(argument);
                }
                let twin = self.apply(symbol, Some(value));
                self.merge(twin, value);
            }
            for clause in std::mem::take(&mut self.ground.clauses) {
                context.check()?;
                self.require(&mut clause.into_vec());
            }
        }
        Ok(())
    }

    /// Numbers the classes from zero, and drops the clauses that are repeated.
    fn finish(self, context: &Context) -> Result<Ground> {
        let Self { mut ground, parents: mut numbers, .. } = self;
        ground.unknowns = 0;
        for x in 0..numbers.len() {
            let parent = numbers[x] as usize;
            numbers[x] = if parent == x { ground.unknowns as Unknown } else { numbers[parent] };
            ground.unknowns += usize::from(parent == x);
        }
        let renumber = |x: &mut Unknown| *x = numbers[*x as usize];
        ground.cells.iter_mut().for_each(renumber);
        let mut rest = &mut ground.terms[..];
        while let Some(&mut symbol) = rest.split_off_first_mut() {
            context.check()?;
            let record = rest.split_off_mut(..=ground.arities[symbol as usize]);
            record.into_iter().flatten().for_each(renumber);
        }
        ground.clauses.iter_mut().flatten().flat_map(|r| &mut r.sides).for_each(renumber);
        let mut seen = FxHashSet::with_capacity_and_hasher(ground.clauses.len(), FxBuildHasher);
        let mut is_new = Vec::new();
        for clause in &ground.clauses {
            context.check()?;
            is_new.push(seen.insert(clause));
        }
        let mut is_new = is_new.into_iter();
        ground.clauses.retain(|_| is_new.next() == Some(true));
        Ok(ground)
    }
}

fn same((x, y): (&Unknown, &Unknown)) -> bool {
    x == y
}
