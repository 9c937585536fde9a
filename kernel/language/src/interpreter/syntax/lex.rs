//! Cuts a source into tokens, in one pass that also matches the brackets.

use std::sync::Arc;

use congrua_engine::Context;

use super::block;
use super::tree::Operator;
use crate::interpreter::error::{Cause, Error, Result, Source, Span};
use crate::interpreter::limits;

/// The words that cannot be names.
pub const KEYWORDS: [&str; 11] =
    ["and", "assert", "else", "false", "for", "if", "in", "not", "or", "then", "true"];

/// A kind of token. Its text is in the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Name,
    Keyword(&'static str),
    Integer,
    Text,
    /// The braces after a word such as `algebra` or `theory` and all between them.
    Block,
    Operator(Operator),
    Mark(&'static str),
    /// A line end outside round and square brackets.
    Newline,
    End,
}

/// Longer spellings come before their prefixes.
const SYMBOLS: [(&str, Token); 47] = {
    use Operator::*;
    use Token::{Keyword, Mark, Operator as Op};
    [
        (",", Mark(",")),
        ("[", Mark("[")),
        ("]", Mark("]")),
        ("(", Mark("(")),
        (")", Mark(")")),
        ("{", Mark("{")),
        ("}", Mark("}")),
        (":=", Mark(":=")),
        (":", Mark(":")),
        (";;", Mark(";;")),
        (";", Mark(";")),
        ("...", Mark("...")),
        ("…", Mark("...")),
        ("..", Mark("..")),
        ("->", Mark("->")),
        ("→", Mark("->")),
        ("↦", Mark("->")),
        ("?", Mark("?")),
        ("==", Op(Equal)),
        ("=", Op(Equal)),
        ("!=", Op(NotEqual)),
        ("<>", Op(NotEqual)),
        ("≠", Op(NotEqual)),
        ("<=", Op(AtMost)),
        ("≤", Op(AtMost)),
        ("<", Op(Less)),
        (">=", Op(AtLeast)),
        ("≥", Op(AtLeast)),
        (">", Op(Greater)),
        ("∈", Keyword("in")),
        ("∉", Op(NotIn)),
        ("¬", Keyword("not")),
        ("\\/", Op(Join)),
        ("∨", Op(Join)),
        ("/\\", Op(Meet)),
        ("∧", Op(Meet)),
        ("+", Op(Plus)),
        ("-", Op(Minus)),
        ("−", Op(Minus)),
        ("**", Mark("**")),
        ("*", Op(Times)),
        ("×", Op(Times)),
        ("·", Op(Times)),
        ("⋅", Op(Times)),
        ("∗", Op(Times)),
        ("/", Op(Over)),
        ("^", Op(Power)),
    ]
};

/// Whether a character may stand in a name after the first.
pub fn continues_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}

/// The tokens with their spans, the last being [`Token::End`].
pub fn lex(source: &Arc<Source>, context: &Context) -> Result<Vec<(Token, Span)>> {
    if source.text.len() > limits::SOURCE_BYTES {
        let megabytes = limits::SOURCE_BYTES >> 20;
        return Err(Error::limit(format!("the code is longer than the limit of {megabytes} MB"))
            .with_hint("put large tables in a file, and load it"));
    }
    let mut lexer = Lexer { source, at: 0, tokens: Vec::new(), open: Vec::new(), pasted: false };
    lexer.skip_prompt();
    let mut steps = 0u32;
    while let Some(c) = lexer.rest().chars().next() {
        steps += 1;
        if steps.is_multiple_of(1 << 14) {
            context.reserve::<(Token, Span)>(lexer.tokens.len(), "the cell's tokens")?;
        }
        lexer.step(c)?;
    }
    if let Some(&(bracket, at)) = lexer.open.last() {
        let message = format!("this {bracket} is never closed");
        return Err(Error::caused(Cause::Unfinished, message).at(source, &(at..at + 1)));
    }
    let end = lexer.tokens.iter().rfind(|token| token.0 != Token::Newline).map_or(0, |t| t.1.end);
    lexer.tokens.push((Token::End, end..end));
    Ok(lexer.tokens)
}

struct Lexer<'a> {
    source: &'a Arc<Source>,
    at: usize,
    tokens: Vec<(Token, Span)>,
    open: Vec<(&'static str, usize)>,
    /// Whether a `gap>` prompt was seen, after which `>` is GAP's prompt for a continued line.
    pasted: bool,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.source.text[self.at..]
    }

    fn run(&self, within: impl Fn(char) -> bool) -> usize {
        self.rest().find(|c| !within(c)).unwrap_or(self.rest().len())
    }

    fn push(&mut self, token: Token, len: usize) {
        self.tokens.push((token, self.at..self.at + len));
        self.at += len;
    }

    fn fault(&self, message: impl Into<String>, len: usize) -> Error {
        Error::caused(Cause::Syntax, message).at(self.source, &(self.at..self.at + len))
    }

    fn skip_prompt(&mut self) {
        self.at += self.run(|c| matches!(c, ' ' | '\t' | '\u{feff}'));
        if self.rest().starts_with("gap>") {
            self.pasted = true;
            self.at += "gap>".len();
        } else if self.pasted && self.rest().starts_with('>') {
            self.at += 1;
        }
    }

    fn step(&mut self, c: char) -> Result<()> {
        match c {
            '\n' => {
                match self.open.last() {
                    None | Some(("{", _)) => self.push(Token::Newline, 1),
                    Some(_) => self.at += 1,
                }
                self.skip_prompt();
            }
            '#' => self.at += self.run(|c| c != '\n'),
            '"' => self.text()?,
            '0'..='9' => self.push(Token::Integer, self.run(|c| c.is_ascii_digit())),
            _ if c.is_whitespace() => self.at += c.len_utf8(),
            _ if c.is_alphabetic() || c == '_' => self.word()?,
            _ => self.symbol(c)?,
        }
        Ok(())
    }

    fn word(&mut self) -> Result<()> {
        let word = &self.rest()[..self.run(continues_name)];
        let keyword = KEYWORDS.into_iter().find(|&keyword| keyword == word);
        self.push(keyword.map_or(Token::Name, Token::Keyword), word.len());
        if matches!(word, "algebra" | "lattice" | "theory") && !self.is_listing_names() {
            let gap = self.run(char::is_whitespace);
            if self.rest()[gap..].starts_with('{') {
                self.at += gap;
                return self.block(if word == "theory" { b'%' } else { b'#' });
            }
        }
        let gap = self.run(|c| c == ' ' || c == '\t');
        if matches!(word, "poset" | "structure") && self.rest()[gap..].starts_with('{') {
            // These are also names, after which a brace may open the body of a statement.
            let after =
                block::length(&self.rest()[gap..], b'#').map(|len| &self.rest()[gap + len..]);
            let has_body =
                after.is_some_and(|after| after.trim_start_matches([' ', '\t']).starts_with('{'));
            if has_body || !(self.is_listing_names() || self.awaits_body()) {
                self.at += gap;
                return self.block(b'#');
            }
        }
        Ok(())
    }

    /// Whether a `for`, `if`, `while` or `with` before the last token still lacks its braces.
    fn awaits_body(&self) -> bool {
        let is_bracketed = !matches!(self.open.last(), None | Some(("{", _)));
        let (mut depth, mut bodies) = (0, 0usize);
        for pair in self.tokens.windows(2).rev() {
            let ((token, span), next) = (&pair[0], pair[1].0);
            let opens_head = match (token, &self.source.text[span.clone()]) {
                (Token::Mark(")" | "]" | "}"), _) => {
                    depth += 1;
                    false
                }
                (Token::Mark("(" | "[" | "{"), _)
                | (Token::Newline | Token::Mark(";" | ";;"), _)
                    if depth == 0 =>
                {
                    break;
                }
                (Token::Mark("(" | "[" | "{"), bracket) => {
                    depth -= 1;
                    bodies += usize::from(depth == 0 && bracket == "{");
                    false
                }
                _ if depth > 0 => false,
                (Token::Keyword("then"), _) => {
                    bodies += 1;
                    false
                }
                (Token::Keyword("else") | Token::Mark("->"), _) => next == Token::Mark("{"),
                (Token::Keyword("for" | "if"), _) => !is_bracketed,
                (Token::Name, "while" | "with") => next != Token::Mark(":="),
                _ => false,
            };
            match bodies.checked_sub(opens_head.into()) {
                Some(left) => bodies = left,
                None => return true,
            }
        }
        false
    }

    /// Whether the statement so far is `check a, b`, so that a brace opens its body.
    fn is_listing_names(&self) -> bool {
        let mut before = self.tokens.iter().rev().skip(1).peekable();
        while before.next_if(|token| token.0 == Token::Mark(",")).is_some() {
            if before.next().is_none_or(|token| token.0 != Token::Name) {
                return false;
            }
        }
        before.next().is_some_and(|token| &self.source.text[token.1.clone()] == "check")
    }

    fn block(&mut self, comment: u8) -> Result<()> {
        if let Some(len) = block::length(self.rest(), comment) {
            self.push(Token::Block, len);
            return Ok(());
        }
        let error = Error::caused(Cause::Unfinished, "this { is never closed");
        Err(error.at(self.source, &(self.at..self.at + 1)))
    }

    fn text(&mut self) -> Result<()> {
        let mut escaped = false;
        for (index, byte) in self.rest().bytes().enumerate().skip(1) {
            if byte == b'"' && !escaped {
                self.push(Token::Text, index + 1);
                return Ok(());
            }
            escaped = byte == b'\\' && !escaped;
        }
        let error = Error::caused(Cause::Unfinished, "this string has no closing \"");
        Err(error.at(self.source, &(self.at..self.at + self.run(|c| c != '\n'))))
    }

    fn symbol(&mut self, c: char) -> Result<()> {
        let rest = self.rest();
        let Some((spelling, token)) = SYMBOLS.into_iter().find(|s| rest.starts_with(s.0)) else {
            let is_visible = c.is_ascii_graphic() || c.escape_debug().len() == 1;
            let shown = if is_visible {
                format!("`{c}`")
            } else {
                format!("the character U+{:04X}", c as u32)
            };
            let error = self.fault(format!("{shown} means nothing here"), c.len_utf8());
            return Err(error.with_any_hint(stray(c, &rest[c.len_utf8()..])));
        };
        match token {
            Token::Mark("**") => {
                return Err(self.fault("there is no operator **", 2).with_hint("a power is a ^ b"));
            }
            Token::Mark(bracket @ ("(" | "[" | "{")) => {
                if self.open.len() == limits::NESTING {
                    let error = super::too_deep();
                    return Err(error.at(self.source, &(self.at..self.at + 1)));
                }
                self.open.push((bracket, self.at));
            }
            Token::Mark(bracket @ (")" | "]" | "}")) => match (self.open.pop(), bracket) {
                (Some(("(", _)), ")") | (Some(("[", _)), "]") | (Some(("{", _)), "}") => {}
                (None, _) => return Err(self.fault(format!("this {bracket} closes nothing"), 1)),
                (Some((open, _)), _) => {
                    return Err(self.fault(format!("this {bracket} meets a {open} still open"), 1));
                }
            },
            _ => {}
        }
        self.push(token, spelling.len());
        Ok(())
    }
}

/// What the user probably meant by a character that is no token.
fn stray(c: char, after: &str) -> Option<&'static str> {
    Some(match c {
        '\'' | '“' | '”' | '‘' | '’' | '`' => "put a string in plain double quotes: \"a\"",
        '%' => "the remainder is a mod b, and a comment starts with #",
        '&' => "write and for booleans, or ∧ (also /\\) for a meet",
        '|' => "write or for booleans, or ∨ (also \\/) for a join; a table goes in algebra { }",
        '!' => "write not, or != for inequality",
        '.' if after.starts_with(|c: char| c.is_ascii_digit()) => "numbers are whole and exact",
        '.' => "there are no methods: write size(A), not A.size(); axioms go in theory { }",
        '∪' | '∩' | '⊆' | '⊂' | '∅' => {
            "for sets, write union(a, b), intersection(a, b), a <= b and set()"
        }
        '\\' => "press Tab after a name such as \\theta to get the symbol",
        _ => return None,
    })
}
