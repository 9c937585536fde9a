//! Cube-term blockers. By Marković, Maróti and McKenzie, an idempotent algebra has a cube term, and
//! so an edge term of some arity, unless it has a blocker. The search is that of Kazda and Zhuk,
//! which needs only subuniverses on two generators.

use itertools::Itertools;

use crate::algebra::{Algebra, Element, Operation, next_tuple};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::subalgebra;

/// Subuniverses `C ⊊ D`, not empty, such that each operation has a place `j` with
/// `f(D, ..., C, ..., D) ⊆ C`, where `C` stands at `j`. The algebra must be idempotent.
pub fn cube_term_blocker(
    algebra: &Algebra,
    context: &Context,
) -> Result<Option<[Vec<Element>; 2]>> {
    for (f, x) in algebra.operations().iter().cartesian_product(algebra.elements()) {
        let arguments = vec![x; f.arity()];
        if f.apply(&arguments) != x {
            let (term, x) = (algebra.spell(f, &arguments), algebra.label(x));
            return Err(Error::invalid(format!(
                "blockers are for idempotent algebras, and {term} is not {x}"
            )));
        }
    }
    for c in algebra.elements() {
        let spans = algebra.elements().map(|d| subalgebra::generated(algebra, &[c, d], context));
        let spans: Vec<Vec<Element>> = spans.try_collect()?;
        let mut is_covered = vec![false; algebra.size()];
        is_covered[usize::from(c)] = true;
        for d in (0..algebra.size()).sorted_by_key(|&d| spans[d].len()) {
            if is_covered[d] {
                continue;
            }
            let inner =
                spans[d].iter().copied().filter(|&x| is_covered[usize::from(x)]).collect_vec();
            if is_blocker(algebra, &inner, &spans[d], context)? {
                return Ok(Some([inner, spans[d].clone()]));
            }
            spans[d].iter().for_each(|&x| is_covered[usize::from(x)] = true);
        }
    }
    Ok(None)
}

pub(super) fn is_blocker(
    algebra: &Algebra,
    inner: &[Element],
    outer: &[Element],
    context: &Context,
) -> Result<bool> {
    let absorbs = |f: &Operation| {
        let (mut tuple, mut places) = (vec![0; f.arity()], Vec::from_iter(0..f.arity()));
        let is_inner = |x: Element| inner.binary_search(&x).is_ok();
        loop {
            context.check()?;
            let arguments = tuple.iter().map(|&at| outer[usize::from(at)]).collect_vec();
            if !is_inner(f.apply(&arguments)) {
                places.retain(|&place| !is_inner(arguments[place]));
            }
            if places.is_empty() || !next_tuple(&mut tuple, outer.len()) {
                return Ok(!places.is_empty());
            }
        }
    };
    algebra.operations().iter().map(absorbs).process_results(|mut all| all.all(|x| x))
}
