//! Structures: algebras with relations, such as graphs and ordered semigroups.

mod picture;
mod relation;

use congrua_engine::morphism::structures;
use congrua_engine::theory::Theory;
use congrua_engine::{Algebra, Operation, Polymorphisms, Relation, Structure};
pub use picture::{graph, pictures};
pub use relation::{RelationValue, relation_index};

use super::algebras::OperationValue;
use super::constructions::{Universe, arity, names};
use crate::interpreter::{Builtin, Call, Result, Sequence, Topic, Value, builtin};

pub const TOPIC: Topic = Topic {
    name: "structures",
    about: "Relations, graphs, cores and polymorphisms",
    builtins: &[BUILTINS, relation::BUILTINS],
};

const BUILTINS: &[Builtin] = &[
    builtin(
        &["structure(elements, definition, ..., names: [\"R\"])"],
        "The structure on a list of values. A test or a list of tuples defines a relation, any other \
         function an operation, and an element a constant. `structure { }` takes tables.",
        "structure([0..3], (x, y) -> x * y mod 4, (x, y) -> x <= y, names: [\"*\", \"<=\"])",
        structure,
    ),
    builtin(
        &["digraph(vertices, edges)"],
        "The structure with one relation `E`, from a list of pairs or from a test of two vertices.",
        "digraph([1..4], [[1, 2], [2, 3], [3, 1], [3, 4]])",
        |call| digraph(call, false),
    ),
    builtin(
        &["graph(vertices, edges)"],
        "The same with every edge in both directions.",
        "graph(subsets([1..5], 2), (a, b) -> not exists(intersection(a, b)))",
        |call| digraph(call, true),
    )
    .when(|arguments| arguments[0].is_collection()),
    builtin(
        &["core(A)"],
        "A smallest retract, as a substructure: it has a homomorphism from A, and no smaller one does.",
        "core(graph([0..5], (x, y) -> (x + 1) mod 6 = y))",
        |call| Ok(structures::core(&call.get(0)?, call.context)?.into()),
    ),
    builtin(
        &["polymorphisms(A, identities)", "polymorphisms(A, k)"],
        "The sequence of the operations that preserve all relations and operations, and satisfy \
         linear identities or have `k` arguments. With several new symbols, each item is a list.",
        "first(polymorphisms(digraph([1..3], [[1, 2], [2, 3]]), \"f(x, y) = f(y, x). f(x, x) = x.\"))",
        polymorphisms,
    ),
];

fn structure(call: &Call) -> Result<Value> {
    let universe = call.blame(0, Universe::new(call.get(0)?, call.run))?;
    let definitions = &call.arguments[1..];
    let given =
        call.option::<Value>("names")?.map(|given| names(&given, definitions.len(), call.run));
    let given = given.transpose().map_err(|error| call.at_option("names", error))?;
    let (mut operations, mut relations) = (Vec::<Operation>::new(), Vec::new());
    for (index, definition) in definitions.iter().enumerate() {
        let name = |usual: String| given.as_ref().map_or(usual, |names| names[index].clone());
        if call.blame(index + 1, universe.is_relation(definition, call.run))? {
            let number = if relations.is_empty() {
                String::new()
            } else {
                (relations.len() + 1).to_string()
            };
            let relation =
                universe.relation(&name(format!("R{number}")), None, definition, call.run);
            relations.push(call.blame(index + 1, relation)?);
        } else {
            let arity = arity(definition);
            let usual = Operation::default_name(
                arity,
                operations.iter().filter(|f| f.arity() == arity).count(),
            );
            operations.push(
                call.blame(index + 1, universe.tabulate(&name(usual), definition, call.run))?,
            );
        }
    }
    Ok(Structure::new(Algebra::new(universe.labels, operations)?, relations)?.into())
}

fn digraph(call: &Call, is_symmetric: bool) -> Result<Value> {
    let universe = call.blame(0, Universe::new(call.get(0)?, call.run))?;
    let mut edges = call.blame(1, universe.relation("E", Some(2), &call.arguments[1], call.run))?;
    if is_symmetric {
        let both = edges.tuples().flat_map(|pair| [[pair[0], pair[1]], [pair[1], pair[0]]]);
        edges = Relation::from_tuples("E", 2, edges.size(), both, call.context)?;
    }
    Ok(Structure::of_relation(universe.labels, edges)?.into())
}

fn polymorphisms(call: &Call) -> Result<Value> {
    let structure: Structure = call.get(0)?;
    let all = match call.arguments[1].as_integer() {
        Some(_) => Polymorphisms::of_arity(&structure, call.get(1)?, call.context),
        None => Polymorphisms::new(&structure, &call.get::<Theory>(1)?, call.context),
    };
    let algebra = call.arguments[0].carrier(call.run)?;
    let wrap = move |operations: Vec<Operation>| {
        let values =
            operations.into_iter().map(|f| Value::object(OperationValue::new(f, &algebra)));
        <[Value; 1]>::try_from(values.collect::<Vec<_>>()).map_or_else(Value::from, |[one]| one)
    };
    Ok(Sequence::new(call.blame(1, all)?, wrap).into())
}
