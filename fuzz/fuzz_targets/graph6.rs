//! graph6 and digraph6.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| congrua_fuzz::check_file("g6", bytes));
