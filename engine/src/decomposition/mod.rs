//! Direct and subdirect decompositions. A factor is given as the congruence to divide by.
//!
//! The blocks of a factor congruence all have one size. So the tree of congruences is searched for
//! each divisor of `n`, and a subtree is cut off once its blocks cannot come to that size. Where
//! the congruence lattice is distributive there is no search: the factor congruences form a Boolean
//! algebra, whose atoms are grown from the join-irreducibles. The lattice is never built.
//!
//! ```
//! use congrua_engine::{Algebra, Context, Labels, Operation, decomposition};
//!
//! let context = Context::new();
//! let sum = Operation::from_fn("+", 2, 12, &context, |xs| (xs[0] + xs[1]) % 12)?;
//! let group = Algebra::new(Labels::numbered(0, 12)?, vec![sum])?;
//! let factors = decomposition::direct(&group, &context)?;
//! assert_eq!(factors.iter().map(|theta| theta.block_count()).collect::<Vec<_>>(), [3, 4]);
//! # Ok::<(), congrua_engine::Error>(())
//! ```

#[cfg(test)]
mod tests;

use crate::algebra::{Algebra, Element};
use crate::congruence::close_by_one::{Node, Turn};
use crate::congruence::irreducibles::Irreducibles;
use crate::congruence::quotient;
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow};
use crate::error::Result;
use crate::partition::Partition;

/// The unordered pairs of non-trivial congruences that split an algebra as a direct product. The
/// first of a pair has no fewer blocks than the second.
#[derive(Clone, Debug)]
pub struct FactorPairs(Algebra);

impl FactorPairs {
    /// Nothing is computed until it is run.
    pub fn new(algebra: &Algebra) -> Self {
        Self(algebra.clone())
    }
}

impl Enumeration for FactorPairs {
    type Item = (Partition, Partition);

    fn for_each(
        &self,
        context: &Context,
        visit: &mut dyn FnMut(Self::Item) -> Flow,
    ) -> Result<Flow> {
        let size = self.0.size();
        let widths: Vec<usize> = (2..=size.isqrt()).filter(|&x| size.is_multiple_of(x)).collect();
        if widths.is_empty() {
            return Ok(Flow::Continue(()));
        }
        let points = Irreducibles::of(&self.0, context)?;
        if crate::congruence::is_distributive(&self.0, context)? {
            return Ok(
                complementary_joins(size, &least_factors(&points, context)?).try_for_each(visit)
            );
        }
        for width in widths {
            let search = Uniform { points: &points, context };
            let flow = search.run(width, &Partition::identity(size), &mut |theta| {
                search.run(size / width, &theta, &mut |phi| {
                    let is_repeat = width * width == size && phi < theta;
                    Ok(if is_repeat { Flow::Continue(()) } else { visit((theta.clone(), phi)) })
                })
            })?;
            if flow.is_break() {
                return Ok(flow);
            }
        }
        Ok(Flow::Continue(()))
    }
}

/// The minimal factor congruences, in a distributive congruence lattice. There, whatever lies below
/// one factor congruence is independent of whatever lies below its complement.
fn least_factors(points: &Irreducibles, context: &Context) -> Result<Vec<Partition>> {
    let mut factors = Vec::new();
    let mut rest: Vec<usize> = (0..points.len()).collect();
    while let Some(point) = rest.pop() {
        let mut theta = points.join([point]);
        let mut tried = 0;
        // The remaining points are tried in a circle, until a whole round adds none.
        let mut next = 0;
        while tried < rest.len() {
            context.check()?;
            next = (next + 1) % rest.len();
            let (point, join) = (points.join([rest[next]]), points.extended(&theta, rest[next]));
            if are_independent(&theta, &point, &join) {
                tried += 1;
            } else {
                (theta, tried) = (join, 0);
                rest.swap_remove(next);
            }
        }
        factors.push(theta);
    }
    Ok(factors)
}

/// Whether two partitions permute and meet in the identity: each block of their join is a grid.
fn are_independent(theta: &Partition, phi: &Partition, join: &Partition) -> bool {
    let mut counts = vec![[0usize; 3]; join.size()];
    for (x, &block) in join.representatives().iter().enumerate() {
        let is_least = |side: &Partition| usize::from(usize::from(side.representatives()[x]) == x);
        let [rows, columns, cells] = &mut counts[usize::from(block)];
        (*rows, *columns, *cells) = (*rows + is_least(theta), *columns + is_least(phi), *cells + 1);
    }
    counts.iter().all(|&[rows, columns, cells]| rows * columns == cells)
        && theta.meet(phi).is_identity()
}

/// Each way to deal the factors into two hands, as the joins of the hands.
fn complementary_joins(
    size: usize,
    factors: &[Partition],
) -> impl Iterator<Item = (Partition, Partition)> {
    (1..1usize << (factors.len() - 1)).map(move |deal| {
        let mut hands = [Partition::identity(size), Partition::identity(size)];
        for (index, factor) in factors.iter().enumerate() {
            hands[deal >> index & 1] = hands[deal >> index & 1].join(factor);
        }
        hands.sort_by_key(|hand| std::cmp::Reverse(hand.block_count()));
        hands.into()
    })
}

struct Uniform<'a> {
    points: &'a Irreducibles,
    context: &'a Context,
}

impl Uniform<'_> {
    /// Visits the congruences whose blocks all have `width` elements and that meet `avoided` in
    /// the identity.
    fn run(
        &self,
        width: usize,
        avoided: &Partition,
        visit: &mut dyn FnMut(Partition) -> Result<Flow>,
    ) -> Result<Flow> {
        let blocks: Vec<Vec<Element>> =
            avoided.blocks().into_iter().filter(|block| block.len() > 1).collect();
        let mut seen = vec![0usize; avoided.size()];
        let mut stamp = 0;
        let mut is_disjoint = |other: &[Element]| {
            blocks.iter().all(|block| {
                stamp += 1;
                let least = block.iter().map(|&x| usize::from(other[usize::from(x)]));
                least.into_iter().all(|least| std::mem::replace(&mut seen[least], stamp) != stamp)
            })
        };
        let mut root = Node::root(self.points);
        root.candidates.retain(|&point| !self.points.is_inside(point, avoided.representatives()));
        root.walk(self.points, self.context, |node| {
            let theta = &node.congruence;
            let is_too_coarse = block_sizes(theta).any(|size| size > width);
            Ok(if is_too_coarse || !is_disjoint(theta.representatives()) {
                Turn::Skip
            } else if theta.block_count() * width == theta.size() {
                if visit(theta.clone())?.is_break() { Turn::Stop } else { Turn::Skip }
            } else if block_sizes(&node.ceiling(self.points)).all(|size| size % width == 0) {
                Turn::Descend
            } else {
                Turn::Skip
            })
        })
    }
}

fn block_sizes(partition: &Partition) -> impl Iterator<Item = usize> {
    let mut sizes = vec![0; partition.size()];
    partition.representatives().iter().for_each(|&least| sizes[usize::from(least)] += 1);
    sizes.into_iter().filter(|&size| size > 0)
}

/// Congruences whose quotients are directly indecomposable and have the algebra as their direct
/// product, the smallest quotient first. The one-element algebra is the product of none. In general
/// an algebra has several such decompositions, and this is one of them.
pub fn direct(algebra: &Algebra, context: &Context) -> Result<Vec<Partition>> {
    let mut factors = Vec::new();
    let mut waiting = vec![(algebra.clone(), algebra.elements().collect::<Vec<_>>())];
    while let Some((factor, projection)) = waiting.pop() {
        let Some(pair) = FactorPairs::new(&factor).first(context)? else {
            factors.extend((factor.size() > 1).then(|| Partition::kernel(projection)));
            continue;
        };
        for theta in <[Partition; 2]>::from(pair) {
            let blocks = theta.block_indices();
            let projection = projection.iter().map(|&x| blocks[usize::from(x)]).collect();
            waiting.push((quotient(&factor, &theta, context)?, projection));
        }
    }
    Ok(smallest_first(factors))
}

/// Congruences that meet in the identity and whose quotients are subdirectly irreducible, the
/// smallest quotient first. None of them can be left out.
pub fn subdirect(algebra: &Algebra, context: &Context) -> Result<Vec<Partition>> {
    let points = Irreducibles::of(algebra, context)?;
    let atoms: Vec<(Element, Element)> = points.atoms().map(|atom| points.pairs()[atom]).collect();
    // Congruences meet in the identity when each atom is avoided by one of them.
    let mut avoiders = vec![0usize; atoms.len()];
    let mut factors = Vec::new();
    for (atom, &(a, b)) in atoms.iter().enumerate() {
        if avoiders[atom] > 0 {
            continue;
        }
        // A congruence that is maximal in keeping a pair apart is meet-irreducible.
        let mut theta = Partition::identity(algebra.size());
        for point in (0..points.len()).rev() {
            context.check()?;
            let larger = points.extended(&theta, point);
            if !larger.relates(a, b) {
                theta = larger;
            }
        }
        avoided(&atoms, &theta).for_each(|atom| avoiders[atom] += 1);
        factors.push(theta);
    }
    factors.retain(|theta| {
        let is_needed = avoided(&atoms, theta).any(|atom| avoiders[atom] == 1);
        if !is_needed {
            avoided(&atoms, theta).for_each(|atom| avoiders[atom] -= 1);
        }
        is_needed
    });
    Ok(smallest_first(factors))
}

fn avoided(atoms: &[(Element, Element)], theta: &Partition) -> impl Iterator<Item = usize> {
    (0..atoms.len()).filter(|&atom| !theta.relates(atoms[atom].0, atoms[atom].1))
}

fn smallest_first(mut factors: Vec<Partition>) -> Vec<Partition> {
    factors.sort_by_cached_key(|theta| (theta.block_count(), theta.clone()));
    factors
}
