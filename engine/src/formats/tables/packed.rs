//! Small tables with one digit for each entry and nothing between the digits.
//!
//! ```text
//! 012 120 201      a table on each line, with its rows apart
//! 012120201        or with nothing between them either
//! 012              or a row on each line
//! 120
//! 201
//! ```

use std::collections::VecDeque;

use super::assemble;
use super::rows::Spacing;
use crate::error::Result;
use crate::formats::format::{Emit, Format, Writer};
use crate::formats::input::{Source, counted};
use crate::formats::options::Options;
use crate::formats::report;
use crate::formats::scanner::Scanner;

pub(in crate::formats) const FORMAT: Format = Format {
    name: "packed",
    extensions: &[],
    recognises: |head| is_all_digits(head) && may_hold(head) && !is_headed(head),
    may_hold,
    read,
    write: Writer::None,
};

/// The lines that are not blank, without the last if the head may have cut it short.
fn whole_lines(head: &str) -> impl Iterator<Item = &str> {
    let end = head.rfind('\n').filter(|_| head.len() > 1 << 14).unwrap_or(head.len());
    head[..end].lines().filter(|line| !line.trim().is_empty())
}

/// Whether the first words of digits make a table, and no other line holds data.
fn may_hold(head: &str) -> bool {
    let mut lines = whole_lines(head).filter_map(digit_words).filter(|words| words[0].len() > 1);
    let Some(first) = lines.next() else { return false };
    let width = first[0].len();
    let is_on = |size: usize| first.concat().bytes().all(|digit| usize::from(digit - b'0') <= size);
    let is_table = match first.len() {
        // Amid prose, a lone word of four digits is more likely a year or a serial number.
        1 if side(width).is_some_and(is_on) => {
            width > 4 || lines.next().is_some() || is_all_digits(head)
        }
        1 => {
            is_on(width)
                && lines.next().is_some_and(|next| next.len() == 1 && next[0].len() == width)
        }
        count => count == width && first.iter().all(|word| word.len() == width) && is_on(width),
    };
    let is_packed = |words: Vec<&str>| words.len() == 1 || words.len() <= words[0].len();
    is_table
        && whole_lines(head).all(|line| digit_words(line).map_or(!report::is_data(line), is_packed))
}

fn is_all_digits(head: &str) -> bool {
    whole_lines(head).all(|line| digit_words(line).is_some())
}

/// Whether the words are the labels of a table, which its first line lists.
fn is_headed(head: &str) -> bool {
    let lines: Vec<Vec<&str>> = whole_lines(head).filter_map(digit_words).take(12).collect();
    lines.first().is_some_and(|header| {
        header.len() > 1
            && lines.len() == header.len() + 1
            && lines.iter().flatten().all(|word| header.contains(word))
    })
}

/// The words of a line, if there are some and all are digits.
fn digit_words(line: &str) -> Option<Vec<&str>> {
    let words = line.split(|c: char| c.is_whitespace() || ",;/|".contains(c));
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    let are_digits = words.iter().all(|word| word.bytes().all(|byte| byte.is_ascii_digit()));
    (are_digits && !words.is_empty()).then_some(words)
}

/// The size of a table with so many entries.
fn side(entries: usize) -> Option<usize> {
    (2..=10).find(|side| side * side == entries)
}

fn read(source: Source, emit: Emit) -> Result<()> {
    let options = Options { header: Some(false), ..source.options.clone() };
    let source = Source { options: &options, ..source };
    let mut scanner = Scanner::new(source, None);
    let is_table_per_word = has_table_per_word(&scanner.head()?, &source);
    let mut rows = VecDeque::<(usize, String)>::new();
    let mut next = |cell: &mut dyn FnMut(&str)| {
        if rows.is_empty() {
            let line = scanner.line;
            let Some(text) = scanner.next_line()? else { return Ok(None) };
            let Some(words) = digit_words(&text) else {
                if report::is_data(&text) {
                    source.leave_out(line, &text);
                }
                return Ok(Some(line));
            };
            let width = words[0].len();
            // Four and nine are also the lengths of rows.
            let cut = side(width).filter(|_| words.len() == 1 && (width > 10 || is_table_per_word));
            if let Some(side) = cut {
                rows.extend((0..side).map(|x| (line, words[0][x * side..][..side].to_owned())));
            } else if words.len() == 1 || words.len() == width {
                rows.extend(words.into_iter().map(|word| (line, word.to_owned())));
            } else {
                let (found, columns) = (counted(words.len(), "row"), counted(width, "column"));
                return Err(source.error(line, format!("this table has {found} and {columns}")));
            }
        }
        let Some((line, row)) = rows.pop_front() else { return Ok(None) };
        (0..row.len()).for_each(|place| cell(&row[place..=place]));
        Ok(Some(line))
    };
    assemble::read(source, Spacing::Cells, &mut next, emit)
}

/// Whether lone words of four or nine digits are whole tables. They are rows if a digit is too
/// large for that, or if there are just enough for one table.
fn has_table_per_word(head: &str, source: &Source) -> bool {
    let lone = whole_lines(head).filter_map(digit_words).filter(|words| words.len() == 1);
    let lone: Vec<&str> =
        lone.map(|words| words[0]).filter(|word| matches!(word.len(), 4 | 9)).collect();
    let fits = |word: &&str| {
        let largest = word.len().isqrt() as u8 - u8::from(word.contains('0'));
        word.bytes().all(|digit| digit - b'0' <= largest)
    };
    let Some(width) = lone.first().map(|word| word.len()).filter(|_| lone.iter().all(fits)) else {
        return false;
    };
    let is_table_per_word = lone.len() != width;
    if lone.len().is_multiple_of(width) {
        source.note(source.first_line, "spaces between the rows of a table settle it", || {
            let [taken, other] =
                if is_table_per_word { ["table", "row"] } else { ["row", "table"] };
            format!("each line of {width} digits is read as a {taken}, and could also be a {other}")
        });
    }
    is_table_per_word
}
