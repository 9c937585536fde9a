//! One D-class of an egg-box, with its top left corner at the origin and its caption on the right.

use itertools::{Itertools, iproduct};

use super::tints::{Tint, Tints};
use crate::context::Context;
use crate::draw::colour::Colour;
use crate::draw::scene::{Align, LINE, Mark, Pen, Point, Scene, point};
use crate::draw::words::Words;
use crate::error::Result;
use crate::semigroup::{DClass, Green, Semigroup};

/// The side of a cell: the least, and the usual. A long grid has smaller ones, to fit in `EXTENT`.
const SIDE: [f32; 2] = [3.0, 24.0];
const EXTENT: f32 = 520.0;
/// The most rows or columns that are drawn.
const LINES: usize = 400;
/// The most characters of a label.
const LABEL: usize = 40;
const SHADE: Colour = Colour(200, 200, 200);

pub(super) struct Grid<'a> {
    pub semigroup: &'a Semigroup,
    pub green: &'a Green,
    pub class: &'a DClass,
    /// For each cell, whether it is a group.
    pub groups: Vec<bool>,
    pub tints: Option<&'a Tints>,
}

/// A drawn D-class, and the width and height of its grid.
pub(super) struct Drawn {
    pub scene: Scene,
    pub extent: Point,
}

fn fill(tint: Tint) -> Option<Colour> {
    match tint {
        Tint::Plain => None,
        Tint::Within => Some(SHADE),
        Tint::Linked(number) => Some(Colour::tint(number)),
    }
}

impl Grid<'_> {
    /// Each cell with its number among all H-classes, whether it is a group, and its corner.
    fn cells(&self, side: Point) -> impl Iterator<Item = (usize, bool, Point)> {
        let places = iproduct!(0..self.class.rows, 0..self.class.columns);
        places.zip(&self.groups).map(move |((row, column), &is_group)| {
            let corner = point(column as f32 * side.x, row as f32 * side.y);
            (self.class.cell(row, column), is_group, corner)
        })
    }

    /// With empty cells, or only as an outline if it has more than `most` of them.
    pub(super) fn with_cells(&self, caption: &[String], most: usize) -> Drawn {
        let DClass { rows, columns, .. } = *self.class;
        let mut scene = Scene::default();
        if rows * columns > most || rows.max(columns) > LINES {
            let (note, extent) = (Words::prose("too many cells to draw"), point(190.0, 3.0 * LINE));
            scene.write(extent * 0.5, Align::Centre, note, Colour::PENCIL);
            return framed(scene, [1, 1], extent, caption);
        }
        let side = (EXTENT / rows.max(columns) as f32).floor().clamp(SIDE[0], SIDE[1]);
        let square = point(side, side);
        let mut over = Scene::default();
        for (cell, is_group, corner) in self.cells(square) {
            let tint = self.tints.map(|tints| tints.0[cell]);
            let colour = tint.map_or(is_group.then_some(SHADE), fill);
            scene.marks.extend(colour.map(|colour| Mark::Patch([corner, corner + square], colour)));
            if is_group && tint.is_some() {
                let dot = point(1.0, 1.0) * (side / 7.0).ceil();
                over.marks.push(Mark::Patch([corner + dot * 0.6, corner + dot * 1.6], Colour::INK));
            }
            if let Some(Tint::Linked(number)) = tint
                && let text = Words::from((number + 1).to_string())
                && text.width().max(LINE - 4.0) <= side - 4.0
            {
                over.write(
                    corner + square * 0.5 + point(1.0, 1.0),
                    Align::Centre,
                    text,
                    Colour::INK,
                );
            }
        }
        scene.marks.append(&mut over.marks);
        framed(scene, [rows, columns], square, caption)
    }

    /// With the elements of each cell below each other.
    pub(super) fn with_elements(&self, caption: &[String], context: &Context) -> Result<Drawn> {
        let members = self.green.members(self.class).iter().map(|&x| x as usize).collect_vec();
        let labels = members.iter().map(|&x| (self.semigroup.label(x).to_string(), x + 1));
        let labels = Words::several(&labels.collect_vec(), LABEL, false);
        let tint = |x: usize| self.tints.map_or(Tint::Plain, |tints| tints.0[x]);
        let number = |x: usize| match tint(x) {
            Tint::Linked(number) => Some(Words::from((number + 1).to_string())),
            _ => None,
        };
        let tags =
            members.iter().filter_map(|&x| Some(number(x)?.width() + 8.0)).fold(0.0, f32::max);
        let star = if self.groups.contains(&true) { 9.0 } else { 0.0 };
        let widest = labels.iter().map(Words::width).fold(0.0, f32::max);
        let side =
            point((widest + star + tags + 14.0).ceil(), self.class.order as f32 * (LINE + 2.0));
        let (mut scene, mut entries) = (Scene::default(), members.iter().zip(labels));
        for (_, is_group, corner) in self.cells(side) {
            for (line, (&x, label)) in entries.by_ref().take(self.class.order).enumerate() {
                let top = corner + point(0.0, line as f32 * (LINE + 2.0));
                let colour = fill(tint(x)).or((is_group && self.tints.is_none()).then_some(SHADE));
                let patch = [top, top + point(side.x, LINE + 2.0)];
                scene.marks.extend(colour.map(|colour| Mark::Patch(patch, colour)));
                let at = |x: f32| top + point(x, LINE / 2.0 + 1.0);
                if is_group && self.semigroup.product(x, x, context)? == x {
                    scene.write(at(5.0), Align::Left, "*", Colour::INK);
                }
                scene.write(at(7.0 + star), Align::Left, label, Colour::INK);
                if let Some(number) = number(x) {
                    scene.write(at(side.x - 5.0), Align::Right, number, Colour::PENCIL);
                }
            }
        }
        Ok(framed(scene, [self.class.rows, self.class.columns], side, caption))
    }
}

/// Adds the lines of the grid, and the caption.
fn framed(mut scene: Scene, [rows, columns]: [usize; 2], side: Point, caption: &[String]) -> Drawn {
    let extent = point(columns as f32 * side.x, rows as f32 * side.y);
    let inner = Pen { width: (side.x / 16.0).min(1.0), ..Pen::PENCIL };
    let pen =
        |line: usize, count: usize| if line.is_multiple_of(count) { Pen::HEAVY } else { inner };
    for row in 0..=rows {
        let y = row as f32 * side.y;
        scene.marks.push(Mark::Rule([point(0.0, y), point(extent.x, y)], pen(row, rows)));
    }
    for column in 0..=columns {
        let x = column as f32 * side.x;
        scene.marks.push(Mark::Rule([point(x, 0.0), point(x, extent.y)], pen(column, columns)));
    }
    let first = (extent.y - (caption.len() as f32 - 1.0) * LINE) / 2.0;
    for (line, text) in caption.iter().enumerate() {
        let at = point(extent.x + 8.0, (first + line as f32 * LINE).round());
        scene.write(at, Align::Left, Words::prose(text), Colour::PENCIL);
    }
    Drawn { scene, extent }
}
