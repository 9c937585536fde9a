//! Tab and Shift-Tab. The code is unfinished, so it is scanned for the cursor's surroundings only.

use std::path::Path;

use congrua_engine::disk::{self, Entry};
use itertools::Itertools;

use super::symbols::symbols;
use super::{Session, Silence};
use crate::builtins;
use crate::interpreter::{KEYWORDS, Span, Value, continues_name};

/// The most suggestions for one Tab.
const MOST: usize = 1_000;

/// What could stand at the cursor.
#[derive(Debug, Default)]
pub struct Completion {
    /// The bytes that a suggestion replaces.
    pub span: Span,
    /// The suggestions, the likeliest kind first.
    pub suggestions: Vec<Suggestion>,
}

/// A text, and its kind: `param`, `instance`, `function`, `keyword` or `path`.
pub type Suggestion = (String, &'static str);

/// What the cursor is inside.
#[derive(Default)]
struct Surroundings<'a> {
    /// Where the open string's text starts.
    string: Option<usize>,
    comment: bool,
    /// The names before the open brackets, and where each bracket's contents start.
    calls: Vec<(&'a str, usize)>,
}

fn surroundings(before: &str) -> Surroundings<'_> {
    let (mut found, mut escaped) = (Surroundings::default(), false);
    for (at, c) in before.char_indices() {
        match (c, found.string) {
            ('\n', None) => found.comment = false,
            _ if found.comment => {}
            ('"', Some(_)) if !escaped => found.string = None,
            (_, Some(_)) => escaped = c == '\\' && !escaped,
            ('"', None) => found.string = Some(at + 1),
            ('#', None) => found.comment = true,
            ('(' | '[', None) => found.calls.push((last_word(&before[..at]), at + 1)),
            (')' | ']', None) => drop(found.calls.pop()),
            _ => {}
        }
    }
    found
}

fn last_word(text: &str) -> &str {
    &text[text.trim_end_matches(continues_name).len()..]
}

impl Session {
    /// Completes the name, option, word for an option, symbol, label or path that ends at the byte `cursor`.
    pub fn complete(&self, code: &str, cursor: usize) -> Completion {
        let before = &code[..cursor];
        let (word, around) = (last_word(before), surroundings(before));
        let start = cursor - word.len();
        let (start, mut suggestions) = match around.string {
            _ if before[..start].ends_with('\\') => (start - 1, symbols_for(word)),
            _ if around.comment => (cursor, Vec::new()),
            Some(start) => self.strings_for(before, start, &around),
            None => (start, self.names_for(word, &around)),
        };
        suggestions.truncate(MOST);
        Completion { span: start..cursor, suggestions }
    }

    fn names_for(&self, word: &str, around: &Surroundings) -> Vec<Suggestion> {
        let library = builtins::library();
        let callee = around.calls.last().and_then(|call| library.get(call.0));
        let options = callee.iter().flat_map(|entry| entry.options());
        let options = options.map(|option| (format!("{option}: "), "param"));
        let bound = self
            .bindings
            .iter()
            .map(|binding| binding.0)
            .sorted()
            .map(|name| (name.to_string(), "instance"));
        let built_in = library.names().sorted().map(|name| (name.to_owned(), "function"));
        let keywords = KEYWORDS.into_iter().chain(builtins::syntax_words());
        let keywords = keywords.map(|keyword| (keyword.to_owned(), "keyword"));
        let all = options.chain(bound).chain(built_in).chain(keywords);
        let all = all.unique_by(|suggestion| suggestion.0.clone());
        matching(word, all)
    }

    /// What the string that is open since `start` could be, and from where that replaces it.
    fn strings_for(
        &self,
        before: &str,
        start: usize,
        around: &Surroundings,
    ) -> (usize, Vec<Suggestion>) {
        let (library, typed) = (builtins::library(), &before[start..]);
        let callee = around.calls.iter().rfind(|call| !call.0.is_empty());
        let entry = callee.and_then(|call| library.get(call.0));
        let option =
            before[..start - 1].trim_end_matches([' ', '[']).strip_suffix(':').map(last_word);
        let words = match (entry, option) {
            (Some(entry), Some(option)) => entry.words(option),
            (Some(entry), None) if entry.name == "help" => {
                let topics = library.topics().iter().map(|topic| topic.name);
                topics.chain(library.names().sorted()).unique().collect()
            }
            _ => Vec::new(),
        };
        let mut found = matching(typed, words.into_iter().map(|word| (word.to_owned(), "keyword")));
        found.extend(self.labels_for(before, start, around).into_iter().flatten());
        let signatures = || entry.iter().flat_map(|e| e.declarations()).flat_map(|b| b.signatures);
        let takes_path =
            entry.is_none() || signatures().any(|signature| signature.contains("path"));
        if !found.is_empty() || option.is_some() || !takes_path {
            return (start, found);
        }
        (typed.rfind('/').map_or(start, |at| start + at + 1), paths_for(typed))
    }

    /// In `Cg(A, "`, the labels of `A`.
    fn labels_for(
        &self,
        before: &str,
        start: usize,
        around: &Surroundings,
    ) -> Option<Vec<Suggestion>> {
        let &(callee, inside) = around.calls.iter().rfind(|call| !call.0.is_empty())?;
        let (first, _) = before[inside..start].split_once(',').filter(|_| callee != "save")?;
        let Value::Algebra(algebra) = self.bindings.bound(first.trim())? else { return None };
        let labels = algebra.labels().iter().map(|label| (label.to_string(), "instance"));
        Some(labels.filter(|label| label.0.starts_with(&before[start..])).collect())
    }

    /// Help on the name at the byte `cursor`, or else on the function whose call it is in.
    pub fn inspect(&self, code: &str, cursor: usize) -> Option<String> {
        let end = code.len() - code[cursor..].trim_start_matches(continues_name).len();
        let around = surroundings(&code[..cursor]);
        let word = Some(last_word(&code[..end])).filter(|_| around.string.is_none());
        let context = self.context();
        let run = self.surroundings(&context, &Silence);
        let mut names = word.into_iter().chain(around.calls.iter().rev().map(|call| call.0));
        names.find_map(|name| builtins::describe(name, &run))
    }
}

/// The candidates that start with a word, or else do so in another case, and then those that have
/// it inside, if it is long enough to tell.
fn matching(word: &str, candidates: impl Iterator<Item = Suggestion>) -> Vec<Suggestion> {
    let lower = word.to_lowercase();
    let rank = |name: &str| match name.to_lowercase().find(&lower)? {
        0 => Some(if name.starts_with(word) { 0 } else { 1 }),
        _ => (word.chars().count() >= 3).then_some(2),
    };
    let ranked = candidates.filter_map(|candidate| Some((rank(&candidate.0)?, candidate)));
    let ranked = ranked.sorted_by_key(|candidate| candidate.0).collect_vec();
    let is_exact = ranked.first().is_some_and(|best| best.0 == 0) && word.chars().count() < 3;
    ranked.into_iter().filter(|other| !is_exact || other.0 == 0).map(|other| other.1).collect()
}

fn symbols_for(word: &str) -> Vec<Suggestion> {
    if let Some((_, symbol)) = symbols().find(|(name, _)| *name == word) {
        return vec![(symbol.to_owned(), "keyword")];
    }
    let fitting = symbols().filter(|(name, _)| name.starts_with(word));
    fitting.map(|(_, symbol)| (symbol.to_owned(), "keyword")).unique().collect()
}

fn paths_for(typed: &str) -> Vec<Suggestion> {
    let (folder, prefix) = typed.split_at(typed.rfind('/').map_or(0, |at| at + 1));
    let is_hidden = |name: &str| name.starts_with('.') && prefix.is_empty();
    let names = disk::names(Path::new(folder));
    let names = names.filter(|name| name.starts_with(prefix) && !is_hidden(name)).map(|name| {
        let is_folder = matches!(disk::entry(&Path::new(folder).join(&name)), Ok(Entry::Folder));
        (if is_folder { name + "/" } else { name }, "path")
    });
    names.sorted().collect()
}
