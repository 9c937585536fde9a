//! Markdown's pipe tables, and the arrays that MathJax sets. The prose around them is passed over.

use itertools::Itertools;

use super::blocks::{self, Style};
use super::rows::Spacing;
use super::{assemble, cell, delimited, html, latex};
use crate::error::Result;
use crate::formats::format::{Emit, Format, Supply, Writer};
use crate::formats::input::Source;
use crate::formats::output::Output;
use crate::formats::report;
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
    write: Writer::Algebras(write),
};

/// The tags that are markup in a cell. Any other, such as `<a>`, is a part of the label.
const TAGS: [&str; 8] = ["sup", "sub", "b", "i", "em", "strong", "code", "span"];

fn is_rule(line: &str) -> bool {
    line.contains('-') && line.chars().all(|c| "|-: \t".contains(c))
}

/// Whether an `array` or `tabular` starts here with a rule after its first column. Any other is
/// more often a matrix, and is read only if the file has nothing else.
fn starts_array(text: &[u8]) -> bool {
    let starts = [&b"\\begin{array}"[..], b"\\begin{tabular}"];
    starts.iter().find_map(|start| text.strip_prefix(*start)).is_some_and(|rest| {
        let mut columns = rest.iter().take(16).skip_while(|byte| b"{| ".contains(byte)).skip(1);
        columns.find(|&&byte| byte != b' ') == Some(&b'|')
    })
}

fn read(source: Source, emit: Emit) -> Result<()> {
    let mut scanner = Scanner::new(source, None);
    let (mut in_code, mut in_array) = (false, false);
    let mut next = |cell: &mut dyn FnMut(&str)| {
        loop {
            if in_array {
                return latex::next_row(&mut scanner, &mut in_array, cell);
            }
            let line = scanner.line;
            let Some(text) = next_piece(&mut scanner, &mut in_array)? else { return Ok(None) };
            source.context.check()?;
            in_code ^= text.trim_start().starts_with("```");
            if is_rule(&text) || (in_code && text.contains("-+-")) {
                continue;
            } else if in_code && text.contains('|') {
                delimited::split(&text, ' ', cell);
            } else if text.contains('|') && !in_array && !is_formula_line(&text) {
                split(&text, cell);
            } else if holds_data(&text) {
                source.leave_out(line, &text);
            }
            return Ok(Some(line));
        }
    };
    assemble::read(source, Spacing::Cells, &mut next, emit)
}

/// The next line, or its part before an array. An array in a row of a pipe table is a label.
fn next_piece(scanner: &mut Scanner, in_array: &mut bool) -> Result<Option<String>> {
    let mut text = scanner.take_while(|byte| byte != b'\n' && byte != b'\\')?;
    let is_row = text.trim_start().starts_with('|');
    while !is_row && scanner.ahead(1)?.starts_with(b"\\") {
        if starts_array(scanner.ahead(32)?) {
            *in_array = true;
            return Ok(Some(text));
        }
        scanner.advance(1);
        text.push('\\');
        text += &scanner.take_while(|byte| byte != b'\n' && byte != b'\\')?;
    }
    let rest = scanner.next_line()?;
    Ok((rest.is_some() || !text.is_empty()).then(|| text + &rest.unwrap_or_default()))
}

/// Whether the bars of a line may be those of an array's columns.
fn is_formula_line(line: &str) -> bool {
    line.contains('\\') && !line.trim_start().starts_with('|') && line.contains("\\begin{array}")
}

/// Whether a line that is in no table has data, or starts a table of another kind.
fn holds_data(line: &str) -> bool {
    !line.starts_with('#') && (starts_other_table(line) || report::is_data(line))
}

fn starts_other_table(line: &str) -> bool {
    let is_table = |name: &str| name.ends_with("matrix") || name == "array" || name == "tabular";
    let mut names = line.split("\\begin{").skip(1).filter_map(|rest| rest.split('}').next());
    names.any(is_table) || line.contains("<table") || line.contains("[[")
}

/// Cuts a row at its bars, of which the first and the last are optional.
fn split(row: &str, cell: &mut dyn FnMut(&str)) {
    let mut escaped = false;
    let is_border = |c: char| {
        let is_border = c == '|' && !escaped;
        escaped = c == '\\' && !escaped;
        is_border
    };
    let row = row.trim();
    let row = row.strip_prefix('|').unwrap_or(row);
    row.split_terminator(is_border).for_each(|text| cell(&plain(cell::trim(text))));
}

/// The text of a cell without its emphasis, escapes and markup.
fn plain(mut text: &str) -> String {
    let inside = |text, mark| {
        str::strip_prefix(text, mark)?.strip_suffix(mark).filter(|x: &&str| !x.is_empty())
    };
    for mark in ["**", "__", "*", "_"] {
        text = inside(text, mark).unwrap_or(text);
    }
    let is_formula = text.starts_with("\\(") && text.ends_with("\\)");
    if let Some(code) = inside(text, "`") {
        return code.replace("\\|", "|");
    } else if is_formula || inside(text, "$").is_some() {
        return latex::plain(text.trim_matches(['$', '`']));
    } else if !text.contains(['\\', '$', '&', '<']) {
        return text.to_owned();
    }
    // What is to stay as it is becomes a reference, and the rest is read as HTML.
    let literal = |text: &str| text.chars().map(|c| format!("&#{};", u32::from(c))).join("");
    let has_end_tag = text.contains("</");
    let (mut markup, mut rest) = (String::new(), text.chars());
    while let Some(c) = rest.next() {
        let after = rest.as_str();
        let is_tag = || {
            let name = after.strip_prefix('/').unwrap_or(after).split(['>', ' ', '/', '<']).next();
            has_end_tag && name.is_some_and(|name| TAGS.contains(&name))
        };
        match (c, (c == '$').then(|| after.split_once('$')).flatten()) {
            ('\\', _) if after.starts_with(|c: char| c.is_ascii_punctuation()) => {
                markup += &literal(&after[..1]);
                rest.next();
            }
            (_, Some((formula, after))) => {
                markup += &literal(&latex::plain(formula));
                rest = after.chars();
            }
            ('<', _) if !is_tag() => markup += "&lt;",
            ('&', _)
                if !after
                    .trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '#')
                    .starts_with(';') =>
            {
                markup += "&amp;"
            }
            _ => markup.push(c),
        }
    }
    html::plain(&markup).replace('\u{a0}', " ")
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
