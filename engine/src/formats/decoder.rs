//! Text in any common encoding and with any line ends, as UTF-8 with `\n`, a chunk at a time.
//!
//! The encoding is that of the byte-order mark, else the caller's, else what the zero bytes of
//! UTF-16 or an XML declaration show. Failing those, the first chunk that is not ASCII decides
//! between UTF-8 and Windows-1252.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::input::{CHUNK, Source, excerpt};
use crate::error::{Error, Result};

pub(super) struct Decoder<'a> {
    source: Source<'a>,
    offset: u64,
    state: State,
    raw: Vec<u8>,
    after_return: bool,
}

enum State {
    Ascii,
    Decoding(encoding_rs::Decoder),
    Utf32(fn([u8; 4]) -> u32),
}

impl<'a> Decoder<'a> {
    pub fn new(source: Source<'a>) -> Self {
        Self { source, offset: 0, state: State::Ascii, raw: Vec::new(), after_return: false }
    }

    /// Appends the next chunk to `text`, which starts at `line`. Returns false at the end.
    pub fn append(&mut self, text: &mut Vec<u8>, line: usize) -> Result<bool> {
        let Source { input, context, .. } = self.source;
        if self.offset == input.len {
            return Ok(false);
        }
        context.check()?;
        input.read(self.offset, CHUNK, &mut self.raw)?;
        if self.offset == 0 {
            self.state = self.declared()?;
        }
        self.offset += self.raw.len() as u64;
        let start = text.len();
        let decoded = self.decode(text, self.offset == input.len);
        self.unify_line_ends(text, start);
        if let Err(encoding) = decoded {
            let line = line + memchr::memchr_iter(b'\n', text).count();
            let error = self.source.error(line, format!("this line is not valid {encoding}"));
            return Err(error.with_hint("name the encoding, as in encoding: \"windows-1252\""));
        }
        if memchr::memchr(0, &text[start..]).is_some() {
            return Err(Error::invalid(format!("{} is not a text file", self.source.name)));
        }
        Ok(true)
    }

    /// What the first chunk and the options say.
    fn declared(&self) -> Result<State> {
        let encoding = match (&self.raw[..], &self.source.options.encoding) {
            ([0xff, 0xfe, 0, 0, ..], _) => return Ok(State::Utf32(u32::from_le_bytes)),
            ([0, 0, 0xfe, 0xff, ..], _) => return Ok(State::Utf32(u32::from_be_bytes)),
            (raw, None) => Encoding::for_bom(raw).map(|mark| mark.0).or_else(|| unmarked(raw)),
            (_, Some(name)) => Some(Encoding::for_label(name.as_bytes()).ok_or_else(|| {
                Error::invalid(format!("there is no encoding named {}", excerpt(name)))
                    .with_hint("some names are utf-8, utf-16, windows-1250 and macintosh")
            })?),
        };
        Ok(encoding.map_or(State::Ascii, |encoding| State::Decoding(encoding.new_decoder())))
    }

    /// Fails with the name of the encoding, once the text before the fault is appended.
    fn decode(&mut self, text: &mut Vec<u8>, last: bool) -> std::result::Result<(), &'static str> {
        match &mut self.state {
            State::Ascii if self.raw.is_ascii() => text.extend_from_slice(&self.raw),
            State::Ascii => {
                let fault = std::str::from_utf8(&self.raw).err();
                let is_legacy = fault.is_some_and(|fault| last || fault.error_len().is_some());
                let encoding = if is_legacy { WINDOWS_1252 } else { UTF_8 };
                self.state = State::Decoding(encoding.new_decoder_without_bom_handling());
                return self.decode(text, last);
            }
            State::Decoding(decoder) => {
                let start = text.len();
                text.resize(start + 3 * self.raw.len() + 16, 0);
                let (result, _, written) =
                    decoder.decode_to_utf8_without_replacement(&self.raw, &mut text[start..], last);
                text.truncate(start + written);
                if result != DecoderResult::InputEmpty {
                    return Err(decoder.encoding().name());
                }
            }
            State::Utf32(code) => {
                for unit in self.raw.chunks(4) {
                    match unit.try_into().ok().map(*code).and_then(char::from_u32) {
                        Some('\u{feff}') => {}
                        Some(c) => text.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
                        None => return Err("UTF-32"),
                    }
                }
            }
        }
        Ok(())
    }

    fn unify_line_ends(&mut self, text: &mut Vec<u8>, start: usize) {
        if !self.after_return && memchr::memchr(b'\r', &text[start..]).is_none() {
            return;
        }
        let mut end = start;
        for index in start..text.len() {
            let byte = text[index];
            text[end] = if byte == b'\r' { b'\n' } else { byte };
            end += usize::from(!(byte == b'\n' && self.after_return));
            self.after_return = byte == b'\r';
        }
        text.truncate(end);
    }
}

/// The encoding of a text without a byte-order mark, where its start shows it.
fn unmarked(raw: &[u8]) -> Option<&'static Encoding> {
    let head = &raw[..raw.len().min(200)];
    let zeros = |parity| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0) * 8 > head.len(), zeros(1) * 8 > head.len()) {
        (false, true) => return Some(UTF_16LE),
        (true, false) => return Some(UTF_16BE),
        _ => {}
    }
    let head = String::from_utf8_lossy(head.strip_prefix(b"<?xml")?);
    let value = head.split_once("?>")?.0.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    // Editors change the encoding and leave the declaration, so one that says Unicode proves nothing.
    Encoding::for_label(value.as_bytes()).filter(|encoding| encoding.output_encoding() != UTF_8)
}
