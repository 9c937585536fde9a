//! Finds a group's number by isomorphism invariants.
//!
//! Elements are coloured by their orders, and each round refines the colours by the relations of
//! every pair, at a cost of `n^2`. No invariant depends on the labels, and the tests check that
//! the last round tells all groups of the library apart, so the one group that matches is the answer.

use std::sync::OnceLock;

use super::{LARGEST_SMALL_GROUP, library, tabulate};
use crate::algebra::Element;
use crate::context::Context;
use crate::group::GroupTable;
use crate::split_mix::mix;

/// The colouring by orders, and the refinements after it.
const ROUNDS: usize = 3;

/// The number of the library's group that is isomorphic to this one, whose order is within it.
pub(super) fn number(group: &GroupTable) -> usize {
    let mut matches: Vec<_> = library_fingerprints(group.order()).iter().zip(1..).collect();
    for (round, fingerprint) in fingerprints(group).enumerate() {
        matches.retain(|(known, _)| known.after(round) == fingerprint);
        if let [(_, number)] = matches[..] {
            return number;
        }
    }
    unreachable!("the last round tells all groups apart")
}

/// The fingerprints of a group of the library. The later rounds are dear, and seldom needed.
struct Known {
    entry: &'static library::Entry,
    first: u64,
    all: OnceLock<Vec<u64>>,
}

impl Known {
    fn after(&self, round: usize) -> u64 {
        match round {
            0 => self.first,
            _ => self.all.get_or_init(|| fingerprints(&table(self.entry)).collect())[round],
        }
    }
}

fn library_fingerprints(order: usize) -> &'static [Known] {
    static ORDERS: [OnceLock<Vec<Known>>; LARGEST_SMALL_GROUP + 1] =
        [const { OnceLock::new() }; LARGEST_SMALL_GROUP + 1];
    let of_entry = |entry| {
        let first = fingerprints(&table(entry)).next().expect("there is a first round");
        Known { entry, first, all: OnceLock::new() }
    };
    ORDERS[order].get_or_init(|| library::entries(order).iter().map(of_entry).collect())
}

fn table(entry: &library::Entry) -> GroupTable {
    let (degree, generators) = entry.generators();
    tabulate(degree, generators, &Context::new()).expect("a small group is within every limit")
}

/// A hash of the multiset of colours after each round.
fn fingerprints(group: &GroupTable) -> impl Iterator<Item = u64> {
    let mut colours = Vec::new();
    (0..ROUNDS).map(move |round| {
        colours = match round {
            0 => group.elements().map(|x| mix(group.powers(x).count() as u64)).collect(),
            _ => refine(group, &colours),
        };
        colours.iter().fold(0u64, |sum, &colour| sum.wrapping_add(colour))
    })
}

fn refine(group: &GroupTable, colours: &[u64]) -> Vec<u64> {
    let n = group.order();
    // One more than the exponent that takes x to y, or 0 if y is no power of x.
    let mut logarithms = vec![0u8; n * n];
    for x in group.elements() {
        for (power, exponent) in group.powers(x).zip(1..) {
            logarithms[usize::from(x) * n + usize::from(power)] = exponent;
        }
    }
    let log = |x: Element, y: Element| logarithms[usize::from(x) * n + usize::from(y)];
    let colour = |x: Element| colours[usize::from(x)];
    let pair = |x: Element, y: Element| {
        let (product, commutator) = (group.times(x, y), group.commutator(x, y));
        let (xx, yy) = (group.times(x, x), group.times(y, y));
        let relations = u64::from_le_bytes([
            log(x, y),
            log(y, x),
            log(x, yy),
            log(y, xx),
            log(x, commutator),
            log(y, commutator),
            log(product, commutator),
            log(x, group.commutator(commutator, y)),
        ]);
        let words = [y, product, commutator, group.times(xx, yy)];
        mix(words.into_iter().fold(mix(relations), |hash, z| hash.rotate_left(13) ^ colour(z)))
    };
    let recolour = |x| group.elements().fold(colour(x), |sum, y| sum.wrapping_add(pair(x, y)));
    group.elements().map(|x| mix(recolour(x))).collect()
}
