//! The pairing of operations, and that no answer depends on their order or spelling.

use fastrand::Rng;
use itertools::Itertools;
use proptest::prelude::*;

use super::*;
use crate::morphism::{Kind, Morphisms, is_isomorphic, up_to_isomorphism};
use crate::subalgebra::Divisors;
use crate::{Algebra, Context, Enumeration, testing};

fn signature(text: &str) -> Signature {
    let symbol = |word: &str| {
        let (name, arity) = word.split_once(':').unwrap_or((word, "2"));
        Symbol::new(name, arity.parse().unwrap())
    };
    text.split(' ').map(symbol).collect()
}

#[test]
fn names_come_before_symbols_and_symbols_before_positions() {
    let cases: [(_, _, &[usize], _); 10] = [
        ("+ *", "* +", &[1, 0], false),
        ("^ v", "join meet", &[1, 0], false),
        ("* ·", "· ×", &[1, 0], false),
        ("+ ·", "× g", &[1, 0], false),
        ("+ *", "f g", &[0, 1], true),
        ("^", "v", &[0], false),
        ("* e:0", "u:0 o", &[1, 0], false),
        ("* +", "v ^", &[0, 1], false),
        ("* +", "^ *", &[1, 0], true),
        ("f:1 f2:1 f3:1", "f0:1 f1:1 f2:1", &[0, 1, 2], false),
    ];
    for (ours, theirs, partners, is_noted) in cases {
        let context = Context::new();
        assert_eq!(signature(ours).pair(&signature(theirs), &context).unwrap(), partners, "{ours}");
        assert_eq!(context.take_notes().len(), usize::from(is_noted), "{ours} with {theirs}");
    }
    assert!(signature("* e:0").pair(&signature("* f:1"), &Context::new()).is_err());
}

#[test]
fn a_collection_is_refused_in_every_order_if_its_pairings_conflict() {
    let ring = crate::catalogue::integers_mod(4, &Context::new()).unwrap();
    let copies = [["+", "*"], ["*", "+"], ["f", "g"]].map(|names| testing::renamed(&ring, &names));
    for order in copies.into_iter().permutations(3) {
        let error = up_to_isomorphism(&order, &Context::new()).unwrap_err();
        assert!(error.message().contains("signatures"), "{error}");
    }
}

proptest! {
    #![proptest_config(testing::config(150))]

    #[test]
    fn maps_and_products_do_not_depend_on_order_or_spelling(
        sizes in [1..4usize, 1..4usize],
        seeds: [u64; 3],
        threads in 1..4usize,
    ) {
        let (context, rng) = (Context::new(), &mut Rng::with_seed(seeds[2]));
        let [a, b] = [0, 1].map(|i| testing::with_symbols(sizes[i], seeds[i]));
        let answers = |a: &Algebra, b: &Algebra, copy: &Algebra| testing::with_threads(threads, || {
            let maps = Morphisms::new(Kind::Homomorphism, a, b).unwrap().to_vec(&context).unwrap();
            let maps = maps.iter().map(|f| f.images().to_vec()).sorted().collect_vec();
            let product = Algebra::product(&[a.clone(), b.clone()], &context).unwrap();
            let product = testing::SYMBOLS.map(|(f, n)| product.operation(f, n).unwrap().table().to_vec());
            let divisors = Divisors::new(a, b, &context).unwrap().count(&context).unwrap();
            let classes = up_to_isomorphism(&[a.clone(), b.clone(), copy.clone()], &context).unwrap();
            (maps, product, divisors, classes.len(), is_isomorphic(a, copy, &context).unwrap())
        });
        let copy = testing::shuffled(&a, seeds[2]);
        let plain = answers(&a, &b, &copy);
        prop_assert!(plain.4);
        let [a, b, copy] = [a, b, copy].map(|algebra| testing::respelt(&algebra, rng));
        prop_assert_eq!(answers(&a, &b, &copy), plain);
        prop_assert_eq!(context.take_notes(), [""; 0]);
    }
}
