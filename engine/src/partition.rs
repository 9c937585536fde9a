//! Partitions of `0..n`, and the union-find forest that builds them. Joins and meets are linear.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::algebra::{Element, Labels};

/// A partition of the elements `0..n`, held as the least member of each element's block.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Partition(Box<[Element]>);

impl Partition {
    /// The partition into singletons.
    pub fn identity(size: usize) -> Self {
        Self((0..size).map(|x| x as Element).collect())
    }

    /// The partition with one block.
    pub fn full(size: usize) -> Self {
        Self(vec![0; size].into())
    }

    /// The finest partition that joins each pair. Panics if an element is not below `size`.
    pub fn from_pairs(size: usize, pairs: impl IntoIterator<Item = (Element, Element)>) -> Self {
        let mut forest = UnionFind::new(&Self::identity(size));
        for (a, b) in pairs {
            forest.union(a, b);
        }
        forest.into_partition()
    }

    /// The kernel of a map: two elements share a block when their images are equal.
    pub fn kernel<T: Hash + Eq>(images: impl IntoIterator<Item = T>) -> Self {
        let mut first = FxHashMap::default();
        let least = images.into_iter().zip(0..=Element::MAX);
        Self(least.map(|(image, x)| *first.entry(image).or_insert(x)).collect())
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        self.0.len()
    }

    /// For each element, the least member of its block.
    #[inline]
    pub fn representatives(&self) -> &[Element] {
        &self.0
    }

    /// Whether `a` and `b` share a block.
    #[inline]
    pub fn relates(&self, a: Element, b: Element) -> bool {
        self.0[usize::from(a)] == self.0[usize::from(b)]
    }

    /// The number of blocks.
    pub fn block_count(&self) -> usize {
        let elements = self.0.iter().zip(0..self.size() as Element);
        elements.map(|(&least, x)| Element::from(least == x)).sum::<Element>().into()
    }

    /// The sizes of the blocks.
    pub(crate) fn block_sizes(&self) -> impl Iterator<Item = usize> + use<> {
        let mut sizes = vec![0; self.size()];
        self.0.iter().for_each(|&least| sizes[usize::from(least)] += 1);
        sizes.into_iter().filter(|&size| size > 0)
    }

    /// Whether every block is a singleton.
    pub fn is_identity(&self) -> bool {
        self.block_count() == self.size()
    }

    /// For each element, the position of its block in [`Self::blocks`].
    pub fn block_indices(&self) -> Vec<Element> {
        let mut indices = Vec::with_capacity(self.size());
        let mut next = 0;
        for (x, &least) in self.0.iter().enumerate() {
            if usize::from(least) == x {
                indices.push(next);
                next += 1;
            } else {
                indices.push(indices[usize::from(least)]);
            }
        }
        indices
    }

    /// The blocks, each ascending, in the order of their least members.
    pub fn blocks(&self) -> Vec<Vec<Element>> {
        let mut blocks = vec![Vec::new(); self.block_count()];
        for (x, block) in self.block_indices().into_iter().enumerate() {
            blocks[usize::from(block)].push(x as Element);
        }
        blocks
    }

    /// The fewest pairs that span it: each element with the least of its block, if that is another.
    pub(crate) fn spanning_pairs(&self) -> impl Iterator<Item = (Element, Element)> + '_ {
        self.0.iter().copied().zip(0..self.size() as Element).filter(|(least, x)| least != x)
    }

    /// Whether each of its blocks lies in a block of `other`.
    pub fn refines(&self, other: &Self) -> bool {
        self.spanning_pairs().all(|(a, b)| other.relates(a, b))
    }

    /// The finest partition that both refine.
    pub fn join(&self, other: &Self) -> Self {
        let mut forest = UnionFind::new(self);
        for (a, b) in other.spanning_pairs() {
            forest.union(a, b);
        }
        forest.into_partition()
    }

    /// Makes `merged`, which has the same size, this partition with two blocks as one. They are
    /// given by their least members, the lesser first.
    #[inline]
    pub(crate) fn merge_into(&self, (kept, lost): (Element, Element), merged: &mut Self) {
        for (target, &least) in merged.0.iter_mut().zip(&self.0) {
            *target = if least == lost { kept } else { least };
        }
    }

    /// The same for any number of blocks: `names` gives the new least member at each old one.
    #[inline]
    pub(crate) fn rename_into(&self, names: &[Element], merged: &mut Self) {
        for (target, &least) in merged.0.iter_mut().zip(&self.0) {
            *target = names[usize::from(least)];
        }
    }

    /// The coarsest partition that refines both.
    pub fn meet(&self, other: &Self) -> Self {
        // Each block of `self` is threaded into an ascending list, which ends at 0.
        let mut next: Vec<Element> = vec![0; self.size()];
        for x in (0..self.size()).rev().filter(|&x| usize::from(self.0[x]) != x) {
            next[x] = std::mem::replace(&mut next[usize::from(self.0[x])], x as Element);
        }
        // For each block of `other`, the first of its members in the latest list that had one.
        let (mut first, mut meet) = (vec![None; self.size()], self.clone());
        for least in (0..self.size()).filter(|&x| usize::from(self.0[x]) == x) {
            let after = |&x: &usize| Some(usize::from(next[x])).filter(|&y| y != 0);
            for x in std::iter::successors(Some(least), after) {
                let first = &mut first[usize::from(other.0[x])];
                first.take_if(|&mut y| !self.relates(y, x as Element));
                meet.0[x] = *first.get_or_insert(x as Element);
            }
        }
        meet
    }

    /// Whether `self o other = other o self`: within a block of their join, each block of the one
    /// meets each block of the other.
    pub fn permutes_with(&self, other: &Self) -> bool {
        let (join, meet) = (self.join(other), self.meet(other));
        let mut counts = vec![[0usize; 3]; self.size()];
        for (x, &block) in join.0.iter().enumerate() {
            for (count, side) in counts[usize::from(block)].iter_mut().zip([self, other, &meet]) {
                *count += usize::from(usize::from(side.0[x]) == x);
            }
        }
        counts.iter().all(|&[rows, columns, cells]| rows * columns == cells)
    }

    /// Whether the two permute and meet in the identity: each block of their join is a grid.
    pub(crate) fn is_independent_of(&self, other: &Self) -> bool {
        self.meet(other).is_identity() && self.permutes_with(other)
    }

    /// The blocks between bars, as in `|e a|b c|`. A label with a bar or a space is quoted.
    pub fn spell(&self, labels: &Labels) -> String {
        let word = |&x: &Element| match labels.get(x).to_string() {
            word if word.contains(['|', ' ']) => format!("\"{word}\""),
            word => word,
        };
        let mut text = String::from("|");
        for block in self.blocks() {
            let words: Vec<String> = block.iter().map(word).collect();
            text += &words.join(" ");
            text.push('|');
        }
        text
    }
}

/// A forest in which no parent is greater than its child, so that each root is the least of its
/// block and one ascending pass flattens it.
#[derive(Clone, Debug)]
pub(crate) struct UnionFind(Box<[Element]>);

impl UnionFind {
    pub(crate) fn new(start: &Partition) -> Self {
        Self(start.0.clone())
    }

    #[inline]
    pub(crate) fn find(&mut self, mut x: Element) -> Element {
        loop {
            let parent = self.0[usize::from(x)];
            let grandparent = self.0[usize::from(parent)];
            if parent == grandparent {
                return parent;
            }
            self.0[usize::from(x)] = grandparent;
            x = grandparent;
        }
    }

    /// Joins two blocks, and returns whether they were apart.
    #[inline]
    pub(crate) fn union(&mut self, a: Element, b: Element) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.0[usize::from(a.max(b))] = a.min(b);
        a != b
    }

    /// Points every element at its root, and returns the roots.
    #[inline]
    pub(crate) fn flatten(&mut self) -> &[Element] {
        for x in 0..self.0.len() {
            self.0[x] = self.0[usize::from(self.0[x])];
        }
        &self.0
    }

    pub(crate) fn into_partition(mut self) -> Partition {
        self.flatten();
        Partition(self.0)
    }
}
