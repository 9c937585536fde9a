//! A request, and the way back to whoever sent it.

use bytes::Bytes;
use congrua_engine::Context;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::output::Output;

pub(super) const PROTOCOL_VERSION: &str = "5.4";

/// A request with more content is answered with an error.
const MAX_CONTENT_BYTES: usize = 32_000_000;

/// A request whose JSON has not been read yet, and may be malformed.
#[derive(Clone, Debug)]
pub struct Request {
    /// The `msg_type` of its header.
    pub kind: String,
    /// Its metadata.
    pub metadata: Bytes,
    /// Its content.
    pub content: Bytes,
}

impl Request {
    /// The content, or what is wrong with it.
    pub(super) fn content<T: DeserializeOwned>(&self) -> Result<T, String> {
        if self.content.len() > MAX_CONTENT_BYTES {
            let limit = MAX_CONTENT_BYTES / 1_000_000;
            return Err(format!("this message is past the limit of {limit} MB"));
        }
        serde_json::from_slice(&self.content)
            .map_err(|error| format!("this {} is malformed: {error}", self.kind))
    }

    /// Whether the metadata has an entry of this name.
    pub(super) fn has_metadata(&self, name: &str) -> bool {
        object(&self.metadata).is_some_and(|metadata| metadata.contains_key(name))
    }
}

/// Where the answers to one request go.
pub trait Client: Send + Sync {
    /// Sends a message of this type to every front end. The content is JSON.
    fn publish(&self, kind: &'static str, content: Bytes);

    /// Sends the request's one reply.
    fn reply(&self, content: &Value);

    /// A cell starts. Until [`Self::end`], an interrupt must cancel the context, and
    /// [`Output::tick`] is due at every [`TICK`](super::TICK).
    fn start(&self, context: &Context, output: &Output);

    /// The cell has ended. If `stops_queue`, it has failed, and the cells behind it must not run.
    fn end(&self, stops_queue: bool);
}

/// The JSON object in a frame, if there is one.
pub(super) fn object(frame: &[u8]) -> Option<Map<String, Value>> {
    serde_json::from_slice(frame).ok()
}

/// A value as one frame of a message.
pub(super) fn frame(value: &Value) -> Bytes {
    serde_json::to_vec(value).expect("every key of a JSON value is a string").into()
}
