//! Which pairs must be examined, out of the `n² / 2`.
//!
//! One element of each orbit can stand first in every pair. Under a semilattice operation the
//! blocks of a congruence are convex and closed, so the covering pairs generate them all.

use super::orbits::Orbits;
use super::translation::Pair;
use crate::algebra::{Algebra, Element, Operation};
use crate::context::Context;
use crate::error::Result;
use crate::lattice::bits::{self, Sets};

/// Which congruences the pairs must generate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Principal,
    Irreducible,
}

/// Hands over enough pairs to reach the goal, until `visit` returns false.
pub(super) fn for_each(
    algebra: &Algebra,
    orbits: &Orbits,
    goal: Goal,
    context: &Context,
    mut visit: impl FnMut(Pair) -> Result<bool>,
) -> Result<()> {
    let mut run = |total: usize, pairs: &mut dyn Iterator<Item = Pair>| {
        let task = context.task("finding principal congruences", Some(total as u64));
        for (index, pair) in pairs.enumerate() {
            if index % 1024 == 1023 {
                context.check()?;
                task.advance(1024);
            }
            if !visit(pair)? {
                break;
            }
        }
        Ok(())
    };
    if goal == Goal::Irreducible {
        for operation in algebra.operations().iter().filter(|f| f.arity() == 2) {
            if let Some(covers) = semilattice_covers(operation, context)? {
                return run(covers.len(), &mut covers.into_iter());
            }
        }
    }
    // A pair across two orbits is reached from the later orbit alone.
    let partners = |a| algebra.elements().filter(move |&b| b != a && orbits.leader(b) <= a);
    let counts = orbits.leaders().scan(0, |earlier, leader| {
        *earlier += orbits.size(leader);
        Some(*earlier - 1)
    });
    run(counts.sum(), &mut orbits.leaders().flat_map(|a| partners(a).map(move |b| (a, b))))
}

/// The covering pairs of the order, if the operation is the meet of one.
fn semilattice_covers(meet: &Operation, context: &Context) -> Result<Option<Vec<Pair>>> {
    let size = meet.size();
    let at = |a: usize, b: usize| usize::from(meet.table()[a * size + b]);
    if (0..size).any(|a| at(a, a) != a || at(0, a) != at(a, 0) || at(0, at(0, a)) != at(0, a)) {
        return Ok(None);
    }
    context.reserve::<usize>(size * bits::width(size), "the order")?;
    let mut ideals = Sets::empty(size, size);
    for a in 0..size {
        context.check()?;
        (0..size).filter(|&b| at(a, b) == b).for_each(|b| bits::insert(&mut ideals[a], b));
    }
    // A commutative operation that acts on these sets as their intersection is a meet.
    for a in 0..size {
        context.check()?;
        for b in 0..a {
            let words = ideals[a].iter().zip(&ideals[b]).zip(&ideals[at(a, b)]);
            if at(a, b) != at(b, a)
                || words.fold(0, |wrong, ((a, b), c)| wrong | ((a & b) ^ c)) != 0
            {
                return Ok(None);
            }
        }
    }
    let mut descending: Vec<usize> = (0..size).collect();
    descending.sort_by_cached_key(|&a| std::cmp::Reverse(bits::ones(&ideals[a]).count()));
    let mut covers = Vec::new();
    for &a in descending.iter().rev() {
        context.check()?;
        let mut uncovered = ideals[a].to_vec();
        for &b in descending.iter().filter(|&&b| b != a) {
            if bits::contains(&uncovered, b) {
                covers.push((b as Element, a as Element));
                uncovered.iter_mut().zip(&ideals[b]).for_each(|(word, below)| *word &= !below);
            }
        }
    }
    Ok(Some(covers))
}
