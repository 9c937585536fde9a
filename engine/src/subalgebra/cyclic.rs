//! The subuniverses that one element generates, and the join-irreducible ones among them, which
//! are the points of `Sub(A)`. The cost is two closures for each element.

use std::sync::Arc;

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use super::closure::{Closure, prepare};
use crate::algebra::{Algebra, Element, next_tuple};
use crate::context::Context;
use crate::error::Result;

pub(super) struct Cyclic {
    /// For each element, the subuniverse that it generates.
    pub(super) sets: Vec<FixedBitSet>,
    /// The least member of `Sub(A)`: what all non-empty subuniverses have in common.
    pub(super) bottom: FixedBitSet,
    /// The least generator of each point, the smaller points first.
    pub(super) points: Vec<Element>,
    /// The points strictly below each.
    pub(super) below: Vec<Box<[u32]>>,
    /// Whether every union of subuniverses is one, as in a unary algebra.
    pub(super) are_unions_closed: bool,
}

impl Cyclic {
    pub(super) fn of(algebra: &Algebra, context: &Context) -> Result<Arc<Self>> {
        algebra.remember(|| Self::find(algebra, context))
    }

    fn find(algebra: &Algebra, context: &Context) -> Result<Self> {
        prepare(algebra, context)?;
        context.reserve::<u8>(algebra.size() * algebra.size().div_ceil(8), "the subuniverses")?;
        let generate = |x| Ok(Closure::of(algebra, [x], context)?.to_set());
        let sets = algebra.elements().map(generate).collect::<Result<Vec<_>>>()?;
        let sizes = sets.iter().map(|set| set.count_ones(..)).collect_vec();
        let mut bottom = sets[0].clone();
        sets.iter().for_each(|set| bottom.intersect_with(set));
        let are_unions_closed = are_unions_closed(algebra, &sets, context)?;
        let (mut points, mut below) = (Vec::<Element>::new(), Vec::new());
        for x in (0..algebra.size()).sorted_by_key(|&x| sizes[x]) {
            context.check()?;
            if bottom.contains(x) || sets[x].ones().find(|&y| sizes[y] == sizes[x]) != Some(x) {
                continue;
            }
            let lower = points.iter().positions(|&y| sets[x].contains(y.into())).collect_vec();
            let generators = lower.iter().rev().map(|&point| points[point]);
            if are_unions_closed
                || !Closure::of(algebra, generators, context)?.contains(x as Element)
            {
                points.push(x as Element);
                below.push(lower.into_iter().map(|point| point as u32).collect());
            }
        }
        Ok(Self { sets, bottom, points, below, are_unions_closed })
    }
}

/// Whether one argument alone generates each value of each operation.
fn are_unions_closed(algebra: &Algebra, sets: &[FixedBitSet], context: &Context) -> Result<bool> {
    for f in algebra.operations().iter().filter(|f| f.arity() > 1) {
        let mut tuple = vec![0; f.arity()];
        for row in f.table().chunks(f.size()) {
            context.check()?;
            for &value in row {
                if !tuple.iter().any(|&x| sets[usize::from(x)].contains(value.into())) {
                    return Ok(false);
                }
                next_tuple(&mut tuple, f.size());
            }
        }
    }
    Ok(true)
}
