//! Cuts TPTP's text into tokens.

use std::borrow::Cow;
use std::ops::Range;

use crate::error::{Error, Result};

/// The signs of several characters, each before those that it starts with.
const LONG_SIGNS: [&str; 7] = ["<=>", "<~>", "=>", "<=", "!=", "~|", "~&"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A word in lower case, or any text in single quotes.
    Name,
    Variable,
    /// A word such as `$true`.
    Defined,
    /// Digits, with no sign and no leading zero.
    Integer,
    /// Any other number.
    Number,
    /// A text in double quotes.
    DistinctObject,
    Sign,
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    /// Without its quotes and escapes.
    pub text: Cow<'a, str>,
    pub span: Range<usize>,
}

impl Token<'_> {
    pub fn is(&self, sign: &str) -> bool {
        self.kind == Kind::Sign && self.text == sign
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::invalid(message).at(self.span.clone())
    }
}

pub(super) fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

pub(super) fn is_integer(text: &str) -> bool {
    let is_digits = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    is_digits && (text == "0" || !text.starts_with('0'))
}

/// The first token from the byte `at` on.
pub(super) fn token(text: &str, at: usize) -> Result<Token<'_>> {
    let start = after_blanks(text, at)?;
    let rest = &text[start..];
    let word = |from: usize| rest[from..].find(|c| !is_in_word(c)).map_or(rest.len(), |n| from + n);
    let has_digit = |at: usize| rest.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
    let (kind, len) = match rest.chars().next() {
        None => return Ok(Token { kind: Kind::End, text: "".into(), span: at..at }),
        Some('\'') => return quoted(text, start, '\'', Kind::Name),
        Some('"') => return quoted(text, start, '"', Kind::DistinctObject),
        Some('a'..='z') => (Kind::Name, word(1)),
        Some('A'..='Z') => (Kind::Variable, word(1)),
        Some('$') => (Kind::Defined, word(1 + usize::from(rest.starts_with("$$")))),
        Some(first) if has_digit(usize::from(matches!(first, '+' | '-'))) => {
            let mut len = word(1);
            if rest[len..].starts_with(['.', '/']) && has_digit(len + 1) {
                len = word(len + 1);
            }
            (if is_integer(&rest[..len]) { Kind::Integer } else { Kind::Number }, len)
        }
        Some(first) if first.is_ascii_graphic() => {
            let long = LONG_SIGNS.into_iter().find(|sign| rest.starts_with(sign));
            (Kind::Sign, long.map_or(1, str::len))
        }
        Some(first) => {
            let message = format!("TPTP has no character {first:?}");
            return Err(Error::invalid(message).at(start..start + first.len_utf8()));
        }
    };
    Ok(Token { kind, text: rest[..len].into(), span: start..start + len })
}

fn quoted(text: &str, start: usize, quote: char, kind: Kind) -> Result<Token<'_>> {
    let (mut inside, mut characters) = (String::new(), text[start..].char_indices().skip(1));
    let refuse = |message: String| Err(Error::invalid(message).at(start..start + 1));
    while let Some((at, c)) = characters.next().filter(|(_, c)| !matches!(c, '\n' | '\r')) {
        match c {
            '\'' if quote == c && inside.is_empty() => return refuse("this name is empty".into()),
            _ if c == quote => {
                return Ok(Token { kind, text: inside.into(), span: start..start + at + 1 });
            }
            '\\' => match characters.next() {
                Some((_, next)) if next == quote || next == '\\' => inside.push(next),
                _ => {
                    return refuse(format!("in these quotes, only \\\\ and \\{quote} are escapes"));
                }
            },
            _ => inside.push(c),
        }
    }
    refuse("this quote is not closed on its line".into())
}

fn after_blanks(text: &str, mut at: usize) -> Result<usize> {
    loop {
        let rest = text[at..].trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        at = text.len() - rest.len();
        if rest.starts_with('%') {
            at += rest.find(['\n', '\r']).unwrap_or(rest.len());
        } else if let Some(comment) = rest.strip_prefix("/*") {
            let unclosed = || Error::invalid("this comment is never closed by */").at(at..at + 2);
            at += comment.find("*/").ok_or_else(unclosed)? + "/**/".len();
        } else {
            return Ok(at);
        }
    }
}
