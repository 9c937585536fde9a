//! MIME bundles, the form in which values reach a front end.

use serde::Serialize;
use serde_json::{Map, Value};

/// One value in several MIME types, of which the front end shows one.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Bundle {
    pub(super) data: Map<String, Value>,
    pub(super) metadata: Map<String, Value>,
}

impl Bundle {
    /// A bundle with the plain text that every front end can show.
    pub fn text(text: impl Into<String>) -> Self {
        Self::default().with("text/plain", text)
    }

    /// Adds a form. Binary forms, such as `image/png`, are in Base64.
    pub fn with(mut self, mime: &str, content: impl Into<String>) -> Self {
        self.data.insert(mime.to_owned(), Value::String(content.into()));
        self
    }

    /// Adds what the front end should know of one form, such as an image's `width` and `height`.
    pub fn with_metadata(mut self, mime: &str, metadata: Value) -> Self {
        self.metadata.insert(mime.to_owned(), metadata);
        self
    }
}
