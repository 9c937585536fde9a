//! Parses functions.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::control::Enclosure;
use super::lex::Token::{self, Mark};
use super::parser::Parser;
use super::tree::{Body, Expression, Kind, Lambda, Pattern, StatementKind};
use crate::interpreter::error::Result;
use crate::interpreter::name::Name;

impl Parser<'_> {
    pub fn is_function(&self) -> bool {
        let length = match self.peek() {
            Token::Name => 1,
            Mark("(") => {
                2 + (1..).take_while(|&d| matches!(self.ahead(d), Token::Name | Mark(","))).count()
            }
            _ => return false,
        };
        self.ahead(length) == Mark("->")
    }

    pub fn function(&mut self) -> Result<Expression> {
        let start = self.span().start;
        let mut parameters = Vec::new();
        if self.eat_mark("(") {
            let mut seen = FxHashSet::default();
            while !self.eat_mark(")") {
                if !parameters.is_empty() {
                    self.expect(Mark(","), "a comma or )")?;
                }
                let (span, name) = (self.span(), self.name()?);
                if !seen.insert(name) {
                    return Err(self.fault(format!("two parameters are named {name}"), &span));
                }
                parameters.push(name);
            }
        } else {
            parameters.push(self.name()?);
        }
        self.expect(Mark("->"), "->")?;
        self.skip_newlines();
        let first_token = self.at;
        let body = match self.peek() {
            Mark("{") => {
                let inside = Enclosure { is_function: true, is_loop: false, reserves_jumps: true };
                Body::Statements(self.block_in(inside)?)
            }
            _ => Body::Expression(self.expression()?),
        };
        let names = self.outer_names(first_token, &parameters, &body);
        let (source, span) = (self.source.clone(), self.since(start));
        let lambda = Lambda { parameters, body, names, source, span };
        Ok(self.node(start, Kind::Function(Arc::new(lambda))))
    }

    /// The names in the body just passed, save those that are surely its own: the parameters, and
    /// any whose first mention binds it, outside every block, without reading it.
    fn outer_names(&self, first_token: usize, parameters: &[Name], body: &Body) -> Vec<Name> {
        let places = self.mentions(first_token..self.at).into_group_map();
        let mut own: FxHashSet<&str> = parameters.iter().map(|name| &**name).collect();
        if let Body::Statements(statements) = body {
            own.extend(statements.iter().filter_map(|statement| match &statement.kind {
                StatementKind::Bind(Pattern::Name(name), _) => {
                    (places[&**name][0] == statement.span.start).then_some(&**name)
                }
                _ => None,
            }));
        }
        places.into_keys().filter(|name| !own.contains(name)).sorted().map(Name::new).collect()
    }
}
