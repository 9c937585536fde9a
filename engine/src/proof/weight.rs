//! Which waiting equation is taken up next: the lightest. Its weight grows with its size, and with
//! the number of critical pairs that led to it.

use super::flat::{Flat, subterm};

/// The weight of an equation at some depth.
pub(super) type Weight = fn(&Flat, &Flat, u32) -> u32;

/// Counts the longer side above all, since a short left side makes a useful rule.
pub(super) fn by_longer_side(s: &Flat, t: &Flat, depth: u32) -> u32 {
    let (s, t) = (shared_size(s), shared_size(t));
    4 * s.max(t) + s.min(t) + 16 * depth
}

/// Counts every symbol alike, and so takes `x + x + x + x = 0` before long laws of distribution.
pub(super) fn by_both_sides(s: &Flat, t: &Flat, depth: u32) -> u32 {
    7 * (s.len() + t.len()) as u32 + 4 * depth
}

/// A variable is a little lighter than a symbol, and a subterm that is repeated counts as one symbol.
fn shared_size(term: &Flat) -> u32 {
    let (mut size, mut at) = (0, 0);
    while let Some(node) = term.get(at) {
        let is_same = |start| term[start] == *node && subterm(term, start) == subterm(term, at);
        size += if node.as_variable().is_some() { 6 } else { 7 };
        at += if node.len > 1 && (0..at).any(is_same) { node.len.into() } else { 1 };
    }
    size
}
