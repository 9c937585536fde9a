//! The IOPub socket, on which every client hears of output and status.

use std::sync::Arc;

use bytes::Bytes;
use serde_json::{Value, json};
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};
use zeromq::{XPubSocket, ZmqMessage};

use super::gate::Gate;
use super::wire::{Codec, Message};
use crate::jupyter::request::frame;

/// Messages to publish, then `None` to close the socket.
type Publications = UnboundedReceiver<Option<ZmqMessage>>;

/// Publishes from any thread, in order and without waiting.
#[derive(Clone)]
pub(super) struct Publisher {
    codec: Arc<Codec>,
    queue: UnboundedSender<Option<ZmqMessage>>,
}

impl Publisher {
    pub fn new(codec: &Arc<Codec>) -> (Self, Publications) {
        let (queue, publications) = unbounded_channel();
        (Self { codec: codec.clone(), queue }, publications)
    }

    pub fn publish(&self, kind: &'static str, parent: Option<&Message>, content: &Value) {
        self.publish_frame(kind, parent, frame(content));
    }

    pub fn publish_frame(&self, kind: &'static str, parent: Option<&Message>, content: Bytes) {
        let message = self.codec.encode(&[kind.into()], kind, parent, content);
        // This fails only once the kernel is shutting down.
        let _ = self.queue.send(Some(message));
    }

    pub fn status(&self, state: &str, parent: Option<&Message>) {
        self.publish("status", parent, &json!({"execution_state": state}));
    }

    /// Handles a request between its busy and its idle.
    pub fn bracket(&self, message: &Message, handle: impl FnOnce()) {
        self.status("busy", Some(message));
        handle();
        self.status("idle", Some(message));
    }

    /// Closes the socket after what was published so far.
    pub fn close(&self) {
        let _ = self.queue.send(None);
    }
}

pub(super) async fn run(mut gate: Gate<XPubSocket>, codec: &Codec, mut queue: Publications) {
    loop {
        let message = tokio::select! {
            publication = queue.recv() => match publication.flatten() {
                Some(message) => Some(message),
                None => return,
            },
            subscription = gate.receive() => welcome(codec, &subscription),
        };
        if let Some(message) = message {
            gate.send(message).await;
        }
    }
}

/// Tells a new subscriber that it will miss nothing from now on.
fn welcome(codec: &Codec, subscription: &ZmqMessage) -> Option<ZmqMessage> {
    let topic = str::from_utf8(subscription.get(0)?.strip_prefix(&[1])?).ok()?;
    let content = frame(&json!({"subscription": topic}));
    Some(codec.encode(&[topic.to_owned().into()], "iopub_welcome", None, content))
}
