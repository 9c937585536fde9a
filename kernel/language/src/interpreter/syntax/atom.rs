//! Parses literals and what stands in brackets.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;

use super::lex::Token::{self, Keyword, Mark};
use super::parser::Parser;
use super::tree::{Clause, Comprehension, Expression, Kind};
use crate::interpreter::error::{Error, Result};
use crate::interpreter::name::Name;
use crate::interpreter::{foreign, limits};

impl Parser<'_> {
    pub fn atom(&mut self) -> Result<Expression> {
        let start = self.span().start;
        let kind = match self.peek() {
            Token::Integer => self.integer()?,
            Token::Text => string(self.advance(), start),
            Keyword("true" | "false") => Kind::Boolean(self.advance() == "true"),
            Token::Name if self.ahead(1) == Token::Block => return Ok(self.block_literal()),
            Token::Name if self.is_with() => self.with()?,
            Token::Name => Kind::Name(self.name()?),
            Mark("[") => self.square_brackets()?,
            Mark("(") if self.is_cycle() => return self.cycles(),
            Mark("(") => {
                self.advance();
                let inner = self.expression_or_sequence()?;
                self.expect(Mark(")"), ")")?;
                inner.kind
            }
            Mark("{") => {
                let hint =
                    "write set([1, 2, 3]) for a set, and dict([[key, value]]) for a dictionary";
                return Err(self.unexpected("a value").with_hint(hint));
            }
            Mark("...") => {
                let hint = "a range is [1..n], xs + ys joins lists, and f(...xs) spreads arguments";
                return Err(self.unexpected("a value").with_hint(hint));
            }
            _ => return Err(self.unexpected("a value")),
        };
        Ok(self.node(start, kind))
    }

    /// `with` is a name like any other, save where no name could stand.
    fn is_with(&mut self) -> bool {
        if self.text() != "with" {
            return false;
        }
        self.at += 1;
        let has_body = self.peek() == Mark("(")
            && !self.is_in_head
            && self.ahead(self.closer() + 1) == Mark("{");
        self.at -= 1;
        has_body || self.is_name_ahead()
    }

    fn with(&mut self) -> Result<Kind> {
        self.advance();
        let algebra = self.head(Self::expression)?;
        let hint = "write with A { x * y }, with one expression in the braces";
        self.skip_newlines();
        self.expect(Mark("{"), "{").map_err(|error| error.with_hint(hint))?;
        let body = self.expression_or_sequence()?;
        self.skip_newlines();
        self.expect(Mark("}"), "}").map_err(|error| error.with_hint(hint))?;
        Ok(Kind::With(Box::new(algebra), Box::new(body)))
    }

    fn integer(&mut self) -> Result<Kind> {
        let (span, digits) = (self.span(), self.advance());
        if let Ok(small) = digits.parse() {
            return Ok(Kind::Integer(small));
        }
        let most = limits::INTEGER_BITS as usize * 3 / 10;
        let big = (digits.len() <= most).then(|| digits.parse::<BigInt>().ok()).flatten();
        big.map(|big| Kind::BigInteger(Arc::new(big))).ok_or_else(|| {
            Error::limit(format!("this number has more digits than the limit of {most}"))
                .at(self.source, &span)
        })
    }

    fn block_literal(&mut self) -> Expression {
        let (start, word) = (self.span().start, self.advance());
        let braces = self.span();
        self.advance();
        let body = braces.start + 1..braces.end - 1;
        match word {
            "algebra" => self.node(start, Kind::Algebra(body)),
            "lattice" => self.node(start, Kind::Lattice(body)),
            "poset" => self.node(start, Kind::Poset(body)),
            "structure" => self.node(start, Kind::Structure(body)),
            _ => {
                let kind = Kind::Text(self.source.text[body.clone()].into(), Some(body.start));
                self.builtin_call(start, "theory", vec![Expression { kind, span: braces }])
            }
        }
    }

    /// The tokens from the opening bracket ahead to its closer, each with its depth.
    fn bracketed(&self) -> impl Iterator<Item = (Token, usize)> {
        let depths = self.tokens[self.at..].iter().scan(0, |depth, &(token, _)| {
            match token {
                Mark("(" | "[" | "{") => *depth += 1,
                Mark(")" | "]" | "}") => *depth -= 1,
                _ => {}
            }
            Some((token, *depth))
        });
        depths.take_while(|&(_, depth)| depth > 0)
    }

    /// How far ahead the opening bracket is closed.
    pub fn closer(&self) -> usize {
        self.bracketed().count()
    }

    /// Whether round brackets are next that are empty or hold a comma of their own.
    pub fn is_cycle(&self) -> bool {
        let mut own = self.bracketed().filter(|&(_, depth)| depth == 1).map(|(token, _)| token);
        self.peek() == Mark("(")
            && (self.ahead(1) == Mark(")")
                || own.find(|token| matches!(token, Mark(",") | Keyword("for"))) == Some(Mark(",")))
    }

    /// GAP's `(1,2,3)(4,5)` stands for `permutation([[1,2,3], [4,5]])`.
    fn cycles(&mut self) -> Result<Expression> {
        let start = self.span().start;
        let mut cycles = Vec::new();
        while self.is_cycle() {
            let start = self.span().start;
            self.advance();
            let points = self.rest_of_list(Vec::new(), ")")?;
            if !points.is_empty() {
                cycles.push(self.node(start, Kind::List(points)));
            }
        }
        let cycles = self.node(start, Kind::List(cycles));
        Ok(self.builtin_call(start, "permutation", vec![cycles]))
    }

    fn square_brackets(&mut self) -> Result<Kind> {
        self.advance();
        let mut items = Vec::new();
        while items.len() < 2 && self.peek() != Mark("]") {
            let first_token = self.at;
            let item = self.expression()?;
            let kind = if items.is_empty() && self.peek() == Keyword("for") {
                self.comprehension(item, first_token, false)?
            } else if self.eat_mark("..") {
                let (item, last) = (Box::new(item), Box::new(self.expression()?));
                match items.pop() {
                    Some(first) => Kind::Range { first: Box::new(first), second: Some(item), last },
                    None => Kind::Range { first: item, second: None, last },
                }
            } else {
                items.push(item);
                self.separator("]")?;
                continue;
            };
            self.expect(Mark("]"), "]")?;
            return Ok(kind);
        }
        self.rest_of_list(items, "]").map(Kind::List)
    }

    fn rest_of_list(
        &mut self,
        mut items: Vec<Expression>,
        closer: &'static str,
    ) -> Result<Vec<Expression>> {
        while !self.eat_mark(closer) {
            items.push(self.expression()?);
            self.separator(closer)?;
        }
        Ok(items)
    }

    /// Passes the comma after an item, unless the closer is next.
    pub fn separator(&mut self, closer: &'static str) -> Result<()> {
        if self.peek() == Mark(closer) || self.eat_mark(",") {
            return Ok(());
        }
        let hint = match self.peek() {
            Keyword("if") => Some("a filter comes last: x for x in xs if p(x)"),
            Mark("...") => Some("a range has two dots: [1..n]"),
            Mark(":=") => Some("name an option with a colon, as in base: 0"),
            _ => foreign::word(&self.source.text[self.tokens[self.at - 1].1.clone()]),
        };
        Err(self.unexpected(&format!("a comma or {closer}")).with_any_hint(hint))
    }

    /// An expression, or a comprehension without square brackets.
    pub fn expression_or_sequence(&mut self) -> Result<Expression> {
        let (first_token, start) = (self.at, self.span().start);
        let item = self.expression()?;
        if self.peek() != Keyword("for") {
            return Ok(item);
        }
        let kind = self.comprehension(item, first_token, true)?;
        Ok(self.node(start, kind))
    }

    fn comprehension(&mut self, item: Expression, first_token: usize, lazy: bool) -> Result<Kind> {
        let item_tokens = first_token..self.at;
        self.advance();
        let (pattern, items) = self.iteration()?;
        let clauses_start = self.at;
        let mut clauses = Vec::new();
        self.clauses(&mut clauses)?;
        let tokens = item_tokens.chain(clauses_start..self.at);
        let has = |wanted| tokens.clone().any(|index| self.tokens[index].0 == wanted);
        let is_call = |index: usize| {
            self.tokens[index + 1].0 == Mark("(")
                && matches!(self.tokens[index].0, Token::Name | Mark(")" | "]"))
        };
        let names = self.mentions(tokens.clone()).map(|mention| mention.0).unique();
        let comprehension = Comprehension {
            item,
            pattern,
            items,
            clauses,
            names: names.map(Name::new).collect(),
            has_function: has(Mark("->")),
            may_be_slow: has(Keyword("for")) || tokens.clone().any(is_call),
            source: self.source.clone(),
        };
        Ok(Kind::Comprehension { comprehension: Arc::new(comprehension), lazy })
    }

    fn clauses(&mut self, clauses: &mut Vec<Clause>) -> Result<()> {
        if self.eat(Keyword("for")) {
            let (pattern, items) = self.iteration()?;
            clauses.push(Clause::For(pattern, items));
        } else if self.eat(Keyword("if")) {
            clauses.push(Clause::If(self.expression()?));
        } else {
            return Ok(());
        }
        self.nested(|parser| parser.clauses(clauses))
    }
}

/// The string in a token that starts at `start`. A backslash stays unless `"`, `\`, `n`, `t` or a
/// line end follows it, so that `"x \ y"` and `"\alpha"` mean what they show. So does `"\times"`.
fn string(token: &str, start: usize) -> Kind {
    let raw = &token[1..token.len() - 1];
    let mut text = String::with_capacity(raw.len());
    let mut chars = raw.char_indices().peekable();
    while let Some((at, c)) = chars.next() {
        let escapes = c == '\\' && !raw[at..].starts_with("\\times");
        match chars.next_if(|next| escapes && "\"\\nt\n".contains(next.1)).map(|next| next.1) {
            None => text.push(c),
            Some('n') => text.push('\n'),
            Some('t') => text.push('\t'),
            Some('\n') => {}
            Some(escaped) => text.push(escaped),
        }
    }
    let verbatim = (text.len() == raw.len()).then_some(start + 1);
    Kind::Text(text.into(), verbatim)
}
