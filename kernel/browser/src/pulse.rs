//! The running cell, and the page that waits for it.
//!
//! The native kernel has a second thread to move the progress bar and to take interrupts. Here there
//! is one, so the computation does that itself, whenever it checks its context.

use std::cell::{Cell, RefCell};

use bytes::Bytes;
use congrua::jupyter::{Client, Output, TICK};
use congrua_engine::Context;
use serde_json::Value;
use web_time::Instant;

use crate::worker;

/// The clock is read at one check in so many. Some checks are nanoseconds apart, and some milliseconds.
const CHECKS: u32 = 32;

struct Running {
    context: Context,
    output: Output,
    last_tick: Instant,
}

thread_local! {
    static RUNNING: RefCell<Option<Running>> = const { RefCell::new(None) };
    static COUNT: Cell<u32> = const { Cell::new(0) };
}

/// Counts a check, and ticks if it is time.
#[inline]
pub fn beat() {
    COUNT.set(COUNT.get().wrapping_add(1));
    if COUNT.get().is_multiple_of(CHECKS) {
        tick_if_due();
    }
}

#[cold]
fn tick_if_due() {
    RUNNING.with_borrow_mut(|running| {
        let Some(cell) = running.as_mut().filter(|cell| cell.last_tick.elapsed() >= TICK) else {
            return;
        };
        if worker::is_stopped() {
            cell.context.cancel();
        }
        cell.output.tick(cell.context.progress());
        cell.last_tick = Instant::now();
    });
}

pub struct Page;

impl Client for Page {
    fn publish(&self, kind: &'static str, content: Bytes) {
        worker::publish(kind, &String::from_utf8_lossy(&content));
    }

    fn reply(&self, content: &Value) {
        worker::reply(&content.to_string());
    }

    fn start(&self, context: &Context, output: &Output) {
        let (context, output) = (context.clone(), output.clone());
        RUNNING.set(Some(Running { context, output, last_tick: Instant::now() }));
    }

    /// The page stops the cells behind one that fails.
    fn end(&self, _: bool) {
        RUNNING.set(None);
    }
}
