//! Which pairs must be examined, out of the `n² / 2`.
//!
//! A translation that is a permutation has an inverse among its powers, so it keeps `Cg(a, b)`,
//! and one element of each orbit can stand first in every pair. Under a semilattice operation the
//! blocks of a congruence are convex and closed, so the covering pairs generate them all.

use super::translation::{Pair, Translations};
use crate::algebra::{Algebra, Element, Operation};
use crate::context::Context;
use crate::error::Result;
use crate::lattice::bits::{self, Sets};
use crate::partition::{Partition, UnionFind};

/// Which congruences the pairs must generate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Principal,
    Irreducible,
}

/// Hands over enough pairs to reach the goal, until `visit` returns false.
pub(super) fn for_each(
    algebra: &Algebra,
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
    let mut orbits = orbits(&Translations::of(algebra, context)?, context)?;
    let orbits = orbits.flatten();
    let is_leader = |&a: &Element| orbits[usize::from(a)] == a;
    // A pair across two orbits is reached from the later orbit alone.
    let partners = |a| algebra.elements().filter(move |&b| b != a && orbits[usize::from(b)] <= a);
    let mut sizes = vec![0; orbits.len()];
    orbits.iter().for_each(|&leader| sizes[usize::from(leader)] += 1);
    let reach = sizes.iter().filter(|&&size| size > 0).scan(0, |sum, size| {
        *sum += size;
        Some(*sum - 1)
    });
    let leaders = algebra.elements().filter(is_leader);
    run(reach.sum(), &mut leaders.flat_map(|a| partners(a).map(move |b| (a, b))))
}

/// The orbits of the translations that are permutations.
fn orbits(translations: &Translations, context: &Context) -> Result<UnionFind> {
    let size = translations.size;
    let mut orbits = UnionFind::new(&Partition::identity(size));
    let mut count = size;
    let (mut seen, mut stamp) = (vec![0usize; size], 0);
    for family in &translations.families {
        for images in (0..family.len()).map(|index| family.images(index)) {
            context.check()?;
            if count == 1 {
                return Ok(orbits);
            }
            stamp += 1;
            if images.clone().all(|y| std::mem::replace(&mut seen[usize::from(y)], stamp) != stamp)
            {
                count -= images.zip(0..=Element::MAX).filter(|&(y, x)| orbits.union(x, y)).count();
            }
        }
    }
    Ok(orbits)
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
