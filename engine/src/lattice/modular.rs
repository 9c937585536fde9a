//! Modularity and the meet-irreducibles of an implicit lattice, by climbing one maximal chain.
//!
//! Let `c < d` be a step of the chain. Call a point *new* if it lies below `d` but not below `c`,
//! and write `p*` for its lower cover. The step is *modular* if for all new points `p` and `q`
//!
//! 1. `p* <= c`;
//! 2. `q <= p v ((p v q) ^ c)`;
//! 3. `(p v z) ^ c = z` whenever `p* <= z <= c`. It is enough to try the meet-irreducible `z`.
//!
//! Then whatever lies below `d` but not below `c` is some `p v z`, and covers its `z`. So the
//! meet-irreducibles below `d` follow from those below `c`, and the rank of a member is the number
//! of steps at which it has a new point. All steps of a modular lattice are modular, and so are
//! those of a partition lattice along a chain that grows one block.
//!
//! The cost is a join for each pair of points that are new at one step, and a join for each
//! meet-irreducible at each step. Modularity is thus decided in time polynomial in the points.

use itertools::Itertools;

use super::bits::{self, Sets};
use super::implicit::Implicit;
use crate::context::Context;
use crate::error::Result;

/// A maximal chain whose steps are all modular.
pub(super) struct ModularChain<'a, L: Implicit> {
    lattice: &'a L,
    /// For each point, the step at which it is new.
    steps: Vec<usize>,
    /// Each meet-irreducible, with a point whose join with it is its upper cover.
    irreducibles: Vec<(L::Member, usize)>,
    is_upper_semimodular: bool,
}

/// Whether the lattice below `top` is modular.
pub(crate) fn is_modular<L: Implicit>(
    lattice: &L,
    top: &L::Member,
    context: &Context,
) -> Result<bool> {
    // A modular lattice has as many meet-irreducibles as points (Dilworth).
    match ModularChain::find(lattice, top, |points| points)? {
        Some(chain) if chain.is_upper_semimodular => chain.is_lower_semimodular(context),
        _ => Ok(false),
    }
}

impl<'a, L: Implicit> ModularChain<'a, L> {
    /// Climbs to `top`. It gives up at a step that is not modular, or at a member with more
    /// meet-irreducibles below it than `most` allows for its number of points.
    pub(super) fn find(
        lattice: &'a L,
        top: &L::Member,
        most: impl Fn(usize) -> usize,
    ) -> Result<Option<Self>> {
        let steps = vec![0; lattice.point_count()];
        let mut chain =
            Self { lattice, steps, irreducibles: Vec::new(), is_upper_semimodular: true };
        let (mut low, mut outside, mut passed) = (lattice.bottom(), lattice.inside(top), 0);
        while !outside.is_empty() {
            let point = lattice.step(&low, &outside)?;
            let high = lattice.join(&low, &[point])?;
            let new: Vec<usize> = outside.extract_if(.., |p| lattice.contains(&high, *p)).collect();
            passed += new.len();
            new.iter().for_each(|&p| chain.steps[p] = passed);
            if !(new.iter().all(|&p| lattice.holds_below(&low, p))
                && chain.lift_irreducibles(&new)?
                && chain.irreducibles.len() < most(passed)
                && chain.are_perspective(&new, &low)?)
            {
                return Ok(None);
            }
            chain.irreducibles.push((std::mem::replace(&mut low, high), point));
        }
        Ok(Some(chain))
    }

    /// Replaces each meet-irreducible `z` by its joins with the new points `p` that have `p* <= z`,
    /// if there are any. Returns whether condition 3 holds.
    fn lift_irreducibles(&mut self, new: &[usize]) -> Result<bool> {
        let lattice = self.lattice;
        for (z, cover) in std::mem::take(&mut self.irreducibles) {
            let mut left =
                new.iter().copied().filter(|&p| lattice.holds_below(&z, p)).collect_vec();
            if left.is_empty() {
                self.irreducibles.push((z, cover));
                continue;
            }
            while let Some(p) = left.pop() {
                let lifted = lattice.join(&z, &[p])?;
                if lattice.contains(&lifted, cover) {
                    return Ok(false);
                }
                left.retain(|&q| !lattice.contains(&lifted, q));
                self.irreducibles.push((lifted, cover));
            }
        }
        Ok(true)
    }

    /// Whether condition 2 holds. The lattice stays upper semimodular if each `(p v q) ^ c` is at
    /// most one cover above `p* v q*`.
    fn are_perspective(&mut self, new: &[usize], low: &L::Member) -> Result<bool> {
        let (lattice, bottom) = (self.lattice, self.lattice.bottom());
        for [&p, &q] in new.iter().array_combinations() {
            let mut old = lattice.inside(&lattice.join(&bottom, &[p, q])?);
            old.retain(|&point| lattice.contains(low, point));
            let axis = lattice.join(&bottom, &old)?;
            for (from, to) in [(p, q), (q, p)] {
                if !lattice.contains(&lattice.join(&axis, &[from])?, to) {
                    return Ok(false);
                }
            }
            let rank = self.count_steps(old.into_iter());
            if self.is_upper_semimodular && rank > 1 {
                let base = lattice.join_below(&lattice.join_below(&bottom, p)?, q)?;
                self.is_upper_semimodular = rank <= self.rank(&base) + 1;
            }
        }
        Ok(true)
    }

    /// Whether `p v q` covers `(p v q) ^ m`, for each meet-irreducible `m` and all points `p` and
    /// `q` that lie below its upper cover but not below it.
    fn is_lower_semimodular(&self, context: &Context) -> Result<bool> {
        let (lattice, points) = (self.lattice, self.lattice.point_count());
        context.reserve::<usize>(points * bits::width(self.irreducibles.len()), "their order")?;
        let mut arrows = Sets::empty(self.irreducibles.len(), points);
        for (index, (m, cover)) in self.irreducibles.iter().enumerate() {
            let above = lattice.inside(&lattice.join(m, &[*cover])?);
            for p in above.into_iter().filter(|&p| !lattice.contains(m, p)) {
                bits::insert(&mut arrows[p], index);
            }
        }
        for [p, q] in (0..points).array_combinations() {
            context.check()?;
            if bits::is_disjoint(&arrows[p], &arrows[q]) {
                continue;
            }
            let mut inside = lattice.inside(&lattice.join(&lattice.bottom(), &[p, q])?);
            inside.sort_unstable_by_key(|&point| self.steps[point]);
            let steps = inside.chunk_by(|&a, &b| self.steps[a] == self.steps[b]).collect_vec();
            for index in bits::ones_of(arrows[p].iter().zip(&arrows[q]).map(|(a, b)| a & b)) {
                let m = &self.irreducibles[index].0;
                let is_lost = |step: &&&[usize]| !step.iter().any(|&x| lattice.contains(m, x));
                if steps.iter().filter(is_lost).count() > 1 {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn count_steps(&self, points: impl Iterator<Item = usize>) -> usize {
        points.map(|point| self.steps[point]).sorted_unstable().dedup().count()
    }

    pub(super) fn rank(&self, member: &L::Member) -> usize {
        self.count_steps(self.lattice.inside(member).into_iter())
    }

    pub(super) fn meet_irreducibles(&self) -> Vec<L::Member> {
        self.irreducibles.iter().map(|(member, _)| member.clone()).collect()
    }

    pub(super) fn coatoms(&self, top: &L::Member) -> Result<Vec<L::Member>> {
        let mut coatoms = Vec::new();
        for (member, cover) in &self.irreducibles {
            if self.lattice.join(member, &[*cover])? == *top {
                coatoms.push(member.clone());
            }
        }
        Ok(coatoms)
    }
}
