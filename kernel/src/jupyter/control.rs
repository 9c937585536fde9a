//! The control socket: the requests that are answered even while a cell runs.

use std::sync::Arc;

use serde_json::{Value, json};
use tokio::sync::Notify;

use super::backend::Description;
use super::iopub::Publisher;
use super::router::Replier;
use super::running::Running;
use super::wire::Request;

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

    /// Answers on the socket that the request came by, since clients send these to the shell too.
    /// A message of an unknown type gets its busy and idle, and no reply.
    pub fn handle(&self, request: &Request, replier: &Replier) {
        self.publisher.bracket(request, || match request.kind.as_str() {
            "kernel_info_request" => replier.reply(request, &self.kernel_info),
            "interrupt_request" => {
                self.running.interrupt();
                replier.reply(request, &json!({"status": "ok"}));
            }
            "shutdown_request" => {
                // To restart is the client's job: it starts a new process.
                let restart = request.content::<Value>().is_ok_and(|it| it["restart"] == true);
                let content = json!({"status": "ok", "restart": restart});
                replier.reply(request, &content);
                self.publisher.publish("shutdown_reply", Some(request), &content);
            }
            _ => {}
        });
        if request.kind == "shutdown_request" {
            self.shutdown.notify_one();
        }
    }

    pub async fn shutdown_requested(&self) {
        self.shutdown.notified().await;
    }
}
