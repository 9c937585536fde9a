//! The shell with a toy language, for what no cell of the real one can cause on demand.

use std::sync::{Arc, mpsc};

use congrua_engine::Context;
use serde_json::{Value, json};

use super::*;
use crate::jupyter::request::frame;
use crate::jupyter::{Bundle, Completeness, Completions, Failure, Output};

/// A cell is its own result, except for `panic`.
struct Echo;

impl Backend for Echo {
    fn context(&self) -> Context {
        Context::new()
    }

    fn execute(
        &mut self,
        code: &str,
        _: Option<u64>,
        cx: &Context,
        out: &Output,
    ) -> Result<Option<Bundle>, Failure> {
        out.print("before");
        self.evaluate(code, cx).map(Some)
    }

    fn evaluate(&mut self, code: &str, context: &Context) -> Result<Bundle, Failure> {
        context.check().map_err(|error| Failure::new("KeyboardInterrupt", error.message()))?;
        assert!(code != "panic", "on purpose");
        Ok(Bundle::text(code))
    }

    fn completeness(&self, _: &str) -> Completeness {
        Completeness::Complete
    }

    fn complete(&self, _: &str, _: usize) -> Completions {
        panic!("in completion")
    }

    fn inspect(&self, _: &str, _: usize) -> Option<Bundle> {
        None
    }
}

/// The contents of the replies and of the publications, for requests that are all queued before
/// `meanwhile` is called and the shell starts.
fn converse(requests: &[(&str, Value)], meanwhile: fn(&Running)) -> [Vec<Value>; 2] {
    let codec = Arc::new(Codec::new(b"key"));
    let (publisher, publications) = Publisher::new(&codec);
    let (replier, replies) = Replier::new(&codec);
    let running = Arc::new(Running::default());
    let description = Description {
        name: "echo",
        version: "1",
        banner: String::new(),
        mimetype: "text/plain",
        file_extension: ".txt",
        highlighter: "text",
    };
    let control = Arc::new(Control::new(&description, &publisher, &running));
    let (sender, queue) = mpsc::channel();
    for (kind, content) in requests {
        let frames = codec.encode(&[], kind, None, frame(content)).into_vec();
        sender.send(codec.decode(&frames).unwrap()).unwrap();
    }
    drop(sender);
    meanwhile(&running);
    Queue::new(queue, &replier, &publisher, &control, &running).run(Echo);
    [replies, publications].map(|mut messages| {
        std::iter::from_fn(|| messages.try_recv().ok().flatten())
            .map(|message| codec.decode(&message.into_vec()).unwrap().request.content().unwrap())
            .collect()
    })
}

fn cell(code: &str) -> (&'static str, Value) {
    let content = json!({"code": code, "stop_on_error": false, "user_expressions": {"x": "panic"}});
    ("execute_request", content)
}

#[test]
fn a_panic_is_the_error_of_its_request_alone() {
    let requests = [cell("panic"), ("complete_request", json!({"code": ""})), cell("fine")];
    let [replies, published] = converse(&requests, |_| {});
    assert!(replies[0]["evalue"].as_str().unwrap().contains("on purpose"));
    assert!(replies[1]["evalue"].as_str().unwrap().contains("in completion"));
    assert_eq!(replies[2]["status"], "ok");
    assert_eq!(replies[2]["user_expressions"]["x"]["ename"], "InternalError");
    assert_eq!(published[2]["text"], "before");
    assert_eq!(published[3]["ename"], "InternalError");
    assert_eq!(published[4]["execution_state"], "idle");
}

#[test]
fn an_interrupt_reaches_a_cell_that_has_arrived_and_not_started() {
    let [replies, _] = converse(&[cell("first"), cell("second")], Running::interrupt);
    assert_eq!(replies[0]["ename"], "KeyboardInterrupt");
    assert_eq!(replies[1]["status"], "ok");
}
