//! The text of a file that stands in a program, where no extension or option can be given.

use std::ops::Range;

use super::choice;
use super::input::{Input, Source};
use super::options::Options;
use super::report::{self, Report};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::relation::Structure;

pub(super) fn read(
    text: &str,
    name: &str,
    first_line: usize,
    context: &Context,
) -> Result<(Structure, Vec<String>)> {
    let (input, report) = (Input::from_bytes(name.to_owned(), text.into()), Report::default());
    let options = Options { encoding: Some("utf-8".to_owned()), ..Options::default() };
    let source = Source::new(&input, &options, context, &report);
    let source = Source { single: true, is_pasted: true, first_line, ..source };
    let mut found = None;
    let reading = choice::read(source, &mut |algebra| match found.replace(algebra) {
        None => Ok(()),
        Some(_) => Err(source.error(first_line, "there is more than one algebra here")),
    });
    reading.outcome.map_err(|error| with_span(error, text, source))?;
    let algebra = found.ok_or_else(|| Error::invalid("there is no algebra here"))?;
    Ok((algebra, reading.report.into_notes(false)))
}

/// The error with a span in place of its `name:line`, and with no advice to give an option.
fn with_span(error: Error, text: &str, source: Source) -> Error {
    let place = || {
        let (line, message) = error.message().strip_prefix(source.name)?.split_once(": ")?;
        let line = line.strip_prefix(':')?.parse::<usize>().ok()?.checked_sub(source.first_line)?;
        Some((line_span(text, line), message))
    };
    let Some((span, message)) = place() else { return error };
    let hint = error.hint().map(|hint| match error.kind() {
        ErrorKind::Invalid if report::names_an_option(hint) => {
            "head the table with its elements, or put it in a file, where load takes options"
        }
        _ => hint,
    });
    hint.into_iter().fold(Error::new(error.kind(), message).at(span), Error::with_hint)
}

/// The bytes of a line, counted from 0, without its padding.
fn line_span(text: &str, index: usize) -> Range<usize> {
    let start: usize = text.split_inclusive('\n').take(index).map(str::len).sum();
    let line = text[start..].lines().next().unwrap_or_default();
    let start = start + line.len() - line.trim_start().len();
    start..start + line.trim().len()
}
