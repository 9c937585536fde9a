//! A congruence β as a subalgebra of A², and few enough of its translations to have its
//! congruences. It has no table: a translation is a pair of *twins*, that is, of translations of A
//! whose constants are β-related.

use std::cmp::Reverse;

use fixedbitset::FixedBitSet;
use itertools::{Itertools, iproduct};

use crate::algebra::{Algebra, Element, Operation, greedy_generators};
use crate::congruence::translation::{Family, Pair};
use crate::context::Context;
use crate::error::Result;
use crate::limits;
use crate::partition::Partition;

pub(crate) struct Square<'a> {
    pub(super) algebra: &'a Algebra,
    /// The pairs, block by block and then in the order of a table.
    pub(super) pairs: Vec<Pair>,
    /// The number of the pair `(a, b)` is `starts[a] + places[b]`.
    starts: Vec<u32>,
    places: Vec<u32>,
    twins: Vec<Twins<'a>>,
}

/// The translations in one argument of one operation.
struct Twins<'a> {
    operation: &'a Operation,
    place: usize,
    /// Of a binary operation, the pairs that are needed for the other argument. Otherwise all are.
    constants: Option<Vec<Pair>>,
}

impl<'a> Square<'a> {
    pub(crate) fn new(algebra: &'a Algebra, beta: &Partition, context: &Context) -> Result<Self> {
        let len: usize = beta.block_sizes().map(|size| size * size).sum();
        context.reserve::<[u32; 4]>(len, "the pairs of the congruence")?;
        context.spend(len as u64)?;
        let (mut starts, mut places) = (vec![0; algebra.size()], vec![0; algebra.size()]);
        let (mut pairs, blocks) = (Vec::with_capacity(len), beta.blocks());
        for block in &blocks {
            for (place, &a) in block.iter().enumerate() {
                context.check()?;
                (starts[usize::from(a)], places[usize::from(a)]) =
                    (pairs.len() as u32, place as u32);
                pairs.extend(block.iter().map(|&b| (a, b)));
            }
        }
        let mut twins = Vec::new();
        for (symbol, (f, laws)) in
            algebra.operations().iter().zip(&*algebra.laws(context)?).enumerate()
        {
            let places = if f.is_trivial() { 0 } else { f.arity() - usize::from(laws.commutative) };
            for place in 0..places {
                let constants =
                    (f.arity() == 2).then(|| constants(algebra, symbol, place, &blocks, context));
                twins.push(Twins { operation: f, place, constants: constants.transpose()? });
            }
        }
        Ok(Self { algebra, pairs, starts, places, twins })
    }

    #[inline]
    pub(super) fn number(&self, (a, b): Pair) -> u32 {
        self.starts[usize::from(a)] + self.places[usize::from(b)]
    }

    /// Hands `visit` the images of two pairs under the translations, but at most `most` in each
    /// place. Returns their number, and whether that was all.
    #[inline]
    pub(super) fn translate(
        &self,
        [(a, b), (c, d)]: [Pair; 2],
        most: usize,
        context: &Context,
        mut visit: impl FnMut([Pair; 2]),
    ) -> Result<(usize, bool)> {
        let (mut total, mut is_all) = (0, true);
        for Twins { operation: f, place, constants } in &self.twins {
            let (table, size) = (f.table(), f.size());
            let step = size.pow((f.arity() - 1 - place) as u32);
            let [a, b, c, d] = [a, b, c, d].map(|x| usize::from(x) * step);
            let mut visit = |left: usize, right: usize| {
                visit([(table[left + a], table[right + b]), (table[left + c], table[right + d])]);
            };
            if let Some(constants) = constants {
                let (some, other_step) = (&constants[..most.min(constants.len())], size / step);
                for constants in some.chunks(1 << 16) {
                    context.check()?;
                    for &(x, y) in constants {
                        visit(usize::from(x) * other_step, usize::from(y) * other_step);
                    }
                }
                (total, is_all) = (total + some.len(), is_all && some.len() == constants.len());
                continue;
            }
            let others = &mut [0; limits::ARITY][1..f.arity()];
            for count in 1.. {
                let (mut left, mut right) = (0, 0);
                for at in 0..f.arity() {
                    let (x, y) = if at == *place {
                        (0, 0)
                    } else {
                        self.pairs[others[at - usize::from(at > *place)]]
                    };
                    (left, right) = (left * size + usize::from(x), right * size + usize::from(y));
                }
                visit(left, right);
                total += 1;
                if count % 4096 == 0 {
                    context.check()?;
                }
                let Some(last) = others.iter().rposition(|&x| x + 1 < self.pairs.len()) else {
                    break;
                };
                if count == most {
                    is_all = false;
                    break;
                }
                others[last] += 1;
                others[last + 1..].fill(0);
            }
        }
        Ok((total, is_all))
    }
}

/// Pairs of constants whose twins generate all the twins in one place of a binary operation.
fn constants(
    algebra: &Algebra,
    symbol: usize,
    place: usize,
    blocks: &[Vec<Element>],
    context: &Context,
) -> Result<Vec<Pair>> {
    let (f, size) = (&algebra.operations()[symbol], algebra.size());
    let family = Family::new(f, place);
    // Constants with the same translation are one.
    let translation = |c: usize| context.check().map(|()| family.images(c).collect_vec());
    context.reserve::<Element>(size * size, "the translations")?;
    let same =
        itertools::process_results((0..size).map(translation), |maps| Partition::kernel(maps))?;
    let same = |c: Element| same.representatives()[usize::from(c)];
    let mut is_met = FixedBitSet::with_capacity(size * size);
    let number = |(c, d): Pair| usize::from(c) * size + usize::from(d);
    let mut constants = Vec::new();
    for block in blocks {
        context.spend((block.len() * size / 8) as u64)?;
        let block = block.iter().map(|&c| same(c)).unique().collect_vec();
        let is_bijective = |&&e: &&Element| block.len() > 2 && family.images(e.into()).all_unique();
        // The twins (c, d) are (c, e), then the inverse of (e, e), which is a power of it, then (e,
        // d).
        let pairs = match block.iter().find(is_bijective) {
            Some(&e) => block.iter().flat_map(|&c| [(c, e), (e, c)]).collect_vec(),
            None => iproduct!(block.iter().copied(), block.iter().copied()).collect_vec(),
        };
        constants.extend(pairs.into_iter().filter(|&pair| !is_met.put(number(pair))));
    }
    if !algebra.laws(context)?[symbol].associative {
        return Ok(constants);
    }
    // The twins of a product are composed of those of its factors, so generators will do.
    let ranks = &algebra.ranks(context)?.0[symbol];
    constants.sort_by_key(|&(c, d)| Reverse(ranks[usize::from(c)] + ranks[usize::from(d)]));
    is_met.clear();
    let times = |(a, b): Pair, (c, d): Pair| (same(f.times(a, c)), same(f.times(b, d)));
    let (len, is_new) = (constants.len(), |pair| !is_met.put(number(pair)));
    let generators = greedy_generators(constants, len, times, is_new, context)?.unwrap_or_default();
    context.spend((len * generators.len() / 4) as u64).map(|()| generators)
}
