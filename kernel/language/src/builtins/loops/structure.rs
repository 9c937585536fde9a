//! Translations and their groups, nuclei, and isotopy.

use congrua_engine::group::PermutationGroup;
use congrua_engine::loops::{self, Side};
use congrua_engine::morphism::Map;
use congrua_engine::{Algebra, Context, Element};

use crate::builtins::morphisms::{GroupValue, PermutationValue};
use crate::builtins::theories::NoneFound;
use crate::interpreter::{Builtin, Call, Result, Value, builtin};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["left_translation(Q, a)"],
        "The permutation x -> a * x. If it is not one-to-one, it is a map.",
        "left_translation(dihedral_quandle(5), 1)",
        |call| translation(call, Side::Left),
    ),
    builtin(
        &["right_translation(Q, a)"],
        "The permutation x -> x * a. If it is not one-to-one, it is a map.",
        "right_translation(dihedral_quandle(5), 1)",
        |call| translation(call, Side::Right),
    ),
    builtin(
        &["Mlt(Q)"],
        "The multiplication group of a loop or a quasigroup, which its left and right translations \
         generate. Where only those of one side are permutations, it is their group.",
        "size(Mlt(chein_loop(symmetric_group(3))))",
        |call| acting(call, loops::multiplication_group),
    ),
    builtin(
        &["Inn(Q)"],
        "The inner mapping group of a loop: the stabiliser of the identity in `Mlt(Q)`. Of a group \
         that is its inner automorphisms. Of a quandle or a rack, it is the group that the right \
         translations generate.",
        "structure(Inn(dihedral_quandle(8)))",
        |call| acting(call, loops::inner_group),
    ),
    builtin(
        &["left_nucleus(Q)"],
        "The elements a with (a * x) * y = a * (x * y) for all x and y.",
        "left_nucleus(algebra([[1, 2, 3], [3, 1, 2], [2, 3, 1]]))",
        |call| subset(call, loops::left_nucleus),
    ),
    builtin(
        &["middle_nucleus(Q)"],
        "The elements a with (x * a) * y = x * (a * y) for all x and y.",
        "middle_nucleus(chein_loop(symmetric_group(3)))",
        |call| subset(call, loops::middle_nucleus),
    ),
    builtin(
        &["right_nucleus(Q)"],
        "The elements a with (x * y) * a = x * (y * a) for all x and y.",
        "right_nucleus(algebra([[1, 3, 2], [2, 1, 3], [3, 2, 1]]))",
        |call| subset(call, loops::right_nucleus),
    ),
    builtin(
        &["nucleus(Q)"],
        "The elements that associate with all others: those in the left, the middle and the right \
         nucleus of a loop, or of any product.",
        "nucleus(chein_loop(dihedral_group(8)))",
        |call| subset(call, loops::nucleus),
    ),
    builtin(
        &["centre(Q)"],
        "The elements of the nucleus that commute with all others, in a loop or under any product.",
        "centre(chein_loop(dihedral_group(8)))",
        |call| subset(call, loops::centre),
    )
    .when(|arguments| arguments[0].is_algebra()),
    builtin(
        &["is_connected(Q)"],
        "Whether the translations of a quandle or a rack lead from each element to every other. \
         `orbits(Inn(Q))` lists its components.",
        "[n for n in [1..9] if is_connected(dihedral_quandle(n))]",
        |call| Ok(call.blame(0, loops::is_connected(&call.get(0)?, call.context))?.into()),
    ),
    builtin(
        &["is_isotopic(Q, R)"],
        "Whether the table of one quasigroup becomes that of the other when its rows, its columns \
         and its entries are each permuted.",
        "is_isotopic(dihedral_quandle(5), cyclic_group(5))",
        |call| Ok(isotopy(call)?.is_some().into()),
    ),
    builtin(
        &["isotopy(Q, R)"],
        "Bijections [f, g, h] from one quasigroup to another with f(x) * g(y) = h(x * y), or `fail`.",
        "isotopy(dihedral_quandle(3), cyclic_group(3))",
        |call| {
            Ok(NoneFound::unless(
                isotopy(call)?.map(Value::list),
                "the quasigroups are not isotopic",
            ))
        },
    ),
];

type Question<T> = fn(&Algebra, &Context) -> congrua_engine::Result<T>;

fn translation(call: &Call, side: Side) -> Result<Value> {
    let algebra: Algebra = call.get(0)?;
    let a = call.element(1, algebra.labels())?;
    let map = call.blame(0, loops::translation(&algebra, side, a, call.context))?;
    Ok(match map.to_permutation() {
        Some(permutation) => PermutationValue::value(algebra.labels(), permutation),
        None => map.into(),
    })
}

fn acting(call: &Call, ask: Question<PermutationGroup>) -> Result<Value> {
    let algebra = call.get(0)?;
    Ok(GroupValue::acting(call.blame(0, ask(&algebra, call.context))?, Some(algebra)))
}

fn subset(call: &Call, ask: Question<Vec<Element>>) -> Result<Value> {
    let algebra = call.get(0)?;
    Ok(Value::elements(&algebra, call.blame(0, ask(&algebra, call.context))?))
}

fn isotopy(call: &Call) -> Result<Option<[Map; 3]>> {
    let (source, target): (Algebra, Algebra) = (call.get(0)?, call.get(1)?);
    call.blame(0, loops::check_quasigroup(&source, call.context))?;
    call.blame(1, loops::isotopy(&source, &target, call.context))
}
