//! The graph of a map from a set to itself. Each component is one cycle with trees that run into
//! it. A cycle of three or more is a ring with its trees on rings around it; a shorter one lies
//! beneath its trees. Each leaf has a lane or a sector to itself, so no two arrows cross.

use std::f32::consts::{FRAC_PI_2, PI, TAU};

use itertools::Itertools;

use super::diagram::Diagram;
use super::scene::{Edge, Node, PAGE, Pen, Point, Scene, point};
use super::wording::element_names;
use crate::algebra::{Element, Labels};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};

/// The distance between the outlines of two nodes that an arrow joins, and of two others.
const ARROW: f32 = 30.0;
const GAP: f32 = 10.0;

impl Diagram {
    /// The most elements in the graph of a map.
    pub const MAP_ELEMENTS: usize = 500;

    /// The graph with an arrow from each element `x` to `images[x]`, such as a unary operation's.
    pub fn graph(labels: &Labels, images: &[Element], context: &Context) -> Result<Self> {
        let (size, limit) = (labels.len(), Self::MAP_ELEMENTS);
        if images.len() != size || images.iter().any(|&image| usize::from(image) >= size) {
            return Err(Error::invalid("only a map from a set to itself has such a graph"));
        }
        if size > limit {
            let message = format!("the graph would have {size} elements, and the limit is {limit}");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let names = element_names(labels, 24);
        let images = images.iter().map(|&image| usize::from(image)).collect_vec();
        let components = components(&images);
        let mut scenes = Vec::new();
        for component in &components {
            scenes.push(component.draw(&names, context)?);
        }
        let area = scenes.iter().map(Scene::bounds).map(|[a, b]| (b.x - a.x) * (b.y - a.y));
        let page = PAGE.max(1.5 * area.sum::<f32>().sqrt());
        let scene = Scene { directed: true, ..Scene::shelved(scenes, page) };
        let text = components.iter().map(|component| component.text(&names)).join("\n");
        Ok(Self::new(scene, text))
    }
}

/// The members are the cycle in its order, and then the trees, breadth first. All else counts by
/// position among them.
struct Component {
    members: Vec<usize>,
    cycle: usize,
    next: Vec<usize>,
    depth: Vec<usize>,
}

fn components(images: &[usize]) -> Vec<Component> {
    let mut seen = vec![false; images.len()];
    let mut components = Vec::new();
    while let Some(start) = seen.iter().position(|seen| !seen) {
        let orbit = |from: usize| std::iter::successors(Some(from), |&x| Some(images[x]));
        let first = orbit(start).skip(images.len()).take(images.len()).min().unwrap_or(start);
        let mut members = vec![first];
        members.extend(orbit(images[first]).take_while(|&x| x != first));
        members.iter().for_each(|&x| seen[x] = true);
        let cycle = members.len();
        let (mut next, mut depth) = ((1..cycle).chain([0]).collect_vec(), vec![0; cycle]);
        let mut position = 0;
        while let Some(&parent) = members.get(position) {
            for child in images.iter().positions(|&image| image == parent) {
                if !std::mem::replace(&mut seen[child], true) {
                    members.push(child);
                    next.push(position);
                    depth.push(depth[position] + 1);
                }
            }
            position += 1;
        }
        components.push(Component { members, cycle, next, depth });
    }
    components
}

impl Component {
    /// The cycle, and then each path from a leaf as far as what is already written.
    fn text(&self, names: &[String]) -> String {
        let name = |position: usize| &names[self.members[position]];
        let mut lines = vec![(0..self.cycle).chain([0]).map(name).join(" → ")];
        let mut written = (0..self.members.len()).map(|x| x < self.cycle).collect_vec();
        for leaf in (self.cycle..self.members.len()).rev() {
            let mut path = vec![leaf];
            while !std::mem::replace(&mut written[path[path.len() - 1]], true) {
                path.push(self.next[path[path.len() - 1]]);
            }
            if path.len() > 1 {
                lines.push(format!("  {}", path.into_iter().map(name).join(" → ")));
            }
        }
        lines.join("\n")
    }

    /// For each member, the middle of its share of the leaves, and the size of that share.
    fn lanes(&self) -> (Vec<f32>, Vec<f32>) {
        let size = self.members.len();
        let mut leaves = vec![0.0f32; size];
        for x in (0..size).rev() {
            leaves[x] = leaves[x].max(1.0);
            if x >= self.cycle {
                leaves[self.next[x]] += leaves[x];
            }
        }
        let (mut middles, mut free, mut total) = (vec![0.0; size], vec![0.0; size], 0.0);
        for x in 0..size {
            let left = if x < self.cycle { &mut total } else { &mut free[self.next[x]] };
            let start = std::mem::replace(left, *left + leaves[x]);
            (free[x], middles[x]) = (start, start + leaves[x] / 2.0);
        }
        (middles, leaves)
    }

    fn draw(&self, names: &[String], context: &Context) -> Result<Scene> {
        let mut nodes = self.members.iter().map(|&x| Node::new(names[x].clone())).collect_vec();
        let widest = nodes.iter().map(|node| 2.0 * node.reach.x).fold(0.0, f32::max);
        if self.cycle > 2 {
            self.place_on_rings(&mut nodes, widest, context)?;
        } else {
            let lanes = self.lanes().0;
            let run = |x: usize| (lanes[x] - lanes[self.next[x]]).abs() * (widest + GAP);
            let longest = (self.cycle..nodes.len()).map(run).fold(0.0, f32::max);
            let level = (2.0 * Node::RADIUS + ARROW).max(longest / 4.0).min(200.0);
            for (x, node) in nodes.iter_mut().enumerate() {
                let root =
                    std::iter::successors(Some(x), |&x| Some(self.next[x])).nth(self.depth[x]);
                let aside = root.unwrap_or(0) as f32 * ARROW;
                node.centre =
                    point(lanes[x] * (widest + GAP) + aside, -level * self.depth[x] as f32);
            }
        }
        let ports = (self.cycle..nodes.len()).any(|x| self.is_blocked(&nodes, x));
        // A shallow arrow would run into the arcs of a cycle of two.
        let ports = self.cycle == 2 || (ports && self.cycle == 1);
        let mut edges = Vec::new();
        for (from, &to) in self.next.iter().enumerate() {
            context.check()?;
            edges.push(Edge {
                from,
                to,
                path: self.path(&nodes, from, to, ports),
                pen: Pen::PENCIL,
                label: None,
            });
        }
        Ok(Scene { nodes, edges, ..Scene::default() })
    }

    /// Widens each ring until its nodes and their arrows are clear of all that is placed.
    fn place_on_rings(&self, nodes: &mut [Node], widest: f32, context: &Context) -> Result<()> {
        let (middles, leaves) = self.lanes();
        let (total, even) = (leaves[..self.cycle].iter().sum::<f32>(), TAU / self.cycle as f32);
        // Up to six share the circle evenly; more share half of it so, and half by their leaves.
        let evenness = if self.cycle <= 6 { 1.0 } else { 0.5 };
        let blend = |count: f32, leaves: f32| {
            evenness * even * count + (1.0 - evenness) * TAU * leaves / total
        };
        let mut angles = Vec::new();
        let mut lane = Vec::new();
        for x in 0..nodes.len() {
            if x < self.cycle {
                angles.push(blend(x as f32, middles[x] - middles[0]) - FRAC_PI_2);
                lane.push((blend(1.0, leaves[x]).min(0.6 * PI) / leaves[x]).min(0.6));
            } else {
                let parent = self.next[x];
                angles.push(angles[parent] + (middles[x] - middles[parent]) * lane[parent]);
                lane.push(lane[parent]);
            }
        }
        let mut radius = 0.0;
        for depth in 0..=self.depth[nodes.len() - 1] {
            let [start, end] = [depth, depth + 1].map(|d| self.depth.partition_point(|&e| e < d));
            radius += if depth == 0 { ARROW } else { widest / 2.0 + Node::RADIUS + ARROW };
            loop {
                (start..end).for_each(|x| nodes[x].centre = Point::polar(radius, angles[x]));
                context.check()?;
                if (start..end).all(|x| self.is_clear(&nodes[..end], x)) {
                    break;
                }
                radius *= 1.06;
            }
        }
        Ok(())
    }

    fn is_clear(&self, nodes: &[Node], x: usize) -> bool {
        let (node, to) = (&nodes[x], self.next[x]);
        let apart = |other: &Node, gap: f32| {
            let (offset, reach) = (other.centre - node.centre, other.reach + node.reach);
            offset.x.abs() >= reach.x + gap || offset.y.abs() >= reach.y + gap
        };
        let (step, target) = (node.centre - nodes[to].centre, nodes[to].centre);
        let from_outside = x < self.cycle || step.x * target.x + step.y * target.y > 0.0;
        // Arrows arrive within 54° of the radius, so this much room lets them past any neighbour,
        // and the next ring is sure to fit once it is wide enough.
        let lets_past = |other: &Node| {
            let bound = if other.is_circle() { other.reach.x } else { other.reach.length() };
            (other.centre - node.centre).length() >= 1.75 * (bound + 5.0)
        };
        let mut ring = (0..nodes.len()).filter(|&y| y != x && self.depth[y] == self.depth[x]);
        let has_tree = self.next[self.cycle..].contains(&x);
        from_outside
            && (!has_tree || ring.all(|y| lets_past(&nodes[y])))
            && apart(&nodes[to], 0.7 * ARROW)
            && (0..nodes.len()).all(|y| y == x || apart(&nodes[y], GAP / 2.0))
            && !self.is_blocked(nodes, x)
    }

    /// Whether the straight arrow from `x` comes near a third node.
    fn is_blocked(&self, nodes: &[Node], x: usize) -> bool {
        let to = self.next[x];
        let mut others = (0..nodes.len()).filter(|&y| y != x && y != to);
        others.any(|y| nodes[y].is_near(nodes[x].centre, nodes[to].centre, 3.0))
    }

    /// With `ports`, an arrow of a tree runs from the bottom of a node to the top of the next.
    fn path(&self, nodes: &[Node], from: usize, to: usize, ports: bool) -> Vec<Point> {
        let (source, target) = (&nodes[from], &nodes[to]);
        let (a, b, down) = (source.centre, target.centre, point(0.0, Node::RADIUS));
        let steps = || (0..=16).map(|step| step as f32 / 16.0);
        if from == to {
            // A drop that hangs from the node, as a cubic Bézier curve.
            let ends = [1.0, -1.0].map(|side| source.border(a + point(side * 10.0, 20.0)));
            let pulls = [ends[0] + point(17.0, 30.0), ends[1] + point(-17.0, 30.0)];
            let at = |t: f32, s: f32| {
                (ends[0] * s + pulls[0] * (3.0 * t)) * (s * s)
                    + (pulls[1] * (3.0 * s) + ends[1] * t) * (t * t)
            };
            return steps().map(|t| at(t, 1.0 - t)).collect();
        }
        if self.cycle == 2 && from < 2 {
            let (start, end) = (source.border(b), target.border(a));
            let sway = point(0.0, (a.x - b.x).signum() * 4.0);
            return steps()
                .map(|t| start + (end - start) * t + sway * (1.0 + 4.0 * t * (1.0 - t)))
                .collect();
        }
        if ports { vec![a + down, b - down] } else { vec![source.border(b), target.border(a)] }
    }
}
