//! Posets, and the lattices that they give.

mod dual;
mod sets;

use congrua_engine::lattice::Lattice;
use congrua_engine::order::Poset;
use congrua_engine::{Context, Element, Structure};
use itertools::Itertools;

use super::constructions::Universe;
use super::lattices::{LatticeValue, Order, Question};
use crate::interpreter::{Builtin, Call, Error, Result, Topic, Value, builtin};

pub const TOPIC: Topic = Topic {
    name: "orders",
    about: "Posets, and the lattices that they give",
    builtins: &[BUILTINS, dual::BUILTINS, sets::BUILTINS],
};

const BUILTINS: &[Builtin] = &[
    builtin(
        &["poset(elements, order)"],
        "The poset on a list of values, from a test of `x <= y` or from pairs `[lower, upper]` that \
         generate the order. `poset { a < c, b < c }` takes chains. `P + Q` puts two side by side, \
         and `P * Q` is their product.",
        "poset([2..9], (x, y) -> y mod x = 0)",
        from_values,
    )
    .when(|arguments| arguments[0].is_collection()),
    builtin(
        &["poset(L)", "poset(L, xs)"],
        "The order of a lattice, a semilattice or an ordered structure, or that of some of its members.",
        "L := divisor_lattice(12)\nposet(L, join_irreducibles(L))",
        |call| {
            let order: Order = call.get(0)?;
            let nodes = match call.optional::<Vec<Value>>(1)? {
                Some(members) => call.blame(1, members.iter().map(|x| order.node(x, call.run)).collect::<Result<Vec<_>>>())?,
                None => order.nodes(),
            };
            if nodes.is_empty() {
                return Err(Error::new("a poset needs at least one element").at_argument(1));
            }
            let poset = order.poset(&nodes.into_iter().unique().collect_vec(), call.run)?;
            Ok(poset.to_structure(call.context)?.into())
        },
    ),
    builtin(
        &["ordinal_sum(P, Q, ...)"],
        "The poset in which each summand lies below the next. That of lattices is a lattice.",
        "ordinal_sum(poset { a, b }, poset { c, d })",
        ordinal_sum,
    ),
    builtin(
        &["width(P)"],
        "The size of a largest antichain of a poset or a lattice.",
        "width(boolean_lattice(4))",
        |call| {
            let order: Order = call.get(0)?;
            Ok(order.poset(&order.nodes(), call.run)?.width(call.context)?.into())
        },
    ),
    builtin(
        &["minimal_elements(P)"],
        "The members with nothing below them.",
        "minimal_elements(poset { a < c, b < c, b < d })",
        |call| ends(call, Poset::lower_covers),
    ),
    builtin(
        &["maximal_elements(P)"],
        "The members with nothing above them.",
        "maximal_elements(poset { a < c, b < c, b < d })",
        |call| ends(call, Poset::upper_covers),
    ),
    builtin(
        &["complements(L, x)"],
        "The members whose meet with `x` is the bottom, and whose join with it is the top.",
        "complements(lattice { 0 < a < b < 1, 0 < c < 1 }, \"c\")",
        |call| {
            let whole: LatticeValue = call.get(0)?;
            let node = call.blame(1, whole.node(&call.arguments[1], call.run))?;
            Ok(Value::list(whole.lattice.complements(node).map(|other| whole.value(other))))
        },
    ),
    builtin(
        &["is_complemented(L)"],
        "Whether every member of a lattice has a complement.",
        "is_complemented(partition_lattice(4))",
        |call| {
            let lattice = call.get::<LatticeValue>(0)?.lattice;
            for node in 0..lattice.size() {
                call.context.check()?;
                if lattice.complements(node).next().is_none() {
                    return Ok(false.into());
                }
            }
            Ok(true.into())
        },
    ),
    builtin(
        &["is_meet_semidistributive(L)"],
        "Whether `x ∧ y = x ∧ z` implies `x ∧ y = x ∧ (y ∨ z)`.",
        "is_meet_semidistributive(diamond_lattice(3))",
        |call| is_semidistributive(call, &[Lattice::is_meet_semidistributive]),
    ),
    builtin(
        &["is_join_semidistributive(L)"],
        "Whether `x ∨ y = x ∨ z` implies `x ∨ y = x ∨ (y ∧ z)`.",
        "is_join_semidistributive(Con(chain_lattice(3)))",
        |call| is_semidistributive(call, &[Lattice::is_join_semidistributive]),
    ),
    builtin(
        &["is_semidistributive(L)"],
        "Whether a lattice is both meet-semidistributive and join-semidistributive.",
        "is_semidistributive(pentagon_lattice())",
        |call| {
            is_semidistributive(call, &[Lattice::is_meet_semidistributive, Lattice::is_join_semidistributive])
        },
    ),
];

type Law = fn(&Lattice, &Context) -> congrua_engine::Result<bool>;

/// A modular lattice is distributive or holds M₃, which fails both laws. So it need not be built.
fn is_semidistributive(call: &Call, laws: &[Law]) -> Result<Value> {
    if matches!(Question::IsModular.ask(call)?, Value::Boolean(true)) {
        return Question::IsDistributive.ask(call);
    }
    let lattice = call.get::<LatticeValue>(0)?.lattice;
    let verdicts = laws.iter().map(|law| law(&lattice, call.context));
    Ok(verdicts.process_results(|mut verdicts| verdicts.all(|holds| holds))?.into())
}

fn from_values(call: &Call) -> Result<Value> {
    let (universe, definition) =
        (call.blame(0, Universe::new(call.get(0)?, call.run))?, &call.arguments[1]);
    let relation = call.blame(1, universe.relation("<=", Some(2), definition, call.run))?;
    let poset = if definition.is_collection() {
        let pairs = relation.tuples().map(|pair| (pair[0], pair[1])).filter(|(x, y)| x != y);
        Poset::new(universe.labels, &pairs.collect_vec(), call.context)
    } else {
        Poset::of_relation(&universe.labels, &relation, call.context)
    };
    Ok(call.blame(1, poset)?.to_structure(call.context)?.into())
}

fn ordinal_sum(call: &Call) -> Result<Value> {
    let (mut summands, mut are_lattices) = (Vec::new(), true);
    for (index, argument) in call.arguments.iter().enumerate() {
        let order: Order = call.get(index)?;
        are_lattices &= order.lattice().is_ok() && !argument.has_relations();
        summands.push(order.poset(&order.nodes(), call.run)?);
        if argument.has_relations() || argument.is_algebra() {
            let structure: Structure = call.get(index)?;
            let count = structure.algebra().operations().len() + structure.relations().len();
            if count > 1 + usize::from(order.lattice().is_ok() && !argument.has_relations()) {
                call.context.note("the ordinal sum has only the order of its summands");
            }
        }
    }
    let sum = Poset::ordinal_sum(&summands, call.context)?;
    Ok(if are_lattices {
        sum.to_algebra(call.context)?.into()
    } else {
        sum.to_structure(call.context)?.into()
    })
}

fn ends(call: &Call, covers: fn(&Poset, Element) -> &[Element]) -> Result<Value> {
    let order: Order = call.get(0)?;
    let nodes = order.nodes();
    let poset = order.poset(&nodes, call.run)?;
    let ends = poset.elements().filter(|&x| covers(&poset, x).is_empty());
    Ok(Value::list(ends.map(|x| order.value(nodes[usize::from(x)]))))
}
