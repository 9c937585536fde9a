//! How many threads compute, and on what stacks.

use std::num::NonZeroUsize;

use rayon::ThreadPoolBuilder;

use crate::memory;

const STACK: usize = 16 << 20;

/// A pool of so many threads, or of one for each core. Under `ulimit -v` they are fewer, so that
/// their stacks leave the address space to the computation.
pub fn pool(count: Option<NonZeroUsize>) -> ThreadPoolBuilder {
    let room = memory::address_space().map_or(1024, |limit| (limit / 16 / STACK).clamp(1, 1024));
    let inherited = || std::env::var("RAYON_NUM_THREADS").ok()?.parse().ok();
    let count = count.or_else(inherited).or_else(|| std::thread::available_parallelism().ok());
    ThreadPoolBuilder::new().num_threads(count.map_or(1, usize::from).min(room)).stack_size(STACK)
}
