//! Writes the type stubs of `import congrua` from the declarations.

use congrua_language::builtins::library;
use congrua_language::interpreter::{Entry, parameters};
use itertools::Itertools;

use crate::manual::assert_current;

/// The widest line that ruff allows.
const LINE: usize = 100;

const HEAD: &str = r#"# Generated from the declarations by `INSTA_UPDATE=always cargo test -p congrua-language`.
# fmt: off
from typing import Any

from congrua._errors import AssertionError as AssertionError
from congrua._errors import Error as Error
from congrua._errors import FileError as FileError
from congrua._errors import LimitError as LimitError
from congrua._errors import MemoryError as MemoryError
from congrua._errors import Note as Note
from congrua._library import run as run
from congrua._values import Algebra as Algebra
from congrua._values import Element as Element
from congrua._values import Sequence as Sequence
from congrua._values import Table as Table
from congrua._values import Value as Value

__version__: str
"#;

/// One signature that takes whatever any of the declared ones does.
fn signature(entry: &Entry) -> Vec<String> {
    let forms = entry.declarations().flat_map(|builtin| builtin.signatures);
    let forms = forms.map(|signature| parameters(signature).collect_vec()).collect_vec();
    let is_option = |parameter: &&str| parameter.contains(':');
    let positional = |form: &[&'static str]| {
        form.iter().copied().take_while(|it| !is_option(it) && *it != "...").collect_vec()
    };
    let least = forms.iter().map(|form| positional(form).len()).min().unwrap_or(0);
    let longest = forms.iter().rev().map(|form| positional(form)).max_by_key(Vec::len);
    let argument = |(index, name): (usize, &str)| {
        // A pattern such as `[c, d]` is no name, and ruff takes `I` for a digit.
        let is_name = name.chars().all(|c| c.is_alphanumeric() || c == '_') && name != "I";
        let name = if is_name { name.to_owned() } else { format!("x{}", index + 1) };
        format!("{name}: Any{}", if index < least { "" } else { " = ..." })
    };
    let mut parts = longest.into_iter().flatten().enumerate().map(argument).collect_vec();
    parts.extend((!parts.is_empty()).then(|| "/".to_owned()));

    let takes_any = |of_options: bool| {
        forms.iter().any(|form| {
            form.contains(&"...")
                && of_options == { form.iter().take_while(|it| **it != "...").any(is_option) }
        })
    };
    let escaped = |name| if name == "from" { "from_" } else { name };
    let options = entry.options().map(|name| format!("{}: Any = ...", escaped(name)));
    let options = match takes_any(true) {
        true => vec!["**options: Any".to_owned()],
        false => options.collect(),
    };
    if takes_any(false) {
        parts.push("*more: Any".to_owned());
    } else if !options.is_empty() && !takes_any(true) {
        parts.push("*".to_owned());
    }
    parts.into_iter().chain(options).collect()
}

/// The pieces, with a space between, in indented lines.
fn wrapped(pieces: impl Iterator<Item = impl AsRef<str>>) -> String {
    let mut lines: Vec<String> = Vec::new();
    for piece in pieces {
        let piece = piece.as_ref();
        match lines.last_mut() {
            Some(line) if line.len() + piece.len() < LINE - 4 => *line += &format!(" {piece}"),
            _ => lines.push(format!("    {piece}")),
        }
    }
    lines.join("\n")
}

fn stub(entry: &Entry) -> String {
    let name = entry.name;
    if entry.is_constant() {
        return format!("\n{name}: Any\n");
    }
    let parts = signature(entry);
    let mut head = format!("def {name}({}) -> Any:", parts.join(", "));
    if head.len() > LINE {
        let parts = wrapped(parts.iter().map(|part| format!("{part},")));
        head = format!("def {name}(\n{parts}\n) -> Any:");
    }
    let sections = entry.declarations().map(|builtin| {
        let text = format!("`{}`: {}", builtin.signatures.join("`, `"), builtin.about);
        wrapped(text.replace('\\', "\\\\").split_whitespace())
    });
    format!(
        "\n{head}\n    \"\"\"{}\n    \"\"\"\n",
        sections.format("\n\n").to_string().trim_start()
    )
}

#[test]
fn the_stubs_are_current() {
    let entries = library().names().sorted().filter_map(|name| library().get(name));
    let stubs = format!("{HEAD}{}", entries.map(stub).format(""));
    assert_current("python/congrua/__init__.pyi", &stubs);
}
