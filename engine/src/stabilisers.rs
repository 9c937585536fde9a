//! The symmetry that is left at each node of a backtracking search: the automorphisms that fix the
//! elements chosen so far. Choices in one orbit of that group have isomorphic subtrees.
//!
//! Nothing is computed until orbits are asked for, and the groups along the last path are kept, so
//! a search pays for one stabiliser for each node at which it asks.

use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::error::Result;
use crate::group::PermutationGroup;
use crate::morphism::automorphism_group;
use crate::partition::Partition;

pub(crate) struct Stabilisers<'a> {
    algebra: &'a Algebra,
    path: Vec<Element>,
    /// The stabilisers of the beginnings of `path`, from the empty one on, with their orbits.
    groups: Vec<(PermutationGroup, Partition)>,
}

impl<'a> Stabilisers<'a> {
    pub(crate) fn new(algebra: &'a Algebra) -> Self {
        Self { algebra, path: Vec::new(), groups: Vec::new() }
    }

    /// The orbits of the automorphisms that fix each element of `path`.
    pub(crate) fn orbits(&mut self, path: &[Element], context: &Context) -> Result<&Partition> {
        let with_orbits = |group: PermutationGroup| {
            let orbits = group.orbits();
            (group, orbits)
        };
        if self.groups.is_empty() {
            self.groups.push(with_orbits(automorphism_group(self.algebra, context)?));
        }
        let shared = self.path.iter().zip(path).take_while(|(old, new)| old == new).count();
        if shared < path.len() {
            self.path.truncate(shared);
            self.groups.truncate(shared + 1);
        }
        for &x in &path[shared..] {
            let last = &self.groups[self.path.len()];
            let is_fixed = last.0.generators().iter().all(|g| g.apply(x) == x);
            let next = if is_fixed {
                last.clone()
            } else {
                with_orbits(last.0.stabiliser(&[x], context)?)
            };
            self.groups.push(next);
            self.path.push(x);
        }
        Ok(&self.groups[path.len()].1)
    }
}
