//! Tame congruence theory, after Hobby and McKenzie: the type of a cover in the congruence lattice,
//! its minimal sets and its traces.
//!
//! Each cover is perspective to one under a join-irreducible, which has the same type and the same
//! minimal sets. So a type is found once for each join-irreducible, and the lattice is not built.
//!
//! ```
//! use congrua_engine::tame::{self, Type};
//! use congrua_engine::{Context, catalogue};
//!
//! let context = Context::new();
//! let ring = catalogue::integers_mod(4, &context)?;
//! assert_eq!(tame::type_set(&ring, &context)?, [Type::Affine, Type::Boolean]);
//! # Ok::<(), congrua_engine::Error>(())
//! ```

mod minimal_sets;
mod polynomials;
#[cfg(test)]
mod tests;
mod trace;
mod types;

pub use minimal_sets::MinimalSets;
pub(crate) use types::Classifier;

use crate::algebra::Algebra;
use crate::congruence::irreducibles::Irreducibles;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::partition::Partition;

/// What the polynomials induce on a trace. It displays as its name, and `as u8` gives its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Type {
    /// Type 1: a set with a group of permutations.
    Unary = 1,
    /// Type 2: a vector space.
    Affine,
    /// Type 3: the two-element Boolean algebra.
    Boolean,
    /// Type 4: the two-element lattice.
    Lattice,
    /// Type 5: the two-element semilattice.
    Semilattice,
}

impl std::fmt::Display for Type {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(["unary", "affine", "Boolean", "lattice", "semilattice"][*self as usize - 1])
    }
}

/// The type of a cover α ≺ β. Both must be congruences.
pub fn type_of(
    algebra: &Algebra,
    alpha: &Partition,
    beta: &Partition,
    context: &Context,
) -> Result<Type> {
    let point = point_of(algebra, alpha, beta, context)?;
    Classifier::new(algebra, context)?.type_of(point, context)
}

/// The types of all the covers, ascending.
pub fn type_set(algebra: &Algebra, context: &Context) -> Result<Vec<Type>> {
    if algebra.is_plainly_unary() {
        return Ok(Vec::from_iter((algebra.size() > 1).then_some(Type::Unary)));
    }
    let (classifier, mut types) = (Classifier::new(algebra, context)?, Vec::new());
    let task = context.task("finding types", Some(classifier.points.len() as u64));
    for point in 0..classifier.points.len() {
        let found = classifier.type_of(point, context)?;
        types.extend((!types.contains(&found)).then_some(found));
        task.advance(1);
    }
    types.sort_unstable();
    Ok(types)
}

/// A join-irreducible that is perspective to a cover, or the error that it is no cover.
fn point_of(
    algebra: &Algebra,
    alpha: &Partition,
    beta: &Partition,
    context: &Context,
) -> Result<usize> {
    let no_cover =
        |why: &str| Error::invalid(format!("these congruences are no cover, since {why}"));
    if alpha == beta {
        return Err(no_cover("they are equal"));
    } else if beta.refines(alpha) {
        return Err(
            no_cover("the first lies above the second").with_hint("the lower one comes first")
        );
    } else if !alpha.refines(beta) {
        return Err(no_cover("neither lies below the other"));
    }
    let points = Irreducibles::of(algebra, context)?;
    let is_old = |point: usize| points.is_inside(point, alpha.representatives());
    let is_minimal = |&point: &usize| {
        !is_old(point) && points.below()[point].iter().all(|&lower| is_old(lower as usize))
    };
    let minimal: Vec<usize> = points.inside(beta).into_iter().filter(is_minimal).collect();
    for &point in &minimal {
        context.check()?;
        let between = points.extended(alpha, point);
        if between != *beta {
            let between = between.spell(algebra.labels());
            let name = if between.len() <= 60 { &between } else { "another" };
            return Err(no_cover(&format!("{name} lies between them")));
        }
    }
    minimal.first().copied().ok_or_else(|| Error::invalid("these are no congruences"))
}
