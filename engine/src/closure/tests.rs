//! Closures against their definition.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use proptest::prelude::*;

use super::*;
use crate::{Algebra, Context, Element, ErrorKind, TermGraph, catalogue, testing};

/// Each tuple that the generators give, with the size of its shortest term, by applying every
/// operation to everything until nothing improves. It gives up past `most` tuples.
pub(crate) fn plain(
    algebra: &Algebra,
    width: usize,
    generators: &[Vec<Element>],
    most: usize,
) -> Option<BTreeMap<Vec<Element>, usize>> {
    let mut sizes: BTreeMap<_, _> = generators.iter().map(|tuple| (tuple.clone(), 0)).collect();
    loop {
        let known = sizes.clone();
        for f in algebra.operations() {
            for rows in (0..f.arity()).map(|_| &known).multi_cartesian_product() {
                let at = |c: usize| f.apply(&rows.iter().map(|row| row.0[c]).collect_vec());
                let size = 1 + rows.iter().map(|row| row.1).sum::<usize>();
                let least = sizes.entry((0..width).map(at).collect()).or_insert(size);
                *least = size.min(*least);
                if sizes.len() > most {
                    return None;
                }
            }
        }
        if known == sizes {
            return Some(sizes);
        }
    }
}

fn tree_size(term: &TermGraph) -> usize {
    let mut sizes = vec![0; term.arity()];
    for (_, arguments) in term.applications() {
        sizes.push(1 + arguments.iter().map(|&t| sizes[t as usize]).sum::<usize>());
    }
    sizes[term.root() as usize]
}

fn random_tuples(algebra: &Algebra, count: usize, width: usize, seed: u64) -> Vec<Vec<Element>> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..count).map(|_| (0..width).map(|_| rng.u16(algebra.elements())).collect()).collect()
}

/// Checks that each element has a term that gives it, and returns the tuples in their order.
fn listed(part: &Subproduct, algebra: &Algebra, generators: &[Vec<Element>]) -> Vec<Vec<Element>> {
    let checked = |element| {
        let (tuple, term) = (part.tuple(element), part.term(element));
        let at = |c: usize| term.evaluate(algebra, &generators.iter().map(|g| g[c]).collect_vec());
        assert_eq!((0..tuple.len()).map(at).try_collect(), Ok(tuple.clone()));
        assert_eq!((part.position(&tuple), part.evaluate(&term)), (Some(element), Ok(element)));
        tuple
    };
    (0..part.size()).map(checked).collect()
}

proptest! {
    #![proptest_config(testing::config(300))]

    #[test]
    fn a_subpower_is_the_plain_closure_with_shortest_terms(
        algebra in testing::algebras(5),
        count in 1..4usize,
        width in prop::sample::select(&[0, 1, 2, 3, 9, 40, 100][..]),
        seed: u64,
    ) {
        let generators = random_tuples(&algebra, count, width, seed);
        let Some(expected) = plain(&algebra, width, &generators, 24) else { return Ok(()) };
        let part = Subproduct::of_power(&algebra, &generators, &Context::new()).unwrap();
        let sizes = (0..part.size()).map(|element| tree_size(&part.term(element)));
        let found: BTreeMap<_, _> =
            listed(&part, &algebra, &generators).into_iter().zip(sizes).collect();
        prop_assert_eq!((part.size(), &found), (expected.len(), &expected));
        let other = &random_tuples(&algebra, 1, width, !seed)[0];
        prop_assert_eq!(part.position(other).is_some(), expected.contains_key(other));
    }

        #[test]
        #[cfg(feature = "formats")]
        fn listed_tuples_are_the_subalgebra_of_the_whole_product(
            arities in testing::signatures(),
            coordinates in prop::collection::vec(0..2usize, 1..4),
            is_closed: bool,
            seed: u64,
        ) {
            let (context, mut rng) = (Context::new(), fastrand::Rng::with_seed(seed));
            let factors = [2, 3].map(|size| testing::algebra(size, &arities, rng.u64(..)));
            let each: Vec<Algebra> = coordinates.iter().map(|&at| factors[at].clone()).collect();
            let whole = Algebra::product(&each, &context).unwrap();
            let mut elements = rng.choose_multiple(whole.elements(), 2);
            if is_closed {
                elements = crate::subalgebra::generated(&whole, &elements, &context).unwrap();
            }
            rng.shuffle(&mut elements);
            // The last coordinate varies fastest.
            let tuple = |&x: &Element| {
                let digit = |at: usize| {
                    let stride: usize = each[at + 1..].iter().map(Algebra::size).product();
                    (usize::from(x) / stride % each[at].size()) as Element
                };
                (0..each.len()).map(digit).collect()
            };
            let tuples: Vec<Vec<Element>> = elements.iter().map(tuple).collect();
            let numbers = crate::Labels::numbered(0, tuples.len()).unwrap();
            let plain = whole.subalgebra(&elements, &context).and_then(|part| part.relabelled(numbers));
            prop_assert_eq!(Subproduct::listed(&factors, &coordinates, &tuples, &context).ok(), plain.ok());
        }
}

proptest! {
    #![proptest_config(testing::config(60))]

    /// Larger ones, which saturate and use the vector instructions and the threads.
    #[test]
    fn a_large_subpower_is_closed_and_the_same_on_any_threads(
        kind in 0..8usize,
        count in 2..5usize,
        width in 3..60usize,
        seed: u64,
    ) {
        let context = Context::new();
        let algebra = match kind {
            0 => catalogue::pentagon_lattice(&context),
            1 => catalogue::symmetric_group(3, &context),
            2 => catalogue::full_transformation_monoid(2, &context),
            3 => catalogue::integers_mod(4, &context),
            4 => catalogue::cyclic_group(300, &context),
            _ => Ok(testing::algebra(kind - 2, &[2, 1, 0, 2][..1 + seed as usize % 4], seed)),
        };
        let algebra = testing::shuffled(&algebra.unwrap(), seed);
        let generators = random_tuples(&algebra, if kind == 4 { 1 } else { count }, width, seed);
        let close = || {
            context.attempt(1 << 19, |context| Subproduct::of_power(&algebra, &generators, context))
        };
        let [one, many] = [1, 4].map(|threads| testing::with_threads(threads, close).unwrap());
        prop_assert_eq!(one.is_some(), many.is_some());
        let (Some(one), Some(many)) = (one, many) else { return Ok(()) };
        let rows = listed(&one, &algebra, &generators);
        prop_assert!(
            (0..one.size()).all(|x| (one.term(x), &rows[x]) == (many.term(x), &many.tuple(x)))
        );
        let (set, mut rng) = (BTreeSet::from_iter(&rows), fastrand::Rng::with_seed(seed));
        prop_assert_eq!(set.len(), rows.len());
        for f in algebra.operations().iter().cycle().take(3000) {
            let arguments = (0..f.arity()).map(|_| rng.choice(&rows).unwrap()).collect_vec();
            let at = |c: usize| f.apply(&arguments.iter().map(|row| row[c]).collect_vec());
            prop_assert!(set.contains(&(0..width).map(at).collect_vec()));
        }
    }

    #[test]
    fn saturation_alone_gives_the_same_rows(algebra in testing::algebras(4), seed: u64) {
        let context = Context::new();
        let generators = random_tuples(&algebra, 3, 3, seed);
        let column =
            |c: usize| Column { factor: 0, generators: generators.iter().map(|g| g[c]).collect() };
        let factors = Factors::of(&algebra, &context).unwrap();
        let mut closure =
            Closure::new(&factors, 3, (0..3).map(column), &context).unwrap().impatient();
        closure.close(&context).unwrap();
        let usual = Subproduct::of_power(&algebra, &generators, &context).unwrap();
        prop_assert_eq!(closure.len() as usize, usual.size());
    }
}

#[test]
fn a_long_orbit_has_a_deep_term() {
    let context = Context::new();
    let cycles = [0..29, 29..60, 60..97];
    let next = |xs: &[Element]| {
        let cycle = cycles.iter().find(|cycle| cycle.contains(&xs[0])).unwrap();
        if xs[0] + 1 == cycle.end { cycle.start } else { xs[0] + 1 }
    };
    let shift = crate::Operation::from_fn("f", 1, 97, &context, next).unwrap();
    let algebra = Algebra::new(crate::Labels::numbered(0, 97).unwrap(), vec![shift]).unwrap();
    let part = Subproduct::of_power(&algebra, &[vec![0, 29, 60]], &context).unwrap();
    assert_eq!(part.size(), 29 * 31 * 37);
    assert_eq!(part.term(part.position(&[28, 59, 96]).unwrap()).subterm_count(), part.size() - 1);
}

#[test]
fn the_memory_budget_stops_it_with_the_count() {
    let context = Context::new().with_memory_budget(1 << 20, || 0);
    let group = catalogue::symmetric_group(5, &context).unwrap();
    let error =
        Subproduct::of_power(&group, &random_tuples(&group, 4, 8, 1), &context).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Memory);
    assert!(error.message().contains("elements so far"), "{error}");
}
