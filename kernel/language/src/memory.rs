//! The count of the bytes in use, which the host's allocator keeps, the freeing of large values on
//! other threads, and values that are kept only while there is room.

use std::cell::Cell;
use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::thread::JoinHandle;
use std::time::Duration;

use congrua_engine::{Context, ErrorKind};

/// A thread adds to the shared count only when it is this many bytes out, so that threads do not
/// fight over it.
const BATCH: isize = 256 << 10;

static IN_USE: AtomicIsize = AtomicIsize::new(0);
static FREEING: Mutex<Vec<JoinHandle<()>>> = Mutex::new(Vec::new());
/// Whether `FREEING` may hold a thread that is still at work. It spares each statement the lock.
static MAY_BE_FREEING: AtomicBool = AtomicBool::new(false);
/// The oldest first.
static SPARES: Mutex<VecDeque<Weak<dyn Slot>>> = Mutex::new(VecDeque::new());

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
    let mut threads = lock(&FREEING);
    threads.retain(|thread| !thread.is_finished());
    threads.extend(freeing.ok());
    MAY_BE_FREEING.store(true, Relaxed);
}

/// Waits for what [`free_later`] was given, so that it does not count against the next statement.
/// An interrupt ends the wait.
#[inline]
pub(crate) fn settle(context: &Context) {
    let is_interrupted = || context.check().is_err_and(|e| e.kind() == ErrorKind::Interrupted);
    while is_freeing() && !is_interrupted() {
        std::thread::sleep(Duration::from_millis(1));
    }
}

#[inline]
fn is_freeing() -> bool {
    MAY_BE_FREEING.load(Relaxed) && {
        let threads = lock(&FREEING);
        let is_freeing = threads.iter().any(|thread| !thread.is_finished());
        MAY_BE_FREEING.store(is_freeing, Relaxed);
        is_freeing
    }
}

/// A value that [`reclaim`] may take away.
#[derive(Clone)]
pub(crate) struct Spare<T>(Arc<Mutex<Option<T>>>);

trait Slot: Send + Sync {
    fn empty(&self);
}

impl<T: Send> Slot for Mutex<Option<T>> {
    fn empty(&self) {
        lock(self).take();
    }
}

impl<T: Clone + Send + 'static> Spare<T> {
    pub fn new(value: T) -> Self {
        let (slot, mut spares) = (Arc::new(Mutex::new(Some(value))), lock(&SPARES));
        if spares.len() == spares.capacity() {
            spares.retain(|spare| spare.strong_count() > 0);
        }
        spares.push_back(Arc::downgrade(&slot) as Weak<dyn Slot>);
        Self(slot)
    }

    pub fn get(&self) -> Option<T> {
        lock(&self.0).clone()
    }
}

/// Frees the oldest [`Spare`], and says whether there was one. Other threads that are short of
/// memory wait until it is gone.
pub(crate) fn reclaim() -> bool {
    let mut spares = lock(&SPARES);
    let Some(oldest) = std::iter::from_fn(|| spares.pop_front()).find_map(|slot| slot.upgrade())
    else {
        return false;
    };
    oldest.empty();
    while is_freeing() {
        std::thread::sleep(Duration::from_millis(1));
    }
    true
}

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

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
