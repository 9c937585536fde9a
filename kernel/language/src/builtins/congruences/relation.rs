//! Tolerances and products of congruences as values. One that is a congruence is that kind of
//! value.

use congrua_engine::tolerance::BinaryRelation;
use congrua_engine::{Algebra, Context, Element};
use itertools::Itertools;

use super::value::{Congruence, pair_of};
use crate::interpreter::{Error, FromValue, Object, Operator, Result, Run, Value};

/// The most blocks or pairs that are spelled out.
const SPELLED: usize = 200;

/// A reflexive relation that the operations of an algebra respect.
#[derive(Clone)]
pub struct Relation {
    pub algebra: Algebra,
    pub relation: BinaryRelation,
}

impl Relation {
    pub fn value(algebra: &Algebra, relation: BinaryRelation) -> Value {
        match relation.to_partition() {
            Some(partition) => Congruence::value(algebra, partition),
            None => Value::object(Self { algebra: algebra.clone(), relation }),
        }
    }

    /// The maximal sets of related elements, of a tolerance.
    pub fn blocks(&self, most: usize, context: &Context) -> Result<Option<Vec<Vec<Element>>>> {
        if !self.relation.is_symmetric() {
            return Err(Error::new("this relation is not symmetric, so it has no blocks")
                .with_hint("pairs(R) lists it"));
        }
        Ok(self.relation.blocks(most, context)?)
    }
}

/// `*`, `∧` and `<=` between relations or congruences.
pub(super) fn operate(
    operator: Operator,
    left: &Value,
    right: &Value,
    run: &Run,
) -> Result<Option<Value>> {
    if !matches!(operator, Operator::Times | Operator::Meet | Operator::AtMost) {
        return Ok(None);
    }
    let (Some(a), Some(b)) = (Relation::from_value(left, run)?, Relation::from_value(right, run)?)
    else {
        return Ok(None);
    };
    if a.algebra != b.algebra {
        return Err(Error::new("these are relations on different algebras"));
    }
    Ok(Some(match operator {
        Operator::Times => Relation::value(&a.algebra, a.relation.then(&b.relation, run.context)?),
        Operator::Meet => Relation::value(&a.algebra, a.relation.intersection(&b.relation)),
        _ => a.relation.is_subset(&b.relation).into(),
    }))
}

impl Object for Relation {
    fn noun(&self) -> &'static str {
        "a relation"
    }

    /// A tolerance by its blocks, which overlap, and any other by its pairs off the diagonal.
    fn spell(&self) -> String {
        let label = |x: Element| {
            Value::element(&self.algebra, x).spelled(usize::MAX).trim_matches('"').to_owned()
        };
        let (count, size) = (self.relation.pair_count(), self.algebra.size());
        match self.blocks(SPELLED, &Context::new()) {
            Ok(Some(blocks)) => format!(
                "|{}|",
                blocks.iter().map(|block| block.iter().map(|&x| label(x)).join(" ")).join("|")
            ),
            Err(_) if count - size <= SPELLED => {
                let pairs = self.relation.pairs().filter(|(a, b)| a != b);
                format!(
                    "<the diagonal and {}>",
                    pairs.map(|(a, b)| format!("[{}, {}]", label(a), label(b))).join(", ")
                )
            }
            _ => format!("<a relation of {count} pairs>"),
        }
    }

    fn operate(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        run: &Run,
    ) -> Result<Option<Value>> {
        Ok(match (operator, left.downcast::<Self>(), right.downcast::<Self>()) {
            (Operator::Equal, Some(a), Some(b)) => {
                Some((a.relation == b.relation && a.algebra == b.algebra).into())
            }
            (Operator::In, None, Some(_)) => {
                let (a, b) = pair_of(left, &self.algebra)?;
                Some(self.relation.relates(a, b).into())
            }
            _ => operate(operator, left, right, run)?,
        })
    }

    /// Smaller relations sort first.
    fn key(&self) -> Option<Value> {
        let cells = self.relation.pairs().map(|(a, b)| usize::from(a) << 16 | usize::from(b));
        Some(Value::list(std::iter::once(self.relation.pair_count()).chain(cells)))
    }
}

impl FromValue for Relation {
    const WANTED: &'static str = "a congruence, a tolerance or a product of those";

    fn from_value(value: &Value, run: &Run) -> Result<Option<Self>> {
        let Some(theta) = value.downcast::<Congruence>() else {
            return Ok(value.downcast::<Self>().cloned());
        };
        let relation = BinaryRelation::of_partition(&theta.partition, run.context)?;
        Ok(Some(Self { algebra: theta.algebra.clone(), relation }))
    }
}
