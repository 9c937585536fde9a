//! Recognises an alternating direct factor from one of its 3-cycles.
//!
//! Among the conjugates of an element of order 3, it looks for `n - 2` of which any two have a
//! product of order 2. Those are Carmichael's relations for the cycles `(0 1 i)`, so for `n > 4` they
//! generate `A_n`. That is a direct factor if each generator of the group acts on it as an even
//! permutation of the points. The cost is that of the class, `n^3` permutations.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::context::Context;
use crate::error::Result;
use crate::group::Permutation;

/// The most images of points that one search computes for its classes.
const STEPS: usize = 1 << 26;

/// A search for an alternating factor of one group.
pub(super) struct Search<'a> {
    /// Elements that very likely generate the group, for walking its classes.
    few: &'a [Permutation],
    generators: &'a [Permutation],
    /// The most 3-cycles that a factor can have.
    most: usize,
    steps_left: usize,
    /// The members of the whole classes that have failed.
    refuted: FxHashSet<Permutation>,
}

impl<'a> Search<'a> {
    pub(super) fn new(few: &'a [Permutation], generators: &'a [Permutation], n: usize) -> Self {
        let most = n.saturating_mul(n - 1).saturating_mul(n - 2) / 3;
        Self { few, generators, most, steps_left: STEPS, refuted: FxHashSet::default() }
    }

    /// The direct factor in which `t`, of order 3, is a 3-cycle.
    pub(super) fn around(
        &mut self,
        t: Permutation,
        context: &Context,
    ) -> Result<Option<Alternating>> {
        if self.refuted.contains(&t) {
            return Ok(None);
        }
        let Some(class) = self.class(t, context)? else { return Ok(None) };
        let factor = Alternating::recognise(&class, context)?;
        self.refuted.extend(class);
        let Some(factor) = factor else { return Ok(None) };
        for g in self.generators {
            context.check()?;
            if factor.centralising(g).is_none() {
                return Ok(None);
            }
        }
        Ok(Some(factor))
    }

    /// The conjugates of `t`, unless they are too many, or are seen to be no 3-cycles.
    fn class(&mut self, t: Permutation, context: &Context) -> Result<Option<Vec<Permutation>>> {
        let mut seen = FxHashSet::from_iter([t.clone()]);
        let (mut class, mut next) = (vec![t], 0);
        while next < class.len() {
            context.check()?;
            for g in self.few {
                let Some(left) = self.steps_left.checked_sub(g.degree()) else { return Ok(None) };
                self.steps_left = left;
                let u = class[next].conjugate(g);
                if seen.insert(u.clone()) {
                    if class.len() == self.most || !could_be_three_cycles(&class[0], &u) {
                        return Ok(None);
                    }
                    class.push(u);
                }
            }
            next += 1;
        }
        Ok(Some(class))
    }
}

/// The product of two 3-cycles has order 1, 2, 3 or 5.
fn could_be_three_cycles(t: &Permutation, u: &Permutation) -> bool {
    let product = t.then(u);
    let square = product.then(&product);
    let cube = square.then(&product);
    square.is_identity() || cube.is_identity() || cube.then(&square).is_identity()
}

/// A subgroup isomorphic to the alternating group on the points `0..n`.
pub(super) struct Alternating {
    /// The cycles `(0 1 i)`, for `i` from 2.
    star: Vec<Permutation>,
    /// The points of each 3-cycle, from the least.
    triples: FxHashMap<Permutation, [usize; 3]>,
}

impl Alternating {
    fn recognise(class: &[Permutation], context: &Context) -> Result<Option<Self>> {
        let mut star: Vec<Permutation> = Vec::new();
        for t in class {
            context.check()?;
            if star.iter().map(|s| s.then(t)).all(|st| !st.is_identity() && st == st.inverse()) {
                star.push(t.clone());
            }
        }
        let n = star.len() + 2;
        if n < 5 || class.len() != n * (n - 1) * (n - 2) / 3 {
            return Ok(None);
        }
        let (mut triples, mut seen) = (FxHashMap::default(), FxHashSet::from_iter([[0, 1, 2]]));
        let mut pending = vec![(star[0].clone(), [0, 1, 2])];
        while let Some((t, triple)) = pending.pop() {
            context.check()?;
            for (s, i) in star.iter().zip(2..) {
                let mut image = triple.map(|x| match x {
                    0 => 1,
                    1 => i,
                    _ if x == i => 0,
                    _ => x,
                });
                while image[0] > image[1].min(image[2]) {
                    image.rotate_left(1);
                }
                if seen.insert(image) {
                    pending.push((t.conjugate(s), image));
                }
            }
            triples.insert(t, triple);
        }
        Ok(Some(Self { star, triples }))
    }

    pub(super) fn points(&self) -> usize {
        self.star.len() + 2
    }

    /// The element of the coset of `g` that commutes with this subgroup, if there is one.
    pub(super) fn centralising(&self, g: &Permutation) -> Option<Permutation> {
        let moved = self.star.iter().map(|s| self.triples.get(&s.conjugate(g)).copied());
        let moved: Vec<[usize; 3]> = moved.collect::<Option<_>>()?;
        // The images of 0 and 1 are the points that all these share, and follow that of 2 in its cycle.
        let third = moved[0].iter().position(|x| !moved[1].contains(x))?;
        let (a, b) = (moved[0][(third + 1) % 3], moved[0][(third + 2) % 3]);
        let others = moved.iter().map(|triple| triple.iter().sum::<usize>() - a - b);
        let mut images: Vec<usize> = [a, b].into_iter().chain(others).collect();
        let mut g = g.clone();
        for i in 2..images.len() {
            while images[i] != i {
                // This brings the value i to place 0 or 1, and from there to its own.
                let j = images.iter().position(|&y| y == i).filter(|&j| j > 1).unwrap_or(i);
                g = self.star[j - 2].then(&g);
                images.swap(0, 1);
                images.swap(1, j);
            }
        }
        (images[0] == 0).then_some(g)
    }
}
