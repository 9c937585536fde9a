//! Each family against its size, its laws and products worked by hand.

use itertools::iproduct;

use super::*;
use crate::algebra::{Algebra, Element, Label, Operation};
use crate::context::Context;
use crate::error::{ErrorKind, Result};

type Family = fn(usize, &Context) -> Result<Algebra>;

fn make(family: Family, n: usize) -> Algebra {
    family(n, &Context::new()).unwrap()
}

/// The value of an operation, from labels to a label.
fn value(algebra: &Algebra, operation: usize, x: &str, y: &str) -> String {
    let find = |word| algebra.labels().position(&Label::parse(word)).unwrap();
    algebra.label(algebra.operations()[operation].apply(&[find(x), find(y)])).to_string()
}

fn for_all_triples(algebra: &Algebra, law: impl Fn(Element, Element, Element) -> bool) -> bool {
    let all = || algebra.elements();
    iproduct!(all(), all(), all()).all(|(x, y, z)| law(x, y, z))
}

fn infix(f: &Operation) -> impl Fn(Element, Element) -> Element {
    |x, y| f.apply(&[x, y])
}

fn is_associative(algebra: &Algebra, operation: usize) -> bool {
    let f = infix(&algebra.operations()[operation]);
    for_all_triples(algebra, |x, y, z| f(f(x, y), z) == f(x, f(y, z)))
}

/// Checks what [`Algebra::semigroup`] takes on trust.
fn assert_generated_semigroup(algebra: &Algebra) {
    let f = infix(&algebra.operations()[0]);
    assert!(algebra.size() > 60 || is_associative(algebra, 0));
    let generators = algebra.operations()[0].semigroup_generators().unwrap();
    let mut seen = vec![false; algebra.size()];
    let mut pending = generators.to_vec();
    while let Some(x) = pending.pop() {
        if !std::mem::replace(&mut seen[usize::from(x)], true) {
            pending.extend(generators.iter().map(|&g| f(x, g)));
        }
    }
    let is_identity = |e| algebra.elements().all(|x| f(e, x) == x && f(x, e) == x);
    assert!(algebra.elements().all(|x| seen[usize::from(x)] || is_identity(x)));
}

#[test]
fn monoids_have_their_known_sizes_and_refuse_with_the_size_formula() {
    let families: [(Family, &[usize]); 15] = [
        (symmetric_group, &[1, 1, 2, 6, 24, 120]),
        (alternating_group, &[1, 1, 1, 3, 12, 60, 360]),
        (full_transformation_monoid, &[1, 1, 4, 27, 256]),
        (partial_transformation_monoid, &[1, 2, 9, 64, 625]),
        (symmetric_inverse_monoid, &[1, 2, 7, 34, 209]),
        (order_preserving_monoid, &[1, 1, 3, 10, 35, 126]),
        (partition_monoid, &[1, 2, 15, 203]),
        (planar_partition_monoid, &[1, 2, 14, 132, 1430]),
        (brauer_monoid, &[1, 1, 3, 15, 105, 945]),
        (partial_brauer_monoid, &[1, 2, 10, 76, 764]),
        (jones_monoid, &[1, 1, 2, 5, 14, 42, 132, 429]),
        (motzkin_monoid, &[1, 2, 9, 51, 323]),
        (full_boolean_mat_monoid, &[1, 2, 16, 512]),
        (full_pbr_monoid, &[1, 16]),
        (gossip_monoid, &[1, 1, 2, 11, 189]),
    ];
    for (family, sizes) in families {
        for (n, &size) in sizes.iter().enumerate() {
            let algebra = make(family, n);
            assert_eq!(algebra.size(), size);
            assert_generated_semigroup(&algebra);
        }
        for n in [12, 64, 65, usize::MAX] {
            assert_eq!(family(n, &Context::new()).unwrap_err().kind(), ErrorKind::Limit);
        }
    }
}

#[test]
fn a_refusal_gives_the_size() {
    let cases: [(Family, usize, &str); 9] = [
        (full_transformation_monoid, 12, "8916100448256 elements, and the limit is 65535"),
        (full_transformation_monoid, 6, "46656 elements"),
        (symmetric_inverse_monoid, 7, "130922 elements"),
        (order_preserving_monoid, 10, "92378 elements"),
        (partition_monoid, 5, "115975 elements"),
        (planar_partition_monoid, 6, "208012 elements"),
        (partial_brauer_monoid, 6, "140152 elements"),
        (motzkin_monoid, 7, "113634 elements"),
        (symmetric_group, 1000, "more than 10^89 elements"),
    ];
    for (family, n, part) in cases {
        let error = family(n, &Context::new()).unwrap_err();
        assert!(error.message().contains(part), "{error}");
    }
}

#[test]
fn products_read_from_left_to_right() {
    assert_eq!(value(&make(symmetric_group, 3), 0, "(1,2)", "(2,3)"), "(1,3,2)");
    assert_eq!(value(&make(full_transformation_monoid, 3), 0, "[2,1,1]", "[3,1,2]"), "[1,3,3]");
    assert_eq!(value(&make(symmetric_inverse_monoid, 2), 0, "[2,0]", "[0,1]"), "[1,0]");
    let (left, right) = ("[[1,2],[3,-3],[-1,-2]]", "[[1,-1],[2,3],[-2,-3]]");
    assert_eq!(value(&make(jones_monoid, 3), 0, left, right), "[[1,2],[3,-1],[-2,-3]]");
    let boolean = make(full_boolean_mat_monoid, 2);
    assert_eq!(value(&boolean, 0, "[[1,1],[0,0]]", "[[0,1],[0,1]]"), "[[0,1],[0,0]]");
    let pbr = make(full_pbr_monoid, 1);
    assert_eq!(value(&pbr, 0, "[[[-1]],[[1]]]", "[[[1]],[[]]]"), "[[[1]],[[]]]");
    assert_eq!(value(&make(quaternion_group, 8), 0, "j", "i"), "-k");
    assert_eq!(value(&make(dihedral_group, 8), 0, "s", "r"), "r^3s");
    assert_eq!(value(&make(dihedral_quandle, 5), 0, "1", "4"), "2");
}

#[test]
fn semigroups_from_formulas_are_generated_by_their_generators() {
    let context = Context::new();
    for n in 1..=6 {
        for family in [cyclic_group, null_semigroup, left_zero_semigroup, right_zero_semigroup] {
            assert_generated_semigroup(&make(family, n));
        }
        assert_generated_semigroup(&make(dihedral_group, 2 * n));
        assert_generated_semigroup(&make(quaternion_group, 4 * n));
        for m in 1..=4 {
            assert_generated_semigroup(&rectangular_band(m, n, &context).unwrap());
            assert_generated_semigroup(&monogenic_semigroup(m, n, &context).unwrap());
        }
    }
}

#[test]
fn matrix_groups_have_their_known_orders() {
    let context = Context::new();
    for (n, q, general) in [(1, 2, 1), (1, 9, 8), (2, 2, 6), (2, 3, 48), (2, 4, 180), (3, 2, 168)] {
        let monoid = full_matrix_monoid(n, q, &context).unwrap();
        assert_eq!(monoid.size(), q.pow((n * n) as u32));
        assert_generated_semigroup(&monoid);
        assert_eq!(general_linear_group(n, q, &context).unwrap().size(), general);
        assert_eq!(special_linear_group(n, q, &context).unwrap().size(), general / (q - 1));
    }
}

#[test]
fn fields_are_fields() {
    for q in [2, 3, 4, 8, 9, 25, 27, 49] {
        let field = make(galois_field, q);
        let (add, times) = (infix(&field.operations()[0]), infix(&field.operations()[1]));
        assert!(is_associative(&field, 0) && is_associative(&field, 1));
        assert!(for_all_triples(&field, |x, y, z| {
            times(x, add(y, z)) == add(times(x, y), times(x, z))
                && (times(x, y) == 0) == (x == 0 || y == 0)
                && (add(x, y) == add(z, x)) == (y == z)
        }));
    }
    assert_eq!(make(galois_field, 7), make(integers_mod, 7));
    assert_eq!(value(&make(galois_field, 8), 1, "a", "a^2"), "a+1");
    assert_eq!(value(&make(galois_field, 9), 0, "a+2", "a+2"), "2a+1");
}

#[test]
fn lattices_are_lattices() {
    let pentagon = pentagon_lattice(&Context::new()).unwrap();
    let cases = [
        (make(chain_lattice, 4), 4),
        (make(boolean_algebra, 3), 8),
        (make(diamond_lattice, 0), 2),
        (make(diamond_lattice, 27), 29),
        (make(divisor_lattice, 360), 24),
        (make(divisor_lattice, 1), 1),
        (make(partition_lattice, 5), 52),
        (pentagon.clone(), 5),
    ];
    for (lattice, size) in cases {
        assert_eq!(lattice.size(), size);
        let (meet, join) = (infix(&lattice.operations()[0]), infix(&lattice.operations()[1]));
        assert!(is_associative(&lattice, 0) && is_associative(&lattice, 1));
        assert!(for_all_triples(&lattice, |x, y, _| {
            (meet(x, y), join(x, y)) == (meet(y, x), join(y, x))
                && (meet(x, join(x, y)), join(x, meet(x, y))) == (x, x)
        }));
    }
    assert_eq!([value(&pentagon, 0, "a", "b"), value(&pentagon, 1, "a", "c")], ["a", "1"]);
    assert_eq!(value(&make(partition_lattice, 4), 1, "12|3|4", "1|24|3"), "124|3");
}

#[test]
fn generators_of_different_degrees_are_padded() {
    let context = Context::new();
    let maps = [vec![1, 0], vec![1, 2, 0], vec![0, 0]];
    let full = make(full_transformation_monoid, 3);
    assert_eq!(transformation_semigroup(&maps, &context).unwrap(), full);
    assert_eq!(transformation_monoid(&maps[2..], &context).unwrap().size(), 2);
    assert!(transformation_monoid(&[vec![2, 0]], &context).is_err());
}

#[test]
fn a_generated_semigroup_past_the_limit_is_refused() {
    let maps = [vec![1, 0], vec![1, 2, 3, 4, 5, 6, 0], vec![0, 0]];
    let error = transformation_semigroup(&maps, &Context::new()).unwrap_err();
    assert!(error.message().starts_with("the generators give more than 32768 elements"));
}

#[test]
fn a_seed_always_gives_the_same_algebra() {
    // SplitMix64 from 0 starts e220a839..., 6e789e6a..., 06c45d18..., f88bb8a8...
    let algebra = random_algebra(16, &[1, 0], 0, &Context::new()).unwrap();
    assert_eq!(algebra.operations()[0].table()[..4], [0xe, 0x6, 0x0, 0xf]);
    assert_eq!(algebra.signature(), "(f/1, c/0)");
    let chain = shuffled(&make(chain_lattice, 3), 1, &Context::new()).unwrap();
    assert!(is_associative(&chain, 0) && chain != make(chain_lattice, 3));
}
