//! The semigroup that concrete elements generate, with both Cayley graphs, by the algorithm of
//! Froidure and Pin.
//!
//! Elements are found in the order of their least words. Write the word of `x` as `b s`, for a
//! generator `b`. If the word of `s` followed by `g` is not the least for `s g`, then neither is
//! that of `x g`, and its value is already in the graphs: where the word of `s g` is `p h`, it is
//! `(b p) h`. So there is one real product for each element and each defining relation, and the
//! other edges cost three look-ups each.
//!
//! Nearly every look-up misses the cache. So the edges go in batches, through one short loop for each
//! kind of look-up, in which the processor waits for many at once.

use std::hash::BuildHasher;
use std::hint::black_box;

use hashbrown::HashTable;
use itertools::iproduct;
use rustc_hash::FxBuildHasher;

use super::Word;
use super::graphs::Graphs;
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::limits;

/// The index is cut into so many tables, so that none is slow to grow.
const TABLES: usize = 256;

/// The most edges of a batch.
const BATCH: usize = 256;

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
    fn insert(&mut self, word: &[u16]) -> u32 {
        self.insert_at(word, Self::place(word))
    }

    /// Brings a place into the cache.
    #[inline]
    fn touch(&self, (table, hash): (usize, u32)) {
        black_box(self.index[table].find(widen(hash), |_| false));
    }

    #[inline]
    fn insert_at(&mut self, word: &[u16], (table, hash): (usize, u32)) -> u32 {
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

/// The edge of the right graph from `x`, whose word is `first suffix`, by the generator `g`.
struct Edge {
    x: u32,
    first: u16,
    g: u16,
    /// The product of the suffix and `g`.
    shorter: u32,
    /// The position in the graph of an earlier edge with the same end, or else its own.
    source: usize,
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
    let width = identity.unwrap_or_else(|| &generators[0]).len();
    let mut elements = Elements::new(width);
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
    let at = |x: u32, g: u16| x as usize * count + usize::from(g);
    let (mut batch, mut products, mut places) = (Vec::new(), Vec::new(), Vec::new());
    let mut start = 1;
    while start < nodes.len() {
        let level = std::mem::replace(&mut start, nodes.len())..nodes.len();
        let mut edges = iproduct!(level.clone(), 0..count as u16);
        while right.len() < level.end * count {
            context.check()?;
            if limits::ENUMERATED - nodes.len() < BATCH {
                return Err(too_many(format!("more than {}", nodes.len())));
            }
            batch.extend(edges.by_ref().take(BATCH).map(|(x, g)| {
                let Node { first, suffix, .. } = nodes[x];
                Edge { x: x as u32, first, g, shorter: right[at(suffix, g)], source: 0 }
            }));
            for Edge { first, shorter, source, .. } in &mut batch {
                let Node { prefix, last, .. } = nodes[*shorter as usize];
                *source =
                    if *shorter == 0 { at(0, *first) } else { at(left[at(prefix, *first)], last) };
            }
            // Read only to bring them into the cache.
            for edge in &batch {
                black_box(right.get(edge.source).copied());
            }
            places.clear();
            for edge in batch.iter().filter(|edge| edge.source == at(edge.x, edge.g)) {
                context.check()?;
                products.resize(products.len().max((places.len() + 1) * width), 0);
                let product = &mut products[places.len() * width..][..width];
                multiply(elements.get(edge.x - shift), &generators[usize::from(edge.g)], product);
                places.push(Elements::place(product));
            }
            if elements.words.len() + places.len() * width > elements.words.capacity() {
                context.reserve::<u16>(elements.words.capacity(), "room for more elements")?;
            }
            places.iter().for_each(|&place| elements.touch(place));
            let (known, mut next) = (nodes.len(), 0);
            for Edge { x, first, g, shorter, source } in batch.drain(..) {
                // An edge that is its own source is not in the graph yet: it takes the next product.
                let target = right.get(source).copied().unwrap_or_else(|| {
                    let (product, place) = (&products[next * width..][..width], places[next]);
                    next += 1;
                    elements.insert_at(product, place) + shift
                });
                if target as usize == nodes.len() {
                    nodes.push(Node { prefix: x, suffix: shorter, first, last: g });
                }
                right.push(target);
            }
            task.found((nodes.len() - known) as u64);
        }
        for x in level {
            context.check()?;
            let Node { prefix, last, .. } = nodes[x];
            for g in 0..count as u16 {
                left.push(right[at(left[at(prefix, g)], last)]);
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
