//! Python's functions, iterators and other objects, as the built-ins see them.

use std::sync::{Arc, Mutex};

use congrua_engine::Flow;
use congrua_language::interpreter::{Error, Object, Producer, Result, Run, Sequence, Value, Visit};
use congrua_language::memory::lock;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyTuple};

use super::{from_python, to_python};
use crate::bridge;
use crate::pool::in_python;

/// An object that has no counterpart in the language. It is known by its text, so it can be an
/// element, and a Python function gets it back as it was.
pub struct Foreign {
    pub object: Arc<Py<PyAny>>,
    text: String,
    is_callable: bool,
    is_iterable: bool,
    parameter_count: Option<usize>,
}

impl Foreign {
    pub fn new(object: &Bound<PyAny>) -> PyResult<Self> {
        let is_callable = object.is_callable();
        let count = || bridge::values(object.py(), "parameter_count")?.call1((object,))?.extract();
        Ok(Self {
            object: Arc::new(object.clone().unbind()),
            text: object.str()?.to_string_lossy().into_owned(),
            is_callable,
            is_iterable: object.get_type().hasattr("__iter__")?,
            parameter_count: if is_callable { count()? } else { None },
        })
    }
}

impl Object for Foreign {
    fn noun(&self) -> &'static str {
        if self.is_function() { "a function" } else { "a Python object" }
    }

    fn spell(&self) -> String {
        self.text.clone()
    }

    fn key(&self) -> Option<Value> {
        Some(self.text.as_str().into())
    }

    /// A group of Sage's can be called, but is a collection.
    fn is_function(&self) -> bool {
        self.is_callable && !self.is_iterable
    }

    fn parameter_count(&self) -> Option<usize> {
        self.parameter_count
    }

    fn apply(&self, arguments: &[Value], _: &Run) -> Result<Option<Value>> {
        let (function, arguments) = (self.object.clone(), arguments.to_vec());
        let call = move |py: Python| {
            let arguments = arguments.iter().map(|argument| to_python(py, argument));
            let arguments = PyTuple::new(py, arguments.collect::<PyResult<Vec<_>>>()?)?;
            from_python(&function.bind(py).call1(arguments)?)
        };
        self.is_callable.then(|| in_python(call)).transpose()
    }

    fn items(&self, _: &Run) -> Result<Option<Sequence>> {
        let collection = self.object.clone();
        let start = move |py: Python| Ok(Pulled::new(&*collection.bind(py).try_iter()?));
        self.is_iterable.then(|| in_python(start).map(Sequence::from_producer)).transpose()
    }
}

/// An iterator, which is advanced only as far as it is read. A sequence can be read again, so the
/// items are kept.
#[derive(Clone)]
pub struct Pulled(Arc<Source>);

struct Source {
    iterator: Py<PyAny>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    items: Vec<Value>,
    has_ended: bool,
    /// A generator that has raised an exception seems to have ended, though it has not.
    has_failed: bool,
}

impl Pulled {
    pub fn new(iterator: &Bound<PyAny>) -> Self {
        Self(Arc::new(Source { iterator: iterator.clone().unbind(), state: Mutex::default() }))
    }

    fn item(&self, index: usize) -> Result<Option<Value>> {
        loop {
            match &*lock(&self.0.state) {
                State { items, .. } if index < items.len() => {
                    return Ok(Some(items[index].clone()));
                }
                State { has_ended: true, .. } => return Ok(None),
                State { has_failed: true, .. } => {
                    return Err(Error::new("this Python iterator has raised an exception"));
                }
                _ => {}
            }
            let this = self.clone();
            in_python(move |py| this.pull(py))?;
        }
    }

    fn pull(&self, py: Python) -> PyResult<()> {
        let next = self.0.iterator.bind(py).cast::<PyIterator>()?.clone().next();
        let next = next.map(|item| from_python(&item?)).transpose();
        let mut state = lock(&self.0.state);
        match next.inspect_err(|_| state.has_failed = true)? {
            Some(item) => state.items.push(item),
            None => state.has_ended = true,
        }
        Ok(())
    }
}

impl Producer for Pulled {
    fn for_each(&self, run: &Run, visit: &mut Visit) -> Result<Flow> {
        let mut index = 0;
        while let Some(item) = self.item(index)? {
            run.context.check()?;
            if visit(item)?.is_break() {
                return Ok(Flow::Break(()));
            }
            index += 1;
        }
        Ok(Flow::Continue(()))
    }
}
