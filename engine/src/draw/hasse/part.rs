//! The interval of a lattice or a poset that a diagram shows.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Hasse;
use crate::algebra::Element;
use crate::context::Context;
use crate::draw::layout::layout;
use crate::error::{Error, ErrorKind, Result};
use crate::lattice::Lattice;
use crate::lattice::bits::{self, Sets};
use crate::order::Poset;

#[derive(Clone, Copy, Debug)]
pub(super) enum Whole<'a> {
    Lattice(&'a Lattice),
    Poset(&'a Poset),
}

impl Whole<'_> {
    fn size(self) -> usize {
        match self {
            Self::Lattice(lattice) => lattice.size(),
            Self::Poset(poset) => poset.size(),
        }
    }

    fn leq(self, a: usize, b: usize) -> bool {
        match self {
            Self::Lattice(lattice) => lattice.leq(a, b),
            Self::Poset(poset) => poset.leq(a as Element, b as Element),
        }
    }

    fn is_cover(self, lower: usize, upper: usize) -> bool {
        match self {
            Self::Lattice(lattice) => lattice.upper_covers(lower).contains(&upper),
            Self::Poset(poset) => {
                poset.upper_covers(lower as Element).contains(&(upper as Element))
            }
        }
    }
}

/// The nodes that are drawn, each after those below it. They are called positions, to tell them from
/// the nodes of the whole.
pub(super) struct Part {
    /// The order of the positions. That of a poset has a bottom and a top added, which are not drawn.
    pub lattice: Lattice,
    /// The node of that lattice at which the positions start.
    first: usize,
    /// The node at each position.
    pub nodes: Vec<usize>,
    /// The edges, by their positions, ascending.
    pub covers: Vec<(usize, usize)>,
    positions: FxHashMap<usize, usize>,
}

impl Part {
    /// Checks the request against the order, and against the most nodes and edges.
    pub fn new(hasse: &Hasse, most: (usize, usize), context: &Context) -> Result<Self> {
        let (whole, ends) =
            (hasse.whole, hasse.interval.iter().flat_map(|(low, high)| [low, high]));
        let edges = hasse.edge_classes.iter().flat_map(|class| &class.1);
        let named = (hasse.highlighted.iter().chain(&hasse.sublattice))
            .chain(hasse.classes.iter().flat_map(|class| &class.1))
            .chain(edges.clone().flat_map(|(lower, upper)| [lower, upper]));
        if let Some(node) = named.chain(ends).find(|&&node| node >= whole.size()) {
            let message = format!("a lattice of size {} has no node {node}", whole.size());
            return Err(Error::invalid(message));
        }
        if let Some((a, b)) = { edges }.find(|(a, b)| !whole.is_cover(*a, *b)) {
            return Err(Error::invalid(format!("the node {b} does not cover the node {a}")));
        }
        let refuse = |count: usize, things: &str, limit: usize| {
            let message =
                format!("the diagram would have {count} {things}, and the limit is {limit}");
            Err(Error::new(ErrorKind::Limit, message).with_hint("draw a smaller interval"))
        };
        let is_inside = |&node: &usize| {
            hasse.interval.is_none_or(|(low, high)| whole.leq(low, node) && whole.leq(node, high))
        };
        let inside = (0..whole.size()).filter(is_inside);
        let ((lattice, nodes), first) = match (inside.clone().count(), whole) {
            (0, _) => {
                return Err(Error::invalid(
                    "the interval is empty: its start is not below its end",
                ));
            }
            (size, _) if size > most.0 => return refuse(size, "nodes", most.0),
            (_, Whole::Poset(poset)) => (bounded(poset, &inside.collect_vec(), context)?, 1),
            (_, Whole::Lattice(whole)) => {
                let (low, high) = hasse.interval.unwrap_or((0, whole.top()));
                (whole.interval(low, high, context)?, 0)
            }
        };
        let covers = lattice
            .covers()
            .filter(|&(lower, upper)| lower >= first && upper < first + nodes.len());
        let covers = covers.map(|(lower, upper)| (lower - first, upper - first)).collect_vec();
        if covers.len() > most.1 {
            return refuse(covers.len(), "edges", most.1);
        }
        Ok(Self {
            positions: nodes.iter().copied().zip(0..).collect(),
            lattice,
            first,
            nodes,
            covers,
        })
    }

    /// For each position its column, and its height in half levels.
    pub fn places(&self, context: &Context) -> Result<Vec<(i32, i32)>> {
        let mut places = layout(&self.lattice, self.first > 0, context)?.split_off(self.first);
        places.truncate(self.size());
        Ok(places)
    }

    /// Whether one position is below or equal to another.
    pub fn leq(&self, a: usize, b: usize) -> bool {
        self.lattice.leq(self.first + a, self.first + b)
    }

    /// The positions directly above one.
    pub fn upper_covers(&self, position: usize) -> impl Iterator<Item = usize> + '_ {
        let covers = self.lattice.upper_covers(self.first + position).map(|node| node - self.first);
        covers.filter(|&cover| cover < self.size())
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

/// Some elements, which hold all that lie between two of them, with a new bottom and a new top. It
/// also gives the element at each node between those.
fn bounded(poset: &Poset, elements: &[usize], context: &Context) -> Result<(Lattice, Vec<usize>)> {
    let (size, position) = (elements.len(), |&x: &Element| elements.binary_search(&x.into()).ok());
    let (bottom, top) = (size, size + 1);
    let (mut below, mut covers) = (Sets::empty(size + 2, size + 2), vec![Vec::new(); size + 2]);
    for (at, x) in elements.iter().map(|&x| x as Element).enumerate() {
        context.check()?;
        let lower = elements.iter().positions(|&y| poset.leq(y as Element, x));
        lower.for_each(|other| bits::insert(&mut below[at], other));
        covers[at] = poset.upper_covers(x).iter().filter_map(position).collect();
        if covers[at].is_empty() {
            covers[at].push(top);
        }
        covers[bottom].extend((bits::count(&below[at]) == 1).then_some(at));
    }
    (0..=top).for_each(|at| bits::insert(&mut below[top], at));
    let (lattice, order) = Lattice::of_bounded_order(&below, &covers, context)?;
    Ok((lattice, order[1..=size].iter().map(|&at| elements[at]).collect()))
}
