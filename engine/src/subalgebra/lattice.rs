//! The lattice of subuniverses, by Lindig's method. Only the least new element of a cover reports
//! it, so nearly every closure is given up after a few products.

use std::cmp::Reverse;

use fixedbitset::FixedBitSet;
use num_bigint::BigUint;

use super::closure::{Closure, prepare};
use super::{SubuniverseOrder, Subuniverses};
use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::enumeration::Enumeration;
use crate::error::Result;
use crate::lattice::bits::{self, Sets};
use crate::lattice::{FiniteLattice, Lattice, lindig};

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
        let build = || {
            let order = SubuniverseOrder::new(algebra);
            Ok(Built(
                Self::between(algebra, &order.bottom(context)?, &order.top(), context)?.lattice,
            ))
        };
        Ok(Self { algebra: algebra.clone(), lattice: algebra.remember(build)?.0.clone() })
    }

    /// The interval between two members, of which the first lies below the second.
    pub(super) fn between(
        algebra: &Algebra,
        low: &[Element],
        high: &[Element],
        context: &Context,
    ) -> Result<Self> {
        prepare(algebra, context)?;
        let [low, high] = [low, high].map(|elements| {
            let mut set = FixedBitSet::with_capacity(algebra.size());
            set.extend(elements.iter().map(|&x| usize::from(x)));
            set
        });
        let covers = |set: &[usize]| upper_covers(algebra, set, |x| high.contains(x), context);
        let lattice = Lattice::from_upper_covers(algebra.size(), low.as_slice(), context, covers)?;
        Ok(Self { algebra: algebra.clone(), lattice })
    }

    /// The number of nodes that the lattice would have, found without storing them.
    pub fn size_of(algebra: &Algebra, context: &Context) -> Result<BigUint> {
        let has_empty_set = SubuniverseOrder::new(algebra).bottom(context)?.is_empty();
        Ok(Subuniverses::new(algebra).count(context)? + u8::from(has_empty_set))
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

    /// The subuniverses from the node `low` to the node `high`, numbered afresh. Panics if there
    /// are no such nodes.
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

/// The whole lattice, as the algebra remembers it.
struct Built(Lattice);

pub(super) fn is_built(algebra: &Algebra) -> bool {
    algebra.recall::<Built>().is_some()
}

/// The upper covers of a subuniverse within a larger one, all as words of bits.
pub(super) fn upper_covers(
    algebra: &Algebra,
    set: &[usize],
    is_within: impl Fn(usize) -> bool,
    context: &Context,
) -> Result<Sets> {
    let mut closure = Closure::of(algebra, bits::ones(set).map(|x| x as Element), context)?;
    let len = closure.len();
    lindig(algebra.size(), set, |x, extended| {
        if !is_within(x) || closure.add_avoiding(x as Element, |y| usize::from(y) < x)?.is_some() {
            return Ok(false);
        }
        extended.copy_from_slice(set);
        for &y in &closure.members()[len..] {
            bits::insert(extended, y.into());
        }
        closure.truncate(len);
        Ok(true)
    })
}
