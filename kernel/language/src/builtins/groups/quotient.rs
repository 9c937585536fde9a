//! The quotient of a group by a normal subgroup.

use congrua_engine::group::Group;
use congrua_engine::semigroup::Semigroup;
use congrua_engine::{Algebra, ErrorKind, congruence};

use super::argument::{self, may_be_group, permutations};
use crate::builtins::congruences::partition_of;
use crate::builtins::morphisms::first_item;
use crate::builtins::semigroups::rees_quotient;
use crate::builtins::tableless::{SemigroupArgument, Tableless};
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
        && arguments[0].downcast::<Tableless>().is_none()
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

/// The algebra as a semigroup, if it has one binary operation, and that is associative.
fn as_semigroup(algebra: &Algebra, call: &Call) -> Result<Option<SemigroupArgument>> {
    if algebra.operations().iter().filter(|f| f.arity() >= 2).count() != 1 {
        return Ok(None);
    }
    match Semigroup::of_algebra(algebra, call.context) {
        Err(error) if error.kind() == ErrorKind::Invalid => Ok(None),
        found => Ok(Some(SemigroupArgument { semigroup: found?, algebra: Some(algebra.clone()) })),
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
        let group = match Group::new(&algebra, call.context) {
            Err(error) if error.kind() == ErrorKind::Invalid => {
                return match as_semigroup(&algebra, call)? {
                    Some(semigroup) => call.blame(1, rees_quotient(&semigroup, &divisor, call.run)),
                    None => Err(Error::new(error.message()).at_argument(0).with_hint(
                        "a group is divided by a subgroup, a semigroup by an ideal, and any algebra \
                         by a congruence, such as Cg(A, a, b), or by its blocks",
                    )),
                };
            }
            group => group?,
        };
        let elements = call.blame(1, argument::members(&divisor, &group, call))?;
        let normal = call.blame(1, group.subgroup(&elements, call.context))?;
        call.blame(1, group.congruence(&normal))?
    };
    Ok(call.blame(1, congruence::quotient(&algebra, &partition, call.context))?.into())
}
