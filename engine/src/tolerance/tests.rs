//! Tolerances and products against their definitions.

use std::collections::BTreeSet;

use itertools::iproduct;
use proptest::prelude::*;

use super::*;
use crate::{Partition, subalgebra, testing};

proptest! {
    #![proptest_config(testing::config(150))]

    #[test]
    fn the_lattice_holds_the_symmetric_subuniverses_of_the_square(algebra in testing::algebras(4)) {
        let (context, n) = (Context::new(), algebra.size());
        let square = algebra.power(2, &context).unwrap();
        let expected = algebra.elements().array_combinations().powerset().filter_map(|edges| {
            let pairs = edges.into_iter().flat_map(|[a, b]| [(a, b), (b, a)]);
            let relation = BinaryRelation::new(n, pairs, &context).unwrap();
            let set = relation.pairs().map(|(a, b)| a * n as Element + b).collect_vec();
            subalgebra::violation(&square, &set, &context)
                .unwrap()
                .is_none()
                .then(|| relation.pairs().collect_vec())
        });
        let expected: BTreeSet<_> = expected.collect();
        let all = ToleranceLattice::new(&algebra, &context).unwrap();
        let found = (0..all.lattice().size()).map(|node| all.tolerance(node)).collect_vec();
        prop_assert_eq!(
            found.iter().map(|t| t.pairs().collect_vec()).sorted().collect_vec(),
            Vec::from_iter(expected)
        );
        for (x, y) in iproduct!(0..found.len(), 0..found.len()) {
            prop_assert_eq!(all.lattice().leq(x, y), found[x].is_subset(&found[y]));
        }
        for tolerance in &found {
            let is_clique =
                |set: &Vec<Element>| iproduct!(set, set).all(|(&a, &b)| tolerance.relates(a, b));
            let cliques = algebra.elements().powerset().filter(is_clique).collect_vec();
            let is_maximal = |set: &&Vec<Element>| {
                cliques.iter().filter(|other| set.iter().all(|x| other.contains(x))).count() == 1
            };
            let blocks = cliques.iter().filter(is_maximal).cloned().sorted().collect_vec();
            let is_partition = blocks.iter().map(Vec::len).sum::<usize>() == n;
            prop_assert_eq!(
                tolerance.to_partition().map(|p| p.blocks()),
                is_partition.then(|| blocks.clone())
            );
            prop_assert_eq!(tolerance.blocks(99, &context).unwrap(), Some(blocks));
        }
    }

    #[test]
    fn a_product_relates_the_ends_of_paths(images in prop::collection::vec((0..4u8, 0..4u8), 1..70)) {
        let (context, n) = (Context::new(), images.len() as Element);
        let [alpha, beta] = [
            Partition::kernel(images.iter().map(|x| x.0)),
            Partition::kernel(images.iter().map(|x| x.1)),
        ];
        let [a, b] =
            [&alpha, &beta].map(|theta| BinaryRelation::of_partition(theta, &context).unwrap());
        let product = a.then(&b, &context).unwrap();
        for (x, z) in iproduct!(0..n, 0..n) {
            prop_assert_eq!(
                product.relates(x, z),
                (0..n).any(|y| alpha.relates(x, y) && beta.relates(y, z))
            );
        }
        prop_assert_eq!(product.is_symmetric(), alpha.permutes_with(&beta));
        prop_assert_eq!(a.intersection(&b).to_partition(), Some(alpha.meet(&beta)));
    }
}
