//! Tab and Shift-Tab.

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
fn shift_tab_explains_the_name_or_the_call_around_the_cursor() {
    let mut sandbox = Sandbox::new();
    sandbox.run("θ := [1..3]").unwrap();
    let inspect = |code: &str, cursor| sandbox.session.inspect(code, cursor);
    assert!(inspect("tally(θ)", 2).unwrap().starts_with("tally(xs)\n"));
    assert!(inspect("take([1, 2], ", 13).unwrap().starts_with("take(xs, k)\n"));
    assert_eq!(inspect("tally(θ)", 6).unwrap(), "θ is a list:\n[1..3]");
    assert_eq!(inspect("nonsense", 3), None);
}
