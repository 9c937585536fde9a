//! A session in an empty working directory.

use std::sync::{Mutex, MutexGuard, PoisonError};

use congrua_language::display;
use congrua_language::interpreter::{Output, Result, Source};
use congrua_language::session::Session;

pub struct Sandbox {
    pub session: Session,
    _folder: tempfile::TempDir,
    /// The working directory belongs to the whole process.
    _turn: MutexGuard<'static, ()>,
}

impl Sandbox {
    pub fn new() -> Self {
        static TURN: Mutex<()> = Mutex::new(());
        let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        let _folder = tempfile::tempdir().unwrap();
        std::env::set_current_dir(&_folder).unwrap();
        Self { session: Session::new(2_000_000_000), _folder, _turn }
    }

    /// All that a cell shows, as an `Err` if it ends in an error.
    pub fn run(&mut self, code: &str) -> std::result::Result<String, String> {
        let (lines, context) = (Lines::default(), self.session.context());
        let outcome =
            self.session.run(&Source::new("cell", code), &context, &lines, &mut |value, run, _| {
                display::show(value, run, &mut |shown, _| lines.print(&display::plain_text(&shown)))
            });
        let shown = lines.0.into_inner().unwrap();
        match outcome {
            Ok(()) => Ok(shown),
            Err(error) => Err(shown + &display::report(&error, false) + "\n"),
        }
    }
}

#[derive(Default)]
struct Lines(Mutex<String>);

impl Output for Lines {
    fn print(&self, line: &str) -> Result<()> {
        *self.0.lock().unwrap() += &format!("{line}\n");
        Ok(())
    }
}
