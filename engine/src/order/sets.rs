//! The down-sets of a poset, and the cuts of its Dedekind–MacNeille completion. Both lattices are
//! built from the bottom by their covers, at a few passes over the poset for each member.

use super::Poset;
use crate::algebra::Element;
use crate::context::Context;
use crate::error::Result;
use crate::lattice::bits::{self, Sets};
use crate::lattice::{Lattice, lindig};

/// A lattice whose nodes are sets of elements, ordered by inclusion. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct SetLattice {
    lattice: Lattice,
    points: usize,
}

impl SetLattice {
    /// The order of the sets.
    pub fn lattice(&self) -> &Lattice {
        &self.lattice
    }

    /// The set at a node, ascending. Panics if there is no such node.
    pub fn set(&self, node: usize) -> Vec<Element> {
        self.lattice.closed_set(node).map(|x| x as Element).collect()
    }

    /// The node of a set, if it is one of them.
    pub fn node(&self, set: &[Element]) -> Option<usize> {
        let mut words = vec![0; bits::width(self.points)];
        for x in set.iter().map(|&x| usize::from(x)) {
            bits::insert(&mut words, (x < self.points).then_some(x)?);
        }
        self.lattice.node_of(&words)
    }
}

impl Poset {
    /// The distributive lattice of the sets that hold all that lies below a member, the empty one too.
    pub fn down_sets(&self, context: &Context) -> Result<SetLattice> {
        let points = self.size();
        let upper_covers = |set: &[usize]| {
            let mut covers = Sets::new(points);
            let is_inside = |&y: &Element| bits::contains(set, y.into());
            for x in self
                .elements()
                .filter(|x| !is_inside(x) && self.lower_covers(*x).iter().all(is_inside))
            {
                covers.push(set);
                let last = covers.len() - 1;
                bits::insert(&mut covers[last], x.into());
            }
            Ok(covers)
        };
        Ok(SetLattice {
            lattice: Lattice::from_upper_covers(points, &[], context, upper_covers)?,
            points,
        })
    }

    /// The least lattice that holds the poset. Each member is the set of the lower bounds of some
    /// elements, and `x` is there as the set of all that lie below it.
    pub fn completion(&self, context: &Context) -> Result<SetLattice> {
        let points = self.size();
        let upper_covers = |set: &[usize]| {
            let above = self.up.bounds(bits::ones(set));
            lindig(points, set, |x, closure| {
                context.check()?;
                let bounds = above.iter().zip(&self.up.reach[x]).map(|(a, b)| a & b);
                closure.copy_from_slice(&self.down.bounds(bits::ones_of(bounds)));
                Ok(true)
            })
        };
        let bottom = self.down.bounds(0..points);
        Ok(SetLattice {
            lattice: Lattice::from_upper_covers(points, &bottom, context, upper_covers)?,
            points,
        })
    }
}
