//! What the parser says of a token that it cannot take.

use super::{Parser, error_at};
use crate::error::Error;
use crate::theory::lex::{Kind, Token};
use crate::theory::notation::Role;
use crate::theory::vocabulary::Form;

pub(super) fn misplaced_attribute(mark: &Token) -> Error {
    error_at(mark, format!("{} can only end an axiom, as in x * x = x # label(name).", mark.text))
        .with_hint("a comment in a theory starts with %")
}

impl<'a, 'b> Parser<'a, 'b> {
    fn previous(&self) -> Option<&'b Token<'a>> {
        self.tokens.get(self.at.checked_sub(1)?)
    }

    #[cold]
    pub(super) fn ambiguous(&self, first: &Token, second: &Token) -> Error {
        let (f, g) = (first.text, second.text);
        let error = error_at(second, format!("brackets must say whether {f} or {g} comes first"));
        let relation = |token| matches!(self.role(token), Some(Role::Equal | Role::Unequal));
        if relation(first) && relation(second) {
            return error_at(second, "an equation has only two sides")
                .with_hint("end each axiom with a full stop, or join equations with &");
        }
        let error = match f == g {
            true => error_at(second, format!("brackets must say which {f} comes first")),
            false => error,
        };
        error.with_hint(format!("write (x {f} y) {g} z or x {f} (y {g} z)"))
    }

    #[cold]
    pub(super) fn missing_term(&self) -> Error {
        let (token, name) = (self.peek(), self.peek().text);
        if self.role(token) == Some(Role::Attribute) {
            return misplaced_attribute(token);
        }
        let known = self.notation.binary(name).or(self.notation.unary(name)).is_some();
        if token.kind == Kind::Signs && !known {
            return error_at(token, format!("{name} is not an operator"))
                .with_hint(format!("declare it first: op(350, prefix, \"{name}\")."));
        }
        match self.previous() {
            _ if self.unary(token, Form::Prefix).is_some() => {
                error_at(token, format!("a term is missing after {name}"))
            }
            Some(previous) if token.closes() => {
                error_at(previous, format!("a term is missing after {}", previous.text))
            }
            _ => {
                let found = &self.source[token.span.clone()];
                error_at(token, format!("a term is missing before {found}"))
            }
        }
    }

    /// The error for a token that follows a complete tree.
    #[cold]
    pub(super) fn unexpected(&self) -> Error {
        let (token, name) = (self.peek(), self.peek().text);
        let previous = self.previous().unwrap_or(token);
        let between = self.source.get(previous.span.end..token.span.start).unwrap_or("");
        if self.role(token) == Some(Role::Attribute) {
            misplaced_attribute(token)
        } else if token.is(")") || token.is("]") {
            error_at(token, "this bracket closes nothing")
        } else if token.is(",") || name == ";" {
            error_at(token, format!("{name} does not separate axioms"))
                .with_hint("end each with a full stop, or join them with &")
        } else if between.contains('\n') {
            error_at(previous, "a full stop or an operator is missing after this")
        } else if token.kind == Kind::Signs {
            let ends = self.ahead(1).closes() || self.ahead(1).kind == Kind::Signs;
            let declaration = if ends { "300, postfix" } else { "500, infix" };
            error_at(token, format!("{name} is not an operator"))
                .with_hint(format!("declare it first: op({declaration}, \"{name}\")."))
        } else if token.kind == Kind::Punctuation && !token.is("(") {
            error_at(token, format!("{name} has no meaning here"))
        } else {
            error_at(token, format!("an operator is missing before {name}")).with_hint(
                "write a product as x * y, and one quantifier for each variable; \
                 a word becomes an operator by op(500, infix, word).",
            )
        }
    }
}
