//! An egg-box shows each D-class and each cover among them, and a key names the Rees congruences.

use super::{AWKWARD, assert_tidy, texts};
use crate::catalogue::{self, Monoid};
use crate::congruence::CongruenceLattice;
use crate::draw::{EggBox, Hasse};
use crate::semigroup::{LargeCongruenceLattice, Semigroup};
use crate::{Algebra, Context, Labels};

#[test]
fn no_two_texts_overlap_under_any_congruence() {
    let context = Context::new();
    for family in [Monoid::FullTransformation, Monoid::Partition, Monoid::Gossip] {
        let semigroup = family.enumerate(3, &context).unwrap();
        for (x, elements) in (0..semigroup.size()).step_by(9).zip([true, false].iter().cycle()) {
            let theta = semigroup.congruence(&[(x, x / 2)], None, &context).unwrap();
            let plain = EggBox::new(&semigroup).elements(*elements);
            assert_tidy(&plain.draw(&context).unwrap());
            assert_tidy(&plain.coloured_by(&theta).draw(&context).unwrap());
        }
    }
}

#[test]
fn the_classes_of_a_boolean_lattice_lie_in_a_cube_with_their_labels_as_text() {
    let context = Context::new();
    let meet = catalogue::boolean_lattice(3, &context).unwrap().operations()[0].clone();
    let algebra = Algebra::new(Labels::new(AWKWARD).unwrap(), vec![meet]).unwrap();
    let semigroup = Semigroup::of_algebra(&algebra, &context).unwrap();
    let diagram = EggBox::new(&semigroup).draw(&context).unwrap();
    let below = diagram.text().lines().filter_map(|line| line.split_once("above "));
    assert_eq!(below.map(|(_, lower)| lower.split(", ").count()).sum::<usize>(), 12);
    assert_eq!(texts(&diagram).iter().filter(|text| **text == "*").count(), 8);
    assert!(!diagram.svg().contains("<script>"));
    assert_tidy(&diagram);
}

#[test]
fn a_key_names_a_rees_congruence_for_each_proper_ideal_with_a_table_and_without() {
    let context = Context::new();
    let semigroup = Monoid::FullTransformation.enumerate(4, &context).unwrap();
    let table = CongruenceLattice::new(&semigroup.to_algebra(&context).unwrap(), &context).unwrap();
    let large = LargeCongruenceLattice::new(&semigroup, &context).unwrap();
    for hasse in [Hasse::congruences(&table), Hasse::large_congruences(&large)] {
        let diagram = hasse.draw(&context).unwrap();
        let rees = texts(&diagram).into_iter().filter(|text| text.contains("Rees"));
        assert_eq!(rees.count(), 3);
    }
}
