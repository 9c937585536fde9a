//! Modularity and distributivity, with the pentagon or the diamond that refutes them.
//!
//! A finite lattice is modular when any two covers of a node have a common cover, and dually. It
//! is then distributive unless three covers of a node have one. Both are decided by counting the
//! paths of two steps, so the cost is the number of such paths.

use super::{Graph, Lattice};
use crate::context::Context;
use crate::error::Result;

/// Five nodes that show a lattice not to be distributive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sublattice {
    /// N₅, which is not even modular: `[bottom, low, high, side, top]`, where `low < high` and
    /// `side` is a complement of both.
    Pentagon([usize; 5]),
    /// M₃: `[bottom, a, b, c, top]`, where any two of `a`, `b` and `c` are complements.
    Diamond([usize; 5]),
}

impl Sublattice {
    /// Its five nodes.
    pub fn nodes(self) -> [usize; 5] {
        let (Self::Pentagon(nodes) | Self::Diamond(nodes)) = self;
        nodes
    }
}

impl Lattice {
    /// Whether `a <= c` implies `a v (b ^ c) = (a v b) ^ c`.
    pub fn is_modular(&self, context: &Context) -> Result<bool> {
        Ok(!matches!(self.forbidden_sublattice(context)?, Some(Sublattice::Pentagon(_))))
    }

    /// Whether meets distribute over joins.
    pub fn is_distributive(&self, context: &Context) -> Result<bool> {
        Ok(self.forbidden_sublattice(context)?.is_none())
    }

    /// A pentagon if the lattice is not modular, and otherwise a diamond if it is not distributive.
    pub fn forbidden_sublattice(&self, context: &Context) -> Result<Option<Sublattice>> {
        let (upwards, diamond) = survey(&self.0.upper, context)?;
        if let Some([bottom, a, b]) = upwards {
            let top = self.join(a, b);
            let nodes = [(a, b), (b, a)].into_iter().find_map(|(low, side)| {
                let high = self.upper_covers(low).find(|&x| x != top && self.leq(x, top))?;
                Some([bottom, low, high, side, top])
            });
            return Ok(nodes.map(Sublattice::Pentagon));
        }
        if let (Some([top, a, b]), _) = survey(&self.0.lower, context)? {
            let bottom = self.meet(a, b);
            let nodes = [(a, b), (b, a)].into_iter().find_map(|(high, side)| {
                let low = self.lower_covers(high).find(|&x| x != bottom && self.leq(bottom, x))?;
                Some([bottom, low, high, side, top])
            });
            return Ok(nodes.map(Sublattice::Pentagon));
        }
        Ok(diamond.map(Sublattice::Diamond))
    }
}

/// A node with two covers that have no common cover, and the first diamond of covers before it.
type Findings = (Option<[usize; 3]>, Option<[usize; 5]>);

fn survey(covers: &Graph, context: &Context) -> Result<Findings> {
    let mut diamond = None;
    let mut paths = vec![0usize; covers.len()];
    let is_edge = |a, b| covers.successors(a).any(|cover| cover == b);
    for node in 0..covers.len() {
        context.check()?;
        let middle = covers.successors(node);
        let ends = || middle.clone().flat_map(|a| covers.successors(a));
        // Two nodes have at most one common cover, so no pair is counted twice.
        let mut closed_pairs = 0;
        for end in ends() {
            closed_pairs += paths[end];
            paths[end] += 1;
            if paths[end] == 3 && diamond.is_none() {
                let atoms: Vec<usize> = middle.clone().filter(|&a| is_edge(a, end)).collect();
                diamond = Some([node, atoms[0], atoms[1], atoms[2], end]);
            }
        }
        ends().for_each(|end| paths[end] = 0);
        if 2 * closed_pairs + middle.len() == middle.len() * middle.len() {
            continue;
        }
        for a in middle.clone() {
            context.check()?;
            covers.successors(a).for_each(|end| paths[end] = a + 1);
            let is_apart = |&b: &usize| covers.successors(b).all(|end| paths[end] != a + 1);
            if let Some(b) = middle.clone().find(is_apart) {
                return Ok((Some([node, a, b]), diamond));
            }
        }
    }
    Ok((None, diamond))
}
