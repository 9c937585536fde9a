//! A lattice that is known only by its join-irreducibles, or *points*, and by how to join them.
//!
//! It may have exponentially many members. Its meet-irreducibles and the lower covers of a member
//! come from a chain of modular coatoms where there is one, and otherwise from backtracking.

use std::hash::Hash;

use super::modular::ModularChain;
use super::{bits, maximal};
use crate::error::Result;

/// The most meet-irreducibles that are worth finding for the sake of the lower covers among them.
const MOST_ON_THE_WAY: usize = 1 << 16;

/// The points are numbered so that each comes after those below it, and lists of them ascend.
pub(crate) trait Implicit {
    type Member: Clone + Eq + Hash;

    fn point_count(&self) -> usize;

    fn bottom(&self) -> Self::Member;

    /// The points strictly below a point.
    fn below(&self, point: usize) -> &[u32];

    fn contains(&self, member: &Self::Member, point: usize) -> bool;

    /// The points below or equal to a member.
    fn inside(&self, member: &Self::Member) -> Vec<usize> {
        (0..self.point_count()).filter(|&point| self.contains(member, point)).collect()
    }

    /// The join of a member with some points. It checks for an interrupt.
    fn join(&self, member: &Self::Member, points: &[usize]) -> Result<Self::Member>;

    /// A point whose join with `member` covers it. `outside` is not empty, and holds just the
    /// points that some greater member has and `member` lacks.
    fn step(&self, member: &Self::Member, outside: &[usize]) -> Result<usize>;

    /// Whether it is known that joining `point` to anything above `member` goes up by one cover at
    /// most.
    fn is_short_step(&self, _member: &Self::Member, _point: usize) -> bool {
        false
    }

    /// Members strictly above `member`, such that whatever lies above `member` and is maximal in
    /// lacking `target` lies above just one of them. Joining a candidate does not bring in
    /// `target`.
    fn cases(
        &self,
        _member: &Self::Member,
        _candidates: &[usize],
        _target: usize,
    ) -> Result<Option<Vec<Self::Member>>> {
        Ok(None)
    }

    fn is_distributive(&self) -> Result<bool>;

    /// The number of steps in a longest chain up to a member.
    fn rank(&self, member: &Self::Member) -> Result<usize>;

    /// The same, unless it is too hard to find for the sake of sorting a list.
    fn easy_rank(&self, member: &Self::Member) -> Result<Option<usize>> {
        self.rank(member).map(Some)
    }

    /// For each member, the position of one that is known to have the same rank, and not a later
    /// one.
    fn peers(&self, members: &[Self::Member]) -> Result<Vec<usize>> {
        Ok((0..members.len()).collect())
    }

    /// The set of bits by which a built lattice orders members of one rank.
    fn closed_set(&self, member: &Self::Member) -> Vec<usize>;

    /// The join of a member with all that lies strictly below a point.
    fn join_below(&self, member: &Self::Member, point: usize) -> Result<Self::Member> {
        self.join(member, &self.below(point).iter().map(|&x| x as usize).collect::<Vec<_>>())
    }

    /// Whether all that lies strictly below a point lies below a member.
    fn holds_below(&self, member: &Self::Member, point: usize) -> bool {
        self.below(point).iter().rev().all(|&lower| self.contains(member, lower as usize))
    }
}

/// Whether no point lies below the join of those that are not above it. That is distributivity.
pub(crate) fn has_prime_points(lattice: &impl Implicit) -> Result<bool> {
    for point in 0..lattice.point_count() {
        let is_beside =
            |&x: &usize| x != point && lattice.below(x).binary_search(&(point as u32)).is_err();
        let beside: Vec<usize> = (0..lattice.point_count()).filter(is_beside).collect();
        if lattice.contains(&lattice.join(&lattice.bottom(), &beside)?, point) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The length of some maximal chain up to `top`. In a modular lattice all have that length.
pub(crate) fn chain_length<L: Implicit>(lattice: &L, top: &L::Member) -> Result<usize> {
    let (mut member, mut outside, mut length) = (lattice.bottom(), lattice.inside(top), 0);
    while !outside.is_empty() {
        member = lattice.join(&member, &[lattice.step(&member, &outside)?])?;
        outside.retain(|&point| !lattice.contains(&member, point));
        length += 1;
    }
    Ok(length)
}

pub(crate) fn lower_covers<L: Implicit>(lattice: &L, top: &L::Member) -> Result<Vec<L::Member>> {
    if !lattice.is_distributive()?
        && let Some(chain) = ModularChain::find(lattice, top, |_| MOST_ON_THE_WAY)?
    {
        return in_order(lattice, chain.coatoms(top)?, |member| Ok(Some(chain.rank(member))));
    }
    in_order(lattice, maximal::lower_covers(lattice, top)?, |member| lattice.easy_rank(member))
}

pub(crate) fn meet_irreducibles<L: Implicit>(
    lattice: &L,
    top: &L::Member,
) -> Result<Vec<L::Member>> {
    if !lattice.is_distributive()?
        && let Some(chain) = ModularChain::find(lattice, top, |_| usize::MAX)?
    {
        return in_order(lattice, chain.meet_irreducibles(), |member| Ok(Some(chain.rank(member))));
    }
    in_order(lattice, maximal::meet_irreducibles(lattice, top)?, |member| lattice.easy_rank(member))
}

pub(crate) fn join_irreducibles<L: Implicit>(lattice: &L) -> Result<Vec<L::Member>> {
    let points = (0..lattice.point_count()).map(|point| lattice.join(&lattice.bottom(), &[point]));
    in_order(lattice, points.collect::<Result<_>>()?, |member| lattice.easy_rank(member))
}

/// Sorts members as a built lattice numbers them: by rank, and then by their least points. If some
/// rank is not to be had, the number of points below each member takes its place.
pub(crate) fn in_order<L: Implicit>(
    lattice: &L,
    members: Vec<L::Member>,
    rank: impl Fn(&L::Member) -> Result<Option<usize>>,
) -> Result<Vec<L::Member>> {
    let peers = lattice.peers(&members)?;
    let are_level = peers.iter().all(|&peer| peer == 0);
    let mut ranks: Vec<usize> = Vec::new();
    for (member, peer) in members.iter().zip(peers) {
        let known = if are_level { Some(0) } else { ranks.get(peer).copied() };
        let Some(rank) = known.map_or_else(|| rank(member), |rank| Ok(Some(rank)))? else {
            ranks = members.iter().map(|member| lattice.inside(member).len()).collect();
            break;
        };
        ranks.push(rank);
    }
    let key = |(member, rank)| (rank, lattice.closed_set(&member), member);
    let mut keyed: Vec<_> = members.into_iter().zip(ranks).map(key).collect();
    keyed.sort_unstable_by(|a, b| a.0.cmp(&b.0).then_with(|| bits::compare(&a.1, &b.1)));
    Ok(keyed.into_iter().map(|(.., member)| member).collect())
}
