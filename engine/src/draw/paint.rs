//! Draws a scene on any backend of plotters.

use plotters::backend::DrawingBackend;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, IntoFont, RGBColor, ShapeStyle};
use plotters_backend::{BackendCoord, DrawingErrorKind};

use super::colour::Colour;
use super::font;
use super::scene::{Align, Mark, Node, Pen, Point, Scene, point};

/// A backend's units in one pixel. Its coordinates are integers, and whole pixels are too coarse.
pub(super) const UNITS: u32 = 10;
/// The size by which plotters knows a font whose em is one unit.
pub(super) const EM: f64 = 1.24;

/// The pixels of dashed edges that a picture draws at their true pitch.
const DASHED: f32 = 300_000.0;

type Painted<B> = Result<(), DrawingErrorKind<<B as DrawingBackend>::ErrorType>>;

pub(super) fn paint<B: DrawingBackend>(scene: &Scene, backend: &mut B) -> Painted<B> {
    let (width, height) = backend.get_size();
    backend.draw_rect((0, 0), (width as i32, height as i32), &fill(Colour::PAPER), true)?;
    let longest = (DASHED / scene.edges.len() as f32).clamp(30.0, 300.0);
    for mark in &scene.marks {
        match mark {
            Mark::Patch([a, b], colour) => {
                backend.draw_rect(at(*a), at(*b), &fill(*colour), true)?
            }
            Mark::Rule([a, b], pen) if pen.dashes.is_empty() => {
                backend.draw_line(at(*a), at(*b), &stroke(*pen))?
            }
            Mark::Rule(ends, pen) => paint_path(ends, *pen, longest, backend)?,
            Mark::Sample(node) => paint_node(node, backend)?,
            Mark::Text(anchor, align, text, colour) => {
                write(backend, *anchor, *align, text, *colour)?;
            }
        }
    }
    for edge in &scene.edges {
        paint_path(&edge.path, edge.pen, longest, backend)?;
        if let (true, [rest @ .., tip]) = (scene.directed, &edge.path[..]) {
            // On a curve, the head follows the chord of its own length.
            let far = rest.iter().rfind(|&&before| (before - *tip).length() > 7.0);
            let (before, tip) = (*far.unwrap_or(&rest[0]), *tip);
            let back = (before - tip) * (8.0 / (before - tip).length());
            let side = point(-back.y, back.x) * 0.4;
            let head = [tip, tip + back + side, tip + back * 0.75, tip + back - side];
            backend.fill_polygon(head.map(at), &fill(edge.pen.colour))?;
        }
    }
    for edge in &scene.edges {
        if let (Some([a, b]), Some((centre, text))) = (edge.patch(), &edge.label) {
            backend.draw_rect(at(a), at(b), &fill(Colour::PAPER), true)?;
            write(backend, *centre, Align::Centre, text, Colour::INK)?;
        }
    }
    scene.nodes.iter().try_for_each(|node| paint_node(node, backend))?;
    backend.present()
}

/// A backend knows no dashes, so each is a line of its own. A path of more than `longest` pixels has
/// longer dashes, which bounds their number.
fn paint_path<B: DrawingBackend>(
    path: &[Point],
    pen: Pen,
    longest: f32,
    backend: &mut B,
) -> Painted<B> {
    if pen.dashes.is_empty() {
        return backend.draw_path(path.iter().copied().map(at), &stroke(pen));
    }
    let stretch = ((path[path.len() - 1] - path[0]).length() / longest).max(1.0);
    // The place in the pattern, and the pixels that are left of that stroke or gap.
    let (mut phase, mut left) = (0, stretch * pen.dashes[0]);
    for ends in path.windows(2) {
        let (step, mut done) = (ends[1] - ends[0], 0.0);
        let along = |distance: f32| at(ends[0] + step * (distance / step.length()));
        while done < step.length() {
            let end = (done + left).min(step.length());
            if phase % 2 == 0 {
                backend.draw_line(along(done), along(end), &stroke(pen))?;
            }
            if end < step.length() {
                phase = (phase + 1) % pen.dashes.len();
                left = stretch * pen.dashes[phase];
            } else {
                left -= end - done;
            }
            done = end;
        }
    }
    Ok(())
}

fn paint_node<B: DrawingBackend>(node: &Node, backend: &mut B) -> Painted<B> {
    if let Some(ring) = node.ring() {
        paint_node(&ring, backend)?;
    }
    if node.is_circle() {
        let radius = (node.reach.x * UNITS as f32) as u32;
        backend.draw_circle(at(node.centre), radius, &fill(node.fill), true)?;
        backend.draw_circle(at(node.centre), radius, &stroke(node.pen), false)?;
    } else {
        let outline: Vec<_> = node.outline().into_iter().map(at).collect();
        backend.fill_polygon(outline.iter().copied(), &fill(node.fill))?;
        // A path is open, so it runs one side further to turn its first corner.
        backend.draw_path(outline.iter().chain(&outline[..2]).copied(), &stroke(node.pen))?;
    }
    write(backend, node.centre, Align::Centre, &node.label, node.text_colour())
}

fn write<B: DrawingBackend>(
    backend: &mut B,
    anchor: Point,
    align: Align,
    text: &str,
    Colour(red, green, blue): Colour,
) -> Painted<B> {
    if text.is_empty() {
        return Ok(());
    }
    let side = match align {
        Align::Left => HPos::Left,
        Align::Centre => HPos::Center,
        Align::Right => HPos::Right,
    };
    let size = f64::from(font::SIZE) * f64::from(UNITS) * EM;
    let style = (font::FAMILY, size).into_font().color(&RGBColor(red, green, blue));
    // Plotters centres the small letters, which leaves digits and bars a little high.
    let anchor = at(anchor + point(0.0, 1.0));
    backend.draw_text(text, &style.pos(Pos::new(side, VPos::Center)), anchor)
}

fn at(point: Point) -> BackendCoord {
    ((point.x * UNITS as f32).round() as i32, (point.y * UNITS as f32).round() as i32)
}

fn fill(Colour(red, green, blue): Colour) -> ShapeStyle {
    RGBColor(red, green, blue).filled()
}

fn stroke(pen: Pen) -> ShapeStyle {
    fill(pen.colour).stroke_width((pen.width * UNITS as f32) as u32)
}
