//! How much memory counts against the budget.
//!
//! The host's allocator reports each block that is taken or freed. The *live* bytes are the
//! difference. The process may hold far more than that: the allocator keeps freed pages for later,
//! and one small block that survives pins its whole page. So the *resident* bytes count too.
//!
//! To measure them takes a system call, which no inner loop can afford. Loops read the *charge*
//! instead: the last measurement plus all that was taken since, as if nothing were ever freed. Only
//! when the charge leaves no room does [`recount`] measure again, and have free pages given back if
//! it must. A program that is far from its budget thus measures once for each budget's worth that
//! it allocates.

use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock};

use super::lock;

/// A thread adds to the shared counts only once it has taken or freed this many bytes, so that
/// threads do not fight over them.
const BATCH: usize = 256 << 10;

static LIVE: AtomicIsize = AtomicIsize::new(0);
static CHARGE: AtomicUsize = AtomicUsize::new(0);
/// The bytes freed since pages were last given back. No more than these can be given back now.
static FREED: AtomicUsize = AtomicUsize::new(0);
static HOST: OnceLock<Host> = OnceLock::new();

thread_local! {
    static TAKEN_HERE: Cell<usize> = const { Cell::new(0) };
    static FREED_HERE: Cell<usize> = const { Cell::new(0) };
}

/// What only the host can tell or do. Without one, the live bytes alone count.
pub struct Host {
    /// The memory budget in bytes.
    pub budget: usize,
    /// The resident bytes of the process, if the system tells.
    pub resident: fn() -> Option<usize>,
    /// Gives free pages back to the system. It is called from inside the allocator.
    pub release: fn(),
    /// Gives back the pages that only their own threads can. It may wait briefly for them.
    pub release_on_all_threads: fn(),
}

impl Host {
    /// Makes the resident bytes count. Only the first call has an effect.
    pub fn install(self) {
        let _ = HOST.set(self);
    }

    /// The resident bytes, less an allowance in percent of the budget. The program's code and
    /// stacks would fill a small budget by themselves, so under 64 MB the allowance is greater.
    fn resident_less(&self, percent: usize) -> usize {
        let allowance = 64_000_000usize.saturating_sub(self.budget).min(32_000_000);
        let allowance = allowance + self.budget / 100 * percent;
        (self.resident)().unwrap_or(0).saturating_sub(allowance)
    }

    /// Gives free pages back, unless too few were freed to be worth it. Says whether it did.
    fn release_if_worthwhile(&self) -> bool {
        let is_worthwhile = FREED.load(Relaxed) >= self.budget / 64;
        if is_worthwhile {
            FREED.store(0, Relaxed);
            (self.release)();
        }
        is_worthwhile
    }
}

/// Counts a block that was taken. It neither allocates nor unwinds, so an allocator may call it.
#[inline]
pub fn taken(bytes: usize) {
    TAKEN_HERE.set(TAKEN_HERE.get().wrapping_add(bytes));
    if TAKEN_HERE.get() >= BATCH {
        flush();
    }
}

/// The same for a block that was freed.
#[inline]
pub fn freed(bytes: usize) {
    FREED_HERE.set(FREED_HERE.get().wrapping_add(bytes));
    if FREED_HERE.get() >= BATCH {
        flush();
    }
}

/// The same for a block that has changed its size. It may have moved, and left free pages behind.
#[inline]
pub fn resized(old: usize, new: usize) {
    // Both go into one batch, so that no other thread sees the block twice or not at all.
    FREED_HERE.set(FREED_HERE.get().wrapping_add(old));
    taken(new);
    freed(0);
    if new > old {
        prepare_for(new - old);
    }
}

/// Adds this thread's counts to the shared ones, as a thread must before it ends.
#[cold]
pub fn flush() {
    let (taken, freed) = (TAKEN_HERE.replace(0), FREED_HERE.replace(0));
    LIVE.fetch_add(taken.wrapping_sub(freed) as isize, Relaxed);
    CHARGE.fetch_add(taken, Relaxed);
    FREED.fetch_add(freed, Relaxed);
}

/// Gives free pages back if they and a large new block might not both fit. The allocator calls it
/// before the block is filled, since no check comes in between. A measurement would be no help
/// here: a block is not resident until it is filled.
#[inline]
pub fn prepare_for(bytes: usize) {
    if bytes >= BATCH
        && let Some(host) = HOST.get().filter(|host| bytes >= host.budget / 64)
        && charge().max(live().saturating_add(FREED.load(Relaxed))).saturating_add(bytes)
            > host.budget
    {
        host.release_if_worthwhile();
    }
}

fn live() -> usize {
    LIVE.load(Relaxed).max(0) as usize
}

/// An upper bound on the bytes in use, at the cost of one load.
pub fn charge() -> usize {
    CHARGE.load(Relaxed)
}

/// Measures the bytes in use, and makes that the charge. If they are over `wanted`, it first has
/// free pages given back.
///
/// The allowance is 6% before a release and 4% after it. So a program that survives one release
/// must grow by 2% of the budget to need another, and is never slowed to a crawl by them.
pub(crate) fn recount(wanted: usize) -> usize {
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _turn = lock(&ONE_AT_A_TIME);
    flush();
    let before = charge();
    if before <= wanted {
        return before;
    }
    let mut resident = 0;
    if let Some(host) = HOST.get() {
        resident = host.resident_less(6);
        if resident > wanted && live() <= wanted {
            let percent = if host.release_if_worthwhile() { 4 } else { 6 };
            resident = host.resident_less(percent);
            if resident > wanted {
                (host.release_on_all_threads)();
                resident = host.resident_less(percent);
            }
        }
    }
    let in_use = resident.max(live());
    // What other threads have taken meanwhile stays charged.
    CHARGE.fetch_add(in_use.wrapping_sub(before), Relaxed);
    in_use
}
