//! A list of elements as the subalgebra that they form, so that a subgroup serves as a group.

use congrua_engine::Algebra;
use itertools::Itertools;

use crate::interpreter::{Call, Result, Value};

/// The first item of a list or a set.
pub fn first_item(value: &Value) -> Option<Value> {
    match value {
        Value::Set(set) => Some(set.pairs().next()?.0.clone()),
        _ => value.list_item(0),
    }
}

/// The algebra of that item, if it is an element.
fn parent(value: &Value) -> Option<Algebra> {
    let Value::Element(algebra, _) = first_item(value)? else { return None };
    Some(Algebra::clone(&algebra))
}

/// Whether it is an algebra, or a list of elements that know theirs.
pub fn is_algebra_or_part(value: &Value) -> bool {
    value.is_algebra() || parent(value).is_some()
}

/// The first argument as an algebra. A list of elements stands for their subalgebra.
pub fn algebra_or_part(call: &Call) -> Result<Algebra> {
    let Some(parent) = parent(&call.arguments[0]) else { return call.get(0) };
    let set = call.elements(0, parent.labels())?.into_iter().sorted().dedup().collect_vec();
    call.blame(0, parent.subalgebra(&set, call.context))
}
