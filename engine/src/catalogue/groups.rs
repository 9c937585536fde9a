//! Groups with a cyclic subgroup of index at most two, from their normal forms. As in GAP, the
//! parameter is the order.

use super::sizes::admit;
use super::tables::{binary, spell_power, wrap};
use crate::algebra::{Algebra, Element, Label, Labels};
use crate::context::Context;
use crate::error::{Error, Result};

/// The residues `0..order` under addition, which is written `*`.
pub fn cyclic_group(order: usize, context: &Context) -> Result<Algebra> {
    let sum = binary("*", order, context, |x, y| wrap(x + y, order))?;
    Ok(Algebra::semigroup(Labels::numbered(0, order)?, sum, vec![(1 % order) as Element]))
}

/// The symmetries `e`, `r`, `r^2`, ..., `s`, `rs`, `r^2s`, ... of a polygon with `order / 2` sides.
pub fn dihedral_group(order: usize, context: &Context) -> Result<Algebra> {
    if order == 0 || order % 2 == 1 {
        return Err(Error::invalid(format!("there is no dihedral group of order {order}"))
            .with_hint("give the order, which is twice the number of the polygon's sides"));
    }
    inverting_extension(admit(order, context)? / 2, 0, ["r", "s"], context)
}

/// The dicyclic group `e`, `a`, `a^2`, ..., `b`, `ab`, ..., which is a generalised quaternion group
/// if the order is a power of two. The elements of the one of order 8 are `1`, `i`, `-1` and so on.
pub fn quaternion_group(order: usize, context: &Context) -> Result<Algebra> {
    if order == 0 || !order.is_multiple_of(4) {
        return Err(Error::invalid(format!("there is no quaternion group of order {order}"))
            .with_hint("the order is a positive multiple of 4"));
    }
    let group = inverting_extension(admit(order, context)? / 2, order / 4, ["a", "b"], context)?;
    if order != 8 {
        return Ok(group);
    }
    group.relabelled(Labels::new(["1", "i", "-1", "-i", "j", "k", "-j", "-k"].map(Label::parse))?)
}

/// The group in which `a` has order `n`, `b` inverts it, and `b^2 = a^square`. The element `a^i b^j`
/// is `i + n j`.
fn inverting_extension(
    n: usize,
    square: usize,
    [a, b]: [&str; 2],
    context: &Context,
) -> Result<Algebra> {
    let product = binary("*", 2 * n, context, |x, y| match (x < n, y < n) {
        (true, true) => wrap(x + y, n),
        (true, false) => n + wrap(x + y - n, n),
        (false, true) => n + wrap(x - y, n),
        (false, false) => wrap(wrap(x + n - y, n) + square, n),
    })?;
    let spell = |x| match x {
        0 => "e".to_owned(),
        _ => spell_power(a, x % n) + &spell_power(b, x / n),
    };
    let generators = (n > 1).then_some(1).into_iter().chain([n as Element]).collect();
    Ok(Algebra::semigroup(Labels::new((0..2 * n).map(spell))?, product, generators))
}
