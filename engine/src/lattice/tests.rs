use itertools::{Itertools, iproduct};
use proptest::prelude::*;

use super::*;
use crate::algebra::{Element, Labels};
use crate::testing;

/// The intersections of some subsets of six points.
fn lattices() -> impl Strategy<Value = Lattice> {
    prop::collection::vec(0..64usize, 0..8).prop_map(|family| {
        let close = |set: usize| family.iter().filter(|&&x| set & !x == 0).fold(63, |a, b| a & b);
        let upper_covers = |set: &[usize]| {
            closure::lindig(6, set, |point, extended| {
                extended[0] = close(set[0] | 1 << point);
                Ok(true)
            })
        };
        Lattice::from_upper_covers(6, &[close(0)], &Context::new(), upper_covers).unwrap()
    })
}

/// A built lattice that shows only its points, and takes its steps as `seed` decides.
struct Hidden {
    lattice: Lattice,
    points: Vec<usize>,
    below: Vec<Vec<u32>>,
    seed: usize,
}

impl Hidden {
    fn new(lattice: &Lattice, seed: usize) -> Self {
        let points = lattice.join_irreducibles();
        let below = |&p: &usize| {
            points.iter().positions(|&q| q != p && lattice.leq(q, p)).map(|x| x as u32).collect()
        };
        Self { lattice: lattice.clone(), below: points.iter().map(below).collect(), points, seed }
    }
}

impl implicit::Implicit for Hidden {
    type Member = usize;

    fn point_count(&self) -> usize {
        self.points.len()
    }

    fn bottom(&self) -> usize {
        0
    }

    fn below(&self, point: usize) -> &[u32] {
        &self.below[point]
    }

    fn contains(&self, member: &usize, point: usize) -> bool {
        self.lattice.leq(self.points[point], *member)
    }

    fn join(&self, member: &usize, points: &[usize]) -> Result<usize> {
        Ok(points.iter().fold(*member, |join, &point| self.lattice.join(join, self.points[point])))
    }

    fn step(&self, member: &usize, outside: &[usize]) -> Result<usize> {
        let gives_cover = |&&point: &&usize| {
            let join = self.lattice.join(*member, self.points[point]);
            self.lattice.upper_covers(*member).contains(&join)
        };
        let steps = outside.iter().filter(gives_cover).collect_vec();
        Ok(*steps[self.seed % steps.len()])
    }

    fn is_distributive(&self) -> Result<bool> {
        implicit::has_prime_points(self)
    }

    fn rank(&self, member: &usize) -> Result<usize> {
        Ok(self.lattice.rank(*member))
    }

    fn closed_set(&self, member: &usize) -> Vec<usize> {
        self.lattice.0.sets[*member].to_vec()
    }
}

proptest! {
    #![proptest_config(testing::config(4000))]

    #[test]
    fn the_points_decide_the_laws_and_the_covers(l in lattices(), seed: usize) {
        let (hidden, context) = (Hidden::new(&l, seed), Context::new());
        prop_assert_eq!(implicit::has_prime_points(&hidden), l.is_distributive(&context));
        prop_assert_eq!(modular::is_modular(&hidden, &l.top(), &context), l.is_modular(&context));
        prop_assert_eq!(implicit::meet_irreducibles(&hidden, &l.top())?, l.meet_irreducibles());
        for node in 0..l.size() {
            prop_assert_eq!(implicit::lower_covers(&hidden, &node)?, l.lower_covers(node).collect_vec());
        }
    }
}

fn refusal(labels: &str, pairs: &[(Element, Element)]) -> String {
    let labels = Labels::new(labels.split(' ')).unwrap();
    Lattice::from_order(&labels, pairs, &Context::new()).unwrap_err().message().to_owned()
}

proptest! {
    #![proptest_config(testing::config(200))]

    #[test]
    fn covers_and_bounds_follow_from_the_order(l in lattices()) {
        let nodes = || 0..l.size();
        let between = |a, b| nodes().filter(|&x| l.leq(a, x) && l.leq(x, b)).collect_vec();
        let covers = iproduct!(nodes(), nodes()).filter(|&(a, b)| between(a, b).len() == 2);
        prop_assert_eq!(l.covers().collect_vec(), covers.collect_vec());
        for (a, b) in iproduct!(nodes(), nodes()) {
            prop_assert_eq!(Some(l.join(a, b)), nodes().find(|&x| l.leq(a, x) && l.leq(b, x)));
            prop_assert_eq!(Some(l.meet(a, b)), nodes().rfind(|&x| l.leq(x, a) && l.leq(x, b)));
            let interval = l.interval(a, b, &Context::new()).map(|x| x.1).unwrap_or_default();
            prop_assert_eq!(interval.into_iter().sorted().collect_vec(), between(a, b));
        }
    }

    #[test]
    fn the_laws_hold_unless_there_is_a_witness(l in lattices()) {
        let triples = || iproduct!(0..l.size(), 0..l.size(), 0..l.size());
        let distributes = |(a, b, c)| l.join(a, l.meet(b, c)) == l.meet(l.join(a, b), l.join(a, c));
        let modular = triples().filter(|&(a, _, c)| l.leq(a, c)).all(distributes);
        prop_assert_eq!(l.is_modular(&Context::new()).unwrap(), modular);
        prop_assert_eq!(l.is_distributive(&Context::new()).unwrap(), triples().all(distributes));
        if let Some(witness) = l.forbidden_sublattice(&Context::new()).unwrap() {
            let [bottom, a, b, c, top] = witness.nodes();
            let bounds = |x, y| (l.meet(x, y), l.join(x, y));
            prop_assert!(witness.nodes().iter().all_unique());
            prop_assert_eq!([bounds(a, c), bounds(b, c)], [(bottom, top); 2]);
            prop_assert_eq!(bounds(a, b), if modular { (bottom, top) } else { (a, b) });
        }
    }

    #[test]
    fn a_lattice_is_recovered_from_its_shuffled_algebra(l in lattices(), seed: u64) {
        let algebra = l.to_algebra(Labels::numbered(0, l.size()).unwrap(), &Context::new()).unwrap();
        for (a, b) in iproduct!(algebra.elements(), algebra.elements()) {
            let found = algebra.operations().iter().map(|f| usize::from(f.apply(&[a, b])));
            let (a, b) = (a.into(), b.into());
            prop_assert_eq!(found.collect_vec(), [l.meet(a, b), l.join(a, b)]);
        }
        let shuffled = testing::shuffled(&algebra, seed);
        let (copy, elements) = Lattice::from_algebra(&shuffled, &Context::new()).unwrap();
        let image = testing::permutation(l.size(), seed);
        let covers = copy.covers().map(|(a, b)| (elements[a], elements[b]));
        let wanted = l.covers().map(|(a, b)| (image[a], image[b]));
        prop_assert_eq!(covers.sorted().collect_vec(), wanted.sorted().collect_vec());
    }
}

#[test]
fn an_order_that_is_no_lattice_is_refused_in_its_own_labels() {
    assert_eq!(refusal("a b c", &[(0, 1), (1, 2), (2, 1)]), "the order has a cycle: c < b < c");
    assert!(refusal("0 a b", &[(0, 1), (0, 2)]).contains("a and b have no join"));
    assert!(refusal("a b 1", &[(0, 2), (1, 2)]).contains("a and b have no meet"));
    let bowtie = [(0, 1), (0, 2), (1, 3), (1, 4), (2, 3), (2, 4), (3, 5), (4, 5)];
    assert_eq!(
        refusal("0 a b c d 1", &bowtie),
        "the order is no lattice: a and b have no join, as c and d are both minimal above them"
    );
}
