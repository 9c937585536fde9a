//! The algebras from which a product takes its coordinates.

use std::sync::Arc;

use crate::algebra::{Algebra, Laws};
use crate::context::Context;
use crate::error::{Error, Result};

/// Algebras with the same symbols in the same order, and the laws that hold in them all.
#[derive(Clone, Debug)]
pub(crate) struct Factors {
    pub algebras: Arc<[Algebra]>,
    pub laws: Arc<[Laws]>,
}

impl Factors {
    /// Gives each algebra the symbols of the first.
    pub(crate) fn new(algebras: &[Algebra], context: &Context) -> Result<Self> {
        let first = algebras.first().ok_or_else(|| Error::invalid("this needs an algebra"))?;
        let algebras = algebras.iter().map(|algebra| algebra.aligned_with(first, context));
        let algebras: Arc<[Algebra]> = algebras.collect::<Result<_>>()?;
        let mut laws = first.laws(context)?.to_vec();
        for algebra in &algebras[1..] {
            for (all, own) in laws.iter_mut().zip(algebra.laws(context)?.iter()) {
                all.associative &= own.associative;
                all.commutative &= own.commutative;
            }
        }
        Ok(Self { algebras, laws: laws.into() })
    }

    pub(crate) fn of(algebra: &Algebra, context: &Context) -> Result<Self> {
        Self::new(std::slice::from_ref(algebra), context)
    }

    /// The arity of each symbol.
    pub(crate) fn arities(&self) -> impl Iterator<Item = usize> {
        self.algebras[0].operations().iter().map(|f| f.arity())
    }

    pub(crate) fn is_semigroup(&self) -> bool {
        matches!(*self.laws, [laws] if laws.associative)
    }
}
