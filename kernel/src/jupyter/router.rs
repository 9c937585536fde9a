//! What the shell and control sockets share: requests come in, and replies go to their senders.

use std::sync::Arc;

use serde_json::Value;
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};
use zeromq::{RouterSocket, ZmqMessage};

use super::gate::Gate;
use super::wire::{Codec, Request, frame};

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

    pub fn reply(&self, request: &Request, content: &Value) {
        let kind = request.kind.replace("_request", "_reply");
        let message = self.codec.encode(&request.route, &kind, Some(request), frame(content));
        // This fails only once the kernel is shutting down.
        let _ = self.queue.send(Some(message));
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
    mut accept: impl FnMut(Request),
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
                Ok(request) => accept(request),
                Err(refusal) if logged.contains(&refusal) => {}
                Err(refusal) => {
                    eprintln!("dropped a message: {refusal}");
                    logged.push(refusal);
                }
            },
        }
    }
}
