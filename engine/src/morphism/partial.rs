//! A homomorphism under construction, extended and retracted one level of a plan at a time.

use super::plan::Plan;
use super::problem::{Demand, Pair};
use crate::algebra::{Element, violation};
use crate::context::Context;
use crate::error::Result;

/// A homomorphism on the elements of the levels that were entered.
pub(super) struct PartialMap<'a> {
    pairs: &'a [Pair],
    plan: &'a Plan,
    demand: Demand,
    context: &'a Context,
    pub(super) images: Vec<Element>,
    /// How often each element of the target is an image, and how many are not, if that matters.
    hits: Vec<Element>,
    missed: usize,
    pub(super) steps: usize,
    next_check: usize,
}

impl<'a> PartialMap<'a> {
    /// The empty map between algebras of the given sizes.
    pub(super) fn new(
        (size, missed): (usize, usize),
        pairs: &'a [Pair],
        plan: &'a Plan,
        demand: Demand,
        context: &'a Context,
    ) -> Self {
        let (images, hits) = (vec![0; size], vec![0; missed]);
        Self { pairs, plan, demand, context, images, hits, missed, steps: 0, next_check: 0 }
    }

    /// Gives a level's generator an image, if that extends the map as demanded.
    #[inline]
    pub(super) fn enter(&mut self, depth: usize, image: Element) -> Result<bool> {
        self.steps += 1;
        if self.steps > self.next_check {
            self.next_check = self.steps + 4096;
            self.context.check()?;
        }
        let Self { plan, pairs, .. } = *self;
        let (level, size) = (&plan.levels[depth], self.hits.len());
        if let Some(generator) = level.generator {
            if self.demand == Demand::Injective && self.hits[usize::from(image)] > 0 {
                return Ok(false);
            }
            self.images[usize::from(generator)] = image;
        }
        let images = &mut self.images[..];
        for step in &plan.steps[level.steps.clone()] {
            self.steps += 1;
            let pair = &pairs[step.pair as usize];
            let image = |x: Element| usize::from(images[usize::from(x)]);
            let value = pair.target.table()[match *plan.arguments_of(step, pair.arity) {
                [x, y] => image(x) * size + image(y),
                ref arguments => arguments.iter().fold(0, |index, &x| index * size + image(x)),
            }];
            if step.defines {
                images[usize::from(step.value)] = value;
            } else if images[usize::from(step.value)] != value {
                return Ok(false);
            }
        }
        Ok((level.complete || self.compare_tables(level.elements.end)?) && self.meets_demand(depth))
    }

    fn compare_tables(&mut self, mapped: usize) -> Result<bool> {
        let domain = &self.plan.elements[..mapped];
        for Pair { source, target, .. } in self.pairs {
            self.steps += source.table().len();
            if violation(source, target, domain, &self.images, self.context)?.is_some() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn meets_demand(&mut self, depth: usize) -> bool {
        if self.demand == Demand::Nothing {
            return true;
        }
        let elements = self.plan.levels[depth].elements.clone();
        for &x in &self.plan.elements[elements.clone()] {
            let hits = &mut self.hits[usize::from(self.images[usize::from(x)])];
            self.missed -= usize::from(*hits == 0);
            *hits += 1;
        }
        let met = match self.demand {
            Demand::Injective => self.hits.len() - self.missed == elements.end,
            _ => self.missed <= self.images.len() - elements.end,
        };
        if !met {
            self.leave(depth);
        }
        met
    }

    #[inline]
    pub(super) fn leave(&mut self, depth: usize) {
        if self.demand != Demand::Nothing {
            for &x in &self.plan.elements[self.plan.levels[depth].elements.clone()] {
                let hits = &mut self.hits[usize::from(self.images[usize::from(x)])];
                *hits -= 1;
                self.missed += usize::from(*hits == 0);
            }
        }
    }
}
