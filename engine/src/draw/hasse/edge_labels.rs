//! Finds each edge's label a place on its edge that is clear of all nodes and other labels. The
//! places are tried from the middle outwards, and one that no other edge crosses is preferred.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::draw::scene::{Edge, Node, Point, point};
use crate::draw::words::Words;
use crate::error::Result;

/// The shares of an edge's rise at which its label may stand.
const SHARES: [f32; 13] =
    [0.5, 0.42, 0.58, 0.35, 0.65, 0.28, 0.72, 0.22, 0.78, 0.16, 0.84, 0.1, 0.9];
/// The most edges of a diagram in which the labels avoid the other edges.
const CAREFUL: usize = 400;
/// The side of a cell of the grid.
const CELL: f32 = 64.0;

/// The rectangles that are taken, each as its centre and its reach, in the cells that they meet.
#[derive(Default)]
struct Taken(FxHashMap<(i32, i32), Vec<(Point, Point)>>);

impl Taken {
    fn cells(centre: Point, reach: Point) -> impl Iterator<Item = (i32, i32)> {
        let cell = |at: f32| (at / CELL).floor() as i32;
        let (low, high) = (centre - reach, centre + reach);
        (cell(low.x)..=cell(high.x)).cartesian_product(cell(low.y)..=cell(high.y))
    }

    fn add(&mut self, centre: Point, reach: Point) {
        for cell in Self::cells(centre, reach) {
            self.0.entry(cell).or_default().push((centre, reach));
        }
    }

    fn is_free(&self, centre: Point, reach: Point) -> bool {
        let mut near = Self::cells(centre, reach).filter_map(|cell| self.0.get(&cell)).flatten();
        near.all(|&(other, other_reach)| {
            let (offset, room) = (other - centre, reach + other_reach);
            offset.x.abs() >= room.x || offset.y.abs() >= room.y
        })
    }
}

/// Gives each edge its label, if that is not empty. Returns whether there was room for all.
pub(super) fn place(
    nodes: &[Node],
    edges: &mut [Edge],
    labels: &[Words],
    context: &Context,
) -> Result<bool> {
    let mut taken = Taken::default();
    // Some of the edge must show at each end.
    nodes.iter().for_each(|node| taken.add(node.centre, node.reach + point(4.0, 6.0)));
    for (index, label) in labels.iter().enumerate().filter(|(_, label)| !label.is_empty()) {
        context.check()?;
        let reach = Edge::label_reach(label);
        let crossings = |&centre: &Point| {
            let patch = Node { centre, ..Node::blank(reach + point(0.1, 0.0)) };
            let crosses =
                |edge: &&Edge| edge.path.windows(2).any(|s| patch.is_near(s[0], s[1], 1.0));
            if edges.len() <= CAREFUL { edges.iter().filter(crosses).count() } else { 0 }
        };
        let places = SHARES.iter().map(|&share| along(&edges[index].path, share));
        let Some(centre) = places.filter(|&at| taken.is_free(at, reach)).min_by_key(crossings)
        else {
            return Ok(false);
        };
        taken.add(centre, reach + point(2.0, 1.0));
        edges[index].label = Some((centre, label.clone()));
    }
    Ok(true)
}

/// The point at which a rising path has made a share of its rise.
fn along(path: &[Point], share: f32) -> Point {
    let y = path[0].y + (path[path.len() - 1].y - path[0].y) * share;
    let (&a, &b) = path.iter().tuple_windows().find(|(_, b)| b.y <= y).expect("the path rises");
    a + (b - a) * ((y - a.y) / (b.y - a.y))
}
