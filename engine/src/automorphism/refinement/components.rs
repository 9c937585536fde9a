//! Groups the cells of a colouring into parts that have no influence on each other.
//!
//! Take a disjoint union of graphs, with one vertex individualised. The cells of that vertex's own
//! graph form one component, and the cell of all other vertices another. If the search finishes one
//! component before it starts the next, a wrong choice shows at once, and is not tried again with
//! every combination of later choices. This is the component recursion of Junttila and Kaski. It
//! only chooses the target cell, so no result depends on the parts being truly independent.

use std::ops::Range;

use super::colouring::Colouring;
use crate::algebra::{Element, Operation};
use crate::context::Context;
use crate::error::Result;
use crate::partition::{Partition, UnionFind};

/// A partition of the cells that have several elements, each of which is named by its colour.
pub(super) struct Components<'a> {
    pub(super) colouring: &'a Colouring,
    forest: UnionFind,
    count: usize,
}

impl<'a> Components<'a> {
    pub(super) fn new(colouring: &'a Colouring) -> Self {
        let forest = UnionFind::new(&Partition::identity(colouring.order().len()));
        Self { colouring, forest, count: colouring.open_cells().count() }
    }

    /// Whether all the cells are linked, so that there is nothing left to learn.
    pub(super) fn is_connected(&self) -> bool {
        self.count <= 1
    }

    /// Puts two cells in one component, unless either has a single element.
    #[inline]
    pub(super) fn link(&mut self, one: Element, other: Element) {
        let is_open = |colour: Element| self.colouring.cell_at(colour.into()).len() > 1;
        if is_open(one) && is_open(other) && self.forest.union(one, other) {
            self.count -= 1;
        }
    }

    pub(super) fn link_by_tables(
        &mut self,
        operations: &[&Operation],
        context: &Context,
    ) -> Result<()> {
        let colouring = self.colouring;
        for f in operations {
            match f.arity() {
                0 => {}
                1 => {
                    for (&colour, &y) in colouring.colours().iter().zip(f.table()) {
                        self.link(colour, colouring.colours()[usize::from(y)]);
                    }
                }
                2 => colouring.cells().try_for_each(|cell| self.link_rows(f, cell, context))?,
                _ => {
                    let open: Vec<_> = colouring.open_cells().collect();
                    open.iter().for_each(|cell| self.link(open[0].start as _, cell.start as _));
                }
            }
        }
        Ok(())
    }

    /// In each block that two cells cut out of a table, links the cells of the values with those of
    /// the arguments on which the values depend.
    fn link_rows(&mut self, f: &Operation, rows: Range<usize>, context: &Context) -> Result<()> {
        if self.is_connected() {
            return Ok(());
        }
        let (colouring, size) = (self.colouring, f.size());
        let row = |&x: &Element| &f.table()[usize::from(x) * size..][..size];
        let members = &colouring.order()[rows.clone()];
        for columns in colouring.cells() {
            let others = || colouring.order()[columns.clone()].iter().map(|&y| usize::from(y));
            let (top, left) = (row(&members[0]), usize::from(colouring.order()[columns.start]));
            if rows.len() > 1 || columns.start % 256 == 0 {
                context.check()?;
            }
            let on_x = members[1..].iter().map(row).any(|row| others().any(|y| row[y] != top[y]));
            let on_y = members.iter().map(row).any(|row| others().any(|y| row[y] != row[left]));
            let [x, y] = [rows.start, columns.start].map(|start| start as Element);
            if on_x && on_y {
                self.link(x, y);
            }
            for row in members.iter().map(row).filter(|_| on_x || on_y) {
                if self.is_connected() {
                    return Ok(());
                }
                context.check()?;
                for z in others().map(|y| colouring.colours()[usize::from(row[y])]) {
                    self.link(if on_x { x } else { y }, z);
                }
            }
        }
        Ok(())
    }

    /// The cells of the first component with the fewest elements.
    pub(super) fn smallest(mut self) -> impl Iterator<Item = Range<usize>> {
        let colouring = self.colouring;
        let mut sizes = vec![0; colouring.order().len()];
        let mut root = move |cell: &Range<usize>| usize::from(self.forest.find(cell.start as _));
        colouring.open_cells().for_each(|cell| sizes[root(&cell)] += cell.len());
        let roots = colouring.open_cells().map(|cell| root(&cell));
        let smallest = roots.min_by_key(|&root| sizes[root]);
        colouring.open_cells().filter(move |cell| Some(root(cell)) == smallest)
    }
}
