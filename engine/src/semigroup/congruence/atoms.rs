//! The congruences just above a given one, `theta`, without looking at all pairs of elements.
//!
//! Each is generated over `theta` by any one of its new pairs, so few pairs need trying. The
//! elements are numbered with the lowest D-class first, and a pair has a [`Key`]: its higher D-class
//! `J`, and then how the two lie there. Take the new pair of least key in a congruence. By Green's
//! lemmas a translation moves it, with the same key, to one of these *candidates*, where `a` is a
//! fixed element of `J`:
//!
//! 1. `a` and an element of an earlier D-class;
//! 2. `a` and an element of its H-class, up to conjugacy and coprime powers if that is a group;
//! 3. two elements of the first column, of which one is the first in its cell;
//! 4. the same in the first row;
//! 5. `a` and any element of `J`. A regular class needs none of these: by Rees's theorem, its
//!    congruences are told apart by the pairs of the kinds 2 to 4.
//!
//! A candidate is dropped as soon as it leads to a pair of smaller key, which nearly all do within a
//! few steps. The minimal ones among the rest are the covers of `theta`.

use std::ops::Range;

use itertools::{Itertools, iproduct};
use num_integer::Integer;

use super::BOTH;
use super::forest::Forest;
use crate::context::Context;
use crate::error::Result;
use crate::semigroup::enumerated::Semigroup;
use crate::semigroup::graphs::{Graphs, NONE};

pub(super) type Pair = [u32; 2];

/// How a pair lies with respect to a D-class. Rows and columns are given with the lesser first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    BothEarlier,
    OneEarlier,
    SameCell,
    SameColumn(u32, u32),
    SameRow(u32, u32),
    Apart,
}

/// A D-class, whose elements are consecutive numbers, cell by cell.
struct Class {
    elements: Range<u32>,
    columns: u32,
    /// The size of each cell.
    order: u32,
    is_regular: bool,
    /// An idempotent, if it has one.
    anchor: u32,
    /// The elements of the anchor's cell that are tried with it.
    partners: Vec<u32>,
}

impl Class {
    /// The key of a pair that has no element in a later class.
    #[inline]
    fn key(&self, [x, y]: Pair) -> Key {
        let start = self.elements.start;
        match (x.min(y).checked_sub(start), x.max(y).checked_sub(start)) {
            (_, None) => Key::BothEarlier,
            (None, _) => Key::OneEarlier,
            (Some(x), Some(y)) => {
                let [(i, k), (j, l)] = [x, y].map(|x| (x / self.order).div_rem(&self.columns));
                match (i == j, k == l) {
                    (true, true) => Key::SameCell,
                    (false, true) => Key::SameColumn(i, j),
                    (true, false) => Key::SameRow(k, l),
                    (false, false) => Key::Apart,
                }
            }
        }
    }

    /// The pairs of the first element of a cell and any in a later one, among `count` cells that
    /// are `step` apart.
    fn line(&self, count: u32, step: u32) -> impl Iterator<Item = Pair> {
        let first = move |cell: u32| self.elements.start + cell * step * self.order;
        let cells = (0..count).flat_map(move |i| (i + 1..count).map(move |j| (first(i), first(j))));
        cells.flat_map(|(x, y)| (y..y + self.order).map(move |y| [x, y]))
    }

    fn candidates<'a>(&'a self, earlier: &'a [u32]) -> impl Iterator<Item = Pair> {
        let rows = self.elements.len() as u32 / self.order / self.columns;
        let others = self.elements.clone().take(if self.is_regular { 0 } else { usize::MAX });
        let with_anchor = |&y: &u32| [self.anchor, y];
        (earlier.iter().chain(&self.partners).map(with_anchor))
            .chain(self.line(rows, self.columns))
            .chain(self.line(self.columns, 1))
            .chain(others.map(|y| [self.anchor, y]).filter(|&pair| self.key(pair) == Key::Apart))
    }
}

/// A semigroup with its elements numbered by their D-classes, from the bottom up.
pub(super) struct Layout {
    pub(super) graphs: Graphs,
    /// The number that each element has in the semigroup.
    pub(super) order: Vec<u32>,
    classes: Vec<Class>,
}

impl Layout {
    pub(super) fn new(semigroup: &Semigroup, context: &Context) -> Result<Self> {
        let (green, idempotents) =
            (semigroup.green(context)?, semigroup.idempotent_cells(context)?);
        let (mut order, mut classes) = (Vec::with_capacity(semigroup.size()), Vec::new());
        for class in green.d_classes().iter().rev() {
            context.check()?;
            let start = order.len() as u32;
            order.extend(green.members(class));
            let group = idempotents[class.cells()].iter().find_position(|&&e| e != NONE);
            let cell = group.map_or(0, |group| group.0);
            let members = &green.members(class)[cell * class.order..][..class.order];
            let (anchor, partners) = match group {
                Some((_, &e)) => {
                    (place(members, e), normal_generators(semigroup, members, e, context)?)
                }
                None => (0, (1..class.order).collect()),
            };
            let number = |place: usize| start + (cell * class.order + place) as u32;
            classes.push(Class {
                elements: start..order.len() as u32,
                columns: class.columns as u32,
                order: class.order as u32,
                is_regular: group.is_some(),
                anchor: number(anchor),
                partners: partners.into_iter().map(number).collect(),
            });
        }
        Ok(Self { graphs: semigroup.0.graphs.in_order(&order, context)?, order, classes })
    }

    /// Calls `visit` for each cover of the congruence in the forest, with a pair that generates it
    /// from there, and while the forest holds it.
    pub(super) fn covers(
        &self,
        forest: &mut Forest,
        context: &Context,
        mut visit: impl FnMut(Pair, &mut Forest),
    ) -> Result<()> {
        let theta = forest.mark();
        let (mut earlier, mut survivors) = (Vec::new(), Vec::new());
        for class in &self.classes {
            // A class that is merged into earlier ones is no class of the quotient.
            if forest.find(class.anchor) < class.elements.start {
                continue;
            }
            for pair in class.candidates(&earlier) {
                context.spend(1)?;
                if forest.relates(pair) {
                    continue;
                }
                let key = class.key(pair);
                let allows = |pairs: [Pair; 2]| pairs.iter().all(|&pair| class.key(pair) >= key);
                if forest.close(&self.graphs, &BOTH, pair, allows, context)? {
                    survivors.push((forest.merges().len(), pair));
                }
                forest.undo(theta);
            }
            earlier.extend(class.elements.clone().filter(|&x| forest.is_root(x)));
        }
        survivors.sort_unstable();
        let mut covers = Vec::new();
        for (_, pair) in survivors {
            forest.close(&self.graphs, &BOTH, pair, |_| true, context)?;
            if !covers.iter().any(|&cover| forest.relates(cover)) {
                covers.push(pair);
                visit(pair, forest);
            }
            forest.undo(theta);
        }
        Ok(())
    }
}

fn place(members: &[u32], x: u32) -> usize {
    members.binary_search(&x).expect("a group is closed")
}

/// One element, by its place, for each class of conjugate cyclic subgroups of a group but the trivial
/// one. `members` are ascending, and `e` is their identity.
fn normal_generators(
    semigroup: &Semigroup,
    members: &[u32],
    e: u32,
    context: &Context,
) -> Result<Vec<usize>> {
    let mut times = semigroup.multiplier(context)?;
    let mut powers = semigroup.multiplier(context)?;
    // The powers of `x` from the first, without the identity.
    let mut powers = |x: u32| -> Result<Vec<u32>> {
        let all = std::iter::successors(Some(x), |&y| Some(powers(y, x)));
        all.take_while(|&y| y != e).map(|y| context.check().map(|()| y)).collect()
    };
    // Generators of the group, each with its inverse.
    let mut generators = Vec::new();
    let (mut is_reached, mut reached) = (vec![false; members.len()], vec![e]);
    is_reached[place(members, e)] = true;
    while let Some(missing) = is_reached.iter().position(|&is_reached| !is_reached) {
        generators.extend(powers(members[missing])?.last().map(|&last| (members[missing], last)));
        let mut start = 0;
        while start < reached.len() {
            let level = std::mem::replace(&mut start, reached.len())..reached.len();
            for (x, &(g, _)) in iproduct!(level, &generators) {
                context.check()?;
                let y = times(reached[x], g);
                reached.extend(
                    (!std::mem::replace(&mut is_reached[place(members, y)], true)).then_some(y),
                );
            }
        }
    }
    let (mut is_covered, mut chosen) = (vec![false; members.len()], Vec::new());
    for (number, &h) in members.iter().enumerate() {
        if h == e || is_covered[number] {
            continue;
        }
        chosen.push(number);
        let cycle = powers(h)?;
        let is_coprime = |&(_, exponent): &(&u32, usize)| exponent.gcd(&(cycle.len() + 1)) == 1;
        let mut waiting =
            cycle.iter().zip(1..).filter(is_coprime).map(|power| *power.0).collect_vec();
        while let Some(x) = waiting.pop() {
            context.check()?;
            if !std::mem::replace(&mut is_covered[place(members, x)], true) && generators.len() > 1
            {
                waiting.extend(generators.iter().map(|&(g, inverse)| {
                    let half = times(inverse, x);
                    times(half, g)
                }));
            }
        }
    }
    Ok(chosen)
}
