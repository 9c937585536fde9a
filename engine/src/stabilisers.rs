//! The symmetry that is left at each node of a backtracking search: the automorphisms that fix the
//! elements chosen so far. Choices in one orbit of that group have isomorphic subtrees.
//!
//! Those are the automorphisms of the algebra with the chosen elements as constants, which are
//! found sooner than a stabiliser in a huge group. Nothing is computed until an orbit is asked for,
//! and the orbits along the last path are kept. *Twins*, whose exchange alone is an automorphism,
//! are cheaper still.

use rustc_hash::FxHashSet;

use crate::algebra::{Algebra, Element, Operation, next_tuple};
use crate::context::Context;
use crate::error::Result;
use crate::morphism::automorphism_group;
use crate::partition::{Partition, UnionFind};

pub(crate) struct Stabilisers<'a> {
    algebra: &'a Algebra,
    path: Vec<Element>,
    /// The orbits for some beginnings of `path`, each with its length, the shortest first.
    known: Vec<(usize, Partition)>,
    /// The elements that were found to be twins, and the pairs that were found not to be.
    twins: UnionFind,
    strangers: FxHashSet<(Element, Element)>,
}

impl<'a> Stabilisers<'a> {
    pub(crate) fn new(algebra: &'a Algebra) -> Self {
        let twins = UnionFind::new(&Partition::identity(algebra.size()));
        Self {
            algebra,
            path: Vec::new(),
            known: Vec::new(),
            twins,
            strangers: FxHashSet::default(),
        }
    }

    /// Whether `x` is a twin of all the others. Any stabiliser that may move them has them in one
    /// orbit.
    pub(crate) fn are_twins(
        &mut self,
        x: Element,
        others: &[Element],
        context: &Context,
    ) -> Result<bool> {
        for &y in others {
            let pair = (self.twins.find(x), self.twins.find(y));
            if pair.0 != pair.1
                && (self.strangers.contains(&pair) || !self.can_exchange(x, y, context)?)
            {
                self.strangers.insert(pair);
                return Ok(false);
            }
            self.twins.union(x, y);
        }
        Ok(true)
    }

    fn can_exchange(&self, x: Element, y: Element, context: &Context) -> Result<bool> {
        let mut images: Vec<Element> = self.algebra.elements().collect();
        images.swap(x.into(), y.into());
        let image = |z: &Element| usize::from(images[usize::from(*z)]);
        for f in self.algebra.operations() {
            let mut prefix = vec![0; f.arity().saturating_sub(1)];
            for row in f.table().chunks(f.size()) {
                context.check()?;
                let other = &f.table()[prefix.iter().fold(0, |at, z| (at + image(z)) * f.size())..];
                let is_kept = |(value, &last): (&Element, &Element)| {
                    images[usize::from(*value)]
                        == other[if f.arity() == 0 { 0 } else { last.into() }]
                };
                if !row.iter().zip(&images).all(is_kept) {
                    return Ok(false);
                }
                next_tuple(&mut prefix, f.size());
            }
        }
        Ok(true)
    }

    /// The orbit of `x`, ascending, under the automorphisms that fix each element of `path`.
    pub(crate) fn orbit(
        &mut self,
        path: &[Element],
        x: Element,
        context: &Context,
    ) -> Result<Vec<Element>> {
        if self.known.is_empty() {
            self.known.push((0, automorphism_group(self.algebra, context)?.orbits()));
        }
        let shared = self.path.iter().zip(path).take_while(|(old, new)| old == new).count();
        self.known.retain(|&(len, _)| len <= shared);
        self.path = path.to_vec();
        loop {
            let (len, orbits) = &self.known[self.known.len() - 1];
            let orbit: Vec<_> = self.algebra.elements().filter(|&y| orbits.relates(x, y)).collect();
            if *len == path.len() || orbit.len() == 1 {
                return Ok(orbit);
            }
            self.known.push((path.len(), automorphism_group(&self.pointed()?, context)?.orbits()));
        }
    }

    /// The algebra with a constant for each element of the path.
    fn pointed(&self) -> Result<Algebra> {
        let mut operations = self.algebra.operations().to_vec();
        for &x in &self.path {
            operations.push(Operation::new("", 0, self.algebra.size(), vec![x])?);
        }
        let numbered = operations.iter().enumerate().map(|(index, f)| f.renamed(index.to_string()));
        Algebra::new(self.algebra.labels().clone(), numbered.collect())
    }
}
