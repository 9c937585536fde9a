//! The picture of a binary relation as a graph. A symmetric one has lines, and any other arrows.
//!
//! Each component is laid out in several ways: on a circle, and by Gansner, Koren and North's stress
//! majorisation from a few seeded starts. The one in which the fewest edges cross or touch a third node
//! is kept, and an edge that still touches one bows around it if it can. A round costs the square of
//! the number of vertices.

use std::f32::consts::{FRAC_PI_2, TAU};

use itertools::Itertools;

use super::diagram::Diagram;
use super::scene::{Edge, Node, PAGE, Pen, Point, Scene, point};
use super::wording::element_names;
use crate::algebra::Labels;
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::random::Random;
use crate::relation::Relation;

/// The room between two nodes that an edge joins, and the least between any two, which holds a loop.
const EDGE: f32 = 44.0;
const GAP: f32 = 28.0;
/// How near an edge may come to a node that it does not join.
const MARGIN: f32 = 4.0;
/// An edge bows aside by up to so many steps of this length.
const BOWS: i32 = 10;
const BOW: f32 = 8.0;
const STARTS: u64 = 6;
const ROUNDS: usize = 120;

impl Diagram {
    /// The most vertices of a graph, and its most edges.
    pub const GRAPH: (usize, usize) = (200, 2_000);

    /// The graph with an edge from `x` to `y` for each pair of a binary relation.
    pub fn of_relation(labels: &Labels, relation: &Relation, context: &Context) -> Result<Self> {
        if relation.arity() != 2 || relation.size() != labels.len() {
            return Err(Error::invalid("only a binary relation has such a graph"));
        }
        let (size, directed) = (labels.len(), !relation.is_symmetric());
        let pairs = || relation.pairs().filter(|(x, y)| directed || x <= y);
        for (count, things, limit) in
            [(size, "vertices", Self::GRAPH.0), (pairs().count(), "edges", Self::GRAPH.1)]
        {
            if count > limit {
                let message =
                    format!("the graph would have {count} {things}, and the limit is {limit}");
                return Err(Error::new(ErrorKind::Limit, message));
            }
        }
        let names = element_names(labels, 24);
        let (mut scenes, mut is_drawn) = (Vec::new(), vec![false; size]);
        while let Some(first) = is_drawn.iter().position(|is_drawn| !is_drawn) {
            let all = (0..size).collect_vec();
            let members =
                distances(relation, &all, first).iter().positions(Option::is_some).collect_vec();
            members.iter().for_each(|&x| is_drawn[x] = true);
            let position = |x: usize| members.binary_search(&x).ok();
            let edges = pairs().filter_map(|(x, y)| position(x).zip(position(y))).collect_vec();
            let mut nodes = members.iter().map(|&x| Node::new(names[x].clone())).collect_vec();
            place(&mut nodes, relation, &members, &edges, context)?;
            let edge = |&(from, to): &(usize, usize)| {
                let has_reverse = directed && relation.relates(members[to], members[from]);
                let path = match from == to {
                    true => lasso(&nodes, &edges, from),
                    false => line(&nodes, (from, to), has_reverse),
                };
                Edge { from, to, path, pen: Pen::PENCIL, label: None }
            };
            scenes.push(Scene {
                edges: edges.iter().map(edge).collect(),
                nodes,
                ..Scene::default()
            });
        }
        let written = |x: usize| {
            let others = (0..size).filter(|&y| relation.relates(x, y)).map(|y| &names[y]).join(" ");
            let sign = if others.is_empty() {
                ""
            } else if directed {
                " → "
            } else {
                " — "
            };
            format!("{}{sign}{others}", names[x])
        };
        Ok(Self::new(
            Scene { directed, ..Scene::shelved(scenes, PAGE) },
            (0..size).map(written).join("\n"),
        ))
    }
}

/// The number of edges, in either direction, from the member at `start` to each member.
fn distances(relation: &Relation, members: &[usize], start: usize) -> Vec<Option<f32>> {
    let (mut found, mut queue) =
        (vec![None; members.len()], std::collections::VecDeque::from([(start, 0.0)]));
    found[start] = Some(0.0);
    while let Some((at, distance)) = queue.pop_front() {
        for (other, &y) in members.iter().enumerate() {
            if found[other].is_none()
                && (relation.relates(members[at], y) || relation.relates(y, members[at]))
            {
                found[other] = Some(distance + 1.0);
                queue.push_back((other, distance + 1.0));
            }
        }
    }
    found
}

fn place(
    nodes: &mut [Node],
    relation: &Relation,
    members: &[usize],
    edges: &[(usize, usize)],
    context: &Context,
) -> Result<()> {
    let size = nodes.len();
    let row = |x| distances(relation, members, x).into_iter().flatten().collect_vec();
    let wanted = (0..size).map(row).collect_vec();
    let lines = edges
        .iter()
        .filter(|(x, y)| x != y)
        .map(|&(x, y)| (x.min(y), x.max(y)))
        .unique()
        .collect_vec();
    let radius = 0.5 / (TAU / 2.0 / size.max(2) as f32).sin();
    let circle = (0..size).map(|x| Point::polar(radius, TAU * x as f32 / size as f32 - FRAC_PI_2));
    let mut layouts = Vec::new();
    for seed in 0..STARTS {
        let mut random = Random::with_seed(seed);
        let mut places =
            (0..size).map(|_| point(random.f32(), random.f32()) * radius).collect_vec();
        for _ in 0..ROUNDS {
            context.check()?;
            majorise(&mut places, &wanted);
        }
        layouts.push((stress(&places, &wanted), levelled(places)));
    }
    layouts.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut best = (usize::MAX, Vec::new());
    for places in layouts.into_iter().map(|layout| layout.1).chain([circle.collect()]) {
        context.check()?;
        best =
            Some((faults(nodes, &places, &lines), nodes.iter().map(|node| node.centre).collect()))
                .filter(|(faults, _)| *faults < best.0)
                .unwrap_or(best);
    }
    nodes.iter_mut().zip(best.1).for_each(|(node, centre)| node.centre = centre);
    Ok(())
}

/// Moves each vertex to the mean of where the others would have it, the nearer ones weighing more.
fn majorise(places: &mut [Point], wanted: &[Vec<f32>]) {
    for x in (0..places.len()).filter(|_| wanted.len() > 1) {
        let (mut sum, mut weights) = (Point::default(), 0.0);
        for (&other, &distance) in places.iter().zip(&wanted[x]).filter(|pair| *pair.1 > 0.0) {
            let (away, weight) = (places[x] - other, distance.powi(-2));
            sum = sum + (other + away * (distance / away.length().max(1e-4))) * weight;
            weights += weight;
        }
        places[x] = sum * (1.0 / weights);
    }
}

fn stress(places: &[Point], wanted: &[Vec<f32>]) -> f32 {
    let strain =
        |[x, y]: [usize; 2]| ((places[x] - places[y]).length() / wanted[x][y] - 1.0).powi(2);
    (0..places.len()).array_combinations().map(strain).sum()
}

/// The places turned so that the two farthest apart lie side by side.
fn levelled(places: Vec<Point>) -> Vec<Point> {
    let spans = places.iter().array_combinations().map(|[a, b]| *b - *a);
    let Some(span) = spans.max_by(|a, b| a.length().total_cmp(&b.length())) else { return places };
    let Point { x: cos, y: sin } = span * (1.0 / span.length().max(1e-4));
    places.into_iter().map(|p| point(p.x * cos + p.y * sin, p.y * cos - p.x * sin)).collect()
}

/// Puts the nodes at the places, spread until they are clear of each other, and weighs what is wrong.
fn faults(nodes: &mut [Node], places: &[Point], lines: &[(usize, usize)]) -> usize {
    let widest = nodes.iter().map(|node| 2.0 * node.reach.x).fold(0.0, f32::max);
    let apart = places.iter().array_combinations().map(|[a, b]| (*a - *b).length());
    let (usual, needed) =
        (widest + EDGE, (widest + GAP) / apart.fold(f32::MAX, f32::min).max(1e-4));
    nodes
        .iter_mut()
        .zip(places)
        .for_each(|(node, &at)| node.centre = at * needed.clamp(usual, 3.0 * usual));
    let ends = |&(x, y): &(usize, usize)| [nodes[x].centre, nodes[y].centre];
    let touched = |line: &(usize, usize)| {
        let ([a, b], others) = (ends(line), nodes.iter().enumerate());
        others.filter(|&(z, node)| z != line.0 && z != line.1 && node.is_near(a, b, MARGIN)).count()
    };
    let parts = |[a, b]: [Point; 2], [c, d]: [Point; 2]| {
        let side = |p: Point| (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
        side(c) * side(d) < -1.0
    };
    let pairs = lines.iter().map(ends).array_combinations();
    let crossings = pairs.filter(|&[one, other]| parts(one, other) && parts(other, one)).count();
    let overlaps = usize::from(needed > 3.0 * usual);
    crossings + 12 * lines.iter().map(touched).sum::<usize>() + overlaps * usize::MAX / 2
}

/// The straightest line between two nodes that touches the fewest others. An arrow that has a reverse
/// starts with a bow to its own side, so that the two stay apart.
fn line(nodes: &[Node], (from, to): (usize, usize), has_reverse: bool) -> Vec<Point> {
    let (source, target) = (&nodes[from], &nodes[to]);
    let step = target.centre - source.centre;
    let bowed = |bow: f32| {
        let aside = unit(point(-step.y, step.x)) * bow;
        curve(source, [1.0, 2.0].map(|third| source.centre + step * (third / 3.0) + aside), target)
    };
    let is_close = |&(z, node): &(usize, &Node)| {
        z != from && z != to && node.is_near(source.centre, target.centre, BOWS as f32 * BOW)
    };
    let close = nodes.iter().enumerate().filter(is_close).map(|pair| pair.1).collect_vec();
    let touched = |path: &[Point]| {
        let is_touched = |node: &Node| path.windows(2).any(|at| node.is_near(at[0], at[1], MARGIN));
        close.iter().filter(|node| is_touched(node)).count()
    };
    let straight = || vec![source.border(target.centre), target.border(source.centre)];
    let mut best = if has_reverse { bowed(BOW) } else { straight() };
    let mut fewest = touched(&best);
    for k in (1..=BOWS).flat_map(|k| [k, -k]) {
        if fewest == 0 {
            break;
        }
        let path = bowed(k as f32 * BOW);
        if touched(&path) < fewest {
            (fewest, best) = (touched(&path), path);
        }
    }
    best
}

/// A loop, which points away from the node's edges.
fn lasso(nodes: &[Node], edges: &[(usize, usize)], at: usize) -> Vec<Point> {
    let node = &nodes[at];
    let others = edges.iter().filter(|edge| (edge.0 == at) != (edge.1 == at));
    let others =
        others.map(|edge| unit(nodes[edge.0 + edge.1 - at].centre - node.centre)).collect_vec();
    let crowding =
        |way: &Point| others.iter().map(|to| way.x * to.x + way.y * to.y).fold(-1.0, f32::max);
    let ways = (0..16).map(|step| Point::polar(1.0, TAU * step as f32 / 16.0 - FRAC_PI_2));
    let way = ways.min_by(|a, b| crowding(a).total_cmp(&crowding(b))).unwrap_or_default();
    let edge = node.border(node.centre + way * 1e3);
    let pulls = [1.0, -1.0].map(|side| edge + way * 30.0 + point(-way.y, way.x) * (22.0 * side));
    curve(node, pulls, node)
}

/// Points on the cubic Bézier curve from one node's border to another's.
fn curve(source: &Node, pulls: [Point; 2], target: &Node) -> Vec<Point> {
    let (start, end) = (source.border(pulls[0]), target.border(pulls[1]));
    let at = |t: f32, s: f32| {
        (start * s + pulls[0] * (3.0 * t)) * (s * s) + (pulls[1] * (3.0 * s) + end * t) * (t * t)
    };
    (0..=16).map(|step| step as f32 / 16.0).map(|t| at(t, 1.0 - t)).collect()
}

fn unit(way: Point) -> Point {
    way * (1.0 / way.length().max(1e-4))
}
