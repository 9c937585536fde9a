//! Binary relations as matrices of bits.

use crate::algebra::Element;
use crate::context::Context;
use crate::error::Result;
use crate::lattice::bits;
use crate::partition::Partition;

/// A reflexive binary relation on the elements `0..size`. Two that are combined must have one size.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BinaryRelation {
    size: usize,
    /// For each element, the set of those that it is related to.
    rows: Vec<usize>,
}

impl BinaryRelation {
    pub(super) fn identity(size: usize) -> Self {
        let mut relation = Self { size, rows: vec![0; size * bits::width(size)] };
        (0..size).for_each(|x| bits::insert(relation.row_mut(x), x));
        relation
    }

    /// The diagonal with some more pairs. Panics if an element is not below `size`.
    pub fn new(
        size: usize,
        pairs: impl IntoIterator<Item = (Element, Element)>,
        context: &Context,
    ) -> Result<Self> {
        context.reserve::<usize>(size * bits::width(size), "the relation")?;
        let mut relation = Self::identity(size);
        pairs.into_iter().for_each(|(a, b)| bits::insert(relation.row_mut(a.into()), b.into()));
        Ok(relation)
    }

    /// The equivalence relation of a partition.
    pub fn of_partition(partition: &Partition, context: &Context) -> Result<Self> {
        let mut relation = Self::new(partition.size(), partition.spanning_pairs(), context)?;
        let width = bits::width(relation.size);
        for (least, x) in partition.spanning_pairs() {
            let start = usize::from(least) * width;
            relation.rows.copy_within(start..start + width, usize::from(x) * width);
        }
        Ok(relation)
    }

    fn row(&self, x: usize) -> &[usize] {
        &self.rows[x * bits::width(self.size)..][..bits::width(self.size)]
    }

    fn row_mut(&mut self, x: usize) -> &mut [usize] {
        &mut self.rows[x * bits::width(self.size)..][..bits::width(self.size)]
    }

    /// Whether it holds the pair `(a, b)`.
    pub fn relates(&self, a: Element, b: Element) -> bool {
        bits::contains(self.row(a.into()), b.into())
    }

    /// The number of its pairs.
    pub fn pair_count(&self) -> usize {
        bits::count(&self.rows)
    }

    /// Its pairs, in order.
    pub fn pairs(&self) -> impl Iterator<Item = (Element, Element)> + '_ {
        (0..self.size)
            .flat_map(|a| bits::ones(self.row(a)).map(move |b| (a as Element, b as Element)))
    }

    /// Whether all its pairs are in `other`.
    pub fn is_subset(&self, other: &Self) -> bool {
        bits::is_subset(&self.rows, &other.rows)
    }

    pub(super) fn union(mut self, other: &Self) -> Self {
        bits::unite(&mut self.rows, &other.rows);
        self
    }

    /// The pairs that are in both.
    pub fn intersection(&self, other: &Self) -> Self {
        Self {
            size: self.size,
            rows: self.rows.iter().zip(&other.rows).map(|(a, b)| a & b).collect(),
        }
    }

    /// `self ∘ other`: the pairs `(a, c)` with some `(a, b)` here and `(b, c)` in `other`.
    pub fn then(&self, other: &Self, context: &Context) -> Result<Self> {
        let mut product = Self::new(self.size, [], context)?;
        for a in 0..self.size {
            context.check()?;
            bits::ones(self.row(a)).for_each(|b| bits::unite(product.row_mut(a), other.row(b)));
        }
        Ok(product)
    }

    /// Whether it holds `(b, a)` with each `(a, b)`.
    pub fn is_symmetric(&self) -> bool {
        self.pairs().all(|(a, b)| self.relates(b, a))
    }

    /// Its partition, if it is an equivalence relation.
    pub fn to_partition(&self) -> Option<Partition> {
        let partition = Partition::kernel((0..self.size).map(|x| self.row(x)));
        let pairs: usize = partition.block_sizes().map(|size| size * size).sum();
        (pairs == self.pair_count()).then_some(partition)
    }

    /// The maximal sets whose members are all related, of a symmetric relation, in order. It is
    /// `None` if there are over `most`. The method is that of Bron and Kerbosch, with a pivot.
    pub fn blocks(&self, most: usize, context: &Context) -> Result<Option<Vec<Vec<Element>>>> {
        let within = |set: &[usize], x: usize| -> Vec<usize> {
            set.iter().copied().filter(|&y| y != x && bits::contains(self.row(x), y)).collect()
        };
        let mut blocks = Vec::new();
        // A clique, the elements that may extend it, and those that would but have had their turn.
        let mut stack = vec![(Vec::new(), Vec::from_iter(0..self.size), Vec::new())];
        while let Some((clique, mut open, mut closed)) = stack.pop() {
            context.check()?;
            let degree = |&&x: &&usize| bits::count(self.row(x));
            let Some(&pivot) = open.iter().chain(&closed).max_by_key(degree) else {
                blocks.push(clique);
                if blocks.len() > most {
                    return Ok(None);
                }
                continue;
            };
            for x in open.clone() {
                if x == pivot || !bits::contains(self.row(pivot), x) {
                    stack.push((
                        [&clique[..], &[x as Element]].concat(),
                        within(&open, x),
                        within(&closed, x),
                    ));
                    open.retain(|&y| y != x);
                    closed.push(x);
                }
            }
        }
        blocks.iter_mut().for_each(|block| block.sort_unstable());
        blocks.sort_unstable();
        Ok(Some(blocks))
    }
}
