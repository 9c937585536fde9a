//! An error as the user reads it: the cause, the line with the place marked, and a hint.

use std::ops::Range;

use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::{self, Files};
use codespan_reporting::term::termcolor::Buffer;
use codespan_reporting::term::{self, Config, Styles, StylesWriter};

use crate::interpreter::{Error, Place};

/// How many bytes of a long line are shown on each side of the start of the mark.
const MARGIN: usize = 100;
/// The most bytes shown of a message or a hint, which can quote what the user typed.
const MESSAGE: usize = 2_000;

/// The report, with ANSI colours if wanted, and no final line end.
pub fn report(error: &Error, coloured: bool) -> String {
    let places = error.place.iter().chain(&error.reached_from);
    let excerpts = Excerpts(places.map(Excerpt::new).collect());
    let labels = excerpts.0.iter().enumerate().map(|(index, excerpt)| match index {
        0 => Label::primary(index, excerpt.mark.clone()),
        _ => Label::secondary(index, excerpt.mark.clone()).with_message("reached from here"),
    });
    let diagnostic = Diagnostic::error()
        .with_message(readable(&error.message, MESSAGE))
        .with_labels_iter(labels)
        .with_notes_iter(
            error.hint.iter().map(|hint| format!("hint: {}", readable(hint, MESSAGE))),
        );
    let mut styles = Styles::default();
    // The default is bright white, which a light theme hides.
    styles.header_message.set_intense(false).set_fg(None);
    let mut buffer = if coloured { Buffer::ansi() } else { Buffer::no_color() };
    let mut writer = StylesWriter::new(&mut buffer, &styles);
    match term::emit_to_write_style(&mut writer, &Config::default(), &excerpts, &diagnostic) {
        Ok(()) => String::from_utf8_lossy(buffer.as_slice()).trim_end().to_owned(),
        Err(_) => format!("error: {error}"),
    }
}

/// The text up to about `most` bytes, with a space for each byte of a control character, so that
/// a user's text cannot drive the terminal.
fn readable(text: &str, most: usize) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        if shown.len() >= most {
            return shown + "…";
        }
        match c.is_control() && !matches!(c, '\n' | '\t') {
            true => shown.extend(std::iter::repeat_n(' ', c.len_utf8())),
            false => shown.push(c),
        }
    }
    shown
}

/// The line on which a place starts, cut around the mark if it is long.
struct Excerpt {
    name: String,
    text: String,
    mark: Range<usize>,
    line: usize,
    column: usize,
}

impl Excerpt {
    fn new(place: &Place) -> Self {
        let text = &*place.source.text;
        let boundary =
            |at: usize| (0..=at).rev().find(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let start = boundary(place.span.start.min(text.len()));
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find(['\r', '\n']).map_or(text.len(), |at| start + at);
        let from = boundary(start.saturating_sub(MARGIN).max(line_start));
        let lead = if from > line_start { "…" } else { "" };
        let shown = lead.to_owned() + &readable(&text[from..line_end], start - from + MARGIN);
        let end = boundary(place.span.end.min(start + MARGIN).clamp(start, line_end));
        Self {
            name: readable(&place.source.name, MESSAGE),
            text: shown,
            mark: lead.len() + start - from..lead.len() + end - from,
            line: 1 + text[..start].matches('\n').count(),
            column: 1 + text[line_start..start].chars().count(),
        }
    }
}

/// Each excerpt as a file of one line, which keeps its true number and column.
struct Excerpts(Vec<Excerpt>);

impl<'a> Files<'a> for Excerpts {
    type FileId = usize;
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, id: usize) -> Result<&'a str, files::Error> {
        Ok(&self.0[id].name)
    }

    fn source(&'a self, id: usize) -> Result<&'a str, files::Error> {
        Ok(&self.0[id].text)
    }

    fn line_index(&self, _: usize, _: usize) -> Result<usize, files::Error> {
        Ok(0)
    }

    fn line_number(&self, id: usize, _: usize) -> Result<usize, files::Error> {
        Ok(self.0[id].line)
    }

    fn column_number(&self, id: usize, _: usize, _: usize) -> Result<usize, files::Error> {
        Ok(self.0[id].column)
    }

    fn line_range(&self, id: usize, _: usize) -> Result<Range<usize>, files::Error> {
        Ok(0..self.0[id].text.len())
    }
}
