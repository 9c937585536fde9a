//! Green's relations, and what follows from them.

use congrua_engine::draw::EggBox;
use congrua_engine::semigroup::{LargePartition, Relation};

use crate::builtins::congruences::{Congruence, large_partition_of, partition_of};
use crate::builtins::pictures::captioned;
use crate::builtins::tableless::{SemigroupArgument, Tableless};
use crate::interpreter::{Builtin, Call, Error, Result, Sequence, Value, builtin};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["r_classes(S)"],
        "The sequence of the R-classes: the lists of elements that generate the same right ideal.",
        "r_classes(full_transformation_monoid(2))",
        |call| classes(call, Relation::R),
    ),
    builtin(
        &["l_classes(S)"],
        "The sequence of the L-classes: the lists of elements that generate the same left ideal.",
        "l_classes(full_transformation_monoid(2))",
        |call| classes(call, Relation::L),
    ),
    builtin(
        &["h_classes(S)"],
        "The sequence of the H-classes, in which an R-class and an L-class meet.",
        "h_classes(full_transformation_monoid(2))",
        |call| classes(call, Relation::H),
    ),
    builtin(
        &["d_classes(S)"],
        "The sequence of the D-classes, from the top down: the lists of elements that generate the \
         same ideal. In a finite semigroup these are the J-classes too.",
        "[count(D) for D in d_classes(full_transformation_monoid(4))]",
        |call| classes(call, Relation::D),
    ),
    builtin(
        &["idempotents(S)"],
        "The sequence of the elements with `e * e = e`.",
        "idempotents(full_transformation_monoid(2))",
        |call| {
            let argument: SemigroupArgument = call.get(0)?;
            let all = argument.semigroup.idempotents(call.context)?;
            Ok(Sequence::from_fn(all.len(), move |index, _| Ok(argument.element(all[index])))
                .into())
        },
    ),
    builtin(
        &["maximal_subgroups(S)"],
        "The sequence of the maximal subgroups of a semigroup up to isomorphism: one H-class that is \
         a group from each regular D-class, from the top down.",
        "[structure(G) for G in maximal_subgroups(full_transformation_monoid(4))]",
        maximal_subgroups,
    ),
    builtin(
        &["is_regular(S)"],
        "Whether each `x` of a semigroup has some `y` with `x * y * x = x`.",
        "is_regular(monogenic_semigroup(2, 3))",
        |call| Ok(call.get::<SemigroupArgument>(0)?.semigroup.is_regular(call.context)?.into()),
    ),
    builtin(
        &["is_inverse(S)"],
        "Whether each `x` of a semigroup has just one `y` with `x * y * x = x` and `y * x * y = y`.",
        "is_inverse(symmetric_inverse_monoid(3))",
        |call| Ok(call.get::<SemigroupArgument>(0)?.semigroup.is_inverse(call.context)?.into()),
    ),
    builtin(
        &["is_aperiodic(S)"],
        "Whether every subgroup of a semigroup has one element.",
        "is_aperiodic(jones_monoid(4))",
        |call| Ok(call.get::<SemigroupArgument>(0)?.semigroup.is_aperiodic(call.context)?.into()),
    ),
    builtin(
        &[
            "egg_box(S, elements: true, caption: \"text\")",
            "egg_box(S, theta, elements: true, caption: \"text\")",
        ],
        "The egg-box diagram: each D-class as a grid of its R-classes and L-classes, above those in \
         its ideal. A congruence colours what it merges. The elements are written out if they are few.",
        "S := full_transformation_monoid(3)\negg_box(S, Cg(S, [1, 1, 2], [2, 2, 1]))",
        egg_box,
    ),
];

fn classes(call: &Call, relation: Relation) -> Result<Value> {
    let argument: SemigroupArgument = call.get(0)?;
    let count = argument.semigroup.green(call.context)?.count(relation);
    let classes = Sequence::from_fn(count, move |number, run| {
        Ok(argument.elements(argument.semigroup.green(run.context)?.class(relation, number)))
    });
    Ok(classes.into())
}

fn maximal_subgroups(call: &Call) -> Result<Value> {
    let semigroup = call.get::<SemigroupArgument>(0)?.semigroup;
    let idempotents = semigroup.idempotent_representatives(call.context)?;
    if semigroup.green(call.context)?.count(Relation::H) == 1 {
        call.context.note(
            "as a semigroup, a group is its own maximal subgroup; coatoms(Sub(G)) gives its maximal proper subgroups",
        );
    }
    let groups = Sequence::from_fn(idempotents.len(), move |index, run| {
        let group = semigroup.maximal_subgroup(idempotents[index], run.context)?;
        Tableless::value(group.expect("an idempotent lies in a group"), run.context)
    });
    Ok(groups.into())
}

/// The partition that the second argument stands for. It may be a left or a right congruence.
fn colouring(call: &Call, argument: &SemigroupArgument) -> Result<LargePartition> {
    let (value, semigroup) = (&call.arguments[1], &argument.semigroup);
    match (value.downcast::<Congruence>(), &argument.algebra) {
        (Some(Congruence { algebra, partition, .. }), _) => {
            let is_alike = |x| algebra.label(x) == semigroup.label(x.into());
            let fits = algebra.size() == semigroup.size() && algebra.elements().all(is_alike);
            fits.then(|| partition.into())
                .ok_or_else(|| Error::new("this is a congruence of another algebra"))
        }
        (None, Some(algebra)) => Ok((&partition_of(value, algebra, call.run)?).into()),
        (None, None) => large_partition_of(value, semigroup, call.run),
    }
}

fn egg_box(call: &Call) -> Result<Value> {
    let argument: SemigroupArgument = call.get(0)?;
    let theta = (call.arguments.len() > 1)
        .then(|| call.blame(1, colouring(call, &argument)))
        .transpose()?;
    let egg_box = theta.iter().fold(EggBox::new(&argument.semigroup), EggBox::coloured_by);
    let egg_box = call.option("elements")?.into_iter().fold(egg_box, EggBox::elements);
    captioned(call, egg_box.draw(call.context)?)
}
