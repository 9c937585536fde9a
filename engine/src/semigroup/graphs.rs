//! The two Cayley graphs of a semigroup, which stand in for its table: `8 k` bytes for each element,
//! with `k` generators. Any product is a walk along the word of one factor.

use crate::algebra::{Element, Operation};
use crate::context::Context;
use crate::error::Result;

/// In place of an element or a generator.
pub(super) const NONE: u32 = u32::MAX;

/// The side on which a semigroup acts on itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// `x` goes to `s x`.
    Left,
    /// `x` goes to `x s`.
    Right,
}

pub(super) struct Graphs {
    pub(super) size: usize,
    pub(super) generators: Vec<u32>,
    /// The element of the empty word, if the generators are those of a monoid.
    pub(super) identity: Option<u32>,
    /// For each element in turn, its product with each generator.
    pub(super) left: Vec<u32>,
    pub(super) right: Vec<u32>,
}

impl Graphs {
    /// The graphs of a table, for elements that generate it as a semigroup.
    pub(super) fn of_table(
        product: &Operation,
        generators: &[Element],
        context: &Context,
    ) -> Result<Self> {
        let size = product.size();
        context.reserve::<[u32; 2]>(size * generators.len(), "the Cayley graphs")?;
        let (mut left, mut right) = (Vec::new(), Vec::new());
        for x in 0..size as Element {
            context.check()?;
            left.extend(generators.iter().map(|&g| u32::from(product.times(g, x))));
            right.extend(generators.iter().map(|&g| u32::from(product.times(x, g))));
        }
        let generators = generators.iter().map(|&g| g.into()).collect();
        Ok(Self { size, generators, identity: None, left, right })
    }

    /// The graphs of a monoid whose identity is 0. Unless `is_monoid`, that is only adjoined, and
    /// is taken away.
    pub(super) fn rooted(size: usize, mut graphs: [Vec<u32>; 2], is_monoid: bool) -> Self {
        let count = graphs[0].len() / size;
        let mut generators = graphs[0][..count].to_vec();
        if !is_monoid {
            generators.iter_mut().for_each(|g| *g -= 1);
            for graph in &mut graphs {
                graph.drain(..count);
                graph.iter_mut().for_each(|x| *x -= 1);
            }
        }
        let ([left, right], size) = (graphs, size - usize::from(!is_monoid));
        Self { size, generators, identity: is_monoid.then_some(0), left, right }
    }

    /// The products of an element with the generators.
    #[inline]
    pub(super) fn edges(&self, side: Side, x: u32) -> &[u32] {
        let count = self.generators.len();
        let graph = if side == Side::Left { &self.left } else { &self.right };
        &graph[x as usize * count..][..count]
    }

    /// Elements that generate it as a semigroup.
    pub(super) fn seeds(&self) -> impl Iterator<Item = u32> + Clone + '_ {
        self.generators.iter().copied().chain(self.identity)
    }

    /// The image under a homomorphism, whose elements are those of `preimages` in turn.
    pub(super) fn image(&self, map: &[u32], preimages: &[u32], context: &Context) -> Result<Self> {
        let size = preimages.len();
        context.reserve::<[u32; 2]>(size * self.generators.len(), "the Cayley graphs")?;
        let (mut left, mut right) = (Vec::new(), Vec::new());
        let image = |&x: &u32| map[x as usize];
        for &x in preimages {
            context.check()?;
            left.extend(self.edges(Side::Left, x).iter().map(image));
            right.extend(self.edges(Side::Right, x).iter().map(image));
        }
        let generators = self.generators.iter().map(image).collect();
        Ok(Self { size, generators, identity: self.identity.as_ref().map(image), left, right })
    }

    /// The same graphs with the elements numbered anew: `order[x]` becomes `x`.
    pub(super) fn in_order(&self, order: &[u32], context: &Context) -> Result<Self> {
        let mut numbers = vec![0; self.size];
        order.iter().zip(0..).for_each(|(&x, number)| numbers[x as usize] = number);
        self.image(&numbers, order, context)
    }

    /// Which elements are reached from `starts` by multiplying on the given sides.
    pub(super) fn reach(
        &self,
        starts: &[u32],
        sides: &[Side],
        context: &Context,
    ) -> Result<Vec<bool>> {
        let (mut is_reached, mut waiting) = (vec![false; self.size], starts.to_vec());
        starts.iter().for_each(|&x| is_reached[x as usize] = true);
        while let Some(x) = waiting.pop() {
            context.check()?;
            for &side in sides {
                let is_new = |&&y: &&u32| !std::mem::replace(&mut is_reached[y as usize], true);
                waiting.extend(self.edges(side, x).iter().filter(is_new));
            }
        }
        Ok(is_reached)
    }
}

/// The least word of each element, by length and then by the order of the generators.
pub(super) struct Words {
    /// The first letter, and the element that the others give, if there are such.
    links: Vec<[u32; 2]>,
    /// The elements in the order of their words.
    pub(super) order: Vec<u32>,
}

impl Words {
    pub(super) fn new(graphs: &Graphs, context: &Context) -> Result<Self> {
        context.reserve::<[u32; 3]>(graphs.size, "the words of the elements")?;
        let (mut links, mut order) =
            (vec![[NONE; 2]; graphs.size], Vec::with_capacity(graphs.size));
        order.extend(graphs.identity);
        let mut add = |x: u32, link: [u32; 2], order: &mut Vec<u32>| {
            if links[x as usize][0] == NONE && Some(x) != graphs.identity {
                links[x as usize] = link;
                order.push(x);
            }
        };
        let mut start = order.len();
        for (&g, letter) in graphs.generators.iter().zip(0..) {
            add(g, [letter, NONE], &mut order);
        }
        while start < order.len() {
            let level = std::mem::replace(&mut start, order.len())..order.len();
            for (letter, position) in itertools::iproduct!(0..graphs.generators.len(), level) {
                context.check()?;
                let rest = order[position];
                add(graphs.edges(Side::Left, rest)[letter], [letter as u32, rest], &mut order);
            }
        }
        Ok(Self { links, order })
    }

    /// The generators whose product is `x`, by their numbers.
    #[inline]
    pub(super) fn letters(&self, x: u32) -> impl Iterator<Item = usize> + '_ {
        let link = |x: u32| self.links.get(x as usize).filter(|link| link[0] != NONE);
        std::iter::successors(link(x), move |last| link(last[1])).map(|link| link[0] as usize)
    }
}
