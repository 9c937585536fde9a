use itertools::{Itertools, iproduct};
use proptest::prelude::*;

use super::*;
use crate::congruence::{self, Congruences};
use crate::{Labels, Operation, catalogue, testing};

fn products() -> impl Strategy<Value = Algebra> {
    testing::products(2, 4)
}

/// The pairs, if the walk gives way after so many steps.
fn with_patience(algebra: &Algebra, patience: u64) -> FactorPairs {
    let mut pairs = FactorPairs::new(algebra);
    pairs.patience = patience;
    pairs
}

/// The monounary algebra of a random map, which may be made to descend, and is then a tree.
fn monounary(size: usize, is_tree: bool, seed: u64) -> Algebra {
    let mut rng = fastrand::Rng::with_seed(seed);
    let image = |x: &[u16]| rng.u16(..if is_tree { x[0].max(1) } else { size as u16 });
    let map = Operation::from_fn("f", 1, size, &Context::new(), image).unwrap();
    Algebra::new(Labels::numbered(0, size).unwrap(), vec![map]).unwrap()
}

fn meet<'a>(size: usize, factors: impl IntoIterator<Item = &'a Partition>) -> Partition {
    factors.into_iter().fold(Partition::full(size), |meet, theta| meet.meet(theta))
}

proptest! {
    #![proptest_config(testing::config(80))]

    #[test]
    fn factor_pairs_are_those_of_the_definition(algebra in products()) {
        let (context, size) = (Context::new(), algebra.size());
        let mut all = Congruences::new(&algebra).to_vec(&context)?;
        all.retain(|theta| theta.blocks().iter().map(Vec::len).all_equal() && !theta.is_identity());
        let wanted = iproduct!(&all, &all).filter(|(a, b)| {
            a < b && a.block_count() * b.block_count() == size && a.meet(b).is_identity()
        });
        let found = FactorPairs::new(&algebra).to_vec(&context)?;
        let found = found.iter().map(|(a, b)| (a.min(b), a.max(b)));
        prop_assert_eq!(found.sorted().collect_vec(), wanted.sorted().collect_vec());
    }

    #[test]
    fn the_grids_are_the_pairs_of_the_walk(
        algebra in prop_oneof![testing::products(3, 3), testing::products(2, 5), testing::algebras(9)],
        patience in 0..20_000u64,
        threads in 1..3usize,
    ) {
        let context = Context::new();
        let walked = with_patience(&algebra, u64::MAX).to_vec(&context)?;
        let mut grid = grid::Grid::new(&algebra, &context)?;
        grid.worth_symmetry = patience % 5;
        let mut found = Vec::new();
        let _ = grid.for_each(&mut |pair| {
            found.push(pair);
            crate::Flow::Continue(())
        })?;
        prop_assert!(found.iter().sorted().eq(walked.iter().sorted()));
        prop_assert_eq!(grid.count()?, Some(walked.len().into()));
        let shared = with_patience(&algebra, patience);
        let found = testing::with_threads(threads, || shared.to_vec(&context))?;
        prop_assert!(found.iter().sorted().eq(walked.iter().sorted()));
        prop_assert_eq!(shared.count(&context)?, walked.len().into());
    }

    #[test]
    fn large_monounary_products_are_split(m in 5..9usize, n in 5..9usize, is_tree: bool, seed: u64) {
        let (context, factors) = (Context::new(), [monounary(m, is_tree, seed), monounary(n, is_tree, !seed)]);
        let algebra = testing::shuffled(&Algebra::product(&factors, &context)?, seed);
        let (theta, phi) = with_patience(&algebra, 100_000).first(&context)?.unwrap();
        prop_assert!(theta.meet(&phi).is_identity());
        prop_assert_eq!(theta.block_count() * phi.block_count(), m * n);
        congruence::check(&algebra, &theta, &context).and(congruence::check(&algebra, &phi, &context))?;
    }

    #[test]
    fn direct_factors_are_indecomposable_and_multiply_to_the_algebra(algebra in products()) {
        let context = Context::new();
        let factors = direct(&algebra, &context)?;
        prop_assert!(meet(algebra.size(), &factors).is_identity());
        prop_assert_eq!(factors.iter().map(Partition::block_count).product::<usize>(), algebra.size());
        for theta in &factors {
            let factor = quotient(&algebra, theta, &context)?;
            prop_assert_eq!(FactorPairs::new(&factor).first(&context)?, None);
        }
    }

    #[test]
    fn subdirect_factors_are_irreducible_and_all_needed(algebra in products()) {
        let context = Context::new();
        let factors = subdirect(&algebra, &context)?;
        prop_assert!(meet(algebra.size(), &factors).is_identity());
        for theta in &factors {
            prop_assert!(congruence::is_monolithic(&quotient(&algebra, theta, &context)?, &context)?);
            let others = factors.iter().filter(|&phi| phi != theta);
            prop_assert!(!meet(algebra.size(), others).is_identity());
        }
    }
}

#[test]
fn factor_pairs_are_counted_by_symmetry() -> Result<()> {
    let context = Context::new();
    let count = |algebra| FactorPairs::new(&testing::shuffled(&algebra, 1)).count(&context);
    // A subspace of dimension k has 2^(k (6 - k)) complements.
    let space = catalogue::cyclic_group(2, &context)?.power(6, &context)?;
    assert_eq!(count(space)?, (63u32 * 32 + 651 * 256 + 1395 * 512 / 2).into());
    let factorial = crate::arithmetic::factorial;
    let grids = factorial(35) / factorial(5) / factorial(7);
    assert_eq!(count(catalogue::left_zero_semigroup(35, &context)?)?, grids);
    Ok(())
}

#[test]
fn a_product_of_chains_splits_without_a_search_of_its_congruences() {
    let context = Context::new();
    let chains = [2, 9, 12].map(|size| catalogue::chain_lattice(size, &context).unwrap());
    let grid = testing::shuffled(&Algebra::product(&chains, &context).unwrap(), 1);
    assert_eq!(FactorPairs::new(&grid).count(&context), Ok(3u8.into()));
    let factors = direct(&grid, &context).unwrap();
    assert_eq!(factors.iter().map(Partition::block_count).collect_vec(), [2, 9, 12]);
}
