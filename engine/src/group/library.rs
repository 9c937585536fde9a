//! The groups of order up to 100, in the numbering of the SmallGrp library of Hans Ulrich Besche,
//! Bettina Eick and Eamonn O'Brien. The lines of an order are found when that order is first used.

use std::sync::OnceLock;

use num_bigint::BigUint;

use crate::error::{Error, ErrorKind, Result};
use crate::semigroup::Word;
use crate::semigroup::partial_map::identity;

/// The largest order of which every group is known.
pub const LARGEST_SMALL_GROUP: usize = 100;

const GROUPS: &str = include_str!("groups.tsv");

pub(crate) struct Entry {
    pub(crate) name: &'static str,
    cycles: &'static str,
}

/// The order as a number, unless it is past the library.
pub(crate) fn within_library(order: &BigUint) -> Result<usize> {
    usize::try_from(order).ok().filter(|&order| order <= LARGEST_SMALL_GROUP).ok_or_else(|| {
        let message = format!("groups are numbered up to order {LARGEST_SMALL_GROUP}, not {order}");
        Error::new(ErrorKind::Limit, message)
    })
}

/// The groups of an order within the library, by their numbers.
pub(crate) fn entries(order: usize) -> &'static [Entry] {
    static ORDERS: [OnceLock<Vec<Entry>>; LARGEST_SMALL_GROUP + 1] =
        [const { OnceLock::new() }; LARGEST_SMALL_GROUP + 1];
    ORDERS[order].get_or_init(|| {
        let prefix = format!("{order}\t");
        let columns =
            GROUPS.lines().filter_map(|line| line.strip_prefix(&prefix)?.split_once('\t'));
        columns.map(|(name, cycles)| Entry { name, cycles }).collect()
    })
}

impl Entry {
    /// The degree, and the generators as image lists.
    pub(crate) fn generators(&self) -> (usize, Vec<Word>) {
        let points = |text: &'static str| {
            text.split(|c: char| !c.is_ascii_digit()).filter_map(|word| word.parse::<u16>().ok())
        };
        let degree = points(self.cycles).max().map_or(0, usize::from);
        let images = |permutation: &'static str| {
            let mut word = identity(degree);
            for cycle in permutation.split(')') {
                for (x, y) in points(cycle).zip(points(cycle).cycle().skip(1)) {
                    word[usize::from(x) - 1] = y;
                }
            }
            word
        };
        (degree, self.cycles.split(' ').map(images).collect())
    }
}
