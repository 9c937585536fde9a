//! The members of an implicit lattice that are maximal in lacking a point, by backtracking. The
//! meet-irreducibles and the lower covers of a member are all of this kind.
//!
//! A branch has a member, some excluded points, and the candidates: the points that can be joined
//! to the member without bringing in an excluded one. The join of them all is its *ceiling*. If
//! that has no excluded point, it is the only answer of the branch, so a meet-semidistributive
//! lattice needs no branching at all. Otherwise a candidate that takes part in the conflict is
//! either joined or excluded. In general the time is exponential, as the problem includes that of
//! listing the maximal independent sets of a hypergraph.

use rustc_hash::FxHashSet;

use super::implicit::Implicit;
use crate::error::Result;

/// The lower covers of `top`, in any order.
pub(super) fn lower_covers<L: Implicit>(lattice: &L, top: &L::Member) -> Result<Vec<L::Member>> {
    let points = lattice.inside(top);
    // Each cover holds the first few of some generators of `top`, and lacks the next.
    let (mut starts, mut generators) = (vec![lattice.bottom()], Vec::new());
    for &point in points.iter().rev() {
        let last = &starts[generators.len()];
        if !lattice.contains(last, point) {
            starts.push(lattice.join(last, &[point])?);
            generators.push(point);
        }
    }
    let mut covers = Vec::new();
    for (index, (start, &target)) in starts.into_iter().zip(&generators).enumerate() {
        let search = Search { lattice, points: &points, target, goal: &generators[index..] };
        covers.extend(search.run(start)?);
    }
    Ok(covers)
}

/// The meet-irreducibles below `top`, in any order.
pub(super) fn meet_irreducibles<L: Implicit>(
    lattice: &L,
    top: &L::Member,
) -> Result<Vec<L::Member>> {
    let points = lattice.inside(top);
    let lacking =
        |target, start| Search { lattice, points: &points, target, goal: &[target] }.run(start);
    let (mut low, mut outside, mut found) =
        (lattice.bottom(), points.clone(), FxHashSet::default());
    // A meet-irreducible that lacks the point of a short step is maximal in lacking it.
    while !outside.is_empty()
        && let point = lattice.step(&low, &outside)?
        && lattice.is_short_step(&low, point)
    {
        found.extend(lacking(point, low.clone())?);
        low = lattice.join(&low, &[point])?;
        outside.retain(|&point| !lattice.contains(&low, point));
    }
    for point in outside {
        let start = lattice.join_below(&low, point)?;
        if !lattice.contains(&start, point) {
            found.extend(lacking(point, start)?);
        }
    }
    Ok(found.into_iter().collect())
}

struct Search<'a, L> {
    lattice: &'a L,
    /// The points below the top.
    points: &'a [usize],
    /// The point that every answer lacks.
    target: usize,
    /// The points that everything strictly above an answer must hold, the target among them.
    goal: &'a [usize],
}

struct Branch<M> {
    member: M,
    candidates: Vec<usize>,
    excluded: Vec<usize>,
}

impl<L: Implicit> Search<'_, L> {
    fn run(&self, start: L::Member) -> Result<Vec<L::Member>> {
        let (lattice, mut found) = (self.lattice, Vec::new());
        let candidates = self.points.to_vec();
        let mut waiting = vec![Branch { member: start, candidates, excluded: vec![self.target] }];
        while let Some(mut branch) = waiting.pop() {
            let ceiling = self.propagate(&mut branch)?;
            let Branch { member, candidates, excluded } = branch;
            if !self.may_be_maximal(&ceiling, &excluded)? {
                continue;
            }
            if !self.holds_any(&ceiling, &excluded) {
                found.push(ceiling);
                continue;
            }
            let branch = |member, excluded| {
                let candidates = candidates.clone();
                Branch { member, candidates, excluded }
            };
            if let Some(cases) = lattice.cases(&member, &candidates, self.target)? {
                let is_allowed = |case: &L::Member| {
                    let is_candidate = |&point: &usize| {
                        lattice.contains(&member, point) || candidates.binary_search(&point).is_ok()
                    };
                    lattice.inside(case).iter().all(is_candidate)
                };
                let allowed = cases.into_iter().filter(is_allowed);
                waiting.extend(allowed.map(|case| branch(case, excluded.clone())));
            } else {
                let point = self.culprit(&member, &candidates, &excluded)?;
                let joined = lattice.join(&member, &[point])?;
                waiting.push(branch(member, [&excluded[..], &[point]].concat()));
                waiting.push(branch(joined, excluded));
            }
        }
        Ok(found)
    }

    fn holds_any(&self, member: &L::Member, points: &[usize]) -> bool {
        points.iter().any(|&point| self.lattice.contains(member, point))
    }

    /// Drops the candidates that can no longer be joined, and returns the ceiling.
    fn propagate(&self, branch: &mut Branch<L::Member>) -> Result<L::Member> {
        let (lattice, Branch { member, candidates, excluded }) = (self.lattice, branch);
        candidates.retain(|&point| {
            let is_above =
                |&x: &usize| x == point || lattice.below(point).binary_search(&(x as u32)).is_ok();
            !lattice.contains(member, point) && !excluded.iter().any(is_above)
        });
        let ceiling = lattice.join(member, candidates)?;
        if !self.holds_any(&ceiling, excluded) {
            return Ok(ceiling);
        }
        // What lies below a harmless join is harmless, so the greatest candidates go first.
        let (mut kept, mut harmless) = (Vec::new(), member.clone());
        for &point in candidates.iter().rev() {
            if !lattice.contains(&harmless, point) {
                let joined = lattice.join(member, &[point])?;
                if self.holds_any(&joined, excluded) {
                    continue;
                }
                harmless = joined;
            }
            kept.push(point);
        }
        kept.reverse();
        *candidates = kept;
        lattice.join(member, candidates)
    }

    /// Whether each excluded point, joined to the ceiling, brings in the goal.
    fn may_be_maximal(&self, ceiling: &L::Member, excluded: &[usize]) -> Result<bool> {
        for &point in excluded {
            let joined = self.lattice.join(ceiling, &[point])?;
            if !self.goal.iter().all(|&point| self.lattice.contains(&joined, point)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The candidate that brings in an excluded point, when they are joined from the greatest down.
    fn culprit(
        &self,
        member: &L::Member,
        candidates: &[usize],
        excluded: &[usize],
    ) -> Result<usize> {
        let mut joined = member.clone();
        for &point in candidates.iter().rev() {
            if !self.lattice.contains(&joined, point) {
                joined = self.lattice.join(&joined, &[point])?;
                if self.holds_any(&joined, excluded) {
                    return Ok(point);
                }
            }
        }
        unreachable!("the ceiling holds an excluded point")
    }
}
