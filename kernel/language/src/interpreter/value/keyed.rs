//! Sets and dictionaries, as hash tables by [`Key`]. A set is a dictionary whose values are nothing.
//!
//! The sorted order is built when it is first wanted, and kept up from then on. So a table that is
//! only filled and asked costs constant time a step, and one that is also read in order a logarithm.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use congrua_engine::{Context, Flow};
use indexmap::{IndexMap, map};
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use super::key::Spellings;
use super::{Key, Producer, Sequence, Value, Visit, Word};
use crate::interpreter::error::Result;
use crate::interpreter::run::Run;

/// The members of a set, or the keys of a dictionary with their values.
#[derive(Clone, Default)]
pub struct Keyed {
    /// The entries lie side by side, so that only the small index is read at random.
    pairs: IndexMap<Key, (Value, Value), FxBuildHasher>,
    order: OnceLock<BTreeMap<Key, Value>>,
    spellings: Spellings,
    /// After an edit, it may be more than the true depth.
    pub(super) depth: usize,
}

/// A member and its value, ready to go into the table that made it.
pub struct Entry {
    key: Key,
    spellings: Spellings,
    pair: (Value, Value),
}

impl Entry {
    pub(super) fn depth(&self) -> usize {
        self.pair.0.depth().max(self.pair.1.depth())
    }
}

impl Keyed {
    /// The number of members.
    pub fn len(&self) -> usize {
        self.pairs.len()
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.pairs.is_empty()
    }

    /// The key under which a member that equals `item` is stored, or would be.
    #[inline]
    fn locate(&self, item: &Value, run: &Run) -> Result<(Key, Spellings)> {
        let (key, spellings) = Key::with_spellings(item, run)?;
        if spellings.may_meet(self.spellings) && !self.pairs.contains_key(&key) {
            for (theirs, member) in self.order(run.context)? {
                run.context.check()?;
                if item.equals(member, run)? {
                    return Ok((theirs.clone(), Spellings::default()));
                }
            }
        }
        Ok((key, spellings))
    }

    /// The same, for [`Edit::Remove`](super::Edit::Remove).
    pub fn key_of(&self, item: &Value, run: &Run) -> Result<Key> {
        self.locate(item, run).map(|found| found.0)
    }

    /// The value of the member that equals `item`, if there is one.
    #[inline]
    pub fn get(&self, item: &Value, run: &Run) -> Result<Option<&Value>> {
        Ok(self.at(&self.locate(item, run)?.0))
    }

    /// Whether it has a small integer or tuple, where that can be told at once.
    #[inline]
    pub(in crate::interpreter) fn has_plain(&self, item: &Value) -> Option<bool> {
        let (key, spellings) = Key::of_plain(item)?;
        (!spellings.may_meet(self.spellings)).then(|| self.pairs.contains_key(&key))
    }

    /// Adds such an item to a set if that needs nothing else, such as more room, and says whether it did.
    pub(in crate::interpreter) fn try_add(&mut self, word: Word) -> bool {
        let item = Value::from(word);
        let has_room = self.len() < self.pairs.capacity();
        match Key::of_plain(&item) {
            Some((key, spellings)) if has_room && !spellings.may_meet(self.spellings) => {
                self.insert(Entry { key, spellings, pair: (item, Value::Nothing) });
                true
            }
            _ => false,
        }
    }

    pub(in crate::interpreter) fn at(&self, key: &Key) -> Option<&Value> {
        self.pairs.get(key).map(|pair| &pair.1)
    }

    pub(super) fn at_mut(&mut self, key: &Key) -> Option<&mut Value> {
        self.pairs.get_mut(key).map(|pair| &mut pair.1)
    }

    /// What [`Edit::Insert`](super::Edit::Insert) takes to give `item` this value.
    #[inline]
    pub fn entry(&self, item: Value, value: Value, run: &Run) -> Result<Entry> {
        let (key, spellings) = self.locate(&item, run)?;
        Ok(Entry { key, spellings, pair: (item, value) })
    }

    /// Adds a member, or gives it another value.
    pub fn put(&mut self, item: Value, value: Value, run: &Run) -> Result<()> {
        run.context.check()?;
        let entry = self.entry(item, value, run)?;
        self.reserve(1, run.context)?;
        self.insert(entry);
        Ok(())
    }

    /// Makes room for so many more members.
    pub(super) fn reserve(&mut self, more: usize, context: &Context) -> Result<()> {
        if self.pairs.capacity() - self.len() < more {
            let places = (self.len() + more).saturating_mul(2);
            context.reserve::<(Key, (Value, Value))>(places, "a larger set or dictionary")?;
            self.pairs.reserve(more);
        }
        Ok(())
    }

    /// A member that is there already stays, and takes the new value.
    #[inline]
    pub(super) fn insert(&mut self, entry: Entry) {
        self.depth = self.depth.max(entry.depth() + 1);
        match self.pairs.entry(entry.key) {
            map::Entry::Occupied(old) => old.into_mut().1 = entry.pair.1,
            map::Entry::Vacant(place) => {
                if let Some(order) = self.order.get_mut() {
                    order.insert(place.key().clone(), entry.pair.0.clone());
                }
                self.spellings.add(entry.spellings);
                place.insert(entry.pair);
            }
        }
    }

    pub(super) fn remove(&mut self, key: &Key) {
        self.pairs.swap_remove(key);
        self.order.get_mut().map(|order| order.remove(key));
    }

    fn order(&self, context: &Context) -> Result<&BTreeMap<Key, Value>> {
        if let Some(order) = self.order.get() {
            return Ok(order);
        }
        let mut order = BTreeMap::new();
        for (key, (member, _)) in &self.pairs {
            context.check()?;
            order.insert(key.clone(), member.clone());
        }
        Ok(self.order.get_or_init(|| order))
    }

    /// The members in ascending order.
    pub fn sorted(&self, context: &Context) -> Result<impl DoubleEndedIterator<Item = &Value>> {
        Ok(self.order(context)?.values())
    }

    /// The same with their values.
    pub fn sorted_pairs(
        &self,
        context: &Context,
    ) -> Result<impl Iterator<Item = (&Value, &Value)>> {
        Ok(self.order(context)?.iter().map(|(key, member)| (member, &self.pairs[key].1)))
    }

    /// The members with their values, in no particular order.
    pub fn pairs(&self) -> impl Iterator<Item = &(Value, Value)> {
        self.pairs.values()
    }

    /// The first few of [`Self::sorted_pairs`], without sorting them all.
    pub fn least(&self, count: usize) -> impl Iterator<Item = &(Value, Value)> {
        let least = self.pairs.iter().k_smallest_by_key(count.min(self.len()), |entry| entry.0);
        least.map(|entry| entry.1)
    }
}

/// A large table is freed on another thread, so that no interrupt waits for it.
impl Drop for Keyed {
    fn drop(&mut self) {
        if self.len() > 50_000 {
            crate::memory::free_later((std::mem::take(&mut self.pairs), self.order.take()));
        }
    }
}

impl Value {
    /// The table of a set or a dictionary.
    pub fn keyed(&self) -> Option<&Keyed> {
        match self {
            Self::Set(keyed) | Self::Dictionary(keyed) => Some(keyed),
            _ => None,
        }
    }

    /// A dictionary as the table of its keys and values, and any other value as it is.
    pub fn tabulated(&self, context: &Context) -> Result<Self> {
        let Self::Dictionary(dictionary) = self else { return Ok(self.clone()) };
        context.reserve::<[Self; 8]>(dictionary.len(), "the pairs of the dictionary")?;
        let row = |(key, value): (&Self, &Self)| Self::list([key.clone(), value.clone()]);
        Ok(Self::table(["key", "value"], dictionary.sorted_pairs(context)?.map(row).collect()))
    }
}

/// The members of a table, in ascending order.
pub(super) struct Members(pub Arc<Keyed>);

impl Producer for Members {
    fn for_each(&self, run: &Run, visit: &mut Visit) -> Result<Flow> {
        for member in self.0.sorted(run.context)? {
            run.context.check()?;
            if visit(member.clone())?.is_break() {
                return Ok(Flow::Break(()));
            }
        }
        Ok(Flow::Continue(()))
    }

    fn split(&self, run: &Run) -> Result<Option<Vec<Sequence>>> {
        run.context.reserve::<Value>(self.0.len(), "the list")?;
        Value::list(self.0.sorted(run.context)?.cloned()).get::<Sequence>(run)?.split(run)
    }

    fn known_len(&self) -> Option<usize> {
        Some(self.0.len())
    }

    fn is_listed(&self) -> bool {
        true
    }

    fn depth(&self) -> usize {
        self.0.depth
    }
}
