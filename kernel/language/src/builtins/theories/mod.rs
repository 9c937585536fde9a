//! Axioms and their models.

mod models;
mod value;

use congrua_engine::Structure;
use congrua_engine::theory::{self, NAMED, Theory};

use crate::interpreter::{Builtin, Call, Result, Topic, Value, builtin, element_of};
use value::Failure;
pub use value::{NoneFound, beside, conjecture, is_axioms, listed};

pub const TOPIC: Topic = Topic {
    name: "theories",
    about: "Axioms and their models",
    builtins: &[BUILTINS, models::BUILTINS, &NAMED_THEORIES],
};

const BUILTINS: &[Builtin] = &[
    builtin(
        &["theory(text)"],
        "The theory that a string of axioms states; `theory { ... }` takes it without the quotes. \
         `T + U` has the axioms of both, and either may be a string.",
        "theory { (x * y) * z = x * (y * z). } + \"x * x = x\"",
        |call| Ok(Value::object(call.get::<Theory>(0)?)),
    ),
    builtin(
        &["holds(A, T)"],
        "Whether an algebra or a structure is a model of a theory, or of an identity given as a string. \
         `A in T` says the same.",
        "holds(symmetric_group(3), \"x * y = y * x\")",
        |call| {
            let (structure, theory) = (call.get::<Structure>(0)?, call.get::<Theory>(1)?);
            Ok(call.blame(1, theory.holds_in(&structure, call.context))?.into())
        },
    ),
    builtin(
        &["counterexample(A, T)"],
        "The first axiom that fails in the algebra, with an assignment and the values of its \
         sides, or `fail`. Of a counterexample `c`, `c[\"x\"]` is the value of `x`.",
        "counterexample(symmetric_group(3), AbelianGroups)",
        |call| {
            let (structure, theory) = (call.get::<Structure>(0)?, call.get::<Theory>(1)?);
            Ok(match call.blame(1, theory.counterexample_in(&structure, call.context))? {
                Some(counterexample) => Value::object(Failure {
                    algebra: call.arguments[0].carrier(call.run)?,
                    counterexample,
                }),
                None => Value::object(NoneFound("there is no counterexample".to_owned())),
            })
        },
    ),
    builtin(
        &["evaluate(A, term, x: a, ...)"],
        "The value of a term, with an element for each variable. Other names are the algebra's \
         operations and elements.",
        "evaluate(integers_mod(7), \"x^2 + 1\", x: 3)",
        evaluate,
    ),
    builtin(
        &["axioms(T)"],
        "The axioms of a theory, as strings, and without its goals. Of a counterexample, the one \
         that fails.",
        "axioms(Quandles)",
        |call| {
            let written = |axiom: &theory::Axiom| (!axiom.is_goal()).then(|| axiom.to_string());
            Ok(match call.arguments[0].downcast::<Failure>() {
                Some(Failure { counterexample, .. }) => {
                    Value::list(counterexample.axiom().and_then(written))
                }
                None => Value::list(call.get::<Theory>(0)?.axioms().iter().filter_map(written)),
            })
        },
    ),
    builtin(
        &["signature(T)"],
        "The name and arity of each operation and relation of a theory, in the order in which its \
         models have them.",
        "signature(Groups)",
        |call| {
            let theory: Theory = call.get(0)?;
            Ok(super::algebras::signature(theory.signature(), theory.relations()))
        },
    )
    .when(|arguments| arguments[0].downcast::<Theory>().is_some()),
];

/// A constant for each of the engine's named theories.
static NAMED_THEORIES: [Builtin; NAMED.len()] = {
    let mut constants = [const { builtin(&[], "", "", named) }; NAMED.len()];
    let mut index = 0;
    while index < NAMED.len() {
        let name = &NAMED[index].name;
        constants[index] = builtin(std::slice::from_ref(name), NAMED[index].summary, name, named);
        index += 1;
    }
    constants
};

fn named(call: &Call) -> Result<Value> {
    Ok(Value::object(Theory::named(call.name()).expect("it is declared from the same list")))
}

fn evaluate(call: &Call) -> Result<Value> {
    let (algebra, term) = (call.get::<Structure>(0)?.algebra().clone(), call.get::<String>(1)?);
    let assignment = call.options().map(|(name, value)| {
        let element = element_of(value, algebra.labels());
        Ok((name, element.map_err(|error| call.at_option(name, error))?))
    });
    let assignment = assignment.collect::<Result<Vec<_>>>()?;
    let value = call.blame(1, theory::evaluate(&algebra, &term, &assignment, call.context))?;
    Ok(Value::element(&algebra, value))
}
