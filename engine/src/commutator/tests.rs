//! Commutators against the term condition on all matrices.

use itertools::{Itertools, iproduct};
use proptest::prelude::*;

use super::*;
use crate::closure::Subproduct;
use crate::congruence::Congruences;
use crate::{Element, Enumeration, catalogue, testing};

/// The matrices `[t(a, c), t(a, d), t(b, c), t(b, d)]` with `a α b` and `c β d`.
fn matrices(algebra: &Algebra, alpha: &Partition, beta: &Partition) -> Vec<Vec<Element>> {
    let pairs = || iproduct!(algebra.elements(), algebra.elements());
    let rows = pairs().filter(|&(a, b)| alpha.relates(a, b)).map(|(a, b)| vec![a, a, b, b]);
    let columns = pairs().filter(|&(c, d)| beta.relates(c, d)).map(|(c, d)| vec![c, d, c, d]);
    let all =
        Subproduct::of_power(algebra, &rows.chain(columns).collect_vec(), &Context::new()).unwrap();
    (0..all.size()).map(|matrix| all.tuple(matrix)).collect()
}

fn holds(matrices: &[Vec<Element>], delta: &Partition) -> bool {
    matrices.iter().all(|m| delta.relates(m[0], m[1]) == delta.relates(m[2], m[3]))
}

/// Random algebras, and small ones with structure that random tables lack.
pub(crate) fn small_algebras() -> impl Strategy<Value = Algebra> {
    let special = (0..9, any::<u64>()).prop_map(|(kind, seed)| {
        let context = Context::new();
        let algebra = match kind {
            0 => catalogue::symmetric_group(3, &context),
            1 => catalogue::dihedral_quandle(3 + seed as usize % 4, &context),
            2 => catalogue::full_transformation_monoid(2, &context),
            3 => catalogue::integers_mod(4, &context),
            4 => catalogue::pentagon_lattice(&context),
            5 => catalogue::rectangular_band(2, 2, &context),
            6 => catalogue::monogenic_semigroup(3, 2, &context),
            7 => catalogue::partial_transformation_monoid(1, &context),
            _ => catalogue::symmetric_inverse_monoid(2, &context),
        };
        testing::shuffled(&algebra.unwrap(), seed)
    });
    let binary = (2..=5usize, any::<u64>())
        .prop_map(|(n, seed)| testing::algebra(n, &[2, 1][..1 + n % 2], seed));
    let product = any::<u64>().prop_map(|seed| {
        let factors = [seed, !seed].map(|seed| testing::algebra(2, &[2], seed));
        Algebra::product(&factors, &Context::new()).unwrap()
    });
    prop_oneof![3 => testing::algebras(3), 3 => binary, 1 => product, 1 => special]
}

proptest! {
    #![proptest_config(testing::config(400))]

    #[test]
    fn they_agree_with_the_term_condition(algebra in small_algebras(), seed: u64) {
        let (context, mut rng) = (Context::new(), fastrand::Rng::with_seed(seed));
        let all = Congruences::new(&algebra).to_vec(&context).unwrap();
        let one = Partition::full(algebra.size());
        let [alpha, beta, delta] = [0.4, 0.4, 0.0].map(|odds| match rng.f64() < odds {
            true => &one,
            false => rng.choice(&all).unwrap(),
        });
        let own = matrices(&algebra, alpha, beta);
        let least =
            all.iter().filter(|delta| holds(&own, delta)).fold(one.clone(), |a, b| a.meet(b));
        prop_assert_eq!(commutator(&algebra, alpha, beta, &context).unwrap(), least);
        prop_assert_eq!(
            centralises(&algebra, alpha, beta, delta, &context).unwrap(),
            holds(&own, delta)
        );
        let greatest = centraliser(&algebra, beta, delta, &context).unwrap();
        prop_assert_eq!(alpha.refines(&greatest), holds(&own, delta));
        prop_assert!(holds(&matrices(&algebra, &greatest, beta), delta));
    }
}

#[test]
fn the_series_of_groups_are_those_of_group_theory() {
    let context = Context::new();
    let indices = |series: Result<Vec<Partition>>| {
        series.unwrap().iter().map(Partition::block_count).collect_vec()
    };
    let dihedral = testing::shuffled(&catalogue::dihedral_group(16, &context).unwrap(), 1);
    assert_eq!(indices(derived_series(&dihedral, &context)), [1, 4, 16]);
    assert_eq!(indices(lower_central_series(&dihedral, &context)), [1, 4, 8, 16]);
    assert_eq!(indices(upper_central_series(&dihedral, &context)), [16, 8, 4, 1]);
    let symmetric = catalogue::symmetric_group(5, &context).unwrap();
    assert_eq!(indices(derived_series(&symmetric, &context)), [1, 2]);
    assert_eq!(indices(upper_central_series(&symmetric, &context)), [120]);
}
