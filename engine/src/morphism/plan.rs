//! The plan of a search for homomorphisms: a generating sequence of the source, and for each
//! generator the entries of the tables that then define further images or must be checked.
//!
//! The source's side of the work is thus done once. Between semigroups only the products of an
//! element and a generator are needed.

use std::ops::Range;

use super::problem::Pair;
use crate::algebra::{Element, likely_generators, next_tuple};
use crate::context::Context;
use crate::error::Result;
use crate::limits;

/// One entry of a table of the source.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub(super) pair: u32,
    /// Where its arguments start in [`Plan::arguments`].
    pub(super) arguments: u32,
    pub(super) value: Element,
    /// Whether the value has no image yet.
    pub(super) defines: bool,
}

#[derive(Debug)]
pub(super) struct Level {
    /// `None` for the first level, which holds what the constants generate.
    pub(super) generator: Option<Element>,
    /// The part of [`Plan::elements`] that it adds.
    pub(super) elements: Range<usize>,
    pub(super) steps: Range<usize>,
    /// Whether the steps hold all its checks. If not, the tables must be compared afterwards.
    pub(super) complete: bool,
}

#[derive(Debug, Default)]
pub(super) struct Plan {
    /// In the order in which they get their images.
    pub(super) elements: Vec<Element>,
    pub(super) levels: Vec<Level>,
    pub(super) steps: Vec<Step>,
    pub(super) arguments: Vec<Element>,
}

impl Plan {
    /// Takes each candidate that the earlier ones do not generate. If `associative`, there must be
    /// just one pair, of semigroups.
    pub(super) fn new(
        size: usize,
        pairs: &[Pair],
        candidates: &[Element],
        associative: bool,
        context: &Context,
    ) -> Result<Self> {
        let (plan, known) = (Self::default(), vec![false; size]);
        let mut planner =
            Planner { plan, pairs, known, waiting: vec![None; size], checks: 0, context };
        planner.add_level(None, associative)?;
        for &x in candidates {
            if !planner.known[usize::from(x)] {
                planner.add_level(Some(x), associative)?;
            }
        }
        Ok(planner.plan)
    }

    pub(super) fn generators(&self) -> impl Iterator<Item = Element> {
        self.levels.iter().filter_map(|level| level.generator)
    }

    /// For each level, the earlier elements that it or a later one reads, unless they are many.
    /// The rest of the search depends on their images alone. Every level must be complete.
    pub(super) fn frontiers(&self, pairs: &[Pair]) -> Vec<Option<Vec<Element>>> {
        const WIDEST: usize = 256;
        let mut born = vec![0; self.elements.len()];
        for (position, &x) in self.elements.iter().enumerate() {
            born[usize::from(x)] = position;
        }
        let mut read = std::collections::BTreeSet::new();
        let mut frontiers = vec![None; self.levels.len()];
        for (level, frontier) in self.levels.iter().zip(&mut frontiers).rev() {
            for step in &self.steps[level.steps.clone()] {
                let arguments = self.arguments_of(step, pairs[step.pair as usize].arity);
                read.extend(arguments.iter().chain([&step.value]).map(|&x| born[usize::from(x)]));
            }
            read.split_off(&level.elements.start);
            *frontier =
                (read.len() <= WIDEST).then(|| read.iter().map(|&at| self.elements[at]).collect());
        }
        frontiers
    }

    #[inline]
    pub(super) fn arguments_of(&self, step: &Step, arity: usize) -> &[Element] {
        &self.arguments[step.arguments as usize..][..arity]
    }
}

struct Planner<'a> {
    plan: Plan,
    pairs: &'a [Pair],
    known: Vec<bool>,
    /// For each element, its definition, while that is being put off.
    waiting: Vec<Option<Step>>,
    /// How many checks the level has met, kept or not.
    checks: usize,
    context: &'a Context,
}

impl Planner<'_> {
    /// The most checks kept for one level: enough to refute nearly every wrong image early.
    fn most_checks(&self) -> usize {
        4096 + 16 * self.known.len()
    }

    fn add_level(&mut self, generator: Option<Element>, associative: bool) -> Result<()> {
        let (start, first_step) = (self.plan.elements.len(), self.plan.steps.len());
        self.checks = 0;
        if let Some(x) = generator {
            self.known[usize::from(x)] = true;
            self.plan.elements.push(x);
        } else {
            for pair in (0..self.pairs.len()).filter(|&pair| self.pairs[pair].arity == 0) {
                self.record(pair, &[]);
            }
        }
        match generator {
            Some(x) if associative => self.close_semigroup(x, start)?,
            _ => self.close(start)?,
        }
        self.put_off_definitions(first_step);
        self.plan.levels.push(Level {
            generator,
            elements: start..self.plan.elements.len(),
            steps: first_step..self.plan.steps.len(),
            complete: self.checks <= self.most_checks(),
        });
        Ok(())
    }

    /// Moves each definition of the level to just before the first check that needs it. Most images
    /// are wrong, and are refuted by one of the first checks.
    fn put_off_definitions(&mut self, first_step: usize) {
        let steps = self.plan.steps.split_off(first_step);
        for step in steps.iter().filter(|step| step.defines) {
            self.waiting[usize::from(step.value)] = Some(*step);
        }
        let mut stack = Vec::new();
        for step in steps
            .iter()
            .filter(|step| !step.defines)
            .chain(steps.iter().filter(|step| step.defines))
        {
            stack.extend(if step.defines {
                self.waiting[usize::from(step.value)].take()
            } else {
                Some(*step)
            });
            while let Some(&top) = stack.last() {
                let arguments = self.plan.arguments_of(&top, self.pairs[top.pair as usize].arity);
                let mut needs = arguments.iter().copied().chain(std::iter::once(top.value));
                match needs.find_map(|x| self.waiting[usize::from(x)].take()) {
                    Some(definition) => stack.push(definition),
                    None => self.plan.steps.extend(stack.pop()),
                }
            }
        }
    }

    /// Takes old and new elements in turn, so that short relations are checked first.
    fn close_semigroup(&mut self, generator: Element, start: usize) -> Result<()> {
        let generators: Vec<_> = self.plan.generators().chain([generator]).collect();
        let (mut old, mut new) = (0, start);
        while old < start || new < self.plan.elements.len() {
            self.context.check()?;
            if old < start {
                self.record(0, &[self.plan.elements[old], generator]);
                old += 1;
            }
            if let Some(&x) = self.plan.elements.get(new) {
                for &y in &generators {
                    self.record(0, &[x, y]);
                }
                new += 1;
            }
        }
        Ok(())
    }

    /// Meets each tuple once: with its newest element, at the first place that holds it.
    fn close(&mut self, start: usize) -> Result<()> {
        let mut newest = start;
        while newest < self.plan.elements.len() {
            if self.checks > self.most_checks() && self.plan.elements.len() == self.known.len() {
                break;
            }
            self.context.check()?;
            for (index, pair) in self.pairs.iter().enumerate().filter(|(_, pair)| pair.arity > 0) {
                let others = &mut [0; limits::ARITY][1..pair.arity];
                let arguments = &mut [0; limits::ARITY][..pair.arity];
                loop {
                    let first = others.iter().position(|&at| usize::from(at) == newest);
                    for place in 0..=first.unwrap_or(others.len()) {
                        for (slot, &at) in others.iter().enumerate() {
                            arguments[slot + usize::from(slot >= place)] =
                                self.plan.elements[usize::from(at)];
                        }
                        arguments[place] = self.plan.elements[newest];
                        self.record(index, arguments);
                    }
                    if self.checks % 4096 == 4095 {
                        self.context.check()?;
                    }
                    if !next_tuple(others, newest + 1) {
                        break;
                    }
                }
            }
            newest += 1;
        }
        Ok(())
    }

    #[inline]
    fn record(&mut self, pair: usize, arguments: &[Element]) {
        let size = self.known.len();
        let index = arguments.iter().fold(0, |index, &x| index * size + usize::from(x));
        let value = self.pairs[pair].source.table()[index];
        let defines = !std::mem::replace(&mut self.known[usize::from(value)], true);
        if defines {
            self.plan.elements.push(value);
        } else {
            self.checks += 1;
        }
        if defines || self.checks <= self.most_checks() {
            let (pair, at) = (pair as u32, self.plan.arguments.len() as u32);
            self.plan.steps.push(Step { pair, arguments: at, value, defines });
            self.plan.arguments.extend_from_slice(arguments);
        }
    }
}

/// The elements, with the best generators first.
pub(super) fn candidates(size: usize, pairs: &[Pair], context: &Context) -> Result<Vec<Element>> {
    if pairs.iter().all(|pair| pair.arity < 2) {
        return Ok(sources_first(size, pairs));
    }
    let operations: Vec<_> = pairs.iter().map(|pair| &pair.source).collect();
    let product = pairs.iter().find(|pair| pair.arity == 2).map(|pair| &pair.source);
    likely_generators(size, &operations, product, context)
}

/// The elements of a unary algebra in postorder, against the arrows and from a cycle of the first
/// operation. Each tree is then finished before the next is begun, which keeps frontiers narrow.
fn sources_first(size: usize, pairs: &[Pair]) -> Vec<Element> {
    let tables: Vec<_> = pairs.iter().filter(|f| f.arity == 1).map(|f| f.source.table()).collect();
    let mut preimages = vec![Vec::new(); size];
    for (x, &y) in tables.iter().flat_map(|table| table.iter().enumerate()) {
        preimages[usize::from(y)].push(x);
    }
    let (mut climbed, mut visited) = (vec![false; size], vec![false; size]);
    let (mut order, mut stack) = (Vec::with_capacity(size), Vec::new());
    for mut root in 0..size {
        while !std::mem::replace(&mut climbed[root], true) {
            root = tables.first().map_or(root, |table| usize::from(table[root]));
        }
        let mut next = Some(root);
        loop {
            match next {
                Some(x) if !std::mem::replace(&mut visited[x], true) => stack.push(x),
                Some(_) => {}
                None => order.extend(stack.pop().map(|x| x as Element)),
            }
            let Some(&top) = stack.last() else { break };
            next = preimages[top].pop();
        }
    }
    order
}
