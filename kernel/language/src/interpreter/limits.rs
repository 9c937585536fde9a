//! The sizes past which a cell is refused.

use super::error::{Error, Result};

/// The most bytes of one cell or script.
pub const SOURCE_BYTES: usize = 64 << 20;

/// The deepest nesting of brackets and blocks in the code, and of values inside each other.
pub const NESTING: usize = 200;

/// The most calls that may be running inside each other.
pub const CALLS: usize = 5_000;

/// The most bits of an integer. It admits 65,535!, and keeps each operation on one brief.
pub const INTEGER_BITS: u64 = 1 << 20;

/// The most bytes of a string, and of all that one cell of a notebook prints and shows.
pub const TEXT_BYTES: usize = 64 << 20;

/// The most cells whose results `Out` keeps.
pub const RESULTS: usize = 1_000;

/// The error for a value that is nested deeper than [`NESTING`].
pub fn value_too_deep() -> Error {
    Error::limit(format!("this value is nested deeper than the limit of {NESTING}"))
}

/// Refuses a string or a printed line of `len` bytes, if that is past [`TEXT_BYTES`].
pub fn check_text(len: usize) -> Result<()> {
    if len <= TEXT_BYTES {
        return Ok(());
    }
    Err(Error::limit(format!("this text is longer than the limit of {} MB", TEXT_BYTES >> 20)))
}
