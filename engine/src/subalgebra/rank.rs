//! A generating set of the least size. The problem is NP-hard.
//!
//! A set generates just when it meets the complement of every maximal subuniverse. A greedy set
//! gives an upper bound, and smaller sizes are settled by branch and bound: maximal subuniverses
//! are found as they are needed, the search branches on the smallest complement, and disjoint
//! complements bound it from below. When a generator has failed after a long search, so has its
//! whole orbit under the automorphisms that fix the generators before it.

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::closure::{Closure, prepare};
use crate::algebra::{Algebra, Element, indecomposables};
use crate::arithmetic::prime_divisors;
use crate::automorphism::Symmetry;
use crate::context::Context;
use crate::error::{ErrorKind, Result};
use crate::group::GroupTable;

/// A subtree of fewer nodes than this is searched again sooner than its orbit is found.
const WORTH_SYMMETRY: usize = 64;

/// As few elements as possible that generate the algebra, ascending. Constants are free, so the
/// set may be empty.
pub fn smallest_generating_set(algebra: &Algebra, context: &Context) -> Result<Vec<Element>> {
    smallest(algebra, WORTH_SYMMETRY, context)
}

/// Symmetry is used after each failed subtree of at least `worth_symmetry` nodes.
pub(super) fn smallest(
    algebra: &Algebra,
    worth_symmetry: usize,
    context: &Context,
) -> Result<Vec<Element>> {
    prepare(algebra, context)?;
    let mut generators = indecomposables(algebra, context)?;
    let mut search = Search {
        algebra,
        context,
        closure: Closure::of(algebra, generators.iter().copied(), context)?,
        complements: Vec::new(),
        too_few: FxHashMap::default(),
        symmetry: Symmetry::of(algebra),
        worth_symmetry,
    };
    let mut best = search.greedy()?;
    let lower = abelian_rank(algebra, context)?.saturating_sub(generators.len());
    while best.len() > lower.max(1) {
        let Some(better) = search.within(best.len() - 1)? else { break };
        best = better;
    }
    generators.extend(best);
    generators.sort_unstable();
    Ok(generators)
}

/// For a group, the greatest dimension of an elementary abelian quotient, and otherwise 0. It is a
/// lower bound, and exact for nilpotent groups, whose many maximal subgroups all overlap.
fn abelian_rank(algebra: &Algebra, context: &Context) -> Result<usize> {
    let group = match GroupTable::new(algebra, context) {
        Err(error) if error.kind() == ErrorKind::Invalid => return Ok(0),
        group => group?,
    };
    let pairs = group.elements().cartesian_product(&group.generators);
    let commutators = pairs.map(|(x, &g)| group.commutator(x, g));
    let mut closure = Closure::of(algebra, commutators, context)?;
    let (derived, mut rank) = (closure.len(), 0);
    for p in prime_divisors(group.order()) {
        for &g in &group.generators {
            closure.add((0..p).fold(group.identity, |power, _| group.times(g, power)))?;
        }
        rank = rank.max((group.order() / closure.len()).ilog(p));
        closure.truncate(derived);
    }
    Ok(rank as usize)
}

struct Search<'a> {
    algebra: &'a Algebra,
    context: &'a Context,
    closure: Closure<'a>,
    /// Of the maximal subuniverses found so far, the smallest first.
    complements: Vec<FixedBitSet>,
    /// For a subuniverse, a number of further generators that is known not to be enough.
    too_few: FxHashMap<FixedBitSet, usize>,
    symmetry: Symmetry,
    worth_symmetry: usize,
}

impl Search<'_> {
    fn outside(&self) -> Vec<Element> {
        self.algebra.elements().filter(|&x| !self.closure.contains(x)).collect()
    }

    /// Further generators, each adding as much as it can, and none of them redundant.
    fn greedy(&mut self) -> Result<Vec<Element>> {
        let (start, mut chosen) = (self.closure.len(), Vec::new());
        while !self.closure.is_everything() {
            let (len, mut best) = (self.closure.len(), (0, 0));
            let mut covered = vec![false; self.algebra.size()];
            for x in self.outside() {
                if !covered[usize::from(x)] {
                    self.closure.add(x)?;
                    for &y in &self.closure.members()[len..] {
                        covered[usize::from(y)] = true;
                    }
                    if self.closure.len() > best.0 {
                        best = (self.closure.len(), x);
                    }
                    self.closure.truncate(len);
                }
            }
            self.closure.add(best.1)?;
            chosen.push(best.1);
        }
        for x in chosen.clone() {
            self.closure.truncate(start);
            chosen.iter().filter(|&&y| y != x).try_for_each(|&y| self.closure.add(y))?;
            if self.closure.is_everything() {
                chosen.retain(|&y| y != x);
            }
        }
        self.closure.truncate(start);
        Ok(chosen)
    }

    /// At most `budget` further generators, if so few are enough.
    fn within(&mut self, budget: usize) -> Result<Option<Vec<Element>>> {
        let (start, given) = (self.closure.len(), self.closure.generators().len());
        // For each subuniverse on the path: its size, the extensions yet to be tried, and the last
        // one that was tried, with the number of nodes before it.
        let (mut path, mut nodes) = (vec![(start, self.candidates(budget)?, None)], 0usize);
        while let Some((len, candidates, last)) = path.last_mut() {
            // What lies in the extension that has just failed can do no better.
            candidates.retain(|&x| !self.closure.contains(x));
            self.closure.truncate(*len);
            if let Some((failed, before)) = *last
                && nodes >= self.worth_symmetry.saturating_add(before)
                && !candidates.is_empty()
            {
                let orbit = self.symmetry.orbit(self.closure.generators(), failed, self.context)?;
                let orbit: FxHashSet<_> = orbit.collect();
                candidates.retain(|x| !orbit.contains(x));
            }
            let Some(x) = candidates.pop() else {
                path.pop();
                if path.len() + 1 < budget {
                    let too_few = self.too_few.entry(self.closure.to_set()).or_default();
                    *too_few = (budget - path.len()).max(*too_few);
                }
                continue;
            };
            *last = Some((x, nodes));
            nodes += 1;
            self.closure.add(x)?;
            if self.closure.is_everything() {
                let found = self.closure.generators()[given..].to_vec();
                self.closure.truncate(start);
                return Ok(Some(found));
            }
            path.push((self.closure.len(), self.candidates(budget - path.len())?, None));
        }
        Ok(None)
    }

    /// Elements of which any `budget` further generators must include one.
    fn candidates(&mut self, budget: usize) -> Result<Vec<Element>> {
        if budget == 0 {
            return Ok(Vec::new());
        }
        let set = self.closure.to_set();
        if self.too_few.get(&set).is_some_and(|&too_few| too_few >= budget) {
            return Ok(Vec::new());
        }
        let mut candidates = self.complement()?;
        if budget == 1 {
            for complement in self.complements.iter().filter(|other| other.is_disjoint(&set)) {
                candidates.intersect_with(complement);
            }
        } else if self.needs_more_than(budget)? {
            candidates.clear();
        }
        Ok(candidates.ones().rev().map(|x| x as Element).collect())
    }

    /// Whether more than `budget` disjoint complements are yet to be met.
    fn needs_more_than(&mut self, budget: usize) -> Result<bool> {
        let (len, mut disjoint) = (self.closure.len(), 0);
        while disjoint <= budget && !self.closure.is_everything() {
            self.complement()?.ones().try_for_each(|x| self.closure.add(x as Element))?;
            disjoint += 1;
        }
        self.closure.truncate(len);
        Ok(disjoint > budget)
    }

    /// The complement of a maximal subuniverse that holds the present one, which is proper.
    fn complement(&mut self) -> Result<FixedBitSet> {
        let set = self.closure.to_set();
        if let Some(known) = self.complements.iter().find(|known| known.is_disjoint(&set)) {
            return Ok(known.clone());
        }
        let start = self.closure.len();
        let mut complement = FixedBitSet::with_capacity(self.algebra.size());
        for x in self.outside() {
            let len = self.closure.len();
            let witness = self.closure.add_avoiding(x, |y| complement.contains(y.into()))?;
            if witness.is_some() || self.closure.is_everything() {
                self.closure.truncate(len);
                complement.insert(x.into());
            }
        }
        self.closure.truncate(start);
        let size = complement.count_ones(..);
        let position = self.complements.partition_point(|known| known.count_ones(..) <= size);
        self.complements.insert(position, complement.clone());
        Ok(complement)
    }
}
