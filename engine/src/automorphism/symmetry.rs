//! The automorphisms of an algebra that fix the elements which a search has chosen so far.
//!
//! Two further choices in one of their orbits succeed equally often, so a search tries one of each
//! orbit. The stabilisers form a tree, which is built on demand and shared by the threads.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::search::automorphism_group;
use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::error::Result;
use crate::group::PermutationGroup;

/// The most bytes of one tree. Beyond it a search goes on without symmetry.
const MOST_BYTES: usize = 128 << 20;

pub(crate) struct Symmetry {
    algebra: Algebra,
    root: Slot,
    bytes: AtomicUsize,
}

/// Once it is set, `None` stands for the trivial group.
type Slot = OnceLock<Option<Box<Stabiliser>>>;

struct Stabiliser {
    group: PermutationGroup,
    /// The next point of each point's orbit, in a ring.
    next: Vec<Element>,
    children: Vec<Slot>,
}

impl Stabiliser {
    fn new(group: PermutationGroup) -> Option<Box<Self>> {
        if group.is_trivial() {
            return None;
        }
        let mut next: Vec<Element> = (0..group.degree() as Element).collect();
        for (x, &least) in group.orbits().representatives().iter().enumerate() {
            next.swap(x, least.into());
        }
        let children = next.iter().map(|_| Slot::new()).collect();
        Some(Box::new(Self { group, next, children }))
    }
}

impl Symmetry {
    /// Does no work until an orbit is asked for.
    pub(crate) fn of(algebra: &Algebra) -> Self {
        Self { algebra: algebra.clone(), root: Slot::new(), bytes: AtomicUsize::new(0) }
    }

    /// The orbit of `x` under the automorphisms that fix the given points. Where the tree has grown
    /// too large, it is `x` alone.
    pub(crate) fn orbit(
        &self,
        fixed: &[Element],
        x: Element,
        context: &Context,
    ) -> Result<impl Iterator<Item = Element> + use<'_>> {
        let stabiliser = self.stabiliser(fixed, context)?;
        let next = move |&y: &Element| Some(stabiliser?.next[usize::from(y)]).filter(|&y| y != x);
        Ok(std::iter::successors(Some(x), next))
    }

    fn stabiliser(&self, fixed: &[Element], context: &Context) -> Result<Option<&Stabiliser>> {
        if self.root.get().is_none() {
            let _ = self.root.set(Stabiliser::new(automorphism_group(&self.algebra, context)?));
        }
        let mut node = self.root.get().and_then(Option::as_deref);
        for &x in fixed {
            let Some(parent) = node else { break };
            if parent.next[usize::from(x)] == x {
                continue;
            }
            let slot = &parent.children[usize::from(x)];
            if slot.get().is_none() && self.bytes.load(Relaxed) < MOST_BYTES {
                let group = parent.group.stabiliser(&[x], context)?;
                self.bytes.fetch_add(group.degree() * (32 + 8 * group.generators().len()), Relaxed);
                let _ = slot.set(Stabiliser::new(group));
            }
            node = slot.get().and_then(Option::as_deref);
        }
        Ok(node)
    }
}
