//! Markdown's pipe tables. The prose around them is passed over.

use itertools::Itertools;

use super::blocks::{self, Style};
use super::rows::Spacing;
use super::{assemble, cell, delimited, latex};
use crate::error::Result;
use crate::formats::format::{Emit, Format, Supply};
use crate::formats::input::Source;
use crate::formats::output::Output;
use crate::formats::scanner::Scanner;

pub(in crate::formats) const FORMAT: Format = Format {
    name: "markdown",
    extensions: &["md", "markdown"],
    recognises: |head| {
        head.lines()
            .any(|line| line.matches('|').count() > 1 && line.contains("--") && is_rule(line))
    },
    may_hold: |_| false,
    read,
    write: Some(write),
};

fn is_rule(line: &str) -> bool {
    line.contains('-') && line.chars().all(|c| "|-: \t".contains(c))
}

fn read(source: Source, emit: Emit) -> Result<()> {
    let mut scanner = Scanner::new(source, None);
    let mut in_code = false;
    let mut next = |cell: &mut dyn FnMut(&str)| {
        loop {
            let line = scanner.line;
            let Some(text) = scanner.next_line()? else { return Ok(None) };
            source.context.check()?;
            in_code ^= text.trim_start().starts_with("```");
            if is_rule(&text) || (in_code && text.contains("-+-")) {
                continue;
            } else if in_code && text.contains('|') {
                delimited::split(&text, ' ', cell);
            } else if text.contains('|') {
                let mut escaped = false;
                let is_border = |c: char| {
                    let is_border = c == '|' && !escaped;
                    escaped = c == '\\' && !escaped;
                    is_border
                };
                // The bar that opens a row is optional.
                let text = text.trim_start();
                let text = text.strip_prefix('|').unwrap_or(text);
                text.strip_suffix('|')
                    .filter(|rest| !rest.ends_with('\\'))
                    .unwrap_or(text)
                    .split(is_border)
                    .for_each(|text| cell(&plain(cell::trim(text))));
            }
            return Ok(Some(line));
        }
    };
    assemble::read(source, Spacing::Cells, &mut next, emit)
}

/// The text of a cell without its emphasis and escapes.
fn plain(mut text: &str) -> String {
    let inside = |text, mark| {
        str::strip_prefix(text, mark)?.strip_suffix(mark).filter(|x: &&str| !x.is_empty())
    };
    for mark in ["**", "__", "*", "_"] {
        text = inside(text, mark).unwrap_or(text);
    }
    if let Some(code) = inside(text, "`") {
        return code.replace("\\|", "|");
    } else if let Some(formula) = inside(text, "$") {
        return latex::plain(formula);
    }
    const ENTITIES: [(&str, char); 5] =
        [("amp;", '&'), ("lt;", '<'), ("gt;", '>'), ("#124;", '|'), ("nbsp;", ' ')];
    let (mut plain, mut rest) = (String::new(), text.chars());
    while let Some(c) = rest.next() {
        let after = rest.as_str();
        match ENTITIES.iter().find(|entity| c == '&' && after.starts_with(entity.0)) {
            Some(&(entity, meaning)) => {
                plain.push(meaning);
                rest = after[entity.len()..].chars();
            }
            None if c == '\\' && after.starts_with(|c: char| c.is_ascii_punctuation()) => {
                plain.extend(rest.next())
            }
            None => plain.push(c),
        }
    }
    plain
}

fn escape(text: &str) -> String {
    let could_be_a_rule = is_rule(text);
    let mut escaped = String::new();
    for c in text.chars() {
        if "\\`*_[]<>|&$~".contains(c) || (c == '-' && could_be_a_rule) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

fn write(out: &mut Output, supply: Supply) -> Result<()> {
    blocks::for_each(out, supply, &Style { mark_formulas: false, escape: &escape }, |out, block| {
        let header = block.header();
        out.text(if block.is_first { "" } else { "\n" })?;
        writeln!(out, "| {} |\n|{}|", header.join(" | "), header.iter().map(|_| "---").join("|"))?;
        block.rows().try_for_each(|row| writeln!(out, "| {} |", row.join(" | ")))
    })
}
