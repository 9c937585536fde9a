//! `Con(A)`, and the parts and properties of any lattice.

mod explain;
mod order;
mod promise;
mod question;
mod value;

use congrua_engine::congruence::{self, CongruenceLattice};
use congrua_engine::semigroup::LargeCongruenceLattice;
use congrua_engine::subalgebra::SubuniverseOrder;
use congrua_engine::{Algebra, Flow};
pub use order::Order;
use promise::find_subuniverse;
pub use promise::{Promise, is_lattice};
pub use question::Question;
use question::checked_congruence;
pub use value::{Kind, LatticeValue, Members, is_found};

use super::congruences::{Congruence, acted_on};
use super::tableless::{SemigroupArgument, side_option, side_words};
use crate::interpreter::{
    Builtin, Call, Error, Producer, Result, Run, Sequence, Topic, Value, Visit, builtin,
};

pub const TOPIC: Topic = Topic {
    name: "lattices",
    about: "Con(A), and the parts and properties of any lattice",
    builtins: &[BUILTINS],
};

const BUILTINS: &[Builtin] = &[
    builtin(
        &["Con(A)", "Con(S, side: \"left\")"],
        "The lattice of congruences. It shows as its Hasse diagram, `L[i]` is the node with that \
         number, and it serves as an algebra with `^` and `v`. With `side`, it holds the left or the \
         right congruences of a semigroup.",
        "Con(integers_mod(12))",
        congruence_lattice,
    )
    .offering(side_words),
    builtin(
        &["bottom(L)"],
        "The least member of a lattice. A poset without one gives `fail`, as it does for a missing \
         top, join or meet.",
        "bottom(Con(integers_mod(4)))",
        |call| Question::Bottom.ask(call),
    ),
    builtin(
        &["top(L)"],
        "The greatest member of a lattice.",
        "top(Con(integers_mod(4)))",
        |call| Question::Top.ask(call),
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
        |call| Question::UpperCovers.ask(call),
    ),
    builtin(
        &["lower_covers(L, x)"],
        "The members directly below `x`.",
        "lower_covers(divisor_lattice(12), 6)",
        |call| Question::LowerCovers.ask(call),
    ),
    builtin(
        &["atoms(L)"],
        "The members directly above the bottom.",
        "atoms(Con(integers_mod(12)))",
        |call| match con(call) {
            Some(a) => Ok(Congruence::list(a, congruence::atoms(a, call.context)?)),
            None => Question::Atoms.ask(call),
        },
    ),
    builtin(
        &["coatoms(L)"],
        "The members directly below the top.",
        "coatoms(Con(integers_mod(12)))",
        |call| Question::Coatoms.ask(call),
    ),
    builtin(
        &["join_irreducibles(L)"],
        "The members with exactly one lower cover.",
        "join_irreducibles(divisor_lattice(12))",
        |call| match con(call) {
            Some(a) => Ok(Congruence::list(a, congruence::join_irreducibles(a, call.context)?)),
            None => Question::JoinIrreducibles.ask(call),
        },
    ),
    builtin(
        &["meet_irreducibles(L)"],
        "The members with exactly one upper cover.",
        "meet_irreducibles(divisor_lattice(12))",
        |call| Question::MeetIrreducibles.ask(call),
    ),
    builtin(
        &["height(L)", "height(L, x)"],
        "The number of steps in a longest chain from the bottom to the top, or to `x`.",
        "height(Con(integers_mod(12)))",
        |call| Question::Height.ask(call),
    ),
    builtin(
        &["join(L, x, y)", "join(L, xs)"],
        "The least upper bound of two members of a lattice, or of a list of them.",
        "join(divisor_lattice(12), 4, 6)",
        |call| Question::Join.ask(call),
    ),
    builtin(
        &["meet(L, x, y)", "meet(L, xs)"],
        "The greatest lower bound of two members of a lattice, or of a list of them.",
        "meet(divisor_lattice(12), 4, 6)",
        |call| Question::Meet.ask(call),
    ),
    builtin(
        &["is_below(L, x, y)"],
        "Whether `x` is below or equal to `y` in a lattice. Congruences also compare with `<=`.",
        "is_below(divisor_lattice(12), 4, 6)",
        |call| Question::IsBelow.ask(call),
    ),
    builtin(
        &["interval(L, x, y)"],
        "The lattice of the members from `x` up to `y`. The rest of `Con(A)` or `Sub(A)` is not computed.",
        "A := integers_mod(24)\ninterval(Con(A), Cg(A, 0, 12), Cg(A, 0, 2))",
        interval,
    ),
    builtin(
        &["is_distributive(L)"],
        "Whether meets distribute over joins. `explain(L)` shows why not.",
        "is_distributive(Con(integers_mod(12)))",
        |call| Question::IsDistributive.ask(call),
    ),
    builtin(
        &["is_modular(L)"],
        "Whether `x <= z` implies `x ∨ (y ∧ z) = (x ∨ y) ∧ z`. `explain(L)` shows why not.",
        "is_modular(lattice { 0 < a < b < 1, 0 < c < 1 })",
        |call| Question::IsModular.ask(call),
    ),
    builtin(
        &["explain(L)"],
        "Why a lattice is not modular or not distributive: an N5 or an M3, marked in its diagram.",
        "explain(Con(cyclic_group(2) ^ 2))",
        explain::explain,
    )
    .when(|arguments| matches!(arguments[0], Value::Algebra(_)) || arguments[0].has_relations() || is_lattice(&arguments[0])),
];

fn congruence_lattice(call: &Call) -> Result<Value> {
    if let Some(algebra) = acted_on(call)? {
        return Ok(Value::object(Promise::Con(algebra)));
    }
    if side_option(call)?.is_some() {
        let limit = congrua_engine::limits::ELEMENTS;
        let message = format!("a lattice of one-sided congruences is of at most {limit} elements");
        let hint = "right_congruences(S, index) and left_congruences(S, index) have no such limit";
        return Err(Error::limit(message).with_hint(hint).at_argument(0));
    }
    let all =
        LargeCongruenceLattice::new(&call.get::<SemigroupArgument>(0)?.semigroup, call.context)?;
    Ok(Value::object(LatticeValue::of_large_congruences(all)))
}

/// The algebra `A`, if the first argument is `Con(A)`, whose points are listed the finest first.
fn con<'a>(call: &Call<'a>) -> Option<&'a Algebra> {
    match call.arguments[0].downcast()? {
        Promise::Con(algebra) => Some(algebra),
        Promise::Sub(_) => None,
    }
}

fn interval(call: &Call) -> Result<Value> {
    let (run, context) = (call.run, call.context);
    match call.arguments[0].downcast() {
        Some(Promise::Con(algebra)) => {
            let end = |at| call.blame(at, checked_congruence(algebra, &call.arguments[at], run));
            let part = CongruenceLattice::interval(algebra, &end(1)?, &end(2)?, context)?;
            Ok(Value::object(LatticeValue::of_congruences(algebra, part)))
        }
        Some(Promise::Sub(algebra)) => {
            let end = |at: usize| {
                let x = &call.arguments[at];
                call.blame(at, Kind::Subuniverses.require(x, || find_subuniverse(algebra, x, run)))
            };
            let part = SubuniverseOrder::new(algebra).interval(&end(1)?, &end(2)?, context)?;
            Ok(Value::object(LatticeValue::of_subuniverses(part)))
        }
        None => {
            let whole: Order = call.get(0)?;
            let end = |at| call.blame(at, whole.node(&call.arguments[at], run));
            let (low, high) = (end(1)?, end(2)?);
            match &whole {
                Order::Lattice(lattice) if !call.arguments[0].has_relations() => {
                    lattice.interval(low, high, run)
                }
                _ if !whole.leq(low, high) => {
                    Err(Error::new("the interval is empty: its start is not below its end"))
                }
                _ => {
                    let mut nodes = whole.nodes();
                    nodes.retain(|&node| whole.leq(low, node) && whole.leq(node, high));
                    Ok(whole.poset(&nodes, run)?.to_structure(context)?.into())
                }
            }
        }
    }
}

struct Covers(Order);

impl Producer for Covers {
    fn for_each(&self, run: &Run, visit: &mut Visit) -> Result<Flow> {
        for (lower, upper) in
            (0..self.0.size()).flat_map(|x| self.0.upper_covers(x).into_iter().map(move |y| (x, y)))
        {
            run.context.check()?;
            if visit(Value::list([self.0.value(lower), self.0.value(upper)]))?.is_break() {
                return Ok(Flow::Break(()));
            }
        }
        Ok(Flow::Continue(()))
    }

    fn known_len(&self) -> Option<usize> {
        self.0.lattice().ok().map(|lattice| lattice.cover_count())
    }
}
