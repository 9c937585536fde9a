//! The minimal sets of a cover α ≺ β: the least among the ranges of the unary polynomials that do
//! not collapse β into α.
//!
//! Take such a range `U`, with a pair `(a, b)` of β outside α. It is minimal unless some polynomial
//! keeps that pair apart and merges two members of `U`. For each two, that is a closure in A⁴, so
//! one minimal set takes polynomial time. The others are its images, from a closure in `A^U`.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::point_of;
use super::polynomials::Polynomials;
use crate::algebra::{Algebra, Element};
use crate::congruence::irreducibles::Irreducibles;
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow};
use crate::error::{Error, Result};
use crate::partition::Partition;

/// The steps for which the polynomials on a whole set are listed, before its pairs are taken one by
/// one.
const WHOLE_SET: u64 = 1 << 20;

/// The minimal sets of a cover, each ascending. The first is at hand, and the rest are searched
/// for.
#[derive(Clone, Debug)]
pub struct MinimalSets {
    algebra: Algebra,
    alpha: Partition,
    set: Vec<Element>,
    /// A pair of the set that β relates and α does not.
    pair: [Element; 2],
}

impl MinimalSets {
    /// Finds one minimal set of a cover α ≺ β. Both must be congruences.
    pub fn new(
        algebra: &Algebra,
        alpha: &Partition,
        beta: &Partition,
        context: &Context,
    ) -> Result<Self> {
        let point = point_of(algebra, alpha, beta, context)?;
        let pair = Irreducibles::of(algebra, context)?.pairs()[point].into();
        let set = algebra.elements().collect();
        let mut this = Self { algebra: algebra.clone(), alpha: alpha.clone(), set, pair };
        while let Some(smaller) = this.shrunk(context)? {
            this = smaller;
        }
        Ok(this)
    }

    /// The first polynomial that keeps the pair apart, and whose values on some elements pass a
    /// test.
    fn polynomial(
        &self,
        some: &[Element],
        context: &Context,
        mut is_wanted: impl FnMut(&[Element]) -> bool,
    ) -> Result<Option<Vec<Element>>> {
        let all = Polynomials::new(&self.algebra, &[&self.pair, some].concat(), context)?;
        all.find(context, |values| {
            !self.alpha.relates(values[0], values[1]) && is_wanted(&values[2..])
        })
    }

    /// Its image under a polynomial that keeps the pair apart and merges two of these elements.
    fn merging(&self, some: &[Element], context: &Context) -> Result<Option<Self>> {
        Ok(self.polynomial(some, context, |values| !values.iter().all_unique())?.map(|images| {
            let image = |x: Element| images[usize::from(x)];
            let set = self.set.iter().copied().map(image).sorted().dedup().collect();
            Self { set, pair: self.pair.map(image), ..self.clone() }
        }))
    }

    fn shrunk(&self, context: &Context) -> Result<Option<Self>> {
        if self.set.len() == 2 {
            return Ok(None);
        }
        if let Some(answer) =
            context.attempt(WHOLE_SET, |context| self.merging(&self.set, context))?
        {
            return Ok(answer);
        }
        // A pair that stays apart may take a whole closure, so all get a short search first.
        let mut open = self.set.iter().copied().array_combinations::<2>().collect_vec();
        for steps in [WHOLE_SET / 16, u64::MAX] {
            for pair in std::mem::take(&mut open) {
                let merging = |context: &Context| self.merging(&pair, context);
                match if steps == u64::MAX {
                    Some(merging(context)?)
                } else {
                    context.attempt(steps, merging)?
                } {
                    Some(Some(smaller)) => return Ok(Some(smaller)),
                    Some(None) => {}
                    None => open.push(pair),
                }
            }
        }
        Ok(None)
    }

    /// Refuses an ascending set that is not one of them.
    pub fn check(&self, set: &[Element], context: &Context) -> Result<()> {
        let mut is_it =
            |other: Vec<Element>| if other == set { Flow::Break(()) } else { Flow::Continue(()) };
        if set.len() == self.set.len() && self.for_each(context, &mut is_it)?.is_break() {
            return Ok(());
        }
        Err(Error::invalid("this is no minimal set of the cover"))
    }

    /// The traces of a set: its parts within one block of β that are not within one of α.
    pub fn traces(set: &[Element], alpha: &Partition, beta: &Partition) -> Vec<Vec<Element>> {
        let block = |&x: &Element| beta.representatives()[usize::from(x)];
        let parts = set.iter().copied().into_group_map_by(block).into_values();
        parts.filter(|part| part.iter().any(|&x| !alpha.relates(x, part[0]))).sorted().collect()
    }
}

impl Enumeration for MinimalSets {
    type Item = Vec<Element>;

    fn for_each(
        &self,
        context: &Context,
        visit: &mut dyn FnMut(Self::Item) -> Flow,
    ) -> Result<Flow> {
        let flow = visit(self.set.clone());
        if flow.is_break() || self.set.len() == self.alpha.size() {
            return Ok(flow);
        }
        let mut seen = FxHashSet::from_iter([self.set.clone()]);
        let stop = self.polynomial(&self.set, context, |values| {
            let set = values.iter().copied().sorted().collect_vec();
            seen.insert(set.clone()) && visit(set).is_break()
        })?;
        Ok(if stop.is_some() { Flow::Break(()) } else { Flow::Continue(()) })
    }
}
