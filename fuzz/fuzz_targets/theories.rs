//! Axioms. A theory that is read must print as a text that reads as the same theory, and so must its
//! input for Mace4 be readable.

#![no_main]

use congrua_engine::ErrorKind;
use congrua_engine::theory::Theory;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let context = congrua_fuzz::context();
    let theory = Theory::parse(text, &context).and_then(|theory| theory.expanded(&context));
    if let Ok(input) = theory.clone().and_then(|theory| theory.to_mace4(&context))
        && let Err(error) = Theory::from_mace4(&input, &context)
    {
        assert_ne!(error.kind(), ErrorKind::Invalid, "{error} in\n{input}");
    }
    match theory.map(|theory| theory.to_string()) {
        Ok(printed) => match Theory::parse(&printed, &context) {
            Ok(again) => assert_eq!(again.to_string(), printed),
            Err(error) => assert_ne!(error.kind(), ErrorKind::Invalid, "{error} in\n{printed}"),
        },
        Err(error) => assert!(error.span().is_none_or(|span| text.get(span).is_some())),
    }
});
