//! Values as plain data that can be hashed and sorted.

use std::sync::Arc;

use congrua_engine::{Element, Label};
use itertools::Itertools;
use num_bigint::{BigInt, Sign};

use super::{Gathered, Value};
use crate::interpreter::error::{Error, Result};
use crate::interpreter::run::Run;

/// What tells a value from others and orders it: booleans, then integers, strings, lists (as in a
/// dictionary), algebras (the smaller first) and the other kinds.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key(Data);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Data {
    Nothing,
    Boolean(bool),
    FarBelowZero(Arc<BigInt>),
    Integer(i64),
    FarAboveZero(Arc<BigInt>),
    Text(Arc<str>),
    List(Vec<Key>),
    Algebra(Box<(usize, Vec<NamedTable>, Vec<Label>)>),
    Object(&'static str, Box<Key>),
}

type NamedTable = (String, Vec<Element>);

impl Key {
    /// The key of a value. Functions and sequences have none.
    pub fn of(value: &Value, run: &Run) -> Result<Self> {
        let none = || {
            let is_lazy = matches!(value, Value::Sequence(_));
            Error::new(format!("{} cannot be compared or sorted", value.noun()))
                .with_any_hint(is_lazy.then_some("list(xs) makes a list of it"))
        };
        Ok(Self(match value {
            Value::Nothing => Data::Nothing,
            Value::Element(..) => return Self::of(&value.plain(), run),
            Value::Boolean(truth) => Data::Boolean(*truth),
            Value::Integer(number) => Data::Integer(*number),
            Value::BigInteger(n) if n.sign() == Sign::Minus => Data::FarBelowZero(n.clone()),
            Value::BigInteger(number) => Data::FarAboveZero(number.clone()),
            Value::Text(text) => Data::Text(text.clone()),
            Value::List(_) | Value::Range(_) => {
                run.context
                    .reserve::<Self>(value.list_len().unwrap_or(0), "comparing this list")?;
                let keys = (0..).map_while(|index| value.list_item(index)).map(|item| {
                    run.context.check()?;
                    Self::of(&item, run)
                });
                Data::List(keys.collect::<Result<_>>()?)
            }
            Value::Algebra(algebra) => {
                let entries = algebra.operations().iter().map(|f| f.table().len()).sum();
                run.context.reserve::<Element>(entries, "comparing this algebra")?;
                let tables = algebra.operations().iter();
                let tables =
                    tables.map(|f| (format!("{}/{}", f.name(), f.arity()), f.table().to_vec()));
                let labels = algebra.labels().iter().collect();
                Data::Algebra(Box::new((algebra.size(), tables.collect(), labels)))
            }
            Value::Object(object) => {
                let key = Self::of(&object.key().ok_or_else(none)?, run)?;
                Data::Object(object.noun(), Box::new(key))
            }
            _ => return Err(none()),
        }))
    }

    /// Sorts stably by keys that are computed once each.
    pub fn sort_by(
        items: Vec<Value>,
        key: impl Fn(&Value) -> Result<Self>,
        run: &Run,
    ) -> Result<Vec<Value>> {
        let mut items = Gathered(items);
        run.context.reserve::<(Self, Value)>(items.0.len(), "sorting")?;
        let keyed = items.0.iter_mut().map(|item| {
            run.context.check()?;
            Ok((key(item)?, std::mem::replace(item, Value::Nothing)))
        });
        let keyed = Gathered::from_results(keyed)?;
        drop(items.finish());
        Self::sort(keyed, run)
    }

    /// Sorts stably by key, in runs that are then merged, so that an interrupt never waits long.
    pub(super) fn sort(mut items: Gathered<(Self, Value)>, run: &Run) -> Result<Vec<Value>> {
        run.context.reserve::<Value>(items.0.len(), "sorting")?;
        let mut runs = Vec::new();
        for (index, chunk) in items.0.chunks_mut(1 << 14).enumerate() {
            run.context.check()?;
            chunk.sort_by(|a, b| a.0.cmp(&b.0));
            runs.push(chunk.iter_mut().map(move |item| (item, index)));
        }
        let merged = runs.into_iter().kmerge_by(|(a, i), (b, j)| (&a.0, i) < (&b.0, j));
        let sorted = Gathered::from_results(merged.map(|(item, _)| {
            run.context.check()?;
            Ok(std::mem::replace(item, (Self(Data::Nothing), Value::Nothing)).1)
        }))?;
        items.0.clear();
        Ok(sorted.finish())
    }
}
