//! The user's names. Only statements change them, so an expression on any thread reads them freely.

use rustc_hash::FxHashMap;

use super::name::Name;
use super::results::Results;
use super::value::Value;

/// The names that a session has bound, and the values that it has shown.
#[derive(Default)]
pub struct Bindings {
    pub(super) values: FxHashMap<Name, Value>,
    /// What `_` and `Out` stand for, unless the user has bound those names.
    pub results: Results,
}

impl Bindings {
    /// The value that the user has bound to a name.
    pub fn bound(&self, name: &str) -> Option<&Value> {
        self.value_of(Name::existing(name)?)
    }

    /// Inlined, a lookup would weigh on every reading of a local variable too.
    #[inline(never)]
    pub(super) fn value_of(&self, name: Name) -> Option<&Value> {
        self.values.get(&name)
    }

    #[inline(never)]
    pub(super) fn value_mut(&mut self, name: Name) -> Option<&mut Value> {
        self.values.get_mut(&name)
    }

    /// The names that the user has bound with their values, in no order.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.values.iter().map(|(name, value)| (&**name, value))
    }

    /// A copy of those that running a function or a sequence could look up. The others are left
    /// out, since a value with a second owner cannot be updated in place.
    pub(super) fn snapshot(&self) -> Self {
        let wanted = self.values.iter().filter(|(name, _)| name.is_read_late());
        let values = wanted.map(|(name, value)| (*name, value.clone())).collect();
        Self { values, results: self.results.clone() }
    }
}
