//! Runs the unfinished pieces of a record on all threads. The calling thread alone touches the
//! record: it adds a piece once that is whole, shows the progress and writes the checkpoints.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use congrua_engine::models::Structures;
use congrua_engine::{Context, Enumeration, Flow, Task};
use congrua_language::interpreter::Result;
use indicatif::{HumanCount, ProgressBar, ProgressStyle};

use super::checkpoint::Checkpoint;
use super::question::Question;
use super::record::Record;
use super::table::tell;
use super::totals::Totals;
use crate::gauge::clock;

const TICK: Duration = Duration::from_millis(100);

/// How often progress is logged where standard error is no terminal.
const LOG_INTERVAL: Duration = Duration::from_secs(60);

/// The index of a piece, its totals and the time that it took.
type Finished = (usize, Totals, Duration);

pub struct Work<'a> {
    pub pieces: &'a [Structures],
    pub question: &'a Question<'a>,
    pub context: &'a Context,
    pub quiet: bool,
}

impl Work<'_> {
    /// Finishes the record. After an error it holds the pieces that were finished by then.
    pub fn finish(&self, record: &mut Record, checkpoint: &mut Checkpoint) -> Result<()> {
        let pending: Vec<_> = (0..record.pieces).filter(|&p| !record.done.contains(p)).collect();
        let next = AtomicUsize::new(0);
        let (sender, receiver) = mpsc::channel();
        // The pieces report no progress of their own while this task is open.
        let task = &self.context.task("taking a census", None);
        rayon::in_place_scope(|scope| {
            for sender in std::iter::repeat_n(sender, rayon::current_num_threads()) {
                let (pending, next) = (&pending, &next);
                scope.spawn(move |_| {
                    while let Some(&index) = pending.get(next.fetch_add(1, Relaxed)) {
                        let outcome = self.piece(index, task);
                        let stop = outcome.is_err();
                        if sender.send(outcome).is_err() || stop {
                            break;
                        }
                    }
                });
            }
            self.gather(&receiver, record, checkpoint).inspect_err(|_| self.context.cancel())
        })
    }

    fn piece(&self, index: usize, task: &Task) -> Result<Finished> {
        self.context.check()?;
        let (start, mut totals, mut outcome) = (Instant::now(), Totals::default(), Ok(()));
        let _ = self.pieces[index].for_each(self.context, &mut |model| {
            task.found(1);
            outcome = self.question.ask(model).map(|values| totals.count(values));
            if outcome.is_ok() { Flow::Continue(()) } else { Flow::Break(()) }
        })?;
        outcome.map(|()| (index, totals, start.elapsed()))
    }

    fn gather(
        &self,
        receiver: &Receiver<Result<Finished>>,
        record: &mut Record,
        checkpoint: &mut Checkpoint,
    ) -> Result<()> {
        let mut progress = (!self.quiet).then(|| Progress::new(record));
        loop {
            match receiver.recv_timeout(TICK) {
                Ok(outcome) => {
                    let (index, totals, time) = outcome?;
                    record.totals.add(totals)?;
                    record.done.insert(index);
                    record.seconds += time.as_secs_f64();
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Ok(()),
            }
            self.question.show_notes()?;
            checkpoint.save_if_due(record)?;
            progress.iter_mut().for_each(|progress| progress.show(record, self.context));
        }
    }
}

/// The count so far and the time spent. A few pieces can outweigh all the others, so their number
/// gives no fraction of the work, and no time that is left.
struct Progress {
    bar: ProgressBar,
    start: Instant,
    logged: Instant,
    /// The models that earlier runs found.
    resumed: u64,
}

impl Progress {
    fn new(record: &Record) -> Self {
        let style = ProgressStyle::with_template("{spinner} {wide_msg}");
        let bar = ProgressBar::new_spinner().with_style(style.expect("a valid template"));
        Self { bar, start: Instant::now(), logged: Instant::now(), resumed: record.totals.models }
    }

    fn show(&mut self, record: &Record, context: &Context) {
        let found = context.progress().and_then(|progress| progress.found).unwrap_or(0);
        let line = format!(
            "{} models so far, {}; {} of {} unequal pieces are done",
            HumanCount(self.resumed.saturating_add(found)),
            clock(self.start.elapsed()),
            record.done.len(),
            record.pieces
        );
        if !self.bar.is_hidden() {
            self.bar.set_message(line);
            self.bar.tick();
        } else if self.logged.elapsed() >= LOG_INTERVAL {
            self.logged = Instant::now();
            tell(&line);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
