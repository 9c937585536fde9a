//! Parses conditionals, operators and calls, by precedence climbing.

use super::lex::Token::{self, Keyword, Mark};
use super::parser::Parser;
use super::tree::{Expression, Kind, Operator};
use crate::interpreter::error::Result;
use crate::interpreter::name::Name;

const NOT: u8 = 3;
const COMPARISON: u8 = 4;
const NEGATION: u8 = 9;

fn precedence(operator: Operator) -> u8 {
    use Operator::*;
    match operator {
        Or => 1,
        And => 2,
        Equal | NotEqual | Less | AtMost | Greater | AtLeast | In | NotIn => COMPARISON,
        Join => 5,
        Meet => 6,
        Plus | Minus => 7,
        Times | Over | Div | Mod => 8,
        Power => 10,
    }
}

impl Parser<'_> {
    pub fn expression(&mut self) -> Result<Expression> {
        self.skip_newlines();
        if self.is_function() { self.nested(Self::function) } else { self.operators(0) }
    }

    fn choice(&mut self) -> Result<Kind> {
        let condition = self.expression()?;
        let mut branch = |keyword| {
            if self.eat_continuation(keyword) {
                return self.expression();
            }
            Err(self.unexpected(&format!("`{keyword}`")).with_hint(
                "a value is chosen by if c then a else b, and statements by if c { ... }",
            ))
        };
        Ok(Kind::If(Box::new([condition, branch("then")?, branch("else")?])))
    }

    /// The next operator and the number of its tokens.
    fn operator(&self) -> Option<(Operator, usize)> {
        Some(match self.peek() {
            Token::Operator(operator) => (operator, 1),
            Keyword("or") => (Operator::Or, 1),
            Keyword("and") => (Operator::And, 1),
            Keyword("in") => (Operator::In, 1),
            Keyword("not") if self.ahead(1) == Keyword("in") => (Operator::NotIn, 2),
            Token::Name if self.text() == "mod" => (Operator::Mod, 1),
            Token::Name if self.text() == "div" => (Operator::Div, 1),
            _ => return None,
        })
    }

    /// An expression whose operators all bind tighter than `above`.
    fn operators(&mut self, above: u8) -> Result<Expression> {
        self.skip_newlines();
        self.nested(|parser| {
            let mut left = parser.prefixed()?;
            while let Some(level) = parser.operator().map(|next| precedence(next.0)) {
                if level <= above {
                    break;
                }
                left = parser.chain(left, level)?;
            }
            Ok(left)
        })
    }

    fn chain(&mut self, first: Expression, level: u8) -> Result<Expression> {
        let start = first.span.start;
        let mut rest = Vec::new();
        while let Some((operator, length)) = self.operator().filter(|o| precedence(o.0) == level) {
            self.at += length;
            // A power groups to the right.
            let above = if operator == Operator::Power { NEGATION } else { level };
            rest.push((operator, self.operators(above)?));
        }
        let kind = if level == COMPARISON { Kind::Comparison } else { Kind::Chain };
        Ok(self.node(start, kind(Box::new(first), rest)))
    }

    fn prefixed(&mut self) -> Result<Expression> {
        let start = self.span().start;
        let kind = if self.eat(Keyword("not")) {
            Kind::Not(Box::new(self.operators(NOT)?))
        } else if self.eat(Token::Operator(Operator::Minus)) {
            Kind::Negate(Box::new(self.operators(NEGATION)?))
        } else if self.eat(Keyword("if")) {
            self.choice()?
        } else {
            let atom = self.atom()?;
            return self.suffixed(atom);
        };
        Ok(self.node(start, kind))
    }

    fn suffixed(&mut self, operand: Expression) -> Result<Expression> {
        let start = operand.span.start;
        let kind = if self.eat_mark("(") {
            self.arguments(operand)?
        } else if self.eat_mark("[") {
            let index = self.expression()?;
            let hint = match self.peek() {
                Mark(":" | "..") => Some("take several items with xs[[2..4]], or take(xs, 3)"),
                Mark(",") => Some("index one level at a time: t[i][j]"),
                _ => None,
            };
            self.expect(Mark("]"), "]").map_err(|error| error.with_any_hint(hint))?;
            Kind::Index(Box::new(operand), Box::new(index))
        } else {
            return Ok(operand);
        };
        let operand = self.node(start, kind);
        self.nested(|parser| parser.suffixed(operand))
    }

    fn arguments(&mut self, callee: Expression) -> Result<Kind> {
        let (mut arguments, mut options) = (Vec::new(), Vec::new());
        let mut seen = std::collections::HashSet::new();
        while !self.eat_mark(")") {
            let span = self.span();
            if (self.peek(), self.ahead(1)) == (Token::Name, Mark(":")) {
                let name = self.name()?;
                if !seen.insert(name) {
                    return Err(self.fault(format!("the option {name} is given twice"), &span));
                }
                options.push((name, span));
                self.advance();
            } else if !options.is_empty() {
                return Err(self.fault("options come after the other arguments", &span));
            }
            let (start, is_spread) =
                (self.span().start, options.is_empty() && self.eat_mark("..."));
            let argument = self.expression_or_sequence()?;
            arguments.push(match is_spread {
                true => self.node(start, Kind::Spread(Box::new(argument))),
                false => argument,
            });
            self.separator(")")?;
        }
        Ok(Kind::Call { callee: Box::new(callee), arguments, options })
    }

    /// A call of a built-in that syntax stands for.
    pub fn builtin_call(
        &self,
        start: usize,
        name: &'static str,
        arguments: Vec<Expression>,
    ) -> Expression {
        let callee = Box::new(self.node(start, Kind::Builtin(Name::new(name))));
        self.node(start, Kind::Call { callee, arguments, options: Vec::new() })
    }
}
