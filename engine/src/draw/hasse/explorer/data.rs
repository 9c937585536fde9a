//! What the script of an explorer is told. Nodes are named by their positions, which ascend with the
//! order. A fill or a pen's colour that is left out is that of the page's theme.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::context::Context;
use crate::draw::colour::Colour;
use crate::draw::hasse::Naming;
use crate::draw::hasse::figure::Figure;
use crate::draw::hasse::key::{Sample, Section};
use crate::draw::hasse::part::Part;
use crate::draw::scene::{Edge, Node, Pen, Point};
use crate::draw::wording::counted;
use crate::draw::words::Words;
use crate::error::Result;

/// The characters that one fact about all the nodes may take together.
const BUDGET: usize = 1_200_000;
/// The most elements whose labels are listed.
const ELEMENTS: usize = 2_000;

/// The caption, or else what the lattice holds.
pub(super) fn title(figure: &Figure) -> String {
    let noun = figure.texts.describer.as_ref().map_or("node", |describer| describer.noun());
    let size = || format!("A lattice of {}", counted(figure.nodes.len(), noun));
    figure.caption.as_ref().map_or_else(size, |caption| caption.to_string())
}

pub(super) fn data(
    figure: &Figure,
    part: &Part,
    formulas: bool,
    expression: &dyn Fn(usize) -> Result<String>,
    context: &Context,
) -> Result<Value> {
    let room = (BUDGET / part.size()).min(4_000);
    let describer = figure.texts.describer.as_deref();
    let (mut names, mut facts) = (Vec::new(), Vec::new());
    for position in 0..part.size() {
        context.check()?;
        let name = figure.texts.description(position, context)?;
        names.extend(name.map(|name| (name, part.number(position))));
        facts.extend(describer.map(|it| it.facts(position, room, context)).transpose()?);
    }
    let names = Words::several(&names, room, formulas);
    let given = figure.texts.given_labels(room);
    let (mut looks, mut nodes) = (Vec::new(), Vec::new());
    for (position, node) in figure.nodes.iter().enumerate() {
        context.check()?;
        // A label of the caller's is the name of a node that has no other.
        let name = names.get(position).or(given.get(position));
        let label = given.get(position).filter(|_| describer.is_some());
        let label = label.map(|label| ("Label", label.to_string()));
        let more =
            facts.get(position).into_iter().flatten().map(|(heading, text)| {
                (*heading, Words::single(text, 2 * room, formulas).to_string())
            });
        nodes.push(json!({
            "number": part.number(position),
            "at": pair(node.centre),
            "reach": pair(node.reach),
            "look": index_of(look(node), &mut looks),
            "text": &*node.label,
            "name": name.map_or("", |name| name),
            "facts": label.into_iter().chain(more).collect_vec(),
            "code": expression(part.nodes[position])?,
        }));
    }
    let mut pens = Vec::new();
    let edges = figure.edges.iter().map(|line| edge(line, &figure.nodes, &mut pens)).collect_vec();
    let alphabet = describer.and_then(|describer| describer.alphabet());
    let elements = alphabet.and_then(|all| all.section(&all.elements(), ELEMENTS, formulas));
    Ok(json!({
        "title": title(figure),
        "numbered": figure.naming == Naming::Numbers,
        "nodes": nodes,
        "edges": edges,
        "looks": looks,
        "pens": pens.into_iter().map(pen).collect_vec(),
        "key": figure.legend.iter().chain(&elements).map(section).collect_vec(),
    }))
}

fn pair(at: Point) -> [i32; 2] {
    [at.x.round() as i32, at.y.round() as i32]
}

/// The place of a value in a short list, to which it is added if it is new.
fn index_of<T: PartialEq>(value: T, list: &mut Vec<T>) -> usize {
    list.iter().position(|known| *known == value).unwrap_or_else(|| {
        list.push(value);
        list.len() - 1
    })
}

fn look(node: &Node) -> Value {
    let is_tinted = ![Colour::PAPER, Colour::ACCENT].contains(&node.fill);
    json!({
        "shape": format!("{:?}", node.shape).to_lowercase(),
        "fill": is_tinted.then(|| node.fill.to_string()),
        "dark": node.fill == Colour::ACCENT,
        "bold": node.pen == Pen::BOLD,
        "ringed": node.ringed,
    })
}

fn pen(pen: Pen) -> Value {
    let colour = (pen != Pen::PENCIL && pen != Pen::BOLD).then(|| pen.colour.to_string());
    json!({ "colour": colour, "bold": pen == Pen::BOLD, "width": pen.width, "dashes": pen.dashes })
}

/// An edge as its lower node, its upper node, its pen, whether it ends at the rims of the nodes,
/// and then, if it has either, its bends and its label.
fn edge(edge: &Edge, nodes: &[Node], pens: &mut Vec<Pen>) -> Value {
    let at_rims = usize::from(edge.path[0] != nodes[edge.from].centre);
    let mut parts =
        [edge.from, edge.to, index_of(edge.pen, pens), at_rims].map(Value::from).to_vec();
    let bends = edge.path[1..edge.path.len() - 1].iter().copied().map(pair).collect_vec();
    if !bends.is_empty() || edge.label.is_some() {
        let label = edge.label.as_ref().map(|(at, text)| {
            json!({ "at": pair(*at), "reach": pair(Edge::label_reach(text)), "text": &**text })
        });
        parts.extend([json!(bends), json!(label)]);
    }
    parts.into()
}

fn section(section: &Section) -> Value {
    let entries = section.entries.iter().map(|entry| match &entry.sample {
        None => json!({ "text": &*entry.text, "tag": entry.tag }),
        Some(Sample::Node(node)) => json!({ "text": &*entry.text, "look": look(node) }),
        Some(Sample::Edge(line)) => json!({ "text": &*entry.text, "pen": pen(*line) }),
    });
    json!({ "heading": &*section.heading, "entries": entries.collect_vec() })
}
