//! Partially ordered sets, and the lattices that they give.
//!
//! A poset holds the elements above and below each as sets of bits, and its covers. Making one costs
//! about `n / 64` words for each pair that is given.

mod recognition;
mod sets;
#[cfg(test)]
mod tests;
mod width;

use std::sync::Arc;

use itertools::Itertools;
pub use sets::SetLattice;

use crate::algebra::{Algebra, Element, Labels};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::lattice::bits::{self, Sets};
use crate::lattice::{Lattice, linear_extension};
use crate::relation::{Relation, Structure};

/// A finite poset on labelled elements. Cloning is cheap. Methods panic if they are given a number
/// that is no element.
///
/// ```
/// use congrua_engine::{Context, Labels, order::Poset};
///
/// let context = Context::new();
/// let zigzag = Poset::new(Labels::new(["a", "b", "c", "d"])?, &[(0, 2), (1, 2), (1, 3)], &context)?;
/// assert_eq!((zigzag.width(&context)?, zigzag.join(&[0, 1])), (2, Some(2)));
/// assert_eq!(zigzag.down_sets(&context)?.lattice().size(), 8);
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Poset {
    labels: Labels,
    up: Arc<Side>,
    down: Arc<Side>,
}

/// The order in one direction. The comments speak of the upward one.
#[derive(Debug)]
struct Side {
    /// For each element, itself and all that lie above it.
    reach: Sets,
    /// The elements directly above each, ascending.
    covers: Vec<Vec<Element>>,
    /// The steps of a longest chain that leads up from each.
    depths: Vec<usize>,
}

impl Side {
    /// `beyond` generates the order, and `sorted` has each element after all those beyond it.
    fn new(beyond: &[Vec<Element>], sorted: &[Element], context: &Context) -> Result<Self> {
        let size = beyond.len();
        context.reserve::<usize>(size * bits::width(size), "the order")?;
        let (mut reach, mut covers) = (Sets::empty(size, size), vec![Vec::new(); size]);
        let mut depths = vec![0; size];
        for x in sorted.iter().map(|&x| usize::from(x)) {
            context.check()?;
            bits::insert(&mut reach[x], x);
            // A cover has a greater depth than whatever lies above it, and so comes first.
            for &y in
                beyond[x].iter().sorted_by_key(|&&y| std::cmp::Reverse(depths[usize::from(y)]))
            {
                if !bits::contains(&reach[x], y.into()) {
                    reach.absorb(x, y.into());
                    covers[x].push(y);
                    depths[x] = depths[x].max(depths[usize::from(y)] + 1);
                }
            }
            covers[x].sort_unstable();
        }
        Ok(Self { reach, covers, depths })
    }

    /// The elements that lie above all of some.
    fn bounds(&self, elements: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut bounds = vec![0; self.reach.width()];
        (0..self.reach.len()).for_each(|x| bits::insert(&mut bounds, x));
        for x in elements {
            bounds.iter_mut().zip(&self.reach[x]).for_each(|(word, above)| *word &= above);
        }
        bounds
    }

    fn least_bound(&self, elements: &[Element]) -> Option<Element> {
        let bounds = self.bounds(elements.iter().map(|&x| x.into()));
        let lowest = bits::ones(&bounds).max_by_key(|&x| self.depths[x])?;
        bits::is_subset(&bounds, &self.reach[lowest]).then_some(lowest as Element)
    }
}

impl Poset {
    /// The order that the pairs `(lower, upper)` generate. The error names a cycle.
    pub fn new(labels: Labels, pairs: &[(Element, Element)], context: &Context) -> Result<Self> {
        context.reserve::<[Element; 2]>(pairs.len(), "the order")?;
        let (mut above, mut below) =
            (vec![Vec::new(); labels.len()], vec![Vec::new(); labels.len()]);
        for &(lower, upper) in pairs {
            above[usize::from(lower)].push(upper);
        }
        let mut sorted = linear_extension(&above, &labels, context)?;
        sorted.reverse();
        let up = Side::new(&above, &sorted, context)?;
        for (covers, lower) in up.covers.iter().zip(0..=Element::MAX) {
            covers.iter().for_each(|&upper| below[usize::from(upper)].push(lower));
        }
        sorted.reverse();
        Ok(Self { labels, up: up.into(), down: Side::new(&below, &sorted, context)?.into() })
    }

    /// The structure whose one relation is `<=`.
    pub fn to_structure(&self, context: &Context) -> Result<Structure> {
        let order = Relation::from_fn("<=", 2, self.size(), context, |xs| self.leq(xs[0], xs[1]))?;
        Structure::of_relation(self.labels.clone(), order)
    }

    /// The same order as a lattice, with the element at each node. The error names two elements that
    /// have no join or no meet.
    pub fn to_lattice(&self, context: &Context) -> Result<(Lattice, Vec<Element>)> {
        Lattice::from_order(&self.labels, &self.covers().collect_vec(), context)
    }

    /// The same as an algebra with the meet `^` and the join `v`.
    pub fn to_algebra(&self, context: &Context) -> Result<Algebra> {
        let (lattice, elements) = self.to_lattice(context)?;
        let nodes =
            self.elements().sorted_by_key(|&node| elements[usize::from(node)]).collect_vec();
        let by_node = lattice.to_algebra(Labels::numbered(0, self.size())?, context)?;
        by_node.induced(self.labels.clone(), &nodes, &elements, context)
    }

    /// The labels of the elements.
    pub fn labels(&self) -> &Labels {
        &self.labels
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        self.labels.len()
    }

    /// The elements, `0..size`.
    pub fn elements(&self) -> std::ops::Range<Element> {
        0..self.size() as Element
    }

    /// Whether `x` is below or equal to `y`.
    pub fn leq(&self, x: Element, y: Element) -> bool {
        bits::contains(&self.up.reach[x.into()], y.into())
    }

    /// The elements directly above `x`, ascending.
    pub fn upper_covers(&self, x: Element) -> &[Element] {
        &self.up.covers[usize::from(x)]
    }

    /// The elements directly below `x`, ascending.
    pub fn lower_covers(&self, x: Element) -> &[Element] {
        &self.down.covers[usize::from(x)]
    }

    /// The covering pairs `(lower, upper)`, ascending.
    pub fn covers(&self) -> impl Iterator<Item = (Element, Element)> + '_ {
        self.elements().flat_map(|x| self.upper_covers(x).iter().map(move |&y| (x, y)))
    }

    /// The number of steps in a longest chain that ends at `x`.
    pub fn rank(&self, x: Element) -> usize {
        self.down.depths[usize::from(x)]
    }

    /// The least upper bound of some elements, if there is one. That of none is the bottom.
    pub fn join(&self, elements: &[Element]) -> Option<Element> {
        self.up.least_bound(elements)
    }

    /// The greatest lower bound of some elements, if there is one. That of none is the top.
    pub fn meet(&self, elements: &[Element]) -> Option<Element> {
        self.down.least_bound(elements)
    }

    /// The reversed order.
    pub fn dual(&self) -> Self {
        Self { labels: self.labels.clone(), up: self.down.clone(), down: self.up.clone() }
    }

    /// The ordinal sum, in which each summand lies below all later ones. It is labelled as
    /// [`Structure::sum`] does it.
    pub fn ordinal_sum(summands: &[Self], context: &Context) -> Result<Self> {
        if summands.is_empty() {
            return Err(Error::invalid("a sum needs a summand"));
        }
        let labels = Labels::side_by_side(&summands.iter().map(Self::labels).collect_vec())?;
        let (mut pairs, mut tops, mut start) = (Vec::new(), Vec::new(), 0);
        for summand in summands {
            let ends = |side: &Side| {
                side.covers
                    .iter()
                    .positions(Vec::is_empty)
                    .map(|x| start + x as Element)
                    .collect_vec()
            };
            let bottoms = ends(&summand.down);
            context.reserve::<[Element; 4]>(tops.len() * bottoms.len(), "the order")?;
            pairs.extend(
                std::mem::replace(&mut tops, ends(&summand.up))
                    .into_iter()
                    .cartesian_product(bottoms),
            );
            pairs.extend(summand.covers().map(|(x, y)| (start + x, start + y)));
            start += summand.size() as Element;
        }
        Self::new(labels, &pairs, context)
    }
}
