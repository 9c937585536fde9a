//! What is typed against what it abbreviates, and that no answer depends on the order of axioms, the
//! order of named operations or the spelling of a symbol.

use fastrand::Rng;
use itertools::Itertools;
use proptest::prelude::*;

use super::parse;
use crate::algebra::{Algebra, Labels, Operation};
use crate::context::Context;
use crate::enumeration::Enumeration;
use crate::error::Result;
use crate::models::{Models, UpTo, smallest_model};
use crate::theory::{NAMED, Theory, evaluate};
use crate::{catalogue, testing};

/// A named theory, or none for "", with more axioms.
fn sum(name: &str, axioms: &str) -> Theory {
    Theory::named(name).map_or_else(|| parse(axioms), |named| named.and(&parse(axioms)).unwrap())
}

fn models(theory: &Theory, size: usize) -> Result<Vec<Algebra>> {
    Models::new(theory, size, UpTo::Isomorphism, &Context::new())?.to_vec(&Context::new())
}

#[test]
fn abbreviations_are_written_out() {
    let cases = [
        ("Semigroups", "x · y = y \\times x", "x * y = y * x"),
        ("Groups", "x^2 = y⁻¹ * x^{-2}", "x * x = y' * (x' * x')"),
        ("Groups", "(x * y)³ = x^0", "((x * y) * (x * y)) * (x * y) = e"),
        ("Groups", "x'^2 = a²", "x' * x' = a * a"),
        ("Bands", "x * y * z * x = x", "((x * y) * z) * x = x"),
        ("Monoids", "e * e = e = x * x", "e * e = e & e = x * x"),
        ("RingsWithOne", "-x^2 + x*y*z + x^0 = x*y", "(-(x * x) + ((x * y) * z)) + 1 = x * y"),
        ("Rings", "x - y - z + x*y = x", "((x - y) - z) + (x * y) = x"),
        ("BoundedLattices", "-x ^ 1 = x ^ 0'", "-x ^ 1 = x ^ 0'"),
        ("LatticeOrderedSemigroups", "x ^ 2 = x²", "x ^ 2 = x * x"),
        (
            "Lattices",
            "x /\\ y <= x < x join y",
            "(x ^ y) ^ x = x ^ y & (x ^ (x v y) = x & x != x v y)",
        ),
        ("", "x ∨ y \\geq y", "y ∨ (x ∨ y) = x ∨ y"),
        ("", "x^2 = x ∘ y", "x ∘ x = x ∘ y"),
        ("", "x ^ 0 = 0", "x ^ 0 = 0"),
        ("", "formulas(sos). x * x = x ^ 2.", "x * x = x ^ 2"),
    ];
    for (name, typed, plain) in cases {
        let theory = sum(name, typed).expanded(&Context::new()).unwrap();
        assert_eq!(theory.axioms().last().unwrap().to_string(), plain, "{typed}");
    }
}

#[test]
fn what_the_axioms_do_not_settle_is_refused() {
    let cases = [
        ("Magmas", "x * y * z = x", "no axiom makes it associative"),
        ("Semigroups", "x <= x * x", "<= is a relation"),
        ("Lattices", "x * y^2 = x", "with ^ as a meet, brackets must say"),
        ("Groups", "(x^100)^100 = e", "too high"),
    ];
    for (name, typed, message) in cases {
        let error = models(&sum(name, typed), 2).unwrap_err();
        assert!(error.message().contains(message), "{typed}: {error}");
    }
    let (context, law) = (Context::new(), "x * y * x = x");
    let quandle = catalogue::dihedral_quandle(3, &context).unwrap();
    assert!(parse(law).holds(&quandle, &context).unwrap_err().message().contains("brackets"));
    assert_eq!(sum("Bands", law).holds(&quandle, &context), Ok(false));
}

#[test]
fn an_input_of_mace4_keeps_its_meaning() {
    let read = |text| Theory::from_mace4(text, &Context::new());
    let twins = read("meet(x, y) = x ^ y.").unwrap();
    assert_eq!(twins.and(&parse("x ^ x = x")).unwrap().signature().len(), 2);
    assert_eq!(parse("meet(x, y) = x ^ y.").signature().len(), 1);
    assert_eq!(read("x * x = x ^ 2.").unwrap().symbols().to_string(), "(*/2, ^/2, 2/0)");
    assert!(["x * y * z = x.", "x = y = z."].into_iter().all(|t| read(t).is_err()));
    assert_eq!(read("x <= x ^ x.").unwrap().relations().to_string(), "(<=/2)");
    let late = read("f(X, _a) = x. set(prolog_style_variables).").unwrap();
    assert_eq!(late.symbols().to_string(), "(f/2, _a/0, x/0)");
}

#[test]
fn a_saved_theory_has_nothing_that_mace4_refuses() {
    let context = Context::new();
    let cases = [
        ("x ∘ α = x - -x # label(é)", r#""∘"(x, "α") = "-"(x, -x) # label("é")."#),
        ("all β f(β, w1) = x₁", "f(w3, w1) = w2."),
        ("op(300, postfix, *). x* * x = x", r#""*"(x) * x = x."#),
        ("formulas(goals). x = a. x = b & x = c.", "formulas(goals)."),
        ("formulas(goals). x = a. x = b | x = c.", "-(all x (x = b | x = c))."),
    ];
    for (typed, line) in cases {
        let (theory, read) = (parse(typed), |text: &str| Theory::from_mace4(text, &context));
        let input = theory.to_mace4(&context).unwrap();
        assert!(input.contains(line), "{input}");
        assert_eq!(models(&read(&input).unwrap(), 2), models(&theory, 2), "{input}");
    }
}

#[test]
fn what_a_flag_fixes_is_saved_under_the_name_that_mace4_knows() {
    let context = Context::new();
    let cases = [
        ("set(arithmetic). x ≥ 1 -> f(x) = x - 1.", "x >= 1 -> f(x) = x -- 1.", 3),
        ("set(arithmetic). f(x) ≤ x · x -- (x - x).", "f(x) <= (x * x) -- (x -- x).", 6),
        ("set(arithmetic). f(x) = 2 - x + 1 - 1.", "f(x) = (2 -- x) + (1 -- 1).", 1),
        ("set(arithmetic). f(x) = − −x.", "f(x) = -(-x).", 1),
        ("set(arithmetic). 0 < f(x) < 2.", "0 < f(x) & f(x) < 2.", 1),
        ("set(integer_ring). f(x) = x^2.", "f(x) = x * x.", 1),
        ("set(integer_ring). f(x) - 1 = x · x.", "f(x) -- 1 = x * x.", 1),
    ];
    for (typed, line, count) in cases {
        let input = parse(typed).to_mace4(&context).unwrap();
        assert!(input.contains(line), "{input}");
        let printed = parse(&parse(typed).expanded(&context).unwrap().to_string());
        for theory in [parse(typed), printed, Theory::from_mace4(&input, &context).unwrap()] {
            assert_eq!(models(&theory, 3).unwrap().len(), count, "{input}");
        }
    }
}

#[test]
fn every_named_class_but_the_fields_has_the_trivial_algebra() {
    let context = Context::new();
    for named in NAMED {
        let theory = Theory::named(named.name).unwrap();
        if !theory.relations().is_empty() {
            continue;
        }
        let saved = Theory::from_mace4(&theory.to_mace4(&context).unwrap(), &context).unwrap();
        let point = |f: &crate::Symbol| Operation::new(f.name(), f.arity(), 1, vec![0]).unwrap();
        let operations = theory.signature().iter().map(point).collect();
        let trivial = Algebra::new(Labels::numbered(0, 1).unwrap(), operations).unwrap();
        for theory in [theory, saved] {
            let is_variety = named.name != "Fields";
            assert_eq!(theory.holds(&trivial, &context), Ok(is_variety), "{}", named.name);
            assert_eq!(models(&theory, 1).unwrap().len(), usize::from(is_variety));
        }
    }
    assert!(models(&parse("x + 0 = x. x * 1 = x."), 1).unwrap().is_empty());
}

#[test]
fn a_numeral_is_never_a_skolem_constant() {
    let context = Context::new();
    for (name, size) in [("BoundedLattices", 4), ("BCIAlgebras", 3), ("QuasiMVAlgebras", 4)] {
        let theory = Theory::named(name).unwrap();
        for model in models(&theory, size).unwrap() {
            // Mace4 prints no numerals, and a Skolem constant for each variable of the goal.
            let mut count = 0;
            let skolemised = model.operations().iter().map(|f| match f.arity() {
                0 => {
                    count += 1;
                    Operation::new(format!("c{count}"), 0, size, vec![2]).unwrap()
                }
                _ => f.clone(),
            });
            let found = Algebra::new(model.labels().clone(), skolemised.collect()).unwrap();
            assert_eq!(theory.holds(&found, &context), Ok(true), "{name}");
        }
    }
}

/// A term in the given symbols, as a function of how they are spelled.
#[derive(Clone)]
struct Shape(&'static str, Vec<Shape>);

impl Shape {
    fn random(symbols: &[(&'static str, usize)], depth: usize, rng: &mut Rng) -> Self {
        if depth == 0 || rng.u8(..4) == 0 {
            return Self(["x", "y"][rng.usize(..2)], Vec::new());
        }
        let &(name, arity) = rng.choice(symbols).unwrap();
        Self(name, (0..arity).map(|_| Self::random(symbols, depth - 1, rng)).collect())
    }

    fn typed(&self, spell: &mut impl FnMut(&'static str) -> &'static str) -> String {
        let parts = self.1.iter().map(|part| part.typed(spell)).collect_vec();
        match (self.0, &parts[..]) {
            (name, []) => name.to_owned(),
            (name @ ("'" | "²" | "^-1" | "^3"), [t]) => format!("({t}){name}"),
            (name, [t]) => format!("{name}({t})"),
            (name, _) => format!("({} {} {})", parts[0], spell(name), parts[1]),
        }
    }
}

fn random_laws(symbols: &[(&'static str, usize)], count: usize, rng: &mut Rng) -> Vec<Shape> {
    let law = |_| Shape("=", vec![Shape::random(symbols, 2, rng), Shape::random(symbols, 1, rng)]);
    (0..count).map(law).collect()
}

fn standard(laws: &[Shape]) -> Theory {
    parse(&laws.iter().map(|law| law.typed(&mut |name| name)).join(". "))
}

/// The same laws in any order and any spelling, each read by itself.
fn reworded(laws: &[Shape], rng: &mut Rng) -> Theory {
    let mut laws = laws.to_vec();
    rng.shuffle(&mut laws);
    let theories = laws.iter().map(|law| parse(&law.typed(&mut |f| testing::spelling(f, rng))));
    theories.reduce(|all, one| all.and(&one).unwrap()).unwrap()
}

proptest! {
    #![proptest_config(testing::config(300))]

    #[test]
    fn truth_does_not_depend_on_order_or_spelling(size in 1..4usize, seed: u64) {
        let (context, rng) = (Context::new(), &mut Rng::with_seed(seed));
        let algebra = testing::with_symbols(size, seed);
        let laws = random_laws(&testing::SYMBOLS, 2, rng);
        let other = testing::respelt(&algebra, rng);
        let truth = standard(&laws).holds(&algebra, &context).unwrap();
        prop_assert_eq!(reworded(&laws, rng).holds(&other, &context), Ok(truth));

        let (term, at) = (&laws[0].1[0], [("x", 0), ("y", size as u16 - 1)]);
        let value = evaluate(&algebra, &term.typed(&mut |name| name), &at, &context).unwrap();
        let respelt = term.typed(&mut |name| testing::spelling(name, rng));
        prop_assert_eq!(evaluate(&other, &respelt, &at, &context), Ok(value));
        prop_assert_eq!(context.take_notes(), [""; 0]);
    }

    #[test]
    fn models_do_not_depend_on_order_or_spelling(seed: u64, threads in 1..4usize) {
        let (context, rng) = (Context::new(), &mut Rng::with_seed(seed));
        let laws = random_laws(&[("^", 2), ("*", 2), ("g", 1)], 3, rng);
        let [one, other] = [standard(&laws), reworded(&laws, rng)];
        let [ours, theirs] = testing::with_threads(threads, || [&one, &other].map(|t| models(t, 2).unwrap()));
        let both = [&ours[..], &theirs].concat();
        prop_assert_eq!(ours.len(), theirs.len());
        prop_assert_eq!(crate::morphism::up_to_isomorphism(&both, &context).unwrap(), ours);
        prop_assert!(theirs.iter().all(|model| one.holds(model, &context) == Ok(true)));
    }

    #[test]
    fn a_search_and_a_check_read_abbreviations_alike(seed: u64) {
        let (context, rng) = (Context::new(), &mut Rng::with_seed(seed));
        let (name, law) = if rng.bool() {
            let symbols = [("*", 2), ("²", 1), ("^3", 1), ("^-1", 1)];
            ("InverseSemigroups", random_laws(&symbols, 1, rng)[0].typed(&mut |name| name))
        } else {
            let [s, t, u] = [1, 2, 1].map(|depth| Shape::random(&[("^", 2), ("v", 2)], depth, rng));
            let [s, t, u] = [s, t, u].map(|term| term.typed(&mut |name| name));
            let [first, second] = [0; 2].map(|_| ["<=", ">=", "=", "<"][rng.usize(..4)]);
            ("Lattices", format!("{s} {first} {t} {second} {u} | x ^ y ^ z = x"))
        };
        let all = models(&Theory::named(name).unwrap(), 4).unwrap();
        let passing = all.iter().filter(|model| parse(&law).holds(model, &context).unwrap());
        prop_assert_eq!(models(&sum(name, &law), 4).unwrap().len(), passing.count(), "{}", law);
    }

    #[test]
    fn a_counterexample_is_a_model_in_which_the_conjecture_does_not_hold(seed: u64) {
        let (context, rng) = (Context::new(), &mut Rng::with_seed(seed));
        let name = ["Magmas", "Semigroups", "Monoids", "Quasigroups", "Groups"][rng.usize(..5)];
        let symbols = [("*", 2), ("e", 0), ("'", 1), ("/", 2), ("\\", 2), ("^-1", 1)];
        let symbols = rng.choose_multiple(symbols, 2);
        let conjecture = standard(&random_laws(&symbols, 1, rng));
        // Every operation is named, so that none pairs by position.
        let conjecture = conjecture.and(&parse("x * x = x * x")).unwrap();
        let (theory, size) = (Theory::named(name).unwrap(), if name == "Magmas" { 2 } else { 3 });
        let fails = |model: &Algebra| !conjecture.holds(model, &context).unwrap();
        let expected = models(&theory, size).unwrap().iter().filter(|model| fails(model)).count();
        let denial = theory.denying(&conjecture).unwrap();
        prop_assert_eq!(denial.symbols(), theory.symbols());
        prop_assert_eq!(models(&denial, size).unwrap().len(), expected, "{}", denial);
        let found = smallest_model(&denial, size..=size, &context).unwrap();
        prop_assert_eq!(found.as_ref().map(fails), (expected > 0).then_some(true));
    }
}
