//! Colour refinement: splits the cells of a colouring until their elements look alike.
//!
//! The search for automorphisms walks a tree. Each node is a refined colouring, and a child gives
//! one element of the node's *target cell* a colour of its own and refines again. Everything here is
//! *invariant*: relabelling the algebra relabels the colourings and changes nothing else. Each step
//! of a refinement also gives a *trace*, an invariant hash of what it saw, so two nodes whose traces
//! differ are not related by an automorphism. Hashes that collide only make the search longer.
//!
//! An algebra that is a graph in disguise is refined along its arcs, and any other by its tables.

mod arcs;
mod cliques;
mod colouring;
mod components;
mod cycles;
mod digraph;
mod powers;
mod tables;

use std::ops::Range;

pub(super) use colouring::{Colouring, Mark};
use components::Components;
use digraph::Digraph;
use powers::Powers;
use tables::Tables;

use crate::algebra::{Element, Operation};
use crate::context::Context;
use crate::error::Result;
use crate::partition::Partition;

/// Up to this size every search is short, and plain refinement by the tables is the quickest.
const SMALL: usize = 16;

/// Above this size, counting cliques could take longer than the search that it shortens.
const LARGEST_FOR_CLIQUES: usize = 2048;

/// A node of the tree, with what it takes to reach the next.
pub(crate) struct Refiner<'a> {
    pub(crate) operations: &'a [&'a Operation],
    pub(crate) context: &'a Context,
    pub(super) colouring: Colouring,
    /// How many nodes it has gone down to.
    pub(super) visits: usize,
    /// A hash of the traces of the root, which isomorphic algebras share.
    pub(crate) root_trace: u64,
    method: Method<'a>,
    /// The root, until it has been [sharpened](Self::sharpen).
    root: Option<(Mark, Vec<Element>)>,
}

enum Method<'a> {
    Digraph(Digraph),
    Tables(Tables<'a>),
}

#[inline]
fn mix(x: u64) -> u64 {
    let product = u128::from(x ^ 0x2d35_8dcc_aa6c_78a5) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}

impl<'a> Refiner<'a> {
    /// The root of the tree, refined.
    pub(crate) fn new(
        size: usize,
        operations: &'a [&'a Operation],
        context: &'a Context,
    ) -> Result<Self> {
        let mut colouring = Colouring::new(size);
        for constant in operations.iter().filter(|f| f.arity() == 0) {
            colouring.individualise(constant.table()[0]);
        }
        let digraph = if size > SMALL { Digraph::of(size, operations, context)? } else { None };
        let mut root_trace = 0;
        let accept = &mut |trace| {
            root_trace = mix(root_trace ^ trace);
            true
        };
        let method = if let Some(mut digraph) = digraph {
            digraph.refine_root(&mut colouring, accept, context)?;
            Method::Digraph(digraph)
        } else {
            let powers = (size > SMALL).then(|| Powers::of(size, operations, context));
            let powers = powers.transpose()?.unwrap_or_default();
            let mut tables = Tables::new(size, operations, powers, context);
            tables.refine(&mut colouring, 0, None, accept)?;
            Method::Tables(tables)
        };
        let root = (matches!(method, Method::Digraph(_)) && size <= LARGEST_FOR_CLIQUES)
            .then(|| (colouring.mark(), colouring.colours().to_vec()));
        Ok(Self { operations, context, colouring, visits: 0, root_trace, method, root })
    }

    /// Tries, once, to split the cells of the root by an invariant that is too costly to use
    /// unasked. If that succeeds, this returns true and stands at the root of a new tree.
    pub(super) fn sharpen(&mut self) -> Result<bool> {
        let (Some((mark, colours)), Method::Digraph(digraph)) =
            (self.root.take(), &mut self.method)
        else {
            return Ok(false);
        };
        let counts = digraph.count_cliques(self.context)?;
        let splits = Partition::kernel(colours.iter().zip(&counts)) != Partition::kernel(&colours);
        if splits {
            self.colouring.restore(mark);
            self.colouring.split(&counts);
            digraph.refine_all(&mut self.colouring, &mut |_| true, self.context)?;
        }
        Ok(splits)
    }

    /// Individualises an element and refines. Each step's trace goes to `accept`; if that refuses
    /// one, the refinement stops there and this returns false.
    pub(super) fn descend(
        &mut self,
        x: Element,
        accept: &mut impl FnMut(u64) -> bool,
    ) -> Result<bool> {
        self.visits += 1;
        let colouring = &mut self.colouring;
        let (closed, is_large) = (colouring.fixed().len(), colouring.order().len() > SMALL);
        colouring.individualise(x);
        match &mut self.method {
            Method::Digraph(digraph) => digraph.refine(colouring, x, accept, self.context),
            Method::Tables(tables) => {
                tables.refine(colouring, closed, is_large.then_some(x), accept)
            }
        }
    }

    /// The node's target cell, or `None` at a leaf, where each element has its own colour. It is
    /// the first of the largest cells in the smallest component. Large cells tend to hold
    /// generators, and so make the tree shallow.
    pub(super) fn target(&self) -> Result<Option<Range<usize>>> {
        let colouring = &self.colouring;
        let largest = |best: Range<usize>, cell: Range<usize>| {
            if cell.len() > best.len() { cell } else { best }
        };
        if colouring.order().len() <= SMALL || colouring.open_cells().nth(1).is_none() {
            return Ok(colouring.open_cells().reduce(largest));
        }
        let mut components = Components::new(colouring);
        match &self.method {
            Method::Digraph(digraph) => digraph.link(&mut components, self.context)?,
            Method::Tables(_) => components.link_by_tables(self.operations, self.context)?,
        }
        Ok(components.smallest().reduce(largest))
    }

    /// Whether a permutation that keeps the colours of the root is an automorphism.
    pub(super) fn is_automorphism(&self, images: &[Element]) -> Result<bool> {
        match &self.method {
            Method::Digraph(digraph) => digraph.is_kept_by(images, self.operations, self.context),
            Method::Tables(tables) => tables.are_kept_by(images),
        }
    }
}
