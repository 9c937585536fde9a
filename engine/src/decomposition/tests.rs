use itertools::{Itertools, iproduct};
use proptest::prelude::*;

use super::*;
use crate::congruence::{self, Congruences};
use crate::{catalogue, testing};

fn products() -> impl Strategy<Value = Algebra> {
    (testing::signatures(), 1..3usize, 1..5usize, any::<u64>()).prop_map(|(arities, m, n, seed)| {
        let factors = [testing::algebra(m, &arities, seed), testing::algebra(n, &arities, !seed)];
        testing::shuffled(&Algebra::product(&factors, &Context::new()).unwrap(), seed)
    })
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
fn a_product_of_chains_splits_without_a_search_of_its_congruences() {
    let context = Context::new();
    let chains = [2, 9, 12].map(|size| catalogue::chain_lattice(size, &context).unwrap());
    let grid = testing::shuffled(&Algebra::product(&chains, &context).unwrap(), 1);
    assert_eq!(FactorPairs::new(&grid).count(&context), Ok(3u8.into()));
    let factors = direct(&grid, &context).unwrap();
    assert_eq!(factors.iter().map(Partition::block_count).collect_vec(), [2, 9, 12]);
}
