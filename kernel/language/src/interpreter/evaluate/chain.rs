//! Evaluates runs of operators, inside `with` and outside it.

use congrua_engine::Algebra;
use num_bigint::BigInt;

use super::doubt::Doubt;
use super::elements;
use super::frame::Frame;
use super::operator::operate;
use crate::interpreter::error::Result;
use crate::interpreter::syntax::tree::{Expression, Kind, Operator};
use crate::interpreter::value::Value;

impl Frame<'_> {
    /// Does some work with the operators of an algebra, or with the usual ones.
    pub fn with<T>(&mut self, algebra: Option<Algebra>, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.locals.algebra, algebra);
        let result = work(self);
        self.locals.algebra = outer;
        result
    }

    pub(super) fn chain(
        &mut self,
        first: &Expression,
        rest: &[(Operator, Expression)],
    ) -> Result<Value> {
        if let [(operator @ (Operator::And | Operator::Or), _), ..] = rest {
            let decisive = *operator == Operator::Or;
            for operand in std::iter::once(first).chain(rest.iter().map(|link| &link.1)) {
                if self.test(operand)? == decisive {
                    return Ok(decisive.into());
                }
            }
            return Ok((!decisive).into());
        }
        if !rest.iter().any(|link| link.0 == Operator::Mod) {
            return self.arithmetic(first, rest);
        }
        // `x * y mod n` may well be the algebra's own product, so doubts wait for the modulus.
        let outer = self.doubts.replace(Vec::new());
        let value = self.arithmetic(first, rest);
        let doubts = std::mem::replace(&mut self.doubts, outer);
        doubts.into_iter().flatten().for_each(|doubt| self.raise(doubt));
        value
    }

    fn arithmetic(&mut self, first: &Expression, rest: &[(Operator, Expression)]) -> Result<Value> {
        let mut left = self.evaluate(first)?;
        for (operator, operand) in rest {
            let is_exponent = *operator == Operator::Power
                && self.locals.algebra.as_ref().is_some_and(elements::has_exponents);
            let right = match is_exponent {
                true => self.with(None, |frame| frame.evaluate(operand))?,
                false => self.evaluate(operand)?,
            };
            if let (Operator::Mod, Some(doubts), Value::Integer(n)) =
                (operator, &mut self.doubts, &right)
            {
                doubts.retain(|doubt| !doubt.vanishes_modulo(*n));
            }
            left = (self.operate(*operator, &left, &right))
                .map_err(|error| error.at(self.source, &(first.span.start..operand.span.end)))?;
        }
        Ok(left)
    }

    /// The two sides of the first comparison that fails, if one does.
    pub fn compare(
        &mut self,
        first: &Expression,
        rest: &[(Operator, Expression)],
    ) -> Result<Option<(Value, Value)>> {
        let mut left = self.evaluate(first)?;
        for (operator, operand) in rest {
            let right = self.evaluate(operand)?;
            if !self.operate(*operator, &left, &right)?.get(self.run)? {
                return Ok(Some((left, right)));
            }
            left = right;
        }
        Ok(None)
    }

    pub(super) fn negate(&mut self, operand: &Expression) -> Result<Value> {
        let value = self.evaluate(operand)?;
        let algebra = match (&self.locals.algebra, &value) {
            (Some(algebra), _) => Some(algebra),
            (_, Value::Element(algebra, _)) if value.as_integer().is_none() => Some(&**algebra),
            _ => None,
        };
        if let Some(negative) =
            algebra.map(|algebra| elements::negate(algebra, &value)).transpose()?.flatten()
        {
            return Ok(negative);
        }
        let number = value.get::<BigInt>(self.run);
        let negative = (-number.map_err(|error| error.at(self.source, &operand.span))?).into();
        Doubt::of_negation(&value, &negative).into_iter().for_each(|doubt| self.raise(doubt));
        Ok(negative)
    }

    /// Whether a condition holds.
    pub fn test(&mut self, condition: &Expression) -> Result<bool> {
        if let Some(truth) = self.shortcut().and_then(|shortcut| shortcut.test(condition)) {
            return Ok(truth);
        }
        let outcome = match &condition.kind {
            Kind::Not(operand) => self.test(operand).map(|truth| !truth),
            Kind::Comparison(first, rest) => self.compare(first, rest).map(|sides| sides.is_none()),
            _ => self.get(condition),
        };
        outcome.map_err(|error| error.at(self.source, &condition.span))
    }

    /// Plain integers take the short way.
    #[inline]
    pub(super) fn operate(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Value> {
        match (&self.locals.algebra, left) {
            (None, Value::Integer(_)) => operate(operator, left, right, self.run),
            _ => self.operate_on_any(operator, left, right),
        }
    }

    fn operate_on_any(&mut self, operator: Operator, left: &Value, right: &Value) -> Result<Value> {
        let context = self.run.context;
        if let Some(algebra) = &self.locals.algebra
            && let Some(result) = elements::within(algebra, operator, [left, right], context)?
        {
            return Ok(result);
        }
        let result = operate(operator, left, right, self.run)?;
        if matches!(left, Value::Element(..))
            && let Some(doubt) = Doubt::of(operator, [left, right], &result, context)
        {
            self.raise(doubt);
        }
        Ok(result)
    }

    fn raise(&mut self, doubt: Doubt) {
        match &mut self.doubts {
            Some(waiting) => waiting.push(doubt),
            None => doubt.tell(self.run.context),
        }
    }
}
