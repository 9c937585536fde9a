//! A table as a picture, which keeps its colours in front ends and exports that drop HTML.

use super::colour::Colour;
use super::diagram::Diagram;
use super::font;
use super::scene::{Align, LINE, Mark, PAGE, Pen, Scene, point};
use super::table::{Grid, Table};
use super::words::Words;

/// The height of a row, which is also the least width of a column.
const ROW: f32 = 26.0;

impl Table {
    /// The same table as a picture.
    pub fn diagram(&self) -> Diagram {
        let mut scene = Scene::shelved(self.grids.iter().map(draw), PAGE);
        let [low, high] = scene.bounds();
        for (line, note) in (1u16..).zip(&self.notes) {
            scene.write(
                point(low.x, high.y + f32::from(line) * LINE),
                Align::Left,
                note,
                Colour::INK,
            );
        }
        if let Some(caption) = &self.caption {
            scene.entitle(&Words::caption(caption, false));
        }
        Diagram::new(scene, self.text())
    }
}

fn draw(grid: &Grid) -> Scene {
    let mut lefts = vec![0.0];
    for width in grid.widths(|text| font::width(text).ceil() as usize) {
        lefts.push(lefts[lefts.len() - 1] + ROW.max(width as f32 + 12.0));
    }
    let corner = |row: usize, column: usize| point(lefts[column], row as f32 * ROW);
    let mut scene = Scene::default();
    for (row, cells) in grid.rows.iter().enumerate() {
        for (column, cell) in cells.iter().enumerate() {
            let corners @ [low, high] = [corner(row, column), corner(row + 1, column + 1)];
            scene.marks.extend(cell.tint.map(|tint| Mark::Patch(corners, tint)));
            scene.write((low + high) * 0.5, Align::Centre, &cell.text, Colour::INK);
        }
    }
    let (rows, columns) = (grid.rows.len(), grid.columns());
    let pen = |index: usize| if index == 1 { Pen::HEAVY } else { Pen::PLAIN };
    for row in (0..rows).filter(|&row| grid.rule_above(row)) {
        scene.marks.push(Mark::Rule([corner(row, 0), corner(row, columns)], pen(row)));
    }
    for column in (0..columns).filter(|&column| grid.rule_before(column)) {
        scene.marks.push(Mark::Rule([corner(0, column), corner(rows, column)], pen(column)));
    }
    scene
}
