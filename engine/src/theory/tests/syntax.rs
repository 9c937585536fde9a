//! What is read, what is refused, and that what is printed reads back.

use fastrand::Rng;
use itertools::Itertools;
use proptest::prelude::*;

use super::{parse, random_formula};
use crate::context::Context;
use crate::error::ErrorKind;
use crate::testing;
use crate::theory::{MAX_DEPTH, NAMED, Theory};

fn assert_reads_back(theory: &Theory) {
    let again = parse(&theory.to_string());
    assert_eq!(&again, theory);
    let symbols = |theory: &Theory| {
        theory.signature().iter().map(|f| (f.name().to_owned(), f.arity())).sorted().collect_vec()
    };
    assert_eq!(symbols(&again), symbols(theory));
}

#[test]
fn operators_bind_as_in_mace4() {
    let cases = [
        ("-x' * y = x''", "-x' * y = x''"),
        ("(-x)'=-(x*y)'", "(-x)' = -(x * y)'"),
        ("x'*-y=--x", "x' * -y = --x"),
        ("u v v = v v (u)", "u v v = v v u"),
        ("*(x, +(y, z)) = -(x, '(y))", "x * (y + z) = x - y'"),
        ("x=a | x=b & y=c | y=d -> x=y", "x = a | (x = b & y = c) | y = d -> x = y"),
        ("x = a <- -(x = b)", "x != b -> x = a"),
        ("all a exists b a = b & x = c", "(all a exists b (a = b)) & x = c"),
        ("- exists x f(x) = x", "-(exists x (f(x) = x))"),
        ("$T | $F", "$T | $F"),
        ("(x -> (y | y)) = 1", "(x -> (y | y)) = 1"),
        ("∀x ∃y (x ∘ y ≈ x ∧ y)", "exists y (x ∘ y = x ∧ y)"),
        ("op(400, infix_left, *). x*y*z + x = x", "((x * y) * z) + x = x"),
        ("op(400, infix_right, [\"**\", o]). x**y o z = x", "x ** (y o z) = x"),
        ("op(300, postfix, \"!\"). op(350, prefix, n). n x! != x", "n x! != x"),
        ("op(300, postfix, *). x* * y* = x*", "x* * y* = x*"),
        ("op(ordinary, v). v(x, y) = x", "x v y = x"),
        ("redeclare(conjunction, and). x = a and y = b", "x = a & y = b"),
        ("set(prolog_style_variables). f(A, x) = A", "all A (f(A, \"x\") = A)"),
        ("% x.\nx = %BEGIN . \n END% y # label(\"a b\") # answer(x).", "x = y"),
        ("if(Prover9). x<y. end_if. if(Mace4). x = a. end_if.", "x = a"),
        ("list(weights). w([a:b]) = 1. end_of_list. x = a.", "x = a"),
        ("formulas(hints). x = b. end_of_list. lex([a, *, -, ']). x = a.", "x = a"),
        ("list(distinct). [a, b, c]. end_of_list.", "a != b; a != c; b != c"),
    ];
    for (text, printed) in cases {
        let theory = parse(text);
        assert_eq!(theory.axioms().iter().join("; "), printed, "{text}");
        assert_reads_back(&theory);
    }
}

#[test]
fn errors_point_at_the_cause() {
    let cases = [
        ("x * y * z = x.", "*", "brackets must say which * comes first"),
        ("x * y + z = x.", "+", "write (x * y) + z or x * (y + z)"),
        ("x = y = z.", "=", "only two sides"),
        ("x * x = a\n y = y.", "a", "a full stop or an operator is missing"),
        ("x * x = x\n (x * y) * z = x.", "=", "end each axiom with a full stop"),
        ("(x * y = x.", "(", "never closed"),
        ("x * y) = x.", ")", "closes nothing"),
        ("x * = x.", "=", "a term is missing before ="),
        ("x * y =", "=", "a term is missing after ="),
        ("x y = y x.", "y", "an operator is missing"),
        ("x(y * z) = x.", "x", "x is a variable"),
        ("x * y.", "x * y", "an equation is needed"),
        ("asign(end_size, 3). formulas(sos).", "asign(end_size, 3)", "asign is no command"),
        ("f(x = y) = x.", "x = y", "a term is needed"),
        ("f(x) = f(x, x).", "f", "with 1 and with 2 arguments"),
        ("~x = x.", "~", "op(350, prefix, \"~\")"),
        ("x = x. # a comment\n y = y.", "#", "starts with %"),
        ("x = x # a comment\n.", "#", "starts with %"),
        ("op(0, infix, f).", "0", "from 1 to 998"),
        ("op(400, left, f).", "left", "infix_left"),
        ("x = \"a.", "\"", "never closed"),
        ("end_of_list.", "end_of_list", "closes nothing"),
        ("formulas(sos). formulas(goals).", "formulas", "end_of_list. is missing"),
    ];
    for (text, place, message) in cases {
        let error = Theory::from_mace4(text, &Context::new()).unwrap_err();
        assert!(error.to_string().contains(message), "{text}: {error}");
        assert_eq!(&text[error.span().unwrap()], place, "{text}: {error}");
    }
}

#[test]
fn typed_axioms_are_refused_where_they_read_in_two_ways() {
    let cases = [
        ("x * y ^ z = x", "^", "whether * or ^ comes first"),
        ("x == y.", "==", "write ="),
        ("x != y != z", "!=", "only two sides"),
        ("x * x = x\n -x = y", "=", "end each axiom with a full stop"),
        ("x^2^3 = x", "^", "a power of a power"),
        ("x⁻¹y = e", "x⁻¹y", "a product needs its sign"),
        ("x²", "x²", "an equation is needed"),
    ];
    for (text, place, message) in cases {
        let error = Theory::parse(text, &Context::new()).unwrap_err();
        assert!(error.to_string().contains(message), "{text}: {error}");
        assert_eq!(&text[error.span().unwrap()], place, "{text}: {error}");
    }
}

#[test]
fn the_signature_goes_by_arity_and_then_by_the_text() {
    let theory = parse("(e v x') ^ (y ^ 0) = t(x, y * y, z).");
    let names = theory.signature().iter().map(|f| f.name()).join(" ");
    assert_eq!(names, "t v ^ * ' e 0");
}

#[test]
fn notes_tell_only_of_what_matters() {
    let theory = parse(
        "assign(max_megs, -1). set(verbose). set(integer_ring). assign(end_size, 9).
         x + zero = x. exists e e * x = x & x * e = x.",
    );
    let subjects = theory.notes().iter().map(|note| note.split(" is ").next().unwrap());
    assert_eq!(subjects.collect_vec(), ["assign(end_size, 9)", "zero", "e"]);
}

#[test]
fn nesting_is_bounded_and_chains_are_not() {
    let context = Context::new();
    let deep = |n: usize| {
        [
            format!("{}x{} = x", "(".repeat(n), ")".repeat(n)),
            format!("{}x{} = x", "f(".repeat(n), ")".repeat(n)),
            format!("{}x{} = x", "f0(x, x) * (".repeat(n), ")".repeat(n)),
            format!("x{} = x", "'".repeat(n)),
            format!("{}(x = x)", "- ".repeat(n)),
        ]
    };
    for text in deep(MAX_DEPTH - 2) {
        assert_reads_back(&parse(&text));
    }
    let wide = format!("{} = x", (0..99).map(|i| format!("x{i}")).join(" = x | "));
    for text in deep(20_000).into_iter().chain([wide]) {
        assert_eq!(Theory::parse(&text, &context).unwrap_err().kind(), ErrorKind::Limit);
    }
    assert_eq!(parse(&vec!["x = y"; 5000].join(" & ")).axioms().len(), 1);
}

#[test]
fn theories_combine() {
    let context = Context::new();
    let named = |name| Theory::named(name).unwrap();
    let both = named("Bands").and(&named("CommutativeSemigroups")).unwrap();
    assert_eq!(both, named("Semilattices"));
    let own = parse("op(400, infix_left, o). x o x = x.").parse_alike("x o y o x = e", &context);
    assert_eq!(own.unwrap().axioms()[0].to_string(), "(x o y) o x = e");
    assert!(parse("f(x) = x").and(&parse("f(x, y) = x")).is_err());

    let denial = named("Semigroups").denying(&named("Semilattices")).unwrap();
    let goal = &denial.axioms()[1];
    assert!(goal.is_goal());
    assert_eq!(goal.to_string(), "(all x (x * x = x)) & (all x all y (x * y = y * x))");
    assert_reads_back(&denial);
}

#[test]
fn an_axiom_stands_once_however_it_is_quantified() {
    let cases = [
        ("all z x = x. x = x.", 1),
        ("all y all x x * y = x. u * w = u.", 1),
        ("y = b <- x = a. u = a -> w = b.", 1),
        ("formulas(goals). all z x = a. y = a. end_of_list.", 1),
        ("all z -(all y all x x * y = x). -(all x all y x * y = x).", 1),
        ("x * y = x. x * y = y.", 2),
        ("x != a. formulas(goals). x = a. end_of_list.", 2),
        ("all x exists y x * y = a. exists y all x x * y = a.", 2),
    ];
    for (text, count) in cases {
        let theory = parse(text);
        assert_eq!(theory.axioms().len(), count, "{text}");
        assert_reads_back(&theory);
    }
}

#[test]
fn named_theories_read_back_without_notes() {
    for named in NAMED {
        let theory = Theory::named(named.name).unwrap();
        assert_eq!(theory.notes(), [""; 0], "{}", named.name);
        assert_reads_back(&theory);
    }
}

proptest! {
    #![proptest_config(testing::config(1000))]

    #[test]
    fn a_printed_formula_is_the_same_formula(arities in testing::signatures(), seed: u64) {
        let theory = parse(&random_formula(&mut Rng::with_seed(seed), &arities, 3));
        assert_reads_back(&theory);
    }

    #[test]
    fn any_text_is_read_or_refused_at_a_place(seed: u64) {
        let pieces: Vec<_> = "x|x|y|v|e|0|^|^2|²|⁻|<=|+|\\vee|f(|(|)|)|[|]|,|.|*|-|'|=|=|!=|&|->|#|all |op(|\"|%|∘|é|\n| "
            .split('|')
            .collect();
        let mut rng = Rng::with_seed(seed);
        for _ in 0..50 {
            let text: String = (0..rng.usize(..12)).map(|_| rng.choice(&pieces).unwrap()).join("");
            match Theory::parse(&text, &Context::new()) {
                Ok(theory) => theory.expanded(&Context::new()).iter().for_each(assert_reads_back),
                Err(error) => prop_assert!(text.get(error.span().unwrap()).is_some(), "{}", text),
            }
        }
    }
}
