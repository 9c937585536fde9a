//! Egg-box diagrams. This file holds the choices. `tints` finds what a congruence merges, `grid`
//! draws one D-class, and `levels` places them all in their order.

mod grid;
mod levels;
mod tints;

use itertools::Itertools;

use super::colour::Colour;
use super::diagram::Diagram;
use super::scene::{Align, LINE, point};
use super::wording::counted;
use super::words::Words;
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::group::{self, Structure};
use crate::semigroup::{DClass, LargePartition, Semigroup};
use grid::Grid;
use tints::Tints;

/// The most D-classes of a diagram.
const CLASSES: usize = 300;
/// The most elements that are written out unasked, and the most at all.
const ELEMENTS: [usize; 2] = [40, 2_000];
/// The most cells that are drawn. Past them, the largest D-classes are only outlined.
const CELLS: usize = 40_000;
/// The largest group whose table is made to name it.
const NAMED: usize = 5040;

/// The choices for the egg-box diagram of a semigroup. Each D-class is a grid, with a row for each
/// R-class and a column for each L-class, in which the groups are shaded. It stands above those that
/// lie in the ideal that it generates.
///
/// ```
/// use congrua_engine::{Context, catalogue::Monoid, draw::EggBox};
///
/// let context = Context::new();
/// let monoid = Monoid::FullTransformation.enumerate(4, &context)?;
/// let diagram = EggBox::new(&monoid).draw(&context)?;
/// assert!(diagram.text().contains("6 × 4 cells of 6, group S3"));
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct EggBox<'a> {
    semigroup: &'a Semigroup,
    congruence: Option<&'a LargePartition>,
    elements: bool,
}

impl<'a> EggBox<'a> {
    /// The diagram, with the elements in their cells if they are few.
    pub fn new(semigroup: &'a Semigroup) -> Self {
        Self { semigroup, congruence: None, elements: semigroup.size() <= ELEMENTS[0] }
    }

    /// Chooses whether the elements are written in their cells.
    pub fn elements(self, elements: bool) -> Self {
        Self { elements, ..self }
    }

    /// Colours what a congruence merges. Any other partition of the elements will do too.
    pub fn coloured_by(self, congruence: &'a LargePartition) -> Self {
        Self { congruence: Some(congruence), ..self }
    }

    /// Lays the diagram out.
    pub fn draw(&self, context: &Context) -> Result<Diagram> {
        let green = self.semigroup.green(context)?;
        let classes = green.d_classes();
        self.check(classes.len())?;
        let tints = self.congruence.map(|theta| Tints::new(green, theta, self.elements, context));
        let tints = tints.transpose()?;
        let mut room = CELLS;
        let fits = |&cells: &usize| room.checked_sub(cells).inspect(|&left| room = left).is_some();
        let cells = classes.iter().map(|class| class.cells().len()).sorted();
        let most_cells = cells.take_while(fits).last().unwrap_or(0);
        let (mut grids, mut captions) = (Vec::new(), Vec::new());
        for class in classes {
            let groups = self.semigroup.group_cells(class, context)?;
            let caption =
                self.caption(class, groups.iter().position(|&is_group| is_group), context)?;
            let grid =
                Grid { semigroup: self.semigroup, green, class, groups, tints: tints.as_ref() };
            grids.push(match self.elements {
                true => grid.with_elements(&caption, context)?,
                false => grid.with_cells(&caption, most_cells),
            });
            captions.push(caption);
        }
        let covers = levels::covers(green, context)?;
        let mut scene = levels::arrange(grids, classes, &covers, context)?;
        let [low, high] = scene.bounds();
        for (line, place) in self.key().into_iter().zip(1u8..) {
            let at =
                point(((low.x + high.x) / 2.0).round(), high.y + (f32::from(place) + 0.5) * LINE);
            scene.write(at, Align::Centre, Words::prose(line), Colour::PENCIL);
        }
        Ok(Diagram::new(scene, self.text(&captions, &covers)))
    }

    fn check(&self, classes: usize) -> Result<()> {
        let size = self.semigroup.size();
        let too_many = |most: usize, count: usize, what: &str| {
            let message = format!("an egg-box shows at most {most} {what}, and here are {count}");
            Err(Error::new(ErrorKind::Limit, message))
        };
        match self.congruence.map(LargePartition::size) {
            Some(other) if other != size => Err(Error::invalid(format!(
                "the partition is of {}, but the semigroup has {size}",
                counted(other, "element")
            ))),
            _ if classes > CLASSES => too_many(CLASSES, classes, "D-classes"),
            _ if self.elements && size > ELEMENTS[1] => {
                too_many(ELEMENTS[1], size, "elements by name")
            }
            _ => Ok(()),
        }
    }

    /// The lines beside a D-class, given its first cell that is a group.
    fn caption(
        &self,
        class: &DClass,
        group: Option<usize>,
        context: &Context,
    ) -> Result<Vec<String>> {
        let DClass { rows, columns, order, .. } = *class;
        let members = self.semigroup.green(context)?.members(class);
        let shape = match (rows * columns, order) {
            (1, _) | (_, 1) if self.elements || class.len() == order => {
                counted(class.len(), "element")
            }
            (_, 1) => format!("{rows} × {columns} elements"),
            _ => format!("{rows} × {columns} cells of {order}"),
        };
        let mut lines = vec![shape];
        if let Some(cell) = group.filter(|_| order > 1) {
            let x = members[cell * order] as usize;
            let group = (order <= NAMED).then(|| self.semigroup.maximal_subgroup(x, context));
            let table = group.transpose()?.flatten().map(|group| group.to_algebra(context));
            let name = table.transpose()?.map(|table| group::structure(&table, context));
            lines.push(match name.transpose()? {
                Some(Structure::Named(name)) => format!("group {name}"),
                _ => format!("group of order {order}"),
            });
        }
        if let Some(theta) = self.congruence {
            let blocks = members.iter().map(|&x| theta.representative(x as usize)).unique().count();
            lines
                .extend((blocks < class.len()).then(|| format!("in {}", counted(blocks, "block"))));
        }
        Ok(lines)
    }

    fn key(&self) -> Vec<&'static str> {
        let mut lines = vec!["Rows are R-classes, and columns are L-classes."];
        lines.extend(match (self.elements, self.congruence.is_some()) {
            (true, false) => &["A shaded cell is a group, and * marks its identity."][..],
            (false, false) => &["A shaded cell is a group."],
            (true, true) => &["* marks an idempotent. Elements of one number are related."],
            (false, true) => &[
                "A dot marks a group. Cells of one colour and number hold related elements.",
                "A grey cell holds elements that are related only within it.",
            ],
        });
        lines
    }

    fn text(&self, captions: &[Vec<String>], covers: &[Vec<usize>]) -> String {
        let size = counted(self.semigroup.size(), "element");
        let classes = if captions.len() == 1 { "D-class" } else { "D-classes" };
        let line = |((caption, lower), number): ((&Vec<String>, &Vec<usize>), usize)| {
            let lower = lower.iter().map(|class| class + 1).join(", ");
            let above = if lower.is_empty() { "" } else { "; above " };
            format!("\n{number}: {}{above}{lower}", caption.join(", "))
        };
        let lines = captions.iter().zip(covers).zip(1..).map(line).join("");
        format!("An egg-box of {size} in {} {classes}, from the top down{lines}", captions.len())
    }
}
