//! Measures the messages in a stream of ZeroMQ frames (ZMTP 3) from their headers alone.

const GREETING: u64 = 64;
const MORE: u8 = 1;
const LONG: u8 = 2;
const COMMAND: u8 = 4;

/// What a frame costs to hold beyond its bytes, so that endless empty frames pass the limit too.
const OVERHEAD: u64 = 64;

/// Follows the bytes that one client sends, in pieces of any length.
pub(super) struct Meter {
    limit: u64,
    /// The size declared so far by the frames of the current message.
    size: u64,
    state: State,
}

#[derive(Clone, Copy)]
enum State {
    /// Within the greeting or the body of a frame; at zero, before a frame's flags.
    Skipping(u64),
    /// Within a frame's length, which is big-endian.
    Length { flags: u8, bytes_left: u8, length: u64 },
}

impl Meter {
    pub fn new(limit: usize) -> Self {
        Self { limit: limit as u64, size: 0, state: State::Skipping(GREETING) }
    }

    /// Whether every message is still within the limit once these bytes are added.
    pub fn admits(&mut self, mut bytes: &[u8]) -> bool {
        while let Some(&byte) = bytes.first() {
            let mut used = 1;
            self.state = match self.state {
                State::Skipping(0) => {
                    let bytes_left = if byte & LONG == 0 { 1 } else { 8 };
                    State::Length { flags: byte, bytes_left, length: 0 }
                }
                State::Skipping(left) => {
                    used = left.min(bytes.len() as u64);
                    State::Skipping(left - used)
                }
                State::Length { flags, bytes_left: 1, length } => {
                    let length = length << 8 | u64::from(byte);
                    self.size = (self.size + OVERHEAD).saturating_add(length);
                    if self.size > self.limit {
                        return false;
                    }
                    if flags & (MORE | COMMAND) == 0 {
                        self.size = 0;
                    }
                    State::Skipping(length)
                }
                State::Length { flags, bytes_left, length } => {
                    let length = length << 8 | u64::from(byte);
                    State::Length { flags, bytes_left: bytes_left - 1, length }
                }
            };
            bytes = &bytes[used as usize..];
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    fn stream(messages: &[Vec<usize>]) -> Vec<u8> {
        let mut bytes = vec![0xff; GREETING as usize];
        for lengths in messages {
            for (index, &length) in lengths.iter().enumerate() {
                let more = if index + 1 < lengths.len() { MORE } else { 0 };
                match u8::try_from(length) {
                    Ok(short) => bytes.extend([more, short]),
                    Err(_) => bytes.extend([more | LONG].iter().chain(&length.to_be_bytes())),
                }
                bytes.extend(vec![0xff; length]);
            }
        }
        bytes
    }

    proptest! {
        #[test]
        fn admits_exactly_the_small_messages_however_the_stream_is_cut(
            messages in vec(vec(0..500usize, 1..5), 1..4),
            piece in 1..700usize,
        ) {
            let size = |lengths: &Vec<usize>| lengths.iter().map(|n| n + 64).sum::<usize>();
            let mut meter = Meter::new(1200);
            let admitted = stream(&messages).chunks(piece).all(|bytes| meter.admits(bytes));
            prop_assert_eq!(admitted, messages.iter().all(|lengths| size(lengths) <= 1200));
        }
    }

    #[test]
    fn refuses_a_huge_frame_before_its_body() {
        let mut meter = Meter::new(1 << 20);
        assert!(meter.admits(&stream(&[])));
        assert!(!meter.admits(&[LONG, 255, 255, 255, 255, 255, 255, 255, 255]));
    }
}
