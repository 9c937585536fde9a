//! Verdicts against exhaustive search, and against each other.

use fastrand::Rng;
use itertools::Itertools;
use proptest::prelude::*;

use super::*;
use crate::context::Context;
use crate::models::smallest_structure;
use crate::testing::{Symbols, Writer};
use crate::testing::{config, with_threads};
use crate::theory::Theory;

const SIGNATURES: &[(Symbols, Symbols)] = &[
    (&[("m", 2)], &[]),
    (&[("m", 2), ("f", 1), ("c", 0)], &[]),
    (&[("f", 1), ("g", 1)], &[("R", 2)]),
    (&[("t", 3)], &[("P", 1)]),
];

fn parse(text: &str) -> Theory {
    Theory::named(text).unwrap_or_else(|| Theory::parse(text, &Context::new()).unwrap())
}

fn ask(theory: &Theory, conjecture: &Theory, effort: u64) -> Verdict {
    let context = &Context::new();
    Inquiry::new(theory, conjecture, context).unwrap().run(Some(effort), context).unwrap()
}

fn answer(verdict: &Verdict) -> Option<bool> {
    (!matches!(verdict, Verdict::Open(_))).then_some(matches!(verdict, Verdict::Proved(_)))
}

fn identity(writer: &mut Writer) -> String {
    format!("({} = {})", writer.term(2), writer.term(2))
}

/// An identity, or two that are joined in a way that the prover takes apart, or any formula.
fn sentence(writer: &mut Writer) -> String {
    let [s, t] = [(); 2].map(|()| identity(writer));
    match writer.random.usize(..10) {
        0 => format!("{s} -> {t}."),
        1 => format!("{s} <-> {t}."),
        2 => format!("(all x {s}) -> {t}."),
        3 => format!("(exists y {s}) -> (all y {t})."),
        4 => format!("exists y ({s} & (all z {t}))."),
        5 => writer.formula(2) + ".",
        _ => s + ".",
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn nothing_that_is_proved_fails_in_a_small_model(
        (symbols, relations) in prop::sample::select(SIGNATURES),
        seed in any::<u64>(),
    ) {
        let (writer, context) = (&mut Writer { random: Rng::with_seed(seed), symbols, relations }, &Context::new());
        let theory = parse(&format!("{}. {}", identity(writer), sentence(writer)));
        let conjecture = parse(&sentence(writer));
        let denial = theory.denying(&conjecture).unwrap();
        let smallest = smallest_structure(&denial, 1..=3, context).unwrap().map(|model| model.size());
        match ask(&theory, &conjecture, 8) {
            Verdict::Proved(proof) => prop_assert_eq!(smallest, None, "{}{}", denial, proof),
            Verdict::Refuted(why) => {
                prop_assert!(denial.holds_in(why.model(), context).unwrap(), "{denial}");
                let size = Some(why.model().size()).filter(|&size| size <= 3);
                prop_assert!(!why.is_smallest() || size == smallest, "{denial}");
            }
            Verdict::Open(_) => prop_assert!(smallest.is_none_or(|size| size > 2), "{denial}"),
        }
    }
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn implications_agree_with_an_inquiry_for_each_pair(
        (symbols, relations) in prop::sample::select(&SIGNATURES[..2]),
        seed in any::<u64>(),
    ) {
        let (writer, context) = (&mut Writer { random: Rng::with_seed(seed), symbols, relations }, &Context::new());
        let law = |index| if index < 7 { identity(writer) + "." } else { sentence(writer) };
        let laws = (0..9).map(law).map(|text| parse(&text)).collect_vec();
        let given = (seed % 2 == 0).then(|| parse("m(m(x, y), z) = m(x, m(y, z))."));
        let settle = |threads| with_threads(threads, || Implications::new(&laws, given.as_ref(), 4, context).unwrap());
        let (order, again) = (settle(1), settle(3));
        prop_assert!(order.counts()[2] < 20 && order.counts()[2] == order.open().count());
        for (a, b) in (0..laws.len()).cartesian_product(0..laws.len()) {
            let (premise, conclusion) = (&order.laws()[a], &order.laws()[b]);
            prop_assert_eq!(format!("{:?}", order.reason(a, b, context)), format!("{:?}", again.reason(a, b, context)));
            match order.reason(a, b, context).unwrap() {
                Implication::Holds(path) => {
                    prop_assert!(path[0] == a && path[path.len() - 1] == b);
                    prop_assert_ne!(answer(&ask(premise, conclusion, 2)), Some(false), "{}{}", premise, conclusion);
                }
                Implication::Fails(why) => {
                    prop_assert!(premise.denying(conclusion).unwrap().holds_in(why.model(), context).unwrap());
                }
                Implication::Open => {}
            }
        }
    }
}

#[test]
fn the_verdict_depends_neither_on_the_threads_nor_on_pauses() {
    let cases = [
        ("BooleanAlgebras", "(x v y)' = x' ^ y'."),
        ("x = y * ((y * x) * (x * y)).", "x = x * ((y * y) * (x * y))."),
    ];
    for (theory, conjecture) in cases.map(|(a, b)| (parse(a), parse(b))) {
        let verdict = |threads| with_threads(threads, || ask(&theory, &conjecture, 1000));
        let (context, whole) = (&Context::new(), verdict(1));
        let mut inquiry = Inquiry::new(&theory, &conjecture, context).unwrap();
        assert_eq!(answer(&inquiry.run(Some(1), context).unwrap()), None);
        for other in [verdict(4), inquiry.run(None, context).unwrap()] {
            assert!(answer(&whole).is_some() && format!("{whole:?}") == format!("{other:?}"));
        }
    }
}

#[test]
fn a_symbol_that_the_theory_lacks_must_exist_in_infinite_models_too() {
    let follows = |theory, conjecture| answer(&ask(&parse(theory), &parse(conjecture), 100));
    assert_eq!(follows("Groups", "Quasigroups"), Some(true));
    assert_eq!(follows("Bands", "RegularSemigroups"), Some(true));
    assert_eq!(follows("Monoids", "InverseSemigroups"), Some(false));
    // The sum of natural numbers can be cancelled, and has no division.
    assert_eq!(follows("g(x, x * y) = y.", r"x \ (x * y) = y."), None);
}

#[test]
fn laws_that_use_a_symbol_in_two_senses_are_refused() {
    let order = |first: &str| {
        let laws = [
            parse("Semilattices").and(&parse(first)).unwrap(),
            parse("Semilattices"),
            parse("InverseSemigroups"),
        ];
        Implications::new(&laws, None, 50, &Context::new()).map(|order| order.implies(0, 2))
    };
    assert_eq!(order("x' = x."), Ok(Some(true)));
    assert!(order("x'' = x.").unwrap_err().message().contains("with the customary '"));
}

#[test]
fn a_conjecture_that_an_axiom_denies_is_refuted() {
    let theory = parse("a != b. x * y = x * y.");
    assert_eq!(answer(&ask(&theory, &parse("a = b."), 100)), Some(false));
}

#[test]
fn a_bound_gives_no_guess() {
    // The first is false only in infinite models, and the second needs more than identities.
    let infinite = ask(&parse("f(g(x)) = x."), &parse("g(f(x)) = x."), 20);
    let Verdict::Open(attempt) = infinite else { panic!("it has no finite counterexample") };
    assert!(attempt.to_string().contains("may have to be infinite"));
    let cancelling = parse("x * y = x * z -> y = z. x * (x * y) = x * y.");
    let Verdict::Open(attempt) = ask(&cancelling, &parse("x * y = y."), 20) else {
        panic!("it is true")
    };
    assert!(attempt.to_string().contains("and so not x * y = x * z -> y = z"));
}

#[test]
fn each_independent_axiom_has_a_model_that_fails_only_it() {
    let context = &Context::new();
    // In a finite quandle, each law of the division implies the other.
    let cases =
        [("Groups", "-++++"), ("Quandles", "-??-"), ("Lattices", "------"), ("Posets", "---")];
    for (name, expected) in cases {
        let theory = parse(name);
        let verdicts = independence(&theory, Some(100), context).unwrap();
        let sign = |verdict| answer(verdict).map_or('?', |follows| if follows { '+' } else { '-' });
        assert_eq!(verdicts.iter().map(sign).join(""), expected, "{name}");
        for (index, verdict) in verdicts.iter().enumerate() {
            let Verdict::Refuted(why) = verdict else { continue };
            let fails =
                |&axiom: &usize| !theory.asserting(axiom).holds_in(why.model(), context).unwrap();
            assert_eq!((0..verdicts.len()).filter(fails).collect_vec(), [index], "{name}");
        }
    }
}
