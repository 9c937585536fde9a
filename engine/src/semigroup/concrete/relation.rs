//! Binary relations. A word holds, for each point, the bits of the points that it is related to:
//! a number in digits of 16 bits, with the first point highest.

use super::bipartition::signed_point;
use crate::algebra::Label;
use crate::semigroup::{Word, spell_list};

const BITS: usize = u16::BITS as usize;

/// The digit of a row that holds a point, and the point's bit in that.
fn place(point: usize, n: usize) -> (usize, u16) {
    let bit = n - 1 - point;
    (n.div_ceil(BITS) - 1 - bit / BITS, 1 << (bit % BITS))
}

pub(crate) fn from_fn(n: usize, relates: impl Fn(usize, usize) -> bool) -> Word {
    let width = n.div_ceil(BITS);
    let mut word = vec![0; n * width];
    for (x, y) in itertools::iproduct!(0..n, 0..n).filter(|&(x, y)| relates(x, y)) {
        let (digit, bit) = place(y, n);
        word[x * width + digit] |= bit;
    }
    word
}

fn holds(row: &[u16], point: usize, n: usize) -> bool {
    let (digit, bit) = place(point, n);
    row[digit] & bit != 0
}

/// The union of the rows at the members of `set`, for a relation on up to 16 points.
pub(crate) fn image(set: u16, rows: &[u16]) -> u16 {
    let part = |(bit, row): (usize, &u16)| row * (set >> bit & 1);
    rows.iter().rev().enumerate().map(part).fold(0, |union, row| union | row)
}

pub(super) fn compose(n: usize, a: &[u16], b: &[u16], product: &mut [u16]) {
    let width = n.div_ceil(BITS);
    if width <= 1 {
        product.iter_mut().zip(a).for_each(|(result, &row)| *result = image(row, b));
        return;
    }
    product.fill(0);
    for (result, row) in product.chunks_mut(width).zip(a.chunks(width)) {
        for point in (0..n).filter(|&point| holds(row, point, n)) {
            result.iter_mut().zip(&b[point * width..]).for_each(|(digit, more)| *digit |= more);
        }
    }
}

pub(super) fn spell_matrix(n: usize, word: &[u16]) -> String {
    let spell_row = |row| spell_list((0..n).map(|point| u8::from(holds(row, point, n))));
    spell_list(word.chunks(n.div_ceil(BITS).max(1)).map(spell_row))
}

/// The product of partitioned binary relations, on up to 8 upper and 8 lower points. It glues the
/// lower points of `a` to the upper points of `b`, and follows every path whose edges come from the
/// two in turn.
pub(super) fn alternate(a: &[u16], b: &[u16], product: &mut [u16]) {
    let n = a.len() / 2;
    let lower = (1 << n) - 1;
    for (start, result) in product.iter_mut().enumerate() {
        // The points reached by an edge of `a`, and by an edge of `b`.
        let mut reached = if start < n { (a[start], 0) } else { (0, b[start]) };
        loop {
            let (by_a, by_b) = reached;
            reached = (by_a | image(by_b >> n, &a[n..]), by_b | image(by_a & lower, &b[..n]));
            if reached == (by_a, by_b) {
                break;
            }
        }
        *result = reached.0 & !lower | reached.1 & lower;
    }
}

/// The neighbours of the upper points, and then those of the lower.
pub(super) fn spell_partitioned(word: &[u16]) -> String {
    let n = word.len() / 2;
    let neighbours = |&row: &u16| {
        spell_list((0..2 * n).filter(|&y| holds(&[row], y, 2 * n)).map(|y| signed_point(y, n)))
    };
    spell_list([&word[..n], &word[n..]].map(|half| spell_list(half.iter().map(neighbours))))
}

pub(super) fn parse_partitioned(n: usize, halves: &[Vec<Label>]) -> Option<Word> {
    let bit = |point: &Label| {
        let position = (0..2 * n).find(|&y| *point == signed_point(y, n).into())?;
        Some(place(position, 2 * n).1)
    };
    let row = |row: &Label| row.parts()?.iter().try_fold(0, |row, point| Some(row | bit(point)?));
    let is_whole = halves.len() == 2 && halves.iter().all(|half| half.len() == n);
    is_whole.then(|| halves.iter().flatten().map(row).collect())?
}
