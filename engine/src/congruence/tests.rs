use std::collections::BTreeSet;

use itertools::{Itertools, iproduct};
use num_bigint::BigUint;
use proptest::prelude::*;

use super::*;
use crate::algebra::Labels;
use crate::algebra::{Operation, next_tuple};
use crate::enumeration::Enumeration;
use crate::error::ErrorKind;
use crate::lattice::comparison::assert_same;
use crate::{catalogue, testing};

/// `Cg(a, b)` from the definition: change one argument within its block until nothing merges.
fn plain_cg(algebra: &Algebra, pair: (Element, Element)) -> Partition {
    let size = algebra.size();
    let mut theta = Partition::from_pairs(size, [pair]);
    loop {
        let mut pairs = theta.spanning_pairs().collect_vec();
        for f in algebra.operations() {
            let mut tuple = vec![0; f.arity()];
            for &value in f.table() {
                let least = tuple.iter().map(|&x| theta.representatives()[usize::from(x)]);
                pairs.push((value, f.apply(&least.collect_vec())));
                next_tuple(&mut tuple, size);
            }
        }
        let next = Partition::from_pairs(size, pairs);
        if next == theta {
            return theta;
        }
        theta = next;
    }
}

fn pairs(algebra: &Algebra) -> impl Iterator<Item = (Element, Element)> {
    iproduct!(algebra.elements(), algebra.elements()).filter(|(a, b)| a < b)
}

fn plain_principal(algebra: &Algebra) -> BTreeSet<Partition> {
    pairs(algebra).map(|pair| plain_cg(algebra, pair)).collect()
}

fn plain_congruences(algebra: &Algebra) -> BTreeSet<Partition> {
    let mut all = BTreeSet::from([Partition::identity(algebra.size())]);
    for theta in plain_principal(algebra) {
        all.extend(all.iter().map(|phi| phi.join(&theta)).collect_vec());
    }
    all
}

fn binary(size: usize, product: impl Fn(Element, Element) -> Element) -> Operation {
    Operation::from_fn("*", 2, size, &Context::new(), |xs| product(xs[0], xs[1])).unwrap()
}

fn numbered(operations: Vec<Operation>) -> Algebra {
    Algebra::new(Labels::numbered(0, operations[0].size()).unwrap(), operations).unwrap()
}

fn chain(size: usize) -> Algebra {
    numbered(vec![binary(size, Element::min), binary(size, Element::max).renamed("+")])
}

/// Random algebras, products, and semilattices with further operations, all shuffled.
fn larger_algebras() -> impl Strategy<Value = Algebra> {
    (testing::signatures(), 0..3, 2..5usize, 2..6usize, any::<u64>()).prop_map(
        |(arities, kind, m, n, seed)| {
            let random = |size, seed| testing::algebra(size, &arities, seed);
            let mut algebra = match kind {
                0 => random(m * n, seed),
                _ => {
                    Algebra::product(&[random(m, seed), random(n, !seed)], &Context::new()).unwrap()
                }
            };
            if kind == 2 {
                let meet = binary(m * n, |a, b| a & b);
                algebra = numbered([algebra.operations(), &[meet]].concat());
            }
            testing::shuffled(&algebra, seed)
        },
    )
}

fn compare_orders(algebra: &Algebra) -> Result<()> {
    let built = CongruenceLattice::new(algebra, &Context::new())?;
    assert_same(&CongruenceOrder::new(algebra), built.lattice(), |node| built.congruence(node))
}

proptest! {
    #![proptest_config(testing::config(150))]

    #[test]
    fn principal_congruences_and_the_monolith_match_the_definition(algebra in larger_algebras()) {
        let context = Context::new();
        let wanted = plain_principal(&algebra);
        let meet = wanted.iter().fold(Partition::full(algebra.size()), |a, b| a.meet(b));
        prop_assert_eq!(is_simple(&algebra, &context)?, meet.block_count() == 1);
        prop_assert_eq!(is_monolithic(&algebra, &context)?, !meet.is_identity());
        prop_assert_eq!(monolith(&algebra, &context)?, (!meet.is_identity()).then_some(meet));
        let found = principal(&algebra, &context)?.into_iter().sorted().collect_vec();
        prop_assert_eq!(found, wanted.iter().cloned().collect_vec());
        let is_irreducible = |theta: &&Partition| {
            let below = wanted.iter().filter(|phi| phi != theta && phi.refines(theta));
            below.fold(Partition::identity(algebra.size()), |a, b| a.join(b)) != **theta
        };
        let found = join_irreducibles(&algebra, &context)?.into_iter().sorted().collect_vec();
        prop_assert_eq!(found, wanted.iter().filter(is_irreducible).cloned().collect_vec());
    }

    #[test]
    fn every_congruence_is_listed_once(algebra in testing::algebras(7), threads in 1..4usize) {
        let context = Context::new();
        let all = Congruences::new(&algebra);
        let found = all.to_vec(&context)?;
        let wanted = plain_congruences(&algebra);
        prop_assert!(found.iter().sorted().eq(&wanted));
        prop_assert_eq!(testing::with_threads(threads, || all.count(&context))?, found.len().into());
        prop_assert_eq!(is_simple(&algebra, &context)?, found.len() == 2);
        prop_assert_eq!(is_monolithic(&algebra, &context)?, atoms(&algebra, &context)?.len() == 1);
        if let Some(parts) = all.split(&context)? {
            let pieces = parts.iter().flat_map(|part| part.to_vec(&context).unwrap());
            prop_assert_eq!(pieces.collect_vec(), found);
        }
    }

    #[test]
    fn the_lattice_is_ordered_by_refinement(algebra in testing::algebras(5), pick: usize) {
        let context = Context::new();
        let con = CongruenceLattice::new(&algebra, &context)?;
        let nodes = (0..con.lattice().size()).map(|node| con.congruence(node)).collect_vec();
        prop_assert!(nodes.iter().sorted().eq(&plain_congruences(&algebra)));
        let between = |a, b| nodes.iter().filter(move |x| Partition::refines(a, x) && x.refines(b));
        let covers = iproduct!(0..nodes.len(), 0..nodes.len())
            .filter(|&(a, b)| between(&nodes[a], &nodes[b]).count() == 2);
        prop_assert_eq!(con.lattice().covers().collect_vec(), covers.collect_vec());
        prop_assert!(nodes.iter().enumerate().all(|(node, theta)| con.node(theta) == Some(node)));
        prop_assert_eq!(is_distributive(&algebra, &context), con.lattice().is_distributive(&context));
        let low = &nodes[pick % nodes.len()];
        let high = low.join(&nodes[pick / 64 % nodes.len()]);
        let interval = CongruenceLattice::interval(&algebra, low, &high, &context)?;
        let inside = (0..interval.lattice().size()).map(|node| interval.congruence(node));
        prop_assert!(inside.sorted().eq(between(low, &high).cloned().sorted()));
    }

    #[test]
    fn the_implicit_lattice_answers_as_the_built_one(
        algebra in prop_oneof![testing::algebras(8), testing::products(3, 4), larger_algebras()],
        threads in 1..3usize,
    ) {
        if Congruences::new(&algebra).count_within(1500, &Context::new())?.is_some_and(|n| n < 1500u32.into()) {
            testing::with_threads(threads, || compare_orders(&algebra))?;
        }
    }

    #[test]
    fn the_sizes_of_the_parts_multiply(algebra in testing::products(3, 3)) {
        let context = Context::new();
        let (points, mut product) = (Irreducibles::of(&algebra, &context)?, 1);
        let all = Congruences::new(&algebra).to_vec(&context)?;
        for part in parts::split(&points, &context)? {
            let top = points.join(part.iter().copied());
            let size = all.iter().filter(|theta| theta.refines(&top)).count();
            let formula = parts::count_partitions(&points, &part, &context)?;
            prop_assert!(formula.is_none_or(|count| count == size.into()));
            product *= size;
        }
        prop_assert_eq!(product, all.len());
    }

    #[test]
    fn a_meet_is_the_kernel_of_both_maps(images in prop::collection::vec((0..4, 0..4), 1..20)) {
        let left = Partition::kernel(images.iter().map(|x| x.0));
        let right = Partition::kernel(images.iter().map(|x| x.1));
        prop_assert_eq!(left.meet(&right), Partition::kernel(&images));
    }

    #[test]
    fn witnesses_can_be_checked(algebra in testing::algebras(6)) {
        let context = Context::new();
        for (pair, goal) in pairs(&algebra).zip(pairs(&algebra).collect_vec().into_iter().rev()) {
            let theta = generated(&algebra, &[pair], &context)?;
            prop_assert_eq!(&theta, &plain_cg(&algebra, pair));
            prop_assert_eq!(quotient(&algebra, &theta, &context)?.size(), theta.block_count());
            let bare = Partition::from_pairs(algebra.size(), [pair]);
            let found = violation(&algebra, &bare, &context)?;
            prop_assert_eq!(found.is_none(), bare == theta);
            if let Some(Violation { translation: t, pair: (a, b) }) = found {
                prop_assert!(bare.relates(a, b));
                prop_assert!(!bare.relates(t.apply(&algebra, a), t.apply(&algebra, b)));
            }
            let proof = derivation(&algebra, &[pair], goal, &context)?;
            prop_assert_eq!(proof.is_some(), theta.relates(goal.0, goal.1));
            let Some(Derivation { steps, chain }) = proof else { continue };
            for (index, step) in steps.iter().enumerate() {
                let wanted = step.reason.map_or(pair, |(premise, t)| {
                    let (a, b) = steps[..index][premise].pair;
                    (t.apply(&algebra, a), t.apply(&algebra, b))
                });
                prop_assert_eq!(step.pair, wanted);
            }
            prop_assert_eq!((chain[0], chain[chain.len() - 1]), goal);
            for (&a, &b) in chain.iter().tuple_windows() {
                prop_assert!(steps.iter().any(|step| step.pair == (a, b) || step.pair == (b, a)));
            }
        }
    }

    #[test]
    fn down_sets_are_counted_as_by_trying_every_set(edges: [(u8, u8); 12]) {
        let mut below = crate::lattice::bits::Sets::empty(10, 10);
        let ends = edges.iter().map(|&(a, b)| (usize::from(a % 10), usize::from(b % 10)));
        for (high, low) in ends.map(|(a, b)| (a.max(b), a.min(b))).filter(|(a, b)| a != b).sorted() {
            below.absorb(high, low);
            below[high][0] |= 1 << low;
        }
        let is_closed = |set: &usize| (0..10).all(|x| set >> x & 1 == 0 || below[x][0] & !set == 0);
        let wanted = (0..1024).filter(is_closed).count();
        let below = below.iter().map(|set| crate::lattice::bits::ones(set).map(|x| x as u32).collect());
        prop_assert_eq!(crate::lattice::down_sets::count(&below.collect_vec(), u64::MAX, &Context::new())?, Some(wanted.into()));
    }
}

#[test]
fn groups_acting_on_themselves_have_the_same_implicit_and_built_lattices() -> Result<()> {
    // Their congruences are their subgroups, so few covers are left modular.
    let context = Context::new();
    for (order, number) in [(8, 3), (8, 5), (12, 3), (16, 6), (18, 4), (24, 12), (27, 4), (60, 5)] {
        let group = catalogue::small_group(order, number, &context)?;
        let rows = group.operations()[0].table().chunks(order).enumerate();
        let maps = rows.map(|(x, row)| Operation::new(format!("f{x}"), 1, order, row.to_vec()));
        compare_orders(&testing::shuffled(&numbered(maps.collect::<Result<_>>()?), 1))?;
    }
    compare_orders(&testing::shuffled(&catalogue::rectangular_band(4, 5, &context)?, 1))
}

#[test]
fn huge_lattices_have_the_known_heights_coatoms_and_laws() -> Result<()> {
    let context = &Context::new();
    let cases = [
        (chain(60), 59, 59, true),
        (catalogue::null_semigroup(12, context)?, 11, 2047, false),
        (catalogue::rectangular_band(8, 9, context)?, 15, 127 + 255, false),
        (catalogue::cyclic_group(2, context)?.power(7, context)?, 7, 127, true),
        (numbered(vec![binary(64, |a, b| a & b)]), 63, 63, false),
    ];
    for (algebra, height, coatoms, is_modular) in cases {
        let con = CongruenceOrder::new(&testing::shuffled(&algebra, 1));
        assert_eq!(con.rank(&con.top(), context)?, height);
        assert_eq!(con.lower_covers(&con.top(), context)?.len(), coatoms);
        assert_eq!(con.is_modular(context)?, is_modular);
    }
    Ok(())
}

#[test]
fn large_orbits_give_the_same_congruences_as_each_pair_alone() {
    let context = Context::new();
    let rotation = Operation::from_fn("r", 1, 60, &context, |xs| (xs[0] + 1) % 60).unwrap();
    let folding = Operation::from_fn("f", 1, 60, &context, |xs| xs[0] * xs[0] % 60).unwrap();
    let algebras = [
        numbered(vec![rotation.clone()]),
        numbered(vec![rotation, folding]),
        numbered(vec![binary(48, |a, b| (2 * b + 48 - a) % 48)]),
        catalogue::symmetric_group(4, &context).unwrap(),
        catalogue::brauer_monoid(4, &context).unwrap(),
        catalogue::partial_transformation_monoid(3, &context).unwrap(),
    ];
    for algebra in algebras.iter().flat_map(|a| [a.clone(), testing::shuffled(a, 1)]) {
        let wanted: BTreeSet<_> =
            pairs(&algebra).map(|pair| generated(&algebra, &[pair], &context).unwrap()).collect();
        assert!(principal(&algebra, &context).unwrap().iter().sorted().eq(&wanted));
    }
}

#[test]
fn generators_give_the_same_congruences_as_the_whole_table() {
    let product = binary(24, |a, b| a * b % 24);
    let labels = Labels::numbered(0, 24).unwrap();
    let generated = Algebra::semigroup(labels, product.clone(), vec![2, 3, 5, 7, 13]);
    let found = principal(&generated, &Context::new()).unwrap();
    assert!(found.iter().sorted().eq(&plain_principal(&numbered(vec![product]))));
}

#[test]
fn a_distributive_lattice_is_counted_without_a_visit() {
    let count = Congruences::new(&chain(101)).count(&Context::new()).unwrap();
    assert_eq!(count, BigUint::from(1u8) << 100);
}

#[test]
fn a_rectangular_band_is_counted_by_its_rows_and_its_columns() -> Result<()> {
    let context = Context::new();
    let band = testing::shuffled(&catalogue::rectangular_band(10, 12, &context)?, 1);
    assert_eq!(Congruences::new(&band).count(&context)?, (115_975u64 * 4_213_597).into());
    Ok(())
}

#[test]
fn close_by_one_takes_the_first_missing_point() -> Result<()> {
    let set = Algebra::new(Labels::new(["a", "b", "c"])?, Vec::new())?;
    let all = Congruences::new(&set).to_vec(&Context::new())?;
    let spelt = all.iter().map(|theta| theta.spell(set.labels())).collect_vec();
    assert_eq!(spelt, ["|a|b|c|", "|a b|c|", "|a b c|", "|a c|b|", "|a|b c|"]);
    Ok(())
}

#[test]
fn a_huge_lattice_streams_and_can_be_interrupted() {
    let (null, context) = (numbered(vec![binary(20, |_, _| 0)]), Context::new());
    let all = Congruences::new(&null);
    assert_eq!(all.count_within(1000, &context), Ok(Some(51_724_158_235_372u64.into())));
    let monoid = numbered(vec![binary(20, |a, b| if a == 1 || b == 1 { a * b } else { 0 })]);
    assert_eq!(Congruences::new(&monoid).count_within(1000, &context), Ok(None));
    let mut seen = BTreeSet::new();
    let outcome = all.for_each(&context, &mut |theta| {
        seen.insert(theta);
        if seen.len() == 500 {
            context.cancel();
        }
        Flow::Continue(())
    });
    assert_eq!((outcome.unwrap_err().kind(), seen.len()), (ErrorKind::Interrupted, 500));
}

#[test]
fn a_quotient_by_a_mere_partition_is_refused_with_a_witness() {
    let error = quotient(&chain(3), &Partition::from_pairs(3, [(0, 2)]), &Context::new());
    assert_eq!(
        error.unwrap_err().message(),
        "the partition is no congruence: 0 and 2 share a block, but 0 * 1 = 0 and 2 * 1 = 1 do not"
    );
}

#[test]
fn a_climb_finds_the_points_of_the_pair_graph_in_their_order() {
    use catalogue::Monoid::{Brauer, FullTransformation, Jones, OrderPreserving};
    let context = &Context::new();
    for (family, seed) in iproduct!([Brauer, FullTransformation, Jones, OrderPreserving], 0..3) {
        let monoid = family.enumerate(4, context).unwrap().to_algebra(context).unwrap();
        let algebra = catalogue::shuffled(&monoid, seed, context).unwrap();
        let points = climb::points(&algebra, context).unwrap();
        let generated = points.iter().map(|point| plain_cg(&algebra, point.pair)).collect_vec();
        assert_eq!(generated, join_irreducibles(&algebra, context).unwrap());
        assert_eq!(generated, points.into_iter().map(|point| point.congruence).collect_vec());
    }
}
