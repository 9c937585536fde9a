use itertools::Itertools;
use proptest::prelude::*;

use super::{assert_tidy, crossings};
use crate::draw::Diagram;
use crate::draw::scene::Mark;
use crate::{Context, Element, Labels, Relation, testing};

proptest! {
    #![proptest_config(testing::config(200))]

    #[test]
    fn the_graph_of_a_map_is_tidy_and_has_its_arrows(
        size in 1..50usize,
        changes in 0..100usize,
        longest in 1..22usize,
        seed: u64,
    ) {
        let (mut images, mut rng) = (testing::permutation(size, seed), fastrand::Rng::with_seed(seed));
        let targets = rng.u16(1..=size as Element);
        (0..changes).for_each(|_| images[rng.usize(..size)] = rng.u16(..targets));
        let names = (0..size).map(|x| format!("{x}{}", "m".repeat(x % longest))).collect_vec();
        let labels = Labels::new(names.iter().cloned()).unwrap();
        let diagram = Diagram::graph(&labels, &images, &Context::new()).unwrap();
        assert_tidy(&diagram);
        prop_assert_eq!(crossings(&diagram), 0);

        let wanted = (0..size).map(|x| (&*names[x], &*names[usize::from(images[x])])).sorted().collect_vec();
        let name = |node: usize| &*diagram.scene().nodes[node].label;
        let drawn = diagram.scene().edges.iter().map(|edge| (name(edge.from), name(edge.to)));
        prop_assert_eq!(&drawn.sorted().collect_vec(), &wanted);
        let written = diagram.text().lines().flat_map(|line| line.trim().split(" → ").tuple_windows::<(_, _)>());
        prop_assert_eq!(written.sorted().collect_vec(), wanted);
    }

    #[test]
    fn the_graph_of_a_small_relation_is_tidy_and_has_its_edges(
        size in 1..11usize,
        density in 0.0..1.0,
        is_symmetric: bool,
        longest in 1..6usize,
        seed: u64,
    ) {
        let (context, mut rng) = (Context::new(), fastrand::Rng::with_seed(seed));
        let all = (0..size as Element).cartesian_product(0..size as Element);
        let pairs = all.filter(|_| rng.f64() < density).collect_vec();
        let tuples = pairs.iter().flat_map(|&(x, y)| [[x, y], if is_symmetric { [y, x] } else { [x, y] }]);
        let relation = Relation::from_tuples("E", 2, size, tuples, &context).unwrap();
        let names = (0..size).map(|x| format!("{x}{}", "m".repeat(x % longest))).collect_vec();
        let labels = Labels::new(names.iter().cloned()).unwrap();
        let diagram = Diagram::of_relation(&labels, &relation, &context).unwrap();
        assert_tidy(&diagram);

        let scene = diagram.scene();
        prop_assert_eq!(scene.directed, !relation.is_symmetric());
        let wanted = relation.pairs().filter(|(x, y)| scene.directed || x <= y);
        let wanted = wanted.map(|(x, y)| (&*names[x], &*names[y])).sorted().collect_vec();
        let drawn = scene.edges.iter().map(|edge| (&*scene.nodes[edge.from].label, &*scene.nodes[edge.to].label));
        prop_assert_eq!(drawn.sorted().collect_vec(), wanted);
    }
}

#[test]
fn only_a_map_into_its_own_set_has_a_graph() {
    let labels = Labels::numbered(0, 2).unwrap();
    assert!(Diagram::graph(&labels, &[0, 2], &Context::new()).is_err());
    assert!(Diagram::graph(&labels, &[0], &Context::new()).is_err());
}

#[test]
fn bars_are_in_proportion_and_only_zero_has_none() {
    let bars = [("a", 1_000_000), ("bb", 500_000), ("c", 1), ("d", 0)];
    let chart = Diagram::bar_chart(&bars.map(|(label, count)| (label.to_owned(), count))).unwrap();
    assert_tidy(&chart);
    let lengths = chart.scene().marks.iter().filter_map(|mark| match mark {
        Mark::Patch([low, high], _) => Some(high.x - low.x),
        _ => None,
    });
    assert_eq!(lengths.collect_vec(), [420.0, 210.0, 1.0, 0.0]);
    assert_eq!(chart.text().lines().nth(2), Some("c         1  #"));
    assert!(chart.dot().is_err() && Diagram::bar_chart(&[]).is_err());
}
