//! Help, written from the declarations.

mod syntax;

use congrua_engine::draw::Table;
use congrua_engine::theory::Theory;
use itertools::Itertools;
use syntax::{OVERVIEW, PAGES};

use super::theories;
use crate::interpreter::{
    Builtin, Call, Entry, Error, KEYWORDS, Library, Result, Run, Shown, Value, builtin, foreign,
    suggest,
};

/// The most results of a search that are listed.
const FOUND: usize = 40;

pub const BUILTINS: &[Builtin] = &[builtin(
    &["help()", "help(name)"],
    "The topics, the functions of a topic, or the help on one name, which `?name` also gives. Any \
     other words are searched for in the names and the descriptions.",
    "help(\"subdirectly irreducible\")",
    help,
)];

fn help(call: &Call) -> Result<Value> {
    let library = call.run.library;
    let name = match call.arguments.first() {
        None => {
            let rows = library.topics().iter().map(|t| vec![t.name.into(), t.about.into()]);
            let language = vec!["language".into(), "Statements and values".into()];
            let table = Table::new([language].into_iter().chain(rows).collect());
            let note = "help(\"congruences\") lists a topic, ?Con explains a name, and any other word is searched for";
            return Ok(Value::shown([Shown::Table(table.with_header_column().with_note(note))]));
        }
        Some(Value::Text(name)) => &**name,
        Some(Value::Builtin(entry)) => entry.name,
        Some(value) => return Ok(Value::shown([Shown::Text(held("It", value))])),
    };
    let text = describe(name, call.run).map(Shown::Text);
    let topic = library.topics().iter().find(|topic| topic.name == name);
    let topic = topic.map(|topic| Shown::Table(listing(topic.iter()).with_caption(topic.about)));
    if text.is_none() && topic.is_none() {
        return call.blame(0, search(name, library)).map(Value::shown);
    }
    Ok(Value::shown(text.into_iter().chain(topic)))
}

fn listing(builtins: impl Iterator<Item = &'static Builtin>) -> Table {
    let rows = builtins.map(|builtin| vec![builtin.signatures[0].into(), builtin.summary()]);
    Table::new(rows.collect()).with_header_column()
}

/// What a foreign name is here, and the built-ins that are about all the words.
fn search(phrase: &str, library: &Library) -> Result<Vec<Shown>> {
    let singular = |word: String| match word.strip_suffix('s').filter(|stem| stem.len() > 3) {
        Some(stem) => stem.to_owned(),
        None => word,
    };
    let mut words = suggest::words(phrase);
    if words.iter().any(|word| word.len() > 2) {
        words.retain(|word| word.len() > 2);
    }
    let found = library.search(&words.into_iter().map(singular).collect_vec());
    let translation = foreign::name(phrase, library).map(|hint| format!("For {phrase}: {hint}"));
    let mut shown: Vec<Shown> = translation.map(Shown::Text).into_iter().collect();
    if !found.is_empty() {
        let table = listing(found.iter().copied().take(FOUND));
        let more = found.len().checked_sub(FOUND).filter(|&more| more > 0);
        let note = more.map(|more| format!("… and {more} more; another word narrows the search"));
        shown.push(Shown::Table(note.into_iter().fold(table, Table::with_note)));
    }
    if shown.is_empty() {
        let names = library.names().chain(library.topics().iter().map(|topic| topic.name));
        let hint = suggest::nearest(phrase, names).map(|near| format!("did you mean {near}?"));
        let hint = hint.unwrap_or_else(|| "help() lists the topics".to_owned());
        return Err(Error::new(format!("there is no help on {phrase}")).with_hint(hint));
    }
    Ok(shown)
}

/// The words of the language that have help of their own.
pub fn syntax_words() -> impl Iterator<Item = &'static str> {
    PAGES.iter().flat_map(|page| page.words.split(' ')).filter(|&word| word != "function")
}

/// What a name of the user's holds, or the forms, description and example of a word or a built-in.
pub fn describe(name: &str, run: &Run) -> Option<String> {
    let entry = match run.bindings.bound(name) {
        Some(Value::Builtin(entry)) => Some(*entry),
        Some(value) => return Some(held(name, value)),
        None => run.library.get(name),
    };
    let pages = PAGES.iter().filter(|page| page.words.split(' ').any(|word| word == name));
    let pages = pages.map(|page| section(page.forms, page.about, &example(page.example)));
    let declarations = entry.map(help_on);
    let text = Some(pages.chain(declarations).join("\n\n")).filter(|text| !text.is_empty());
    let is_syntax = KEYWORDS.contains(&name) || matches!(name, "language" | "mod" | "div");
    text.or_else(|| is_syntax.then(|| OVERVIEW.to_owned()))
}

/// The forms, the description and the example of each declaration of a built-in.
pub fn help_on(entry: &Entry) -> String {
    let sections = entry.declarations().map(|builtin| {
        let axioms = Theory::named(builtin.name()).map(|theory| theories::listed(&theory));
        let rest = axioms.unwrap_or_else(|| example(builtin.example));
        section(builtin.signatures, builtin.about, &rest)
    });
    sections.format("\n\n").to_string()
}

fn section(forms: &[&str], about: &str, rest: &str) -> String {
    format!("{}\n\n{}\n\n{rest}", forms.join("\n"), wrapped(&about.replace('`', "")))
}

fn example(code: &str) -> String {
    format!("Example:\n{}", code.lines().map(|line| format!("    {line}")).join("\n"))
}

fn held(name: &str, value: &Value) -> String {
    let content = match value {
        Value::Algebra(algebra) => {
            format!("{}\n\n{}", value.spelled(200), Table::cayley(algebra).text())
        }
        _ => value.spelled(1_000),
    };
    format!("{name} is {}:\n{content}", value.noun())
}

fn wrapped(text: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < 80 => *line += &format!(" {word}"),
            _ => lines.push(word.to_owned()),
        }
    }
    lines.join("\n")
}
