//! The length of a longest chain of subuniverses.
//!
//! Joining the first few layers to a subuniverse is a mere union, so some longest chain takes the
//! layers one at a time. A layer of one element is one step. Within a larger one the covers are
//! tried by branch and bound, up to automorphism: a chain is no longer than its interval has
//! join-irreducibles, and in a quasigroup each step at least doubles the size. Where neither bound
//! is met, the time is exponential.

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::closure::{Closure, prepare};
use super::layers::Layers;
use crate::algebra::{Algebra, Element};
use crate::arithmetic::prime_divisors;
use crate::automorphism::Symmetry;
use crate::context::Context;
use crate::error::Result;
use crate::quasigroup;

/// A subtree of fewer nodes than this is searched again sooner than its orbit is found.
const WORTH_SYMMETRY: usize = 8;

/// The heights of the intervals that have been searched, by their ends.
#[derive(Default)]
pub(super) struct Heights(FxHashMap<(Vec<Element>, Vec<Element>), usize>);

impl Heights {
    /// The height of a subuniverse above the one that the constants generate. It takes from
    /// `steps` about as many as it reads entries, and gives up when they run out.
    pub(super) fn rank(
        &mut self,
        algebra: &Algebra,
        top: &FixedBitSet,
        steps: &mut usize,
        context: &Context,
    ) -> Result<Option<usize>> {
        let least = Closure::of(algebra, [], context)?;
        let (mut low, mut height) = (least.members().to_vec(), 0);
        let is_new = |&x: &Element| top.contains(x.into()) && !least.contains(x);
        for layer in &Layers::of(algebra, context)?.0 {
            let new = layer.iter().copied().filter(is_new).collect_vec();
            let is_plain = new.len() < 2;
            let more = if is_plain {
                Some(new.len())
            } else {
                self.between(algebra, &low, &new, steps, context)?
            };
            let Some(more) = more else { return Ok(None) };
            height += more;
            low.extend(new);
        }
        Ok(Some(height))
    }

    /// The height from the subuniverse `low` to its union with `new`.
    fn between(
        &mut self,
        algebra: &Algebra,
        low: &[Element],
        new: &[Element],
        steps: &mut usize,
        context: &Context,
    ) -> Result<Option<usize>> {
        let key = (low.to_vec(), new.to_vec());
        if let Some(&height) = self.0.get(&key) {
            return Ok(Some(height));
        }
        let part = algebra.subalgebra(&[low, new].concat(), context)?;
        prepare(&part, context)?;
        let is_quasigroup = quasigroup::has_reduct(&part, context)?;
        let height = Search {
            algebra: &part,
            context,
            closure: Closure::of(&part, (0..low.len() as Element).rev(), context)?,
            is_quasigroup,
            is_group: is_quasigroup && part.is_semigroup_at_a_glance(context)?,
            symmetry: Symmetry::of(&part),
            known: FxHashMap::default(),
            steps,
        }
        .height()?;
        self.0.extend(height.map(|height| (key, height)));
        Ok(height)
    }
}

struct Search<'a> {
    algebra: &'a Algebra,
    context: &'a Context,
    closure: Closure<'a>,
    is_quasigroup: bool,
    is_group: bool,
    symmetry: Symmetry,
    /// The height from a subuniverse up to the whole algebra.
    known: FxHashMap<FixedBitSet, usize>,
    steps: &'a mut usize,
}

impl Search<'_> {
    /// The height from the present subuniverse up to the whole algebra.
    fn height(&mut self) -> Result<Option<usize>> {
        if self.closure.is_everything() {
            return Ok(Some(0));
        }
        let (set, len) = (self.closure.to_set(), self.closure.len());
        if let Some(&height) = self.known.get(&set) {
            return Ok(Some(height));
        }
        if *self.steps == 0 {
            return Ok(None);
        }
        let (mut covers, irreducibles) = self.survey()?;
        let (most, mut height) = (irreducibles.min(self.most_doublings()), 0);
        while let Some(new) = covers.pop() {
            let before = self.known.len();
            self.closure.add(new[0])?;
            let Some(above) = self.height()? else { return Ok(None) };
            height = height.max(1 + above);
            self.closure.truncate(len);
            if height == most {
                break;
            }
            if !covers.is_empty() && self.known.len() >= before + WORTH_SYMMETRY {
                let orbit = self.symmetry.orbit(self.closure.generators(), new[0], self.context)?;
                let orbit: FxHashSet<_> = orbit.collect();
                covers.retain(|other| !other.iter().any(|x| orbit.contains(x)));
            }
        }
        self.known.insert(set, height);
        Ok(Some(height))
    }

    /// What each upper cover adds, the smallest last, and the number of join-irreducibles above.
    fn survey(&mut self) -> Result<(Vec<Vec<Element>>, usize)> {
        let len = self.closure.len();
        let mut added = vec![Vec::new(); self.algebra.size()];
        for x in self.algebra.elements() {
            self.closure.add(x)?;
            added[usize::from(x)] = self.closure.members()[len..].to_vec();
            *self.steps =
                self.steps.saturating_sub((self.closure.len() - len) * self.closure.len());
            self.closure.truncate(len);
        }
        let (mut covers, mut irreducibles) = (Vec::new(), 0);
        for (x, new) in self.algebra.elements().zip(&added) {
            let (generators, lesser): (Vec<Element>, Vec<Element>) =
                new.iter().partition(|&&y| added[usize::from(y)].len() == new.len());
            if generators.iter().min() != Some(&x) {
                continue;
            }
            lesser.iter().try_for_each(|&y| self.closure.add(y))?;
            irreducibles += usize::from(!self.closure.contains(x));
            self.closure.truncate(len);
            covers.extend(lesser.is_empty().then_some(generators));
        }
        covers.sort_by_key(|new| std::cmp::Reverse(new.len()));
        Ok((covers, irreducibles))
    }

    /// How many steps the sizes allow. In a group each step multiplies the size by an integer.
    fn most_doublings(&self) -> usize {
        let (size, len) = (self.algebra.size(), self.closure.len());
        let index = size / len.max(1);
        let exponent = |p: usize| (1..).take_while(move |&k| index.is_multiple_of(p.pow(k)));
        usize::from(len == 0)
            + match (self.is_group, self.is_quasigroup) {
                (true, _) => prime_divisors(index).into_iter().flat_map(exponent).count(),
                (_, true) => index.ilog2() as usize,
                _ => size,
            }
    }
}
