//! Primal algebras. By the theorem of Foster and Pixley, they are the simple and rigid ones with no
//! proper subalgebra whose variety is arithmetical.

use crate::algebra::Algebra;
use crate::automorphism::automorphism_group;
use crate::context::Context;
use crate::error::Result;
use crate::{congruence, subalgebra};

/// Whether it is simple and rigid, and has no subuniverse but the whole and perhaps the empty set.
pub(super) fn is_plain_and_rigid(algebra: &Algebra, context: &Context) -> Result<bool> {
    for x in algebra.elements() {
        if subalgebra::generated(algebra, &[x], context)?.len() < algebra.size() {
            return Ok(false);
        }
    }
    Ok(congruence::is_simple(algebra, context)?
        && automorphism_group(algebra, context)?.is_trivial())
}

/// Whether one operation alone makes it primal. By Rousseau's theorem that takes no search.
pub(super) fn has_sheffer_operation(algebra: &Algebra, context: &Context) -> Result<bool> {
    for f in algebra.operations().iter().filter(|f| f.arity() >= 2) {
        if is_plain_and_rigid(&Algebra::new(algebra.labels().clone(), vec![f.clone()])?, context)? {
            return Ok(true);
        }
    }
    Ok(false)
}
