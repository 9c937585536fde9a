//! Hasse diagrams: what the nodes say and how they are marked. `layout` places them on a grid, and
//! `geometry` on the page.

mod geometry;
mod key;
mod labelled;

use std::fmt;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::colour::Colour;
use super::diagram::Diagram;
use super::layout::layout;
use super::scene::{Edge, Node, Pen, Scene, Shape, point};
use super::table::Table;
use super::wording::abridged;
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::lattice::Lattice;

/// The most characters of a label in a node, and in the plain text.
const LABEL: usize = 60;
const TEXT: usize = 200;
/// The widths in pixels up to which labels fit: that of one, and that of a rank.
const LABEL_WIDTH: f32 = 220.0;
const RANK_WIDTH: f32 = 860.0;

/// What the nodes of a Hasse diagram carry.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Naming {
    /// Their labels if all fit, and otherwise numbers.
    #[default]
    Automatic,
    /// Their labels, however wide that makes the diagram.
    Labels,
    /// Their numbers, counted from 1, with a key to the labels.
    Numbers,
    /// Nothing.
    Dots,
}

/// The choices for a Hasse diagram. No two labels overlap, and no edge passes through a node that
/// it does not join.
///
/// ```
/// use congrua_engine::{Context, Labels, draw::Hasse, lattice::Lattice};
///
/// let (context, labels) = (Context::new(), Labels::new(["0", "a", "b", "1"])?);
/// let (square, _) = Lattice::from_order(&labels, &[(0, 1), (0, 2), (1, 3), (2, 3)], &context)?;
/// let diagram = Hasse::new(&square).highlight(square.atoms()).draw(&context)?;
/// assert!(diagram.svg().starts_with("<svg"));
/// assert!(diagram.dot()?.contains("n1 -> n2"));
/// # Ok::<(), congrua_engine::Error>(())
/// ```
pub struct Hasse<'a> {
    lattice: &'a Lattice,
    label: Option<Box<dyn Fn(usize) -> String + 'a>>,
    naming: Naming,
    caption: Option<String>,
    interval: (usize, usize),
    highlighted: Vec<usize>,
    sublattice: Vec<usize>,
    classes: Vec<Vec<usize>>,
}

impl<'a> Hasse<'a> {
    /// The most nodes that are worth drawing unasked.
    pub const READABLE: usize = 400;
    /// The most nodes of a diagram.
    pub const NODES: usize = 2_000;
    /// The most edges of a diagram.
    pub const EDGES: usize = 10_000;

    /// The whole lattice, with numbered nodes.
    pub fn new(lattice: &'a Lattice) -> Self {
        Self {
            lattice,
            label: None,
            naming: Naming::default(),
            caption: None,
            interval: (0, lattice.top()),
            highlighted: Vec::new(),
            sublattice: Vec::new(),
            classes: Vec::new(),
        }
    }

    /// Gives the label of each node. It is asked only about those that are drawn.
    pub fn labels(self, label: impl Fn(usize) -> String + 'a) -> Self {
        Self { label: Some(Box::new(label)), ..self }
    }

    /// Chooses what the nodes carry.
    pub fn naming(self, naming: Naming) -> Self {
        Self { naming, ..self }
    }

    /// Writes a line above the diagram.
    pub fn caption(self, caption: impl Into<String>) -> Self {
        Self { caption: Some(caption.into()), ..self }
    }

    /// Draws only the nodes from `low` to `high`. They keep their numbers.
    pub fn interval(self, low: usize, high: usize) -> Self {
        Self { interval: (low, high), ..self }
    }

    /// Fills these nodes with a dark colour.
    pub fn highlight(self, nodes: impl IntoIterator<Item = usize>) -> Self {
        Self { highlighted: nodes.into_iter().collect(), ..self }
    }

    /// Outlines these nodes boldly, and a chain for each pair of them with no third between.
    pub fn sublattice(self, nodes: impl IntoIterator<Item = usize>) -> Self {
        Self { sublattice: nodes.into_iter().collect(), ..self }
    }

    /// Gives the nodes of each class, such as an orbit, a colour and a shape of their own.
    pub fn classes(self, classes: impl IntoIterator<Item = Vec<usize>>) -> Self {
        Self { classes: classes.into_iter().collect(), ..self }
    }

    /// Lays the diagram out.
    pub fn draw(&self, context: &Context) -> Result<Diagram> {
        let (lattice, originals) = self.part(context)?;
        let marks = self.marks(&originals);
        let labels = self.label.as_ref().map(|label| {
            let abridge = |&node: &usize| context.check().map(|()| abridged(&label(node), TEXT));
            originals.iter().map(abridge).collect::<Result<Vec<_>>>()
        });
        let labels = labels.transpose()?;
        let (mut nodes, keyed) = self.nodes(&lattice, &originals, labels.as_deref());
        nodes.iter_mut().zip(&marks).for_each(|(node, marks)| marks.apply(node));

        let covers = lattice.covers().collect_vec();
        let paths = geometry::fit(&mut nodes, &layout(&lattice, context)?, &covers, context)?;
        let bold = chains(&lattice, &marks, context)?;
        let edges = covers.iter().zip(paths).map(|(cover @ &(from, to), path)| {
            let pen = if bold.binary_search(cover).is_ok() { Pen::BOLD } else { Pen::PENCIL };
            Edge { from, to, path, pen }
        });
        let edges = edges.sorted_by_key(|edge| edge.pen == Pen::BOLD).collect();
        let mut scene = Scene { nodes, edges, ..Scene::default() };
        if let (true, Some(labels)) = (keyed, &labels) {
            let numbers = originals.iter().map(|node| node + 1);
            key::add(&mut scene, numbers.zip(labels));
        }
        let text = twin(&lattice, &originals, labels.as_deref(), &marks).text();
        let diagram = Diagram::new(scene, text);
        Ok(self.caption.iter().fold(diagram, |diagram, caption| diagram.with_caption(caption)))
    }

    /// The lattice to draw, and for each of its nodes the node of the whole.
    fn part(&self, context: &Context) -> Result<(Lattice, Vec<usize>)> {
        let (whole, (low, high)) = (self.lattice, self.interval);
        let named =
            self.highlighted.iter().chain(&self.sublattice).chain(self.classes.iter().flatten());
        if let Some(node) = named.chain([&low, &high]).find(|&&node| node > whole.top()) {
            let message = format!("a lattice of size {} has no node {node}", whole.size());
            return Err(Error::invalid(message));
        }
        let refuse = |count: usize, things: &str, limit: usize| {
            let message =
                format!("the diagram would have {count} {things}, and the limit is {limit}");
            Err(Error::new(ErrorKind::Limit, message).with_hint("draw a smaller interval"))
        };
        let size =
            (low..=high).filter(|&node| whole.leq(low, node) && whole.leq(node, high)).count();
        if size > Self::NODES {
            return refuse(size, "nodes", Self::NODES);
        }
        let (lattice, originals) = whole.interval(low, high, context)?;
        if lattice.cover_count() > Self::EDGES {
            return refuse(lattice.cover_count(), "edges", Self::EDGES);
        }
        Ok((lattice, originals))
    }

    fn marks(&self, originals: &[usize]) -> Vec<Marks> {
        let positions: FxHashMap<usize, usize> = originals.iter().copied().zip(0..).collect();
        let drawn = |nodes: &[usize]| {
            nodes.iter().filter_map(|node| positions.get(node).copied()).collect_vec()
        };
        let mut marks = vec![Marks::default(); originals.len()];
        drawn(&self.highlighted).into_iter().for_each(|node| marks[node].highlighted = true);
        drawn(&self.sublattice).into_iter().for_each(|node| marks[node].outlined = true);
        let classes =
            self.classes.iter().map(|class| drawn(class)).filter(|class| !class.is_empty());
        for (index, class) in classes.enumerate() {
            class.into_iter().for_each(|node| marks[node].class = Some(index));
        }
        marks
    }

    /// The nodes with their texts, and whether they need a key.
    fn nodes(
        &self,
        lattice: &Lattice,
        originals: &[usize],
        labels: Option<&[String]>,
    ) -> (Vec<Node>, bool) {
        if self.naming == Naming::Dots {
            let dot = Node { reach: point(5.0, 5.0), ..Node::new(String::new()) };
            return (vec![dot; originals.len()], false);
        }
        let numbered = originals.iter().map(|node| Node::new((node + 1).to_string())).collect_vec();
        let Some(labels) = labels else { return (numbered, false) };
        let labelled = labels.iter().map(|label| Node::new(abridged(label, LABEL))).collect_vec();
        let width = |nodes: &[Node]| {
            let mut ranks = vec![0.0; lattice.height() + 1];
            for (index, node) in nodes.iter().enumerate() {
                ranks[lattice.rank(index)] += 2.0 * node.reach.x + 12.0;
            }
            ranks.into_iter().fold(0.0, f32::max)
        };
        let fit = labelled.iter().all(|node| 2.0 * node.reach.x <= LABEL_WIDTH)
            && width(&labelled) <= RANK_WIDTH.max(1.3 * width(&numbered));
        match self.naming {
            Naming::Labels => (labelled, false),
            Naming::Automatic if fit => (labelled, false),
            _ => (numbered, true),
        }
    }
}

impl fmt::Debug for Hasse<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Hasse").field("lattice", self.lattice).finish_non_exhaustive()
    }
}

/// How a node is set apart. None of the three ways depends on hue alone.
#[derive(Clone, Copy, Default)]
struct Marks {
    highlighted: bool,
    outlined: bool,
    class: Option<usize>,
}

impl Marks {
    fn apply(self, node: &mut Node) {
        if let Some(class) = self.class {
            node.fill = Colour::tint(class);
            node.shape = [Shape::Square, Shape::Pointed, Shape::Slanted][class % 3];
            node.reach.x += if node.shape == Shape::Square { 0.0 } else { 2.0 };
        }
        if self.highlighted {
            node.fill = Colour::ACCENT;
        }
        if self.outlined {
            node.pen = Pen::BOLD;
        }
    }

    fn words(self) -> String {
        let words = [(self.highlighted, "highlighted"), (self.outlined, "sublattice")];
        let words = words.into_iter().filter(|word| word.0).map(|word| word.1.to_owned());
        words.chain(self.class.map(|class| format!("class {}", class + 1))).join(", ")
    }
}

/// The covers, sorted, on one chain between each two outlined nodes that have no third between.
fn chains(lattice: &Lattice, marks: &[Marks], context: &Context) -> Result<Vec<(usize, usize)>> {
    let outlined = marks.iter().positions(|marks| marks.outlined).collect_vec();
    let mut covers = Vec::new();
    for (index, &low) in outlined.iter().enumerate() {
        let mut next: Vec<usize> = Vec::new();
        for &high in &outlined[index + 1..] {
            context.check()?;
            if lattice.leq(low, high) && !next.iter().any(|&between| lattice.leq(between, high)) {
                next.push(high);
                let step =
                    |&node: &usize| lattice.upper_covers(node).find(|&up| lattice.leq(up, high));
                covers.extend(std::iter::successors(Some(low), step).tuple_windows::<(_, _)>());
            }
        }
    }
    covers.sort_unstable();
    Ok(covers)
}

/// The diagram as a table from the top down, with the nodes that each covers.
fn twin(
    lattice: &Lattice,
    originals: &[usize],
    labels: Option<&[String]>,
    marks: &[Marks],
) -> Table {
    let number = |node: usize| (originals[node] + 1).to_string();
    let nodes = || (0..lattice.size()).rev();
    let columns = [
        ("node", nodes().map(number).collect_vec()),
        ("label", labels.unwrap_or_default().iter().rev().cloned().collect()),
        ("covers", nodes().map(|node| lattice.lower_covers(node).map(number).join(" ")).collect()),
        ("marks", nodes().map(|node| marks[node].words()).collect()),
    ];
    let columns = columns.iter().filter(|(_, cells)| cells.iter().any(|cell| !cell.is_empty()));
    let row = |index: usize| columns.clone().map(|(_, cells)| cells[index].clone()).collect();
    let headings = columns.clone().map(|&(heading, _)| heading.to_owned()).collect();
    Table::new((0..lattice.size()).map(row).collect()).with_header(headings)
}
