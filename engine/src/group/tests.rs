//! Every answer of a chain, against the group listed in full.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::*;
use crate::enumeration::Enumeration;
use crate::testing;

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
