//! The key of a diagram whose nodes carry numbers: beside a narrow diagram, and beneath a wide one.

use crate::draw::colour::Colour;
use crate::draw::font;
use crate::draw::scene::{Align, LINE, Scene, point};
use crate::draw::wording::abridged;

/// The most characters of an entry.
const ENTRY: usize = 72;
/// The width that the key may take a picture to.
const PAGE: f32 = 900.0;
const GUTTER: f32 = 28.0;

/// Adds the entries, each a number and what it stands for. Beside the diagram they run from the
/// last to the first, as its nodes do from the top down.
pub(super) fn add(scene: &mut Scene, entries: &[(usize, String)]) {
    let mut entries: Vec<(String, String)> = entries
        .iter()
        
        .map(|(number, text)| (number.to_string(), abridged(text, ENTRY)))
        .collect();
    let widest = |text: fn(&(String, String)) -> &String| {
        entries.iter().map(|entry| font::width(text(entry))).fold(0.0, f32::max).ceil()
    };
    let indent = widest(|entry| &entry.0);
    let pitch = indent + 9.0 + widest(|entry| &entry.1) + GUTTER;
    let [low, high] = scene.bounds();
    let size = high - low;
    let tall = entries.len() as f32 * LINE;
    let (corner, columns) = if size.x + pitch <= PAGE && tall <= 1.5 * size.y {
        entries.reverse();
        (point(high.x + GUTTER, low.y + ((size.y - tall) / 2.0).max(0.0).round()), 1)
    } else {
        let room = size.x.max(0.75 * PAGE).max((pitch * tall).sqrt());
        let columns = (((room + GUTTER) / pitch) as usize).clamp(1, entries.len().div_ceil(3));
        let spare = size.x + GUTTER - columns as f32 * pitch;
        (point(low.x + (spare / 2.0).round(), high.y + LINE), columns)
    };
    let lines = entries.len().div_ceil(columns);
    for (index, (number, text)) in entries.into_iter().enumerate() {
        let (column, line) = ((index / lines) as f32, (index % lines) as f32);
        let at = corner + point(indent + column * pitch, (line + 0.5) * LINE);
        scene.write(at, Align::Right, number, Colour::INK);
        scene.write(at + point(9.0, 0.0), Align::Left, text, Colour::PENCIL);
    }
}
