//! Messages as frames: routing prefix, delimiter, signature, header, parent, metadata, content.
//!
//! Nothing is parsed before its signature is checked.

use std::collections::HashSet;
use std::fmt;
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use bytes::Bytes;
use chrono::{SecondsFormat, Utc};
use hmac::{Hmac, KeyInit, Mac};
use serde_json::{Value, json};
use sha2::Sha256;
use uuid::Uuid;
use zeromq::ZmqMessage;

use crate::jupyter::request::{PROTOCOL_VERSION, Request, frame, object};

const DELIMITER: &[u8] = b"<IDS|MSG>";
const EMPTY: Bytes = Bytes::from_static(b"{}");

/// Signs what the kernel sends and checks what it receives.
pub(super) struct Codec {
    /// Absent when the key is empty, which is how a connection file turns signing off.
    mac: Option<Hmac<Sha256>>,
    session: String,
    /// The signature of every message accepted. None is forgotten, so none can be replayed.
    accepted: Mutex<HashSet<[u8; 32]>>,
}

/// Why a message was dropped without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Refusal {
    /// It lacks the delimiter, or one of the five frames after it.
    Frames,
    /// It is unsigned or wrongly signed.
    Signature,
    /// It was received before.
    Replay,
    /// Its header is not an object with a `msg_type`.
    Header,
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Frames => "it lacks some of its frames",
            Self::Signature => "its signature is wrong",
            Self::Replay => "it was received before",
            Self::Header => "its header is malformed",
        })
    }
}

/// An authentic message.
#[derive(Clone, Debug)]
pub(super) struct Message {
    pub request: Request,
    pub route: Vec<Bytes>,
    pub arrival: Instant,
    header: Bytes,
}

impl Codec {
    /// A codec for the key of a connection file.
    pub fn new(key: &[u8]) -> Self {
        let mac = Hmac::new_from_slice(key).ok().filter(|_| !key.is_empty());
        Self { mac, session: Uuid::new_v4().to_string(), accepted: Mutex::default() }
    }

    /// Reads the frames of one message. Buffers after the content are ignored.
    pub fn decode(&self, frames: &[Bytes]) -> Result<Message, Refusal> {
        let delimiter = frames.iter().position(|frame| frame == DELIMITER);
        let (route, rest) = frames.split_at(delimiter.ok_or(Refusal::Frames)?);
        let Some([_, signature, signed @ ..]) = rest.first_chunk::<6>() else {
            return Err(Refusal::Frames);
        };
        self.authenticate(signature, signed)?;
        let [header, _parent, metadata, content] = signed.clone();
        let Some(Value::String(kind)) = object(&header).and_then(|mut h| h.remove("msg_type"))
        else {
            return Err(Refusal::Header);
        };
        let request = Request { kind, metadata, content };
        Ok(Message { request, route: route.to_vec(), arrival: Instant::now(), header })
    }

    fn authenticate(&self, signature: &[u8], signed: &[Bytes; 4]) -> Result<(), Refusal> {
        let Some(mac) = self.digest(signed) else { return Ok(()) };
        let mut claimed = [0; 32];
        hex::decode_to_slice(signature, &mut claimed).map_err(|_| Refusal::Signature)?;
        mac.verify_slice(&claimed).map_err(|_| Refusal::Signature)?;
        let mut accepted = self.accepted.lock().unwrap_or_else(PoisonError::into_inner);
        if accepted.insert(claimed) { Ok(()) } else { Err(Refusal::Replay) }
    }

    fn digest(&self, signed: &[Bytes; 4]) -> Option<Hmac<Sha256>> {
        let mut mac = self.mac.clone()?;
        signed.iter().for_each(|frame| mac.update(frame));
        Some(mac)
    }

    /// A signed message, to the clients on `route` or under that topic.
    pub fn encode(
        &self,
        route: &[Bytes],
        kind: &str,
        parent: Option<&Message>,
        content: Bytes,
    ) -> ZmqMessage {
        let header = json!({
            "msg_id": Uuid::new_v4().to_string(),
            "session": self.session,
            "username": "kernel",
            "date": Utc::now().to_rfc3339_opts(SecondsFormat::Micros, true),
            "msg_type": kind,
            "version": PROTOCOL_VERSION,
        });
        let parent = parent.map_or(EMPTY, |parent| parent.header.clone());
        let signed = [frame(&header), parent, EMPTY, content];
        let signature = self.digest(&signed).map(|mac| hex::encode(mac.finalize().into_bytes()));

        let mut message = ZmqMessage::from(Bytes::from_static(DELIMITER));
        route.iter().rev().for_each(|hop| message.push_front(hop.clone()));
        message.push_back(signature.unwrap_or_default().into());
        signed.into_iter().for_each(|frame| message.push_back(frame));
        message
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn signed_with(key: &str) -> Vec<Bytes> {
        let content = frame(&json!({"code": "1"}));
        let route = [Bytes::from_static(b"client")];
        Codec::new(key.as_bytes()).encode(&route, "execute_request", None, content).into_vec()
    }

    #[test]
    fn a_message_is_accepted_once_however_its_signature_is_spelt() {
        let (codec, mut frames) = (Codec::new(b"key"), signed_with("key"));
        let Message { request, route, .. } = codec.decode(&frames).unwrap();
        assert_eq!((&*request.kind, &*route[0]), ("execute_request", &b"client"[..]));
        assert_eq!(request.content::<Value>().unwrap(), json!({"code": "1"}));
        assert_eq!(codec.decode(&frames).unwrap_err(), Refusal::Replay);
        frames[2] = frames[2].to_ascii_uppercase().into();
        assert_eq!(codec.decode(&frames).unwrap_err(), Refusal::Replay);
    }

    #[test]
    fn the_signature_covers_the_key_and_every_frame() {
        let codec = Codec::new(b"key");
        for key in ["", "other"] {
            assert_eq!(codec.decode(&signed_with(key)).unwrap_err(), Refusal::Signature);
        }
        for index in 2..7 {
            let mut frames = signed_with("key");
            frames[index] = Bytes::from_static(b"{ }");
            assert_eq!(codec.decode(&frames).unwrap_err(), Refusal::Signature);
        }
    }

    #[test]
    fn missing_frames_and_bad_headers_are_refused() {
        let (codec, mut frames) = (Codec::new(b""), signed_with(""));
        for length in 0..frames.len() {
            assert_eq!(codec.decode(&frames[..length]).unwrap_err(), Refusal::Frames);
        }
        for header in ["", "[\"a\"]", "{}", "{\"msg_type\": 1}"] {
            frames[3] = header.into();
            assert_eq!(codec.decode(&frames).unwrap_err(), Refusal::Header);
        }
    }
}
