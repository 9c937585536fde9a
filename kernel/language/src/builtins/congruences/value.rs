//! A congruence as a value, and partitions as users type them.

use std::sync::Arc;

use congrua_engine::{Algebra, Element, Label, Partition, congruence};

use crate::interpreter::suggest::counted;
use crate::interpreter::{
    Error, FromValue, Object, Operator, Result, Run, Sequence, Shown, Value, element_of,
};

/// The most bytes shown of one congruence.
const SHOWN: usize = 4_000;

pub type Pair = (Element, Element);

/// A congruence, with its algebra.
#[derive(Clone)]
pub struct Congruence {
    pub algebra: Algebra,
    pub partition: Partition,
    /// The pairs from which the user generated it.
    pub(super) generators: Option<Arc<[Pair]>>,
}

impl Congruence {
    /// The value of a partition that is known to be a congruence of the algebra.
    pub fn value(algebra: &Algebra, partition: Partition) -> Value {
        Value::object(Self { algebra: algebra.clone(), partition, generators: None })
    }

    /// A list of such values.
    pub fn list(algebra: &Algebra, partitions: Vec<Partition>) -> Value {
        Value::list(partitions.into_iter().map(|partition| Self::value(algebra, partition)))
    }

    /// Its partition, unless it belongs to another algebra.
    pub fn on(&self, algebra: &Algebra) -> Result<&Partition> {
        if self.algebra == *algebra {
            return Ok(&self.partition);
        }
        let hint = (self.algebra.labels() == algebra.labels())
            .then_some("congruence(A, blocks(theta)) takes the same blocks in A");
        Err(Error::new("this is a congruence of another algebra").with_any_hint(hint))
    }

    /// The members of a block.
    pub(super) fn labelled(&self, block: impl IntoIterator<Item = Element>) -> Value {
        Value::elements(&self.algebra, block)
    }

    /// The partition of another congruence of the same algebra.
    pub fn partner<'a>(&self, other: &'a Self) -> Result<&'a Partition> {
        other
            .on(&self.algebra)
            .map_err(|_| Error::new("these are congruences of different algebras"))
    }

    /// Its join or meet with another.
    pub(super) fn bound(&self, operator: Operator, other: &Self) -> Result<Self> {
        let bound = if operator == Operator::Join { Partition::join } else { Partition::meet };
        let partition = bound(&self.partition, self.partner(other)?);
        Ok(Self { algebra: self.algebra.clone(), partition, generators: None })
    }

    /// `self / finer`, a congruence of the quotient by `finer`.
    fn over(&self, finer: &Self, run: &Run) -> Result<Value> {
        if !self.partner(finer)?.refines(&self.partition) {
            return Err(Error::new("theta / phi needs phi <= theta"));
        }
        let quotient = congruence::quotient(&self.algebra, &finer.partition, run.context)?;
        let (blocks, least) = (finer.partition.blocks(), self.partition.representatives());
        let kernel = Partition::kernel(blocks.iter().map(|block| least[usize::from(block[0])]));
        Ok(Self::value(&quotient, kernel))
    }
}

impl Object for Congruence {
    fn noun(&self) -> &'static str {
        "a congruence"
    }

    fn spell(&self) -> String {
        self.partition.spell(self.algebra.labels())
    }

    fn show(&self, _: &Run) -> Result<Vec<Shown>> {
        let mut text = self.spell();
        if text.len() > SHOWN {
            let end = text.rmatch_indices([' ', '|']).map(|x| x.0).find(|&at| at < SHOWN);
            text.truncate(end.unwrap_or(0) + 1);
            let blocks = counted(self.partition.block_count(), "block");
            text += &format!("…\n({blocks}; blocks(…) lists them)");
        }
        Ok(vec![Shown::Text(text)])
    }

    fn operate(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        run: &Run,
    ) -> Result<Option<Value>> {
        Ok(Some(match (operator, left.downcast::<Self>(), right.downcast::<Self>()) {
            (Operator::Join | Operator::Meet, Some(a), Some(b)) => {
                Value::object(a.bound(operator, b)?)
            }
            (Operator::Equal, Some(a), Some(b)) => {
                (a.partition == b.partition && a.algebra == b.algebra).into()
            }
            (Operator::AtMost, Some(a), Some(b)) => a.partition.refines(a.partner(b)?).into(),
            (Operator::Over, Some(a), Some(b)) => a.over(b, run)?,
            (Operator::Over, None, Some(theta)) => match Algebra::from_value(left, run)? {
                Some(algebra) => {
                    congruence::quotient(&algebra, theta.on(&algebra)?, run.context)?.into()
                }
                None => return Ok(None),
            },
            (Operator::In, None, Some(theta)) => {
                let (a, b) = pair_of(left, &theta.algebra)?;
                theta.partition.relates(a, b).into()
            }
            (Operator::Times, Some(_), Some(_)) => {
                return super::relation::operate(operator, left, right, run);
            }
            _ => return Ok(None),
        }))
    }

    /// Finer congruences sort first.
    fn key(&self) -> Option<Value> {
        let merges = self.partition.size() - self.partition.block_count();
        let least = self.partition.representatives().iter().map(|&x| usize::from(x));
        Some(Value::list(std::iter::once(merges).chain(least)))
    }
}

impl FromValue for Congruence {
    const WANTED: &'static str = "a congruence";

    fn from_value(value: &Value, _: &Run) -> Result<Option<Self>> {
        Ok(value.downcast::<Self>().cloned())
    }

    fn hint(value: &Value) -> Option<String> {
        if value.downcast::<super::LargeCongruence>().is_some() {
            return Some(
                "it needs that of an algebra with a table, and this semigroup is too large"
                    .to_owned(),
            );
        }
        is_partition(value).then(|| "congruence(A, blocks) makes one of its blocks".to_owned())
    }
}

/// The items of a list of two, or the coordinates of an element of a square.
pub(super) fn pair_items(value: &Value) -> Result<[Value; 2]> {
    let value = &value.parts().map_or_else(|| value.clone(), Value::from);
    if value.list_len() == Some(2) {
        return Ok([0, 1].map(|at| value.list_item(at).unwrap_or(Value::Nothing)));
    }
    let error = Error::new(format!("expected a pair of elements, but found {}", value.spelled(60)));
    Err(error
        .with_hint("a pair stands in square brackets, [a, b], and several as [[a, b], [c, d]]"))
}

pub(super) fn pair_of(value: &Value, algebra: &Algebra) -> Result<Pair> {
    let [a, b] = pair_items(value)?.map(|item| element_of(&item, algebra.labels()));
    Ok((a?, b?))
}

/// Whether a value is written as a partition.
pub(super) fn is_partition(value: &Value) -> bool {
    match &*value.plain() {
        Value::Text(text) => text.starts_with('|'),
        Value::List(blocks) => blocks.iter().any(Value::is_collection),
        Value::Set(_) => value.is_nested() == Some(true),
        _ => value.downcast::<Congruence>().is_some(),
    }
}

/// The labels between the bars of `|e a|"b c"|`.
fn blocks_in(text: &str) -> Vec<Vec<Label>> {
    let (mut blocks, mut block) = (Vec::new(), Vec::new());
    for (index, piece) in text.split('"').enumerate() {
        if index % 2 == 1 {
            block.push(piece.into());
            continue;
        }
        for (position, words) in piece.split('|').enumerate() {
            if position > 0 {
                blocks.push(std::mem::take(&mut block));
            }
            block.extend(words.split_whitespace().map(Label::parse));
        }
    }
    blocks.push(block);
    blocks
}

/// The partition of the algebra's elements that a congruence, a list of blocks or a string such as
/// `"|e a|b c|"` stands for. An element that is not named is a block by itself.
pub fn partition_of(value: &Value, algebra: &Algebra, run: &Run) -> Result<Partition> {
    if let Some(theta) = value.downcast::<Congruence>() {
        return theta.on(algebra).cloned();
    }
    let find = |member: &Value| element_of(member, algebra.labels()).map(usize::from);
    let pairs = typed_blocks(value, algebra.size(), find, |x| algebra.label(x as Element), run)?;
    let pairs = pairs.into_iter().map(|(a, b)| (a as Element, b as Element));
    Ok(Partition::from_pairs(algebra.size(), pairs))
}

/// Pairs that span a list of blocks or a string of them, among `size` elements.
pub(super) fn typed_blocks(
    value: &Value,
    size: usize,
    find: impl Fn(&Value) -> Result<usize>,
    label: impl Fn(usize) -> Label,
    run: &Run,
) -> Result<Vec<(usize, usize)>> {
    let expected = |what: &str, found: &Value| {
        Error::new(format!("expected {what}, but found {}", found.described()))
            .with_hint("write a partition as [[a, b], [c, d]] or as \"|a b|c d|\"")
    };
    let blocks: Vec<Value> = match value.as_text() {
        Some(text) => blocks_in(&text).into_iter().map(Value::list).collect(),
        _ => Sequence::from_value(value, run)?
            .ok_or_else(|| expected("a partition", value))?
            .collect(run)?,
    };
    let (mut pairs, mut is_named) = (Vec::new(), vec![false; size]);
    for block in &blocks {
        let members =
            Sequence::from_value(block, run)?.ok_or_else(|| expected("a block", block))?;
        let mut first = None;
        members.each(run, |member| {
            let x = find(&member)?;
            if std::mem::replace(&mut is_named[x], true) {
                return Err(Error::new(format!("{} is named twice", label(x)))
                    .with_hint("the blocks of a partition do not overlap; Cg(A, pairs) merges"));
            }
            pairs.push((*first.get_or_insert(x), x));
            Ok(())
        })?;
    }
    Ok(pairs)
}
