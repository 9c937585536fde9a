//! Generators of monoids of binary relations, on so few points that a row is one digit of a word.

use itertools::{Itertools, iproduct};

use super::transformations::symmetries;
use crate::semigroup::Word;
use crate::semigroup::concrete::Shape;
use crate::semigroup::concrete::relation::{from_fn, image};

/// The telephone calls among `n` people.
pub(super) fn calls(n: usize) -> Vec<Word> {
    let call = |[a, b]: [usize; 2]| from_fn(n, |x, y| x == y || [x.min(y), x.max(y)] == [a, b]);
    (0..n).array_combinations().map(call).collect()
}

/// Generators of all relations on up to 5 points: the permutations, the identity with one pair more
/// and with one less, and the primes. `A = B C` for some `B` just when the rows of `A` are unions of
/// rows of `C`, so the primes are among the relations with maximal row spaces.
pub(super) fn boolean(n: usize) -> Vec<Word> {
    let elementary = |(a, b): (usize, usize)| from_fn(n, |x, y| (x == y) != ((x, y) == (a, b)));
    let space = |rows: &[u16]| (0..1 << n).fold(0u32, |space, set| space | 1 << image(set, rows));
    let is_antichain = |rows: &Word| rows.iter().array_combinations().all(|[a, b]| a & b != *a);
    let is_permutation = |rows: &Word| rows.iter().all(|row| row.is_power_of_two());
    let antichains = (1..1 << n).combinations(n).filter(|x| is_antichain(x) && !is_permutation(x));
    let mut primes = antichains.collect_vec();
    let others = iproduct!(0..n, 0..n).map(elementary).chain(primes.clone());
    let spaces = others.map(|rows| space(&rows)).collect_vec();
    primes.retain(|rows| {
        let own = space(rows);
        spaces.iter().all(|&other| own == other || own & !other != 0)
    });
    let renamed = |rows: &Word, points: Word| {
        rows.iter().map(|&row| image(row, &points)).sorted().collect_vec()
    };
    let least_form = |rows: &Word| {
        (0..n).map(|bit| 1 << bit).permutations(n).map(|points| renamed(rows, points)).min()
    };
    let permutations = symmetries(n).map(|f| from_fn(n, |x, y| usize::from(f[x]) == y + 1));
    let elementary = (0..n.min(2)).rev().map(|b| elementary((0, b)));
    permutations.chain(elementary).chain(primes.into_iter().unique_by(least_form)).collect()
}

/// All partitioned binary relations. Those that differ least from a permutation, which are the least
/// likely to be products, come first.
pub(super) fn partitioned(shape: &Shape) -> Vec<Word> {
    let (points, identity) = (2 * shape.degree, shape.identity());
    let all = (0..points).map(|_| 0..1u16 << points).multi_cartesian_product();
    let distance =
        |word: &Word| word.iter().zip(&identity).map(|(a, b)| (a ^ b).count_ones()).sum::<u32>();
    let swap = (shape.degree == 2).then(|| from_fn(points, |x, y| x + y == 3));
    swap.into_iter().chain(all.sorted_by_cached_key(distance)).collect()
}
