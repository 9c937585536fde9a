//! Reads a whole sequence on all threads. The threads take its parts in order, and the parts'
//! results, printed lines and errors are merged in that order, so none depends on the threads.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use congrua_engine::{BigUint, Flow, Task};

use super::{Sequence, Value};
use crate::language::error::Result;
use crate::language::run::{Output, Run};

/// How long a loop over a list runs alone before it is worth waking the other threads.
const WARM_UP: Duration = Duration::from_micros(500);

impl Sequence {
    /// Folds the items into a total with `add`. Parts are folded apart and joined with `merge`.
    pub fn fold<T: Default + Send>(
        &self,
        run: &Run,
        add: impl Fn(&mut T, Value, &Run) -> Result<()> + Sync,
        merge: impl Fn(&mut T, T) -> Result<()> + Sync,
    ) -> Result<T> {
        let mut total = T::default();
        let Some(parts) = (if run.parallel { self.split(run)? } else { None }) else {
            self.each(run, |item| add(&mut total, item, run))?;
            return Ok(total);
        };
        let task = run.context.task("working", Some(parts.len() as u64));
        let (start, mut done) = (Instant::now(), 0);
        while done < parts.len() && self.is_listed() && start.elapsed() < WARM_UP {
            parts[done].each(run, |item| add(&mut total, item, run))?;
            task.advance(1);
            done += 1;
        }
        if done == parts.len() {
            return Ok(total);
        }
        let state = Mutex::new(State { total: Ok(total), merged: done, waiting: BTreeMap::new() });
        let (next, failed) = (AtomicUsize::new(done), AtomicUsize::new(usize::MAX));
        let shared = Shared { parts: &parts, run, task: &task, next, failed, state };
        rayon::in_place_scope(|scope| {
            for _ in 1..rayon::current_num_threads() {
                scope.spawn(|_| shared.work(&add, &merge));
            }
            shared.work(&add, &merge);
        });
        shared.state.into_inner().unwrap_or_else(PoisonError::into_inner).total
    }

    /// The number of items. None is stored.
    pub fn len(&self, run: &Run) -> Result<BigUint> {
        if let Some(len) = self.known_len() {
            return Ok(len.into());
        }
        if let Some(count) = self.count(run)? {
            return Ok(count);
        }
        let add = |count: &mut u64, more| {
            *count += more;
            Ok(())
        };
        self.fold(run, |count, _, _| add(count, 1), add).map(BigUint::from)
    }

    /// All the items, or an error once they pass the memory budget.
    pub fn collect(&self, run: &Run) -> Result<Vec<Value>> {
        let context = run.context;
        let make_room = |items: &mut Gathered, more: usize| -> Result<()> {
            if items.0.capacity() - items.0.len() < more {
                context.reserve::<Value>(more.max(items.0.capacity()), "a longer list")?;
                items.0.reserve(more);
            }
            Ok(())
        };
        let push =
            |items: &mut Gathered, item, _: &Run| make_room(items, 1).map(|()| items.0.push(item));
        let append = |items: &mut Gathered, mut more: Gathered| {
            make_room(items, more.0.len()).map(|()| items.0.append(&mut more.0))
        };
        context.reserve::<Value>(self.known_len().unwrap_or(0), "the list")?;
        Ok(std::mem::take(&mut self.fold(run, push, append)?.0))
    }
}

/// A list in the making. Freeing millions of values takes seconds, for which an interrupt or an
/// error should not wait, so a long one that is abandoned is freed on another thread.
#[derive(Default)]
struct Gathered(Vec<Value>);

impl Drop for Gathered {
    fn drop(&mut self) {
        if self.0.len() > 100_000 {
            crate::memory::free_later(std::mem::take(&mut self.0));
        }
    }
}

struct Shared<'a, T> {
    parts: &'a [Sequence],
    run: &'a Run<'a>,
    task: &'a Task<'a>,
    next: AtomicUsize,
    /// The first part known to have failed. Those after it are given up.
    failed: AtomicUsize,
    state: Mutex<State<T>>,
}

struct State<T> {
    total: Result<T>,
    merged: usize,
    waiting: BTreeMap<usize, (Result<T>, Held)>,
}

impl<T: Default> Shared<'_, T> {
    fn work(
        &self,
        add: &impl Fn(&mut T, Value, &Run) -> Result<()>,
        merge: &impl Fn(&mut T, T) -> Result<()>,
    ) {
        loop {
            let index = self.next.fetch_add(1, Relaxed);
            let is_wanted = || index < self.failed.load(Relaxed);
            let Some(part) = self.parts.get(index).filter(|_| is_wanted()) else { return };
            let (mut total, held) = (T::default(), Held::default());
            let run = Run { output: &held, ..self.run.on_one_thread() };
            let outcome = part.for_each(&run, &mut |item| {
                add(&mut total, item, &run)?;
                Ok(if is_wanted() { Flow::Continue(()) } else { Flow::Break(()) })
            });
            if outcome.is_err() {
                self.failed.fetch_min(index, Relaxed);
            }
            self.task.advance(1);
            self.deliver(index, outcome.map(|_| total), held, merge);
        }
    }

    fn deliver(
        &self,
        index: usize,
        outcome: Result<T>,
        held: Held,
        merge: &impl Fn(&mut T, T) -> Result<()>,
    ) {
        let state = &mut *lock(&self.state);
        state.waiting.insert(index, (outcome, held));
        while let Ok(total) = &mut state.total
            && let Some((outcome, held)) = state.waiting.remove(&state.merged)
        {
            let merged =
                held.release(self.run.output).and(outcome).and_then(|part| merge(total, part));
            if let Err(error) = merged {
                self.failed.fetch_min(state.merged, Relaxed);
                state.total = Err(error);
            }
            state.merged += 1;
        }
    }
}

/// The output of a part, kept until the parts before it are done. Notes are flagged.
#[derive(Default)]
struct Held(Mutex<Vec<(bool, String)>>);

impl Held {
    fn release(self, output: &dyn Output) -> Result<()> {
        lock(&self.0).iter().try_for_each(|(is_note, line)| match is_note {
            true => output.note(line),
            false => output.print(line),
        })
    }
}

impl Output for Held {
    fn print(&self, line: &str) -> Result<()> {
        lock(&self.0).push((false, line.to_owned()));
        Ok(())
    }

    fn note(&self, message: &str) -> Result<()> {
        lock(&self.0).push((true, message.to_owned()));
        Ok(())
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
