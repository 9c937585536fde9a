//! Signatures, and the one rule by which the operations of two are paired.

mod pairing;
mod symbol;
#[cfg(test)]
mod tests;

use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use itertools::Itertools;

pub(crate) use pairing::{Peers, find, multiplication};
pub use symbol::Symbol;
pub(crate) use symbol::standard;

/// The symbols of an algebra or a theory, in order. It displays as `(*/2, e/0)`.
///
/// ```
/// use congrua_engine::{Context, Signature, Symbol};
///
/// let binary = |names: [&str; 2]| Signature::from_iter(names.map(|f| Symbol::new(f, 2)));
/// let (ours, theirs) = (binary(["^", "v"]), binary(["join", "meet"]));
/// assert_eq!(ours.pair(&theirs, &Context::new())?, [1, 0]);
/// assert_eq!(theirs.position("∧", 2), Some(1));
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Signature(Arc<[Symbol]>);

impl Signature {
    /// Where the symbol with this name is, or else the only other spelling of it.
    pub fn position(&self, name: &str, arity: usize) -> Option<usize> {
        find(self.iter(), name, arity)
    }

    /// These operations as they display, with any relations after a semicolon: `(*/2; <=/2)`.
    pub fn beside(&self, relations: &Self) -> String {
        let parts = [self, relations].into_iter().filter(|symbols| !symbols.is_empty());
        format!("({})", parts.map(|symbols| symbols.iter().join(", ")).join("; "))
    }
}

impl Deref for Signature {
    type Target = [Symbol];

    fn deref(&self) -> &[Symbol] {
        &self.0
    }
}

impl FromIterator<Symbol> for Signature {
    fn from_iter<I: IntoIterator<Item = Symbol>>(symbols: I) -> Self {
        Self(symbols.into_iter().collect())
    }
}

impl fmt::Display for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({})", self.iter().format(", "))
    }
}
