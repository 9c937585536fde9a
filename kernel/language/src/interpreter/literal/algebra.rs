//! `algebra { }`: the blackboard notation, or else the pasted text of any file that `load` reads.

use std::sync::Arc;

use congrua_engine::{Algebra, Context, ErrorKind, formats};

use super::blackboard;
use crate::interpreter::error::{Cause, Error, Result, Source, Span};

/// The algebra between the braces.
pub fn algebra(source: &Arc<Source>, body: &Span, context: &Context) -> Result<Algebra> {
    let text = &source.text[body.clone()];
    let fault = match blackboard::algebra(source, body, context) {
        // The notation would take Markdown's `**e**` and `$a$` for labels.
        Ok(algebra) if has_markup(text) => {
            let shown = pasted(source, body, context).ok().filter(|pasted| pasted.1.is_empty());
            return Ok(shown.map_or(algebra, |pasted| pasted.0));
        }
        Err(fault) if fault.cause == Cause::Run(ErrorKind::Invalid) => fault,
        outcome => return outcome,
    };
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
            Ok(algebra)
        }
        Err(error) if error.cause != Cause::Run(ErrorKind::Invalid) => Err(error),
        Err(error) if start.is_none() && error.place.is_some() => Err(error),
        Err(_) => Err(fault),
    }
}

/// The body as a file would be read, with the notes on it.
fn pasted(source: &Arc<Source>, body: &Span, context: &Context) -> Result<(Algebra, Vec<String>)> {
    let text = &source.text[body.clone()];
    let start = body.start + text.len() - text.trim_start_matches(['\n', '\r']).len();
    let line = line_number(source, start);
    let text = &source.text[start..body.end];
    formats::from_text(text, &source.name, line, context).map_err(|fault| match fault.span() {
        Some(span) => Error::from(fault).at(source, &(start + span.start..start + span.end)),
        None => fault.into(),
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
fn is_lost(line: &str, algebra: &Algebra, is_noted: bool) -> bool {
    if line.contains(['|', '│']) {
        return is_noted;
    }
    let name = line.split_once([':', '=']).map(|parts| parts.0.trim());
    name.is_some_and(|name| {
        let is_prose = name.contains([' ', '"']) || name.starts_with(char::is_uppercase);
        let is_kept = name == "elements" || algebra.operations().iter().any(|f| f.name() == name);
        !is_prose && !is_kept
    })
}
