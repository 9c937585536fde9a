//! `algebra { }` and `structure { }`: the blackboard notation, or else the pasted text of any file that
//! `load` reads.

use std::sync::Arc;

use congrua_engine::{Context, ErrorKind, Structure, formats};

use super::blackboard;
use crate::interpreter::error::{Cause, Error, Result, Source, Span};
use crate::interpreter::value::{Holes, Value};

/// The algebra, the structure or the table with holes between the braces.
pub fn tables(
    source: &Arc<Source>,
    body: &Span,
    has_relations: bool,
    context: &Context,
) -> Result<Value> {
    let text = &source.text[body.clone()];
    let typed = blackboard::tables(source, body, has_relations, context).map(|tables| {
        tables.to_structure().map_or_else(|| Value::object(Holes(tables)), Value::from)
    });
    let fault = match typed {
        // The notation would take Markdown's `**e**` and `$a$` for labels.
        Ok(typed) if has_markup(text) => {
            let shown = pasted(source, body, context).ok().filter(|pasted| pasted.1.is_empty());
            return Ok(shown.map_or(typed, |pasted| pasted.0.into()));
        }
        Err(fault) if fault.cause == Cause::Run(ErrorKind::Invalid) => fault,
        outcome => return outcome,
    };
    if !has_relations && blackboard::tables(source, body, true, context).is_ok() {
        return Err(
            fault.with_hint("an algebra has only operations; structure { } takes relations too")
        );
    }
    // Where the notation starts, if the text is meant to be in it.
    let start = notation_start(text).map(|start| body.start + start);
    match pasted(source, body, context) {
        Ok((algebra, notes)) => {
            let place = fault.place.as_ref().map(|place| place.span.start);
            let is_lost = |at: usize| {
                let place = format!("{}:{}: ", source.name, line_number(source, at));
                let is_noted = notes.iter().any(|note| note.starts_with(&place));
                is_lost(line_at(text, at - body.start), &algebra, is_noted)
            };
            if place.filter(|&at| start.is_some_and(|start| at >= start)).is_some_and(is_lost) {
                return Err(fault);
            }
            notes.into_iter().for_each(|note| context.note(note));
            Ok(algebra.into())
        }
        Err(error) if error.cause != Cause::Run(ErrorKind::Invalid) => Err(error),
        Err(error) if start.is_none() && error.place.is_some() => Err(error),
        Err(_) => Err(fault),
    }
}

/// The body as a file would be read, with the notes on it.
fn pasted(
    source: &Arc<Source>,
    body: &Span,
    context: &Context,
) -> Result<(Structure, Vec<String>)> {
    let text = &source.text[body.clone()];
    let start = body.start + text.len() - text.trim_start_matches(['\n', '\r']).len();
    let line = line_number(source, start);
    let text = &source.text[start..body.end];
    formats::structure_from_text(text, &source.name, line, context).map_err(|fault| {
        match fault.span() {
            Some(span) => Error::from(fault).at(source, &(start + span.start..start + span.end)),
            None => fault.into(),
        }
    })
}

fn has_markup(text: &str) -> bool {
    let is_rule = |line: &str| line.matches('|').count() > 1 && line.contains("--");
    text.lines().any(is_rule)
        && text.lines().all(|line| line.contains('|') || line.trim().is_empty())
        && ["$", "\\", "**", "`", "</"].iter().any(|mark| text.contains(mark))
}

/// The first line that has a bar, or lists the elements.
fn notation_start(text: &str) -> Option<usize> {
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        if (line.contains(['|', '│']) && !line.contains("\\begin{"))
            || line.trim_start().starts_with("elements")
        {
            return Some(start);
        }
        start += line.len();
    }
    None
}

fn line_number(source: &Source, at: usize) -> usize {
    1 + source.text[..at].matches('\n').count()
}

fn line_at(text: &str, at: usize) -> &str {
    let start = text[..at].rfind(['\n', ';']).map_or(0, |end| end + 1);
    text[start..].split(['\n', ';']).next().unwrap_or_default()
}

/// Whether a faulty line of the notation is no part of the algebra, though it is no prose either.
fn is_lost(line: &str, structure: &Structure, is_noted: bool) -> bool {
    if line.contains(['|', '│']) {
        return is_noted;
    }
    let name = line.split_once([':', '=']).map(|parts| parts.0.trim());
    name.is_some_and(|name| {
        let is_prose = name.contains([' ', '"']) || name.starts_with(char::is_uppercase);
        let is_kept =
            name == "elements" || structure.algebra().operations().iter().any(|f| f.name() == name);
        !is_prose && !is_kept
    })
}
