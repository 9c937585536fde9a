//! The commutator, with what it defines.

mod tolerances;
mod types;

use congrua_engine::group::{Group, PermutationGroup};
use congrua_engine::{Algebra, Context, Partition, commutator, theory::Theory};

pub use types::numbers;

use super::congruences::Congruence;
use super::groups;
use crate::interpreter::{Builtin, Call, Result, Topic, Value, builtin};

pub const TOPIC: Topic = Topic {
    name: "commutators",
    about: "Commutators, tolerances and the types of covers",
    builtins: &[BUILTINS, tolerances::BUILTINS, types::BUILTINS],
};

const BUILTINS: &[Builtin] = &[
    builtin(
        &["commutator(alpha, beta)"],
        "The least congruence modulo which `alpha` centralises `beta`, by the term condition.",
        "one := top(Con(dihedral_group(8)))\ncommutator(one, one)",
        |call| {
            let (algebra, [alpha, beta]) = congruences(call)?;
            Ok(Congruence::value(
                &algebra,
                commutator::commutator(&algebra, &alpha, &beta, call.context)?,
            ))
        },
    ),
    builtin(
        &["centralises(alpha, beta)", "centralises(alpha, beta, delta)"],
        "Whether `t(a, c) δ t(a, d)` implies `t(b, c) δ t(b, d)`, for each term, `a α b` and \
         `c β d`. Without `delta`, it is the identity.",
        "A := integers_mod(8)\ncentralises(Cg(A, 0, 2), Cg(A, 0, 4))",
        centralises,
    ),
    builtin(
        &["centralizes(alpha, beta)", "centralizes(alpha, beta, delta)"],
        "Another spelling of `centralises`.",
        "A := integers_mod(8)\ncentralizes(Cg(A, 0, 2), Cg(A, 0, 2))",
        centralises,
    ),
    builtin(
        &["centraliser(beta)", "centraliser(beta, delta)"],
        "The greatest congruence that centralises `beta` modulo `delta`, or modulo the identity.",
        "centraliser(monolith(integers_mod(8)))",
        centraliser,
    ),
    builtin(
        &["centralizer(beta)", "centralizer(beta, delta)"],
        "Another spelling of `centraliser`.",
        "centralizer(monolith(integers_mod(4)))",
        centraliser,
    ),
    builtin(
        &["central_congruence(A)"],
        "The greatest congruence that centralises the whole algebra. In a group its blocks are \
         the cosets of the centre.",
        "central_congruence(quaternion_group(8))",
        |call| {
            let algebra: Algebra = call.get(0)?;
            let [one, zero] = [Partition::full, Partition::identity].map(|end| end(algebra.size()));
            Ok(Congruence::value(
                &algebra,
                commutator::centraliser(&algebra, &one, &zero, call.context)?,
            ))
        },
    ),
    builtin(
        &["is_abelian(A)"],
        "Whether a group is commutative. Of any other algebra, whether `[1, 1] = 0`: a semilattice \
         is not abelian, and a left-zero semigroup is.",
        "is_abelian(dihedral_quandle(5))",
        is_abelian,
    ),
    builtin(
        &["is_nilpotent(A)"],
        "Whether the lower central series of a group, or of any algebra, ends in the identity.",
        "is_nilpotent(dihedral_group(8))",
        |call| {
            ends_in_zero(
                call,
                PermutationGroup::is_nilpotent,
                Group::is_nilpotent,
                commutator::lower_central_series,
            )
        },
    ),
    builtin(
        &["is_solvable(A)"],
        "Whether the derived series of a group, or of any algebra, ends in the identity.",
        "is_solvable(symmetric_group(4))",
        |call| {
            ends_in_zero(
                call,
                PermutationGroup::is_solvable,
                Group::is_solvable,
                commutator::derived_series,
            )
        },
    ),
    builtin(
        &["derived_series(A)"],
        "The congruences `1`, `[1, 1]`, `[[1, 1], [1, 1]]` and so on, until they repeat.",
        "A := symmetric_group(4)\n[size(A / theta) for theta in derived_series(A)]",
        |call| series(call, commutator::derived_series),
    ),
    builtin(
        &["lower_central_series(A)"],
        "The congruences `1`, `[1, 1]`, `[1, [1, 1]]` and so on, until they repeat.",
        "lower_central_series(dihedral_quandle(8))",
        |call| series(call, commutator::lower_central_series),
    ),
    builtin(
        &["upper_central_series(A)"],
        "The identity, the central congruence, that of the quotient by it and so on, until they \
         repeat.",
        "upper_central_series(dihedral_quandle(8))",
        |call| series(call, commutator::upper_central_series),
    ),
];

type Test<G> = fn(&G, &Context) -> congrua_engine::Result<bool>;
type Series = fn(&Algebra, &Context) -> congrua_engine::Result<Vec<Partition>>;

/// The arguments as congruences of one algebra. One that is left out is the identity.
fn congruences<const N: usize>(call: &Call) -> Result<(Algebra, [Partition; N])> {
    let first: Congruence = call.get(0)?;
    let mut partitions = std::array::from_fn(|_| Partition::identity(first.algebra.size()));
    for (index, partition) in partitions.iter_mut().enumerate().take(call.arguments.len()) {
        *partition = call.blame(index, first.partner(&call.get(index)?).cloned())?;
    }
    Ok((first.algebra, partitions))
}

fn centralises(call: &Call) -> Result<Value> {
    let (algebra, [alpha, beta, delta]) = congruences(call)?;
    Ok(commutator::centralises(&algebra, &alpha, &beta, &delta, call.context)?.into())
}

fn centraliser(call: &Call) -> Result<Value> {
    let (algebra, [beta, delta]) = congruences(call)?;
    Ok(Congruence::value(&algebra, commutator::centraliser(&algebra, &beta, &delta, call.context)?))
}

fn is_abelian(call: &Call) -> Result<Value> {
    let context = call.context;
    if let Some(group) = groups::permutations(&call.arguments[0]) {
        return Ok(group.is_abelian(context)?.into());
    }
    let algebra = groups::algebra(call)?;
    if let Some(group) = groups::as_group(&algebra, call)? {
        return Ok(group.is_abelian().into());
    }
    let [one, zero] = [Partition::full, Partition::identity].map(|end| end(algebra.size()));
    let is_abelian = commutator::centralises(&algebra, &one, &one, &zero, context)?;
    if algebra.multiplication().is_some()
        && Theory::parse("x * y = y * x", context)?
            .holds(&algebra, context)
            .is_ok_and(|commutes| commutes != is_abelian)
    {
        context.note(
            "this is no group, so abelian means [1, 1] = 0; holds(A, \"x * y = y * x\") asks \
             whether it is commutative",
        );
    }
    Ok(is_abelian.into())
}

fn series(call: &Call, series: Series) -> Result<Value> {
    let algebra = groups::algebra(call)?;
    Ok(Congruence::list(&algebra, series(&algebra, call.context)?))
}

/// A group answers by its subgroups, which is far quicker than by its congruences.
fn ends_in_zero(
    call: &Call,
    of_permutations: Test<PermutationGroup>,
    of_table: Test<Group>,
    series: Series,
) -> Result<Value> {
    if let Some(group) = groups::permutations(&call.arguments[0]) {
        return Ok(of_permutations(group, call.context)?.into());
    }
    let algebra = groups::algebra(call)?;
    Ok(Value::from(match groups::as_group(&algebra, call)? {
        Some(group) => of_table(&group, call.context)?,
        None => series(&algebra, call.context)?.last().is_some_and(Partition::is_identity),
    }))
}
