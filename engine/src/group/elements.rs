//! The elements of a permutation group: one at a time from its chain, or all as a Cayley table.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::{Permutation, PermutationGroup};
use crate::algebra::{Algebra, Element, Labels};
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow};
use crate::error::Result;
use crate::{limits, semigroup};

/// The elements of a group, from the identity on. Counting them lists none.
#[derive(Clone, Debug)]
pub struct Elements(pub(super) PermutationGroup);

impl Enumeration for Elements {
    type Item = Permutation;

    fn for_each(
        &self,
        context: &Context,
        visit: &mut dyn FnMut(Permutation) -> Flow,
    ) -> Result<Flow> {
        let chain = self.0.chain(context)?;
        let levels = &chain.levels;
        // An odometer over the orbits. The stack holds the product up to each level that has left
        // its base point, with that level and its position.
        let mut stack: Vec<(usize, usize, Permutation)> = Vec::new();
        let identity = Permutation::identity(self.0.degree());
        loop {
            context.check()?;
            if visit(stack.last().map_or(&identity, |top| &top.2).clone()).is_break() {
                return Ok(Flow::Break(()));
            }
            let turning = (0..levels.len()).rev().find_map(|depth| {
                let position = stack.pop_if(|top| top.0 == depth).map_or(0, |top| top.1) + 1;
                Some((depth, position, *levels[depth].orbit.get(position)?))
            });
            let Some((depth, position, point)) = turning else { return Ok(Flow::Continue(())) };
            let rest = stack.last().map_or(&identity, |top| &top.2).clone();
            stack.push((depth, position, chain.lead(depth, point, rest, context)?));
        }
    }

    fn count(&self, _: &Context) -> Result<BigUint> {
        Ok(self.0.order().clone())
    }
}

impl PermutationGroup {
    /// The group as an algebra with the one operation `*`. Its elements are labelled by their
    /// cycles and sorted by their images, so the identity comes first.
    pub fn to_algebra(&self, context: &Context) -> Result<Algebra> {
        let order = self.order();
        let order = usize::try_from(order).map_err(|_| limits::too_many_elements(order))?;
        context.reserve::<Element>(limits::table_len(order, 2)?, "the table")?;
        context.reserve::<[Element; 4]>(order * self.degree(), "the elements")?;
        let mut elements = self.elements().to_vec(context)?;
        elements.sort_unstable();
        let spell = |g: &Permutation| context.check().map(|()| g.spell(self.labels()));
        let names = elements.iter().map(spell).collect::<Result<Vec<_>>>()?;
        // Labels that hold spaces or brackets can spell two permutations alike.
        let labels = Labels::new(names).or_else(|_| Labels::numbered(1, order))?;

        // An element is known by the images of the base.
        let base = || self.0.base.iter().map(|&(point, _)| point);
        let key = |g: &Permutation| base().map(|x| g.apply(x)).collect::<Vec<_>>();
        let index: FxHashMap<_, _> = elements.iter().map(key).zip(0..=Element::MAX).collect();
        let product = |g: usize, h: usize| {
            index[&base().map(|x| elements[h].apply(elements[g].apply(x))).collect::<Vec<_>>()]
        };
        semigroup::tabulate(labels, (0..order).rev(), product, context)
    }
}
