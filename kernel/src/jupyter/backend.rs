//! What the protocol asks of a language.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use congrua_engine::Context;
use serde::Serialize;
use serde_json::{Value, json};

use super::bundle::Bundle;
use super::output::Output;
use super::request::PROTOCOL_VERSION;

/// A session of some language. It is made and used on one thread, so it need not be `Send`.
///
/// Positions in code are byte offsets on character boundaries. A panic in any method becomes that
/// request's error, and the session is used again afterwards.
pub trait Backend {
    /// A fresh context for one cell, which the kernel cancels to interrupt it.
    fn context(&self) -> Context;

    /// Runs a cell, which has a `number` if it is part of the history. What it returns is the cell's
    /// result, shown as `Out[number]`; earlier values go to [`Output::display`].
    fn execute(
        &mut self,
        code: &str,
        number: Option<u64>,
        context: &Context,
        output: &Output,
    ) -> Result<Option<Bundle>, Failure>;

    /// The value of one of a request's `user_expressions`. It shows nothing.
    fn evaluate(&mut self, expression: &str, context: &Context) -> Result<Bundle, Failure>;

    /// Whether a console should run the code or ask for another line.
    fn completeness(&self, code: &str) -> Completeness;

    /// What could be typed at the cursor.
    fn complete(&self, code: &str, cursor: usize) -> Completions;

    /// Help on the name at the cursor.
    fn inspect(&self, code: &str, cursor: usize) -> Option<Bundle>;
}

/// What the kernel says of itself and its language.
#[derive(Clone, Debug)]
pub struct Description {
    /// The name of the language, and of the kernel.
    pub name: &'static str,
    /// The version of both.
    pub version: &'static str,
    /// The greeting of a console.
    pub banner: String,
    /// The MIME type of a script.
    pub mimetype: &'static str,
    /// The extension of a script, with its dot.
    pub file_extension: &'static str,
    /// The name of a highlighter that both CodeMirror and Pygments have.
    pub highlighter: &'static str,
}

impl Description {
    /// The content of a `kernel_info_reply`.
    pub fn reply(&self) -> Value {
        json!({
            "status": "ok",
            "protocol_version": PROTOCOL_VERSION,
            "implementation": self.name,
            "implementation_version": self.version,
            "language_info": {
                "name": self.name,
                "version": self.version,
                "mimetype": self.mimetype,
                "file_extension": self.file_extension,
                "codemirror_mode": self.highlighter,
                "pygments_lexer": self.highlighter,
            },
            "banner": self.banner,
            "help_links": [],
            "debugger": false,
            "supported_features": [],
        })
    }
}

/// Why a request failed.
#[derive(Clone, Debug, Serialize)]
pub struct Failure {
    /// The kind of error, as one word.
    #[serde(rename = "ename")]
    pub name: String,
    /// The cause, in one line.
    #[serde(rename = "evalue")]
    pub message: String,
    /// The whole report, in lines that may have ANSI colours. Notebooks show nothing else.
    pub traceback: Vec<String>,
}

impl Failure {
    /// A failure that points at no place.
    pub fn new(name: &str, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { name: name.to_owned(), traceback: vec![format!("error: {message}")], message }
    }

    /// The content of a reply that reports this.
    pub(super) fn reply(&self) -> Value {
        let mut content = json!(self);
        content["status"] = "error".into();
        content
    }
}

/// Calls the backend, and turns a panic into a failure.
pub(super) fn guarded<T>(call: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    catch_unwind(AssertUnwindSafe(call)).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str);
        let cause = cause.or(panic.downcast_ref::<&str>().copied()).unwrap_or("unknown cause");
        let message = format!("a fault in the kernel ({cause}); your definitions are kept");
        Err(Failure::new("InternalError", message))
    })
}

/// Whether code is ready to run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Completeness {
    /// It is.
    Complete,
    /// More lines could make it so.
    Incomplete,
    /// Nothing could.
    Invalid,
}

/// The answer to a Tab.
#[derive(Clone, Debug, Default)]
pub struct Completions {
    /// The bytes that a candidate replaces.
    pub span: Range<usize>,
    /// The candidates, best first.
    pub candidates: Vec<Candidate>,
}

/// One way to go on typing.
#[derive(Clone, Debug)]
pub struct Candidate {
    /// What is inserted.
    pub text: String,
    /// Shown beside it: `function`, `instance`, `keyword`, `param` or `path`.
    pub kind: &'static str,
}
