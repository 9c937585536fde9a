//! `congrua` with no arguments: a prompt with history and completion.

use std::cell::RefCell;
use std::path::PathBuf;

use congrua_language::interpreter::{Cause, Error, Result, Source};
use congrua_language::session::{Session, syntax_fault};
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{CompletionType, Config, Editor};

use super::{signal, terminal};

/// Reads and runs entries until Ctrl-D. Ctrl-C ends a computation, and keeps the session.
pub fn converse(session: Session) -> Result<()> {
    let failed = |error: ReadlineError| Error::new(format!("cannot read the terminal: {error}"));
    let config = Config::builder().completion_type(CompletionType::List).auto_add_history(true);
    let config = config.max_history_size(10_000).map_err(failed)?.build();
    let mut editor: Editor<_, FileHistory> = Editor::with_config(config).map_err(failed)?;
    let session = RefCell::new(session);
    editor.set_helper(Some(Assistant(&session)));
    // A history that can't be read or written is no reason to refuse work.
    let history = history_file();
    history.iter().for_each(|file| drop(editor.load_history(file)));
    println!("Congrua {}. Type help() for help, and Ctrl-D to leave.", env!("CARGO_PKG_VERSION"));
    for number in 1u64.. {
        let code = match editor.readline("congrua> ") {
            Ok(code) => code,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => break,
            Err(error) => return Err(failed(error)),
        };
        history.iter().for_each(|file| drop(editor.append_history(file)));
        let (session, source) =
            (&mut session.borrow_mut(), Source::new(format!("entry {number}"), code));
        session.begin_cell(Some(number));
        let context = session.context();
        let run = || terminal::run(session, &source, &context);
        if let Err(error) = signal::cancelling(&[libc::SIGINT], &context, run) {
            terminal::complain(&error);
        }
    }
    Ok(())
}

fn history_file() -> Option<PathBuf> {
    let state = std::env::var_os("XDG_STATE_HOME").map(PathBuf::from);
    let folder =
        state.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("congrua");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

struct Assistant<'a>(&'a RefCell<Session>);

impl Completer for Assistant<'_> {
    type Candidate = String;

    fn complete(
        &self,
        code: &str,
        cursor: usize,
        _: &rustyline::Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let completion = self.0.borrow().complete(code, cursor);
        Ok((completion.span.start, completion.suggestions.into_iter().map(|s| s.0).collect()))
    }
}

impl Validator for Assistant<'_> {
    fn validate(&self, entry: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(match syntax_fault(entry.input()) {
            Some(Cause::Unfinished) => ValidationResult::Incomplete,
            _ => ValidationResult::Valid(None),
        })
    }
}

impl rustyline::hint::Hinter for Assistant<'_> {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Assistant<'_> {}

impl rustyline::Helper for Assistant<'_> {}
