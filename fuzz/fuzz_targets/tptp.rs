//! TPTP's `cnf` and `fof`. A theory that is read must read back with its symbols, both as it prints
//! and as it is saved.

#![no_main]

use congrua_engine::ErrorKind;
use congrua_engine::theory::Theory;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let context = congrua_fuzz::context();
    let theory = match Theory::from_tptp(text, &context) {
        Ok(theory) => theory,
        Err(error) => return assert!(error.span().is_none_or(|span| text.get(span).is_some())),
    };
    let printed = theory.to_string();
    match Theory::parse(&printed, &context) {
        Ok(again) => assert_eq!(again, theory, "\n{printed}"),
        Err(error) => assert_ne!(error.kind(), ErrorKind::Invalid, "{error} in\n{printed}"),
    }
    let Ok(saved) = theory.to_tptp(&context) else { return };
    match Theory::from_tptp(&saved, &context) {
        Ok(again) => {
            assert_eq!(again.symbols(), theory.symbols(), "\n{saved}");
            assert_eq!(again.relations(), theory.relations(), "\n{saved}");
        }
        Err(error) => assert_ne!(error.kind(), ErrorKind::Invalid, "{error} in\n{saved}"),
    }
});
