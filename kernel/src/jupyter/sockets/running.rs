//! The cell that is running, as the sockets' thread sees it.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use congrua_engine::Context;
use tokio::sync::Notify;
use tokio::time::sleep;

use crate::jupyter::{Output, TICK};

#[derive(Default)]
pub(super) struct Running {
    state: Mutex<State>,
    started: Notify,
}

#[derive(Default)]
struct State {
    cell: Option<(Context, Output)>,
    /// When an interrupt found no cell running. It is meant for one that had arrived by then.
    early_interrupt: Option<Instant>,
}

impl Running {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn start(&self, context: &Context, output: &Output, arrival: Instant) {
        let mut state = self.state();
        if state.early_interrupt.take().is_some_and(|interrupt| arrival <= interrupt) {
            context.cancel();
        }
        state.cell = Some((context.clone(), output.clone()));
        self.started.notify_one();
    }

    pub fn end(&self) {
        self.state().cell = None;
    }

    pub fn interrupt(&self) {
        let mut state = self.state();
        match &state.cell {
            Some((context, _)) => context.cancel(),
            None => state.early_interrupt = Some(Instant::now()),
        }
    }

    /// Keeps the output of each cell up to date, for ever. It sleeps while no cell runs.
    pub async fn tick(&self) {
        loop {
            sleep(TICK).await;
            let cell = self.state().cell.clone();
            match cell {
                Some((context, output)) => output.tick(context.progress()),
                None => self.started.notified().await,
            }
        }
    }
}
