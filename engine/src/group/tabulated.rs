//! The notions of a first course, in a group that has a table. Once the algebra is known to be a
//! group, each costs about `n log² n`, since only generators are conjugated and multiplied.

use std::sync::Arc;

use itertools::Itertools;

use super::{GroupTable, PermutationGroup, Subgroup, sylow};
use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::partition::Partition;

/// An algebra that is known to be a group. Its methods panic on an element that it does not have,
/// and on a subgroup of another group.
///
/// ```
/// use congrua_engine::group::{Group, Side};
/// use congrua_engine::{Context, catalogue};
///
/// let context = Context::new();
/// let group = Group::new(&catalogue::symmetric_group(4, &context)?, &context)?;
/// let even = group.derived_subgroup(&context)?;
/// assert_eq!(group.cosets(&even, Side::Left).block_count(), 2);
/// assert_eq!(group.sylow_subgroups(3, &context)?.len(), 4);
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Group {
    algebra: Algebra,
    table: Arc<GroupTable>,
}

/// Where the element of a coset stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// `gH`.
    Left,
    /// `Hg`.
    Right,
}

impl Group {
    /// One of the algebra's operations must be a group's multiplication, and any other its identity,
    /// its inverse or a division. If not, an error of the kind [`Invalid`](crate::ErrorKind::Invalid)
    /// says why.
    pub fn new(algebra: &Algebra, context: &Context) -> Result<Self> {
        let table = algebra.remember(|| GroupTable::new(algebra, context))?;
        Ok(Self { algebra: algebra.clone(), table })
    }

    /// The algebra that it is.
    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// The identity element.
    pub fn identity(&self) -> Element {
        self.table.identity
    }

    /// The product of two elements.
    pub fn times(&self, x: Element, y: Element) -> Element {
        self.table.times(x, y)
    }

    /// Elements that generate it, none of them a product of earlier ones.
    pub fn generators(&self) -> &[Element] {
        &self.table.generators
    }

    /// The least positive power of `x` that is the identity.
    pub fn order_of(&self, x: Element) -> usize {
        self.table.powers(x).count()
    }

    /// The subgroup with just these elements. If they form none, the error shows why.
    pub fn subgroup(&self, elements: &[Element], context: &Context) -> Result<Subgroup> {
        let (table, algebra) = (&self.table, &self.algebra);
        let set = elements.iter().copied().sorted_unstable().dedup().collect_vec();
        let span = table.span(set.iter().copied());
        if span.order() == set.len() {
            return Ok(span);
        }
        let lacks = |x: Element| set.binary_search(&x).is_err();
        let mut reason = format!("the identity {} is not in it", algebra.label(table.identity));
        for &x in set.iter().filter(|_| !lacks(table.identity)) {
            context.check()?;
            if let Some(&y) = set.iter().find(|&&y| lacks(table.times(x, y))) {
                let term = algebra.spell(&table.product, &[x, y]);
                reason =
                    format!("{term} = {}, which is not in it", algebra.label(table.times(x, y)));
                break;
            }
        }
        Err(Error::invalid(format!("this is not a subgroup: {reason}"))
            .with_hint("Sg(G, xs) is the subgroup that a list of elements generates"))
    }

    /// The elements that commute with each of these. Of the generators, that is the centre.
    pub fn centraliser(&self, elements: &[Element]) -> Subgroup {
        self.table.centraliser(&self.table.whole(), &self.table.span(elements.iter().copied()))
    }

    /// The elements `g` with `gH = Hg`.
    pub fn normaliser(&self, subgroup: &Subgroup) -> Subgroup {
        self.table.span(self.table.elements().filter(|&g| self.table.normalises(g, subgroup)))
    }

    /// Whether `gH = Hg` for each `g`.
    pub fn is_normal(&self, subgroup: &Subgroup) -> bool {
        self.generators().iter().all(|&g| self.table.normalises(g, subgroup))
    }

    /// The partition into cosets.
    pub fn cosets(&self, subgroup: &Subgroup, side: Side) -> Partition {
        self.table.orbits(&subgroup.generators, |g, h| match side {
            Side::Left => self.times(g, h),
            Side::Right => self.times(h, g),
        })
    }

    /// The congruence whose blocks are the cosets. If the subgroup is not normal, the error shows a
    /// conjugate that leaves it.
    pub fn congruence(&self, subgroup: &Subgroup) -> Result<Partition> {
        let table = &self.table;
        for (&g, &h) in self.generators().iter().cartesian_product(&subgroup.generators) {
            let conjugate = table.conjugate(h, table.inverse(g));
            if !subgroup.contains(conjugate) {
                let [g, h, conjugate] = [g, h, conjugate].map(|x| self.algebra.label(x));
                let message = format!(
                    "this subgroup is not normal: h = {h} is in it, but for g = {g}, \
                     g h g^-1 = {conjugate} is not"
                );
                return Err(Error::invalid(message).with_hint(
                    "so the cosets gH and Hg differ; normal_subgroups(G) are those that give a quotient",
                ));
            }
        }
        Ok(self.cosets(subgroup, Side::Left))
    }

    /// The partition into conjugacy classes.
    pub fn conjugacy_classes(&self) -> Partition {
        self.table.orbits(self.generators(), |x, g| self.table.conjugate(x, g))
    }

    /// The subgroups whose order is the greatest power of the prime that divides the group's, as
    /// ascending lists in ascending order.
    pub fn sylow_subgroups(&self, prime: usize, context: &Context) -> Result<Vec<Vec<Element>>> {
        sylow::subgroups(&self.table, prime, context)
    }

    /// The subgroup that the commutators generate.
    pub fn derived_subgroup(&self, context: &Context) -> Result<Subgroup> {
        let whole = self.table.whole();
        self.table.commutator_subgroup(&whole, &whole, context)
    }

    /// Whether all its elements commute.
    pub fn is_abelian(&self) -> bool {
        self.generators().iter().array_combinations().all(|[&g, &h]| self.table.commute(g, h))
    }

    /// Whether the derived series reaches the trivial subgroup.
    pub fn is_solvable(&self, context: &Context) -> Result<bool> {
        self.descends(|term| self.table.commutator_subgroup(term, term, context))
    }

    /// Whether the lower central series reaches the trivial subgroup.
    pub fn is_nilpotent(&self, context: &Context) -> Result<bool> {
        let whole = self.table.whole();
        self.descends(|term| self.table.commutator_subgroup(&whole, term, context))
    }

    fn descends(&self, next: impl Fn(&Subgroup) -> Result<Subgroup>) -> Result<bool> {
        let (mut term, mut above) = (self.table.whole(), 0);
        while term.order() != above {
            above = term.order();
            term = next(&term)?;
        }
        Ok(above == 1)
    }

    /// Its action on its own elements, in which `g` takes `x` to `x g`.
    pub fn regular_action(&self) -> PermutationGroup {
        PermutationGroup::regular(&self.table, &self.table.whole(), self.algebra.labels().clone())
    }
}
