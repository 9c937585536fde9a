//! The trace of a non-abelian atom θ. It has two elements, and some polynomial takes each block of
//! θ into those two or to a point. Until a range is like that, a polynomial can merge two of its
//! members and keep a pair of θ apart. So each search for one succeeds, and no closure is run to
//! its end.

use itertools::Itertools;

use super::polynomials::Polynomials;
use crate::algebra::{Algebra, Element};
use crate::congruence::translation::{Family, Pair};
use crate::context::Context;
use crate::error::Result;
use crate::partition::Partition;

pub(super) struct Trace {
    pub pair: Pair,
    /// The polynomial, as the image of each element.
    pub images: Vec<Element>,
}

impl Trace {
    pub(super) fn new(algebra: &Algebra, theta: &Partition, context: &Context) -> Result<Self> {
        let pair = theta.spanning_pairs().next().expect("an atom relates something");
        let (mut trace, blocks) =
            (Self { pair, images: algebra.elements().collect() }, theta.blocks());
        loop {
            let image = |block: &Vec<Element>| {
                block.iter().map(|&x| trace.images[usize::from(x)]).unique().collect_vec()
            };
            let parts = blocks
                .iter()
                .filter(|block| block.len() > 1)
                .map(image)
                .filter(|part| part.len() > 1)
                .collect_vec();
            let (a, b) = trace.pair;
            let Some(other) = parts.iter().find(|part| part.iter().any(|&x| x != a && x != b))
            else {
                return Ok(trace);
            };
            let map = match best_translation(algebra, trace.pair, &parts.concat(), context)? {
                Some(map) => map,
                None => {
                    // A polynomial onto the trace merges two of three in a block, or of four in
                    // two.
                    let third = other.iter().copied().filter(|&x| x != a && x != b);
                    let points = [a, b]
                        .into_iter()
                        .chain(third.take(2 - usize::from(theta.relates(a, other[0]))))
                        .collect_vec();
                    let is_merging =
                        |values: &[Element]| values[0] != values[1] && !values.iter().all_unique();
                    let found =
                        Polynomials::new(algebra, &points, context)?.find(context, is_merging)?;
                    found.expect("the atom is not abelian")
                }
            };
            trace.images.iter_mut().for_each(|x| *x = map[usize::from(*x)]);
            trace.pair = (map[usize::from(a)], map[usize::from(b)]);
        }
    }
}

/// The basic translation that keeps the pair apart and merges the most of a set, if one merges any.
fn best_translation(
    algebra: &Algebra,
    (a, b): Pair,
    set: &[Element],
    context: &Context,
) -> Result<Option<Vec<Element>>> {
    let set = set.iter().copied().unique().collect_vec();
    let (mut fewest, mut best, mut met_by) = (set.len(), None, vec![0; algebra.size()]);
    let families =
        algebra.operations().iter().flat_map(|f| (0..f.arity()).map(|place| Family::new(f, place)));
    let mut turn = 0usize;
    for family in families {
        for index in
            (0..family.len()).filter(|&index| family.image(index, a) != family.image(index, b))
        {
            context.spend(1 + set.len() as u64 / 8)?;
            turn += 1;
            let is_new = |&&x: &&Element| {
                std::mem::replace(&mut met_by[usize::from(family.image(index, x))], turn) != turn
            };
            let count = set.iter().filter(is_new).count();
            if count < fewest {
                (fewest, best) = (count, Some(family.images(index).collect()));
            }
        }
    }
    Ok(best)
}
