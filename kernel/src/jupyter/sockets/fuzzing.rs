//! Every reader of a client's bytes, without sockets, for the fuzzer.

use bytes::Bytes;

use super::framing::Meter;
use super::wire::{Codec, Message};
use crate::jupyter::execute::Execution;
use crate::jupyter::history::History;
use crate::jupyter::typing::Draft;

/// Reads the frames as a stream, as a signed message, and as an unsigned request of each kind.
/// It must return whatever they hold.
pub fn read_frames(frames: &[&[u8]]) {
    let mut meter = Meter::new(1 << 20);
    let _ = frames.iter().all(|frame| meter.admits(frame));

    let frames: Vec<_> = frames.iter().map(|frame| Bytes::copy_from_slice(frame)).collect();
    assert!(Codec::new(b"a key that no input holds").decode(&frames).is_err());
    let Ok(Message { request, .. }) = Codec::new(b"").decode(&frames) else { return };
    if let Ok(cell) = request.content::<Execution>() {
        cell.audience(&request);
    }
    if let Ok(draft) = request.content::<Draft>() {
        assert!(draft.code.is_char_boundary(draft.cursor()));
    }
    if let Ok(query) = request.content() {
        let mut history = History::default();
        history.record(1, "θ := Cg(A, 1, 2)".to_owned(), None);
        history.reply(&query);
    }
}
