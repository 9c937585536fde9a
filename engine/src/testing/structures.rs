//! Random structures, and the plainest ways to compare them.

use itertools::Itertools;

use super::{algebra, permutation};
use crate::algebra::{Element, Labels};
use crate::context::Context;
use crate::relation::{Relation, Structure};

/// A random structure with operations and relations of these arities. Most relations have some
/// symmetry, since a uniform one is nearly always rigid.
pub(crate) fn structure(size: usize, arities: [&[usize]; 2], seed: u64) -> Structure {
    let (mut rng, n) = (fastrand::Rng::with_seed(seed), size as Element);
    let relations = arities[1].iter().enumerate().map(|(index, &arity)| {
        let (kind, density, mask) = (rng.u8(..6), rng.u8(..=4), rng.u16(..));
        let bit = |at: Element| mask >> at & 1 == 1;
        let holds = |xs: &[Element]| match kind {
            0 => xs.is_sorted(),
            1 => bit(xs.iter().sum::<Element>() % n),
            2 if arity > 1 => bit((n + xs[0] - xs[1]) % n),
            3 => xs.iter().all(|&x| bit(x)) || !xs.iter().all_equal(),
            _ => rng.u8(..4) < density,
        };
        Relation::from_fn(format!("R{index}"), arity, size, &Context::new(), holds).unwrap()
    });
    let found = Structure::new(algebra(size, arities[0], !seed), relations.collect()).unwrap();
    relabelled(&found, seed)
}

/// A random isomorphic copy, with the same labels.
pub(crate) fn relabelled(structure: &Structure, seed: u64) -> Structure {
    let order = permutation(structure.size(), seed);
    structure.reordered(structure.labels().clone(), &order, &Context::new()).unwrap()
}

/// The tables of the operations and then of the relations, which have 1 for true.
pub(crate) fn tables(structure: &Structure) -> Vec<Vec<Element>> {
    let operations = structure.algebra().operations().iter().map(|f| f.table().to_vec());
    let relations = structure.relations().iter().map(|r| r.indicator(&Context::new()).unwrap());
    operations.chain(relations).collect()
}

/// The least tables of any copy, which are the same just for isomorphic structures.
pub(crate) fn least_tables(structure: &Structure) -> Vec<Vec<Element>> {
    let labels = Labels::numbered(0, structure.size()).unwrap();
    let copy =
        |order: Vec<_>| structure.reordered(labels.clone(), &order, &Context::new()).unwrap();
    let orders = structure.algebra().elements().permutations(structure.size());
    orders.map(|order| tables(&copy(order))).min().unwrap()
}

/// All lists of so many numbers below `size`, ascending.
pub(crate) fn tuples(len: usize, size: usize) -> impl Iterator<Item = Vec<Element>> {
    (0..len).map(|_| 0..size as Element).multi_cartesian_product()
}

/// Whether a map preserves the operations and relations, which pair by position, and if it
/// `reflects`, also their failure.
pub(crate) fn preserves(map: &[Element], [a, b]: [&Structure; 2], reflects: bool) -> bool {
    let image = |xs: &[Element]| xs.iter().map(|&x| map[usize::from(x)]).collect_vec();
    let mut operations = a.algebra().operations().iter().zip(b.algebra().operations());
    operations.all(|(f, g)| {
        tuples(f.arity(), a.size()).all(|xs| map[usize::from(f.apply(&xs))] == g.apply(&image(&xs)))
    }) && a.relations().iter().zip(b.relations()).all(|(r, s)| {
        tuples(r.arity(), a.size()).all(|xs| match r.contains(&xs) {
            true => s.contains(&image(&xs)),
            false => !reflects || !s.contains(&image(&xs)),
        })
    })
}
