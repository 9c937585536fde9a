//! Tame congruence theory.

use congrua_engine::tame::{self, MinimalSets, Type};
use congrua_engine::{Enumeration, Flow};
use itertools::Itertools;

use super::congruences;
use crate::builtins::congruences::Congruence;
use crate::interpreter::{Builtin, Call, Result, Sequence, Value, builtin};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["type_set(A)"],
        "The types of the covers in `Con(A)`, sorted: 1 is unary, 2 affine, 3 Boolean, 4 lattice \
         and 5 semilattice. `hasse(Con(A), edges: \"types\")` shows where they are.",
        "type_set(integers_mod(12))",
        |call| Ok(numbers(tame::type_set(&call.get(0)?, call.context)?)),
    ),
    builtin(
        &["cover_type(alpha, beta)"],
        "The type of a cover of congruences, from 1 to 5. The lower one comes first.",
        "A := integers_mod(4)\ncover_type(Cg(A, 0, 2), top(Con(A)))",
        |call| {
            let (algebra, [alpha, beta]) = congruences(call)?;
            Ok((tame::type_of(&algebra, &alpha, &beta, call.context)? as usize).into())
        },
    ),
    builtin(
        &["minimal_sets(alpha, beta)"],
        "The sequence of the minimal sets of a cover: the least ranges of the unary polynomials \
         that do not collapse `beta` into `alpha`. The first is found without the others.",
        "L := Con(diamond_lattice(3))\nminimal_sets(bottom(L), top(L))",
        |call| {
            let (algebra, [alpha, beta]) = congruences(call)?;
            let sets = MinimalSets::new(&algebra, &alpha, &beta, call.context)?;
            Ok(Sequence::new(sets, move |set| Value::elements(&algebra, set)).into())
        },
    ),
    builtin(
        &["traces(alpha, beta)", "traces(alpha, beta, U)"],
        "The traces of a cover, or of one minimal set: its parts within a block of `beta` that \
         are not within one of `alpha`. Their union is the body of `U`, and the rest is its tail.",
        "A := integers_mod(4)\ntraces(bottom(Con(A)), Cg(A, 0, 2))",
        traces,
    ),
];

/// Types as the user knows them.
pub fn numbers(types: Vec<Type>) -> Value {
    Value::list(types.into_iter().map(|found| found as usize))
}

fn traces(call: &Call) -> Result<Value> {
    let (lower, upper): (Congruence, Congruence) = (call.get(0)?, call.get(1)?);
    let (algebra, alpha, beta) =
        (&lower.algebra, &lower.partition, call.blame(1, lower.partner(&upper))?);
    let (sets, mut traces) = (MinimalSets::new(algebra, alpha, beta, call.context)?, Vec::new());
    if call.arguments.len() == 3 {
        let set = call.elements(2, algebra.labels())?.into_iter().sorted().dedup().collect_vec();
        call.blame(2, sets.check(&set, call.context))?;
        traces = MinimalSets::traces(&set, alpha, beta);
    } else {
        let _ = sets.for_each(call.context, &mut |set| {
            traces.extend(MinimalSets::traces(&set, alpha, beta));
            Flow::Continue(())
        })?;
    }
    Ok(Value::list(
        traces.into_iter().sorted().dedup().map(|trace| Value::elements(algebra, trace)),
    ))
}
