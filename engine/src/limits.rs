//! The sizes past which input is refused before any work is done.

use std::fmt::Display;

use crate::error::{Error, ErrorKind, Result};

/// The most elements of one algebra.
pub const ELEMENTS: usize = 65_535;

/// The most arguments of one operation.
pub const ARITY: usize = 16;

/// The most entries of one operation's table.
pub const TABLE_ENTRIES: usize = 1 << 30;

/// The most elements whose binary table is within the limits.
pub const TABULATED: usize = TABLE_ENTRIES.isqrt();

/// The most elements of a semigroup that is held without a table.
pub(crate) const ENUMERATED: usize = u32::MAX as usize - 1;

/// The error for an algebra of `size` elements, which is past [`ELEMENTS`].
pub(crate) fn too_many_elements(size: impl Display) -> Error {
    let message = format!("this algebra would have {size} elements, and the limit is {ELEMENTS}");
    Error::new(ErrorKind::Limit, message)
}

/// Refuses an empty algebra and one past [`ELEMENTS`].
pub(crate) fn check_size(size: usize) -> Result<()> {
    match size {
        0 => Err(Error::invalid("an algebra needs at least one element")),
        1..=ELEMENTS => Ok(()),
        _ => Err(too_many_elements(size)),
    }
}

/// The length of the table of an operation, if it is within the limits.
pub(crate) fn table_len(size: usize, arity: usize) -> Result<usize> {
    check_size(size)?;
    if arity > ARITY {
        let message = format!("an operation has {arity} arguments, and the limit is {ARITY}");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    size.checked_pow(arity as u32).filter(|&len| len <= TABLE_ENTRIES).ok_or_else(|| {
        let message = format!(
            "a table on {size} elements would have {size}^{arity} entries, \
             and the limit is {TABLE_ENTRIES}"
        );
        Error::new(ErrorKind::Limit, message)
    })
}
