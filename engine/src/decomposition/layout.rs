//! A factor pair in the making, as a partly known grid of the elements, and what to decide next.
//!
//! The rows and the columns are the blocks of two congruences. The row and the column of the origin
//! are the two *axes*. An element is *placed* once its own row and column meet the axes, and the
//! elements in which they do so are its *projections*.
//!
//! An empty cell between the axes is filled first, with an element of the kind that the weights
//! demand. If there is none, an axis must grow. An unplaced element has an unplaced projection,
//! whose support is no smaller. So some unplaced element of the greatest support lies on an axis,
//! and only those are candidates. One of them that can lie on neither axis is projected instead.

use itertools::{Itertools, iproduct};

use super::weights::{Kind, Weights};
use crate::algebra::Element;
use crate::context::Context;
use crate::error::Result;
use crate::partition::Partition;

/// Whatever comes in twos is given for the rows first, and then for the columns.
#[derive(Clone)]
pub(super) struct Layout {
    pub(super) lines: [Partition; 2],
    /// For each element, whether it is barred from each axis.
    pub(super) barred: Vec<[bool; 2]>,
}

pub(super) enum Decision {
    /// Which of the values, the next last, shares a row with one element and a column with another.
    Cell { between: [Element; 2], values: Vec<Element> },
    /// Whether an element lies on an axis.
    Axis { side: usize, element: Element },
}

pub(super) enum State {
    Failed,
    Solved,
    Open(Decision),
}

impl Layout {
    pub(super) fn new(size: usize) -> Self {
        Self { lines: [(); 2].map(|()| Partition::identity(size)), barred: vec![[false; 2]; size] }
    }

    pub(super) fn examine(&self, weights: &mut Weights, context: &Context) -> Result<State> {
        let [rows, columns] = &self.lines;
        let (elements, origin) = (0..rows.size() as Element, weights.origin);
        let axes = [rows, columns]
            .map(|lines| elements.clone().filter(|&x| lines.relates(x, origin)).collect_vec());
        let is_barred = |side: usize| axes[side].iter().any(|&x| self.barred[usize::from(x)][side]);
        let Some(lengths) = self.greatest_lengths() else { return Ok(State::Failed) };
        if is_barred(0) || is_barred(1) || !rows.meet(columns).is_identity() {
            return Ok(State::Failed);
        }
        let [top, left] = &axes;
        let places = places(top, columns).zip(places(left, rows)).collect_vec();
        let mut is_filled = vec![false; top.len() * left.len()];
        for (x, &place) in places.iter().enumerate() {
            if let (Some(i), Some(j)) = place {
                if weights.between(top[i], left[j]) != Some(weights.kinds[x]) {
                    return Ok(State::Failed);
                }
                is_filled[i * left.len() + j] = true;
            }
        }
        let mut scarcest = None;
        for ((i, j), _) in iproduct!(0..top.len(), 0..left.len()).zip(is_filled).filter(|x| !x.1) {
            let Some(kind) = weights.between(top[i], left[j]) else { return Ok(State::Failed) };
            let cell = (weights.members[kind as usize].len(), kind, i, j);
            scarcest = Some(scarcest.map_or(cell, |other| cell.min(other)));
        }
        let Some((_, kind, i, j)) = scarcest else {
            return self.grow_axis(&axes, lengths, &places, weights, context);
        };
        let fits = |&x: &Element| {
            let (column, row) = places[usize::from(x)];
            column.is_none_or(|column| column == i) && row.is_none_or(|row| row == j)
        };
        let values = weights.members[kind as usize].iter().rev().copied().filter(fits).collect();
        Ok(State::Open(Decision::Cell { between: [left[j], top[i]], values }))
    }

    /// The most elements that a row, and a column, can come to have in a grid with several of each.
    fn greatest_lengths(&self) -> Option<[usize; 2]> {
        let size = self.barred.len();
        let [widths, heights] = [0, 1].map(|side| {
            let longest = self.lines[side].block_sizes().fold(2, usize::max);
            longest..=self.barred.iter().filter(|barred| !barred[side]).count()
        });
        let fits = |&width: &usize| size.is_multiple_of(width) && heights.contains(&(size / width));
        let (least, most) = widths.filter(fits).minmax().into_option()?;
        Some([most, size / least])
    }

    /// Picks a candidate for an axis: if possible, one that the weights allow nowhere else.
    fn grow_axis(
        &self,
        axes: &[Vec<Element>; 2],
        lengths: [usize; 2],
        places: &[(Option<usize>, Option<usize>)],
        weights: &mut Weights,
        context: &Context,
    ) -> Result<State> {
        let unplaced = (0..places.len()).filter(|&x| places[x].0.and(places[x].1).is_none());
        let best = unplaced.max_set_by_key(|&x| weights.supports[x]);
        let may_join = |x: usize, side: usize| {
            places[x] == (None, None) && !self.barred[x][side] && axes[side].len() < lengths[side]
        };
        let Some(&first) = best.first() else { return Ok(State::Solved) };
        let kinds = |elements: &mut dyn Iterator<Item = usize>| -> Vec<Kind> {
            let elements = elements.filter(|&x| weights.supports[x] >= weights.supports[first]);
            elements.map(|x| weights.kinds[x]).sorted_unstable().dedup().collect()
        };
        let new =
            [0, 1].map(|side| kinds(&mut best.iter().copied().filter(|&x| may_join(x, side))));
        let old = axes.each_ref().map(|axis| {
            kinds(&mut axis.iter().filter(|&&x| x != weights.origin).map(|&x| usize::from(x)))
        });
        let mut may_be_off_axes = vec![false; weights.members.len()];
        for (ours, theirs) in [(&new[0], &new[1]), (&new[0], &old[1]), (&old[0], &new[1])] {
            for (&a, &b) in iproduct!(ours, theirs) {
                context.check()?;
                if let Some(kind) = weights.product(a, b) {
                    may_be_off_axes[kind as usize] = true;
                }
            }
        }
        let may_be_off = |x: usize| may_be_off_axes[weights.kinds[x] as usize];
        let sides = |x: usize| (0..2).filter(move |&side| may_join(x, side));
        let urgency = |&x: &usize| {
            let is_unknown = places[x] == (None, None);
            (
                may_be_off(x),
                sides(x).count(),
                is_unknown,
                weights.members[weights.kinds[x] as usize].len(),
            )
        };
        let x = best.iter().copied().min_by_key(urgency).unwrap_or(first);
        let element = x as Element;
        // The shorter axis goes first, as only cells between the two put the weights to a test.
        if let Some(side) = sides(x).min_by_key(|&side| axes[side].len()) {
            return Ok(State::Open(Decision::Axis { side, element }));
        }
        let kind_at = |side: usize, place: usize| weights.kinds[usize::from(axes[side][place])];
        let (side, partners) = match places[x] {
            (Some(place), _) => (1, vec![kind_at(0, place)]),
            (_, Some(place)) => (0, vec![kind_at(1, place)]),
            _ => (0, [&old[1][..], &new[1]].concat()),
        };
        let candidates = best.iter().filter(|&&y| may_join(y, side)).map(|&y| y as Element);
        let (origin, wanted, mut values) = (weights.origin, Some(weights.kinds[x]), Vec::new());
        for y in candidates.chain(axes[side].iter().copied().filter(|&y| y != origin)) {
            context.check()?;
            let kind = weights.kinds[usize::from(y)];
            if partners.iter().any(|&partner| weights.product(kind, partner) == wanted) {
                values.push(y);
            }
        }
        let mut between = [element; 2];
        between[side] = origin;
        Ok(State::Open(Decision::Cell { between, values }))
    }
}

/// For each element, the position in `axis` of the one that shares its line, if any does.
fn places(axis: &[Element], lines: &Partition) -> impl Iterator<Item = Option<usize>> {
    let (least, mut places) = (lines.representatives(), vec![None; lines.size()]);
    for (place, &x) in axis.iter().enumerate() {
        places[usize::from(least[usize::from(x)])] = Some(place);
    }
    least.iter().map(move |&least| places[usize::from(least)])
}
