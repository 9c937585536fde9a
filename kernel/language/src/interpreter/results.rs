//! `_` and `Out`: the values that were shown. A large one gives way when memory runs short.

use std::collections::BTreeMap;
use std::sync::Arc;

use congrua_engine::draw::Table;

use super::error::{Error, Result};
use super::limits;
use super::run::Run;
use super::value::{Object, Sequence, Shown, Value};
use crate::memory::Spare;

/// Plain data up to about this many bytes, such as a count or a tally, never gives way.
const SMALL: usize = 16 << 10;

/// The last value shown, and that of each numbered cell.
#[derive(Clone, Default)]
pub struct Results {
    /// The number of the running cell, if it has one.
    pub cell: Option<u64>,
    last: Option<Kept>,
    out: Out,
}

#[derive(Clone)]
enum Kept {
    Small(Value),
    Large(Spare<Value>),
}

impl Kept {
    fn get(&self) -> Option<Value> {
        match self {
            Self::Small(value) => Some(value.clone()),
            Self::Large(value) => value.get(),
        }
    }
}

/// What is left of `room` bytes beside a value, if it is plain data and fits.
fn room_beside(value: &Value, room: usize) -> Option<usize> {
    let room = room.checked_sub(size_of::<Value>())?;
    match value {
        Value::Boolean(_) | Value::Integer(_) | Value::Range(_) => Some(room),
        Value::BigInteger(number) => room.checked_sub(number.bits() as usize / 8),
        Value::Text(text) => room.checked_sub(text.len()),
        Value::List(items) => items.iter().try_fold(room, |room, item| room_beside(item, room)),
        _ => None,
    }
}

impl Results {
    /// Keeps a value that is being shown. A look at `Out` itself leaves `_` as it is.
    pub(super) fn record(&mut self, value: &Value) {
        if value.downcast::<Out>().is_some() {
            return;
        }
        let kept = match room_beside(value, SMALL) {
            Some(_) => Kept::Small(value.clone()),
            None => Kept::Large(Spare::new(value.clone())),
        };
        if let Some(cell) = self.cell {
            let cells = Arc::make_mut(&mut self.out.0);
            cells.insert(cell, kept.clone());
            if cells.len() > limits::RESULTS {
                cells.pop_first();
            }
        }
        self.last = Some(kept);
    }

    /// The value of `_` or `Out`.
    pub(super) fn get(&self, name: &str) -> Option<Value> {
        match name {
            "_" => self.last.as_ref()?.get(),
            "Out" => Some(Value::object(self.out.clone())),
            _ => None,
        }
    }

    /// Why `_` has no value.
    pub(super) fn why_no_last(&self) -> &'static str {
        match self.last {
            Some(_) => "it stands for the last value shown, which was let go when memory ran short",
            None => "it stands for the last value shown, and none has been",
        }
    }
}

#[derive(Clone, Default)]
struct Out(Arc<BTreeMap<u64, Kept>>);

impl Out {
    fn iter(&self) -> impl DoubleEndedIterator<Item = (u64, Value)> {
        self.0.iter().filter_map(|(cell, kept)| Some((*cell, kept.get()?)))
    }
}

impl Object for Out {
    fn noun(&self) -> &'static str {
        "a table of results"
    }

    fn spell(&self) -> String {
        "Out".to_owned()
    }

    fn show(&self, _: &Run) -> Result<Vec<Shown>> {
        let row = |(cell, value): (u64, Value)| vec![cell.to_string(), value.spelled(80)];
        let rows = self.iter().rev().take(20).map(row).collect();
        let table = Table::new(rows).with_header(vec!["n".into(), "Out[n]".into()]);
        Ok(vec![Shown::Table(table)])
    }

    /// The numbers of the cells, as a dictionary gives its keys.
    fn items(&self, run: &Run) -> Result<Option<Sequence>> {
        Value::list(self.iter().map(|result| result.0)).items(run)
    }

    fn index(&self, index: &Value, run: &Run) -> Result<Option<Value>> {
        let cell = index.get::<usize>(run)? as u64;
        let kept = self.0.get(&cell).ok_or_else(|| {
            Error::new(format!("there is no result of cell {cell}"))
                .with_hint("Out by itself lists the latest cells that have shown a value")
        })?;
        let is_gone = || {
            Error::new(format!("the result of cell {cell} was let go when memory ran short"))
                .with_hint("run that cell again, and bind a name to what must stay")
        };
        kept.get().ok_or_else(is_gone).map(Some)
    }
}
