//! Finite lattices, held as their Hasse diagrams.
//!
//! Each node also has the set of the *points* below it, the points being the join-irreducibles or
//! any larger set that generates the lattice under joins. Comparing two nodes is then a test of
//! inclusion, and memory is linear in the number of nodes and covers.
//!
//! A lattice that is too large for that is *implicit*: only its points are held. [`FiniteLattice`]
//! has the questions that both kinds answer.

pub(crate) mod bits;
mod closure;
#[cfg(test)]
pub(crate) mod comparison;
mod complements;
pub(crate) mod down_sets;
mod finite;
mod graph;
pub(crate) mod implicit;
mod maximal;
pub(crate) mod modular;
mod order;
mod sublattice;
mod tables;
#[cfg(test)]
mod tests;

use std::fmt;
use std::sync::Arc;

use bits::Sets;
pub(crate) use closure::lindig;
pub use finite::FiniteLattice;
use graph::Graph;
pub(crate) use order::linear_extension;
pub use sublattice::Sublattice;

use crate::context::Context;
use crate::error::{Error, Result};

/// A finite lattice on the nodes `0..size`. They are numbered by rank, so the bottom is 0, the top
/// is last, and a node comes after all that lie below it. Cloning is cheap. Methods panic if they
/// are given a number that is not a node.
///
/// ```
/// use congrua_engine::{Context, Labels, lattice::Lattice};
///
/// let labels = Labels::new(["0", "a", "b", "c", "1"])?;
/// let order = [(0, 1), (1, 2), (2, 4), (0, 3), (3, 4)];
/// let (pentagon, _) = Lattice::from_order(&labels, &order, &Context::new())?;
/// assert_eq!((pentagon.height(), pentagon.atoms().len()), (3, 2));
/// assert!(!pentagon.is_modular(&Context::new())?);
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone)]
pub struct Lattice(Arc<Inner>);

struct Inner {
    sets: Sets,
    upper: Graph,
    lower: Graph,
    ranks: Vec<u32>,
}

impl Lattice {
    /// The lattice with these sets of points and upper covers, its nodes sorted by rank and then
    /// by their least points. Also returns the number that each node had before.
    fn assemble(sets: &Sets, upper: &Graph, context: &Context) -> Result<(Self, Vec<usize>)> {
        let size = sets.len();
        context.reserve::<u32>(2 * upper.edge_count() + 12 * size, "the lattice")?;
        context.reserve::<usize>(size * sets.width(), "the lattice")?;
        let mut waiting = vec![0u32; size];
        for node in 0..size {
            context.check()?;
            upper.successors(node).for_each(|cover| waiting[cover] += 1);
        }
        let mut order: Vec<usize> = (0..size).filter(|&node| waiting[node] == 0).collect();
        let mut ranks = Vec::with_capacity(size);
        let mut rank = 0;
        while ranks.len() < order.len() {
            let level = ranks.len()..order.len();
            sort_by_sets(&mut order[level.clone()], sets, context)?;
            for position in level {
                context.check()?;
                ranks.push(rank);
                for cover in upper.successors(order[position]) {
                    waiting[cover] -= 1;
                    if waiting[cover] == 0 {
                        order.push(cover);
                    }
                }
            }
            rank += 1;
        }
        let mut renamed = waiting;
        for (new, &old) in order.iter().enumerate() {
            renamed[old] = new as u32;
        }
        let (mut sorted_sets, mut sorted_upper) = (Sets::new(sets.points()), Graph::new());
        for &old in &order {
            context.check()?;
            sorted_sets.push(&sets[old]);
            sorted_upper.push(upper.successors(old).map(|cover| renamed[cover] as usize));
        }
        let lower = sorted_upper.reversed(context)?;
        Ok((Self(Arc::new(Inner { sets: sorted_sets, upper: sorted_upper, lower, ranks })), order))
    }

    /// The number of nodes.
    pub fn size(&self) -> usize {
        self.0.ranks.len()
    }

    /// The greatest node. The least is 0.
    pub fn top(&self) -> usize {
        self.size() - 1
    }

    /// The nodes directly above `node`, ascending.
    pub fn upper_covers(&self, node: usize) -> impl ExactSizeIterator<Item = usize> + Clone + '_ {
        self.0.upper.successors(node)
    }

    /// The nodes directly below `node`, ascending.
    pub fn lower_covers(&self, node: usize) -> impl ExactSizeIterator<Item = usize> + Clone + '_ {
        self.0.lower.successors(node)
    }

    /// The covering pairs `(lower, upper)`, ascending: the edges of the Hasse diagram.
    pub fn covers(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        (0..self.size()).flat_map(|node| self.upper_covers(node).map(move |cover| (node, cover)))
    }

    /// The number of covering pairs.
    pub fn cover_count(&self) -> usize {
        self.0.upper.edge_count()
    }

    /// Whether `a` is below or equal to `b`.
    pub fn leq(&self, a: usize, b: usize) -> bool {
        bits::is_subset(&self.0.sets[a], &self.0.sets[b])
    }

    /// The least upper bound, found by walking down from the top.
    pub fn join(&self, a: usize, b: usize) -> usize {
        let is_bound = |&node: &usize| self.leq(a, node) && self.leq(b, node);
        let mut node = if is_bound(&a.max(b)) { a.max(b) } else { self.top() };
        while let Some(lower) = self.lower_covers(node).find(is_bound) {
            node = lower;
        }
        node
    }

    /// The greatest lower bound, found by walking up from the bottom.
    pub fn meet(&self, a: usize, b: usize) -> usize {
        if self.leq(a.min(b), a.max(b)) {
            return a.min(b);
        }
        self.climb(|node| self.leq(node, a) && self.leq(node, b))
    }

    /// The greatest node of a principal ideal.
    fn climb(&self, is_inside: impl Fn(usize) -> bool) -> usize {
        let mut node = 0;
        while let Some(upper) = self.upper_covers(node).find(|&upper| is_inside(upper)) {
            node = upper;
        }
        node
    }

    /// The nodes that cover the bottom.
    pub fn atoms(&self) -> Vec<usize> {
        self.upper_covers(0).collect()
    }

    /// The nodes that the top covers.
    pub fn coatoms(&self) -> Vec<usize> {
        self.lower_covers(self.top()).collect()
    }

    /// The nodes with exactly one lower cover.
    pub fn join_irreducibles(&self) -> Vec<usize> {
        (0..self.size()).filter(|&node| self.lower_covers(node).len() == 1).collect()
    }

    /// The nodes with exactly one upper cover.
    pub fn meet_irreducibles(&self) -> Vec<usize> {
        (0..self.size()).filter(|&node| self.upper_covers(node).len() == 1).collect()
    }

    /// The number of steps in a longest chain from the bottom to `node`.
    pub fn rank(&self, node: usize) -> usize {
        self.0.ranks[node] as usize
    }

    /// The number of steps in a longest chain.
    pub fn height(&self) -> usize {
        self.rank(self.top())
    }

    /// The lattice of the nodes from `low` to `high`, and for each of its nodes the node here.
    pub fn interval(
        &self,
        low: usize,
        high: usize,
        context: &Context,
    ) -> Result<(Self, Vec<usize>)> {
        if !self.leq(low, high) {
            return Err(Error::invalid("the interval is empty: its start is not below its end"));
        }
        let inside: Vec<usize> =
            (low..=high).filter(|&node| self.leq(low, node) && self.leq(node, high)).collect();
        let (mut sets, mut upper) = (Sets::new(self.0.sets.points()), Graph::new());
        for &node in &inside {
            context.check()?;
            sets.push(&self.0.sets[node]);
            upper.push(self.upper_covers(node).filter_map(|up| inside.binary_search(&up).ok()));
        }
        let (interval, order) = Self::assemble(&sets, &upper, context)?;
        Ok((interval, order.into_iter().map(|position| inside[position]).collect()))
    }

    /// The points of the closed set that `node` stands for, ascending. An interval keeps them.
    pub(crate) fn closed_set(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        bits::ones(&self.0.sets[node])
    }

    /// The node whose closed set is exactly `set`, given as words of bits.
    pub(crate) fn node_of(&self, set: &[usize]) -> Option<usize> {
        let node = self.climb(|node| bits::is_subset(&self.0.sets[node], set));
        bits::ones(set).eq(self.closed_set(node)).then_some(node)
    }
}

/// Lattices are equal when they have the same nodes and the same covers.
impl PartialEq for Lattice {
    fn eq(&self, other: &Self) -> bool {
        self.0.upper == other.0.upper
    }
}

impl Eq for Lattice {}

impl fmt::Debug for Lattice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lattice").field("covers", &self.covers().collect::<Vec<_>>()).finish()
    }
}

/// Halves a long list at its median first, which can be interrupted and shared among threads.
fn sort_by_sets(nodes: &mut [usize], sets: &Sets, context: &Context) -> Result<()> {
    context.check()?;
    let compare = |&a: &usize, &b: &usize| bits::compare(&sets[a], &sets[b]);
    if nodes.len() < 1 << 14 {
        nodes.sort_unstable_by(compare);
        return Ok(());
    }
    let (low, _, high) = nodes.select_nth_unstable_by(nodes.len() / 2, compare);
    let (low, high) =
        rayon::join(|| sort_by_sets(low, sets, context), || sort_by_sets(high, sets, context));
    low.and(high)
}
