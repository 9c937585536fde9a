//! The congruence Δ on β ≤ A² that the pairs `((a, a), (b, b))` with `a α b` generate. Its classes
//! are the connected components of the α,β-matrices, so α centralises β modulo δ just when δ ∧ β is
//! a union of classes.
//!
//! It is Freese's algorithm on pairs, in stages of doubling length. What is merged after any stage
//! lies within Δ, so most questions are settled long before the end.

use super::square::Square;
use crate::congruence::freese::Freese;
use crate::congruence::translation::Pair;
use crate::context::Context;
use crate::error::Result;
use crate::partition::Partition;

/// A merge gets so many translations in each place at first, since a few do nearly all the merging.
/// The algebras of the tests are small, and must come to the rest too.
const FEW: usize = if cfg!(test) { 2 } else { 64 };

pub(crate) struct Delta<'a> {
    square: &'a Square<'a>,
    /// A forest in which no parent is greater than its child.
    parents: Vec<u32>,
    /// The merges that have not been translated yet.
    merges: Vec<[Pair; 2]>,
    /// Those that have had only the first few translations.
    unfinished: Vec<[Pair; 2]>,
    steps: usize,
    has_paused: bool,
}

#[inline]
fn find(parents: &mut [u32], mut x: u32) -> u32 {
    loop {
        let parent = parents[x as usize];
        let grandparent = parents[parent as usize];
        if parent == grandparent {
            return parent;
        }
        parents[x as usize] = grandparent;
        x = grandparent;
    }
}

impl<'a> Delta<'a> {
    pub(crate) fn new(square: &'a Square<'a>, alpha: &Partition) -> Self {
        let parents = (0..square.pairs.len() as u32).collect();
        let mut delta = Self {
            square,
            parents,
            merges: Vec::new(),
            unfinished: Vec::new(),
            steps: 0,
            has_paused: false,
        };
        alpha.spanning_pairs().for_each(|(a, b)| delta.merge([(a, a), (b, b)]));
        delta
    }

    #[inline]
    fn merge(&mut self, pairs: [Pair; 2]) {
        let p = find(&mut self.parents, self.square.number(pairs[0]));
        let q = find(&mut self.parents, self.square.number(pairs[1]));
        if p != q {
            self.parents[p.max(q) as usize] = p.min(q);
            self.merges.push(pairs);
        }
    }

    /// Runs a stage, after which each pair points at the least of its class. Returns whether Δ is
    /// whole.
    fn advance(&mut self, context: &Context) -> Result<bool> {
        let (square, start) = (self.square, self.steps);
        while self.steps < 2 * start + square.pairs.len() {
            let (pairs, most) = match self.merges.pop() {
                Some(pairs) => (pairs, FEW),
                // What the quick part has merged gets a look before the long part.
                None if self.steps > start && !std::mem::replace(&mut self.has_paused, true) => {
                    break;
                }
                None => match self.unfinished.pop() {
                    Some(pairs) => (pairs, usize::MAX),
                    None => break,
                },
            };
            let (steps, is_all) =
                square.translate(pairs, most, context, |images| self.merge(images))?;
            self.unfinished.extend((!is_all).then_some(pairs));
            self.steps += 1 + steps;
            context.spend(1 + steps as u64 / 2)?;
        }
        for x in 0..self.parents.len() {
            self.parents[x] = self.parents[self.parents[x] as usize];
        }
        context
            .spend(self.parents.len() as u64 / 4)
            .map(|()| self.merges.is_empty() && self.unfinished.is_empty())
    }

    /// The pairs outside δ that share a class with one inside.
    fn escaping(&self, delta: &Partition) -> impl Iterator<Item = Pair> {
        let members = || self.square.pairs.iter().copied().zip(&self.parents);
        let mut meets_delta = vec![false; self.parents.len()];
        members().for_each(|((a, b), &class)| meets_delta[class as usize] |= delta.relates(a, b));
        let escapes = move |&((a, b), &class): &(Pair, &u32)| {
            meets_delta[class as usize] && !delta.relates(a, b)
        };
        members().filter(escapes).map(|(pair, _)| pair)
    }

    /// Whether δ ∧ β is a union of classes. If it is, Δ is whole afterwards.
    pub(crate) fn saturates(&mut self, delta: &Partition, context: &Context) -> Result<bool> {
        loop {
            let is_whole = self.advance(context)?;
            if self.escaping(delta).next().is_some() {
                return Ok(false);
            } else if is_whole {
                return Ok(true);
            }
        }
    }

    /// The least congruence that is a union of classes, given one that is.
    pub(super) fn least_saturated(
        mut self,
        bound: &Partition,
        context: &Context,
    ) -> Result<Partition> {
        let mut freese = Freese::of(self.square.algebra, context)?;
        let mut delta = Partition::identity(bound.size());
        loop {
            let is_whole = self.advance(context)?;
            loop {
                let escaping = Partition::from_pairs(bound.size(), self.escaping(&delta));
                if escaping.is_identity() {
                    break;
                }
                let pairs: Vec<Pair> = escaping.spanning_pairs().collect();
                delta = freese.generate(&delta, &pairs, |_| false, context)?;
            }
            if is_whole || delta == *bound {
                return Ok(delta);
            }
        }
    }

    /// Whether some class holds pairs `(a, b)` and `(b, c)` off the diagonal. Δ must be whole.
    pub(crate) fn has_shift(&self) -> bool {
        let class = |pair| self.parents[self.square.number(pair) as usize] as usize;
        let mut ends_in = vec![None; self.parents.len()];
        self.square.pairs.chunk_by(|p, q| p.0 == q.0).any(|row| {
            let others = || row.iter().filter(|(b, c)| b != c);
            others().for_each(|&(b, a)| ends_in[class((a, b))] = Some(b));
            others().any(|&(b, c)| ends_in[class((b, c))] == Some(b))
        })
    }
}
