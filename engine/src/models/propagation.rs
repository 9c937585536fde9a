//! The values that each unknown may still take, and the inferences that narrow them.
//!
//! Once the arguments of a term are known, it is *linked* to its cell, and the two share their
//! values from then on. Once its value and all arguments but one are known, it *watches* the line of
//! cells that remain, and that argument loses each position which cannot hold the value (negative
//! propagation). Every change is on a trail, so that undoing costs no more than doing.

use super::ground::{Relation, Unknown};
use super::network::{Constraint, Index, Network};
use super::set::{Set, below, is_single, least, members, only};
use crate::context::Context;
use crate::error::Result;
use crate::theory::Comparison;

const NONE: u32 = u32::MAX;

/// A comparison waits while its operands have more choices of values than this.
const CHOICES: u64 = 1 << 10;

/// One narrowing of one unknown.
#[derive(Clone, Copy)]
pub(super) struct Change {
    pub unknown: Unknown,
    before: Set,
    pub after: Set,
}

/// An entry in the list of an unknown (a link to `target`), or in that of a line (a look-up with
/// the argument `target`).
#[derive(Clone, Copy)]
struct Watch {
    key: u32,
    next: u32,
    target: Unknown,
    value: Unknown,
}

/// A point to return to, at which all inferences had been drawn.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    changes: usize,
    watches: usize,
}

/// Methods that return an `Option` give `None` on a contradiction, after which only
/// [`Self::undo`] makes sense.
#[derive(Clone)]
pub(super) struct Domains {
    values: Vec<Set>,
    trail: Vec<Change>,
    /// How many changes have had their consequences drawn.
    revised: usize,
    heads: Vec<u32>,
    watches: Vec<Watch>,
    /// A measure of the time spent that is the same on every machine.
    pub work: u64,
}

impl Domains {
    /// What follows from the axioms alone, unless that is a contradiction.
    pub fn new(network: &Network, context: &Context) -> Result<Option<Self>> {
        let mut this = Self {
            values: vec![below(network.size); network.unknowns],
            trail: Vec::new(),
            revised: 0,
            heads: vec![NONE; network.keys],
            watches: Vec::new(),
            work: 0,
        };
        network.truths.iter().for_each(|&truth| this.values[truth as usize] = below(2));
        for x in 0..if network.size == 1 { network.unknowns } else { network.size } {
            if network.size == 1 && !is_single(this.values[x]) {
                continue;
            }
            this.values[x] = only(x % network.size);
            let after = this.values[x];
            this.trail.push(Change { unknown: x as Unknown, before: after, after });
        }
        for constraint in &network.constraints {
            context.check()?;
            if this.revise(network, constraint).is_none() {
                return Ok(None);
            }
        }
        let consistent = this.propagate(network, context)?;
        this.forget();
        Ok(consistent.then_some(this))
    }

    /// Makes the changes so far final.
    pub fn forget(&mut self) {
        (self.trail, self.revised) = (Vec::new(), 0);
    }

    #[inline]
    pub fn of(&self, unknown: Unknown) -> Set {
        self.values[unknown as usize]
    }

    pub fn changes(&self) -> &[Change] {
        &self.trail
    }

    pub fn mark(&self) -> Mark {
        Mark { changes: self.trail.len(), watches: self.watches.len() }
    }

    pub fn undo(&mut self, mark: Mark) {
        for change in self.trail[mark.changes..].iter().rev() {
            self.values[change.unknown as usize] = change.before;
        }
        for watch in self.watches[mark.watches..].iter().rev() {
            self.heads[watch.key as usize] = watch.next;
        }
        self.trail.truncate(mark.changes);
        self.watches.truncate(mark.watches);
        self.revised = mark.changes;
    }

    #[inline(always)]
    pub fn restrict(&mut self, unknown: Unknown, allowed: Set) -> Option<()> {
        let values = &mut self.values[unknown as usize];
        let (before, after) = (*values, *values & allowed);
        if after != before {
            if after == 0 {
                return None;
            }
            *values = after;
            self.trail.push(Change { unknown, before, after });
        }
        Some(())
    }

    /// Draws all inferences, and tells whether they are consistent.
    pub fn propagate(&mut self, network: &Network, context: &Context) -> Result<bool> {
        while let Some(&Change { unknown, after, .. }) = self.trail.get(self.revised) {
            self.revised += 1;
            if self.revised.is_multiple_of(256) {
                context.check()?;
            }
            // A later change to the same unknown stands for this one.
            if self.of(unknown) == after && self.narrowed(network, unknown, after).is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    #[inline(always)]
    fn narrowed(&mut self, network: &Network, unknown: Unknown, values: Set) -> Option<()> {
        self.work += 1;
        let mut next = self.heads[unknown as usize];
        while let Some(&link) = self.watches.get(next as usize) {
            self.restrict(link.target, values)?;
            next = link.next;
        }
        if is_single(values) {
            self.known(network, unknown, values)?;
        }
        if unknown < network.first_term {
            for &(key, position) in network.lines.of(unknown) {
                let mut next = self.heads[key as usize];
                while let Some(&watch) = self.watches.get(next as usize) {
                    let excluded = Set::from(self.of(watch.value) & values == 0) << position;
                    self.restrict(watch.target, !excluded)?;
                    next = watch.next;
                }
            }
        }
        self.revise_all(network, network.when_narrowed.of(unknown))
    }

    #[inline(always)]
    fn known(&mut self, network: &Network, unknown: Unknown, value: Set) -> Option<()> {
        let element = least(value) as u32;
        for &other in network.unequal.of(unknown) {
            self.restrict(other, !value)?;
        }
        for term in network.uses.of(unknown) {
            let (base, others) = (term.base + element * term.stride, self.of(term.other.unknown));
            if is_single(others) {
                let cell = base + least(others) as u32 * term.other.stride;
                self.link(network.cells[cell as usize], term.value)?;
            } else if is_single(self.of(term.value)) {
                self.watch_line(network, base, term.other, term.value)?;
            }
        }
        for term in network.sources.of(unknown) {
            let [first, second] = term.indices;
            let (fixed, open) = match term.indices.map(|index| is_single(self.of(index.unknown))) {
                [true, false] => (first, second),
                [false, true] => (second, first),
                _ => continue,
            };
            let base = term.base + least(self.of(fixed.unknown)) as u32 * fixed.stride;
            self.watch_line(network, base, open, unknown)?;
        }
        self.revise_all(network, network.when_known.of(unknown))
    }

    #[inline(always)]
    fn link(&mut self, x: Unknown, y: Unknown) -> Option<()> {
        let (xs, ys) = (self.of(x), self.of(y));
        if xs != ys {
            self.restrict(x, ys)?;
            self.restrict(y, xs)?;
        }
        if !is_single(xs & ys) && x != y {
            self.watch(x, y, 0);
            self.watch(y, x, 0);
        }
        Some(())
    }

    #[inline(always)]
    fn watch(&mut self, key: u32, target: Unknown, value: Unknown) {
        let next = std::mem::replace(&mut self.heads[key as usize], self.watches.len() as u32);
        self.watches.push(Watch { key, next, target, value });
    }

    #[inline(always)]
    fn watch_line(
        &mut self,
        network: &Network,
        base: u32,
        at: Index,
        value: Unknown,
    ) -> Option<()> {
        if !self.filter(network, base, at, value)? {
            self.watch(network.line_keys[at.stride as usize] + base, at.unknown, value);
        }
        Some(())
    }

    /// Keeps the positions in a line that can hold the value. Tells whether there is no more to
    /// learn from the line.
    #[inline(always)]
    fn filter(&mut self, network: &Network, base: u32, at: Index, value: Unknown) -> Option<bool> {
        let (wanted, mut kept, mut found) = (self.of(value), 0, 0);
        for position in members(self.of(at.unknown)) {
            let values = self.of(network.cells[base as usize + position * at.stride as usize]);
            let fits = Set::from(values & wanted != 0);
            kept |= fits << position;
            found |= values & fits.wrapping_neg();
        }
        self.restrict(at.unknown, kept)?;
        Some(is_single(found) || is_single(kept))
    }

    #[inline(always)]
    fn revise_all(&mut self, network: &Network, constraints: &[u32]) -> Option<()> {
        constraints.iter().try_for_each(|&c| self.revise(network, &network.constraints[c as usize]))
    }

    fn revise(&mut self, network: &Network, constraint: &Constraint) -> Option<()> {
        self.work += 1;
        match constraint {
            Constraint::Clause(relations) => self.revise_clause(relations),
            Constraint::Comparison { rule, operands, value } => {
                self.revise_comparison(rule, operands, *value, network.size)
            }
            &Constraint::LookUp { mut base, ref indices, value } => {
                let mut open = None;
                for &index in indices {
                    let values = self.of(index.unknown);
                    if is_single(values) {
                        base += least(values) as u32 * index.stride;
                    } else if open.replace(index).is_some() {
                        return Some(());
                    }
                }
                match open {
                    Some(index) => self.filter(network, base, index, value).map(drop),
                    None => self.link(network.cells[base as usize], value),
                }
            }
        }
    }

    /// Tries every choice of values for the operands, and keeps the values that occur in a fitting one.
    #[inline(never)]
    fn revise_comparison(
        &mut self,
        rule: &Comparison,
        operands: &[Unknown],
        value: Unknown,
        size: usize,
    ) -> Option<()> {
        let counts = operands.iter().map(|&x| u64::from(self.of(x).count_ones()));
        let choices = counts.fold(1, u64::saturating_mul);
        if choices > CHOICES {
            return Some(());
        }
        self.work += choices;
        // The least member of each of these sets is the operand's present value.
        let mut untried: Vec<Set> = operands.iter().map(|&x| self.of(x)).collect();
        let (mut fitting, mut truths) = (vec![0; operands.len()], 0);
        for _ in 0..choices {
            let truth = only(rule.holds(&|at| least(untried[at]), size).into()) & self.of(value);
            if truth != 0 {
                truths |= truth;
                fitting.iter_mut().zip(&untried).for_each(|(set, &left)| *set |= only(least(left)));
            }
            for (left, &x) in untried.iter_mut().zip(operands) {
                *left &= *left - 1;
                if *left != 0 {
                    break;
                }
                *left = self.of(x);
            }
        }
        self.restrict(value, truths)?;
        operands.iter().zip(fitting).try_for_each(|(&x, set)| self.restrict(x, set))
    }

    fn revise_clause(&mut self, relations: &[Relation]) -> Option<()> {
        let mut open = None;
        for relation in relations {
            let [xs, ys] = relation.sides.map(|side| self.of(side));
            let decided = xs & ys == 0 || is_single(xs | ys);
            if decided && (xs == ys) == relation.equal
                || !decided && open.replace(relation).is_some()
            {
                return Some(());
            }
        }
        let &Relation { sides: [x, y], equal } = open?;
        match (self.of(x), self.of(y)) {
            _ if equal => self.link(x, y),
            (xs, _) if is_single(xs) => self.restrict(y, !xs),
            (_, ys) if is_single(ys) => self.restrict(x, !ys),
            _ => Some(()),
        }
    }
}
