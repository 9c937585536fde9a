//! The basic translations of an algebra: the maps that fix all arguments of an operation but one.
//! A partition is a congruence exactly when they all preserve it. They are read in place, from the
//! tables, so that none is copied before it is needed.

use std::borrow::Cow;

use crate::algebra::{Algebra, Element, Operation};
use crate::context::Context;
use crate::error::Result;

pub(crate) type Pair = (Element, Element);

/// The translations in one argument of one table. Within a slab, in which the earlier arguments
/// are fixed, they send `x` to the entries at `x * stride..(x + 1) * stride`.
pub(crate) struct Family<'a> {
    pub(super) table: Cow<'a, [Element]>,
    pub(super) size: usize,
    pub(super) stride: usize,
}

impl<'a> Family<'a> {
    pub(crate) fn new(operation: &'a Operation, position: usize) -> Self {
        let size = operation.size();
        let stride = size.pow((operation.arity() - 1 - position) as u32);
        Self { table: operation.table().into(), size, stride }
    }

    /// The number of translations.
    pub(crate) fn len(&self) -> usize {
        self.table.len() / self.size
    }

    /// The images of all elements under the translation with this index.
    pub(crate) fn images(&self, index: usize) -> impl Iterator<Item = Element> + Clone {
        let start = index / self.stride * self.stride * self.size + index % self.stride;
        self.table[start..].iter().copied().step_by(self.stride).take(self.size)
    }

    /// The image of an element under the translation with this index.
    #[inline]
    pub(crate) fn image(&self, index: usize, x: Element) -> Element {
        let (slab, offset) =
            if self.stride == 1 { (index, 0) } else { (index / self.stride, index % self.stride) };
        self.table[(slab * self.size + usize::from(x)) * self.stride + offset]
    }

    /// A translation that takes one of the pairs to two different blocks. The table is read in its
    /// own order, going on from where an earlier search ended.
    pub(super) fn separating(
        &self,
        start: Separation,
        pairs: &[Pair],
        blocks: &[Element],
        context: &Context,
    ) -> Result<Option<Separation>> {
        let apart = |x: Element, y: Element| blocks[usize::from(x)] != blocks[usize::from(y)];
        let slabs = self.table.chunks_exact(self.size * self.stride).enumerate();
        let mut first_pair = start.pair;
        for (slab, entries) in slabs.skip(start.translation / self.stride) {
            context.check()?;
            if self.stride == 1 {
                let image = |x: Element| entries[usize::from(x)];
                if let Some(pair) = pairs.iter().position(|&(a, b)| apart(image(a), image(b))) {
                    return Ok(Some(Separation { translation: slab, pair }));
                }
                continue;
            }
            let images = |x: Element| &entries[usize::from(x) * self.stride..][..self.stride];
            for (pair, &(a, b)) in pairs.iter().enumerate().skip(std::mem::take(&mut first_pair)) {
                context.check()?;
                if let Some(at) = images(a).iter().zip(images(b)).position(|(&x, &y)| apart(x, y)) {
                    return Ok(Some(Separation { translation: slab * self.stride + at, pair }));
                }
            }
        }
        Ok(None)
    }
}

/// Where a family fails to preserve a partition: the indices of a translation and of a pair.
#[derive(Clone, Copy, Default)]
pub(super) struct Separation {
    pub(super) translation: usize,
    pub(super) pair: usize,
}

/// Translations that have the same congruences as an algebra.
pub(crate) struct Translations<'a> {
    pub(super) size: usize,
    pub(crate) families: Vec<Family<'a>>,
}

impl<'a> Translations<'a> {
    /// All the basic translations, or of an operation that is known to be associative only those of
    /// its generators. Trivial operations are left out.
    pub(crate) fn of(algebra: &'a Algebra, context: &Context) -> Result<Self> {
        let mut families = Vec::new();
        for operation in algebra.operations().iter().filter(|f| !f.is_trivial()) {
            match operation.semigroup_generators() {
                Some(generators) => families.push(by_generators(operation, generators, context)?),
                None => families.extend((0..operation.arity()).map(|i| Family::new(operation, i))),
            }
        }
        Ok(Self { size: algebra.size(), families })
    }
}

/// The rows and columns of the generators of an associative operation, of which all its other
/// translations are composed.
fn by_generators<'a>(
    product: &Operation,
    generators: &[Element],
    context: &Context,
) -> Result<Family<'a>> {
    let size = product.size();
    context.reserve::<Element>(2 * generators.len() * size, "the translations")?;
    let mut table = Vec::with_capacity(2 * generators.len() * size);
    for &generator in generators {
        context.check()?;
        for position in 0..2 {
            table.extend(Family::new(product, position).images(generator.into()));
        }
    }
    Ok(Family { table: table.into(), size, stride: 1 })
}
