//! The automorphism group, by McKay's method of individualisation and refinement.
//!
//! The *first path* goes down the tree of [refinements](super::refinement) to a leaf. The elements
//! that it individualises, one at each level, are a base: only the identity fixes them all. The
//! levels are then settled from the last to the first. At each, every other element of the target
//! cell is tried in place of the base point, and the subtree below it is searched for a node that an
//! automorphism relates to the first path.
//!
//! - Once a level is settled, the automorphisms found so far generate all those that fix the base
//!   points above it. So they are strong generators, and the order of the group is the product of the
//!   lengths of the base points' orbits.
//! - Elements in one orbit of the known automorphisms succeed or fail together, so one is tried.
//! - An automorphism keeps traces, so a subtree is left as soon as they differ from the first path's.
//!
//! Take the group `Z₃ × Z₃`. Refinement sets 0 apart, and the first path fixes some `a`, and with it
//! `a + a`. The other six elements are the next target cell, and fixing `b` among them gives a leaf.
//! At the last level each of the six can take the place of `b`. At the first, one automorphism that
//! takes `a` to `b` brings all six into the orbit of `a`, without a try for each. The order is 8 · 6.
//!
//! The work follows the length of the base and not the order of the group. It is exponential only
//! where refinement leaves cells much coarser than orbits, level after level.

use std::ops::Range;

use num_bigint::BigUint;

use super::guess::Guess;
use super::refinement::{Mark, Refiner};
use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::error::Result;
use crate::group::{self, Permutation, PermutationGroup};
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
        let path = Path::from_root(&mut Refiner::new(algebra.size(), &operations, context)?)?;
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
    /// One element of each other orbit in the cell, with the length of that orbit.
    pub(super) rivals: Vec<(Element, usize)>,
    /// Which of the path's traces lead from this level's node to the next.
    traces: Range<usize>,
    /// How many nodes it took to find the automorphisms of this level's node.
    cost: usize,
}

/// A node off the first path whose traces have so far been those of the path.
struct Node {
    depth: usize,
    mark: Mark,
    /// The children that are still to be tried, the next one last, and those that were.
    children: Vec<Element>,
    tried: Vec<Element>,
    /// The refiner's count of visits at which the node's own automorphisms become worth finding.
    patience: usize,
}

impl Path {
    /// Explores the whole tree, and leaves the refiner at its root. The root is sharpened if some
    /// target cell is more than one orbit, which no relabelling changes.
    pub(super) fn from_root(refiner: &mut Refiner) -> Result<Self> {
        Self::explore_from(true, refiner)
    }

    /// Explores the tree below the refiner's node, and leaves the refiner there.
    pub(super) fn explore(refiner: &mut Refiner) -> Result<Self> {
        Self::explore_from(false, refiner)
    }

    fn explore_from(is_root: bool, refiner: &mut Refiner) -> Result<Self> {
        let mut path = Self::default();
        if refiner.colouring.is_discrete() {
            return Ok(path);
        }
        let size = refiner.colouring.order().len();
        let mut guess = Guess::new(size);
        path.descend(refiner, &mut guess)?;
        let task = refiner.context.task("finding automorphisms", Some(path.levels.len() as u64));
        let mut orbits = UnionFind::new(&Partition::identity(size));
        let visits = refiner.visits;
        for depth in (0..path.levels.len()).rev() {
            let Level { mark, ref cell, point, .. } = path.levels[depth];
            let mut members = path.leaf[cell.clone()].to_vec();
            refiner.colouring.restore(mark);
            if point.is_none() {
                path.add_transpositions(members, &mut orbits, refiner.context)?;
                continue;
            }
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
                } else if is_root && refiner.sharpen()? {
                    drop(task);
                    return Self::explore(refiner);
                }
                refiner.colouring.restore(mark);
            }
            let cost = refiner.visits - visits + path.levels.len() - depth;
            members.iter_mut().for_each(|x| *x = orbits.find(*x));
            members.sort_unstable();
            let mut roots = members.chunk_by(|x, y| x == y).map(|orbit| (orbit[0], orbit.len()));
            let level = &mut path.levels[depth];
            level.orbit = roots.next().map_or(1, |(_, length)| length);
            (level.rivals, level.cost) = (roots.collect(), cost);
            task.advance(1);
        }
        Ok(path)
    }

    fn descend(&mut self, refiner: &mut Refiner, guess: &mut Guess) -> Result<()> {
        while let Some(cell) = refiner.target()? {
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
            let rivals = Vec::new();
            self.levels.push(Level { mark, cell, point, orbit, rivals, traces, cost: 0 });
        }
        self.leaf = refiner.colouring.order().to_vec();
        Ok(())
    }

    /// Generates all the permutations of a cell, by the swap of each element with the greatest.
    /// These are strong generators for the ascending base.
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
        let (mark, children) = (refiner.colouring.mark(), vec![image]);
        let mut nodes =
            vec![Node { depth: top, mark, children, tried: Vec::new(), patience: usize::MAX }];
        while let Some(node) = nodes.last_mut() {
            refiner.colouring.restore(node.mark);
            if refiner.visits > node.patience && !node.children.is_empty() {
                self.prune(node, refiner)?;
            }
            let Some(x) = node.children.pop() else {
                nodes.pop();
                continue;
            };
            node.tried.push(x);
            let (depth, level) = (node.depth, &self.levels[node.depth]);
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
            nodes.extend(self.node(depth + 1, refiner));
        }
        Ok(false)
    }

    /// The refiner's node, if it has the target cell that the path has at this depth.
    fn node(&self, depth: usize, refiner: &Refiner) -> Option<Node> {
        let colouring = &refiner.colouring;
        let level = self.levels.get(depth).filter(|level| colouring.is_cell(&level.cell))?;
        // If the node is an image of the path's, then as many children serve as the path's point
        // has images, so all but one of that number can be left out.
        let members = &colouring.order()[level.cell.clone()];
        let same = level.point.filter(|point| members.contains(point));
        let others = members.iter().copied().filter(|&y| Some(y) != same);
        let mut children: Vec<_> =
            same.into_iter().chain(others).take(members.len() - level.orbit + 1).collect();
        children.reverse();
        let patience = if level.orbit > 1 { refiner.visits + level.cost } else { usize::MAX };
        Some(Node { depth, mark: colouring.mark(), children, tried: Vec::new(), patience })
    }

    /// Finds the automorphisms of a node whose children keep failing, and keeps one child of each
    /// orbit that could still match the path's point. Waiting until the failures have cost as much
    /// as this step should keeps it from doing harm.
    fn prune(&self, node: &mut Node, refiner: &mut Refiner) -> Result<()> {
        node.patience = usize::MAX;
        let own = Self::explore(refiner)?;
        if own.order(0) != self.order(node.depth) {
            node.children.clear();
        }
        let orbits = group::orbits(self.leaf.len(), &own.generators);
        let root = |x: Element| usize::from(orbits.representatives()[usize::from(x)]);
        let mut lengths = vec![0; self.leaf.len()];
        self.leaf.iter().for_each(|&x| lengths[root(x)] += 1);
        node.tried.iter().for_each(|&x| lengths[root(x)] = 0);
        let wanted = self.levels[node.depth].orbit;
        node.children.retain(|&x| std::mem::take(&mut lengths[root(x)]) == wanted);
        Ok(())
    }

    /// The number of automorphisms of the path's node at this depth.
    pub(super) fn order(&self, depth: usize) -> BigUint {
        let lengths = |level: &Level| level.point.map_or(1, |_| level.orbit)..=level.orbit;
        self.levels[depth..].iter().flat_map(lengths).product()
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
