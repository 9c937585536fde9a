//! The tokens of an HTML file, each with its line.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, Read};
use std::rc::Rc;

use html5gum::{DefaultEmitter, IoReader, StartTag, Token, Tokenizer};

use crate::error::{Error, Result};
use crate::formats::input::Source;
use crate::formats::scanner::Scanner;

/// The offsets of the line ends that the tokenizer has been given, and its tokens have not passed.
type LineEnds = Rc<RefCell<VecDeque<usize>>>;

pub(super) struct Tokens<'a> {
    tokenizer: Tokenizer<IoReader<Counted<'a>>, DefaultEmitter<usize>>,
    line_ends: LineEnds,
    line: usize,
}

struct Counted<'a> {
    scanner: Scanner<'a>,
    offset: usize,
    line_ends: LineEnds,
}

impl Read for Counted<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.scanner.read(buffer)?;
        let ends = memchr::memchr_iter(b'\n', &buffer[..count]);
        self.line_ends.borrow_mut().extend(ends.map(|end| self.offset + end));
        self.offset += count;
        Ok(count)
    }
}

/// An emitter that takes the content of `<script>` and `<style>` as text.
pub(super) fn emitter() -> DefaultEmitter<usize> {
    let mut emitter = DefaultEmitter::new_with_span();
    emitter.naively_switch_states(true);
    emitter
}

impl<'a> Tokens<'a> {
    pub fn new(source: Source<'a>) -> Self {
        let line_ends = LineEnds::default();
        let scanner = Scanner::new(source, None);
        let reader = IoReader::new(Counted { scanner, offset: 0, line_ends: line_ends.clone() });
        let tokenizer = Tokenizer::new_with_emitter(reader, emitter());
        Self { tokenizer, line_ends, line: source.first_line }
    }

    /// The next token, and the line of the last tag.
    pub fn next(&mut self) -> Result<Option<(usize, Token<usize>)>> {
        let ours = |cause: io::Error| {
            cause.downcast::<Error>().unwrap_or_else(|cause| Error::invalid(cause.to_string()))
        };
        let Some(token) = self.tokenizer.next().transpose().map_err(ours)? else { return Ok(None) };
        let start = match &token {
            Token::StartTag(tag) => tag.span.start,
            Token::EndTag(tag) => tag.span.start,
            _ => 0,
        };
        let mut line_ends = self.line_ends.borrow_mut();
        let passed = line_ends.partition_point(|&end| end < start);
        line_ends.drain(..passed);
        self.line += passed;
        Ok(Some((self.line, token)))
    }
}

/// A start tag or an end tag.
pub(super) struct Tag<'a> {
    pub name: &'a str,
    pub is_start: bool,
    start: Option<&'a StartTag<usize>>,
}

impl<'a> Tag<'a> {
    pub fn of(token: &'a Token<usize>) -> Option<Self> {
        let (name, start) = match token {
            Token::StartTag(tag) => (&tag.name, Some(tag)),
            Token::EndTag(tag) => (&tag.name, None),
            _ => return None,
        };
        Some(Self { name: str::from_utf8(name).ok()?, is_start: start.is_some(), start })
    }

    /// The value, which is empty if there is no such attribute.
    pub fn attribute(&self, name: &str) -> &'a str {
        let value = self.start.and_then(|tag| tag.attributes.get(name.as_bytes()));
        value.and_then(|value| str::from_utf8(&value.value).ok()).unwrap_or_default()
    }

    /// Whether it has no content and no end tag.
    pub fn is_void(&self) -> bool {
        self.start.is_some_and(|tag| tag.self_closing)
            || matches!(self.name, "img" | "br" | "hr" | "input" | "link" | "meta" | "col" | "wbr")
    }
}
