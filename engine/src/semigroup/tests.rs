//! Everything that is read off the Cayley graphs, against its definition on the table.

use std::collections::BTreeSet;

use itertools::{Itertools, iproduct};
use proptest::prelude::*;

use super::*;
use crate::catalogue::{self, Monoid};
use crate::congruence::{self, CongruenceLattice, Congruences};
use crate::testing::{config, shuffled, with_threads};
use crate::{Algebra, Context, Element, Enumeration, ErrorKind, Label, Operation, Partition};

type Set = BTreeSet<usize>;

fn random_element(kind: u8, degree: usize, rng: &mut fastrand::Rng) -> Concrete {
    let mut points = (0..degree as Element).collect_vec();
    rng.shuffle(&mut points);
    let n = degree.min(3);
    match kind {
        0 => {
            for _ in 0..rng.usize(..3) {
                points[rng.usize(..degree)] = rng.u16(..degree as u16);
            }
            Concrete::from(&Transformation::new(points).unwrap())
        }
        1 => {
            let pairs = (0..).zip(points).filter(|_| rng.u8(..4) > 0).collect_vec();
            Concrete::partial_permutation(&pairs).unwrap()
        }
        2 => {
            let signed = (1..=n as i64).flat_map(|x| [x, -x]);
            let blocks = signed.map(|x| (rng.usize(..=n), x)).into_group_map();
            Concrete::bipartition(&blocks.into_values().collect_vec()).unwrap()
        }
        3 => {
            let rows = (0..n).map(|_| (0..n).map(|_| rng.u8(..5) < 2).collect()).collect_vec();
            Concrete::boolean_matrix(&rows).unwrap()
        }
        _ => {
            let root = FieldElement::primitive(degree.clamp(2, 4), &Context::new()).unwrap();
            let mut entry = || match rng.i64(-1..3) {
                -1 => root.labelled(&Label::Integer(0)).unwrap(),
                exponent => root.power(exponent).unwrap(),
            };
            Concrete::matrix(&[vec![entry(), entry()], vec![entry(), entry()]]).unwrap()
        }
    }
}

fn generators() -> impl Strategy<Value = Vec<Concrete>> {
    (0..5u8, 1..=4usize, 1..=3usize, any::<u64>()).prop_map(|(kind, degree, count, seed)| {
        let mut rng = fastrand::Rng::with_seed(seed);
        (0..count).map(|_| random_element(kind, degree, &mut rng)).collect()
    })
}

/// Generated semigroups and monoids, their quotients, and their tables in another order.
fn semigroups(largest: usize) -> impl Strategy<Value = Semigroup> {
    let make = |(generators, way, seed): (Vec<Concrete>, u8, u64)| {
        let context = &Context::new();
        let generate =
            if seed % 2 == 0 { Semigroup::generated } else { Semigroup::generated_monoid };
        let whole = generate(&generators, context).unwrap();
        let pair = (seed as usize / 2 % whole.size(), (seed >> 32) as usize % whole.size());
        match way {
            0 => {
                whole.quotient(&whole.congruence(&[pair], None, context).unwrap(), context).unwrap()
            }
            1 => Semigroup::of_algebra(&shuffled(&table(&whole), seed), context).unwrap(),
            _ => whole,
        }
    };
    (generators(), 0..4u8, any::<u64>())
        .prop_map(make)
        .prop_filter("small", move |s| s.size() <= largest)
}

fn table(semigroup: &Semigroup) -> Algebra {
    semigroup.to_algebra(&Context::new()).unwrap()
}

fn product(algebra: &Algebra) -> impl Fn(usize, usize) -> usize + Copy {
    |x, y| algebra.operations()[0].times(x as Element, y as Element).into()
}

/// An operation for the product with each element, and not only with the generators.
fn full_action(algebra: &Algebra, side: Side) -> Algebra {
    let (times, size) = (product(algebra), algebra.size());
    let translation = |s: usize| {
        let image = |x| if side == Side::Left { times(s, x) } else { times(x, s) } as Element;
        Operation::new(format!("f{s}"), 1, size, (0..size).map(image).collect()).unwrap()
    };
    Algebra::new(algebra.labels().clone(), (0..size).map(translation).collect()).unwrap()
}

fn few_congruences(algebra: &Algebra) -> Option<Vec<Partition>> {
    congruence::all_if_few(algebra, 400, &Context::new()).unwrap()
}

fn assert_same_congruences(semigroup: &Semigroup) {
    let (context, algebra) = (&Context::new(), table(semigroup));
    let expected = CongruenceLattice::new(&algebra, context).unwrap();
    let found = LargeCongruenceLattice::new(semigroup, context).unwrap();
    let node = |node| {
        let congruence = found.congruence(node, context).unwrap();
        assert_eq!(found.node(&congruence, context).unwrap(), Some(node));
        assert_eq!(found.block_count(node), congruence.block_count());
        expected.node(&congruence.to_partition().unwrap()).unwrap()
    };
    let nodes = (0..found.lattice().size()).map(node).collect_vec();
    assert_eq!(
        nodes.iter().copied().sorted().collect_vec(),
        (0..expected.lattice().size()).collect_vec()
    );
    let covers = found.lattice().covers().map(|(low, high)| (nodes[low], nodes[high]));
    assert_eq!(covers.sorted().collect_vec(), expected.lattice().covers().sorted().collect_vec());
}

/// A presentation of a table: a generator for each element, and a relation for each product.
fn presentation_of(algebra: &Algebra) -> String {
    let (times, size) = (product(algebra), algebra.size());
    let mut relations =
        iproduct!(0..size, 0..size).map(|(x, y)| format!("x{x} x{y} = x{}", times(x, y)));
    format!("{} | {}", (0..size).map(|x| format!("x{x}")).join(", "), relations.join(", "))
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn the_elements_are_the_closure_and_multiply_as_they_should(generators in generators()) {
        let context = &Context::new();
        let semigroup = Semigroup::generated(&generators, context).unwrap();
        let mut closure: Vec<Concrete> = Vec::new();
        let mut waiting = generators.clone();
        while let Some(x) = waiting.pop() {
            if !closure.contains(&x) {
                waiting.extend(generators.iter().map(|g| x.then(g).unwrap()));
                closure.push(x);
            }
        }
        prop_assert_eq!(semigroup.size(), closure.len());
        let (algebra, position) = (table(&semigroup), |x: &Concrete| semigroup.position(x).unwrap());
        for (x, y) in iproduct!(&closure, closure.iter().step_by(7)) {
            prop_assert_eq!(product(&algebra)(position(x), position(y)), position(&x.then(y).unwrap()));
        }
        for x in 0..semigroup.size() {
            prop_assert_eq!(semigroup.find(&semigroup.label(x).to_string()), Some(x));
        }
    }

    #[test]
    fn greens_classes_are_those_of_the_principal_ideals(semigroup in semigroups(90), threads in 1..3usize) {
        let (context, algebra) = (&Context::new(), table(&semigroup));
        let (times, all) = (product(&algebra), 0..semigroup.size());
        let right = |x| all.clone().map(|s| times(x, s)).chain([x]).collect::<Set>();
        let left = |x| all.clone().map(|s| times(s, x)).chain([x]).collect::<Set>();
        let both = |x| right(x).into_iter().flat_map(left).collect::<Set>();
        let green = with_threads(threads, || semigroup.green(context)).unwrap();
        let [r, l] = [&right as &dyn Fn(usize) -> Set, &left].map(|f| Partition::kernel(all.clone().map(f)));
        let d = Partition::kernel(all.clone().map(both));
        for (relation, expected) in [(Relation::H, r.meet(&l)), (Relation::R, r), (Relation::L, l), (Relation::D, d)] {
            let classes = (0..green.count(relation)).map(|class| green.class(relation, class));
            let expected = LargePartition::from(&expected).blocks();
            prop_assert_eq!(classes.sorted().collect_vec(), expected);
        }
        for x in all.clone() {
            prop_assert_eq!(semigroup.ideal(&[x], context).unwrap(), Vec::from_iter(both(x)));
        }
        if green.count(Relation::D) <= 10 {
            let principal = all.clone().map(both).unique().collect_vec();
            let unions = principal.iter().powerset().skip(1).map(|parts| Set::from_iter(parts.into_iter().flatten().copied()));
            let expected = unions.unique().map(Vec::from_iter).sorted().collect_vec();
            let ideals = Ideals::new(&semigroup);
            prop_assert_eq!(ideals.count(context).unwrap(), expected.len().into());
            prop_assert_eq!(ideals.to_vec(context).unwrap().into_iter().sorted().collect_vec(), expected);
        }
    }

    #[test]
    fn regularity_agrees_with_its_definitions(semigroup in semigroups(150)) {
        let (context, algebra) = (&Context::new(), table(&semigroup));
        let (times, all) = (product(&algebra), 0..semigroup.size());
        let inverses = |x| all.clone().filter(|&y| times(times(x, y), x) == x && times(times(y, x), y) == y).count();
        let idempotents = all.clone().filter(|&x| times(x, x) == x).collect_vec();
        let high_power = |x| all.clone().fold(x, |power, _| times(power, x));
        prop_assert_eq!(&semigroup.idempotents(context).unwrap(), &idempotents);
        prop_assert_eq!(semigroup.is_regular(context).unwrap(), all.clone().all(|x| inverses(x) > 0));
        prop_assert_eq!(semigroup.is_inverse(context).unwrap(), all.clone().all(|x| inverses(x) == 1));
        let is_aperiodic = all.clone().all(|x| times(high_power(x), x) == high_power(x));
        prop_assert_eq!(semigroup.is_aperiodic(context).unwrap(), is_aperiodic);
        for e in idempotents {
            let is_unit = |&x: &usize| times(times(e, x), e) == x && all.clone().any(|y| times(x, y) == e);
            let group = semigroup.maximal_subgroup(e, context).unwrap().unwrap();
            let labels = all.clone().filter(is_unit).map(|x| semigroup.label(x)).collect_vec();
            prop_assert_eq!(table(&group).labels().iter().collect_vec(), labels);
        }
    }

    #[test]
    fn congruences_and_quotients_are_those_of_the_table(semigroup in semigroups(120), seed: [usize; 2]) {
        let (context, algebra) = (&Context::new(), table(&semigroup));
        let [x, y] = seed.map(|x| x % semigroup.size());
        let pair = [(x as Element, y as Element)];
        let found = semigroup.congruence(&[(x, y)], None, context).unwrap();
        let expected = congruence::generated(&algebra, &pair, context).unwrap();
        prop_assert_eq!(&found, &LargePartition::from(&expected));
        let quotient = table(&semigroup.quotient(&found, context).unwrap());
        prop_assert_eq!(quotient, congruence::quotient(&algebra, &expected, context).unwrap());
        for side in [Side::Left, Side::Right] {
            let expected = congruence::generated(&full_action(&algebra, side), &pair, context).unwrap();
            let found = semigroup.congruence(&[(x, y)], Some(side), context).unwrap();
            prop_assert_eq!(&found, &LargePartition::from(&expected));
            let is_congruence = congruence::check(&algebra, &expected, context).is_ok();
            prop_assert_eq!(semigroup.check_congruence(&found, context).is_ok(), is_congruence);
        }
    }

    #[test]
    fn one_sided_congruences_are_those_of_all_translations(semigroup in semigroups(30), index in 0..6usize) {
        let context = &Context::new();
        for side in [Side::Left, Side::Right] {
            let Some(all) = few_congruences(&full_action(&table(&semigroup), side)) else { continue };
            let action = semigroup.action(side, context).unwrap();
            prop_assert_eq!(Congruences::new(&action).count(context).unwrap(), all.len().into());
            let blocks = |partition: LargePartition| partition.blocks();
            let expected = all.iter().filter(|rho| rho.block_count() <= index).map(LargePartition::from);
            let expected = expected.map(blocks).sorted().collect_vec();
            let search = LowIndexCongruences::new(&semigroup, side, index);
            prop_assert_eq!(search.count(context).unwrap(), expected.len().into());
            prop_assert_eq!(search.to_vec(context).unwrap().into_iter().map(blocks).sorted().collect_vec(), expected);
        }
    }

    #[test]
    fn the_presentation_of_a_table_gives_the_table(semigroup in semigroups(25)) {
        let algebra = table(&semigroup);
        let found = Semigroup::presented(&presentation_of(&algebra), Presented::Semigroup, &Context::new());
        let found = table(&found.unwrap());
        prop_assert_eq!(found.operations()[0].table(), algebra.operations()[0].table());
    }

    /// In a finite semigroup, adding a relation is dividing by the congruence of its two sides.
    #[test]
    fn one_more_relation_gives_the_quotient(case in 0..4usize, sides in ["[ab]{1,9}", "[ab]{1,9}"]) {
        let (kind, text) = [
            (Presented::Semigroup, "a, b | a^3 = a, b^4 = b^2, aba = ab, bab = ba"),
            (Presented::Monoid, "a, b | a^30 = a^3, b^2 = b, ab = ba"),
            (Presented::Monoid, "a, b | a^2 = b^3 = (ab)^4 = 1"),
            (Presented::Group, "a, b | a^24, b^2, (ab)^2"),
        ][case];
        let context = &Context::new();
        let whole = Semigroup::presented(text, kind, context).unwrap();
        let pair = sides.each_ref().map(|word| whole.find(word).unwrap()).into();
        let quotient = whole.quotient(&whole.congruence(&[pair], None, context).unwrap(), context);
        let longer = Semigroup::presented(&format!("{text}, {}", sides.join(" = ")), kind, context);
        prop_assert_eq!(table(&longer.unwrap()), table(&quotient.unwrap()));
    }

    /// Two words are equal in the syntactic monoid just when no context tells them apart.
    #[test]
    fn the_syntactic_monoid_tells_words_apart_by_their_contexts(
        parts in proptest::collection::vec(("[ab]{1,2}", any::<bool>()), 1..3),
    ) {
        fn matches(parts: &[(String, bool)], word: &str) -> bool {
            let Some(((part, is_starred), rest)) = parts.split_first() else { return word.is_empty() };
            let after = |parts| word.strip_prefix(part.as_str()).is_some_and(|word| matches(parts, word));
            if *is_starred { matches(rest, word) || after(parts) } else { after(rest) }
        }
        let text = parts.iter().map(|(part, is_starred)| format!("({part}){}", if *is_starred { "*" } else { "" })).join("");
        let monoid = Semigroup::syntactic_monoid(&text, &Context::new()).unwrap();
        let letters = text.chars().filter(char::is_ascii_alphabetic).unique().collect_vec();
        let of_length = |n| itertools::repeat_n(&letters, n).multi_cartesian_product().map(String::from_iter);
        let words = (0..=4).flat_map(of_length).collect_vec();
        let contexts = |w| iproduct!(&words, &words).map(|(u, v)| matches(&parts, &format!("{u}{w}{v}"))).collect_vec();
        let element = |word: &String| monoid.find(if word.is_empty() { "1" } else { word }).unwrap();
        prop_assert_eq!(Partition::kernel(words.iter().map(element)), Partition::kernel(words.iter().map(contexts)));
    }
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn the_congruence_lattice_is_that_of_the_table(semigroup in semigroups(260)) {
        if few_congruences(&table(&semigroup)).is_some() {
            assert_same_congruences(&semigroup);
        }
    }
}

#[test]
fn the_families_have_the_congruences_of_their_tables() {
    use Monoid::*;
    let families = [
        (FullTransformation, 4),
        (PartialTransformation, 3),
        (SymmetricInverse, 4),
        (OrderPreserving, 5),
        (Partition, 3),
        (Brauer, 4),
        (Motzkin, 4),
        (Jones, 6),
        (FullMatrix(3), 2),
        (FullPbr, 1),
    ];
    for (family, degree) in families {
        assert_same_congruences(&family.enumerate(degree, &Context::new()).unwrap());
    }
}

#[test]
fn rees_matrix_semigroups_follow_their_formula() {
    let (context, mut rng) = (&Context::new(), fastrand::Rng::with_seed(1));
    let group = catalogue::symmetric_group(3, context).unwrap();
    for (rows, columns) in iproduct!(1..4, 1..4) {
        let entry = |_| Some(rng.u16(..8)).filter(|&g| g < 6);
        let matrix =
            (0..rows * columns).map(entry).collect_vec().chunks(rows).map(Vec::from).collect_vec();
        let algebra = catalogue::rees_zero_matrix_semigroup(&group, &matrix, context).unwrap();
        let find = |(i, g, k): (usize, usize, usize)| {
            let label = format!("({},{},{})", i + 1, group.label(g as Element), k + 1);
            usize::from(algebra.labels().find(&label).unwrap())
        };
        let (triples, times) = (iproduct!(0..rows, 0..6, 0..columns), product(&group));
        for ((i, g, k), (j, h, l)) in iproduct!(triples.clone(), triples) {
            let expected = matrix[k][j].map(|p| find((i, times(times(g, p.into()), h), l)));
            let found = product(&algebra)(find((i, g, k)), find((j, h, l)));
            assert_eq!(found, expected.unwrap_or(algebra.size() - 1));
        }
        if few_congruences(&algebra).is_some() {
            assert_same_congruences(&Semigroup::of_algebra(&algebra, context).unwrap());
        }
    }
}

#[test]
fn presentations_are_read_as_books_write_them() {
    let size = |text, kind| Semigroup::presented(text, kind, &Context::new()).unwrap().size();
    for (text, order) in [
        ("⟨r, s | r⁴ = s² = 1, s r s⁻¹ = r^{-1}⟩", 8),
        ("<x, y | x^4, y^2 = x^2, x^y = x^-1>", 8),
        ("a b : a**6, b**10, [a,b]", 60),
        ("s1, s2 | s1^2 = s2^2 = e; s1*s2*s1 = s2 s1 s2", 6),
        ("a | a^100000", 100_000),
        ("|", 1),
        ("a, b | a^b = a^2, b^a = b^2", 1),
    ] {
        assert_eq!(size(text, Presented::Group), order, "{text}");
    }
    assert_eq!(size("a, b | aba = a, bab = b, aa = bb = 0", Presented::Semigroup), 5);
    assert_eq!(size("a, b | aba = a, bab = b, aa = bb = 0", Presented::Monoid), 6);
    assert_eq!(size("a | a^50000 = a^20000", Presented::Semigroup), 49_999);
}

#[test]
fn a_presentation_that_does_not_close_ends_at_the_budget() {
    let context = Context::new().with_memory_budget(1 << 20, || 0);
    for kind in [Presented::Semigroup, Presented::Monoid, Presented::Group] {
        let error = Semigroup::presented("a, b | ab = ba", kind, &context).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Memory);
        assert!(error.message().starts_with("the presentation has not closed"));
    }
}

#[test]
fn the_larger_families_have_their_sizes() {
    let size = |family: Monoid, n| family.enumerate(n, &Context::new()).unwrap().size();
    assert_eq!(size(Monoid::FullTransformation, 6), 46_656);
    assert_eq!(size(Monoid::FullBooleanMat, 4), 1 << 16);
    assert_eq!(size(Monoid::FullPbr, 2), 1 << 16);
    assert_eq!(size(Monoid::FullMatrix(16), 2), 1 << 16);
    assert_eq!(size(Monoid::FullMatrix(2), 4), 1 << 16);
    assert_eq!(size(Monoid::PartialBrauer, 6), 140_152);
    let refusal = Monoid::FullTransformation.enumerate(12, &Context::new()).unwrap_err();
    assert!(refusal.message().contains("8916100448256 elements"));
}
