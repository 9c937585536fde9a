//! Presentations and regular expressions. Each label of the result must find its own element, and an
//! error must point into the text.

#![no_main]

use congrua_engine::semigroup::{Presented, Semigroup};

libfuzzer_sys::fuzz_target!(|text: &str| {
    // This budget sees no allocation but the one that is asked for, so an endless search meets it.
    let context = congrua_fuzz::context();
    let kinds = [Presented::Semigroup, Presented::Monoid, Presented::Group];
    let presented = kinds.map(|kind| Semigroup::presented(text, kind, &context));
    for result in presented.into_iter().chain([Semigroup::syntactic_monoid(text, &context)]) {
        match result {
            Ok(semigroup) => {
                for x in 0..semigroup.size().min(20) {
                    assert_eq!(semigroup.find(&semigroup.label(x).to_string()), Some(x));
                }
            }
            Err(error) => assert!(error.span().is_none_or(|span| text.get(span).is_some())),
        }
    }
});
