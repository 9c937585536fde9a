//! Minimal sets and types against their definitions.

use std::collections::BTreeSet;

use itertools::{Itertools, iproduct};
use proptest::prelude::*;

use super::*;
use crate::closure::Subproduct;
use crate::commutator::tests::small_algebras;
use crate::congruence::CongruenceLattice;
use crate::{Element, Enumeration, catalogue, testing};

/// The values of the polynomials in so many variables at each of the points.
fn polynomials(algebra: &Algebra, points: &[Vec<Element>]) -> Vec<Vec<Element>> {
    let variables = (0..points[0].len()).map(|x| points.iter().map(|point| point[x]).collect());
    let constants = algebra.elements().map(|c| vec![c; points.len()]);
    let all =
        Subproduct::of_power(algebra, &variables.chain(constants).collect_vec(), &Context::new());
    all.map(|all| (0..all.size()).map(|f| all.tuple(f)).collect()).unwrap()
}

fn plain_minimal_sets(
    algebra: &Algebra,
    alpha: &Partition,
    beta: &Partition,
) -> BTreeSet<Vec<Element>> {
    let separates = |f: &Vec<Element>| {
        beta.spanning_pairs().any(|(a, b)| !alpha.relates(f[a as usize], f[b as usize]))
    };
    let unary = polynomials(algebra, &algebra.elements().map(|x| vec![x]).collect_vec());
    let ranges: BTreeSet<BTreeSet<Element>> =
        unary.into_iter().filter(separates).map(BTreeSet::from_iter).collect();
    let is_minimal = |set: &&BTreeSet<Element>| {
        ranges.iter().all(|other| other == *set || !other.is_subset(set))
    };
    ranges.iter().filter(is_minimal).map(|set| set.iter().copied().collect()).collect()
}

/// From the binary polynomials that take two elements of a trace into the trace, modulo α.
fn plain_type(algebra: &Algebra, alpha: &Partition, trace: &[Element]) -> Type {
    let (a, b) = (trace[0], *trace.iter().find(|&&b| !alpha.relates(trace[0], b)).unwrap());
    let points = iproduct!([a, b], [a, b]).map(|(x, y)| vec![x, y]).collect_vec();
    let least = |x: Element| alpha.representatives()[usize::from(x)];
    let induced =
        polynomials(algebra, &points).into_iter().filter(|f| f.iter().all(|x| trace.contains(x)));
    let induced: BTreeSet<Vec<Element>> =
        induced.map(|f| f.into_iter().map(least).collect()).collect();
    let has = |values: [Element; 4]| induced.contains(&values.map(least)[..]);
    let is_unary = |f: &Vec<Element>| (f[0], f[2]) == (f[1], f[3]) || (f[0], f[1]) == (f[2], f[3]);
    match (has([a, a, a, b]), has([a, b, b, b]), has([b, b, a, a])) {
        _ if induced.iter().all(is_unary) => Type::Unary,
        (false, false, _) => Type::Affine,
        (_, _, true) => Type::Boolean,
        (true, true, false) => Type::Lattice,
        _ => Type::Semilattice,
    }
}

proptest! {
    #![proptest_config(testing::config(400))]

    #[test]
    fn each_cover_has_the_minimal_sets_and_the_type_of_the_definition(algebra in small_algebras()) {
        let context = Context::new();
        let con = CongruenceLattice::new(&algebra, &context).unwrap();
        let mut types = BTreeSet::new();
        for (index, (low, high)) in con.lattice().covers().enumerate() {
            let (alpha, beta) = (con.congruence(low), con.congruence(high));
            let found = type_of(&algebra, &alpha, &beta, &context).unwrap();
            types.insert(found);
            if index >= 6 {
                continue;
            }
            let expected = plain_minimal_sets(&algebra, &alpha, &beta);
            let sets = MinimalSets::new(&algebra, &alpha, &beta, &context)
                .unwrap()
                .to_vec(&context)
                .unwrap();
            let trace = &MinimalSets::traces(&sets[0], &alpha, &beta)[0];
            prop_assert_eq!(found, plain_type(&algebra, &alpha, trace));
            prop_assert_eq!(sets.into_iter().sorted().collect_vec(), Vec::from_iter(expected));
        }
        let copy = testing::shuffled(&algebra, 7);
        prop_assert_eq!(type_set(&copy, &context).unwrap(), Vec::from_iter(types));
    }
}

/// These have more subtraces than the random ones, and so take the other branches.
#[test]
fn larger_algebras_have_the_types_of_their_kind() {
    let context = Context::new();
    let numbers = |algebra: Result<Algebra>| {
        let types = type_set(&testing::shuffled(&algebra.unwrap(), 3), &context).unwrap();
        types.into_iter().map(|found| found as u8).collect_vec()
    };
    assert_eq!(numbers(catalogue::symmetric_group(5, &context)), [2, 3]);
    assert_eq!(numbers(catalogue::dihedral_quandle(11, &context)), [2]);
    assert_eq!(numbers(catalogue::rectangular_band(12, 2, &context)), [1]);
    assert_eq!(numbers(catalogue::partition_lattice(4, &context)), [4]);
    let shift = crate::Operation::from_fn("*", 2, 7, &context, |xs| (xs[0] + 1) % 7).unwrap();
    let negate = crate::Operation::from_fn("-", 1, 7, &context, |xs| 3 * xs[0] % 7).unwrap();
    assert_eq!(
        numbers(Algebra::new(crate::Labels::numbered(0, 7).unwrap(), vec![shift, negate])),
        [1]
    );
}

#[test]
fn a_minimal_set_of_a_solvable_group_has_the_prime_of_its_cover() {
    let context = Context::new();
    let group = catalogue::symmetric_group(4, &context).unwrap();
    let con = CongruenceLattice::new(&group, &context).unwrap();
    let size = |low: usize| {
        let sets =
            MinimalSets::new(&group, &con.congruence(low), &con.congruence(low + 1), &context);
        sets.unwrap().first(&context).unwrap().unwrap().len()
    };
    assert_eq!([0, 1, 2].map(size).map(|size| size % 3 == 0), [false, true, false]);
    let error = type_of(&group, &con.congruence(0), &con.congruence(2), &context).unwrap_err();
    assert!(error.message().contains("lies between"), "{error}");
}
