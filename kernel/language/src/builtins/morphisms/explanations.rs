//! Why a map is no homomorphism, and why two algebras are not isomorphic.

use congrua_engine::morphism::{self, Difference, Map, Violation, structures};
use congrua_engine::{Algebra, Element, Structure};
use itertools::Itertools;

use super::groups::GroupValue;
use super::maps::{Ends, MapValue};
use crate::interpreter::suggest::counted;
use crate::interpreter::{Builtin, Call, Object, Result, Shown, Value, builtin};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["explain(f)"],
        "Where a map fails to preserve an operation or a relation, or what kind of homomorphism it is.",
        "explain(map(integers_mod(4), x -> 2 * x mod 4))",
        |call| Ok(Value::shown([Shown::Text(about_map(&call.get(0)?, call)?)])),
    )
    .when(|arguments| arguments[0].downcast::<MapValue>().is_some()),
    builtin(
        &["explain(A, B)"],
        "An isomorphism between two algebras, or a difference between them that can be checked by hand.",
        "explain(cyclic_group(4), cyclic_group(2) ^ 2)",
        about_algebras,
    )
    .when(|arguments| {
        arguments.iter().all(|x| x.is_algebra() || x.has_relations() || x.downcast::<GroupValue>().is_some())
    }),
];

fn about_map(value: &MapValue, call: &Call) -> Result<String> {
    let (map, source, target) = (&value.0, value.0.source(), value.0.target());
    if let Some(lost) = lost_tuple(value, call)? {
        return Ok(format!("The map is not a homomorphism: {lost}."));
    }
    let Some(Violation { operation, counterpart, arguments, .. }) = map.violation(call.context)?
    else {
        let has_relations = !value.structures(call.run)?[0].relations().is_empty();
        let kept = if has_relations { "operation and relation" } else { "operation" };
        let lost =
            value.inverse().ok().map(|inverse| lost_tuple(&inverse, call)).transpose()?.flatten();
        let kind = lost.map_or_else(
            || kind(map),
            |lost| format!("It is bijective, but no isomorphism: under its inverse, {lost}."),
        );
        return Ok(format!("The map is a homomorphism: it preserves every {kept}.\n{kind}"));
    };
    let images = arguments.iter().map(|&x| map.apply(x)).collect_vec();
    let value = operation.apply(&arguments);
    let applied = arguments.iter().map(|&x| format!("h({})", source.label(x))).collect_vec();
    let left = [
        format!("h({})", source.spell(&operation, &arguments)),
        format!("h({})", source.label(value)),
        target.label(map.apply(value)).to_string(),
    ];
    let right = [
        counterpart.spell(&applied),
        target.spell(&counterpart, &images),
        target.label(counterpart.apply(&images)).to_string(),
    ];
    Ok(format!(
        "The map, call it h, is not a homomorphism: it does not preserve {}.\n  {}, but\n  {}.",
        operation.name(),
        left.iter().dedup().join(" = "),
        right.iter().dedup().join(" = "),
    ))
}

/// A tuple that is related while its image is not, in words.
fn lost_tuple(value: &MapValue, call: &Call) -> Result<Option<String>> {
    let Some((relation, tuple)) = value.lost_tuple(call.run)? else { return Ok(None) };
    let (map, name) = (&value.0, relation.name());
    let ours = tuple.iter().map(|&x| map.source().label(x)).join(", ");
    let theirs = tuple.iter().map(|&x| map.target().label(map.apply(x))).join(", ");
    Ok(Some(format!("({ours}) is in {name}, and its image ({theirs}) is not")))
}

fn kind(map: &Map) -> String {
    let (source, target, reached) = (map.source(), map.target(), map.image());
    let collision = map.kernel().blocks().into_iter().find(|block| block.len() > 1);
    let injective = collision.as_ref().map_or("It is injective.".to_owned(), |block| {
        let (a, b) = (source.label(block[0]), source.label(block[1]));
        format!(
            "It is not injective: {a} and {b} both go to {}.",
            target.label(map.apply(block[0]))
        )
    });
    match target.elements().find(|y| reached.binary_search(y).is_err()) {
        Some(y) => {
            format!("{injective}\nIt is not surjective: nothing goes to {}.", target.label(y))
        }
        None if collision.is_some() => format!("{injective}\nIt is surjective."),
        None => "It is bijective, so it is an isomorphism.".to_owned(),
    }
}

fn about_algebras(call: &Call) -> Result<Value> {
    if call.arguments.iter().any(Value::has_relations) {
        return about_structures([call.get(0)?, call.get(1)?], call);
    }
    let algebras: [Algebra; 2] = [call.get(0)?, call.get(1)?];
    let [one, other] = &algebras;
    let mut parts = Vec::new();
    if let Some(map) = morphism::isomorphism(one, other, call.context)? {
        parts.push(Shown::Text("The algebras are isomorphic, by this map:".to_owned()));
        parts.extend(MapValue(map, Ends::default()).show(call.run)?);
    } else if let Some(difference) = morphism::difference(one, other, call.context)? {
        let reason = reason(&difference, &algebras);
        parts.push(Shown::Text(format!("The algebras are not isomorphic.\n{reason}")));
    }
    Ok(Value::shown(parts))
}

fn about_structures([one, other]: [Structure; 2], call: &Call) -> Result<Value> {
    if let Some(map) = structures::isomorphism(&one, &other, call.context)? {
        let heading = Shown::Text("The structures are isomorphic, by this map:".to_owned());
        return Ok(Value::shown(
            [heading].into_iter().chain(MapValue(map, Ends::default()).show(call.run)?),
        ));
    }
    let algebras = [one.algebra().clone(), other.algebra().clone()];
    let partners = one.relation_symbols().pair(&other.relation_symbols(), call.context)?;
    let differs = one.relations().iter().zip(partners).find_map(|(ours, at)| {
        let (name, theirs) = (ours.name(), &other.relations()[at]);
        (ours.count() != theirs.count()).then(|| {
            format!(
                "{name} has {} in the first, and {} in the second.",
                counted(ours.count(), "tuple"),
                theirs.count()
            )
        })
    });
    let why = match (morphism::difference(&algebras[0], &algebras[1], call.context)?, differs) {
        (Some(difference), _) => reason(&difference, &algebras),
        (None, Some(why)) => why,
        (None, None) => {
            "Their relations have equally many tuples, but their canonical forms differ.".to_owned()
        }
    };
    Ok(Value::shown([Shown::Text(format!("The structures are not isomorphic.\n{why}"))]))
}

fn reason(difference: &Difference, algebras: &[Algebra; 2]) -> String {
    const SIDES: [&str; 2] = ["first", "second"];
    match difference {
        Difference::Size([ours, theirs]) => {
            format!("The first has {}, and the second has {theirs}.", counted(*ours, "element"))
        }
        Difference::Commutativity { operation, side, witness: [x, y] } => {
            let product = |arguments: [Element; 2]| {
                let (algebra, value) = (&algebras[*side], operation.apply(&arguments));
                format!("{} = {}", algebra.spell(operation, &arguments), algebra.label(value))
            };
            let (name, this, that) = (operation.name(), SIDES[*side], SIDES[1 - side]);
            let (xy, yx) = (product([*x, *y]), product([*y, *x]));
            format!(
                "In the {this}, {name} is not commutative: {xy}, but {yx}.\nIn the {that}, it is."
            )
        }
        Difference::Elements { property, elements } => {
            let tally = |side: usize| match elements[side].len() {
                0 => format!("  the {} has none", SIDES[side]),
                count => format!(
                    "  the {} has {count}: {}",
                    SIDES[side],
                    some(&elements[side], &algebras[side])
                ),
            };
            let (ours, theirs) = (tally(0), tally(1));
            format!(
                "An isomorphism would pair off the elements x such that {property}, but\n{ours}\n{theirs}"
            )
        }
        Difference::Automorphisms([ours, theirs]) => format!(
            "No simple count tells their elements apart, but their automorphism groups have the \
             orders {ours} and {theirs}."
        ),
        Difference::Search(generators) => format!(
            "No simple count tells their elements apart. An isomorphism would be settled by the \
             images of {}, which generate the first, and every choice of those fails.",
            some(generators, &algebras[0])
        ),
        _ => "Their canonical forms differ.".to_owned(),
    }
}

fn some(elements: &[Element], algebra: &Algebra) -> String {
    const SHOWN: usize = 12;
    let labels = elements.iter().take(SHOWN).map(|&x| algebra.label(x).to_string());
    labels.chain((elements.len() > SHOWN).then(|| "…".to_owned())).join(", ")
}
