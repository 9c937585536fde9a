//! Groups, and the recognition of their isomorphism types. A [`Group`] has a table, and its subgroups
//! are listed. A [`PermutationGroup`] is held by generators and a stabiliser chain, so that the order,
//! membership, stabilisers and commutator series never list it.

mod action;
mod chain;
mod elements;
pub(crate) mod library;
mod permutation;
mod recognition;
mod series;
mod stabiliser;
mod subgroup;
mod sylow;
mod table;
mod tabulated;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

use itertools::Itertools;
use num_bigint::BigUint;

use chain::Chain;
pub use elements::Elements;
pub use library::LARGEST_SMALL_GROUP;
pub use permutation::Permutation;
pub(crate) use permutation::orbits;
pub use recognition::{AnyGroup, Structure, group_id, structure};
pub use subgroup::Subgroup;
pub(crate) use table::GroupTable;
pub use tabulated::{Group, Side};

use crate::algebra::{Element, Labels};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::partition::Partition;

/// A group of permutations of labelled points. Cloning is cheap.
///
/// ```
/// use congrua_engine::group::{Permutation, PermutationGroup};
/// use congrua_engine::{Context, Labels};
///
/// let context = Context::new();
/// let (turn, flip) = (Permutation::new(vec![1, 2, 3, 0])?, Permutation::new(vec![0, 3, 2, 1])?);
/// let square = PermutationGroup::new(Labels::numbered(1, 4)?, vec![turn, flip], &context)?;
/// assert_eq!(square.order().to_string(), "8");
/// let corner = square.stabiliser(&[1], &context)?;
/// assert_eq!(corner.generators()[0].spell(square.labels()), "(1,3)");
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PermutationGroup(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    labels: Labels,
    generators: Vec<Permutation>,
    /// The base points, each with the length of its orbit under the stabiliser of those before it.
    base: Vec<(Element, usize)>,
    order: BigUint,
    /// While this is empty, the generators are strong for the base.
    chain: OnceLock<Chain>,
}

impl PermutationGroup {
    /// The group that the permutations generate. Each must have as many points as there are labels.
    pub fn new(labels: Labels, generators: Vec<Permutation>, context: &Context) -> Result<Self> {
        let degree = labels.len();
        if let Some(found) = generators.iter().map(Permutation::degree).find(|&n| n != degree) {
            let message = format!("a generator acts on {found} points, but there are {degree}");
            return Err(Error::invalid(message));
        }
        let generators: Vec<_> =
            generators.into_iter().filter(|g| !g.is_identity()).unique().collect();
        let chain = Chain::generated(degree, &generators, context)?;
        let (base, order) = (chain.base_from(0), chain.order());
        Ok(Self(Arc::new(Inner { labels, generators, base, order, chain: chain.into() })))
    }

    /// The caller vouches that the generators, none trivial, are strong for the base, whose points
    /// come with the lengths of their orbits.
    pub(crate) fn from_strong(
        labels: Labels,
        mut base: Vec<(Element, usize)>,
        generators: Vec<Permutation>,
    ) -> Self {
        base.retain(|&(_, length)| length > 1);
        let order = base.iter().map(|&(_, length)| length).product();
        Self(Arc::new(Inner { labels, generators, base, order, chain: OnceLock::new() }))
    }

    /// The same group on its first points, under these labels. It must have strong generators, and
    /// fix the other points.
    pub(crate) fn without_last_points(&self, labels: Labels) -> Self {
        let shorten = |g: &Permutation| Permutation::from_images(&g.images()[..labels.len()]);
        let generators = self.generators().iter().map(shorten).collect();
        Self::from_strong(labels, self.0.base.clone(), generators)
    }

    /// The action of a subgroup on its own elements, in ascending order, by right multiplication.
    fn regular(table: &GroupTable, subgroup: &Subgroup, labels: Labels) -> Self {
        let mut position = vec![0; table.order()];
        for (x, index) in subgroup.elements().zip(0..=Element::MAX) {
            position[usize::from(x)] = index;
        }
        let action = |&g: &Element| {
            let images = subgroup.elements().map(|x| position[usize::from(table.times(x, g))]);
            Permutation::from_images(images.collect_vec())
        };
        // Only the identity fixes a point, so any generators are strong for a base of one.
        let generators = subgroup.generators.iter().map(action).collect();
        Self::from_strong(labels, vec![(0, subgroup.order())], generators)
    }

    fn chain(&self, context: &Context) -> Result<&Chain> {
        if let Some(chain) = self.0.chain.get() {
            return Ok(chain);
        }
        let chain = Chain::from_strong(self.degree(), &self.0.base, self.generators(), context)?;
        Ok(self.0.chain.get_or_init(|| chain))
    }

    /// The labels of the points.
    pub fn labels(&self) -> &Labels {
        &self.0.labels
    }

    /// The number of points, moved or not.
    pub fn degree(&self) -> usize {
        self.0.labels.len()
    }

    /// Permutations that generate it; none for the trivial group.
    pub fn generators(&self) -> &[Permutation] {
        &self.0.generators
    }

    /// The number of its elements.
    pub fn order(&self) -> &BigUint {
        &self.0.order
    }

    /// Whether the identity is its only element.
    pub fn is_trivial(&self) -> bool {
        self.generators().is_empty()
    }

    /// Whether some element moves the point.
    pub(crate) fn moves(&self, point: Element) -> bool {
        self.generators().iter().any(|g| g.apply(point) != point)
    }

    /// The partition of the points into orbits.
    pub fn orbits(&self) -> Partition {
        permutation::orbits(self.degree(), self.generators())
    }

    /// The orbit of a point, ascending. Panics if there is no such point.
    pub fn orbit(&self, point: Element) -> Vec<Element> {
        let orbits = self.orbits();
        (0..self.degree() as Element).filter(|&x| orbits.relates(x, point)).collect()
    }

    /// Whether the permutation belongs to it.
    pub fn contains(&self, permutation: &Permutation, context: &Context) -> Result<bool> {
        Ok(permutation.degree() == self.degree()
            && self.chain(context)?.sift(permutation.clone(), 0, context)?.0.is_identity())
    }

    /// Whether all its elements commute.
    pub fn is_abelian(&self, context: &Context) -> Result<bool> {
        for (index, g) in self.generators().iter().enumerate() {
            for h in &self.generators()[..index] {
                context.check()?;
                if self.0.base.iter().any(|&(x, _)| h.apply(g.apply(x)) != g.apply(h.apply(x))) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Its elements, one at a time.
    pub fn elements(&self) -> Elements {
        Elements(self.clone())
    }
}
