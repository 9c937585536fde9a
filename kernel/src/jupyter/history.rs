//! The cells run so far, and the answers to `history_request`.

use std::collections::{HashSet, VecDeque};

use serde::Deserialize;
use serde_json::{Value, json};

/// Past this many bytes of cells and results, the oldest are forgotten.
const MAX_BYTES: usize = 16_000_000;

/// History ends with the process, so there is one session.
const SESSION: i64 = 1;

#[derive(Default)]
pub(super) struct History {
    entries: VecDeque<Entry>,
    bytes: usize,
}

struct Entry {
    line: u64,
    input: String,
    output: Option<String>,
}

impl Entry {
    fn bytes(&self) -> usize {
        size_of::<Self>() + self.input.len() + self.output.as_ref().map_or(0, String::len)
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Query {
    hist_access_type: Access,
    output: bool,
    session: Option<i64>,
    start: Option<u64>,
    stop: Option<u64>,
    n: Option<usize>,
    pattern: Option<String>,
    unique: bool,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Access {
    Range,
    #[default]
    Tail,
    Search,
}

impl History {
    pub fn record(&mut self, line: u64, input: String, output: Option<String>) {
        let entry = Entry { line, input, output };
        self.bytes += entry.bytes();
        self.entries.push_back(entry);
        while self.bytes > MAX_BYTES
            && let Some(oldest) = self.entries.pop_front()
        {
            self.bytes -= oldest.bytes();
        }
    }

    pub fn reply(&self, query: &Query) -> Value {
        let mut seen = HashSet::new();
        let wanted = |entry: &&Entry| match query.hist_access_type {
            Access::Tail => true,
            Access::Range => {
                // The session 0 is the current one, and a stop of 0 is no stop.
                let stop = query.stop.filter(|&stop| stop > 0).unwrap_or(u64::MAX);
                matches!(query.session, None | Some(0 | SESSION))
                    && (query.start.unwrap_or(0)..stop).contains(&entry.line)
            }
            Access::Search => matches_glob(query.pattern.as_deref().unwrap_or("*"), &entry.input),
        };
        let row = |Entry { line, input, output }: &Entry| match query.output {
            true => json!([SESSION, line, [input, output]]),
            false => json!([SESSION, line, input]),
        };
        let newest_first = self.entries.iter().rev().filter(wanted);
        let mut rows: Vec<_> = newest_first
            .filter(|entry| !query.unique || seen.insert(&entry.input))
            .take(query.n.unwrap_or(usize::MAX))
            .map(row)
            .collect();
        rows.reverse();
        json!({"status": "ok", "history": rows})
    }
}

/// `*` stands for any text and `?` for one character. The first place where a piece between stars
/// fits is as good as any later one, so nothing is tried twice.
fn matches_glob(pattern: &str, text: &str) -> bool {
    let (pattern, text): (Vec<_>, Vec<_>) = (pattern.chars().collect(), text.chars().collect());
    let fits = |piece: &[char], text: &[char]| {
        piece.len() == text.len() && piece.iter().zip(text).all(|(p, c)| p == c || *p == '?')
    };
    let pieces: Vec<_> = pattern.split(|&c| c == '*').collect();
    let [first, middle @ .., last] = &pieces[..] else { return fits(&pattern, &text) };
    let Some(length) = text.len().checked_sub(first.len() + last.len()) else { return false };
    let (head, rest) = text.split_at(first.len());
    let (between, tail) = rest.split_at(length);
    let after = middle.iter().filter(|piece| !piece.is_empty()).try_fold(between, |rest, piece| {
        let start = rest.windows(piece.len()).position(|window| fits(piece, window))?;
        Some(&rest[start + piece.len()..])
    });
    fits(first, head) && fits(last, tail) && after.is_some()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn by_backtracking(pattern: &[char], text: &[char]) -> bool {
        match (pattern, text) {
            (['*', rest @ ..], _) => (0..=text.len()).any(|n| by_backtracking(rest, &text[n..])),
            ([p, rest @ ..], [c, text @ ..]) => {
                (p == c || *p == '?') && by_backtracking(rest, text)
            }
            _ => pattern.is_empty() && text.is_empty(),
        }
    }

    proptest! {
        #[test]
        fn globs_agree_with_backtracking(pattern in "[aθ*?]{0,6}", text in "[aθ]{0,7}") {
            let chars = |text: &str| text.chars().collect::<Vec<_>>();
            let expected = by_backtracking(&chars(&pattern), &chars(&text));
            prop_assert_eq!(matches_glob(&pattern, &text), expected);
        }
    }

    #[test]
    fn the_oldest_cells_are_forgotten_first() {
        let mut history = History::default();
        (1..=3).for_each(|line| history.record(line, " ".repeat(MAX_BYTES / 3), None));
        assert_eq!(history.entries.iter().map(|entry| entry.line).collect::<Vec<_>>(), [2, 3]);
    }
}
