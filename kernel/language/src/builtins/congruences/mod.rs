//! Congruences, quotients and decompositions.

mod explain;
mod large;
mod relation;
mod value;

use congrua_engine::congruence::{self, Congruences};
use congrua_engine::decomposition::{self, FactorPairs};
use congrua_engine::semigroup::LargeCongruenceLattice;
use congrua_engine::{Algebra, Context, Enumeration, ErrorKind, Partition, limits};
pub use large::{LargeCongruence, large_partition_of};
pub use relation::Relation;
pub use value::{Congruence, partition_of};

use super::tableless::{SemigroupArgument, Tableless, side_option, side_words};
use crate::interpreter::{
    Builtin, Call, Error, FromValue, Object, Operator, Result, Run, Sequence, Topic, Value, builtin,
};

pub const TOPIC: Topic = Topic {
    name: "congruences",
    about: "Congruences, quotients and decompositions",
    builtins: &[BUILTINS, explain::BUILTINS],
};

const BUILTINS: &[Builtin] = &[
    builtin(
        &["Cg(A, a, b)", "Cg(A, pairs)", "Cg(S, a, b, side: \"left\")", "Cg(S, pairs, side: \"left\")"],
        "The least congruence that relates `a` and `b`, or each of the pairs. With `side`, it is the \
         least left or right congruence of a semigroup.",
        "Cg(integers_mod(12), 0, 4)",
        generated,
    )
    .offering(side_words),
    builtin(
        &["congruences(A)"],
        "The sequence of all congruences, starting with the identity. `Con(A)` is their lattice.",
        "congruences(integers_mod(6))",
        |call| {
            if let Some(semigroup) = Tableless::past_a_table(&call.arguments[0]) {
                let all = LargeCongruenceLattice::new(semigroup, call.context)?;
                let size = all.lattice().size();
                let node = move |node, _: &Run| Ok(Value::object(LargeCongruence::at_node(&all, node)));
                return Ok(Sequence::from_fn(size, node).into());
            }
            let algebra: Algebra = call.get(0)?;
            let all = Congruences::new(&algebra);
            Ok(Sequence::new(all, move |theta| Congruence::value(&algebra, theta)).into())
        },
    ),
    builtin(
        &["principal_congruences(A)"],
        "The distinct congruences `Cg(A, a, b)` with `a != b`, the finest first.",
        "principal_congruences(lattice { 0 < a < b < 1, 0 < c < 1 })",
        |call| {
            let algebra = call.get(0)?;
            Ok(Congruence::list(&algebra, congruence::principal(&algebra, call.context)?))
        },
    ),
    builtin(
        &["congruence(A, blocks)"],
        "The congruence with these blocks, given as lists or in a string such as \"|a b|c d|\". \
         Blocks of one element may be left out.",
        "congruence(integers_mod(4), [[0, 2], [1, 3]])",
        |call| {
            if let Some(semigroup) = Tableless::past_a_table(&call.arguments[0]) {
                let partition = call.blame(1, large_partition_of(&call.arguments[1], semigroup, call.run))?;
                call.blame(1, semigroup.check_congruence(&partition, call.context))?;
                return Ok(Value::object(LargeCongruence::new(semigroup, None, partition)));
            }
            let (algebra, partition) = typed(call)?;
            call.blame(1, congruence::check(&algebra, &partition, call.context))?;
            Ok(Congruence::value(&algebra, partition))
        },
    ),
    builtin(
        &["is_congruence(A, blocks)"],
        "Whether the operations respect a partition. `explain(A, blocks)` shows why not.",
        "is_congruence(integers_mod(4), \"|0 1|2 3|\")",
        |call| {
            if let Some(semigroup) = Tableless::past_a_table(&call.arguments[0]) {
                let partition = call.blame(1, large_partition_of(&call.arguments[1], semigroup, call.run))?;
                return match semigroup.check_congruence(&partition, call.context) {
                    Err(error) if error.kind() != ErrorKind::Invalid => Err(error.into()),
                    verdict => Ok(verdict.is_ok().into()),
                };
            }
            let (algebra, partition) = typed(call)?;
            Ok(congruence::violation(&algebra, &partition, call.context)?.is_none().into())
        },
    ),
    builtin(
        &["blocks(theta)"],
        "The blocks of a congruence, as lists of elements.",
        "blocks(Cg(integers_mod(6), 0, 2))",
        |call| {
            if let Some(theta) = call.arguments[0].downcast::<LargeCongruence>() {
                return theta.blocks(call.context);
            }
            let theta: Congruence = call.get(0)?;
            Ok(Value::list(theta.partition.blocks().into_iter().map(|block| theta.labelled(block))))
        },
    ),
    builtin(
        &["block(theta, a)"],
        "The elements that a congruence relates to `a`. `[a, b] in theta` asks about one.",
        "block(Cg(integers_mod(6), 0, 2), 1)",
        |call| {
            if let Some(theta) = call.arguments[0].downcast::<LargeCongruence>() {
                return call.blame(1, theta.block(&call.arguments[1], call.run));
            }
            let theta: Congruence = call.get(0)?;
            let a = call.element(1, theta.algebra.labels())?;
            Ok(theta.labelled(theta.algebra.elements().filter(|&b| theta.partition.relates(a, b))))
        },
    ),
    builtin(
        &["join(theta, ...)"],
        "The least congruence above some congruences, or a list of them; also `theta ∨ phi`.",
        "A := integers_mod(12)\njoin(Cg(A, 0, 4), Cg(A, 0, 6))",
        |call| bound(call, Operator::Join),
    )
    .when(are_congruences),
    builtin(
        &["meet(theta, ...)"],
        "The intersection of some congruences, or of a list of them; also `theta ∧ phi`.",
        "A := integers_mod(12)\nmeet(Cg(A, 0, 2), Cg(A, 0, 3))",
        |call| bound(call, Operator::Meet),
    )
    .when(are_congruences),
    builtin(
        &["quotient(A, blocks)"],
        "`A / theta` or `A / blocks`, for a congruence or for its blocks. A block has the label of its first member.",
        "quotient(integers_mod(6), \"|0 3|1 4|2 5|\")",
        |call| {
            let (algebra, partition) = typed(call)?;
            Ok(call.blame(1, congruence::quotient(&algebra, &partition, call.context))?.into())
        },
    ),
    builtin(
        &["is_simple(A)"],
        "Whether the algebra has exactly two congruences.",
        "is_simple(alternating_group(5))",
        |call| Ok(congruence::is_simple(&call.get(0)?, call.context)?.into()),
    ),
    builtin(
        &["is_monolithic(A)"],
        "Whether there is a least congruence above the identity, that is, whether the algebra is \
         subdirectly irreducible.",
        "is_monolithic(lattice { 0 < a < b < 1, 0 < c < 1 })",
        |call| Ok(congruence::is_monolithic(&call.get(0)?, call.context)?.into()),
    ),
    builtin(
        &["monolith(A)"],
        "The least congruence above the identity, in an algebra that has one.",
        "monolith(lattice { 0 < a < b < 1, 0 < c < 1 })",
        monolith,
    ),
    builtin(
        &["factor_pairs(A)"],
        "The sequence of the unordered pairs of non-trivial congruences that split the algebra as a \
         direct product.",
        "factor_pairs(integers_mod(6))",
        |call| {
            let algebra: Algebra = call.get(0)?;
            let pairs = FactorPairs::new(&algebra);
            Ok(Sequence::new(pairs, move |(a, b)| Congruence::list(&algebra, vec![a, b])).into())
        },
    ),
    builtin(
        &["is_directly_indecomposable(A)"],
        "Whether the algebra has several elements and is no direct product of smaller ones.",
        "is_directly_indecomposable(integers_mod(8))",
        |call| {
            let algebra: Algebra = call.get(0)?;
            let split = FactorPairs::new(&algebra).first(call.context)?;
            Ok((algebra.size() > 1 && split.is_none()).into())
        },
    ),
    builtin(
        &["direct_factors(A, congruences: false)"],
        "Directly indecomposable quotients whose product is the algebra, or their congruences.",
        "[size(B) for B in direct_factors(integers_mod(60))]",
        |call| factors(call, decomposition::direct),
    ),
    builtin(
        &["subdirect_factors(A, congruences: false)"],
        "Subdirectly irreducible quotients of which the algebra is a subdirect product, or their \
         congruences. None can be left out.",
        "subdirect_factors(lattice { 0 < a < 1 }, congruences: true)",
        |call| factors(call, decomposition::subdirect),
    ),
];

/// The pairs of a call `f(A, a, b)` or `f(A, pairs)`.
pub fn generating_pairs(call: &Call, algebra: &Algebra) -> Result<Vec<value::Pair>> {
    if call.arguments.len() == 3 {
        return Ok(vec![(call.element(1, algebra.labels())?, call.element(2, algebra.labels())?)]);
    }
    let pairs: Vec<Value> = call.get(1)?;
    call.blame(1, pairs.iter().map(|pair| value::pair_of(pair, algebra)).collect())
}

/// The algebra whose congruences a call with the option `side` is about: the first argument, or its
/// action on itself. It is `None` for a semigroup that is too large for that.
pub fn acted_on(call: &Call) -> Result<Option<Algebra>> {
    let Some(side) = side_option(call)? else {
        return Tableless::past_a_table(&call.arguments[0])
            .is_none()
            .then(|| call.get(0))
            .transpose();
    };
    let semigroup = call.get::<SemigroupArgument>(0)?.semigroup;
    Ok((semigroup.size() <= limits::ELEMENTS)
        .then(|| semigroup.action(side, call.context))
        .transpose()?)
}

fn generated(call: &Call) -> Result<Value> {
    let Some(algebra) = acted_on(call)? else {
        return large::generated(call, &call.get::<SemigroupArgument>(0)?.semigroup);
    };
    let pairs = generating_pairs(call, &algebra)?;
    let partition = congruence::generated(&algebra, &pairs, call.context)?;
    Ok(Value::object(Congruence { algebra, partition, generators: Some(pairs.into()) }))
}

/// The algebra and the partition of a call `f(A, blocks)`.
fn typed(call: &Call) -> Result<(Algebra, Partition)> {
    let algebra = call.get(0)?;
    let partition = call.blame(1, partition_of(&call.arguments[1], &algebra, call.run))?;
    Ok((algebra, partition))
}

fn are_congruences(arguments: &[Value]) -> bool {
    matches!(arguments, [Value::List(_) | Value::Set(_) | Value::Sequence(_)])
        || arguments[0].downcast::<Congruence>().is_some()
        || arguments[0].downcast::<LargeCongruence>().is_some()
}

fn bound(call: &Call, operator: Operator) -> Result<Value> {
    let is_list = call.arguments[0].is_collection();
    let values = if is_list { call.get(0)? } else { call.arguments.to_vec() };
    let first = values.first().ok_or_else(|| {
        Error::new(format!("{} needs at least one congruence", call.name()))
            .with_hint("the least is bottom(Con(A)), and the greatest top(Con(A))")
    })?;
    let list = is_list.then(|| Value::from(values.clone()));
    match first.downcast::<LargeCongruence>() {
        Some(_) => fold(call, list, |a: LargeCongruence, b| a.bound(operator, b, call.context)),
        None => fold(call, list, |a: Congruence, b| a.bound(operator, b)),
    }
}

/// Combines the items of a list that is not empty, or else the arguments.
fn fold<T: FromValue + Object + Clone>(
    call: &Call,
    list: Option<Value>,
    combine: impl Fn(T, &T) -> Result<T>,
) -> Result<Value> {
    let items: Vec<T> = match list {
        Some(list) => call.blame(0, list.get(call.run))?,
        None => (0..call.arguments.len()).map(|index| call.get(index)).collect::<Result<_>>()?,
    };
    let step =
        |bound, next| call.context.check().map_err(Error::from).and_then(|()| combine(bound, next));
    items[1..].iter().try_fold(items[0].clone(), step).map(Value::object)
}

fn monolith(call: &Call) -> Result<Value> {
    let algebra: Algebra = call.get(0)?;
    let monolith =
        congruence::monolith(&algebra, call.context)?.ok_or_else(|| match algebra.size() {
            1 => Error::new("the one-element algebra has no monolith"),
            _ => {
                Error::new("this algebra has no monolith, since it has several minimal congruences")
                    .with_hint("atoms(Con(A)) lists them, and is_monolithic(A) asks first")
            }
        });
    Ok(Congruence::value(&algebra, call.blame(0, monolith)?))
}

fn factors(
    call: &Call,
    decompose: fn(&Algebra, &Context) -> congrua_engine::Result<Vec<Partition>>,
) -> Result<Value> {
    let (algebra, wants_congruences) = (call.get(0)?, call.option("congruences")?);
    let kernels = decompose(&algebra, call.context)?;
    if wants_congruences == Some(true) {
        return Ok(Congruence::list(&algebra, kernels));
    }
    let quotient = |theta| Ok(congruence::quotient(&algebra, theta, call.context)?.into());
    kernels.iter().map(quotient).collect::<Result<Vec<Value>>>().map(Value::from)
}
