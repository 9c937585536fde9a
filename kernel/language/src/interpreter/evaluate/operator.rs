//! The meaning of the infix operators.

use congrua_engine::Algebra;

use super::{arithmetic, elements};
use crate::interpreter::convert::FromValue;
use crate::interpreter::error::{Error, Result};
use crate::interpreter::limits;
use crate::interpreter::run::Run;
use crate::interpreter::syntax::Operator::{self, *};
use crate::interpreter::value::{Key, Keyed, Sequence, Value};

/// `left operator right`.
pub fn operate(operator: Operator, left: &Value, right: &Value, run: &Run) -> Result<Value> {
    if let (Some(a), Some(b)) = (left.as_integer(), right.as_integer())
        && let Some(result) = arithmetic::small(operator, a, b)
    {
        return Ok(Value::Integer(result));
    }
    let less = |a, b| -> Result<Option<bool>> {
        at_most(a, b, run)?.map(|truth| Ok(truth && !equal(a, b, run)?)).transpose()
    };
    let result = match operator {
        Equal => Some(equal(left, right, run)?.into()),
        NotEqual => Some((!equal(left, right, run)?).into()),
        AtMost => at_most(left, right, run)?.map(Value::from),
        AtLeast => at_most(right, left, run)?.map(Value::from),
        Less => less(left, right)?.map(Value::from),
        Greater => less(right, left)?.map(Value::from),
        In => contains(right, left, run)?.map(Value::from),
        NotIn => contains(right, left, run)?.map(|truth| (!truth).into()),
        _ if [left, right].iter().any(|side| matches!(side, Value::Element(..))) => {
            combine_elements(operator, left, right, run)?
        }
        _ => combine(operator, left, right, run)?,
    };
    result.ok_or_else(|| {
        let hint = match (operator, left, right) {
            (_, Value::Element(..), Value::Element(..)) => {
                Some("their algebra has no such operation; apply(A, name, x, y) applies any")
            }
            (Plus, Value::Text(_), _) | (Plus, _, Value::Text(_)) => {
                Some("string(x) makes a string of any value")
            }
            (Times | Join | Meet | Power, Value::Text(_), Value::Text(_) | Value::Integer(_))
            | (Join | Meet, Value::Integer(_), Value::Integer(_) | Value::Text(_)) => {
                Some("if these are labels, with A { ... } says in which algebra")
            }
            (Over, ..) if left.is_algebra() => {
                Some("divide by a congruence, such as Cg(A, a, b), or by its blocks")
            }
            (_, Value::Set(_), _) | (_, _, Value::Set(_)) => {
                Some("sets have union(s, [x]), intersection(s, t), difference(s, t) and s <= t")
            }
            (_, Value::Sequence(_), _) | (_, _, Value::Sequence(_)) => {
                Some("list(xs) makes a list of a sequence, and count(xs) counts it")
            }
            _ => None,
        };
        let (symbol, left, right) = (operator.symbol(), left.noun(), right.noun());
        Error::new(format!("`{symbol}` does not apply to {left} and {right}")).with_any_hint(hint)
    })
}

/// [`operate`], except that elements use their algebra's operation if it has one, whatever their
/// labels are. It is for a host that has no `with`.
pub fn operate_in_algebra(
    operator: Operator,
    left: &Value,
    right: &Value,
    run: &Run,
) -> Result<Value> {
    let (sides, context) = ([left, right], run.context);
    let own = match (left, right, operator) {
        (Value::Element(algebra, _), Value::Element(..) | Value::Integer(_), Power) => {
            elements::apply(algebra, operator, sides, context)?
        }
        (Value::Element(algebra, _), Value::Element(..), _)
            if elements::has_operator(algebra, operator) =>
        {
            elements::operate(operator, sides, context)?
        }
        _ => None,
    };
    own.map_or_else(|| operate(operator, left, right, run), Ok)
}

/// `-operand`, in its algebra if it is an element.
pub fn negate_in_algebra(operand: &Value, run: &Run) -> Result<Value> {
    let own = match operand {
        Value::Element(algebra, _) => elements::negate(algebra, operand)?,
        _ => None,
    };
    own.map_or_else(|| operate(Minus, &0.into(), operand, run), Ok)
}

/// What an object on either side makes of the operator.
fn by_objects(operator: Operator, left: &Value, right: &Value, run: &Run) -> Result<Option<Value>> {
    for side in [left, right] {
        if let Value::Object(object) = side
            && let Some(result) = object.operate(operator, left, right, run)?
        {
            return Ok(Some(result));
        }
    }
    Ok(None)
}

/// What the labels give, and where that is nothing or an error, what the algebra gives.
fn combine_elements(
    operator: Operator,
    left: &Value,
    right: &Value,
    run: &Run,
) -> Result<Option<Value>> {
    let in_algebra = || elements::operate(operator, [left, right], run.context);
    let by_labels = match (left, right) {
        // A permutation or a transformation that is an element of the algebra acts as that.
        (Value::Element(algebra, _), Value::Object(object))
        | (Value::Object(object), Value::Element(algebra, _)) => {
            match object.find_among(algebra.labels()) {
                Some(Some(_)) if left.as_integer().is_none() => Ok(None),
                _ => combine(operator, left, right, run),
            }
        }
        _ => combine(operator, &left.plain(), &right.plain(), run),
    };
    match by_labels {
        Ok(None) => in_algebra(),
        Err(error) if !error.is_interrupt() => in_algebra()?.ok_or(error).map(Some),
        value => value,
    }
}

fn combine(operator: Operator, left: &Value, right: &Value, run: &Run) -> Result<Option<Value>> {
    run.context.check()?;
    if let (Some(a), Some(b)) = (left.big_integer(), right.big_integer()) {
        return arithmetic::big(operator, a, b);
    }
    if let Some(result) = by_objects(operator, left, right, run)? {
        return Ok(Some(result));
    }
    let algebra = |value| Algebra::from_value(value, run);
    Ok(Some(match (operator, left, right) {
        (Join | Or, Value::Boolean(a), Value::Boolean(b)) => (*a || *b).into(),
        (Meet | And, Value::Boolean(a), Value::Boolean(b)) => (*a && *b).into(),
        (Plus, Value::Text(a), Value::Text(b)) => {
            limits::check_text(a.len() + b.len())?;
            run.context.reserve::<u8>(a.len() + b.len(), "a longer string")?;
            [&**a, &**b].concat().into()
        }
        (Plus, Value::List(_) | Value::Range(_), Value::List(_) | Value::Range(_)) => {
            let (left, right) = (left.clone(), right.clone());
            let [a, b] = [&left, &right].map(|list| list.list_len().unwrap_or(0));
            let item = move |index: usize, _: &Run| {
                let item = left.list_item(index).or_else(|| right.list_item(index - a));
                Ok(item.unwrap_or(Value::Nothing))
            };
            Sequence::from_fn(a + b, item).collect(&run.on_one_thread())?.into()
        }
        (Times, ..) => match (algebra(left)?, algebra(right)?) {
            (Some(a), Some(b)) => Algebra::product(&[a, b], run.context)?.into(),
            _ => return Ok(None),
        },
        (Over, ..)
            if right.is_collection() || matches!(right, Value::Text(_) | Value::Algebra(_)) =>
        {
            // A subgroup is a list of elements, and can be divided in its turn.
            let is_part = matches!(left.list_item(0), Some(Value::Element(..)));
            let dividend =
                algebra(left)?.map(Value::from).or_else(|| is_part.then(|| left.clone()));
            match (dividend, run.library.get("quotient")) {
                (Some(a), Some(f)) => Value::Builtin(f).call(&[a, right.clone()], run)?,
                _ => return Ok(None),
            }
        }
        (Power, _, Value::Integer(_) | Value::BigInteger(_)) => match algebra(left)? {
            Some(base) => base.power(right.get(run)?, run.context)?.into(),
            None => return Ok(None),
        },
        _ => return Ok(None),
    }))
}

impl Value {
    /// Whether `self = other`.
    pub fn equals(&self, other: &Self, run: &Run) -> Result<bool> {
        equal(self, other, run)
    }
}

/// Whether each member of one table is in another, with an equal value.
fn is_within(part: &Keyed, whole: &Keyed, run: &Run) -> Result<bool> {
    let run = &run.deeper()?;
    for (member, value) in part.pairs() {
        run.context.check()?;
        match whole.get(member, run)? {
            Some(theirs) if run.with_stack(|| equal(value, theirs, run))? => {}
            _ => return Ok(false),
        }
    }
    Ok(true)
}

/// Values of different kinds are unequal, but a sequence is compared with a list by its items, and
/// an element is whatever spells it.
fn equal(left: &Value, right: &Value, run: &Run) -> Result<bool> {
    use Value::{Boolean, Function, Integer, List, Object, Range, Sequence as Lazy, Text};
    Ok(match (left, right) {
        (Integer(a), Integer(b)) => a == b,
        (Value::Element(algebra, x), other) | (other, Value::Element(algebra, x)) => {
            elements::equals(algebra, *x, other)
        }
        (Boolean(a), Boolean(b)) => a == b,
        (Text(a), Text(b)) => a == b,
        (Value::BigInteger(a), Value::BigInteger(b)) => a == b,
        (Value::Algebra(a), Value::Algebra(b)) => a == b,
        (Value::Builtin(a), Value::Builtin(b)) => a.name == b.name,
        (Function(a), Function(b)) => std::sync::Arc::ptr_eq(a, b),
        (Value::Nothing, Value::Nothing) => true,
        (Range(a), Range(b)) => a.len == b.len && (0..a.len.min(2)).all(|i| a.get(i) == b.get(i)),
        (Value::Set(a), Value::Set(b)) | (Value::Dictionary(a), Value::Dictionary(b)) => {
            a.len() == b.len() && is_within(a, b, run)?
        }
        (Value::Set(_), List(_) | Range(_) | Lazy(_))
        | (List(_) | Range(_) | Lazy(_), Value::Set(_)) => {
            run.context.note("a set equals no list or sequence; set(xs) makes a set of one");
            false
        }
        (Lazy(a), Lazy(_)) => equal(&a.collect(run)?.into(), right, run)?,
        (Lazy(_), List(_) | Range(_)) => equal(right, left, run)?,
        (List(_) | Range(_), List(_) | Range(_) | Lazy(_)) => same_items(left, right, run)?,
        (Object(_), _) | (_, Object(_)) => {
            match (by_objects(Equal, left, right, run)?, left, right) {
                (Some(answer), ..) => answer.get(run)?,
                (None, Object(a), Object(b)) if a.noun() == b.noun() => {
                    std::sync::Arc::ptr_eq(a, b) || Key::of(left, run)? == Key::of(right, run)?
                }
                _ => false,
            }
        }
        _ => false,
    })
}

fn same_items(list: &Value, other: &Value, run: &Run) -> Result<bool> {
    if other.list_len().is_some_and(|len| Some(len) != list.list_len()) {
        return Ok(false);
    }
    let (run, mut seen) = (&run.deeper()?, 0);
    let difference = other.get::<Sequence>(run)?.find(run, |item| {
        seen += 1;
        let Some(twin) = list.list_item(seen - 1) else { return Ok(true) };
        Ok(!run.with_stack(|| equal(&twin, item, run))?)
    })?;
    Ok(difference.is_none() && Some(seen) == list.list_len())
}

fn at_most(left: &Value, right: &Value, run: &Run) -> Result<Option<bool>> {
    match (left, right) {
        (Value::Integer(a), Value::Integer(b)) => Ok(Some(a <= b)),
        (Value::Set(a), Value::Set(b)) => Ok(Some(a.len() <= b.len() && is_within(a, b, run)?)),
        (Value::Element(..), _) | (_, Value::Element(..)) => {
            match at_most(&left.plain(), &right.plain(), run)? {
                None => elements::operate(AtMost, [left, right], run.context)?
                    .map(|answer| answer.get(run))
                    .transpose(),
                answer => Ok(answer),
            }
        }
        (Value::Object(_), _) | (_, Value::Object(_)) => {
            by_objects(AtMost, left, right, run)?.map(|answer| answer.get(run)).transpose()
        }
        (
            Value::Integer(_)
            | Value::BigInteger(_)
            | Value::Text(_)
            | Value::List(_)
            | Value::Range(_),
            _,
        ) if left.noun() == right.noun() => Ok(Some(Key::of(left, run)? <= Key::of(right, run)?)),
        _ => Ok(None),
    }
}

fn contains(whole: &Value, item: &Value, run: &Run) -> Result<Option<bool>> {
    match (whole, item) {
        (Value::Element(..), _) | (Value::Range(_) | Value::Text(_), Value::Element(..)) => {
            return contains(&whole.plain(), &item.plain(), run);
        }
        (Value::Range(range), Value::Integer(number)) => return Ok(Some(range.contains(*number))),
        (Value::Range(_), _) => return Ok(Some(false)),
        (Value::Set(keyed) | Value::Dictionary(keyed), _) => {
            return Ok(Some(keyed.get(item, run)?.is_some()));
        }
        (Value::Text(text), Value::Text(part)) => return Ok(Some(text.contains(&**part))),
        (Value::Algebra(algebra), _) => {
            return Ok(Some(item.find_among(algebra.labels()).is_some()));
        }
        (Value::Object(object), _) => {
            if let Some(answer) = object.operate(In, item, whole, run)? {
                return answer.get(run).map(Some);
            }
        }
        _ => {}
    }
    let search = |items: Sequence| Ok(items.find(run, |other| equal(item, other, run))?.is_some());
    whole.items(run)?.map(search).transpose()
}
