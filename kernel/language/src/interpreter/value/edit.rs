//! Changes to a list, a string, a set or a dictionary. One with a single owner is changed where it
//! stands, and any other is copied first. An edit that fails leaves the value equal to what it was.

use std::sync::Arc;

use congrua_engine::Context;

use super::keyed::Entry;
use super::{Gathered, Key, Keyed, List, Value};
use crate::interpreter::error::Result;
use crate::interpreter::limits::{NESTING, check_text, value_too_deep};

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
    /// Adds text at the start and at the end of a string.
    Surround(String, String),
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
    /// What makes `whole` into `whole + more`, if both are lists or both are strings.
    pub fn appending(whole: &Value, more: &Value, context: &Context) -> Result<Option<Self>> {
        Ok(match (whole, more.list_len()) {
            (Value::Text(_), _) if matches!(*more.plain(), Value::Text(_)) => Some(Self::Surround(
                String::new(),
                Self::text(std::slice::from_ref(more), context)?,
            )),
            (Value::List(_) | Value::Range(_), Some(_)) => {
                Some(Self::Append(Self::items(std::slice::from_ref(more), context)?))
            }
            _ => None,
        })
    }

    /// Some strings, and elements that are labelled with strings, end to end.
    pub(in crate::interpreter) fn text(texts: &[Value], context: &Context) -> Result<String> {
        let mut whole = String::new();
        for text in texts {
            if let Value::Text(text) = &*text.plain() {
                check_text(whole.len() + text.len())?;
                context.reserve::<u8>(text.len(), "a longer string")?;
                whole.push_str(text);
            }
        }
        Ok(whole)
    }

    /// The items of some lists and ranges, one after the other.
    pub(in crate::interpreter) fn items(lists: &[Value], context: &Context) -> Result<Vec<Value>> {
        let len = lists.iter().filter_map(Value::list_len).fold(0, usize::saturating_add);
        context.reserve::<Value>(len, "a longer list")?;
        let mut items = Gathered(Vec::with_capacity(len));
        for list in lists {
            for item in (0..).map_while(|index| list.list_item(index)) {
                context.check()?;
                items.0.push(item);
            }
        }
        Ok(items.finish())
    }

    /// The depth that the edited value may have on account of what is new in it.
    #[inline]
    fn depth(&self) -> usize {
        match self {
            Self::Replace(value) => value.depth(),
            Self::Append(items) | Self::Prepend(items) => super::depth_around(items),
            Self::Insert(entries) => 1 + entries.iter().map(Entry::depth).max().unwrap_or(0),
            Self::Keep(_) | Self::Surround(..) | Self::Remove(_) => 0,
        }
    }
}

impl Value {
    /// Makes an edit to the value that the steps lead to.
    pub fn edit(&mut self, steps: &[Step], edit: Edit, context: &Context) -> Result<()> {
        let depth = steps.len() + edit.depth();
        if depth > NESTING {
            return Err(value_too_deep());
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
            ([], Edit::Surround(before, after)) => {
                let Self::Text(text) = self else { unreachable!("the edit was made for a string") };
                text.surround(&before, &after, context)?;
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
