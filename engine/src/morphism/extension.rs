//! A homomorphism on a subuniverse, extended by any element and cut back again.
//!
//! It does what a [plan](super::plan) does, but finds the entries of the source's tables as it goes.
//! That costs about twice as much, and lets a search choose each generator when it gets there.

use super::problem::{Demand, Pair, Problem};
use crate::algebra::Element;
use crate::closure::NewTuples;
use crate::context::Context;
use crate::error::Result;

/// The image of an element outside the subuniverse.
const NONE: Element = Element::MAX;

#[derive(Clone)]
pub(crate) struct Extension<'a> {
    problem: &'a Problem,
    context: &'a Context,
    images: Vec<Element>,
    /// The subuniverse, in the order in which its elements got their images.
    members: Vec<Element>,
    /// The members whose images were chosen and not derived.
    generators: Vec<Element>,
    /// How often each element of the target is an image.
    hits: Vec<Element>,
    /// A measure of the work so far, in entries read.
    pub(super) steps: usize,
}

impl<'a> Extension<'a> {
    /// The map on what the constants generate, if there is one.
    pub(crate) fn new(problem: &'a Problem, context: &'a Context) -> Result<Option<Self>> {
        let (images, hits) = (vec![NONE; problem.source.size()], vec![0; problem.target.size()]);
        let (members, generators) = (Vec::new(), Vec::new());
        let mut map = Self { problem, context, images, members, generators, hits, steps: 0 };
        let mut constants = problem.pairs.iter().filter(|pair| pair.arity == 0);
        let agree = constants.all(|pair| map.reach(pair.source.table()[0], pair.target.table()[0]));
        Ok((agree && map.close(0)?).then_some(map))
    }

    #[inline]
    pub(crate) fn image(&self, x: Element) -> Option<Element> {
        Some(self.images[usize::from(x)]).filter(|&y| y != NONE)
    }

    /// The image of each element, once all have one.
    pub(super) fn images(&self) -> &[Element] {
        &self.images
    }

    /// The number of elements of the whole source.
    pub(crate) fn size(&self) -> usize {
        self.images.len()
    }

    pub(crate) fn members(&self) -> &[Element] {
        &self.members
    }

    pub(super) fn is_image(&self, y: Element) -> bool {
        self.hits[usize::from(y)] > 0
    }

    /// Maps `x` to `y`, and all that it then generates. If that is no homomorphism, or not
    /// injective where it must be, this returns false and nothing is changed.
    pub(crate) fn extend(&mut self, x: Element, y: Element) -> Result<bool> {
        if let Some(image) = self.image(x) {
            return Ok(image == y);
        }
        let len = self.members.len();
        self.generators.push(x);
        self.steps += 1;
        let extends = self.reach(x, y)
            && if self.problem.associative { self.close_semigroup(len) } else { self.close(len) }?;
        if !extends {
            self.truncate(len);
        }
        Ok(extends)
    }

    /// Goes back to the map that it was when it had `len` members.
    pub(crate) fn truncate(&mut self, len: usize) {
        for x in self.members.drain(len..) {
            self.hits[usize::from(std::mem::replace(&mut self.images[usize::from(x)], NONE))] -= 1;
        }
        while self.generators.pop_if(|x| self.images[usize::from(*x)] == NONE).is_some() {}
    }

    /// Whether `x` has the image `y`, or could be given it.
    #[inline(always)]
    fn reach(&mut self, x: Element, y: Element) -> bool {
        let image = &mut self.images[usize::from(x)];
        if *image != NONE {
            return *image == y;
        }
        if self.problem.demand == Demand::Injective && self.hits[usize::from(y)] > 0 {
            return false;
        }
        *image = y;
        self.hits[usize::from(y)] += 1;
        self.members.push(x);
        true
    }

    /// The product of two members under a binary pair, and that of their images.
    #[inline(always)]
    fn multiply(&mut self, pair: &Pair, a: Element, b: Element) -> bool {
        let image = |x: Element| usize::from(self.images[usize::from(x)]);
        let y = pair.target.table()[image(a) * self.hits.len() + image(b)];
        self.reach(pair.source.table()[usize::from(a) * self.images.len() + usize::from(b)], y)
    }

    /// Takes old and new members in turn, so that short relations are checked first.
    fn close_semigroup(&mut self, start: usize) -> Result<bool> {
        let (pair, generator) = (&self.problem.pairs[0], self.members[start]);
        let (mut old, mut new) = (0, start);
        self.context.check()?;
        while old < start || new < self.members.len() {
            self.steps += 1 + self.generators.len();
            if old < start {
                if !self.multiply(pair, self.members[old], generator) {
                    return Ok(false);
                }
                old += 1;
            }
            if let Some(&x) = self.members.get(new) {
                if !(0..self.generators.len()).all(|g| self.multiply(pair, x, self.generators[g])) {
                    return Ok(false);
                }
                new += 1;
            }
        }
        Ok(true)
    }

    /// Meets each tuple once, when the newest of its members has its turn.
    fn close(&mut self, start: usize) -> Result<bool> {
        for newest in start.. {
            let Some(&x) = self.members.get(newest) else { break };
            self.context.check()?;
            for pair in &self.problem.pairs {
                let agree = match pair.arity {
                    0 => true,
                    2 => (0..=newest).all(|index| {
                        let y = self.members[index];
                        self.steps += 2;
                        self.multiply(pair, x, y) && self.multiply(pair, y, x)
                    }),
                    _ => self.apply(pair, newest)?,
                };
                if !agree {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Applies a pair of any arity to the tuples whose newest member is the one at this position.
    fn apply(&mut self, pair: &Pair, newest: usize) -> Result<bool> {
        let mut tuples = NewTuples::new(pair.arity, newest);
        while let Some((prefix, run)) = tuples.next_run() {
            self.context.check()?;
            for last in run {
                let (mut ours, mut theirs) = (0, 0);
                for position in prefix.iter().map(|&at| usize::from(at)).chain([last]) {
                    let x = usize::from(self.members[position]);
                    ours = ours * self.images.len() + x;
                    theirs = theirs * self.hits.len() + usize::from(self.images[x]);
                }
                self.steps += pair.arity;
                if !self.reach(pair.source.table()[ours], pair.target.table()[theirs]) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}
