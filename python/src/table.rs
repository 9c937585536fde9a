//! The table of an operation or a relation, as the bytes of an array.

use congrua_engine::{Algebra, Operation, Relation, Structure};
use congrua_language::interpreter::{Error, Result, Run, Value};

/// The size, the arity, numpy's name for the type of an entry, and the entries.
pub type Table = (usize, usize, &'static str, Vec<u8>);

/// The table with this name, or else the only one.
pub fn table(value: &Value, name: Option<String>, run: &Run) -> Result<Table> {
    let structure: Structure = value.get(run)?;
    let (algebra, relations) = (structure.algebra(), structure.relations());
    let Some(name) = name else {
        return match (algebra.operations(), relations) {
            ([operation], []) => of_operation(operation, run),
            ([], [relation]) => of_relation(relation, algebra.size(), run),
            (operations, _) => {
                let count = operations.len() + relations.len();
                Err(Error::new(format!("an array holds one table, and this has {count}"))
                    .with_hint("to_numpy(name) chooses an operation or a relation"))
            }
        };
    };
    if let Some(relation) = relations.iter().find(|relation| relation.name() == name) {
        return of_relation(relation, algebra.size(), run);
    }
    let operation = run.library.get("operation").expect("it is a built-in");
    let alone: Algebra = operation.call(&[value.clone(), name.into()], &[], run)?.get(run)?;
    of_operation(&alone.operations()[0], run)
}

fn of_operation(operation: &Operation, run: &Run) -> Result<Table> {
    run.context.reserve::<[u16; 6]>(operation.table().len(), "the array")?;
    let bytes = operation.table().iter().flat_map(|entry| entry.to_ne_bytes());
    Ok((operation.size(), operation.arity(), "uint16", bytes.collect()))
}

fn of_relation(relation: &Relation, size: usize, run: &Run) -> Result<Table> {
    let entries = size.pow(relation.arity() as u32);
    run.context.reserve::<[u8; 3]>(entries, "the array")?;
    let mut bytes = vec![0; entries];
    for tuple in relation.tuples() {
        run.context.check()?;
        bytes[tuple.iter().fold(0, |at, &x| at * size + usize::from(x))] = 1;
    }
    Ok((size, relation.arity(), "bool", bytes))
}
