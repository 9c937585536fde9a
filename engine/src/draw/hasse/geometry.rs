//! Turns places on the grid into pixels, and leads each edge past the nodes that it does not join.
//!
//! Edges are straight where a little more room makes them so. One that still meets a node bows
//! around it, or else threads the gaps of the rows in its way, which always succeeds.

use std::ops::Range;

use itertools::Itertools;

use crate::context::Context;
use crate::draw::scene::{Node, PAGE, Point, point};
use crate::error::Result;

/// The least gap between two nodes of a row, and between an edge and a node.
const GAP: f32 = 12.0;
const MARGIN: f32 = 3.0;

/// The least width of the diagram with these nodes that looks natural.
pub(super) fn width(nodes: &[Node], places: &[(i32, i32)], covers: &[(usize, usize)]) -> f32 {
    span(nodes, places, natural_scale(nodes, places, covers, &rows(places)).x)
}

/// The width of the diagram with so many pixels in a column.
fn span(nodes: &[Node], places: &[(i32, i32)], column: f32) -> f32 {
    let reach = |side: f32| {
        let ends = nodes.iter().zip(places).map(|(n, at)| side * at.0 as f32 * column + n.reach.x);
        ends.fold(0.0, f32::max)
    };
    reach(-1.0) + reach(1.0)
}

/// The nodes at each height, from left to right.
fn rows(places: &[(i32, i32)]) -> Vec<Vec<usize>> {
    let by_row = (0..places.len()).sorted_by_key(|&node| (places[node].1, places[node].0));
    let mut rows = vec![Vec::new(); places[places.len() - 1].1 as usize + 1];
    by_row.for_each(|node| rows[places[node].1 as usize].push(node));
    rows
}

/// Sets the centres of the nodes, which all have one height, and returns the path of each cover.
/// The natural distances across and upwards are multiplied by `stretch`.
pub(super) fn fit(
    nodes: &mut [Node],
    places: &[(i32, i32)],
    covers: &[(usize, usize)],
    stretch: Point,
    context: &Context,
) -> Result<Vec<Vec<Point>>> {
    let rows = rows(places);
    let scale = natural_scale(nodes, places, covers, &rows);
    let scale = point(scale.x * stretch.x, scale.y * stretch.y);
    let is_affordable = |&room: &f32| {
        room == 1.0 || (places.len() <= 60 && span(nodes, places, scale.x * room) <= 1.15 * PAGE)
    };
    let roomier = [1.0, 1.15, 1.3].into_iter().filter(is_affordable).collect_vec();
    let mut sheet = Sheet { nodes, places, rows, ports: false };
    let mut best = (usize::MAX, scale, false);
    for (&room, ports) in roomier.iter().cartesian_product([false, true]) {
        sheet.lay(scale * room, ports);
        let mut blocked = 0;
        for &cover in covers {
            context.check()?;
            blocked += usize::from(!sheet.is_clear(cover, &sheet.ends(cover)));
        }
        if blocked < best.0 {
            best = (blocked, scale * room, ports);
        }
    }
    sheet.lay(best.1, best.2);
    let paths = covers.iter().enumerate();
    paths.map(|(index, &cover)| context.check().map(|()| sheet.route(cover, index))).collect()
}

/// The pixels in a column and in half a level, such that slanted edges are not far from 45°.
fn natural_scale(
    nodes: &[Node],
    places: &[(i32, i32)],
    covers: &[(usize, usize)],
    rows: &[Vec<usize>],
) -> Point {
    let apart = |a: usize, b: usize| (places[b].0 - places[a].0).abs() as f32;
    let neighbours = rows.iter().flat_map(|row| row.iter().copied().tuple_windows());
    let needed = neighbours.map(|(a, b)| (nodes[a].reach.x + nodes[b].reach.x + GAP) / apart(a, b));
    let slants = covers.iter().map(|&(a, b)| apart(a, b)).filter(|&x| x > 0.0).collect_vec();
    let level = 32.0 + 2.0 * nodes[0].reach.y;
    if slants.is_empty() {
        return point(0.0, (level - 10.0) / 2.0);
    }
    let slant = slants.iter().sum::<f32>() / slants.len() as f32;
    let (left, right) = places.iter().map(|place| place.0).minmax().into_option().unwrap_or((0, 1));
    let widest = nodes.iter().map(|node| 2.0 * node.reach.x).fold(0.0, f32::max);
    let fitting = ((PAGE - widest).max(PAGE / 4.0) / (right - left) as f32).floor();
    let column = needed.fold((0.85 * level / slant.min(2.0)).min(fitting), f32::max).ceil();
    // Only many edges need the height that keeps them steep.
    let square = 1.2 * column * (right - left) as f32 / (rows.len() / 2) as f32;
    let tallest = square.min(level + 1.5 * covers.len() as f32).min(170.0);
    point(column, ((0.85 * slant * column).min(tallest).max(level) / 2.0).ceil())
}

struct Sheet<'a> {
    nodes: &'a mut [Node],
    places: &'a [(i32, i32)],
    /// The nodes at each height, from left to right.
    rows: Vec<Vec<usize>>,
    /// Whether edges end at the tops and bottoms of nodes, where no neighbour is in the way,
    /// and not at their centres.
    ports: bool,
}

impl Sheet<'_> {
    fn lay(&mut self, scale: Point, ports: bool) {
        self.ports = ports;
        for (node, &(x, y)) in self.nodes.iter_mut().zip(self.places) {
            node.centre = point(x as f32 * scale.x.round(), -y as f32 * scale.y.round());
        }
    }

    fn ends(&self, (low, high): (usize, usize)) -> [Point; 2] {
        if self.ports {
            self.port_ends((low, high))
        } else {
            [low, high].map(|n| self.nodes[n].centre)
        }
    }

    fn port_ends(&self, (low, high): (usize, usize)) -> [Point; 2] {
        let rise = point(0.0, self.nodes[low].reach.y);
        [self.nodes[low].centre - rise, self.nodes[high].centre + rise]
    }

    /// The rows strictly between the ends of a cover.
    fn between(&self, (low, high): (usize, usize)) -> Range<usize> {
        self.places[low].1 as usize + 1..self.places[high].1 as usize
    }

    fn is_clear(&self, cover: (usize, usize), path: &[Point]) -> bool {
        let rows = self.between(cover);
        let own = usize::from(path[0] == self.nodes[cover.0].centre);
        self.obstacle(cover, path, rows.start - own..rows.end + own).is_none()
    }

    /// The lowest of these rows with a node that a rising path comes too near.
    fn obstacle(
        &self,
        cover: (usize, usize),
        path: &[Point],
        mut rows: Range<usize>,
    ) -> Option<usize> {
        rows.find(|&row| {
            let Some(&first) = self.rows[row].first() else { return false };
            let (y, reach) = (self.nodes[first].centre.y, self.nodes[first].reach.y + MARGIN);
            let mut level = path.windows(2).filter(|s| s[1].y < y + reach && s[0].y > y - reach);
            level.any(|segment| {
                let near = self.beside(row, segment, y - reach..y + reach);
                let mut others = near.iter().filter(|&&n| n != cover.0 && n != cover.1);
                others.any(|&other| self.nodes[other].is_near(segment[0], segment[1], MARGIN))
            })
        })
    }

    /// The nodes of a row that a rising segment may come near while it is between two heights.
    fn beside(&self, row: usize, segment: &[Point], heights: Range<f32>) -> &[usize] {
        let (start, step) = (segment[0], segment[1] - segment[0]);
        let x_at = |y: f32| start.x + step.x * ((y - start.y) / step.y.min(-1e-3)).clamp(0.0, 1.0);
        let (a, b, row) = (x_at(heights.start), x_at(heights.end), &self.rows[row]);
        let side = |node: usize, sign: f32| {
            self.nodes[node].centre.x + sign * (self.nodes[node].reach.x + MARGIN + 1.0)
        };
        let row = &row[row.partition_point(|&node| side(node, 1.0) < a.min(b))..];
        &row[..row.partition_point(|&node| side(node, -1.0) <= a.max(b))]
    }

    fn route(&self, cover: (usize, usize), index: usize) -> Vec<Point> {
        let is_clear = |path: &[Point]| self.is_clear(cover, path);
        let ends @ [start, end] = self.port_ends(cover);
        if let Some(straight) = [self.ends(cover), ends].into_iter().find(|path| is_clear(path)) {
            return straight.to_vec();
        }
        let bow = |sway: f32| {
            let steps = (0..=10).map(|step| step as f32 / 10.0);
            steps
                .map(|t| start + (end - start) * t + point(4.0 * sway * t * (1.0 - t), 0.0))
                .collect()
        };
        let sways = [8.0, 16.0, 26.0, 40.0, 60.0].into_iter().flat_map(|sway| [sway, -sway]);
        let bows = sways.take(if self.nodes.len() <= 100 { usize::MAX } else { 0 }).map(bow);
        bows.into_iter()
            .find(|path: &Vec<_>| is_clear(path))
            .unwrap_or_else(|| self.thread(cover, index))
    }

    /// Pins the path to the nearest gap of a row in its way, and treats the stretches beneath and
    /// above that row alike. There are no nodes between rows.
    fn thread(&self, cover: (usize, usize), index: usize) -> Vec<Point> {
        let [start, end] = self.port_ends(cover);
        let (mut path, mut stretches) = (Vec::new(), vec![([start, end], self.between(cover))]);
        // Edges that share a gap keep to different lanes.
        let lane = MARGIN + (index % 4) as f32;
        while let Some((ends @ [a, b], rows)) = stretches.pop() {
            let Some(row) = self.obstacle(cover, &ends, rows.clone()) else {
                path.extend(ends);
                continue;
            };
            let nodes = self.rows[row].iter().map(|&node| &self.nodes[node]);
            let Node { centre, reach, .. } = self.nodes[self.rows[row][0]];
            let x_at = |y: f32| a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y);
            let (left, right) = nodes.partition::<Vec<_>, _>(|node| node.centre.x < x_at(centre.y));
            let least = left.last().map_or(f32::MIN, |node| node.centre.x + node.reach.x + lane);
            let most = right.first().map_or(f32::MAX, |node| node.centre.x - node.reach.x - lane);
            let pin = |y: f32| point(x_at(y).max(least).min(most), y);
            stretches.push(([pin(centre.y - reach.y), b], row + 1..rows.end));
            stretches.push(([a, pin(centre.y + reach.y)], rows.start..row));
        }
        path
    }
}
