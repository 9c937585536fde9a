//! The quotient of a group by a normal subgroup.

use congrua_engine::group::Group;
use congrua_engine::{Algebra, ErrorKind, congruence};

use super::argument::{self, may_be_group, permutations};
use crate::builtins::congruences::partition_of;
use crate::builtins::morphisms::first_item;
use crate::interpreter::{Builtin, Call, Error, Result, Value, builtin};

pub const BUILTINS: &[Builtin] = &[builtin(
    &["quotient(G, N)"],
    "`G / N`, the group of the cosets of a normal subgroup. A coset has the label of its first \
     member.",
    "G := dihedral_group(8)\nG / centre(G)",
    quotient,
)
.when(|arguments| {
    let divisor = &arguments[1];
    may_be_group(&arguments[0])
        && match (&arguments[0], divisor) {
            (_, Value::Algebra(_) | Value::Sequence(_)) => true,
            (Value::Algebra(algebra), _) if divisor.is_collection() => {
                !are_blocks(divisor, algebra)
            }
            _ => divisor.is_collection() || permutations(divisor).is_some(),
        }
})];

/// Whether a list or a set holds blocks and not elements. In a product, `[0, 1]` is an element.
fn are_blocks(items: &Value, algebra: &Algebra) -> bool {
    let is_element = |value: &Value| value.find_among(algebra.labels()).is_some();
    match first_item(items) {
        Some(first) if first.is_collection() => {
            !is_element(&first) || first_item(&first).is_none_or(|x| is_element(&x))
        }
        first => first.is_none(),
    }
}

fn quotient(call: &Call) -> Result<Value> {
    let algebra = argument::algebra(call)?;
    // The guard could not look into a sequence, nor make the table of a permutation group.
    let divisor = match &call.arguments[1] {
        Value::Sequence(_) => call.get::<Vec<Value>>(1)?.into(),
        other => other.clone(),
    };
    let partition = if divisor.is_collection() && are_blocks(&divisor, &algebra) {
        call.blame(1, partition_of(&divisor, &algebra, call.run))?
    } else {
        let group = Group::new(&algebra, call.context).map_err(|error| match error.kind() {
            ErrorKind::Invalid => Error::new(error.message()).at_argument(0).with_hint(
                "a group is divided by a subgroup, and any algebra by a congruence, such as \
                 Cg(A, a, b), or by its blocks",
            ),
            _ => error.into(),
        })?;
        let elements = call.blame(1, argument::members(&divisor, &group, call))?;
        let normal = call.blame(1, group.subgroup(&elements, call.context))?;
        call.blame(1, group.congruence(&normal))?
    };
    Ok(call.blame(1, congruence::quotient(&algebra, &partition, call.context))?.into())
}
