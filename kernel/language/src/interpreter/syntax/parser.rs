//! The parser's position among the tokens, and its errors.

use std::sync::Arc;

use congrua_engine::Context;

use super::control::Enclosure;
use super::lex::Token;
use super::tree::{Expression, Kind};
use crate::interpreter::error::{Cause, Error, Result, Source, Span};
use crate::interpreter::limits;
use crate::interpreter::name::Name;
use crate::interpreter::stack;

pub struct Parser<'a> {
    pub source: &'a Arc<Source>,
    pub tokens: Vec<(Token, Span)>,
    pub at: usize,
    /// Whether a `{` ahead may open the body of a `for`, an `if` or a `with`.
    pub is_in_head: bool,
    pub enclosure: Enclosure,
    context: &'a Context,
    depth: usize,
    steps: usize,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a Arc<Source>, tokens: Vec<(Token, Span)>, context: &'a Context) -> Self {
        let enclosure = Enclosure::default();
        Self { source, tokens, at: 0, is_in_head: false, enclosure, context, depth: 0, steps: 0 }
    }

    pub fn peek(&self) -> Token {
        self.ahead(0)
    }

    pub fn ahead(&self, distance: usize) -> Token {
        self.tokens.get(self.at + distance).map_or(Token::End, |token| token.0)
    }

    pub fn span(&self) -> Span {
        self.tokens[self.at].1.clone()
    }

    /// The text of the next token.
    pub fn text(&self) -> &'a str {
        &self.source.text[self.span()]
    }

    /// Passes the next token, which is not the end, and returns its text.
    pub fn advance(&mut self) -> &'a str {
        let text = self.text();
        self.at += 1;
        text
    }

    pub fn eat(&mut self, token: Token) -> bool {
        let found = self.peek() == token;
        self.at += usize::from(found);
        found
    }

    pub fn eat_mark(&mut self, mark: &'static str) -> bool {
        self.eat(Token::Mark(mark))
    }

    /// Passes a keyword, even on a later line.
    pub fn eat_continuation(&mut self, keyword: &'static str) -> bool {
        let start = self.at;
        self.skip_newlines();
        let found = self.eat(Token::Keyword(keyword));
        if !found {
            self.at = start;
        }
        found
    }

    pub fn skip_newlines(&mut self) {
        while self.eat(Token::Newline) {}
    }

    pub fn expect(&mut self, token: Token, wanted: &str) -> Result<()> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected(wanted)) }
    }

    pub fn name(&mut self) -> Result<Name> {
        match self.peek() {
            Token::Name => Ok(Name::new(self.advance())),
            _ => Err(self.unexpected("a name")),
        }
    }

    /// The names among these tokens, each with where it starts.
    pub fn mentions(
        &self,
        tokens: impl Iterator<Item = usize>,
    ) -> impl Iterator<Item = (&'a str, usize)> {
        let names = tokens.map(|index| &self.tokens[index]).filter(|token| token.0 == Token::Name);
        names.map(|token| (&self.source.text[token.1.clone()], token.1.start))
    }

    /// The bytes from `start` to the end of the last token passed.
    pub fn since(&self, start: usize) -> Span {
        start..self.tokens[self.at - 1].1.end
    }

    pub fn node(&self, start: usize, kind: Kind) -> Expression {
        Expression { kind, span: self.since(start) }
    }

    /// Parses something one level deeper. Every recursion and every deepening of the tree goes
    /// through here, which bounds the stack for parsing, evaluating and dropping it.
    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.steps += 1;
        if self.steps.is_multiple_of(1 << 12) {
            self.context.check()?;
        }
        if self.depth > limits::NESTING {
            return Err(super::too_deep().at(self.source, &self.span()));
        }
        self.depth += 1;
        let parsed = stack::to_parse(|| parse(self));
        self.depth -= 1;
        parsed
    }

    /// Parses what stands before a body in braces.
    pub fn head<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = std::mem::replace(&mut self.is_in_head, true);
        let parsed = parse(self);
        self.is_in_head = outer;
        parsed
    }

    pub fn fault(&self, message: impl Into<String>, span: &Span) -> Error {
        Error::caused(Cause::Syntax, message).at(self.source, span)
    }

    pub fn unexpected(&self, wanted: &str) -> Error {
        let (cause, found) = match self.peek() {
            Token::End => (Cause::Unfinished, "the code ends"),
            Token::Newline => (Cause::Syntax, "the line ends"),
            Token::Text => (Cause::Syntax, "found a string"),
            Token::Integer => (Cause::Syntax, "found a number"),
            _ => (Cause::Syntax, &*format!("found `{:.40}`", self.text())),
        };
        Error::caused(cause, format!("expected {wanted}, but {found}"))
            .at(self.source, &self.span())
    }
}
