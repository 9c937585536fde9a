//! What an `execute_request` asks for, with the protocol's defaults.

use std::collections::BTreeMap;

use congrua_engine::Context;
use serde::Deserialize;
use serde_json::{Value, json};

use super::backend::{Backend, guarded};
use super::output::Audience;
use super::request::Request;

#[derive(Deserialize)]
pub(super) struct Execution {
    pub code: String,
    silent: Option<bool>,
    store_history: Option<bool>,
    stop_on_error: Option<bool>,
    allow_stdin: Option<bool>,
    user_expressions: Option<BTreeMap<String, String>>,
}

impl Execution {
    pub fn is_silent(&self) -> bool {
        self.silent == Some(true)
    }

    pub fn stores_history(&self) -> bool {
        !self.is_silent() && self.store_history != Some(false)
    }

    pub fn stops_on_error(&self) -> bool {
        !self.is_silent() && self.stop_on_error != Some(false)
    }

    /// Notebooks name the cell that they run, and a client with nobody at it allows no input.
    pub fn audience(&self, request: &Request) -> Audience {
        if self.is_silent() {
            Audience::Nobody
        } else if request.has_metadata("cellId") {
            Audience::Notebook
        } else if self.allow_stdin == Some(false) {
            Audience::Program
        } else {
            Audience::Console
        }
    }

    /// The values of the user's expressions. One that fails leaves the others alone.
    pub fn evaluate_expressions(&self, backend: &mut impl Backend, context: &Context) -> Value {
        let mut evaluate = |expression| match guarded(|| backend.evaluate(expression, context)) {
            Ok(value) => json!({"status": "ok", "data": value.data, "metadata": value.metadata}),
            Err(failure) => failure.reply(),
        };
        let expressions = self.user_expressions.iter().flatten();
        Value::Object(expressions.map(|(name, code)| (name.clone(), evaluate(code))).collect())
    }
}
