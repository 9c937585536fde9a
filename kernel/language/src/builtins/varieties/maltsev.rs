//! Maltsev conditions: their terms, and the properties that those characterise.

use std::sync::Arc;

use congrua_engine::variety::Condition::{self, *};
use congrua_engine::variety::{self, Property, Variety};
use congrua_engine::{Algebra, ErrorKind, TermGraph};

use super::class::is_class;
use crate::builtins::commutators::numbers;
use crate::builtins::terms::Term;
use crate::builtins::theories::NoneFound;
use crate::interpreter::{Builtin, Call, Error, Keyed, Result, Value, builtin};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["maltsev_term(A)"],
        "A term with `p(x, y, y) = p(y, y, x) = x`, or `fail`. The variety has one just if its \
         congruences permute.",
        "maltsev_term(symmetric_group(3))",
        |call| one(call, Maltsev),
    ),
    builtin(
        &["majority_term(A)"],
        "A term with `m(y, x, x) = m(x, y, x) = m(x, x, y) = x`, or `fail`.",
        "majority_term(pentagon_lattice())",
        |call| one(call, Majority),
    ),
    builtin(
        &["minority_term(A)"],
        "A term with `m(x, y, y) = m(y, x, y) = m(y, y, x) = x`, or `fail`.",
        "minority_term(cyclic_group(2))",
        |call| one(call, Minority),
    ),
    builtin(
        &["pixley_term(A)"],
        "A term with `p(x, y, y) = p(x, y, x) = p(y, y, x) = x`, or `fail`. The variety has one \
         just if it is arithmetical.",
        "pixley_term(boolean_algebra(1))",
        |call| one(call, Pixley),
    ),
    builtin(
        &["near_unanimity_term(A, k)"],
        "A term of `k` arguments that is `x` wherever all but one of them are, or `fail`.",
        "near_unanimity_term(chain_lattice(2), 4)",
        |call| one(call, NearUnanimity(call.get(1)?)),
    ),
    builtin(
        &["weak_near_unanimity_term(A, k)"],
        "An idempotent term of `k` arguments with \
         `w(y, x, ..., x) = w(x, y, ..., x) = ... = w(x, ..., x, y)`, or `fail`.",
        "weak_near_unanimity_term(cyclic_group(3), 4)",
        |call| one(call, WeakNearUnanimity(call.get(1)?)),
    ),
    builtin(
        &["edge_term(A, k)"],
        "A term of `k + 1` arguments with `e(y, y, x, ..., x) = e(y, x, y, x, ..., x) = x` that \
         is also `x` wherever one of the later arguments alone is `y`, or `fail`.",
        "edge_term(pentagon_lattice(), 3)",
        |call| one(call, Edge(call.get(1)?)),
    ),
    builtin(
        &["cyclic_term(A, k)"],
        "An idempotent term of `k` arguments that is unchanged when they rotate, or `fail`.",
        "cyclic_term(cyclic_group(2), 3)",
        |call| one(call, Cyclic(call.get(1)?)),
    ),
    builtin(
        &["taylor_term(A)"],
        "An idempotent term with `t(y, y, x, x) = t(y, x, y, x) = t(x, x, x, y)`, or `fail`. This \
         weak 3-edge term exists if any Taylor term does, and its common value is a join term.",
        "taylor_term(dihedral_quandle(5))",
        |call| one(call, Taylor),
    ),
    builtin(
        &["semilattice_term(A)"],
        "A binary term that is idempotent, commutative and associative, or `fail`.",
        "semilattice_term(integers_mod(2))",
        |call| one(call, Semilattice),
    ),
    builtin(
        &["difference_term(A)"],
        "A term with `d(x, x, y) = y`, and `d(x, y, y) [θ, θ] x` whenever `x θ y`, or `fail`.",
        "difference_term(cyclic_group(4))",
        |call| one(call, Difference),
    ),
    builtin(
        &["jonsson_terms(A, alvin: false)"],
        "A shortest list from `x` to `z` with `d(x, y, x) = x`, in which neighbours agree at \
         `(x, x, y)` and at `(x, y, y)` by turns, or `fail`. With `alvin` they start at \
         `(x, y, y)`.",
        "jonsson_terms(pentagon_lattice())",
        |call| several(call, if call.option("alvin")? == Some(true) { Alvin } else { Jonsson }),
    ),
    builtin(
        &["gumm_terms(A)"],
        "A shortest list `x, ..., p, z` in which neighbours agree at `(x, y, y)` and at \
         `(x, x, y)` by turns, the last two at `(x, x, y)`, and all but `p` have \
         `d(x, y, x) = x`, or `fail`.",
        "gumm_terms(cyclic_group(3))",
        |call| several(call, Gumm),
    ),
    builtin(
        &["hagemann_mitschke_terms(A)"],
        "A shortest list from `x` to `z` in which each `p` and the next `q` have \
         `p(x, x, y) = q(x, y, y)`, or `fail`. With `n + 1` of them, the variety is \
         `n`-permutable.",
        "hagemann_mitschke_terms(algebra([[2, 2], [1, 2]]))",
        |call| several(call, HagemannMitschke),
    ),
    builtin(
        &["meet_semidistributive_terms(A)"],
        "Idempotent terms with `p(y, x, x) = p(x, y, x) = p(x, x, y) = q(x, y, x)` and \
         `q(x, x, y) = q(x, y, y)`, as `[p, q]`, or `fail`.",
        "meet_semidistributive_terms(algebra([[1, 1], [1, 2]]))",
        |call| several(call, MeetSemidistributive),
    ),
    builtin(
        &["join_semidistributive_terms(A)"],
        "A shortest list from `x` to `z` in which neighbours agree by turns at both `(x, y, y)` \
         and `(x, y, x)`, and at `(x, x, y)`, or `fail`.",
        "join_semidistributive_terms(pentagon_lattice())",
        |call| several(call, JoinSemidistributive),
    ),
    builtin(
        &["find_terms(A, identities)"],
        "A dictionary with a term for each new symbol of some linear identities, or `fail`. Each \
         side is a new symbol applied to variables, or a term in the algebra's own operations.",
        "find_terms(cyclic_group(5), \"f(x, y) = f(y, x). f(x, x) = x.\")",
        find_terms,
    ),
    builtin(
        &["is_congruence_permutable(V)"],
        "Whether any two congruences permute, in every algebra of a variety.",
        "is_congruence_permutable(variety(dihedral_quandle(9)))",
        |call| has(call, Property::Permutable),
    ),
    builtin(
        &["is_congruence_distributive(V)"],
        "Whether every algebra of a variety has a distributive congruence lattice.",
        "is_congruence_distributive(variety(galois_field(4)))",
        |call| has(call, Property::Distributive),
    ),
    builtin(
        &["is_congruence_modular(V)"],
        "Whether every algebra of a variety has a modular congruence lattice.",
        "is_congruence_modular(variety(full_transformation_monoid(2)))",
        |call| has(call, Property::Modular),
    ),
    builtin(
        &["is_congruence_meet_semidistributive(V)"],
        "Whether `α ∧ β = α ∧ γ` implies `α ∧ β = α ∧ (β ∨ γ)` throughout a variety.",
        "is_congruence_meet_semidistributive(variety(algebra([[1, 1], [1, 2]])))",
        |call| has(call, Property::MeetSemidistributive),
    ),
    builtin(
        &["is_congruence_join_semidistributive(V)"],
        "Whether `α ∨ β = α ∨ γ` implies `α ∨ β = α ∨ (β ∧ γ)` throughout a variety.",
        "is_congruence_join_semidistributive(variety(algebra([[1, 1], [1, 2]])))",
        |call| has(call, Property::JoinSemidistributive),
    ),
    builtin(
        &["omitted_types(V)"],
        "The greatest order ideal of types that no algebra of a variety has, where 1 < 2 < 3 and \
         1 < 5 < 4 < 3. With 1, 4 and 5 among them, the variety is `n`-permutable for some `n`.",
        "omitted_types(variety(pentagon_lattice()))",
        |call| Ok(numbers(call.get::<Variety>(0)?.omitted_types(call.context)?)),
    ),
    builtin(
        &["cube_term_blocker(A)"],
        "Subuniverses `[C, D]` of an idempotent algebra, with `C` a proper part of `D`, such that \
         each operation has an argument that takes it from `D` into `C`. If it is `fail`, there \
         is an edge term of some arity.",
        "cube_term_blocker(algebra([[1, 1], [1, 2]]))",
        |call| {
            let algebra: Algebra = call.get(0)?;
            let blocker = call.blame(0, variety::cube_term_blocker(&algebra, call.context))?;
            let blocker =
                blocker.map(|sets| Value::list(sets.map(|set| Value::elements(&algebra, set))));
            Ok(NoneFound::unless(blocker, "there is no blocker, so there is a cube term"))
        },
    ),
    builtin(
        &["is_primal(A)"],
        "Whether every operation on the elements is a term operation. `term_of(A, f)` finds the \
         term.",
        "is_primal(boolean_algebra(1))",
        |call| Ok(variety::is_primal(&call.get(0)?, call.context)?.into()),
    ),
];

fn terms(call: &Call, condition: Condition) -> Result<Option<Vec<Value>>> {
    let variety: Variety = call.get(0)?;
    let terms = variety.terms(condition, call.context).map_err(|error| match error.kind() {
        ErrorKind::Invalid => Error::from(error).at_argument(call.arguments.len() - 1),
        _ => error.into(),
    })?;
    let value = |term: TermGraph| Term::value(variety.generators(), term);
    Ok(terms.map(|terms| terms.into_iter().map(value).collect()))
}

fn one(call: &Call, condition: Condition) -> Result<Value> {
    Ok(NoneFound::unless(
        terms(call, condition)?.and_then(|mut terms| terms.pop()),
        "there is no such term",
    ))
}

fn several(call: &Call, condition: Condition) -> Result<Value> {
    Ok(NoneFound::unless(terms(call, condition)?.map(Value::from), "there are no such terms"))
}

fn find_terms(call: &Call) -> Result<Value> {
    let variety: Variety = call.get(0)?;
    let Some(terms) = call.blame(1, variety.find_terms(&call.get(1)?, call.context))? else {
        return Ok(NoneFound::unless(None, "no terms satisfy these identities"));
    };
    let mut dictionary = Keyed::default();
    for (symbol, term) in terms {
        dictionary.put(symbol.name().into(), Term::value(variety.generators(), term), call.run)?;
    }
    Ok(Value::Dictionary(Arc::new(dictionary)))
}

/// Of a single algebra the words could mean its own congruences, so that is asked about.
fn has(call: &Call, property: Property) -> Result<Value> {
    let subject = &call.arguments[0];
    if !is_class(subject) && !subject.is_collection() && call.get::<Algebra>(0).is_ok() {
        let (name, law) = (call.name(), call.name().trim_start_matches("is_congruence_"));
        let alone = if law.contains('_') {
            String::new()
        } else {
            format!(", or is_{law}(Con(A)) for the algebra alone")
        };
        return Err(Error::new(format!("{name} needs a variety, and this is {}", subject.noun()))
            .with_hint(format!("write {name}(variety(A)){alone}"))
            .at_argument(0));
    }
    Ok(call.get::<Variety>(0)?.has(property, call.context)?.into())
}
