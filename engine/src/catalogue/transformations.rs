//! Groups and monoids of maps on the points `1..=n`. A word is an image list, with 0 where a
//! partial map is undefined. Permutations are labelled by cycles and other maps by image lists.

use std::fmt::Write;

use itertools::Itertools;

use super::sizes::admit_degree;
use crate::algebra::{Algebra, Element};
use crate::arithmetic::factorial;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::group::Permutation;
use crate::limits;
use crate::semigroup::partial_map::{compose, identity};
use crate::semigroup::{CayleyGraph, Transformation, Word, spell_list};

/// All permutations of `n` points.
pub fn symmetric_group(n: usize, context: &Context) -> Result<Algebra> {
    admit_degree(n, factorial, context)?;
    group(n, symmetries(n), context)
}

/// The even permutations of `n` points.
pub fn alternating_group(n: usize, context: &Context) -> Result<Algebra> {
    admit_degree(n, |n| (3..=n).product(), context)?;
    let generators = (n >= 3).then(|| [cycle(n, 1 - n % 2..n), cycle(n, 0..3)]);
    group(n, generators.into_iter().flatten(), context)
}

/// Generators of the permutations, and the identity with each of some points given another image.
pub(super) fn with_symmetries(n: usize, changes: &[(usize, usize)]) -> Vec<Word> {
    symmetries(n).chain(changes.iter().filter_map(|&(x, y)| redirect(n, x, y))).collect()
}

/// Generators of the maps that preserve the order of the chain `1 < ... < n`.
pub(super) fn order_preserving(n: usize) -> Vec<Word> {
    let down = (1..=n as u16).map(|x| (x - 1).max(1)).collect();
    [down].into_iter().chain((1..n).filter_map(|x| redirect(n, x, x + 1))).collect()
}

/// The semigroup that the maps generate. Each is a list of images among the points `0..degree`,
/// and fixes the points past its own; the labels number the points from 1.
///
/// ```
/// use congrua_engine::{Context, catalogue};
///
/// let semigroup = catalogue::transformation_semigroup(&[vec![1, 2, 2]], &Context::new())?;
/// let labels: Vec<_> = semigroup.labels().iter().map(|x| x.to_string()).collect();
/// assert_eq!(labels, ["[2,3,3]", "[3,3,3]"]);
/// # Ok::<(), congrua_engine::Error>(())
/// ```
pub fn transformation_semigroup(generators: &[Vec<Element>], context: &Context) -> Result<Algebra> {
    if generators.is_empty() {
        return Err(Error::invalid("a semigroup needs at least one generator"));
    }
    let (_, words) = padded(generators)?;
    CayleyGraph::new(None, words, compose, context)?.into_algebra(|f| spell_list(f), context)
}

/// [`transformation_semigroup`] together with the identity map.
pub fn transformation_monoid(generators: &[Vec<Element>], context: &Context) -> Result<Algebra> {
    let (degree, words) = padded(generators)?;
    CayleyGraph::new(Some(identity(degree)), words, compose, context)?
        .into_algebra(|f| spell_list(f), context)
}

/// The words of maps numbered from 0, brought to one positive degree.
fn padded(maps: &[Vec<Element>]) -> Result<(usize, Vec<Word>)> {
    let degree = maps.iter().map(Vec::len).fold(1, usize::max);
    limits::check_size(degree)?;
    let pad = |map: &Vec<Element>| -> Result<Word> {
        let map = Transformation::new(map.clone())?;
        Ok((0..degree as Element).map(|x| map.apply(x) + 1).collect())
    };
    Ok((degree, maps.iter().map(pad).try_collect()?))
}

/// The cycle through the given positions of the word.
fn cycle(n: usize, positions: std::ops::Range<usize>) -> Word {
    let mut word = identity(n);
    word[positions].rotate_left(1);
    word
}

/// Generators of the symmetric group.
pub(super) fn symmetries(n: usize) -> impl Iterator<Item = Word> {
    (n >= 2).then(|| [cycle(n, 0..n), cycle(n, 0..2)]).into_iter().flatten()
}

/// The identity, but for one point's image, if there is such a point.
fn redirect(n: usize, point: usize, image: usize) -> Option<Word> {
    let mut word = identity(n);
    *word.get_mut(point - 1)? = image as u16;
    Some(word)
}

fn spell_cycles(word: &[u16]) -> String {
    let mut text = String::new();
    let images: Vec<Element> = word.iter().map(|x| x - 1).collect();
    for cycle in Permutation::from_images(images).cycles() {
        for (index, x) in cycle.iter().enumerate() {
            text.push(if index == 0 { '(' } else { ',' });
            let _ = write!(text, "{}", x + 1);
        }
        text.push(')');
    }
    if text.is_empty() { "()".to_owned() } else { text }
}

pub(super) fn group(
    n: usize,
    generators: impl IntoIterator<Item = Word>,
    context: &Context,
) -> Result<Algebra> {
    CayleyGraph::new(Some(identity(n)), generators, compose, context)?
        .into_algebra(spell_cycles, context)
}
