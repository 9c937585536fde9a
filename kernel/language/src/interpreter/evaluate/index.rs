//! The meaning of `whole[position]`.

use crate::interpreter::convert::from_one;
use crate::interpreter::error::{Error, Result};
use crate::interpreter::run::Run;
use crate::interpreter::suggest::counted;
use crate::interpreter::value::Value;

/// An item of a list, counted from 1, or the value of a key. A list of positions gives a list of items.
#[inline]
pub fn index(whole: &Value, position: &Value, run: &Run) -> Result<Value> {
    if let Value::Integer(position @ 1..) = position
        && let Some(item) = whole.list_item(from_one(*position))
    {
        return Ok(item);
    }
    index_any(whole, position, run)
}

fn index_any(whole: &Value, position: &Value, run: &Run) -> Result<Value> {
    if let Value::Dictionary(dictionary) = whole {
        return dictionary.get(position, run)?.cloned().ok_or_else(|| no_key(position));
    }
    if let Value::Object(object) = whole
        && let Some(item) = object.index(position, run)?
    {
        return Ok(item);
    }
    if let Some(parts) = whole.parts() {
        return index(&parts.into(), position, run);
    }
    if position.list_len().is_some() {
        let positions: Vec<Value> = position.get(run)?;
        let items = positions.iter().map(|position| index(whole, position, run));
        return items.collect::<Result<Vec<_>>>().map(Value::from);
    }
    if let Some(position @ 1..) = position.as_integer()
        && let Some(item) = whole.list_item(from_one(position))
    {
        return Ok(item);
    }
    let Some(items) = whole.items(run)? else {
        let hint = match whole {
            Value::Element(..) => {
                Some("only a tuple, a transformation or a matrix can; p(1) applies a permutation")
            }
            _ => whole.is_function().then_some("call a function in round brackets: f(x)"),
        };
        return Err(
            Error::new(format!("{} cannot be indexed", whole.described())).with_any_hint(hint)
        );
    };
    let wanted = ordinal(position, run)?;
    if let Some(len) = items.known_len().filter(|&len| len < wanted) {
        return Err(no_item(wanted, len));
    }
    let mut seen = 0;
    let found = items.find(run, |_| {
        seen += 1;
        Ok(seen == wanted)
    })?;
    found.ok_or_else(|| no_item(wanted, seen))
}

/// A position as a number from 1 up.
pub fn ordinal(position: &Value, run: &Run) -> Result<usize> {
    match position.get::<i64>(run)? {
        0 => Err(Error::new("there is no item 0").with_hint("lists are indexed from 1")),
        ..0 => {
            Err(Error::new("an index cannot be negative").with_hint("last(xs) is the last item"))
        }
        _ => position.get(run),
    }
}

pub fn no_item(wanted: usize, len: usize) -> Error {
    Error::new(format!("there is no item {wanted} among {}", counted(len, "item")))
}

pub fn no_key(key: &Value) -> Error {
    Error::new(format!("the dictionary has no key {}", key.spelled(60)))
        .with_hint("k in d asks whether it has a key, and keys(d) lists them")
}
