//! The built-in list of groups. The lines of an order are found when that order is first used.

use std::sync::OnceLock;

use super::LARGEST_SMALL_GROUP;
use crate::catalogue::cayley_graph::Word;
use crate::catalogue::transformations::identity;

const GROUPS: &str = include_str!("groups.tsv");

pub(super) struct Entry {
    pub(super) name: &'static str,
    cycles: &'static str,
}

/// The groups of an order within the library, by their numbers.
pub(super) fn entries(order: usize) -> &'static [Entry] {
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
    pub(super) fn generators(&self) -> (usize, Vec<Word>) {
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
