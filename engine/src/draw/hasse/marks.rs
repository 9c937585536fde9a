//! How nodes and edges are set apart, and what the key says of it. No way depends on hue alone.

use itertools::Itertools;

use super::key::{ENTRY, Entry, Sample, Section};
use super::part::Part;
use super::texts::Texts;
use super::{Hasse, Marking};
use crate::context::Context;
use crate::draw::colour::Colour;
use crate::draw::scene::{Node, Pen, Shape, point};
use crate::draw::wording::{abridged, counted};
use crate::draw::words::Words;
use crate::error::Result;

/// The number of classes of nodes after which the colours and shapes repeat.
const CLASSES: usize = 63;
/// The most nodes of a class whose numbers the key lists.
const MEMBERS: usize = 8;

#[derive(Clone, Copy, Default)]
struct NodeMarks {
    highlighted: bool,
    outlined: bool,
    class: Option<usize>,
}

pub(super) struct Marks<'a> {
    hasse: &'a Hasse<'a>,
    part: &'a Part,
    nodes: Vec<NodeMarks>,
    /// The classes that are drawn, with their positions.
    classes: Vec<(Option<&'a str>, Vec<usize>)>,
    /// The class of each edge, and the names of those classes.
    edges: Vec<Option<usize>>,
    edge_classes: Vec<&'a str>,
}

impl<'a> Marks<'a> {
    pub fn new(hasse: &'a Hasse, part: &'a Part) -> Self {
        let mut nodes = vec![NodeMarks::default(); part.size()];
        part.positions(&hasse.highlighted).into_iter().for_each(|at| nodes[at].highlighted = true);
        part.positions(&hasse.sublattice).into_iter().for_each(|at| nodes[at].outlined = true);
        let classes = hasse.classes.iter().map(|c| (c.0.as_deref(), part.positions(&c.1)));
        let classes = classes.filter(|class| !class.1.is_empty()).collect_vec();
        for (index, (_, class)) in classes.iter().enumerate() {
            class.iter().for_each(|&position| nodes[position].class = Some(index));
        }
        let (mut edges, mut edge_classes) = (vec![None; part.covers.len()], Vec::new());
        for (name, class) in &hasse.edge_classes {
            let drawn = class.iter().filter_map(|&cover| part.edge(cover)).collect_vec();
            drawn.iter().for_each(|&edge| edges[edge] = Some(edge_classes.len()));
            edge_classes.extend((!drawn.is_empty()).then_some(name.as_str()));
        }
        Self { hasse, part, nodes, classes, edges, edge_classes }
    }

    /// Marks the node at each position.
    pub fn apply(&self, nodes: &mut [Node]) {
        nodes.iter_mut().zip(&self.nodes).for_each(|(node, &marks)| self.mark(node, marks));
    }

    fn mark(&self, node: &mut Node, marks: NodeMarks) {
        if let Some(class) = marks.class {
            node.fill = Colour::tint(class);
            // The tints repeat after 21 classes, and then meet other shapes.
            node.shape = [Shape::Square, Shape::Pointed, Shape::Slanted][(class + class / 21) % 3];
            node.reach.x += if node.shape == Shape::Square { 0.0 } else { 2.0 };
        }
        match (marks.highlighted, self.classes.is_empty()) {
            (true, true) => node.fill = Colour::ACCENT,
            (highlighted, _) => node.ringed = highlighted,
        }
        if marks.outlined {
            node.pen = Pen::BOLD;
        }
    }

    /// The pen of each edge. One chain is bold between each two outlined nodes with no third between.
    pub fn pens(&self, context: &Context) -> Result<Vec<Pen>> {
        let (part, covers) = (self.part, &self.part.covers);
        let pen = |class: &Option<usize>| class.map_or(Pen::PENCIL, Pen::of_class);
        let mut pens = self.edges.iter().map(pen).collect_vec();
        let outlined = self.nodes.iter().positions(|marks| marks.outlined).collect_vec();
        for (index, &low) in outlined.iter().enumerate() {
            let mut next: Vec<usize> = Vec::new();
            for &high in &outlined[index + 1..] {
                context.check()?;
                if !part.leq(low, high) || next.iter().any(|&other| part.leq(other, high)) {
                    continue;
                }
                next.push(high);
                let step = |&at: &usize| part.upper_covers(at).find(|&up| part.leq(up, high));
                for cover in std::iter::successors(Some(low), step).tuple_windows::<(_, _)>() {
                    let edge = covers.binary_search(&cover).expect("a chain follows the covers");
                    let coloured = |class| Pen { width: 4.0, ..Pen::of_class(class) };
                    pens[edge] = self.edges[edge].map_or(Pen::BOLD, coloured);
                }
            }
        }
        Ok(pens)
    }

    /// The marks of a node, in words.
    pub fn of_node(&self, position: usize) -> String {
        let marks = self.nodes[position];
        let words = [(marks.highlighted, "highlighted"), (marks.outlined, "sublattice")];
        let words = words.into_iter().filter(|word| word.0).map(|word| word.1.to_owned());
        words.chain(marks.class.map(class_tag)).join(", ")
    }

    /// The class of an edge, in words.
    pub fn of_edge(&self, edge: usize) -> Option<String> {
        self.edges[edge].map(edge_tag)
    }

    /// The parts of the key that explain the marks. They may give the numbers of numbered nodes.
    pub fn sections(
        &self,
        texts: &Texts,
        is_numbered: bool,
        context: &Context,
    ) -> Result<Vec<Section>> {
        let mut names = Vec::new();
        for (name, class) in self.classes.iter().take(CLASSES) {
            let count = counted(class.len(), "node");
            let numbers = class.iter().map(|&at| self.part.number(at)).sorted().take(MEMBERS);
            let rest = if class.len() > MEMBERS { ", …" } else { "" };
            names.push(match name {
                Some(name) => name.to_string(),
                None if is_numbered => format!("{count}: {}{rest}", { numbers }.join(", ")),
                None => match texts.name(class[0], context)? {
                    Some(first) if class.len() == 1 => first,
                    Some(first) => format!("{first} and {} more", class.len() - 1),
                    None => count,
                },
            });
        }
        let of_class = |class| {
            let marks = NodeMarks { class: Some(class), ..NodeMarks::default() };
            (class_tag(class), self.sample(marks))
        };
        let colours = self.section(Marking::Classes, names, self.classes.len(), of_class);
        let names = self.edge_classes.iter().take(Pen::CLASSES).map(|&name| name.into()).collect();
        let of_class = |class| (edge_tag(class), Sample::Edge(Pen::of_class(class)));
        let edges = self.section(Marking::EdgeClasses, names, self.edge_classes.len(), of_class);
        let sections = [colours, edges, self.emphases()];
        Ok(sections.into_iter().filter(|section| !section.entries.is_empty()).collect())
    }

    fn meaning(&self, marking: Marking) -> Option<&str> {
        Some(&self.hasse.meanings.iter().find(|meaning| meaning.0 == marking)?.1)
    }

    fn sample(&self, marks: NodeMarks) -> Sample {
        let reach = if marks.class.is_some() { point(9.0, 6.5) } else { point(5.0, 5.0) };
        let mut node = Node::blank(reach);
        self.mark(&mut node, marks);
        Sample::Node(node)
    }

    /// A section with the names of the first of `count` classes.
    fn section(
        &self,
        marking: Marking,
        names: Vec<String>,
        count: usize,
        sample: impl Fn(usize) -> (String, Sample),
    ) -> Section {
        let mut heading = if marking == Marking::Classes { "Colours" } else { "Edges" }.to_owned();
        heading.extend(self.meaning(marking).map(|meaning| format!(": {meaning}")));
        if count > names.len() {
            heading += &format!(" (the first {} of {count}; the rest repeat them)", names.len());
        }
        let names = names.into_iter().zip(1..).collect_vec();
        let entry = |(class, text)| {
            let (tag, sample) = sample(class);
            Entry { tag, sample: Some(sample), text }
        };
        let entries = Words::several(&names, ENTRY, self.hasse.formulas).into_iter().enumerate();
        Section { heading: Words::caption(&heading, false), entries: entries.map(entry).collect() }
    }

    /// The highlight and the outline, where they have a meaning or could be taken for a colour.
    fn emphases(&self) -> Section {
        let plain = NodeMarks::default();
        let kinds = [
            (Marking::Highlight, "highlighted", NodeMarks { highlighted: true, ..plain }),
            (Marking::Sublattice, "sublattice", NodeMarks { outlined: true, ..plain }),
        ];
        let entry = |(marking, tag, marks): (Marking, &str, NodeMarks)| {
            let shares = |other: &NodeMarks| {
                (marks.highlighted && other.highlighted) || (marks.outlined && other.outlined)
            };
            let meaning = self.meaning(marking).or((!self.classes.is_empty()).then_some(tag))?;
            let (text, sample) = (Words::prose(abridged(meaning, ENTRY)), Some(self.sample(marks)));
            self.nodes.iter().any(shares).then(|| Entry { tag: tag.to_owned(), sample, text })
        };
        Section {
            heading: Words::prose("Marks"),
            entries: kinds.into_iter().filter_map(entry).collect(),
        }
    }
}

fn class_tag(class: usize) -> String {
    format!("class {}", class + 1)
}

fn edge_tag(class: usize) -> String {
    format!("kind {}", class + 1)
}
