//! Parses statements and patterns.

use super::control::Enclosure;
use super::lex::Token::{self, Keyword, Mark};
use super::parser::Parser;
use super::tree::{Expression, Kind, Operator, Pattern, Statement, StatementKind, Update};
use crate::interpreter::error::{Error, Result};
use crate::interpreter::foreign;
use crate::interpreter::name::Name;

impl Parser<'_> {
    /// The statements up to `end`, which is not passed.
    pub fn statements(&mut self, end: Token) -> Result<Vec<Statement>> {
        let mut statements = Vec::new();
        loop {
            while self.eat(Token::Newline) || self.eat_mark(";") || self.eat_mark(";;") {}
            if self.peek() == end {
                return Ok(statements);
            }
            let first = self.at;
            let start = self.span().start;
            let kind = self.statement()?;
            statements.push(Statement { kind, span: self.since(start) });
            if self.peek() != end && !matches!(self.peek(), Token::Newline | Mark(";" | ";;")) {
                return Err(self.trailing(first));
            }
        }
    }

    /// The error for what follows a whole statement, whose first token was `first`.
    fn trailing(&self, first: usize) -> Error {
        let word = |index: usize| &self.source.text[self.tokens[index].1.clone()];
        let hint = match self.peek() {
            Mark(":=") if word(self.at - 1) == ")" => Some("write a function as f := x -> x + 1"),
            Mark(":=") => Some("only a name, xs[i] or a list of names can stand before :="),
            Mark("{") => Some(
                "braces follow algebra, lattice, poset, structure, theory, with A, a loop, if or ->",
            ),
            Mark(",") if self.enclosure.is_function => {
                Some("braces after -> hold statements; write set([a, b]) or [a, b] for a value")
            }
            Mark(",") => Some("a list goes in square brackets: [a, b]"),
            Keyword("for") => Some("put a comprehension in brackets: [f(x) for x in xs]"),
            Keyword("if") => Some("write if c then a else b"),
            Token::Name if self.tokens[self.at - 1].0 == Token::Integer => {
                Some("a product needs its sign: 2 * x")
            }
            _ => (first..self.at).find_map(|index| foreign::word(word(index))),
        };
        self.unexpected("the end of the statement").with_any_hint(hint)
    }

    fn statement(&mut self) -> Result<StatementKind> {
        if self.peek() == Token::Name
            && let Some(statement) = self.control()?
        {
            return Ok(statement);
        }
        match (self.peek(), self.ahead(1)) {
            (Keyword("assert"), _) => self.assertion(),
            (Keyword("for"), _) => {
                self.advance();
                let (pattern, items) = self.head(Self::iteration)?;
                let body = self.block_in(Enclosure { is_loop: true, ..self.enclosure })?;
                Ok(StatementKind::For { pattern, items, body })
            }
            (Keyword("if"), _) => self.conditional(),
            (Mark("?"), _) | (Token::Name, Mark("?")) => Ok(self.question()),
            (Keyword(word), Mark(":=")) => {
                Err(self.fault(format!("{word} is a keyword, and cannot be a name"), &self.span()))
            }
            _ if self.is_binding() => self.binding(),
            _ => self.shown(),
        }
    }

    fn shown(&mut self) -> Result<StatementKind> {
        let expression = self.expression()?;
        if let Some(name) = indexed_name(&expression)
            && self.eat_mark(":=")
        {
            let value = self.expression()?;
            return Ok(StatementKind::Update(Update { name, target: expression, value }));
        }
        Ok(StatementKind::Show { expression, silent: self.peek() == Mark(";;") })
    }

    fn binding(&mut self) -> Result<StatementKind> {
        let (span, pattern) = (self.span(), self.pattern()?);
        self.expect(Mark(":="), ":=")?;
        let (first_token, value) = (self.at, self.expression()?);
        Ok(match pattern {
            Pattern::Name(name)
                if !matches!(value.kind, Kind::Function(_))
                    && self.mentions(first_token..self.at).any(|other| other.0 == &*name) =>
            {
                let target = Expression { kind: Kind::Name(name), span };
                StatementKind::Update(Update { name, target, value })
            }
            _ => StatementKind::Bind(pattern, value),
        })
    }

    fn is_binding(&self) -> bool {
        let in_pattern = |token| matches!(token, Token::Name | Mark("[" | "]" | ","));
        let length = (0..).take_while(|&distance| in_pattern(self.ahead(distance))).count();
        let is_list = self.peek() == Mark("[");
        (length == 1 || is_list) && self.ahead(length) == Mark(":=")
    }

    /// `?name` and `name?` stand for `help("name")`.
    fn question(&mut self) -> StatementKind {
        let start = self.span().start;
        self.eat_mark("?");
        let mut arguments = Vec::new();
        let (first, mut words) = (self.span().start, Vec::new());
        while matches!(self.peek(), Token::Name | Keyword(_)) {
            words.push(self.advance());
        }
        if !words.is_empty() {
            arguments.push(self.node(first, Kind::Text(words.join(" ").into(), None)));
        }
        self.eat_mark("?");
        let expression = self.builtin_call(start, "help", arguments);
        StatementKind::Show { expression, silent: false }
    }

    fn assertion(&mut self) -> Result<StatementKind> {
        self.advance();
        // `assert(c, "why")` would otherwise read as a cycle.
        let bracketed = self.is_cycle() && self.ends_statement(self.closer() + 1);
        self.at += usize::from(bracketed);
        let condition = self.expression()?;
        let message = if self.eat_mark(",") { Some(self.expression()?) } else { None };
        if bracketed {
            self.expect(Mark(")"), ")")?;
        }
        Ok(StatementKind::Assert { condition, message })
    }

    pub fn ends_statement(&self, distance: usize) -> bool {
        matches!(self.ahead(distance), Token::Newline | Token::End | Mark(";" | ";;" | "}"))
    }

    fn conditional(&mut self) -> Result<StatementKind> {
        let start = self.at;
        let mut branches = Vec::new();
        loop {
            self.advance();
            let condition = self.head(Self::expression)?;
            if branches.is_empty() && self.eat_continuation("then") {
                self.at = start;
                return self.shown();
            }
            branches.push((condition, self.block()?));
            if !self.eat_continuation("else") {
                return Ok(StatementKind::If { branches, otherwise: Vec::new() });
            }
            if self.peek() != Keyword("if") {
                return Ok(StatementKind::If { branches, otherwise: self.block()? });
            }
        }
    }

    pub fn block(&mut self) -> Result<Vec<Statement>> {
        self.skip_newlines();
        self.expect(Mark("{"), "{").map_err(|error| {
            error.with_hint(
                "a body goes in braces: for x in xs { ... }, while c { ... }, if c { ... }",
            )
        })?;
        let body = self.nested(|parser| parser.statements(Mark("}")))?;
        self.advance();
        Ok(body)
    }

    /// What follows `for`.
    pub fn iteration(&mut self) -> Result<(Pattern, Expression)> {
        let pattern = self.pattern()?;
        let hint = match self.peek() {
            Mark(",") => Some("take a pair apart in square brackets: for [a, b] in pairs"),
            Token::Operator(Operator::Equal) | Mark(":=") => Some("write for i in [1..n]"),
            _ => None,
        };
        self.expect(Keyword("in"), "`in`").map_err(|error| error.with_any_hint(hint))?;
        Ok((pattern, self.expression()?))
    }

    fn pattern(&mut self) -> Result<Pattern> {
        let start = self.span().start;
        let closer = match self.peek() {
            Mark("[") => "]",
            Mark("(") => ")",
            _ => return Ok(Pattern::Name(self.name()?)),
        };
        self.advance();
        let mut parts = vec![self.nested(Self::pattern)?];
        while self.eat_mark(",") {
            parts.push(self.nested(Self::pattern)?);
        }
        self.expect(Mark(closer), closer)?;
        Ok(Pattern::List(parts, self.since(start)))
    }
}

/// The name in `name[i][j]`.
fn indexed_name(expression: &Expression) -> Option<Name> {
    let Kind::Index(whole, _) = &expression.kind else { return None };
    if let Kind::Name(name) = whole.kind { Some(name) } else { indexed_name(whole) }
}
