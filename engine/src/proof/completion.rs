//! The loop of completion. It takes the lightest waiting equation, rewrites it, and makes it a rule
//! if it is new. Older rules that it rewrites go back to wait, and its critical pairs join them.
//!
//! As in the prover Waldmeister, a waiting pair is stored as its two parents and a position, and is
//! dropped if a parent has been rewritten meanwhile.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::flat::{self, Flat, LONGEST, Matcher, Node, Renumbering, VARIABLES};
use super::overlap::Overlap;
use super::redundancy::Redundancy;
use super::rewrite::{First, Rule, Rules, Scratch};
use super::weight::Weight;
use crate::context::Context;
use crate::error::Result;

/// The most waiting pairs. Beyond that, the heavier half is dropped.
const WAITING: usize = 1 << 22;

/// A chain of equalities, in which a step cites an equation by its number.
pub(super) struct Derivation {
    pub terms: Vec<Vec<Node>>,
    pub reasons: Vec<u32>,
}

impl Derivation {
    pub fn of(s: &Flat, t: &Flat, reason: u32) -> Self {
        Self { terms: vec![s.to_vec(), t.to_vec()], reasons: vec![reason] }
    }

    pub fn ends(&self) -> [&Flat; 2] {
        [&self.terms[0], &self.terms[self.terms.len() - 1]]
    }

    fn reverse(&mut self) {
        self.terms.reverse();
        self.reasons.reverse();
    }

    /// Goes on from the last term to its normal form.
    pub fn normalise_end(&mut self, rules: &Rules, first: First) -> Option<()> {
        for (term, reason) in rules.steps(self.ends()[1], first)? {
            self.terms.push(term);
            self.reasons.push(reason);
        }
        Some(())
    }

    /// The chain from one term down to its normal form and up to another, if they have the same.
    pub fn joining(s: &Flat, t: &Flat, rules: &Rules, first: First) -> Option<Self> {
        let [mut down, mut up] =
            [s, t].map(|side| Self { terms: vec![side.to_vec()], reasons: vec![] });
        down.normalise_end(rules, first)?;
        up.normalise_end(rules, first)?;
        (down.ends()[1] == up.ends()[1]).then_some(())?;
        down.terms.extend(up.terms.into_iter().rev().skip(1));
        down.reasons.extend(up.reasons.into_iter().rev());
        Some(down)
    }
}

struct Fact {
    /// `None` for an equation that was given.
    derivation: Option<Derivation>,
    /// How many critical pairs deep it lies.
    depth: u32,
    /// Whether it is among the [active](Completion::active) ones.
    is_active: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Waiting {
    Equation(u32),
    Pair { outer: u32, inner: u32, at: u16 },
}

pub(super) struct Completion {
    pub rules: Rules,
    /// What is known of each equation. The given ones come first.
    facts: Vec<Fact>,
    /// The equations whose critical pairs are formed.
    pub active: Vec<u32>,
    waiting: BinaryHeap<Reverse<(u32, Waiting)>>,
    redundancy: Redundancy,
    longest: usize,
    weight: Weight,
}

impl Completion {
    pub fn new(given: &[[Vec<Node>; 2]], weight: Weight) -> Self {
        let longest =
            given.iter().flatten().map(|side| 2 * side.len()).fold(LONGEST / 4, usize::max);
        let mut this = Self {
            rules: Rules::new(),
            facts: Vec::new(),
            active: Vec::new(),
            waiting: BinaryHeap::new(),
            redundancy: Redundancy::default(),
            longest: longest.min(LONGEST),
            weight,
        };
        for [s, t] in given {
            let number = this.record(s, t, None, 0);
            this.waiting.push(Reverse((0, Waiting::Equation(number))));
        }
        this
    }

    pub fn derivation(&self, equation: u32) -> Option<&Derivation> {
        self.facts[equation as usize].derivation.as_ref()
    }

    /// The number of equations that have been given or derived.
    pub fn len(&self) -> usize {
        self.facts.len()
    }

    pub fn is_finished(&self) -> bool {
        self.waiting.is_empty()
    }

    fn record(&mut self, s: &Flat, t: &Flat, derivation: Option<Derivation>, depth: u32) -> u32 {
        self.rules.push(s, t);
        self.facts.push(Fact { derivation, depth, is_active: false });
        self.facts.len() as u32 - 1
    }

    /// Takes up one waiting equation, and tells whether it has become a rule.
    pub fn step(&mut self, context: &Context) -> Result<bool> {
        context.check()?;
        self.rules.charge(16);
        let Some(Reverse((_, waiting))) = self.waiting.pop() else { return Ok(false) };
        let Some(number) = self.take_up(waiting) else { return Ok(false) };
        let [s, t] = self.rules.sides(number);
        let is_redundant = self.redundancy.is_ground_joinable(s, t, &self.rules);
        self.rules.set_in_use(number, true);
        // Such an equation needs no critical pairs, but it still makes others shorter.
        if is_redundant {
            return Ok(true);
        }
        self.facts[number as usize].is_active = true;
        self.retire_what_is_rewritten_by(number);
        self.active.push(number);
        if let [s, t] = self.rules.sides(number)
            && s.len() == t.len()
            && flat::arguments(s).count() == 2
        {
            self.redundancy.examine(s[0].symbol, &self.rules);
        }
        self.add_pairs_of(number, context)?;
        if self.waiting.len() > WAITING {
            let mut all = std::mem::take(&mut self.waiting).into_vec();
            all.select_nth_unstable_by_key(WAITING / 2, |entry| entry.0);
            all.truncate(WAITING / 2);
            self.waiting = all.into();
        }
        Ok(true)
    }

    /// The number of the rewritten equation, if that is new.
    fn take_up(&mut self, waiting: Waiting) -> Option<u32> {
        let (mut chain, depth) = match waiting {
            Waiting::Equation(number) => {
                let [s, t] = self.rules.sides(number);
                (Derivation::of(s, t, number), self.facts[number as usize].depth)
            }
            Waiting::Pair { outer, inner, at } => {
                let parents = [outer, inner].map(|rule| &self.facts[rule as usize / 2]);
                let [first, second] = [outer, inner].map(|rule| &self.rules.all[rule as usize]);
                if !parents.iter().all(|parent| parent.is_active) {
                    return None;
                }
                let mut overlap = Overlap::new(self.longest);
                overlap.find(first, at.into(), second).then_some(())?;
                let Overlap { peak, sides: [s, t], .. } = overlap;
                let chain =
                    Derivation { terms: vec![s, peak, t], reasons: vec![outer / 2, inner / 2] };
                (chain, 1 + parents[0].depth.max(parents[1].depth))
            }
        };
        let mut scratch = Scratch::default();
        let [s, t] = chain.ends().map(|side| self.rules.normal(side, &mut scratch));
        if self.is_known(&s, &t) {
            return None;
        }
        for _ in 0..2 {
            chain.normalise_end(&self.rules, First::Innermost)?;
            chain.reverse();
        }
        if let (Waiting::Equation(number), 1) = (waiting, chain.reasons.len()) {
            return Some(number);
        }
        if s.len() < t.len() {
            chain.reverse();
        }
        let mut numbers = Renumbering::new();
        let [s, t] = chain.ends().map(|side| numbers.of(side));
        (numbers.count <= VARIABLES).then(|| self.record(&s, &t, Some(chain), depth))
    }

    fn is_known(&self, s: &Flat, t: &Flat) -> bool {
        s == t || self.redundancy.is_permutation(s, t) || self.rules.subsumer(s, t).is_some()
    }

    fn retire_what_is_rewritten_by(&mut self, new: u32) {
        let (rules, mut matcher) = (&self.rules, Matcher::new());
        let retired: Vec<u32> = self
            .active
            .extract_if(.., |&mut old| {
                let [s, t] = rules.sides(old);
                rules.charge((s.len() + t.len()) / 2);
                rules.of(new).any(|(_, rule)| {
                    let is_general = [[s, t], [t, s]].iter().any(|[from, to]| {
                        matcher.clear();
                        matcher.matches(&rule.left, from) && matcher.matches(&rule.right, to)
                    });
                    is_general || rule.reduces(s, &mut matcher) || rule.reduces(t, &mut matcher)
                })
            })
            .collect();
        for old in retired {
            self.facts[old as usize].is_active = false;
            self.rules.set_in_use(old, false);
            self.waiting.push(Reverse((0, Waiting::Equation(old))));
        }
    }

    fn add_pairs_of(&mut self, new: u32, context: &Context) -> Result<()> {
        let (mut overlap, mut scratch) = (Overlap::new(self.longest), Scratch::default());
        let (mut s, mut t, mut found) = (Vec::new(), Vec::new(), Vec::new());
        for &old in &self.active {
            context.check()?;
            let depth = self.facts[new as usize].depth.max(self.facts[old as usize].depth);
            let ways = [(new, old), (old, new)].into_iter().take(1 + usize::from(new != old));
            let rules = &self.rules;
            for ((outer, first), (inner, second)) in ways
                .flat_map(|(a, b)| rules.of(a).flat_map(move |a| rules.of(b).map(move |b| (a, b))))
            {
                // An overlap at the top is the same both ways.
                for at in places(first, second).filter(|&at| at > 0 || outer >= inner) {
                    rules.charge(8);
                    // A pair whose redex has another inside follows from smaller pairs.
                    if !overlap.find(first, at, second)
                        || rules.reduces_inside(&overlap.redex, &mut scratch)
                    {
                        continue;
                    }
                    for (out, side) in [&mut s, &mut t].into_iter().zip(&overlap.sides) {
                        out.clear();
                        rules.charge(4 * side.len());
                        rules.push_normal(out, side, &mut scratch);
                    }
                    if !self.is_known(&s, &t) {
                        let pair = Waiting::Pair { outer, inner, at: at as u16 };
                        found.push(Reverse(((self.weight)(&s, &t, depth), pair)));
                    }
                }
            }
        }
        self.waiting.extend(found);
        Ok(())
    }
}

/// The positions in one rule's left side at which another's may unify.
fn places(outer: &Rule, inner: &Rule) -> impl Iterator<Item = usize> {
    (0..outer.left.len()).filter(|&at| {
        let node = outer.left[at];
        node.as_variable().is_none() && node.symbol == inner.left[0].symbol
    })
}
