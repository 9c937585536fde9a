//! A value as a Python object.

use congrua_language::builtins::is_fail;
use congrua_language::interpreter::Value;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFrozenSet, PyInt, PyList, PyRange, PySet, PyTuple};

use super::foreign::Foreign;
use super::{Handle, check_at};
use crate::bridge;

/// A longer range stays a range, since as a list it might not fit.
const LONG_RANGE: usize = 1 << 20;

pub fn to_python<'py>(py: Python<'py>, value: &Value) -> PyResult<Bound<'py, PyAny>> {
    convert(py, value, false)
}

/// What is to be a member of a set or a key is `frozen`: lists become tuples, and sets frozen ones.
fn convert<'py>(py: Python<'py>, value: &Value, frozen: bool) -> PyResult<Bound<'py, PyAny>> {
    match value {
        Value::Nothing => Ok(py.None().into_bound(py)),
        _ if is_fail(value) => Ok(py.None().into_bound(py)),
        Value::Boolean(truth) => truth.into_bound_py_any(py),
        Value::Integer(number) => number.into_bound_py_any(py),
        Value::BigInteger(number) => py.get_type::<PyInt>().call1((number.to_str_radix(16), 16)),
        Value::Text(text) => (&**text).into_bound_py_any(py),
        Value::Range(_) if value.list_len() > Some(LONG_RANGE) => long_range(py, value),
        Value::List(_) | Value::Range(_) => {
            let items = each(py, (0..).map_while(|index| value.list_item(index)), frozen)?;
            match value {
                _ if frozen => Ok(PyTuple::new(py, items)?.into_any()),
                Value::List(list) if list.headings().is_some() => {
                    bridge::values(py, "Table")?.call1((items, list.headings()))
                }
                _ => Ok(PyList::new(py, items)?.into_any()),
            }
        }
        Value::Set(set) => {
            let members = each(py, set.pairs().map(|pair| pair.0.clone()), true)?;
            match frozen {
                true => Ok(PyFrozenSet::new(py, members)?.into_any()),
                false => Ok(PySet::new(py, members)?.into_any()),
            }
        }
        Value::Dictionary(pairs) if !frozen => {
            let dictionary = PyDict::new(py);
            for (index, (key, value)) in pairs.least(pairs.len()).enumerate() {
                check_at(py, index)?;
                dictionary.set_item(convert(py, key, true)?, to_python(py, value)?)?;
            }
            Ok(dictionary.into_any())
        }
        _ => match value.downcast::<Foreign>() {
            Some(foreign) => Ok(foreign.object.bind(py).clone()),
            None => bridge::values(py, class_of(value))?.call1((Handle(value.clone()),)),
        },
    }
}

fn class_of(value: &Value) -> &'static str {
    match value {
        Value::Element(..) => "Element",
        Value::Sequence(_) => "Sequence",
        _ if value.is_algebra() || value.has_relations() => "Algebra",
        _ => "Value",
    }
}

fn each<'py>(
    py: Python<'py>,
    items: impl Iterator<Item = Value>,
    frozen: bool,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    py.check_signals()?;
    let item = |(index, item)| check_at(py, index).and_then(|()| convert(py, &item, frozen));
    items.enumerate().map(item).collect()
}

fn long_range<'py>(py: Python<'py>, range: &Value) -> PyResult<Bound<'py, PyAny>> {
    let at = |index| range.list_item(index).and_then(|item| item.as_integer()).unwrap_or(0);
    let (first, step) = (i128::from(at(0)), i128::from(at(1)) - i128::from(at(0)));
    let stop = first + step * range.list_len().unwrap_or(0) as i128;
    py.get_type::<PyRange>().call1((first, stop, step))
}
