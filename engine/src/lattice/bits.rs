//! Sets of points as slices of words, so that millions of them can share one allocation.

use std::cmp::Ordering;
use std::ops::{Index, IndexMut};

const WORD: usize = usize::BITS as usize;

/// A list of subsets of `0..points`.
#[derive(Clone, Debug)]
pub(crate) struct Sets {
    points: usize,
    width: usize,
    words: Vec<usize>,
}

impl Sets {
    pub(crate) fn new(points: usize) -> Self {
        Self::empty(points, 0)
    }

    /// `len` empty sets.
    pub(crate) fn empty(points: usize, len: usize) -> Self {
        Self { points, width: width(points), words: vec![0; len * width(points)] }
    }

    pub(crate) fn points(&self) -> usize {
        self.points
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    pub(crate) fn len(&self) -> usize {
        self.words.len() / self.width
    }

    /// Appends a set, which may leave out trailing words of zeros.
    pub(crate) fn push(&mut self, set: &[usize]) {
        let end = self.words.len() + self.width;
        self.words.extend_from_slice(set);
        self.words.resize(end, 0);
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[usize]> {
        self.words.chunks_exact(self.width)
    }

    /// Becomes a copy of `other`, in its own storage.
    #[inline]
    pub(crate) fn copy_from(&mut self, other: &Self) {
        (self.points, self.width) = (other.points, other.width);
        self.words.clone_from(&other.words);
    }

    /// Makes the set at `target` its symmetric difference with the set at `source`.
    #[inline]
    pub(crate) fn toggle(&mut self, target: usize, source: usize) {
        for word in 0..self.width {
            self.words[target * self.width + word] ^= self.words[source * self.width + word];
        }
    }

    /// Adds the members of the set at `source` to the set at `target`.
    pub(crate) fn absorb(&mut self, target: usize, source: usize) {
        for word in 0..self.width {
            self.words[target * self.width + word] |= self.words[source * self.width + word];
        }
    }
}

impl Index<usize> for Sets {
    type Output = [usize];

    #[inline]
    fn index(&self, index: usize) -> &[usize] {
        &self.words[index * self.width..][..self.width]
    }
}

impl IndexMut<usize> for Sets {
    #[inline]
    fn index_mut(&mut self, index: usize) -> &mut [usize] {
        &mut self.words[index * self.width..][..self.width]
    }
}

/// The number of words in a subset of `0..points`, which is never zero.
pub(crate) fn width(points: usize) -> usize {
    points.div_ceil(WORD).max(1)
}

#[inline]
pub(crate) fn contains(set: &[usize], point: usize) -> bool {
    set[point / WORD] >> (point % WORD) & 1 == 1
}

#[inline]
pub(crate) fn insert(set: &mut [usize], point: usize) {
    set[point / WORD] |= 1 << (point % WORD);
}

#[inline]
pub(crate) fn remove(set: &mut [usize], point: usize) {
    set[point / WORD] &= !(1 << (point % WORD));
}

/// The number of members.
#[inline]
pub(crate) fn count(set: &[usize]) -> usize {
    set.iter().map(|word| word.count_ones() as usize).sum()
}

/// Adds the members of `other`.
#[inline]
pub(crate) fn unite(set: &mut [usize], other: &[usize]) {
    set.iter_mut().zip(other).for_each(|(word, more)| *word |= more);
}

#[inline]
pub(crate) fn is_subset(a: &[usize], b: &[usize]) -> bool {
    a.iter().zip(b).all(|(a, b)| a & !b == 0)
}

#[inline]
pub(crate) fn is_disjoint(a: &[usize], b: &[usize]) -> bool {
    a.iter().zip(b).all(|(a, b)| a & b == 0)
}

/// The least point that lies in both.
#[inline]
pub(crate) fn first_common(a: &[usize], b: &[usize]) -> Option<usize> {
    let (index, word) = a.iter().zip(b).map(|(a, b)| a & b).enumerate().find(|x| x.1 != 0)?;
    Some(index * WORD + word.trailing_zeros() as usize)
}

/// The least member above a point.
#[inline]
pub(crate) fn next(set: &[usize], point: usize) -> Option<usize> {
    let start = point / WORD;
    let above = set[start] & ((usize::MAX << 1) << (point % WORD));
    let words = std::iter::once(above).chain(set[start + 1..].iter().copied());
    ones_of(words).next().map(|member| start * WORD + member)
}

/// The members, ascending.
#[inline]
pub(crate) fn ones(set: &[usize]) -> impl Iterator<Item = usize> + '_ {
    ones_of(set.iter().copied())
}

/// The members of a set that is computed word by word.
#[inline]
pub(crate) fn ones_of(words: impl Iterator<Item = usize>) -> impl Iterator<Item = usize> {
    words.enumerate().flat_map(|(index, mut word)| {
        std::iter::from_fn(move || {
            let bit = (word != 0).then(|| word.trailing_zeros())?;
            word &= word - 1;
            Some(index * WORD + bit as usize)
        })
    })
}

/// Puts first the set that holds the least point in which the two differ.
pub(crate) fn compare(a: &[usize], b: &[usize]) -> Ordering {
    let differing = a.iter().zip(b).find(|(a, b)| a != b);
    differing.map_or(Ordering::Equal, |(a, b)| b.reverse_bits().cmp(&a.reverse_bits()))
}
