//! McKay's graph6 and digraph6, with one graph on each line: the number of vertices, and then the bits of
//! the adjacency matrix, six to a character from `?` to `~`.
//!
//! graph6 has the upper triangle, column by column. digraph6 starts with `&`, and has all the rows.

use super::edges_of;
use crate::algebra::{Element, Labels};
use crate::error::{Error, Result};
use crate::formats::format::{Emit, Format, StructureSupply, Writer};
use crate::formats::input::{Source, counted};
use crate::formats::names::is_numbered_from_zero;
use crate::formats::output::Output;
use crate::formats::scanner::Scanner;
use crate::relation::{Relation, Structure};

pub(in crate::formats) const FORMAT: Format = Format {
    name: "graph6",
    extensions: &["g6", "d6", "digraph6"],
    recognises: |head| HEADERS.iter().any(|header| head.starts_with(header)),
    may_hold: |_| false,
    read,
    write: Writer::Structures(write),
};

const HEADERS: [&str; 2] = [">>graph6<<", ">>digraph6<<"];

fn read(source: Source, emit: Emit) -> Result<()> {
    let scanner = &mut Scanner::new(source, None);
    while scanner.token()?.is_some() {
        let (line, text) = (scanner.line, scanner.next_line()?.unwrap_or_default());
        let text =
            HEADERS.iter().fold(text.trim_end(), |text, header| text.trim_start_matches(header));
        if !text.is_empty() {
            emit(graph(text, &source).map_err(|error| source.locate(line, error))?)?;
        }
    }
    Ok(())
}

fn graph(text: &str, source: &Source) -> Result<Structure> {
    if text.starts_with([':', ';']) || text.starts_with(">>sparse6") {
        return Err(Error::invalid("this is sparse6, which is not read")
            .with_hint("nauty's copyg -g turns it into graph6"));
    }
    let (is_directed, text) = text.strip_prefix('&').map_or((false, text), |rest| (true, rest));
    if let Some(c) = text.chars().find(|c| !('?'..='~').contains(c)) {
        return Err(Error::invalid(format!("graph6 has no character {c:?}")));
    }
    let (digits, body) = match text.as_bytes() {
        [b'~', b'~', rest @ ..] => rest.split_at_checked(6),
        [b'~', rest @ ..] => rest.split_at_checked(3),
        all => all.split_at_checked(1),
    }
    .ok_or_else(|| Error::invalid("this line ends within the number of vertices"))?;
    let size = digits.iter().fold(0usize, |size, digit| {
        size.saturating_mul(64).saturating_add(usize::from(digit - b'?'))
    });
    if size == 0 {
        return Err(Error::invalid("this graph has no vertex, and a structure needs an element"));
    }
    let labels = Labels::numbered(0, size)?;
    let wanted = if is_directed { size * size } else { size * (size - 1) / 2 }.div_ceil(6);
    if body.len() != wanted {
        let (found, wanted) = (body.len(), counted(wanted, "character"));
        return Err(Error::invalid(format!(
            "the edges of {size} vertices take {wanted}, and this line has {found}"
        )));
    }
    let bit = |index: usize| (body[index / 6] - b'?') >> (5 - index % 6) & 1 == 1;
    let holds = |xs: &[Element]| {
        let (x, y) = (usize::from(xs[0]), usize::from(xs[1]));
        let (low, high) = (x.min(y), x.max(y));
        if is_directed { bit(x * size + y) } else { x != y && bit(high * (high - 1) / 2 + low) }
    };
    Structure::of_relation(labels, Relation::from_fn("E", 2, size, source.context, holds)?)
}

fn write(out: &mut Output, supply: StructureSupply) -> Result<()> {
    supply(&mut |graph| {
        let (edges, size) = (edges_of(&graph, out)?, graph.size());
        if !is_numbered_from_zero(graph.labels()) {
            out.context.note("graph6 has no labels, so the vertices load as 0, 1 and so on");
        }
        let is_directed = !edges.is_symmetric() || (0..size).any(|x| edges.relates(x, x));
        out.text(if is_directed { "&" } else { "" })?;
        let digits =
            if size < 63 { vec![size] } else { vec![63, size >> 12, size >> 6 & 63, size & 63] };
        digits.into_iter().try_for_each(|digit| out.bytes(&[b'?' + digit as u8]))?;
        let row =
            |x: usize| (0..if is_directed { size } else { x }).map(move |y| edges.relates(x, y));
        let mut bits = (0..size).flat_map(row).peekable();
        while bits.peek().is_some() {
            out.bytes(&[
                b'?' + (0..6).fold(0, |digit, _| 2 * digit + u8::from(bits.next() == Some(true)))
            ])?;
        }
        out.text("\n")
    })
}
