//! The output of one cell: printed text in batches, displays, and the progress bar.
//!
//! What a client saves never depends on timing. The protocol cannot delete one output, so the bar
//! is removed by clearing the cell and publishing again what stood above it.

use std::mem::take;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use bytes::Bytes;
use congrua_engine::Progress;
use serde_json::{Value, json};
use uuid::Uuid;
use web_time::Instant;

use super::bundle::Bundle;
use super::progress;
use super::request::{Client, frame};
use crate::gauge::Gauge;

/// The time between two calls of [`Output::tick`].
pub const TICK: Duration = Duration::from_millis(50);

const BATCH_BYTES: usize = 64 << 10;

/// How long a cell is silent before the bar appears.
const BAR_DELAY: Duration = Duration::from_secs(1);
const BAR_INTERVAL: Duration = Duration::from_millis(250);

/// No bar is shown beneath more output than this, since all of it would be sent again.
const MAX_REPEATED_BYTES: usize = 500_000;

/// Who asked for the cell to run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Audience {
    /// The request is silent.
    Nobody,
    /// A program such as nbconvert. It saves each batch of text as an output of its own, so a
    /// batch must not end by the clock.
    Program,
    /// Someone at a console, which cannot clear what it has shown.
    Console,
    /// Someone at a notebook, which joins batches and can clear a cell.
    Notebook,
}

/// Where a running cell shows things. Clones write to the same cell, from any thread.
#[derive(Clone)]
pub struct Output(Arc<Mutex<Cell>>);

struct Cell {
    client: Arc<dyn Client>,
    audience: Audience,
    start: Instant,
    /// Printed, and not yet published.
    batch: String,
    /// All that was published, for as long as it could be published again.
    shown: Option<Vec<(&'static str, Bytes)>>,
    shown_bytes: usize,
    last_change: Instant,
    /// The `display_id` of the bar, while it shows.
    bar: Option<String>,
    gauge: Gauge,
}

impl Output {
    pub(super) fn new(client: &Arc<dyn Client>, audience: Audience) -> Self {
        Self(Arc::new(Mutex::new(Cell {
            client: client.clone(),
            audience,
            start: Instant::now(),
            batch: String::new(),
            shown: Some(Vec::new()),
            shown_bytes: 0,
            last_change: Instant::now(),
            bar: None,
            gauge: Gauge::default(),
        })))
    }

    fn cell(&self) -> MutexGuard<'_, Cell> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Writes to the cell's standard output, adding no newline.
    pub fn print(&self, text: &str) {
        let mut cell = self.cell();
        cell.batch.push_str(text);
        if cell.batch.len() >= BATCH_BYTES {
            cell.flush();
        }
    }

    /// Shows a value after what was printed so far.
    pub fn display(&self, bundle: Bundle) {
        let mut cell = self.cell();
        cell.flush();
        let content = json!({"data": bundle.data, "metadata": bundle.metadata, "transient": {}});
        cell.show("display_data", &content);
    }

    /// Publishes text that has waited, and shows or moves the bar. It never waits for the cell.
    pub fn tick(&self, progress: Option<Progress>) {
        let Ok(mut cell) = self.0.try_lock() else { return };
        if cell.audience != Audience::Program {
            cell.flush();
        }
        cell.advance_bar(progress);
    }

    /// Publishes what is left and removes the bar. Whatever is written later is dropped.
    pub(super) fn close(&self) {
        let mut cell = self.cell();
        cell.flush();
        cell.remove_bar();
        cell.audience = Audience::Nobody;
    }
}

impl Cell {
    fn flush(&mut self) {
        if !self.batch.is_empty() {
            let text = take(&mut self.batch);
            self.show("stream", &json!({"name": "stdout", "text": text}));
        }
    }

    fn show(&mut self, kind: &'static str, content: &Value) {
        if self.audience == Audience::Nobody {
            return;
        }
        self.remove_bar();
        let content = frame(content);
        self.shown_bytes += content.len();
        let repeatable =
            self.audience == Audience::Notebook && self.shown_bytes <= MAX_REPEATED_BYTES;
        match &mut self.shown {
            Some(shown) if repeatable => shown.push((kind, content.clone())),
            _ => self.shown = None,
        }
        self.client.publish(kind, content);
        self.last_change = Instant::now();
    }

    fn advance_bar(&mut self, progress: Option<Progress>) {
        let reading = self.gauge.read(progress, self.start.elapsed());
        let (kind, wait) = match self.bar {
            None => ("display_data", BAR_DELAY),
            Some(_) => ("update_display_data", BAR_INTERVAL),
        };
        let removable = self.audience != Audience::Nobody && self.shown.is_some();
        if !removable || self.last_change.elapsed() < wait {
            return;
        }
        let mut content = json!(progress::bar(reading));
        let id = self.bar.get_or_insert_with(|| Uuid::new_v4().to_string());
        content["transient"] = json!({"display_id": id});
        self.client.publish(kind, frame(&content));
        self.last_change = Instant::now();
    }

    fn remove_bar(&mut self) {
        let (Some(_), Some(shown)) = (self.bar.take(), &self.shown) else { return };
        // With `wait` the cell is cleared only as the first output returns, and does not flicker.
        let clear = json!({"wait": !shown.is_empty()});
        self.client.publish("clear_output", frame(&clear));
        for (kind, content) in shown {
            self.client.publish(kind, content.clone());
        }
    }
}
