//! All congruences as an enumeration. They are listed by Close-by-One, whose subtrees are the parts
//! for threads, and counted by a formula wherever the lattice or a direct factor of it has one.

use std::sync::Arc;

use num_bigint::BigUint;
use rayon::prelude::*;

use super::close_by_one::{Node, Turn};
use super::irreducibles::Irreducibles;
use super::parts;
use crate::algebra::Algebra;
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow};
use crate::error::Result;
use crate::lattice::down_sets;
use crate::partition::Partition;

/// A subtree with no more candidates than this is too small to share between threads.
const FEW_CANDIDATES: usize = 12;

/// About how many parts a large search is cut into.
const PARTS: usize = 256;

/// All congruences of an algebra, starting with the identity. Counting stores none of them, and
/// in a distributive lattice or a product of partition lattices does not even visit them.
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
            let before = left;
            let flow = root.walk(points, context, |_| {
                Ok(left.checked_sub(1).map_or(Turn::Stop, |rest| {
                    left = rest;
                    Turn::Descend
                }))
            })?;
            Ok(flow.is_continue().then(|| before - left))
        })
    }

    /// Counts by a formula where that is possible within `limit` steps, and else by `walk`.
    fn count_with(
        &self,
        limit: u64,
        context: &Context,
        mut walk: impl FnMut(&Irreducibles, Node) -> Result<Option<u64>>,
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
        } else if points.len() <= 2 * FEW_CANDIDATES {
            walk(&points, root)?.map(BigUint::from)
        } else {
            let mut product = BigUint::from(1u8);
            for candidates in parts::split(&points, context)? {
                let count = match parts::count_partitions(&points, &candidates, context)? {
                    None => walk(&points, Node { candidates, ..root.clone() })?.map(BigUint::from),
                    count => count,
                };
                let Some(count) = count else { return Ok(None) };
                product *= count;
            }
            Some(product)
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
