//! The key of a diagram whose nodes carry numbers: beside a narrow diagram, and beneath a wide one.

use crate::draw::colour::Colour;
use crate::draw::font;
use crate::draw::scene::{Align, LINE, Scene, point};
use crate::draw::wording::abridged;

/// The most characters of an entry.
const ENTRY: usize = 72;
/// The width that the key may take a picture to.
const PAGE: f32 = 900.0;
/// The space between columns, and between a number and its text.
const GUTTER: f32 = 28.0;
const SPACE: f32 = 10.0;

struct Entry {
    number: String,
    text: String,
    width: f32,
}

/// Adds the entries, each a number and what it stands for, in ascending order. Beside the diagram
/// they descend, as its nodes do.
pub(super) fn add(scene: &mut Scene, entries: impl Iterator<Item = (usize, impl AsRef<str>)>) {
    let entry = |(number, text): (usize, String)| Entry {
        number: number.to_string(),
        width: font::width(&text).ceil(),
        text,
    };
    let mut entries: Vec<Entry> =
        entries.map(|(number, text)| entry((number, abridged(text.as_ref(), ENTRY)))).collect();
    let indent = entries.last().map_or(0.0, |last| font::width(&last.number).ceil());
    let pitch = |column: &[Entry]| {
        indent + SPACE + column.iter().map(|entry| entry.width).fold(0.0, f32::max) + GUTTER
    };
    let [low, high] = scene.bounds();
    let (size, tall) = (high - low, entries.len() as f32 * LINE);
    let (mut corner, lines) = if size.x + pitch(&entries) <= PAGE && tall <= 1.5 * size.y {
        entries.reverse();
        (point(high.x + GUTTER, low.y + ((size.y - tall) / 2.0).max(0.0).round()), entries.len())
    } else {
        let width = |lines: usize| entries.chunks(lines).map(pitch).sum::<f32>() - GUTTER;
        let room = size.x.max(0.75 * PAGE).max((pitch(&entries) * tall).sqrt());
        let lines = (3..entries.len()).find(|&lines| width(lines) <= room).unwrap_or(entries.len());
        (point(low.x + ((size.x - width(lines)) / 2.0).round(), high.y + LINE), lines)
    };
    for column in entries.chunks(lines) {
        for (line, entry) in column.iter().enumerate() {
            let at = corner + point(indent, (line as f32 + 0.5) * LINE);
            scene.write(at, Align::Right, &entry.number, Colour::INK);
            scene.write(at + point(SPACE, 0.0), Align::Left, &entry.text, Colour::PENCIL);
        }
        corner.x += pitch(column);
    }
}
