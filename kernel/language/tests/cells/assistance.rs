//! Tab, Shift-Tab, help and hints.

use congrua_language::builtins::{library, syntax_words};
use congrua_language::interpreter::foreign::TRANSLATIONS;

use crate::sandbox::Sandbox;

/// The code as it would stand after taking each suggestion at its end.
fn completed(sandbox: &Sandbox, code: &str) -> Vec<String> {
    let completion = sandbox.session.complete(code, code.len());
    let kept = &code[..completion.span.start];
    completion.suggestions.iter().map(|(text, _)| format!("{kept}{text}")).collect()
}

#[test]
fn tab_completes_names_options_symbols_labels_and_paths() {
    let mut sandbox = Sandbox::new();
    sandbox.run("θ_max := 1; V := algebra { elements: even odd }").unwrap();
    std::fs::create_dir("data").unwrap();
    std::fs::write("data/téa.csv", "").unwrap();
    assert_eq!(completed(&sandbox, "θ ∧ tall"), ["θ ∧ tally"]);
    assert_eq!(completed(&sandbox, "Tall"), ["Tally".to_lowercase()]);
    assert_eq!(completed(&sandbox, "1 + θ"), ["1 + θ_max"]);
    assert_eq!(completed(&sandbox, "sorted([f(1)], b")[0], "sorted([f(1)], by: ");
    assert_eq!(completed(&sandbox, "x := \\theta"), ["x := θ"]);
    assert_eq!(completed(&sandbox, "Cg(V, \"e"), ["Cg(V, \"even"]);
    assert_eq!(completed(&sandbox, "load(\"d"), ["load(\"data/"]);
    assert_eq!(completed(&sandbox, "load(\"data/t"), ["load(\"data/téa.csv"]);
    assert_eq!(completed(&sandbox, "1 # tall"), [""; 0]);
}

#[test]
fn tab_matches_inside_names_after_those_that_start_alike() {
    let sandbox = Sandbox::new();
    assert_eq!(
        completed(&sandbox, "irred"),
        ["join_irreducibles", "meet_irreducibles", "subdirectly_irreducibles"]
    );
    let monoids = completed(&sandbox, "Monoid");
    assert_eq!(monoids[..2], ["Monoid", "Monoids"]);
    assert!(monoids.contains(&"jones_monoid".to_owned()));
    assert_eq!(completed(&sandbox, "whil"), ["while"]);
}

#[test]
fn tab_offers_the_words_of_an_option_and_no_files() {
    let sandbox = Sandbox::new();
    std::fs::write("anti.csv", "").unwrap();
    let offered = |code: &str| completed(&sandbox, code).join(" ").replace(code, "…");
    assert_eq!(offered("models(Groups, 4, up_to: \"an"), "…ti-isomorphism");
    assert_eq!(offered("hasse(Con(A), highlight: \"m"), "…onolith …eet-irreducibles");
    assert_eq!(offered("load(\"a\", layout: \"a"), "…lgebras");
    assert_eq!(offered("hasse(L, caption: \"an"), "");
    assert_eq!(offered("theory(\"an"), "");
    assert_eq!(offered("lines(\"an"), "…ti.csv");
    assert_eq!(offered("help(\"tall"), "…y");
}

#[test]
fn each_translation_of_a_foreign_name_runs_and_is_given() {
    let setup = "A := symmetric_group(3); B := A; G := A; S := A; Q := A; n := 3; [a, b] := take(A, 2); x := a
                 xs := [a]; ys := [b]; s := set(); d := dict(); p := x -> true
                 theta := Cg(A, a, b); path := \"a.txt\"; save(\"a\", path)";
    for (names, code) in TRANSLATIONS {
        let mut sandbox = Sandbox::new();
        sandbox.run(&format!("{setup}\n{code};;")).unwrap_or_else(|shown| panic!("{shown}"));
        for name in names.split(' ').filter(|name| library().get(name).is_none()) {
            let shown = sandbox.run(&format!("{name}(A)")).unwrap_err();
            assert!(shown.ends_with(&format!("hint: write {code}\n")), "{shown}");
        }
    }
}

#[test]
fn each_word_of_the_language_has_an_example_that_runs() {
    for word in syntax_words() {
        let help = Sandbox::new().run(&format!("?{word}")).unwrap();
        let example = help.split("Example:\n").nth(1).and_then(|rest| rest.split("\n\n").next());
        Sandbox::new().run(example.unwrap()).unwrap_or_else(|shown| panic!("{shown}"));
    }
}

/// Each built-in is called as its signature is written, with arguments that fit nothing.
#[test]
fn no_hint_repeats_the_call() {
    let mut sandbox = Sandbox::new();
    for signature in library().topics().iter().flat_map(|t| t.iter()).flat_map(|b| b.signatures) {
        let Some((name, rest)) = signature.split_once('(') else { continue };
        let words = rest.trim_end_matches(')').split(", ");
        let count = words.take_while(|w| !w.is_empty() && !w.contains([':', '.'])).count();
        let call = format!("{name}({})", vec!["print()"; count].join(", "));
        let shown = sandbox.run(&call).err().unwrap_or_default();
        assert!(
            !shown.contains(&format!("write {signature}")) || signature.contains('['),
            "{shown}"
        );
    }
}

#[test]
fn shift_tab_explains_the_name_or_the_call_around_the_cursor() {
    let mut sandbox = Sandbox::new();
    sandbox.run("θ := [1..3]").unwrap();
    let inspect = |code: &str, cursor| sandbox.session.inspect(code, cursor);
    assert!(inspect("tally(θ)", 2).unwrap().starts_with("tally(xs)\n"));
    assert!(inspect("take([1, 2], ", 13).unwrap().starts_with("take(xs, k)\n"));
    assert_eq!(inspect("tally(θ)", 6).unwrap(), "θ is a list:\n[1..3]");
    assert_eq!(inspect("nonsense", 3), None);
}
