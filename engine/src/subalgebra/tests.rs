//! Every search against a pass over all subsets.

use itertools::Itertools;
use proptest::prelude::*;

use super::*;
use crate::algebra::Labels;
use crate::enumeration::Enumeration;
use crate::lattice::comparison::assert_same;
use crate::partition::Partition;
use crate::{catalogue, morphism, testing};

/// All subsets, in the order that [`Subuniverses`] promises.
fn subsets(algebra: &Algebra) -> impl Iterator<Item = Vec<Element>> {
    (0..1u32 << algebra.size())
        .map(|bits| algebra.elements().filter(|x| bits >> x & 1 == 1).collect())
}

fn closed_sets(algebra: &Algebra) -> Vec<Vec<Element>> {
    subsets(algebra)
        .filter(|set| violation(algebra, set, &Context::new()).unwrap().is_none())
        .collect()
}

fn subuniverses(algebra: &Algebra) -> Vec<Vec<Element>> {
    closed_sets(algebra).into_iter().filter(|set| !set.is_empty()).collect()
}

fn includes(large: &[Element], small: &[Element]) -> bool {
    small.iter().all(|x| large.contains(x))
}

/// Small algebras of any signature, and semigroups that are known to be such.
fn algebras() -> impl Strategy<Value = Algebra> {
    let maps = prop::collection::vec(prop::collection::vec(0..3u16, 3), 1..=2);
    let generate =
        |maps: Vec<_>| catalogue::transformation_semigroup(&maps, &Context::new()).unwrap();
    let semigroups = maps.prop_map(generate).prop_filter("small", |algebra| algebra.size() <= 10);
    prop_oneof![3 => testing::algebras(7), 1 => semigroups]
}

/// The same algebra, without what is known about it.
fn plain(algebra: &Algebra) -> Algebra {
    Algebra::new(algebra.labels().clone(), algebra.operations().to_vec()).unwrap()
}

fn compare_orders(algebra: &Algebra) -> Result<()> {
    let (context, order) = (Context::new(), SubuniverseOrder::new(algebra));
    let built = SubuniverseLattice::new(algebra, &context)?;
    let (lattice, size) = (built.lattice(), built.lattice().size());
    let (low, high) = (size / 4, lattice.join(size / 4, size / 2));
    let part = order.interval(&built.subuniverse(low), &built.subuniverse(high), &context)?;
    let wanted = built.interval(low, high, &context)?;
    assert_eq!(part.lattice(), wanted.lattice());
    assert!((0..part.lattice().size()).all(|x| part.subuniverse(x) == wanted.subuniverse(x)));
    assert_eq!(order.contains(&[], &context)?, built.node(&[]).is_some());
    assert_same(&order, lattice, |node| built.subuniverse(node))
}

proptest! {
    #![proptest_config(testing::config(300))]

    #[test]
    fn subuniverses_are_the_closed_sets_in_order(algebra in algebras()) {
        let found = Subuniverses::new(&algebra).to_vec(&Context::new()).unwrap();
        prop_assert_eq!(found, subuniverses(&algebra));
    }

    #[test]
    fn a_set_generates_the_least_closed_set_above_it(algebra in algebras()) {
        let closed = closed_sets(&algebra);
        for set in subsets(&algebra) {
            let least = closed.iter().find(|closed| includes(closed, &set)).unwrap();
            prop_assert_eq!(&generated(&algebra, &set, &Context::new()).unwrap(), least);
        }
    }

    #[test]
    fn the_lattice_is_ordered_by_inclusion(algebra in algebras()) {
        let sub = SubuniverseLattice::new(&algebra, &Context::new()).unwrap();
        let mut sets = subuniverses(&algebra);
        if !sets.iter().all(|set| includes(set, &sets[0])) {
            sets.push(Vec::new());
        }
        prop_assert_eq!(sub.lattice().size(), sets.len());
        prop_assert_eq!(SubuniverseLattice::size_of(&algebra, &Context::new()).unwrap(), sets.len().into());
        for set in &sets {
            let node = sub.node(set).unwrap();
            prop_assert_eq!(&sub.subuniverse(node), set);
            let above = sets.iter().filter(|&other| other != set && includes(other, set)).collect_vec();
            let covers = above.iter().filter(|x| above.iter().filter(|y| includes(x, y)).count() == 1);
            let covers = covers.map(|cover| sub.node(cover).unwrap()).sorted().collect_vec();
            prop_assert_eq!(sub.lattice().upper_covers(node).collect_vec(), covers);
        }
    }

    #[test]
    fn the_implicit_lattice_answers_as_the_built_one(
        algebra in prop_oneof![algebras(), testing::products(3, 4)],
        threads in 1..3usize,
    ) {
        testing::with_threads(threads, || compare_orders(&algebra))?;
    }

    #[test]
    fn both_methods_find_each_orbit_once(algebra in algebras()) {
        let context = Context::new();
        let group = morphism::automorphism_group(&algebra, &context).unwrap();
        let group = group.elements().to_vec(&context).unwrap();
        let least_image = |set: &Vec<Element>| {
            group.iter().map(|g| set.iter().map(|&x| g.apply(x)).sorted().collect_vec()).min()
        };
        prop_assume!(group.len() < 1000);
        let orbits = subuniverses(&algebra).iter().map(least_image).unique().sorted().collect_vec();
        let pruned = SubuniverseClasses::new(&algebra, &context).unwrap();
        for classes in [pruned, SubuniverseClasses::by_canonical_forms(&algebra)] {
            let found = classes.to_vec(&context).unwrap();
            prop_assert_eq!(&found.iter().map(least_image).sorted().collect_vec(), &orbits);
        }
    }

    #[test]
    fn no_smaller_set_generates(size in 1..=11usize, arities in testing::signatures(), seed: u64) {
        let (context, algebra) = (Context::new(), testing::algebra(size, &arities, seed));
        let generates = |set: &Vec<Element>| generated(&algebra, set, &context).unwrap().len() == size;
        let found = smallest_generating_set(&algebra, &context).unwrap();
        prop_assert!(generates(&found));
        prop_assert!(subsets(&algebra).all(|set| set.len() >= found.len() || !generates(&set)));
    }

    #[test]
    fn symmetry_loses_no_generating_set(algebra in testing::products(5, 6)) {
        let context = Context::new();
        let [pruned, plain] = [0, usize::MAX].map(|nodes| rank::smallest(&algebra, nodes, &context));
        let pruned = pruned?;
        prop_assert_eq!(pruned.len(), plain?.len());
        prop_assert_eq!(generated(&algebra, &pruned, &context)?.len(), algebra.size());
    }

    #[test]
    fn model_counting_agrees_with_all_subsets(algebra in prop_oneof![algebras(), testing::products(3, 3)]) {
        let is_binary = algebra.operations().iter().all(|f| f.arity() <= 2);
        let count = counting::closed_sets(&algebra, usize::MAX, &Context::new())?;
        prop_assert_eq!(count, is_binary.then(|| closed_sets(&algebra).len().into()));
    }

    #[test]
    fn a_count_agrees_with_the_list(algebra in testing::products(4, 4), threads in 1..3usize) {
        let (all, context) = (Subuniverses::new(&algebra), Context::new());
        let listed = all.count_within(u64::MAX, &context)?.map(Into::into);
        prop_assert_eq!(testing::with_threads(threads, || all.count(&context)).ok(), listed);
    }

    #[test]
    fn both_methods_find_the_divisors(
        (size, small) in (1..=5usize, 1..=3usize),
        arities in testing::signatures(),
        seeds: (u64, u64),
    ) {
        let context = Context::new();
        let whole = testing::algebra(size, &arities, seeds.0);
        let target = testing::algebra(small, &arities, if seeds.1 % 4 == 0 { seeds.1 } else { seeds.0 });
        let mut expected = Vec::new();
        for set in subuniverses(&whole) {
            let part = whole.subalgebra(&set, &context).unwrap();
            for images in set.iter().map(|_| 0..small as Element).multi_cartesian_product() {
                let preserves = |(f, g): (&crate::Operation, &crate::Operation)| {
                    let tuples = (0..f.arity()).map(|_| part.elements()).multi_cartesian_product();
                    tuples.into_iter().all(|xs| {
                        let ys = xs.iter().map(|&x| images[usize::from(x)]).collect_vec();
                        images[usize::from(f.apply(&xs))] == g.apply(&ys)
                    })
                };
                let kernel = Partition::kernel(&images);
                let mut pairs = part.operations().iter().zip(target.operations());
                if kernel.block_count() == small && pairs.all(preserves) {
                    expected.push((set.clone(), kernel));
                }
            }
        }
        let expected = expected.into_iter().sorted().dedup().collect_vec();
        for by_epimorphisms in [false, true] {
            let mut divisors = Divisors::new(&whole, &target, &context).unwrap();
            divisors.by_epimorphisms = by_epimorphisms;
            let found = divisors.to_vec(&context).unwrap().into_iter();
            let found = found.map(|divisor| (divisor.subuniverse, divisor.congruence));
            prop_assert_eq!(&found.sorted().collect_vec(), &expected);
        }
    }
}

#[test]
fn groups_and_monoids_have_the_same_implicit_and_built_lattices() -> Result<()> {
    let context = Context::new();
    for order in [8, 12, 16, 18, 24] {
        for number in 1..=5 {
            compare_orders(&catalogue::small_group(order, number, &context)?)?;
        }
    }
    compare_orders(&catalogue::alternating_group(5, &context)?)?;
    compare_orders(&catalogue::full_transformation_monoid(3, &context)?)?;
    compare_orders(&testing::shuffled(&catalogue::boolean_lattice(4, &context)?, 1))
}

#[test]
fn a_moderate_lattice_is_built_for_its_coatoms_and_meet_irreducibles() -> Result<()> {
    compare_orders(&catalogue::dihedral_quandle(3, &Context::new())?.power(4, &Context::new())?)
}

#[test]
fn huge_numbers_of_subuniverses_are_counted() -> Result<()> {
    let (context, two) = (Context::new(), num_bigint::BigUint::from(2u8));
    let count = |algebra| Subuniverses::new(&testing::shuffled(&algebra, 1)).count(&context);
    assert_eq!(count(catalogue::null_semigroup(90, &context)?)?, two.pow(89));
    assert_eq!(count(catalogue::chain_lattice(90, &context)?)?, two.pow(90) - 1u8);
    // In a flat semilattice, any two elements generate the bottom.
    let meet = |xs: &[Element]| if xs[0] == xs[1] { xs[0] } else { 0 };
    let meet = crate::Operation::from_fn("^", 2, 90, &context, meet)?;
    assert_eq!(count(Algebra::new(Labels::numbered(0, 90)?, vec![meet])?)?, two.pow(89) + 89u8);
    Ok(())
}

#[test]
fn a_divisor_is_decided_among_billions_of_subuniverses() {
    let context = Context::new();
    let whole = catalogue::full_transformation_monoid(4, &context).unwrap();
    let divides = |part: crate::Result<crate::Algebra>| {
        Divisors::new(&whole, &part.unwrap(), &context).unwrap().first(&context).unwrap().is_some()
    };
    assert!(divides(catalogue::symmetric_group(3, &context)));
    assert!(!divides(catalogue::quaternion_group(8, &context)));
}

#[test]
fn the_parts_of_a_search_for_divisors_give_the_whole() {
    let context = Context::new();
    let whole = catalogue::full_transformation_monoid(3, &context).unwrap();
    let part = catalogue::cyclic_group(2, &context).unwrap();
    let search = Divisors::new(&whole, &part, &context).unwrap();
    let parts = search.split(&context).unwrap().unwrap();
    let joined = parts.iter().flat_map(|part| part.to_vec(&context).unwrap());
    assert!(joined.eq(search.to_vec(&context).unwrap()));
}

#[test]
fn the_parts_give_the_whole_on_any_number_of_threads() {
    let context = Context::new();
    let cases = [
        (catalogue::symmetric_group(5, &context), 156u32),
        (catalogue::full_transformation_monoid(3, &context), 1298),
        (catalogue::symmetric_inverse_monoid(3, &context), 16142),
    ];
    for (algebra, count) in cases {
        let algebra = algebra.unwrap();
        for algebra in [testing::shuffled(&algebra, 1), algebra] {
            let search = Subuniverses::new(&algebra);
            let parts = search.split(&context).unwrap().unwrap();
            let joined = parts.iter().flat_map(|part| part.to_vec(&context).unwrap());
            assert!(joined.eq(search.to_vec(&context).unwrap()));
            for threads in [1, 3] {
                let found = testing::with_threads(threads, || search.count(&context));
                assert_eq!(found.unwrap(), count.into());
            }
        }
    }
}

#[test]
fn orbits_are_counted_under_small_and_large_groups() {
    let context = Context::new();
    let count = |algebra: Result<Algebra>| {
        SubuniverseClasses::new(&algebra.unwrap(), &context).unwrap().count(&context).unwrap()
    };
    assert_eq!(count(catalogue::symmetric_group(5, &context)), 19u8.into());
    assert_eq!(count(catalogue::null_semigroup(30, &context)), 30u8.into());
    assert_eq!(count(catalogue::small_group(64, 267, &context)), 7u8.into());
}

#[test]
fn ranks_are_the_known_ones() {
    let context = Context::new();
    let power = |n, k| catalogue::cyclic_group(n, &context)?.power(k, &context);
    let cases = [
        (catalogue::full_transformation_monoid(4, &context), 3),
        (catalogue::partition_monoid(3, &context), 4),
        (catalogue::jones_monoid(6, &context), 6),
        (catalogue::order_preserving_monoid(5, &context), 6),
        (catalogue::rectangular_band(7, 9, &context), 9),
        (catalogue::boolean_algebra(5, &context), 3),
        (catalogue::partition_lattice(4, &context), 4),
        (catalogue::small_group(54, 14, &context), 4),
        (catalogue::dihedral_quandle(3, &context).and_then(|q| q.power(5, &context)), 6),
        (power(2, 8), 8),
        (power(6, 3), 3),
        (Algebra::new(Labels::numbered(0, 500).unwrap(), Vec::new()), 500),
    ];
    for (algebra, rank) in cases {
        let algebra = algebra.unwrap();
        for algebra in [plain(&algebra), algebra] {
            let found = smallest_generating_set(&algebra, &context).unwrap();
            assert_eq!(found.len(), rank);
            assert_eq!(generated(&algebra, &found, &context).unwrap().len(), algebra.size());
        }
    }
}

#[test]
fn a_cancelled_search_stops() {
    let context = Context::new();
    let algebra = catalogue::left_zero_semigroup(60, &context).unwrap();
    let stopped = Subuniverses::new(&algebra).for_each(&context, &mut |_| {
        context.cancel();
        crate::Flow::Continue(())
    });
    assert_eq!(stopped.unwrap_err().kind(), crate::ErrorKind::Interrupted);
}

#[test]
fn maximal_subsemigroups_need_no_ranks() {
    use crate::lattice::FiniteLattice;
    // Each lacks the maps of rank 3, or has as its units one of the 8 maximal subgroups of S₄.
    let context = Context::new();
    let sub = SubuniverseOrder::new(&catalogue::full_transformation_monoid(4, &context).unwrap());
    let coatoms = sub.lower_covers(&sub.top(), &context).unwrap();
    let mut sizes: Vec<usize> = coatoms.iter().map(Vec::len).collect();
    sizes.sort_unstable();
    assert_eq!(sizes, [112, 238, 238, 238, 238, 240, 240, 240, 244]);
}
