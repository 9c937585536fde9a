//! The lattice of the closed sets of a closure operator, by Lindig's method: each set is closed
//! once with each point outside it, which gives its upper covers. No two sets are ever compared.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rayon::prelude::*;
use rustc_hash::FxBuildHasher;

use super::bits::{self, Sets};
use super::{Graph, Lattice};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};

/// How many nodes have their covers found side by side.
const BATCH: usize = 1024;

impl Lattice {
    /// The lattice of all the sets that `upper_covers` reaches from `bottom`.
    /// [`Self::closed_set`] and [`Self::node_of`] lead from nodes to sets and back.
    pub(crate) fn from_upper_covers(
        points: usize,
        bottom: &[usize],
        context: &Context,
        upper_covers: impl Fn(&[usize]) -> Result<Sets> + Sync,
    ) -> Result<Self> {
        let task = context.task("building the lattice", None);
        let (mut sets, mut upper) = (Sets::new(points), Graph::new());
        sets.push(bottom);
        let mut nodes = Nodes(Vec::new());
        while upper.len() < sets.len() {
            // Each table may double, and holds its old and its new storage while it does.
            let words = sets.len() * (sets.width() + 3) + upper.edge_count() / 2;
            context.reserve::<usize>(2 * words, "the lattice")?;
            let batch = upper.len()..sets.len().min(upper.len() + BATCH);
            task.advance(batch.len() as u64);
            let found =
                batch.into_par_iter().with_min_len(16).map(|node| upper_covers(&sets[node]));
            for covers in found.collect::<Result<Vec<Sets>>>()? {
                context.check()?;
                upper.push(covers.iter().map(|cover| nodes.find_or_add(cover, &mut sets)));
                if sets.len() > Self::MOST_NODES {
                    let message = format!("a lattice holds at most {} nodes", Self::MOST_NODES);
                    return Err(Error::new(ErrorKind::Limit, message));
                }
            }
        }
        drop(nodes);
        Ok(Self::assemble(&sets, &upper, context)?.0)
    }

    /// The lattice in which each node has these upper covers, and the number that each of its nodes
    /// had among them. `linear` lists the nodes with each before those above it.
    pub(crate) fn from_covers(
        covers: &[Vec<usize>],
        linear: impl IntoIterator<Item = usize>,
        context: &Context,
    ) -> Result<(Self, Vec<usize>)> {
        let mut upper = Graph::new();
        covers.iter().for_each(|covers| upper.push(covers.iter().copied()));
        let lower = upper.reversed(context)?;
        let is_point = |&node: &usize| lower.successors(node).len() == 1;
        let points = (0..covers.len()).filter(is_point).count();
        context.reserve::<usize>(covers.len() * bits::width(points), "the lattice")?;
        let (mut sets, mut point) = (Sets::empty(points, covers.len()), 0);
        for node in linear {
            context.check()?;
            lower.successors(node).for_each(|below| sets.absorb(node, below));
            if is_point(&node) {
                bits::insert(&mut sets[node], point);
                point += 1;
            }
        }
        Self::assemble(&sets, &upper, context)
    }

    /// Any order with a bottom and a top in the form of a lattice, which only its drawing may rely on,
    /// and the number that each node had. `below` has the set of each, and `covers` its upper covers.
    #[cfg(feature = "draw")]
    pub(crate) fn of_bounded_order(
        below: &Sets,
        covers: &[Vec<usize>],
        context: &Context,
    ) -> Result<(Self, Vec<usize>)> {
        let mut upper = Graph::new();
        covers.iter().for_each(|covers| upper.push(covers.iter().copied()));
        Self::assemble(below, &upper, context)
    }

    /// The most nodes of a lattice that is held in memory.
    pub const MOST_NODES: usize = 1 << 28;
}

/// The number and the hash of each set. The search meets sets of about one size at a time, so
/// keeping sizes apart keeps it in the cache. Each has several tables, so that none is slow to grow.
struct Nodes(Vec<[HashTable<(u32, u32)>; 16]>);

impl Nodes {
    fn find_or_add(&mut self, set: &[usize], sets: &mut Sets) -> usize {
        let full = FxBuildHasher.hash_one(set);
        let class = set.iter().map(|word| word.count_ones() as usize).sum::<usize>() % 64;
        if class >= self.0.len() {
            self.0.resize_with(class + 1, Default::default);
        }
        let (table, hash) = (&mut self.0[class][(full >> 32) as usize % 16], full as u32);
        let widen = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_it = |&(node, other): &(u32, u32)| other == hash && sets[node as usize] == *set;
        let entry = table.entry(widen(hash), is_it, |&(_, hash)| widen(hash));
        let node = entry.or_insert((sets.len() as u32, hash)).get().0 as usize;
        if node == sets.len() {
            sets.push(set);
        }
        node
    }
}

/// The upper covers of a closed set. `extend(point, result)` writes the closure of the set with
/// one more point, or may return false if that point lies above an earlier one outside the set.
pub(crate) fn lindig(
    points: usize,
    set: &[usize],
    mut extend: impl FnMut(usize, &mut [usize]) -> Result<bool>,
) -> Result<Sets> {
    // The points whose extensions may yet be minimal. Of those that give the same cover, only the
    // least remains, and reports it.
    let mut minimal: Vec<usize> = set.iter().map(|word| !word).collect();
    let mut extended = set.to_vec();
    let mut covers = Sets::new(points);
    for point in (0..points).rev().filter(|&point| !bits::contains(set, point)) {
        bits::remove(&mut minimal, point);
        if extend(point, &mut extended)? && bits::is_disjoint(&extended, &minimal) {
            bits::insert(&mut minimal, point);
            covers.push(&extended);
        }
    }
    Ok(covers)
}
