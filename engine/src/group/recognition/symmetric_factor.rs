//! Recognises a symmetric direct factor from one of its transpositions.
//!
//! A conjugacy class of involutions is tried as the transpositions of `S_n`. If its members can be
//! named by pairs of points so that Coxeter's relations hold, they generate a normal `S_n`. Every
//! element then acts on it as one of its own elements does, so it is a direct factor. The cost is
//! that of the class, `n^2` permutations.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::context::Context;
use crate::error::Result;
use crate::group::Permutation;

/// A normal subgroup isomorphic to the symmetric group on the points `0..n`.
pub(super) struct Symmetric {
    /// The transpositions `(0 i)`, for `i` from 1.
    star: Vec<Permutation>,
    /// The points of each transposition.
    pairs: FxHashMap<Permutation, [usize; 2]>,
}

impl Symmetric {
    /// The factor of which the involution is a transposition, if it has at most `largest` points.
    /// A `few` of the group's elements refute most classes, far sooner than all its generators do.
    pub(super) fn around(
        t: Permutation,
        [few, generators]: [&[Permutation]; 2],
        largest: usize,
        context: &Context,
    ) -> Result<Option<Self>> {
        let most = largest * (largest - 1) / 2;
        if class(t.clone(), few, most, context)?.is_none() {
            return Ok(None);
        }
        let class = class(t, generators, most, context)?;
        class.map_or(Ok(None), |class| Self::recognise(&class, context))
    }

    pub(super) fn points(&self) -> usize {
        self.star.len() + 1
    }

    fn recognise(class: &[Permutation], context: &Context) -> Result<Option<Self>> {
        // With (0 1) and (0 2) chosen, the others that commute with neither are (1 2) and the (0 i).
        let first = &class[0];
        let Some(second) = class.iter().find(|t| !t.commutes_with(first)) else { return Ok(None) };
        let third = first.conjugate(second);
        let rest = class
            .iter()
            .filter(|&t| *t != third && !t.commutes_with(first) && !t.commutes_with(second));
        let star: Vec<Permutation> = [first, second].into_iter().chain(rest).cloned().collect();
        if class.len() != star.len() * (star.len() + 1) / 2 {
            return Ok(None);
        }
        let mut group = Self { star, pairs: FxHashMap::default() };
        let coxeter: Vec<_> =
            (0..group.star.len()).map(|i| group.transposition(i, i + 1)).collect();
        for (j, t) in coxeter.iter().enumerate() {
            context.check()?;
            let related = |(i, s): (usize, &Permutation)| match j - i {
                1 => s.conjugate(t) == t.conjugate(s),
                _ => s.commutes_with(t),
            };
            if !coxeter[..j].iter().enumerate().all(related) {
                return Ok(None);
            }
            for i in 0..=j {
                group.pairs.insert(group.transposition(i, j + 1), [i, j + 1]);
            }
        }
        // In a proper quotient of the symmetric group, some transpositions would coincide.
        Ok((group.pairs.len() == class.len()).then_some(group))
    }

    /// The transposition of the points `i < j`.
    fn transposition(&self, i: usize, j: usize) -> Permutation {
        match i {
            0 => self.star[j - 1].clone(),
            _ => self.star[j - 1].conjugate(&self.star[i - 1]),
        }
    }

    /// The element of the coset of `g` that commutes with this subgroup.
    pub(super) fn centralising(&self, g: &Permutation) -> Permutation {
        let pairs: Vec<[usize; 2]> =
            self.star.iter().map(|t| self.pairs[&t.conjugate(g)]).collect();
        let centre = pairs[0][usize::from(!pairs[1].contains(&pairs[0][0]))];
        let mut images: Vec<usize> = pairs.iter().map(|[a, b]| a + b - centre).collect();
        images.insert(0, centre);
        let mut g = g.clone();
        for i in 0..images.len() {
            while images[i] != i {
                let j = images[i];
                g = self.transposition(i, j).then(&g);
                images.swap(i, j);
            }
        }
        g
    }
}

/// The conjugates of an involution, unless they are more than `most`, or one's product with it has an
/// order above 3.
fn class(
    t: Permutation,
    generators: &[Permutation],
    most: usize,
    context: &Context,
) -> Result<Option<Vec<Permutation>>> {
    let mut seen = FxHashSet::from_iter([t.clone()]);
    let (mut class, mut next) = (vec![t], 0);
    while next < class.len() {
        context.check()?;
        for g in generators {
            let (t, u) = (&class[0], class[next].conjugate(g));
            if seen.insert(u.clone()) {
                if class.len() == most
                    || !(t.commutes_with(&u) || t.conjugate(&u) == u.conjugate(t))
                {
                    return Ok(None);
                }
                class.push(u);
            }
        }
        next += 1;
    }
    Ok(Some(class))
}
