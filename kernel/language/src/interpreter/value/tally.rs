//! Items sorted into classes by their keys.

use std::hash::BuildHasher;

use hashbrown::hash_table::{Entry, HashTable};
use rustc_hash::FxBuildHasher;

use super::gathered::abandon;
use super::{Gathered, Key, Value};
use crate::interpreter::error::Result;
use crate::interpreter::run::Run;

/// The index is in parts, so that growing one does not keep an interrupt waiting.
const PARTS: usize = 32;

/// The classes, in the order in which they were met.
#[derive(Default)]
pub struct Tally {
    classes: Vec<Class>,
    /// Places in `classes`.
    index: [HashTable<usize>; PARTS],
}

/// A key, the first item that had it, and the number of them.
struct Class {
    hash: u64,
    key: Key,
    first: Value,
    count: u64,
}

impl Tally {
    /// Counts an item under its key.
    pub fn add(&mut self, key: Key, item: Value, run: &Run) -> Result<()> {
        self.add_class(
            Class { hash: FxBuildHasher.hash_one(&key), key, first: item, count: 1 },
            run,
        )
    }

    fn add_class(&mut self, class: Class, run: &Run) -> Result<()> {
        let Self { classes, index } = self;
        if classes.len() == classes.capacity() {
            run.context.reserve::<Class>(3 * classes.len(), "the distinct items")?;
        }
        // A table itself goes by the lowest bits and the highest seven.
        let part = &mut index[(class.hash >> 48) as usize % PARTS];
        match part.entry(class.hash, |&i| classes[i].key == class.key, |&i| classes[i].hash) {
            Entry::Occupied(place) => classes[*place.get()].count += class.count,
            Entry::Vacant(place) => {
                place.insert(classes.len());
                classes.push(class);
            }
        }
        Ok(())
    }

    /// Adds the counts of later items.
    pub fn merge(&mut self, later: Self, run: &Run) -> Result<()> {
        later.drain(run).try_for_each(|class| self.add_class(class?, run))
    }

    /// The first item of each class, in the order in which they were added.
    pub fn firsts(self, run: &Run) -> Result<Vec<Value>> {
        let items = self.drain(run).map(|class| Ok(class?.first));
        let mut items = Gathered::from_results(items)?.finish();
        items.reverse();
        Ok(items)
    }

    /// A list of an item and a count for each class, in the order of the keys.
    pub fn rows(self, run: &Run) -> Result<Vec<Value>> {
        let row = |class: Class| (class.key, Value::list([class.first, class.count.into()]));
        Key::sort(Gathered::from_results(self.drain(run).map(|class| class.map(row)))?, run)
    }

    /// Takes the classes out, the last first.
    fn drain(mut self, run: &Run) -> impl Iterator<Item = Result<Class>> {
        std::iter::from_fn(move || self.classes.pop())
            .map(|class| Ok(run.context.check().map(|()| class)?))
    }
}

impl Drop for Tally {
    fn drop(&mut self) {
        abandon(self.classes.len(), &mut self.classes);
    }
}
