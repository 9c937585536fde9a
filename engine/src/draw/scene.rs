//! What a picture consists of, whichever format it is written in. Lengths are in CSS pixels, with
//! the origin at the top left.

use std::f32::consts::FRAC_PI_2;

use super::colour::Colour;
pub(super) use super::point::{Point, point};
use super::words::{Words, wrapped};

/// The distance between lines of text.
pub(super) const LINE: f32 = 19.0;
/// The blank border of a picture.
const MARGIN: f32 = 14.0;
/// The width of a notebook's outputs on a small laptop, and that which the border leaves of it.
pub(super) const NOTEBOOK: f32 = 800.0;
pub(super) const PAGE: f32 = NOTEBOOK - 2.0 * MARGIN;
/// The least scale at which text can still be read.
pub(super) const LEGIBLE: f32 = 0.65;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Pen {
    pub colour: Colour,
    pub width: f32,
    /// The lengths of the strokes and the gaps in turn, or none for a solid line.
    pub dashes: &'static [f32],
}

impl Pen {
    pub const PLAIN: Self = Self { colour: Colour::INK, width: 1.0, dashes: &[] };
    pub const PENCIL: Self = Self { colour: Colour::PENCIL, ..Self::PLAIN };
    pub const HEAVY: Self = Self { width: 2.0, ..Self::PLAIN };
    pub const BOLD: Self = Self { colour: Colour::ACCENT, width: 3.0, dashes: &[] };
    /// The number of classes of edges after which the pens repeat.
    pub const CLASSES: usize = 24;

    /// The pen for the `index`th class of edges, whose dashes tell it apart where colour does not.
    pub fn of_class(index: usize) -> Self {
        const DASHES: [&[f32]; 4] = [&[], &[7.0, 3.0], &[2.0, 2.5], &[8.0, 2.5, 2.0, 2.5]];
        Self { colour: Colour::hue(index), width: 2.0, dashes: DASHES[(index + index / 12) % 4] }
    }
}

/// The outline of a node, which tells classes apart where colour does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Round,
    Square,
    Pointed,
    Slanted,
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub centre: Point,
    /// Half the width and half the height.
    pub reach: Point,
    pub label: Words,
    pub shape: Shape,
    pub fill: Colour,
    pub pen: Pen,
    /// Whether a second outline runs around it.
    pub ringed: bool,
}

impl Node {
    /// Half the height of a node with a label.
    pub const RADIUS: f32 = 12.0;

    /// The distance from a node to its second outline.
    pub const RING: f32 = 3.5;

    /// A plain node at the origin, large enough for its label.
    pub fn new(label: impl Into<Words>) -> Self {
        let label = label.into();
        let half = label.width() / 2.0;
        let width = if half < 9.0 { Self::RADIUS } else { (half + 6.0).ceil() };
        let (centre, reach) = (Point::default(), point(width, Self::RADIUS));
        let (shape, fill, pen) = (Shape::Round, Colour::PAPER, Pen::PLAIN);
        Self { centre, reach, label, shape, fill, pen, ringed: false }
    }

    /// A plain node without a label.
    pub fn blank(reach: Point) -> Self {
        Self { reach, ..Self::new("") }
    }

    /// Its second outline, as a blank node to draw beneath it.
    pub fn ring(&self) -> Option<Self> {
        // A slanted side needs more room than an upright one.
        let wider = if matches!(self.shape, Shape::Round | Shape::Square) { 1.0 } else { 1.3 };
        let blank = || Self::blank(self.reach + point(wider, 1.0) * Self::RING);
        let Self { centre, shape, .. } = *self;
        self.ringed.then(|| Self { centre, shape, pen: Pen::HEAVY, ..blank() })
    }

    pub fn text_colour(&self) -> Colour {
        if self.fill == Colour::ACCENT { Colour::PAPER } else { Colour::INK }
    }

    pub fn is_circle(&self) -> bool {
        self.shape == Shape::Round && self.reach.x == self.reach.y
    }

    /// The corners of its outline, clockwise.
    pub fn outline(&self) -> Vec<Point> {
        let Point { x, y } = self.reach;
        let cut = y * 0.45;
        let half = match self.shape {
            Shape::Square => vec![point(x, -y), point(x, y)],
            Shape::Pointed => vec![point(x - cut, -y), point(x, 0.0), point(x - cut, y)],
            Shape::Slanted => vec![point(x, -y), point(x - cut, y)],
            Shape::Round => {
                let angles = (-5..=5).map(|step| step as f32 * FRAC_PI_2 / 5.0);
                angles.map(|angle| point(x - y, 0.0) + Point::polar(y, angle)).collect()
            }
        };
        let opposite = half.iter().map(|&corner| self.centre - corner);
        half.iter().map(|&corner| self.centre + corner).chain(opposite).collect()
    }

    /// Where the way from its centre to a point outside leaves it, if it is round.
    pub fn border(&self, towards: Point) -> Point {
        let (mut inside, mut outside) = (Point::default(), towards - self.centre);
        for _ in 0..20 {
            let middle = (inside + outside) * 0.5;
            let beyond = (middle.x.abs() - (self.reach.x - self.reach.y)).max(0.0);
            let is_inside = point(beyond, middle.y).length() < self.reach.y;
            *(if is_inside { &mut inside } else { &mut outside }) = middle;
        }
        self.centre + outside
    }

    /// Whether the segment from `a` to `b` comes within `margin` of it.
    pub fn is_near(&self, a: Point, b: Point, margin: f32) -> bool {
        let (start, step) = (a - self.centre, b - a);
        if self.is_circle() {
            let along = -(start.x * step.x + start.y * step.y) / step.length().powi(2).max(1e-6);
            return (start + step * along.clamp(0.0, 1.0)).length() < self.reach.x + margin;
        }
        // A segment misses a rectangle just when a side or the segment's own line separates them.
        let (middle, half) = (start + step * 0.5, point(step.x.abs(), step.y.abs()) * 0.5);
        let reach = self.reach + point(margin, margin);
        middle.x.abs() < reach.x + half.x
            && middle.y.abs() < reach.y + half.y
            && (middle.x * step.y - middle.y * step.x).abs()
                <= 2.0 * (reach.x * half.y + reach.y * half.x)
    }
}

/// A line between two nodes, drawn beneath all nodes.
#[derive(Clone, Debug)]
pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    pub path: Vec<Point>,
    pub pen: Pen,
    /// A text on the line, by its centre.
    pub label: Option<(Point, Words)>,
}

impl Edge {
    /// Half the width and half the height of the blank patch behind a label.
    pub fn label_reach(text: &Words) -> Point {
        point(text.width() / 2.0 + 2.0, 7.5)
    }

    /// The top left and bottom right corners of that patch.
    pub fn patch(&self) -> Option<[Point; 2]> {
        let (at, text) = self.label.as_ref()?;
        Some([*at - Self::label_reach(text), *at + Self::label_reach(text)])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Align {
    Left,
    Centre,
    Right,
}

impl Align {
    /// The share of a text that lies to the left of its anchor.
    pub fn share(self) -> f32 {
        match self {
            Self::Left => 0.0,
            Self::Centre => 0.5,
            Self::Right => 1.0,
        }
    }
}

/// Whatever is not part of a graph.
#[derive(Clone, Debug)]
pub(super) enum Mark {
    /// A filled rectangle, by its top left and bottom right corners.
    Patch([Point; 2], Colour),
    Rule([Point; 2], Pen),
    /// A line of text, whose middle is at the height of the point.
    Text(Point, Align, Words, Colour),
    /// A node that a key shows as a sample.
    Sample(Node),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Scene {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// Whether each edge ends in an arrowhead.
    pub directed: bool,
    pub marks: Vec<Mark>,
}

impl Scene {
    /// The parts from left to right, in lines no wider than `page` unless one part is.
    pub fn shelved(parts: impl IntoIterator<Item = Self>, page: f32) -> Self {
        const SPACE: f32 = 30.0;
        let (mut whole, mut corner, mut bottom) = (Self::default(), Point::default(), 0.0f32);
        for mut part in parts {
            let [low, high] = part.bounds();
            if corner.x > 0.0 && corner.x + high.x - low.x > page {
                corner = point(0.0, bottom + SPACE);
            }
            part.shift(corner - low);
            corner.x += (high.x - low.x).ceil() + SPACE;
            bottom = bottom.max(corner.y + (high.y - low.y).ceil());
            let first = whole.nodes.len();
            let renumber =
                |edge: Edge| Edge { from: first + edge.from, to: first + edge.to, ..edge };
            whole.edges.extend(part.edges.into_iter().map(renumber));
            whole.nodes.extend(part.nodes);
            whole.marks.extend(part.marks);
        }
        whole
    }

    /// Writes a caption above all that it holds, in lines that fit it or the page.
    pub fn entitle(&mut self, caption: &Words) {
        let [low, high] = self.bounds();
        let lines = wrapped(caption, (high.x - low.x).max(PAGE));
        for (above, line) in (1u16..).zip(lines.into_iter().rev()) {
            let at = point(((low.x + high.x) / 2.0).round(), low.y - f32::from(above) * LINE);
            self.marks.insert(0, Mark::Text(at, Align::Centre, line, Colour::INK));
        }
    }

    pub fn write(&mut self, at: Point, align: Align, text: impl Into<Words>, colour: Colour) {
        self.marks.push(Mark::Text(at, align, text.into(), colour));
    }

    /// All the texts that it holds.
    pub fn words(&self) -> impl Iterator<Item = &Words> + Clone {
        let edges = self.edges.iter().filter_map(|edge| Some(&edge.label.as_ref()?.1));
        let marks = self.marks.iter().filter_map(|mark| match mark {
            Mark::Text(_, _, text, _) => Some(text),
            _ => None,
        });
        self.nodes.iter().map(|node| &node.label).chain(edges).chain(marks)
    }

    /// The top left and bottom right corners of all that it holds.
    pub fn bounds(&self) -> [Point; 2] {
        let nodes = self.nodes.iter().flat_map(|n| [n.centre - n.reach, n.centre + n.reach]);
        let patches = self.edges.iter().filter_map(Edge::patch).flatten();
        let edges = self.edges.iter().flat_map(|edge| edge.path.iter().copied()).chain(patches);
        let marks = self.marks.iter().flat_map(|mark| match mark {
            Mark::Patch(corners, _) | Mark::Rule(corners, _) => *corners,
            Mark::Sample(node) => [node.centre - node.reach, node.centre + node.reach],
            Mark::Text(at, align, text, _) => {
                let width = text.width();
                let corner = *at - point(width * align.share(), LINE / 2.0);
                [corner, corner + point(width, LINE)]
            }
        });
        let union = |[a, b]: [Point; 2], [c, d]: [Point; 2]| {
            [point(a.x.min(c.x), a.y.min(c.y)), point(b.x.max(d.x), b.y.max(d.y))]
        };
        nodes.chain(edges).chain(marks).map(|p| [p, p]).reduce(union).unwrap_or_default()
    }

    pub fn shift(&mut self, by: Point) {
        let nodes = self.nodes.iter_mut().map(|node| &mut node.centre);
        let edges = self.edges.iter_mut().flat_map(|Edge { path, label, .. }| {
            path.iter_mut().chain(label.as_mut().map(|label| &mut label.0))
        });
        let marks = self.marks.iter_mut().flat_map(|mark| match mark {
            Mark::Patch(corners, _) | Mark::Rule(corners, _) => &mut corners[..],
            Mark::Text(at, ..) | Mark::Sample(Node { centre: at, .. }) => std::slice::from_mut(at),
        });
        nodes.chain(edges).chain(marks).for_each(|point| *point = *point + by);
    }

    /// Moves everything inside the margins, and returns the size of the picture.
    pub fn frame(&mut self) -> (u32, u32) {
        let [low, high] = self.bounds();
        self.shift(point(MARGIN - low.x.round(), MARGIN - low.y.round()));
        let size = high - low + point(MARGIN, MARGIN) * 2.0;
        (size.x.ceil() as u32, size.y.ceil() as u32)
    }
}
