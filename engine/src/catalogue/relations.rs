//! Monoids of binary relations. A word holds, for each point, the bits of the points that it is
//! related to, the first point highest.

use itertools::Itertools;

use super::diagrams::signed_point;
use super::sizes::{admit_degree, power};
use crate::algebra::Algebra;
use crate::context::Context;
use crate::error::Result;
use crate::limits;
use crate::semigroup::{CayleyGraph, Word, spell_list};

/// All Boolean `n` by `n` matrices, labelled by their rows.
pub fn full_boolean_mat_monoid(n: usize, context: &Context) -> Result<Algebra> {
    admit_degree(n, |n| power(2, n * n), context)?;
    matrix_monoid(n, relations(n), context)
}

/// The Boolean matrices that record who knows whose gossip after some telephone calls among `n`
/// people.
pub fn gossip_monoid(n: usize, context: &Context) -> Result<Algebra> {
    // No formula is known for the size, which is 9152 for five people and 1092473 for six.
    if n > 5 {
        return Err(limits::too_many_elements("over a million"));
    }
    let calls = (0..n).flat_map(|b| (0..b).map(move |a| (a, b))).map(|(a, b)| {
        let mut call = identity(n);
        call[a] |= call[b];
        call[b] = call[a];
        call
    });
    matrix_monoid(n, calls, context)
}

/// The partitioned binary relations of Martin and Mazorchuk: all relations on the points `1..=n`
/// and `-1..=-n`. A label lists the neighbours of the former, then of the latter.
pub fn full_pbr_monoid(n: usize, context: &Context) -> Result<Algebra> {
    admit_degree(n, |n| power(2, 4 * n * n), context)?;
    let mut unit = identity(2 * n);
    unit.rotate_left(n);
    let spell = |word: &[u16]| {
        let neighbours = |&row: &u16| spell_list(members(row, 2 * n).map(|y| signed_point(y, n)));
        spell_list([&word[..n], &word[n..]].map(|half| spell_list(half.iter().map(neighbours))))
    };
    CayleyGraph::new(Some(unit), relations(2 * n), alternate, context)?.into_algebra(spell, context)
}

fn matrix_monoid(
    n: usize,
    generators: impl IntoIterator<Item = Word>,
    context: &Context,
) -> Result<Algebra> {
    let multiply = |a: &[u16], b: &[u16], product: &mut [u16]| {
        for (result, &row) in product.iter_mut().zip(a) {
            *result = image(row, b);
        }
    };
    let spell_row = |&row: &u16| spell_list((0..n).rev().map(|bit| row >> bit & 1));
    CayleyGraph::new(Some(identity(n)), generators, multiply, context)?
        .into_algebra(|word| spell_list(word.iter().map(spell_row)), context)
}

fn identity(n: usize) -> Word {
    (0..n).rev().map(|bit| 1 << bit).collect()
}

/// All relations on `n` points. Those with the largest row spaces, which are the least likely to be
/// products, come first.
fn relations(n: usize) -> impl Iterator<Item = Word> {
    let all = (0..n).map(|_| 0..1u16 << n).multi_cartesian_product();
    all.sorted_by_cached_key(|word| {
        std::cmp::Reverse((0..1 << n).map(|set| image(set, word)).unique().count())
    })
}

fn members(set: u16, n: usize) -> impl Iterator<Item = usize> {
    (0..n).filter(move |point| set >> (n - 1 - point) & 1 == 1)
}

/// The union of the rows at the members of `set`.
fn image(set: u16, rows: &[u16]) -> u16 {
    members(set, rows.len()).fold(0, |union, point| union | rows[point])
}

/// Glues the lower points of `a` to the upper points of `b`, and follows every path whose edges
/// come from the two in turn.
fn alternate(a: &[u16], b: &[u16], product: &mut [u16]) {
    let n = a.len() / 2;
    let lower = (1 << n) - 1;
    for (start, result) in product.iter_mut().enumerate() {
        // The points reached by an edge of `a`, and by an edge of `b`.
        let mut reached = if start < n { (a[start], 0) } else { (0, b[start]) };
        loop {
            let (by_a, by_b) = reached;
            reached = (by_a | image(by_b >> n, &a[n..]), by_b | image(by_a & lower, &b[..n]));
            if reached == (by_a, by_b) {
                break;
            }
        }
        *result = reached.0 & !lower | reached.1 & lower;
    }
}
