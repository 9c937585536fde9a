//! Stabilisers of points and of sets.
//!
//! Points are brought to the head of the base, by conjugation where that is enough, and the rest of
//! the chain is their stabiliser. A set takes a backtrack search over those first levels, which is
//! exponential at worst.

use super::{Chain, Permutation, PermutationGroup};
use crate::algebra::Element;
use crate::context::Context;
use crate::error::Result;
use crate::partition::{Partition, UnionFind};

impl PermutationGroup {
    /// The subgroup that fixes each of the points. Panics if there is no such point.
    pub fn stabiliser(&self, points: &[Element], context: &Context) -> Result<Self> {
        let mut group = self.clone();
        for &point in points {
            if !group.moves(point) {
                continue;
            }
            let chain = group.chain(context)?;
            if !chain.levels[0].reaches(point) {
                let chain = chain.starting_at(point, context)?;
                group =
                    self.subgroup(chain.base_from(1), chain.generators_from(1).cloned().collect());
                continue;
            }
            let there = chain.lead(0, point, Permutation::identity(self.degree()), context)?;
            let back = there.inverse();
            let base = chain.base_from(1).into_iter().map(|(x, length)| (there.apply(x), length));
            let conjugate = |g| context.check().map(|()| back.then(g).then(&there));
            let generators = chain.generators_from(1).map(conjugate).collect::<Result<_>>()?;
            group = self.subgroup(base.collect(), generators);
        }
        Ok(group)
    }

    /// The subgroup that maps the set onto itself. Panics if there is no such point.
    pub fn set_stabiliser(&self, set: &[Element], context: &Context) -> Result<Self> {
        let mut inside = vec![false; self.degree()];
        for &x in set {
            inside[usize::from(x)] = true;
        }
        // A set and its complement have one stabiliser, so each orbit gives its smaller side.
        let mut points = Vec::new();
        for orbit in self.orbits().blocks() {
            let (ins, outs): (Vec<Element>, Vec<Element>) =
                orbit.iter().partition(|&&x| inside[usize::from(x)]);
            points.extend(if ins.len() <= outs.len() { ins } else { outs });
        }
        if points.is_empty() {
            return Ok(self.clone());
        }
        let chain = self.chain_from(&points, context)?;
        let mut generators: Vec<_> = chain.generators_from(points.len()).cloned().collect();
        let mut base = chain.base_from(0);
        let mut orbits = UnionFind::new(&Partition::identity(self.degree()));
        let search = SetSearch { chain: &chain, inside: &inside, end: points.len(), context };
        for (depth, &point) in points.iter().enumerate().rev() {
            let candidates = &chain.levels[depth].orbit;
            for &image in candidates {
                if orbits.find(image) != orbits.find(point)
                    && let Some(generator) = search.find(depth, image)?
                {
                    for &x in &points {
                        orbits.union(x, generator.apply(x));
                    }
                    generators.push(generator);
                }
            }
            let root = orbits.find(point);
            base[depth].1 = candidates.iter().filter(|&&x| orbits.find(x) == root).count();
        }
        Ok(self.subgroup(base, generators))
    }

    /// A chain whose base starts with the given distinct points.
    fn chain_from(&self, points: &[Element], context: &Context) -> Result<Chain> {
        let (mut group, mut base, mut generators) = (self.clone(), Vec::new(), Vec::new());
        for &point in points {
            let stabiliser = group.stabiliser(&[point], context)?;
            // Of the larger group it takes only the generators that join the stabiliser's orbits.
            let mut orbits = UnionFind::new(&stabiliser.orbits());
            for g in group.generators() {
                context.check()?;
                if g.images().iter().zip(0..).filter(|&(&y, x)| orbits.union(x, y)).count() > 0 {
                    generators.push(g.clone());
                }
            }
            let orbit =
                (0..self.degree() as Element).filter(|&x| orbits.find(x) == orbits.find(point));
            base.push((point, orbit.count()));
            group = stabiliser;
        }
        base.extend(&group.0.base);
        generators.extend_from_slice(group.generators());
        Chain::from_strong(self.degree(), &base, &generators, context)
    }

    fn subgroup(&self, base: Vec<(Element, usize)>, generators: Vec<Permutation>) -> Self {
        Self::from_strong(self.labels().clone(), base, generators)
    }
}

/// The search for elements that keep the first `end` base points on their side of a set.
struct SetSearch<'a> {
    chain: &'a Chain,
    inside: &'a [bool],
    end: usize,
    context: &'a Context,
}

impl SetSearch<'_> {
    /// One that fixes the base before level `top`, and takes that level's base point to `image`.
    fn find(&self, top: usize, image: Element) -> Result<Option<Permutation>> {
        let side = |x: Element| self.inside[usize::from(x)];
        if side(image) != side(self.chain.levels[top].base()) {
            return Ok(None);
        }
        let identity = Permutation::identity(self.inside.len());
        let mut path = vec![(self.chain.lead(top, image, identity, self.context)?, 0)];
        loop {
            self.context.check()?;
            let depth = top + path.len();
            if depth == self.end {
                return Ok(path.pop().map(|(element, _)| element));
            }
            let Some((element, next)) = path.last_mut() else { return Ok(None) };
            let level = &self.chain.levels[depth];
            let fits = |&x: &Element| side(element.apply(x)) == side(level.base());
            if let Some(skipped) = level.orbit[*next..].iter().position(fits) {
                *next += skipped + 1;
                let point = level.orbit[*next - 1];
                let longer = self.chain.lead(depth, point, element.clone(), self.context)?;
                path.push((longer, 0));
            } else {
                path.pop();
            }
        }
    }
}
