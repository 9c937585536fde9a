//! Partitions of the upper points `1..=n` and the lower points `-1..=-n`. A word gives the block of
//! each, numbered in order of appearance, and a label lists the blocks, as in `[[1,2],[-1,-2]]`.

use std::fmt::Write;

use crate::error::{Error, Result};
use crate::semigroup::Word;

/// The blocks of two diagrams are numbered together, in 16 bits.
const LARGEST_DEGREE: usize = u16::MAX as usize / 4;

const UNNAMED: u16 = u16::MAX;

pub(super) fn from_blocks(blocks: &[Vec<i64>]) -> Result<Word> {
    let largest = blocks.iter().flatten().map(|point| point.unsigned_abs()).max().unwrap_or(0);
    let n = usize::try_from(largest).unwrap_or(usize::MAX);
    super::check_degree(n, LARGEST_DEGREE)?;
    let rule = format!("the blocks of a bipartition hold each of 1 to {n} and -1 to -{n} once");
    let mut word = vec![UNNAMED; 2 * n];
    for (block, points) in blocks.iter().filter(|points| !points.is_empty()).enumerate() {
        for &point in points {
            let position = match point {
                0 => return Err(Error::invalid("0 is no point of a bipartition").with_hint(rule)),
                1.. => point as usize - 1,
                _ => n + point.unsigned_abs() as usize - 1,
            };
            if std::mem::replace(&mut word[position], block as u16) != UNNAMED {
                return Err(Error::invalid(format!("{point} is named twice")).with_hint(rule));
            }
        }
    }
    match word.iter().position(|&block| block == UNNAMED) {
        Some(position) => {
            let message = format!("{} is in no block", signed_point(position, n));
            Err(Error::invalid(message).with_hint(rule))
        }
        None => Ok(normalised(word)),
    }
}

pub(crate) fn normalised(mut word: Word) -> Word {
    let blocks = word.iter().max().map_or(0, |&last| usize::from(last) + 1);
    normalise(&mut word, &mut vec![UNNAMED; blocks]);
    word
}

/// `names` has an unnamed entry for each block.
fn normalise(word: &mut [u16], names: &mut [u16]) {
    let mut next = 0;
    for block in word {
        let name = &mut names[usize::from(*block)];
        let is_new = *name == UNNAMED;
        *name = if is_new { next } else { *name };
        next += u16::from(is_new);
        *block = *name;
    }
}

/// Glues the lower points of `upper` to the upper points of `lower`, and forgets them.
pub(super) fn stack(upper: &[u16], lower: &[u16], product: &mut [u16], parents: &mut Vec<u16>) {
    let n = upper.len() / 2;
    let offset = 2 * n as u16;
    parents.clear();
    parents.extend(0..2 * offset);
    let root = |parents: &[u16], mut block: u16| {
        while parents[usize::from(block)] != block {
            block = parents[usize::from(block)];
        }
        block
    };
    for (&above, &below) in upper[n..].iter().zip(lower) {
        let lost = root(parents, below + offset);
        parents[usize::from(lost)] = root(parents, above);
    }
    for point in 0..n {
        product[point] = root(parents, upper[point]);
        product[n + point] = root(parents, lower[n + point] + offset);
    }
    parents.fill(UNNAMED);
    normalise(product, parents);
}

/// The diagram upside down, if it is a block bijection or a partial permutation.
pub(super) fn inverse(word: &[u16]) -> Option<Word> {
    let n = word.len() / 2;
    let mut counts = vec![[0; 2]; word.len()];
    for (position, &block) in word.iter().enumerate() {
        counts[usize::from(block)][position / n] += 1;
    }
    let is_block_bijection = counts.iter().all(|&[upper, lower]| (upper == 0) == (lower == 0));
    let is_partial_permutation = counts.iter().flatten().all(|&count| count <= 1);
    (is_block_bijection || is_partial_permutation)
        .then(|| normalised([&word[n..], &word[..n]].concat()))
}

pub(super) fn spell(word: &[u16]) -> String {
    let mut positions: Vec<usize> = (0..word.len()).collect();
    positions.sort_by_key(|&position| word[position]);
    let mut text = String::with_capacity(6 * word.len());
    for block in positions.chunk_by(|&a, &b| word[a] == word[b]) {
        let mut lead = if text.is_empty() { "[[" } else { "],[" };
        for &position in block {
            let _ = write!(text, "{lead}{}", signed_point(position, word.len() / 2));
            lead = ",";
        }
    }
    if text.is_empty() { "[]".to_owned() } else { text + "]]" }
}

/// The name of a position among `n` upper and `n` lower points.
pub(super) fn signed_point(position: usize, n: usize) -> i64 {
    if position < n { position as i64 + 1 } else { n as i64 - position as i64 - 1 }
}
