//! The memory budget: an allocator that counts, the resident size, and the default taken from the
//! machine.

mod counting;
#[cfg(not(target_family = "wasm"))]
mod heap;
#[cfg(not(target_family = "wasm"))]
mod machine;

pub use counting::Counting;
#[cfg(not(target_family = "wasm"))]
pub use machine::*;
