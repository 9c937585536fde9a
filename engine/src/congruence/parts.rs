//! Splits the congruence lattice into a direct product, so that the sizes of the parts multiply,
//! and recognises a part that is a partition lattice, whose size is a Bell number.
//!
//! Let each point lie below `a` or below `b`, where `a ^ b = 0`. If the points below either one
//! permute with the other, the lattice is `[0, a] * [0, b]`. A part is grown from one point, by
//! taking in those that are not independent of it, at the cost of a few joins for each point.

use num_bigint::BigUint;

use super::irreducibles::Irreducibles;
use crate::algebra::Element;
use crate::context::Context;
use crate::error::Result;

/// The points of each part, ascending. A part may be a product itself.
pub(super) fn split(points: &Irreducibles, context: &Context) -> Result<Vec<Vec<usize>>> {
    let (mut parts, mut rest) = (Vec::new(), (0..points.len()).collect::<Vec<_>>());
    while let Some(&seed) = rest.last() {
        let (mut top, mut has_grown) = (points.join([seed]), true);
        while std::mem::take(&mut has_grown) {
            for &point in rest.iter().rev() {
                context.check()?;
                if !points.is_inside(point, top.representatives())
                    && !top.is_independent_of(&points.join([point]))
                {
                    (top, has_grown) = (points.extended(&top, point), true);
                }
            }
        }
        let (part, others): (Vec<usize>, Vec<usize>) =
            rest.iter().partition(|&&point| points.is_inside(point, top.representatives()));
        if others.is_empty() || !is_factor(points, &part, &others, context)? {
            parts.push(rest);
            break;
        }
        parts.push(part);
        rest = others;
    }
    Ok(parts)
}

/// Checks the condition for a product, given that the others permute with the join of the part.
fn is_factor(
    points: &Irreducibles,
    part: &[usize],
    others: &[usize],
    context: &Context,
) -> Result<bool> {
    let complement = points.join(others.iter().copied());
    for &point in part {
        context.check()?;
        if !complement.is_independent_of(&points.join([point])) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The size of a part, if it is the lattice of all partitions of one block of its top. That is so
/// when its points are atoms, and each relates one pair of that block, a different one.
pub(super) fn count_partitions(
    points: &Irreducibles,
    part: &[usize],
    context: &Context,
) -> Result<Option<BigUint>> {
    let (top, member) = (points.join(part.iter().copied()), points.pairs()[part[0]].0);
    let size = (0..top.size()).filter(|&x| top.relates(x as Element, member)).count();
    let has_one_pair = |&point: &usize| {
        let pairs = points.span(point).iter().filter(|pair| top.relates(pair.0, member));
        points.below()[point].is_empty() && pairs.count() == 1
    };
    // Two atoms have no pair in common.
    if part.len() != size * (size - 1) / 2 || !part.iter().all(has_one_pair) {
        return Ok(None);
    }
    // Each row of Bell's triangle starts with the end of the last, and ends with a Bell number.
    let mut row = vec![BigUint::from(1u8)];
    for _ in 1..size {
        context.check()?;
        let mut sum = row[row.len() - 1].clone();
        for entry in &mut row {
            let next = &sum + &*entry;
            *entry = std::mem::replace(&mut sum, next);
        }
        row.push(sum);
    }
    Ok(row.pop())
}
