//! The dual of an order, as a relation or as a meet and a join.

use congrua_engine::order::Poset;
use congrua_engine::{Algebra, Operation, Structure};
use itertools::Itertools;

use crate::interpreter::{Builtin, Call, Error, Result, Value, builtin};

pub const BUILTINS: &[Builtin] = &[builtin(
    &["dual(P)"],
    "The same with its order reversed: every binary relation turns round, and the meet and the join \
     trade places, as do the bounds 0 and 1. Other operations stay as they are.",
    "dual(poset { a < c, b < c })",
    dual,
)];

fn dual(call: &Call) -> Result<Value> {
    let structure: Structure = call.get(0)?;
    let (algebra, has_pairs) =
        (structure.algebra(), structure.relations().iter().any(|r| r.arity() == 2));
    let position = |name, arity| algebra.symbols().position(name, arity);
    let mut operations = algebra.operations().to_vec();
    let mut trade = |f: usize, g: usize| {
        let [ours, theirs]: [&Operation; 2] = [f, g].map(|at| &algebra.operations()[at]);
        (operations[f], operations[g]) = (theirs.renamed(ours.name()), ours.renamed(theirs.name()));
    };
    match (position("^", 2), position("v", 2)) {
        (Some(meet), Some(join)) => {
            trade(meet, join);
            position("0", 0)
                .zip(position("1", 0))
                .into_iter()
                .for_each(|(zero, one)| trade(zero, one));
        }
        (Some(meet), None) => operations[meet] = operations[meet].renamed("v"),
        (None, Some(join)) => operations[join] = operations[join].renamed("^"),
        (None, None) if has_pairs => {}
        (None, None) => {
            Poset::of(&structure, call.context).map_err(|error| {
                Error::from(error)
                    .with_hint("opposite(A) reverses the arguments of operations")
                    .at_argument(0)
            })?;
            let binary = operations.iter_mut().filter(|f| f.arity() == 2);
            binary.for_each(|f| *f = f.renamed(if f.name() == "+" { "^" } else { "v" }));
        }
    }
    let relations = structure.relations().iter();
    let relations =
        relations.map(|r| if r.arity() == 2 { r.converse(call.context) } else { Ok(r.clone()) });
    Ok(Structure::new(
        Algebra::new(algebra.labels().clone(), operations)?,
        relations.try_collect()?,
    )?
    .into())
}
