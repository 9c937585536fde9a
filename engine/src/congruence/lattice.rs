//! The congruence lattice with its covers. A node is the set of join-irreducibles below it, and its
//! partition is made only on request. The cost is one join for each node and point.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;

use super::irreducibles::Irreducibles;
use crate::algebra::{Algebra, Element, Labels};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::lattice::bits::{self, Sets};
use crate::lattice::{Lattice, lindig};
use crate::partition::Partition;

/// `Con(A)` or an interval of it: a lattice whose nodes are congruences. Cloning is cheap.
#[derive(Clone)]
pub struct CongruenceLattice {
    points: Arc<Irreducibles>,
    lattice: Lattice,
    labels: Labels,
    /// The operations, without the algebra, which remembers this lattice.
    #[cfg(feature = "draw")]
    operations: Arc<[crate::algebra::Operation]>,
}

impl CongruenceLattice {
    /// The lattice of all congruences, which the algebra remembers.
    pub fn new(algebra: &Algebra, context: &Context) -> Result<Self> {
        let (low, high) = (Partition::identity(algebra.size()), Partition::full(algebra.size()));
        Ok(Self::clone(&*algebra.remember(|| Self::between(algebra, &low, &high, context))?))
    }

    /// The interval between two congruences, at a cost that does not depend on the rest of the
    /// lattice. Partitions that are not congruences are refused.
    pub fn interval(
        algebra: &Algebra,
        low: &Partition,
        high: &Partition,
        context: &Context,
    ) -> Result<Self> {
        super::check(algebra, low, context)?;
        super::check(algebra, high, context)?;
        if !low.refines(high) {
            return Err(Error::invalid("the interval is empty: its start is not below its end"));
        }
        Self::between(algebra, low, high, context)
    }

    fn between(
        algebra: &Algebra,
        low: &Partition,
        high: &Partition,
        context: &Context,
    ) -> Result<Self> {
        let points = Irreducibles::of(algebra, context)?;
        let (bottom, top) = (points.set_of(low), points.set_of(high));
        let lattice = Lattice::from_upper_covers(points.len(), &bottom, context, |set| {
            context.check()?;
            let start = points.join(bits::ones(set).collect::<Vec<_>>());
            let blocks = start.representatives();
            let mut borders = Sets::new(0);
            points.borders(blocks, &mut borders);
            let outside: Vec<usize> =
                bits::ones_of(top.iter().zip(set).map(|(top, set)| top & !set)).collect();
            lindig(points.len(), set, |point, extended| {
                let is_inside = |&lower: &u32| bits::contains(set, lower as usize);
                if !bits::contains(&top, point)
                    || !points.below()[point].iter().rev().all(is_inside)
                {
                    return Ok(false);
                }
                if points.is_single_pair(point) {
                    let (a, b) = points.pairs()[point];
                    let [a, b] = [a, b].map(|x| &borders[usize::from(blocks[usize::from(x)])]);
                    for (word, extended) in extended.iter_mut().enumerate() {
                        *extended = set[word] | (a[word] & b[word]);
                    }
                    return Ok(true);
                }
                context.check()?;
                let joined = points.extended(&start, point);
                let blocks = joined.representatives();
                extended.copy_from_slice(set);
                for &other in outside.iter().filter(|&&other| points.is_inside(other, blocks)) {
                    bits::insert(extended, other);
                }
                Ok(true)
            })
        })?;
        Ok(Self {
            points,
            lattice,
            labels: algebra.labels().clone(),
            #[cfg(feature = "draw")]
            operations: algebra.operations().into(),
        })
    }

    /// An algebra equal to the one whose congruences these are.
    #[cfg(feature = "draw")]
    pub(crate) fn algebra(&self) -> Result<Algebra> {
        Algebra::new(self.labels.clone(), self.operations.to_vec())
    }

    /// The order of the nodes.
    pub fn lattice(&self) -> &Lattice {
        &self.lattice
    }

    /// The labels of the algebra's elements.
    pub fn labels(&self) -> &Labels {
        &self.labels
    }

    /// The congruence at a node. Panics if there is no such node.
    pub fn congruence(&self, node: usize) -> Partition {
        self.points.join(self.lattice.closed_set(node).collect::<Vec<_>>())
    }

    /// A few pairs that generate the congruence at a node, none of which can be left out. Panics if
    /// there is no such node.
    pub fn generators(&self, node: usize) -> Vec<(Element, Element)> {
        let (points, size) = (&self.points, self.points.size());
        let below: Vec<usize> = self.lattice.closed_set(node).collect();
        // The greatest points come first, and bring in most of the others.
        let (mut chosen, mut reached) = (Vec::new(), Partition::identity(size));
        for &point in below.iter().rev() {
            if !points.is_inside(point, reached.representatives()) {
                reached = points.extended(&reached, point);
                chosen.push(point);
            }
        }
        chosen.reverse();
        for point in chosen.clone().into_iter().skip(1) {
            let others = points.join(chosen.iter().copied().filter(|&other| other != point));
            if points.is_inside(point, others.representatives()) {
                chosen.retain(|&other| other != point);
            }
        }
        let pairs = chosen.into_iter().map(|point| points.pairs()[point]);
        pairs.map(|(a, b)| (a.min(b), a.max(b))).sorted().collect()
    }

    /// The node of a partition, if it is one of these congruences.
    pub fn node(&self, partition: &Partition) -> Option<usize> {
        if partition.size() != self.points.size() {
            return None;
        }
        let node = self.lattice.node_of(&self.points.set_of(partition))?;
        (self.congruence(node) == *partition).then_some(node)
    }
}

impl fmt::Debug for CongruenceLattice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("CongruenceLattice").field(&self.lattice).finish()
    }
}
