//! The nuclei and the centre of any product.
//!
//! Each is closed under the product, so only its generators need the full test of n² triples: at
//! most log n + 1 of them in a quasigroup. An element outside usually fails in the row where the
//! last one did, which is therefore tried first.

use super::product::product;
use crate::algebra::{Algebra, Element, Operation};
use crate::context::Context;
use crate::error::Result;

/// The elements `a` with `(a x) y = a (x y)` for all `x` and `y`, ascending.
pub fn left_nucleus(algebra: &Algebra, context: &Context) -> Result<Vec<Element>> {
    members(algebra, &[Law::Left], context)
}

/// The elements `a` with `(x a) y = x (a y)` for all `x` and `y`, ascending.
pub fn middle_nucleus(algebra: &Algebra, context: &Context) -> Result<Vec<Element>> {
    members(algebra, &[Law::Middle], context)
}

/// The elements `a` with `(x y) a = x (y a)` for all `x` and `y`, ascending.
pub fn right_nucleus(algebra: &Algebra, context: &Context) -> Result<Vec<Element>> {
    members(algebra, &[Law::Right], context)
}

/// The elements that lie in all three nuclei, ascending.
pub fn nucleus(algebra: &Algebra, context: &Context) -> Result<Vec<Element>> {
    members(algebra, &[Law::Left, Law::Middle, Law::Right], context)
}

/// The elements of the nucleus that commute with all others, ascending.
pub fn centre(algebra: &Algebra, context: &Context) -> Result<Vec<Element>> {
    members(algebra, &[Law::Commutes, Law::Left, Law::Middle, Law::Right], context)
}

#[derive(Clone, Copy)]
enum Law {
    Commutes,
    Left,
    Middle,
    Right,
}

impl Law {
    /// Whether it holds of `a` and `x`, for all `y`.
    fn holds(self, f: &Operation, a: Element, x: Element) -> bool {
        let associates = |x, y, z| f.times(f.times(x, y), z) == f.times(x, f.times(y, z));
        let mut all = 0..f.size() as Element;
        match self {
            Self::Commutes => f.times(a, x) == f.times(x, a),
            _ if f.is_known_associative() => true,
            Self::Left => all.all(|y| associates(a, x, y)),
            Self::Middle => all.all(|y| associates(x, a, y)),
            Self::Right => all.all(|y| associates(x, y, a)),
        }
    }
}

/// The elements that keep all the laws, which must be closed under the product.
fn members(algebra: &Algebra, laws: &[Law], context: &Context) -> Result<Vec<Element>> {
    let f = product(algebra, context)?;
    let mut rows: Vec<Element> = algebra.elements().collect();
    let (mut members, mut is_member) = (Vec::new(), vec![false; algebra.size()]);
    'candidates: for a in algebra.elements() {
        if is_member[usize::from(a)] {
            continue;
        }
        for &law in laws {
            for at in 0..rows.len() {
                context.check()?;
                if !law.holds(f, a, rows[at]) {
                    rows[..=at].rotate_right(1);
                    continue 'candidates;
                }
            }
        }
        let mut next = members.len();
        is_member[usize::from(a)] = true;
        members.push(a);
        while next < members.len() && members.len() < algebra.size() {
            context.check()?;
            for earlier in 0..=next {
                let (x, y) = (members[next], members[earlier]);
                for z in [f.times(x, y), f.times(y, x)] {
                    if !std::mem::replace(&mut is_member[usize::from(z)], true) {
                        members.push(z);
                    }
                }
            }
            next += 1;
        }
    }
    members.sort_unstable();
    Ok(members)
}
