//! Subpowers, free algebras and clones.

use std::sync::Arc;

use congrua_engine::closure::Subproduct;
use congrua_engine::variety::{self, Variety};
use congrua_engine::{Algebra, Element, Operation, TermGraph};
use itertools::Itertools;

use super::class;
use super::generated::Generated;
use crate::builtins::constructions::tabulate;
use crate::builtins::terms::Term;
use crate::builtins::theories::NoneFound;
use crate::interpreter::{Builtin, Call, Error, Result, Sequence, Value, builtin, element_of};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["subpower(A, tuples)"],
        "The subalgebra of a power of `A` that some tuples generate. `size`, `in` and `term_of` \
         need no table; anything else that takes an algebra makes one.",
        "subpower(chain_lattice(2), [[0, 1, 1], [1, 0, 1]])",
        subpower,
    ),
    builtin(
        &["free_algebra(A, k)"],
        "The free algebra on `k` generators, or on a list of names, in the variety of `A`. Its \
         elements are labelled with their terms, and its size needs no table.",
        "free_algebra(pentagon_lattice(), 2)",
        free_algebra,
    ),
    builtin(
        &["generators(F)"],
        "The generators of a free algebra or a subpower.",
        "generators(free_algebra(cyclic_group(2), [\"a\", \"b\"]))",
        |call| generated(call).generators(call.context),
    )
    .when(is_generated),
    builtin(
        &["term_of(F, x)"],
        "A short term in the generators that gives an element of a free algebra or a subpower, or \
         `fail` for a tuple that is not there. Of a term, it is a short one that is equal to it.",
        "term_of(free_algebra(chain_lattice(2), 3), \"(x v y) ^ (x v z)\")",
        |call| {
            let element = call.blame(1, generated(call).find(&call.arguments[1], call.run))?;
            let term = element.map(|element| Value::object(generated(call).term(element)));
            Ok(NoneFound::unless(term, "the generators do not give this"))
        },
    )
    .when(is_generated),
    builtin(
        &["term_of(A, f)"],
        "A short term that computes a function on the elements, or `fail` if that is no term \
         operation.",
        "term_of(integers_mod(3), (x, y) -> (x - y) mod 3)",
        |call| {
            let algebra: Algebra = call.get(0)?;
            let operation = call.blame(1, tabulate(&algebra, "f", &call.arguments[1], call.run))?;
            let term = variety::term_for(&algebra, &operation, call.context)?;
            Ok(NoneFound::unless(
                term.map(|term| Term::value(&[algebra], term)),
                "this is no term operation",
            ))
        },
    ),
    builtin(
        &["Clo(A, k)"],
        "The sequence of the term operations of `k` arguments, each as a short term.",
        "Clo(cyclic_group(2), 2)",
        |call| operations(call, call.get(0)?),
    ),
    builtin(
        &["Pol(A, k)"],
        "The sequence of the polynomial operations of `k` arguments, each as a term in which the \
         elements are constants.",
        "Pol(chain_lattice(3), 1)",
        |call| operations(call, with_constants(&call.get(0)?)?),
    ),
];

fn is_generated(arguments: &[Value]) -> bool {
    arguments[0].downcast::<Generated>().is_some()
}

fn generated<'a>(call: &Call<'a>) -> &'a Generated {
    call.arguments[0].downcast().expect("the guard has seen to it")
}

fn subpower(call: &Call) -> Result<Value> {
    let (algebra, tuples): (Algebra, Vec<Value>) = (call.get(0)?, call.get(1)?);
    let tuple = |value: &Value| -> Result<Vec<Element>> {
        let parts = match value.parts() {
            Some(parts) => parts,
            None if value.is_collection() => value.get(call.run)?,
            None => {
                return Err(Error::new(format!(
                    "expected a tuple, but found {}",
                    value.described()
                ))
                .with_hint("each tuple is a list, as in [[0, 1], [1, 1]]"));
            }
        };
        parts.iter().map(|x| element_of(x, algebra.labels())).collect()
    };
    let tuples: Vec<_> = call.blame(1, tuples.iter().map(tuple).try_collect())?;
    if tuples.is_empty() {
        return Err(Error::new("there are no tuples, so the power is not known").at_argument(1));
    }
    let part = call.blame(1, Subproduct::of_power(&algebra, &tuples, call.context))?;
    Ok(Value::object(Generated::new(
        part,
        &[algebra],
        TermGraph::variable_names(tuples.len()),
        false,
    )?))
}

fn free_algebra(call: &Call) -> Result<Value> {
    let variety = call.blame(0, Variety::new(&class::generators(call, 0)?, call.context))?;
    let names =
        call.arguments[1].is_collection().then(|| call.get::<Vec<String>>(1)).transpose()?;
    let is_word = |name: &str| {
        name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    let is_symbol =
        |name: &str| variety.generators()[0].operations().iter().any(|f| f.name() == name);
    for (index, name) in names.iter().flatten().enumerate() {
        let fault = match name {
            _ if !is_word(name) => "is no word",
            _ if is_symbol(name) => "names an operation",
            _ if names.iter().flatten().take(index).contains(name) => "is listed twice",
            _ => continue,
        };
        return Err(
            Error::new(format!("{name:?} {fault}, so it cannot name a generator")).at_argument(1)
        );
    }
    let count = names.as_ref().map_or_else(|| call.get(1), |names| Ok(names.len()))?;
    let part = call.blame(1, variety.free_algebra(count, call.context))?;
    let names = names.unwrap_or_else(|| TermGraph::variable_names(count));
    call.blame(1, Generated::new(part, variety.generators(), names, true)).map(Value::object)
}

fn operations(call: &Call, algebra: Algebra) -> Result<Value> {
    let algebras: Arc<[Algebra]> = [algebra].into();
    let all = call.blame(
        1,
        Variety::new(&algebras, call.context)?.free_algebra(call.get(1)?, call.context),
    )?;
    Ok(Sequence::from_fn(all.size(), move |index, _| Ok(Term::value(&algebras, all.term(index))))
        .into())
}

/// The algebra with a constant for each element that is none yet, named by its label.
fn with_constants(algebra: &Algebra) -> Result<Algebra> {
    let (own, mut operations) = (algebra.operations(), algebra.operations().to_vec());
    for x in algebra.elements().filter(|&x| !own.iter().any(|f| f.arity() == 0 && f.table() == [x]))
    {
        let mut name = algebra.label(x).to_string();
        while own.iter().any(|f| f.name() == name) {
            name = format!("[{name}]");
        }
        operations.push(Operation::new(name, 0, algebra.size(), vec![x])?);
    }
    Ok(Algebra::new(algebra.labels().clone(), operations)?)
}
