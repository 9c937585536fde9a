//! Tests of the language, written in the language. `INSTA_UPDATE=always cargo test` rewrites the
//! snapshots, `docs/reference.md` and Python's type stubs.

mod assistance;
mod manual;
mod programs;
mod sandbox;
mod stubs;

use sandbox::Sandbox;

/// Each file in `transcripts` is a session whose cells have a blank line between them. Its snapshot
/// has every cell with what it shows, errors included. `TRANSCRIPT=name` runs one file.
#[test]
fn transcripts() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cells/transcripts");
    let mut files: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "cg"));
    files.retain(|file| {
        std::env::var_os("TRANSCRIPT").is_none_or(|only| file.file_stem() == Some(&only))
    });
    files.sort();
    assert!(!files.is_empty());
    for file in files {
        let mut sandbox = Sandbox::new();
        let mut transcript = String::new();
        for cell in std::fs::read_to_string(&file).unwrap().split("\n\n").map(str::trim_end) {
            let (Ok(shown) | Err(shown)) = sandbox.run(cell);
            assert!(!shown.contains("Congrua itself failed"), "{cell}\n{shown}");
            transcript.extend(cell.lines().map(|line| format!("> {line}\n")));
            transcript += &format!("{shown}\n");
        }
        insta::with_settings!({snapshot_path => "transcripts", prepend_module_to_snapshot => false, omit_expression => true}, {
            insta::assert_snapshot!(file.file_stem().unwrap().to_str().unwrap(), transcript);
        });
    }
}
