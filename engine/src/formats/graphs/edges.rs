//! A list of edges, as networkx and SNAP write one: two vertices on each line.
//!
//! ```text
//! # directed
//! a b
//! "new york" a
//! c
//! ```
//!
//! A vertex alone on its line need have no edge. The vertices come in the order in which they first
//! appear, or ascending if all are integers and none stands alone. `a -> b` and `a -- b` are read too,
//! and a spreadsheet's header is skipped.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::edges_of;
use crate::algebra::{Element, Label, Labels};
use crate::error::Result;
use crate::formats::format::{Emit, Format, StructureSupply, Writer};
use crate::formats::input::Source;
use crate::formats::names::to_json;
use crate::formats::output::Output;
use crate::formats::scanner::Scanner;
use crate::limits;
use crate::relation::Structure;

pub(in crate::formats) const FORMAT: Format = Format {
    name: "edges",
    extensions: &["edges", "edgelist", "el"],
    recognises: |_| false,
    may_hold: |_| false,
    read,
    write: Writer::Structures(write),
};

/// The signs that may stand between two vertices, and whether each is an arrow.
const LINKS: [(&str, bool); 4] = [("->", true), ("→", true), ("--", false), ("—", false)];

fn read(source: Source, emit: Emit) -> Result<()> {
    let (scanner, mut is_directed) = (&mut Scanner::new(source, None), source.options.directed);
    let (mut labels, mut positions) = (Vec::new(), FxHashMap::default());
    let (mut edges, mut is_listed, mut is_declared) = (Vec::new(), false, false);
    while scanner.token()?.is_some() {
        let (line, text) = (scanner.line, scanner.next_line()?.unwrap_or_default());
        if let Some(comment) = text.strip_prefix(['#', '%']) {
            is_directed = is_directed.or(direction(comment));
            is_declared |= direction(comment).is_some();
            continue;
        }
        let Line { ends, is_arrow, rest } =
            Line::of(&text).ok_or_else(|| source.error(line, "this quote is never closed"))?;
        if labels.is_empty() && !is_declared && is_header(&ends) {
            source.leave_out(line, &text);
            continue;
        }
        is_directed = is_directed.or(is_arrow.map(|_| true));
        if !["", "{}"].contains(&rest) && !rest.starts_with('#') {
            source.leave_out(line, rest);
        }
        let mut position = |label: Label| {
            *positions.entry(label).or_insert_with_key(|label| {
                labels.push(label.clone());
                (labels.len() - 1) as Element
            })
        };
        match ends.into_iter().map(&mut position).collect_vec()[..] {
            [x, y] if is_arrow == Some(false) => edges.extend([(x, y), (y, x)]),
            [x, y] => edges.push((x, y)),
            _ => is_listed = true,
        }
        limits::check_size(labels.len().max(1)).map_err(|error| source.locate(line, error))?;
    }
    if labels.is_empty() {
        return Ok(());
    }
    if edges.is_empty() && !is_declared {
        let hint = "write an edge as `a b`; a graph with none needs the comment `# undirected`";
        let error = source.error(source.first_line, "no line of this file has two vertices");
        return Err(error.with_hint(hint));
    }
    if !is_listed && labels.iter().all(|label| matches!(label, Label::Integer(_))) {
        let sorted = labels.iter().cloned().sorted().collect_vec();
        let new = labels.iter().map(|x| sorted.partition_point(|y| y < x) as Element).collect_vec();
        edges.iter_mut().for_each(|(x, y)| (*x, *y) = (new[usize::from(*x)], new[usize::from(*y)]));
        labels = sorted;
    }
    let labels = Labels::new(labels)?;
    let graph = |edges: &[_]| {
        Structure::digraph(labels.clone(), edges, source.context)
            .map_err(|error| source.locate(source.first_line, error))
    };
    let digraph = graph(&edges)?;
    if is_directed == Some(true) || digraph.relations()[0].is_symmetric() {
        return emit(digraph);
    }
    if is_directed.is_none() {
        source.note(source.first_line, "directed: true reads them as arrows", || {
            "the edges are read as going both ways".to_owned()
        });
    }
    emit(graph(&edges.iter().flat_map(|&(x, y)| [(x, y), (y, x)]).collect_vec())?)
}

/// Whether a comment such as `Directed graph` says that the edges are arrows.
fn direction(comment: &str) -> Option<bool> {
    match &*comment
        .split(|c: char| !c.is_alphabetic())
        .find(|word| !word.is_empty())?
        .to_lowercase()
    {
        "directed" => Some(true),
        "undirected" => Some(false),
        _ => None,
    }
}

fn is_header(ends: &[Label]) -> bool {
    let words = ends.iter().map(|label| label.to_string().to_lowercase()).collect_vec();
    words == ["source", "target"] || words == ["from", "to"]
}

struct Line<'a> {
    /// Up to two vertices. A label in quotes is a string of JSON.
    ends: Vec<Label>,
    /// Of the sign between them, if there is one.
    is_arrow: Option<bool>,
    rest: &'a str,
}

impl<'a> Line<'a> {
    fn of(mut rest: &'a str) -> Option<Self> {
        let (mut ends, mut is_arrow) = (Vec::new(), None);
        let is_gap = |c: char| c.is_whitespace() || c == ',' || c == ';';
        loop {
            rest = rest.trim_matches(is_gap);
            if ends.len() == 2 || rest.is_empty() || rest.starts_with('#') {
                return Some(Self { ends, is_arrow, rest });
            }
            let len = if rest.starts_with('"') {
                let mut strings = serde_json::Deserializer::from_str(rest).into_iter::<String>();
                ends.push(strings.next()?.ok()?.into());
                strings.byte_offset()
            } else {
                // The commas of a label such as `(0, 1)` part nothing.
                let mut depth = 0usize;
                let len = rest.find(|c| {
                    depth += usize::from("([".contains(c));
                    depth = depth.saturating_sub(usize::from(")]".contains(c)));
                    depth == 0 && is_gap(c)
                });
                let len =
                    len.or_else(|| rest.find(is_gap).filter(|_| depth > 0)).unwrap_or(rest.len());
                match LINKS.iter().find(|link| link.0 == &rest[..len] && ends.len() == 1) {
                    Some(link) => is_arrow = Some(link.1),
                    None => ends.push(Label::parse(&rest[..len])),
                }
                len
            };
            rest = &rest[len..];
        }
    }
}

fn write(out: &mut Output, supply: StructureSupply) -> Result<()> {
    let mut is_first = true;
    supply(&mut |graph| {
        if !std::mem::take(&mut is_first) {
            return Err(out.cannot_hold("more than one graph"));
        }
        let edges = edges_of(&graph, out)?;
        let (is_directed, words) =
            (!edges.is_symmetric(), graph.labels().iter().map(word).collect_vec());
        writeln!(out, "# {}directed", if is_directed { "" } else { "un" })?;
        let pairs = || edges.pairs().filter(|(x, y)| is_directed || x <= y);
        let mentioned = pairs().flat_map(|(x, y)| [x, y]).unique().collect_vec();
        let are_numbers = graph.labels().iter().all(|label| matches!(label, Label::Integer(_)));
        let keeps_order =
            if are_numbers { graph.labels().iter().is_sorted() } else { mentioned.is_sorted() };
        if mentioned.len() < graph.size() || !keeps_order {
            words.iter().try_for_each(|word| writeln!(out, "{word}"))?;
        }
        pairs().try_for_each(|(x, y)| writeln!(out, "{} {}", words[x], words[y]))
    })
}

/// The label as it reads back.
fn word(label: Label) -> String {
    let text = label.to_string();
    let is_plain = text.chars().all(|c| c.is_alphanumeric() || "_-.'".contains(c));
    if is_plain && !["", "--"].contains(&&*text) && Label::parse(&text) == label {
        text
    } else {
        to_json(&label).to_string()
    }
}
