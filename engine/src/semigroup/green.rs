//! Green's relations. The R-classes and the L-classes are the strongly connected components of the
//! right and the left Cayley graph, and the rest follows from them, all in linear time.

use std::ops::Range;

use itertools::Itertools;

use super::components::components;
use super::graphs::{Graphs, NONE, Side};
use crate::context::Context;
use crate::error::Result;

/// One of Green's relations. In a finite semigroup, J is the same as D.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// The same principal right ideal.
    R,
    /// The same principal left ideal.
    L,
    /// Both R and L.
    H,
    /// The same principal ideal.
    D,
}

/// A D-class, as an egg-box: its rows are R-classes, its columns L-classes, and its cells H-classes.
#[derive(Clone, Debug)]
pub(crate) struct DClass {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    /// The size of each cell.
    pub(crate) order: usize,
    /// The D-classes that a generator leads to from it, ascending. They generate the order.
    pub(crate) below: Vec<usize>,
    /// The steps in a longest chain from a maximal D-class down to it.
    pub(crate) depth: usize,
    /// For R, L, H and D, the number of its first class.
    firsts: [usize; 4],
    /// The place of its first element among the members.
    start: usize,
}

impl DClass {
    pub(crate) fn len(&self) -> usize {
        self.rows * self.columns * self.order
    }

    fn count(&self, relation: Relation) -> usize {
        [self.rows, self.columns, self.rows * self.columns, 1][relation as usize]
    }

    /// The number of the H-class in a cell.
    pub(crate) fn cell(&self, row: usize, column: usize) -> usize {
        self.firsts[Relation::H as usize] + row * self.columns + column
    }

    pub(crate) fn cells(&self) -> Range<usize> {
        self.cell(0, 0)..self.cell(self.rows, 0)
    }

    fn places(&self, row: usize, column: usize) -> Range<usize> {
        let start = self.start + (row * self.columns + column) * self.order;
        start..start + self.order
    }
}

/// Green's classes of a semigroup. The D-classes go from the top down, and the classes within one
/// by their least elements, the H-classes row by row.
pub struct Green {
    classes: Vec<DClass>,
    /// The R-class and the L-class of each element, as a component of its graph.
    components: [Vec<u32>; 2],
    /// For each R-class and each L-class, its D-class and its row or column there.
    lines: [Vec<[u32; 2]>; 2],
    /// The elements by their H-classes, and ascending within those.
    members: Vec<u32>,
}

impl Green {
    pub(super) fn new(graphs: &Graphs, context: &Context) -> Result<Self> {
        let size = graphs.size;
        let _task = context.task("finding Green's classes", None);
        let (right, left) = rayon::join(
            || components(size, &graphs.right, context),
            || components(size, &graphs.left, context),
        );
        let ((r, r_count), (l, l_count)) = (right?, left?);
        // An R-class meets every L-class of its D-class, so the least of those names the D-class.
        let mut names = vec![NONE; r_count];
        r.iter().zip(&l).for_each(|(&r, &l)| names[r as usize] = names[r as usize].min(l));
        let mut numbers = vec![NONE; l_count];
        let mut lines = [vec![[NONE; 2]; r_count], vec![[NONE; 2]; l_count]];
        let mut classes: Vec<DClass> = Vec::new();
        for (&r, &l) in r.iter().zip(&l) {
            context.check()?;
            let number = &mut numbers[names[r as usize] as usize];
            if *number == NONE {
                *number = classes.len() as u32;
                let (below, firsts) = (Vec::new(), [0; 4]);
                let (rows, columns, order, depth, start) = (0, 0, 0, 0, 0);
                classes.push(DClass { rows, columns, order, below, depth, firsts, start });
            }
            let DClass { rows, columns, order, .. } = &mut classes[*number as usize];
            let [r_lines, l_lines] = &mut lines;
            let (row, column) = (&mut r_lines[r as usize], &mut l_lines[l as usize]);
            for (line, count) in [(&mut *row, rows), (&mut *column, columns)] {
                if line[0] == NONE {
                    *line = [*number, *count as u32];
                    *count += 1;
                }
            }
            *order += usize::from(row[1] == 0 && column[1] == 0);
        }
        let mut green = Self { classes, components: [r, l], lines, members: Vec::new() };
        green.order_classes(graphs, context)?;
        green.list_members(context)?;
        Ok(green)
    }

    /// Finds the order of the D-classes, and numbers them from the top down.
    fn order_classes(&mut self, graphs: &Graphs, context: &Context) -> Result<()> {
        for x in 0..graphs.size as u32 {
            context.check()?;
            let [class, row, column] = self.locate(x);
            // L is a right congruence and R a left one, so one row and one column show all edges.
            for (side, line) in [(Side::Right, row), (Side::Left, column)] {
                for &y in if line == 0 { graphs.edges(side, x) } else { &[] } {
                    let lower = self.locate(y)[0];
                    if lower != class && self.classes[class].below.last() != Some(&lower) {
                        self.classes[class].below.push(lower);
                    }
                }
            }
        }
        let mut waiting = vec![0; self.classes.len()];
        self.classes.iter().flat_map(|class| &class.below).for_each(|&lower| waiting[lower] += 1);
        let mut order = waiting.iter().positions(|&count| count == 0).collect_vec();
        let (mut start, mut depth) = (0, 0);
        while start < order.len() {
            order[start..].sort_unstable();
            for position in std::mem::replace(&mut start, order.len())..order.len() {
                context.check()?;
                let class = &mut self.classes[order[position]];
                class.depth = depth;
                for &lower in &class.below {
                    waiting[lower] -= 1;
                    order.extend((waiting[lower] == 0).then_some(lower));
                }
            }
            depth += 1;
        }
        let mut numbers = waiting;
        order.iter().enumerate().for_each(|(number, &class)| numbers[class] = number);
        self.lines.iter_mut().flatten().for_each(|line| line[0] = numbers[line[0] as usize] as u32);
        let renumber = |&class: &usize| {
            let class = &self.classes[class];
            let below = class.below.iter().map(|&lower| numbers[lower]).sorted_unstable().dedup();
            DClass { below: below.collect(), ..*class }
        };
        self.classes = order.iter().map(renumber).collect();
        Ok(())
    }

    fn list_members(&mut self, context: &Context) -> Result<()> {
        let (mut firsts, mut start, mut free) = ([0; 4], 0, Vec::new());
        for class in &mut self.classes {
            (class.firsts, class.start) = (firsts, start);
            for relation in [Relation::R, Relation::L, Relation::H, Relation::D] {
                firsts[relation as usize] += class.count(relation);
            }
            free.extend((start as u32..).step_by(class.order).take(class.count(Relation::H)));
            start += class.len();
        }
        context.reserve::<u32>(start, "Green's classes")?;
        self.members = vec![0; start];
        for x in 0..start as u32 {
            context.check()?;
            let place = &mut free[self.class_of(Relation::H, x as usize)];
            self.members[*place as usize] = x;
            *place += 1;
        }
        Ok(())
    }

    /// The D-class of an element, and its row and column there.
    #[inline]
    pub(crate) fn locate(&self, x: u32) -> [usize; 3] {
        let line = |side: usize| self.lines[side][self.components[side][x as usize] as usize];
        let ([class, row], [_, column]) = (line(0), line(1));
        [class as usize, row as usize, column as usize]
    }

    #[inline]
    pub(super) fn are_r_related(&self, x: u32, y: u32) -> bool {
        self.components[0][x as usize] == self.components[0][y as usize]
    }

    pub(crate) fn d_classes(&self) -> &[DClass] {
        &self.classes
    }

    /// The elements of a D-class, cell by cell.
    pub(crate) fn members(&self, class: &DClass) -> &[u32] {
        &self.members[class.start..][..class.len()]
    }

    /// The elements of an H-class, ascending.
    pub(crate) fn cell(&self, class: &DClass, row: usize, column: usize) -> &[u32] {
        &self.members[class.places(row, column)]
    }

    /// The number of classes.
    pub fn count(&self, relation: Relation) -> usize {
        self.classes.last().map_or(0, |last| last.firsts[relation as usize] + last.count(relation))
    }

    /// The number of the class that holds an element. Panics if there is no such element.
    #[inline]
    pub fn class_of(&self, relation: Relation, x: usize) -> usize {
        let [class, row, column] = self.locate(x as u32);
        let class = &self.classes[class];
        let within = [row, column, row * class.columns + column, 0];
        class.firsts[relation as usize] + within[relation as usize]
    }

    /// The elements of a class, ascending. Panics if there is no class of that number.
    pub fn class(&self, relation: Relation, number: usize) -> Vec<usize> {
        assert!(number < self.count(relation), "there is no class {number}");
        let first = |class: &DClass| class.firsts[relation as usize];
        let class = &self.classes[self.classes.partition_point(|x| first(x) <= number) - 1];
        let (within, only) = (number - first(class), |line: usize| line..line + 1);
        let (rows, columns) = match relation {
            Relation::R => (only(within), 0..class.columns),
            Relation::L => (0..class.rows, only(within)),
            Relation::H => (only(within / class.columns), only(within % class.columns)),
            Relation::D => (0..class.rows, 0..class.columns),
        };
        let cells =
            rows.cartesian_product(columns).map(|(row, column)| self.cell(class, row, column));
        cells.flatten().map(|&x| x as usize).sorted_unstable().collect()
    }
}
