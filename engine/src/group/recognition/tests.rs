use itertools::Itertools;

use super::*;
use crate::algebra::{Element, Labels, Operation};
use crate::catalogue::{self, conjugation_quandle, small_group, small_group_count};
use crate::{decomposition, testing};

fn name<'a>(group: impl Into<AnyGroup<'a>>) -> String {
    structure(group, &Context::new()).unwrap().to_string()
}

fn permutations(generators: Vec<Vec<Element>>) -> PermutationGroup {
    let labels = Labels::numbered(1, generators[0].len()).unwrap();
    let generators = generators.into_iter().map(|g| Permutation::new(g).unwrap()).collect();
    PermutationGroup::new(labels, generators, &Context::new()).unwrap()
}

/// The direct product of symmetric groups, each acting on its subsets of a size, from generators
/// that mix the factors.
fn on_subsets(factors: &[(usize, usize)]) -> PermutationGroup {
    let points: Vec<(usize, Vec<usize>)> = (factors.iter().enumerate())
        .flat_map(|(factor, &(n, k))| (0..n).combinations(k).map(move |set| (factor, set)))
        .collect();
    let generator = |seed: usize| {
        let image = |(factor, set): &(usize, Vec<usize>)| {
            let g = testing::permutation(factors[*factor].0, (seed * 100 + factor) as u64);
            let moved = (*factor, set.iter().map(|&x| usize::from(g[x])).sorted().collect());
            points.iter().position(|point| *point == moved).unwrap() as Element
        };
        points.iter().map(image).collect()
    };
    permutations((0..factors.len() + 10).map(generator).collect())
}

#[test]
fn every_small_group_is_identified_under_a_relabelling() {
    let context = Context::new();
    let mut total = 0;
    for order in 1..=LARGEST_SMALL_GROUP {
        for number in 1..=small_group_count(order).unwrap() {
            total += 1;
            let group = testing::shuffled(&small_group(order, number, &context).unwrap(), total);
            assert_eq!(group_id(&group, &context).unwrap(), (order, number));
        }
    }
    assert_eq!(total, 1048);
}

#[test]
fn families_have_their_known_names() {
    let context = Context::new();
    assert_eq!(name(&catalogue::dihedral_group(12, &context).unwrap()), "D12");
    assert_eq!(name(&catalogue::quaternion_group(16, &context).unwrap()), "Q16");
    assert_eq!(name(&catalogue::special_linear_group(2, 4, &context).unwrap()), "A5");
    assert_eq!(name(&catalogue::general_linear_group(2, 3, &context).unwrap()), "GL(2,3)");
    assert_eq!(name(&permutations(vec![vec![0]])), "1");
    assert_eq!(name(&permutations(vec![vec![1, 2, 3, 0], vec![0, 3, 2, 1]])), "D8");
}

#[test]
fn the_remak_factors_are_those_that_the_congruences_give() {
    let context = Context::new();
    for order in [1, 16, 24, 32, 36, 48, 60, 64, 72, 81, 96, 100] {
        for number in 1..=small_group_count(order).unwrap() {
            let group = testing::shuffled(&small_group(order, number, &context).unwrap(), 1);
            let table = GroupTable::new(&group, &context).unwrap();
            let (cyclic, others) = remak::factors(&table, &context).unwrap();
            let cyclic = cyclic.iter().map(|&n| catalogue::cyclic_group(n, &context));
            let others =
                others.iter().map(|h| group.subalgebra(&h.elements().collect_vec(), &context));
            let kernels = decomposition::direct(&group, &context).unwrap();
            let quotients = kernels.iter().map(|theta| group.modulo(theta, &context));
            let id = |factor: Result<Algebra>| group_id(&factor.unwrap(), &context).unwrap();
            let expected = quotients.map(id).filter(|&id| id != (1, 1)).sorted().collect_vec();
            assert_eq!(cyclic.chain(others).map(id).sorted().collect_vec(), expected);
        }
    }
}

#[test]
fn products_of_plain_factors_are_spelt_as_in_the_library() {
    let context = Context::new();
    for order in [24, 36, 48, 60, 64, 72, 80, 84, 96] {
        for entry in library::entries(order).iter().filter(|entry| !entry.name.contains([':', '.']))
        {
            let from_zero = |word: Vec<u16>| word.iter().map(|x| x - 1).collect();
            let group = permutations(entry.generators().1.into_iter().map(from_zero).collect());
            assert_eq!(large::of_permutations(&group, &context).unwrap().to_string(), entry.name);
        }
    }
}

#[test]
fn alternating_factors_are_named_in_any_action() {
    let even = |group: PermutationGroup| group.derived_subgroup(&Context::new()).unwrap();
    assert_eq!(name(&even(on_subsets(&[(40, 1)]))), "A40");
    assert_eq!(name(&even(on_subsets(&[(9, 2)]))), "A9");
    assert_eq!(name(&even(on_subsets(&[(6, 3), (4, 2), (3, 1), (7, 2)]))), "C3 x A4 x A6 x A7");
    assert_eq!(name(&even(on_subsets(&[(5, 2); 6]))), ["A5"; 6].join(" x "));
}

/// The direct product, acting on the pairs of a point of each.
fn on_pairs(one: &[Vec<Element>], other: &[Vec<Element>]) -> PermutationGroup {
    let (m, n) = (one[0].len() as Element, other[0].len() as Element);
    let first = one.iter().map(|g| (0..m * n).map(|x| g[usize::from(x / n)] * n + x % n).collect());
    let second =
        other.iter().map(|g| (0..m * n).map(|x| x / n * n + g[usize::from(x % n)]).collect());
    permutations(first.chain(second).collect())
}

#[test]
fn factors_that_share_their_points_are_named() {
    let cycle = |n: Element, length: Element| {
        (0..n).map(|x| if x < length { (x + 1) % length } else { x }).collect_vec()
    };
    let alternating = |n| [cycle(n, n), cycle(n, 3)];
    let square = [cycle(4, 4), vec![0, 3, 2, 1]];
    assert_eq!(name(&on_pairs(&alternating(5), &alternating(5))), "A5 x A5");
    assert_eq!(name(&on_pairs(&alternating(9), &square)), "D8 x A9");
    assert_eq!(name(&on_pairs(&alternating(7), &[cycle(8, 8), cycle(8, 2)])), "A7 x S8");
}

#[test]
fn a_group_with_the_order_of_a_product_need_not_be_one() {
    let context = Context::new();
    let unnamed = |order: usize| Structure::Unnamed(order.into()).to_string();
    assert_eq!(name(&catalogue::special_linear_group(2, 5, &context).unwrap()), unnamed(120));
    assert_eq!(name(&catalogue::special_linear_group(2, 9, &context).unwrap()), unnamed(720));
    // The even permutations in S5 x S5, which have A5 x A5 as a normal subgroup.
    let three = |x: Element| if x < 3 { (x + 1) % 3 } else { x };
    let five = |x: Element| (x + 1) % 5;
    let swap = |x: Element| if x < 2 { 1 - x } else { x };
    let both = |f: &dyn Fn(Element) -> Element, g: &dyn Fn(Element) -> Element| {
        (0..5).map(f).chain((0..5).map(|x| 5 + g(x))).collect_vec()
    };
    let even = permutations(vec![both(&three, &five), both(&five, &three), both(&swap, &swap)]);
    assert_eq!(name(&even), unnamed(7200));
}

#[test]
fn products_of_symmetric_groups_are_named_in_any_action() {
    assert_eq!(name(&on_subsets(&[(30, 1), (2, 1)])), "C2 x S30");
    assert_eq!(name(&on_subsets(&[(12, 2)])), "S12");
    assert_eq!(name(&on_subsets(&[(6, 3), (4, 2), (2, 1), (7, 2)])), "C2 x S4 x S6 x S7");
    assert_eq!(name(&on_subsets(&[(4, 2); 12])), ["S4"; 12].join(" x "));
}

#[test]
fn large_tables_are_named_where_they_can_be() {
    let context = Context::new();
    let product = |factors: &[(usize, usize)]| {
        let factors = factors.iter().map(|&(n, i)| small_group(n, i, &context).unwrap());
        testing::shuffled(&Algebra::product(&factors.collect_vec(), &context).unwrap(), 1)
    };
    assert_eq!(name(&product(&[(12, 2), (18, 5), (2, 1)])), "C12 x C6 x C6");
    assert_eq!(name(&product(&[(6, 1), (6, 1), (12, 4)])), "C2 x S3 x S3 x S3");
    assert_eq!(name(&product(&[(60, 5), (2, 1)])), "C2 x A5");
    assert_eq!(name(&product(&[(6, 1), (60, 5)])), "A5 x S3");
    assert_eq!(name(&product(&[(60, 5), (8, 3)])), "D8 x A5");
    assert_eq!(name(&product(&[(8, 4), (24, 12), (5, 1)])), "C5 x Q8 x S4");
    assert_eq!(name(&product(&[(8, 3), (8, 4), (8, 3), (2, 1)])), "C2 x Q8 x D8 x D8");
    assert_eq!(name(&product(&[(21, 1), (12, 1)])), "(C3 : C4) x (C7 : C3)");
    assert_eq!(
        name(&testing::shuffled(&catalogue::alternating_group(6, &context).unwrap(), 2)),
        "A6"
    );
    for order in [108, 120, 202] {
        assert_eq!(name(&catalogue::dihedral_group(order, &context).unwrap()), format!("D{order}"));
    }
    assert_eq!(name(&catalogue::quaternion_group(128, &context).unwrap()), "Q128");
    assert_eq!(name(&catalogue::symmetric_group(6, &context).unwrap()), "S6");
    let error = group_id(&catalogue::cyclic_group(101, &context).unwrap(), &context).unwrap_err();
    assert_eq!(error.message(), "groups are numbered up to order 100, not 101");
}

#[test]
fn a_group_may_have_its_identity_inverse_and_divisions() {
    let context = Context::new();
    let plain = small_group(6, 1, &context).unwrap();
    let table = GroupTable::new(&plain, &context).unwrap();
    let operation = |name, arity, value: &dyn Fn(&[Element]) -> Element| {
        Operation::from_fn(name, arity, 6, &context, value).unwrap()
    };
    let operations = vec![
        operation("/", 2, &|x| table.times(x[0], table.inverse(x[1]))),
        operation("e", 0, &|_| table.identity),
        operation("'", 1, &|x| table.inverse(x[0])),
        plain.operations()[0].clone(),
    ];
    assert_eq!(name(&Algebra::new(plain.labels().clone(), operations).unwrap()), "S3");
}

#[test]
fn an_algebra_that_is_no_group_is_told_why() {
    let context = Context::new();
    let table = vec![0, 1, 2, 3, 4, 1, 0, 3, 4, 2, 2, 4, 0, 1, 3, 3, 2, 4, 0, 1, 4, 3, 1, 2, 0];
    let product = Operation::new("*", 2, 5, table).unwrap();
    let cases = [
        (
            Algebra::new(Labels::numbered(0, 5).unwrap(), vec![product]),
            "(1 * 1) * 2 is not 1 * (1 * 2)",
        ),
        (catalogue::integers_mod(4, &context), "* is not the identity, inverse or division of +"),
        (catalogue::null_semigroup(2, &context), "* has no identity"),
        (catalogue::full_transformation_monoid(2, &context), "[1,1] has no inverse under *"),
        (catalogue::random_algebra(2, &[1], 0, &context), "it has no binary operation"),
    ];
    for (algebra, reason) in cases {
        let error = conjugation_quandle(&algebra.unwrap(), &context).unwrap_err();
        assert_eq!(error.message(), format!("this algebra is not a group: {reason}"));
    }
}
