//! Tabulates the user's functions and lists on a set of values, as operations or as relations.

use congrua_engine::{Algebra, Element, Label, Labels, Operation, Relation};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::builtins::algebras::OperationValue;
use crate::builtins::structures::RelationValue;
use crate::builtins::terms::Term;
use crate::interpreter::suggest::counted;
use crate::interpreter::{Error, Key, Result, Run, Value, element_of};

/// Whether the value can be called to give an operation's values.
pub fn is_function(value: &Value) -> bool {
    value.is_function()
        || value.downcast::<OperationValue>().is_some()
        || value.downcast::<RelationValue>().is_some()
        || value.downcast::<Term>().is_some()
}

pub fn arity(definition: &Value) -> usize {
    if let Some(term) = definition.downcast::<Term>() {
        return term.variables.len();
    }
    if let Some(value) = definition.downcast::<RelationValue>() {
        return value.relation.arity();
    }
    match definition.downcast::<OperationValue>() {
        Some(f) => f.operation.arity(),
        None if definition.is_function() => definition.parameter_count().unwrap_or(2),
        None => 0,
    }
}

/// The values that the user's functions act on.
pub struct Universe {
    values: Vec<Value>,
    pub labels: Labels,
    /// Equal values need not be spelled alike, so a result is looked up by value first.
    positions: FxHashMap<Key, Element>,
}

impl Universe {
    pub fn new(values: Vec<Value>, run: &Run) -> Result<Self> {
        let labels: Vec<Label> = values.iter().map(|value| value.get(run)).try_collect()?;
        let labels = Labels::new(labels)?;
        let mut positions = FxHashMap::default();
        for (value, x) in values.iter().zip(0..=Element::MAX) {
            if positions.insert(Key::of(value, run)?, x).is_some() {
                return Err(Error::new(format!("{} is listed twice", value.spelled(60))));
            }
        }
        Ok(Self { values, labels, positions })
    }

    pub fn of(algebra: &Algebra, run: &Run) -> Result<Self> {
        Self::new(algebra.elements().map(|x| Value::element(algebra, x)).collect(), run)
    }

    fn element(&self, value: &Value, run: &Run) -> Result<Element> {
        let known = Key::of(value, run).ok().and_then(|key| self.positions.get(&key));
        known.map_or_else(|| element_of(value, &self.labels), |&x| Ok(x))
    }

    pub fn tabulate(&self, name: &str, definition: &Value, run: &Run) -> Result<Operation> {
        let size = self.values.len();
        if !is_function(definition) {
            return Ok(Operation::new(name, 0, size, vec![self.element(definition, run)?])?);
        }
        let mut arguments = Vec::new();
        Operation::try_from_fn(name, arity(definition), size, run.context, |tuple| {
            arguments.clear();
            arguments.extend(tuple.iter().map(|&x| self.values[usize::from(x)].clone()));
            let value = definition.call(&arguments, run)?;
            self.element(&value, run).map_err(|error| {
                let at = arguments.iter().map(|argument| argument.spelled(40)).join(", ");
                let hint = "a test makes a relation, as in structure(elements, test)";
                let hint =
                    matches!(value, Value::Boolean(_)).then_some(hint).or(error.hint.as_deref());
                let value = value.spelled(60);
                Error::new(format!(
                    "at ({at}) this function gives {value}, which is not an element"
                ))
                .with_any_hint(hint)
            })
        })
    }

    /// Whether a definition is a test or a list of tuples, and gives no element.
    pub fn is_relation(&self, definition: &Value, run: &Run) -> Result<bool> {
        if !is_function(definition) {
            return Ok(definition.is_collection() && self.element(definition, run).is_err());
        } else if definition.downcast::<Term>().is_some() {
            return Ok(false);
        }
        let value = definition.call(&vec![self.values[0].clone(); arity(definition)], run)?;
        Ok(matches!(value, Value::Boolean(_)) && self.element(&value, run).is_err())
    }

    /// The relation that a test or a list of tuples defines. Unless its arity is `wanted`, that of the
    /// definition counts: a list of elements gives a subset, and an empty list a binary relation.
    pub fn relation(
        &self,
        name: &str,
        wanted: Option<usize>,
        definition: &Value,
        run: &Run,
    ) -> Result<Relation> {
        let size = self.values.len();
        if is_function(definition) {
            let found = arity(definition);
            if let Some(wanted) = wanted.filter(|&wanted| wanted != found) {
                return Err(Error::new(format!(
                    "this test takes {}, and must take {wanted}",
                    counted(found, "argument")
                )));
            }
            return Relation::try_from_fn(name, found, size, run.context, |tuple| {
                let arguments =
                    tuple.iter().map(|&x| self.values[usize::from(x)].clone()).collect_vec();
                definition.call(&arguments, run)?.get::<bool>(run)
            });
        }
        let items: Vec<Value> = definition.get(run)?;
        let members = |item: &Value| -> Result<Vec<Element>> {
            let members = if item.is_collection() { item.get(run)? } else { vec![item.clone()] };
            members.iter().map(|x| self.element(x, run)).collect()
        };
        let tuples: Vec<Vec<Element>> = match items.iter().map(members).collect::<Result<_>>() {
            // The elements may themselves be lists.
            Err(error) if wanted.is_none() && !error.is_interrupt() => items
                .iter()
                .map(|x| Ok(vec![self.element(x, run)?]))
                .collect::<Result<_>>()
                .map_err(|_| error)?,
            tuples => tuples?,
        };
        let arity = wanted.or(tuples.first().map(Vec::len)).unwrap_or(2);
        if let Some(at) = tuples.iter().position(|tuple| tuple.len() != arity) {
            let (item, wanted) = (items[at].spelled(60), counted(arity, "element"));
            return Err(Error::new(format!("{item} is no list of {wanted}"))
                .with_hint("write pairs as in [[1, 2], [2, 3]]"));
        }
        Ok(Relation::from_tuples(name, arity, size, tuples, run.context)?)
    }
}
