//! Tolerances, and products of congruences.

use congrua_engine::tolerance::{self, ToleranceLattice};
use congrua_engine::{Algebra, congruence};

use super::congruences;
use crate::builtins::congruences::{Relation, generating_pairs};
use crate::builtins::lattices::{Kind, LatticeValue, Members, Promise};
use crate::interpreter::{Builtin, Call, Error, Result, Run, Value, builtin};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["permutes(alpha, beta)"],
        "Whether `alpha * beta = beta * alpha`. That product relates `a` to `c` if `a α b β c` \
         for some `b`.",
        "A := chain_lattice(3)\npermutes(Cg(A, 0, 1), Cg(A, 1, 2))",
        |call| {
            let (_, [alpha, beta]) = congruences(call)?;
            Ok(alpha.permutes_with(&beta).into())
        },
    ),
    builtin(
        &["is_permutable(L)"],
        "Whether any two members of `Con(A)` permute.",
        "is_permutable(Con(pentagon_lattice()))",
        |call| match call.arguments[0].downcast() {
            Some(Promise::Con(algebra)) => {
                Ok(congruence::non_permuting(algebra, call.context)?.is_none().into())
            }
            _ => Err(Error::new(format!(
                "is_permutable needs Con(A), and this is {}",
                call.arguments[0].noun()
            ))
            .with_hint("is_congruence_permutable(variety(A)) asks of the whole variety")
            .at_argument(0)),
        },
    ),
    builtin(
        &["Tg(A, a, b)", "Tg(A, pairs)"],
        "The least tolerance that relates `a` and `b`, or each of the pairs. A tolerance is a \
         reflexive and symmetric relation that the operations respect, and shows as its blocks, \
         which may overlap.",
        "Tg(chain_lattice(4), [[0, 1], [1, 2]])",
        |call| {
            let algebra = call.get(0)?;
            let pairs = generating_pairs(call, &algebra)?;
            Ok(Relation::value(&algebra, tolerance::generated(&algebra, &pairs, call.context)?))
        },
    ),
    builtin(&["Tol(A)"], "The lattice of tolerances.", "list(Tol(chain_lattice(3)))", |call| {
        let algebra = call.get(0)?;
        let all = ToleranceLattice::new(&algebra, call.context)?;
        Ok(Value::object(LatticeValue::of_members(
            &algebra,
            all.lattice().clone(),
            Tolerances(algebra.clone(), all),
        )))
    }),
    builtin(
        &["blocks(T)"],
        "The blocks of a tolerance: the maximal sets whose elements are all related.",
        "blocks(Tg(chain_lattice(4), [[0, 1], [1, 2]]))",
        blocks,
    )
    .when(|arguments| arguments[0].downcast::<Relation>().is_some()),
    builtin(
        &["pairs(R)"],
        "The pairs of a congruence, a tolerance or a product of those.",
        "A := chain_lattice(3)\npairs(Cg(A, 0, 1) * Cg(A, 1, 2))",
        |call| {
            let Relation { algebra, relation } = call.get(0)?;
            call.context.reserve::<[Value; 6]>(relation.pair_count(), "the pairs")?;
            let pair = |(a, b)| call.context.check().map(|()| Value::elements(&algebra, [a, b]));
            Ok(relation.pairs().map(pair).collect::<congrua_engine::Result<Vec<_>>>()?.into())
        },
    ),
];

fn blocks(call: &Call) -> Result<Value> {
    let tolerance: Relation = call.get(0)?;
    let blocks = call.blame(0, tolerance.blocks(usize::MAX, call.context))?;
    Ok(Value::list(
        blocks.into_iter().flatten().map(|block| Value::elements(&tolerance.algebra, block)),
    ))
}

struct Tolerances(Algebra, ToleranceLattice);

impl Members for Tolerances {
    fn kind(&self) -> Kind {
        Kind::Tolerances
    }

    fn value(&self, node: usize) -> Value {
        Relation::value(&self.0, self.1.tolerance(node))
    }

    fn find(&self, value: &Value, run: &Run) -> Result<Option<usize>> {
        let Relation { algebra, relation } = value.get(run)?;
        Ok((algebra == self.0).then(|| self.1.node(&relation)).flatten())
    }
}
