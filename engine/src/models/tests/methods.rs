//! Other wordings, dives and formulas, against the plain search.

use fastrand::Rng;
use itertools::Itertools;
use proptest::prelude::*;

use super::super::dive::{Assumption, Dives, End, Pool};
use super::super::formulas::{Family, Formulas};
use super::super::order::Strategy;
use super::super::search::Step;
use super::brute_force::forced_on;
use super::*;
use crate::automorphism::structure_automorphisms;
use crate::testing::{self, least_tables};
use crate::testing::{Symbols, Writer};

const SIGNATURES: &[(Symbols, Symbols, usize)] = &[
    (&[("m", 2)], &[], 3),
    (&[("m", 2), ("c", 0)], &[], 3),
    (&[("f", 1), ("g", 1)], &[], 4),
    (&[("f", 1)], &[("R", 2)], 3),
];

/// Some axioms of the forms that a wording changes, and one of any form.
fn random_theory(symbols: Symbols, relations: Symbols, seed: u64) -> Theory {
    let mut writer = Writer { random: Rng::with_seed(seed), symbols, relations };
    let mut term = || writer.term(3);
    let text = match seed % 4 {
        0 => format!("{} = x.", term()),
        1 => format!("{} = x. {} = {}.", term(), term(), term()),
        2 => format!("{} = y -> {} = {}. {} = z.", term(), term(), term(), term()),
        _ => format!("exists y {} = x. {}.", term(), writer.formula(2)),
    };
    parse(&text)
}

fn classes(problem: Problem) -> Vec<Vec<Vec<crate::Element>>> {
    let models = forced_on(problem, (Strategy::Free, 9999)).to_vec(&Context::new()).unwrap();
    models.iter().map(least_tables).sorted().collect()
}

proptest! {
    #![proptest_config(testing::config(120))]

    #[test]
    fn lemmas_change_no_model((symbols, relations, size) in prop::sample::select(SIGNATURES), seed in any::<u64>()) {
        let (theory, context) = (random_theory(symbols, relations, seed), &Context::new());
        let problem = Problem::new(&theory, size, false, SEARCH_VERSION, context).unwrap();
        let mut clauses = lemmas::plain(&problem.clauses);
        let mut prover = lemmas::prover(&clauses);
        while prover.advance(20_000, context).unwrap() {}
        let all = prover.lemmas().map(|([s, t], _)| clauses::Clause::identity(s, t));
        clauses.clauses.extend(all.filter(|lemma| lemma.variables <= 4).take(12));
        prop_assert!(classes(problem.reworded(clauses, context).unwrap()) == classes(problem), "{theory}");
    }

    #[test]
    fn dives_find_a_model_if_one_has_the_automorphism(
        (symbols, relations, size) in prop::sample::select(SIGNATURES),
        seed in any::<u64>(),
    ) {
        let (theory, context) = (random_theory(symbols, relations, seed), &Context::new());
        let problem = Problem::new(&theory, size, false, SEARCH_VERSION, context).unwrap();
        let models = Structures::new(&theory, size, UpTo::Isomorphism, context).unwrap().to_vec(context).unwrap();
        prop_assert_eq!(find_model(&theory, size, context).unwrap().is_some(), !models.is_empty(), "{}", theory);
        let Some(root) = &problem.root else { return Ok(()) };
        let pool = &mut Pool::new(&problem, root);
        for (length, fixed) in [(1, 0), (2, size - 2), (3, size - 3), (size, 0)] {
            let has_it = |model: &Structure| {
                let all = structure_automorphisms(model, context).unwrap().elements().to_vec(context).unwrap();
                all.iter().any(|g| {
                    let cycle = |x| std::iter::successors(Some(x), |&y: &usize| Some(g.images()[y].into()).filter(|&y| y != x)).count();
                    (0..size).filter(|&x| cycle(x) == length).count() == size - fixed
                })
            };
            let mut dives = Dives::new(Assumption::Automorphism { length, fixed }, size);
            let found = loop {
                match dives.next(&problem, pool, context).unwrap() {
                    End::GivenUp => {}
                    End::Model(model) => break Some(model),
                    End::Exhausted => break None,
                }
            };
            prop_assert!(found.is_some() || !models.iter().any(has_it), "{theory} with {length}");
            let Some(model) = found else { continue };
            prop_assert!(theory.holds_in(&model, context).unwrap(), "{theory}");
            prop_assert!(has_it(&model) || !problem.is_exact, "{theory} with {length}");
        }
    }
}

#[test]
fn a_slow_wording_is_replaced_and_keeps_its_count() {
    let cases = [
        ("x / ((((x / x) / y) / z) / (((x / x) / x) / z)) = y.", 8, 5u32),
        ("x * (y * (((z * z') * (u * y)') * x))' = u.", 6, 2),
        ("MoufangLoops", 12, 6),
        ("x * y = u & y * z = w -> u * z = x * w.", 5, 1915),
    ];
    for (text, size, expected) in cases {
        let context = &Context::new();
        let list = || {
            let models = Structures::new(&parse(text), size, UpTo::Isomorphism, context).unwrap();
            assert_eq!(models.version(context), Ok(3), "{text}");
            assert_eq!(models.count(context), Ok(expected.into()), "{text}");
            models.to_vec(context).unwrap()
        };
        assert!(with_threads(1, list) == with_threads(3, list), "{text}");
    }
}

#[test]
fn a_quick_wording_keeps_its_version() {
    for (name, size) in [("Semigroups", 7), ("Lattices", 9), ("Quandles", 7), ("Groups", 8)] {
        let models = Structures::new(&parse(name), size, UpTo::Isomorphism, &Context::new());
        assert_eq!(models.unwrap().version(&Context::new()), Ok(1), "{name}");
    }
}

#[test]
fn each_family_of_formulas_has_just_its_own_models() {
    let count = |text: &str, size, family| {
        let context = &Context::new();
        let mut search = Formulas::new(&parse(text), size, family, context).unwrap();
        std::iter::from_fn(|| {
            matches!(search.next(u64::MAX, context).unwrap(), Step::Model(_)).then_some(())
        })
        .count()
    };
    // An affine quandle is (x, y) -> a x + (1 - a) y, for a unit a.
    assert_eq!(count("Quandles", 9, Family::Residues), 6);
    assert_eq!(count("Quandles", 9, Family::Field), 8);
    assert_eq!(count("Quandles", 9, Family::Matrices { modulus: 3, dimension: 2 }), 48);
    // On two elements there are two involutions, and a rotation by half a turn is one too.
    assert_eq!(count("f(f(x)) = x.", 16, Family::Twisted { base: 2, exponent: 4 }), 4);
}

#[test]
fn a_dive_over_a_quotient_maps_onto_it() {
    let (context, groups) =
        (&Context::new(), parse("Groups").denying(&parse("x * y = y * x.")).unwrap());
    let over = |size, quotient| {
        let quotient =
            models("Groups", quotient, UpTo::Isomorphism).first(context).unwrap().unwrap();
        let problem = Problem::new(&groups, size, false, SEARCH_VERSION, context).unwrap();
        let (mut pool, mut dives) = (
            Pool::new(&problem, problem.root.as_ref().unwrap()),
            Dives::new(Assumption::Quotient(quotient), size),
        );
        let mut ends = std::iter::repeat_with(|| dives.next(&problem, &mut pool, context).unwrap());
        matches!(ends.find(|end| !matches!(end, End::GivenUp)), Some(End::Model(_)))
    };
    assert_eq!([over(6, 2), over(6, 3)], [true, false]);
}

#[test]
fn one_model_is_found_beyond_the_limit_of_the_search() {
    let context = &Context::new();
    let ring = find_model(&parse("Quandles"), 101, context).unwrap().unwrap();
    assert!(ring.size() == 101 && parse("Quandles").holds_in(&ring, context).unwrap());
    assert_eq!(find_model(&parse("Lattices"), 67, context).unwrap_err().kind(), ErrorKind::Limit);
    let marked = find_model(&parse("f(f(x)) = x. f(2) = 1."), 70, context).unwrap().unwrap();
    assert_eq!(marked.algebra().operation("f", 1).unwrap().table()[2], 1);
}
