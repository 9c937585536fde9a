//! What mathematicians type and Mace4 does not read: exponents, `x * y * z`, `x * y + z` and
//! `s = t = u`.

use super::{Parser, Shape, Tree, error_at};
use crate::error::Result;
use crate::signature::standard;
use crate::theory::lex::{Kind, Token, raised};
use crate::theory::notation::{POWER, PRODUCT, Role};

fn spells(token: &Token, names: &[&str]) -> bool {
    token.bare().is_some_and(|name| names.contains(&standard(name, 2)))
}

impl<'a> Parser<'a, '_> {
    /// The exponent that comes next, and the number of its tokens: `²`, `^2`, `^-1` or `^{-1}`.
    fn exponent(&self) -> Option<(i64, usize)> {
        let token = self.peek();
        if token.kind == Kind::Word && self.notation.is_typed() {
            let (stem, exponent) = raised(token.text)?;
            return stem.is_empty().then_some((exponent, 1));
        }
        if token.bare() != Some("^") || !self.notation.has_carets() {
            return None;
        }
        let closer = [("(", ")"), ("{", "}")].into_iter().find(|pair| self.ahead(1).is(pair.0));
        let sign = 1 + usize::from(closer.is_some());
        let is_negative = spells(self.ahead(sign), &["-"]);
        let digits = sign + usize::from(is_negative);
        let size = i64::from(self.ahead(digits).bare()?.parse::<u32>().ok()?);
        let after = self.ahead(digits + 1);
        let len = match closer {
            Some((_, closer)) => after.is(closer).then_some(digits + 2)?,
            // In `x ^ 0'` the numeral belongs to what follows it.
            None if after.is("(") || self.is_postfix(after) => return None,
            None => digits + 1,
        };
        Some((if is_negative { -size } else { size }, len))
    }

    /// Raises a tree of this precedence to the exponent that comes next, if there is one.
    pub(super) fn raise(&mut self, base: Tree<'a>, precedence: u16) -> Result<(Tree<'a>, u16)> {
        let Some((exponent, len)) = self.exponent().filter(|_| precedence <= POWER) else {
            return Ok((base, precedence));
        };
        let head = self.peek().clone();
        self.at += len;
        if self.exponent().is_some() {
            return Err(error_at(self.peek(), "a power of a power needs brackets: (x^2)^3"));
        }
        let mut power = Tree::node(head, vec![base])?;
        power.span.end = self.tokens[self.at - 1].span.end;
        power.shape = Shape::Power(exponent);
        Ok((power, POWER))
    }

    /// How an infix operator continues a tree of its own precedence, if it may without brackets.
    pub(super) fn continuation(&self, left: &Tree, next: &Token) -> Option<Shape> {
        let [_, middle] = &left.arguments[..] else { return None };
        let compares = |token: &Token| {
            self.role(token) == Some(Role::Equal)
                || spells(token, &["<", "<=", "≤", ">", ">=", "≥"])
        };
        let (first, second) = (left.head.bare()?, next.bare()?);
        if !self.notation.is_typed() {
            None
        } else if compares(&left.head) && compares(next) {
            // A line end within the middle term is more likely a missing full stop.
            (!self.source[middle.span.clone()].contains('\n')).then_some(Shape::Chained)
        } else if spells(&left.head, &["+", "-", "*"]) && spells(next, &["+", "-"]) {
            // Sums and differences go from left to right, after the products.
            Some(if (first, second) == ("+", "+") { Shape::Chained } else { Shape::Plain })
        } else if standard(first, 2) == standard(second, 2) {
            let is_operation = self.notation.infix(second)?.precedence <= PRODUCT;
            (is_operation && self.role(next).is_none()).then_some(Shape::Chained)
        } else {
            None
        }
    }

    /// Takes into the right operand of `+` or `-` the factors that follow it.
    pub(super) fn summand(&mut self, sum: &Token, mut summand: Tree<'a>) -> Result<Tree<'a>> {
        let notation = self.notation;
        let is_standard =
            |token: &Token| notation.infix(token.text).is_some_and(|f| f.right == PRODUCT - 1);
        let mut shape = Shape::Plain;
        while self.notation.is_typed()
            && spells(sum, &["+", "-"])
            && spells(self.peek(), &["*"])
            && is_standard(sum)
            && is_standard(self.peek())
        {
            let head = self.advance();
            summand = Tree::node(head, vec![summand, self.tree(PRODUCT - 1)?])?;
            summand.shape = std::mem::replace(&mut shape, Shape::Chained);
        }
        Ok(summand)
    }
}
