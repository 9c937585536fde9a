//! The user's names. Only statements change them, so an expression on any thread reads them freely.

use super::name::Name;
use super::results::Results;
use super::value::Value;

/// The names that a session has bound, and the values that it has shown.
#[derive(Clone, Default)]
pub struct Bindings {
    /// By the number of the name.
    values: Vec<Option<(Name, Value)>>,
    /// What `_` and `Out` stand for, unless the user has bound those names.
    pub results: Results,
}

impl Bindings {
    /// The value that the user has bound to a name.
    pub fn bound(&self, name: &str) -> Option<&Value> {
        self.value_of(Name::existing(name)?)
    }

    #[inline]
    pub(super) fn value_of(&self, name: Name) -> Option<&Value> {
        self.values.get(name.number())?.as_ref().map(|binding| &binding.1)
    }

    #[inline]
    pub(super) fn value_mut(&mut self, name: Name) -> Option<&mut Value> {
        self.values.get_mut(name.number())?.as_mut().map(|binding| &mut binding.1)
    }

    /// Binds a name, as `name := value` would.
    pub fn bind(&mut self, name: &str, value: Value) {
        self.insert(Name::new(name), value);
    }

    pub(super) fn insert(&mut self, name: Name, value: Value) {
        self.values.resize(self.values.len().max(name.number() + 1), None);
        self.values[name.number()] = Some((name, value));
    }

    /// The names that the user has bound with their values, in no order.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.values.iter().flatten().map(|(name, value)| (&**name, value))
    }

    /// A copy of those that running a function or a sequence could look up. The others are left
    /// out, since a value with a second owner cannot be updated in place.
    pub(super) fn snapshot(&self) -> Self {
        let mut copy = Self { values: Vec::new(), results: self.results.clone() };
        let wanted = self.values.iter().flatten().filter(|(name, _)| name.is_read_late());
        wanted.for_each(|(name, value)| copy.insert(*name, value.clone()));
        copy
    }
}
