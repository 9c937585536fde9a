//! The automorphism group, by individualisation and refinement.
//!
//! One path down the tree gives a base. From its last level up, each element of the level's cell
//! that is not yet in a known orbit is tried in place of the base point, and an automorphism found
//! below it becomes a strong generator. So the work follows the length of the base and not the order
//! of the group; it is exponential only where refinement leaves cells much coarser than orbits.

use std::ops::Range;

use super::colouring::Mark;
use super::guess::Guess;
use super::refinement::Refiner;
use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::error::Result;
use crate::group::{Permutation, PermutationGroup};
use crate::partition::{Partition, UnionFind};

/// Up to this size, finding the group again is as cheap as keeping it.
const FORGETTABLE: usize = 16;

/// Up to so many levels, going down to a leaf is as cheap as a greedy guess.
const SHORT_DESCENT: usize = 5;

/// The group of all automorphisms, acting on the elements. It is never listed.
///
/// ```
/// use congrua_engine::{Algebra, Context, Labels, Operation, morphism};
///
/// let context = Context::new();
/// let xor = Operation::from_fn("+", 2, 64, &context, |xs| xs[0] ^ xs[1])?;
/// let space = Algebra::new(Labels::numbered(0, 64)?, vec![xor])?;
/// let group = morphism::automorphism_group(&space, &context)?;
/// assert_eq!(group.order().to_string(), "20158709760");
/// # Ok::<(), congrua_engine::Error>(())
/// ```
pub fn automorphism_group(algebra: &Algebra, context: &Context) -> Result<PermutationGroup> {
    struct Automorphisms(PermutationGroup);
    let search = || {
        let operations: Vec<_> = algebra.operations().iter().collect();
        let path = Path::explore(&mut Refiner::new(algebra.size(), &operations, context)?)?;
        Ok(path.into_group(algebra))
    };
    if algebra.size() <= FORGETTABLE {
        return search();
    }
    Ok(algebra.remember(|| search().map(Automorphisms))?.0.clone())
}

/// A path from a node to a leaf, with the automorphisms that keep the node's colours.
#[derive(Default)]
pub(super) struct Path {
    pub(super) levels: Vec<Level>,
    /// The order of the elements at the leaf. Empty if the node is itself the leaf.
    pub(super) leaf: Vec<Element>,
    traces: Vec<u64>,
    generators: Vec<Permutation>,
}

pub(super) struct Level {
    mark: Mark,
    pub(super) cell: Range<usize>,
    /// The least element of the cell, through which the path goes on. `None` if every permutation
    /// of the cell is an automorphism: then the path individualises all of it at once.
    pub(super) point: Option<Element>,
    /// The length of the point's orbit under the automorphisms of this level's node.
    orbit: usize,
    /// One element of each other orbit in the cell.
    pub(super) rivals: Vec<Element>,
    traces: Range<usize>,
}

impl Path {
    /// Explores the tree below the refiner's node, and leaves the refiner there.
    pub(super) fn explore(refiner: &mut Refiner) -> Result<Self> {
        let mut path = Self::default();
        if refiner.colouring.is_discrete() {
            return Ok(path);
        }
        let size = refiner.colouring.order().len();
        let mut guess = Guess::new(size);
        path.descend(refiner, &mut guess)?;
        let task = refiner.context.task("finding automorphisms", Some(path.levels.len() as u64));
        let mut orbits = UnionFind::new(&Partition::identity(size));
        for depth in (0..path.levels.len()).rev() {
            let Level { mark, ref cell, point, .. } = path.levels[depth];
            let mut members = path.leaf[cell.clone()].to_vec();
            refiner.colouring.restore(mark);
            let Some(point) = point else {
                path.add_transpositions(members, &mut orbits, refiner.context)?;
                continue;
            };
            // The least element of an orbit is its root, and speaks for the others.
            members.sort_unstable();
            for &image in &members[1..] {
                if orbits.find(image) != image {
                    continue;
                }
                if path.find(depth, image, refiner, &mut guess)? {
                    for (x, &y) in guess.images.iter().enumerate() {
                        if x != usize::from(y) {
                            orbits.union(x as Element, y);
                        }
                    }
                    path.generators.push(Permutation::from_images(&guess.images[..]));
                }
                refiner.colouring.restore(mark);
            }
            let level = &mut path.levels[depth];
            level.orbit = members.iter().filter(|&&x| orbits.find(x) == point).count();
            members.retain(|&x| x != point && orbits.find(x) == x);
            level.rivals = members;
            task.advance(1);
        }
        Ok(path)
    }

    fn descend(&mut self, refiner: &mut Refiner, guess: &mut Guess) -> Result<()> {
        while let Some(cell) = refiner.colouring.target() {
            let (mark, start) = (refiner.colouring.mark(), self.traces.len());
            let members = &refiner.colouring.order()[cell.clone()];
            let symmetric = guess.try_cycle(&members[..2], refiner)?
                && (members.len() == 2 || guess.try_cycle(members, refiner)?);
            let point = members.iter().copied().min().filter(|_| !symmetric);
            if let Some(point) = point {
                refiner.descend(point, &mut |trace| {
                    self.traces.push(trace);
                    true
                })?;
            } else {
                refiner.colouring.shatter(cell.clone());
            }
            let (orbit, traces) = (cell.len(), start..self.traces.len());
            self.levels.push(Level { mark, cell, point, orbit, rivals: Vec::new(), traces });
        }
        self.leaf = refiner.colouring.order().to_vec();
        Ok(())
    }

    /// Swaps of each element with the greatest, which are strong for the others in any order.
    fn add_transpositions(
        &mut self,
        mut members: Vec<Element>,
        orbits: &mut UnionFind,
        context: &Context,
    ) -> Result<()> {
        let size = self.leaf.len();
        context.reserve::<Element>(members.len() * size, "the generators of the group")?;
        members.sort_unstable();
        let Some((&last, others)) = members.split_last() else { return Ok(()) };
        for &x in others {
            context.check()?;
            let mut images: Vec<Element> = (0..size as Element).collect();
            images.swap(usize::from(x), usize::from(last));
            self.generators.push(Permutation::from_images(images));
            orbits.union(x, last);
        }
        Ok(())
    }

    /// Looks for an automorphism that fixes the path above level `top` and takes that level's point
    /// to `image`. If there is one, the guess holds it.
    fn find(
        &self,
        top: usize,
        image: Element,
        refiner: &mut Refiner,
        guess: &mut Guess,
    ) -> Result<bool> {
        let mut pending = vec![(top, refiner.colouring.mark(), image)];
        while let Some((depth, mark, x)) = pending.pop() {
            refiner.colouring.restore(mark);
            let level = &self.levels[depth];
            let mut expected = self.traces[level.traces.clone()].iter();
            if level.point.is_none() {
                refiner.colouring.shatter(level.cell.clone());
            } else if !refiner.descend(x, &mut |trace| expected.next() == Some(&trace))? {
                continue;
            }
            let far = depth == top && self.levels.len() - depth > SHORT_DESCENT;
            if guess.try_matching(&self.leaf, refiner)?
                || (far && guess.try_greedily(&self.leaf, refiner)?)
            {
                return Ok(true);
            }
            let Some(next) = self.levels.get(depth + 1) else { continue };
            if refiner.colouring.target().as_ref() == Some(&next.cell) {
                // If this node is an image of the path's, then as many children serve as the
                // path's point has images, so all but one of that number can be left out.
                let members = &refiner.colouring.order()[next.cell.clone()];
                let same = next.point.filter(|point| members.contains(point));
                let others = members.iter().copied().filter(|&y| Some(y) != same);
                let tries = same.into_iter().chain(others).take(members.len() - next.orbit + 1);
                let (mark, start) = (refiner.colouring.mark(), pending.len());
                pending.extend(tries.map(|y| (depth + 1, mark, y)));
                pending[start..].reverse();
            }
        }
        Ok(false)
    }

    fn into_group(self, algebra: &Algebra) -> PermutationGroup {
        let mut base = Vec::new();
        for level in &self.levels {
            if let Some(point) = level.point {
                base.push((point, level.orbit));
            } else {
                let mut members = self.leaf[level.cell.clone()].to_vec();
                members.sort_unstable();
                base.extend(members.into_iter().zip((1..=level.orbit).rev()));
            }
        }
        PermutationGroup::from_strong(algebra.labels().clone(), base, self.generators)
    }
}
