//! The preorder of implication among some laws, with a reason for each pair that is settled.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::verdict::Refutation;
use crate::context::Context;
use crate::error::Result;
use crate::relation::Structure;
use crate::theory::Theory;

/// What is known of whether one law implies another.
#[derive(Clone, Debug)]
pub enum Implication {
    /// It does. Along these laws, from the one to the other, each was proved from the one before.
    Holds(Vec<usize>),
    /// There is a model of the one in which the other fails.
    Fails(Refutation),
    /// Neither was shown.
    Open,
}

/// A model, with the laws that are known to hold in it and to fail.
pub(super) struct Tested {
    pub model: Structure,
    pub holds: FixedBitSet,
    pub fails: FixedBitSet,
}

/// Which laws imply which, beside some given axioms. A law is known by its position.
///
/// ```
/// use congrua_engine::consequence::Implications;
/// use congrua_engine::{Context, theory::Theory};
///
/// let context = Context::new();
/// let laws = ["x * y = x.", "x * x = x.", "x * y = y * x."].map(|law| Theory::parse(law, &context).unwrap());
/// let order = Implications::new(&laws, None, 100, &context)?;
/// assert_eq!([order.implies(0, 1), order.implies(1, 0)], [Some(true), Some(false)]);
/// assert_eq!(order.open().count(), 0);
/// # Ok::<(), congrua_engine::Error>(())
/// ```
pub struct Implications {
    /// Each law together with the given axioms.
    pub(super) laws: Vec<Theory>,
    /// For each law, those that it is known to imply, and those that it is known not to.
    pub(super) implied: Vec<FixedBitSet>,
    pub(super) refuted: Vec<FixedBitSet>,
    /// For each law, those that were proved from it directly.
    pub(super) proved: Vec<Vec<usize>>,
    pub(super) models: Vec<Tested>,
    /// The counterexamples that were not tried on other laws, by the pair that they refute.
    pub(super) special: FxHashMap<(usize, usize), Structure>,
}

impl Implications {
    /// The laws, each together with the given axioms.
    pub fn laws(&self) -> &[Theory] {
        &self.laws
    }

    /// Whether one law implies another, unless that is open.
    pub fn implies(&self, premise: usize, conclusion: usize) -> Option<bool> {
        let holds = self.implied[premise][conclusion];
        (holds || self.refuted[premise][conclusion]).then_some(holds)
    }

    /// The same, with a shortest chain of proofs or the smallest counterexample that was found.
    pub fn reason(
        &self,
        premise: usize,
        conclusion: usize,
        context: &Context,
    ) -> Result<Implication> {
        Ok(match self.implies(premise, conclusion) {
            Some(true) => Implication::Holds(self.path(premise, conclusion)),
            Some(false) => {
                let fitting =
                    self.models.iter().filter(|it| it.holds[premise] && it.fails[conclusion]);
                let smallest =
                    || fitting.map(|tested| &tested.model).min_by_key(|model| model.size());
                let model = self.special.get(&(premise, conclusion)).or_else(smallest);
                let model = model.expect("a pair is refuted by a model").clone();
                Implication::Fails(Refutation::new(model, &self.laws[conclusion], context)?)
            }
            None => Implication::Open,
        })
    }

    fn path(&self, from: usize, to: usize) -> Vec<usize> {
        let (mut before, mut queue) = (FxHashMap::default(), VecDeque::from([from]));
        while let Some(law) = queue.pop_front() {
            for &next in
                self.proved[law].iter().filter(|&&next| next != from && self.implied[next][to])
            {
                before.entry(next).or_insert_with(|| {
                    queue.push_back(next);
                    law
                });
            }
        }
        let mut path =
            std::iter::successors(Some(to), |law| before.get(law).copied()).collect_vec();
        path.reverse();
        path
    }

    /// The numbers of ordered pairs of different laws that hold, that fail and that are open.
    pub fn counts(&self) -> [usize; 3] {
        let count = |rows: &[FixedBitSet]| rows.iter().map(|row| row.count_ones(..)).sum::<usize>();
        let (len, holding, failing) = (self.laws.len(), count(&self.implied), count(&self.refuted));
        [holding - len, failing, len * len - holding - failing]
    }

    /// The pairs that are open.
    pub fn open(&self) -> impl Iterator<Item = (usize, usize)> {
        let row = |law| self.open_from(law).into_ones().map(move |other| (law, other));
        (0..self.laws.len()).flat_map(row)
    }

    pub(super) fn open_from(&self, law: usize) -> FixedBitSet {
        let mut row = &self.implied[law] | &self.refuted[law];
        row.toggle_range(..);
        row
    }

    /// The first law that is proved equivalent to this one.
    fn first_like(&self, law: usize) -> usize {
        self.implied[law].ones().find(|&other| self.implied[other][law]).unwrap_or(law)
    }

    /// The classes of laws that are proved equivalent, in the order of their first laws.
    pub fn classes(&self) -> Vec<Vec<usize>> {
        let classes = (0..self.laws.len()).into_group_map_by(|&law| self.first_like(law));
        classes.into_values().sorted().collect()
    }
}
