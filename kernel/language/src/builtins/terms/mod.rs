//! Terms as values: reading them, and their value in an algebra.

mod value;

use congrua_engine::{Algebra, Element, TermGraph};
use itertools::Itertools;
pub use value::Term;

use crate::interpreter::{Builtin, Call, Error, Result, Value, builtin, element_of, suggest};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["term(A, text)", "term(A, text, variables)"],
        "A term in the operations of an algebra. `t(a, b)` evaluates it on elements and \
         substitutes terms, `s * t` and the other operators combine terms, and \
         `expansion(A, name, t)` makes it an operation. Its arguments are the variables that \
         occur, in the order x, y, z, u, v, w, unless a list of names is given.",
        "A := symmetric_group(3)\nt := term(A, \"x * y^2\")\nt(t, term(A, \"z\"))",
        read,
    ),
    builtin(
        &["variables(t)"],
        "The names of a term's arguments, in their order.",
        "variables(term(pentagon_lattice(), \"z ^ (x v z)\"))",
        |call| Ok(Value::list(call.get::<Term>(0)?.variables.iter().cloned())),
    ),
    builtin(
        &["evaluate(A, t, x: a, ...)"],
        "The value of a term in any algebra with its operations.",
        "evaluate(cyclic_group(7), maltsev_term(cyclic_group(2)), x: 1, y: 2, z: 3)",
        evaluate,
    )
    .when(|arguments| arguments[1].downcast::<Term>().is_some()),
];

fn read(call: &Call) -> Result<Value> {
    let (algebra, text): (Algebra, String) = (call.get(0)?, call.get(1)?);
    let names = call.optional::<Vec<String>>(2)?;
    let names = names.as_ref().map(|names| names.iter().map(String::as_str).collect_vec());
    let (graph, variables) =
        call.blame(1, TermGraph::parse(&text, &algebra, names.as_deref(), call.context))?;
    Ok(Value::object(Term { algebras: [algebra].into(), graph, variables: variables.into() }))
}

fn evaluate(call: &Call) -> Result<Value> {
    let (algebra, term): (Algebra, Term) = (call.get(0)?, call.get(1)?);
    if let Some((name, _)) =
        call.options().find(|(name, _)| !term.variables.iter().any(|x| x == name))
    {
        let error = Error::new(format!("{name} is no variable of this term"));
        return Err(call.at_option(
            name,
            error.with_hint(format!("it has {}", suggest::some_of(term.variables.iter().cloned()))),
        ));
    }
    let value = |name: &String| match call.options().find(|option| option.0 == name) {
        Some((_, x)) => {
            element_of(x, algebra.labels()).map_err(|error| call.at_option(name, error))
        }
        None => Err(Error::new(format!("the variable {name} has no value")).at_argument(1)),
    };
    let values: Vec<Element> = term.variables.iter().map(value).try_collect()?;
    let graph = call.blame(1, term.over(&algebra, call.context))?;
    Ok(Value::element(&algebra, graph.evaluate(&algebra, &values)?))
}
