//! The length of a longest chain of congruences, by climbing through left modular covers.
//!
//! A member `m` of a lattice is *left modular* if `(x v m) ^ y = x v (m ^ y)` whenever `x <= y`.
//! Each step of any chain then shows in its meet with `m` or in its join with `m`, so some longest
//! chain passes through `m`. A congruence is left modular if it permutes with all others on its
//! *support*, the union of its blocks of several elements, for then `x v m = x o m o x`.
//!
//! That is plain for a cover that merges just two blocks. For another cover it is tested in the
//! unary algebra that the translations induce on the support. Only where no cover passes are they
//! all tried, which can take as long as building the lattice.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::implicit::Con;
use super::irreducibles::Irreducibles;
use super::merges::Merges;
use super::translation::Family;
use crate::algebra::{Algebra, Element, Labels, Operation};
use crate::error::Result;
use crate::lattice::implicit::Implicit;
use crate::partition::Partition;

/// What the ranks of several congruences can share.
#[derive(Default)]
pub(super) struct Heights {
    /// For a congruence and a cover of it, whether the cover was shown to be left modular above it.
    verdicts: FxHashMap<(Partition, Partition), bool>,
    /// The height from a congruence up to the present top.
    known: FxHashMap<Partition, usize>,
}

impl Heights {
    pub(super) fn rank(&mut self, con: &Con, top: &Partition) -> Result<usize> {
        self.known.clear();
        self.climb(con, con.bottom(), con.inside(top))
    }

    /// The height from `low` up to its join with the points `outside`.
    fn climb(&mut self, con: &Con, mut low: Partition, mut outside: Vec<usize>) -> Result<usize> {
        let mut steps = 0;
        loop {
            steps += take_single_merges(con, &mut low, &mut outside)?;
            if outside.is_empty() {
                return Ok(steps);
            }
            if let Some(height) = self.known.get(&low) {
                return Ok(steps + height);
            }
            let mut next = con.join(&low, &[con.step(&low, &outside)?])?;
            if !self.is_left_modular(con, &low, &next)? {
                let covers = con.covers_within(&low, &outside)?;
                let Some(cover) = self.find_left_modular(con, &low, &covers)? else {
                    return Ok(steps + self.try_all(con, low, covers, &outside)?);
                };
                next = cover.clone();
            }
            (low, steps) = (next, steps + 1);
        }
    }

    /// Tests one cover for each number of blocks, as a test costs far more than a join.
    fn find_left_modular<'a>(
        &mut self,
        con: &Con,
        low: &Partition,
        covers: &'a [Partition],
    ) -> Result<Option<&'a Partition>> {
        for cover in covers.iter().unique_by(|cover| cover.block_count()) {
            if covers.len() == 1 || self.is_left_modular(con, low, cover)? {
                return Ok(Some(cover));
            }
        }
        Ok(None)
    }

    fn try_all(
        &mut self,
        con: &Con,
        low: Partition,
        covers: Vec<Partition>,
        outside: &[usize],
    ) -> Result<usize> {
        let mut height = 0;
        for cover in covers {
            height = height.max(1 + self.climb(con, cover, outside.to_vec())?);
            // Each step takes a new point.
            if height == outside.len() {
                break;
            }
        }
        self.known.insert(low, height);
        Ok(height)
    }

    fn is_left_modular(&mut self, con: &Con, low: &Partition, cover: &Partition) -> Result<bool> {
        let key = (low.clone(), cover.clone());
        if let Some(&verdict) = self.verdicts.get(&key) {
            return Ok(verdict);
        }
        let (support, cover) = on_support(con, low, cover)?;
        let points = Irreducibles::of(&support, con.context)?;
        let mut verdict = true;
        for point in 0..points.len() {
            con.context.check()?;
            if !cover.permutes_with(&points.join([point])) {
                verdict = false;
                break;
            }
        }
        self.verdicts.insert(key, verdict);
        Ok(verdict)
    }
}

/// Joins points to `low` while any merges just two blocks, and returns the number of such steps.
fn take_single_merges(con: &Con, low: &mut Partition, outside: &mut Vec<usize>) -> Result<usize> {
    let (mut merges, mut steps) = (Merges::new(low.clone()), 0);
    loop {
        let before = steps;
        for point in std::mem::take(outside) {
            match merges.try_join(&con.points, point, 2) {
                0 => {}
                1 => {
                    merges = Merges::new(con.join(merges.congruence(), &[point])?);
                    steps += 1;
                }
                _ => outside.push(point),
            }
        }
        if steps == before {
            *low = merges.congruence().clone();
            return Ok(steps);
        }
    }
}

/// The support of `cover / low`, under the translations that map it into itself, and the cover on
/// it. Every congruence above `low` restricts to a congruence of that algebra.
fn on_support(con: &Con, low: &Partition, cover: &Partition) -> Result<(Algebra, Partition)> {
    let (lower, upper) = (low.representatives(), cover.representatives());
    let merged = cover.spanning_pairs().filter(|&(_, x)| lower[usize::from(x)] == x);
    let support = merged.flat_map(<[Element; 2]>::from).sorted_unstable().dedup().collect_vec();
    let place = |x: &Element| support.binary_search(x).ok().map(|place| place as Element);
    let places = lower.iter().map(place).collect_vec();
    let mut maps = FxHashSet::default();
    for f in con.algebra.operations() {
        for family in (0..f.arity()).map(|position| Family::new(f, position)) {
            for index in 0..family.len() {
                con.context.check()?;
                let image = |&x: &Element| {
                    family.images(index).nth(x.into()).and_then(|y| places[usize::from(y)])
                };
                maps.extend(support.iter().map(image).collect::<Option<Vec<Element>>>());
            }
        }
    }
    let operation =
        |(name, map): (usize, _)| Operation::new(name.to_string(), 1, support.len(), map);
    let operations = maps.into_iter().enumerate().map(operation).collect::<Result<_>>()?;
    let algebra = Algebra::new(Labels::numbered(0, support.len())?, operations)?;
    Ok((algebra, Partition::kernel(support.iter().map(|&x| upper[usize::from(x)]))))
}
