//! Items sorted into classes by their keys.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::gathered::abandon;
use super::{Gathered, Key, Value};
use crate::language::error::Result;
use crate::language::run::Run;

/// For each key, the first item that had it and the number of them. This kind of map keeps the
/// hashes, so growing it does not read the keys again and keep an interrupt waiting.
#[derive(Default)]
pub struct Tally(IndexMap<Key, (Value, u64), FxBuildHasher>);

impl Tally {
    pub fn add(&mut self, key: Key, item: Value, count: u64, run: &Run) -> Result<()> {
        if self.0.len() == self.0.capacity() {
            run.context.reserve::<(Key, Value, u64)>(3 * self.0.len(), "the distinct items")?;
        }
        self.0.entry(key).or_insert((item, 0)).1 += count;
        Ok(())
    }

    /// Adds the counts of later items.
    pub fn merge(&mut self, mut later: Self, run: &Run) -> Result<()> {
        later.drain(run).try_for_each(|class| {
            class.and_then(|(key, (item, count))| self.add(key, item, count, run))
        })
    }

    /// The first item of each class, in the order in which they were added.
    pub fn firsts(mut self, run: &Run) -> Result<Vec<Value>> {
        let items = self.drain(run).map(|class| class.map(|(_, (item, _))| item));
        let mut items = Gathered::from_results(items)?.finish();
        items.reverse();
        Ok(items)
    }

    /// A list of an item and a count for each class, in the order of the keys.
    pub fn rows(mut self, run: &Run) -> Result<Vec<Value>> {
        let row =
            |(key, (item, count)): (Key, (Value, u64))| (key, Value::list([item, count.into()]));
        Key::sort(Gathered::from_results(self.drain(run).map(|class| class.map(row)))?, run)
    }

    /// Takes the classes out, the last first.
    fn drain(&mut self, run: &Run) -> impl Iterator<Item = Result<(Key, (Value, u64))>> {
        std::iter::from_fn(|| self.0.pop()).map(|class| Ok(run.context.check().map(|()| class)?))
    }
}

impl Drop for Tally {
    fn drop(&mut self) {
        abandon(self.0.len(), &mut self.0);
    }
}
