//! The shell socket's requests, taken in order on the evaluation thread.

use std::sync::mpsc::Receiver;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use bytes::Bytes;
use congrua_engine::Context;
use serde_json::{Value, json};

use super::control::Control;
use super::iopub::Publisher;
use super::router::Replier;
use super::running::Running;
use super::wire::Message;
use crate::jupyter::{Backend, Client, Output, Shell};

/// "Run all" sends its cells more slowly than they run. An error is therefore reported only once
/// no cell has arrived for this long, so that it stops the cells that are still on their way.
const QUIET: Duration = Duration::from_millis(30);
const MAX_WAIT_FOR_QUIET: Duration = Duration::from_secs(1);

pub(super) struct Queue {
    inbox: Mutex<Inbox>,
    replier: Replier,
    publisher: Publisher,
    control: Arc<Control>,
    running: Arc<Running>,
}

struct Inbox {
    arriving: Receiver<Message>,
    /// The requests that were waiting when a cell failed. The cells among them are not run.
    behind_error: Vec<Message>,
}

impl Queue {
    pub fn new(
        arriving: Receiver<Message>,
        replier: &Replier,
        publisher: &Publisher,
        control: &Arc<Control>,
        running: &Arc<Running>,
    ) -> Arc<Self> {
        Arc::new(Self {
            inbox: Mutex::new(Inbox { arriving, behind_error: Vec::new() }),
            replier: replier.clone(),
            publisher: publisher.clone(),
            control: control.clone(),
            running: running.clone(),
        })
    }

    pub fn run(self: Arc<Self>, backend: impl Backend) {
        let mut shell = Shell::new(backend);
        let next = || self.inbox().arriving.recv().ok();
        while let Some(message) = next() {
            self.handle(&message, &mut shell);
            let behind_error = std::mem::take(&mut self.inbox().behind_error);
            for message in behind_error {
                if message.request.kind == "execute_request" {
                    let count = shell.execution_count;
                    let reply = json!({"status": "aborted", "execution_count": count});
                    self.publisher.bracket(&message, || self.replier.reply(&message, &reply));
                } else {
                    self.handle(&message, &mut shell);
                }
            }
        }
    }

    fn inbox(&self) -> MutexGuard<'_, Inbox> {
        self.inbox.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn handle(self: &Arc<Self>, message: &Message, shell: &mut Shell<impl Backend>) {
        if Control::answers(message) {
            return self.control.handle(message, &self.replier);
        }
        let client: Arc<dyn Client> =
            Arc::new(Sender { queue: self.clone(), message: message.clone() });
        self.publisher.bracket(message, || shell.handle(&message.request, &client));
    }
}

impl Inbox {
    /// No client has seen the error yet, so none of these requests is an answer to it.
    fn set_aside(&mut self, mut last_cell: Instant) {
        let latest = Instant::now() + MAX_WAIT_FOR_QUIET;
        loop {
            let wait = latest.min(last_cell + QUIET).saturating_duration_since(Instant::now());
            let Ok(message) = self.arriving.recv_timeout(wait) else { return };
            if message.request.kind == "execute_request" {
                last_cell = message.arrival;
            }
            self.behind_error.push(message);
        }
    }
}

/// Whoever sent a message.
struct Sender {
    queue: Arc<Queue>,
    message: Message,
}

impl Client for Sender {
    fn publish(&self, kind: &'static str, content: Bytes) {
        self.queue.publisher.publish_frame(kind, Some(&self.message), content);
    }

    fn reply(&self, content: &Value) {
        self.queue.replier.reply(&self.message, content);
    }

    fn start(&self, context: &Context, output: &Output) {
        self.queue.running.start(context, output, self.message.arrival);
    }

    fn end(&self, stops_queue: bool) {
        self.queue.running.end();
        if stops_queue {
            self.queue.inbox().set_aside(self.message.arrival);
        }
    }
}
