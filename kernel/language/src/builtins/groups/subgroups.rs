//! Subgroups, which are lists of elements, and the partitions into cosets and conjugacy classes.

use congrua_engine::congruence::Congruences;
use congrua_engine::group::{Group, PermutationGroup, Side, Subgroup};
use congrua_engine::{Element, Partition};

use super::argument::{self, group, group_and_subgroup, large, may_be_group, permutations};
use crate::builtins::morphisms::{GroupValue, PermutationValue};
use crate::interpreter::{Builtin, Call, Object, Result, Sequence, Value, builtin, words};

const SIDES: &[(&str, Side)] = &[("left", Side::Left), ("right", Side::Right)];

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["centre(G)"],
        "The elements of a group that commute with all the others.",
        "centre(dihedral_group(8))",
        |call| group(call).map(|group| listed(&group, &group.centraliser(group.generators()))),
    ),
    builtin(
        &["centraliser(G, g)", "centraliser(G, xs)"],
        "The elements of a group that commute with `g`, or with each element of a list.",
        "centraliser(symmetric_group(4), (1,2))",
        centraliser,
    )
    .when(|arguments| may_be_group(&arguments[0])),
    builtin(
        &["centralizer(G, g)", "centralizer(G, xs)"],
        "Another spelling of `centraliser`.",
        "centralizer(dihedral_group(8), \"s\")",
        centraliser,
    )
    .when(|arguments| may_be_group(&arguments[0])),
    builtin(
        &["normaliser(G, H)"],
        "The elements `g` with `gH = Hg`: the largest subgroup in which `H` is normal.",
        "G := dihedral_group(8)\nnormaliser(G, Sg(G, [\"s\"]))",
        normaliser,
    ),
    builtin(
        &["normalizer(G, H)"],
        "Another spelling of `normaliser`.",
        "normalizer(symmetric_group(3), [(), (1,2)])",
        normaliser,
    ),
    builtin(
        &["is_normal(G, H)"],
        "Whether the left and the right cosets of a subgroup agree. If not, `G / H` shows why.",
        "is_normal(symmetric_group(4), alternating_group(4))",
        is_normal,
    ),
    builtin(
        &["cosets(G, H, side: \"left\")"],
        "The sequence of the left cosets `gH` of a subgroup, or of the right ones `Hg`, starting \
         with `H`. A product of permutations reads from left to right.",
        "list(cosets(dihedral_group(6), [\"e\", \"s\"]))",
        |call| {
            let (group, subgroup) = group_and_subgroup(call)?;
            let side = call.choice("side", SIDES)?.unwrap_or(Side::Left);
            Ok(blocks(&group, &group.cosets(&subgroup, side)))
        },
    )
    .offering(|_| words(SIDES)),
    builtin(
        &["conjugacy_classes(G)"],
        "The sequence of the conjugacy classes of a group, starting with that of the identity.",
        "list(conjugacy_classes(quaternion_group(8)))",
        |call| group(call).map(|group| blocks(&group, &group.conjugacy_classes())),
    ),
    builtin(
        &["normal_subgroups(G)"],
        "The sequence of the normal subgroups, starting with the trivial one. `Con(G)` is their \
         lattice.",
        "[order(N) for N in normal_subgroups(symmetric_group(4))]",
        |call| {
            let group = group(call)?;
            let (algebra, identity) = (group.algebra().clone(), group.identity());
            let kernels = Sequence::new(Congruences::new(&algebra), move |theta| {
                Value::elements(
                    &algebra,
                    algebra.elements().filter(|&x| theta.relates(x, identity)),
                )
            });
            Ok(kernels.into())
        },
    ),
    builtin(
        &["sylow_subgroups(G, p)"],
        "The sequence of the subgroups whose order is the greatest power of the prime `p` that \
         divides the order of the group.",
        "list(sylow_subgroups(symmetric_group(3), 2))",
        |call| {
            let group = group(call)?;
            let subgroups = call.blame(1, group.sylow_subgroups(call.get(1)?, call.context))?;
            Ok(sequence(&group, subgroups))
        },
    ),
    builtin(
        &["derived_subgroup(G)"],
        "The subgroup that the commutators generate. In a permutation group of more than 5,040 \
         elements it is a permutation group, and is not listed.",
        "derived_subgroup(alternating_group(4))",
        |call| match large(&call.arguments[0]) {
            Some(group) => Ok(GroupValue::within(call, group.derived_subgroup(call.context)?)),
            None => {
                let group = group(call)?;
                Ok(listed(&group, &group.derived_subgroup(call.context)?))
            }
        },
    ),
];

fn listed(group: &Group, subgroup: &Subgroup) -> Value {
    Value::elements(group.algebra(), subgroup.elements())
}

fn sequence(group: &Group, sets: Vec<Vec<Element>>) -> Value {
    let (algebra, len) = (group.algebra().clone(), sets.len());
    let set = move |index: usize| Value::elements(&algebra, sets[index].iter().copied());
    Sequence::from_fn(len, move |index, _| Ok(set(index))).into()
}

/// The blocks, from that of the identity on.
fn blocks(group: &Group, partition: &Partition) -> Value {
    let mut blocks = partition.blocks();
    blocks.sort_by_key(|block| !partition.relates(block[0], group.identity()));
    sequence(group, blocks)
}

fn centraliser(call: &Call) -> Result<Value> {
    let (group, given) = (group(call)?, &call.arguments[1]);
    // A list such as [0, 1] may name an element of a product, and is then that element.
    let elements = match argument::member(given, &group, call) {
        Err(_) if given.is_collection() || may_be_group(given) => {
            argument::members(given, &group, call)
        }
        element => element.map(|x| vec![x]),
    };
    Ok(listed(&group, &group.centraliser(&call.blame(1, elements)?)))
}

fn normaliser(call: &Call) -> Result<Value> {
    let (group, subgroup) = group_and_subgroup(call)?;
    Ok(listed(&group, &group.normaliser(&subgroup)))
}

fn is_normal(call: &Call) -> Result<Value> {
    let [Some(whole), Some(part)] = [0, 1].map(|at| permutations(&call.arguments[at])) else {
        let (group, subgroup) = group_and_subgroup(call)?;
        return Ok(group.is_normal(&subgroup).into());
    };
    let mut generators = Vec::new();
    for generator in part.generators() {
        let p = PermutationValue::new(part.labels(), generator.clone());
        match p.on(whole.labels()) {
            Ok(g) if whole.contains(&g, call.context)? => generators.push(g),
            _ => return Err(argument::not_a_member(&p.spell()).at_argument(1)),
        }
    }
    let part = match part.labels() == whole.labels() {
        true => part.clone(),
        false => PermutationGroup::new(whole.labels().clone(), generators, call.context)?,
    };
    Ok(whole.normalises(&part, call.context)?.into())
}
