//! Room on the stack for recursion in the user's code.

/// Runs `work` with at least `needed` bytes of stack, on a new one if need be.
#[cfg(not(target_family = "wasm"))]
#[inline(always)]
fn with<T>(needed: usize, work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(needed, 4 * needed.max(1 << 20), work)
}

/// The browser owns WebAssembly's call stack, which cannot grow. Its kernel recovers from an overflow.
#[cfg(target_family = "wasm")]
#[inline(always)]
fn with<T>(_needed: usize, work: impl FnOnce() -> T) -> T {
    work()
}

/// Runs `work` with enough stack for any expression and any of the engine's algorithms.
#[inline(always)]
pub fn to_evaluate<T>(work: impl FnOnce() -> T) -> T {
    with(4 << 20, work)
}

/// Runs `work` with enough stack for one level of the parser.
#[inline(always)]
pub fn to_parse<T>(work: impl FnOnce() -> T) -> T {
    with(256 << 10, work)
}
