//! The orbits of the translations that are permutations, with a shallow Schreier tree for each.
//!
//! Such a translation has its inverse among its powers, so it keeps `Cg(a, b)`. Any pair can thus
//! be traded, in a few steps, for one whose first element is the leader of an orbit.

use super::translation::{Pair, Translations};
use crate::algebra::Element;
use crate::context::Context;
use crate::error::Result;
use crate::partition::{Partition, UnionFind};
use crate::random::Random;

/// Paths of this length become generators, which shortens the others.
const DEEP: u32 = 6;

/// The most generators that are added in that way.
const SHORTCUTS: usize = 16;

/// The algebra is at least this large, and its orbits on average this long, if pairs are shuffled.
const SHUFFLED: (usize, usize) = (32, 4);

pub(super) struct Orbits {
    partition: Partition,
    /// At each leader, the size of its orbit.
    sizes: Vec<usize>,
    maps: Vec<Box<[Element]>>,
    /// For each element but a leader, the map that takes it one step closer.
    steps: Vec<usize>,
    /// Random products of the maps; a power of two of them, or none.
    shuffles: Vec<Box<[Element]>>,
}

impl Orbits {
    pub(super) fn of(translations: &Translations, context: &Context) -> Result<Self> {
        let size = translations.size;
        let mut forest = UnionFind::new(&Partition::identity(size));
        let (mut maps, mut count) = (Vec::new(), size);
        let (mut seen, mut stamp) = (vec![0usize; size], 0);
        for family in &translations.families {
            for images in (0..family.len()).map(|index| family.images(index)) {
                context.check()?;
                stamp += 1;
                let is_new = |y| std::mem::replace(&mut seen[usize::from(y)], stamp) != stamp;
                if count == 1 || !images.clone().all(is_new) {
                    continue;
                }
                let edges = images.clone().zip(0..=Element::MAX);
                let merges = edges.filter(|&(y, x)| forest.union(x, y)).count();
                if merges > 0 {
                    count -= merges;
                    add_with_inverse(&mut maps, images.collect());
                }
            }
        }
        let (partition, mut sizes) = (forest.into_partition(), vec![0; size]);
        partition.representatives().iter().for_each(|&leader| sizes[usize::from(leader)] += 1);
        let mut orbits =
            Self { partition, sizes, maps, steps: vec![0; size], shuffles: Vec::new() };
        let most_maps = orbits.maps.len() + 2 * SHORTCUTS;
        while let Some(deep) = orbits.grow_trees(context)?
            && orbits.maps.len() < most_maps
        {
            let path = (0..size).map(|y| orbits.lead((deep, y as Element)).1).collect();
            add_with_inverse(&mut orbits.maps, path);
        }
        if size >= SHUFFLED.0 && size >= SHUFFLED.1 * count {
            orbits.add_shuffles((size / count).next_power_of_two().min(8), context)?;
        }
        Ok(orbits)
    }

    fn add_shuffles(&mut self, count: usize, context: &Context) -> Result<()> {
        let mut shuffle: Box<[Element]> = (0..self.sizes.len() as Element).collect();
        let mut rng = Random::with_seed(0);
        for _ in 0..count {
            context.check()?;
            self.shuffles.push(shuffle.clone());
            for _ in 0..rng.usize(8..16) {
                let map = &self.maps[rng.usize(..self.maps.len())];
                shuffle.iter_mut().for_each(|x| *x = map[usize::from(*x)]);
            }
        }
        Ok(())
    }

    /// The logarithm of the number of ways to shuffle a pair; 0 if the orbits are too short for any.
    #[inline]
    pub(super) fn log_shuffles(&self) -> u32 {
        self.shuffles.len().max(1).ilog2()
    }

    /// A pair with the same congruence, somewhere else in the orbit of the pair.
    #[inline]
    pub(super) fn shuffle(&self, way: usize, (a, b): Pair) -> Pair {
        (self.shuffles[way][usize::from(a)], self.shuffles[way][usize::from(b)])
    }

    /// Searches breadth-first from the leaders. Returns a deep element, if there is one.
    fn grow_trees(&mut self, context: &Context) -> Result<Option<Element>> {
        let mut queue: Vec<(Element, u32)> = self.leaders().map(|leader| (leader, 0)).collect();
        let mut is_reached: Vec<bool> = self.sizes.iter().map(|&size| size > 0).collect();
        let mut next = 0;
        while let Some(&(x, depth)) = queue.get(next) {
            context.check()?;
            next += 1;
            for (index, y) in self.maps.iter().map(|map| map[usize::from(x)]).enumerate() {
                if !std::mem::replace(&mut is_reached[usize::from(y)], true) {
                    self.steps[usize::from(y)] = index ^ 1;
                    queue.push((y, depth + 1));
                }
            }
        }
        Ok(queue.iter().find(|&&(_, depth)| depth == DEEP).map(|&(x, _)| x))
    }

    /// The least element of each orbit.
    pub(super) fn leaders(&self) -> impl Iterator<Item = Element> + Clone {
        (0..self.sizes.len()).filter(|&x| self.sizes[x] > 0).map(|x| x as Element)
    }

    #[inline]
    pub(super) fn leader(&self, x: Element) -> Element {
        self.partition.representatives()[usize::from(x)]
    }

    /// The size of the orbit that `x` leads, or 0 if it is no leader.
    #[inline]
    pub(super) fn size(&self, x: Element) -> usize {
        self.sizes[usize::from(x)]
    }

    /// A pair with the same congruence whose first element is a leader.
    #[inline]
    pub(super) fn lead(&self, (mut a, mut b): Pair) -> Pair {
        let leader = self.leader(a);
        while a != leader {
            let map = &self.maps[self.steps[usize::from(a)]];
            (a, b) = (map[usize::from(a)], map[usize::from(b)]);
        }
        (a, b)
    }
}

/// Keeps the inverse of the map at `index` at `index ^ 1`.
fn add_with_inverse(maps: &mut Vec<Box<[Element]>>, map: Box<[Element]>) {
    let mut inverse = map.clone();
    map.iter().zip(0..=Element::MAX).for_each(|(&y, x)| inverse[usize::from(y)] = x);
    maps.extend([map, inverse]);
}
