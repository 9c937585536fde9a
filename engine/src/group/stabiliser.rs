//! Stabilisers of points and of sets.
//!
//! Points are brought to the head of the base, by conjugation where that is enough, and the rest of
//! the chain is their stabiliser. A set takes a backtrack search over those first levels, which is
//! exponential at worst.

use itertools::Itertools;

use super::{Chain, Permutation, PermutationGroup};
use crate::algebra::Element;
use crate::context::Context;
use crate::error::Result;
use crate::partition::{Partition, UnionFind};

impl PermutationGroup {
    /// The subgroup that fixes each of the points. Panics if there is no such point.
    pub fn stabiliser(&self, points: &[Element], context: &Context) -> Result<Self> {
        let mut group = self.clone();
        for (index, &point) in points.iter().enumerate() {
            if !group.moves(point) {
                continue;
            }
            let chain = group.chain(context)?;
            if !chain.levels[0].reaches(point) {
                let rest: Vec<_> = points[index..].iter().copied().unique().collect();
                let chain = chain.rebased(&rest, context)?;
                let generators = chain.generators_from(rest.len()).cloned().collect();
                return Ok(self.subgroup(chain.base_from(rest.len()), generators));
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
        let chain = self.chain(context)?.rebased(&points, context)?;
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
