//! The semigroup that concrete elements generate, with both Cayley graphs, by the algorithm of
//! Froidure and Pin.
//!
//! Elements are found in the order of their least words. Write the word of `x` as `b s`, for a
//! generator `b`. If the word of `s` followed by `g` is not the least for `s g`, then neither is
//! that of `x g`, and its value is already in the graphs: where the word of `s g` is `p h`, it is
//! `(b p) h`. So there is one real product for each element and each defining relation, and the
//! other edges cost three look-ups each.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::Word;
use super::graphs::Graphs;
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::limits;

/// The index is cut into so many tables, so that none is slow to grow.
const TABLES: usize = 256;

/// So few candidates are taken all at once, even if some might be left out.
const FEW: usize = 5;

/// Distinct words of one length, numbered from 0.
pub(super) struct Elements {
    width: usize,
    len: usize,
    words: Vec<u16>,
    /// The number and the hash of each.
    index: Vec<HashTable<(u32, u32)>>,
}

impl Elements {
    fn new(width: usize) -> Self {
        Self { width, len: 0, words: Vec::new(), index: vec![HashTable::new(); TABLES] }
    }

    #[inline]
    pub(super) fn get(&self, x: u32) -> &[u16] {
        &self.words[x as usize * self.width..][..self.width]
    }

    /// The table of a word, and its hash there.
    #[inline]
    fn place(word: &[u16]) -> (usize, u32) {
        let hash = crate::split_mix::mix(FxBuildHasher.hash_one(word));
        ((hash >> 32) as usize % TABLES, hash as u32)
    }

    pub(super) fn find(&self, word: &[u16]) -> Option<u32> {
        let (table, hash) = Self::place(word);
        let is_it = |&(x, other): &(u32, u32)| other == hash && self.get(x) == word;
        self.index[table].find(widen(hash), is_it).map(|entry| entry.0)
    }

    /// The number of a word, which is the next one if it is new.
    #[inline]
    fn insert(&mut self, word: &[u16]) -> u32 {
        let (table, hash) = Self::place(word);
        let is_it = |&(x, other): &(u32, u32)| {
            other == hash && self.words[x as usize * self.width..][..self.width] == *word
        };
        let entry = self.index[table].entry(widen(hash), is_it, |entry| widen(entry.1));
        let x = entry.or_insert((self.len as u32, hash)).get().0;
        if x as usize == self.len {
            self.words.extend_from_slice(word);
            self.len += 1;
        }
        x
    }

    /// Puts the words in lexicographic order. Returns the numbers that they had.
    pub(super) fn sort(&mut self) -> Vec<u32> {
        let mut old: Vec<u32> = (0..self.len as u32).collect();
        old.sort_unstable_by_key(|&x| self.get(x));
        let mut new = vec![0; self.len];
        old.iter().zip(0..).for_each(|(&x, position)| new[x as usize] = position);
        self.words = old.iter().flat_map(|&x| self.get(x)).copied().collect();
        self.index.iter_mut().flatten().for_each(|entry| entry.0 = new[entry.0 as usize]);
        old
    }
}

#[inline]
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

/// The least word of an element, as `first suffix` and as `prefix last`.
#[derive(Clone, Copy)]
struct Node {
    prefix: u32,
    suffix: u32,
    first: u16,
    last: u16,
}

/// The bytes that the enumeration takes for each element.
pub(crate) fn footprint(width: usize, generators: usize) -> usize {
    2 * width + 8 * generators + size_of::<Node>() + 2 * size_of::<(u32, u32)>()
}

/// As [`enumerate`], but most candidates that the others generate are left out, so a family may list
/// more than it needs. The enumeration starts anew with more of them until none is missing. They
/// are added one by one as long as that doubles the size, and otherwise ever faster.
pub(super) fn generate(
    identity: Option<&[u16]>,
    mut candidates: Vec<Word>,
    mut multiply: impl FnMut(&[u16], &[u16], &mut [u16]),
    context: &Context,
) -> Result<(Graphs, Elements)> {
    let (mut generators, mut batch, mut size) = (Vec::new(), 1, 0);
    loop {
        let are_few = generators.len() + candidates.len() <= FEW;
        let taken = if are_few { FEW } else { batch }.min(candidates.len());
        generators.extend(candidates.drain(..taken));
        let (graphs, elements) = enumerate(identity, &generators, &mut multiply, context)?;
        candidates.retain(|word| elements.find(word).is_none());
        if candidates.is_empty() {
            return Ok((graphs, elements));
        }
        let is_cheap = graphs.size >= 2 * size || graphs.left.len() < 1 << 12;
        (batch, size) = (if is_cheap { 1 } else { 2 * batch }, graphs.size);
    }
}

/// Closes the generators, and the identity if one is given, under the associative `multiply`, which
/// writes its result into its last argument. There must be one or the other.
pub(super) fn enumerate(
    identity: Option<&[u16]>,
    generators: &[Word],
    mut multiply: impl FnMut(&[u16], &[u16], &mut [u16]),
    context: &Context,
) -> Result<(Graphs, Elements)> {
    let count = generators.len();
    if count > limits::ELEMENTS {
        let message = format!("a semigroup takes at most {} generators", limits::ELEMENTS);
        return Err(Error::new(ErrorKind::Limit, message));
    }
    let task = context.task("listing elements", None);
    let mut product = identity.unwrap_or_else(|| &generators[0]).to_vec();
    let mut elements = Elements::new(product.len());
    // Node 0 is the empty word. In a semigroup it is no element, so the numbers differ by one.
    let shift = identity.map_or(1, |identity| elements.insert(identity));
    let mut nodes = vec![Node { prefix: 0, suffix: 0, first: 0, last: 0 }];
    let (mut left, mut right) = (Vec::new(), Vec::new());
    for (generator, g) in generators.iter().zip(0..=u16::MAX) {
        right.push(elements.insert(generator) + shift);
        if right[usize::from(g)] as usize == nodes.len() {
            nodes.push(Node { prefix: 0, suffix: 0, first: g, last: g });
        }
    }
    left.clone_from(&right);
    let edge = |graph: &[u32], x: u32, g: u16| graph[x as usize * count + usize::from(g)];
    let mut start = 1;
    while start < nodes.len() {
        let level = std::mem::replace(&mut start, nodes.len())..nodes.len();
        for x in level.clone() {
            context.check()?;
            let room = limits::ENUMERATED - nodes.len();
            if room < count {
                return Err(too_many(format!("more than {}", nodes.len())));
            }
            let Node { first, suffix, .. } = nodes[x];
            for g in 0..count as u16 {
                let shorter = edge(&right, suffix, g);
                let Node { prefix, last, .. } = nodes[shorter as usize];
                let target = if shorter == 0 {
                    edge(&right, 0, first)
                } else if (prefix, last) != (suffix, g) {
                    edge(&right, edge(&left, prefix, first), last)
                } else {
                    let word = elements.get(x as u32 - shift);
                    multiply(word, &generators[usize::from(g)], &mut product);
                    elements.insert(&product) + shift
                };
                if target as usize == nodes.len() {
                    nodes.push(Node { prefix: x as u32, suffix: shorter, first, last: g });
                }
                right.push(target);
            }
            if x % 1024 == 0 {
                task.found(1024);
            }
        }
        for x in level {
            context.check()?;
            let Node { prefix, last, .. } = nodes[x];
            for g in 0..count as u16 {
                left.push(edge(&right, edge(&left, prefix, g), last));
            }
        }
    }
    left.shrink_to_fit();
    right.shrink_to_fit();
    elements.words.shrink_to_fit();
    Ok((Graphs::rooted(nodes.len(), [left, right], identity.is_some()), elements))
}

/// The error for a semigroup of `size` elements, which is past the limit.
pub(crate) fn too_many(size: impl std::fmt::Display) -> Error {
    let limit = limits::ENUMERATED;
    let message = format!("this semigroup would have {size} elements, and the limit is {limit}");
    Error::new(ErrorKind::Limit, message)
}
