//! Mace4's standard format, and its tabular, raw, cooked and TeX layouts.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| congrua_fuzz::check_file("model", bytes));
