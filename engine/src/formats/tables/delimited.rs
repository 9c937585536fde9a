//! Tables in plain text, with commas, semicolons, tabs or spaces between the cells.
//!
//! The separator is taken from the text, whatever the extension says. Quotes may be padded, and
//! brackets hold a cell such as `(1,2)` together as quotes do, so these are not the rules of a
//! strict CSV parser.

use std::borrow::Cow;

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::blocks::{self, Style};
use super::rows::Spacing;
use super::{assemble, cell};
use crate::error::{Error, Result};
use crate::formats::format::{Emit, Format, Supply, Writer};
use crate::formats::input::Source;
use crate::formats::options::Options;
use crate::formats::output::Output;
use crate::formats::report::{self, Tokens};
use crate::formats::scanner::Scanner;

pub(in crate::formats) const CSV: Format = Format {
    name: "csv",
    extensions: &["csv"],
    recognises: |_| false,
    may_hold: |_| false,
    read,
    write: Writer::Algebras(|out, supply| write(out, supply, ',')),
};

pub(in crate::formats) const TSV: Format = Format {
    name: "tsv",
    extensions: &["tsv", "tab"],
    write: Writer::Algebras(|out, supply| write(out, supply, '\t')),
    ..CSV
};

/// It recognises any text, and so is asked last.
pub(in crate::formats) const TEXT: Format = Format {
    name: "text",
    extensions: &["txt"],
    recognises: |_| true,
    may_hold: |_| false,
    read,
    write: Writer::Algebras(|out, supply| write(out, supply, ' ')),
};

/// In the order of preference.
const SEPARATORS: [char; 4] = ['\t', ';', ',', ' '];

fn read(source: Source, emit: Emit) -> Result<()> {
    let mut scanner = Scanner::new(source, None);
    let head = scanner.head()?;
    let separator = source.options.separator.unwrap_or_else(|| find_separator(&head));
    let header = source.options.header.or(is_matrix(&head).then_some(false));
    let options = Options { header, ..source.options.clone() };
    let source = Source { options: &options, ..source };
    let mut next = |cell: &mut dyn FnMut(&str)| {
        loop {
            let line = scanner.line;
            let Some(text) = scanner.next_line()? else { return Ok(None) };
            source.context.check()?;
            if let Some(row) = bracketed_row(&text) {
                let inner = if row.contains(',') && !row.contains('(') { ',' } else { ' ' };
                split(row, inner, &mut |text| {
                    cell(without_marks(text.trim().trim_end_matches(',')))
                });
                return Ok(Some(line));
            } else if !is_decoration(&text, separator) {
                split(&text, separator, cell);
                return Ok(Some(line));
            } else if Tokens::count(&text).words == 0 && report::tokens(&text).nth(1).is_some() {
                // A header with `#` or `%` in its corner has passed for a comment.
                source.leave_out(line, &text);
            }
        }
    };
    let spacing = match separator {
        ' ' => Spacing::Words,
        '\t' if source.is_guessed => Spacing::Tabs,
        _ => Spacing::Cells,
    };
    assemble::read(source, spacing, &mut next, emit)
}

/// Whether the rows are numbers in brackets, which have no header.
fn is_matrix(head: &str) -> bool {
    let is_numeric =
        |row: &str| row.bytes().all(|byte| byte.is_ascii_digit() || b" ,.".contains(&byte));
    let rows =
        head.lines().take(20).filter(|line| report::is_data(line) || bracketed_row(line).is_some());
    head.contains('[')
        && rows.map(|line| bracketed_row(line).is_some_and(is_numeric)).dedup().eq([true])
}

/// The inside of a row such as `[0 1 2]` or `['a', 'b'],`, as Sage and Python print them.
fn bracketed_row(line: &str) -> Option<&str> {
    let row =
        line.trim_start().strip_prefix('[')?.trim_end().trim_end_matches(',').strip_suffix(']')?;
    let is_title = || !row.contains(['"', '\'']) && Tokens::count(row).words > 0;
    (!row.contains(['[', ']']) && row.trim().contains([' ', ',']) && !is_title()).then_some(row)
}

/// Without Python's quotes, or the point that numpy puts after a whole number.
fn without_marks(text: &str) -> &str {
    let string = text.strip_prefix('\'').and_then(|text| text.strip_suffix('\''));
    string.or(text.strip_suffix('.').filter(|digits| cell::is_number(digits))).unwrap_or(text)
}

/// The separator that cuts the most lines. Spaces, which also pad cells and part the words of a
/// title, must cut twice as many as any other.
fn find_separator(head: &str) -> char {
    if let Some(stated) = stated_separator(head) {
        return stated;
    }
    let score = |separator: char| {
        let is_cut = |line: &&str| {
            let mut count = 0;
            let is_clean = split(line, separator, &mut |text| {
                count += usize::from(!cell::trim(text).is_empty())
            });
            is_clean && count > 1 && !is_decoration(line, separator)
        };
        head.lines().take(200).filter(is_cut).count() * if separator == ' ' { 2 } else { 5 }
    };
    SEPARATORS.into_iter().rev().max_by_key(|&separator| score(separator)).unwrap_or(' ')
}

/// Excel's first line `sep=;`. With a cell after it, the line is a table's header.
fn stated_separator(head: &str) -> Option<char> {
    let mut rest = head.lines().next()?.strip_prefix("sep=")?.chars();
    rest.next().filter(|_| rest.all(|c| SEPARATORS.contains(&c)))
}

/// Whether the line is a comment, or a rule such as `--+----`.
fn is_decoration(line: &str, separator: char) -> bool {
    let line = line.trim();
    let comment = ["# ", "% ", "// "].iter().find_map(|sign| line.strip_prefix(sign));
    comment.is_some_and(|rest| !rest.trim_start().starts_with([separator, '|'])) || is_rule(line)
}

pub(super) fn is_rule(line: &str) -> bool {
    line.chars().all(|c| "-=_+:| \t".contains(c) || is_box_drawing(c))
        && ["--", "==", "__", "──", "━━", "══"].iter().any(|rule| line.contains(rule))
}

fn is_box_drawing(c: char) -> bool {
    ('\u{2500}'..='\u{257f}').contains(&c)
}

/// Cuts a line into cells. A space as the separator stands for any white space and upright rules,
/// and then a cell is empty only between two rules.
/// Returns whether every quote encloses a whole cell.
pub(super) fn split(line: &str, separator: char, cell: &mut dyn FnMut(&str)) -> bool {
    let is_separator = |c: char| match separator {
        ' ' => c.is_whitespace() || c == '|' || is_box_drawing(c),
        _ => c == separator,
    };
    // Once a quote or a bracket is left open, none is looked for again, which keeps this linear.
    let mut grouping = true;
    let (mut rest, mut is_clean) = (line, true);
    loop {
        let is_first = rest.len() == line.len();
        let next = rest
            .trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}' || is_separator(c));
        let gap = &rest[..rest.len() - next.len()];
        if gap.len() > 1 || is_first || next.is_empty() {
            (0..empty_cells(gap, separator, is_first, next.is_empty())).for_each(|_| cell(""));
        }
        rest = next;
        if rest.is_empty() {
            return is_clean;
        }
        if grouping && rest.starts_with('"') {
            if let Some((text, after)) = unquote(&rest[1..]) {
                cell(&text);
                is_clean &=
                    after.chars().find(|&c| c != ' ' || separator == ' ').is_none_or(is_separator);
                rest = after;
                continue;
            }
            grouping = false;
        }
        let mut depth = 0usize;
        let end = rest.find(|c: char| {
            match c {
                '(' | '[' | '{' if grouping => depth += 1,
                ')' | ']' | '}' => depth = depth.saturating_sub(1),
                _ => {}
            }
            depth == 0 && is_separator(c)
        });
        if depth > 0 {
            grouping = false;
            continue;
        }
        let (text, after) = rest.split_at(end.unwrap_or(rest.len()));
        is_clean &= !text.contains('"');
        // Where the semicolon parts cells, the comma is the decimal sign.
        let is_decimal = separator == ';' && text.contains(',') && cell::is_number(text.trim_end());
        cell(&if is_decimal {
            Cow::Owned(text.replacen(',', ".", 1))
        } else {
            Cow::Borrowed(text)
        });
        rest = after;
    }
}

/// The number of empty cells among the separators and padding between two others, or at an end.
fn empty_cells(gap: &str, separator: char, is_first: bool, is_last: bool) -> usize {
    if separator == ' ' {
        let between = gap.split(|c| c == '|' || is_box_drawing(c)).skip(1);
        let count = between.clone().count().saturating_sub(1);
        return between.take(count).filter(|padding| !padding.is_empty()).count();
    }
    (gap.matches(separator).count() + usize::from(is_first || is_last)).saturating_sub(1)
}

/// The content up to the closing quote, in which a quote is doubled, and the text after it.
fn unquote(mut rest: &str) -> Option<(String, &str)> {
    let mut content = String::new();
    loop {
        let (piece, after) = rest.split_once('"')?;
        content.push_str(piece);
        let Some(after) = after.strip_prefix('"') else { return Some((content, after)) };
        content.push('"');
        rest = after;
    }
}

fn write(out: &mut Output, supply: Supply, usual: char) -> Result<()> {
    let separator = out.options.separator.unwrap_or(usual);
    if !SEPARATORS.contains(&separator) {
        return Err(Error::invalid("the separator must be a comma, a semicolon, a tab or a space"));
    }
    let escape = |text: &str| quote(text, separator);
    blocks::for_each(out, supply, &Style { mark_formulas: true, escape: &escape }, |out, block| {
        out.text(if block.is_first { "" } else { "\n" })?;
        let header = block.header();
        if separator != ' ' {
            let joint = separator.to_string();
            return std::iter::once(header)
                .chain(block.rows())
                .try_for_each(|row| writeln!(out, "{}", row.join(&joint)));
        }
        if block.rows().len() == 0 {
            // The row of a constant needs no quotes around `e =`, unless `=` is an element.
            let name = header[0].strip_prefix('"').and_then(|cell| cell.strip_suffix(" =\""));
            return match name.filter(|name| name.chars().all(char::is_alphabetic)) {
                Some(name) if block.cells.iter().all(|cell| cell != "=") => {
                    writeln!(out, "{name} = {}", header[1])
                }
                _ => writeln!(out, "{}", header.join(" ")),
            };
        }
        let width = block.cells.iter().map(|cell| cell.width()).max().unwrap_or(0);
        let left = width.max(header[0].width());
        let pad = |cell: &str, width: usize| " ".repeat(width - cell.width()) + cell;
        let write_row = |out: &mut Output, row: &[&str]| {
            write!(out, "{} |", pad(row[0], left))?;
            row[1..].iter().try_for_each(|cell| out.text(&pad(cell, width + 1)))?;
            out.text("\n")
        };
        write_row(out, &header)?;
        writeln!(out, "{}+{}", "-".repeat(left + 1), "-".repeat((width + 1) * block.cells.len()))?;
        block.rows().try_for_each(|row| write_row(out, &row))
    })
}

/// Quotes a cell that a reader could cut, or take for part of a comment, a rule or another format.
fn quote(text: &str, separator: char) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "*+-_=:'.^/@!?~·∘∧∨".contains(c);
    let bare = text.strip_suffix(" =").filter(|_| separator != ' ').unwrap_or(text);
    if bare.chars().all(is_plain)
        && !["--", "==", "__", "//"].iter().any(|rule| bare.contains(rule))
    {
        text.to_owned()
    } else {
        format!("\"{}\"", text.replace('"', "\"\""))
    }
}
