//! The text inside `algebra { }`, `lattice { }` and their kin, which is parsed when a cell runs.

#![no_main]

use congrua_language::interpreter::{Output, Result, Source};
use congrua_language::session::Session;

struct Silence;

impl Output for Silence {
    fn print(&self, _: &str) -> Result<()> {
        Ok(())
    }

    fn note(&self, _: &str) -> Result<()> {
        Ok(())
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    // Past a closing brace the text would be code.
    let body = text.replace('}', "");
    for kind in ["algebra", "lattice", "poset", "structure"] {
        let source = Source::new("cell", format!("{kind} {{{body}\n}}"));
        let outcome =
            Session::new(usize::MAX).evaluate(&source, &congrua_fuzz::context(), &Silence);
        if let Err(error) = outcome {
            congrua_language::display::report(&error, false);
        }
    }
});
