//! Posets and the lattices made of them, against their definitions.

use itertools::{Itertools, iproduct};
use proptest::prelude::*;

use super::*;
use crate::enumeration::Enumeration;
use crate::models::{Models, UpTo};
use crate::testing;
use crate::theory::Theory;

/// A random order, on elements that are not numbered from the bottom up.
fn posets() -> impl Strategy<Value = Poset> {
    (1..=8usize, 0..6u8, any::<u64>()).prop_map(|(size, density, seed)| {
        let (mut rng, order) = (fastrand::Rng::with_seed(seed), testing::permutation(size, seed));
        let pairs = order
            .into_iter()
            .array_combinations()
            .map(|[x, y]| (x, y))
            .filter(|_| rng.u8(..8) < density);
        Poset::new(Labels::numbered(0, size).unwrap(), &pairs.collect_vec(), &Context::new())
            .unwrap()
    })
}

fn subsets(poset: &Poset) -> impl Iterator<Item = Vec<Element>> {
    poset.elements().powerset()
}

fn upper_bounds(poset: &Poset, set: &[Element]) -> Vec<Element> {
    poset.elements().filter(|&y| set.iter().all(|&x| poset.leq(x, y))).collect()
}

/// Checks that a lattice has just these sets, ordered by inclusion.
fn assert_sets(found: &SetLattice, expected: impl Iterator<Item = Vec<Element>>) {
    let sets = (0..found.lattice().size()).map(|node| found.set(node)).collect_vec();
    assert_eq!(
        sets.iter().cloned().sorted().collect_vec(),
        expected.sorted().dedup().collect_vec()
    );
    for ((a, xs), (b, ys)) in iproduct!(sets.iter().enumerate(), sets.iter().enumerate()) {
        assert_eq!(found.lattice().leq(a, b), xs.iter().all(|x| ys.contains(x)));
        assert_eq!(found.node(xs), Some(a));
    }
}

proptest! {
    #![proptest_config(testing::config(200))]

    #[test]
    fn covers_bounds_and_width_are_as_defined(poset in posets()) {
        let (context, dual) = (&Context::new(), poset.dual());
        let less = |x, y| x != y && poset.leq(x, y);
        let is_cover = |&(x, y): &_| less(x, y) && !poset.elements().any(|z| less(x, z) && less(z, y));
        let pairs = || iproduct!(poset.elements(), poset.elements());
        prop_assert!(poset.covers().eq(pairs().filter(is_cover)));
        prop_assert!(pairs().all(|(x, y)| poset.leq(x, y) == dual.leq(y, x)));
        for set in subsets(&poset) {
            let bounds = upper_bounds(&poset, &set);
            let least = bounds.iter().copied().find(|&x| bounds.iter().all(|&y| poset.leq(x, y)));
            prop_assert_eq!((poset.join(&set), dual.meet(&set)), (least, least));
        }
        let is_antichain = |set: &Vec<_>| iproduct!(set, set).all(|(&x, &y)| !less(x, y));
        let width = subsets(&poset).filter(is_antichain).map(|set| set.len()).max();
        prop_assert_eq!(poset.width(context).ok(), width);
        let again = Poset::of(&poset.to_structure(context).unwrap(), context).unwrap();
        prop_assert!(again.covers().eq(poset.covers()));
    }

    #[test]
    fn down_sets_and_cuts_are_as_defined(poset in posets()) {
        let (context, dual) = (&Context::new(), poset.dual());
        let is_closed = |set: &Vec<_>| {
            iproduct!(poset.elements(), set).all(|(x, &y)| !poset.leq(x, y) || set.contains(&x))
        };
        let down_sets = poset.down_sets(context).unwrap();
        assert_sets(&down_sets, subsets(&poset).filter(is_closed));
        prop_assert_eq!(down_sets.lattice().join_irreducibles().len(), poset.size());
        let cuts = subsets(&poset).map(|set| upper_bounds(&dual, &upper_bounds(&poset, &set)));
        assert_sets(&poset.completion(context).unwrap(), cuts);
    }

    #[test]
    fn an_ordinal_sum_puts_one_order_below_the_other(lower in posets(), upper in posets()) {
        let sum = Poset::ordinal_sum(&[lower.clone(), upper.clone()], &Context::new()).unwrap();
        let n = lower.size() as Element;
        for (x, y) in iproduct!(sum.elements(), sum.elements()) {
            let expected = match (x.checked_sub(n), y.checked_sub(n)) {
                (None, None) => lower.leq(x, y),
                (Some(x), Some(y)) => upper.leq(x, y),
                (x, _) => x.is_none(),
            };
            prop_assert_eq!(sum.leq(x, y), expected);
        }
    }
}

#[test]
fn semidistributivity_and_complements_are_as_defined() {
    let context = &Context::new();
    let law = |text| Theory::parse(text, context).unwrap();
    let meets = law("x ^ y = x ^ z -> x ^ y = x ^ (y v z).");
    let joins = law("x v y = x v z -> x v y = x v (y ^ z).");
    let lattices = Theory::named("Lattices").unwrap();
    for size in 1..=8 {
        for algebra in Models::new(&lattices, size, UpTo::Isomorphism, context)
            .unwrap()
            .to_vec(context)
            .unwrap()
        {
            let poset = Poset::of(&algebra.clone().into(), context).unwrap();
            let lattice = poset.to_lattice(context).unwrap().0;
            assert_eq!(lattice.is_meet_semidistributive(context), meets.holds(&algebra, context));
            assert_eq!(lattice.is_join_semidistributive(context), joins.holds(&algebra, context));
            for a in 0..size {
                let fits = |&b: &usize| lattice.meet(a, b) == 0 && lattice.join(a, b) == size - 1;
                assert!(lattice.complements(a).eq((0..size).filter(fits)));
            }
        }
    }
}

#[test]
fn a_cycle_is_no_order() {
    let labels = Labels::new(["a", "b", "c"]).unwrap();
    let error = Poset::new(labels, &[(0, 1), (1, 2), (2, 1)], &Context::new()).unwrap_err();
    assert!(
        error.message().contains("b < c < b") || error.message().contains("c < b < c"),
        "{error}"
    );
}

#[cfg(feature = "draw")]
#[test]
fn every_small_poset_is_drawn_with_all_its_covers() {
    let (context, theory) = (&Context::new(), Theory::named("Posets").unwrap());
    for size in 1..=6 {
        let all =
            crate::models::Structures::new(&theory, size, UpTo::Isomorphism, context).unwrap();
        for structure in all.to_vec(context).unwrap() {
            let poset = Poset::of(&structure, context).unwrap();
            let dot = crate::draw::Hasse::poset(&poset).draw(context).unwrap().dot().unwrap();
            assert_eq!(dot.matches(" -> ").count(), poset.covers().count(), "{dot}");
        }
    }
}
