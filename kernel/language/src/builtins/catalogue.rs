//! Groups, monoids, rings, lattices and quandles by name.

use congrua_engine::Context;
use congrua_engine::catalogue;
use congrua_engine::group::{self, AnyGroup};

use super::morphisms::GroupValue;
use super::tableless::Tableless;
use crate::interpreter::{Builtin, Call, Error, Result, Sequence, Topic, Value, builtin};

pub const TOPIC: Topic = Topic {
    name: "catalogue",
    about: "Groups, monoids, rings, lattices and quandles by name",
    builtins: &[GROUPS, SMALL_GROUPS, MONOIDS, SEMIGROUPS, RINGS, LATTICES, QUANDLES, OTHERS],
};

/// Declares families whose parameters are natural numbers, each under its name in the engine.
macro_rules! families {
    ($($name:ident($first:ident $(, $second:ident)?), $example:literal, $about:literal;)*) => {
        &[$(builtin(
            &[concat!(stringify!($name), "(", stringify!($first $(, $second)?), ")")],
            $about,
            concat!(stringify!($name), "(", $example, ")"),
            |call| {
                let $first = call.get(0)?;
                $(let $second = call.get(1)?;)?
                Ok(catalogue::$name($first, $($second,)? call.context)?.into())
            },
        )),*]
    };
}

/// The same for monoids, of which the large ones have no table.
macro_rules! monoids {
    ($($name:ident(n $(, $field:ident)?): $family:ident, $example:literal, $about:literal;)*) => {
        &[$(builtin(
            &[concat!(stringify!($name), "(", stringify!(n $(, $field)?), ")")],
            $about,
            concat!(stringify!($name), "(", $example, ")"),
            |call| {
                let n = call.get(0)?;
                $(let $field = call.get(1)?;)?
                let family = catalogue::Monoid::$family $(($field))?;
                Tableless::value(family.enumerate(n, call.context)?, call.context)
            },
        )),*]
    };
}

const GROUPS: &[Builtin] = families! {
    cyclic_group(n), "6", "The residues 0 to n - 1 under addition, which is written `*`.";
    dihedral_group(order), "8",
        "The symmetries of a regular polygon. As in GAP, the argument is the order of the group, \
         which is twice the number of sides.";
    quaternion_group(order), "8",
        "The generalised quaternion or dicyclic group whose order is this multiple of 4.";
    symmetric_group(n), "3", "All permutations of 1 to n, composed from left to right.";
    alternating_group(n), "4", "The even permutations of 1 to n.";
    general_linear_group(n, q), "2, 2",
        "The invertible n by n matrices over the field of q elements.";
    special_linear_group(n, q), "2, 3",
        "The n by n matrices of determinant 1 over the field of q elements.";
};

const SMALL_GROUPS: &[Builtin] = &[
    builtin(
        &["small_group(order, number)", "small_group(id)"],
        "The group that GAP calls SmallGroup(order, number), for orders up to 100. The numbering is \
         that of SmallGrp, by Besche, Eick and O'Brien.",
        "small_group(8, 3)",
        small_group,
    ),
    builtin(
        &["small_groups(order)"],
        "The sequence of all groups of an order up to 100, by their numbers.",
        "[structure(G) for G in small_groups(8)]",
        |call| {
            let order = call.get(0)?;
            let count = call.blame(0, catalogue::small_group_count(order))?;
            let groups = Sequence::from_fn(count, move |index, run| {
                Ok(catalogue::small_group(order, index + 1, run.context)?.into())
            });
            Ok(groups.into())
        },
    ),
    builtin(
        &["group_id(G)"],
        "The pair [order, number] of the small group that is isomorphic to G, which is a \
         permutation group or an algebra that is a group.",
        "group_id(Aut(quaternion_group(8)))",
        |call| {
            let (order, number) = with_group(call, |group, c| group::group_id(group, c))?;
            Ok(Value::list([order, number]))
        },
    ),
    builtin(
        &["structure(G)"],
        "The name of a group, as GAP writes it. Above order 100, direct products of abelian, \
         symmetric, alternating, dihedral, quaternion and small groups are named, and any other \
         group is described by its order.",
        "structure(Aut(null_semigroup(10)))",
        |call| Ok(with_group(call, |group, c| group::structure(group, c))?.to_string().into()),
    ),
];

const MONOIDS: &[Builtin] = monoids! {
    full_transformation_monoid(n): FullTransformation, "2",
        "All maps from 1 to n to itself, labelled by their lists of images.";
    partial_transformation_monoid(n): PartialTransformation, "2",
        "All partial maps on 1 to n. In a list of images, 0 stands for undefined.";
    symmetric_inverse_monoid(n): SymmetricInverse, "2",
        "All injective partial maps on 1 to n. In a list of images, 0 stands for undefined.";
    order_preserving_monoid(n): OrderPreserving, "3",
        "The maps that preserve the order of the chain 1 to n: GAP's OrderEndomorphisms.";
    partition_monoid(n): Partition, "1",
        "The partitions of the points 1 to n and -1 to -n, multiplied by stacking their diagrams.";
    planar_partition_monoid(n): PlanarPartition, "1", "The partition diagrams whose blocks do not cross.";
    brauer_monoid(n): Brauer, "2", "The partition diagrams whose blocks are pairs.";
    partial_brauer_monoid(n): PartialBrauer, "1", "The partition diagrams whose blocks have at most two points.";
    jones_monoid(n): Jones, "3",
        "The partition diagrams whose blocks are pairs that do not cross: the Temperley-Lieb monoid.";
    motzkin_monoid(n): Motzkin, "1",
        "The partition diagrams whose blocks have at most two points and do not cross.";
    full_pbr_monoid(n): FullPbr, "1", "The partitioned binary relations on the points 1 to n and -1 to -n.";
    gossip_monoid(n): Gossip, "2",
        "The Boolean matrices that record who knows what after telephone calls among n people.";
    full_boolean_mat_monoid(n): FullBooleanMat, "1", "All Boolean n by n matrices: the binary relations on n points.";
    full_matrix_monoid(n, q): FullMatrix, "2, 2", "All n by n matrices over the field of q elements.";
};

const SEMIGROUPS: &[Builtin] = families! {
    null_semigroup(n), "3", "The elements 0 to n - 1, with every product 0.";
    left_zero_semigroup(n), "3", "The elements 1 to n, with x * y = x.";
    right_zero_semigroup(n), "3", "The elements 1 to n, with x * y = y.";
    rectangular_band(m, n), "2, 3",
        "The pairs of one of m rows and one of n columns, with (a,b) * (c,d) = (a,d).";
    monogenic_semigroup(index, period), "2, 3",
        "The powers of an element a for which a^(index + period) = a^index.";
};

const RINGS: &[Builtin] = families! {
    integers_mod(n), "6", "The residues 0 to n - 1, with `+` and `*`.";
    galois_field(q), "4",
        "The field of q elements, with `+` and `*`. Its elements are residues, or polynomials in \
         the root a of the Conway polynomial.";
};

const LATTICES: &[Builtin] = families! {
    chain_lattice(n), "4", "The chain 0 to n - 1, with the meet `^` and the join `v`.";
    boolean_lattice(n), "3", "The lattice of the subsets of 1 to n.";
    boolean_algebra(n), "2",
        "The subsets of 1 to n, with `^`, `v`, the complement `'` and the constants `0` and `1`.";
    diamond_lattice(n), "3", "The lattice M_n, with n atoms between 0 and 1.";
    divisor_lattice(n), "12", "The divisors of n, ordered by divisibility.";
    partition_lattice(n), "4", "The partitions of 1 to n, the finer below the coarser.";
};

const QUANDLES: &[Builtin] = families! {
    dihedral_quandle(n), "5", "The residues 0 to n - 1, with x * y = 2y - x.";
};

/// The members of the catalogue that take something other than numbers.
const OTHERS: &[Builtin] = &[
    builtin(
        &["conjugation_quandle(G)"],
        "The elements of a group, with x * y = y^-1 x y.",
        "conjugation_quandle(symmetric_group(3))",
        |call| {
            Ok(call
                .blame(
                    0,
                    catalogue::conjugation_quandle(&super::groups::algebra(call)?, call.context),
                )?
                .into())
        },
    ),
    builtin(
        &["pentagon_lattice()"],
        "The lattice N_5, with 0 < a < b < 1 and 0 < c < 1.",
        "pentagon_lattice()",
        |call| Ok(catalogue::pentagon_lattice(call.context)?.into()),
    ),
];

fn small_group(call: &Call) -> Result<Value> {
    let id: Vec<usize> = match call.arguments {
        [order] if order.as_integer().is_some() => Vec::new(),
        [_] => call.get(0)?,
        _ => vec![call.get(0)?, call.get(1)?],
    };
    let [order, number] = id[..] else {
        return Err(Error::new("a small group is given by its order and its number")
            .with_hint("write small_group(8, 3), or small_groups(8) for all of an order"));
    };
    Ok(catalogue::small_group(order, number, call.context)?.into())
}

/// Asks about the first argument, and keeps a permutation group from being listed as an algebra.
fn with_group<T>(
    call: &Call,
    ask: impl Fn(AnyGroup, &Context) -> congrua_engine::Result<T>,
) -> Result<T> {
    let answer = match call.arguments[0].downcast::<GroupValue>() {
        Some(group) => ask((&group.0).into(), call.context),
        None => ask((&super::groups::algebra(call)?).into(), call.context),
    };
    call.blame(0, answer)
}
