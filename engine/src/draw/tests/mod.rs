//! Checks of the geometry of pictures, and of their formats.

mod egg_boxes;
mod formats;
mod graphs;
mod keys;
mod lattices;
mod tables;

use itertools::Itertools;

use super::scene::{LINE, Mark, Point, point};
use super::{Diagram, font};

/// Labels that mean something in one format or another.
const AWKWARD: [&str; 8] =
    ["</svg><script>", "a&b", "$x_1$", "\\input", "50%", "θ\"", "]]>\0\n", "中文"];

/// The texts beside the graph, in the order in which they are written.
fn texts(diagram: &Diagram) -> Vec<&str> {
    let texts = diagram.scene().marks.iter().filter_map(|mark| match mark {
        Mark::Text(_, _, text, _) => Some(&**text),
        _ => None,
    });
    texts.collect()
}

/// Asserts that every node and text is inside the picture and clear of all others, that each label
/// is inside its node, and that no point sampled from an edge lies in a node that it does not join.
fn assert_tidy(diagram: &Diagram) {
    let scene = diagram.scene();
    let texts = scene.marks.iter().filter_map(|mark| match mark {
        Mark::Text(at, align, text, _) => {
            let width = font::width(text);
            Some((*at + point(width * (0.5 - align.share()), 0.0), point(width, LINE) * 0.5))
        }
        Mark::Sample(node) => Some((node.centre, node.reach)),
        _ => None,
    });
    let patches = scene.edges.iter().filter_map(|edge| edge.patch());
    let texts = texts.chain(patches.map(|[low, high]| ((low + high) * 0.5, (high - low) * 0.5)));
    let boxes = scene.nodes.iter().map(|node| (node.centre, node.reach)).chain(texts).collect_vec();
    let (width, height) = diagram.extent();
    for (index, &(centre, reach)) in boxes.iter().enumerate() {
        let (low, high) = (centre - reach, centre + reach);
        assert!(low.x > 0.0 && low.y > 0.0 && high.x < width as f32 && high.y < height as f32);
        for &(other, other_reach) in &boxes[..index] {
            let (offset, room) = (other - centre, reach + other_reach - point(0.1, 0.1));
            assert!(offset.x.abs() > room.x || offset.y.abs() > room.y, "overlap at {centre:?}");
        }
    }
    for (index, node) in scene.nodes.iter().enumerate() {
        assert!(font::width(&node.label) < 2.0 * node.reach.x);
        let outline = node.outline();
        let is_inside = |at: Point| {
            let is_left = |(&a, &b): (&Point, &Point)| {
                (b.x - a.x) * (at.y - a.y) - (b.y - a.y) * (at.x - a.x) >= -1e-3
            };
            let offset = at - node.centre;
            offset.x.abs() < node.reach.x - 0.1
                && offset.y.abs() < node.reach.y - 0.1
                && outline.iter().circular_tuple_windows().all(is_left)
        };
        assert!(is_inside(node.centre));
        for edge in scene.edges.iter().filter(|edge| edge.from != index && edge.to != index) {
            for (&a, &b) in edge.path.iter().tuple_windows() {
                let top = node.centre.y - node.reach.y;
                if a.y.max(b.y) > top && a.y.min(b.y) < top + 2.0 * node.reach.y {
                    let steps = (b - a).length() as u32 / 3 + 1;
                    let mut samples = (0..=steps).map(|i| a + (b - a) * (i as f32 / steps as f32));
                    assert!(!samples.any(is_inside), "{edge:?} passes through {node:?}");
                }
            }
        }
    }
}

/// The number of pairs of edges that cross, taking each as the line between its ends.
fn crossings(diagram: &Diagram) -> usize {
    let side = |a: Point, b: Point, c: Point| (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    let ends = diagram.scene().edges.iter().map(|e| (e.path[0], e.path[e.path.len() - 1]));
    let ends = ends.collect_vec();
    let cross = |&(&(a, b), &(c, d)): &(&(Point, Point), &(Point, Point))| {
        side(a, b, c) * side(a, b, d) < -1.0 && side(c, d, a) * side(c, d, b) < -1.0
    };
    ends.iter().cartesian_product(&ends).filter(cross).count() / 2
}
