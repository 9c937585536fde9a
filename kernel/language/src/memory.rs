//! The count of the bytes in use, which the host's allocator keeps, and the freeing of large values
//! on other threads.

use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::thread::JoinHandle;
use std::time::Duration;

use congrua_engine::{Context, ErrorKind};

/// A thread adds to the shared count only when it is this many bytes out, so that threads do not
/// fight over it.
const BATCH: isize = 256 << 10;

static IN_USE: AtomicIsize = AtomicIsize::new(0);
static FREEING: Mutex<Vec<JoinHandle<()>>> = Mutex::new(Vec::new());

thread_local! {
    static PENDING: Cell<isize> = const { Cell::new(0) };
}

/// Adds to the bytes in use. It neither allocates nor unwinds, so an allocator may call it.
#[inline]
pub fn count(change: isize) {
    let pending = PENDING.get().wrapping_add(change);
    if pending.unsigned_abs() < BATCH as usize {
        PENDING.set(pending);
    } else {
        PENDING.set(0);
        IN_USE.fetch_add(pending, Relaxed);
    }
}

/// The bytes in use, as far as [`count`] has been told.
pub(crate) fn in_use() -> usize {
    IN_USE.load(Relaxed).max(0) as usize
}

/// Drops a value on another thread, or on this one if none can be started.
pub(crate) fn free_later(value: impl Send + 'static) {
    let freeing = std::thread::Builder::new().spawn(move || {
        drop(value);
        IN_USE.fetch_add(PENDING.replace(0), Relaxed);
    });
    let mut threads = FREEING.lock().unwrap_or_else(PoisonError::into_inner);
    threads.retain(|thread| !thread.is_finished());
    threads.extend(freeing.ok());
}

/// Waits for what [`free_later`] was given, so that it does not count against the next statement.
/// An interrupt ends the wait.
pub(crate) fn settle(context: &Context) {
    let is_interrupted = || context.check().is_err_and(|e| e.kind() == ErrorKind::Interrupted);
    let is_freeing = || {
        let threads = FREEING.lock().unwrap_or_else(PoisonError::into_inner);
        threads.iter().any(|thread| !thread.is_finished())
    };
    while is_freeing() && !is_interrupted() {
        std::thread::sleep(Duration::from_millis(1));
    }
}

#[cfg(test)]
mod tests {
    use std::sync::{Arc, mpsc};

    use super::*;

    #[test]
    fn the_wait_for_freed_memory_can_be_interrupted() {
        /// Its drop ends once the other end of the channel is gone.
        struct Slow(mpsc::Receiver<()>, #[expect(dead_code, reason = "it is counted")] Arc<()>);
        impl Drop for Slow {
            fn drop(&mut self) {
                let _ = self.0.recv_timeout(Duration::from_secs(60));
            }
        }
        let ((hold, held), value) = (mpsc::channel(), Arc::new(()));
        free_later(Slow(held, value.clone()));
        let interrupted = Context::new();
        interrupted.cancel();
        settle(&interrupted);
        assert_eq!(Arc::strong_count(&value), 2);
        drop(hold);
        settle(&Context::new());
        assert_eq!(Arc::strong_count(&value), 1);
    }
}
