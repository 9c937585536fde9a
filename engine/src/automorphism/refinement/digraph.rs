//! Refinement of algebras that are [graphs in disguise](arcs), in time proportional to their arcs.
//!
//! The method is McKay's. A queue holds *splitters*: cells whose arcs into the other cells have not
//! been counted. Each splits the cells whose elements it reaches unequally, and the pieces join the
//! queue. By Hopcroft's rule the largest piece stays out unless its cell was still waiting, since
//! its counts follow from those of the others.

use std::collections::VecDeque;

use super::arcs::{self, Arc};
use super::colouring::Colouring;
use super::components::Components;
use super::{cliques, mix};
use crate::algebra::{Element, Operation};
use crate::context::Context;
use crate::error::Result;
use crate::lattice::bits::{self, Sets};

/// An element at the other end of some arcs, with a positive hash of their colours and directions.
type Neighbour = (Element, u16);

pub(super) struct Digraph {
    /// Elements that every automorphism fixes, in an invariant order.
    constants: Vec<Element>,
    /// Where the neighbours of each element start, and then where the last ones end.
    starts: Vec<u32>,
    neighbours: Vec<Neighbour>,
    queue: VecDeque<Element>,
    is_queued: Vec<bool>,
    /// The elements that the current splitter reaches, and the sum of those hashes for each.
    reached: Vec<Element>,
    sums: Vec<u64>,
}

impl Digraph {
    /// `None` if some operation is no graph.
    pub(super) fn of(
        size: usize,
        operations: &[&Operation],
        context: &Context,
    ) -> Result<Option<Self>> {
        let Some((arcs, constants)) = arcs::read(size, operations, context)? else {
            return Ok(None);
        };
        let (starts, neighbours) = neighbourhoods(size, &arcs, context)?;
        let (is_queued, reached, sums) = (vec![false; size], vec![0; size + 1], vec![0; size]);
        Ok(Some(Self { constants, starts, neighbours, queue: [].into(), is_queued, reached, sums }))
    }

    #[inline]
    fn neighbours(&self, x: usize) -> &[Neighbour] {
        &self.neighbours[self.starts[x] as usize..self.starts[x + 1] as usize]
    }

    pub(super) fn refine_root(
        &mut self,
        colouring: &mut Colouring,
        accept: &mut impl FnMut(u64) -> bool,
        context: &Context,
    ) -> Result<()> {
        self.constants.iter().for_each(|&x| colouring.individualise(x));
        self.refine_all(colouring, accept, context)
    }

    /// The cliques of four through each element, in the graph of the arcs.
    pub(super) fn count_cliques(&self, context: &Context) -> Result<Vec<u64>> {
        let size = self.sums.len();
        let mut sets = Sets::empty(size, size);
        for x in 0..size {
            self.neighbours(x).iter().for_each(|&(y, _)| bits::insert(&mut sets[x], y.into()));
            bits::remove(&mut sets[x], x);
        }
        cliques::count(&sets, context)
    }

    /// Refines with every cell as a splitter.
    pub(super) fn refine_all(
        &mut self,
        colouring: &mut Colouring,
        accept: &mut impl FnMut(u64) -> bool,
        context: &Context,
    ) -> Result<()> {
        self.queue.extend(colouring.cells().map(|cell| cell.start as Element));
        self.queue.iter().for_each(|&colour| self.is_queued[usize::from(colour)] = true);
        self.empty_queue(colouring, accept, context).map(drop)
    }

    /// Refines after `x` was individualised, until no cell splits or `accept` refuses a trace.
    pub(super) fn refine(
        &mut self,
        colouring: &mut Colouring,
        x: Element,
        accept: &mut impl FnMut(u64) -> bool,
        context: &Context,
    ) -> Result<bool> {
        self.queue.push_back(colouring.colours()[usize::from(x)]);
        self.empty_queue(colouring, accept, context)
    }

    fn empty_queue(
        &mut self,
        colouring: &mut Colouring,
        accept: &mut impl FnMut(u64) -> bool,
        context: &Context,
    ) -> Result<bool> {
        let mut is_accepted = true;
        while let Some(splitter) = self.queue.pop_front() {
            self.is_queued[usize::from(splitter)] = false;
            if is_accepted && !colouring.is_discrete() {
                context.check()?;
                is_accepted = self.split_by(splitter, colouring, accept);
            }
        }
        Ok(is_accepted)
    }

    fn split_by(
        &mut self,
        splitter: Element,
        colouring: &mut Colouring,
        accept: &mut impl FnMut(u64) -> bool,
    ) -> bool {
        let Self { starts, neighbours, queue, is_queued, reached, sums, .. } = self;
        let mut count = 0;
        for x in colouring.order()[colouring.cell_at(splitter.into())].iter().map(|&x| x as usize) {
            for &(y, hash) in &neighbours[starts[x] as usize..starts[x + 1] as usize] {
                // Writing first and counting afterwards spares a branch that is hard to predict.
                reached[count] = y;
                count += usize::from(sums[usize::from(y)] == 0);
                sums[usize::from(y)] += u64::from(hash);
            }
        }
        let reached = &reached[..count];
        let seen = |y: usize| mix(sums[y] << 16 | u64::from(colouring.colours()[y]));
        let is_accepted =
            accept(reached.iter().fold(0, |trace, &y| seen(y.into()).wrapping_add(trace)));
        if is_accepted {
            colouring.split_reached(reached, sums, |colouring, old| {
                let pieces = || colouring.cells_in(old.clone());
                let largest = pieces().max_by_key(|piece| piece.len()).unwrap_or_default();
                let left_out = if is_queued[old.start] { old.start } else { largest.start };
                for piece in pieces().filter(|piece| piece.start != left_out) {
                    is_queued[piece.start] = true;
                    if piece.len() == 1 {
                        queue.push_front(piece.start as Element);
                    } else {
                        queue.push_back(piece.start as Element);
                    }
                }
            });
        }
        reached.iter().for_each(|&y| sums[usize::from(y)] = 0);
        is_accepted
    }

    /// Links two cells unless each element of one is joined to all of the other in the same way.
    pub(super) fn link(&self, components: &mut Components, context: &Context) -> Result<()> {
        let colouring = components.colouring;
        let colour = |x: Element| colouring.colours()[usize::from(x)];
        // For each cell, the hash of the first neighbour in it, and how many have that hash.
        let mut met = vec![(0, 0); self.sums.len()];
        for &x in colouring.open_cells().flat_map(|cell| &colouring.order()[cell]) {
            if components.is_connected() {
                break;
            }
            context.check()?;
            for &(y, hash) in self.neighbours(x.into()) {
                let (first, count) = &mut met[usize::from(colour(y))];
                if *count == 0 || *first == hash {
                    (*first, *count) = (hash, *count + 1);
                }
            }
            for &(y, _) in self.neighbours(x.into()) {
                let (_, count) = std::mem::take(&mut met[usize::from(colour(y))]);
                if count != 0 && count < colouring.cell_at(colour(y).into()).len() {
                    components.link(colour(x), colour(y));
                }
            }
        }
        Ok(())
    }

    /// Whether a permutation that fixes the constants is an automorphism. It is enough that the
    /// entries behind the arcs at the moved elements are kept: the arcs are then permuted, and so
    /// are the pairs without an arc, whose entries are all of one kind.
    pub(super) fn is_kept_by(
        &self,
        images: &[Element],
        operations: &[&Operation],
        context: &Context,
    ) -> Result<bool> {
        let image = |x: usize| usize::from(images[x]);
        for x in (0..images.len()).filter(|&x| image(x) != x) {
            context.check()?;
            for f in operations.iter().filter(|f| f.arity() > 0) {
                let (table, stride) = (f.table(), if f.arity() == 2 { images.len() } else { 0 });
                let keeps = |a: usize, b: usize| {
                    images[usize::from(table[a * stride + b])]
                        == table[image(a) * stride + image(b)]
                };
                let mut others = self.neighbours(x).iter().map(|&(y, _)| usize::from(y));
                if !keeps(x, x) || !others.all(|y| keeps(x, y) && keeps(y, x) && keeps(y, y)) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

/// Sorts both ends of the arcs by their elements, and merges those between the same two.
fn neighbourhoods(
    size: usize,
    arcs: &[Arc],
    context: &Context,
) -> Result<(Vec<u32>, Vec<Neighbour>)> {
    let mut starts = vec![0u32; size + 1];
    for x in arcs.iter().flat_map(|arc| [arc.tail, arc.head]) {
        starts[usize::from(x)] += 1;
    }
    (0..size).for_each(|x| starts[x + 1] += starts[x]);
    let mut ends = vec![(0, 0); 2 * arcs.len()];
    for arcs in arcs.chunks(1 << 16) {
        context.check()?;
        for &Arc { tail, head, colour } in arcs {
            let hash = mix(u64::from(colour) << 1 | u64::from(tail == head));
            for (x, y, hash) in [(tail, head, hash), (head, tail, hash >> 16)] {
                starts[usize::from(x)] -= 1;
                ends[starts[usize::from(x)] as usize] = (y, hash as u16 | 1);
            }
        }
    }
    let (mut sums, mut len) = (vec![0u64; size], 0);
    for x in 0..size {
        context.check()?;
        let own = std::mem::replace(&mut starts[x], len as u32) as usize..starts[x + 1] as usize;
        ends[own.clone()].iter().for_each(|&(y, hash)| sums[usize::from(y)] += u64::from(hash));
        for index in own {
            let y = ends[index].0;
            let sum = std::mem::take(&mut sums[usize::from(y)]);
            ends[len] = (y, mix(sum) as u16 | 1);
            len += usize::from(sum != 0);
        }
    }
    starts[size] = len as u32;
    ends.truncate(len);
    Ok((starts, ends))
}
