//! Evaluates expressions.

use super::comprehension::Generator;
use super::frame::Frame;
use super::index::index;
use crate::interpreter::convert::Carrier;
use crate::interpreter::error::{Error, Result};
use crate::interpreter::literal;
use crate::interpreter::syntax::tree::{Expression, Kind};
use crate::interpreter::value::{Range, Value};

impl Frame<'_> {
    /// Each way returns at once, since every further move of a result costs as much as finding it.
    pub fn evaluate(&mut self, expression: &Expression) -> Result<Value> {
        if let Some(shortcut) = self.shortcut() {
            if let Kind::Name(name) = expression.kind {
                match shortcut.variable(name) {
                    Some(Value::Integer(number)) => return Ok(Value::Integer(*number)),
                    Some(Value::Element(algebra, x)) => {
                        return Ok(Value::Element(algebra.clone(), *x));
                    }
                    Some(Value::Function(f)) if !f.is_open => {
                        return Ok(Value::Function(f.clone()));
                    }
                    _ => {}
                }
            } else if let Some(word) = shortcut.word(expression) {
                return Ok(word.into());
            }
        }
        let mut outcome = self.value_of(expression);
        if let Err(error) = &mut outcome {
            error.place_at(self.source, &expression.span);
        }
        outcome
    }

    /// Evaluates to a Rust type.
    pub fn get<T: crate::interpreter::FromValue>(&mut self, expression: &Expression) -> Result<T> {
        let value = self.evaluate(expression)?;
        value.get(self.run).map_err(|error| error.at(self.source, &expression.span))
    }

    #[inline(never)]
    fn value_of(&mut self, expression: &Expression) -> Result<Value> {
        match &expression.kind {
            Kind::Boolean(truth) => Ok(Value::Boolean(*truth)),
            Kind::Integer(number) => Ok(Value::Integer(*number)),
            Kind::BigInteger(number) => Ok(Value::BigInteger(number.clone())),
            Kind::Text(text, _) => Ok(Value::Text(text.clone().into())),
            Kind::Name(name) => self.look_up(*name),
            Kind::Builtin(name) => self.builtin(*name),
            Kind::List(items) => {
                let mut values = Vec::with_capacity(items.len());
                for item in items {
                    values.push(self.evaluate(item)?);
                }
                Value::from(values).bounded()
            }
            Kind::Range { first, second, last } => {
                self.with(None, |frame| frame.range(first, second.as_deref(), last))
            }
            Kind::Comprehension { comprehension, lazy: true } => {
                let items = self.get(&comprehension.items)?;
                Value::Sequence(Generator::start(comprehension, items, self)).bounded()
            }
            Kind::Comprehension { comprehension, .. } => {
                Value::from(self.list_of(comprehension)?).bounded()
            }
            Kind::Function(lambda) => self.locals.closure(lambda).bounded(),
            Kind::Call { callee, arguments, options } => self.call(callee, arguments, options),
            Kind::Spread(_) => unreachable!("only a call has one, and spreads it"),
            Kind::Index(whole, position) => {
                let (whole, value) = (self.evaluate(whole)?, self.evaluate(position)?);
                index(&whole, &value, self.run)
            }
            Kind::Negate(operand) => self.negate(operand),
            Kind::Not(_) | Kind::Comparison(..) => self.test(expression).map(Value::Boolean),
            Kind::Chain(first, rest) => self.chain(first, rest),
            Kind::If(parts) => {
                let branch = if self.test(&parts[0])? { 1 } else { 2 };
                self.evaluate(&parts[branch])
            }
            Kind::With(algebra, body) => {
                let algebra = self.get::<Carrier>(algebra)?.0;
                self.with(Some(algebra), |frame| frame.evaluate(body))
            }
            Kind::Algebra(body) => literal::tables(self.source, body, false, self.run.context),
            Kind::Structure(body) => literal::tables(self.source, body, true, self.run.context),
            Kind::Poset(body) => {
                let poset = literal::poset(self.source, body, self.run.context)?;
                Ok(poset.to_structure(self.run.context)?.into())
            }
            Kind::Lattice(body) => {
                let poset = literal::poset(self.source, body, self.run.context)?;
                Ok(poset.to_algebra(self.run.context)?.into())
            }
        }
    }

    fn range(
        &mut self,
        first: &Expression,
        second: Option<&Expression>,
        last: &Expression,
    ) -> Result<Value> {
        let first: i64 = self.get(first)?;
        let second: Option<i64> = second.map(|second| self.get(second)).transpose()?;
        let distance = i128::from(self.get::<i64>(last)?) - i128::from(first);
        let step = second.map_or(Some(1), |second| second.checked_sub(first));
        let step = step.ok_or_else(Range::too_long)?;
        if step == 0 {
            return Err(Error::new("the first two items of a range must differ"));
        }
        let len = (num_integer::div_floor(distance, i128::from(step)) + 1).max(0);
        Value::range(first, step, len)
    }
}
