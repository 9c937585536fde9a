//! Executes a binding that builds on the old value of its name, as an [`Edit`] where it can.
//!
//! All that can fail or take long is evaluated first, while the name still has its old value. By
//! then the copies that this needed are gone, so a value with no other owner is changed in place.

use std::sync::Arc;

use smallvec::SmallVec;

use super::frame::Frame;
use super::index::{index, no_item, no_key, ordinal};
use super::scope::{Executor, Scope};
use super::slips;
use crate::interpreter::call::Call;
use crate::interpreter::error::{Error, Result, Source};
use crate::interpreter::syntax::tree::{Expression, Kind, Operator, Update};
use crate::interpreter::value::{Edit, Step, Value};

/// What the target of an update holds, as far as that decides the edit.
#[derive(Clone, Copy)]
enum Shape {
    /// A list of this length.
    List(usize),
    Text,
    Other,
}

impl Shape {
    fn of(value: &Value) -> Self {
        match value {
            Value::Text(_) => Self::Text,
            _ => value.list_len().map_or(Self::Other, Self::List),
        }
    }

    /// Whether `+` joins this value to the target end to end.
    fn is_joined_by(self, value: &Value) -> bool {
        match self {
            Self::List(_) => value.list_len().is_some(),
            Self::Text => matches!(*value.plain(), Value::Text(_)),
            Self::Other => false,
        }
    }
}

impl Executor<'_> {
    pub(super) fn update(&mut self, update: &Update, source: &Arc<Source>) -> Result<()> {
        let (Update { name, target, value }, context) = (update, self.context);
        let mut steps = Vec::new();
        let edit = self.in_frame(source, |frame| match &target.kind {
            Kind::Index(whole, position) => frame.put(target, [whole, position], value, &mut steps),
            _ => {
                let shape = frame.variable(*name).map_or(Shape::Other, |old| Shape::of(&old));
                frame.edit(target, shape, value)
            }
        })?;
        if let Some(old) = self.own(*name) {
            return old.edit(&steps, edit, context);
        }
        // The name is a built-in's, or belongs to the code around a function.
        let is_local = matches!(self.scope, Scope::Local(_));
        let mut value = self.in_frame(source, |frame| {
            let outer = frame.variable(*name);
            if is_local && outer.is_some() {
                slips::note_local_change(*name, context);
            }
            Ok(outer.unwrap_or(Value::Nothing))
        })?;
        value.edit(&steps, edit, context)?;
        self.set(*name, value);
        Ok(())
    }
}

impl Frame<'_> {
    /// The edit for `whole[position] := value`, and the steps to where it is made.
    fn put(
        &mut self,
        target: &Expression,
        [whole, position]: [&Expression; 2],
        value: &Expression,
        steps: &mut Vec<Step>,
    ) -> Result<Edit> {
        let (whole, key) = (self.follow(whole, steps)?, self.evaluate(position)?);
        let source = self.source;
        let placed = |error: Error| error.at(source, &target.span);
        match (self.step(&whole, &key).map_err(placed)?, &whole) {
            (Some((step, old)), _) => {
                steps.push(step);
                self.edit(target, Shape::of(&old), value)
            }
            (None, Value::Dictionary(dictionary)) => {
                let value = self.evaluate(value)?;
                Ok(Edit::Insert(vec![dictionary.entry(key, value, self.run)?]))
            }
            (None, _) => Ok(Edit::Append(vec![self.evaluate(value)?])),
        }
    }

    /// The value of a name with any indices after it, and the steps that lead there.
    fn follow(&mut self, target: &Expression, steps: &mut Vec<Step>) -> Result<Value> {
        let Kind::Index(whole, position) = &target.kind else { return self.evaluate(target) };
        let (whole, key) = (self.follow(whole, steps)?, self.evaluate(position)?);
        let missing = || match whole.list_len() {
            Some(len) => no_item(len + 1, len),
            None => no_key(&key),
        };
        let found = self.step(&whole, &key).and_then(|found| found.ok_or_else(missing));
        let (step, part) = found.map_err(|error| error.at(self.source, &target.span))?;
        steps.push(step);
        Ok(part)
    }

    /// The step to a part of a value, and that part. There is none for a new key, or for the place
    /// just past the end of a list.
    fn step(&self, whole: &Value, position: &Value) -> Result<Option<(Step, Value)>> {
        if let Value::Dictionary(dictionary) = whole {
            let key = dictionary.key_of(position, self.run)?;
            return Ok(dictionary.at(&key).cloned().map(|part| (Step::Entry(key), part)));
        }
        let Some(len) = whole.list_len() else { return Err(slips::unchangeable(whole)) };
        match ordinal(position, self.run)? {
            wanted if wanted > len + 1 => Err(no_item(wanted, len)
                .with_hint("a list grows by one item at a time; a dictionary takes any key")),
            wanted => Ok(whole.list_item(wanted - 1).map(|part| (Step::Item(wanted - 1), part))),
        }
    }

    /// Whether an expression is written just as the target is.
    fn is_target(&self, expression: &Expression, target: &Expression) -> bool {
        match (&expression.kind, &target.kind) {
            (Kind::Name(a), Kind::Name(b)) => a == b,
            (Kind::Index(..), Kind::Index(..)) => {
                let text = |expression: &Expression| &self.source.text[expression.span.clone()];
                text(expression) == text(target)
            }
            _ => false,
        }
    }

    /// The edit that gives the target the value of an expression.
    fn edit(&mut self, target: &Expression, shape: Shape, value: &Expression) -> Result<Edit> {
        let edit = match (&value.kind, shape) {
            (Kind::If(parts), _) => {
                let branch = if self.test(&parts[0])? { 1 } else { 2 };
                self.edit(target, shape, &parts[branch])
            }
            (Kind::Chain(first, rest), Shape::List(_) | Shape::Text)
                if self.locals.algebra.is_none() =>
            {
                self.join(target, shape, value, first, rest)
            }
            (Kind::Index(whole, positions), Shape::List(len)) if self.is_target(whole, target) => {
                self.select(whole, len, positions)
            }
            (Kind::Call { callee, arguments, options }, _) if options.is_empty() => {
                self.edit_by_call(target, callee, arguments)
            }
            _ => return self.evaluate(value).map(Edit::Replace),
        };
        edit.map_err(|error| error.at(self.source, &value.span))
    }

    /// A sum of lists that starts or ends with the target, or a sum of strings that has it anywhere.
    fn join(
        &mut self,
        target: &Expression,
        shape: Shape,
        sum: &Expression,
        first: &Expression,
        rest: &[(Operator, Expression)],
    ) -> Result<Edit> {
        let is_list = matches!(shape, Shape::List(_));
        let is_literal = |link: &(Operator, Expression)| {
            link.0 == Operator::Plus && matches!(link.1.kind, Kind::List(_))
        };
        if is_list && self.is_target(first, target) && rest.iter().all(is_literal) {
            let mut items = Vec::new();
            for (_, literal) in rest {
                if let Kind::List(parts) = &literal.kind {
                    parts.iter().try_for_each(|part| self.evaluate(part).map(|x| items.push(x)))?;
                }
            }
            return Ok(Edit::Append(items));
        }
        let operands = || std::iter::once(first).chain(rest.iter().map(|link| &link.1));
        let place = operands().position(|operand| self.is_target(operand, target));
        let place = place.filter(|&place| !is_list || place == 0 || place == rest.len());
        let Some(place) = place.filter(|_| rest.iter().all(|link| link.0 == Operator::Plus)) else {
            return self.evaluate(sum).map(Edit::Replace);
        };
        let mut values = SmallVec::<[Value; 4]>::new();
        for operand in operands() {
            let value = self.evaluate(operand)?;
            // An element that comes first may be added in its algebra, and not as its label.
            let leads = values.is_empty() && matches!(value, Value::Element(..));
            let is_joined = shape.is_joined_by(&value) && !leads;
            values.push(value);
            if !is_joined {
                return self.finish_sum(first, rest, values.into_iter()).map(Edit::Replace);
            }
        }
        let (before, after, context) = (&values[..place], &values[place + 1..], self.run.context);
        Ok(match (is_list, place) {
            (true, 0) => Edit::Append(Edit::items(after, context)?),
            (true, _) => Edit::Prepend(Edit::items(before, context)?),
            (false, _) => Edit::Surround(Edit::text(before, context)?, Edit::text(after, context)?),
        })
    }

    /// The value of a sum whose first operands have been evaluated already.
    fn finish_sum(
        &mut self,
        first: &Expression,
        rest: &[(Operator, Expression)],
        mut known: impl Iterator<Item = Value>,
    ) -> Result<Value> {
        let mut left = known.next().map_or_else(|| self.evaluate(first), Ok)?;
        for (operator, operand) in rest {
            let right = known.next().map_or_else(|| self.evaluate(operand), Ok)?;
            left = (self.operate(*operator, &left, &right))
                .map_err(|error| error.at(self.source, &(first.span.start..operand.span.end)))?;
        }
        Ok(left)
    }

    /// `xs[[i..j]]`.
    fn select(&mut self, whole: &Expression, len: usize, positions: &Expression) -> Result<Edit> {
        let (whole, positions) = (self.evaluate(whole)?, self.evaluate(positions)?);
        if let (Value::List(_), Value::Range(range)) = (&whole, &positions)
            && let (1, Ok(first @ 1..)) = (range.step, usize::try_from(range.first))
            && first - 1 + range.len <= len
        {
            return Ok(Edit::Keep(first - 1..first - 1 + range.len));
        }
        index(&whole, &positions, self.run).map(Edit::Replace)
    }

    /// `union(s, [x])`, or any other built-in that is declared `in_place`.
    fn edit_by_call(
        &mut self,
        target: &Expression,
        callee: &Expression,
        arguments: &[Expression],
    ) -> Result<Edit> {
        let function = self.evaluate(callee)?;
        let call = self.application(function, callee, arguments)?;
        let mut unspread = arguments.iter().take_while(|a| !matches!(a.kind, Kind::Spread(_)));
        if let Value::Builtin(entry) = call.function
            && let Some(index) = unspread.position(|argument| self.is_target(argument, target))
            && let Some(edit) = Call::edit(entry, &call.values, index, self.run)
                .map_err(|error| self.blame(error, &call))?
        {
            return Ok(edit);
        }
        self.apply(&call, &[]).map(Edit::Replace)
    }
}
