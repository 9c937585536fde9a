//! Drops the coordinates of a product that say nothing new. If the generators at one coordinate map
//! homomorphically to those at another, then so does every element, and the second is a function of
//! the first. Of the 144 coordinates of the free algebra of A₄ on two generators, five are left.
//!
//! A subalgebra is generated in a fixed order, and the record of that walk is its *shape*. Equal
//! shapes are isomorphic copies. Following a shape from other generators tests for a homomorphism,
//! and nearly always fails within a few steps.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::factors::Factors;
use super::tuples::NewTuples;
use crate::algebra::{Element, next_tuple};
use crate::context::Context;
use crate::error::Result;

/// The most tests for a homomorphism in one reduction. The coordinates that remain are all kept.
const MOST_TESTS: usize = 1 << 24;

/// One coordinate of a product: its factor, and the value of each generator there.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Column {
    pub factor: usize,
    pub generators: Vec<Element>,
}

/// A column with the subalgebra that it generates.
#[derive(Clone, Debug)]
pub(crate) struct Span {
    pub column: Column,
    /// In the order in which they were reached.
    pub members: Vec<Element>,
    /// For each value that the walk met, its position among the members.
    pub shape: Box<[Element]>,
}

impl Column {
    /// Hands `reach` the generators and the constants, and then the value of each tuple of members.
    /// It must add those that are new to the members, and says whether to go on.
    #[inline]
    fn walk(
        &self,
        factors: &Factors,
        members: &mut Vec<Element>,
        context: &Context,
        mut reach: impl FnMut(&mut Vec<Element>, Element) -> bool,
    ) -> Result<bool> {
        let algebra = &factors.algebras[self.factor];
        let (size, operations) = (algebra.size(), algebra.operations());
        let constants = operations.iter().filter(|f| f.arity() == 0).map(|f| f.table()[0]);
        members.clear();
        if !self.generators.iter().copied().chain(constants).all(|x| reach(members, x)) {
            return Ok(false);
        }
        for newest in 0.. {
            let Some(&x) = members.get(newest) else { break };
            if factors.is_semigroup() {
                if !self.generators.iter().all(|&g| reach(members, operations[0].times(x, g))) {
                    return Ok(false);
                }
                continue;
            }
            for f in operations.iter().filter(|f| f.arity() > 0) {
                let mut tuples = NewTuples::new(f.arity(), newest);
                while let Some((prefix, mut run)) = tuples.next_run() {
                    if newest >= 8 || prefix.len() > 4 {
                        context.check()?;
                    }
                    let member = |&at: &Element| usize::from(members[usize::from(at)]);
                    let row =
                        &f.table()[prefix.iter().fold(0, |row, at| (row + member(at)) * size)..];
                    if !run.all(|last| reach(members, row[usize::from(members[last])])) {
                        return Ok(false);
                    }
                }
            }
        }
        Ok(true)
    }

    /// Its subalgebra, unless that has more than `most` elements.
    pub(crate) fn span(
        self,
        factors: &Factors,
        most: usize,
        context: &Context,
    ) -> Result<Option<Span>> {
        let mut positions = vec![Element::MAX; factors.algebras[self.factor].size()];
        let (mut members, mut shape) = (Vec::new(), Vec::with_capacity(64));
        let is_small = self.walk(factors, &mut members, context, |members, x| {
            let position = &mut positions[usize::from(x)];
            if *position == Element::MAX {
                *position = members.len() as Element;
                members.push(x);
            }
            shape.push(*position);
            members.len() <= most
        })?;
        context.spend(8 + shape.len() as u64 / 4)?;
        Ok(is_small.then(|| Span { column: self, members, shape: shape.into() }))
    }
}

impl Span {
    /// Its members, ascending.
    pub(crate) fn subuniverse(&self) -> Vec<Element> {
        let mut members = self.members.clone();
        members.sort_unstable();
        members
    }

    /// Whether a homomorphism takes its generators to those of the column. If so, `images` holds
    /// the image of each member.
    pub(crate) fn maps_onto(
        &self,
        column: &Column,
        factors: &Factors,
        images: &mut Vec<Element>,
        context: &Context,
    ) -> Result<bool> {
        let mut shape = self.shape.iter();
        column.walk(factors, images, context, |images, x| {
            let position = shape.next().expect("both walks take the same steps");
            images.get(usize::from(*position)).map(|&image| image == x).unwrap_or_else(|| {
                images.push(x);
                true
            })
        })
    }

    /// A bit for each two short terms that have one value. A homomorphic image has those bits too.
    fn coincidences(&self, factors: &Factors) -> [u64; 8] {
        const TERMS: usize = 32;
        let Column { factor, generators } = &self.column;
        let mut values: Vec<Element> = generators.iter().copied().take(TERMS).collect();
        for f in factors.algebras[*factor].operations().iter().filter(|_| !generators.is_empty()) {
            let (mut tuple, mut more) = (vec![0; f.arity()], true);
            while more && values.len() < TERMS {
                let arguments = tuple.iter().map(|&at| usize::from(generators[usize::from(at)]));
                values.push(f.table()[arguments.fold(0, |entry, x| entry * f.size() + x)]);
                more = next_tuple(&mut tuple, generators.len());
            }
        }
        let (mut bits, mut bit) = ([0; 8], 0);
        for (later, x) in values.iter().enumerate() {
            for y in &values[..later] {
                bits[bit / 64] |= u64::from(x == y) << (bit % 64);
                bit += 1;
            }
        }
        bits
    }
}

/// One span of each shape, the largest first, and without those that are images of another.
pub(crate) fn essential(
    factors: &Factors,
    columns: impl IntoIterator<Item = Column>,
    context: &Context,
) -> Result<Vec<Span>> {
    let (mut shapes, mut spans) = (FxHashSet::default(), Vec::new());
    for column in columns {
        let span = column.span(factors, usize::MAX, context)?;
        spans.extend(span.filter(|span| shapes.insert(span.shape.clone())));
    }
    maximal(factors, spans, context)
}

/// The spans that are no images of another, the largest first. Their shapes must differ.
pub(crate) fn maximal(
    factors: &Factors,
    mut spans: Vec<Span>,
    context: &Context,
) -> Result<Vec<Span>> {
    spans.sort_by_key(|span| Reverse(span.members.len()));
    if spans.len() < 2 {
        return Ok(spans);
    }
    let (mut kept, mut their_bits) = (Vec::<Span>::new(), Vec::<[u64; 8]>::new());
    let (mut images, mut tests) = (Vec::new(), 0);
    for span in spans {
        let bits = span.coincidences(factors);
        let larger = kept.partition_point(|other| other.members.len() > span.members.len());
        let larger = if tests < MOST_TESTS { larger } else { 0 };
        let mut is_image = false;
        for (theirs, other) in their_bits[..larger].iter().zip(&kept) {
            if theirs[0] & !bits[0] == 0
                && (1..8).all(|word| theirs[word] & !bits[word] == 0)
                && other.maps_onto(&span.column, factors, &mut images, context)?
            {
                is_image = true;
                break;
            }
        }
        tests += larger;
        context.spend(16 + larger as u64 / 4)?;
        if !is_image {
            their_bits.push(bits);
            kept.push(span);
        }
    }
    Ok(kept)
}
