//! The search for structures against a trial of every table: with relations, definitions, given
//! entries and Mace4's flags.

use std::collections::BTreeSet;

use fastrand::Rng;
use itertools::Itertools;
use proptest::prelude::*;

use super::super::given::Given;
use super::brute_force::{forced_on, ways};
use super::*;
use crate::algebra::{Element, Labels};
use crate::relation::PartialStructure;
use crate::signature::Symbol;
use crate::testing::{self, Symbols, Writer, least_tables, tables, tuples};

/// Operations and relations, with the largest size at which all their tables can be tried.
const SIGNATURES: &[(Symbols, Symbols, usize)] = &[
    (&[], &[("R", 2)], 3),
    (&[], &[("R", 2), ("P", 1)], 3),
    (&[], &[("P", 1), ("Q", 1), ("A", 0)], 4),
    (&[("f", 1)], &[("P", 1)], 4),
    (&[("a", 0)], &[("R", 2)], 3),
    (&[("f", 1), ("0", 0)], &[("P", 1), ("Q", 1)], 3),
    (&[("m", 2), ("a", 0)], &[("R", 2), ("P", 1)], 2),
    (&[("f", 1)], &[("T", 3)], 2),
];

/// The cells of a theory's tables, one table after another, each with its number of values.
fn cells(theory: &Theory, size: usize) -> Vec<usize> {
    let of = |symbols: &[Symbol], values| {
        vec![values; symbols.iter().map(|f| size.pow(f.arity as u32)).sum()]
    };
    [of(theory.signature(), size), of(theory.relations(), 2)].concat()
}

/// The tables with these entries.
fn partial(theory: &Theory, labels: &Labels, mut entries: &[Option<Element>]) -> PartialStructure {
    let mut partial = PartialStructure::new(labels.clone());
    let mut next = |f: &Symbol| entries.split_off(..labels.len().pow(f.arity as u32)).unwrap();
    for f in theory.signature() {
        partial.add_operation(f.clone(), next(f).to_vec()).unwrap();
    }
    for r in theory.relations().iter() {
        partial
            .add_relation(r.clone(), next(r).iter().map(|x| x.map(|x| x == 1)).collect())
            .unwrap();
    }
    partial
}

/// Every model that has the known entries.
fn every_model(theory: &Theory, labels: &Labels, known: &[Option<Element>]) -> Vec<Structure> {
    let choices = cells(theory, labels.len()).into_iter().zip(known).map(|(values, known)| {
        (0..values as Element)
            .map(Some)
            .filter(|value| known.is_none() || value == known)
            .collect_vec()
    });
    let filled = |entries: Vec<_>| partial(theory, labels, &entries).to_structure().unwrap();
    let is_model = |structure: &Structure| theory.holds_in(structure, &Context::new()).unwrap();
    choices.multi_cartesian_product().map(filled).filter(is_model).collect()
}

/// Checks that a search gives one model of each class, and the same ones when it is cut up.
fn assert_classes(
    search: &Structures,
    all: &[Structure],
    merge: bool,
    text: &str,
) -> Vec<Structure> {
    let context = &Context::new();
    let class = |model: &Structure| {
        let opposite = merge.then(|| least_tables(&model.opposite(context).unwrap()));
        opposite.into_iter().fold(least_tables(model), Ord::min)
    };
    let found = search.to_vec(context).unwrap();
    let expected: BTreeSet<_> = all.iter().map(class).collect();
    let classes = found.iter().map(class).sorted();
    assert!(classes.eq(expected.iter().cloned()), "{} of {}: {text}", found.len(), expected.len());
    let cubes = search.cubes(5, context).unwrap();
    assert!(
        cubes.iter().flat_map(|cube| cube.to_vec(context).unwrap()).eq(found.clone()),
        "{text}"
    );
    assert_eq!(with_threads(3, || search.count(context)), Ok(found.len().into()));
    found
}

/// Labels that no numeral can be taken for.
fn labels(size: usize) -> Labels {
    Labels::numbered(100, size).unwrap()
}

/// Random axioms. Now and then one of them defines the first relation.
fn axioms(symbols: Symbols, relations: Symbols, seed: u64) -> String {
    let mut writer = Writer { random: Rng::with_seed(seed), symbols, relations };
    let mut text = format!("formulas(assumptions). {}", writer.theory());
    if seed.is_multiple_of(3) {
        let (name, variables) = (relations[0].0, ["x", "y", "z"][..relations[0].1].join(","));
        writer.relations = &relations[1..];
        text += &format!(" {name}({variables}) <-> (all x all y all z {}).", writer.formula(1))
            .replace("all x ", "")
            .replace("all y ", if relations[0].1 > 1 { "" } else { "exists y " });
    }
    text + " end_of_list."
}

proptest! {
    #![proptest_config(testing::config(250))]

    #[test]
    fn each_class_of_structures_comes_once(
        (symbols, relations, largest) in prop::sample::select(SIGNATURES),
        (seed, smaller, merge) in (any::<u64>(), 0..6usize, any::<bool>()),
    ) {
        let (context, text) = (&Context::new(), axioms(symbols, relations, seed));
        let (theory, size) = (parse(&text), largest.saturating_sub(smaller.saturating_sub(3)).max(1));
        let all = every_model(&theory, &labels(size), &vec![None; cells(&theory, size).len()]);
        let up_to = if merge { UpTo::AntiIsomorphism } else { UpTo::Isomorphism };
        let problem = Problem::new(&theory, size, merge, SEARCH_VERSION, context).unwrap();
        let forced = forced_on(problem, ways().nth(seed as usize % 15).unwrap());
        for search in [Structures::new(&theory, size, up_to, context).unwrap(), forced] {
            assert_classes(&search, &all, merge, &text);
        }
        let any = smallest_structure(&theory, size..=size, context).unwrap();
        prop_assert_eq!(any.is_some(), !all.is_empty(), "{}", text);
    }

    #[test]
    fn each_class_of_completions_comes_once(
        (symbols, relations, size) in prop::sample::select(SIGNATURES),
        (seed, density) in (any::<u64>(), 0..6u8),
    ) {
        let (context, rng) = (&Context::new(), &mut Rng::with_seed(seed));
        let theory = parse(&axioms(symbols, relations, seed));
        // Each table is given whole, or has holes.
        let mut is_known = Vec::new();
        for f in theory.signature().iter().chain(theory.relations().iter()) {
            let is_whole = rng.u8(..3) == 0;
            is_known.extend((0..size.pow(f.arity as u32)).map(|_| is_whole || rng.u8(..8) < density));
        }
        let entry = |(values, is_known): (usize, bool)| is_known.then(|| rng.usize(..values) as Element);
        let known = cells(&theory, size).into_iter().zip(is_known).map(entry).collect_vec();
        let (start, text) = (partial(&theory, &labels(size), &known), format!("{theory} {known:?}"));
        let all = every_model(&theory, &labels(size), &known);
        let given = Given::extending(&theory, &start, context).unwrap();
        let problem = Problem::with(given, false, SEARCH_VERSION, context).unwrap();
        let forced = forced_on(problem, ways().filter(|way| way.1 > 99).nth(seed as usize % 4).unwrap());
        for search in [Structures::extending(&theory, &start, context).unwrap(), forced] {
            let found = assert_classes(&search, &all, false, &text);
            prop_assert!(found.iter().all(|model| all.contains(model)), "{text}");
        }
    }

    #[test]
    fn tables_for_an_order_change_no_class(seed: u64) {
        let context = &Context::new();
        let mut writer = Writer { random: Rng::with_seed(seed), symbols: &[("m", 2), ("f", 1)], relations: &[] };
        let [s, t, u, w] = [(); 4].map(|()| writer.term(2));
        let text = format!("m(x, x) = x. m({s}, {t}) = {s} {} m({u}, {w}) = {w}.", ["->", "<->", "|"][seed as usize % 3]);
        let classes = |version| {
            let search = Structures::in_version(version, &parse(&text), 3, UpTo::Isomorphism, context);
            search.unwrap().to_vec(context).unwrap().iter().map(least_tables).sorted().collect_vec()
        };
        prop_assert!(classes(1) == classes(2), "{text}");
    }
}

#[test]
fn the_named_theories_have_their_known_counts() {
    let cases: &[(&str, &[u32])] = &[
        ("Posets", &[1, 2, 5, 16, 63, 318, 2045]),
        ("Preorders", &[1, 3, 9, 33, 139]),
        ("Graphs", &[1, 2, 4, 11, 34, 156, 1044]),
        ("Digraphs", &[1, 3, 16, 218]),
        ("Tournaments", &[1, 1, 2, 4, 12, 56]),
        ("OrderedSemigroups", &[1, 11, 173, 4753]),
        ("OrderedMonoids", &[1, 4, 37, 549]),
        ("ResiduatedLattices", &[1, 1, 3, 20, 149, 1488]),
        ("CommutativeResiduatedLattices", &[1, 1, 3, 16, 100, 794]),
        ("FLAlgebras", &[1, 2, 9, 79, 737]),
        ("Hoops", &[1, 1, 2, 5, 10, 23]),
        ("ModalAlgebras", &[1, 2, 0, 10, 0, 0, 0, 104]),
        ("RelationAlgebras", &[1, 1, 0, 3, 0, 0, 0, 13]),
    ];
    let context = &Context::new();
    for (name, counts) in cases {
        for (size, &count) in (1..).zip(*counts) {
            let search = Structures::new(&parse(name), size, UpTo::Isomorphism, context).unwrap();
            assert_eq!(search.count(context), Ok(count.into()), "{name} of size {size}");
        }
    }
}

#[test]
fn the_expansions_of_all_lattices_are_all_residuated_lattices() {
    let (context, theory) = (&Context::new(), parse("ResiduatedLattices"));
    let lattices = Structures::new(&parse("Lattices"), 6, UpTo::Isomorphism, context).unwrap();
    let count = |lattice: &Structure| {
        let start = PartialStructure::of(&testing::relabelled(lattice, 7), context).unwrap();
        Structures::extending(&theory, &start, context).unwrap().to_vec(context).unwrap().len()
    };
    assert_eq!(lattices.to_vec(context).unwrap().iter().map(count).sum::<usize>(), 1488);
}

#[test]
fn a_reduct_with_too_many_automorphisms_to_list_is_extended_once_for_each_class() {
    let context = &Context::new();
    let antichain = crate::Relation::from_fn("<=", 2, 7, context, |xs| xs[0] == xs[1]).unwrap();
    let start =
        PartialStructure::of(&Structure::of_relation(labels(7), antichain).unwrap(), context);
    let maps = Structures::extending(&parse("x <= y -> f(x) <= f(y)"), &start.unwrap(), context);
    assert_eq!(maps.unwrap().count(context), Ok(343u32.into()));
}

#[test]
fn under_the_flags_every_fitting_table_is_a_model() {
    type Test = fn(&[i64], i64, i64, i64) -> bool;
    let cases: &[(&str, &str, Test)] = &[
        ("order_domain", "x < y -> f(x) <= f(y)", |f, x, y, _| x >= y || at(f, x) <= at(f, y)),
        ("integer_ring", "f(x + y) = f(x) + f(y)", |f, x, y, n| {
            at(f, (x + y) % n) == (at(f, x) + at(f, y)) % n
        }),
        ("integer_ring", "(f(-x) + f(x)) * y = 0", |f, x, y, n| {
            (at(f, (n - x) % n) + at(f, x)) * y % n == 0
        }),
        ("arithmetic", "x != y -> abs(f(x) + -f(y)) != abs(x + -y)", |f, x, y, _| {
            x == y || (at(f, x) - at(f, y)).abs() != (x - y).abs()
        }),
        ("arithmetic", "max(f(x), y) * 2 + 1 >= x mod 3 + domain_size / 2", |f, x, y, n| {
            at(f, x).max(y) * 2 + 1 >= x % 3 + n / 2
        }),
    ];
    fn at(table: &[i64], x: i64) -> i64 {
        table[x as usize]
    }
    let context = &Context::new();
    for (&(flag, axiom, test), size) in cases.iter().cartesian_product(1..=5) {
        let theory = parse(&format!("set({flag}). formulas(assumptions). {axiom}. end_of_list."));
        let (n, at) = (size as i64, theory.symbols().position("f", 1).unwrap());
        let fits = |table: &Vec<Element>| {
            let table = table.iter().map(|&x| x.into()).collect_vec();
            (0..n).cartesian_product(0..n).all(|(x, y)| test(&table, x, y, n))
        };
        let found = Structures::new(&theory, size, UpTo::Isomorphism, context)
            .unwrap()
            .to_vec(context)
            .unwrap();
        assert!(found.iter().all(|model| theory.holds_in(model, context) == Ok(true)), "{axiom}");
        let found = found.iter().map(|model| tables(model).swap_remove(at)).sorted().collect_vec();
        let expected = tuples(size, size).filter(fits).collect_vec();
        assert_eq!(found, expected, "{axiom} at size {size}");
    }
}
