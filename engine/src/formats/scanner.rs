//! A cursor over a file's text that holds one chunk at a time and knows its line.

use std::io;

use super::decoder::Decoder;
use super::input::{Source, excerpt};
use crate::error::{Error, Result};

pub(super) struct Scanner<'a> {
    pub source: Source<'a>,
    /// The line of the next byte.
    pub line: usize,
    /// The last comment that [`Self::token`] passed and that starts with [`REMARK`], and its line.
    pub remark: Option<(usize, String)>,
    /// The byte that starts a comment, which ends with its line.
    pub comment: Option<u8>,
    /// A pair of brackets that is read as square ones.
    brackets: Option<[u8; 2]>,
    decoder: Decoder<'a>,
    text: Vec<u8>,
    position: usize,
}

/// The start of a comment in which we keep what a format has no place for.
pub(super) const REMARK: &str = "congrua names ";

impl<'a> Scanner<'a> {
    pub fn new(source: Source<'a>, comment: Option<u8>) -> Self {
        let (decoder, line) = (Decoder::new(source), source.first_line);
        Self {
            source,
            line,
            remark: None,
            comment,
            brackets: None,
            decoder,
            text: Vec::new(),
            position: 0,
        }
    }

    /// The text ahead: at least `wanted` bytes, unless the file ends sooner.
    #[inline]
    pub fn ahead(&mut self, wanted: usize) -> Result<&[u8]> {
        if self.text.len() - self.position < wanted {
            self.refill(wanted)?;
        }
        Ok(&self.text[self.position..])
    }

    #[cold]
    fn refill(&mut self, wanted: usize) -> Result<()> {
        self.text.drain(..self.position);
        self.position = 0;
        while self.text.len() < wanted && self.decoder.append(&mut self.text, self.line)? {}
        self.square_brackets();
        Ok(())
    }

    /// Reads these brackets as square ones from here on.
    pub fn take_as_square(&mut self, brackets: [u8; 2]) {
        self.brackets = Some(brackets);
        self.square_brackets();
    }

    fn square_brackets(&mut self) {
        for (&bracket, square) in self.brackets.iter().flatten().zip(*b"[]") {
            self.text.iter_mut().filter(|byte| **byte == bracket).for_each(|byte| *byte = square);
        }
    }

    /// The first lines of the text ahead, by which to tell its format.
    pub fn head(&mut self) -> Result<String> {
        let ahead = self.ahead(1 << 15)?;
        Ok(String::from_utf8_lossy(&ahead[..ahead.len().min(1 << 16)]).into_owned())
    }

    /// Passes bytes of [`Self::ahead`] that hold no line end, or whose lines the caller counts.
    #[inline]
    pub fn advance(&mut self, count: usize) {
        self.position += count;
    }

    /// The next byte that is not white space or in a comment. It is not passed.
    #[inline]
    pub fn token(&mut self) -> Result<Option<u8>> {
        loop {
            let comment = self.comment;
            match *self.ahead(3)? {
                [] => return Ok(None),
                [b' ' | b'\t' | 0x0c | 0x1a | b'\\', b'\n', ..] => {
                    self.advance(2);
                    self.line += 1;
                }
                [b' ' | b'\t' | 0x0c | 0x1a, ..] => self.advance(1),
                [b'\n', ..] => {
                    self.advance(1);
                    self.line += 1;
                }
                // A no-break space, and the byte-order mark of a file that was appended.
                [0xc2, 0xa0, ..] => self.advance(2),
                [0xef, 0xbb, 0xbf, ..] => self.advance(3),
                [byte, ..] if Some(byte) == comment => self.pass_comment()?,
                [byte, ..] => return Ok(Some(byte)),
            }
        }
    }

    fn pass_comment(&mut self) -> Result<()> {
        self.advance(1);
        let comment = self.take_while(|byte| byte != b'\n')?;
        if comment.trim_start().starts_with(REMARK) {
            self.remark = Some((self.line, comment));
        }
        Ok(())
    }

    /// Passes `symbol` if it comes next.
    #[inline]
    pub fn eat(&mut self, symbol: &str) -> Result<bool> {
        self.token()?;
        let found = self.ahead(symbol.len())?.starts_with(symbol.as_bytes());
        self.advance(if found { symbol.len() } else { 0 });
        Ok(found)
    }

    /// Passes `symbol`, which must come next.
    #[inline]
    pub fn expect(&mut self, symbol: &str) -> Result<()> {
        if self.eat(symbol)? { Ok(()) } else { Err(self.unexpected(&format!("`{symbol}`"))) }
    }

    /// Fails unless only white space and comments are left.
    pub fn expect_end(&mut self) -> Result<()> {
        self.token()?.map_or(Ok(()), |_| Err(self.unexpected("the end of the file")))
    }

    /// The error for finding what comes next in place of what is `wanted`.
    #[cold]
    pub fn unexpected(&mut self, wanted: &str) -> Error {
        let ahead = match self.token().and_then(|_| self.ahead(64)) {
            Ok(ahead) => String::from_utf8_lossy(&ahead[..ahead.len().min(64)]).into_owned(),
            Err(error) => return error,
        };
        if is_ellipsis(ahead.as_bytes()) {
            let hint = "print it whole, as numpy.savetxt does";
            return self
                .error("the table is shortened here, and entries are missing")
                .with_hint(hint);
        }
        self.error(match ahead.lines().next() {
            Some(found) => format!("expected {wanted}, and found `{}`", excerpt(found.trim_end())),
            None => format!("expected {wanted}, and the file ends"),
        })
    }

    /// Whether dots come next, as they do where a program has shortened a long list.
    pub fn is_at_ellipsis(&mut self) -> Result<bool> {
        self.token()?;
        Ok(is_ellipsis(self.ahead(3)?))
    }

    /// A fault at the current line.
    pub fn error(&self, message: impl Into<String>) -> Error {
        self.source.error(self.line, message)
    }

    /// Passes the bytes that `accept` takes, which must not end inside a character.
    pub fn take_while(&mut self, mut accept: impl FnMut(u8) -> bool) -> Result<String> {
        let mut taken = Vec::new();
        loop {
            let context = self.source.context;
            let ahead = self.ahead(1)?;
            let count = ahead.iter().position(|&byte| !accept(byte)).unwrap_or(ahead.len());
            let done = count < ahead.len() || ahead.is_empty();
            taken.extend_from_slice(&ahead[..count]);
            io::BufRead::consume(self, count);
            if done {
                return String::from_utf8(taken)
                    .map_err(|_| self.error("a character is cut short"));
            }
            context.reserve::<u8>(2 * taken.len(), "a line of the file")?;
        }
    }

    /// The rest of the line, with its end passed. `None` at the end of the file.
    pub fn next_line(&mut self) -> Result<Option<String>> {
        if self.ahead(1)?.is_empty() {
            return Ok(None);
        }
        let line = self.take_while(|byte| byte != b'\n')?;
        if !self.ahead(1)?.is_empty() {
            self.advance(1);
            self.line += 1;
        }
        Ok(Some(line))
    }

    /// A whole number, which may be written as `2.`, `2.0` or `2.0e+00`, and which GAP may have broken across lines.
    pub fn number(&mut self) -> Result<usize> {
        if !self.token()?.is_some_and(|byte| byte.is_ascii_digit()) {
            return Err(self.unexpected("a whole number"));
        }
        let mut number = 0usize;
        loop {
            match *self.ahead(3)? {
                [digit @ b'0'..=b'9', ..] => {
                    let next =
                        number.checked_mul(10).and_then(|n| n.checked_add((digit - b'0').into()));
                    number = next.ok_or_else(|| self.error("this number is too large"))?;
                    self.advance(1);
                }
                [b'\\', b'\n', ..] => io::BufRead::consume(self, 2),
                [b'.', b'.', ..] => return Ok(number),
                [b'.', ..] => return self.decimal(number),
                _ => return Ok(number),
            }
        }
    }

    /// The rest of a number, from its point.
    #[cold]
    fn decimal(&mut self, whole: usize) -> Result<usize> {
        self.advance(1);
        let rest = self.take_while(|byte| byte.is_ascii_digit() || b"eE+-".contains(&byte))?;
        if rest.bytes().all(|digit| digit == b'0') {
            return Ok(whole);
        }
        let text = format!("{whole}.{rest}");
        let value = text.parse::<f64>().ok().filter(|_| rest.contains(['e', 'E']));
        let value = value.filter(|value| value.fract() == 0.0).map(|value| value as usize);
        value.ok_or_else(|| self.error(format!("{} is not a whole number", excerpt(&text))))
    }

    /// A string as JSON writes it.
    pub fn string(&mut self) -> Result<String> {
        self.expect("\"")?;
        let mut escaped = false;
        let content = self.take_while(|byte| {
            let inside = byte != b'\n' && (escaped || byte != b'"');
            escaped = !escaped && byte == b'\\';
            inside
        })?;
        let closed = self.ahead(1)?.starts_with(b"\"");
        let string = serde_json::from_str(&format!("\"{content}\"")).ok().filter(|_| closed);
        self.advance(usize::from(closed));
        string.ok_or_else(|| self.error(format!("the string \"{} is malformed", excerpt(&content))))
    }

    /// Passes a list in square brackets, calling `item` at each of its items.
    pub fn list(&mut self, item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        self.expect("[")?;
        self.items("]", item)
    }

    /// Passes items with commas between them, and then `close`.
    pub fn items(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        while !self.eat(close)? {
            self.source.context.check()?;
            item(self)?;
            if !self.eat(",")? && self.token()? != close.bytes().next() {
                return Err(self.unexpected(&format!("`,` or `{close}`")));
            }
        }
        Ok(())
    }
}

fn is_ellipsis(text: &[u8]) -> bool {
    text.starts_with(b"...") || text.starts_with("…".as_bytes())
}

/// For parsers of other crates. Their `io::Error` holds our [`Error`].
impl io::BufRead for Scanner<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.ahead(1).map_err(io::Error::other)
    }

    fn consume(&mut self, count: usize) {
        let passed = &self.text[self.position..][..count];
        self.line += passed.iter().filter(|&&byte| byte == b'\n').count();
        self.advance(count);
    }
}

impl io::Read for Scanner<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = io::BufRead::fill_buf(self)?.read(buffer)?;
        io::BufRead::consume(self, count);
        Ok(count)
    }
}
