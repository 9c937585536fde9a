//! A sequence as a Python iterator. A sequence pushes its items to a visitor, so it runs on a thread
//! of its own, which sleeps until more are wanted.

use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::sync::mpsc::{self, Sender};
use std::time::{Duration, Instant};

use congrua_engine::Flow;
use congrua_language::interpreter::{Result, Sequence};
use congrua_language::memory::lock;
use pyo3::prelude::*;

use crate::job::{Event, Job};
use crate::pool::{self, Message, Pool};
use crate::{bridge, convert};

/// Waking a thread for each item would take longer than finding most. So the thread finds twice as
/// many each time, up to this number, but only while they keep Python waiting less than `QUICK`.
const BATCH: usize = 256;
const QUICK: Duration = Duration::from_millis(2);

#[pyclass(module = "congrua._native")]
pub struct Items {
    /// It is gone once the sequence has ended or failed. The lock only makes the class `Sync`.
    job: Mutex<Option<Job<()>>>,
    wanted: Sender<usize>,
    batch: usize,
    outstanding: usize,
    waited: Duration,
}

impl Items {
    pub fn new(sequence: Sequence) -> Result<Self> {
        let (wanted, orders) = mpsc::channel();
        let job = Job::start(Pool::new(Some(NonZeroUsize::MIN))?, move |run| {
            let Ok(mut left) = orders.recv() else { return Ok(()) };
            let flow = sequence.for_each(run, &mut |item| {
                run.show_notes()?;
                pool::send(Message::Item(item))?;
                left = if left > 1 { left - 1 } else { orders.recv().unwrap_or(0) };
                Ok(if left > 0 { Flow::Continue(()) } else { Flow::Break(()) })
            });
            flow.map(drop)
        })?;
        Ok(Self { job: Mutex::new(Some(job)), wanted, batch: 0, outstanding: 0, waited: QUICK })
    }
}

#[pymethods]
impl Items {
    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        py.check_signals()?;
        let Some(mut job) = lock(&self.job).take() else { return Ok(None) };
        if self.outstanding == 0 {
            let is_quick = std::mem::take(&mut self.waited) < QUICK;
            self.batch = if is_quick { BATCH.min(2 * self.batch) } else { 1 };
            self.outstanding = self.batch;
            let _ = self.wanted.send(self.batch);
        }
        let start = Instant::now();
        let Event::Item(item) = job.wait(py)? else { return Ok(None) };
        self.waited += start.elapsed();
        self.outstanding -= 1;
        *lock(&self.job) = Some(job);
        convert::to_python(py, &item).map(Some)
    }
}

/// The iterator of a sequence.
pub fn iterate(py: Python, sequence: Sequence) -> PyResult<Items> {
    Items::new(sequence).map_err(|error| bridge::exception(py, error))
}
