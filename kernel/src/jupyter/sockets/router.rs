//! What the shell and control sockets share: requests come in, and replies go to their senders.

use std::sync::Arc;

use serde_json::Value;
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};
use zeromq::{RouterSocket, ZmqMessage};

use super::gate::Gate;
use super::wire::{Codec, Message};
use crate::jupyter::request::frame;

/// Replies to send, then `None` to close the socket.
type Replies = UnboundedReceiver<Option<ZmqMessage>>;

/// Replies on one socket, from any thread.
#[derive(Clone)]
pub(super) struct Replier {
    codec: Arc<Codec>,
    queue: UnboundedSender<Option<ZmqMessage>>,
}

impl Replier {
    pub fn new(codec: &Arc<Codec>) -> (Self, Replies) {
        let (queue, replies) = unbounded_channel();
        (Self { codec: codec.clone(), queue }, replies)
    }

    pub fn reply(&self, message: &Message, content: &Value) {
        let kind = message.request.kind.replace("_request", "_reply");
        let reply = self.codec.encode(&message.route, &kind, Some(message), frame(content));
        // This fails only once the kernel is shutting down.
        let _ = self.queue.send(Some(reply));
    }

    /// Closes the socket after the replies made so far.
    pub fn close(&self) {
        let _ = self.queue.send(None);
    }
}

/// Passes each authentic request to `accept`, which must not wait.
pub(super) async fn run(
    mut gate: Gate<RouterSocket>,
    codec: &Codec,
    mut replies: Replies,
    mut accept: impl FnMut(Message),
) {
    // Each cause is logged once, so that a stranger cannot fill the log.
    let mut logged = Vec::new();
    loop {
        tokio::select! {
            reply = replies.recv() => match reply.flatten() {
                Some(reply) => gate.send(reply).await,
                None => return,
            },
            message = gate.receive() => match codec.decode(&message.into_vec()) {
                Ok(message) => accept(message),
                Err(refusal) if logged.contains(&refusal) => {}
                Err(refusal) => {
                    eprintln!("dropped a message: {refusal}");
                    logged.push(refusal);
                }
            },
        }
    }
}
