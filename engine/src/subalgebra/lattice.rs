//! The lattice of subuniverses, by Lindig's method. Only the least new element of a cover reports
//! it, so nearly every closure is given up after a few products.

use std::cmp::Reverse;

use fixedbitset::FixedBitSet;
use num_bigint::BigUint;

use super::Subuniverses;
use super::closure::{Closure, prepare};
use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::enumeration::Enumeration;
use crate::error::Result;
use crate::lattice::{Lattice, bits, lindig};

/// The subuniverses of an algebra under inclusion, or an interval of them. The empty set is among
/// them only if the others have no least member. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct SubuniverseLattice {
    algebra: Algebra,
    lattice: Lattice,
}

impl SubuniverseLattice {
    /// Finds every subuniverse and its covers. The algebra remembers them.
    pub fn new(algebra: &Algebra, context: &Context) -> Result<Self> {
        struct Remembered(Lattice);
        let lattice = algebra.remember(|| build(algebra, context).map(Remembered))?.0.clone();
        Ok(Self { algebra: algebra.clone(), lattice })
    }

    /// The number of nodes that the lattice would have, found without storing them.
    pub fn size_of(algebra: &Algebra, context: &Context) -> Result<BigUint> {
        let mut common = Closure::of(algebra, [0], context)?.to_set();
        for x in algebra.elements() {
            if !common.is_clear() {
                common &= Closure::of(algebra, [x], context)?.to_set();
            }
        }
        Ok(Subuniverses::new(algebra).count(context)? + u8::from(common.is_clear()))
    }

    /// The algebra whose subuniverses these are.
    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// The order.
    pub fn lattice(&self) -> &Lattice {
        &self.lattice
    }

    /// The elements of the subuniverse at a node, ascending. Panics if there is no such node.
    pub fn subuniverse(&self, node: usize) -> Vec<Element> {
        self.lattice.closed_set(node).map(|x| x as Element).collect()
    }

    /// A few elements that generate the subuniverse at a node, ascending. None can be left out,
    /// though another set may be smaller. Panics if there is no such node.
    pub fn generators(&self, node: usize, context: &Context) -> Result<Vec<Element>> {
        /// For each element, the size of the subuniverse that it generates.
        struct Reach(Vec<usize>);
        let algebra = &self.algebra;
        let reach = algebra.remember(|| {
            let reach = |x| Ok(Closure::of(algebra, [x], context)?.len());
            algebra.elements().map(reach).collect::<Result<_>>().map(Reach)
        })?;
        let mut members = self.subuniverse(node);
        members.sort_by_key(|&x| Reverse(reach.0[usize::from(x)]));
        let (mut chosen, mut closure) = (Vec::new(), Closure::of(algebra, [], context)?);
        for x in members {
            if !closure.contains(x) {
                closure.add(x)?;
                chosen.push(x);
            }
        }
        // The last to be chosen is outside what the others generate.
        for x in chosen.clone().into_iter().rev().skip(1) {
            let others = chosen.iter().copied().filter(|&other| other != x);
            if Closure::of(algebra, others, context)?.contains(x) {
                chosen.retain(|&other| other != x);
            }
        }
        chosen.sort_unstable();
        Ok(chosen)
    }

    /// The subuniverses from the node `low` to the node `high`, numbered afresh. Panics if there are
    /// no such nodes.
    pub fn interval(&self, low: usize, high: usize, context: &Context) -> Result<Self> {
        let (lattice, _) = self.lattice.interval(low, high, context)?;
        Ok(Self { algebra: self.algebra.clone(), lattice })
    }

    /// The node of a set, if it is one of the subuniverses.
    pub fn node(&self, set: &[Element]) -> Option<usize> {
        let mut bits = FixedBitSet::with_capacity(self.algebra.size());
        for x in set.iter().map(|&x| usize::from(x)) {
            (x < bits.len()).then(|| bits.insert(x))?;
        }
        self.lattice.node_of(bits.as_slice())
    }
}

fn build(algebra: &Algebra, context: &Context) -> Result<Lattice> {
    prepare(algebra, context)?;
    let upper_covers = |set: &[usize]| {
        let mut closure = Closure::of(algebra, bits::ones(set).map(|x| x as Element), context)?;
        let len = closure.len();
        lindig(algebra.size(), set, |x, extended| {
            if closure.add_avoiding(x as Element, |y| usize::from(y) < x)?.is_some() {
                return Ok(false);
            }
            extended.copy_from_slice(set);
            for &y in &closure.members()[len..] {
                bits::insert(extended, y.into());
            }
            closure.truncate(len);
            Ok(true)
        })
    };
    let least = Closure::of(algebra, [], context)?.to_set();
    let atoms = upper_covers(least.as_slice())?;
    let bottom = if least.is_clear() && atoms.len() == 1 { &atoms[0] } else { least.as_slice() };
    Lattice::from_upper_covers(algebra.size(), bottom, context, upper_covers)
}
