//! The key of a diagram: beside a narrow diagram, and in columns beneath a wide one. It never makes
//! a picture wider than the page, unless one of its lines is.

use crate::draw::colour::Colour;
use crate::draw::font;
use crate::draw::scene::{Align, LEGIBLE, LINE, Mark, Node, PAGE, Pen, Point, Scene, point};
use crate::draw::words::{Words, wrapped};

/// The most characters of an entry.
pub(super) const ENTRY: usize = 84;
/// The space between columns, between a tag and its text, and between sections.
const GUTTER: f32 = 28.0;
const SPACE: f32 = 10.0;
const BREAK: f32 = 10.0;
/// The width that a sample takes.
const SAMPLE: f32 = 28.0;
/// The most lines of a column, under a diagram that is too wide for any page.
const COLUMN: usize = 200;

pub(super) struct Section {
    pub heading: Words,
    pub entries: Vec<Entry>,
}

pub(super) struct Entry {
    /// What is explained, such as a number. A picture shows the sample in its place.
    pub tag: String,
    pub sample: Option<Sample>,
    pub text: Words,
}

pub(super) enum Sample {
    Node(Node),
    Edge(Pen),
}

/// Adds the sections. Beside the diagram the entries of `nodes` descend, as the nodes do.
pub(super) fn add(scene: &mut Scene, mut nodes: Option<Section>, others: &[Section]) {
    let [low, high] = scene.bounds();
    let size = high - low;
    let count = nodes.iter().chain(others).map(|section| section.entries.len() + 1).sum::<usize>();
    let room = PAGE - size.x - GUTTER;
    let is_beside = count as f32 * LINE <= (1.5 * size.y).max(8.0 * LINE)
        && (nodes.iter().chain(others))
            .all(|section| section.width(section.entries.len()).max(200.0) <= room);
    if let (true, Some(nodes)) = (is_beside, &mut nodes) {
        nodes.entries.reverse();
    }
    // The picture will be scaled to the page, so a wide diagram gives its key more room.
    let widest = PAGE / LEGIBLE;
    let room = if is_beside { room } else { size.x.clamp(PAGE, widest) };
    let (mut key, mut top) = (Scene::default(), 0.0);
    for section in nodes.iter().chain(others) {
        let all = section.entries.len();
        let lines = match is_beside {
            true => all,
            false => (all.min(3)..all).find(|&lines| section.width(lines) <= room).unwrap_or(all),
        };
        let lines = if size.x > widest { lines.min(COLUMN) } else { lines };
        top = section.write(&mut key, top, lines, room) + BREAK;
    }
    let extent = key.bounds()[1];
    key.shift(match is_beside {
        true => point(high.x + GUTTER, low.y + ((size.y - extent.y) / 2.0).max(0.0).round()),
        // A reader who must scroll sideways starts at the left.
        false if size.x > widest => point(low.x, high.y + LINE),
        false => point(low.x + ((size.x - extent.x) / 2.0).round(), high.y + LINE),
    });
    scene.marks.append(&mut key.marks);
}

impl Section {
    /// The width of the tags or the samples.
    fn indent(&self) -> f32 {
        let width = |entry: &Entry| match entry.sample {
            Some(_) => SAMPLE,
            None => font::width(&entry.tag).ceil(),
        };
        // The tags are ascending or descending numbers.
        self.entries.first().into_iter().chain(self.entries.last()).map(width).fold(0.0, f32::max)
    }

    /// The distance from a column to the next.
    fn pitch(&self, column: &[Entry]) -> f32 {
        let widest = column.iter().map(|entry| entry.text.width()).fold(0.0, f32::max);
        self.indent() + SPACE + widest.ceil() + GUTTER
    }

    /// The width of the entries in columns of so many lines.
    fn width(&self, lines: usize) -> f32 {
        self.entries.chunks(lines.max(1)).map(|column| self.pitch(column)).sum::<f32>() - GUTTER
    }

    /// Writes it from the height `top` down, and returns the height at which it ends.
    fn write(&self, key: &mut Scene, mut top: f32, lines: usize, room: f32) -> f32 {
        for line in wrapped(&self.heading, room) {
            key.write(point(0.0, top + LINE / 2.0), Align::Left, line, Colour::INK);
            top += LINE;
        }
        let mut left = self.indent();
        for column in self.entries.chunks(lines.max(1)) {
            for (line, entry) in column.iter().enumerate() {
                entry.write(key, point(left, top + (line as f32 + 0.5) * LINE));
            }
            left += self.pitch(column);
        }
        top + lines as f32 * LINE
    }

    /// The section as lines of plain text, without the entries whose tags speak for themselves.
    pub fn lines(&self) -> Vec<String> {
        let entries = self.entries.iter().filter(|entry| entry.tag != *entry.text);
        let mut lines: Vec<_> = entries.map(|it| format!("  {}  {}", it.tag, &*it.text)).collect();
        if !lines.is_empty() || self.entries.is_empty() {
            lines.insert(0, self.heading.to_string());
        }
        lines
    }
}

impl Entry {
    /// Writes it with its tag or its sample ending at a point.
    fn write(&self, key: &mut Scene, at: Point) {
        match &self.sample {
            None => key.write(at, Align::Right, &self.tag, Colour::INK),
            Some(Sample::Edge(pen)) => {
                key.marks.push(Mark::Rule([at - point(SAMPLE, 0.0), at], *pen));
            }
            Some(Sample::Node(node)) => {
                let centre = at - point(SAMPLE / 2.0, 0.0);
                key.marks.push(Mark::Sample(Node { centre, ..node.clone() }));
            }
        }
        key.write(at + point(SPACE, 0.0), Align::Left, self.text.clone(), Colour::PENCIL);
    }
}
