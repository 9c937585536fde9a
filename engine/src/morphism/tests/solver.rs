//! The solver and the reductions, against plain backtracking and closed formulas.

use num_integer::binomial;

use super::*;
use crate::catalogue;
use crate::morphism::solver::Goal;

/// Algebras with many generators and few relations, on which the solver's rules all have work.
fn loose(size: usize, kind: u8, seed: u64) -> Algebra {
    let mut rng = fastrand::Rng::with_seed(seed);
    let n = size as Element;
    let parents = (0..n).map(|x| rng.u16(..x.max(1))).collect_vec();
    let edges = (0..size * size).map(|_| rng.bool()).collect_vec();
    let joined = |xs: &[Element]| edges[usize::from(xs[0].min(xs[1]) * n + xs[0].max(xs[1]))];
    let ancestor = |xs: &[Element]| {
        let (mut x, mut y) = (xs[0], xs[1]);
        while x != y {
            (x, y) = (x.min(y), parents[usize::from(x.max(y))]);
        }
        x
    };
    let algebra = match kind {
        0 => algebra(size, 2, ancestor),
        1 => algebra(size, 2, |xs| if joined(xs) && xs[1] > 0 { xs[0] } else { 0 }),
        2 => algebra(size, 2, |xs| if joined(xs) { xs[0].min(xs[1]) } else { xs[0].max(xs[1]) }),
        3 => algebra(size, 2, |xs| if xs[0] / 2 == xs[1] / 2 { xs[0] } else { xs[0].min(xs[1]) }),
        4 => algebra(size, 2, |xs| (joined(xs) && xs[0].min(xs[1]) > 1).into()),
        _ => algebra(size, 1, |xs| parents[usize::from(xs[0])]),
    };
    testing::shuffled(&algebra, seed)
}

fn loose_pairs() -> impl Strategy<Value = (Algebra, Algebra)> {
    (2..8usize, 2..8usize, 0..6u8, any::<u64>(), 0..2u64)
        .prop_map(|(m, n, kind, seed, shift)| (loose(m, kind, seed), loose(n, kind, seed ^ shift)))
}

/// Semigroups that are large enough to be mapped by their generators' products alone.
fn semigroup_pairs() -> impl Strategy<Value = (Algebra, Algebra)> {
    let part = |seed: u64| {
        let (context, mut rng) = (Context::new(), fastrand::Rng::with_seed(seed));
        let whole = catalogue::full_transformation_monoid(3, &context).unwrap();
        let generators = [(); 4].map(|()| rng.u16(whole.elements()));
        let members = crate::subalgebra::generated(&whole, &generators, &context).unwrap();
        whole.subalgebra(&members, &context).unwrap()
    };
    any::<(u64, u64)>().prop_map(move |(one, other)| (part(one), part(other)))
}

proptest! {
    #![proptest_config(testing::config(600))]

    #[test]
    fn the_solver_finds_what_the_plan_does(
        (source, target) in prop_oneof![pairs(6), loose_pairs(), loose_pairs(), semigroup_pairs()],
        patience in prop_oneof![Just(0), 1..200usize],
        threads in 1..4usize,
    ) {
        let context = Context::new();
        for demand in [Demand::Nothing, Demand::Injective, Demand::Surjective] {
            let expected = by_plan(&source, &target, demand);
            if expected.len() < 3000 {
                prop_assert_eq!(&with_patience(&source, &target, demand, patience), &expected);
            }
            let mut search = Search::new(&source, &target, demand, &context).unwrap();
            search.patience = patience;
            let count = |goal| testing::with_threads(threads, || search.count_by_solver(goal, &context));
            prop_assert_eq!(count(Goal::All).unwrap(), expected.len().into());
            prop_assert_eq!(count(Goal::One).unwrap(), expected.len().min(1).into());
        }
    }

    #[test]
    fn reductions_keep_the_count((source, part) in pairs(5), size in 1..4usize, seed: u64) {
        let context = Context::new();
        let arities = source.operations().iter().map(Operation::arity).collect_vec();
        let factors = [part, testing::algebra(size, &arities, seed)];
        let target = testing::shuffled(&Algebra::product(&factors, &context).unwrap(), seed);
        for (kind, demand, source, target) in [
            (Kind::Homomorphism, Demand::Nothing, &source, &target),
            (Kind::Epimorphism, Demand::Surjective, &source, &factors[1]),
        ] {
            let search = Search::new(source, target, demand, &context).unwrap();
            let maps = Morphisms::new(kind, source, target).unwrap();
            let count = |goal| maps.count_hard(&search, goal, &context).unwrap();
            let expected = by_plan(source, target, demand).len();
            prop_assert_eq!(count(Goal::All), expected.into());
            prop_assert_eq!(count(Goal::One) == BigUint::ZERO, expected == 0);
        }
    }
}

#[test]
fn maps_between_chains_are_counted_by_binomials() {
    let context = Context::new();
    let chain = |n| testing::shuffled(&catalogue::chain_lattice(n, &context).unwrap(), 7);
    for (kind, m, n, expected) in [
        (Kind::Homomorphism, 25, 12, binomial(36u64, 25)),
        (Kind::Monomorphism, 20, 45, binomial(45, 20)),
        (Kind::Epimorphism, 40, 15, binomial(39, 14)),
    ] {
        let maps = Morphisms::new(kind, &chain(m), &chain(n)).unwrap();
        assert_eq!(maps.count(&context).unwrap(), expected.into());
        assert!(maps.contains(&maps.first(&context).unwrap().unwrap(), &context).unwrap());
    }
}

#[test]
fn a_grid_holds_a_chain_as_long_as_its_height_allows() {
    let context = Context::new();
    let chain = |n| testing::shuffled(&catalogue::chain_lattice(n, &context).unwrap(), 7);
    let grid = Algebra::product(&[chain(12), chain(13)], &context).unwrap();
    let embeddings = |n| Morphisms::new(Kind::Monomorphism, &chain(n), &grid).unwrap();
    assert_eq!(embeddings(24).count(&context).unwrap(), binomial(23u32, 11).into());
    assert!(embeddings(24).exists(&context).unwrap() && !embeddings(25).exists(&context).unwrap());
}
