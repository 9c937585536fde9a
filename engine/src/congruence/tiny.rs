//! The monolith of an algebra so small that a set of pairs fits in one word. A census asks this of
//! millions of algebras, so nothing is allocated.
//!
//! `Cg(p)` is spanned by the pairs that translations reach from `p`. A pair that reaches one which
//! was dealt with earlier has a larger congruence, and cannot lower the meet of them all.

use crate::algebra::Algebra;

const MOST_ELEMENTS: usize = 11;

/// The most entries of a table, which keeps the work too short to need interrupting.
const MOST_ENTRIES: usize = 1 << 11;

/// The bit of each pair, and no bit for an element with itself.
const BITS: [[u64; 16]; 16] = TABLES.0;

/// The pair of each bit.
const PAIRS: [(u8, u8); 64] = TABLES.1;

const TABLES: ([[u64; 16]; 16], [(u8, u8); 64]) = {
    let (mut bits, mut pairs) = ([[0; 16]; 16], [(0, 0); 64]);
    let (mut a, mut b, mut bit) = (0, 1, 0);
    while b < MOST_ELEMENTS {
        (bits[a][b], bits[b][a], pairs[bit]) = (1 << bit, 1 << bit, (a as u8, b as u8));
        (a, b) = if a + 1 < b { (a + 1, b) } else { (0, b + 1) };
        bit += 1;
    }
    (bits, pairs)
};

pub(super) fn all_pairs(size: usize) -> u64 {
    (1 << (size * (size - 1) / 2)) - 1
}

/// The pairs of the monolith, none if there is no monolith, or `None` if the algebra is too large.
pub(super) fn monolith(algebra: &Algebra) -> Option<u64> {
    let is_small = algebra.operations().iter().all(|f| f.table().len() <= MOST_ENTRIES);
    if algebra.size() > MOST_ELEMENTS || !is_small {
        return None;
    }
    let all = all_pairs(algebra.size());
    let (mut meet, mut done) = (all, 0);
    // Pairs whose successors are known have their own bit among them, so 0 means unknown.
    let mut successors = [0; 64];
    while done != all && meet != 0 {
        let seed = 1 << (!done).trailing_zeros();
        let (mut reached, mut followed): (u64, u64) = (seed, 0);
        while reached != followed && reached & done == 0 {
            let pair = (reached & !followed).trailing_zeros() as usize % 64;
            if successors[pair] == 0 {
                successors[pair] = 1 << pair | translates(algebra, PAIRS[pair]);
            }
            followed |= 1 << pair;
            reached |= successors[pair];
        }
        if reached & done == 0 {
            meet &= span(reached, meet);
        }
        done |= seed;
    }
    Some(meet)
}

#[inline]
fn bit(a: u16, b: u16) -> u64 {
    BITS[usize::from(a) % 16][usize::from(b) % 16]
}

/// The images of a pair under all basic translations.
#[inline]
fn translates(algebra: &Algebra, (a, b): (u8, u8)) -> u64 {
    let (size, a, b) = (algebra.size(), usize::from(a), usize::from(b));
    let mut images = 0;
    for operation in algebra.operations() {
        let table = operation.table();
        if operation.arity() == 2 {
            let (left, right) = (&table[a * size..][..size], &table[b * size..][..size]);
            for c in 0..size {
                images |= bit(left[c], right[c]) | bit(table[c * size + a], table[c * size + b]);
            }
            continue;
        }
        let mut stride = 1;
        for _ in 0..operation.arity() {
            for slab in table.chunks_exact(size * stride) {
                let columns = slab[a * stride..][..stride].iter().zip(&slab[b * stride..]);
                images = columns.fold(images, |images, (&x, &y)| images | bit(x, y));
            }
            stride *= size;
        }
    }
    images
}

/// Those of the `wanted` pairs that lie in the equivalence spanned by `pairs`.
fn span(pairs: u64, wanted: u64) -> u64 {
    if pairs.is_power_of_two() {
        return pairs;
    }
    let mut blocks: [u8; 16] = std::array::from_fn(|x| x as u8);
    let ends = |blocks: &[u8; 16], set: u64| {
        let (a, b) = PAIRS[set.trailing_zeros() as usize % 64];
        (blocks[usize::from(a) % 16], blocks[usize::from(b) % 16])
    };
    let mut rest = pairs;
    while rest != 0 {
        let (kept, merged) = ends(&blocks, rest);
        blocks = blocks.map(|block| if block == merged { kept } else { block });
        rest &= rest - 1;
    }
    let (mut spanned, mut rest) = (pairs, wanted & !pairs);
    while rest != 0 {
        let (a, b) = ends(&blocks, rest);
        spanned |= u64::from(a == b) << rest.trailing_zeros();
        rest &= rest - 1;
    }
    spanned
}
