//! Polymorphisms against a trial of every table.

use proptest::prelude::*;

use super::*;
use crate::algebra::{Algebra, Labels};
use crate::testing::{self, preserves, tuples};

/// Identities about `f`, with its arity and the largest size at which all its tables can be tried.
const CONDITIONS: &[(&str, usize, usize)] = &[
    ("f(x) = f(x).", 1, 5),
    ("f(x, y) = f(y, x).", 2, 3),
    ("f(x, x) = x.", 2, 3),
    ("f(x, y) = f(y, x). f(x, x) = x.", 2, 3),
    ("f(x, y) = f(x, z).", 2, 3),
    ("f(x, y) = x. f(x, y) = y.", 2, 3),
    ("f(x, x, y) = x. f(x, y, x) = x. f(y, x, x) = x.", 3, 2),
    ("f(x, y, y) = x. f(y, y, x) = x.", 3, 2),
    ("f(x, y, z) = f(y, z, x).", 3, 2),
];

proptest! {
    #![proptest_config(testing::config(150))]

    #[test]
    fn each_polymorphism_comes_once(
        (text, arity, largest) in prop::sample::select(CONDITIONS),
        operations in prop::collection::vec(0..3usize, 0..2),
        relations in prop::collection::vec(1..4usize, 0..3),
        (seed, threads) in (any::<u64>(), 1..4usize),
    ) {
        let (context, size) = (&Context::new(), largest - usize::from(seed % 5 == 0));
        let structure = testing::structure(size, [&operations, &relations], seed);
        let (identities, power) = (Theory::parse(text, context).unwrap(), structure.power(arity, context).unwrap());
        let satisfies = |table: &Vec<Element>| {
            let f = Operation::new("f", arity, size, table.clone()).unwrap();
            let algebra = Algebra::new(structure.labels().clone(), vec![f]).unwrap();
            identities.holds(&algebra, context).unwrap()
        };
        let all = tuples(power.size(), size).filter(|table| preserves(table, [&power, &structure], false)).collect_vec();
        let tables = |found: Vec<Vec<Operation>>| found.iter().map(|fs| fs[0].table().to_vec()).sorted().collect_vec();
        let every = Polymorphisms::of_arity(&structure, arity, context).unwrap();
        prop_assert_eq!(every.count(context), Ok(all.len().into()));
        prop_assert_eq!(&tables(every.to_vec(context).unwrap()), &all);
        let expected = all.into_iter().filter(satisfies).collect_vec();
        let search = Polymorphisms::new(&structure, &identities, context).unwrap();
        let (found, count) = testing::with_threads(threads, || (search.to_vec(context).unwrap(), search.count(context)));
        prop_assert_eq!(count, Ok(expected.len().into()));
        prop_assert_eq!(tables(found), expected);
    }
}

#[test]
fn a_graph_has_a_siggers_polymorphism_just_if_it_is_bipartite() {
    let context = &Context::new();
    let siggers = Theory::parse("s(x, y, z, x) = s(y, x, y, z).", context).unwrap();
    for n in 3..=6 {
        let edges = (0..n).flat_map(|x| [(x, (x + 1) % n), ((x + 1) % n, x)]).collect_vec();
        let cycle =
            Structure::digraph(Labels::numbered(0, n.into()).unwrap(), &edges, context).unwrap();
        assert_eq!(
            Polymorphisms::new(&cycle, &siggers, context).unwrap().exists(context),
            Ok(n % 2 == 0)
        );
    }
}
