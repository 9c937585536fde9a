//! Lists each subuniverse once, by Close-by-One (Kuznetsov) with the pruning of Fast Close-by-One
//! (Outrata and Vychodil).
//!
//! The search is a tree whose root is the subuniverse that the constants generate. A child is its
//! parent closed with one more element `x`, less than the element that gave the parent. It is kept
//! only if no new element is greater than `x`: this is the *canonicity test*. Three invariants
//! follow.
//!
//! - Each subuniverse has one path, which always adds the greatest of its elements that is still
//!   missing. So nothing is stored, and subtrees can go to different threads.
//! - In the subtree that `x` gives, all subuniverses have the same elements from `x` up.
//! - If `x` failed by bringing in `y`, it fails for every larger subuniverse that lacks `y`. So `y`
//!   is kept as the *witness* of `x`, until the search leaves the node at which it was found.
//!
//! In the integers modulo 4 under `+`:
//!
//! ```text
//! {}
//!   with 0: {0}
//!   with 1: fails         brings in 2, its witness
//!   with 2: {0, 2}
//!     with 1: fails       2 is in, so 1 is tried again, and brings in 3
//!   with 3: {0, 1, 2, 3}
//! ```
//!
//! A subuniverse costs at most `n` closures. One that fails is given up at its first witness, which
//! in a group takes only a few products.

use std::sync::Arc;

use num_bigint::BigUint;
use rayon::prelude::*;

use super::closure::{Closure, prepare};
use super::counting;
use super::cyclic::Cyclic;
use super::layers::Layers;
use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow};
use crate::error::Result;
use crate::group::Permutation;
use crate::lattice::down_sets;
use crate::quasigroup;

/// An algebra up to this size is searched sooner than the work is shared.
const SMALL: usize = 14;

/// The search is cut into at least this many parts, if it has as many.
const PARTS: usize = 256;

/// So many subuniverses are listed sooner than they are counted in another way.
const FEW: u64 = 2_000;

/// Model counting is tried on an algebra with at least so many layers, for so many steps.
const MANY_LAYERS: usize = 10;
const COUNTING_EFFORT: usize = 20_000_000;

/// The non-empty subuniverses of an algebra. Of two, the one with the greatest element that they do
/// not share comes later, so each comes after those that it contains.
#[derive(Clone, Debug)]
pub struct Subuniverses {
    algebra: Algebra,
    /// This part holds the subuniverses that add only elements below `limit` to what these
    /// generate.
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
    /// The length of the trail on arriving here. Leaving undoes the entries beyond it.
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

    /// Their number, if this is the whole search and most of them need not be listed.
    fn count_unlisted(&self, context: &Context) -> Result<Option<BigUint>> {
        let algebra = &self.algebra;
        let is_whole = usize::from(self.limit) == algebra.size() && self.symmetries.len() <= 1;
        if !is_whole || algebra.size() <= SMALL || quasigroup::has_reduct(algebra, context)? {
            return Ok(None);
        }
        if let Some(count) = self.count_within(FEW, context)? {
            return Ok(Some(count.into()));
        }
        let cyclic = Cyclic::of(algebra, context)?;
        if cyclic.are_unions_closed {
            let count = down_sets::count(&cyclic.below, u64::MAX, context)?;
            return Ok(count.map(|count| count - u8::from(cyclic.bottom.is_clear())));
        }
        if Layers::of(algebra, context)?.0.len() < MANY_LAYERS {
            return Ok(None);
        }
        let is_empty_closed = algebra.operations().iter().all(|f| f.arity() > 0);
        let count = counting::closed_sets(algebra, COUNTING_EFFORT, context)?;
        Ok(count.map(|count| count - u8::from(is_empty_closed)))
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
        // The witness of each element, or the element itself if it has none.
        let mut witnesses: Vec<Element> = self.algebra.elements().collect();
        // Each change of a witness, as the element and the witness that it had before.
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
        let task = context.task("counting subuniverses", None);
        if let Some(count) = self.count_unlisted(context)? {
            return Ok(count);
        }
        let parts = self.split(context)?;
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
