//! The shell socket's requests, taken in order on the evaluation thread.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::backend::{Backend, Failure, guarded};
use super::control::Control;
use super::execute::Execution;
use super::history::History;
use super::iopub::Publisher;
use super::output::Output;
use super::router::Replier;
use super::running::Running;
use super::typing::Draft;
use super::wire::Request;

/// "Run all" sends its cells more slowly than they run. An error is therefore reported only once
/// no cell has arrived for this long, so that it stops the cells that are still on their way.
const QUIET: Duration = Duration::from_millis(30);
const MAX_WAIT_FOR_QUIET: Duration = Duration::from_secs(1);

pub(super) struct Shell {
    queue: Receiver<Request>,
    /// The requests that were waiting when a cell failed. The cells among them are not run.
    behind_error: VecDeque<Request>,
    replier: Replier,
    publisher: Publisher,
    control: Arc<Control>,
    running: Arc<Running>,
    history: History,
    execution_count: u64,
}

impl Shell {
    pub fn new(
        queue: Receiver<Request>,
        replier: &Replier,
        publisher: &Publisher,
        control: &Arc<Control>,
        running: &Arc<Running>,
    ) -> Self {
        Self {
            queue,
            behind_error: VecDeque::new(),
            replier: replier.clone(),
            publisher: publisher.clone(),
            control: control.clone(),
            running: running.clone(),
            history: History::default(),
            execution_count: 0,
        }
    }

    pub fn run(mut self, mut backend: impl Backend) {
        while let Ok(request) = self.queue.recv() {
            self.handle(&request, &mut backend);
            while let Some(request) = self.behind_error.pop_front() {
                if request.kind == "execute_request" {
                    let reply =
                        json!({"status": "aborted", "execution_count": self.execution_count});
                    self.answer(&request, |_: Value| reply);
                } else {
                    self.handle(&request, &mut backend);
                }
            }
        }
    }

    fn handle(&mut self, request: &Request, backend: &mut impl Backend) {
        match request.kind.as_str() {
            "execute_request" => self.publisher.clone().bracket(request, || {
                let outcome =
                    content(request).and_then(|cell| self.execute(request, cell, backend));
                let mut reply = outcome.unwrap_or_else(|failure| self.fail(request, &failure));
                reply["execution_count"] = self.execution_count.into();
                self.replier.reply(request, &reply);
            }),
            "is_complete_request" => self.answer(request, |it: Draft| it.completeness(backend)),
            "complete_request" => self.answer(request, |it: Draft| it.complete(backend)),
            "inspect_request" => self.answer(request, |it: Draft| it.inspect(backend)),
            "history_request" => self.answer(request, |query| self.history.reply(&query)),
            "comm_info_request" => {
                self.answer(request, |_: Value| json!({"status": "ok", "comms": {}}));
            }
            // There are no comm targets, and the protocol has such a comm closed at once.
            "comm_open" => self.publisher.bracket(request, || {
                if let Ok(comm) = request.content::<Value>() {
                    let close = json!({"comm_id": comm["comm_id"], "data": {}});
                    self.publisher.publish("comm_close", Some(request), &close);
                }
            }),
            _ => self.control.handle(request, &self.replier),
        }
    }

    fn answer<T: DeserializeOwned>(&self, request: &Request, respond: impl FnOnce(T) -> Value) {
        self.publisher.bracket(request, || {
            let reply = guarded(|| content(request).map(respond));
            self.replier.reply(request, &reply.unwrap_or_else(|failure| failure.reply()));
        });
    }

    /// Runs a cell, and gives its reply or the failure that is yet to be published.
    fn execute(
        &mut self,
        request: &Request,
        cell: Execution,
        backend: &mut impl Backend,
    ) -> Result<Value, Failure> {
        self.execution_count += u64::from(cell.stores_history());
        let count = self.execution_count;
        let context = guarded(|| Ok(backend.context()))?;
        let output = Output::new(&self.publisher, request, cell.audience(request));
        self.running.start(&context, &output, request.arrival);
        if !cell.is_silent() {
            let input = json!({"code": cell.code, "execution_count": count});
            self.publisher.publish("execute_input", Some(request), &input);
        }

        let number = cell.stores_history().then_some(count);
        let outcome = guarded(|| backend.execute(&cell.code, number, &context, &output));
        output.close();
        if let (Ok(Some(result)), false) = (&outcome, cell.is_silent()) {
            let mut content = json!(result);
            content["execution_count"] = count.into();
            self.publisher.publish("execute_result", Some(request), &content);
        }
        if cell.stores_history() {
            let result = outcome.as_ref().ok().and_then(Option::as_ref);
            let text = result.and_then(|result| result.data.get("text/plain")?.as_str());
            self.history.record(count, cell.code.clone(), text.map(str::to_owned));
        }
        let expressions = outcome.map(|_| cell.evaluate_expressions(backend, &context));
        self.running.end();

        match expressions {
            Ok(values) => Ok(json!({"status": "ok", "payload": [], "user_expressions": values})),
            Err(failure) if cell.is_silent() => Ok(failure.reply()),
            Err(failure) => {
                if cell.stops_on_error() {
                    self.set_queue_aside(request.arrival);
                }
                Err(failure)
            }
        }
    }

    fn fail(&self, request: &Request, failure: &Failure) -> Value {
        self.publisher.publish("error", Some(request), &json!(failure));
        failure.reply()
    }

    /// No client has seen the error yet, so none of these requests is an answer to it.
    fn set_queue_aside(&mut self, mut last_cell: Instant) {
        let latest = Instant::now() + MAX_WAIT_FOR_QUIET;
        loop {
            let wait = latest.min(last_cell + QUIET).saturating_duration_since(Instant::now());
            let Ok(request) = self.queue.recv_timeout(wait) else { return };
            if request.kind == "execute_request" {
                last_cell = request.arrival;
            }
            self.behind_error.push_back(request);
        }
    }
}

fn content<T: DeserializeOwned>(request: &Request) -> Result<T, Failure> {
    request.content().map_err(|fault| Failure::new("ProtocolError", fault))
}
