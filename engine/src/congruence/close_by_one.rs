//! Lists each congruence once, by Close-by-One (Kuznetsov) with the pruning of Fast Close-by-One
//! (Outrata and Vychodil).
//!
//! The *points* are the join-irreducible congruences, in a fixed order, and a congruence is the
//! join of the points below it. The search is a tree whose root is the identity. A child is the
//! join of its parent with one point, later than the point that gave the parent. It is kept only if
//! that join brings in no earlier point: this is the *canonicity test*. Three invariants follow.
//!
//! - Each congruence has one path, which always joins the first of its points that is still
//!   missing. So nothing is stored, and subtrees can go to different threads.
//! - In the subtree that point `p` gives, all congruences have the same points before `p`.
//! - So a point that failed by bringing in `e` fails again in the subtree of any point after `e`,
//!   and is not tried there.
//!
//! In the set `{a, b, c}` with no operations, the points are `ab`, `ac` and `bc`:
//!
//! ```text
//! |a|b|c|
//!   with ab: |a b|c|
//!     with ac: |a b c|   brings in bc, which is later
//!     with bc: fails     brings in ac, which is earlier
//!   with ac: |a c|b|
//!     with bc: fails     brings in ab
//!   with bc: |a|b c|
//! ```
//!
//! The test needs no join of partitions, thanks to *borders*. The border of a block is the set of
//! points whose generating pair has just one element in it. Merging two blocks brings in exactly the
//! points on both borders, and the border of the new block is their symmetric difference. A point
//! fails at once if one below it is missing, and otherwise merges the few blocks that its lower
//! cover leaves apart.

use super::irreducibles::Irreducibles;
use super::translation::Pair;
use crate::algebra::Element;
use crate::context::{Context, Task};
use crate::enumeration::Flow;
use crate::error::Result;
use crate::lattice::bits::{self, Sets};
use crate::partition::Partition;

/// A congruence, with the points that may still be joined to it.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub(crate) congruence: Partition,
    pub(crate) candidates: Vec<usize>,
}

/// Where a walk goes after a node.
#[derive(PartialEq, Eq)]
pub(crate) enum Turn {
    Descend,
    Skip,
    Stop,
}

impl Node {
    /// The identity, under which all congruences lie.
    pub(crate) fn root(points: &Irreducibles) -> Self {
        let congruence = Partition::identity(points.size());
        Self { congruence, candidates: (0..points.len()).collect() }
    }

    /// A congruence above all those in the subtree.
    pub(crate) fn ceiling(&self, points: &Irreducibles) -> Partition {
        points.join_to(&self.congruence, self.candidates.iter().copied())
    }

    /// About how many steps on elements it takes to find its children.
    pub(crate) fn branching_cost(&self, points: &Irreducibles) -> u64 {
        let (quick, join) = (4 + points.len() / 64, points.size() + points.len() / 4);
        let cost = |&point: &usize| if points.is_single_pair(point) { quick } else { join };
        self.candidates.iter().map(cost).sum::<usize>() as u64
    }

    /// Visits the subtree in preorder. Returns whether the visitor stopped it.
    pub(crate) fn walk(
        &self,
        points: &Irreducibles,
        context: &Context,
        visit: impl FnMut(&Self) -> Result<Turn>,
    ) -> Result<Flow> {
        self.traverse(points, context, visit, |_| {})
    }

    /// The size of the subtree. Each node counts its children, so some leaves need not be built.
    pub(super) fn count(
        &self,
        points: &Irreducibles,
        context: &Context,
        task: &Task,
    ) -> Result<u64> {
        const REPORT_EVERY: u64 = 1 << 12;
        let (mut count, mut reported) = (1, 0);
        let count_children = |frame: &mut Frame| {
            count += frame.children().count() as u64;
            // No candidate follows the last, so its child is a leaf.
            frame.end = frame.end.saturating_sub(1);
            if count - reported >= REPORT_EVERY {
                task.advance(count - std::mem::replace(&mut reported, count));
            }
        };
        let _ = self.traverse(points, context, |_| Ok(Turn::Descend), count_children)?;
        Ok(count)
    }

    /// As [`Self::walk`], but `prepared` sees each frame before its children are built.
    #[inline]
    fn traverse(
        &self,
        points: &Irreducibles,
        context: &Context,
        mut visit: impl FnMut(&Self) -> Result<Turn>,
        mut prepared: impl FnMut(&mut Frame),
    ) -> Result<Flow> {
        let frame = || Frame {
            node: self.clone(),
            merged: self.congruence.spanning_pairs().collect(),
            tried: Vec::new(),
            next: 0,
            end: 0,
        };
        let mut trial = Trial::new(points.size());
        let mut frames = vec![frame()];
        // The borders of the blocks of the current node's parent, each at the block's least member.
        let mut borders = points.ends().clone();
        // The frames before `depth` are the ancestors of the one at `depth`.
        let mut depth = 0;
        loop {
            context.check()?;
            let current = &mut frames[depth];
            match visit(&current.node)? {
                Turn::Stop => return Ok(Flow::Break(())),
                Turn::Descend if !current.node.candidates.is_empty() => {
                    current.toggle(&mut borders);
                    current.prepare(points, &mut borders, &mut trial, context)?;
                    prepared(current);
                    depth += 1;
                    if depth == frames.len() {
                        frames.push(frame());
                    }
                }
                _ => {}
            }
            loop {
                let ([.., parent], [child, ..]) = frames.split_at_mut(depth) else {
                    return Ok(Flow::Continue(()));
                };
                if parent.next_child(points, &mut trial, child) {
                    break;
                }
                parent.toggle(&mut borders);
                depth -= 1;
            }
        }
    }
}

/// A node on the path from the root, with the state of the loop over its children.
struct Frame {
    node: Node,
    /// The merges that made it from its parent, as `(kept, lost)`: the block whose least member was
    /// `lost` is now part of the block whose least member is `kept`.
    merged: Vec<Pair>,
    /// The canonicity tests, as `(candidate, earliest)`: an earlier point that the candidate brings
    /// in, or the candidate itself if it passes.
    tried: Vec<(usize, usize)>,
    /// The children of `tried[next..end]` are still to be built.
    next: usize,
    end: usize,
}

impl Frame {
    /// Turns the parent's borders into this node's, or back.
    #[inline]
    fn toggle(&self, borders: &mut Sets) {
        self.merged.iter().for_each(|&(kept, lost)| borders.toggle(kept.into(), lost.into()));
    }

    /// Runs the canonicity test on each candidate.
    #[inline]
    fn prepare(
        &mut self,
        points: &Irreducibles,
        borders: &mut Sets,
        trial: &mut Trial,
        context: &Context,
    ) -> Result<()> {
        let Node { congruence, candidates } = &self.node;
        let blocks = congruence.representatives();
        self.next = 0;
        self.tried.clear();
        for &candidate in candidates {
            // Points that link the same two blocks come in together, here and in the whole subtree,
            // so only the first of them is kept.
            let (a, b) = points.pairs()[candidate];
            let border = |x: Element| &borders[usize::from(blocks[usize::from(x)])];
            if bits::first_common(border(a), border(b)) != Some(candidate) {
                continue;
            }
            let mut earliest = candidate;
            if !points.is_single_pair(candidate) {
                context.check()?;
                let mut below = points.below()[candidate].iter().map(|&point| point as usize);
                earliest =
                    below.find(|&point| !points.is_inside(point, blocks)).unwrap_or_else(|| {
                        trial.merge(blocks, points.steps(candidate));
                        trial.earliest(borders).unwrap_or(candidate)
                    });
            }
            self.tried.push((candidate, earliest));
        }
        self.end = self.tried.len();
        Ok(())
    }

    /// The places in `tried` of the children that are still to be built.
    #[inline]
    fn children(&self) -> impl Iterator<Item = usize> {
        (self.next..self.end).filter(|&place| self.tried[place].0 == self.tried[place].1)
    }

    /// Writes the next child over `child`, and returns whether there was one.
    #[inline]
    fn next_child(&mut self, points: &Irreducibles, trial: &mut Trial, child: &mut Self) -> bool {
        let Some(place) = self.children().next() else { return false };
        self.next = place + 1;
        let (point, rest) = (self.tried[place].0, self.tried[self.next..].iter());
        let (Self { node, merged, .. }, old) = (child, self.node.congruence.representatives());
        merged.clear();
        node.candidates.clear();
        for &(candidate, _) in rest.filter(|&&(_, earliest)| earliest >= point) {
            node.candidates.push(candidate);
        }
        if points.is_single_pair(point) {
            // No other candidate links the same two blocks, so none comes in.
            let (a, b) = points.pairs()[point];
            let (a, b) = (old[usize::from(a)], old[usize::from(b)]);
            merged.push((a.min(b), a.max(b)));
            self.node.congruence.merge_into(merged[0], &mut node.congruence);
        } else {
            trial.merge(old, points.steps(point));
            merged.extend(trial.merges.iter().map(|&(_, lost)| (trial.root(lost), lost)));
            merged.iter().for_each(|&(kept, lost)| trial.parents[usize::from(lost)] = kept);
            self.node.congruence.rename_into(&trial.parents, &mut node.congruence);
            node.candidates.retain(|&x| !points.is_inside(x, node.congruence.representatives()));
        }
        true
    }
}

/// A few merges of the blocks of a congruence, which cost nothing for the other blocks.
struct Trial {
    /// A forest on the least members of the blocks.
    parents: Vec<Element>,
    /// As `(kept, lost)`, in the order in which they were made.
    merges: Vec<Pair>,
}

impl Trial {
    fn new(size: usize) -> Self {
        Self { parents: (0..size).map(|x| x as Element).collect(), merges: Vec::new() }
    }

    #[inline]
    fn root(&self, mut x: Element) -> Element {
        while self.parents[usize::from(x)] != x {
            x = self.parents[usize::from(x)];
        }
        x
    }

    /// Forgets the last trial, and merges the blocks of each pair.
    #[inline]
    fn merge(&mut self, blocks: &[Element], pairs: &[Pair]) {
        self.merges.drain(..).for_each(|(_, lost)| self.parents[usize::from(lost)] = lost);
        for &pair in pairs {
            let [a, b] = <[Element; 2]>::from(pair).map(|x| self.root(blocks[usize::from(x)]));
            if a != b {
                self.parents[usize::from(a.max(b))] = a.min(b);
                self.merges.push((a.min(b), a.max(b)));
            }
        }
    }

    /// The first point that the merges bring in. The borders are left as they were.
    #[inline]
    fn earliest(&self, borders: &mut Sets) -> Option<usize> {
        let merges = self.merges.iter().map(|&(kept, lost)| (kept.into(), lost.into()));
        let first = |(kept, lost)| {
            let first = bits::first_common(&borders[kept], &borders[lost]);
            borders.toggle(kept, lost);
            first
        };
        let earliest = merges.clone().filter_map(first).min();
        merges.rev().for_each(|(kept, lost)| borders.toggle(kept, lost));
        earliest
    }
}
