//! Cancellation, progress, notes and the memory budget of a computation.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, AtomicI64, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::error::{Error, ErrorKind, Result};

/// What every long computation takes. Clones share their state, so another thread can cancel a
/// computation or watch its progress.
///
/// ```
/// use congrua_engine::{Context, ErrorKind};
///
/// let context = Context::new();
/// context.clone().cancel();
/// assert_eq!(context.check().unwrap_err().kind(), ErrorKind::Interrupted);
/// ```
#[derive(Clone, Debug)]
pub struct Context {
    shared: Arc<Shared>,
    budget: usize,
    in_use: fn() -> usize,
    recount: Option<fn(usize) -> usize>,
    reclaim: fn() -> bool,
    /// The steps that are left of an [attempt](Self::attempt).
    allowance: Option<Arc<AtomicI64>>,
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    reporting: AtomicBool,
    task: Mutex<Option<(&'static str, Option<u64>)>>,
    done: AtomicU64,
    counts_results: AtomicBool,
    found: [Counter; COUNTERS],
    /// Each note, and whether it has been taken.
    notes: Mutex<BTreeMap<String, bool>>,
    has_news: AtomicBool,
    /// The address of the last note that was a fixed text.
    last_note: AtomicUsize,
}

/// Results are counted in so many places, so that threads seldom share one.
const COUNTERS: usize = 16;

/// A count in a cache line of its own.
#[derive(Debug, Default)]
#[repr(align(64))]
struct Counter(AtomicU64);

/// The most notes that one context keeps.
const NOTES: usize = 50;

impl Shared {
    fn task(&self) -> MutexGuard<'_, Option<(&'static str, Option<u64>)>> {
        self.task.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// How far the outermost running task has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, such as "counting congruences".
    pub task: &'static str,
    /// The steps done.
    pub done: u64,
    /// The steps in all, where that is known. They need not take equally long.
    pub total: Option<u64>,
    /// The results so far, of a task that counts them.
    pub found: Option<u64>,
}

/// A running task, which ends when this is dropped.
#[derive(Debug)]
pub struct Task<'a>(Option<&'a Shared>);

impl Task<'_> {
    /// Reports that `steps` more are done. Any thread may call it.
    #[inline]
    pub fn advance(&self, steps: u64) {
        if let Some(shared) = self.0 {
            shared.done.fetch_add(steps, Relaxed);
        }
    }

    /// Reports that there are `results` more. It is cheap enough for every thread to call for each.
    #[inline]
    pub fn found(&self, results: u64) {
        if let Some(shared) = self.0 {
            let counter = rayon::current_thread_index().map_or(0, |thread| thread + 1) % COUNTERS;
            shared.found[counter].0.fetch_add(results, Relaxed);
            if !shared.counts_results.load(Relaxed) {
                shared.counts_results.store(true, Relaxed);
            }
        }
    }
}

impl Drop for Task<'_> {
    fn drop(&mut self) {
        if let Some(shared) = self.0 {
            *shared.task() = None;
            shared.reporting.store(false, Relaxed);
        }
    }
}

impl Default for Context {
    fn default() -> Self {
        Self::new()
    }
}

impl Context {
    /// A context with no memory budget.
    pub fn new() -> Self {
        Self {
            shared: Arc::default(),
            budget: isize::MAX as usize,
            in_use: || 0,
            recount: None,
            reclaim: || false,
            allowance: None,
        }
    }

    /// Sets the budget in bytes. `in_use` tells how many the process holds, and must be as cheap
    /// as reading a counter; with `|| 0` the budget bounds each allocation alone.
    pub fn with_memory_budget(self, budget: usize, in_use: fn() -> usize) -> Self {
        Self { budget, in_use, ..self }
    }

    /// Lets `in_use` be a mere upper bound. When that leaves no room, `recount` is given the bytes
    /// in use that would leave enough, and returns the true number. It may take its time.
    pub fn with_recount(self, recount: fn(usize) -> usize) -> Self {
        Self { recount: Some(recount), ..self }
    }

    /// Sets what is tried before a computation fails for want of memory. `reclaim` frees something
    /// that can be spared, and says whether there was anything.
    pub fn with_reclaim(self, reclaim: fn() -> bool) -> Self {
        Self { reclaim, ..self }
    }

    /// Makes every computation under this context end with [`ErrorKind::Interrupted`].
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    /// Fails if the context is cancelled or over its budget. It costs two loads.
    #[inline]
    pub fn check(&self) -> Result<()> {
        self.check_cancelled()?;
        if (self.in_use)() > self.budget && !self.make_room(0)? {
            return Err(self.over_budget("this computation needs more".to_owned()));
        }
        Ok(())
    }

    #[inline]
    fn check_cancelled(&self) -> Result<()> {
        if self.shared.cancelled.load(Relaxed) {
            return Err(Error::new(ErrorKind::Interrupted, "the computation was interrupted"));
        }
        Ok(())
    }

    /// Runs `work`, and gives `None` if it passes the memory budget or a limit, or spends more than
    /// so many steps. Steps and not seconds count, so that no result depends on the machine.
    pub(crate) fn attempt<T>(
        &self,
        steps: u64,
        work: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let left = self.allowance.as_ref().map_or(i64::MAX, |left| left.load(Relaxed));
        let given = left.min(steps.try_into().unwrap_or(i64::MAX));
        let allowance = Arc::new(AtomicI64::new(given));
        let result = work(&Self { allowance: Some(allowance.clone()), ..self.clone() });
        self.spend(given.abs_diff(allowance.load(Relaxed)))?;
        match result {
            Err(error) if matches!(error.kind(), ErrorKind::Limit | ErrorKind::Memory) => Ok(None),
            result => result.map(Some),
        }
    }

    /// [`Self::check`], and charges steps to the attempt that is running, if any. A step is about
    /// one look-up in a hash table. Only one thread may spend, lest the order matter.
    #[inline]
    pub(crate) fn spend(&self, steps: u64) -> Result<()> {
        let steps = steps.min(1 << 56) as i64;
        if self.allowance.as_ref().is_some_and(|left| left.fetch_sub(steps, Relaxed) < steps) {
            return Err(Error::new(ErrorKind::Limit, "this takes too many steps"));
        }
        self.check()
    }

    /// Fails unless `count` values of type `T` fit in what is left of the budget. `what` names
    /// them in the error, as in "the table of pairs".
    pub fn reserve<T>(&self, count: usize, what: &str) -> Result<()> {
        self.check()?;
        let bytes = count as u128 * size_of::<T>() as u128;
        if !self.has_room(bytes) && !self.make_room(bytes)? {
            return Err(self.over_budget(format!("{what} would take {}", in_units(bytes))));
        }
        Ok(())
    }

    fn has_room(&self, bytes: u128) -> bool {
        bytes + (self.in_use)() as u128 <= self.budget as u128
    }

    /// Reclaims until there is room, unless not even the whole budget would do.
    #[cold]
    fn make_room(&self, bytes: u128) -> Result<bool> {
        let Some(wanted) = (self.budget as u128).checked_sub(bytes) else { return Ok(false) };
        let wanted = wanted as usize;
        let fits = || self.recount.map_or_else(self.in_use, |recount| recount(wanted)) <= wanted;
        while !fits() {
            self.check_cancelled()?;
            if !(self.reclaim)() {
                // Another thread may have reclaimed the last that there was.
                return Ok(fits());
            }
        }
        Ok(true)
    }

    #[cold]
    fn over_budget(&self, need: String) -> Error {
        let budget = in_units(self.budget as u128);
        Error::new(ErrorKind::Memory, format!("the memory budget is {budget}, and {need}"))
    }

    /// Leaves a note for the user: which way an input was read, or what was left out of it. It is
    /// worded like an error's message. A note that is left again counts once.
    pub fn note(&self, message: impl Into<Cow<'static, str>>) {
        let message = message.into();
        // A fixed text can be left in an inner loop without the threads fighting over the lock.
        if let Cow::Borrowed(text) = message {
            let address = text.as_ptr().addr();
            if self.shared.last_note.load(Relaxed) == address {
                return;
            }
            self.shared.last_note.store(address, Relaxed);
        }
        let mut notes = self.shared.notes.lock().unwrap_or_else(PoisonError::into_inner);
        let mut message = message.into_owned();
        if notes.len() >= NOTES && !notes.contains_key(&message) {
            message = format!("there are over {NOTES} notes, and the rest are not shown");
        }
        notes.entry(message).or_insert_with(|| {
            self.shared.has_news.store(true, Relaxed);
            false
        });
    }

    /// The notes that have not been taken yet. They are sorted, so that their order does not
    /// depend on which thread came first.
    #[inline]
    pub fn take_notes(&self) -> Vec<String> {
        if self.shared.has_news.load(Relaxed) { self.take_news() } else { Vec::new() }
    }

    #[cold]
    fn take_news(&self) -> Vec<String> {
        let mut notes = self.shared.notes.lock().unwrap_or_else(PoisonError::into_inner);
        self.shared.has_news.store(false, Relaxed);
        let take = |(note, is_taken): (&String, &mut bool)| {
            (!std::mem::replace(is_taken, true)).then(|| note.clone())
        };
        notes.iter_mut().filter_map(take).collect()
    }

    /// Starts to report progress. A task inside another reports nothing, and costs nothing.
    pub fn task(&self, name: &'static str, total: Option<u64>) -> Task<'_> {
        let shared = &*self.shared;
        if shared.reporting.load(Relaxed) || shared.reporting.swap(true, Relaxed) {
            return Task(None);
        }
        shared.done.store(0, Relaxed);
        if shared.counts_results.swap(false, Relaxed) {
            shared.found.iter().for_each(|counter| counter.0.store(0, Relaxed));
        }
        *shared.task() = Some((name, total));
        Task(Some(shared))
    }

    /// How far the outermost task has come, if one is running.
    pub fn progress(&self) -> Option<Progress> {
        let (task, total) = (*self.shared.task())?;
        let counts = self.shared.found.iter().map(|counter| counter.0.load(Relaxed));
        let found =
            self.shared.counts_results.load(Relaxed).then(|| counts.fold(0, u64::saturating_add));
        Some(Progress { task, total, found, done: self.shared.done.load(Relaxed) })
    }
}

fn in_units(bytes: u128) -> String {
    let units = [("TB", 1e12), ("GB", 1e9), ("MB", 1e6)];
    let bytes = bytes as f64;
    let (unit, size) = units.into_iter().find(|unit| bytes >= unit.1).unwrap_or(("kB", 1e3));
    format!("{:.1} {unit}", bytes / size)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reservation_counts_what_is_in_use() {
        let context = Context::new().with_memory_budget(3_000_000, || 2_000_000);
        assert!(context.reserve::<u8>(1_000_000, "a table").is_ok());
        let error = context.reserve::<u16>(1_000_000, "a table").unwrap_err();
        assert_eq!(error.message(), "the memory budget is 3.0 MB, and a table would take 2.0 MB");
    }

    #[test]
    fn no_more_is_reclaimed_than_it_takes() {
        static IN_USE: AtomicUsize = AtomicUsize::new(90);
        let context = Context::new()
            .with_memory_budget(100, || IN_USE.load(Relaxed))
            .with_reclaim(|| IN_USE.load(Relaxed) > 50 && IN_USE.fetch_sub(10, Relaxed) > 0);
        for (bytes, fits, left) in [(101, false, 90), (25, true, 70), (60, false, 50)] {
            assert_eq!(context.reserve::<u8>(bytes, "a table").is_ok(), fits);
            assert_eq!(IN_USE.load(Relaxed), left);
        }
    }

    #[test]
    fn a_recount_overrules_the_upper_bound() {
        let context = Context::new().with_memory_budget(100, || 500).with_recount(|_| 60);
        assert!(context.check().is_ok() && context.reserve::<u8>(40, "a table").is_ok());
        assert_eq!(context.reserve::<u8>(41, "a table").unwrap_err().kind(), ErrorKind::Memory);
    }

    #[test]
    fn the_results_of_all_threads_add_up() {
        use rayon::prelude::*;
        let context = Context::new();
        for _ in 0..2 {
            let task = context.task("counting", None);
            (0..1000).into_par_iter().for_each(|_| task.found(3));
            assert_eq!(context.progress().unwrap().found, Some(3000));
        }
    }

    #[test]
    fn a_note_is_taken_once() {
        let context = Context::new();
        ["b", "a", "b"].into_iter().for_each(|note| context.note(note));
        assert_eq!(context.take_notes(), ["a", "b"]);
        ["a", "c"].into_iter().for_each(|note| context.note(note));
        assert_eq!(context.take_notes(), ["c"]);
        (0..1000).for_each(|number| context.note(number.to_string()));
        assert_eq!(context.take_notes().len(), NOTES - 3 + 1);
    }

    #[test]
    fn only_the_outermost_task_reports() {
        let context = Context::new();
        let outer = context.task("outer", Some(5));
        context.task("inner", None).advance(9);
        outer.advance(2);
        let progress = Progress { task: "outer", done: 2, total: Some(5), found: None };
        assert_eq!(context.progress(), Some(progress));
        drop(outer);
        assert_eq!(context.progress(), None);
    }
}
