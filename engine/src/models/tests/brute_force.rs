//! The finder against a trial of every table, on random theories.

use std::collections::BTreeSet;

use fastrand::Rng;
use itertools::Itertools;
use proptest::prelude::*;

use super::super::order::{Order, Strategy};
use super::super::plan::Plan;
use super::super::search::Search;
use super::super::structures::Shared;
use super::*;
use crate::algebra::{Element, Labels, Operation, next_tuple};
use crate::testing::{self, Symbols, Writer};

/// Signatures, each with the largest size at which all its tables can be tried.
const SIGNATURES: &[(Symbols, usize)] = &[
    (&[("m", 2)], 3),
    (&[("f", 1)], 5),
    (&[("f", 1), ("a", 0), ("0", 0)], 4),
    (&[("f", 1), ("g", 1), ("1", 0), ("2", 0)], 3),
    (&[("m", 2), ("p", 2), ("f", 1), ("a", 0)], 2),
    (&[("t", 3), ("f", 1), ("0", 0), ("1", 0)], 2),
];

/// The least tables of any copy of the algebra, or of its opposite if that is the same.
fn class(algebra: &Algebra, up_to: UpTo) -> Vec<Vec<Element>> {
    let context = Context::new();
    let mut forms = vec![algebra.clone()];
    if up_to == UpTo::AntiIsomorphism {
        forms.push(algebra.opposite(&context).unwrap());
    }
    let copy = |(inverse, form): (Vec<Element>, &Algebra)| {
        let image = algebra.elements().sorted_by_key(|&x| inverse[usize::from(x)]).collect_vec();
        let copy = form.induced(form.labels().clone(), &inverse, &image, &context).unwrap();
        copy.operations().iter().map(|f| f.table().to_vec()).collect()
    };
    let permutations = algebra.elements().permutations(algebra.size());
    permutations.cartesian_product(&forms).map(copy).min().unwrap()
}

fn all_classes(theory: &Theory, size: usize, up_to: UpTo) -> Vec<Vec<Vec<Element>>> {
    let len = |arity| size.pow(arity as u32);
    let mut cells = vec![0; theory.signature().iter().map(|f| len(f.arity())).sum()];
    let mut classes = BTreeSet::new();
    loop {
        let mut rest = &cells[..];
        let operations = theory.signature().iter().map(|f| {
            let table = rest.split_off(..len(f.arity())).unwrap().to_vec();
            Operation::new(f.name(), f.arity(), size, table).unwrap()
        });
        // Labels that no numeral can be taken for.
        let labels = Labels::numbered(100, size).unwrap();
        let algebra = Algebra::new(labels, operations.collect()).unwrap();
        if theory.holds(&algebra, &Context::new()).unwrap() {
            classes.insert(class(&algebra, up_to));
        }
        if !next_tuple(&mut cells, size) {
            return classes.into_iter().collect();
        }
    }
}

/// The models by one strategy, with a frontier that holds so many renamings.
fn forced(theory: &Theory, size: usize, up_to: UpTo, way: (Strategy, usize)) -> Models {
    let is_merged = up_to != UpTo::Isomorphism;
    Models(forced_on(
        Problem::new(theory, size, is_merged, SEARCH_VERSION, &Context::new()).unwrap(),
        way,
    ))
}

pub(super) fn forced_on(mut problem: Problem, way: (Strategy, usize)) -> Structures {
    let context = Context::new();
    problem.capacity = way.1;
    let problem = Arc::new(problem);
    let order = Arc::new(Order::new(&problem, problem.symbols.len(), way.0));
    let search = problem.root.as_ref().map(|_| Search::new(&problem, &order, &context).unwrap());
    let plan = search.map(|search| Plan::resuming(&problem, search)).into();
    Structures { shared: Arc::new(Shared { problem, plan }), path: Vec::new() }
}

pub(super) fn ways() -> impl Iterator<Item = (Strategy, usize)> {
    [Strategy::Free, Strategy::Tight, Strategy::Rows, Strategy::Stages, Strategy::Mirrored]
        .into_iter()
        .cartesian_product([0, 24, 9999])
}

proptest! {
    #![proptest_config(testing::config(150))]

    #[test]
    fn each_class_comes_once(
        (symbols, largest) in prop::sample::select(SIGNATURES),
        (seed, smaller, merge) in any::<(u64, [bool; 2], bool)>(),
    ) {
        let context = Context::new();
        let text = Writer { random: Rng::with_seed(seed), symbols, relations: &[] }.theory();
        let (theory, size) = (parse(&text), largest - usize::from(smaller == [true; 2]));
        let up_to = if merge { UpTo::AntiIsomorphism } else { UpTo::Isomorphism };
        let expected = all_classes(&theory, size, up_to);
        let usual = Models::new(&theory, size, up_to, &context).unwrap();
        let way = ways().nth(seed as usize % 15).unwrap();
        for models in [usual, forced(&theory, size, up_to, way)] {
            let found = models.to_vec(&context).unwrap();
            prop_assert!(found.iter().all(|model| theory.holds(model, &context).unwrap()), "{text}");
            let classes = found.iter().map(|model| class(model, up_to)).sorted().collect_vec();
            prop_assert!(classes == expected, "{text} at size {size}");
            let cubes = models.cubes(3, &context).unwrap();
            let cubes = cubes.iter().flat_map(|cube| cube.cubes(4, &context).unwrap());
            let pieced = cubes.flat_map(|cube| cube.to_vec(&context).unwrap()).collect_vec();
            prop_assert!(pieced == found, "{text} at size {size}");
        }
        let any = smallest_model(&theory, size..=size, &context).unwrap();
        prop_assert_eq!(any.is_some(), !expected.is_empty(), "{}", text);
        prop_assert!(any.is_none_or(|model| theory.holds(&model, &context).unwrap()), "{text}");
    }
}

#[test]
fn every_way_to_search_gives_the_same_counts() {
    let cases = [
        ("Semigroups", 5, UpTo::AntiIsomorphism, 1160u32),
        ("Quandles", 6, UpTo::Isomorphism, 73),
        ("Lattices", 8, UpTo::Isomorphism, 222),
        ("Groups", 8, UpTo::AntiIsomorphism, 5),
    ];
    for ((name, size, up_to, expected), way) in ways().flat_map(|way| cases.map(|c| (c, way))) {
        let count = forced(&parse(name), size, up_to, way).count(&Context::new()).unwrap();
        assert_eq!(count, expected.into(), "{name} by {way:?}");
    }
}

#[test]
fn an_axiom_with_too_many_clauses_is_checked_on_the_tables() {
    let parity = (0..20).fold("f(x) = x".to_owned(), |p, _| format!("({p}) <-> f(f(x)) = x"));
    let theory = parse(&(parity + "."));
    assert!(!Problem::new(&theory, 4, false, SEARCH_VERSION, &Context::new()).unwrap().is_exact);
    let models = Models::new(&theory, 4, UpTo::Isomorphism, &Context::new()).unwrap();
    assert_eq!(models.count(&Context::new()).unwrap(), 1u32.into());
}
