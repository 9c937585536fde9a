//! The one session of the process: the names that cells have bound, and the memory budget.
//!
//! A computation takes the names as they stand, and no lock is held while it runs. So a Python
//! function that it calls may itself run cells.

use std::sync::{Arc, LazyLock, Mutex, MutexGuard, OnceLock};

use congrua::memory;
use congrua_language::interpreter::{Bindings, Error, Result, Value};
use congrua_language::memory::lock;
use congrua_language::session::Session;

fn shared() -> MutexGuard<'static, Arc<Bindings>> {
    static BINDINGS: LazyLock<Mutex<Arc<Bindings>>> = LazyLock::new(Mutex::default);
    lock(&BINDINGS)
}

/// The names as they stand.
pub fn bindings() -> Arc<Bindings> {
    shared().clone()
}

/// Keeps what a cell has bound.
pub fn keep_changes(before: &Bindings, after: &Bindings) {
    let mut shared = shared();
    let kept = Arc::make_mut(&mut shared);
    kept.results = after.results.clone();
    for (name, value) in after.iter() {
        if !before.bound(name).is_some_and(|old| is_same(old, value)) {
            kept.bind(name, value.clone());
        }
    }
}

/// Whether one value is a mere copy of the other. It looks inside neither.
pub fn is_same(left: &Value, right: &Value) -> bool {
    use Value::*;
    match (left, right) {
        (Nothing, Nothing) => true,
        (Boolean(a), Boolean(b)) => a == b,
        (Integer(a), Integer(b)) => a == b,
        (BigInteger(a), BigInteger(b)) => Arc::ptr_eq(a, b),
        (Text(a), Text(b)) => **a == **b,
        (Element(a, x), Element(b, y)) => Arc::ptr_eq(a, b) && x == y,
        (List(a), List(b)) => Arc::ptr_eq(a, b),
        (Range(a), Range(b)) => Arc::ptr_eq(a, b),
        (Set(a), Set(b)) | (Dictionary(a), Dictionary(b)) => Arc::ptr_eq(a, b),
        (Sequence(a), Sequence(b)) => std::ptr::addr_eq(&**a, &**b),
        (Function(a), Function(b)) => Arc::ptr_eq(a, b),
        (Builtin(a), Builtin(b)) => a.name == b.name,
        (Algebra(a), Algebra(b)) => std::ptr::eq(a.labels(), b.labels()),
        (Script(a), Script(b)) => Arc::ptr_eq(a, b),
        (Object(a), Object(b)) => Arc::ptr_eq(a, b),
        _ => false,
    }
}

/// A session without names, under the budget that `CONGRUA_MEMORY` sets.
pub fn session() -> Result<Session> {
    static BUDGET: OnceLock<Result<usize>> = OnceLock::new();
    let read = || match std::env::var("CONGRUA_MEMORY") {
        Ok(size) => memory::parse_size(&size)
            .map_err(|hint| Error::new(format!("CONGRUA_MEMORY is {size:?}")).with_hint(hint)),
        Err(_) => Ok(memory::default_budget()),
    };
    BUDGET.get_or_init(read).clone().map(Session::new)
}
