//! The control socket: the requests that are answered even while a cell runs.

use std::sync::Arc;

use serde_json::{Value, json};
use tokio::sync::Notify;

use super::iopub::Publisher;
use super::router::Replier;
use super::running::Running;
use super::wire::Message;
use crate::jupyter::Description;

pub(super) struct Control {
    kernel_info: Value,
    publisher: Publisher,
    running: Arc<Running>,
    shutdown: Notify,
}

impl Control {
    pub fn new(description: &Description, publisher: &Publisher, running: &Arc<Running>) -> Self {
        Self {
            kernel_info: description.reply(),
            publisher: publisher.clone(),
            running: running.clone(),
            shutdown: Notify::new(),
        }
    }

    /// Whether this is one of the requests that need no session.
    pub fn answers(message: &Message) -> bool {
        let kind = message.request.kind.as_str();
        matches!(kind, "kernel_info_request" | "interrupt_request" | "shutdown_request")
    }

    /// Answers on the socket that the request came by, since clients send these to the shell too.
    /// A message of an unknown type gets its busy and idle, and no reply.
    pub fn handle(&self, message: &Message, replier: &Replier) {
        self.publisher.bracket(message, || match message.request.kind.as_str() {
            "kernel_info_request" => replier.reply(message, &self.kernel_info),
            "interrupt_request" => {
                self.running.interrupt();
                replier.reply(message, &json!({"status": "ok"}));
            }
            "shutdown_request" => {
                // To restart is the client's job: it starts a new process.
                let restart =
                    message.request.content::<Value>().is_ok_and(|it| it["restart"] == true);
                let content = json!({"status": "ok", "restart": restart});
                replier.reply(message, &content);
                self.publisher.publish("shutdown_reply", Some(message), &content);
            }
            _ => {}
        });
        if message.request.kind == "shutdown_request" {
            self.shutdown.notify_one();
        }
    }

    pub async fn shutdown_requested(&self) {
        self.shutdown.notified().await;
    }
}
