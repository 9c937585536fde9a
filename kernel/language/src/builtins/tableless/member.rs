//! An element of a semigroup without a table.

use congrua_engine::semigroup::{Concrete, Semigroup, Transformation};
use congrua_engine::{Context, Element, LabelKind, Labels};

use crate::interpreter::{Error, FromValue, Object, Operator, Result, Run, Sequence, Value};

#[derive(Clone)]
pub struct Member {
    pub semigroup: Semigroup,
    pub index: usize,
}

impl Member {
    pub fn value(semigroup: &Semigroup, index: usize) -> Value {
        Value::object(Self { semigroup: semigroup.clone(), index })
    }

    /// The map, diagram or matrix that it is labelled with.
    pub fn concrete(&self) -> Option<Concrete> {
        self.semigroup.concrete(self.index)
    }

    /// The images, the blocks or the rows of its label.
    fn parts(&self) -> Option<Value> {
        Value::parts_of(&self.semigroup.label(self.index)).map(Value::from)
    }

    /// Its power, where the exponent may be 0 or negative if it lies in a group.
    fn power(&self, exponent: i64, context: &Context) -> Result<usize> {
        let (semigroup, mut exponent) = (&self.semigroup, exponent);
        if exponent <= 0 {
            let Some(group) = semigroup.maximal_subgroup(self.index, context)? else {
                let label = self.spell();
                return Err(Error::new(format!(
                    "{label} lies in no subgroup, so it has no power {exponent}"
                )));
            };
            exponent = exponent.rem_euclid(group.size() as i64) + group.size() as i64;
        }
        (0..exponent.ilog2()).rev().try_fold(self.index, |power, bit| {
            let square = semigroup.product(power, power, context)?;
            let is_odd = exponent >> bit & 1 == 1;
            Ok(if is_odd { semigroup.product(square, self.index, context)? } else { square })
        })
    }
}

/// The map, diagram or matrix that an object is. A permutation is a transformation here.
pub fn concrete_of(value: &Value, run: &Run) -> Option<Concrete> {
    if let Some(member) = value.downcast::<Member>() {
        return member.concrete();
    }
    let is_map = match value {
        Value::Element(algebra, _) => {
            matches!(algebra.labels().kind(), LabelKind::Permutations | LabelKind::Transformations)
        }
        _ => matches!(value, Value::Object(_)),
    };
    let map = || is_map.then(|| Transformation::from_value(value, run).ok()?)?;
    value.downcast::<Concrete>().cloned().or_else(|| map().map(|map| Concrete::from(&map)))
}

/// The element of a semigroup that a value names, if any.
pub fn find_member(value: &Value, semigroup: &Semigroup, run: &Run) -> Option<usize> {
    match (value.downcast::<Member>(), concrete_of(value, run)) {
        (Some(member), _) if member.semigroup.is(semigroup) => Some(member.index),
        (_, Some(concrete)) => semigroup.position(&concrete),
        _ => semigroup.find(&value.label()?.to_string()),
    }
}

/// The same, or else an error.
pub fn member_of(value: &Value, semigroup: &Semigroup, run: &Run) -> Result<usize> {
    find_member(value, semigroup, run).ok_or_else(|| {
        let example = Member::value(semigroup, semigroup.size() / 2).spelled(100);
        Error::new(format!("{} is not an element", value.spelled(60)))
            .with_hint(format!("one element is {example}"))
    })
}

impl Object for Member {
    fn noun(&self) -> &'static str {
        "an element"
    }

    fn spell(&self) -> String {
        self.semigroup.label(self.index).to_string()
    }

    fn items(&self, run: &Run) -> Result<Option<Sequence>> {
        self.parts().map_or(Ok(None), |parts| parts.items(run))
    }

    fn apply(&self, arguments: &[Value], run: &Run) -> Result<Option<Value>> {
        self.concrete().map_or(Ok(None), |map| map.apply(arguments, run))
    }

    fn operate(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        run: &Run,
    ) -> Result<Option<Value>> {
        let (semigroup, is_left) = (&self.semigroup, left.downcast::<Self>().is_some());
        let [x, y] = [left, right].map(|side| find_member(side, semigroup, run));
        let index = match (operator, x.zip(y), right.as_integer()) {
            (Operator::Equal, ..) => {
                let are_members = is_left && right.downcast::<Self>().is_some();
                let is_same = if are_members { left.label() == right.label() } else { x == y };
                return Ok(Some(is_same.into()));
            }
            (Operator::Power, _, Some(exponent)) if is_left => self.power(exponent, run.context)?,
            (Operator::Power, ..) if !is_left => {
                return self.apply(std::slice::from_ref(left), run);
            }
            (Operator::Times, Some((x, y)), _) => semigroup.product(x, y, run.context)?,
            (Operator::Times, None, _) => {
                return self
                    .concrete()
                    .map_or(Ok(None), |own| own.operate(operator, left, right, run));
            }
            _ => return Ok(None),
        };
        Ok(Some(Self::value(semigroup, index)))
    }

    fn key(&self) -> Option<Value> {
        self.parts().or_else(|| Some(self.spell().into()))
    }

    fn find_among(&self, labels: &Labels) -> Option<Option<Element>> {
        Some(labels.position(&self.semigroup.label(self.index)))
    }
}
