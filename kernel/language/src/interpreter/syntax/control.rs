//! Parses `while`, `break`, `continue`, `return` and `check`. None is a keyword: each is a name like
//! any other wherever a name could stand.

use super::lex::Token::{self, Keyword, Mark};
use super::parser::Parser;
use super::tree::{Jump, Operator, Statement, StatementKind};
use crate::interpreter::error::Result;

/// What the statements being parsed stand in, out to the nearest function or `check`.
#[derive(Clone, Copy, Default)]
pub struct Enclosure {
    pub is_function: bool,
    pub is_loop: bool,
    /// Whether `break` is no name here. In a plain `for`, scripts may have a variable of that name.
    pub reserves_jumps: bool,
}

impl Parser<'_> {
    /// The statement that the next name starts, if it is one of these.
    pub fn control(&mut self) -> Result<Option<StatementKind>> {
        Ok(Some(match self.text() {
            "while" if self.is_while() => {
                self.advance();
                let condition = self.head(Self::expression)?;
                let inside = Enclosure { is_loop: true, reserves_jumps: true, ..self.enclosure };
                StatementKind::While { condition, body: self.block_in(inside)? }
            }
            word @ ("break" | "continue") if self.enclosure.is_loop && self.ends_statement(1) => {
                let jump = if word == "break" { Jump::Break } else { Jump::Continue };
                let name = self.atom()?;
                StatementKind::Jump(jump, (!self.enclosure.reserves_jumps).then_some(name))
            }
            "return" if self.enclosure.is_function && self.ahead(1) != Mark(":=") => {
                self.advance();
                let has_value = !self.ends_statement(0);
                StatementKind::Return(has_value.then(|| self.expression()).transpose()?)
            }
            "check" if self.ahead(1) == Mark("{") || self.is_name_ahead() => self.check()?,
            _ => return Ok(None),
        }))
    }

    /// A body in braces.
    pub fn block_in(&mut self, enclosure: Enclosure) -> Result<Vec<Statement>> {
        let outer = (self.enclosure, self.is_in_head);
        (self.enclosure, self.is_in_head) = (enclosure, false);
        let body = self.block();
        (self.enclosure, self.is_in_head) = outer;
        body
    }

    /// Whether the token after the next is a name, and no operator.
    pub fn is_name_ahead(&self) -> bool {
        let word = self.mentions(self.at + 1..self.at + 2).next();
        word.is_some_and(|word| !matches!(word.0, "mod" | "div"))
    }

    fn is_while(&self) -> bool {
        match self.ahead(1) {
            Token::Integer | Token::Text | Keyword("true" | "false" | "if") => true,
            Keyword("not") => self.ahead(2) != Keyword("in"),
            // A call, an index or a difference is followed by no brace.
            Mark("(" | "[") | Token::Operator(Operator::Minus) => {
                let ends = |&at: &usize| self.ends_statement(at) || self.ahead(at) == Mark("{");
                let after = (1..).find(ends).into_iter().flat_map(|end| end..);
                let mut after = after.map(|at| self.ahead(at));
                after.find(|token| *token != Token::Newline) == Some(Mark("{"))
            }
            _ => self.is_name_ahead(),
        }
    }

    fn check(&mut self) -> Result<StatementKind> {
        self.advance();
        let mut names = Vec::new();
        while self.peek() != Mark("{") && (names.is_empty() || self.eat_mark(",")) {
            self.skip_newlines();
            let span = self.span();
            names.push((self.name()?, span));
        }
        if !matches!(self.peek(), Mark("{") | Token::Newline) {
            let hint = "list the names that it may see: check a, b { assert a < b }";
            return Err(self.unexpected("a comma or {").with_hint(hint));
        }
        let inside = Enclosure { reserves_jumps: true, ..Enclosure::default() };
        Ok(StatementKind::Check { names, body: self.block_in(inside)? })
    }
}
