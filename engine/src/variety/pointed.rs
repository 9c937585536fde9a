//! Algebras on two generators, and the tests that the local method makes of one or two of them.

use itertools::Itertools;

use crate::algebra::{Algebra, Element, Labels};
use crate::closure::{Closure, Column, Factors, Subproduct};
use crate::congruence;
use crate::context::Context;
use crate::error::Result;
use crate::partition::Partition;
use crate::tame::{Classifier, Type};

/// An algebra with two elements that generate it.
#[derive(Clone, Debug)]
pub(super) struct Pointed {
    pub algebra: Algebra,
    pub pair: [Element; 2],
}

impl Pointed {
    /// What two generators give, unless that has over `most` elements.
    pub(super) fn of(mut closure: Closure, most: u32, context: &Context) -> Result<Option<Self>> {
        if closure.search(context, |_, row| row >= most)?.is_some() {
            return Ok(None);
        }
        let algebra = closure.to_algebra(Labels::numbered(1, closure.len() as usize)?, context)?;
        Ok(Some(Self { algebra, pair: [0, 1].map(|x| closure.generator(x) as Element) }))
    }
}

/// The first two of some algebras that `fails` holds of.
pub(super) fn first_failing(
    all: &[Pointed],
    fails: impl Fn([&Pointed; 2]) -> Result<bool>,
) -> Result<Option<[Pointed; 2]>> {
    for (left, right) in all.iter().cartesian_product(all) {
        if fails([left, right])? {
            return Ok(Some([left.clone(), right.clone()]));
        }
    }
    Ok(None)
}

/// The algebra and its first join-irreducible of one of the types.
pub(super) fn with_type(
    algebra: Algebra,
    types: &[Type],
    context: &Context,
) -> Result<Option<(Algebra, usize)>> {
    let classifier = Classifier::new(&algebra, context)?;
    for point in 0..classifier.points.len() {
        if types.contains(&classifier.type_of(point, context)?) {
            return Ok(Some((algebra.clone(), point)));
        }
    }
    Ok(None)
}

/// The product of two, and the columns of some corners of the rectangle of their pairs.
fn corners(
    sides: [&Pointed; 2],
    corners: &[[usize; 2]],
    context: &Context,
) -> Result<(Factors, Vec<Column>)> {
    let factors = Factors::new(&sides.map(|side| side.algebra.clone()), context)?;
    let column = |(factor, side): (usize, &Pointed)| Column {
        factor,
        generators: corners.iter().map(|corner| side.pair[corner[factor]]).collect(),
    };
    Ok((factors, sides.into_iter().enumerate().map(column).collect()))
}

/// The subalgebra that they generate.
fn rectangle(sides: [&Pointed; 2], chosen: &[[usize; 2]], context: &Context) -> Result<Subproduct> {
    let (factors, columns) = corners(sides, chosen, context)?;
    Subproduct::new(&factors, chosen.len(), columns, context)
}

/// Whether three corners generate the fourth.
fn generate(
    sides: [&Pointed; 2],
    three: [[usize; 2]; 3],
    fourth: [usize; 2],
    context: &Context,
) -> Result<bool> {
    let (factors, columns) = corners(sides, &three, context)?;
    let mut closure = Closure::new(&factors, 3, columns.clone(), context)?;
    let projections = closure.projections(&columns, context)?;
    let is_it = |closure: &Closure, row| {
        (0..2).all(|i| closure.value(row, &projections[i]) == sides[i].pair[fourth[i]])
    };
    Ok(closure.search(context, is_it)?.is_some())
}

/// If no term has `t(a, b, b) = a` in the first and `t(d, d, c) = c` in the second, a subalgebra of
/// their product, and the kernels of its projections, which do not permute.
pub(super) fn maltsev_failure(
    sides: [&Pointed; 2],
    context: &Context,
) -> Result<Option<(Algebra, [Partition; 2])>> {
    const CORNERS: [[usize; 2]; 3] = [[0, 1], [1, 1], [1, 0]];
    if generate(sides, CORNERS, [0, 0], context)? {
        return Ok(None);
    }
    let part = rectangle(sides, &CORNERS, context)?;
    let kernels =
        [0, 1].map(|side| Partition::kernel((0..part.size()).map(|x| part.tuple(x)[side])));
    Ok(Some((part.to_algebra(part.tuple_labels(context)?, context)?, kernels)))
}

/// Day's test. The corners `a`, `b`, `c`, `d` of the rectangle generate an algebra, in which
/// modularity would put `(a, b)` into `Cg(c, d) ∨ (α ∧ β)`, for `α = Cg(ab, cd)` and
/// `β = Cg(ac, bd)`. If it is not there, this gives the algebra with that congruence, α and β.
pub(super) fn day_failure(
    sides: [&Pointed; 2],
    context: &Context,
) -> Result<Option<(Algebra, [Partition; 3])>> {
    const CORNERS: [[usize; 2]; 4] = [[0, 0], [0, 1], [1, 0], [1, 1]];
    let part = rectangle(sides, &CORNERS, context)?;
    let algebra = part.to_algebra(part.tuple_labels(context)?, context)?;
    let corner = |[i, j]: [usize; 2]| part.position(&[sides[0].pair[i], sides[1].pair[j]]);
    let [a, b, c, d] = CORNERS.map(|at| corner(at).expect("it is a generator") as Element);
    let generated = |pairs: &[_]| congruence::generated(&algebra, pairs, context);
    let gamma = generated(&[(c, d)])?;
    if gamma.relates(a, b) {
        return Ok(None);
    }
    let (alpha, beta) = (generated(&[(a, b), (c, d)])?, generated(&[(a, c), (b, d)])?);
    let lower = gamma.join(&alpha.meet(&beta));
    Ok((!lower.relates(a, b)).then(|| (algebra.clone(), [lower, alpha, beta])))
}

/// Whether two fail Day's test. Most pass by a cheaper one: if `p(a, c, d) = b`, then `b` is related
/// to `p(a, c, c)`, which is `a` wherever the test is exact.
pub(super) fn fails_day(sides: [&Pointed; 2], context: &Context) -> Result<bool> {
    Ok(!generate(sides, [[0, 0], [1, 0], [1, 1]], [0, 1], context)?
        && day_failure(sides, context)?.is_some())
}
