//! `Sub(A)` as an implicit lattice. Its points are the join-irreducible subuniverses, and a join is
//! one closure, or a mere union where unions are closed.

use std::cell::RefCell;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::closure::Closure;
use super::cyclic::Cyclic;
use super::height::Heights;
use super::layers::Layers;
use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::error::Result;
use crate::lattice::implicit::{self, Implicit};
use crate::lattice::modular;
use crate::morphism::automorphism_group;

/// The rank of a subuniverse is soon found if it, or else each layer, has at most so many elements.
const EASY: usize = 8;

/// The steps that one computation may spend on ranks that it needs only to sort a list.
const STEPS_FOR_ORDER: usize = 1 << 27;

/// A subuniverse with some elements that generate it, which play no part in comparisons.
#[derive(Clone)]
pub(super) struct Subuniverse {
    pub(super) set: FixedBitSet,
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
pub(super) struct Sub<'a> {
    algebra: &'a Algebra,
    context: &'a Context,
    pub(super) cyclic: Arc<Cyclic>,
    bottom: Subuniverse,
    heights: RefCell<Heights>,
    steps_for_order: RefCell<usize>,
}

impl<'a> Sub<'a> {
    pub(super) fn new(algebra: &'a Algebra, context: &'a Context) -> Result<Self> {
        let cyclic = Cyclic::of(algebra, context)?;
        let common = cyclic.bottom.ones().map(|x| x as Element);
        let bottom = Closure::of(algebra, common, context)?.into();
        Ok(Self {
            algebra,
            context,
            cyclic,
            bottom,
            heights: RefCell::default(),
            steps_for_order: STEPS_FOR_ORDER.into(),
        })
    }

    pub(super) fn member(&self, elements: &[Element]) -> Result<Subuniverse> {
        Ok(Closure::of(self.algebra, elements.iter().copied(), self.context)?.into())
    }

    pub(super) fn resume(&self, member: &Subuniverse) -> Closure<'a> {
        Closure::resume(self.algebra, &member.set, &member.generators, self.context)
    }

    /// The rank, unless the search for it runs out of steps.
    fn rank_within(&self, member: &Subuniverse, steps: &mut usize) -> Result<Option<usize>> {
        if self.is_distributive()? {
            return Ok(Some(self.inside(member).len()));
        }
        if self.is_modular()? {
            return implicit::chain_length(self, member).map(Some);
        }
        let height =
            self.heights.borrow_mut().rank(self.algebra, &member.set, steps, self.context)?;
        let has_constants = self.algebra.operations().iter().any(|f| f.arity() == 0);
        let lacks_empty_set = !has_constants && !self.bottom.set.is_clear();
        Ok(height.map(|height| height - usize::from(lacks_empty_set)))
    }

    pub(super) fn is_modular(&self) -> Result<bool> {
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
        let rank = self.rank_within(member, &mut { usize::MAX })?;
        Ok(rank.expect("the search has no limit"))
    }

    fn easy_rank(&self, member: &Subuniverse) -> Result<Option<usize>> {
        self.rank_within(member, &mut self.steps_for_order.borrow_mut())
    }

    /// Members that an automorphism maps to one another, where ranks are hard to find.
    fn peers(&self, members: &[Subuniverse]) -> Result<Vec<usize>> {
        let mut peers: Vec<usize> = (0..members.len()).collect();
        let is_large = |member: &Subuniverse| member.set.count_ones(..) > EASY;
        let has_large_layer =
            || Layers::of(self.algebra, self.context).map(|x| x.0.iter().any(|x| x.len() > EASY));
        if members.len() < 2
            || !members.iter().any(is_large)
            || !has_large_layer()?
            || self.is_modular()?
        {
            return Ok(peers);
        }
        let group = automorphism_group(self.algebra, self.context)?;
        let places: FxHashMap<_, _> = members.iter().map(|x| &x.set).zip(0usize..).collect();
        for leader in 0..members.len() {
            let mut waiting = Vec::from_iter((peers[leader] == leader).then_some(leader));
            while let Some(place) = waiting.pop() {
                for g in group.generators() {
                    self.context.check()?;
                    let mut image = FixedBitSet::with_capacity(self.algebra.size());
                    image.extend(members[place].set.ones().map(|x| usize::from(g.images()[x])));
                    if let Some(&other) = places.get(&image)
                        && peers[other] > leader
                    {
                        peers[other] = leader;
                        waiting.push(other);
                    }
                }
            }
        }
        Ok(peers)
    }

    fn closed_set(&self, member: &Subuniverse) -> Vec<usize> {
        member.set.as_slice().to_vec()
    }
}
