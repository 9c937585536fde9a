//! Answers the requests that need the session, one at a time.

use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::backend::{Backend, Failure, guarded};
use super::execute::Execution;
use super::history::History;
use super::output::Output;
use super::request::{Client, Request, frame};
use super::typing::Draft;

/// A session with its history.
pub struct Shell<B> {
    /// The session.
    pub backend: B,
    /// The number of the last cell.
    pub execution_count: u64,
    history: History,
}

impl<B: Backend> Shell<B> {
    /// A shell that has run no cell.
    pub fn new(backend: B) -> Self {
        Self { backend, execution_count: 0, history: History::default() }
    }

    /// Answers a request, or ignores one of an unknown type. Its busy and its idle are for the
    /// caller to send.
    pub fn handle(&mut self, request: &Request, client: &Arc<dyn Client>) {
        let backend = &self.backend;
        let reply = match request.kind.as_str() {
            "execute_request" => {
                let outcome = content(request).and_then(|cell| self.execute(request, cell, client));
                let mut reply = outcome.unwrap_or_else(|failure| {
                    client.publish("error", frame(&json!(failure)));
                    failure.reply()
                });
                reply["execution_count"] = self.execution_count.into();
                reply
            }
            "is_complete_request" => answer(request, |it: Draft| it.completeness(backend)),
            "complete_request" => answer(request, |it: Draft| it.complete(backend)),
            "inspect_request" => answer(request, |it: Draft| it.inspect(backend)),
            "history_request" => answer(request, |query| self.history.reply(&query)),
            "comm_info_request" => answer(request, |_: Value| json!({"status": "ok", "comms": {}})),
            // There are no comm targets, and the protocol has such a comm closed at once.
            "comm_open" => {
                if let Ok(comm) = request.content::<Value>() {
                    let close = json!({"comm_id": comm["comm_id"], "data": {}});
                    client.publish("comm_close", frame(&close));
                }
                return;
            }
            _ => return,
        };
        client.reply(&reply);
    }

    /// Runs a cell, and gives its reply or the failure that is yet to be published.
    fn execute(
        &mut self,
        request: &Request,
        cell: Execution,
        client: &Arc<dyn Client>,
    ) -> Result<Value, Failure> {
        self.execution_count += u64::from(cell.stores_history());
        let (count, backend) = (self.execution_count, &mut self.backend);
        let context = guarded(|| Ok(backend.context()))?;
        let output = Output::new(client, cell.audience(request));
        client.start(&context, &output);
        if !cell.is_silent() {
            let input = json!({"code": cell.code, "execution_count": count});
            client.publish("execute_input", frame(&input));
        }

        let number = cell.stores_history().then_some(count);
        let outcome = guarded(|| backend.execute(&cell.code, number, &context, &output));
        output.close();
        if let (Ok(Some(result)), false) = (&outcome, cell.is_silent()) {
            let mut content = json!(result);
            content["execution_count"] = count.into();
            client.publish("execute_result", frame(&content));
        }
        if cell.stores_history() {
            let result = outcome.as_ref().ok().and_then(Option::as_ref);
            let text = result.and_then(|result| result.data.get("text/plain")?.as_str());
            self.history.record(count, cell.code.clone(), text.map(str::to_owned));
        }
        let expressions = outcome.map(|_| cell.evaluate_expressions(backend, &context));
        client.end(expressions.is_err() && cell.stops_on_error());

        match expressions {
            Ok(values) => Ok(json!({"status": "ok", "payload": [], "user_expressions": values})),
            Err(failure) if cell.is_silent() => Ok(failure.reply()),
            Err(failure) => Err(failure),
        }
    }
}

fn answer<T: DeserializeOwned>(request: &Request, respond: impl FnOnce(T) -> Value) -> Value {
    guarded(|| content(request).map(respond)).unwrap_or_else(|failure| failure.reply())
}

fn content<T: DeserializeOwned>(request: &Request) -> Result<T, Failure> {
    request.content().map_err(|fault| Failure::new("ProtocolError", fault))
}
