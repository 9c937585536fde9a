//! The interval of a lattice that a diagram shows.

use rustc_hash::FxHashMap;

use super::Hasse;
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::lattice::Lattice;

/// The interval as a lattice of its own. Its nodes are called positions, to tell them from the
/// nodes of the whole.
pub(super) struct Part {
    pub lattice: Lattice,
    /// The node at each position.
    pub nodes: Vec<usize>,
    /// The edges, by their positions, ascending.
    pub covers: Vec<(usize, usize)>,
    positions: FxHashMap<usize, usize>,
}

impl Part {
    /// Checks the request against the lattice, and against the most nodes and edges.
    pub fn new(hasse: &Hasse, most: (usize, usize), context: &Context) -> Result<Self> {
        let (whole, (low, high)) = (hasse.lattice, hasse.interval);
        let edges = hasse.edge_classes.iter().flat_map(|class| &class.1);
        let named = (hasse.highlighted.iter().chain(&hasse.sublattice))
            .chain(hasse.classes.iter().flat_map(|class| &class.1))
            .chain(edges.clone().flat_map(|(lower, upper)| [lower, upper]));
        if let Some(node) = named.chain([&low, &high]).find(|&&node| node > whole.top()) {
            let message = format!("a lattice of size {} has no node {node}", whole.size());
            return Err(Error::invalid(message));
        }
        if let Some((a, b)) = { edges }.find(|(a, b)| whole.upper_covers(*a).all(|up| up != *b)) {
            return Err(Error::invalid(format!("the node {b} does not cover the node {a}")));
        }
        let refuse = |count: usize, things: &str, limit: usize| {
            let message =
                format!("the diagram would have {count} {things}, and the limit is {limit}");
            Err(Error::new(ErrorKind::Limit, message).with_hint("draw a smaller interval"))
        };
        let size =
            (low..=high).filter(|&node| whole.leq(low, node) && whole.leq(node, high)).count();
        if size > most.0 {
            return refuse(size, "nodes", most.0);
        }
        let (lattice, nodes) = whole.interval(low, high, context)?;
        if lattice.cover_count() > most.1 {
            return refuse(lattice.cover_count(), "edges", most.1);
        }
        let (covers, positions) = (lattice.covers().collect(), nodes.iter().copied().zip(0..));
        Ok(Self { positions: positions.collect(), lattice, nodes, covers })
    }

    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    /// The number by which a reader knows the node at a position.
    pub fn number(&self, position: usize) -> usize {
        self.nodes[position] + 1
    }

    /// The positions of those of the nodes that are drawn.
    pub fn positions(&self, nodes: &[usize]) -> Vec<usize> {
        nodes.iter().filter_map(|node| self.positions.get(node).copied()).collect()
    }

    /// The place among the covers of the edge between two nodes, if it is drawn.
    pub fn edge(&self, (lower, upper): (usize, usize)) -> Option<usize> {
        let cover = (*self.positions.get(&lower)?, *self.positions.get(&upper)?);
        self.covers.binary_search(&cover).ok()
    }
}
