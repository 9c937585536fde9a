//! Cuts a text into statements, and those into tokens. It goes one statement at a time, since a
//! declaration changes how the next is cut.

use std::ops::Range;

use super::notation::{Notation, is_letter};
use crate::error::{Error, Result};

/// The most characters of a symbol made of signs, such as `<->`.
pub(super) const LONGEST_SYMBOL: usize = 8;

/// What may be typed for a sign that is not on the keyboard.
#[rustfmt::skip]
const STAND_INS: [(&str, &str); 14] = [
    ("/\\", "∧"), ("\\wedge", "∧"), ("\\land", "∧"), ("\\/", "∨"), ("\\vee", "∨"), ("\\lor", "∨"),
    ("\\cdot", "·"), ("\\times", "×"), ("\\ast", "∗"), ("\\circ", "∘"),
    ("\\leq", "≤"), ("\\le", "≤"), ("\\geq", "≥"), ("\\ge", "≥"),
];

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Signs,
    /// A name in double quotes, which is never an operator or a variable.
    Quoted,
    Punctuation,
    /// The full stop, or else the empty text at the end.
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Range<usize>,
}

impl<'a> Token<'a> {
    /// Its text, if it may have a meaning in the notation.
    pub fn bare(&self) -> Option<&'a str> {
        matches!(self.kind, Kind::Word | Kind::Signs).then_some(self.text)
    }

    pub fn is(&self, punctuation: &str) -> bool {
        self.kind == Kind::Punctuation && self.text == punctuation
    }

    /// Whether no term can start here.
    pub fn closes(&self) -> bool {
        self.kind == Kind::End || self.is(",") || self.is(")") || self.is("]")
    }
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    /// The tokens of the next statement, of which the last and no other is a [`Kind::End`].
    pub fn statement(&mut self, notation: &Notation) -> Result<Option<Vec<Token<'a>>>> {
        let mut tokens: Vec<Token> = Vec::new();
        while let Some(token) = self.token(notation)? {
            let ends = token.kind == Kind::End;
            tokens.push(token);
            if ends {
                return Ok(Some(tokens));
            }
        }
        let Some(last) = tokens.last() else { return Ok(None) };
        tokens.push(Token { kind: Kind::End, text: "", span: last.span.clone() });
        Ok(Some(tokens))
    }

    fn token(&mut self, notation: &Notation) -> Result<Option<Token<'a>>> {
        self.skip_blanks()?;
        let (start, rest) = (self.at, &self.text[self.at..]);
        let Some(first) = rest.chars().next() else { return Ok(None) };
        if let Some((typed, sign)) = stand_in(rest, notation) {
            self.at += typed.len();
            return Ok(Some(Token { kind: Kind::Signs, text: sign, span: start..self.at }));
        }
        let is_in_word = |c| is_letter(c) || (c == '⁻' && notation.is_typed());
        let (kind, len) = match first {
            '.' => (Kind::End, 1),
            '(' | ')' | '[' | ']' | '{' | '}' | ',' | ':' => (Kind::Punctuation, 1),
            '"' => match rest[1..].find('"') {
                Some(len) => (Kind::Quoted, len + 2),
                None => {
                    return Err(Error::invalid("this quote is never closed").at(start..start + 1));
                }
            },
            _ if is_in_word(first) => {
                let word = &rest[..rest.find(|c| !is_in_word(c)).unwrap_or(rest.len())];
                if raised(word).map_or(word, |(stem, _)| stem).contains('⁻') {
                    return Err(Error::invalid("⁻ only starts an exponent that ends a name")
                        .with_hint("a product needs its sign, as in x⁻¹ * y")
                        .at(start..start + word.len()));
                }
                (Kind::Word, word.len())
            }
            _ if is_sign(first) => {
                let signs = rest.char_indices().take(LONGEST_SYMBOL).take_while(|c| is_sign(c.1));
                let ends = signs.map(|(at, c)| at + c.len_utf8());
                let longest = ends.filter(|&end| notation.is_long_symbol(&rest[..end])).last();
                (Kind::Signs, longest.unwrap_or(first.len_utf8()))
            }
            _ => {
                let message = format!("the character {} has no meaning", first.escape_unicode());
                return Err(Error::invalid(message).at(start..start + first.len_utf8()));
            }
        };
        self.at += len;
        let text = if kind == Kind::Quoted { &rest[1..len - 1] } else { &rest[..len] };
        Ok(Some(Token { kind, text, span: start..self.at }))
    }

    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            let blank = |c: char| c.is_whitespace() || c == '\u{feff}';
            let rest = self.text[self.at..].trim_start_matches(blank);
            self.at = self.text.len() - rest.len();
            if rest.starts_with("%BEGIN") {
                let Some(end) = rest.find("END%") else {
                    let error = Error::invalid("this comment is never closed by END%");
                    return Err(error.at(self.at..self.at + "%BEGIN".len()));
                };
                self.at += end + "END%".len();
            } else if rest.starts_with('%') {
                self.at += rest.find(['\n', '\r']).unwrap_or(rest.len());
            } else {
                return Ok(());
            }
        }
    }
}

fn stand_in(rest: &str, notation: &Notation) -> Option<(&'static str, &'static str)> {
    let starts = |&(typed, _): &(&str, &str)| {
        let after = rest.strip_prefix(typed);
        let goes_on =
            |after: &str| typed.ends_with(is_letter) && after.starts_with(char::is_alphabetic);
        after.is_some_and(|after| !goes_on(after)) && !notation.is_long_symbol(typed)
    };
    (notation.is_typed() && rest.starts_with(['/', '\\']))
        .then(|| STAND_INS.into_iter().find(starts))?
}

/// A word such as `x⁻¹` without its superscripts, and the exponent that they spell.
pub(super) fn raised(word: &str) -> Option<(&str, i64)> {
    let stem = word.trim_end_matches(|c| SUPERSCRIPTS.contains(c));
    let lower = |c| Some(b"0123456789-"[SUPERSCRIPTS.chars().position(|up| up == c)?] as char);
    Some((stem, word[stem.len()..].chars().filter_map(lower).collect::<String>().parse().ok()?))
}

/// Whether a character may be part of a symbol such as `<->`.
pub(super) fn is_sign(c: char) -> bool {
    !(is_letter(c) || c.is_whitespace() || c.is_control() || ".()[]{},:\"%".contains(c))
}
