//! Twins: two elements whose exchange alone is an automorphism. Being twins is an equivalence, and a
//! test costs one pass over the tables, which is far less than a stabiliser.

use rustc_hash::FxHashSet;

use crate::algebra::{Algebra, Element, violation};
use crate::context::Context;
use crate::error::Result;
use crate::partition::{Partition, UnionFind};

pub(crate) struct Twins<'a> {
    algebra: &'a Algebra,
    /// The elements that were found to be twins, and the pairs that were found not to be.
    twins: UnionFind,
    strangers: FxHashSet<(Element, Element)>,
}

impl<'a> Twins<'a> {
    pub(crate) fn of(algebra: &'a Algebra) -> Self {
        let twins = UnionFind::new(&Partition::identity(algebra.size()));
        Self { algebra, twins, strangers: FxHashSet::default() }
    }

    /// Whether `x` is a twin of all the others. Any stabiliser that may move them has them in one
    /// orbit.
    pub(crate) fn are_twins(
        &mut self,
        x: Element,
        others: &[Element],
        context: &Context,
    ) -> Result<bool> {
        for &y in others {
            let pair = (self.twins.find(x), self.twins.find(y));
            if pair.0 != pair.1
                && (self.strangers.contains(&pair) || !self.can_exchange(x, y, context)?)
            {
                self.strangers.insert(pair);
                return Ok(false);
            }
            self.twins.union(x, y);
        }
        Ok(true)
    }

    fn can_exchange(&self, x: Element, y: Element, context: &Context) -> Result<bool> {
        let elements: Vec<Element> = self.algebra.elements().collect();
        let mut images = elements.clone();
        images.swap(x.into(), y.into());
        for f in self.algebra.operations() {
            if violation(f, f, &elements, &images, context)?.is_some() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
