//! Groups, their elements and their subgroups as arguments. A group comes first, and is an algebra, a
//! permutation group or a list of elements that know their algebra.

use congrua_engine::group::{Group, PermutationGroup, Subgroup};
use congrua_engine::{Algebra, Element, ErrorKind, subalgebra};
use itertools::Itertools;

use crate::builtins::morphisms::{
    GroupValue, PermutationValue, algebra_or_part, first_item, is_algebra_or_part,
};
use crate::interpreter::{Call, Cause, Error, FromValue, Result, Value, element_of};

/// The most elements of a permutation group whose table is made where its chain can answer too.
const LISTED: usize = 5040;

/// The permutation group that a value is.
pub fn permutations(value: &Value) -> Option<&PermutationGroup> {
    value.downcast::<GroupValue>().map(|group| &group.0)
}

/// The same, if it is too large to be listed without need.
pub(super) fn large(value: &Value) -> Option<&PermutationGroup> {
    permutations(value).filter(|group| *group.order() > LISTED.into())
}

/// Whether the value is of a kind that can be a group.
pub(super) fn may_be_group(value: &Value) -> bool {
    is_algebra_or_part(value) || permutations(value).is_some()
}

/// The first argument as an algebra. A list of elements stands for their subalgebra.
pub fn algebra(call: &Call) -> Result<Algebra> {
    let first = &call.arguments[0];
    if first_item(first).is_some_and(|x| x.label().is_some() && !x.is_collection())
        && !may_be_group(first)
    {
        let message = format!("{} needs a group here, and this is {}", call.name(), first.noun());
        let hint = "Sg(G, xs) is the subgroup of G that a list generates, and group(ps) that of \
                    some permutations";
        return Err(Error::new(message).with_hint(hint).at_argument(0));
    }
    algebra_or_part(call).map_err(|error| match permutations(first) {
        Some(group) if error.cause == Cause::Run(ErrorKind::Limit) => {
            let (name, order) = (call.name(), group.order());
            Error::limit(format!(
                "{name} needs a table, and a group of order {order} is too large for one"
            ))
            .with_hint(
                "order, structure, derived_subgroup, is_abelian, is_nilpotent, is_solvable and \
                     stabiliser need none",
            )
            .at_argument(0)
        }
        _ => error,
    })
}

/// The first argument as a group with a table.
pub(super) fn group(call: &Call) -> Result<Group> {
    call.blame(0, Group::new(&algebra(call)?, call.context))
}

/// The algebra as a group, if it is one.
pub fn as_group(algebra: &Algebra, call: &Call) -> Result<Option<Group>> {
    match Group::new(algebra, call.context) {
        Err(error) if error.kind() == ErrorKind::Invalid => Ok(None),
        group => Ok(Some(group?)),
    }
}

/// The element that a value names. In a permutation group that may be an automorphism, or cycles
/// that are written in another order than its label.
pub(super) fn member(value: &Value, group: &Group, call: &Call) -> Result<Element> {
    let labels = group.algebra().labels();
    if let Some(points) = permutations(&call.arguments[0]).map(PermutationGroup::labels)
        && let Some(permutation) = PermutationValue::from_value(value, call.run)?
        && let Ok(permutation) = permutation.on(points)
    {
        let spelt = permutation.spell(points);
        return labels.position(&spelt.as_str().into()).ok_or_else(|| not_a_member(&spelt));
    }
    element_of(value, labels)
}

pub(super) fn not_a_member(spelt: &str) -> Error {
    Error::new(format!("{spelt} is not an element of the group"))
}

/// The elements that a value lists, or those of a permutation group.
pub(super) fn members(value: &Value, group: &Group, call: &Call) -> Result<Vec<Element>> {
    let member = |item: &Value| {
        call.context.check()?;
        member(item, group, call)
    };
    if let Some(part) = permutations(value) {
        let generator = |g: &_| member(&PermutationValue::value(part.labels(), Clone::clone(g)));
        let mut generators: Vec<_> = part.generators().iter().map(generator).try_collect()?;
        generators.push(group.identity());
        return Ok(subalgebra::generated(group.algebra(), &generators, call.context)?);
    }
    let Some(items) = Vec::<Value>::from_value(value, call.run)? else {
        let (name, found) = (call.name(), value.described());
        return Err(Error::new(format!(
            "{name} needs a list of elements here, and this is {found}"
        ))
        .with_hint("Sg(G, [g]) is the subgroup that one element generates"));
    };
    items.iter().map(member).collect()
}

/// The first two arguments, as a group and a subgroup of it.
pub(super) fn group_and_subgroup(call: &Call) -> Result<(Group, Subgroup)> {
    let group = group(call)?;
    let elements = call.blame(1, members(&call.arguments[1], &group, call))?;
    let subgroup = call.blame(1, group.subgroup(&elements, call.context))?;
    Ok((group, subgroup))
}
