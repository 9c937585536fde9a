//! A Python object as a value.

use std::sync::Arc;

use congrua_language::builtins::fail;
use congrua_language::interpreter::{Error, Keyed, Sequence, Value, limits};
use num_bigint::BigInt;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{
    PyBool, PyDict, PyFloat, PyFrozenSet, PyInt, PyList, PyRange, PyRangeMethods, PySet, PyString,
    PyTuple,
};

use super::foreign::{Foreign, Pulled};
use super::{Handle, check_at};
use crate::{bridge, job};

pub fn from_python(object: &Bound<PyAny>) -> PyResult<Value> {
    within(object, limits::NESTING)
}

/// The same, with room for so many levels of nesting. A list may even hold itself.
fn within(object: &Bound<PyAny>, room: usize) -> PyResult<Value> {
    let py = object.py();
    let too_deep = || bridge::exception(py, limits::value_too_deep());
    let room = room.checked_sub(1).ok_or_else(too_deep)?;
    Ok(if let Ok(truth) = object.cast::<PyBool>() {
        truth.is_true().into()
    } else if object.is_instance_of::<PyInt>() {
        integer(object)?
    } else if let Ok(text) = object.cast::<PyString>() {
        text.to_str()?.into()
    } else if object.is_none() {
        fail()
    } else if object.is_exact_instance_of::<PyList>() || object.is_instance_of::<PyTuple>() {
        items(object, room)?.into()
    } else if let Some(handle) = handle_of(object)? {
        handle.get().0.clone()
    } else if object.is_instance_of::<PyList>() {
        let rows = items(object, room)?;
        match bridge::values(py, "headings_of")?
            .call1((object,))?
            .extract::<Option<Vec<String>>>()?
        {
            Some(headings) => Value::table(headings, rows),
            None => rows.into(),
        }
    } else if object.is_instance_of::<PySet>() || object.is_instance_of::<PyFrozenSet>() {
        let members = items(object, room)?.into_iter().map(|member| (member, Value::Nothing));
        Value::Set(keyed(py, members.collect())?)
    } else if let Ok(dictionary) = object.cast::<PyDict>() {
        let (keys, values) = (items(&dictionary.keys(), room)?, items(&dictionary.values(), room)?);
        Value::Dictionary(keyed(py, keys.into_iter().zip(values).collect())?)
    } else if let Ok(range) = object.cast::<PyRange>() {
        let (first, step) = (range.start()? as i64, range.step()? as i64);
        range.stop()?;
        Value::range(first, step, range.len()? as i128).map_err(|e| bridge::exception(py, e))?
    } else if object.is_instance_of::<PyFloat>()
        && object.call_method0("is_integer")?.is_truthy()?
    {
        // numpy's tables are of floats unless it is told otherwise.
        integer(&object.call_method0("__int__")?)?
    } else if object.hasattr(intern!(py, "__next__"))? && !object.is_callable() {
        Sequence::from_producer(Pulled::new(object)).into()
    } else {
        let plain = bridge::values(py, "plain_data")?.call1((object,))?;
        if plain.is(object) { Value::object(Foreign::new(object)?) } else { within(&plain, room)? }
    })
}

/// The handle that it is, or that it wraps.
fn handle_of<'py>(object: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, Handle>>> {
    let wrapped = object.getattr_opt(intern!(object.py(), "_congrua_handle"))?;
    Ok(wrapped.unwrap_or_else(|| object.clone()).cast_into().ok())
}

fn integer(object: &Bound<PyAny>) -> PyResult<Value> {
    if let Ok(small) = object.extract::<i64>() {
        return Ok(small.into());
    }
    let bits: u64 = object.call_method0("bit_length")?.extract()?;
    if bits > limits::INTEGER_BITS {
        let message = format!("this integer is past the limit of {} bits", limits::INTEGER_BITS);
        return Err(bridge::exception(object.py(), Error::limit(message)));
    }
    // Python limits the digits of a decimal string, and not those of a hexadecimal one.
    let digits = object.py().get_type::<PyInt>().call_method1("__format__", (object, "x"))?;
    let large = BigInt::parse_bytes(digits.extract::<&str>()?.as_bytes(), 16);
    Ok(large.expect("Python writes an integer in digits").into())
}

fn items(collection: &Bound<PyAny>, room: usize) -> PyResult<Vec<Value>> {
    let py = collection.py();
    let context = crate::scope::session().map_err(|e| bridge::exception(py, e))?.context();
    let reserved = context.reserve::<Value>(collection.len()?, "this list");
    reserved.map_err(|error| bridge::exception(py, error.into()))?;
    // Each list looks for Ctrl-C, since short ones that share their rows can be vast together.
    py.check_signals()?;
    let item = |(index, item): (usize, PyResult<Bound<PyAny>>)| {
        check_at(py, index)?;
        within(&item?, room)
    };
    collection.try_iter()?.enumerate().map(item).collect()
}

fn keyed(py: Python, pairs: Vec<(Value, Value)>) -> PyResult<Arc<Keyed>> {
    job::compute(py, |run| {
        let mut keyed = Keyed::default();
        pairs.into_iter().try_for_each(|(key, value)| keyed.put(key, value, run))?;
        Ok(Arc::new(keyed))
    })
}
