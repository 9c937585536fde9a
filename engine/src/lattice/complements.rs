//! Complements, and the semidistributive laws. Each test costs one pass over the lattice for each
//! node or irreducible that it is about.

use super::Lattice;
use crate::context::Context;
use crate::error::Result;

impl Lattice {
    /// The nodes whose meet with `node` is the bottom, and whose join with it is the top.
    pub fn complements(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        let (mut atoms, mut coatoms) = (self.atoms(), self.coatoms());
        atoms.retain(|&atom| self.leq(atom, node));
        coatoms.retain(|&coatom| self.leq(node, coatom));
        (0..self.size()).filter(move |&other| {
            !atoms.iter().any(|&atom| self.leq(atom, other))
                && !coatoms.iter().any(|&coatom| self.leq(other, coatom))
        })
    }

    /// Whether `a ^ b = a ^ c` implies `a ^ b = a ^ (b v c)`. That is so just if, for each
    /// join-irreducible, the nodes above its lower cover and not above it have a greatest.
    pub fn is_meet_semidistributive(&self, context: &Context) -> Result<bool> {
        let edges = self
            .join_irreducibles()
            .into_iter()
            .flat_map(|j| self.lower_covers(j).map(move |c| (j, c)));
        have_extremes(edges, (0..self.size()).rev(), |a, b| self.leq(a, b), context)
    }

    /// The dual law.
    pub fn is_join_semidistributive(&self, context: &Context) -> Result<bool> {
        let edges = self
            .meet_irreducibles()
            .into_iter()
            .flat_map(|m| self.upper_covers(m).map(move |c| (m, c)));
        have_extremes(edges, 0..self.size(), |a, b| self.leq(b, a), context)
    }
}

/// `nodes` has each before those below it, so a greatest one would be the first.
fn have_extremes(
    edges: impl Iterator<Item = (usize, usize)>,
    nodes: impl Iterator<Item = usize> + Clone,
    leq: impl Fn(usize, usize) -> bool,
    context: &Context,
) -> Result<bool> {
    for (irreducible, cover) in edges {
        context.check()?;
        let mut beside = nodes.clone().filter(|&x| leq(cover, x) && !leq(irreducible, x));
        let first = beside.next().unwrap_or(cover);
        if !beside.all(|x| leq(x, first)) {
            return Ok(false);
        }
    }
    Ok(true)
}
