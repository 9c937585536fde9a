//! The threads that compute. Each computation has a pool to itself, so that one which waits for
//! Python holds up no other, and a forked process never waits for its parent's threads.

use std::cell::OnceCell;
use std::num::NonZeroUsize;
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex};

use congrua_engine::ErrorKind;
use congrua_language::interpreter::{Cause, Error, Result, Value};
use congrua_language::memory::{self, lock};
use pyo3::prelude::*;
use rayon::ThreadPool;

/// The most pools that are kept for later computations.
const KEPT: usize = 4;

/// What a computation tells the Python thread that waits for it.
pub enum Message {
    /// Run this.
    Callback(Box<dyn FnOnce(Python) -> PyResult<()> + Send>),
    /// Here is the next item of a sequence.
    Item(Value),
    /// It has ended.
    Done,
}

/// Where the threads of a pool send their messages.
type Address = Arc<Mutex<Option<Sender<Message>>>>;

thread_local!(static ADDRESS: OnceCell<Address> = const { OnceCell::new() });

static IDLE: Mutex<Vec<Pool>> = Mutex::new(Vec::new());

pub struct Pool {
    threads: Option<ThreadPool>,
    address: Address,
    process: u32,
}

impl Pool {
    /// A pool of as many threads as `CONGRUA_THREADS` says, or else of one for each core.
    pub fn full() -> Result<Self> {
        let idle = std::iter::from_fn(|| lock(&IDLE).pop()).find(Self::is_alive);
        idle.map_or_else(|| Self::new(wanted_threads()?), Ok)
    }

    pub fn new(count: Option<NonZeroUsize>) -> Result<Self> {
        let address = Address::default();
        let known = address.clone();
        let builder = congrua::threads::pool(count)
            .start_handler(move |_| drop(ADDRESS.with(|address| address.set(known.clone()))))
            .exit_handler(|_| memory::flush());
        let threads = builder.build().map_err(|cause| {
            let message = format!("no thread can be started: {cause}");
            Error::caused(Cause::Run(ErrorKind::Memory), message)
        })?;
        Ok(Self { threads: Some(threads), address, process: std::process::id() })
    }

    /// Whether its threads are this process's, and were not left behind by a fork.
    pub fn is_alive(&self) -> bool {
        self.process == std::process::id()
    }

    /// Starts `work`, whose messages go to `caller`.
    pub fn spawn(&self, caller: Sender<Message>, work: impl FnOnce() + Send + 'static) {
        *lock(&self.address) = Some(caller);
        if let Some(threads) = &self.threads {
            threads.spawn(|| {
                work();
                let _ = send(Message::Done);
            });
        }
    }

    /// Keeps a full pool whose work is done.
    pub fn keep(self) {
        let mut idle = lock(&IDLE);
        if idle.len() < KEPT {
            idle.push(self);
        }
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        if !self.is_alive() {
            std::mem::forget(self.threads.take());
        }
    }
}

fn wanted_threads() -> Result<Option<NonZeroUsize>> {
    let Ok(count) = std::env::var("CONGRUA_THREADS") else { return Ok(None) };
    count.parse().map(Some).map_err(|_| {
        Error::new(format!("CONGRUA_THREADS is {count:?}")).with_hint("write a number from 1 up")
    })
}

fn interrupted() -> Error {
    Error::caused(Cause::Run(ErrorKind::Interrupted), "the computation was interrupted")
}

/// Sends a message from a thread of a pool. It fails once nobody waits.
pub fn send(message: Message) -> Result<()> {
    let sent = ADDRESS.with(|address| lock(address.get()?).as_ref()?.send(message).ok());
    sent.ok_or_else(interrupted)
}

/// Has the waiting Python thread run `callback`. Python code stays on the thread that called us,
/// since only that gets Ctrl-C, and much of Sage works on no other. An exception ends the
/// computation as an interrupt would, and is then raised as it was.
pub fn in_python<T: Send + 'static>(
    callback: impl FnOnce(Python) -> PyResult<T> + Send + 'static,
) -> Result<T> {
    let (answer, answers) = mpsc::channel();
    send(Message::Callback(Box::new(move |py| callback(py).map(|it| drop(answer.send(it))))))?;
    answers.recv().map_err(|_| interrupted())
}
