//! Every congruence once, by Kuznetsov's Close-by-One over the join-irreducibles.
//!
//! A congruence's children are its joins with one later point that bring in no earlier point. That
//! makes a tree, so nothing is stored and subtrees can go to different threads. A point that brings
//! in an earlier one is not tried again below any later child, as in Fast Close-by-One. Each
//! congruence costs a few joins, of time linear in the elements and the points.

use std::sync::Arc;

use num_bigint::BigUint;
use rayon::prelude::*;

use super::irreducibles::Irreducibles;
use super::translation::Pair;
use crate::algebra::{Algebra, Element};
use crate::context::{Context, Task};
use crate::enumeration::{Enumeration, Flow};
use crate::error::Result;
use crate::lattice::bits::{self, Sets};
use crate::lattice::down_sets;
use crate::partition::Partition;

/// A subtree with no more candidates than this is too small to share between threads.
const FEW_CANDIDATES: usize = 12;

/// About how many parts a large search is cut into.
const PARTS: usize = 256;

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
    fn count(&self, points: &Irreducibles, context: &Context, task: &Task) -> Result<u64> {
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
        let mut frames = vec![frame()];
        // The borders of the last ancestor's blocks, as `Irreducibles::borders` would give them.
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
                    current.prepare(points, &borders, context)?;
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
                if parent.next_child(points, child) {
                    break;
                }
                parent.toggle(&mut borders);
                depth -= 1;
            }
        }
    }
}

struct Frame {
    node: Node,
    /// The least members of the parent's blocks that are least no longer, each after the new one.
    merged: Vec<Pair>,
    /// Candidates, each with an earlier point that joining it brings in, or else with itself.
    tried: Vec<(usize, usize)>,
    /// The part of `tried` whose children are still to be built.
    next: usize,
    end: usize,
}

impl Frame {
    /// Turns the parent's borders into this node's, or back.
    #[inline]
    fn toggle(&self, borders: &mut Sets) {
        self.merged.iter().for_each(|&(kept, lost)| borders.toggle(kept.into(), lost.into()));
    }

    #[inline]
    fn prepare(&mut self, points: &Irreducibles, borders: &Sets, context: &Context) -> Result<()> {
        let Node { congruence, candidates } = &self.node;
        let blocks = congruence.representatives();
        let border = |x: Element| &borders[usize::from(blocks[usize::from(x)])];
        self.next = 0;
        self.tried.clear();
        for &candidate in candidates {
            // Points that link the same two blocks come in together, here and in the whole subtree,
            // so only the first of them is kept.
            let (a, b) = points.pairs()[candidate];
            if bits::first_common(border(a), border(b)) != Some(candidate) {
                continue;
            }
            let mut earliest = candidate;
            if !points.is_single_pair(candidate) {
                context.check()?;
                let joined = points.extended(congruence, candidate);
                let is_new = |&point: &usize| {
                    points.is_inside(point, joined.representatives())
                        && !points.is_inside(point, blocks)
                };
                earliest = (0..candidate).find(is_new).unwrap_or(candidate);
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

    #[inline]
    fn next_child(&mut self, points: &Irreducibles, child: &mut Self) -> bool {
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
            node.congruence = points.extended(&self.node.congruence, point);
            let pairs = node.congruence.spanning_pairs();
            merged.extend(pairs.filter(|&(_, x)| old[usize::from(x)] == x));
            node.candidates.retain(|&x| !points.is_inside(x, node.congruence.representatives()));
        }
        true
    }
}

/// All congruences of an algebra, starting with the identity. Counting stores none of them, and
/// in a distributive lattice does not even visit them.
#[derive(Clone, Debug)]
pub struct Congruences {
    algebra: Algebra,
    /// The subtree, if this is only a part.
    part: Option<Node>,
}

impl Congruences {
    /// Nothing is computed until it is run.
    pub fn new(algebra: &Algebra) -> Self {
        Self { algebra: algebra.clone(), part: None }
    }

    fn tree(&self, context: &Context) -> Result<(Arc<Irreducibles>, Node)> {
        let points = Irreducibles::of(&self.algebra, context)?;
        let root = self.part.clone().unwrap_or_else(|| Node::root(&points));
        Ok((points, root))
    }

    /// Their number, or `None` if finding it means visiting more than `limit` of them.
    pub fn count_within(&self, limit: u64, context: &Context) -> Result<Option<BigUint>> {
        let mut left = limit;
        self.count_with(limit, context, |points, root| {
            let flow = root.walk(points, context, |_| {
                Ok(left.checked_sub(1).map_or(Turn::Stop, |rest| {
                    left = rest;
                    Turn::Descend
                }))
            })?;
            Ok(flow.is_continue().then(|| limit - left))
        })
    }

    /// Counts by the down-sets where that is possible within `limit` steps, and else by `walk`.
    fn count_with(
        &self,
        limit: u64,
        context: &Context,
        walk: impl FnOnce(&Irreducibles, Node) -> Result<Option<u64>>,
    ) -> Result<Option<BigUint>> {
        struct Count(BigUint);
        let (points, root) = self.tree(context)?;
        if self.part.is_some() {
            return Ok(walk(&points, root)?.map(BigUint::from));
        }
        if let Some(known) = self.algebra.recall::<Count>() {
            return Ok(Some(known.0.clone()));
        }
        let count = if points.len() > FEW_CANDIDATES / 2
            && super::is_distributive(&self.algebra, context)?
        {
            down_sets::count(points.below(), limit, context)?
        } else {
            walk(&points, root)?.map(BigUint::from)
        };
        count.map(|count| Ok(self.algebra.remember(|| Ok(Count(count)))?.0.clone())).transpose()
    }
}

impl Enumeration for Congruences {
    type Item = Partition;

    fn for_each(
        &self,
        context: &Context,
        visit: &mut dyn FnMut(Partition) -> Flow,
    ) -> Result<Flow> {
        let (points, root) = self.tree(context)?;
        root.walk(&points, context, |node| {
            Ok(if visit(node.congruence.clone()).is_break() { Turn::Stop } else { Turn::Descend })
        })
    }

    fn split(&self, context: &Context) -> Result<Option<Vec<Self>>> {
        let (points, root) = self.tree(context)?;
        let parts = cut(&points, root, context)?;
        let part = |node| Self { algebra: self.algebra.clone(), part: Some(node) };
        Ok((parts.len() > 1).then(|| parts.into_iter().map(part).collect()))
    }

    fn count(&self, context: &Context) -> Result<BigUint> {
        let walk = |points: &Irreducibles, root| {
            let task = context.task("counting congruences", None);
            let count = |part: &Node| part.count(points, context, &task);
            match &cut(points, root, context)?[..] {
                [whole] => count(whole),
                parts => parts.par_iter().with_max_len(1).map(count).sum(),
            }
            .map(Some)
        };
        Ok(self.count_with(u64::MAX, context, walk)?.expect("there is no limit"))
    }
}

/// Subtrees that make up a tree, in order. The one with the most candidates is opened each time.
fn cut(points: &Irreducibles, root: Node, context: &Context) -> Result<Vec<Node>> {
    let mut parts = vec![root];
    while parts.len() < PARTS
        && let Some(widest) = (0..parts.len()).max_by_key(|&part| parts[part].candidates.len())
        && parts[widest].candidates.len() > FEW_CANDIDATES
    {
        let mut opened = Vec::new();
        let _ = parts[widest].walk(points, context, |node| {
            opened.push(node.clone());
            Ok(if opened.len() == 1 { Turn::Descend } else { Turn::Skip })
        })?;
        opened[0].candidates.clear();
        parts.splice(widest..=widest, opened);
    }
    Ok(parts)
}
