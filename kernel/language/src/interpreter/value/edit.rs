//! Changes to a list, a set or a dictionary. One with a single owner is changed where it stands, and
//! any other is copied first. An edit that fails leaves the value equal to what it was.

use std::sync::Arc;

use congrua_engine::Context;

use super::keyed::Entry;
use super::{Key, Keyed, List, Value, too_deep};
use crate::interpreter::error::Result;
use crate::interpreter::limits::NESTING;

/// What is done to a value. It is made for that value, and its indices are in range.
pub enum Edit {
    /// Puts another value in its place.
    Replace(Value),
    /// Adds items at the end of a list.
    Append(Vec<Value>),
    /// Adds items at its start.
    Prepend(Vec<Value>),
    /// Keeps the items of a list at these indices, counted from 0.
    Keep(std::ops::Range<usize>),
    /// Adds to a set or a dictionary.
    Insert(Vec<Entry>),
    /// Takes members out of one.
    Remove(Vec<Key>),
}

/// The way from a list or a dictionary to a value that is in it.
pub enum Step {
    Item(usize),
    Entry(Key),
}

impl Edit {
    /// The depth that the edited value may have on account of what is new in it.
    #[inline]
    fn depth(&self) -> usize {
        match self {
            Self::Replace(value) => value.depth(),
            Self::Append(items) | Self::Prepend(items) => super::depth_around(items),
            Self::Insert(entries) => 1 + entries.iter().map(Entry::depth).max().unwrap_or(0),
            Self::Keep(_) | Self::Remove(_) => 0,
        }
    }
}

impl Value {
    /// Makes an edit to the value that the steps lead to.
    pub fn edit(&mut self, steps: &[Step], edit: Edit, context: &Context) -> Result<()> {
        let depth = steps.len() + edit.depth();
        if depth > NESTING {
            return Err(too_deep());
        }
        match (steps, edit) {
            ([], Edit::Replace(value)) => *self = value,
            ([Step::Entry(key), rest @ ..], edit) => {
                let keyed = self.keyed_mut(depth, context)?;
                keyed.at_mut(key).expect("the step was found in it").edit(rest, edit, context)?;
            }
            ([], Edit::Insert(entries)) => {
                let keyed = self.keyed_mut(depth, context)?;
                keyed.reserve(entries.len(), context)?;
                entries.into_iter().for_each(|entry| keyed.insert(entry));
            }
            ([], Edit::Remove(keys)) => {
                let keyed = self.keyed_mut(depth, context)?;
                keys.iter().for_each(|key| keyed.remove(key));
            }
            ([Step::Item(index), rest @ ..], edit) => {
                self.on_list(depth, context, |list| {
                    list.item_mut(*index).edit(rest, edit, context)
                })?;
            }
            ([], Edit::Append(more)) => {
                self.on_list(depth, context, |l| l.append(more, context))?
            }
            ([], Edit::Prepend(more)) => {
                self.on_list(depth, context, |l| l.prepend(more, context))?
            }
            ([], Edit::Keep(kept)) => self.on_list(depth, context, |list| {
                list.keep(kept);
                Ok(())
            })?,
        }
        Ok(())
    }

    /// Changes the list that it is, which may then no longer be a table.
    #[inline]
    fn on_list(
        &mut self,
        depth: usize,
        context: &Context,
        change: impl FnOnce(&mut List) -> Result<()>,
    ) -> Result<()> {
        if !matches!(self, Self::List(list) if Arc::strong_count(list) == 1) {
            context.reserve::<Self>(self.list_len().unwrap_or(0), "a copy of the list")?;
        }
        if let Self::Range(range) = self {
            *self = Self::list((0..range.len).map(|index| range.get(index)));
        }
        let Self::List(list) = self else { unreachable!("the edit was made for a list") };
        let list = Arc::make_mut(list);
        change(list)?;
        (list.depth, list.headings) = (list.depth.max(depth), None);
        Ok(())
    }

    fn keyed_mut(&mut self, depth: usize, context: &Context) -> Result<&mut Keyed> {
        let (Self::Set(keyed) | Self::Dictionary(keyed)) = self else {
            unreachable!("the edit was made for a set or a dictionary")
        };
        if Arc::strong_count(keyed) > 1 {
            context.reserve::<Entry>(2 * keyed.len(), "a copy of the set or dictionary")?;
        }
        let keyed = Arc::make_mut(keyed);
        keyed.depth = keyed.depth.max(depth);
        Ok(keyed)
    }
}
