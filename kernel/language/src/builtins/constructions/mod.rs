//! New algebras from old, from functions and from generators.

mod concrete;
mod field;
mod generated;
mod transformation;
mod universe;

use congrua_engine::order::Poset;
use congrua_engine::{Algebra, Label, Labels, Operation, Structure, catalogue};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use universe::is_function;
pub use universe::{Universe, arity};

use super::algebras::operation_index;
use super::structures::relation_index;
use super::terms::Term;
use crate::interpreter::suggest::counted;
use crate::interpreter::{Builtin, Call, Error, Result, Run, Topic, Value, builtin};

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
        "A lattice or a permutation group as an algebra, or a structure without its relations. A poset \
         that is a lattice gets its meet and its join.",
        "algebra(Con(cyclic_group(6)))",
        |call| {
            let structure: Structure = call.get(0)?;
            if structure.relations().is_empty() || !structure.algebra().operations().is_empty() {
                return Ok(structure.algebra().clone().into());
            }
            let lattice = Poset::of(&structure, call.context).and_then(|poset| poset.to_algebra(call.context));
            Ok(call.blame(0, lattice)?.into())
        },
    )
    .when(|arguments| matches!(arguments, [Value::Object(_) | Value::Algebra(_)])),
    builtin(
        &["reduct(A, name, ...)"],
        "The algebra with only these operations, chosen by their names or their positions, and with \
         only these relations.",
        "reduct(integers_mod(4), \"+\")",
        reduct,
    ),
    builtin(
        &["expansion(A, name, f)"],
        "The algebra with one more operation. It is given as a function, as a term, or as an \
         element, which makes a constant. A test or a list of tuples adds a relation.",
        "expansion(integers_mod(4), \"-\", x -> -x mod 4)",
        expansion,
    ),
    builtin(
        &["opposite(A)"],
        "The algebra in which every operation takes its arguments in the reverse order. Relations \
         stay as they are; `dual` reverses those.",
        "opposite(left_zero_semigroup(2))",
        |call| Ok(call.get::<Structure>(0)?.opposite(call.context)?.into()),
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
        "The same algebra, with new names for its operations, and then for its relations.",
        "rename(cyclic_group(3), [\"+\"])",
        |call| {
            let structure: Structure = call.get(0)?;
            let (operations, relations) = (structure.algebra().operations(), structure.relations());
            let names = call.blame(1, names(&call.arguments[1], operations.len() + relations.len(), call.run))?;
            let renamed = relations.iter().zip(&names[operations.len()..]).map(|(r, name)| r.renamed(&**name));
            let operations = operations.iter().zip(&names).map(|(f, name)| f.renamed(&**name));
            let algebra = Algebra::new(structure.labels().clone(), operations.collect());
            Ok(call.blame(1, algebra.and_then(|algebra| Structure::new(algebra, renamed.collect())))?.into())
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
        |call| Ok(catalogue::shuffled_structure(&call.get(0)?, seed(call)?, call.context)?.into()),
    ),
];

/// The operation on an algebra's elements that a function, a term or an element defines.
pub fn tabulate(algebra: &Algebra, name: &str, definition: &Value, run: &Run) -> Result<Operation> {
    if let Some(term) = definition.downcast::<Term>() {
        return term.operation(name, algebra, run.context);
    }
    if super::is_fail(definition) {
        return Err(Error::new("this is fail, so there is no such term or element"));
    }
    Universe::of(algebra, run)?.tabulate(name, definition, run)
}

fn expansion(call: &Call) -> Result<Value> {
    let (structure, name): (Structure, String) = (call.get(0)?, call.get(1)?);
    check_name(&name).map_err(|error| error.at_argument(1))?;
    let (algebra, definition, run) = (structure.algebra(), &call.arguments[2], call.run);
    let (mut operations, mut relations) =
        (algebra.operations().to_vec(), structure.relations().to_vec());
    let carrier = call.arguments[0].carrier(run)?;
    let universe = Universe::of(&carrier, run)?;
    if call.blame(2, universe.is_relation(definition, run))? {
        relations.push(call.blame(2, universe.relation(&name, None, definition, run))?);
    } else {
        let own = if definition.downcast::<Term>().is_some() { algebra } else { &carrier };
        operations.push(call.blame(2, tabulate(own, &name, definition, run))?);
    }
    let algebra = Algebra::new(algebra.labels().clone(), operations);
    Ok(call.blame(1, algebra.and_then(|algebra| Structure::new(algebra, relations)))?.into())
}

fn seed(call: &Call) -> Result<u64> {
    Ok(call.option::<i64>("seed")?.unwrap_or(0).cast_unsigned())
}

fn reduct(call: &Call) -> Result<Value> {
    let structure: Structure = call.get(0)?;
    let (algebra, mut operations, mut relations) = (structure.algebra(), Vec::new(), Vec::new());
    for (index, argument) in call.arguments.iter().enumerate().skip(1) {
        let names =
            if argument.is_collection() { call.get(index)? } else { vec![argument.clone()] };
        for name in &names {
            match (operation_index(algebra, name, None), relation_index(&structure, name)) {
                (Err(_), Some(position)) => relations.push(structure.relations()[position].clone()),
                (position, _) => {
                    operations.push(algebra.operations()[call.blame(index, position)?].clone())
                }
            }
        }
    }
    let is_whole = operations == algebra.operations();
    let algebra = if is_whole {
        algebra.clone()
    } else {
        Algebra::new(algebra.labels().clone(), operations)?
    };
    Ok(Structure::new(algebra, relations)?.into())
}

fn relabel(call: &Call) -> Result<Value> {
    let structure: Structure = call.get(0)?;
    let algebra = structure.algebra();
    let labels = match call.arguments.get(1) {
        None => Labels::numbered(1, algebra.size()),
        Some(f) if is_function(f) => {
            let image = |x| f.call(&[Value::element(algebra, x)], call.run)?.get::<Label>(call.run);
            Labels::new(call.blame(1, algebra.elements().map(image).collect::<Result<Vec<_>>>())?)
        }
        Some(_) => Labels::new(call.get::<Vec<Label>>(1)?),
    };
    let algebra = call.blame(1, labels.and_then(|labels| algebra.relabelled(labels)))?;
    Ok(Structure::new(algebra, structure.relations().to_vec())?.into())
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
pub fn names(given: &Value, count: usize, run: &Run) -> Result<Vec<String>> {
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
