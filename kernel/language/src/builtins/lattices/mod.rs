//! `Con(A)`, and the parts and properties of any lattice.

mod explain;
mod promise;
mod value;

use congrua_engine::congruence::{self, CongruenceLattice};
use congrua_engine::lattice::Lattice;
use congrua_engine::{Algebra, Flow, Partition};
pub use promise::{Promise, is_lattice};
pub use value::{Kind, LatticeValue};

use super::congruences::{Congruence, partition_of};
use crate::interpreter::{
    Builtin, Call, Producer, Result, Run, Sequence, Topic, Value, Visit, builtin,
};

pub const TOPIC: Topic = Topic {
    name: "lattices",
    about: "Con(A), and the parts and properties of any lattice",
    builtins: &[BUILTINS],
};

const BUILTINS: &[Builtin] = &[
    builtin(
        &["Con(A)"],
        "The lattice of congruences. It shows as its Hasse diagram, `L[i]` is the node with that \
         number, and it serves as an algebra with `^` and `v`.",
        "Con(integers_mod(12))",
        |call| Ok(Value::object(Promise::Con(call.get(0)?))),
    ),
    builtin(
        &["bottom(L)"],
        "The least member of a lattice.",
        "bottom(Con(integers_mod(4)))",
        |call| end(call, Partition::identity, |_| 0),
    ),
    builtin(
        &["top(L)"],
        "The greatest member of a lattice.",
        "top(Con(integers_mod(4)))",
        |call| end(call, Partition::full, Lattice::top),
    ),
    builtin(
        &["covers(L)"],
        "The sequence of the pairs `[x, y]` in which `y` lies directly above `x`.",
        "covers(lattice { 0 < a < 1, 0 < b < 1 })",
        |call| Ok(Sequence::from_producer(Covers(call.get(0)?)).into()),
    ),
    builtin(
        &["upper_covers(L, x)"],
        "The members directly above `x`.",
        "upper_covers(divisor_lattice(12), 2)",
        |call| {
            let whole: LatticeValue = call.get(0)?;
            whole.values(whole.lattice.upper_covers(node(call, &whole, 1)?).collect(), call.run)
        },
    ),
    builtin(
        &["lower_covers(L, x)"],
        "The members directly below `x`.",
        "lower_covers(divisor_lattice(12), 6)",
        |call| {
            let whole: LatticeValue = call.get(0)?;
            whole.values(whole.lattice.lower_covers(node(call, &whole, 1)?).collect(), call.run)
        },
    ),
    builtin(
        &["atoms(L)"],
        "The members directly above the bottom.",
        "atoms(Con(integers_mod(12)))",
        |call| match con(call) {
            Some(a) => Ok(Congruence::list(a, congruence::atoms(a, call.context)?)),
            None => members(call, Lattice::atoms),
        },
    ),
    builtin(
        &["coatoms(L)"],
        "The members directly below the top.",
        "coatoms(Con(integers_mod(12)))",
        |call| members(call, Lattice::coatoms),
    ),
    builtin(
        &["join_irreducibles(L)"],
        "The members with exactly one lower cover.",
        "join_irreducibles(divisor_lattice(12))",
        |call| match con(call) {
            Some(a) => Ok(Congruence::list(a, congruence::join_irreducibles(a, call.context)?)),
            None => members(call, Lattice::join_irreducibles),
        },
    ),
    builtin(
        &["meet_irreducibles(L)"],
        "The members with exactly one upper cover.",
        "meet_irreducibles(divisor_lattice(12))",
        |call| members(call, Lattice::meet_irreducibles),
    ),
    builtin(
        &["height(L)", "height(L, x)"],
        "The number of steps in a longest chain from the bottom to the top, or to `x`.",
        "height(Con(integers_mod(12)))",
        |call| {
            let whole: LatticeValue = call.get(0)?;
            let end =
                if call.arguments.len() > 1 { node(call, &whole, 1)? } else { whole.lattice.top() };
            Ok(whole.lattice.rank(end).into())
        },
    ),
    builtin(
        &["join(L, x, y)", "join(L, xs)"],
        "The least upper bound of two members of a lattice, or of a list of them.",
        "join(divisor_lattice(12), 4, 6)",
        |call| bound(call, (Partition::identity, Partition::join), (|_| 0, Lattice::join)),
    ),
    builtin(
        &["meet(L, x, y)", "meet(L, xs)"],
        "The greatest lower bound of two members of a lattice, or of a list of them.",
        "meet(divisor_lattice(12), 4, 6)",
        |call| bound(call, (Partition::full, Partition::meet), (Lattice::top, Lattice::meet)),
    ),
    builtin(
        &["is_below(L, x, y)"],
        "Whether `x` is below or equal to `y` in a lattice. Congruences also compare with `<=`.",
        "is_below(divisor_lattice(12), 4, 6)",
        |call| {
            let whole: LatticeValue = call.get(0)?;
            Ok(whole.lattice.leq(node(call, &whole, 1)?, node(call, &whole, 2)?).into())
        },
    ),
    builtin(
        &["interval(L, x, y)"],
        "The lattice of the members from `x` up to `y`. The rest of `Con(A)` is not computed.",
        "A := integers_mod(24)\ninterval(Con(A), Cg(A, 0, 12), Cg(A, 0, 2))",
        |call| {
            if let Some(algebra) = con(call) {
                let end =
                    |at: usize| call.blame(at, member(algebra, &call.arguments[at], call.run));
                let part = CongruenceLattice::interval(algebra, &end(1)?, &end(2)?, call.context)?;
                return Ok(Value::object(LatticeValue::of_congruences(algebra, part)));
            }
            let whole: LatticeValue = call.get(0)?;
            whole.interval(node(call, &whole, 1)?, node(call, &whole, 2)?, call.run)
        },
    ),
    builtin(
        &["is_distributive(L)"],
        "Whether meets distribute over joins. `explain(L)` shows why not.",
        "is_distributive(Con(integers_mod(12)))",
        |call| match con(call) {
            Some(algebra) => Ok(congruence::is_distributive(algebra, call.context)?.into()),
            None => Ok(call.get::<LatticeValue>(0)?.lattice.is_distributive(call.context)?.into()),
        },
    ),
    builtin(
        &["is_modular(L)"],
        "Whether `x <= z` implies `x ∨ (y ∧ z) = (x ∨ y) ∧ z`. `explain(L)` shows why not.",
        "is_modular(lattice { 0 < a < b < 1, 0 < c < 1 })",
        |call| match con(call) {
            Some(algebra) if congruence::is_distributive(algebra, call.context)? => Ok(true.into()),
            _ => Ok(call.get::<LatticeValue>(0)?.lattice.is_modular(call.context)?.into()),
        },
    ),
    builtin(
        &["explain(L)"],
        "Why a lattice is not modular or not distributive: an N5 or an M3, marked in its diagram.",
        "explain(Con(cyclic_group(2) ^ 2))",
        explain::explain,
    )
    .when(|arguments| matches!(arguments[0], Value::Algebra(_)) || is_lattice(&arguments[0])),
];

/// The algebra `A`, if the first argument is `Con(A)`. Much can then be had without the lattice.
fn con<'a>(call: &Call<'a>) -> Option<&'a Algebra> {
    match call.arguments[0].downcast()? {
        Promise::Con(algebra) => Some(algebra),
        Promise::Sub(_) => None,
    }
}

/// A member of `Con(A)`.
fn member(algebra: &Algebra, value: &Value, run: &Run) -> Result<Partition> {
    let partition = partition_of(value, algebra, run)?;
    if value.downcast::<Congruence>().is_none() {
        congruence::check(algebra, &partition, run.context)?;
    }
    Ok(partition)
}

fn node(call: &Call, whole: &LatticeValue, index: usize) -> Result<usize> {
    call.blame(index, whole.node(&call.arguments[index], call.run))
}

fn members(call: &Call, nodes: fn(&Lattice) -> Vec<usize>) -> Result<Value> {
    let whole: LatticeValue = call.get(0)?;
    whole.values(nodes(&whole.lattice), call.run)
}

fn end(
    call: &Call,
    partition: fn(usize) -> Partition,
    node: fn(&Lattice) -> usize,
) -> Result<Value> {
    if let Some(algebra) = con(call) {
        return Ok(Congruence::value(algebra, partition(algebra.size())));
    }
    let whole: LatticeValue = call.get(0)?;
    Ok(whole.value(node(&whole.lattice)))
}

/// A join or a meet, as the bound of no members and the bound of two.
type OfPartitions = (fn(usize) -> Partition, fn(&Partition, &Partition) -> Partition);
type OfNodes = (fn(&Lattice) -> usize, fn(&Lattice, usize, usize) -> usize);

fn bound(call: &Call, of_partitions: OfPartitions, of_nodes: OfNodes) -> Result<Value> {
    // Each member comes with the argument to blame.
    let members = || -> Result<Vec<(usize, Value)>> {
        Ok(match call.arguments {
            [_, x, y] => vec![(1, x.clone()), (2, y.clone())],
            _ => call.get::<Vec<Value>>(1)?.into_iter().map(|x| (1, x)).collect(),
        })
    };
    if let Some(algebra) = con(call) {
        let mut bound = of_partitions.0(algebra.size());
        for (at, x) in members()? {
            call.context.check()?;
            bound = of_partitions.1(&bound, &call.blame(at, member(algebra, &x, call.run))?);
        }
        return Ok(Congruence::value(algebra, bound));
    }
    let whole: LatticeValue = call.get(0)?;
    let mut bound = of_nodes.0(&whole.lattice);
    for (at, x) in members()? {
        call.context.check()?;
        bound = of_nodes.1(&whole.lattice, bound, call.blame(at, whole.node(&x, call.run))?);
    }
    Ok(whole.value(bound))
}

struct Covers(LatticeValue);

impl Producer for Covers {
    fn for_each(&self, run: &Run, visit: &mut Visit) -> Result<Flow> {
        for (lower, upper) in self.0.lattice.covers() {
            run.context.check()?;
            if visit(Value::list([self.0.value(lower), self.0.value(upper)]))?.is_break() {
                return Ok(Flow::Break(()));
            }
        }
        Ok(Flow::Continue(()))
    }

    fn known_len(&self) -> Option<usize> {
        Some(self.0.lattice.cover_count())
    }
}
