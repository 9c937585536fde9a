//! The refinements that only larger algebras get: along arcs, by components, by cycles, powers and cliques.

use super::*;
use crate::group::PermutationGroup;

type Graph = Vec<Vec<bool>>;

/// A disjoint union of graphs as a magma, in one of several ways that keep its automorphisms.
fn magma(parts: &[&Graph], encoding: u8) -> Algebra {
    let places =
        parts.iter().enumerate().flat_map(|(i, part)| (0..part.len()).map(move |x| (i, x)));
    let places = places.collect_vec();
    let zero = places.len() as Element;
    let joined = |xs: &[Element]| match [xs[0], xs[1]].map(|x| places.get(usize::from(x))) {
        [Some(&(i, x)), Some(&(j, y))] => i == j && parts[i][x][y],
        _ => false,
    };
    match encoding {
        0 => algebra(places.len(), 2, |xs| if joined(xs) { xs[0] } else { xs[1] }),
        1 => algebra(places.len() + 1, 2, |xs| if joined(xs) { xs[0] } else { zero }),
        2 => algebra(places.len() + 2, 2, |xs| zero + Element::from(joined(xs))),
        // Times the two-element semilattice with a constant, which makes it no graph.
        _ => algebra(2 * places.len() + 2, 2, |xs| {
            let product = if joined(&[xs[0] / 2, xs[1] / 2]) { xs[0] / 2 } else { zero };
            2 * product + (xs[0] & xs[1] & 1)
        }),
    }
}

/// The same automorphisms, which can then be found neither along arcs nor by components.
fn with_projection(plain: &Algebra) -> Algebra {
    let projection = Operation::from_fn("p", 3, plain.size(), &Context::new(), |xs| xs[0]).unwrap();
    Algebra::new(plain.labels().clone(), [plain.operations(), &[projection]].concat()).unwrap()
}

/// A random digraph without loops that holds a cycle through all its vertices.
fn connected(size: usize, rng: &mut fastrand::Rng) -> Graph {
    let steps = (0..size).map(|_| rng.bool()).collect_vec();
    let extra = (rng.usize(..size), rng.usize(..2 * size));
    let arc = |x, y| {
        let step = (size + y - x) % size;
        step == 1 || step > 0 && (steps[step] || (x, y) == extra)
    };
    (0..size).map(|x| (0..size).map(|y| arc(x, y)).collect()).collect()
}

/// A random Steiner quasigroup, by Stinson's hill climbing.
fn steiner(size: usize, seed: u64) -> Algebra {
    let (mut rng, mut third) = (fastrand::Rng::with_seed(seed), vec![vec![None; size]; size]);
    (0..size).for_each(|x| third[x][x] = Some(x));
    while third.iter().flatten().any(Option::is_none) {
        let x = rng.usize(..size);
        let mut free = (0..size).filter(|&y| third[x][y].is_none()).collect_vec();
        rng.shuffle(&mut free);
        let [y, z, ..] = free[..] else { continue };
        for (a, b) in third[y][z].into_iter().flat_map(|w| [(w, y), (w, z)]) {
            (third[a][b], third[b][a]) = (None, None);
        }
        for (a, b, c) in [(x, y, z), (y, z, x), (z, x, y)] {
            (third[a][b], third[b][a]) = (Some(c), Some(c));
        }
    }
    algebra(size, 2, |xs| third[usize::from(xs[0])][usize::from(xs[1])].unwrap() as Element)
}

/// The order of the group, after checking its generators and that relabelling changes nothing.
fn checked_order(algebra: &Algebra, seed: u64) -> BigUint {
    let (copy, context) = (testing::shuffled(algebra, seed), Context::new());
    let group = automorphism_group(&copy, &context).unwrap();
    assert!(group.generators().iter().all(|g| preserves(&copy, &copy, g.images())));
    let generated =
        PermutationGroup::new(copy.labels().clone(), group.generators().into(), &context);
    assert_eq!(generated.unwrap().order(), group.order());
    assert_eq!((order(algebra), form(algebra)), (group.order().clone(), form(&copy)));
    group.order().clone()
}

proptest! {
    #![proptest_config(testing::config(60))]

    #[test]
    fn a_union_has_the_wreath_products_of_its_parts(seed: u64, encoding in 0..4u8) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let kinds = [(); 3].map(|()| connected(rng.usize(4..7), &mut rng));
        let parts = (0..6).map(|_| &kinds[rng.usize(..3)]).collect_vec();
        let maps = |one: &Graph, other: &Graph| {
            let [one, other] = [one, other].map(|part| magma(&[part], 1));
            if one.size() == other.size() { by_plan(&one, &other, Demand::Injective).len() } else { 0 }
        };
        let choices = |i: usize| parts[..=i].iter().map(|part| maps(parts[i], part)).sum::<usize>();
        let expected: BigUint = (0..parts.len()).map(choices).product();
        prop_assert_eq!(checked_order(&magma(&parts, encoding), seed), expected);
    }

    #[test]
    fn arcs_find_what_tables_do(size in 17..26usize, arities in testing::signatures(), seed: u64) {
        let arities = arities.into_iter().map(|arity| arity.min(2)).collect_vec();
        let algebra = testing::algebra(size, &arities, seed);
        prop_assert_eq!(checked_order(&algebra, seed), order(&with_projection(&algebra)));
    }

    #[test]
    fn cycles_lose_no_automorphism(size in prop::sample::select(&[3, 7, 9, 19][..]), seed: u64) {
        let factors = [steiner(size, seed), steiner(if size < 19 { 7 } else { 1 }, seed)];
        let whole = Algebra::product(&factors[..], &Context::new()).unwrap();
        if whole.size() < 25 {
            let expected = by_plan(&whole, &whole, Demand::Injective).len();
            prop_assert_eq!(checked_order(&whole, seed), expected.into());
        } else {
            let swaps = if size == 7 { 2u8 } else { 1 };
            let expected = order(&factors[0]) * order(&factors[1]) * swaps;
            prop_assert_eq!(checked_order(&whole, seed), expected);
        }
    }

    #[test]
    fn the_block_graph_of_a_triple_system_has_its_automorphisms(seed: u64) {
        let system = steiner(19, seed);
        let times = |x, y| system.operations()[0].apply(&[x, y]);
        let pairs = system.elements().cartesian_product(system.elements());
        let blocks = pairs.map(|(x, y)| [x, y, times(x, y)]).filter(|b| b[0] < b[1] && b[1] < b[2]);
        let blocks = blocks.collect_vec();
        let meet = |b: &[Element; 3], c: &[Element; 3]| b != c && b.iter().any(|x| c.contains(x));
        let graph = blocks.iter().map(|b| blocks.iter().map(|c| meet(b, c)).collect()).collect();
        prop_assert_eq!(checked_order(&magma(&[&graph], 1), seed), order(&system));
    }
}

#[test]
fn abelian_groups_of_odd_order_have_the_automorphisms_of_the_formula() {
    // Z_{p²}^a × Z_p^b has |GL(a, p)| |GL(b, p)| p^(a² + 2ab) of them.
    let context = Context::new();
    for (p, a, b) in [(3usize, 1u32, 1u32), (3, 2, 1), (3, 1, 3), (5, 1, 1)] {
        let linear = |n: u32| (0..n).map(|k| p.pow(n) - p.pow(k)).product::<usize>();
        let orders = (0..a + b).map(|index| if index < a { p * p } else { p });
        let factors = orders.map(|n| crate::catalogue::cyclic_group(n, &context).unwrap());
        let group = Algebra::product(&factors.collect_vec(), &context).unwrap();
        let expected = linear(a) * linear(b) * p.pow(a * a + 2 * a * b);
        assert_eq!(checked_order(&group, 1), expected.into());
    }
}

#[test]
fn strongly_regular_graphs_with_one_set_of_parameters_are_told_apart() {
    let cayley = |joined: fn(usize, usize) -> bool| -> Graph {
        let edge = |x: usize, y: usize| joined((x / 4 + 4 - y / 4) % 4, (x + 16 - y) % 4);
        (0..16).map(|x| (0..16).map(|y| edge(x, y)).collect()).collect()
    };
    let rook = &cayley(|a, b| (a == 0) != (b == 0));
    let shrikhande = &cayley(|a, b| matches!((a, b), (0, 1 | 3) | (1 | 3, 0) | (1, 1) | (3, 3)));
    let expected = BigUint::from(2 * 1152 * 192u32).pow(2);
    for encoding in 0..4 {
        let mixed = magma(&[rook, shrikhande, rook, shrikhande], encoding);
        (0..3).for_each(|seed| assert_eq!(checked_order(&mixed, seed), expected));
        assert_ne!(form(&mixed), form(&magma(&[rook, shrikhande, rook, rook], encoding)));
    }
    // Here a wrong choice shows late, so the failing subtrees must be pruned by their automorphisms.
    let late = with_projection(&magma(&[rook, shrikhande, shrikhande], 0));
    assert_eq!(checked_order(&late, 1), (2 * 1152 * 192 * 192u32).into());
}
