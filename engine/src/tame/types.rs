//! The type of a join-irreducible, as an atom θ of the quotient by its lower cover. The definition
//! suggests a subalgebra of A⁴, but none is needed.
//!
//! The congruence Δ of the commutator tells whether θ is abelian. If so, it is of type 2 or 1 as Δ
//! moves some pair along or not. If not, a trace `{a, b}` has type 3 if a polynomial swaps them,
//! and otherwise 4 or 5 as it has both or one of a meet and a join.
//!
//! A Boolean function that is not monotone, or is monotone and no meet, shows that in one or two of
//! its variables. So those polynomials may have each variable once, before the map onto the trace.
//! That leaves only translations to follow: of the pair `(a, b)`, and of the *corners*
//! `f(a, a); f(a, b), f(b, a)` that an operation makes of two such pairs.

use std::sync::{Arc, OnceLock};

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::Type;
use super::trace::Trace;
use crate::algebra::{Algebra, Element, next_tuple};
use crate::commutator::{Delta, Square};
use crate::congruence::irreducibles::Irreducibles;
use crate::congruence::translation::{Pair, Translations};
use crate::context::Context;
use crate::error::Result;
use crate::partition::Partition;

/// With so few images of a pair, looking for a corner is cheaper than forming the quotient.
const FEW: usize = 64;

/// The type of each join-irreducible, as far as it has been asked for.
struct Known(Vec<OnceLock<Type>>);

pub(crate) struct Classifier<'a> {
    algebra: &'a Algebra,
    pub points: Arc<Irreducibles>,
    known: Arc<Known>,
    translations: Translations<'a>,
    /// A semilattice operation leaves nothing abelian.
    is_neutral: bool,
}

impl<'a> Classifier<'a> {
    pub(crate) fn new(algebra: &'a Algebra, context: &Context) -> Result<Self> {
        let is_neutral = algebra.semilattice_operation(context)?.is_some();
        let points = Irreducibles::of(algebra, context)?;
        let known = algebra.remember(|| Ok(Known(vec![OnceLock::new(); points.len()])))?;
        Ok(Self {
            algebra,
            points,
            known,
            translations: Translations::of(algebra, context)?,
            is_neutral,
        })
    }

    /// The type of a point over its lower cover.
    pub(crate) fn type_of(&self, point: usize, context: &Context) -> Result<Type> {
        if let Some(&known) = self.known.0[point].get() {
            return Ok(known);
        }
        let found = self.classify(point, context)?;
        Ok(*self.known.0[point].get_or_init(|| found))
    }

    fn classify(&self, point: usize, context: &Context) -> Result<Type> {
        let lower = self.points.lower_cover(point);
        if !self.is_neutral
            && self.has_no_corner(self.points.pairs()[point], lower.representatives(), context)?
        {
            return Ok(Type::Unary);
        }
        let (quotient, image) = (self.algebra.modulo(&lower, context)?, lower.block_indices());
        let (whole, image) = (self.points.join([point]), |x: Element| image[usize::from(x)]);
        let theta = Partition::from_pairs(
            quotient.size(),
            whole.spanning_pairs().map(|(x, y)| (image(x), image(y))),
        );
        if !self.is_neutral {
            let square = Square::new(&quotient, &theta, context)?;
            let mut delta = Delta::new(&square, &theta);
            if delta.saturates(&Partition::identity(quotient.size()), context)? {
                return Ok(if delta.has_shift() { Type::Affine } else { Type::Unary });
            }
        }
        let Trace { pair: (a, b), images } = Trace::new(&quotient, &theta, context)?;
        let own =
            (!lower.is_identity()).then(|| Translations::of(&quotient, context)).transpose()?;
        let (translations, side) =
            (own.as_ref().unwrap_or(&self.translations), |x: Element| images[usize::from(x)]);
        // The polynomial need not fix the trace, so it is the first pair that it keeps apart that
        // counts.
        let (mut orbit, mut direction) = (Orbit::of([a, b]), None);
        let is_swapped = |[x, y]: [Element; 2]| {
            side(x) != side(y) && *direction.get_or_insert(side(x)) != side(x)
        };
        if orbit.any(
            translations,
            |pair| Some(pair).filter(|[x, y]| x != y),
            is_swapped,
            context,
        )? {
            return Ok(Type::Boolean);
        }
        for flip in 0..2 {
            let pairs = orbit.tuples.iter().map(|pair| [pair[flip], pair[1 - flip]]).collect_vec();
            let (mut corners, is_join) = (Orbit::default(), |[w, x, y]: [Element; 3]| {
                x == y || (side(w) != side(x) && side(w) != side(y))
            });
            let proper =
                |[w, x, y]: [Element; 3]| (w != x && w != y).then(|| [w, x.min(y), x.max(y)]);
            let has_join = any_corner(&quotient, &pairs, context, |corner| {
                Ok(proper(corner).is_some_and(|corner| corners.insert(corner))
                    && corners.any(translations, proper, is_join, context)?)
            })?;
            if !has_join {
                return Ok(Type::Semilattice);
            }
        }
        Ok(Type::Lattice)
    }

    /// Whether a pair has few images, and no operation depends on two of them at once, modulo a
    /// congruence with these representatives.
    fn has_no_corner(&self, (a, b): Pair, least: &[Element], context: &Context) -> Result<bool> {
        if self.algebra.operations().iter().all(|f| f.arity() < 2) {
            return Ok(true);
        }
        let least = |x: Element| least[usize::from(x)];
        let (mut orbit, mut count) = (Orbit::of([a, b]), 0);
        let is_too_many = |_| {
            count += 1;
            count > FEW
        };
        let reduced = |pair: [Element; 2]| Some(pair.map(least)).filter(|[x, y]| x != y);
        if orbit.any(&self.translations, reduced, is_too_many, context)? {
            return Ok(false);
        }
        let pairs = orbit.tuples.iter().flat_map(|&[x, y]| [[x, y], [y, x]]).collect_vec();
        let is_proper = |[w, x, y]: [Element; 3]| Ok(least(w) != least(x) && least(w) != least(y));
        Ok(!any_corner_of(self.algebra, [&pairs, &pairs], context, is_proper)?)
    }
}

/// Whether a test holds of some corner that an operation makes of two images of the first pair.
fn any_corner(
    algebra: &Algebra,
    pairs: &[[Element; 2]],
    context: &Context,
    test: impl FnMut([Element; 3]) -> Result<bool>,
) -> Result<bool> {
    // In a semigroup the polynomial is a word, and all that stands before y can go with x.
    let is_semigroup = matches!(algebra.operations(), [f] if f.is_known_associative());
    any_corner_of(algebra, [pairs, if is_semigroup { &pairs[..1] } else { pairs }], context, test)
}

/// The same for a pair from each of two lists, in that order among the arguments.
fn any_corner_of(
    algebra: &Algebra,
    [firsts, seconds]: [&[[Element; 2]]; 2],
    context: &Context,
    mut test: impl FnMut([Element; 3]) -> Result<bool>,
) -> Result<bool> {
    for f in algebra.operations() {
        for [i, j] in (0..f.arity()).array_combinations() {
            let step = |place: usize| f.size().pow((f.arity() - 1 - place) as u32);
            let (steps, mut constants) = ([step(i), step(j)], vec![0; f.arity() - 2]);
            loop {
                let others = (0..f.arity()).filter(|&place| place != i && place != j);
                let start: usize =
                    others.zip(&constants).map(|(at, &c)| step(at) * usize::from(c)).sum();
                let at = |x: Element, y: Element| {
                    f.table()[start + steps[0] * usize::from(x) + steps[1] * usize::from(y)]
                };
                for &[a, b] in firsts {
                    context.spend(1 + seconds.len() as u64 / 2)?;
                    for &[c, d] in seconds {
                        if test([at(a, c), at(a, d), at(b, c)])? {
                            return Ok(true);
                        }
                    }
                }
                if !next_tuple(&mut constants, f.size()) {
                    break;
                }
            }
        }
    }
    Ok(false)
}

/// The images of some tuples under translations, breadth first.
#[derive(Default)]
struct Orbit<const N: usize> {
    tuples: Vec<[Element; N]>,
    seen: FxHashSet<[Element; N]>,
    /// The numbers of tuples that have been tested, and that have been translated.
    tested: usize,
    done: usize,
}

impl<const N: usize> Orbit<N> {
    fn of(tuple: [Element; N]) -> Self {
        let mut orbit = Self::default();
        orbit.insert(tuple);
        orbit
    }

    /// Returns whether the tuple is new.
    #[inline]
    fn insert(&mut self, tuple: [Element; N]) -> bool {
        let is_new = self.seen.insert(tuple);
        self.tuples.extend(is_new.then_some(tuple));
        is_new
    }

    /// Grows until a test holds of a tuple, if it ever does. `normal` gives the form in which an
    /// image is kept, unless it is dropped.
    fn any(
        &mut self,
        translations: &Translations,
        normal: impl Fn([Element; N]) -> Option<[Element; N]>,
        mut test: impl FnMut([Element; N]) -> bool,
        context: &Context,
    ) -> Result<bool> {
        loop {
            let untested = std::mem::replace(&mut self.tested, self.tuples.len());
            if self.tuples[untested..].iter().copied().any(&mut test) {
                return Ok(true);
            }
            let Some(&tuple) = self.tuples.get(self.done) else { return Ok(false) };
            self.done += 1;
            for family in &translations.families {
                context.spend(family.len() as u64 / 2)?;
                for image in (0..family.len())
                    .filter_map(|index| normal(tuple.map(|x| family.image(index, x))))
                {
                    self.insert(image);
                }
            }
        }
    }
}
