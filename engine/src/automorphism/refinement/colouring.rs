//! An ordered partition of the elements that can be split and restored.
//!
//! Each cell is a range of one array, and an element's colour is the start of its cell. Where the
//! cells lie depends only on how they were split, never on the elements' numbers.

use std::ops::Range;

use crate::algebra::Element;

pub struct Colouring {
    order: Vec<Element>,
    position: Vec<Element>,
    colour: Vec<Element>,
    /// At the start of each cell, its length.
    length: Vec<Element>,
    /// The starts of the cells that were split off, oldest first.
    splits: Vec<Element>,
    /// The elements that are alone in their cells, in the order in which they came to be.
    fixed: Vec<Element>,
    /// While reached elements are moved to the ends of their cells: the starts of those cells, and
    /// at each start how many have arrived.
    gathering: Vec<usize>,
    gathered: Vec<Element>,
}

/// A state to which a colouring can be restored.
#[derive(Clone, Copy)]
pub struct Mark {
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
            gathering: Vec::new(),
            gathered: Vec::new(),
        }
    }

    /// The elements, cell after cell.
    pub fn order(&self) -> &[Element] {
        &self.order
    }

    pub fn colours(&self) -> &[Element] {
        &self.colour
    }

    pub fn fixed(&self) -> &[Element] {
        &self.fixed
    }

    pub(super) fn cell_count(&self) -> usize {
        self.splits.len() + 1
    }

    pub fn is_discrete(&self) -> bool {
        self.cell_count() == self.order.len()
    }

    #[inline]
    pub fn cell_at(&self, start: usize) -> Range<usize> {
        start..start + usize::from(self.length[start])
    }

    /// Whether the range is exactly one cell.
    pub fn is_cell(&self, range: &Range<usize>) -> bool {
        let colour = self.colour[usize::from(self.order[range.start])];
        self.cell_at(colour.into()) == *range
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = Range<usize>> {
        self.cells_in(0..self.order.len())
    }

    /// The cells that have several elements.
    pub(super) fn open_cells(&self) -> impl Iterator<Item = Range<usize>> {
        self.cells().filter(|cell| cell.len() > 1)
    }

    /// The cells into which a former cell has been split.
    pub(super) fn cells_in(&self, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let cell_at = move |start| (start < range.end).then(|| self.cell_at(start));
        std::iter::successors(cell_at(range.start), move |cell| cell_at(cell.end))
    }

    /// Gives an element a cell of its own, at the end of the one that it was in.
    #[inline]
    pub(super) fn individualise(&mut self, x: Element) {
        let cell = self.cell_at(usize::from(self.colour[usize::from(x)]));
        if cell.len() > 1 {
            self.move_to(x, cell.end - 1);
            self.cut(cell.start, cell.end - 1);
        }
    }

    /// Gives each element of a cell a cell of its own, and leaves it where it is.
    pub fn shatter(&mut self, cell: Range<usize>) {
        for at in (cell.start + 1..cell.end).rev() {
            self.cut(cell.start, at);
        }
    }

    /// Splits every cell by the elements' keys, which then ascend within the old cell.
    pub(super) fn split(&mut self, keys: &[u64]) {
        let mut start = 0;
        while start < self.order.len() {
            let cell = self.cell_at(start);
            self.split_end(start, cell.clone(), keys);
            start = cell.end;
        }
    }

    /// The same in time proportional to `reached`, where all other elements have a smaller key.
    /// `visit` sees the former range of each cell that was split, from the first cell to the last.
    pub(super) fn split_reached(
        &mut self,
        reached: &[Element],
        keys: &[u64],
        mut visit: impl FnMut(&Self, Range<usize>),
    ) {
        self.gathered.resize(self.order.len(), 0);
        for &x in reached {
            let cell = self.cell_at(usize::from(self.colour[usize::from(x)]));
            if cell.len() > 1 {
                if self.gathered[cell.start] == 0 {
                    self.gathering.push(cell.start);
                }
                self.gathered[cell.start] += 1;
                self.move_to(x, cell.end - usize::from(self.gathered[cell.start]));
            }
        }
        self.gathering.sort_unstable_by(|a, b| b.cmp(a));
        while let Some(start) = self.gathering.pop() {
            let cell = self.cell_at(start);
            let first = cell.end - usize::from(std::mem::take(&mut self.gathered[start]));
            self.split_end(start, first..cell.end, keys);
            if first > start {
                self.cut(start, first);
            }
            if self.cell_at(start) != cell {
                visit(self, cell);
            }
        }
    }

    /// Sorts the end of the cell that begins at `start`, and cuts it wherever the key changes.
    #[inline]
    fn split_end(&mut self, start: usize, end: Range<usize>, keys: &[u64]) {
        let key = |x: Element| keys[usize::from(x)];
        let members = &mut self.order[end.clone()];
        if members[1..].iter().any(|&x| key(x) != key(members[0])) {
            members.sort_unstable_by_key(|&x| key(x));
            for at in end.clone().rev() {
                self.position[usize::from(self.order[at])] = at as Element;
                if at > end.start && key(self.order[at - 1]) != key(self.order[at]) {
                    self.cut(start, at);
                }
            }
        }
    }

    /// Swaps an element with the one at another place of its cell.
    #[inline]
    fn move_to(&mut self, x: Element, place: usize) {
        let from = self.position[usize::from(x)];
        self.position.swap(usize::from(x), usize::from(self.order[place]));
        self.order.swap(usize::from(from), place);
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

    pub fn mark(&self) -> Mark {
        Mark { splits: self.splits.len(), fixed: self.fixed.len() }
    }

    /// Undoes the splits since the mark. Each cell gets its elements back, in some order.
    pub fn restore(&mut self, mark: Mark) {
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
