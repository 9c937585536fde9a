//! Reads a whole sequence on all threads. The threads take its parts in order, and the parts'
//! results, printed lines and errors are merged in that order, so none depends on the threads.
//! When the parts run out, an idle thread takes over the end of a running one (work stealing).

use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use congrua_engine::{BigUint, Flow};
use rayon::Scope;
use web_time::Instant;

use super::meter::Meter;
use super::{Gathered, Sequence, Value};
use crate::interpreter::error::Result;
use crate::interpreter::run::{Output, Run};
use crate::memory::lock;

/// How long a loop over a list runs alone before it is worth waking the other threads.
pub const WARM_UP: Duration = Duration::from_micros(500);

impl Sequence {
    /// Folds the items into a total with `add`. Parts are folded apart and joined with `merge`.
    pub fn fold<T: Default + Send>(
        &self,
        run: &Run,
        add: impl Fn(&mut T, Value, &Run) -> Result<()> + Sync,
        merge: impl Fn(&mut T, T) -> Result<()> + Sync,
    ) -> Result<T> {
        let mut total = T::default();
        let parts = if run.parallel { self.split(run)? } else { None };
        // The parts of a list are equally long, but those of a search are no measure of its work.
        let steps = self.is_listed().then(|| parts.as_ref().map_or(0, Vec::len));
        let meter = Meter::new(run.context, steps);
        let add = |total: &mut T, item, run: &Run| add(total, item, run).map(|()| meter.found());
        let Some(parts) = parts else {
            self.each(run, |item| add(&mut total, item, run))?;
            return Ok(total);
        };
        let (start, mut done) = (Instant::now(), 0);
        while done < parts.len() && self.is_listed() && start.elapsed() < WARM_UP {
            parts[done].each(run, |item| add(&mut total, item, run))?;
            meter.step();
            done += 1;
        }
        if done == parts.len() {
            return Ok(total);
        }
        let places = (done..parts.len()).map(|index| vec![index]);
        let queue = places.clone().zip(parts.into_iter().skip(done)).collect();
        let results = places.map(|place| (place, None)).collect();
        let state = Mutex::new(State { total: Ok(total), queue, results, workers: 1 });
        let (threads, abandoned) = (rayon::current_num_threads(), AtomicUsize::new(usize::MAX));
        let shared = Shared {
            run,
            step: &|| meter.step(),
            add: &add,
            merge: &merge,
            threads,
            abandoned,
            state,
        };
        rayon::in_place_scope(|scope| {
            shared.spawn_workers(&mut lock(&shared.state), scope);
            shared.work(scope);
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
        let make_room = |items: &mut Gathered<Value>, more: usize| -> Result<()> {
            if items.0.capacity() - items.0.len() < more {
                context.reserve::<Value>(more.max(items.0.capacity()), "a longer list")?;
                items.0.reserve(more);
            }
            Ok(())
        };
        let push = |items: &mut Gathered<Value>, item, _: &Run| {
            make_room(items, 1).map(|()| items.0.push(item))
        };
        let append = |items: &mut Gathered<Value>, mut more: Gathered<Value>| {
            make_room(items, more.0.len()).map(|()| items.0.append(&mut more.0))
        };
        context.reserve::<Value>(self.known_len().unwrap_or(0), "the list")?;
        Ok(self.fold(run, push, append)?.finish())
    }
}

/// Where a part stands among the others, in the order of a dictionary. It starts with the index of
/// the original part, and grows when a part is cut off another.
type Place = Vec<usize>;

type Add<'a, T> = dyn Fn(&mut T, Value, &Run) -> Result<()> + Sync + 'a;
type Merge<'a, T> = dyn Fn(&mut T, T) -> Result<()> + Sync + 'a;

struct Shared<'a, T> {
    run: &'a Run<'a>,
    /// Reports that one of the original parts is done.
    step: &'a (dyn Fn() + Sync),
    add: &'a Add<'a, T>,
    merge: &'a Merge<'a, T>,
    threads: usize,
    /// The index from which on the parts are given up, since one before them has failed.
    abandoned: AtomicUsize,
    state: Mutex<State<T>>,
}

struct State<T> {
    total: Result<T>,
    /// The parts that no thread has taken.
    queue: BTreeMap<Place, Sequence>,
    /// For each part that is not merged yet, its result once it has one.
    results: BTreeMap<Place, Option<(Result<T>, Held)>>,
    workers: usize,
}

impl<T: Default + Send> Shared<'_, T> {
    /// Puts the idle threads to work on the queue.
    fn spawn_workers<'s>(&'s self, state: &mut State<T>, scope: &Scope<'s>) {
        for _ in 0..state.queue.len().min(self.threads - state.workers) {
            state.workers += 1;
            scope.spawn(|scope| self.work(scope));
        }
    }

    /// Takes parts until none is left. It never waits, so that it can't hold up a thread of the pool.
    fn work<'s>(&'s self, scope: &Scope<'s>) {
        while let Some((place, part)) = self.next() {
            let cuts = Cell::new(0);
            let offer = |cut_off: &mut dyn FnMut() -> Vec<Sequence>| {
                let state = &mut *lock(&self.state);
                if state.workers < self.threads {
                    cuts.update(|cuts| cuts + 1);
                    for (index, part) in cut_off().into_iter().enumerate() {
                        let place = [&place[..], &[usize::MAX - cuts.get(), index]].concat();
                        state.results.insert(place.clone(), None);
                        state.queue.insert(place, part);
                    }
                    self.spawn_workers(state, scope);
                }
            };
            let (mut total, held) = (T::default(), Held::default());
            let run = Run { output: &held, ..self.run.on_one_thread() };
            let outcome = part.for_each_sharing(&offer, &run, &mut |item| {
                (self.add)(&mut total, item, &run)?;
                Ok(if self.is_wanted(&place) { Flow::Continue(()) } else { Flow::Break(()) })
            });
            if outcome.is_err() {
                self.abandoned.fetch_min(place[0] + 1, Relaxed);
            }
            if place.len() == 1 {
                (self.step)();
            }
            self.deliver(place, outcome.map(|_| total), held);
        }
    }

    fn is_wanted(&self, place: &Place) -> bool {
        place[0] < self.abandoned.load(Relaxed)
    }

    /// A worker that gets no part has ended.
    fn next(&self) -> Option<(Place, Sequence)> {
        let state = &mut *lock(&self.state);
        let next = state.queue.pop_first().filter(|(place, _)| self.is_wanted(place));
        state.workers -= usize::from(next.is_none());
        next
    }

    fn deliver(&self, place: Place, outcome: Result<T>, held: Held) {
        let state = &mut *lock(&self.state);
        state.results.insert(place, Some((outcome, held)));
        while let Ok(total) = &mut state.total
            && let Some(mut first) = state.results.first_entry()
            && let Some((outcome, held)) = first.get_mut().take()
        {
            first.remove();
            let released = held.release(self.run.output);
            if let Err(error) = released.and(outcome).and_then(|part| (self.merge)(total, part)) {
                self.abandoned.store(0, Relaxed);
                state.total = Err(error);
            }
        }
    }
}

/// The lines that a part prints, kept until the parts before it are done.
#[derive(Default)]
struct Held(Mutex<Vec<String>>);

impl Held {
    fn release(self, output: &dyn Output) -> Result<()> {
        lock(&self.0).iter().try_for_each(|line| output.print(line))
    }
}

impl Output for Held {
    fn print(&self, line: &str) -> Result<()> {
        lock(&self.0).push(line.to_owned());
        Ok(())
    }

    fn note(&self, _: &str) -> Result<()> {
        unreachable!("notes wait on the context until the loop has ended")
    }
}
