//! Subgroups of a group that has a table. Each keeps at most `log n` generators, so closing one, or
//! testing whether an element normalises it, never goes through all pairs.

use super::GroupTable;
use crate::algebra::Element;
use crate::context::Context;
use crate::error::Result;

/// A subgroup of a [`Group`](super::Group).
#[derive(Clone, Debug)]
pub struct Subgroup {
    is_member: Vec<bool>,
    order: usize,
    pub(super) generators: Vec<Element>,
}

impl Subgroup {
    /// Its elements, ascending.
    pub fn elements(&self) -> impl Iterator<Item = Element> {
        (0..=Element::MAX).zip(&self.is_member).filter(|pair| *pair.1).map(|pair| pair.0)
    }

    pub(super) fn order(&self) -> usize {
        self.order
    }

    pub(super) fn contains(&self, x: Element) -> bool {
        self.is_member[usize::from(x)]
    }
}

impl GroupTable {
    /// The subgroup that the elements generate.
    pub(super) fn span(&self, elements: impl IntoIterator<Item = Element>) -> Subgroup {
        let mut span = Subgroup { is_member: self.generated(&[]), order: 1, generators: vec![] };
        for x in elements {
            self.adjoin(&mut span, x);
        }
        span
    }

    pub(super) fn whole(&self) -> Subgroup {
        self.span(self.elements())
    }

    /// Makes `x` a member, and returns whether it is a new one.
    pub(super) fn adjoin(&self, subgroup: &mut Subgroup, x: Element) -> bool {
        if subgroup.contains(x) {
            return false;
        }
        subgroup.generators.push(x);
        subgroup.is_member = self.generated(&subgroup.generators);
        subgroup.order = subgroup.elements().count();
        true
    }

    /// Adjoins `x` and its conjugates under `within`, which must normalise the subgroup.
    pub(super) fn adjoin_class(&self, subgroup: &mut Subgroup, x: Element, within: &Subgroup) {
        let mut pending = vec![x];
        while let Some(x) = pending.pop() {
            if self.adjoin(subgroup, x) {
                pending.extend(within.generators.iter().map(|&g| self.conjugate(x, g)));
            }
        }
    }

    /// `[H, N]`, where `N` is normal in `H`.
    pub(super) fn commutator_subgroup(
        &self,
        whole: &Subgroup,
        normal: &Subgroup,
        context: &Context,
    ) -> Result<Subgroup> {
        let mut commutators = self.span([]);
        for &g in &whole.generators {
            context.check()?;
            for &n in &normal.generators {
                self.adjoin_class(&mut commutators, self.commutator(g, n), whole);
            }
        }
        Ok(commutators)
    }

    /// The members of `within` that commute with all of `subgroup`.
    pub(super) fn centraliser(&self, within: &Subgroup, subgroup: &Subgroup) -> Subgroup {
        let commutes = |&g: &Element| subgroup.generators.iter().all(|&x| self.commute(g, x));
        self.span(within.elements().filter(commutes))
    }

    pub(super) fn normalises(&self, g: Element, subgroup: &Subgroup) -> bool {
        subgroup.generators.iter().all(|&h| subgroup.contains(self.conjugate(h, g)))
    }
}
