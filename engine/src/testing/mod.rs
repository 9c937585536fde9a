//! Random algebras and thread pools for the property tests.

mod axioms;
mod structures;

pub(crate) use axioms::{Symbols, Writer};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
pub(crate) use structures::{least_tables, preserves, relabelled, structure, tables, tuples};

use crate::algebra::{Algebra, Element, Labels, Operation};
use crate::context::Context;

/// A run of so many cases from a fixed seed.
pub(crate) fn config(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(2026);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// Algebras of up to `largest` elements, with up to three operations of arity up to three.
pub(crate) fn algebras(largest: usize) -> impl Strategy<Value = Algebra> {
    (1..=largest, signatures(), any::<u64>())
        .prop_map(|(size, arities, seed)| algebra(size, &arities, seed))
}

/// Shuffled products of two random algebras of up to so many elements each.
pub(crate) fn products(left: usize, right: usize) -> impl Strategy<Value = Algebra> {
    (signatures(), 1..=left, 1..=right, any::<u64>()).prop_map(|(arities, m, n, seed)| {
        let factors = [algebra(m, &arities, seed), algebra(n, &arities, !seed)];
        shuffled(&Algebra::product(&factors, &Context::new()).unwrap(), seed)
    })
}

/// Up to three arities from zero to three.
pub(crate) fn signatures() -> impl Strategy<Value = Vec<usize>> {
    prop::collection::vec(prop::sample::select(&[0, 1, 1, 2, 2, 3][..]), 0..=3)
}

/// A random algebra. Uniform tables are nearly always simple and rigid, so most operations are a
/// projection, a constant, a maximum, a sum or a permutation, at times with a few entries changed.
pub(crate) fn algebra(size: usize, arities: &[usize], seed: u64) -> Algebra {
    let mut rng = fastrand::Rng::with_seed(seed);
    let n = size as Element;
    let operations = arities.iter().enumerate().map(|(index, &arity)| {
        let (kind, changes, values) = (rng.u8(..7), rng.usize(..3), rng.u16(1..=n));
        let permutation = permutation(size, rng.u64(..));
        let len = size.pow(arity as u32);
        Operation::from_fn(format!("f{index}"), arity, size, &Context::new(), |xs| match kind {
            _ if arity == 0 || rng.usize(..len) < changes => rng.u16(..n),
            0 => xs[arity - 1],
            1 => values - 1,
            2 => xs.iter().copied().fold(0, Element::max),
            3 => xs.iter().sum::<Element>() % n,
            4 => permutation[usize::from(xs[0])],
            5 => xs.iter().fold(1, |product, x| product * x % n),
            _ => rng.u16(..values),
        })
        .unwrap()
    });
    Algebra::new(Labels::numbered(0, size).unwrap(), operations.collect()).unwrap()
}

/// A random permutation of `0..size`.
pub(crate) fn permutation(size: usize, seed: u64) -> Vec<Element> {
    let mut images: Vec<Element> = (0..size as Element).collect();
    fastrand::Rng::with_seed(seed).shuffle(&mut images);
    images
}

/// The isomorphic copy in which `x` has become `permutation(size, seed)[x]`.
pub(crate) fn shuffled(algebra: &Algebra, seed: u64) -> Algebra {
    let image = permutation(algebra.size(), seed);
    let mut inverse = image.clone();
    for x in algebra.elements() {
        inverse[usize::from(image[usize::from(x)])] = x;
    }
    algebra.induced(algebra.labels().clone(), &inverse, &image, &Context::new()).unwrap()
}

/// Runs `work` on so many threads.
pub(crate) fn with_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

/// The same tables under other names.
pub(crate) fn renamed(algebra: &Algebra, names: &[&str]) -> Algebra {
    let operations = algebra.operations().iter().zip(names).map(|(f, &name)| f.renamed(name));
    Algebra::new(algebra.labels().clone(), operations.collect()).unwrap()
}

/// The signature of [`with_symbols`].
pub(crate) const SYMBOLS: [(&str, usize); 6] =
    [("^", 2), ("v", 2), ("*", 2), ("+", 2), ("g", 1), ("h", 1)];

/// A random algebra whose operations have names that someone chose.
pub(crate) fn with_symbols(size: usize, seed: u64) -> Algebra {
    renamed(&algebra(size, &SYMBOLS.map(|f| f.1), seed), &SYMBOLS.map(|f| f.0))
}

/// Any spelling of a name.
pub(crate) fn spelling<'a>(name: &'a str, rng: &mut fastrand::Rng) -> &'a str {
    let spellings: &[&str] = match name {
        "^" => &["^", "∧", "/\\", "meet", "\\wedge"],
        "v" => &["v", "∨", "\\/", "join", "\\vee"],
        "*" => &["*", "·", "∗", "×", "\\cdot", "\\times"],
        _ => return name,
    };
    rng.choice(spellings).unwrap()
}

/// The same algebra, with its operations in any order and any spelling.
pub(crate) fn respelt(algebra: &Algebra, rng: &mut fastrand::Rng) -> Algebra {
    let respell = |f: &Operation| f.renamed(spelling(f.name(), rng));
    let mut operations: Vec<_> = algebra.operations().iter().map(respell).collect();
    rng.shuffle(&mut operations);
    Algebra::new(algebra.labels().clone(), operations).unwrap()
}
