//! What joining a point would do to a congruence, found in the time of the point's own pairs.

use super::irreducibles::Irreducibles;
use crate::algebra::Element;
use crate::partition::Partition;

/// A union-find forest over the blocks of a congruence, whose last trial can be undone.
pub(crate) struct Merges {
    congruence: Partition,
    parents: Vec<Element>,
    /// At each root, the size of its block.
    sizes: Vec<u32>,
    /// The roots that the last trial hung under others.
    trail: Vec<Element>,
    new_pairs: u64,
}

impl Merges {
    pub(crate) fn new(congruence: Partition) -> Self {
        let mut sizes = vec![0; congruence.size()];
        congruence.representatives().iter().for_each(|&least| sizes[usize::from(least)] += 1);
        let parents = congruence.representatives().to_vec();
        Self { congruence, parents, sizes, trail: Vec::new(), new_pairs: 0 }
    }

    /// The congruence, without the last trial.
    pub(crate) fn congruence(&self) -> &Partition {
        &self.congruence
    }

    /// By how many the blocks would fall if a point were joined. The count stops at `limit`.
    #[inline]
    pub(crate) fn try_join(&mut self, points: &Irreducibles, point: usize, limit: usize) -> usize {
        while let Some(lost) = self.trail.pop() {
            let kept = std::mem::replace(&mut self.parents[usize::from(lost)], lost);
            self.sizes[usize::from(kept)] -= self.sizes[usize::from(lost)];
        }
        self.new_pairs = 0;
        if points.is_inside(point, self.congruence.representatives()) {
            return 0;
        }
        for &(a, b) in points.span(point) {
            let (a, b) = (usize::from(self.root(a)), usize::from(self.root(b)));
            if a != b {
                let (kept, lost) = if self.sizes[a] < self.sizes[b] { (b, a) } else { (a, b) };
                self.new_pairs += u64::from(self.sizes[a]) * u64::from(self.sizes[b]);
                self.sizes[kept] += self.sizes[lost];
                self.parents[lost] = kept as Element;
                self.trail.push(lost as Element);
                if self.trail.len() == limit {
                    break;
                }
            }
        }
        self.trail.len()
    }

    /// The number of pairs that the last trial added.
    pub(crate) fn new_pairs(&self) -> u64 {
        self.new_pairs
    }

    /// Whether two elements are related after the last trial.
    #[inline]
    pub(crate) fn relates(&self, a: Element, b: Element) -> bool {
        self.root(a) == self.root(b)
    }

    #[inline]
    fn root(&self, mut x: Element) -> Element {
        while self.parents[usize::from(x)] != x {
            x = self.parents[usize::from(x)];
        }
        x
    }
}
