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
//! appear, or ascending if all are integers and none stands alone.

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

fn read(source: Source, emit: Emit) -> Result<()> {
    let (scanner, mut is_directed) = (&mut Scanner::new(source, None), source.options.directed);
    let (mut labels, mut positions) = (Vec::new(), FxHashMap::default());
    let (mut edges, mut is_listed) = (Vec::new(), false);
    while scanner.token()?.is_some() {
        let (line, text) = (scanner.line, scanner.next_line()?.unwrap_or_default());
        if let Some(comment) = text.strip_prefix(['#', '%']) {
            is_directed = is_directed.or(direction(comment));
            continue;
        }
        let (ends, rest) =
            vertices(&text).ok_or_else(|| source.error(line, "this quote is never closed"))?;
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
            [x, y] => edges.push((x, y)),
            _ => is_listed = true,
        }
        limits::check_size(labels.len().max(1)).map_err(|error| source.locate(line, error))?;
    }
    if labels.is_empty() {
        return Ok(());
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

/// Up to two vertices, and the rest of the line. A label in quotes is a string of JSON.
fn vertices(mut rest: &str) -> Option<(Vec<Label>, &str)> {
    let (mut found, is_gap) = (Vec::new(), |c: char| c.is_whitespace() || c == ',');
    loop {
        rest = rest.trim_matches(is_gap);
        if found.len() == 2 || rest.is_empty() || rest.starts_with('#') {
            return Some((found, rest));
        }
        let len = if rest.starts_with('"') {
            let mut strings = serde_json::Deserializer::from_str(rest).into_iter::<String>();
            found.push(strings.next()?.ok()?.into());
            strings.byte_offset()
        } else {
            // The commas of a label such as `(0, 1)` part nothing.
            let mut depth = 0usize;
            let len = rest.find(|c| {
                depth = (depth + usize::from(c == '(')).saturating_sub(usize::from(c == ')'));
                depth == 0 && is_gap(c)
            });
            let len = len.or_else(|| rest.find(is_gap).filter(|_| depth > 0)).unwrap_or(rest.len());
            found.push(Label::parse(&rest[..len]));
            len
        };
        rest = &rest[len..];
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
    if is_plain && !text.is_empty() && Label::parse(&text) == label {
        text
    } else {
        to_json(&label).to_string()
    }
}
