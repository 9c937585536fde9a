//! Tests of TPTP's syntax, of its errors, and of round trips that compare the models.

use std::path::Path;

use fastrand::Rng;
use itertools::Itertools;

use super::include::{self, Files};
use crate::context::Context;
use crate::enumeration::Enumeration;
use crate::error::{ErrorKind, Result};
use crate::models::{Structures, UpTo};
use crate::relation::Structure;
use crate::testing::Writer;
use crate::theory::{MAX_DEPTH, MAX_VARIABLES, NAMED, Theory};

fn parse(text: &str) -> Theory {
    Theory::parse(text, &Context::new()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn lines(theory: &Theory) -> String {
    let goal = |is_goal| if is_goal { "goal " } else { "" };
    theory.axioms().iter().map(|axiom| format!("{}{axiom}", goal(axiom.is_goal()))).join(". ")
}

/// Reads a text, and checks that its theory survives each way of writing it.
fn read(text: &str) -> Theory {
    let context = &Context::new();
    let theory = Theory::from_tptp(text, context).unwrap_or_else(|error| panic!("{text}: {error}"));
    // The order of the symbols may change in a file for Mace4.
    let formulas = |theory: &Theory| {
        let symbols = theory.0.plain.symbols.iter().map(|entry| entry.symbol.to_string());
        let sorted = symbols.clone().sorted().collect_vec();
        let ranks = symbols.map(|symbol| sorted.binary_search(&symbol).unwrap()).collect_vec();
        let formulas =
            theory.axioms().iter().map(|a| a.formula.renumbered(&ranks, 0).normal_form());
        (formulas.collect_vec(), sorted)
    };
    for again in [
        Theory::parse(&theory.to_string(), context),
        Theory::from_mace4(&theory.to_mace4(context).unwrap(), context),
        Theory::from_tptp(&theory.to_tptp(context).unwrap(), context),
    ] {
        let again = again.unwrap_or_else(|error| panic!("{error} in\n{text}\n{theory}"));
        assert_eq!(formulas(&again), formulas(&theory), "{text}\n{theory}");
    }
    theory
}

fn saved(theory: &Theory) -> String {
    theory.to_tptp(&Context::new()).unwrap()
}

fn models(theory: &Theory, size: usize) -> Vec<Structure> {
    let context = &Context::new();
    let models = Structures::new(theory, size, UpTo::Isomorphism, context).unwrap();
    models.to_vec(context).unwrap()
}

fn assert_round_trip(theory: &Theory, largest: usize) {
    let (text, context) = (saved(theory), &Context::new());
    assert!(text.bytes().all(|byte| matches!(byte, b' '..=b'~' | b'\n')), "{text}");
    let again = read(&text);
    assert_eq!(
        (again.symbols(), again.relations()),
        (theory.symbols(), theory.relations()),
        "{text}"
    );
    for size in 1..=largest {
        let (ours, theirs) = (models(theory, size), models(&again, size));
        assert_eq!(ours.len(), theirs.len(), "{text}");
        assert!(theirs.iter().all(|model| theory.holds_in(model, context).unwrap()), "{text}");
    }
}

#[test]
fn formulas_are_read() {
    for (formula, ours) in [
        ("! [A, B] : m(A, B) = m(B, A)", "m(x, y) = m(y, x)"),
        ("! [A, X] : ? [Y1] : r(A, X, Y1)", "exists y1 (r(y, x, y1))"),
        ("! [X] : (p(X) & ? [X] : ~ p(X))", "p(x) & (exists x (-p(x)))"),
        ("! [X] : p(X) | q", "(all x (p(x))) | q"),
        ("~ a = b & ~~p & a != c", "a != b & -(-p) & a != c"),
        ("(p => q) <= (p <=> $true)", "(p <-> $T) -> (p -> q)"),
        ("(p <~> q) | (p ~| q) | (p ~& $false)", "-(p <-> q) | -(p | q) | -(p & $F)"),
        (r"! [X] : '\\'('\''(X), 'a') = '*'(a, 'b c')", r#"x' \ a = a * "b c""#),
        ("! [X, V] : v(X, V) = x(u, zero)", r#"y v z = x("u", "zero")"#),
        ("all(exists) & '$T'", r#""all"("exists") & "$T""#),
        ("! [X] : set(X)", r#""set"(x)"#),
        ("'{U+03B1}' = '{U+0061}'", r#"α = "{U+0061}""#),
        ("f(0) = 12", "f(0) = 12"),
    ] {
        assert_eq!(lines(&read(&format!("fof(a, axiom, {formula})."))), ours);
    }
}

#[test]
fn comments_and_annotations_are_skipped_and_names_are_labels() {
    let theory = read(
        "% fof(\n/* ' **/ cnf(1, plain, (p(X) | /**/ ~ q), inference(r, [s(-1.5), \")\"], ['.'])).\r\
         fof('it\\'s', lemma, q, file('a.p', b), [bind(X, $fot(c)):d]).%",
    );
    assert_eq!(lines(&theory), "p(x) | -q. q");
    assert_eq!(theory.axioms().iter().flat_map(|a| a.label()).collect_vec(), ["1", "it's"]);
    assert_eq!(read("% nothing").notes().len(), 1);
}

#[test]
fn the_conjectures_make_one_goal() {
    for (role, clauses, goal) in [
        ("conjecture", &["p(X)", "q(X)"][..], "(all x (p(x))) & (all x (q(x)))"),
        ("negated_conjecture", &["f(a, b) != f(b, a)"], "f(a, b) = f(b, a)"),
        ("negated_conjecture", &["s != t", "p = q"], "p = q -> s = t"),
        ("negated_conjecture", &["f(X) != a | ~ p(X)"], "exists x (f(x) = a & p(x))"),
        ("negated_conjecture", &["p(X) | ~ q", "~ r", "~ s"], "(all x (p(x) | -q)) -> r | s"),
        ("negated_conjecture", &["p", "q"], "-(p & q)"),
        ("negated_conjecture", &["$false"], "$T"),
    ] {
        let text = clauses.iter().map(|clause| format!("cnf(g, {role}, {clause}).")).join("\n");
        assert_eq!(lines(&read(&text)), format!("goal {goal}"));
    }
    assert_eq!(lines(&read("fof(g, negated_conjecture, ~ ! [X] : p(X)).")), "goal p(x)");
}

#[test]
fn only_integers_and_spoken_for_numerals_differ() {
    let count = |text| models(&read(text), 2).len();
    assert_eq!(count("cnf(a, axiom, 0 = 1)."), 0);
    assert_eq!(count("cnf(a, axiom, '0' = '1')."), 1);
    assert_eq!(count("cnf(a, axiom, '0' != 0)."), 1);
    assert_eq!(count("cnf(distinct_numerals, axiom, '0' != '1'). cnf(a, axiom, '1' = '2')."), 1);
    let theory = read("cnf(a, axiom, '0' = '1' | n0 = '1').");
    assert_eq!(lines(&theory), "f1 = n1 | n0 = n1");
    assert_eq!(theory.notes().len(), 2);
}

#[test]
fn any_name_prints_so_that_it_reads_back() {
    let names = r#"a x x1 v w1 e all exists if op set list formulas end_of_list end_if assign lex
        commutative label meet ^ ∧ {U+2227} * · - -{1} -{2} − ' ′ \ / = != <= ≤ < > == && & | -> <-
        <-> # ¬ ∀ → ∘ 0 1 007 1a X $T $true " a"b . , ( [ % %BEGIN -- a² x⁻¹ ⁻ _ @ {1} { α"#;
    let names = names.split_whitespace().map(|name| name.replace('\\', r"\\").replace('\'', r"\'"));
    let (names, mut random) = (names.collect_vec(), Rng::with_seed(1));
    for _ in 0..5000 {
        let mut applied = |argument: &str| {
            let (name, arity) = (random.choice(&names).unwrap(), random.usize(..4));
            let arguments = if arity == 0 {
                "".into()
            } else {
                format!("({})", vec![argument; arity].join(","))
            };
            format!("'{name}'{arguments}")
        };
        let (label, inner) = (applied("X"), applied("X"));
        let (label, outer, atom) =
            (label.split("(X").next().unwrap(), applied(&inner), applied(&inner));
        let text = format!(
            "cnf({label}, axiom, {atom}). cnf(b, axiom, ~ {atom} | {outer} = {inner} | V = X)."
        );
        match Theory::from_tptp(&text, &Context::new()) {
            Ok(_) => drop(read(&text)),
            Err(error) => assert!(error.message().contains(" is used "), "{text}: {error}"),
        }
    }
}

#[test]
fn errors_name_their_cause_and_place() {
    for (text, cause, place) in [
        ("tff(a, type, p: $o).", "language tff is not read", "tff"),
        ("x * y = y * x.", "expected cnf, fof or include", "x"),
        ("fof(A, axiom, p).", "the name of a formula", "A"),
        ("fof(a, unknown, p).", "a role such as", "unknown"),
        ("fof(a, axiom, p) fof(b, axiom, q).", "a full stop is missing", ")"),
        ("fof(a, axiom, p, source(x). fof(b, axiom, q).", "expected `)`", "."),
        ("fof(a, axiom, p", "found the end of the text", ""),
        ("fof(a, axiom, p & q | r).", "if & or | comes first", "|"),
        ("fof(a, axiom, ! [X] : p(X) => q(X)).", "no quantifier binds X", "X"),
        ("fof(a, axiom, ! [x] : p(x)).", "starts with a capital", "x"),
        ("cnf(a, axiom, F(a) = a).", "F takes no arguments", "("),
        ("cnf(a, axiom, X).", "`=` or `!=` after X", ")"),
        ("cnf(a, axiom, f(a) = f).", "f is used with 1 and with 0", "f"),
        ("cnf(a, axiom, p(p(a))).", "as a relation and as an operation", "p"),
        ("cnf(a, axiom, a = \"b\").", "distinct object", "\"b\""),
        ("cnf(a, axiom, a = -1.5).", "the number -1.5", "-1.5"),
        ("cnf(a, axiom, $less(a, b)).", "interpreted symbol $less", "$less"),
        ("cnf(a, axiom, 'p\n').", "not closed", "'"),
        ("cnf(a, axiom, '').", "empty", "'"),
        (r"cnf(a, axiom, '\n').", "escapes", "'"),
        ("cnf(a, axiom, a ≠ b).", "no character '≠'", "≠"),
        ("/*/", "never closed", "/*"),
        ("include('a.ax').", "from a file", "'a.ax'"),
    ] {
        let error = Theory::from_tptp(text, &Context::new()).unwrap_err();
        assert!(error.message().contains(cause), "{text}: {error}");
        assert_eq!(&text[error.span().unwrap()], place, "{text}");
    }
}

#[test]
fn the_limits_are_those_of_our_own_syntax() {
    let nested = |open: &str, middle: &str, close: &str, times: usize| {
        format!("fof(a, axiom, {}{middle}{}).", open.repeat(times), close.repeat(times))
    };
    let variables =
        |count| format!("cnf(a, axiom, {}).", (0..count).map(|x| format!("p(A{x})")).join(" | "));
    read(&nested("~ ", "p", "", MAX_DEPTH));
    read(&nested("q => (", "p", ")", MAX_DEPTH));
    read(&nested("f(", "a", ")", MAX_DEPTH - 1).replace(", f(", ", p(f(").replace(").", "))."));
    read(&variables(MAX_VARIABLES));
    for text in [
        nested("~ ", "p", "", MAX_DEPTH + 1),
        nested("~ ", "p", "", 100_000),
        nested("(", "p", ")", 100_000),
        nested("f(", "a", ")", 100_000),
        nested("p <~> (", "p", ")", 2 * MAX_DEPTH - 1),
        nested("! [X] : ", "p", "", 100_000),
        nested("p(", &["a"; 17].join(","), ")", 1),
        variables(MAX_VARIABLES + 1),
    ] {
        let error = Theory::from_tptp(&text, &Context::new()).unwrap_err();
        assert!(error.kind() == ErrorKind::Limit && error.span().is_some(), "{error}");
    }
}

#[test]
fn files_are_included() {
    let (root, library) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let write = |name: &str, text: &str| {
        let path = root.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    };
    write("Axioms/a.ax", "cnf(1, axiom, p). include('b.ax'). cnf(c, axiom, r).");
    write("Axioms/b.ax", "cnf(b, axiom, q).");
    write("Axioms/loop.ax", "\ninclude('Problems/G/g.p').");
    write("Axioms/free.ax", "\n\nfof(a, axiom, p(X)).");
    (0..20).for_each(|k| write(&format!("{k}"), &format!("include('{}').", k + 1).repeat(2)));
    write("20", "");
    write("Problems/G/g.p", "");
    std::fs::write(library.path().join("far.ax"), "cnf(d, axiom, s).").unwrap();
    let load = |text: &str| -> Result<String> {
        let (context, path) = (&Context::new(), root.path().join("Problems/G/g.p"));
        let text_of = |path: &Path| Ok(std::fs::read_to_string(path).unwrap());
        let files = Files::new(&path, Some(library.path().into()), &text_of);
        Ok(lines(&super::read::theory(include::statements(text, Some(files), context)?, context)?))
    };
    assert_eq!(load("include('Axioms/a.ax'). include('Axioms/b.ax').").unwrap(), "p. q. r");
    assert_eq!(load("include('Axioms/a.ax', [b, 1]). include('far.ax').").unwrap(), "p. q. s");
    for (text, cause) in [
        ("include('Axioms').", "there is no file Axioms"),
        ("include('Axioms/a.ax', [z]).", "Axioms/a.ax has no formula z"),
        ("include('Axioms/loop.ax').", "in Axioms/loop.ax:2: Problems/G/g.p is included within"),
        ("include('Axioms/free.ax').", "in Axioms/free.ax:3: no quantifier"),
        ("include('0').", "too many includes"),
    ] {
        let error = load(text).unwrap_err();
        assert!(error.message().contains(cause), "{error}");
        assert_eq!(error.span().unwrap().start, "include(".len());
    }
}

#[test]
fn what_is_written_is_plain_fof() {
    let theory = parse(
        "formulas(assumptions). x - x₁ = -(x ∘ 0) # label(\"a').\n%\"). 1 = 1 # label(7). end_of_list.
         formulas(goals). exists a p(a). x' = x. end_of_list.",
    );
    assert_eq!(
        saved(&theory).lines().collect_vec(),
        [
            "fof(distinct_numerals, axiom, '0' != '1').",
            r"fof('a\').{U+000A}%', axiom, ! [X, X_1] : ('-{2}'(X, X_1) = '-{1}'('{U+2218}'(X, '0')))).",
            "fof(7, axiom, '1' = '1').",
            "fof(goal, axiom, ~ (? [A] : p(A))).",
            r"fof(goal_5, conjecture, ! [X] : ('\''(X) = X)).",
        ]
    );
    assert_eq!(read(&saved(&theory)).axioms()[0].label(), Some("a').\n%"));
    assert_round_trip(&theory, 2);
    assert_round_trip(&parse("formulas(sos). x ^ y = x ∧ x. end_of_list."), 2);
    let unused = Theory::from_tptp(&saved(&parse("x¹ = x")), &Context::new()).unwrap();
    assert_eq!(lines(&unused), "x = x. x * x = x * x");
    let error = parse("set(arithmetic). f(x) < 2.").to_tptp(&Context::new()).unwrap_err();
    assert!(error.message().contains("set(arithmetic)"));
}

#[test]
fn every_named_theory_keeps_its_models() {
    for named in NAMED {
        assert_round_trip(&Theory::named(named.name).unwrap(), 3);
    }
}

#[test]
fn random_theories_keep_their_models() {
    let symbols = &[("*", 2), ("-", 1), ("α", 1), ("0", 0), ("1", 0), ("\"x\"", 0)];
    let relations = &[("R", 2), ("p", 1), ("q", 0)];
    for seed in 0..300 {
        let symbols = &symbols[seed % 3..];
        let mut writer = Writer { random: Rng::with_seed(seed as u64), symbols, relations };
        let (axioms, goals) = (writer.theory(), writer.theory());
        let goals = if seed % 2 == 0 { "" } else { &goals };
        let text =
            format!("formulas(sos). {axioms} end_of_list. formulas(goals). {goals} end_of_list.");
        assert_round_trip(&parse(&text), 2);
    }
}

#[test]
fn an_operator_that_could_not_be_typed_is_renamed() {
    for name in ["{U+0091}", "{U+2218}{U+2218}"] {
        assert_eq!(
            lines(&read(&format!("cnf(a, axiom, '{name}'(X, Y) = X)."))).get(..3),
            Some("f1(")
        );
    }
}
