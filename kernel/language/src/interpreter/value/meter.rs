//! Reports the progress of reading a sequence.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use congrua_engine::{Context, Task};

/// A loop of up to so many rounds leaves the reporting of progress to the work inside it.
pub const FEW_ROUNDS: usize = 16;

/// The task of one reading. Over a short list it starts only once there are many results, as there
/// are when a comprehension has a search in a later clause.
pub(super) struct Meter<'a> {
    context: &'a Context,
    task: OnceLock<Task<'a>>,
    unreported: AtomicUsize,
}

impl<'a> Meter<'a> {
    /// `steps` is the number of parts, if they are those of a list.
    pub fn new(context: &'a Context, steps: Option<usize>) -> Self {
        let meter = Self { context, task: OnceLock::new(), unreported: 0.into() };
        if steps.is_none_or(|steps| steps > FEW_ROUNDS) {
            meter.start(steps).found(0);
        }
        meter
    }

    fn start(&self, steps: Option<usize>) -> &Task<'a> {
        self.task.get_or_init(|| self.context.task("working", steps.map(|steps| steps as u64)))
    }

    /// Counts a result.
    #[inline]
    pub fn found(&self) {
        match self.task.get() {
            Some(task) => task.found(1),
            None => match self.unreported.fetch_add(1, Relaxed) {
                ..FEW_ROUNDS => {}
                FEW_ROUNDS => self.start(None).found(FEW_ROUNDS as u64 + 1),
                _ => self.start(None).found(1),
            },
        }
    }

    /// Counts a part.
    pub fn step(&self) {
        self.task.get().into_iter().for_each(|task| task.advance(1));
    }
}
