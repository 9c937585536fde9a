//! What a picture consists of, whichever format it is written in. Lengths are in CSS pixels, with
//! the origin at the top left.

use std::f32::consts::FRAC_PI_2;
use std::ops::{Add, Mul, Sub};

use super::colour::Colour;
use super::font;
use super::wording::abridged;

/// The distance between lines of text.
pub(super) const LINE: f32 = 19.0;
/// The blank border of a picture.
const MARGIN: f32 = 14.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub x: f32,
    pub y: f32,
}

pub(super) fn point(x: f32, y: f32) -> Point {
    Point { x, y }
}

impl Point {
    pub fn length(self) -> f32 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    /// The point `distance` from the origin, `angle` radians clockwise from the right.
    pub fn polar(distance: f32, angle: f32) -> Self {
        point(angle.cos(), angle.sin()) * distance
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Point {
    type Output = Self;
    fn mul(self, factor: f32) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Pen {
    pub colour: Colour,
    pub width: f32,
}

impl Pen {
    pub const PLAIN: Self = Self { colour: Colour::INK, width: 1.0 };
    pub const PENCIL: Self = Self { colour: Colour::PENCIL, width: 1.0 };
    pub const HEAVY: Self = Self { colour: Colour::INK, width: 2.0 };
    pub const BOLD: Self = Self { colour: Colour::ACCENT, width: 3.0 };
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
    pub label: String,
    pub shape: Shape,
    pub fill: Colour,
    pub pen: Pen,
}

impl Node {
    /// Half the height of a node with a label.
    pub const RADIUS: f32 = 12.0;

    /// A plain node at the origin, large enough for its label.
    pub fn new(label: String) -> Self {
        let half = font::width(&label) / 2.0;
        let width = if half < 9.0 { Self::RADIUS } else { (half + 6.0).ceil() };
        let (centre, reach) = (Point::default(), point(width, Self::RADIUS));
        Self { centre, reach, label, shape: Shape::Round, fill: Colour::PAPER, pen: Pen::PLAIN }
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
    Text(Point, Align, String, Colour),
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

    /// Writes a line above all that it holds.
    pub fn entitle(&mut self, caption: &str) {
        let [low, high] = self.bounds();
        let at = point(((low.x + high.x) / 2.0).round(), low.y - LINE);
        self.marks.insert(0, Mark::Text(at, Align::Centre, abridged(caption, 160), Colour::INK));
    }

    pub fn write(&mut self, at: Point, align: Align, text: impl Into<String>, colour: Colour) {
        self.marks.push(Mark::Text(at, align, text.into(), colour));
    }

    /// The top left and bottom right corners of all that it holds.
    pub fn bounds(&self) -> [Point; 2] {
        let nodes = self.nodes.iter().flat_map(|n| [n.centre - n.reach, n.centre + n.reach]);
        let edges = self.edges.iter().flat_map(|edge| edge.path.iter().copied());
        let marks = self.marks.iter().flat_map(|mark| match mark {
            Mark::Patch(corners, _) | Mark::Rule(corners, _) => *corners,
            Mark::Text(at, align, text, _) => {
                let width = font::width(text);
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
        let edges = self.edges.iter_mut().flat_map(|edge| &mut edge.path);
        let marks = self.marks.iter_mut().flat_map(|mark| match mark {
            Mark::Patch(corners, _) | Mark::Rule(corners, _) => &mut corners[..],
            Mark::Text(at, ..) => std::slice::from_mut(at),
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
