//! Runs every example: those of the declarations, which make the reference page, and the manual's.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use congrua_language::builtins::library;
use congrua_language::interpreter::Builtin;

use crate::sandbox::Sandbox;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

#[test]
fn no_declaration_hides_another() {
    assert_eq!(library().shadowed(), None);
}

#[test]
fn every_example_runs() {
    let builtins = library().topics().iter().flat_map(|topic| topic.iter());
    let failures = builtins.filter_map(|builtin| {
        assert!(builtin.signatures.iter().all(|signature| signature.starts_with(builtin.name())));
        Some(format!("{}:\n{}", builtin.name(), Sandbox::new().run(builtin.example).err()?))
    });
    let failures: Vec<String> = failures.collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn entry(builtin: &Builtin) -> String {
    const LINES: usize = 12;
    let signatures: Vec<String> = builtin.signatures.iter().map(|s| format!("`{s}`")).collect();
    let mut entry = format!("\n### {}\n\n{}\n\n```text\n", signatures.join(", "), builtin.about);
    entry.extend(builtin.example.lines().map(|line| format!("> {line}\n")));
    let shown = Sandbox::new().run(builtin.example).unwrap();
    entry.extend(shown.lines().take(LINES).map(|line| format!("{}\n", line.trim_end())));
    entry + if shown.lines().count() > LINES { "…\n```\n" } else { "```\n" }
}

#[test]
fn the_reference_page_is_current() {
    let mut page = String::from(
        "# Reference\n\nEvery built-in, with an example and what it shows as plain text. In a cell, `?name` gives the same help.\n\
         This page is generated from the declarations by `INSTA_UPDATE=always cargo test -p congrua-language`.\n\n",
    );
    for topic in library().topics() {
        writeln!(page, "- [{0}](#{0}): {1}", topic.name, topic.about).unwrap();
    }
    for topic in library().topics() {
        writeln!(page, "\n## {}", topic.name).unwrap();
        page.extend(topic.iter().map(entry));
    }
    assert_current("docs/reference.md", &page);
}

/// Fails unless a generated file has this text, which `INSTA_UPDATE=always` writes there.
pub fn assert_current(file: &str, text: &str) {
    let path = root().join(file);
    if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
        std::fs::write(&path, text).unwrap();
    }
    let is_current = std::fs::read_to_string(path).is_ok_and(|old| old == text);
    assert!(is_current, "run INSTA_UPDATE=always cargo test -p congrua-language");
}

#[test]
fn the_code_in_the_manual_runs() {
    let pages = root().join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut blocks = 0;
    for page in pages.chain([root().join("README.md")]).filter(|page| page.is_file()) {
        let (text, mut sandbox) = (std::fs::read_to_string(&page).unwrap(), Sandbox::new());
        for block in text.split("```congrua\n").skip(1) {
            let code = block.split("```").next().unwrap();
            sandbox.run(code).unwrap_or_else(|shown| panic!("{}:\n{shown}", page.display()));
            blocks += 1;
        }
    }
    assert!(blocks > 0);
}
