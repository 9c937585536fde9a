//! A map from the elements of one algebra to those of another, homomorphism or not.

use itertools::Itertools;

use crate::algebra::{Algebra, Element, Operation, violation};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::group::Permutation;
use crate::partition::Partition;

/// A map between the universes of two algebras. Composition reads from left to right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Map {
    images: Box<[Element]>,
    source: Algebra,
    target: Algebra,
}

/// A place where a map fails to preserve an operation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The operation of the source.
    pub operation: Operation,
    /// Its counterpart in the target.
    pub counterpart: Operation,
    /// Elements of the source: the image of their value is not the value of their images.
    pub arguments: Vec<Element>,
}

impl Map {
    /// The map that sends each element `x` of the source to `images[x]`.
    pub fn new(source: &Algebra, target: &Algebra, images: Vec<Element>) -> Result<Self> {
        let (found, wanted) = (images.len(), source.size());
        if found != wanted {
            let message = format!("the map needs {wanted} images, one an element, and has {found}");
            return Err(Error::invalid(message));
        }
        if let Some(y) = images.iter().find(|&&y| usize::from(y) >= target.size()) {
            return Err(Error::invalid(format!("the target has no element at position {y}")));
        }
        Ok(Self::from_images(source, target, images))
    }

    pub(super) fn from_images(
        source: &Algebra,
        target: &Algebra,
        images: impl Into<Box<[Element]>>,
    ) -> Self {
        Self { images: images.into(), source: source.clone(), target: target.clone() }
    }

    /// The algebra that it starts from.
    pub fn source(&self) -> &Algebra {
        &self.source
    }

    /// The algebra that it leads to.
    pub fn target(&self) -> &Algebra {
        &self.target
    }

    /// The image of each element of the source.
    pub fn images(&self) -> &[Element] {
        &self.images
    }

    /// The image of an element. Panics if there is no such element.
    pub fn apply(&self, element: Element) -> Element {
        self.images[usize::from(element)]
    }

    /// This map followed by `other`, which must start where this one ends.
    pub fn then(&self, other: &Self) -> Result<Self> {
        if self.target != other.source {
            return Err(Error::invalid("the second map does not start where the first one ends")
                .with_hint("maps compose from left to right: f * g is f, then g"));
        }
        let images: Vec<_> = self.images.iter().map(|&x| other.apply(x)).collect();
        Ok(Self::from_images(&self.source, &other.target, images))
    }

    /// The map that undoes it. If there is none, the error names the elements at fault.
    pub fn inverse(&self) -> Result<Self> {
        let refuse = |why| Error::invalid(format!("the map has no inverse: {why}"));
        let mut preimages = vec![None; self.target.size()];
        for x in self.source.elements() {
            if let Some(twin) = preimages[usize::from(self.apply(x))].replace(x) {
                let (a, b) = (self.source.label(twin), self.source.label(x));
                let image = self.target.label(self.apply(x));
                return Err(refuse(format!("it sends both {a} and {b} to {image}")));
            }
        }
        let missed = |y| refuse(format!("it sends nothing to {}", self.target.label(y)));
        let images =
            self.target.elements().map(|y| preimages[usize::from(y)].ok_or_else(|| missed(y)));
        Ok(Self::from_images(&self.target, &self.source, images.collect::<Result<Vec<_>>>()?))
    }

    /// The partition of the source by images, which for a homomorphism is a congruence.
    pub fn kernel(&self) -> Partition {
        Partition::kernel(&self.images)
    }

    /// The elements of the target that it reaches, ascending.
    pub fn image(&self) -> Vec<Element> {
        self.images.iter().copied().sorted_unstable().dedup().collect()
    }

    /// Whether no two elements have one image.
    pub fn is_injective(&self) -> bool {
        self.image().len() == self.source.size()
    }

    /// Whether it reaches all of the target.
    pub fn is_surjective(&self) -> bool {
        self.image().len() == self.target.size()
    }

    /// The permutation that it is, if it is a bijection between the same labels.
    pub fn to_permutation(&self) -> Option<Permutation> {
        (self.source.labels() == self.target.labels() && self.is_injective())
            .then(|| Permutation::from_images(self.images()))
    }

    /// The first place where it fails to preserve an operation; `None` for a homomorphism.
    /// Signatures that do not match are an error.
    pub fn violation(&self, context: &Context) -> Result<Option<Violation>> {
        let elements: Vec<_> = self.source.elements().collect();
        for (f, g) in self.source.pair(&self.target, context)? {
            if let Some(mut index) = violation(f, g, &elements, &self.images, context)? {
                let mut arguments = vec![0; f.arity()];
                for argument in arguments.iter_mut().rev() {
                    (*argument, index) = ((index % f.size()) as Element, index / f.size());
                }
                let (operation, counterpart) = (f.clone(), g.clone());
                return Ok(Some(Violation { operation, counterpart, arguments }));
            }
        }
        Ok(None)
    }

    /// Whether it preserves every operation. Signatures that do not match are an error.
    pub fn is_homomorphism(&self, context: &Context) -> Result<bool> {
        Ok(self.violation(context)?.is_none())
    }
}
