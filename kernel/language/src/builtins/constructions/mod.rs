//! New algebras from old, from functions and from generators.

mod concrete;
mod field;
mod generated;
mod transformation;

use congrua_engine::{Algebra, Element, Label, Labels, Operation, catalogue};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::algebras::{OperationValue, operation_index};
use super::terms::Term;
use crate::interpreter::suggest::counted;
use crate::interpreter::{
    Builtin, Call, Error, Key, Result, Run, Topic, Value, builtin, element_of,
};

pub const TOPIC: Topic = Topic {
    name: "constructions",
    about: "New algebras from old, from functions and from generators",
    builtins: &[BUILTINS, generated::BUILTINS, concrete::BUILTINS, field::BUILTINS],
};

const BUILTINS: &[Builtin] = &[
    builtin(
        &["algebra(elements, f, ..., names: [\"*\"])"],
        "The algebra on a list of values, with one operation for each function. An element in the \
         place of a function is a constant.",
        "algebra([0..4], (x, y) -> (2 * y - x) mod 5)",
        from_functions,
    )
    .when(|arguments| arguments.iter().any(is_function)),
    builtin(
        &["algebra(x)"],
        "A lattice or a permutation group as an algebra.",
        "algebra(Con(cyclic_group(6)))",
        |call| Ok(call.get::<Algebra>(0)?.into()),
    )
    .when(|arguments| matches!(arguments, [Value::Object(_) | Value::Algebra(_)])),
    builtin(
        &["reduct(A, name, ...)"],
        "The algebra with only these operations, chosen by their names or their positions.",
        "reduct(integers_mod(4), \"+\")",
        reduct,
    ),
    builtin(
        &["expansion(A, name, f)"],
        "The algebra with one more operation. It is given as a function, as a term, or as an \
         element, which makes a constant.",
        "expansion(integers_mod(4), \"-\", x -> -x mod 4)",
        |call| {
            let (algebra, name): (Algebra, String) = (call.get(0)?, call.get(1)?);
            check_name(&name).map_err(|error| error.at_argument(1))?;
            let added = call.blame(2, tabulate(&algebra, &name, &call.arguments[2], call.run))?;
            let operations = [algebra.operations(), &[added]].concat();
            Ok(call.blame(1, Algebra::new(algebra.labels().clone(), operations))?.into())
        },
    ),
    builtin(
        &["opposite(A)"],
        "The algebra in which every operation takes its arguments in the reverse order.",
        "opposite(left_zero_semigroup(2))",
        |call| Ok(call.get::<Algebra>(0)?.opposite(call.context)?.into()),
    ),
    builtin(
        &["relabel(A)", "relabel(A, labels)", "relabel(A, f)"],
        "The same tables under other labels: 1, 2, and so on, or those of a list, or what a \
         function makes of the old ones.",
        "relabel(cyclic_group(3), [\"e\", \"a\", \"b\"])",
        relabel,
    ),
    builtin(
        &["rename(A, names)"],
        "The same algebra, with new names for its operations.",
        "rename(cyclic_group(3), [\"+\"])",
        |call| {
            let algebra: Algebra = call.get(0)?;
            let names =
                call.blame(1, names(&call.arguments[1], algebra.operations().len(), call.run))?;
            let operations =
                algebra.operations().iter().zip(names).map(|(f, name)| f.renamed(name));
            Ok(call.blame(1, Algebra::new(algebra.labels().clone(), operations.collect()))?.into())
        },
    ),
    builtin(
        &["random_algebra(n, seed: 0)", "random_algebra(n, arities, seed: 0)"],
        "An algebra on 1 to n with uniformly random tables: one binary operation, or one for each \
         arity in a list. A seed gives the same algebra everywhere and in every version.",
        "random_algebra(4, [2, 1], seed: 7)",
        |call| {
            let arities: Vec<usize> = call.optional(1)?.unwrap_or_else(|| vec![2]);
            Ok(catalogue::random_algebra(call.get(0)?, &arities, seed(call)?, call.context)?.into())
        },
    ),
    builtin(
        &["shuffled(A, seed: 0)"],
        "A random isomorphic copy on the same labels.",
        "shuffled(cyclic_group(4), seed: 7)",
        |call| Ok(catalogue::shuffled(&call.get(0)?, seed(call)?, call.context)?.into()),
    ),
];

/// The operation on an algebra's elements that a function, a term or an element defines.
pub fn tabulate(algebra: &Algebra, name: &str, definition: &Value, run: &Run) -> Result<Operation> {
    if let Some(term) = definition.downcast::<Term>() {
        return term.operation(name, algebra, run.context);
    }
    if definition.noun() == "fail" {
        return Err(Error::new("this is fail, so there is no such term or element"));
    }
    let elements = algebra.elements().map(|x| Value::element(algebra, x));
    Universe::new(elements.collect(), run)?.tabulate(name, definition, run)
}

fn seed(call: &Call) -> Result<u64> {
    Ok(call.option::<i64>("seed")?.unwrap_or(0).cast_unsigned())
}

fn reduct(call: &Call) -> Result<Value> {
    let algebra: Algebra = call.get(0)?;
    let mut operations = Vec::new();
    for (index, argument) in call.arguments.iter().enumerate().skip(1) {
        let names =
            if argument.is_collection() { call.get(index)? } else { vec![argument.clone()] };
        for name in &names {
            let position = call.blame(index, operation_index(&algebra, name, None))?;
            operations.push(algebra.operations()[position].clone());
        }
    }
    if operations == algebra.operations() {
        return Ok(algebra.into());
    }
    Ok(Algebra::new(algebra.labels().clone(), operations)?.into())
}

fn relabel(call: &Call) -> Result<Value> {
    let algebra: Algebra = call.get(0)?;
    let labels = match call.arguments.get(1) {
        None => Labels::numbered(1, algebra.size()),
        Some(f) if is_function(f) => {
            let image =
                |x| f.call(&[Value::element(&algebra, x)], call.run)?.get::<Label>(call.run);
            Labels::new(call.blame(1, algebra.elements().map(image).collect::<Result<Vec<_>>>())?)
        }
        Some(_) => Labels::new(call.get::<Vec<Label>>(1)?),
    };
    Ok(call.blame(1, labels.and_then(|labels| algebra.relabelled(labels)))?.into())
}

fn from_functions(call: &Call) -> Result<Value> {
    let universe = call.blame(0, Universe::new(call.get(0)?, call.run))?;
    let definitions = &call.arguments[1..];
    let names = match call.option::<Value>("names")? {
        Some(given) => {
            names(&given, definitions.len(), call.run).map_err(|e| call.at_option("names", e))?
        }
        None => {
            let mut counts: FxHashMap<usize, usize> = FxHashMap::default();
            let name = |arity| {
                let index = counts.entry(arity).and_modify(|count| *count += 1).or_default();
                Operation::default_name(arity, *index)
            };
            definitions.iter().map(arity).map(name).collect()
        }
    };
    let operations = (names.iter().zip(definitions).zip(1..))
        .map(|((name, f), index)| call.blame(index, universe.tabulate(name, f, call.run)))
        .try_collect()?;
    Ok(Algebra::new(universe.labels, operations)?.into())
}

/// The names of so many operations. One name needs no list around it.
fn names(given: &Value, count: usize, run: &Run) -> Result<Vec<String>> {
    let names: Vec<String> =
        if given.as_text().is_some() { vec![given.get(run)?] } else { given.get(run)? };
    if names.len() != count {
        let (names, operations) = (counted(names.len(), "name"), counted(count, "operation"));
        return Err(Error::new(format!("this gives {names} for {operations}")));
    }
    names.iter().try_for_each(|name| check_name(name))?;
    Ok(names)
}

fn check_name(name: &str) -> Result<()> {
    if name.is_empty() || name.contains(char::is_whitespace) {
        return Err(Error::new(format!("{name:?} cannot name an operation"))
            .with_hint("a name is a symbol or one word"));
    }
    Ok(())
}

/// Whether the value can be called to give an operation's values.
fn is_function(value: &Value) -> bool {
    value.is_function()
        || value.downcast::<OperationValue>().is_some()
        || value.downcast::<Term>().is_some()
}

fn arity(definition: &Value) -> usize {
    if let Some(term) = definition.downcast::<Term>() {
        return term.variables.len();
    }
    match definition.downcast::<OperationValue>() {
        Some(f) => f.operation.arity(),
        None if definition.is_function() => definition.parameter_count().unwrap_or(2),
        None => 0,
    }
}

/// The values that the user's functions act on.
struct Universe {
    values: Vec<Value>,
    labels: Labels,
    /// Equal values need not be spelled alike, so a result is looked up by value first.
    positions: FxHashMap<Key, Element>,
}

impl Universe {
    fn new(values: Vec<Value>, run: &Run) -> Result<Self> {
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

    fn element(&self, value: &Value, run: &Run) -> Result<Element> {
        let known = Key::of(value, run).ok().and_then(|key| self.positions.get(&key));
        known.map_or_else(|| element_of(value, &self.labels), |&x| Ok(x))
    }

    fn tabulate(&self, name: &str, definition: &Value, run: &Run) -> Result<Operation> {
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
                let value = value.spelled(60);
                Error::new(format!(
                    "at ({at}) this function gives {value}, which is not an element"
                ))
                .with_any_hint(error.hint.as_ref())
            })
        })
    }
}
