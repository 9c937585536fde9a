//! Which format a file is in.
//!
//! The option `format` is final. Otherwise the extension is tried, or where that says too little
//! the first format that recognises the text. If that gives no algebra and the text shows another
//! format, the other is tried.

use std::path::Path;

use itertools::Itertools;

use super::format::{Emit, Format};
use super::graphs::{edges, graph6};
use super::input::{Source, excerpt};
use super::report::Report;
use super::scanner::Scanner;
use super::tables::delimited::{CSV, TEXT, TSV};
use super::tables::{html, latex, markdown, packed, xlsx};
use super::uacalc::alg;
use super::{gap, json, mace4, uacalc};
use crate::error::{Error, ErrorKind, Result};

/// In the order in which they are asked whether they recognise a text.
pub(super) const FORMATS: &[Format] = &[
    mace4::xml::FORMAT,
    uacalc::FORMAT,
    json::FORMAT,
    mace4::portable::FORMAT,
    mace4::standard::FORMAT,
    html::FORMAT,
    gap::FORMAT,
    latex::FORMAT,
    markdown::FORMAT,
    alg::FORMAT,
    packed::FORMAT,
    graph6::FORMAT,
    edges::FORMAT,
    xlsx::FORMAT,
    CSV,
    TSV,
    TEXT,
];

const SEPARATOR: &str = "if it holds a table, name what parts its cells, as in separator: \":\"";

/// The format with this name or extension.
pub(super) fn named(word: &str) -> Result<&'static Format> {
    find(&word.to_lowercase())
        .ok_or_else(|| unknown_format(format!("there is no format named {}", excerpt(word))))
}

pub(super) fn of_extension(name: &str) -> Option<&'static Format> {
    find(&extension(name))
}

fn find(word: &str) -> Option<&'static Format> {
    FORMATS.iter().find(|format| format.name == word || format.extensions.contains(&word))
}

fn extension(name: &str) -> String {
    Path::new(name).extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

pub(super) fn unknown_format(message: String) -> Error {
    let formats = FORMATS.iter().map(|format| format.name).join(", ");
    Error::invalid(message).with_hint(format!("the option format takes {formats}"))
}

/// A file as one format has read it.
pub(super) struct Reading {
    pub outcome: Result<()>,
    pub report: Report,
    /// Whether any algebra was handed on.
    pub has_algebras: bool,
}

impl Reading {
    fn new(format: &Format, source: Source, emit: Emit) -> Self {
        let (report, mut has_algebras) = (Report::default(), false);
        let outcome = (format.read)(Source { report: &report, ..source }, &mut |algebra| {
            has_algebras = true;
            emit(algebra)
        });
        Self { outcome, report, has_algebras }
    }

    fn failure(error: Error) -> Self {
        Self { outcome: Err(error), report: Report::default(), has_algebras: false }
    }

    /// Whether no other format could do better.
    fn is_final(&self) -> bool {
        self.has_algebras
            || self.outcome.as_ref().is_err_and(|error| error.kind() != ErrorKind::Invalid)
    }

    /// Makes it an error that there was text, and no table in it.
    fn or_no_table(mut self, name: &str) -> Self {
        if !self.has_algebras && self.report.has_text.get() {
            let error = Error::invalid(format!("there is no Cayley table in {name}"));
            self.outcome = self.outcome.and(Err(error.with_hint(SEPARATOR)));
        }
        self
    }
}

pub(super) fn read(source: Source, emit: Emit) -> Reading {
    let name = source.name;
    if let Some(word) = &source.options.format {
        return named(word).map_or_else(Reading::failure, |format| {
            Reading::new(format, source, emit).or_no_table(name)
        });
    }
    let extension = if source.is_pasted { "txt".to_owned() } else { extension(name) };
    if xlsx::FORMAT.extensions.contains(&&*extension) {
        return Reading::new(&xlsx::FORMAT, source, emit).or_no_table(name);
    }
    let is_foreign = find(&extension).is_none();
    // Most files are what their extension says, and need no look at their first lines.
    let trusted = find(&extension).filter(|_| !VAGUE_EXTENSIONS.contains(&&*extension));
    let early = match trusted
        .map(|format| Reading::new(format, Source { is_guessed: false, ..source }, emit))
    {
        Some(reading) if reading.is_final() => return reading,
        reading => reading,
    };
    let head = match Scanner::new(source, None).head() {
        Ok(head) => without_quotations(&head),
        Err(error) if is_foreign && error.kind() == ErrorKind::Invalid => {
            return Reading::failure(unknown_with(name, &error));
        }
        Err(error) => return Reading::failure(error),
    };
    let stated = stated(&extension, &head);
    let first = stated.unwrap_or_else(|| guess(&head, source));
    let mut reading = early.unwrap_or_else(|| {
        Reading::new(first, Source { is_guessed: stated.is_none(), ..source }, emit)
    });
    if reading.is_final() {
        return reading;
    }
    if let Some(other) = read_otherwise(first, &reading, &head, source, emit) {
        return other.or_no_table(name);
    }
    if stated.is_none() && is_plain(first) && !source.is_pasted {
        reading.outcome = match reading.outcome {
            Ok(()) if reading.report.has_text.get() => {
                Err(Error::invalid(format!("the format of {name} is unknown")).with_hint(SEPARATOR))
            }
            Err(error) if is_foreign => Err(unknown_with(name, &error)),
            outcome => outcome,
        };
    }
    reading.or_no_table(name)
}

/// The extensions of which [`stated`] must see the text.
const VAGUE_EXTENSIONS: [&str; 7] = ["txt", "out", "alg", "html", "htm", "xml", "tex"];

/// The format that the extension states, unless it says too little.
fn stated(extension: &str, head: &str) -> Option<&'static Format> {
    match extension {
        "txt" | "out" => None,
        "alg" if !alg::starts_as_one(head) => None,
        "html" | "htm" if !head.contains('<') => None,
        "xml" if (mace4::xml::FORMAT.recognises)(head) => Some(&mace4::xml::FORMAT),
        "tex" if mace4::is_tex(head) => Some(&mace4::standard::FORMAT),
        _ => find(extension),
    }
}

fn guess(head: &str, source: Source) -> &'static Format {
    // Words of digits, or matrices side by side, may be the labels of a plain table.
    let is_open = |format: &&Format| match format.name {
        name if name == packed::FORMAT.name => source.options.elements.is_none(),
        name if name == gap::FORMAT.name => !source.is_pasted || (format.may_hold)(head),
        _ => true,
    };
    FORMATS.iter().filter(is_open).find(|format| (format.recognises)(head)).unwrap_or(&TEXT)
}

fn is_plain(format: &Format) -> bool {
    [CSV.name, TSV.name, TEXT.name].contains(&format.name)
}

/// The reading in another format, after `first` gave no algebra.
fn read_otherwise(
    first: &Format,
    reading: &Reading,
    head: &str,
    source: Source,
    emit: Emit,
) -> Option<Reading> {
    let source = Source { is_guessed: true, ..source };
    // JSON's reader tells its own kinds apart.
    let is_own = first.name == json::FORMAT.name || (!is_plain(first) && (first.recognises)(head));
    let has_no_fault = reading.outcome.is_ok();
    // A damaged file is not read in part by another format, and one that lists no algebra is empty.
    if is_own && !(has_no_fault && reading.report.has_text.get()) {
        return None;
    }
    let others = FORMATS.iter().filter(|format| format.name != first.name && !is_plain(format));
    for other in others.filter(|format| (format.recognises)(head) || (format.may_hold)(head)) {
        let second = Reading::new(other, source, emit);
        if second.has_algebras || second.outcome.is_err() {
            return Some(second);
        }
    }
    let may_be_plain = has_no_fault && !is_plain(first);
    may_be_plain.then(|| Reading::new(&TEXT, source, emit)).filter(Reading::is_final)
}

/// The error for a file of no known extension that does not read as plain text either.
fn unknown_with(name: &str, fault: &Error) -> Error {
    let message = format!("the format of {name} is unknown, and as text: {}", fault.message());
    match fault.hint() {
        Some(hint) => Error::invalid(message).with_hint(hint),
        None => unknown_format(message),
    }
}

/// The text with nothing between its quotes, so that no label passes for the sign of a format.
fn without_quotations(text: &str) -> String {
    let empty = |(index, piece)| if index % 2 == 0 { piece } else { "" };
    text.lines().map(|line| line.split('"').enumerate().map(empty).join("\"")).join("\n")
}
