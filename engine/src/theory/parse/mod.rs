//! Reads one statement into a tree, by precedence climbing. As in Mace4, terms, formulas and
//! commands share one grammar, and are told apart afterwards.
//!
//! ```text
//! statement := tree ("#" name "(" trees ")")* "."
//! tree      := name | name "(" trees ")" | "(" tree ")" | "[" trees "]"
//!            | prefix tree | tree postfix | tree infix tree | ("all" | "exists") name tree
//! ```

mod errors;
mod typed;

use std::ops::Range;

use errors::misplaced_attribute;

use super::formula::MAX_DEPTH;
use super::lex::{Kind, Token};
use super::notation::{LOOSEST, Notation, Operator, QUANTIFIER, Role};
use super::vocabulary::Form;
use crate::error::{Error, ErrorKind, Result};

/// A symbol and its arguments. The head of a list is its `[`, a quantifier has its variable and
/// its body, and a chain of `&` or of `|` is one node.
#[derive(Debug)]
pub(super) struct Tree<'a> {
    pub head: Token<'a>,
    pub arguments: Vec<Tree<'a>>,
    pub span: Range<usize>,
    pub shape: Shape,
    depth: usize,
}

/// What else there is to know of how a tree was typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Plain,
    /// Its first argument is a tree of its own kind, without brackets: `x * y * z`, `s = t = u`.
    Chained,
    /// Its argument is raised to this exponent.
    Power(i64),
}

impl<'a> Tree<'a> {
    fn leaf(head: Token<'a>) -> Self {
        Self { span: head.span.clone(), head, arguments: Vec::new(), shape: Shape::Plain, depth: 0 }
    }

    fn node(head: Token<'a>, arguments: Vec<Self>) -> Result<Self> {
        let (mut span, mut depth) = (head.span.clone(), 0);
        for argument in &arguments {
            span = span.start.min(argument.span.start)..span.end.max(argument.span.end);
            depth = depth.max(argument.depth + 1);
        }
        if depth > MAX_DEPTH {
            return Err(too_deep(&head));
        }
        Ok(Self { head, arguments, span, shape: Shape::Plain, depth })
    }

    /// An error that points at the whole tree.
    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::invalid(message).at(self.span.clone())
    }

    /// The members of a list. Anything else stands for the list of itself.
    pub fn members(&self) -> &[Self] {
        if self.head.is("[") { &self.arguments } else { std::slice::from_ref(self) }
    }
}

fn too_deep(token: &Token) -> Error {
    let message = format!("this formula is nested too deeply; the limit is {MAX_DEPTH} levels");
    Error::new(ErrorKind::Limit, message).at(token.span.clone())
}

fn error_at(token: &Token, message: impl Into<String>) -> Error {
    Error::invalid(message).at(token.span.clone())
}

/// The tree of a statement, and its label. `source` is the text that the tokens point into.
pub(super) fn statement<'a>(
    source: &'a str,
    tokens: &[Token<'a>],
    notation: &Notation,
) -> Result<(Tree<'a>, Option<&'a str>)> {
    let mut parser = Parser { source, tokens, notation, at: 0, nesting: 0 };
    let (tree, mut label) = (parser.tree(LOOSEST)?, None);
    while parser.role(parser.peek()) == Some(Role::Attribute) {
        let mark = parser.advance();
        let attribute = parser.tree(0).ok().filter(|tree| !tree.arguments.is_empty());
        let attribute = attribute.ok_or_else(|| misplaced_attribute(&mark))?;
        if let ("label", [name], None) = (attribute.head.text, &attribute.arguments[..], label) {
            let plain = name.arguments.is_empty();
            label = Some(if plain { name.head.text } else { &source[name.span.clone()] });
        }
    }
    if parser.peek().kind != Kind::End {
        return Err(parser.unexpected());
    }
    Ok((tree, label))
}

struct Parser<'a, 'b> {
    source: &'a str,
    tokens: &'b [Token<'a>],
    notation: &'b Notation,
    at: usize,
    nesting: usize,
}

impl<'a, 'b> Parser<'a, 'b> {
    fn ahead(&self, steps: usize) -> &'b Token<'a> {
        &self.tokens[(self.at + steps).min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> &'b Token<'a> {
        self.ahead(0)
    }

    fn advance(&mut self) -> Token<'a> {
        let token = self.peek().clone();
        self.at += 1;
        token
    }

    fn role(&self, token: &Token) -> Option<Role> {
        self.notation.role(token.bare()?)
    }

    fn unary(&self, token: &Token, form: Form) -> Option<Operator> {
        self.notation.unary(token.bare()?).filter(|operator| operator.form == form)
    }

    fn is_postfix(&self, token: &Token) -> bool {
        self.unary(token, Form::Postfix).is_some()
    }

    /// The infix or postfix operator that comes next.
    fn operator(&self) -> Option<Operator> {
        let token = self.peek();
        if self.role(token) == Some(Role::Attribute) {
            return None;
        }
        let (infix, after) = (self.notation.infix(token.bare()?), self.ahead(1));
        let operand_follows = !after.closes()
            && (after.kind != Kind::Signs || self.unary(after, Form::Prefix).is_some());
        let postfix = self.unary(token, Form::Postfix);
        if operand_follows { infix.or(postfix) } else { postfix.or(infix) }
    }

    /// The longest tree whose precedence is at most `limit`.
    fn tree(&mut self, limit: u16) -> Result<Tree<'a>> {
        // A level of the tree can take two here: one for its operator and one for its brackets.
        if self.nesting > 2 * MAX_DEPTH {
            return Err(too_deep(self.peek()));
        }
        self.nesting += 1;
        let (operand, precedence) = self.operand(limit)?;
        let (mut left, mut precedence) = self.raise(operand, precedence)?;
        while let Some(operator) = self.operator().filter(|next| next.precedence <= limit) {
            let head = self.advance();
            let shape = match precedence > operator.left {
                true => self.continuation(&left, &head),
                false => Some(Shape::Plain),
            };
            let shape = shape.ok_or_else(|| self.ambiguous(&left.head, &head))?;
            let mut arguments = vec![left];
            let connective = matches!(self.role(&head), Some(Role::And | Role::Or));
            if connective && operator.right == operator.precedence {
                arguments.push(self.tree(operator.left)?);
                while self.peek().bare() == Some(head.text) {
                    self.at += 1;
                    arguments.push(self.tree(operator.left)?);
                }
            } else if operator.form == Form::Infix {
                let right = self.tree(operator.right)?;
                arguments.push(self.summand(&head, right)?);
            }
            let tree = Tree { shape, ..Tree::node(head, arguments)? };
            (left, precedence) = self.raise(tree, operator.precedence)?;
        }
        self.nesting -= 1;
        Ok(left)
    }

    fn operand(&mut self, limit: u16) -> Result<(Tree<'a>, u16)> {
        if self.peek().is("(") {
            let open = self.advance();
            let mut tree = self.tree(LOOSEST)?;
            tree.span = open.span.start..self.close(&open, ")")?;
            return Ok((tree, 0));
        }
        if self.peek().is("[") {
            return Ok((self.arguments(self.peek().clone(), "]")?, 0));
        }
        if !self.starts_with_name() {
            return Err(self.missing_term());
        }
        let head = self.advance();
        if matches!(self.role(&head), Some(Role::All | Role::Exists))
            && self.peek().kind == Kind::Word
        {
            let variable = Tree::leaf(self.advance());
            let body = self.tree(QUANTIFIER)?;
            return Ok((Tree::node(head, vec![variable, body])?, QUANTIFIER.min(limit)));
        }
        let prefix = self.unary(&head, Form::Prefix);
        match prefix.filter(|_| !self.peek().closes() && !self.several_arguments()) {
            Some(operator) if operator.precedence <= limit => {
                let operand = self.tree(operator.right)?;
                Ok((Tree::node(head, vec![operand])?, operator.precedence))
            }
            _ if self.peek().is("(") => Ok((self.arguments(head, ")")?, 0)),
            Some(_) => Err(error_at(&head, format!("{} needs brackets here", head.text))),
            None => Ok((Tree::leaf(head), 0)),
        }
    }

    /// A sign is a name only where it is applied, or is listed as in `op(400, infix, [*, +])`.
    fn starts_with_name(&self) -> bool {
        let (token, next) = (self.peek(), self.ahead(1));
        match token.kind {
            Kind::Word => true,
            Kind::Quoted => !token.text.is_empty(),
            Kind::Signs if self.role(token) == Some(Role::Attribute) => next.closes(),
            Kind::Signs => {
                let listed = next.closes() && next.kind != Kind::End;
                let prefix = self.unary(token, Form::Prefix).is_some() && !next.closes();
                let quantifier = matches!(self.role(token), Some(Role::All | Role::Exists));
                listed || prefix || quantifier || next.is("(")
            }
            Kind::Punctuation | Kind::End => false,
        }
    }

    /// Whether brackets with a comma come next, so that `-(x, y)` is not a negation.
    fn several_arguments(&self) -> bool {
        let mut open = 0;
        for token in &self.tokens[self.at..] {
            open += i64::from(token.is("(")) - i64::from(token.is(")"));
            if open <= 0 || (open == 1 && token.is(",")) {
                break;
            }
        }
        open > 0
    }

    /// Reads from an opening bracket to the closing one.
    fn arguments(&mut self, head: Token<'a>, close: &str) -> Result<Tree<'a>> {
        let (open, mut arguments) = (self.advance(), Vec::new());
        if !self.peek().is("]") {
            arguments.push(self.tree(LOOSEST)?);
        }
        while self.peek().is(",") {
            self.at += 1;
            arguments.push(self.tree(LOOSEST)?);
        }
        let mut tree = Tree::node(head, arguments)?;
        tree.span.end = self.close(&open, close)?;
        Ok(tree)
    }

    /// Reads a closing bracket, and returns where it ends.
    fn close(&mut self, open: &Token, close: &str) -> Result<usize> {
        match self.peek() {
            token if token.is(close) => Ok(self.advance().span.end),
            token if token.kind == Kind::End => Err(error_at(open, "this bracket is never closed")),
            _ => Err(self.unexpected()),
        }
    }
}
