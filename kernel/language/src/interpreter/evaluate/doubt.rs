//! Notices where an operator has acted on the labels of elements, as integers or strings, and their
//! algebra would have given something else.

use congrua_engine::Context;

use super::elements::{apply, has_exponents, has_operator, negate};
use crate::interpreter::syntax::Operator::{self, Power};
use crate::interpreter::value::Value;

/// A result that came from the labels of elements, where their algebra would give another.
pub struct Doubt {
    note: &'static str,
    /// The difference between the two results, if they are integers.
    gap: Option<i128>,
}

impl Doubt {
    /// The doubt about a result, if its operands are elements of one algebra, or an element and an
    /// exponent.
    pub fn of(
        operator: Operator,
        sides: [&Value; 2],
        result: &Value,
        context: &Context,
    ) -> Option<Self> {
        let algebra = match sides {
            _ if matches!(result, Value::Element(..)) => return None,
            [Value::Element(one, _), Value::Element(other, _)]
                if has_operator(one, operator) && one == other =>
            {
                one
            }
            [Value::Element(algebra, _), Value::Integer(_)] if operator == Power => {
                Some(algebra).filter(|algebra| has_exponents(algebra))?
            }
            _ => return None,
        };
        Self::between(
            apply(algebra, operator, sides, context).ok()??,
            result,
            algebra.operation("<=", 2).is_some(),
        )
    }

    /// The doubt about the negation of an integer that is an element.
    pub fn of_negation(operand: &Value, result: &Value) -> Option<Self> {
        let Value::Element(algebra, _) = operand else { return None };
        Self::between(negate(algebra, operand).ok()??, result, false)
    }

    fn between(own: Value, result: &Value, has_order: bool) -> Option<Self> {
        let note = match (&own, result) {
            (Value::Boolean(a), Value::Boolean(b)) if a == b => return None,
            (Value::Boolean(_), _) if has_order => {
                "elements were compared by their labels, and their structure orders them differently; \
                 with P { x <= y } uses its order"
            }
            (Value::Boolean(_), _) => {
                "elements were compared by their labels, and their lattice orders them differently; \
                 with L { x <= y } uses its order"
            }
            _ if own.label() == result.label() => return None,
            (_, Value::Text(_)) => {
                "+ has joined the labels of two elements; with A { x + y } adds them in their algebra"
            }
            _ => {
                "elements were computed with as integers, and their algebra gives another result; \
                 with A { ... } uses its operations"
            }
        };
        let both = own.as_integer().zip(result.as_integer());
        Some(Self { note, gap: both.map(|(a, b)| i128::from(a) - i128::from(b)) })
    }

    /// Whether reducing the result by this modulus makes it the algebra's own.
    pub fn vanishes_modulo(&self, modulus: i64) -> bool {
        self.gap.and_then(|gap| gap.checked_rem(modulus.into())) == Some(0)
    }

    pub fn tell(self, context: &Context) {
        context.note(self.note);
    }
}
