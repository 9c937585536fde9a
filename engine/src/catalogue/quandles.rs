//! Quandles, with the one operation `*`, which is distributive over itself on the right.

use super::tables::{binary, wrap};
use crate::algebra::{Algebra, Element, Labels};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::group::GroupTable;
use crate::morphism::Map;

/// The residues `0..n`, with `x * y = 2y - x`.
pub fn dihedral_quandle(n: usize, context: &Context) -> Result<Algebra> {
    let reflect = binary("*", n, context, |x, y| wrap(wrap(2 * y, n) + n - x, n))?;
    Algebra::new(Labels::numbered(0, n)?, vec![reflect])
}

/// The elements of an algebra that is a group, with `x * y = y^-1 x y`.
pub fn conjugation_quandle(group: &Algebra, context: &Context) -> Result<Algebra> {
    let table = GroupTable::new(group, context)?;
    let conjugate = |x, y| table.conjugate(x as Element, y as Element).into();
    Algebra::new(group.labels().clone(), vec![binary("*", group.size(), context, conjugate)?])
}

/// The elements of a group, with `x * y = t(x y^-1) y` for an automorphism `t` of it. In an abelian
/// group that is `t(x) + (1 - t)(y)`; in any other, this is a generalised Alexander quandle.
pub fn alexander_quandle(t: &Map, context: &Context) -> Result<Algebra> {
    let group = t.source();
    let table = GroupTable::new(group, context)?;
    let refusal = |reason: String| Error::invalid(format!("the map is no automorphism: {reason}"));
    if t.target() != group {
        return Err(refusal("it leads to another algebra".to_owned()));
    }
    if let Some(block) = t.kernel().blocks().into_iter().find(|block| block.len() > 1) {
        let [x, y, z] = [block[0], block[1], t.apply(block[0])].map(|x| group.label(x));
        return Err(refusal(format!("it sends both {x} and {y} to {z}")));
    }
    if let Some(violation) = t.violation(context)? {
        let place = group.spell(&violation.operation, &violation.arguments);
        return Err(refusal(format!("it does not preserve {place}")));
    }
    let product = binary("*", group.size(), context, |x, y| {
        let (x, y) = (x as Element, y as Element);
        table.times(t.apply(table.times(x, table.inverse(y))), y).into()
    })?;
    Algebra::new(group.labels().clone(), vec![product])
}
