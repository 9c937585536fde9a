//! The count of the bytes in use, the freeing of large values on other threads, and values that are
//! kept only while there is room.

mod usage;

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::thread::JoinHandle;
use std::time::Duration;

use congrua_engine::{Context, ErrorKind};
pub(crate) use usage::recount;
pub use usage::{Host, charge, flush, freed, prepare_for, resized, taken};

static FREEING: Mutex<Vec<JoinHandle<()>>> = Mutex::new(Vec::new());
/// Whether `FREEING` may hold a thread that is still at work. It spares each statement the lock.
static MAY_BE_FREEING: AtomicBool = AtomicBool::new(false);
/// The oldest first.
static SPARES: Mutex<VecDeque<Weak<dyn Slot>>> = Mutex::new(VecDeque::new());

/// Drops a value on another thread, or on this one if none can be started.
pub(crate) fn free_later(value: impl Send + 'static) {
    let freeing = std::thread::Builder::new().spawn(move || {
        drop(value);
        usage::flush();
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

/// Waits a little for what [`free_later`] was given, or else frees the oldest [`Spare`]. Says whether
/// there was anything to do. Other threads that are short of memory wait until the spare is gone.
pub(crate) fn reclaim() -> bool {
    let mut spares = lock(&SPARES);
    if is_freeing() {
        std::thread::sleep(Duration::from_millis(5));
        return true;
    }
    let oldest = std::iter::from_fn(|| spares.pop_front()).find_map(|slot| slot.upgrade());
    oldest.map(|oldest| oldest.empty()).is_some()
}

/// Locks a mutex, even if a thread has panicked while it held it.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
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
