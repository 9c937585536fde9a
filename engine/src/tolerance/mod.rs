//! Tolerances, which are the reflexive and symmetric subuniverses of A², and products of
//! congruences.
//!
//! A tolerance is the union of the principal ones within it. So the lattice is that of the closed
//! sets of principal tolerances, and each cover takes one closure in A².
//!
//! ```
//! use congrua_engine::tolerance::{self, ToleranceLattice};
//! use congrua_engine::{Context, catalogue};
//!
//! let context = Context::new();
//! let chain = catalogue::chain_lattice(3, &context)?;
//! assert!(!tolerance::generated(&chain, &[(0, 1), (1, 2)], &context)?.relates(0, 2));
//! assert_eq!(ToleranceLattice::new(&chain, &context)?.lattice().size(), 5);
//! # Ok::<(), congrua_engine::Error>(())
//! ```

mod relation;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use itertools::Itertools;
use rayon::prelude::*;
pub use relation::BinaryRelation;

use crate::algebra::{Algebra, Element};
use crate::closure::Subproduct;
use crate::context::Context;
use crate::error::Result;
use crate::lattice::{Lattice, bits, lindig};
use crate::{congruence, quasigroup};

type Pair = (Element, Element);

/// The least tolerance that relates each pair. Panics unless they are elements.
pub fn generated(algebra: &Algebra, pairs: &[Pair], context: &Context) -> Result<BinaryRelation> {
    // With a Maltsev term, every tolerance is a congruence.
    if quasigroup::has_reduct(algebra, context)? {
        return BinaryRelation::of_partition(
            &congruence::generated(algebra, pairs, context)?,
            context,
        );
    }
    let both_ways = pairs.iter().flat_map(|&(a, b)| [vec![a, b], vec![b, a]]);
    let generators = algebra.elements().map(|x| vec![x, x]).chain(both_ways).collect_vec();
    let all = Subproduct::of_power(algebra, &generators, context)?;
    let pair = |element| all.tuple(element).into_iter().collect_tuple().expect("it is a pair");
    BinaryRelation::new(algebra.size(), (0..all.size()).map(pair), context)
}

/// All the tolerances of an algebra, ordered by inclusion. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct ToleranceLattice {
    size: usize,
    lattice: Lattice,
    /// The distinct principal tolerances, each with a pair that generates it, the smallest first.
    principals: Arc<[(Pair, BinaryRelation)]>,
}

impl ToleranceLattice {
    /// Finds every tolerance and its covers.
    pub fn new(algebra: &Algebra, context: &Context) -> Result<Self> {
        let mut principals = Vec::new();
        let task = context.task("finding principal tolerances", Some(algebra.size() as u64));
        // The translations of a quasigroup take any pair to one that starts with 0.
        let firsts = if quasigroup::has_reduct(algebra, context)? { 1 } else { Element::MAX };
        for b in algebra.elements() {
            let principal = |a| generated(algebra, &[(a, b)], context).map(|least| ((a, b), least));
            for found in
                (0..b.min(firsts)).into_par_iter().map(principal).collect::<Result<Vec<_>>>()?
            {
                let is_same = |((c, d), other): &(Pair, BinaryRelation)| {
                    found.1.relates(*c, *d) && other.relates(found.0.0, found.0.1)
                };
                principals.extend((!principals.iter().any(is_same)).then_some(found));
            }
            task.advance(1);
        }
        drop(task);
        principals.sort_by_cached_key(|(_, tolerance)| tolerance.pair_count());
        let is_inside = |point: usize, tolerance: &BinaryRelation| {
            tolerance.relates(principals[point].0.0, principals[point].0.1)
        };
        let covers = |set: &[usize]| {
            lindig(principals.len(), set, |point, extended| {
                let is_new = |lower: usize| !bits::contains(set, lower);
                if (0..point).any(|lower| is_new(lower) && is_inside(lower, &principals[point].1)) {
                    return Ok(false);
                }
                let pairs = bits::ones(set).chain([point]).map(|point| principals[point].0);
                let join = generated(algebra, &pairs.collect_vec(), context)?;
                extended.fill(0);
                let points = (0..principals.len()).filter(|&point| is_inside(point, &join));
                points.for_each(|point| bits::insert(extended, point));
                Ok(true)
            })
        };
        let bottom = vec![0; bits::width(principals.len())];
        let lattice = Lattice::from_upper_covers(principals.len(), &bottom, context, covers)?;
        Ok(Self { size: algebra.size(), lattice, principals: principals.into() })
    }

    /// The order.
    pub fn lattice(&self) -> &Lattice {
        &self.lattice
    }

    /// The node of a relation, if it is one of the tolerances.
    pub fn node(&self, relation: &BinaryRelation) -> Option<usize> {
        let mut set = vec![0; bits::width(self.principals.len())];
        let points = self.principals.iter().positions(|&((a, b), _)| relation.relates(a, b));
        points.for_each(|point| bits::insert(&mut set, point));
        self.lattice.node_of(&set).filter(|&node| self.tolerance(node) == *relation)
    }

    /// The tolerance at a node. Panics if there is no such node.
    pub fn tolerance(&self, node: usize) -> BinaryRelation {
        let parts = self.lattice.closed_set(node).map(|point| &self.principals[point].1);
        parts.fold(BinaryRelation::identity(self.size), |union, part| union.union(part))
    }
}
