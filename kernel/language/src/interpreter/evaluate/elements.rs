//! The operators on elements. Each means the algebra's operation of that symbol, or else what the
//! symbol customarily does: `x / y` undoes the product, `-x` and `x - y` the sum, and `x <= y` is the
//! structure's order, or that of the meet or the join. As in typed axioms, `^` is the meet where there is one.

use congrua_engine::{Algebra, Context, Element, Label, LabelKind, Operation};

use crate::interpreter::convert::element_of;
use crate::interpreter::error::{Error, Result};
use crate::interpreter::syntax::Operator::{self, *};
use crate::interpreter::value::Value;

fn is_order(operator: Operator) -> bool {
    matches!(operator, Less | AtMost | Greater | AtLeast)
}

/// Whether the right operand of `^` is an integer, whatever the labels are.
pub fn has_exponents(algebra: &Algebra) -> bool {
    algebra.operation("^", 2).is_none()
}

/// What an operator does in an algebra.
enum Meaning<'a> {
    Apply(&'a Operation),
    Undo(&'a Operation),
    Raise(&'a Operation),
    /// With whether the operation is the meet.
    Compare(&'a Operation, bool),
}

fn meaning(algebra: &Algebra, operator: Operator) -> Option<Meaning<'_>> {
    let binary = |name| algebra.operation(name, 2);
    let apply = |name| binary(name).map(Meaning::Apply);
    match operator {
        Times => algebra.multiplication().map(Meaning::Apply),
        Plus => apply("+"),
        Join => apply("v"),
        Meet => apply("^"),
        Minus => apply("-").or_else(|| binary("+").map(Meaning::Undo)),
        Over => apply("/").or_else(|| algebra.multiplication().map(Meaning::Undo)),
        Power => apply("^").or_else(|| algebra.multiplication().map(Meaning::Raise)),
        _ if is_order(operator) => {
            let by_meet = binary("<=").or(binary("^")).map(|meet| Meaning::Compare(meet, true));
            by_meet.or_else(|| binary("v").map(|join| Meaning::Compare(join, false)))
        }
        _ => None,
    }
}

pub fn has_operator(algebra: &Algebra, operator: Operator) -> bool {
    meaning(algebra, operator).is_some()
}

/// `left operator right` in an algebra, or `None` if it has no such operator.
pub fn apply(
    algebra: &Algebra,
    operator: Operator,
    [left, right]: [&Value; 2],
    context: &Context,
) -> Result<Option<Value>> {
    let Some(meaning) = meaning(algebra, operator) else { return Ok(None) };
    let (x, y) = (element_of(left, algebra.labels())?, || element_of(right, algebra.labels()));
    let lacking = |what: &str, f: &Operation| {
        let [left, right] = [left, right].map(|side| side.spelled(40));
        let (symbol, f) = (operator.symbol(), f.name());
        Error::new(format!("{left} {symbol} {right} has no value, since {what} under {f}"))
    };
    let value = match meaning {
        Meaning::Apply(f) => f.apply(&[x, y()?]),
        Meaning::Undo(f) => {
            f.right_quotient(x, y()?).ok_or_else(|| lacking("it has no single solution", f))?
        }
        Meaning::Raise(f) => {
            let inverse =
                |x| inverse(algebra, f, x).ok_or_else(|| lacking("there is no inverse", f));
            match right.as_integer() {
                Some(exponent) => {
                    if exponent < 0 {
                        inverse(x)?;
                    }
                    f.power(x, exponent, context)
                        .ok_or_else(|| lacking("there is no identity", f))?
                }
                // As in GAP, an element for an exponent conjugates.
                None => f.apply(&[f.apply(&[inverse(y()?)?, x]), y()?]),
            }
        }
        Meaning::Compare(f, is_meet) => {
            let [low, high] = if matches!(operator, Less | AtMost) { [x, y()?] } else { [y()?, x] };
            let is_below = f.apply(&[low, high]) == if is_meet { low } else { high };
            return Ok(Some(
                (is_below && (low != high || matches!(operator, AtMost | AtLeast))).into(),
            ));
        }
    };
    Ok(Some(Value::element(algebra, value)))
}

/// In a ring only a unit has an inverse, though in a semigroup a regular element may.
fn inverse(algebra: &Algebra, product: &Operation, x: Element) -> Option<Element> {
    let is_inverse = |&y: &Element| {
        algebra.operation("+", 2).is_none() || product.identity() == Some(product.apply(&[x, y]))
    };
    product.inverse(x).filter(is_inverse)
}

fn no_such_operator(algebra: &Algebra, symbol: &str) -> Error {
    Error::new(format!("`{symbol}` means nothing in an algebra with {}", algebra.signature()))
        .with_hint("apply(A, name, x, y) applies any operation, and rename(A, names) renames them")
}

/// An operator inside `with`, or `None` where its operands are of other kinds, or it is not one that
/// an algebra can take over.
pub fn within(
    algebra: &Algebra,
    operator: Operator,
    sides: [&Value; 2],
    context: &Context,
) -> Result<Option<Value>> {
    let is_arithmetic = matches!(operator, Plus | Minus | Times | Over | Power | Join | Meet);
    if !is_arithmetic && !is_order(operator) {
        return Ok(None);
    }
    let is_scalar =
        |side: &Value| matches!(side, Value::Integer(_) | Value::Text(_) | Value::Element(..));
    let is_member = |side: &Value| side.find_among(algebra.labels()).is_some();
    let are_strings = sides.iter().all(|side| matches!(side, Value::Text(_)));
    let is_joining =
        are_strings && !(sides.into_iter().all(is_member) && has_operator(algebra, operator));
    if (is_joining && operator == Plus)
        || !sides.into_iter().all(|side| is_scalar(side) || is_member(side))
    {
        return Ok(None);
    }
    match apply(algebra, operator, sides, context)? {
        None if is_arithmetic => Err(no_such_operator(algebra, operator.symbol())),
        value => Ok(value),
    }
}

/// An operator that would otherwise be an error, in the algebra of an operand that is an element.
/// It is `None` if there is no such operand, or its algebra has no such operator.
pub fn operate(operator: Operator, sides: [&Value; 2], context: &Context) -> Result<Option<Value>> {
    let in_algebra = |algebra: &Algebra| apply(algebra, operator, sides, context);
    match sides {
        // One algebra may be part of the other, and then they agree.
        [Value::Element(one, _), Value::Element(other, _)]
            if !std::ptr::eq(one.labels(), other.labels()) && operator != Power =>
        {
            match [one, other].map(|algebra| in_algebra(algebra).ok().flatten()) {
                [Some(a), Some(b)] if a.label() == b.label() => {
                    Ok(Some(if one.size() < other.size() { b } else { a }))
                }
                [Some(value), None] | [None, Some(value)] => Ok(Some(value)),
                _ => Err(Error::new("these are elements of different algebras")
                    .with_hint("with A { x * y } says which algebra is meant")),
            }
        }
        [point, Value::Element(algebra, f)]
            if operator == Power && point.as_integer().is_some() =>
        {
            Ok(image(algebra, *f, point))
        }
        [Value::Element(algebra, _), _] | [_, Value::Element(algebra, _)] => in_algebra(algebra),
        _ => Ok(None),
    }
}

/// The image of an integer under an element that is a permutation or a transformation.
pub fn image(algebra: &Algebra, f: Element, point: &Value) -> Option<Value> {
    let (moves, point) = (algebra.labels().moves(f)?, point.as_integer()?);
    Some(moves.into_iter().find(|pair| pair.0 == point).map_or(point, |pair| pair.1).into())
}

/// `-operand` in an algebra, or `None` if it has neither `-` nor `+`.
pub fn negate(algebra: &Algebra, operand: &Value) -> Result<Option<Value>> {
    let x = || element_of(operand, algebra.labels());
    let negative = match (algebra.operation("-", 1), algebra.operation("+", 2)) {
        (Some(minus), _) => minus.apply(&[x()?]),
        (_, Some(sum)) => sum
            .inverse(x()?)
            .ok_or_else(|| Error::new(format!("{} has no inverse under +", operand.spelled(40))))?,
        _ if matches!(operand, Value::Element(..)) => return Err(no_such_operator(algebra, "-")),
        _ => return Ok(None),
    };
    Ok(Some(Value::element(algebra, negative)))
}

/// Whether an element is what another value spells.
pub fn equals(algebra: &Algebra, x: Element, other: &Value) -> bool {
    let (labels, label) = (algebra.labels(), algebra.label(x));
    match (other, &label) {
        (Value::Element(theirs, y), _) => label == theirs.label(*y),
        (Value::Integer(_) | Value::Text(_), Label::Text(text)) if text.contains('−') => {
            other.find_among(labels) == Some(x)
        }
        (Value::Integer(_) | Value::Text(_), _) => other.label() == Some(label),
        (Value::List(_) | Value::Range(_) | Value::Set(_), Label::Text(_)) => {
            labels.kind() != LabelKind::Permutations && other.find_among(labels) == Some(x)
        }
        (Value::Object(object), _) => object.find_among(labels) == Some(Some(x)),
        _ => false,
    }
}
