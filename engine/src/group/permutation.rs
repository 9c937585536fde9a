//! A permutation of the points `0..n`, held as its list of images.

use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;

use crate::algebra::{Element, Label, Labels};
use crate::error::{Error, Result};
use crate::limits;
use crate::partition::Partition;

/// A permutation of the points `0..degree`. Products read from left to right.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Permutation(Box<[Element]>);

impl Permutation {
    /// The permutation that moves nothing.
    pub fn identity(degree: usize) -> Self {
        Self((0..degree).map(|x| x as Element).collect())
    }

    /// The permutation that sends `x` to `images[x]`.
    pub fn new(images: Vec<Element>) -> Result<Self> {
        limits::check_size(images.len())?;
        let mut taken = vec![false; images.len()];
        for &y in &images {
            match taken.get_mut(usize::from(y)) {
                Some(taken) if !*taken => *taken = true,
                _ => return Err(Error::invalid("a permutation takes each point as an image once")),
            }
        }
        Ok(Self(images.into()))
    }

    /// The caller vouches that each point is an image once.
    pub(crate) fn from_images(images: impl Into<Box<[Element]>>) -> Self {
        Self(images.into())
    }

    /// The number of points, moved or not.
    pub fn degree(&self) -> usize {
        self.0.len()
    }

    /// The image of each point.
    #[inline]
    pub fn images(&self) -> &[Element] {
        &self.0
    }

    /// The image of a point. Panics if there is no such point.
    #[inline]
    pub fn apply(&self, point: Element) -> Element {
        self.0[usize::from(point)]
    }

    /// This permutation followed by `other`. Panics unless their degrees agree.
    pub fn then(&self, other: &Self) -> Self {
        assert_eq!(self.degree(), other.degree(), "the degrees differ");
        Self(self.0.iter().map(|&x| other.apply(x)).collect())
    }

    /// The permutation that undoes it.
    pub fn inverse(&self) -> Self {
        let mut images = self.0.clone();
        for (x, &y) in self.0.iter().enumerate() {
            images[usize::from(y)] = x as Element;
        }
        Self(images)
    }

    /// `g^-1 self g`.
    pub(super) fn conjugate(&self, g: &Self) -> Self {
        let mut images = self.0.clone();
        for (&x, &y) in g.0.iter().zip(&self.0) {
            images[usize::from(x)] = g.apply(y);
        }
        Self(images)
    }

    pub(super) fn commutes_with(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(&x, &y)| other.apply(x) == self.apply(y))
    }

    /// Moves the points of each cycle on by a number of steps that depends on its length.
    pub(super) fn turn_cycles(&self, steps: impl Fn(usize) -> usize) -> Self {
        let mut images = self.0.clone();
        for cycle in self.cycles() {
            let steps = steps(cycle.len());
            for (index, &x) in cycle.iter().enumerate() {
                images[usize::from(x)] = cycle[(index + steps) % cycle.len()];
            }
        }
        Self(images)
    }

    /// Whether it moves nothing.
    pub fn is_identity(&self) -> bool {
        self.first_moved().is_none()
    }

    pub(super) fn first_moved(&self) -> Option<Element> {
        self.0.iter().zip(0..=Element::MAX).find(|&(&y, x)| x != y).map(|(_, x)| x)
    }

    /// Its cycles of more than one point, each from its least point, in the order of those.
    pub fn cycles(&self) -> Vec<Vec<Element>> {
        let mut seen = vec![false; self.degree()];
        let mut cycles = Vec::new();
        for start in (0..self.degree() as Element).filter(|&x| self.apply(x) != x) {
            let (mut cycle, mut x) = (Vec::new(), start);
            while !std::mem::replace(&mut seen[usize::from(x)], true) {
                cycle.push(x);
                x = self.apply(x);
            }
            if !cycle.is_empty() {
                cycles.push(cycle);
            }
        }
        cycles
    }

    /// The least positive power of it that is the identity.
    pub fn order(&self) -> BigUint {
        let lengths = self.cycles().into_iter().map(|cycle| cycle.len()).unique();
        lengths.fold(BigUint::from(1u8), |order, length| order.lcm(&length.into()))
    }

    /// Its cycles in the given labels: `(1,2,3)(4,5)` as in GAP where they are integers, and
    /// otherwise `(a b c)`, since other labels often hold commas. The identity is `()`.
    pub fn spell(&self, labels: &Labels) -> String {
        let cycles = self.cycles();
        if cycles.is_empty() {
            return "()".to_owned();
        }
        let numbered = labels.iter().all(|label| matches!(label, Label::Integer(_)));
        let separator = if numbered { "," } else { " " };
        let spell = |cycle: &Vec<Element>| cycle.iter().map(|&x| labels.get(x)).join(separator);
        cycles.iter().map(|cycle| format!("({})", spell(cycle))).collect()
    }
}

/// The orbits of the group that the permutations generate.
pub(crate) fn orbits(degree: usize, generators: &[Permutation]) -> Partition {
    let arrows = generators.iter().flat_map(|g| g.images().iter().zip(0..=Element::MAX));
    Partition::from_pairs(degree, arrows.map(|(&y, x)| (x, y)).filter(|(x, y)| x != y))
}
