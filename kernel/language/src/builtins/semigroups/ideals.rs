//! Ideals, and the quotients by them.

use congrua_engine::semigroup::{Ideals, Relation};
use congrua_engine::{Algebra, congruence};

use crate::builtins::congruences::{Congruence, LargeCongruence, large_partition_of};
use crate::builtins::tableless::{SemigroupArgument, Tableless};
use crate::interpreter::{Builtin, Call, Error, Result, Run, Sequence, Value, builtin};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["ideals(S)"],
        "The sequence of the non-empty ideals of a semigroup, each a list of elements, the least first.",
        "[count(I) for I in ideals(full_transformation_monoid(3))]",
        |call| {
            let argument: SemigroupArgument = call.get(0)?;
            Ok(Sequence::new(Ideals::new(&argument.semigroup), move |ideal| {
                argument.elements(ideal)
            })
            .into())
        },
    ),
    builtin(
        &["ideal(S, a, ...)", "ideal(S, xs)"],
        "The least ideal of a semigroup that holds some elements, as a list. `S / I` is its Rees quotient.",
        "S := full_transformation_monoid(4)\nsize(S / ideal(S, [1, 1, 2, 2]))",
        |call| {
            let argument: SemigroupArgument = call.get(0)?;
            Ok(argument
                .elements(argument.semigroup.ideal(&generators(call, &argument)?, call.context)?))
        },
    ),
    builtin(
        &["rees_congruence(S, I)"],
        "The congruence in which an ideal is one block, and every other element is alone.",
        "S := full_transformation_monoid(2)\nrees_congruence(S, ideal(S, [1, 1]))",
        rees_congruence,
    ),
    builtin(
        &["quotient(S, I)"],
        "`S / I`, the Rees quotient of a semigroup by an ideal, whose elements become one zero.",
        "S := full_transformation_monoid(6)\nsize(S / ideal(S, [1, 1, 2, 3, 4, 5]))",
        quotient,
    )
    .when(|arguments| arguments[0].downcast::<Tableless>().is_some()),
];

/// The elements after the first argument. A list is one element if it spells one.
fn generators(call: &Call, argument: &SemigroupArgument) -> Result<Vec<usize>> {
    let one = |at: usize| call.blame(at, argument.find(&call.arguments[at], call.run));
    match &call.arguments[1..] {
        [list] if list.is_collection() => {
            // An empty list would also spell the identity transformation.
            if call.get::<Vec<Value>>(1)?.is_empty() {
                return Err(Error::new("an ideal has at least one element").at_argument(1));
            }
            let are_points = list.list_item(0).is_some_and(|x| matches!(x, Value::Integer(_)));
            one(1).map(|x| vec![x]).or_else(|error| match argument.find_all(list, call.run) {
                Err(_) if are_points => Err(error),
                all => call.blame(1, all),
            })
        }
        _ => (1..call.arguments.len()).map(one).collect(),
    }
}

fn rees_congruence(call: &Call) -> Result<Value> {
    let argument: SemigroupArgument = call.get(0)?;
    let ideal = call.blame(1, argument.find_all(&call.arguments[1], call.run))?;
    let partition = call.blame(1, argument.semigroup.rees_congruence(&ideal, call.context))?;
    if Tableless::past_a_table(&call.arguments[0]).is_some() {
        return Ok(Value::object(LargeCongruence::new(&argument.semigroup, None, partition)));
    }
    let (algebra, partition) = (call.get(0)?, partition.to_partition().expect("it has a table"));
    call.blame(1, congruence::check(&algebra, &partition, call.context))?;
    Ok(Congruence::value(&algebra, partition))
}

/// The quotient by an ideal, which is given as a list of elements.
pub fn rees_quotient(argument: &SemigroupArgument, ideal: &Value, run: &Run) -> Result<Value> {
    let (semigroup, context) = (&argument.semigroup, run.context);
    let partition = semigroup.rees_congruence(&argument.find_all(ideal, run)?, context);
    let hint = "ideal(S, xs) is the ideal that they generate, and Cg(S, pairs) a congruence";
    let partition = partition.map_err(|error| {
        let is_misfit = error.kind() == congrua_engine::ErrorKind::Invalid;
        Error::from(error).with_any_hint(is_misfit.then_some(hint))
    })?;
    match argument.algebra.as_ref().zip(partition.to_partition()) {
        Some((algebra, partition)) => {
            Ok(congruence::quotient(algebra, &partition, context)?.into())
        }
        None => Tableless::value(semigroup.quotient(&partition, context)?, context),
    }
}

/// The quotient of a semigroup without a table, by an ideal, a normal subgroup or a partition.
fn quotient(call: &Call) -> Result<Value> {
    let (argument, run, context) = (call.get::<SemigroupArgument>(0)?, call.run, call.context);
    let divisor = match &call.arguments[1] {
        Value::Sequence(_) | Value::Set(_) => call.get::<Vec<Value>>(1)?.into(),
        other => other.clone(),
    };
    let semigroup = &argument.semigroup;
    let are_elements =
        divisor.list_item(0).is_some_and(|x| !x.is_collection() || argument.find(&x, run).is_ok());
    if are_elements && semigroup.green(context)?.count(Relation::H) > 1 {
        return call.blame(1, rees_quotient(&argument, &divisor, run));
    }
    if are_elements || Tableless::past_a_table(&call.arguments[0]).is_none() {
        let quotient = run.library.get("quotient").expect("quotient is built in");
        return Value::Builtin(quotient).call(&[call.get::<Algebra>(0)?.into(), divisor], run);
    }
    let partition = call.blame(1, large_partition_of(&divisor, semigroup, run))?;
    Tableless::value(call.blame(1, semigroup.quotient(&partition, context))?, context)
}
