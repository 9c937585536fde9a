//! The maps between structures against a trial of every map.

use itertools::Itertools;
use proptest::prelude::*;

use super::*;
use crate::enumeration::Enumeration;
use crate::morphism::Kind;
use crate::testing::{self, least_tables, preserves, relabelled, tuples};

/// Two structures of one signature. The second is often a copy of the first, or has one as a factor.
fn pairs() -> impl Strategy<Value = [Structure; 2]> {
    let arities =
        |all: &'static [usize], count| prop::collection::vec(prop::sample::select(all), count);
    let signature = (arities(&[0, 1, 1, 2], 0..2), arities(&[0, 1, 2, 2, 2, 2, 3, 4], 1..3));
    (signature, 1..=5usize, 1..=4usize, any::<u64>()).prop_map(|((fs, rs), m, n, seed)| {
        let random = |size, seed| testing::structure(size, [&fs, &rs], seed);
        let first = random(m, seed);
        let second = match seed % 4 {
            0 => relabelled(&first, !seed),
            1 if m < 4 => {
                Structure::product(&[first.clone(), random(2, !seed)], &Context::new()).unwrap()
            }
            _ => random(n, !seed),
        };
        if seed % 8 < 4 { [first, second] } else { [second, first] }
    })
}

fn every_map(ends: [&Structure; 2], kind: Kind, reflects: bool) -> Vec<Vec<Element>> {
    let [m, n] = ends.map(Structure::size);
    let has_kind = |map: &Vec<Element>| match (kind, map.iter().unique().count()) {
        (Kind::Homomorphism, _) => true,
        (Kind::Monomorphism, image) => image == m,
        (Kind::Epimorphism, image) => image == n,
        (Kind::Isomorphism, image) => image == m && image == n,
    };
    tuples(m, n).filter(has_kind).filter(|map| preserves(map, ends, reflects)).collect()
}

proptest! {
    #![proptest_config(testing::config(400))]

    #[test]
    fn each_map_comes_once([a, b] in pairs(), threads in 1..4usize) {
        let context = &Context::new();
        let kinds = [Kind::Homomorphism, Kind::Monomorphism, Kind::Epimorphism, Kind::Isomorphism];
        let searches = kinds.map(|kind| {
            (Morphisms::new(kind, &a, &b, context).unwrap(), kind, kind == Kind::Isomorphism)
        });
        let embeddings = (Morphisms::embeddings(&a, &b, context).unwrap(), Kind::Monomorphism, true);
        for (maps, kind, reflects) in searches.into_iter().chain([embeddings]) {
            let expected = every_map([&a, &b], kind, reflects);
            let (found, count) = testing::with_threads(threads, || {
                (maps.to_vec(context).unwrap(), maps.count(context).unwrap())
            });
            let found = found.iter().map(|map| map.images().to_vec()).sorted().collect_vec();
            prop_assert_eq!(count, expected.len().into(), "{:?}", kind);
            prop_assert_eq!(maps.exists(context), Ok(!expected.is_empty()));
            if let Some(sifted) = maps.sifted(&b, context).unwrap() {
                prop_assert_eq!(&sifted.into_iter().sorted().collect_vec(), &expected, "{:?}", kind);
            }
            prop_assert_eq!(found, expected, "{:?}", kind);
        }
    }

    #[test]
    fn canonical_copies_tell_the_classes_apart([a, b] in pairs(), seed: u64) {
        let context = &Context::new();
        let is_same = a.size() == b.size() && least_tables(&a) == least_tables(&b);
        let copy = |structure| canonical_copy(structure, context).unwrap();
        prop_assert_eq!(copy(&a) == copy(&b), is_same);
        prop_assert_eq!(least_tables(&copy(&a)), least_tables(&a));
        let map = isomorphism(&a, &b, context).unwrap();
        prop_assert_eq!(map.is_some(), is_same);
        prop_assert!(map.is_none_or(|map| preserves(map.images(), [&a, &b], true)));
        let all = [a.clone(), b, relabelled(&a, seed)];
        prop_assert_eq!(Classifier::default().classify(&all, context).unwrap(), [0, usize::from(!is_same), 0]);
        let automorphisms = every_map([&a, &a], Kind::Isomorphism, true).len();
        prop_assert_eq!(automorphism_group(&a, context).unwrap().order().clone(), automorphisms.into());
    }

    #[test]
    fn a_core_is_a_least_image([a, _] in pairs(), has_relations in prop::bool::weighted(0.7)) {
        let a = if has_relations { a } else { a.algebra().clone().into() };
        let (context, endomorphisms) = (&Context::new(), every_map([&a, &a], Kind::Homomorphism, false));
        let images = endomorphisms.iter().map(|map| map.iter().copied().unique().sorted().collect_vec());
        let least = a.substructure(&images.min_by_key(Vec::len).unwrap(), context).unwrap();
        let found = core(&a, context).unwrap();
        prop_assert_eq!(found.size(), least.size());
        prop_assert_eq!(least_tables(&found), least_tables(&least));
        if endomorphisms.len() < 300 {
            prop_assert_eq!(endomorphism_monoid(&a, context).unwrap().size(), endomorphisms.len());
        }
    }

    #[test]
    fn maps_into_a_product_are_pairs_of_maps([a, b] in pairs()) {
        let context = &Context::new();
        let count = |target| Morphisms::new(Kind::Homomorphism, &a, target, context)?.count(context);
        let product = Structure::product(&[a.clone(), b.clone()], context).unwrap();
        prop_assert_eq!(count(&product).unwrap(), count(&a).unwrap() * count(&b).unwrap());
    }
}

#[test]
fn operations_on_many_elements_are_preserved() {
    let context = &Context::new();
    let [small, large] = [12, 150].map(|n| {
        let group = crate::catalogue::cyclic_group(n, context).unwrap();
        let is_odd = Relation::from_fn("P", 1, n, context, |xs| xs[0] % 2 == 1).unwrap();
        Structure::new(group, vec![is_odd]).unwrap()
    });
    // A generator goes to an odd element whose order divides its own.
    for (source, expected) in [(&small, 3u8), (&large, 75)] {
        let maps = Morphisms::new(Kind::Homomorphism, source, &large, context).unwrap();
        assert_eq!(maps.count(context), Ok(expected.into()));
        let problem = sequence::homomorphisms(source, &large, false, context).unwrap();
        assert_eq!(problem.finish(context).unwrap().count(context), Ok(expected.into()));
    }
    assert_eq!(core(&large, context).unwrap().size(), 2);
}

#[test]
fn targets_wider_than_a_word_are_searched_whole() {
    let context = &Context::new();
    let cycle = |n: Element| {
        let edges = (0..n).flat_map(|x| [(x, (x + 1) % n), ((x + 1) % n, x)]).collect_vec();
        Structure::digraph(crate::Labels::numbered(0, n.into()).unwrap(), &edges, context).unwrap()
    };
    let count =
        |m, n| Morphisms::new(Kind::Homomorphism, &cycle(m), &cycle(n), context)?.count(context);
    // The closed walks of 6 steps, and the chromatic polynomial of a cycle at 3.
    assert_eq!(count(6, 150), Ok((150u32 * 20).into()));
    assert_eq!(count(41, 3), Ok(((1u64 << 41) - 2).into()));
    assert_eq!(core(&cycle(130), context).unwrap().size(), 2);
    assert_eq!(core(&cycle(71), context).unwrap().size(), 71);
}
