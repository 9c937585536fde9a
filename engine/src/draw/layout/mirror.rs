//! Pairs of nodes to draw as mirror images, from an automorphism of order two.
//!
//! Two copies of the diagram are coloured alike. A node of one is matched with a node of the other
//! and the reverse, and the colours are refined until each is left with one node. The search never
//! backtracks, and what it finds only guides a layout, so a miss costs beauty and nothing else.

use itertools::Itertools;

use super::piece::Piece;
use crate::context::Context;
use crate::error::Result;
use crate::random::Random;

/// The most partners tried for one node.
const TRIES: usize = 6;

type Colours = [Vec<u64>; 2];

/// For each node its image, in the same row. At most one node of a row is its own. The first seed
/// pairs the first nodes with the last, and the others choose at random.
pub(super) fn mates(piece: &Piece, seed: u64, context: &Context) -> Result<Option<Vec<usize>>> {
    let mut rng = Random::with_seed(seed);
    let kinds = refine(piece, vec![0; piece.size()]);
    let mut colours = [kinds.clone(), kinds.clone()];
    let mut mates: Vec<Option<usize>> = vec![None; piece.size()];
    for node in 0..piece.size() {
        if mates[node].is_some() {
            continue;
        }
        context.check()?;
        let is_alike = |&other: &usize| {
            other != node && mates[other].is_none() && colours[1][other] == colours[0][node]
        };
        let mut partners = piece.row_of(node).iter().copied().rev().filter(is_alike).collect_vec();
        if seed > 0 {
            rng.shuffle(&mut partners);
        }
        partners.truncate(TRIES);
        partners.extend((colours[0][node] == colours[1][node]).then_some(node));
        let mate = match partners[..] {
            [only] if only == node || colours[0][node] != colours[1][node] => only,
            _ => {
                let attempt = |&other: &usize| Some((other, pair(piece, &colours, node, other)?));
                let Some((mate, refined)) = partners.iter().find_map(attempt) else {
                    return Ok(None);
                };
                colours = refined;
                mate
            }
        };
        (mates[node], mates[mate]) = (Some(mate), Some(node));
    }
    let mut mates: Vec<usize> = mates.into_iter().flatten().collect();
    let is_fixed = |mates: &[usize], node: usize| mates[node] == node;
    if (0..piece.size()).all(|node| is_fixed(&mates, node)) {
        return Ok(None);
    }
    // Only one node of a row can lie on the axis, so the other fixed ones flank it, each opposite
    // one of its own kind while those last.
    for row in &piece.rows {
        let mut fixed = row.iter().copied().filter(|&node| is_fixed(&mates, node)).collect_vec();
        if seed > 0 {
            rng.shuffle(&mut fixed);
        }
        fixed.sort_by_key(|&node| kinds[node]);
        let pairs = fixed.chunk_by(|&a, &b| kinds[a] == kinds[b]).flat_map(|kind| kind.chunks(2));
        let (alike, odd): (Vec<_>, Vec<_>) = pairs.partition(|pair| pair.len() == 2);
        let mut odd = odd.concat();
        odd.sort_by_key(|&node| piece.up[node].len() + piece.down[node].len());
        for (a, b) in alike.concat().into_iter().chain(odd).tuples() {
            (mates[a], mates[b]) = (b, a);
        }
    }
    Ok(Some(mates))
}

/// The colours once `a` and `b` are exchanged, unless they show that no automorphism does that.
fn pair(piece: &Piece, colours: &Colours, a: usize, b: usize) -> Option<Colours> {
    let mark = |colours: &[u64], first: usize, second: usize| {
        let mut colours = colours.to_vec();
        colours[first] = mix((colours[first], 1));
        colours[second] = mix((colours[second], 2));
        refine(piece, colours)
    };
    let colours = [mark(&colours[0], a, b), mark(&colours[1], b, a)];
    (total(colours[0].iter().copied()) == total(colours[1].iter().copied())).then_some(colours)
}

/// Lets each colour depend on those beneath it, then on those above, and once more.
fn refine(piece: &Piece, mut colours: Vec<u64>) -> Vec<u64> {
    for _ in 0..2 {
        let upwards = piece.down.iter().enumerate();
        for (node, covers) in upwards.chain(piece.up.iter().enumerate().rev()) {
            colours[node] = mix((colours[node], total(covers.iter().map(|&cover| colours[cover]))));
        }
    }
    colours
}

fn total(colours: impl Iterator<Item = u64>) -> u64 {
    colours.fold(0, u64::wrapping_add)
}

/// A hash that is not linear, so that sums of different colours differ.
fn mix(pair: (u64, u64)) -> u64 {
    const ODD: u64 = 0xf135_7aea_2e62_a9c5;
    let product = pair.0.wrapping_mul(ODD).wrapping_add(pair.1).wrapping_mul(ODD);
    Random::with_seed(product.rotate_left(26)).u64(..)
}
