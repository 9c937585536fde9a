//! Mace4's input. A theory that is read must print as a text that reads as the same theory.

#![no_main]

use congrua_engine::ErrorKind;
use congrua_engine::theory::Theory;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let context = congrua_fuzz::context();
    match Theory::parse(text, &context).map(|theory| theory.to_string()) {
        Ok(printed) => match Theory::parse(&printed, &context) {
            Ok(again) => assert_eq!(again.to_string(), printed),
            Err(error) => assert_ne!(error.kind(), ErrorKind::Invalid, "{error} in\n{printed}"),
        },
        Err(error) => assert!(error.span().is_none_or(|span| text.get(span).is_some())),
    }
});
