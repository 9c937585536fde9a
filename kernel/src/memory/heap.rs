//! Gets glibc's allocator to give free pages back to the system. Left alone, it keeps those of small
//! blocks for good. On other systems these functions do nothing.

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub use elsewhere::*;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub use glibc::*;

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[allow(unsafe_code, reason = "the standard library does not offer these")]
mod glibc {
    use std::ffi::c_int;
    use std::sync::{Mutex, mpsc};
    use std::time::{Duration, Instant};

    fn set(option: c_int, value: c_int) {
        // SAFETY: `mallopt` may be called at any time, and refuses what is out of range.
        unsafe { libc::mallopt(option, value) };
    }

    /// Makes all threads share one arena. Otherwise each sets 64 MB of address space aside.
    pub fn use_one_arena() {
        set(libc::M_ARENA_MAX, 1);
    }

    /// Gives back the free pages of all arenas, except those at the ends of other threads' arenas.
    pub fn release() {
        // SAFETY: `malloc_trim` may be called at any time.
        unsafe { libc::malloc_trim(0) };
        shorten_own_arena();
    }

    /// Has the idle threads shorten their arenas. A busy one is not waited for long.
    pub fn release_on_all_threads() {
        let (done, answers) = mpsc::channel::<()>();
        let deadline = Instant::now() + Duration::from_millis(50);
        rayon::spawn_broadcast(move |_| {
            shorten_own_arena();
            let _ = done.send(());
        });
        shorten_own_arena();
        // A thread of the pool that calls this cannot answer meanwhile.
        let others = rayon::current_num_threads() - rayon::current_thread_index().map_or(0, |_| 1);
        let wait = || answers.recv_timeout(deadline.saturating_duration_since(Instant::now()));
        let _ = (0..others).try_for_each(|_| wait());
    }

    /// glibc shortens a thread's arena only when a block of 64 kB or more in it is freed, and only if
    /// the free end is longer than a threshold.
    fn shorten_own_arena() {
        static THRESHOLD: Mutex<()> = Mutex::new(());
        let _turn = THRESHOLD.lock();
        set(libc::M_TRIM_THRESHOLD, 0);
        // SAFETY: the block is freed once, and never used.
        unsafe { libc::free(std::hint::black_box(libc::malloc(64 << 10))) };
        // glibc now no longer raises its thresholds as it meets large blocks. These are the highest
        // that it would reach. Lower ones would slow down a loop that makes and drops large tables.
        set(libc::M_TRIM_THRESHOLD, 64 << 20);
        set(libc::M_MMAP_THRESHOLD, 32 << 20);
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
mod elsewhere {
    pub fn use_one_arena() {}

    pub fn release() {}

    pub fn release_on_all_threads() {}
}
