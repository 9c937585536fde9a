//! Sets and dictionaries.

use std::sync::Arc;

use crate::interpreter::{
    Builtin, Call, Edit, Error, Gathered, Keyed, Result, Run, Sequence, Topic, Value, builtin,
};

pub const TOPIC: Topic =
    Topic { name: "sets", about: "Sets and dictionaries", builtins: &[BUILTINS] };

/// So many members are added to a table within a few milliseconds.
const BATCH: usize = 1 << 14;

const BUILTINS: &[Builtin] = &[
    builtin(
        &["set(xs)", "set()"],
        "The set of the items. It lists in sorted order, `x in s` is a lookup, and `s <= t` is inclusion.",
        "set(n ^ 2 mod 8 for n in [0..7])",
        |call| match call.arguments {
            [] => Ok(Value::Set(Arc::default())),
            _ => call.blame(0, set_of(&call.arguments[0], call.run)).map(Value::Set),
        },
    ),
    builtin(
        &["union(xs, ys, ...)", "union(sets)"],
        "The set of the items that are in any of the sets or lists. Of dictionaries it is a \
         dictionary, in which the later values win.",
        "union(set([3, 1]), [2, 3])",
        |call| of_several(call, union),
    )
    .in_place(|call, index| {
        // Among dictionaries the order matters.
        match (&call.arguments[index], index, call.arguments.len()) {
            (Value::Set(_), _, 2..) | (Value::Dictionary(_), 0, 2..) => {
                let others = call.arguments.iter().enumerate().filter(|other| other.0 != index);
                additions(&call.arguments[index], others, call.run).map(Some)
            }
            _ => Ok(None),
        }
    }),
    builtin(
        &["intersection(xs, ys, ...)", "intersection(sets)"],
        "The set of the items that are in all of the sets or lists.",
        "intersection([1..6], [4..9], set([2, 4, 6]))",
        |call| of_several(call, intersection),
    ),
    builtin(
        &["difference(xs, ys)"],
        "The set of the items of `xs` that are not in `ys`. Of a dictionary, the dictionary without those keys.",
        "difference([1..5], [2, 4])",
        |call| {
            let mut whole = call.blame(0, keyed_value(&call.arguments[0], call.run))?;
            whole.edit(&[], removals(&whole, call)?, call.context).map(|()| whole)
        },
    )
    .in_place(|call, index| {
        let is_first = index == 0 && call.arguments[0].keyed().is_some();
        is_first.then(|| removals(&call.arguments[0], call)).transpose()
    }),
    builtin(
        &["dict(pairs)", "dict()"],
        "The dictionary with these `[key, value]` pairs, of which the later win. `d[k]` looks a key up, \
         `d[k] := v` sets it, and `k in d` asks for it.",
        "d := dict([[\"b\", 2]])\nd[\"a\"] := 1\nd",
        dict,
    ),
    builtin(
        &["keys(d)"],
        "The sorted list of a dictionary's keys, which `for k in d` also goes through.",
        "keys(dict([[\"b\", 2], [\"a\", 1]]))",
        |call| Ok(call.get::<Sequence>(0)?.collect(call.run)?.into()),
    )
    .when(|arguments| matches!(arguments[0], Value::Dictionary(_))),
];

fn items_of(value: &Value, run: &Run) -> Result<Sequence> {
    value.items(run)?.ok_or_else(|| {
        Error::new(format!("expected a set or a list, but found {}", value.described()))
            .with_hint("one item goes in square brackets: [x]")
    })
}

/// Hands over each item. A list is read directly, since one of a single item is the usual case.
fn each(value: &Value, run: &Run, mut visit: impl FnMut(Value) -> Result<()>) -> Result<()> {
    let Value::List(list) = value else { return items_of(value, run)?.each(run, visit) };
    list.iter().try_for_each(|item| {
        run.context.check()?;
        visit(item.clone())
    })
}

pub(super) fn set_of(value: &Value, run: &Run) -> Result<Arc<Keyed>> {
    let mut set = Keyed::default();
    match value {
        Value::Set(set) => return Ok(set.clone()),
        // The items may be slow to make, so all threads make them, and each part drops its repeats.
        Value::Sequence(items) => {
            let add = |set: &mut Keyed, item, run: &Run| set.put(item, Value::Nothing, run);
            let merge = |set: &mut Keyed, later: Keyed| {
                later.pairs().try_for_each(|pair| add(set, pair.0.clone(), run))
            };
            set = items.fold(run, add, merge)?;
        }
        _ => each(value, run, |item| set.put(item, Value::Nothing, run))?,
    }
    Ok(Arc::new(set))
}

/// A dictionary as it is, and anything else as a set.
fn keyed_value(value: &Value, run: &Run) -> Result<Value> {
    match value {
        Value::Dictionary(_) => Ok(value.clone()),
        _ => set_of(value, run).map(Value::Set),
    }
}

/// Combines the arguments, or the items of the only one.
fn of_several(call: &Call, combine: fn(&[Value], &Run) -> Result<Value>) -> Result<Value> {
    match call.arguments {
        [_] => {
            let combined = combine(&call.get::<Vec<Value>>(0)?, call.run);
            combined.map_err(|error| error.at_no_argument().at_argument(0))
        }
        several => combine(several, call.run),
    }
}

fn union(operands: &[Value], run: &Run) -> Result<Value> {
    let Some(first) = operands.first() else { return Ok(Value::Set(Arc::default())) };
    let mut whole = keyed_value(first, run).map_err(|error| error.at_argument(0))?;
    for other in operands.iter().enumerate().skip(1) {
        whole.edit(&[], additions(&whole, [other], run)?, run.context)?;
    }
    Ok(whole)
}

/// What adds the others, which come with their places among the arguments, to a set or a dictionary.
///
/// An edit cannot be interrupted, so very many additions go into a copy instead, a batch at a time.
fn additions<'a>(
    whole: &Value,
    others: impl IntoIterator<Item = (usize, &'a Value)>,
    run: &Run,
) -> Result<Edit> {
    let table = whole.keyed().expect("a set or a dictionary");
    let (mut entries, mut copy, batch) = (Vec::new(), None, BATCH.max(table.len() / 16));
    let mut add = |item, value| {
        run.context.check()?;
        entries.push(table.entry(item, value, run)?);
        if entries.len() < batch {
            return Ok(());
        }
        let edit = Edit::Insert(std::mem::take(&mut entries));
        copy.get_or_insert_with(|| whole.clone()).edit(&[], edit, run.context)
    };
    for (index, other) in others {
        let added = match (whole, other) {
            (Value::Dictionary(_), Value::Dictionary(other)) => {
                other.pairs().try_for_each(|pair| add(pair.0.clone(), pair.1.clone()))
            }
            (Value::Dictionary(_), _) | (_, Value::Dictionary(_)) => {
                Err(Error::new("a dictionary has a union only with dictionaries")
                    .with_hint("d[k] := v adds a key, and keys(d) lists them"))
            }
            (_, Value::Set(set)) => {
                set.pairs().try_for_each(|pair| add(pair.0.clone(), Value::Nothing))
            }
            _ => each(other, run, |item| add(item, Value::Nothing)),
        };
        added.map_err(|error| error.at_argument(index))?;
    }
    match copy {
        Some(mut copy) => {
            copy.edit(&[], Edit::Insert(entries), run.context).map(|()| Edit::Replace(copy))
        }
        None => Ok(Edit::Insert(entries)),
    }
}

/// What takes the second argument's items out of a set or a dictionary. It reads the smaller side.
fn removals(whole: &Value, call: &Call) -> Result<Edit> {
    let (table, run, mut keys) =
        (whole.keyed().expect("a set or a dictionary"), call.run, Vec::new());
    let mut remove = |item: &Value| table.key_of(item, run).map(|key| keys.push(key));
    let found = match call.arguments[1].keyed().filter(|other| other.len() > table.len()) {
        Some(larger) => table.pairs().try_for_each(|(member, _)| {
            run.context.check()?;
            larger.get(member, run)?.map_or(Ok(()), |_| remove(member))
        }),
        None => each(&call.arguments[1], run, |item| remove(&item)),
    };
    call.blame(1, found).map(|()| Edit::Remove(keys))
}

fn intersection(operands: &[Value], run: &Run) -> Result<Value> {
    let set = |(index, operand)| set_of(operand, run).map_err(|error| error.at_argument(index));
    let sets = operands.iter().enumerate().map(set).collect::<Result<Vec<_>>>()?;
    let smallest = sets.iter().min_by_key(|set| set.len());
    let smallest =
        smallest.ok_or_else(|| Error::new("the intersection of no sets is not defined"))?;
    let mut common = Keyed::default();
    'members: for (member, _) in smallest.pairs() {
        run.context.check()?;
        for set in &sets {
            if set.get(member, run)?.is_none() {
                continue 'members;
            }
        }
        common.put(member.clone(), Value::Nothing, run)?;
    }
    Ok(Value::Set(Arc::new(common)))
}

fn dict(call: &Call) -> Result<Value> {
    let mut dictionary = Keyed::default();
    let mut put = |pair: &Value| match (pair.list_len(), pair.list_item(0), pair.list_item(1)) {
        (Some(2), Some(key), Some(value)) => dictionary.put(key, value, call.run),
        _ => {
            Err(Error::new(format!("expected a [key, value] pair, but found {}", pair.spelled(60)))
                .with_hint("write dict([[\"a\", 1], [\"b\", 2]]), or dict(zip(keys, values))"))
        }
    };
    match call.arguments {
        [] => {}
        [dictionary @ Value::Dictionary(_)] => return Ok(dictionary.clone()),
        _ => {
            let pairs = Gathered(call.get::<Sequence>(0)?.collect(call.run)?);
            call.blame(0, pairs.0.iter().try_for_each(&mut put))?;
        }
    }
    Ok(Value::Dictionary(Arc::new(dictionary)))
}
