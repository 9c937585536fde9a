//! The names of variables. Each is stored once, so that two compare and hash by their addresses.

use std::hash::{Hash, Hasher};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{LazyLock, Mutex, MutexGuard};

use rustc_hash::FxHashMap;

/// The name of a variable or an option.
#[derive(Clone, Copy, Debug)]
pub struct Name(&'static Stored);

#[derive(Debug)]
struct Stored {
    text: Box<str>,
    number: usize,
    is_read_late: AtomicBool,
}

fn all() -> MutexGuard<'static, FxHashMap<&'static str, Name>> {
    static ALL: LazyLock<Mutex<FxHashMap<&str, Name>>> = LazyLock::new(Mutex::default);
    crate::memory::lock(&ALL)
}

impl Name {
    /// The name with this text, which is kept for the life of the process.
    pub fn new(text: &str) -> Self {
        let mut all = all();
        all.get(text).copied().unwrap_or_else(|| {
            let stored =
                Stored { text: text.into(), number: all.len(), is_read_late: false.into() };
            let name = Self(Box::leak(Box::new(stored)));
            all.insert(&name.0.text, name);
            name
        })
    }

    /// The name with this text, if any code has had it.
    pub fn existing(text: &str) -> Option<Self> {
        all().get(text).copied()
    }

    /// How many names came before it.
    #[inline]
    pub(super) fn number(self) -> usize {
        self.0.number
    }

    /// Records that a function or a sequence will look this name up among the user's when it runs.
    pub(super) fn mark_read_late(self) {
        if !self.is_read_late() {
            self.0.is_read_late.store(true, Relaxed);
        }
    }

    pub(super) fn is_read_late(self) -> bool {
        self.0.is_read_late.load(Relaxed)
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Name {}

impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}

impl std::ops::Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0.text
    }
}

impl std::fmt::Display for Name {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self)
    }
}
