//! Lists of edges.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| congrua_fuzz::check_file("edges", bytes));
