//! The functions of CREAM, under their own names and with its encodings. The CREAM paper
//! shows them: *CREAM: a Package to Compute \[Auto, Endo, Iso, Mono, Epi\]-morphisms, Congruences,
//! Divisors and More for Algebras of Type (2ⁿ, 1ⁿ)*.
//!
//! An algebra is a list of tables on `1..=n`, a map is its list of images, and a subuniverse is an
//! ascending list. Lists of congruences descend, as in the CREAM paper, and other lists ascend.

mod gap;
mod partitions;

use congrua_engine::decomposition::FactorPairs;
use congrua_engine::morphism::{self, Kind, Map, Morphisms};
use congrua_engine::subalgebra::{Divisor, Divisors, Subuniverses};
use congrua_engine::{
    Algebra, Element, Enumeration, Flow, Labels, Operation, Partition, congruence, subalgebra,
};
use itertools::Itertools;

use super::algebras::{from_cream, tables};
use crate::interpreter::{
    Builtin, Call, Error, Gathered, Key, Object, Result, Topic, Value, builtin,
};

pub const TOPIC: Topic = Topic {
    name: "cream",
    about: "The functions of CREAM, under their own names",
    builtins: &[BUILTINS, partitions::BUILTINS, gap::BUILTINS],
};

/// Declares a function under each of its spellings. Its example applies it to the given arguments.
macro_rules! cream {
    ($($($name:literal)|+ $parameters:literal, $about:literal, $example:literal, $body:expr;)*) => {
        &[
            builtin(&["fail"], "What a `CreamOne…` function gives where there is none.", "fail = fail", |_| Ok(fail())),
            $($(builtin(&[concat!($name, $parameters)], $about, concat!($name, $example), $body),)+)*
        ]
    };
}

const BUILTINS: &[Builtin] = cream! {
    "CreamSizeAlgebra" "(algebra)", "The number of elements.", "([[2, 3, 1]])",
        |call| Ok(algebra(call, 0)?.size().into());
    "CreamPrincipalCongruence" "(algebra, pair)",
        "The least congruence that joins the pair.", "([[2, 3, 4, 1]], [1, 3])",
        principal_congruence;
    "CreamAllPrincipalCongruences" "(algebra)",
        "The distinct congruences that a pair of different elements generates.", "([[2, 3, 4, 1]])",
        |call| {
            let all = congruence::principal(&algebra(call, 0)?, call.context)?;
            sorted(all.iter().map(partition).collect(), Order::Descending, call)
        };
    "CreamAllCongruences" "(algebra)",
        "All the congruences, the identity and the full one among them.", "([[2, 3, 4, 1]])",
        |call| all(congruence::Congruences::new(&algebra(call, 0)?), partition, Order::Descending, call);
    "QuotientAlgebraFromCongruence" "(algebra, congruence)",
        "The pair of the quotient's tables and the map onto it. The blocks are numbered in the order \
         of their least elements.", "([[2, 3, 4, 1]], [-2, -2, 1, 2])",
        quotient;
    "CreamIsAlgebraMonolithic" | "CreamIsMonolithic" "(algebra)",
        "Whether there is just one minimal congruence above the identity.", "([[2, 3, 4, 1]])",
        |call| Ok(congruence::is_monolithic(&algebra(call, 0)?, call.context)?.into());
    "CreamAutomorphisms" | "CREAMAutomorphisms" "(algebra)",
        "All the automorphisms, each as its list of images.", "([[2, 3, 1]])",
        |call| all(Morphisms::automorphisms(&algebra(call, 0)?), map, Order::Ascending, call);
    "CreamEndomorphisms" | "CreamAllEndomorphisms" "(algebra)",
        "All the endomorphisms, each as its list of images.", "([[1, 1, 2]])",
        |call| all(Morphisms::endomorphisms(&algebra(call, 0)?), map, Order::Ascending, call);
    "CreamAreAlgebrasIsomorphic" "(algebra1, algebra2)",
        "Whether there is an isomorphism.", "([[2, 3, 1]], [[3, 1, 2]])",
        |call| both(call).and_then(|(a, b)| Ok(morphism::is_isomorphic(&a, &b, call.context)?.into()));
    "IsomorphismAlgebras" "(algebra1, algebra2)",
        "An isomorphism as its list of images, or `fail`.", "([[2, 3, 1]], [[3, 1, 2]])",
        |call| {
            let (one, other) = both(call)?;
            Ok(morphism::isomorphism(&one, &other, call.context)?.as_ref().map_or_else(fail, map))
        };
    "CreamAllMonomorphisms" | "CreamAllMonomorphism" "(algebra1, algebra2)",
        "All the injective homomorphisms.", "([[2, 1]], [[2, 1, 4, 3]])",
        |call| all(maps(Kind::Monomorphism, call)?, map, Order::Ascending, call);
    "CreamAllMonomorphismMagmas" "(magma1, magma2)",
        "All the injective homomorphisms between two square tables.", "([[1]], [[1, 2], [2, 2]])",
        |call| {
            let maps = Morphisms::new(Kind::Monomorphism, &magma(call, 0)?, &magma(call, 1)?)?;
            all(maps, map, Order::Ascending, call)
        };
    "CreamOneMonomorphism" "(algebra1, algebra2)",
        "An injective homomorphism, or `fail`.", "([[2, 1]], [[2, 1, 4, 3]])",
        |call| one(maps(Kind::Monomorphism, call)?, map, call);
    "CreamExistsMonomorphism" "(algebra1, algebra2)",
        "Whether there is an injective homomorphism.", "([[2, 1]], [[2, 3, 1]])",
        |call| exists(maps(Kind::Monomorphism, call)?, call);
    "CreamAllEpimorphisms" "(algebra1, algebra2)",
        "All the surjective homomorphisms.", "([[2, 3, 4, 1]], [[2, 1]])",
        |call| all(maps(Kind::Epimorphism, call)?, map, Order::Ascending, call);
    "CreamOneEpimorphism" "(algebra1, algebra2)",
        "A surjective homomorphism, or `fail`.", "([[2, 3, 1]], [[2, 1]])",
        |call| one(maps(Kind::Epimorphism, call)?, map, call);
    "CreamExistsEpimorphism" "(algebra1, algebra2)",
        "Whether there is a surjective homomorphism.", "([[2, 3, 4, 1]], [[2, 1]])",
        |call| exists(maps(Kind::Epimorphism, call)?, call);
    "CreamAllSubUniverses" | "CreamSubUniverses" "(algebra)",
        "All the subuniverses but the empty one.", "([[1, 1, 2]])",
        |call| all(Subuniverses::new(&algebra(call, 0)?), |set| numbers(set), Order::Ascending, call);
    "SubUniverseFromElement" "(algebra, subuniverse, element)",
        "The subuniverse that a subuniverse, or the empty list, generates with one more element.",
        "([[2, 1, 4, 3, 5]], [1, 2], 3)",
        |call| {
            let algebra = algebra(call, 0)?;
            let mut set = call.elements(1, algebra.labels())?;
            set.push(call.element(2, algebra.labels())?);
            Ok(numbers(&subalgebra::generated(&algebra, &set, call.context)?))
        };
    "CreamSubUniverse2Algebra" "(algebra, subuniverse)",
        "The tables of the subalgebra, its elements numbered from 1 in ascending order.", "([[1, 3, 2]], [2, 3])",
        |call| {
            let algebra = algebra(call, 0)?;
            let set = call.elements(1, algebra.labels())?.into_iter().sorted().dedup().collect_vec();
            tables(&call.blame(1, algebra.subalgebra(&set, call.context))?, call.run)
        };
    "CreamAllDivisorUniverses" "(algebra1, algebra2)",
        "The pairs of a subuniverse of the first algebra and a congruence of that subalgebra, \
         renumbered from 1, whose quotient is isomorphic to the second.", "([[2, 3, 4, 1]], [[2, 1]])",
        |call| all(divisors(call)?, divisor, Order::Ascending, call);
    "CreamOneDivisorUniverse" "(algebra1, algebra2)",
        "One pair of `CreamAllDivisorUniverses`, or `fail`.", "([[2, 3, 4, 1]], [[2, 1]])",
        |call| one(divisors(call)?, divisor, call);
    "CreamExistsDivisor" "(algebra1, algebra2)",
        "Whether the second algebra is a quotient of a subalgebra of the first.", "([[2, 3, 1]], [[2, 1]])",
        |call| exists(divisors(call)?, call);
    "CreamAllDirectlyReducible" "(algebra)",
        "The unordered pairs of congruences that split the algebra as a direct product.", "([[2, 3, 4, 5, 6, 1]])",
        |call| all(FactorPairs::new(&algebra(call, 0)?), factors, Order::Descending, call);
    "CreamOneDirectlyReducible" "(algebra)",
        "One pair of `CreamAllDirectlyReducible`, or `fail`.", "([[2, 3, 4, 5, 6, 1]])",
        |call| one(FactorPairs::new(&algebra(call, 0)?), factors, call);
    "CreamExistsDirectlyReducible" "(algebra)",
        "Whether the algebra is a direct product of two smaller ones.", "([[2, 3, 4, 1]])",
        |call| exists(FactorPairs::new(&algebra(call, 0)?), call);
};

struct Fail;

impl Object for Fail {
    fn noun(&self) -> &'static str {
        "fail"
    }

    fn spell(&self) -> String {
        "fail".to_owned()
    }

    fn key(&self) -> Option<Value> {
        Some(Value::Nothing)
    }
}

/// GAP's answer where there is none.
pub fn fail() -> Value {
    Value::object(Fail)
}

/// Whether it is [`fail`], with or without the reason that a search gives.
pub fn is_fail(value: &Value) -> bool {
    value.noun() == Fail.noun()
}

/// A list of operations, or one of our algebras with its elements numbered from 1.
fn algebra(call: &Call, index: usize) -> Result<Algebra> {
    if call.arguments[index].list_len().is_some() {
        return call.blame(index, from_cream(&call.get::<Vec<Value>>(index)?, call.run));
    }
    let algebra: Algebra = call.get(index)?;
    Ok(algebra.relabelled(Labels::numbered(1, algebra.size())?)?)
}

/// A square table, bare or as the only operation of an algebra.
fn magma(call: &Call, index: usize) -> Result<Algebra> {
    let table = &call.arguments[index];
    match table.list_item(0).and_then(|row| row.list_item(0)?.as_integer()) {
        Some(_) => call.blame(index, from_cream(std::slice::from_ref(table), call.run)),
        _ => algebra(call, index),
    }
}

/// CREAM pairs the operations of two lists by position alone, so those are named by it.
fn both(call: &Call) -> Result<(Algebra, Algebra)> {
    let (one, other) = (algebra(call, 0)?, algebra(call, 1)?);
    let arities =
        |algebra: &Algebra| algebra.operations().iter().map(Operation::arity).collect_vec();
    let (ours, theirs) = (arities(&one), arities(&other));
    if ours != theirs && call.arguments.iter().all(|list| list.list_len().is_some()) {
        let message =
            format!("the operations have the arities {ours:?} and {theirs:?}, which do not match");
        return Err(
            Error::new(message).with_hint("CREAM pairs operations by their places in the lists")
        );
    }
    Ok((one, other))
}

fn maps(kind: Kind, call: &Call) -> Result<Morphisms> {
    let (source, target) = both(call)?;
    Ok(Morphisms::new(kind, &source, &target)?)
}

fn divisors(call: &Call) -> Result<Divisors> {
    let (whole, part) = both(call)?;
    Ok(Divisors::new(&whole, &part, call.context)?)
}

fn principal_congruence(call: &Call) -> Result<Value> {
    let algebra = algebra(call, 0)?;
    let [a, b] = call.elements(1, algebra.labels())?[..] else {
        return Err(Error::new("this must be a pair of elements, such as [1, 2]").at_argument(1));
    };
    Ok(partition(&congruence::generated(&algebra, &[(a, b)], call.context)?))
}

fn quotient(call: &Call) -> Result<Value> {
    let (algebra, theta) = (algebra(call, 0)?, partitions::decode(call, 1)?);
    let (ours, theirs) = (theta.size(), algebra.size());
    if ours != theirs {
        let message =
            format!("this is a partition of {ours} elements, and the algebra has {theirs}");
        return Err(Error::new(message).at_argument(1));
    }
    let quotient = call.blame(1, congruence::quotient(&algebra, &theta, call.context))?;
    Ok(Value::list([tables(&quotient, call.run)?, numbers(&theta.block_indices())]))
}

fn numbers(elements: &[Element]) -> Value {
    Value::list(elements.iter().map(|&x| i64::from(x) + 1))
}

fn map(map: &Map) -> Value {
    numbers(map.images())
}

fn partition(partition: &Partition) -> Value {
    Value::list(partitions::encode(partition))
}

fn divisor(divisor: &Divisor) -> Value {
    Value::list([numbers(&divisor.subuniverse), partition(&divisor.congruence)])
}

fn factors((one, other): &(Partition, Partition)) -> Value {
    Value::list([one, other].map(partitions::encode).into_iter().sorted().rev().map(Value::list))
}

#[derive(PartialEq)]
enum Order {
    Ascending,
    Descending,
}

fn sorted(items: Vec<Value>, order: Order, call: &Call) -> Result<Value> {
    let mut items = Key::sort_by(items, |item| Key::of(item, call.run), call.run)?;
    if order == Order::Descending {
        items.reverse();
    }
    Ok(items.into())
}

/// A list that would not fit is refused as soon as it has proved long enough to be worth counting.
fn all<E: Enumeration>(
    search: E,
    encode: fn(&E::Item) -> Value,
    order: Order,
    call: &Call,
) -> Result<Value> {
    const LONG: usize = 100_000;
    let (mut items, mut room) = (Gathered::default(), Ok(()));
    let _ = search.for_each(call.context, &mut |item| {
        items.0.push(encode(&item));
        if items.0.len() == LONG {
            room = reserve(&search, items.0[0].list_len().unwrap_or(1), call);
        }
        if room.is_ok() { Flow::Continue(()) } else { Flow::Break(()) }
    })?;
    room?;
    sorted(items.finish(), order, call)
}

fn reserve(search: &impl Enumeration, width: usize, call: &Call) -> Result<()> {
    let count = search.count(call.context)?;
    let values = usize::try_from(&count * width).unwrap_or(usize::MAX);
    let room = call.context.reserve::<(Value, Key)>(values, &format!("the list of {count} items"));
    room.map_err(|error| {
        Error::from(error).with_hint("the lazy sequences, such as automorphisms(A), store nothing")
    })
}

fn one<E: Enumeration>(search: E, encode: fn(&E::Item) -> Value, call: &Call) -> Result<Value> {
    Ok(search.first(call.context)?.as_ref().map_or_else(fail, encode))
}

fn exists(search: impl Enumeration, call: &Call) -> Result<Value> {
    Ok(search.exists(call.context)?.into())
}
