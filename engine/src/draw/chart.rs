//! Bar charts. The bars lie flat, so that a label of any length stands level beside its own.

use super::colour::Colour;
use super::diagram::Diagram;
use super::scene::{Align, Mark, Pen, Scene, point};
use super::table::Table;
use super::wording::{numbered_by_text, told_apart};
use crate::error::{Error, ErrorKind, Result};

/// The length of the longest bar, in pixels and in characters.
const LONGEST: (f64, f64) = (420.0, 40.0);
/// The distance from one bar to the next.
const PITCH: f32 = 24.0;

impl Diagram {
    /// The most bars of a chart.
    pub const BARS: usize = 500;

    /// A chart with one bar for each label and count, in their order.
    pub fn bar_chart(bars: &[(String, u64)]) -> Result<Self> {
        if bars.is_empty() {
            return Err(Error::invalid("a bar chart needs at least one bar"));
        }
        if bars.len() > Self::BARS {
            let message =
                format!("the chart would have more bars than the limit of {}", Self::BARS);
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let greatest = bars.iter().map(|bar| bar.1).fold(1, u64::max) as f64;
        let (mut scene, mut rows) = (Scene::default(), Vec::new());
        let labels = bars.iter().map(|bar| bar.0.clone()).zip(1..);
        let labels = told_apart(&numbered_by_text(labels), 48);
        for (index, (label, (_, count))) in labels.into_iter().zip(bars).enumerate() {
            // However small a count is beside the greatest, only zero has no bar.
            let length = |longest: f64| (*count as f64 / greatest * longest).ceil();
            let (y, x) = (index as f32 * PITCH, length(LONGEST.0) as f32);
            scene.write(point(-8.0, y), Align::Right, &label, Colour::INK);
            scene.marks.push(Mark::Patch([point(0.0, y - 8.0), point(x, y + 8.0)], Colour::ACCENT));
            scene.write(point(x + 6.0, y), Align::Left, count.to_string(), Colour::PENCIL);
            rows.push(vec![label, count.to_string(), "#".repeat(length(LONGEST.1) as usize)]);
        }
        let axis = [-0.5, bars.len() as f32 - 0.5].map(|y| point(-0.5, y * PITCH));
        scene.marks.push(Mark::Rule(axis, Pen::PENCIL));
        Ok(Self::new(scene, Table::new(rows).text()))
    }
}
