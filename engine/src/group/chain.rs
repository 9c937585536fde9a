//! Stabiliser chains, by the Schreier–Sims algorithm.
//!
//! Level `i` holds the orbit of the `i`th base point under the stabiliser of the earlier ones, as a
//! Schreier tree, so a chain takes memory in proportion to its generators and orbits. Where the
//! order is known, random elements complete a chain much sooner, and reaching the order proves it.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::permutation::{Permutation, orbits};
use crate::algebra::Element;
use crate::context::Context;
use crate::error::Result;
use crate::random::Random;

/// Up to this degree the deterministic algorithm is quick on any group.
const FEW_POINTS: usize = 16;

/// A base and a strong generating set.
#[derive(Clone, Debug)]
pub(super) struct Chain {
    degree: usize,
    /// Each with the index of the first base point that it moves.
    pub(super) generators: Vec<(Permutation, usize)>,
    pub(super) levels: Vec<Level>,
}

#[derive(Clone, Debug)]
pub(super) struct Level {
    /// Starts with the base point.
    pub(super) orbit: Vec<Element>,
    /// For each point of the orbit, its parent and the generator that leads from there.
    tree: FxHashMap<Element, (Element, u32)>,
}

impl Level {
    fn new(base: Element) -> Self {
        Self { orbit: vec![base], tree: [(base, (base, u32::MAX))].into_iter().collect() }
    }

    pub(super) fn base(&self) -> Element {
        self.orbit[0]
    }

    pub(super) fn reaches(&self, point: Element) -> bool {
        self.tree.contains_key(&point)
    }

    fn follow(&mut self, point: Element, generator: &Permutation, index: usize) {
        let image = generator.apply(point);
        if image != point && !self.reaches(image) {
            self.tree.insert(image, (point, index as u32));
            self.orbit.push(image);
        }
    }
}

impl Chain {
    /// The chain of the trivial group, with the given distinct points as its base.
    fn trivial(degree: usize, base: &[Element]) -> Self {
        Self {
            degree,
            generators: Vec::new(),
            levels: base.iter().map(|&x| Level::new(x)).collect(),
        }
    }

    /// The chain of generators that are known to be strong for a base with orbits of known lengths.
    pub(super) fn from_strong(
        degree: usize,
        base: &[(Element, usize)],
        generators: &[Permutation],
        context: &Context,
    ) -> Result<Self> {
        context.reserve::<Element>(generators.len() * degree, "the stabiliser chain")?;
        let points: Vec<_> = base.iter().map(|&(point, _)| point).collect();
        let mut chain = Self::trivial(degree, &points);
        for generator in generators {
            if let Some(depth) = points.iter().position(|&x| generator.apply(x) != x) {
                chain.generators.push((generator.clone(), depth));
            }
        }
        for (depth, &(_, length)) in base.iter().enumerate() {
            chain.close_orbit(depth, 0, length, context)?;
        }
        Ok(chain)
    }

    /// The chain of the group that the permutations generate.
    pub(super) fn generated(
        degree: usize,
        generators: &[Permutation],
        context: &Context,
    ) -> Result<Self> {
        let mut chain = Self::trivial(degree, &[]);
        for generator in generators {
            chain.absorb(generator.inverse(), 0, context)?;
        }
        if degree > FEW_POINTS && chain.fill_at_random(generators, context)? {
            return Ok(chain);
        }
        // Trees only grow, so a Schreier generator that has sifted once need not be tried again:
        // `tried[depth][i]` counts the generators that are done with the `i`th point of the orbit.
        let mut tried: Vec<Vec<usize>> = Vec::new();
        let mut unverified = chain.levels.len();
        'levels: while let Some(depth) = unverified.checked_sub(1) {
            tried.resize(chain.levels.len(), Vec::new());
            tried[depth].resize(chain.levels[depth].orbit.len(), 0);
            for (position, next) in tried[depth].iter_mut().enumerate() {
                while *next < chain.generators.len() {
                    *next += 1;
                    if let Some(deeper) = chain.try_schreier(depth, position, *next - 1, context)? {
                        unverified = deeper + 1;
                        continue 'levels;
                    }
                }
            }
            unverified = depth;
        }
        Ok(chain)
    }

    /// Absorbs random products until many in a row are known. Returns whether that has proved the
    /// chain complete, by reaching the order of all the permutations of the orbits, or of all the
    /// even ones if the generators are even. Such giants are the slowest to verify otherwise.
    fn fill_at_random(&mut self, generators: &[Permutation], context: &Context) -> Result<bool> {
        let count = if generators.len() < 2 { return Ok(false) } else { generators.len().max(8) };
        let mut pool: Vec<_> = generators.iter().cycle().take(count).cloned().collect();
        let (mut rng, mut known) = (Random::with_seed(0), 0);
        for round in 0.. {
            let (one, offset) =
                (rng.u32(..count as u32) as usize, rng.u32(1..count as u32) as usize);
            pool[one] = pool[one].then(&pool[(one + offset) % count]);
            if round >= 100 {
                known = self.absorb(pool[one].clone(), 0, context)?.map_or(known + 1, |_| 0);
                if known == 20 {
                    break;
                }
            }
        }
        let mut most = BigUint::from(1u8);
        for orbit in orbits(self.degree, generators).blocks() {
            context.check()?;
            most *= (1..=orbit.len()).product::<BigUint>();
        }
        let is_even =
            |g: &Permutation| g.cycles().iter().filter(|c| c.len() % 2 == 0).count() % 2 == 0;
        Ok(self.order() << usize::from(generators.iter().all(is_even)) == most)
    }

    /// Absorbs the Schreier generator of a point of an orbit and a generator.
    fn try_schreier(
        &mut self,
        depth: usize,
        position: usize,
        index: usize,
        context: &Context,
    ) -> Result<Option<usize>> {
        let (level, (generator, moves)) = (&self.levels[depth], &self.generators[index]);
        let point = level.orbit[position];
        if *moves < depth || level.tree[&generator.apply(point)] == (point, index as u32) {
            return Ok(None);
        }
        let product = self.lead(depth, point, generator.clone(), context)?;
        self.absorb(product.inverse(), depth, context)
    }

    /// A chain of the same group whose base starts with the point.
    ///
    /// If the point lies in the orbit of some level, conjugation makes it that level's base. The
    /// generators then mostly stay strong when it moves to the front. Random elements supply the rest.
    pub(super) fn starting_at(&self, point: Element, context: &Context) -> Result<Self> {
        let identity = Permutation::identity(self.degree);
        let there = match self.levels.iter().position(|level| level.reaches(point)) {
            Some(depth) => self.lead(depth, point, identity, context)?,
            None => identity,
        };
        let back = there.inverse();
        let conjugate = |g| context.check().map(|()| back.then(g).then(&there));
        let generators = self.generators_from(0).map(conjugate).collect::<Result<Vec<_>>>()?;
        // The old lengths of the orbits are bounds on the new ones.
        let base = self.base_from(0).into_iter().map(|(x, length)| (there.apply(x), length));
        let base = [(point, self.degree)].into_iter().chain(base.filter(|&(x, _)| x != point));
        let mut chain =
            Self::from_strong(self.degree, &Vec::from_iter(base), &generators, context)?;
        let (order, mut rng) = (self.order(), Random::with_seed(0));
        while chain.order() < order {
            chain.absorb(self.random(&mut rng, context)?, 0, context)?;
        }
        Ok(chain)
    }

    /// A uniformly random element.
    pub(super) fn random(&self, rng: &mut Random, context: &Context) -> Result<Permutation> {
        let mut element = Permutation::identity(self.degree);
        for (depth, level) in self.levels.iter().enumerate() {
            let point = level.orbit[rng.u32(..level.orbit.len() as u32) as usize];
            element = self.lead(depth, point, element, context)?;
        }
        Ok(element)
    }

    pub(super) fn order(&self) -> BigUint {
        self.levels.iter().map(|level| level.orbit.len()).product()
    }

    /// The base from `depth` on, with the lengths of its orbits.
    pub(super) fn base_from(&self, depth: usize) -> Vec<(Element, usize)> {
        self.levels[depth..].iter().map(|level| (level.base(), level.orbit.len())).collect()
    }

    /// The generators of the stabiliser of the first `depth` base points.
    pub(super) fn generators_from(&self, depth: usize) -> impl Iterator<Item = &Permutation> {
        self.generators.iter().filter(move |(_, moves)| *moves >= depth).map(|(g, _)| g)
    }

    /// The coset representative that takes a level's base to `point`, followed by `rest`.
    pub(super) fn lead(
        &self,
        depth: usize,
        mut point: Element,
        mut rest: Permutation,
        context: &Context,
    ) -> Result<Permutation> {
        let level = &self.levels[depth];
        while point != level.base() {
            context.check()?;
            let (parent, index) = level.tree[&point];
            rest = self.generators[index as usize].0.then(&rest);
            point = parent;
        }
        Ok(rest)
    }

    /// Divides coset representatives out of `element`, from level `from` on. Returns the residue
    /// and the level at which it stuck; the residue is the identity just for a member.
    pub(super) fn sift(
        &self,
        mut element: Permutation,
        from: usize,
        context: &Context,
    ) -> Result<(Permutation, usize)> {
        context.check()?;
        for (depth, level) in self.levels.iter().enumerate().skip(from) {
            let base = level.base();
            if element.apply(base) == base {
                continue;
            }
            let preimage = element.images().iter().position(|&y| y == base);
            match preimage.map(|x| x as Element).filter(|&x| level.reaches(x)) {
                Some(point) => element = self.lead(depth, point, element, context)?,
                None => return Ok((element, depth)),
            }
        }
        Ok((element, self.levels.len()))
    }

    /// Makes the residue of `element` a generator, unless it is trivial, and returns its level.
    fn absorb(
        &mut self,
        element: Permutation,
        from: usize,
        context: &Context,
    ) -> Result<Option<usize>> {
        let (residue, stuck) = self.sift(element, from, context)?;
        let Some(moved) = residue.first_moved() else { return Ok(None) };
        if stuck == self.levels.len() {
            self.levels.push(Level::new(moved));
        }
        let index = self.generators.len();
        self.generators.push((residue, stuck));
        for depth in 0..=stuck {
            let level = &mut self.levels[depth];
            let known = level.orbit.len();
            for position in 0..known {
                level.follow(level.orbit[position], &self.generators[index].0, index);
            }
            self.close_orbit(depth, known, self.degree - depth, context)?;
        }
        Ok(Some(stuck))
    }

    /// Extends an orbit breadth first from position `next`, until it is closed or has `most` points.
    fn close_orbit(
        &mut self,
        depth: usize,
        mut next: usize,
        most: usize,
        context: &Context,
    ) -> Result<()> {
        let level = &mut self.levels[depth];
        while next < level.orbit.len() && level.orbit.len() < most {
            context.check()?;
            for (index, (generator, moves)) in self.generators.iter().enumerate() {
                if *moves >= depth {
                    level.follow(level.orbit[next], generator, index);
                }
            }
            next += 1;
        }
        Ok(())
    }
}
