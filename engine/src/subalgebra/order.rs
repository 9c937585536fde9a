//! The questions to `Sub(A)`, answered from its points unless building it is safer.

use super::closure::{Closure, prepare};
use super::implicit::{Sub, Subuniverse};
use super::{SubuniverseLattice, Subuniverses, generated, lattice, violation};
use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::lattice::implicit::{self, Implicit};
use crate::lattice::{FiniteLattice, Lattice, bits};

/// A lattice is small if it has at most so many members.
const SMALL: u64 = 2_000;

/// Up to so many members, building a lattice is safer than backtracking in it.
const MODERATE: u64 = 100_000;

/// The subuniverses of an algebra under inclusion, each as its elements, ascending. The empty set
/// is among them only if the others have no least member. Unlike a [`SubuniverseLattice`], it holds
/// only the join-irreducibles, so it answers however many subuniverses there are.
#[derive(Clone, Debug)]
pub struct SubuniverseOrder(Algebra);

impl SubuniverseOrder {
    /// Nothing is computed until a question is asked.
    pub fn new(algebra: &Algebra) -> Self {
        Self(algebra.clone())
    }

    /// Whether the [`SubuniverseLattice`] is built already, or small. It then answers sooner.
    pub fn is_worth_building(&self, context: &Context) -> Result<bool> {
        struct IsSmall(bool);
        let count = || Subuniverses::new(&self.0).count_within(SMALL, context);
        Ok(lattice::is_built(&self.0) || self.0.remember(|| Ok(IsSmall(count()?.is_some())))?.0)
    }

    /// Whether a set is a member. Panics if there is no such element.
    pub fn contains(&self, set: &[Element], context: &Context) -> Result<bool> {
        Ok(match set {
            [] => self.bottom(context)?.is_empty(),
            _ => violation(&self.0, set, context)?.is_none(),
        })
    }

    /// The lattice from one member up to another, at a cost that does not depend on the rest.
    pub fn interval(
        &self,
        low: &[Element],
        high: &[Element],
        context: &Context,
    ) -> Result<SubuniverseLattice> {
        if !is_subset(low, high) {
            return Err(Error::invalid("the interval is empty: its start is not below its end"));
        }
        SubuniverseLattice::between(&self.0, low, high, context)
    }

    /// The answer of the built lattice, if that is of moderate size and not modular.
    fn ask_moderate(
        &self,
        nodes: fn(&Lattice) -> Vec<usize>,
        context: &Context,
    ) -> Result<Option<Vec<Vec<Element>>>> {
        let count = || Subuniverses::new(&self.0).count_within(MODERATE, context);
        if self.is_modular(context)? || count()?.is_none_or(|count| count <= SMALL) {
            return Ok(None);
        }
        let built = SubuniverseLattice::new(&self.0, context)?;
        Ok(Some(nodes(built.lattice()).into_iter().map(|node| built.subuniverse(node)).collect()))
    }
}

impl FiniteLattice for SubuniverseOrder {
    type Member = Vec<Element>;

    fn bottom(&self, context: &Context) -> Result<Vec<Element>> {
        prepare(&self.0, context)?;
        // It is the part that all the one-generated subuniverses share.
        let mut common = generated(&self.0, &[0], context)?;
        for x in self.0.elements() {
            if !common.is_empty() {
                let closure = Closure::of(&self.0, [x], context)?;
                common.retain(|&y| closure.contains(y));
            }
        }
        Ok(common)
    }

    fn top(&self) -> Vec<Element> {
        self.0.elements().collect()
    }

    fn leq(&self, a: &Vec<Element>, b: &Vec<Element>) -> bool {
        is_subset(a, b)
    }

    fn join(&self, a: &Vec<Element>, b: &Vec<Element>, context: &Context) -> Result<Vec<Element>> {
        generated(&self.0, &[&a[..], b].concat(), context)
    }

    fn meet(&self, a: &Vec<Element>, b: &Vec<Element>) -> Vec<Element> {
        a.iter().copied().filter(|x| b.binary_search(x).is_ok()).collect()
    }

    fn upper_covers(&self, x: &Vec<Element>, context: &Context) -> Result<Vec<Vec<Element>>> {
        let sub = Sub::new(&self.0, context)?;
        let low = sub.member(x)?;
        let covers = lattice::upper_covers(&self.0, low.set.as_slice(), |_| true, context)?;
        let above = |cover: &[usize]| {
            let mut closure = sub.resume(&low);
            bits::ones(cover).try_for_each(|x| closure.add(x as Element))?;
            Ok(closure.into())
        };
        let mut covers = covers.iter().map(above).collect::<Result<Vec<_>>>()?;
        if low.set == sub.cyclic.bottom || sub.is_modular()? {
            // They have one rank, and came with the greatest first new element first.
            covers.reverse();
            return Ok(listed(covers));
        }
        implicit::in_order(&sub, covers, |cover| sub.easy_rank(cover)).map(listed)
    }

    fn lower_covers(&self, x: &Vec<Element>, context: &Context) -> Result<Vec<Vec<Element>>> {
        let sub = Sub::new(&self.0, context)?;
        if x.len() == self.0.size()
            && let Some(coatoms) = self.ask_moderate(Lattice::coatoms, context)?
        {
            return Ok(coatoms);
        }
        implicit::lower_covers(&sub, &sub.member(x)?).map(listed)
    }

    fn join_irreducibles(&self, context: &Context) -> Result<Vec<Vec<Element>>> {
        implicit::join_irreducibles(&Sub::new(&self.0, context)?).map(listed)
    }

    fn meet_irreducibles(&self, context: &Context) -> Result<Vec<Vec<Element>>> {
        let sub = Sub::new(&self.0, context)?;
        if let Some(members) = self.ask_moderate(Lattice::meet_irreducibles, context)? {
            return Ok(members);
        }
        implicit::meet_irreducibles(&sub, &sub.member(&self.top())?).map(listed)
    }

    fn rank(&self, x: &Vec<Element>, context: &Context) -> Result<usize> {
        let sub = Sub::new(&self.0, context)?;
        sub.rank(&sub.member(x)?)
    }

    fn is_modular(&self, context: &Context) -> Result<bool> {
        Sub::new(&self.0, context)?.is_modular()
    }

    fn is_distributive(&self, context: &Context) -> Result<bool> {
        Sub::new(&self.0, context)?.is_distributive()
    }
}

fn is_subset(a: &[Element], b: &[Element]) -> bool {
    a.iter().all(|x| b.binary_search(x).is_ok())
}

fn listed(members: Vec<Subuniverse>) -> Vec<Vec<Element>> {
    members.iter().map(|member| member.set.ones().map(|x| x as Element).collect()).collect()
}
