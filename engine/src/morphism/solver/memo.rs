//! Remembers the number of maps below a node, for all nodes that have the same work left.
//!
//! This is the caching of model counters. What is left is given by the open variables, their domains,
//! and the images that the domains have not absorbed. In a chain that is mapped from the top down,
//! the earlier images matter only through the bound that they set on the rest. So a chain of `n`
//! elements has about `n m` distinct nodes for a target of `m`, however many maps there are.

use std::sync::{Mutex, PoisonError};

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::constraints::Constraints;
use super::state::State;
use crate::algebra::Element;
use crate::context::Context;
use crate::error::Result;
use crate::lattice::bits::{self, Sets};
use crate::morphism::problem::{Demand, for_each_entry};

/// The most bytes of remembered counts. When they are reached, all are forgotten.
const MOST_BYTES: usize = 64 << 20;

/// With fewer variables, nodes seldom meet again. With more elements, the sets below are too large.
const FEWEST_VARIABLES: usize = 4;
const MOST_ELEMENTS: usize = 2048;

pub(super) type Key = Vec<usize>;

pub(super) struct Memo {
    /// For each element, those that share an entry with it which no constraint holds: one with three
    /// different elements, or with one that is no variable.
    entangled: Sets,
    /// For each element, the arguments of those among the entries whose value it is.
    factors: Sets,
    /// The counts and their bytes, shared by the threads.
    counts: Mutex<(FxHashMap<Key, BigUint>, usize)>,
}

impl Memo {
    pub(super) fn new(constraints: &Constraints, context: &Context) -> Result<Option<Self>> {
        let size = constraints.problem.source.size();
        if constraints.elements.len() < FEWEST_VARIABLES || size > MOST_ELEMENTS {
            return Ok(None);
        }
        let (mut entangled, mut factors) = (Sets::empty(size, size), Sets::empty(size, size));
        for pair in &constraints.problem.pairs {
            for_each_entry(&pair.source, pair.arity, context, |arguments, value| {
                let all = || arguments.iter().chain([&value]).map(|&x| usize::from(x));
                let other = all().find(|&x| x != usize::from(value)).unwrap_or(value.into());
                let is_held = |x: usize| {
                    (x == other || x == usize::from(value)) && constraints.variables[x].is_some()
                };
                if !all().all(is_held) {
                    all().for_each(|x| all().for_each(|y| bits::insert(&mut entangled[x], y)));
                    all().for_each(|x| bits::insert(&mut factors[value.into()], x));
                }
            })?;
        }
        Ok(Some(Self { entangled, factors, counts: Mutex::default() }))
    }

    /// The work that is left at a node. `None` if it still depends on the image of every chosen
    /// element, so that no other node has the same.
    pub(super) fn key(&self, state: &State, chosen: &[Element]) -> Option<Key> {
        let constraints = state.constraints;
        let source = &constraints.problem.source;
        let mut unmapped = vec![0; self.entangled.width()];
        for x in source.elements().filter(|&x| state.map.image(x).is_none()) {
            bits::insert(&mut unmapped, x.into());
        }
        let matters = |&x: &Element| {
            let variable = constraints.variables[usize::from(x)];
            let is_absorbed = variable.is_some_and(|variable| state.is_absorbed[variable as usize]);
            let others = if is_absorbed { &self.factors } else { &self.entangled };
            !bits::is_disjoint(&others[x.into()], &unmapped)
        };
        if chosen.iter().all(matters) {
            return None;
        }
        let mut key = unmapped.clone();
        // Runs of variables with one domain are common, and are written once.
        for run in state.open.chunk_by(|&a, &b| state.domains[a] == state.domains[b]) {
            key.push(run.len());
            key.extend(&state.domains[run[0]]);
        }
        let are_all_variables = state.map.members().len() + state.open.len() == source.size();
        match constraints.problem.demand {
            Demand::Nothing => {}
            Demand::Injective if are_all_variables => {}
            _ => key.extend(state.unused()),
        }
        let images = source.elements().filter_map(|x| Some((x, state.map.image(x)?)));
        let images = images.filter(|(x, _)| matters(x));
        key.extend(images.map(|(x, y)| usize::from(x) << 16 | usize::from(y)));
        Some(key)
    }

    pub(super) fn get(&self, key: &Key) -> Option<BigUint> {
        self.counts.lock().unwrap_or_else(PoisonError::into_inner).0.get(key).cloned()
    }

    pub(super) fn insert(&self, key: Key, count: &BigUint) {
        let (counts, bytes) = &mut *self.counts.lock().unwrap_or_else(PoisonError::into_inner);
        if *bytes > MOST_BYTES {
            counts.clear();
            *bytes = 0;
        }
        *bytes += 128 + key.capacity() * size_of::<usize>() + count.bits() as usize / 8;
        counts.insert(key, count.clone());
    }
}
