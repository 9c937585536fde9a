//! Every answer of a chain, against the group listed in full, and of a table, against the definition.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::*;
use crate::enumeration::Enumeration;
use crate::subalgebra::Subuniverses;
use crate::{Algebra, catalogue, commutator, testing};

/// Random permutations nearly always generate a giant, so these are powers of random ones.
fn groups() -> impl Strategy<Value = PermutationGroup> {
    (1..=7usize, prop::collection::vec((any::<u64>(), 0..6), 0..4)).prop_map(|(degree, seeds)| {
        let generator = |&(seed, exponent)| {
            let g = Permutation::from_images(testing::permutation(degree, seed));
            (0..exponent).fold(g.clone(), |power, _| power.then(&g))
        };
        let (labels, generators) = (Labels::numbered(1, degree), seeds.iter().map(generator));
        PermutationGroup::new(labels.unwrap(), generators.collect(), &Context::new()).unwrap()
    })
}

fn closure(group: &PermutationGroup) -> BTreeSet<Permutation> {
    let (mut found, mut pending) = (BTreeSet::new(), vec![Permutation::identity(group.degree())]);
    while let Some(element) = pending.pop() {
        if found.insert(element.clone()) {
            pending.extend(group.generators().iter().map(|g| element.then(g)));
        }
    }
    found
}

fn assert_elements(group: &PermutationGroup, expected: &BTreeSet<Permutation>) {
    let listed = group.elements().to_vec(&Context::new()).unwrap();
    assert_eq!(group.order(), &expected.len().into());
    assert!(listed.iter().sorted().eq(expected));
    assert_eq!(&closure(group), expected);
}

/// A small group under a random relabelling, with the subgroup that some random elements generate.
fn tables() -> impl Strategy<Value = (Group, Vec<Element>)> {
    let orders = prop::sample::select(vec![1, 6, 8, 12, 16, 18, 21, 24, 27, 32, 36, 48, 60]);
    (orders, any::<u64>(), 0..3usize).prop_map(|(order, seed, rank)| {
        let context = Context::new();
        let number = 1 + seed as usize % catalogue::small_group_count(order).unwrap();
        let algebra = catalogue::small_group(order, number, &context).unwrap();
        let group = Group::new(&testing::shuffled(&algebra, seed), &context).unwrap();
        let seeds = testing::permutation(order, !seed).into_iter().take(rank);
        let subgroup = products(&group, seeds.chain([group.identity()]).collect());
        (group, subgroup)
    })
}

/// The closure of a set under all products, ascending.
fn products(group: &Group, set: BTreeSet<Element>) -> Vec<Element> {
    let pairs = set.iter().cartesian_product(&set).map(|(&x, &y)| group.times(x, y));
    let larger: BTreeSet<_> = pairs.chain(set.iter().copied()).collect();
    if larger == set { set.into_iter().collect() } else { products(group, larger) }
}

fn coset(group: &Group, set: &[Element], g: Element, side: Side) -> Vec<Element> {
    let times = |&h| if side == Side::Left { group.times(g, h) } else { group.times(h, g) };
    set.iter().map(times).sorted().collect()
}

/// The orders of the terms of a series of congruences.
fn orders(algebra: &Algebra, series: Result<Vec<Partition>>) -> Vec<BigUint> {
    series.unwrap().iter().map(|theta| (algebra.size() / theta.block_count()).into()).collect()
}

proptest! {
    #![proptest_config(testing::config(100))]

    #[test]
    fn cosets_and_normality_follow_their_definitions((group, set) in tables()) {
        let (all, subgroup) = (group.algebra().elements(), group.subgroup(&set, &Context::new()).unwrap());
        for side in [Side::Left, Side::Right] {
            let cosets = all.clone().map(|g| coset(&group, &set, g, side));
            prop_assert_eq!(group.cosets(&subgroup, side).blocks(), cosets.sorted().dedup().collect_vec());
        }
        let normalises = |&g: &Element| coset(&group, &set, g, Side::Left) == coset(&group, &set, g, Side::Right);
        prop_assert!(group.normaliser(&subgroup).elements().eq(all.clone().filter(normalises)));
        let is_normal = all.clone().all(|g| normalises(&g));
        prop_assert_eq!(group.is_normal(&subgroup), is_normal);
        prop_assert_eq!(group.congruence(&subgroup).is_ok(), is_normal);
        let centralises = |&g: &Element| set.iter().all(|&h| group.times(g, h) == group.times(h, g));
        prop_assert!(group.centraliser(&set).elements().eq(all.filter(centralises)));
    }

    #[test]
    fn just_the_closed_sets_are_subgroups((group, mut set) in tables(), x: Element) {
        let x = x % group.algebra().size() as Element;
        match set.binary_search(&x) {
            Ok(at) => _ = set.remove(at),
            Err(at) => set.insert(at, x),
        }
        let is_closed = !set.is_empty() && products(&group, set.iter().copied().collect()) == set;
        prop_assert_eq!(group.subgroup(&set, &Context::new()).is_ok(), is_closed);
    }

    #[test]
    fn classes_and_commutators_follow_their_definitions((group, _) in tables()) {
        let (algebra, context) = (group.algebra(), Context::new());
        let (all, classes) = (algebra.elements(), group.conjugacy_classes());
        let mut commutators = BTreeSet::new();
        for (x, y) in all.clone().cartesian_product(all.clone()) {
            let are_conjugate = all.clone().any(|g| group.times(x, g) == group.times(g, y));
            prop_assert_eq!(classes.relates(x, y), are_conjugate);
            commutators.extend(all.clone().find(|&c| group.times(x, y) == group.times(group.times(y, x), c)));
        }
        prop_assert!(group.derived_subgroup(&context).unwrap().elements().eq(products(&group, commutators)));
        let ends = |series: Result<Vec<Partition>>| series.unwrap().pop().unwrap().is_identity();
        prop_assert_eq!(group.is_solvable(&context).unwrap(), ends(commutator::derived_series(algebra, &context)));
        prop_assert_eq!(group.is_nilpotent(&context).unwrap(), ends(commutator::lower_central_series(algebra, &context)));
    }

    #[test]
    fn sylow_subgroups_are_all_those_of_their_order((group, _) in tables()) {
        let (order, context) = (group.algebra().size(), Context::new());
        let all = Subuniverses::new(group.algebra()).to_vec(&context).unwrap();
        for p in [2usize, 3, 5, 7] {
            let size = (0..7).map(|k| p.pow(k)).rfind(|q| order % q == 0).unwrap();
            let expected = all.iter().filter(|set| set.len() == size).cloned().sorted();
            prop_assert_eq!(group.sylow_subgroups(p, &context).unwrap(), expected.collect_vec());
        }
    }

    #[test]
    fn a_permutation_group_agrees_with_its_shuffled_table(group in groups(), seed: u64) {
        prop_assume!(*group.order() <= 360u16.into());
        let context = Context::new();
        let algebra = testing::shuffled(&group.to_algebra(&context).unwrap(), seed);
        let table = Group::new(&algebra, &context).unwrap();
        let sizes = |series: Result<Vec<PermutationGroup>>| {
            series.unwrap().iter().map(|term| term.order().clone()).collect_vec()
        };
        prop_assert_eq!(sizes(group.derived_series(&context)), orders(&algebra, commutator::derived_series(&algebra, &context)));
        prop_assert_eq!(sizes(group.lower_central_series(&context)), orders(&algebra, commutator::lower_central_series(&algebra, &context)));
        prop_assert_eq!(group.is_solvable(&context).unwrap(), table.is_solvable(&context).unwrap());
        prop_assert_eq!(group.is_nilpotent(&context).unwrap(), table.is_nilpotent(&context).unwrap());
        prop_assert_eq!(structure(&group, &context).unwrap(), structure(&algebra, &context).unwrap());
        let (all, stabiliser) = (closure(&group), group.stabiliser(&[0], &context).unwrap());
        let fixing = closure(&stabiliser);
        let is_normal = all.iter().all(|g| fixing.iter().all(|h| h.conjugate(g).apply(0) == 0));
        prop_assert_eq!(group.normalises(&stabiliser, &context).unwrap(), is_normal);
    }
}

proptest! {
    #![proptest_config(testing::config(200))]

    #[test]
    fn a_chain_knows_the_elements(group in groups(), seed: u64) {
        let (all, context) = (closure(&group), Context::new());
        assert_elements(&group, &all);
        let probe = Permutation::from_images(testing::permutation(group.degree(), seed));
        prop_assert_eq!(group.contains(&probe, &context).unwrap(), all.contains(&probe));
        let commute = all.iter().all(|g| all.iter().all(|h| g.then(h) == h.then(g)));
        prop_assert_eq!(group.is_abelian(&context).unwrap(), commute);
        let images = all.iter().map(|g| g.apply(0)).sorted().dedup();
        prop_assert_eq!(group.orbit(0), images.collect::<Vec<_>>());
    }

    #[test]
    fn stabilisers_hold_what_they_should(group in groups(), seed: u64, length in 0..5usize) {
        let (all, context) = (closure(&group), Context::new());
        let mut set = testing::permutation(group.degree(), seed);
        set.truncate(length);
        let fixing = all.iter().filter(|g| set.iter().all(|&x| g.apply(x) == x));
        assert_elements(&group.stabiliser(&set, &context).unwrap(), &fixing.cloned().collect());
        let keeping = all.iter().filter(|g| set.iter().all(|&x| set.contains(&g.apply(x))));
        let found = group.set_stabiliser(&set, &context).unwrap();
        assert_elements(&found, &keeping.cloned().collect());
    }

    #[test]
    fn the_table_multiplies_from_left_to_right(group in groups()) {
        let all: Vec<_> = closure(&group).into_iter().collect();
        if all.len() <= 120 {
            let algebra = group.to_algebra(&Context::new()).unwrap();
            let products = all.iter().flat_map(|g| all.iter().map(|h| g.then(h)));
            let table = algebra.operations()[0].table().iter();
            prop_assert!(table.map(|&x| all[usize::from(x)].clone()).eq(products));
        }
    }
}

#[test]
fn cycles_are_spelt_in_the_labels() {
    let g = Permutation::new(vec![1, 2, 0, 4, 3]).unwrap();
    assert_eq!(g.spell(&Labels::numbered(1, 5).unwrap()), "(1,2,3)(4,5)");
    assert_eq!(g.spell(&Labels::new(["a", "b", "c", "d", "e"]).unwrap()), "(a b c)(d e)");
    assert_eq!(g.order(), 6u8.into());
    assert!(Permutation::new(vec![0, 0]).is_err());
}

#[test]
fn giants_and_other_groups_of_large_degree_have_their_orders() {
    let order = |degree: Element, maps: &[&dyn Fn(Element) -> Element]| {
        let generators =
            maps.iter().map(|f| Permutation::new((0..degree).map(f).collect()).unwrap());
        let labels = Labels::numbered(0, degree.into()).unwrap();
        PermutationGroup::new(labels, generators.collect(), &Context::new())
            .unwrap()
            .order()
            .clone()
    };
    let turn = |length: Element| move |x| if x < length { (x + 1) % length } else { x };
    let factorial: BigUint = (1..=61u8).product();
    assert_eq!(order(61, &[&turn(61), &turn(2)]), factorial);
    assert_eq!(order(61, &[&turn(61), &turn(3)]), factorial / 2u8);
    assert_eq!(order(61, &[&turn(61), &|x| 2 * x % 61]), (61 * 60u16).into());
    assert_eq!(order(40, &[&|x| (x + 2) % 40, &turn(2)]), (20u32 << 20).into());
}
