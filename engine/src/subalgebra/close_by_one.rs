//! Lists the subuniverses once each by Close-by-One, with no set of results.
//!
//! A subuniverse is extended by each element below its last generator, and an extension is given up
//! at the first new element above that one. In a group that takes only a few products. The element
//! that stopped it is remembered, and stops the same extension of every larger subuniverse at no
//! cost. A subuniverse takes at most `n` closures.

use std::sync::Arc;

use num_bigint::BigUint;
use rayon::prelude::*;

use super::closure::{Closure, prepare};
use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow};
use crate::error::Result;
use crate::group::Permutation;

/// An algebra up to this size is searched sooner than the work is shared.
const SMALL: usize = 14;

/// The search is cut into at least this many parts, if it has as many.
const PARTS: usize = 256;

/// The non-empty subuniverses of an algebra. Of two, the one with the greatest element that they do
/// not share comes later, so each comes after those that it contains.
#[derive(Clone, Debug)]
pub struct Subuniverses {
    algebra: Algebra,
    /// This part holds the subuniverses that add only elements below `limit` to what these generate.
    generators: Vec<Element>,
    limit: Element,
    /// A group of automorphisms. Only the last subuniverse of each of its orbits is wanted.
    symmetries: Arc<[Permutation]>,
}

/// A subuniverse on the path of the search.
struct Node {
    len: usize,
    /// The elements by which it is still to be extended.
    candidates: std::ops::Range<Element>,
    /// The length of the trail on arriving here.
    trail: usize,
}

impl Subuniverses {
    /// The search, which does nothing until it is run.
    pub fn new(algebra: &Algebra) -> Self {
        Self::up_to(algebra, Vec::new())
    }

    /// One of each orbit of a group of automorphisms, all of which are given.
    pub(super) fn up_to(algebra: &Algebra, symmetries: Vec<Permutation>) -> Self {
        let (limit, symmetries) = (algebra.size() as Element, symmetries.into());
        Self { algebra: algebra.clone(), generators: Vec::new(), limit, symmetries }
    }

    /// Their number, or `None` if there are more than `limit`.
    pub(super) fn count_within(&self, limit: u64, context: &Context) -> Result<Option<u64>> {
        let mut count = 0;
        let flow = self.search(context, |_| {
            count += 1;
            if count > limit { Flow::Break(()) } else { Flow::Continue(()) }
        })?;
        Ok(flow.is_continue().then_some(count))
    }

    fn start<'a>(&'a self, context: &'a Context) -> Result<Closure<'a>> {
        prepare(&self.algebra, context)?;
        Closure::of(&self.algebra, self.generators.iter().copied(), context)
    }

    /// Whether no image of the subuniverse comes later. If one does, so does an image of everything
    /// that the search would find from it.
    fn is_last_in_orbit(&self, closure: &Closure) -> bool {
        self.symmetries.iter().all(|g| {
            let differs = |&x: &Element| closure.contains(x) != closure.contains(g.apply(x));
            self.algebra.elements().rfind(differs).is_none_or(|x| closure.contains(x))
        })
    }

    fn search(&self, context: &Context, mut visit: impl FnMut(&Closure) -> Flow) -> Result<Flow> {
        let mut closure = self.start(context)?;
        if closure.len() > 0 && visit(&closure).is_break() {
            return Ok(Flow::Break(()));
        }
        // For each x, itself or a greater element that x generates together with the subuniverse.
        let mut witnesses: Vec<Element> = self.algebra.elements().collect();
        let mut trail: Vec<(Element, Element)> = Vec::new();
        let mut path = vec![Node { len: closure.len(), candidates: 0..self.limit, trail: 0 }];
        while let Some(node) = path.last_mut() {
            context.check()?;
            closure.truncate(node.len);
            let is_open = |&x: &Element| {
                let witness = witnesses[usize::from(x)];
                !closure.contains(x) && (witness == x || closure.contains(witness))
            };
            let Some(x) = node.candidates.find(is_open) else {
                for (x, witness) in trail.drain(node.trail..) {
                    witnesses[usize::from(x)] = witness;
                }
                path.pop();
                continue;
            };
            if let Some(witness) = closure.add_avoiding(x, |y| y > x)? {
                trail.push((x, std::mem::replace(&mut witnesses[usize::from(x)], witness)));
            } else if self.is_last_in_orbit(&closure) {
                if visit(&closure).is_break() {
                    return Ok(Flow::Break(()));
                }
                path.push(Node { len: closure.len(), candidates: 0..x, trail: trail.len() });
            }
        }
        Ok(Flow::Continue(()))
    }

    /// Cuts off the subtree of the last extension, and returns it if there is one.
    fn split_off(&mut self, context: &Context) -> Result<Option<Self>> {
        let whole = self.clone();
        let mut closure = whole.start(context)?;
        let len = closure.len();
        while self.limit > 0 {
            self.limit -= 1;
            let x = self.limit;
            if !closure.contains(x)
                && closure.add_avoiding(x, |y| y > x)?.is_none()
                && self.is_last_in_orbit(&closure)
            {
                return Ok(Some(Self {
                    generators: closure.generators().to_vec(),
                    ..self.clone()
                }));
            }
            closure.truncate(len);
        }
        Ok(None)
    }
}

impl Enumeration for Subuniverses {
    type Item = Vec<Element>;

    fn for_each(
        &self,
        context: &Context,
        visit: &mut dyn FnMut(Self::Item) -> Flow,
    ) -> Result<Flow> {
        self.search(context, |closure| visit(closure.sorted()))
    }

    fn split(&self, context: &Context) -> Result<Option<Vec<Self>>> {
        if usize::from(self.limit) <= SMALL {
            return Ok(None);
        }
        let mut parts = vec![self.clone()];
        while parts.len() < PARTS && parts.iter().any(|part| part.limit > 0) {
            for mut part in std::mem::take(&mut parts) {
                let last = if part.limit > 0 { part.split_off(context)? } else { None };
                parts.push(part);
                parts.extend(last);
            }
        }
        Ok(Some(parts))
    }

    fn count(&self, context: &Context) -> Result<BigUint> {
        let parts = self.split(context)?;
        let task = context.task("counting subuniverses", None);
        let count = |part: &Self| {
            let mut count = 0u64;
            let tally = |_: &Closure| {
                count += 1;
                task.found(1);
                Flow::Continue(())
            };
            part.search(context, tally).map(|_| count)
        };
        let Some(parts) = parts else { return count(self).map(BigUint::from) };
        parts.par_iter().with_max_len(1).map(count).sum::<Result<u64>>().map(BigUint::from)
    }
}
