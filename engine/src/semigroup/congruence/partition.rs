//! Partitions of more elements than an algebra can have.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::forest::Forest;
use crate::partition::Partition;

/// A partition of the elements of a [`Semigroup`](crate::semigroup::Semigroup), which may be too
/// many for a [`Partition`]. Methods panic if they are given a number that is not an element.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LargePartition {
    /// The least member of each element's block.
    pub(super) least: Vec<u32>,
}

impl LargePartition {
    /// The least partition of `0..size` that relates each pair.
    pub fn from_pairs(size: usize, pairs: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut forest = Forest::identity(size);
        pairs.into_iter().for_each(|(x, y)| _ = forest.union([x as u32, y as u32]));
        forest.into_partition()
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        self.least.len()
    }

    /// The least member of an element's block.
    #[inline]
    pub fn representative(&self, x: usize) -> usize {
        self.least[x] as usize
    }

    /// Whether two elements share a block.
    #[inline]
    pub fn relates(&self, x: usize, y: usize) -> bool {
        self.least[x] == self.least[y]
    }

    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.least.iter().map(|&least| least as usize).enumerate()
    }

    /// The number of blocks.
    pub fn block_count(&self) -> usize {
        self.pairs().filter(|(x, least)| x == least).count()
    }

    /// The number of each element's block, and the least member of each block.
    pub(super) fn numbered(&self) -> (Vec<u32>, Vec<u32>) {
        let (mut numbers, mut firsts) = (Vec::with_capacity(self.size()), Vec::new());
        for (x, least) in self.pairs() {
            numbers.push(if x == least { firsts.len() as u32 } else { numbers[least] });
            firsts.extend((x == least).then_some(x as u32));
        }
        (numbers, firsts)
    }

    /// The blocks, each ascending, in the order of their least members.
    pub fn blocks(&self) -> Vec<Vec<usize>> {
        let (numbers, firsts) = self.numbered();
        let mut blocks = vec![Vec::new(); firsts.len()];
        numbers.iter().enumerate().for_each(|(x, &number)| blocks[number as usize].push(x));
        blocks
    }

    /// Whether each of its blocks lies in one of `other`.
    pub fn refines(&self, other: &Self) -> bool {
        self.pairs().all(|(x, least)| other.relates(x, least))
    }

    /// The least partition above both.
    pub fn join(&self, other: &Self) -> Self {
        Self::from_pairs(self.size(), self.pairs().chain(other.pairs()))
    }

    /// The greatest partition below both.
    pub fn meet(&self, other: &Self) -> Self {
        let (mut firsts, blocks) = (FxHashMap::default(), self.least.iter().zip_eq(&other.least));
        Self { least: blocks.zip(0..).map(|(key, x)| *firsts.entry(key).or_insert(x)).collect() }
    }

    /// The same partition, if an algebra can have so many elements.
    pub fn to_partition(&self) -> Option<Partition> {
        (self.size() <= crate::limits::ELEMENTS).then(|| Partition::kernel(&self.least))
    }
}

impl From<&Partition> for LargePartition {
    fn from(partition: &Partition) -> Self {
        Self { least: partition.representatives().iter().map(|&x| x.into()).collect() }
    }
}
