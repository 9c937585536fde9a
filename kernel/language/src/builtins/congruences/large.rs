//! A congruence of a semigroup that is too large for a table, and what the built-ins do with one.

use std::sync::{Arc, OnceLock};

use congrua_engine::Context;
use congrua_engine::semigroup::{LargeCongruenceLattice, LargePartition, Semigroup, Side};

use super::value::typed_blocks;
use crate::builtins::tableless::{Member, Tableless, member_of, side_option};
use crate::interpreter::suggest::counted;
use crate::interpreter::{Call, Error, FromValue, Object, Operator, Result, Run, Value};

#[derive(Clone)]
pub struct LargeCongruence {
    pub semigroup: Semigroup,
    /// The side of a left or a right congruence.
    side: Option<Side>,
    blocks: usize,
    /// Pairs that generate it, for as long as its partition has not been asked for.
    generators: Arc<[(usize, usize)]>,
    partition: Arc<OnceLock<LargePartition>>,
}

impl LargeCongruence {
    /// A partition that is known to be a congruence.
    pub fn new(semigroup: &Semigroup, side: Option<Side>, partition: LargePartition) -> Self {
        let (semigroup, blocks) = (semigroup.clone(), partition.block_count());
        Self {
            semigroup,
            side,
            blocks,
            generators: Arc::default(),
            partition: Arc::new(partition.into()),
        }
    }

    pub fn at_node(all: &LargeCongruenceLattice, node: usize) -> Self {
        let (semigroup, generators) = (all.semigroup().clone(), all.generators(node).into());
        Self {
            semigroup,
            side: None,
            blocks: all.block_count(node),
            generators,
            partition: Arc::default(),
        }
    }

    pub fn partition(&self, context: &Context) -> Result<&LargePartition> {
        if let Some(partition) = self.partition.get() {
            return Ok(partition);
        }
        let partition = self.semigroup.congruence(&self.generators, self.side, context)?;
        Ok(self.partition.get_or_init(|| partition))
    }

    /// Its partition, unless it belongs to another semigroup.
    fn on(&self, semigroup: &Semigroup, context: &Context) -> Result<&LargePartition> {
        if self.semigroup != *semigroup {
            return Err(Error::new("this is a congruence of another semigroup"));
        }
        self.partition(context)
    }

    /// Its join or meet with another. That of a left and a right congruence is neither.
    pub(super) fn bound(
        &self,
        operator: Operator,
        other: &Self,
        context: &Context,
    ) -> Result<Self> {
        if self.side.zip(other.side).is_some_and(|(a, b)| a != b) {
            return Err(Error::new("one of these is a left congruence, and the other a right one"));
        }
        let bound =
            if operator == Operator::Join { LargePartition::join } else { LargePartition::meet };
        let partition = bound(self.partition(context)?, other.on(&self.semigroup, context)?);
        Ok(Self::new(&self.semigroup, self.side.or(other.side), partition))
    }

    fn members(&self, block: impl IntoIterator<Item = usize>) -> Value {
        Value::list(block.into_iter().map(|x| Member::value(&self.semigroup, x)))
    }

    pub(super) fn blocks(&self, context: &Context) -> Result<Value> {
        let block = |block| context.check().map(|()| self.members(block));
        let blocks = self.partition(context)?.blocks().into_iter().map(block);
        Ok(blocks.collect::<congrua_engine::Result<Vec<_>>>()?.into())
    }

    pub(super) fn block(&self, element: &Value, run: &Run) -> Result<Value> {
        let (x, partition) =
            (member_of(element, &self.semigroup, run)?, self.partition(run.context)?);
        Ok(self.members((0..partition.size()).filter(|&y| partition.relates(x, y))))
    }
}

fn pair_of(value: &Value, semigroup: &Semigroup, run: &Run) -> Result<(usize, usize)> {
    let [a, b] = super::value::pair_items(value)?.map(|item| member_of(&item, semigroup, run));
    Ok((a?, b?))
}

/// `Cg(S, a, b)` or `Cg(S, pairs)`.
pub(super) fn generated(call: &Call, semigroup: &Semigroup) -> Result<Value> {
    let member = |at: usize| call.blame(at, member_of(&call.arguments[at], semigroup, call.run));
    let pairs = if call.arguments.len() == 3 {
        vec![(member(1)?, member(2)?)]
    } else {
        let pairs = call.get::<Vec<Value>>(1)?;
        call.blame(
            1,
            pairs.iter().map(|pair| pair_of(pair, semigroup, call.run)).collect::<Result<_>>(),
        )?
    };
    let side = side_option(call)?;
    let partition = semigroup.congruence(&pairs, side, call.context)?;
    Ok(Value::object(LargeCongruence::new(semigroup, side, partition)))
}

/// The partition of a semigroup that a congruence or some blocks stand for.
pub fn large_partition_of(
    value: &Value,
    semigroup: &Semigroup,
    run: &Run,
) -> Result<LargePartition> {
    if let Some(theta) = value.downcast::<LargeCongruence>() {
        return theta.on(semigroup, run.context).cloned();
    }
    let find = |member: &Value| member_of(member, semigroup, run);
    let pairs = typed_blocks(value, semigroup.size(), find, |x| semigroup.label(x), run)?;
    Ok(LargePartition::from_pairs(semigroup.size(), pairs))
}

impl Object for LargeCongruence {
    fn noun(&self) -> &'static str {
        match self.side {
            None => "a congruence",
            Some(Side::Left) => "a left congruence",
            Some(Side::Right) => "a right congruence",
        }
    }

    fn spell(&self) -> String {
        let elements = counted(self.semigroup.size(), "element");
        format!("{} of {elements} with {}", self.noun(), counted(self.blocks, "block"))
    }

    fn operate(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        run: &Run,
    ) -> Result<Option<Value>> {
        let context = run.context;
        Ok(Some(match (operator, left.downcast::<Self>(), right.downcast::<Self>()) {
            (Operator::Join | Operator::Meet, Some(a), Some(b)) => {
                Value::object(a.bound(operator, b, context)?)
            }
            (Operator::Equal, Some(a), Some(b)) => {
                let is_alike = a.blocks == b.blocks && a.semigroup == b.semigroup;
                (is_alike && a.partition(context)? == b.partition(context)?).into()
            }
            (Operator::Equal, ..) => false.into(),
            (Operator::AtMost, Some(a), Some(b)) => {
                a.partition(context)?.refines(b.on(&a.semigroup, context)?).into()
            }
            (Operator::Over, None, Some(theta)) if left.is_algebra() => {
                let Some(Tableless { semigroup, .. }) = left.downcast() else {
                    return Err(Error::new("this is a congruence of another semigroup"));
                };
                Tableless::value(
                    semigroup.quotient(theta.on(semigroup, context)?, context)?,
                    context,
                )?
            }
            (Operator::In, None, Some(theta)) => {
                let (a, b) = pair_of(left, &theta.semigroup, run)?;
                theta.partition(context)?.relates(a, b).into()
            }
            _ => return Ok(None),
        }))
    }

    /// Finer congruences sort first.
    fn key(&self) -> Option<Value> {
        let partition = self.partition(&Context::new()).ok()?;
        let least = (0..partition.size()).map(|x| partition.representative(x));
        Some(Value::list(std::iter::once(partition.size() - self.blocks).chain(least)))
    }
}

impl FromValue for LargeCongruence {
    const WANTED: &'static str = "a congruence of the same semigroup";

    fn from_value(value: &Value, _: &Run) -> Result<Option<Self>> {
        Ok(value.downcast::<Self>().cloned())
    }
}
