//! Left and right congruences. Each is a congruence of the semigroup's action on itself.

use congrua_engine::congruence::Congruences;
use congrua_engine::limits;
use congrua_engine::semigroup::{LowIndexCongruences, Side};

use crate::builtins::congruences::{Congruence, LargeCongruence};
use crate::builtins::tableless::SemigroupArgument;
use crate::interpreter::{Builtin, Call, Result, Sequence, Value, builtin};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["right_congruences(S)", "right_congruences(S, index)"],
        "The sequence of the partitions of a semigroup that multiplication on the right respects, or \
         of those with at most `index` blocks. `Con(S, side: \"right\")` is their lattice.",
        "count(right_congruences(full_transformation_monoid(3)))",
        |call| one_sided(call, Side::Right),
    ),
    builtin(
        &["left_congruences(S)", "left_congruences(S, index)"],
        "The same for multiplication on the left.",
        "left_congruences(symmetric_group(3), 3)",
        |call| one_sided(call, Side::Left),
    ),
];

fn one_sided(call: &Call, side: Side) -> Result<Value> {
    let semigroup = call.get::<SemigroupArgument>(0)?.semigroup;
    let index = call.optional(1)?.unwrap_or(usize::MAX);
    let search = LowIndexCongruences::new(&semigroup, side, index);
    if semigroup.size() > limits::ELEMENTS {
        let value = move |rho| Value::object(LargeCongruence::new(&semigroup, Some(side), rho));
        return Ok(Sequence::new(search, value).into());
    }
    let action = semigroup.action(side, call.context)?;
    if index >= semigroup.size() {
        let all = Congruences::new(&action);
        return Ok(Sequence::new(all, move |rho| Congruence::value(&action, rho)).into());
    }
    let few = Sequence::new(search, move |rho| {
        Congruence::value(&action, rho.to_partition().expect("it is within the limit"))
    });
    Ok(few.into())
}
