//! The syntax of cells. They are not run, since a cell may write files.

#![no_main]

use congrua_language::interpreter::{Source, parse};

libfuzzer_sys::fuzz_target!(|code: &str| {
    if let Err(error) = parse(&Source::new("cell", code), &congrua_fuzz::context()) {
        congrua_language::display::report(&error, false);
    }
});
