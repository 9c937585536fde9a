//! A computation on other threads, and the Python thread that waits for it. While it waits, that
//! thread holds no interpreter lock, looks for signals, and runs the computation's callbacks.

use std::cell::Cell;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use congrua_engine::Context;
use congrua_language::builtins::library;
use congrua_language::interpreter::{Error, Output, Result, Run, Value};
use congrua_language::session::{Silence, guarded};
use pyo3::prelude::*;

use crate::pool::{Message, Pool, in_python};
use crate::{bridge, scope};

/// How often the waiting thread looks for signals.
const PATIENCE: Duration = Duration::from_millis(20);

/// The most computations that may wait for each other through Python. Each holds a pool of threads.
const NESTING: usize = 32;

/// A running computation. Dropping it cancels it.
pub struct Job<T> {
    context: Context,
    messages: Receiver<Message>,
    outcome: Receiver<Result<T>>,
    pool: Option<Pool>,
    is_done: bool,
}

/// What a job has come to.
pub enum Event<T> {
    Item(Value),
    Done(T),
}

impl<T: Send + 'static> Job<T> {
    pub fn start(
        pool: Pool,
        work: impl FnOnce(&Run) -> Result<T> + Send + 'static,
    ) -> Result<Self> {
        let ((caller, messages), (deliver, outcome)) = (mpsc::channel(), mpsc::channel());
        let (context, bindings) = (scope::session()?.context(), scope::bindings());
        let shared = context.clone();
        pool.spawn(caller, move || {
            let run = Run::new(&shared, library(), &bindings, &Warnings);
            let _ = deliver.send(guarded(|| {
                let outcome = work(&run);
                let noted = run.show_notes();
                outcome.and_then(|value| noted.map(|()| value))
            }));
        });
        Ok(Self { context, messages, outcome, pool: Some(pool), is_done: false })
    }

    /// Waits for an item or for the end. After an exception in a callback or a signal's handler, it
    /// cancels the work and waits for it to end, so that what a cell has bound so far is kept.
    pub fn wait(&mut self, py: Python) -> PyResult<Event<T>> {
        if !self.pool.as_ref().is_some_and(Pool::is_alive) {
            let error = Error::new("this iterator belongs to the process that was forked");
            return Err(bridge::exception(py, error));
        }
        let mut raised = None;
        loop {
            let step = match (self.receive(py), &raised) {
                (Some(Message::Done), _) => break,
                (Some(Message::Item(item)), _) => return raised.map_or(Ok(Event::Item(item)), Err),
                (Some(Message::Callback(callback)), None) => {
                    callback(py).and_then(|()| py.check_signals())
                }
                _ => py.check_signals(),
            };
            if let Err(exception) = step {
                self.context.cancel();
                // A second Ctrl-C waits no longer.
                if let Some(first) = raised.replace(exception) {
                    return Err(first);
                }
            }
        }
        self.is_done = true;
        let outcome = self.outcome.try_recv().expect("the outcome is sent before the end");
        raised.map_or_else(|| outcome.map(Event::Done).map_err(|e| bridge::exception(py, e)), Err)
    }

    fn receive(&mut self, py: Python) -> Option<Message> {
        let messages = &mut self.messages;
        messages.try_recv().ok().or_else(|| py.detach(move || receive_soon(messages)))
    }
}

/// Most answers come sooner than a sleeping thread would wake, so it stays awake for a moment.
fn receive_soon(messages: &mut Receiver<Message>) -> Option<Message> {
    let start = Instant::now();
    while start.elapsed() < Duration::from_micros(50) {
        if let Ok(message) = messages.try_recv() {
            return Some(message);
        }
        std::thread::yield_now();
    }
    messages.recv_timeout(PATIENCE).ok()
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.context.cancel();
    }
}

/// Runs `work` on all threads, and waits for its result.
pub fn compute<T: Send + 'static>(
    py: Python,
    work: impl FnOnce(&Run) -> Result<T> + Send + 'static,
) -> PyResult<T> {
    thread_local!(static DEPTH: Cell<usize> = const { Cell::new(0) });
    let pool = match DEPTH.get() {
        NESTING.. => Err(Error::limit(format!(
            "calls between Python and Congrua are nested deeper than the limit of {NESTING}"
        ))),
        _ => Pool::full(),
    };
    let job = pool.and_then(|pool| Job::start(pool, work));
    let mut job = job.map_err(|error| bridge::exception(py, error))?;
    DEPTH.set(DEPTH.get() + 1);
    let event = job.wait(py);
    DEPTH.set(DEPTH.get() - 1);
    if job.is_done {
        job.pool.take().into_iter().for_each(Pool::keep);
    }
    let Event::Done(result) = event? else { unreachable!("only an iterator sends items") };
    Ok(result)
}

/// Runs `work` on this thread. It must be brief, and call no function of the user's.
pub fn briefly<T>(py: Python, work: impl FnOnce(&Run) -> Result<T>) -> PyResult<T> {
    let context = scope::session().map_err(|error| bridge::exception(py, error))?.context();
    let outcome = work(&Run::new(&context, library(), &Default::default(), &Silence));
    context.take_notes().iter().try_for_each(|note| bridge::warn(py, note))?;
    outcome.map_err(|error| bridge::exception(py, error))
}

/// Prints to `sys.stdout`, and makes a warning of each note.
pub struct Warnings;

impl Output for Warnings {
    fn print(&self, line: &str) -> Result<()> {
        let line = line.to_owned();
        in_python(move |py| bridge::print(py, &line))
    }

    fn note(&self, message: &str) -> Result<()> {
        let message = message.to_owned();
        in_python(move |py| bridge::warn(py, &message))
    }
}
