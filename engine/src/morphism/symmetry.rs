//! The target's automorphisms that fix the images chosen so far.
//!
//! Two images in one of their orbits extend to equally many homomorphisms, so a count tries one of
//! each orbit. The stabilisers form a tree, which is built on demand and shared by the threads.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::algebra::Element;
use crate::context::Context;
use crate::error::Result;
use crate::group::PermutationGroup;

/// The most bytes of one tree. Beyond it a count goes on without symmetry.
const MOST_BYTES: usize = 128 << 20;

pub(super) struct Symmetry {
    group: PermutationGroup,
    /// At the least point of each orbit its length, and 0 elsewhere.
    weights: Vec<Element>,
    stabilisers: Vec<OnceLock<Option<Box<Self>>>>,
}

impl Symmetry {
    /// `None` for the trivial group.
    pub(super) fn new(group: PermutationGroup) -> Option<Self> {
        if group.is_trivial() {
            return None;
        }
        let mut weights = vec![0; group.degree()];
        for &least in group.orbits().representatives() {
            weights[usize::from(least)] += 1;
        }
        let stabilisers = weights.iter().map(|_| OnceLock::new()).collect();
        Some(Self { group, weights, stabilisers })
    }

    /// For how many images this one stands.
    #[inline]
    pub(super) fn weight(symmetry: Option<&Self>, image: Element) -> Element {
        symmetry.map_or(1, |symmetry| symmetry.weights[usize::from(image)])
    }

    /// What is left once an image is chosen. `bytes` counts the memory of the whole tree.
    pub(super) fn fixing(
        &self,
        image: Element,
        bytes: &AtomicUsize,
        context: &Context,
    ) -> Result<Option<&Self>> {
        if self.weights[usize::from(image)] == 1 {
            return Ok(Some(self));
        }
        let slot = &self.stabilisers[usize::from(image)];
        if slot.get().is_none() && bytes.load(Relaxed) < MOST_BYTES {
            let group = self.group.stabiliser(&[image], context)?;
            bytes.fetch_add(group.degree() * (32 + 16 * group.generators().len()), Relaxed);
            slot.get_or_init(|| Self::new(group).map(Box::new));
        }
        Ok(slot.get().and_then(Option::as_deref))
    }
}
