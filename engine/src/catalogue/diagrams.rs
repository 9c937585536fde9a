//! Generators of the partition monoid and its submonoids.

use super::transformations::symmetries;
use crate::semigroup::Word;
use crate::semigroup::concrete::bipartition::normalised;

/// A generator that is the identity but for one or two adjacent strands: the blocks of their upper
/// points, then of their lower points.
type Piece = &'static [u16];

pub(super) const CUT: Piece = &[0, 1];
pub(super) const HOOK: Piece = &[0, 0, 1, 1];
pub(super) const MERGE: Piece = &[0, 0, 0, 0];
pub(super) const SHIFT_RIGHT: Piece = &[0, 1, 2, 0];
pub(super) const SHIFT_LEFT: Piece = &[1, 0, 0, 2];

/// Generators of the permutations, and each piece on the first strands.
pub(super) fn symmetric(n: usize, pieces: &[Piece]) -> Vec<Word> {
    let permutations =
        symmetries(n).map(|f| normalised(f.into_iter().chain(1..=n as u16).collect()));
    permutations.chain(pieces.iter().filter_map(|piece| placed(n, piece).next())).collect()
}

/// Each piece on each run of strands.
pub(super) fn planar(n: usize, pieces: &[Piece]) -> Vec<Word> {
    pieces.iter().flat_map(|piece| placed(n, piece)).collect()
}

fn placed(n: usize, piece: Piece) -> impl Iterator<Item = Word> {
    let width = piece.len() / 2;
    (0..(n + 1).saturating_sub(width)).map(move |start| {
        let mut word: Word = (0..n as u16).chain(0..n as u16).collect();
        for (index, block) in piece.iter().enumerate() {
            word[index / width * n + start + index % width] = n as u16 + block;
        }
        normalised(word)
    })
}
