//! The text around nested lists: assignments, prompts, calls such as `array(...)`, and prose.
//!
//! None of it is run. What could change or add to an algebra gets a note.

use crate::error::Result;
use crate::formats::input::{Source, excerpt};
use crate::formats::report::{self, Tokens};
use crate::formats::scanner::Scanner;

/// Parts of the names of functions that take a Cayley table, in lower case.
const TABLE_WORDS: [&str; 12] = [
    "array",
    "matrix",
    "tensor",
    "table",
    "magma",
    "group",
    "monoid",
    "loop",
    "quandle",
    "rack",
    "latinsquare",
    "dataframe",
];

/// Functions that leave a list as it is.
const NEUTRAL_CALLS: [&str; 5] = ["print", "display", "list", "return", "from_cream"];

/// What the text just before a list says of it.
#[derive(Clone, Copy, Default)]
pub(super) struct Lead {
    /// That it is a Cayley table, or a stack of them.
    pub is_table: bool,
    /// That it is GAP's, and so numbered from 1.
    pub is_gap: bool,
}

/// Whether the first `[[` of a text starts a list that has its line to itself, unlike a label.
pub(super) fn may_hold_a_list(head: &str) -> bool {
    let opens_two = |&(at, _): &(usize, &str)| head[at + 1..].trim_start().starts_with('[');
    let Some((at, _)) = head.match_indices('[').find(opens_two) else { return false };
    let mut depth = 0usize;
    let line = head[at..].lines().next().unwrap_or_default();
    let end = line.find(|c| {
        depth = (depth + usize::from(c == '[')).saturating_sub(usize::from(c == ']'));
        depth == 0
    });
    let before = head[..at].rsplit('\n').next().unwrap_or_default();
    end.is_none_or(|end| !line[end..].contains("[["))
        && (before.contains('(') || !before.contains([',', '|']))
}

/// The brackets of the rows, if the first brackets of the text open a list of Python's tuples or of
/// Mathematica's lists.
pub(super) fn other_brackets(head: &str) -> Option<[u8; 2]> {
    let code = head.lines().filter_map(|line| line.split('#').next()).flat_map(str::bytes);
    let start =
        code.skip_while(|byte| !b"([{".contains(byte)).filter(|byte| !byte.is_ascii_whitespace());
    match start.take(3).collect::<Vec<_>>()[..] {
        [b'[' | b'(', b'(', b'0'..=b'9'] => Some(*b"()"),
        [b'{', b'{', b'0'..=b'9'] => Some(*b"{}"),
        _ => None,
    }
}

/// Passes all up to the next nested list. `end` is the line where the one before has ended.
pub(super) fn next_list(scanner: &mut Scanner, end: Option<usize>) -> Result<Option<Lead>> {
    let (source, mut lead) = (scanner.source, Lead::default());
    // Flat lists that are open, and are passed as text.
    let mut open = 0usize;
    loop {
        match scanner.token()? {
            None => return Ok(None),
            Some(b';' | b',') => {
                scanner.advance(1);
                continue;
            }
            Some(b'[') if starts_list(scanner)? => return Ok(Some(lead)),
            _ => {}
        }
        let (line, mut text) = (scanner.line, String::new());
        loop {
            source.context.check()?;
            text += &scanner.take_while(|byte| !matches!(byte, b'\n' | b'#' | b'[' | b']'))?;
            match scanner.ahead(1)?.first().copied() {
                Some(b'[') if !starts_list(scanner)? => open += 1,
                Some(b']') if open > 0 => open -= 1,
                Some(b']') => return Err(scanner.error("this `]` closes no list")),
                _ => break,
            }
            text.push(scanner.ahead(1)?[0].into());
            scanner.advance(1);
        }
        let text = without_prompt(without_arguments(text.trim()));
        let is_on_the_line = scanner.ahead(1)?.starts_with(b"[");
        let is_lead = (is_on_the_line || text.ends_with(['(', '=']) || text == "return")
            && scanner.token()?.is_some()
            && starts_list(scanner)?;
        lead = if is_lead { read_lead(text, line, &source) } else { Lead::default() };
        let is_code = !source.is_guessed || end == Some(line) || text.contains('=');
        let is_left_out = report::is_data(text)
            || text.contains('[')
            || (!is_lead && is_code && !text.is_empty() && !text.starts_with("local "))
            || (!is_lead && text.contains('(') && Tokens::count(text).numbers > 0);
        if is_left_out {
            source.leave_out(line, text);
        }
    }
}

/// Whether a list starts here that could be an algebra: one that is nested or empty, or that our
/// comment names.
fn starts_list(scanner: &mut Scanner) -> Result<bool> {
    let is_named = scanner.remark.is_some();
    let [b'[', inside @ ..] = scanner.ahead(4096)? else { return Ok(false) };
    let end = inside.iter().position(|byte| matches!(byte, b'[' | b']' | b'#'));
    let is_flat =
        end.is_some_and(|end| inside[end] == b']' && !inside[..end].trim_ascii().is_empty());
    Ok(is_named || !is_flat)
}

/// Without the end of a call, as in `, dtype=int8);`.
fn without_arguments(text: &str) -> &str {
    let is_punctuation = |c: char| c.is_whitespace() || ",;)".contains(c);
    let mut rest = text.trim_start_matches(is_punctuation);
    while rest.starts_with("dtype") || rest.starts_with("shape=") {
        rest = rest.split_once(')').map_or("", |parts| parts.1).trim_start_matches(is_punctuation);
    }
    rest
}

fn without_prompt(text: &str) -> &str {
    let numbered =
        ["In [", "Out["].iter().find_map(|start| text.strip_prefix(start)?.split_once("]:"));
    let plain = || ["gap>", "sage:", ">>>"].iter().find_map(|prompt| text.strip_prefix(prompt));
    numbered.map(|parts| parts.1).or_else(plain).unwrap_or(text).trim_start()
}

fn read_lead(text: &str, line: usize, source: &Source) -> Lead {
    let is_table_word =
        |name: &str| TABLE_WORDS.iter().any(|word| name.to_lowercase().contains(word));
    let mut calls = Vec::new();
    for (at, bracket) in text.match_indices(['(', ')']) {
        match bracket {
            "(" => calls.push(last_name(&text[..at])),
            _ => drop(calls.pop()),
        }
    }
    let is_harmless = |name: &str| {
        let name = name.to_lowercase();
        name.is_empty()
            || NEUTRAL_CALLS.contains(&&*name)
            || (is_table_word(&name) && !name.contains("transpose"))
    };
    if let Some(name) = calls.iter().find(|name| !is_harmless(name)) {
        source.note(line, "no code in a file is run", || {
            format!("the list in {}(...) is read as it stands", excerpt(name))
        });
    }
    let is_table = calls.into_iter().chain([last_name(text)]).any(is_table_word);
    Lead { is_table, is_gap: text.contains(":=") || text.starts_with("return") }
}

fn last_name(text: &str) -> &str {
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    text.trim_end().rsplit(|c| !is_name(c)).next().unwrap_or_default()
}
