//! The laws of an algebra's operations by which a closure can skip most of its products.

use std::sync::Arc;

use itertools::iproduct;

use super::{Algebra, Operation};
use crate::context::Context;
use crate::error::Result;

/// The most elements for which associativity is decided however many generators that takes.
const ALWAYS_TESTED: usize = 640;

/// What holds of an operation. Both are false unless it is binary.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Laws {
    /// It may be false of a large table with many generators, for which the test is too long.
    pub associative: bool,
    pub commutative: bool,
}

impl Algebra {
    /// The laws of each operation.
    pub(crate) fn laws(&self, context: &Context) -> Result<Arc<Vec<Laws>>> {
        let of = |f: &Operation| {
            if f.arity() != 2 {
                return Ok(Laws::default());
            }
            let associative = f.is_known_associative()
                || (self.size() <= ALWAYS_TESTED && f.non_associative_triple(context)?.is_none());
            let mut commutative = true;
            for x in self.elements() {
                context.check()?;
                commutative = commutative && (0..x).all(|y| f.times(x, y) == f.times(y, x));
            }
            Ok(Laws { associative, commutative })
        };
        self.remember(|| {
            self.glance_at_associativity(context)?;
            self.operations().iter().map(of).collect()
        })
    }

    /// The position of an operation that is known to be that of a semilattice.
    pub(crate) fn semilattice_operation(&self, context: &Context) -> Result<Option<usize>> {
        Ok(self.operations().iter().zip(&*self.laws(context)?).position(|(f, laws)| {
            laws.associative && laws.commutative && self.elements().all(|x| f.times(x, x) == x)
        }))
    }

    /// Whether each operation has at most one argument, or is constant or a projection.
    pub(crate) fn is_plainly_unary(&self) -> bool {
        self.operations().iter().all(|f| f.arity() < 2 || f.is_trivial())
    }

    /// Whether `f(x, ..., x) = x` for every operation.
    pub(crate) fn is_idempotent(&self) -> bool {
        iproduct!(self.operations(), self.elements())
            .all(|(f, x)| f.apply(&vec![x; f.arity()]) == x)
    }

    /// For each operation and element `x`, the sizes of `xA¹` and `A¹x` added up, or nothing unless
    /// the operation is binary. In a semigroup a product seldom has a higher rank than its factors,
    /// so the elements of high rank are the likely generators.
    pub(crate) fn ranks(&self, context: &Context) -> Result<Arc<Ranks>> {
        let of = |f: &Operation| {
            let mut ranks = vec![2; if f.arity() == 2 { self.size() } else { 0 }];
            for is_row in [true, false] {
                let mut seen = vec![None; self.size()];
                for (x, rank) in self.elements().zip(&mut ranks) {
                    context.check()?;
                    seen[usize::from(x)] = Some(x);
                    for y in self.elements() {
                        let product = if is_row { f.times(x, y) } else { f.times(y, x) };
                        *rank += u32::from(seen[usize::from(product)].replace(x) != Some(x));
                    }
                }
            }
            Ok(ranks)
        };
        self.remember(|| self.operations().iter().map(of).collect::<Result<_>>().map(Ranks))
    }
}

/// See [`Algebra::ranks`].
pub(crate) struct Ranks(pub Vec<Vec<u32>>);
