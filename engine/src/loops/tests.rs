//! Each algorithm against its definition, on random Latin squares and on very symmetric ones.

use std::collections::BTreeSet;

use itertools::{Itertools, iproduct};
use proptest::prelude::*;

use super::*;
use crate::algebra::{Algebra, Element, Labels, Operation};
use crate::context::Context;
use crate::enumeration::Enumeration;
use crate::error::Result;
use crate::group::{Permutation, PermutationGroup};
use crate::models::{Models, ModelsUpToIsotopy, UpTo};
use crate::morphism::{Map, canonical_form};
use crate::theory::Theory;
use crate::{catalogue, testing};

fn magma(size: usize, times: impl Fn(usize, usize) -> Element) -> Algebra {
    let table = iproduct!(0..size, 0..size).map(|(x, y)| times(x, y)).collect();
    let f = Operation::new("*", 2, size, table).unwrap();
    Algebra::new(Labels::numbered(0, size).unwrap(), vec![f]).unwrap()
}

/// A random Latin square, filled row by row, which never meets a dead end.
pub(crate) fn latin_square(size: usize, seed: u64) -> Algebra {
    fn finish_row(table: &mut Vec<Element>, size: usize, rng: &mut fastrand::Rng) -> bool {
        let column = table.len() % size;
        for z in testing::permutation(size, rng.u64(..)) {
            let in_row = table[table.len() - column..].contains(&z);
            if !in_row && !table.iter().skip(column).step_by(size).contains(&z) {
                table.push(z);
                if column + 1 == size || finish_row(table, size, rng) {
                    return true;
                }
                table.pop();
            }
        }
        false
    }
    let (mut table, mut rng) = (Vec::new(), fastrand::Rng::with_seed(seed));
    assert!((0..size).all(|_| finish_row(&mut table, size, &mut rng)));
    magma(size, |x, y| table[x * size + y])
}

fn isotoped(algebra: &Algebra, seed: u64) -> Algebra {
    let [f, g, h] = [0, 1, 2].map(|k| testing::permutation(algebra.size(), seed.wrapping_add(k)));
    magma(algebra.size(), |x, y| h[usize::from(algebra.operations()[0].times(f[x], g[y]))])
}

/// The loop whose identity is the product of `a` and `b`.
fn principal_isotope(algebra: &Algebra, a: Element, b: Element) -> Algebra {
    let (f, all) = (&algebra.operations()[0], || algebra.elements());
    magma(algebra.size(), |x, y| {
        let x = all().find(|&z| usize::from(f.times(z, b)) == x).unwrap();
        f.times(x, all().find(|&z| usize::from(f.times(a, z)) == y).unwrap())
    })
}

/// The forms of all the principal loop isotopes.
fn plain_key(algebra: &Algebra) -> BTreeSet<crate::morphism::CanonicalForm> {
    let form = |(a, b)| canonical_form(&principal_isotope(algebra, a, b), &Context::new()).unwrap();
    iproduct!(algebra.elements(), algebra.elements()).map(form).collect()
}

/// Whether there is an isotopy, after checking that the maps are one.
fn is_isotopic(source: &Algebra, target: &Algebra) -> bool {
    let Some([f, g, h]) = isotopy(source, target, &Context::new()).unwrap() else { return false };
    let (ours, theirs) = (&source.operations()[0], &target.operations()[0]);
    assert!([&f, &g, &h].iter().all(|map| map.is_injective()));
    for (x, y) in iproduct!(source.elements(), source.elements()) {
        assert_eq!(theirs.times(f.apply(x), g.apply(y)), h.apply(ours.times(x, y)));
    }
    true
}

fn plain_group(algebra: &Algebra, sides: &[Side]) -> PermutationGroup {
    let (f, context) = (&algebra.operations()[0], Context::new());
    let all = iproduct!(sides, algebra.elements());
    let all = all.map(|(side, a)| Permutation::new(side.images(f, a)).unwrap()).collect();
    PermutationGroup::new(algebra.labels().clone(), all, &context).unwrap()
}

fn assert_same(found: &PermutationGroup, wanted: &PermutationGroup) {
    assert_eq!(found.order(), wanted.order());
    assert!(found.generators().iter().all(|g| wanted.contains(g, &Context::new()).unwrap()));
}

fn check_nuclei(algebra: &Algebra) {
    let (f, context) = (&algebra.operations()[0], &Context::new());
    let associates = |x, y, z| f.times(f.times(x, y), z) == f.times(x, f.times(y, z));
    let plain = |law: &dyn Fn(Element, Element, Element) -> bool| {
        let pairs = || iproduct!(algebra.elements(), algebra.elements());
        Ok(algebra.elements().filter(|&a| pairs().all(|(x, y)| law(a, x, y))).collect_vec())
    };
    let all = |a, x, y| associates(a, x, y) && associates(x, a, y) && associates(x, y, a);
    assert_eq!(left_nucleus(algebra, context), plain(&associates));
    assert_eq!(middle_nucleus(algebra, context), plain(&|a, x, y| associates(x, a, y)));
    assert_eq!(right_nucleus(algebra, context), plain(&|a, x, y| associates(x, y, a)));
    assert_eq!(nucleus(algebra, context), plain(&all));
    let is_central = |a, x, y| all(a, x, y) && f.times(a, x) == f.times(x, a);
    assert_eq!(centre(algebra, context), plain(&is_central));
}

fn models(name: &str, size: usize) -> Vec<Algebra> {
    let (theory, context) = (Theory::named(name).unwrap(), Context::new());
    Models::new(&theory, size, UpTo::Isomorphism, &context).unwrap().to_vec(&context).unwrap()
}

fn times(factors: &[Algebra]) -> Algebra {
    Algebra::product(factors, &Context::new()).unwrap()
}

proptest! {
    #![proptest_config(testing::config(100))]

    #[test]
    fn nuclei_are_as_defined(size in 1..7usize, number in 1..3usize, seed: u64) {
        check_nuclei(&testing::algebra(size, &[2], seed));
        let group = catalogue::small_group(6, number, &Context::new()).unwrap();
        let quasigroup = latin_square(size, seed);
        check_nuclei(&testing::shuffled(&times(&[principal_isotope(&quasigroup, 0, 0), group]), seed));
        check_nuclei(&quasigroup);
    }

    #[test]
    fn a_few_translations_generate_what_all_do(size in 1..7usize, factor in 1..4usize, seed: u64) {
        let context = Context::new();
        let square = times(&[latin_square(size, seed), latin_square(factor, seed)]);
        let both = [Side::Left, Side::Right];
        assert_same(&multiplication_group(&square, &context).unwrap(), &plain_group(&square, &both));
        let a_loop = testing::shuffled(&principal_isotope(&square, 0, 0), seed);
        let identity = a_loop.operations()[0].identity().unwrap();
        let wanted = plain_group(&a_loop, &both).stabiliser(&[identity], &context).unwrap();
        assert_same(&inner_group(&a_loop, &context).unwrap(), &wanted);
    }

    #[test]
    fn isotopy_agrees_with_all_principal_isotopes(size in 1..8usize, seed: u64) {
        let (one, other) = (latin_square(size, seed), latin_square(size, !seed));
        let key = |algebra: &Algebra| isotopy_key(algebra, "it", &Context::new()).unwrap();
        for other in [other, one.opposite(&Context::new()).unwrap(), isotoped(&one, seed)] {
            let wanted = plain_key(&one) == plain_key(&other);
            prop_assert_eq!(is_isotopic(&one, &other), wanted);
            prop_assert_eq!(key(&one) == key(&other), wanted);
        }
    }

    #[test]
    fn squares_with_many_autotopies_are_isotopic_to_their_isotopes(size in 5..7usize, seed: u64) {
        let group = catalogue::small_group(4, 1 + seed as usize % 2, &Context::new()).unwrap();
        let square = times(&[latin_square(size, seed), group]);
        let (one, other) = (isotoped(&square, seed), isotoped(&square, !seed));
        prop_assert!(is_isotopic(&one, &other));
        let key = |algebra: &Algebra| isotopy_key(algebra, "it", &Context::new()).unwrap();
        prop_assert_eq!(key(&one), key(&other));
    }
}

#[test]
fn symmetric_squares_do_not_stall() -> Result<()> {
    let context = &Context::new();
    let [two, four] = [2, 4].map(|n| catalogue::cyclic_group(n, context).unwrap());
    let space = two.power(7, context)?;
    assert!(is_isotopic(&isotoped(&space, 1), &isotoped(&space, 5)));
    assert!(!is_isotopic(&isotoped(&space, 1), &times(&[four, two.power(5, context)?])));
    // Moufang loops of order 64 with different numbers of involutions.
    let moufang = |number| -> Result<Algebra> {
        let chein = catalogue::chein_loop(&catalogue::small_group(8, number, context)?, context)?;
        Ok(times(&[chein, two.power(2, context)?]))
    };
    assert!(is_isotopic(&isotoped(&moufang(3)?, 1), &moufang(3)?));
    assert!(!is_isotopic(&isotoped(&moufang(3)?, 1), &moufang(4)?));
    let key = |algebra: &Algebra| isotopy_key(algebra, "it", context);
    assert_eq!(key(&isotoped(&space, 1))?, key(&space)?);
    Ok(())
}

#[test]
fn racks_have_the_groups_and_components_of_all_their_translations() -> Result<()> {
    let context = &Context::new();
    for rack in models("Racks", 5).into_iter().skip(1) {
        let wanted = plain_group(&rack, &[Side::Right]);
        assert_same(&inner_group(&rack, context)?, &wanted);
        let mirror = Algebra::new(rack.labels().clone(), rack.operations()[..1].to_vec())?;
        for rack in [rack, mirror.opposite(context)?] {
            assert_eq!(is_connected(&rack, context)?, wanted.orbits().block_count() == 1);
        }
    }
    let is_connected = |quandle: &Algebra| is_connected(quandle, context).unwrap();
    let counts = (1..=7).map(|n| models("Quandles", n).into_iter().filter(is_connected).count());
    assert_eq!(counts.collect_vec(), [1, 0, 1, 1, 3, 2, 5]);
    Ok(())
}

#[test]
fn the_test_for_racks_agrees_with_their_axioms() {
    let context = &Context::new();
    let law = Theory::parse("(x * y) * z = (x * z) * (y * z).", context).unwrap();
    let columns = Theory::parse("(x * y) / y = x. (x / y) * y = x.", context).unwrap();
    let all =
        Models::new(&columns, 3, UpTo::Isomorphism, context).unwrap().to_vec(context).unwrap();
    for algebra in all.iter().chain(&models("Quasigroups", 5)) {
        let triple = non_distributive_triple(&algebra.operations()[0], Side::Right, context);
        assert_eq!(triple.unwrap().is_none(), law.holds(algebra, context).unwrap());
    }
}

#[test]
fn the_classes_of_isotopy_are_the_known_ones_on_any_threads() {
    let classes = |name, size, threads| {
        let (theory, context) = (Theory::named(name).unwrap(), Context::new());
        let models = ModelsUpToIsotopy::new(&theory, size, &context).unwrap();
        let found = testing::with_threads(threads, || models.to_vec(&context).unwrap());
        assert!(found.iter().all(|model| model.symbols() == *theory.symbols()));
        assert!(found.iter().all(|model| theory.holds(model, &context).unwrap()));
        found
    };
    for name in ["Loops", "Quasigroups"] {
        let counts = (1..=6).map(|size| classes(name, size, 1).len());
        assert_eq!(counts.collect_vec(), [1, 1, 1, 2, 2, 22]);
    }
    assert_eq!(classes("Loops", 6, 1), classes("Loops", 6, 3));
    assert_eq!(classes("Groups", 8, 2).len(), 5);
}

#[test]
fn the_constructions_satisfy_their_laws() -> Result<()> {
    let context = &Context::new();
    let holds = |name, algebra: &Algebra| Theory::named(name).unwrap().holds(algebra, context);
    for (order, number) in [(1, 1), (4, 1), (6, 1), (8, 4), (12, 3)] {
        let group = catalogue::small_group(order, number, context)?;
        let chein = catalogue::chein_loop(&group, context)?;
        assert!(holds("MoufangLoops", &chein)?);
        assert_eq!(holds("Groups", &chein)?, holds("AbelianGroups", &group)?);
        for t in crate::morphism::Morphisms::automorphisms(&group).to_vec(context)? {
            assert!(holds("Quandles", &catalogue::alexander_quandle(&t, context)?)?);
        }
    }
    let residues = catalogue::cyclic_group(5, context)?;
    let negation = Map::new(&residues, &residues, vec![0, 4, 3, 2, 1])?;
    assert_eq!(
        catalogue::alexander_quandle(&negation, context),
        catalogue::dihedral_quandle(5, context)
    );
    Ok(())
}
