//! An ordered partition of the elements that can be split and restored.
//!
//! Each cell is a range of one array, and an element's colour is the start of its cell. Where the
//! cells lie depends only on how they were split, never on the elements' numbers.

use std::ops::Range;

use crate::algebra::Element;

pub(super) struct Colouring {
    order: Vec<Element>,
    position: Vec<Element>,
    colour: Vec<Element>,
    /// At the start of each cell, its length.
    length: Vec<Element>,
    /// The starts of the cells that were split off, oldest first.
    splits: Vec<Element>,
    /// The elements that are alone in their cells, in the order in which they came to be.
    fixed: Vec<Element>,
}

/// A state to which a colouring can be restored.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    splits: usize,
    fixed: usize,
}

impl Colouring {
    /// One cell of `size` elements.
    pub(super) fn new(size: usize) -> Self {
        let order: Vec<Element> = (0..size as Element).collect();
        Self {
            position: order.clone(),
            order,
            colour: vec![0; size],
            length: vec![size as Element; size],
            splits: Vec::with_capacity(size),
            fixed: Vec::with_capacity(size),
        }
    }

    /// The elements, cell after cell.
    pub(super) fn order(&self) -> &[Element] {
        &self.order
    }

    pub(super) fn colours(&self) -> &[Element] {
        &self.colour
    }

    pub(super) fn fixed(&self) -> &[Element] {
        &self.fixed
    }

    pub(super) fn cell_count(&self) -> usize {
        self.splits.len() + 1
    }

    pub(super) fn is_discrete(&self) -> bool {
        self.cell_count() == self.order.len()
    }

    #[inline]
    pub(super) fn cell_at(&self, start: usize) -> Range<usize> {
        start..start + usize::from(self.length[start])
    }

    /// The first of the largest cells, unless all are single elements. Large cells tend to hold
    /// generators, and so make the search shallow.
    pub(super) fn target(&self) -> Option<Range<usize>> {
        let (mut largest, mut start) = (0..1, 0);
        while start < self.order.len() {
            let cell = self.cell_at(start);
            start = cell.end;
            if cell.len() > largest.len() {
                largest = cell;
            }
        }
        (largest.len() > 1).then_some(largest)
    }

    /// Gives an element a cell of its own, at the end of the one that it was in.
    #[inline]
    pub(super) fn individualise(&mut self, x: Element) {
        let cell = self.cell_at(usize::from(self.colour[usize::from(x)]));
        if cell.len() > 1 {
            let (from, last) = (self.position[usize::from(x)], cell.end - 1);
            self.position.swap(usize::from(x), usize::from(self.order[last]));
            self.order.swap(usize::from(from), last);
            self.cut(cell.start, last);
        }
    }

    /// Gives each element of a cell a cell of its own, and leaves it where it is.
    pub(super) fn shatter(&mut self, cell: Range<usize>) {
        for at in (cell.start + 1..cell.end).rev() {
            self.cut(cell.start, at);
        }
    }

    /// Splits every cell by the elements' keys, which then ascend within the old cell.
    pub(super) fn split(&mut self, keys: &[u64]) {
        let key = |x: Element| keys[usize::from(x)];
        let mut start = 0;
        while start < self.order.len() {
            let cell = self.cell_at(start);
            let members = &mut self.order[cell.clone()];
            if members[1..].iter().any(|&x| key(x) != key(members[0])) {
                members.sort_unstable_by_key(|&x| key(x));
                for at in cell.clone().rev() {
                    self.position[usize::from(self.order[at])] = at as Element;
                    if at > start && key(self.order[at - 1]) != key(self.order[at]) {
                        self.cut(start, at);
                    }
                }
            }
            start = cell.end;
        }
    }

    /// Ends the cell that begins at `start` just before `at`.
    #[inline]
    fn cut(&mut self, start: usize, at: usize) {
        let end = self.cell_at(start).end;
        for &x in &self.order[at..end] {
            self.colour[usize::from(x)] = at as Element;
        }
        self.splits.push(at as Element);
        for part in [at..end, start..at] {
            self.length[part.start] = part.len() as Element;
            if part.len() == 1 {
                self.fixed.push(self.order[part.start]);
            }
        }
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { splits: self.splits.len(), fixed: self.fixed.len() }
    }

    /// Undoes the splits since the mark. Each cell gets its elements back, in some order.
    pub(super) fn restore(&mut self, mark: Mark) {
        for index in (mark.splits..self.splits.len()).rev() {
            let cell = self.cell_at(usize::from(self.splits[index]));
            let start = self.colour[usize::from(self.order[cell.start - 1])];
            self.length[usize::from(start)] += cell.len() as Element;
            for &x in &self.order[cell] {
                self.colour[usize::from(x)] = start;
            }
        }
        self.splits.truncate(mark.splits);
        self.fixed.truncate(mark.fixed);
    }
}
