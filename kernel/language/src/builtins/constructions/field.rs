//! The elements of finite fields as GAP writes them, for the entries of matrices.

use congrua_engine::semigroup::FieldElement;
use congrua_engine::{Element, Label, Labels, catalogue};

use crate::interpreter::{Builtin, Error, Object, Operator, Result, Run, Value, builtin};

pub const BUILTINS: &[Builtin] = &[
    builtin(&["GF(q)"], "GAP's name for `galois_field`.", "GF(4)", |call| {
        Ok(call.blame(0, catalogue::galois_field(call.get(0)?, call.context))?.into())
    }),
    builtin(
        &["Z(q)"],
        "As in GAP, the primitive element of the field of q elements: the root `a` of its Conway \
         polynomial. It multiplies integers and lists of them into that field.",
        "[Z(4)^2 + Z(4), [[1, 2], [0, 1]] * Z(3)^0]",
        |call| {
            Ok(Value::object(call.blame(0, FieldElement::primitive(call.get(0)?, call.context))?))
        },
    ),
];

/// The element that a value names in the field of `root`.
pub(super) fn entry(value: &Value, root: &FieldElement, run: &Run) -> Result<FieldElement> {
    run.context.check()?;
    if let Some(x) = value.downcast::<FieldElement>() {
        return Ok(x.beside(root)?);
    }
    value.label().and_then(|label| root.labelled(&label)).ok_or_else(|| {
        Error::new(format!("{} is not in GF({})", value.spelled(60), root.field_size()))
    })
}

/// The sum or the product of `x` and an element, an integer, or each entry of a vector or a matrix.
fn combine(x: &FieldElement, operator: Operator, other: &Value, run: &Run) -> Result<Value> {
    let each = |value: &Value, apply: &dyn Fn(&Value) -> Result<Value>| match value {
        Value::List(_) | Value::Range(_) => value
            .get::<Vec<Value>>(run)?
            .iter()
            .map(apply)
            .collect::<Result<Vec<_>>>()
            .map(Value::from),
        _ => apply(value),
    };
    each(other, &|row| each(row, &|entry| combine_two(x, operator, entry, run)))
}

fn combine_two(x: &FieldElement, operator: Operator, other: &Value, run: &Run) -> Result<Value> {
    let y = other.downcast::<FieldElement>().cloned().map_or_else(|| entry(other, x, run), Ok)?;
    Ok(Value::object(if operator == Operator::Plus { x.plus(&y) } else { x.times(&y) }?))
}

impl Object for FieldElement {
    fn noun(&self) -> &'static str {
        "an element of a finite field"
    }

    fn spell(&self) -> String {
        self.to_string()
    }

    fn operate(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        run: &Run,
    ) -> Result<Option<Value>> {
        let is_left = left.downcast::<Self>().is_some();
        let other = if is_left { right } else { left };
        Ok(match (operator, other.as_integer(), other.downcast::<Self>()) {
            (Operator::Plus | Operator::Times, ..) => Some(combine(self, operator, other, run)?),
            (Operator::Minus, ..) => {
                let minus_one = entry(&Value::Integer(-1), self, run)?;
                let negative = combine(&minus_one, Operator::Times, right, run)?;
                let sum = if is_left { &negative } else { left };
                let x = if is_left { Some(self) } else { negative.downcast() };
                x.map(|x| combine(x, Operator::Plus, sum, run)).transpose()?
            }
            (Operator::Power, Some(exponent), _) if is_left => {
                let power = self.power(exponent).ok_or_else(|| Error::new("0 has no inverse"))?;
                Some(Value::object(power))
            }
            (Operator::Equal, _, Some(y)) => {
                Some(y.beside(self).is_ok_and(|y| y.logarithm() == self.logarithm()).into())
            }
            _ => None,
        })
    }

    fn key(&self) -> Option<Value> {
        Some(Value::list([self.field_size(), self.logarithm().map_or(0, |exponent| exponent + 1)]))
    }

    fn find_among(&self, labels: &Labels) -> Option<Option<Element>> {
        let label: Label = self.label();
        Some(labels.position(&label).filter(|_| labels.len() == self.field_size()))
    }
}
