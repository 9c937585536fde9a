//! A Hasse diagram that is laid out, with all that its key and its plain text say.

use itertools::Itertools;

use super::key::{self, Section};
use super::marks::Marks;
use super::part::Part;
use super::texts::Texts;
use super::{Hasse, Naming, edge_labels, geometry};
use crate::context::Context;
use crate::draw::diagram::Diagram;
use crate::draw::scene::{Edge, Node, Pen, Scene, point};
use crate::draw::table::Table;
use crate::draw::wording::numbered_by_text;
use crate::draw::words::Words;
use crate::error::{Error, ErrorKind, Result};

/// The most characters of a label in the plain text, and on an edge.
const TEXT: usize = 200;
const EDGE_LABEL: usize = 24;
/// The factors by which a diagram grows, across and upwards, until the labels of its edges fit.
const STRETCHES: [(f32, f32); 8] = [
    (1.0, 1.3),
    (1.3, 1.3),
    (1.3, 1.7),
    (1.7, 1.7),
    (1.7, 2.5),
    (2.5, 2.5),
    (3.5, 3.5),
    (6.0, 6.0),
];

pub(super) struct Figure<'a> {
    part: &'a Part,
    pub texts: Texts<'a>,
    marks: Marks<'a>,
    /// What the nodes carry, which is never left automatic.
    pub naming: Naming,
    pub nodes: Vec<Node>,
    /// The edges, in the order of the covers.
    pub edges: Vec<Edge>,
    /// The parts of the key that explain the marks.
    pub legend: Vec<Section>,
    pub caption: Option<Words>,
}

impl<'a> Figure<'a> {
    pub fn new(hasse: &'a Hasse, part: &'a Part, context: &Context) -> Result<Self> {
        let (texts, marks) = (Texts::new(hasse, part, context)?, Marks::new(hasse, part));
        let places = part.places(context)?;
        let (mut nodes, naming) = texts.nodes(&places);
        marks.apply(&mut nodes);
        let (pens, labels) = (marks.pens(context)?, labels_of_edges(hasse, part, context)?);
        let is_bare = labels.iter().all(|label| label.is_empty());
        for &(across, upwards) in if is_bare { &[(1.0, 1.0)][..] } else { &STRETCHES } {
            let stretch = point(across, upwards);
            let paths = geometry::fit(&mut nodes, &places, &part.covers, stretch, context)?;
            let edge = |((&(from, to), path), &pen)| Edge { from, to, path, pen, label: None };
            let mut edges = part.covers.iter().zip(paths).zip(&pens).map(edge).collect_vec();
            if is_bare || edge_labels::place(&nodes, &mut edges, &labels, context)? {
                let legend = marks.sections(&texts, naming == Naming::Numbers, context)?;
                let caption =
                    hasse.caption.as_ref().map(|text| Words::caption(text, hasse.formulas));
                return Ok(Self { part, texts, marks, naming, nodes, edges, legend, caption });
            }
        }
        Err(Error::new(ErrorKind::Limit, "there is no room for the labels of the edges")
            .with_hint("shorten them, colour the edges instead, or draw a smaller interval"))
    }

    pub fn into_diagram(self) -> Diagram {
        let text = self.text();
        let is_numbered = self.naming == Naming::Numbers;
        let nodes = if is_numbered { self.texts.node_section() } else { None };
        let elements = self.texts.element_section(is_numbered);
        let elements = elements.filter(|_| self.naming != Naming::Dots);
        let others = elements.into_iter().chain(self.legend).collect_vec();
        let edges = self.edges.into_iter().sorted_by_key(|edge| edge.pen.width > Pen::HEAVY.width);
        let mut scene = Scene { nodes: self.nodes, edges: edges.collect(), ..Scene::default() };
        key::add(&mut scene, nodes, &others);
        self.caption.iter().for_each(|caption| scene.entitle(caption));
        Diagram::new(scene, text)
    }

    /// The diagram as a table from the top down, with the nodes that each covers.
    fn text(&self) -> String {
        let (part, is_numbered) = (self.part, self.naming != Naming::Labels);
        let mut covered = vec![Vec::new(); part.size()];
        for (index, edge) in self.edges.iter().enumerate() {
            let label = edge.label.as_ref().map(|label| label.1.to_string());
            let remarks = label.into_iter().chain(self.marks.of_edge(index)).join(", ");
            let remarks = if remarks.is_empty() { remarks } else { format!(" ({remarks})") };
            covered[edge.to].push(format!("{}{remarks}", part.number(edge.from)));
        }
        let positions = || 0..part.size();
        let columns = [
            ("node", positions().map(|position| part.number(position).to_string()).collect_vec()),
            ("label", self.texts.labels(TEXT, is_numbered).iter().map(|x| x.to_string()).collect()),
            ("covers", covered.iter().map(|nodes| nodes.join(" ")).collect()),
            ("marks", positions().map(|position| self.marks.of_node(position)).collect()),
        ];
        let columns = columns.iter().filter(|(_, cells)| cells.iter().any(|cell| !cell.is_empty()));
        let row = |index: usize| columns.clone().map(|(_, cells)| cells[index].clone()).collect();
        let headings = columns.clone().map(|&(heading, _)| heading.to_owned()).collect();
        let table = Table::new(positions().rev().map(row).collect()).with_header(headings);
        let table = self.caption.iter().fold(table, |table, words| table.with_caption(&**words));
        let elements = self.texts.element_section(is_numbered);
        let notes = elements.iter().chain(&self.legend).flat_map(Section::lines);
        notes.fold(table, Table::with_note).text()
    }
}

/// The label of each edge, or none at all.
fn labels_of_edges(hasse: &Hasse, part: &Part, context: &Context) -> Result<Vec<Words>> {
    let Some(label) = &hasse.edge_label else { return Ok(Vec::new()) };
    let label = |&(lower, upper): &(usize, usize)| {
        context.check().map(|()| label(part.nodes[lower], part.nodes[upper]))
    };
    let labels = part.covers.iter().map(label).collect::<Result<Vec<_>>>()?;
    let labels = numbered_by_text(labels.into_iter().zip(1..));
    Ok(Words::several(&labels, EDGE_LABEL, hasse.formulas))
}
