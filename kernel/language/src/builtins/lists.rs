//! Reading lists and sequences.

use super::numbers::Product;
use crate::interpreter::{
    Builtin, Call, Edit, Error, Gathered, Key, Keyed, Operator, Result, Run, Sequence, Tally,
    Topic, Value, builtin, operate,
};

pub const TOPIC: Topic = Topic {
    name: "lists",
    about: "Lists and sequences",
    builtins: &[BUILTINS, super::choices::BUILTINS],
};

const BUILTINS: &[Builtin] = &[
    builtin(
        &["count(xs)"],
        "The number of items. It stores none, and runs a comprehension's filter on all cores.",
        "count(n for n in [1..100] if n mod 7 = 0)",
        count,
    ),
    builtin(&["Length(xs)"], "GAP's name for `count`.", "Length([4, 5, 6])", count),
    builtin(
        &["first(xs)"],
        "The first item, found with no more work than it takes.",
        "first(n for n in [1..10^12] if n ^ 2 > 2000)",
        |call| {
            first(call)?.ok_or_else(|| {
                empty("first item").with_hint("exists(xs) asks whether there is one")
            })
        },
    ),
    builtin(&["last(xs)"], "The last item.", "last([4, 5, 6])", last),
    builtin(
        &["exists(xs)"],
        "Whether there is any item. It stops at the first.",
        "exists(n for n in [2..90] if 91 mod n = 0)",
        |call| {
            if let Value::Sequence(items) = &call.arguments[0]
                && let Some(exists) = items.exists(call.run)?
            {
                return Ok(exists.into());
            }
            let first = first(call)?;
            if let Some(Value::Boolean(false)) = first {
                call.context.note("exists asks only whether there is an item, even a false one; any(…) asks for a true one");
            }
            Ok(first.is_some().into())
        },
    ),
    builtin(
        &["take(xs, k)"],
        "The list of the first `k` items, or of all if there are fewer.",
        "take((n ^ 2 for n in [1..10^12]), 5)",
        |call| Ok(call.get::<Sequence>(0)?.take(call.get(1)?).collect(call.run)?.into()),
    )
    .in_place(|call, index| match (&call.arguments[0], index) {
        (Value::List(list), 0) => Ok(Some(Edit::Keep(0..list.len().min(call.get(1)?)))),
        _ => Ok(None),
    }),
    builtin(&["list(xs)"], "All the items, as a list.", "list(n ^ 2 for n in [1..5])", |call| {
        match &call.arguments[0] {
            Value::List(list) if list.headings().is_none() => Ok(Value::List(list.clone())),
            _ => Ok(call.get::<Sequence>(0)?.collect(call.run)?.into()),
        }
    }),
    builtin(
        &["tally(xs)"],
        "The list of `[value, count]` pairs, sorted by value. It runs on all cores, and shows as a table.",
        "tally(n ^ 2 mod 5 for n in [1..100])",
        tally,
    ),
    builtin(
        &["all(xs)"],
        "Whether every item is true.",
        "all(n ^ 5 mod 5 = n for n in [0..4])",
        |call| Ok((!has(call, false)?).into()),
    ),
    builtin(
        &["any(xs)"],
        "Whether some item is true.",
        "any(n ^ 2 = 49 for n in [1..9])",
        |call| Ok(has(call, true)?.into()),
    ),
    builtin(
        &["sum(xs)"],
        "The sum of the items. Lists and strings are joined end to end.",
        "sum([1..100])",
        sum,
    ),
    builtin(
        &["product(xs)"],
        "The product of the items, which may be algebras.",
        "product([1..25])",
        product,
    ),
    builtin(
        &["min(xs, by: f)", "min(x, y, ...)"],
        "The least item, or the first for which `f` is least.",
        "min([3, -5, 4], by: x -> x ^ 2)",
        |call| extreme(call, std::cmp::Ordering::Less),
    ),
    builtin(
        &["max(xs, by: f)", "max(x, y, ...)"],
        "The greatest item, or the first for which `f` is greatest.",
        "max(3, -5, 4)",
        |call| extreme(call, std::cmp::Ordering::Greater),
    ),
    builtin(
        &["sorted(xs, by: f)"],
        "The items in ascending order, of themselves or of `f`. Ties keep their order.",
        "sorted([3, -5, 4], by: x -> x ^ 2)",
        |call| {
            let by = call.option("by")?;
            let key = |item: &Value| key(item, by.as_ref(), call.run);
            Ok(Key::sort_by(call.get::<Sequence>(0)?.collect(call.run)?, key, call.run)?.into())
        },
    ),
    builtin(&["reversed(xs)"], "The items, last first.", "reversed([1..4])", |call| {
        Ok(Value::list(call.get::<Vec<Value>>(0)?.into_iter().rev()))
    }),
    builtin(
        &["distinct(xs, by: f)"],
        "The first of each set of items that are equal, or on which `f` is.",
        "distinct(n ^ 2 mod 8 for n in [0..7])",
        |call| {
            let (by, run, mut seen) = (call.option("by")?, call.run, Tally::default());
            let add = |item| seen.add(key(&item, by.as_ref(), run)?, item, run);
            call.get::<Sequence>(0)?.each(run, add)?;
            Ok(seen.firsts(run)?.into())
        },
    ),
    builtin(
        &["position(xs, x)"],
        "The index of the first item that equals `x`.",
        "position([\"a\", \"b\", \"c\"], \"b\")",
        |call| {
            let (wanted, mut seen) = (&call.arguments[1], 0usize);
            let found = call.get::<Sequence>(0)?.find(call.run, |item| {
                seen += 1;
                operate(Operator::Equal, item, wanted, call.run)?.get(call.run)
            })?;
            let absent = || Error::new(format!("{} is not among the items", wanted.spelled(60)));
            found.map(|_| seen.into()).ok_or_else(absent)
        },
    ),
    builtin(
        &["zip(xs, ys)"],
        "The pairs of items at the same index, as far as both lists go.",
        "zip([1..3], [\"a\", \"b\", \"c\"])",
        zip,
    ),
    builtin(
        &["is_subset(xs, ys)"],
        "Whether every item of `xs` is an item of `ys`.",
        "is_subset([3, 1], [1..4])",
        is_subset,
    ),
    builtin(
        &["table(rows, headings)"],
        "The same list of rows, which now shows as a table under these headings.",
        "table([[n, n ^ 2] for n in [1..3]], [\"n\", \"square\"])",
        |call| {
            let (rows, headings): (Vec<Value>, Vec<Value>) = (call.get(0)?, call.get(1)?);
            if let Some(index) = rows.iter().position(|row| row.list_len() != Some(headings.len()))
            {
                let message = format!(
                    "row {} is not a list of {}, one for each heading",
                    index + 1,
                    headings.len()
                );
                return Err(Error::new(message).at_argument(0));
            }
            let headings = headings.iter().map(|heading| heading.printed(call.run));
            Ok(Value::table(headings.collect::<Result<Vec<_>>>()?, rows))
        },
    ),
];

fn count(call: &Call) -> Result<Value> {
    if let Some(size) = call.arguments[0].own_size(call.run)? {
        return Ok(size);
    }
    Ok(call.get::<Sequence>(0)?.len(call.run)?.into())
}

fn empty(wanted: &str) -> Error {
    Error::new(format!("there is no {wanted}, since there are no items")).at_argument(0)
}

fn first(call: &Call) -> Result<Option<Value>> {
    call.get::<Sequence>(0)?.find(call.run, |_| Ok(true))
}

fn last(call: &Call) -> Result<Value> {
    let list = &call.arguments[0];
    let mut last = list.list_len().and_then(|len| list.list_item(len.checked_sub(1)?));
    if let Some(keyed) = list.keyed() {
        last = keyed.sorted(call.context)?.next_back().cloned();
    } else if last.is_none() {
        call.get::<Sequence>(0)?.each(call.run, |item| {
            last = Some(item);
            Ok(())
        })?;
    }
    last.ok_or_else(|| empty("last item"))
}

fn has(call: &Call, truth: bool) -> Result<bool> {
    let found =
        call.get::<Sequence>(0)?.find(call.run, |item| Ok(item.get::<bool>(call.run)? == truth));
    Ok(call.blame(0, found)?.is_some())
}

/// Lists and strings grow in place, so joining many takes linear time.
fn sum(call: &Call) -> Result<Value> {
    let mut total: Option<Value> = None;
    call.get::<Sequence>(0)?.each(call.run, |item| {
        match &mut total {
            None => total = Some(item),
            Some(total) => match Edit::appending(total, &item, call.context)? {
                Some(edit) => total.edit(&[], edit, call.context)?,
                None => *total = operate(Operator::Plus, total, &item, call.run)?,
            },
        }
        Ok(())
    })?;
    Ok(total.unwrap_or(Value::Integer(0)))
}

fn product(call: &Call) -> Result<Value> {
    let mut product = Product::default();
    call.get::<Sequence>(0)?.each(call.run, |item| product.multiply(item, call.run))?;
    product.finish(call.run)
}

/// The first few items are sought one by one. For the rest, a stored side becomes a set.
fn is_subset(call: &Call) -> Result<Value> {
    const FEW: usize = 16;
    let (run, mut asked, mut found) = (call.run, 0, Keyed::default());
    let outside = call.get::<Sequence>(0)?.find(run, |item| {
        asked += 1;
        if asked == FEW {
            found = or_default(known_members(call))?;
        }
        // A value may equal one with another key, so only a hit is conclusive.
        if !found.is_empty() && or_default(found.get(item, run))?.is_some() {
            return Ok(false);
        }
        operate(Operator::NotIn, item, &call.arguments[1], run)?.get(run)
    })?;
    Ok(outside.is_none().into())
}

/// Items of the second argument of `is_subset`. Of a sequence, which may be endless, they are those
/// that the first argument has too, and it is read no further than the last of them.
fn known_members(call: &Call) -> Result<Keyed> {
    let (run, mut members) = (call.run, Keyed::default());
    match call.arguments {
        [_, Value::List(items)] => {
            items.iter().try_for_each(|item| members.put(item.clone(), Value::Nothing, run))?;
        }
        [sought, Value::Sequence(items)] if sought.stored_len().is_some() => {
            let sought = super::sets::set_of(sought, run)?;
            items.find(run, |item| {
                if sought.get(item, run)?.is_some() {
                    members.put(item.clone(), Value::Nothing, run)?;
                }
                Ok(members.len() == sought.len())
            })?;
        }
        _ => {}
    }
    Ok(members)
}

/// For a short cut that may fail, as on values that have no key. Only an interrupt is passed on.
fn or_default<T: Default>(outcome: Result<T>) -> Result<T> {
    outcome.or_else(|error| if error.is_interrupt() { Err(error) } else { Ok(T::default()) })
}

fn zip(call: &Call) -> Result<Value> {
    let (firsts, seconds) = (call.get::<Sequence>(0)?, call.get::<Sequence>(1)?);
    // A prefix is read on one thread, so it is taken only where that spares most of the work.
    let seconds = match firsts.known_len().zip(seconds.known_len()) {
        Some((wanted, all)) if wanted < all / 2 => seconds.take(wanted),
        _ => seconds,
    };
    let seconds = call.blame(1, seconds.collect(call.run))?;
    let firsts = firsts.take(seconds.len()).collect(call.run)?;
    call.context.reserve::<Value>(firsts.len(), "the list")?;
    let pair = |(x, y)| Ok(call.context.check().map(|()| Value::list([x, y]))?);
    Ok(Gathered::from_results(firsts.into_iter().zip(seconds).map(pair))?.finish().into())
}

fn key(item: &Value, by: Option<&Value>, run: &Run) -> Result<Key> {
    run.context.check()?;
    match by {
        Some(function) => Key::of(&function.call(std::slice::from_ref(item), run)?, run),
        None => Key::of(item, run),
    }
}

fn extreme(call: &Call, better: std::cmp::Ordering) -> Result<Value> {
    let by = call.option("by")?;
    if let ([whole], None) = (call.arguments, &by)
        && let Some(keyed) = whole.keyed()
        && let mut members = keyed.sorted(call.context)?
        && let Some(end) = if better.is_lt() { members.next() } else { members.next_back() }
    {
        return Ok(end.clone());
    }
    let items: Sequence = match call.arguments {
        [_] => call.get(0)?,
        several => Value::from(several.to_vec()).get(call.run)?,
    };
    let keep = |best: &mut Option<(Key, Value)>, other: Option<(Key, Value)>| {
        if other
            .as_ref()
            .is_some_and(|new| best.as_ref().is_none_or(|old| new.0.cmp(&old.0) == better))
        {
            *best = other;
        }
        Ok(())
    };
    let add =
        |best: &mut _, item, run: &Run| keep(best, Some((key(&item, by.as_ref(), run)?, item)));
    let best = items.fold(call.run, add, keep)?;
    best.map(|best| best.1)
        .ok_or_else(|| empty(if better.is_lt() { "least item" } else { "greatest item" }))
}

fn tally(call: &Call) -> Result<Value> {
    let tally = call.get::<Sequence>(0)?.fold(
        call.run,
        |tally: &mut Tally, item, run| tally.add(Key::of(&item, run)?, item, run),
        |tally, later| tally.merge(later, call.run),
    )?;
    Ok(Value::table(["value", "count"], tally.rows(call.run)?))
}
