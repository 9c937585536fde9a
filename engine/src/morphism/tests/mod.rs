//! Every search against the plain test of all maps, and large cases against closed formulas.

mod refinement;
mod solver;

use itertools::Itertools;
use num_bigint::BigUint;
use proptest::prelude::*;

use super::search::Search;
use super::*;
use crate::algebra::next_tuple;
use crate::group::{Permutation, PermutationGroup};
use crate::{Algebra, Context, Element, Enumeration, ErrorKind, Labels, Operation, testing};

fn preserves(source: &Algebra, target: &Algebra, images: &[Element]) -> bool {
    let image = |x: &Element| images[usize::from(*x)];
    source.operations().iter().zip(target.operations()).all(|(f, g)| {
        let mut tuple = vec![0; f.arity()];
        f.table().iter().all(|value| {
            let holds = image(value) == g.apply(&tuple.iter().map(image).collect_vec());
            next_tuple(&mut tuple, source.size());
            holds
        })
    })
}

fn plain(kind: Kind, source: &Algebra, target: &Algebra) -> Vec<Vec<Element>> {
    let maps = source.elements().map(|_| target.elements()).multi_cartesian_product();
    let fits = |images: &Vec<Element>| {
        let rank = images.iter().unique().count();
        match kind {
            Kind::Homomorphism => true,
            Kind::Monomorphism => rank == source.size(),
            Kind::Epimorphism => rank == target.size(),
            Kind::Isomorphism => rank == source.size() && rank == target.size(),
        }
    };
    maps.filter(|images| preserves(source, target, images)).filter(fits).collect()
}

fn listed(maps: &Morphisms) -> Vec<Vec<Element>> {
    let maps = maps.to_vec(&Context::new()).unwrap();
    maps.iter().map(|map| map.images().to_vec()).sorted().collect()
}

/// The maps as plain backtracking lists them, which uses neither refinement nor the solver.
fn by_plan(source: &Algebra, target: &Algebra, demand: Demand) -> Vec<Vec<Element>> {
    with_patience(source, target, demand, usize::MAX)
}

fn with_patience(
    source: &Algebra,
    target: &Algebra,
    demand: Demand,
    patience: usize,
) -> Vec<Vec<Element>> {
    let (context, mut maps) = (Context::new(), Vec::new());
    let mut search = Search::new(source, target, demand, &context).unwrap();
    search.patience = patience;
    let flow = search.for_each(&context, &mut |images| {
        maps.push(images.to_vec());
        crate::Flow::Continue(())
    });
    assert!(flow.unwrap().is_continue());
    maps
}

fn algebra(size: usize, arity: usize, value: impl Fn(&[Element]) -> Element) -> Algebra {
    let operation = Operation::from_fn("*", arity, size, &Context::new(), value).unwrap();
    Algebra::new(Labels::numbered(0, size).unwrap(), vec![operation]).unwrap()
}

fn bare_set(size: usize) -> Algebra {
    Algebra::new(Labels::numbered(0, size).unwrap(), Vec::new()).unwrap()
}

fn factorial(n: usize) -> BigUint {
    (1..=n).product()
}

fn order(algebra: &Algebra) -> BigUint {
    automorphism_group(algebra, &Context::new()).unwrap().order().clone()
}

fn form(algebra: &Algebra) -> CanonicalForm {
    canonical_form(algebra, &Context::new()).unwrap()
}

/// Two algebras of one signature. The second is often made like the first, so that maps exist.
fn pairs(largest: usize) -> impl Strategy<Value = (Algebra, Algebra)> {
    (1..=largest, 1..=largest, testing::signatures(), any::<u64>(), 0..2u64).prop_map(
        |(m, n, arities, seed, shift)| {
            let other = testing::algebra(n, &arities, seed ^ shift);
            (testing::algebra(m, &arities, seed), testing::shuffled(&other, seed))
        },
    )
}

/// Algebras that refinement alone cannot tell much about: products, a few permutations, and
/// regular graphs written as magmas.
fn symmetric_algebras() -> impl Strategy<Value = Algebra> {
    let products = pairs(5).prop_map(|(a, b)| Algebra::product(&[a, b], &Context::new()).unwrap());
    let permutations = (1..24usize, any::<u64>()).prop_map(|(size, seed)| {
        let images = testing::permutation(size, seed);
        algebra(size, 1, |xs| images[usize::from(xs[0])])
    });
    let graphs = (2..14usize, any::<u64>()).prop_map(|(size, seed)| {
        let next = Permutation::from_images(testing::permutation(size, seed));
        let joined = move |x, y| next.apply(x) == y || next.apply(y) == x;
        algebra(size, 2, |xs| if joined(xs[0], xs[1]) { xs[0] } else { xs[1] })
    });
    prop_oneof![products, permutations, graphs]
}

proptest! {
    #![proptest_config(testing::config(300))]

    #[test]
    fn every_kind_of_map_is_found_once((source, target) in pairs(5)) {
        let context = Context::new();
        for kind in [Kind::Homomorphism, Kind::Monomorphism, Kind::Epimorphism, Kind::Isomorphism] {
            let expected = plain(kind, &source, &target);
            let maps = Morphisms::new(kind, &source, &target).unwrap();
            prop_assert_eq!(maps.count(&context).unwrap(), expected.len().into());
            prop_assert_eq!(listed(&maps), expected);
        }
    }

    #[test]
    fn a_violation_is_a_witness((source, target) in pairs(4), seed: u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let images = source.elements().map(|_| rng.u16(target.elements())).collect_vec();
        let map = Map::new(&source, &target, images).unwrap();
        let violation = map.violation(&Context::new()).unwrap();
        prop_assert_eq!(violation.is_none(), preserves(&source, &target, map.images()));
        if let Some(Violation { operation, counterpart, arguments }) = violation {
            let images = arguments.iter().map(|&x| map.apply(x)).collect_vec();
            prop_assert_ne!(map.apply(operation.apply(&arguments)), counterpart.apply(&images));
        }
    }

    #[test]
    fn refinement_finds_what_backtracking_does(algebra in symmetric_algebras()) {
        let context = Context::new();
        let group = automorphism_group(&algebra, &context).unwrap();
        prop_assert!(group.generators().iter().all(|g| preserves(&algebra, &algebra, g.images())));
        let generators = group.generators().to_vec();
        let generated = PermutationGroup::new(group.labels().clone(), generators, &context).unwrap();
        prop_assert_eq!(generated.order(), group.order());
        if group.order() < &BigUint::from(5000u16) && algebra.size() <= 16 {
            let expected = by_plan(&algebra, &algebra, Demand::Injective).into_iter().sorted().collect_vec();
            prop_assert_eq!(listed(&Morphisms::automorphisms(&algebra)), expected);
        }
    }

    #[test]
    fn relabelling_changes_nothing(
        algebra in prop_oneof![testing::algebras(9), symmetric_algebras()],
        seed: u64,
    ) {
        let (copy, context) = (testing::shuffled(&algebra, seed), Context::new());
        prop_assert_eq!(form(&copy), form(&algebra));
        prop_assert_eq!(order(&copy), order(&algebra));
        let canonical = |algebra| canonical_copy(algebra, &context).unwrap();
        prop_assert_eq!(canonical(&copy), canonical(&algebra));
        let map = isomorphism(&algebra, &copy, &context).unwrap().unwrap();
        prop_assert!(map.is_injective() && preserves(&algebra, &copy, map.images()));
        if algebra.size() < 8 {
            let count = |algebra| Morphisms::endomorphisms(algebra).count(&context).unwrap();
            prop_assert_eq!(count(&copy), count(&algebra));
        }
    }

    #[test]
    fn a_difference_is_found_just_where_there_is_no_isomorphism((one, other) in pairs(4)) {
        let found = difference(&one, &other, &Context::new()).unwrap();
        prop_assert_eq!(found.is_none(), !plain(Kind::Isomorphism, &one, &other).is_empty());
        if let Some(Difference::Elements { property, elements }) = found {
            prop_assert_ne!(elements[0].len(), elements[1].len());
            let again = difference(&testing::shuffled(&one, 1), &other, &Context::new()).unwrap();
            let is_same = matches!(again, Some(Difference::Elements { property: same, .. }) if same == property);
            prop_assert!(is_same);
        }
    }

    #[test]
    fn the_monoid_composes_from_left_to_right(algebra in testing::algebras(4)) {
        let maps = plain(Kind::Homomorphism, &algebra, &algebra);
        let monoid = endomorphism_monoid(&algebra, &Context::new()).unwrap();
        prop_assert_eq!(monoid.size(), maps.len());
        let pairs = maps.iter().cartesian_product(&maps);
        for ((f, g), &product) in pairs.zip(monoid.operations()[0].table()) {
            prop_assert!(f.iter().map(|&x| &g[usize::from(x)]).eq(&maps[usize::from(product)]));
        }
    }
}

#[test]
fn the_magmas_of_order_three_fall_into_3330_classes() {
    let tables = (0..9).map(|_| 0..3).multi_cartesian_product();
    let magmas =
        tables.map(|t| algebra(3, 2, |xs| t[usize::from(3 * xs[0] + xs[1])])).collect_vec();
    let firsts = |threads| {
        testing::with_threads(threads, || up_to_isomorphism(&magmas, &Context::new()).unwrap())
    };
    let classes = firsts(3);
    assert_eq!(classes.len(), 3330);
    assert_eq!(classes, firsts(1));
    let labelled: BigUint = classes.iter().map(|magma| factorial(3) / order(magma)).sum();
    assert_eq!(labelled, magmas.len().into());
}

#[test]
fn large_semigroups_and_other_large_tables_have_the_known_counts() {
    let count = |a: &Algebra| Morphisms::endomorphisms(a).count(&Context::new()).unwrap();
    assert_eq!(count(&algebra(32, 2, |xs| xs[0] ^ xs[1])), (1u32 << 25).into());
    // Subtraction has the endomorphisms of the group, and the quandle has the affine maps.
    assert_eq!(count(&algebra(150, 2, |xs| (150 + xs[0] - xs[1]) % 150)), 150u8.into());
    assert_eq!(count(&algebra(101, 2, |xs| (101 + 2 * xs[1] - xs[0]) % 101)), 10201u16.into());
    assert_eq!(count(&algebra(25, 3, |xs| (25 + xs[0] - xs[1] + xs[2]) % 25)), 625u16.into());
    let full = endomorphism_monoid(&bare_set(4), &Context::new()).unwrap();
    assert_eq!(count(&testing::shuffled(&full, 0)), 345u16.into());
}

#[test]
fn degenerate_algebras_take_no_deep_search() {
    let context = Context::new();
    let null = algebra(1000, 2, |_| 0);
    assert_eq!(order(&bare_set(1000)), factorial(1000));
    assert_eq!(order(&null), factorial(999));
    let count = Morphisms::endomorphisms(&null).count(&context).unwrap();
    assert_eq!(count, BigUint::from(1000u16).pow(999));
    let swaps = algebra(1000, 1, |xs| xs[0] ^ 1);
    assert_eq!(order(&swaps), factorial(500) << 500);
    let tree = algebra(255, 1, |xs| xs[0].saturating_sub(1) / 2);
    assert_eq!(order(&tree), BigUint::from(1u8) << 127);
    let injections = Morphisms::new(Kind::Monomorphism, &bare_set(30), &bare_set(60)).unwrap();
    assert_eq!(injections.count(&context).unwrap(), factorial(60) / factorial(30));
}

#[test]
fn a_cancelled_search_stops() {
    let (chain, context) = (algebra(40, 2, |xs| xs[0].max(xs[1])), Context::new());
    let error = Morphisms::endomorphisms(&chain).for_each(&context, &mut |_| {
        context.cancel();
        crate::Flow::Continue(())
    });
    assert_eq!(error.unwrap_err().kind(), ErrorKind::Interrupted);
    assert_eq!(automorphism_group(&chain, &context).unwrap_err().kind(), ErrorKind::Interrupted);
}

#[test]
fn the_invariants_of_the_symmetric_group_are_as_the_paper_reads_them() {
    let context = Context::new();
    let group = automorphism_group(&bare_set(3), &context).unwrap().to_algebra(&context).unwrap();
    let rows = invariants(&group.operations()[0], &context).unwrap();
    assert_eq!([0, 1, 3].map(|x| group.label(x).to_string()), ["()", "(1,2)", "(0,1,2)"]);
    assert_eq!(rows[0], [2, 6, 6, 1, 6, 6, 1, 1, 1, 1, 6, 6, 4, 6, 5, 1, 1]);
    assert_eq!(rows[1], [2, 0, 0, 1, 6, 6, 0, 1, 1, 1, 2, 4, 0, 6, 1, 1, 3]);
    assert_eq!(rows[3], [2, 0, 0, 1, 6, 6, 0, 1, 1, 1, 3, 6, 1, 6, 2, 1, 2]);
}

#[test]
fn the_groups_of_order_four_differ_in_the_orders_of_their_elements() {
    let (cyclic, klein) =
        (algebra(4, 2, |xs| (xs[0] + xs[1]) % 4), algebra(4, 2, |xs| xs[0] ^ xs[1]));
    let property = "the powers x, x * x, (x * x) * x, ... take 4 values".to_owned();
    let expected = Difference::Elements { property, elements: [vec![1, 3], vec![]] };
    assert_eq!(difference(&cyclic, &klein, &Context::new()).unwrap(), Some(expected));
}
