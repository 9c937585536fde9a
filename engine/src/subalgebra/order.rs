//! `Sub(A)` as an implicit lattice: its covers, irreducibles and laws, from the points alone.

use std::cell::RefCell;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::closure::{Closure, prepare};
use super::cyclic::Cyclic;
use super::height::Heights;
use super::{SubuniverseLattice, Subuniverses, generated, lattice, violation};
use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::lattice::implicit::{self, Implicit};
use crate::lattice::{FiniteLattice, bits, modular};

/// A lattice is small if it has at most so many members.
const SMALL: u64 = 2_000;

/// The subuniverses of an algebra under inclusion, each as its elements, ascending. The empty set is
/// among them only if the others have no least member. Unlike a [`SubuniverseLattice`], it holds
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
        let is_graded = covers.len() < 2 || low.set == sub.cyclic.bottom || sub.is_modular()?;
        let mut ranked = Vec::new();
        for cover in covers.iter() {
            let cover: Vec<Element> = bits::ones(cover).map(|x| x as Element).collect();
            ranked.push((if is_graded { 0 } else { sub.rank(&sub.member(&cover)?)? }, cover));
        }
        ranked.sort_unstable_by_key(|(rank, cover)| {
            (*rank, cover.iter().copied().find(|&x| !low.set.contains(x.into())))
        });
        Ok(ranked.into_iter().map(|(_, cover)| cover).collect())
    }

    fn lower_covers(&self, x: &Vec<Element>, context: &Context) -> Result<Vec<Vec<Element>>> {
        let sub = Sub::new(&self.0, context)?;
        implicit::lower_covers(&sub, &sub.member(x)?).map(listed)
    }

    fn join_irreducibles(&self, context: &Context) -> Result<Vec<Vec<Element>>> {
        implicit::join_irreducibles(&Sub::new(&self.0, context)?).map(listed)
    }

    fn meet_irreducibles(&self, context: &Context) -> Result<Vec<Vec<Element>>> {
        let sub = Sub::new(&self.0, context)?;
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

/// A subuniverse with some elements that generate it, which play no part in comparisons.
#[derive(Clone)]
struct Subuniverse {
    set: FixedBitSet,
    generators: Vec<Element>,
}

impl From<Closure<'_>> for Subuniverse {
    fn from(closure: Closure) -> Self {
        Self { set: closure.to_set(), generators: closure.generators().to_vec() }
    }
}

impl PartialEq for Subuniverse {
    fn eq(&self, other: &Self) -> bool {
        self.set == other.set
    }
}

impl Eq for Subuniverse {}

impl Hash for Subuniverse {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.set.hash(state);
    }
}

/// The lattice during one computation.
struct Sub<'a> {
    algebra: &'a Algebra,
    context: &'a Context,
    cyclic: Arc<Cyclic>,
    bottom: Subuniverse,
    heights: RefCell<Heights>,
}

impl<'a> Sub<'a> {
    fn new(algebra: &'a Algebra, context: &'a Context) -> Result<Self> {
        let cyclic = Cyclic::of(algebra, context)?;
        let common = cyclic.bottom.ones().map(|x| x as Element);
        let bottom = Closure::of(algebra, common, context)?.into();
        Ok(Self { algebra, context, cyclic, bottom, heights: RefCell::default() })
    }

    fn member(&self, elements: &[Element]) -> Result<Subuniverse> {
        Ok(Closure::of(self.algebra, elements.iter().copied(), self.context)?.into())
    }

    fn resume(&self, member: &Subuniverse) -> Closure<'a> {
        Closure::resume(self.algebra, &member.set, &member.generators, self.context)
    }

    fn is_modular(&self) -> Result<bool> {
        struct IsModular(bool);
        let top = || self.member(&self.cyclic.points);
        let decide = || {
            Ok(IsModular(
                self.is_distributive()? || modular::is_modular(self, &top()?, self.context)?,
            ))
        };
        Ok(self.algebra.remember(decide)?.0)
    }
}

impl Implicit for Sub<'_> {
    type Member = Subuniverse;

    fn point_count(&self) -> usize {
        self.cyclic.points.len()
    }

    fn bottom(&self) -> Subuniverse {
        self.bottom.clone()
    }

    fn below(&self, point: usize) -> &[u32] {
        &self.cyclic.below[point]
    }

    #[inline]
    fn contains(&self, member: &Subuniverse, point: usize) -> bool {
        member.set.contains(self.cyclic.points[point].into())
    }

    fn join(&self, member: &Subuniverse, points: &[usize]) -> Result<Subuniverse> {
        self.context.check()?;
        let mut elements = points.iter().rev().map(|&point| self.cyclic.points[point]);
        if self.cyclic.are_unions_closed {
            let mut union = member.clone();
            for x in elements {
                if !union.set.contains(x.into()) {
                    union.set.union_with(&self.cyclic.sets[usize::from(x)]);
                    union.generators.push(x);
                }
            }
            return Ok(union);
        }
        let mut closure = self.resume(member);
        elements.try_for_each(|x| closure.add(x))?;
        Ok(closure.into())
    }

    /// The point that adds the fewest elements.
    fn step(&self, member: &Subuniverse, outside: &[usize]) -> Result<usize> {
        let mut closure = self.resume(member);
        let (len, mut best) = (closure.len(), (usize::MAX, 0));
        for &point in outside.iter().filter(|&&point| self.holds_below(member, point)) {
            closure.add(self.cyclic.points[point])?;
            best = best.min((closure.len() - len, point));
            closure.truncate(len);
            if best.0 == 1 {
                break;
            }
        }
        Ok(best.1)
    }

    fn is_distributive(&self) -> Result<bool> {
        struct IsDistributive(bool);
        let is_plain = self.cyclic.are_unions_closed;
        let decide = || Ok(IsDistributive(is_plain || implicit::has_prime_points(self)?));
        Ok(self.algebra.remember(decide)?.0)
    }

    fn rank(&self, member: &Subuniverse) -> Result<usize> {
        if self.is_distributive()? {
            return Ok(self.inside(member).len());
        }
        if self.is_modular()? {
            return implicit::chain_length(self, member);
        }
        let height = self.heights.borrow_mut().rank(self.algebra, &member.set, self.context)?;
        let has_constants = self.algebra.operations().iter().any(|f| f.arity() == 0);
        let lacks_empty_set = !has_constants && !self.bottom.set.is_clear();
        Ok(height - usize::from(lacks_empty_set))
    }

    fn closed_set(&self, member: &Subuniverse) -> Vec<usize> {
        member.set.as_slice().to_vec()
    }
}
