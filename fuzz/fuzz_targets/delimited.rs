//! Tables in plain text, packed digits, printed matrices, and telling the format of a text.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| congrua_fuzz::check_file("txt", bytes));
