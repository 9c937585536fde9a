//! Help, written from the declarations.

use congrua_engine::draw::Table;
use itertools::Itertools;

use crate::interpreter::{Builtin, Call, Error, Result, Run, Shown, Value, builtin, suggest};

const LANGUAGE: &str = "\
x := 3                              binds a name; = compares
f := (x, y) -> x * y + 1            a function
[1, 2, 3], [1..10], xs[1]           lists, indexed from 1
[f(x) for x in xs if p(x)]          a list; without the square brackets, a lazy sequence
if c then a else b                  a value; and, or, not, in make conditions
for x in xs { ... }                 statements, also if c { ... } else { ... }
assert c, \"why\"                     stops with the message unless c is true
with A { x * y + 1 }                the operators are those of the algebra A
algebra { * | a b; a | a b; b | b a }
lattice { 0 < a < 1, 0 < b < 1 }
theory { x * y = y * x. }
;;                                  ends a statement and shows nothing
# starts a comment";

const SYNTAX: [&str; 4] = ["language", "mod", "div", "with"];

pub const BUILTINS: &[Builtin] = &[builtin(
    &["help()", "help(name)"],
    "The topics, the functions of a topic, or the help on one name, which `?name` also gives.",
    "?tally",
    help,
)];

fn help(call: &Call) -> Result<Value> {
    let topics = call.run.library.topics();
    let name = match call.arguments.first() {
        None => {
            let rows = topics.iter().map(|topic| vec![topic.name.into(), topic.about.into()]);
            let language = vec!["language".into(), "Statements and values".into()];
            let table = Table::new([language].into_iter().chain(rows).collect());
            let note = "help(\"congruences\") lists a topic, and ?Con explains a name";
            return Ok(Value::shown([Shown::Table(table.with_header_column().with_note(note))]));
        }
        Some(Value::Text(name)) => &**name,
        Some(Value::Builtin(entry)) => entry.name,
        Some(value) => return Ok(Value::shown([Shown::Text(held("It", value))])),
    };
    let text = describe(name, call.run).map(Shown::Text);
    let topic = topics.iter().find(|topic| topic.name == name).map(|topic| {
        let sentence =
            |about: &str| about.split_inclusive(". ").next().unwrap_or(about).replace('`', "");
        let rows =
            topic.iter().map(|b| vec![b.signatures[0].into(), sentence(b.about).trim().into()]);
        Shown::Table(Table::new(rows.collect()).with_header_column().with_caption(topic.about))
    });
    if text.is_none() && topic.is_none() {
        let names = call.run.library.names().chain(topics.iter().map(|topic| topic.name));
        let hint = suggest::nearest(name, names).map(|near| format!("did you mean {near}?"));
        let hint = hint.unwrap_or_else(|| "help() lists the topics".to_owned());
        return Err(Error::new(format!("there is no help on {name}"))
            .with_hint(hint)
            .at_argument(0));
    }
    Ok(Value::shown(text.into_iter().chain(topic)))
}

/// What a name of the user's holds, or the signatures, sentence and example of a built-in.
pub fn describe(name: &str, run: &Run) -> Option<String> {
    let entry = match run.bindings.get(name) {
        Some(Value::Builtin(entry)) => Some(*entry),
        Some(value) => return Some(held(name, value)),
        None => run.library.get(name),
    };
    let is_syntax = crate::interpreter::KEYWORDS.contains(&name) || SYNTAX.contains(&name);
    let Some(entry) = entry else { return is_syntax.then(|| LANGUAGE.to_owned()) };
    let mut sections = entry.declarations().map(|builtin| {
        let example = builtin.example.lines().map(|line| format!("    {line}")).join("\n");
        let (signatures, about) =
            (builtin.signatures.join("\n"), wrapped(&builtin.about.replace('`', "")));
        format!("{signatures}\n\n{about}\n\nExample:\n{example}")
    });
    Some(sections.join("\n\n"))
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
