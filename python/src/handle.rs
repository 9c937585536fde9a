//! What Python can ask of a value. The classes of `congrua._values` give these their Python names.

use std::hash::{DefaultHasher, Hash, Hasher};

use congrua_engine::formats;
use congrua_language::display;
use congrua_language::interpreter::{
    Error, FromValue, Key, Operator, Result, Run, Sequence, Shown, Value, index, negate_in_algebra,
    operate_in_algebra,
};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

pub use crate::convert::Handle;
use crate::convert::{from_python, to_python};
use crate::items::{Items, iterate};
use crate::job::{briefly, compute};
use crate::scope;
use crate::table::{Table, table};

type Object<'py> = PyResult<Bound<'py, PyAny>>;

const OPERATORS: [Operator; 15] = {
    use Operator::*;
    [
        Equal, Less, AtMost, Greater, AtLeast, In, Join, Meet, Plus, Minus, Times, Over, Div, Mod,
        Power,
    ]
};

impl Handle {
    fn compute<T: Send + 'static>(
        &self,
        py: Python,
        work: impl FnOnce(&Value, &Run) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let value = self.0.clone();
        compute(py, move |run| work(&value, run))
    }

    /// What a cell would show for it, with each output made into a `T`.
    fn shown<T: Send + 'static>(
        &self,
        py: Python,
        form: fn(&Shown, &Run) -> Result<T>,
    ) -> PyResult<Vec<T>> {
        self.compute(py, move |value, run| {
            let mut parts = Vec::new();
            display::show(value, run, &mut |shown, _| form(&shown, run).map(|it| parts.push(it)))?;
            Ok(parts)
        })
    }
}

/// An output as the JSON of a `display_data` message.
pub fn bundle(shown: &Shown, run: &Run) -> Result<String> {
    Ok(serde_json::json!(congrua::notebook::bundle(shown, run.context)?.0).to_string())
}

#[pymethods]
impl Handle {
    #[new]
    fn new(object: &Bound<PyAny>) -> PyResult<Self> {
        from_python(object).map(Self)
    }

    fn to_python<'py>(&self, py: Python<'py>) -> Object<'py> {
        to_python(py, &self.0)
    }

    fn is_same(&self, other: &Self) -> bool {
        scope::is_same(&self.0, &other.0)
    }

    fn is_foreign(&self) -> bool {
        crate::convert::is_foreign(&self.0)
    }

    fn has_relations(&self) -> bool {
        self.0.has_relations()
    }

    fn noun(&self) -> &'static str {
        self.0.noun()
    }

    /// One line, except that an explanation keeps its lines.
    fn spelled(&self) -> String {
        let lines = if let Value::Object(object) = &self.0 { object.lines() } else { None };
        lines.unwrap_or_else(|| self.0.spelled(2_000))
    }

    fn label<'py>(&self, py: Python<'py>) -> Object<'py> {
        to_python(py, &self.0.plain())
    }

    fn texts(&self, py: Python) -> PyResult<Vec<String>> {
        self.shown(py, |shown, _| Ok(display::plain_text(shown)))
    }

    fn bundles(&self, py: Python) -> PyResult<Vec<String>> {
        self.shown(py, bundle)
    }

    /// The last of the `values` are those of the `options`.
    fn call<'py>(
        &self,
        values: Vec<Bound<'py, PyAny>>,
        options: Vec<String>,
        py: Python<'py>,
    ) -> Object<'py> {
        let values = values.iter().map(from_python).collect::<PyResult<Vec<_>>>()?;
        let result = self.compute(py, move |function, run| match function {
            Value::Builtin(entry) => entry.call(&values, &options, run),
            _ if options.is_empty() => function.call(&values, run),
            _ => Err(Error::new("only built-in functions take options")),
        });
        to_python(py, &result?)
    }

    /// `left symbol right`, for an operator as the language writes it.
    #[staticmethod]
    fn operate<'py>(symbol: &str, left: &Bound<'py, PyAny>, right: &Bound<PyAny>) -> Object<'py> {
        let operator = OPERATORS.into_iter().find(|operator| operator.symbol() == symbol);
        let operator = operator.ok_or_else(|| PyValueError::new_err(symbol.to_owned()))?;
        let (py, sides) = (left.py(), [from_python(left)?, from_python(right)?]);
        let is_scalar =
            |side| matches!(side, &Value::Element(..) | &Value::Integer(_) | &Value::Text(_));
        let is_brief = sides.iter().all(is_scalar);
        let work = move |run: &Run| operate_in_algebra(operator, &sides[0], &sides[1], run);
        to_python(py, &if is_brief { briefly(py, work) } else { compute(py, work) }?)
    }

    fn negative<'py>(&self, py: Python<'py>) -> Object<'py> {
        to_python(py, &briefly(py, |run| negate_in_algebra(&self.0, run))?)
    }

    /// `self[position]`, counted from 1.
    fn index<'py>(&self, position: &Bound<'py, PyAny>) -> Object<'py> {
        let (py, position) = (position.py(), from_python(position)?);
        to_python(py, &self.compute(py, move |whole, run| index(whole, &position, run))?)
    }

    /// The number of items, if there is a way to it without reading them.
    fn size<'py>(&self, py: Python<'py>) -> Object<'py> {
        let size = match &self.0 {
            Value::Algebra(algebra) => Some(algebra.size().into()),
            _ => self.compute(py, Value::own_size)?,
        };
        to_python(py, &size.unwrap_or(Value::Nothing))
    }

    /// Something that Python can iterate over, or `None` if it has no items.
    fn items<'py>(&self, py: Python<'py>) -> Object<'py> {
        let listed = match &self.0 {
            Value::Algebra(algebra) => Value::elements(algebra, algebra.elements()),
            Value::Element(..) => self.0.parts().map_or(Value::Nothing, Value::from),
            _ => {
                let sequence = self.compute(py, Sequence::from_value)?;
                let items: Option<Items> = sequence.map(|it| iterate(py, it)).transpose()?;
                return pyo3::IntoPyObjectExt::into_bound_py_any(items, py);
            }
        };
        to_python(py, &listed)
    }

    /// A number that equal values share. What cannot be ordered is known by its kind alone.
    fn digest(&self, py: Python) -> PyResult<u64> {
        self.compute(py, |value, run| {
            let mut hasher = DefaultHasher::new();
            match Key::of(&*value.with_table(run)?, run) {
                Ok(key) => key.hash(&mut hasher),
                Err(error) if error.is_interrupt() => return Err(error),
                Err(_) => value.noun().hash(&mut hasher),
            }
            Ok(hasher.finish())
        })
    }

    /// The size, the arity, numpy's name for the type of an entry, and the entries of a table.
    fn table(&self, py: Python, name: Option<String>) -> PyResult<Table> {
        self.compute(py, move |value, run| table(value, name, run))
    }

    /// The algebra of an element, and its position there.
    fn place<'py>(&self, py: Python<'py>) -> PyResult<Option<(Bound<'py, PyAny>, u16)>> {
        let Value::Element(algebra, x) = &self.0 else { return Ok(None) };
        Ok(Some((to_python(py, &Value::Algebra((**algebra).clone()))?, *x)))
    }

    /// An algebra or a structure, as `save` writes it to a `.json` file.
    fn to_json(&self, py: Python) -> PyResult<String> {
        self.compute(py, |value, run| {
            let bytes = formats::structure_to_bytes(&value.get(run)?, "json", run.context)?;
            Ok(String::from_utf8_lossy(&bytes).into_owned())
        })
    }

    #[staticmethod]
    fn from_json(py: Python<'_>, text: String) -> Object<'_> {
        let read =
            move |run: &Run| Ok(formats::structure_from_text(&text, "pickle", 1, run.context)?);
        to_python(py, &compute(py, read)?.0.into())
    }
}
