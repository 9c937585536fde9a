//! Semigroups whose elements are words: those of a presentation, and syntactic monoids.

mod alphabet;
mod automaton;
mod expression;
mod parser;
mod todd_coxeter;

pub(super) use alphabet::Alphabet;
use itertools::Itertools;

use super::enumerated::{Names, Semigroup};
use super::graphs::{Graphs, NONE};
use super::{froidure_pin, partial_map};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};

/// What a presentation presents.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presented {
    /// Its words are not empty.
    Semigroup,
    /// The empty word is its identity, and is written `1`.
    Monoid,
    /// Its generators have inverses too.
    Group,
}

/// A word, by the numbers of its letters.
type Letters = Vec<u32>;

impl Semigroup {
    /// The semigroup, monoid or group of a presentation. Its elements are labelled by their shortest
    /// words, and are in the order of those. If it is infinite, the enumeration ends with an error
    /// at the memory budget. An error in the text has a span.
    ///
    /// ```
    /// use congrua_engine::Context;
    /// use congrua_engine::semigroup::{Presented, Semigroup};
    ///
    /// let text = "a, b | a^2 = b^3 = (ab)^5 = 1";
    /// let group = Semigroup::presented(text, Presented::Group, &Context::new())?;
    /// assert_eq!(group.size(), 60);
    /// assert_eq!(group.label(group.find("b^2 a^3").unwrap()).to_string(), "b^-1a");
    /// # Ok::<(), congrua_engine::Error>(())
    /// ```
    pub fn presented(text: &str, kind: Presented, context: &Context) -> Result<Self> {
        let (alphabet, relations) = parser::presentation(text, kind, context)?;
        let count = alphabet.len();
        let right = match kind {
            Presented::Group => todd_coxeter::group(count / 2, &relations, context),
            _ if count > 0 && are_units(count, &relations) => {
                let positive =
                    |both: Vec<u32>| both.chunks(count).step_by(2).flatten().copied().collect();
                todd_coxeter::group(count, &relations, context).map(positive)
            }
            _ => todd_coxeter::monoid(count, &relations, context),
        };
        let (size, graphs) = in_word_order(&right?, count, context)?;
        Self::of_alphabet(
            Graphs::rooted(size, graphs, kind != Presented::Semigroup),
            alphabet,
            context,
        )
    }

    /// The syntactic monoid of the language of a regular expression, over the letters that occur in
    /// it: the monoid of the transitions of its minimal automaton. Its elements are labelled by
    /// their shortest words. An error in the text has a span.
    ///
    /// ```
    /// use congrua_engine::{Context, semigroup::Semigroup};
    ///
    /// let context = Context::new();
    /// let monoid = Semigroup::syntactic_monoid("(ab)*", &context)?;
    /// assert_eq!((monoid.size(), monoid.is_aperiodic(&context)?), (6, true));
    /// # Ok::<(), congrua_engine::Error>(())
    /// ```
    pub fn syntactic_monoid(expression: &str, context: &Context) -> Result<Self> {
        let (letters, expression) = expression::parse(expression, context)?;
        let (states, maps) = automaton::minimal(&expression, letters.len(), context)?;
        let identity = partial_map::identity(states);
        let (graphs, _) =
            froidure_pin::enumerate(Some(&identity), &maps, partial_map::compose, context)?;
        let names = letters.iter().map(char::to_string).collect();
        Self::of_alphabet(graphs, Alphabet::new(names, Presented::Monoid), context)
    }

    fn of_alphabet(graphs: Graphs, alphabet: Alphabet, context: &Context) -> Result<Self> {
        let semigroup = Self::new(graphs, Names::Words(alphabet));
        semigroup.words(context)?;
        Ok(semigroup)
    }
}

/// Whether each letter starts a word that equals 1. Every element then has a right inverse, so the
/// monoid is a group, and a group is quicker to enumerate.
fn are_units(count: usize, relations: &[[Letters; 2]]) -> bool {
    let relators = relations.iter().filter(|sides| sides.iter().any(Vec::is_empty));
    relators.flatten().filter_map(|word| word.first()).unique().count() == count
}

/// The size and the left and right Cayley graphs of a monoid whose identity is 0, from its right
/// graph. The elements are numbered anew, in the order of their least words.
fn in_word_order(edges: &[u32], count: usize, context: &Context) -> Result<(usize, [Vec<u32>; 2])> {
    if count == 0 {
        return Ok((1, Default::default()));
    }
    let size = edges.len() / count;
    context.reserve::<u32>(2 * edges.len() + 4 * size, "the Cayley graphs")?;
    let (mut numbers, mut found) = (vec![NONE; size], Vec::with_capacity(size));
    let mut right = Vec::with_capacity(edges.len());
    numbers[0] = 0;
    // Each element's old number, and its least word as an element and a last letter.
    found.push([0; 3]);
    for x in 0..size {
        context.check()?;
        for (&y, letter) in edges[found[x][0] as usize * count..][..count].iter().zip(0..) {
            if numbers[y as usize] == NONE {
                numbers[y as usize] = found.len() as u32;
                found.push([y, x as u32, letter]);
            }
            right.push(numbers[y as usize]);
        }
    }
    let mut left = Vec::with_capacity(edges.len());
    left.extend_from_slice(&right[..count]);
    for &[_, prefix, last] in &found[1..] {
        context.check()?;
        for g in 0..count {
            left.push(right[left[prefix as usize * count + g] as usize * count + last as usize]);
        }
    }
    Ok((size, [left, right]))
}

/// The error for a text that nests or repeats past a limit.
fn too_long(what: &str, limit: usize, unit: &str) -> Error {
    Error::new(ErrorKind::Limit, format!("{what} may have at most {limit} {unit}"))
}
