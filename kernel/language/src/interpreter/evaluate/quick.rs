//! Executes the statements that fill the loops of a program by way of a [`Shortcut`]. Each does
//! all of a statement or, with `None`, nothing, and then the general way takes over.
//!
//! [`Shortcut`]: super::shortcut::Shortcut

use std::sync::Arc;

use super::scope::Executor;
use crate::interpreter::syntax::tree::{Expression, Kind, Operator, Pattern, Update};
use crate::interpreter::value::{Value, Word};

impl Executor<'_> {
    /// Binds a name that this scope has already, or a flat list of such.
    #[inline(always)]
    pub(super) fn quick_bind(&mut self, pattern: &Pattern, word: Word) -> Option<()> {
        match (pattern, word) {
            (Pattern::Name(name), word) => self.own(*name).map(|old| old.assign(word)),
            (Pattern::List(parts, _), Word::List(list)) => self.quick_bind_parts(parts, &list),
            _ => None,
        }
    }

    fn quick_bind_parts(&mut self, parts: &[Pattern], items: &[Value]) -> Option<()> {
        if parts.len() != items.len() || parts.iter().any(|part| matches!(part, Pattern::List(..)))
        {
            return None;
        }
        for (part, item) in parts.iter().zip(items) {
            let Pattern::Name(name) = part else { continue };
            match (self.own(*name), item.word()) {
                (Some(old), Some(word)) => old.assign(word),
                _ => self.set(*name, item.clone()),
            }
        }
        Some(())
    }

    #[inline(never)]
    pub(super) fn quick_binding(&mut self, pattern: &Pattern, value: &Expression) -> Option<()> {
        let word = self.shortcut()?.word(value)?;
        self.quick_bind(pattern, word)
    }

    /// `xs := xs + [x]`, `s := union(s, [x])`, or a new value such as `i := i + 1`.
    #[inline(never)]
    pub(super) fn quick_update(&mut self, update: &Update) -> Option<()> {
        let (Update { name, target, value }, shortcut) = (update, self.shortcut()?);
        let is_name = |side: &Expression| matches!(side.kind, Kind::Name(other) if other == *name);
        let added = match &value.kind {
            _ if !is_name(target) => return self.quick_put(update),
            Kind::Chain(first, rest) if is_name(first) => match &rest[..] {
                [(Operator::Plus, more)] => only_item(more).map(|item| (item, false)),
                _ => None,
            },
            Kind::Call { callee, arguments, options } => match (&callee.kind, &arguments[..]) {
                (Kind::Name(f), [set, more])
                    if &**f == "union" && is_name(set) && options.is_empty() =>
                {
                    only_item(more)
                        .filter(|_| shortcut.variable(*f).is_none())
                        .map(|item| (item, true))
                }
                _ => None,
            },
            _ => None,
        };
        let word = shortcut.word(added.map_or(value, |added| added.0))?;
        match (self.own(*name)?, added) {
            (old, None) => old.assign(word),
            (Value::List(list), Some((_, false))) => {
                Arc::get_mut(list)?.try_push(word).then_some(())?
            }
            (Value::Set(set), Some((_, true))) => Arc::get_mut(set)?.try_add(word).then_some(())?,
            _ => return None,
        }
        Some(())
    }

    /// `xs[i] := x`, where the item is there already.
    #[inline(never)]
    fn quick_put(&mut self, Update { name, target, value }: &Update) -> Option<()> {
        let shortcut = self.shortcut()?;
        let Kind::Index(whole, position) = &target.kind else { return None };
        let index = matches!(whole.kind, Kind::Name(_)).then(|| shortcut.index(position))??;
        let word = shortcut.word(value)?;
        let Value::List(list) = self.own(*name)? else { return None };
        Arc::get_mut(list)?.try_put(index, word).then_some(())
    }
}

/// The `x` of `[x]`.
fn only_item(list: &Expression) -> Option<&Expression> {
    match &list.kind {
        Kind::List(items) if items.len() == 1 => items.first(),
        _ => None,
    }
}
