//! What `e`, `x'`, `x / y` and the like customarily mean where nothing else defines them.

use crate::signature::Symbol;

/// Something that a binary operation determines, if it has it at all.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Custom {
    Identity,
    /// As in a group or an inverse semigroup.
    Inverse,
    LeftDivision,
    RightDivision,
}

impl Custom {
    /// The meaning of a symbol, and the operations that it may refer to, the likeliest first.
    pub fn of(symbol: &Symbol) -> Option<(Self, &'static [&'static str])> {
        Some(match (symbol.standard(), symbol.arity) {
            ("e", 0) => (Self::Identity, &["*"]),
            ("1", 0) => (Self::Identity, &["*", "^"]),
            ("0", 0) => (Self::Identity, &["+", "v"]),
            ("'", 1) => (Self::Inverse, &["*"]),
            ("-", 1) => (Self::Inverse, &["+"]),
            ("\\", 2) => (Self::LeftDivision, &["*"]),
            ("/", 2) => (Self::RightDivision, &["*"]),
            ("-", 2) => (Self::RightDivision, &["+"]),
            _ => return None,
        })
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Identity => "identity",
            Self::Inverse => "inverse",
            Self::LeftDivision => "left division",
            Self::RightDivision => "right division",
        }
    }
}

/// Whether a symbol has a customary meaning beside some operation.
pub(crate) fn is_customary(symbol: &Symbol) -> bool {
    Custom::of(symbol).is_some()
}
