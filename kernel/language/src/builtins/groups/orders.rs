//! The orders of groups and of their elements, and generators.

use congrua_engine::group::Group;

use super::argument::{self, as_group, may_be_group, not_a_member, permutations};
use crate::builtins::morphisms::PermutationValue;
use crate::builtins::tableless::{SemigroupArgument, Tableless};
use crate::interpreter::{Builtin, Call, FromValue, Object, Result, Value, builtin};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["order(G)"],
        "The number of elements of a group or a subgroup, like `size`.",
        "order(Aut(cyclic_group(8)))",
        |call| match (permutations(&call.arguments[0]), call.arguments[0].downcast()) {
            (Some(group), _) => Ok(group.order().clone().into()),
            (_, Some(Tableless { semigroup, .. })) => Ok(semigroup.size().into()),
            _ => Ok(argument::algebra(call)?.size().into()),
        },
    )
    .when(|arguments| may_be_group(&arguments[0]) || arguments[0].is_collection()),
    builtin(
        &["order(G, g)", "order(g)"],
        "The least positive power of an element of a group that is the identity. One that was \
         taken from the group knows it, and needs no `G`.",
        "G := cyclic_group(12)\n[order(G, g) for g in G]",
        order_of_element,
    )
    .when(|arguments| matches!(arguments, [_, _] | [Value::Element(..)])),
    builtin(
        &["generators(G)"],
        "Elements that generate a group or a semigroup; a monoid's identity may be left out. \
         `smallest_generating_set` finds the fewest, in any algebra.",
        "generators(Aut(cyclic_group(8)))",
        generators,
    )
    .when(|arguments| may_be_group(&arguments[0])),
];

fn generators(call: &Call) -> Result<Value> {
    if let Some(group) = permutations(&call.arguments[0]) {
        let value = |g: &_| PermutationValue::value(group.labels(), Clone::clone(g));
        return Ok(Value::list(group.generators().iter().map(value)));
    }
    let mut subject = call.arguments[0].clone();
    if subject.downcast::<Tableless>().is_none() {
        let algebra = argument::algebra(call)?;
        if let Some(group) = as_group(&algebra, call)? {
            return Ok(Value::elements(&algebra, group.generators().iter().copied()));
        }
        subject = algebra.into();
    }
    let argument: SemigroupArgument = subject.get(call.run).map_err(|error| match error.hint {
        None => error.with_hint("any algebra has smallest_generating_set(A)"),
        _ => error,
    })?;
    Ok(argument.elements(argument.semigroup.generators()))
}

fn order_of_element(call: &Call) -> Result<Value> {
    if let [element @ Value::Element(algebra, x)] = call.arguments {
        // The labels of a quotient may be permutations, whose orders are not those of their cosets.
        if as_group(algebra, call)?.is_none()
            && let Some(p) = PermutationValue::from_value(element, call.run)?
        {
            return Ok(p.permutation.order().into());
        }
        let group = call.blame(0, Group::new(algebra, call.context))?;
        return Ok(group.order_of(*x).into());
    }
    let element = &call.arguments[1];
    if let Some(group) = permutations(&call.arguments[0])
        && (element.as_text().is_none() || argument::large(&call.arguments[0]).is_some())
    {
        let p: PermutationValue = call.get(1)?;
        return match p.on(group.labels()) {
            Ok(g) if group.contains(&g, call.context)? => Ok(g.order().into()),
            _ => Err(not_a_member(&p.spell()).at_argument(1)),
        };
    }
    let group = argument::group(call)?;
    Ok(group.order_of(call.blame(1, argument::member(element, &group, call))?).into())
}
