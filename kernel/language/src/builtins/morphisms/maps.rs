//! Maps between algebras as values: typed in, applied, composed and inverted.

use congrua_engine::draw::Table;
use congrua_engine::morphism::{Map, structures};
use congrua_engine::semigroup::Transformation;
use congrua_engine::{Algebra, Element, Relation, Structure, congruence};
use itertools::Itertools;
use num_bigint::{BigInt, Sign};

use crate::builtins::congruences::Congruence;
use crate::interpreter::suggest::counted;
use crate::interpreter::{
    Builtin, Call, Error, FromValue, Object, Operator, Result, Run, Shown, Value, builtin,
    element_of,
};

/// The most elements shown of a map, and the most characters in one of its tables.
const SHOWN: usize = 120;
const WIDTH: usize = 90;

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["map(A, B, images)", "map(A, images)"],
        "The map from A to B, or to itself, given by the list of images in the order of A's \
         elements, by pairs [x, image], or by a function. `f(x)` applies it, `f * g` is f and then \
         g, and `f ^ -1` inverts it. It need not be a homomorphism.",
        "f := map(integers_mod(6), integers_mod(3), x -> x mod 3)\nf(5)",
        typed,
    ),
    builtin(
        &["is_homomorphism(f)"],
        "Whether a map preserves every operation and relation. `explain(f)` shows where it fails.",
        "is_homomorphism(map(integers_mod(4), [0, 3, 2, 1]))",
        |call| {
            let map: MapValue = call.get(0)?;
            Ok((map.lost_tuple(call.run)?.is_none() && map.0.is_homomorphism(call.context)?).into())
        },
    ),
    builtin(
        &["is_injective(f)"],
        "Whether a map sends no two elements to one.",
        "is_injective(map(integers_mod(4), x -> 2 * x mod 4))",
        |call| Ok(call.get::<Map>(0)?.is_injective().into()),
    ),
    builtin(
        &["is_surjective(f)"],
        "Whether a map reaches every element of its target.",
        "is_surjective(map(integers_mod(4), integers_mod(2), [0, 1, 0, 1]))",
        |call| Ok(call.get::<Map>(0)?.is_surjective().into()),
    ),
    builtin(
        &["is_bijective(f)"],
        "Whether a map is injective and surjective.",
        "is_bijective(map(integers_mod(4), [0, 3, 2, 1]))",
        |call| call.get::<Map>(0).map(|f| (f.is_injective() && f.is_surjective()).into()),
    ),
    builtin(
        &["images(f)"],
        "The list of a map's images, in the order of the elements of its source.",
        "[images(f) for f in endomorphisms(integers_mod(6))]",
        |call| Ok(images(&call.get(0)?)),
    ),
    builtin(
        &["image(f)", "image(f, xs)"],
        "The set of elements that a map reaches, from all of its source or from those listed.",
        "image(map(integers_mod(6), x -> 3 * x mod 6))",
        |call| {
            let map: Map = call.get(0)?;
            let reached = match call.arguments.len() {
                1 => map.image(),
                _ => {
                    call.elements(1, map.source().labels())?.iter().map(|&x| map.apply(x)).collect()
                }
            };
            Ok(Value::elements(map.target(), reached.into_iter().sorted().dedup()))
        },
    ),
    builtin(
        &["kernel(f)"],
        "The congruence that relates the elements to which a map gives one image.",
        "kernel(map(integers_mod(6), integers_mod(3), x -> x mod 3))",
        |call| {
            let map: Map = call.get(0)?;
            if congruence::violation(map.source(), &map.kernel(), call.context)?.is_some() {
                return Err(Error::new(
                    "this map is no homomorphism, and its kernel is no congruence",
                )
                .with_hint("explain(f) shows where it fails, and preimage(f, [y]) gives a class")
                .at_argument(0));
            }
            Ok(Congruence::value(map.source(), map.kernel()))
        },
    ),
    builtin(
        &["preimage(f, ys)"],
        "The set of elements that a map sends into a list.",
        "preimage(map(integers_mod(6), x -> 3 * x mod 6), [0])",
        |call| {
            let map: Map = call.get(0)?;
            let mut wanted = vec![false; map.target().size()];
            for y in call.elements(1, map.target().labels())? {
                wanted[usize::from(y)] = true;
            }
            let found = map.source().elements().filter(|&x| wanted[usize::from(map.apply(x))]);
            Ok(Value::elements(map.source(), found))
        },
    ),
    builtin(
        &["inverse(f)"],
        "The map or the permutation that undoes f.",
        "inverse(map(integers_mod(5), x -> 2 * x mod 5))",
        |call| Ok(Value::object(call.blame(0, call.get::<MapValue>(0)?.inverse())?)),
    ),
    builtin(
        &["source(f)"],
        "The algebra that a map starts from.",
        "source(map(integers_mod(4), integers_mod(2), [0, 1, 0, 1]))",
        |call| Ok(call.get::<MapValue>(0)?.end(0)),
    ),
    builtin(
        &["target(f)"],
        "The algebra that a map leads to.",
        "target(map(integers_mod(4), integers_mod(2), [0, 1, 0, 1]))",
        |call| Ok(call.get::<MapValue>(0)?.end(1)),
    ),
];

fn images(map: &Map) -> Value {
    Value::elements(map.target(), map.images().iter().copied())
}

fn typed(call: &Call) -> Result<Value> {
    let last = call.arguments.len() - 1;
    let source = call.get::<Structure>(0)?.algebra().clone();
    let target =
        if last == 1 { source.clone() } else { call.get::<Structure>(1)?.algebra().clone() };
    let rule = &call.arguments[last];
    let values = if rule.is_function() || matches!(rule, Value::Object(_)) {
        let value = |x| rule.call(&[Value::element(&source, x)], call.run);
        source.elements().map(value).collect::<Result<_>>()?
    } else if let Value::Dictionary(images) = rule {
        let image = |x| {
            let x = Value::element(&source, x);
            let missing = || Error::new(format!("the dictionary has no key {}", x.spelled(40)));
            images.get(&x, call.run)?.cloned().ok_or_else(missing)
        };
        call.blame(last, source.elements().map(image).collect::<Result<_>>())?
    } else {
        call.blame(last, in_order(call.get(last)?, &source, &target))?
    };
    let image = |(value, x): (&Value, Element)| {
        element_of(value, target.labels()).map_err(|error| {
            let (x, y) = (Value::from(source.label(x)).spelled(40), value.spelled(40));
            Error::new(format!("the map sends {x} to {y}, which is not an element of the target"))
                .with_any_hint(error.hint.clone())
        })
    };
    let images = values.iter().zip(source.elements()).map(image).collect::<Result<_>>();
    let map = Map::new(&source, &target, call.blame(last, images)?)?;
    Ok(Value::object(MapValue(map, Ends::of(&call.arguments[0], &call.arguments[last - 1]))))
}

/// The image of each element, from a list of images or of pairs. A pair that names an element of
/// the target, as in a product, is an image.
fn in_order(items: Vec<Value>, source: &Algebra, target: &Algebra) -> Result<Vec<Value>> {
    let size = source.size();
    let are_images =
        items.len() == size && items.iter().all(|y| y.find_among(target.labels()).is_some());
    if are_images || items.iter().any(|item| item.list_len() != Some(2)) {
        if items.len() == size {
            return Ok(items);
        }
        let (given, wanted) = (counted(items.len(), "image"), counted(size, "element"));
        return Err(Error::new(format!("this gives {given}, and the source has {wanted}"))
            .with_hint("list one image for each element, in the order of elements(A)"));
    }
    let mut values = vec![None; size];
    for (x, y) in items.iter().filter_map(|pair| pair.list_item(0).zip(pair.list_item(1))) {
        if values[usize::from(element_of(&x, source.labels())?)].replace(y).is_some() {
            return Err(Error::new(format!("{} is given two images", x.spelled(40))));
        }
    }
    let missing = |x| Error::new(format!("{} is given no image", Value::from(x).spelled(40)));
    let values = values.into_iter().zip(source.labels().iter());
    values.map(|(value, x)| value.ok_or_else(|| missing(x))).collect()
}

/// The images under a power of a map of some elements to themselves. The exponent's sign is ignored.
pub(super) fn power(images: &[Element], exponent: &BigInt, run: &Run) -> Result<Vec<Element>> {
    let power = Transformation::new(images.to_vec())?.power(exponent.magnitude(), run.context)?;
    Ok(power.images().to_vec())
}

/// The source and the target of a map, each if it has relations.
#[derive(Clone, Default)]
pub struct Ends([Option<Value>; 2]);

impl Ends {
    pub fn of(source: &Value, target: &Value) -> Self {
        Self([source, target].map(|end| end.has_relations().then(|| end.clone())))
    }
}

/// A map as a value.
#[derive(Clone)]
pub struct MapValue(pub Map, pub Ends);

impl MapValue {
    /// The source for 0, and the target for 1.
    fn end(&self, side: usize) -> Value {
        let algebra = if side == 0 { self.0.source() } else { self.0.target() };
        self.1.0[side].clone().unwrap_or_else(|| algebra.clone().into())
    }

    pub fn structures(&self, run: &Run) -> Result<[Structure; 2]> {
        Ok([self.end(0).get(run)?, self.end(1).get(run)?])
    }

    /// The first tuple whose image is not related, with its relation.
    pub fn lost_tuple(&self, run: &Run) -> Result<Option<(Relation, Vec<Element>)>> {
        if self.1.0.iter().all(Option::is_none) {
            return Ok(None);
        }
        Ok(structures::violation(&self.0, self.structures(run)?.each_ref(), run.context)?)
    }

    pub fn inverse(&self) -> Result<Self> {
        let [source, target] = self.1.0.clone();
        Ok(Self(self.0.inverse()?, Ends([target, source])))
    }

    fn then(&self, other: &Self, run: &Run) -> Result<Self> {
        let map = self.0.then(&other.0)?;
        if self.structures(run)?[1] != other.structures(run)?[0] {
            return Err(Error::new(
                "the second map starts from other relations than the first one ends in",
            ));
        }
        Ok(Self(map, Ends([self.1.0[0].clone(), other.1.0[1].clone()])))
    }

    fn power(&self, exponent: &BigInt, run: &Run) -> Result<Self> {
        let base = if exponent.sign() == Sign::Minus { self.inverse()? } else { self.clone() };
        if exponent.magnitude() == &1u8.into() {
            return Ok(base);
        }
        if !base.structures(run)?.iter().all_equal() {
            return Err(Error::new("only a map from an algebra to itself has powers"));
        }
        let Self(map, ends) = base;
        Ok(Self(Map::new(map.source(), map.target(), power(map.images(), exponent, run)?)?, ends))
    }

    fn columns(&self) -> impl Iterator<Item = [String; 2]> {
        let Self(map, _) = self;
        let column = |x| [map.source().label(x), map.target().label(map.apply(x))];
        map.source().elements().map(move |x| column(x).map(|label| label.to_string()))
    }
}

impl Object for MapValue {
    fn noun(&self) -> &'static str {
        "a map"
    }

    fn spell(&self) -> String {
        format!("{{{}}}", self.columns().map(|[x, y]| format!("{x} ↦ {y}")).join(", "))
    }

    /// Two rows, carried on in further tables where they are too wide for a page.
    fn show(&self, _: &Run) -> Result<Vec<Shown>> {
        let (mut blocks, mut width) = (Vec::<[Vec<String>; 2]>::new(), WIDTH);
        for [x, y] in self.columns().take(SHOWN) {
            let needed = 2 + x.chars().count().max(y.chars().count());
            if width + needed > WIDTH {
                blocks.push([vec!["x".to_owned()], vec!["↦".to_owned()]]);
                width = 0;
            }
            width += needed;
            if let Some([top, bottom]) = blocks.last_mut() {
                top.push(x);
                bottom.push(y);
            }
        }
        let table =
            |[top, bottom]: [_; 2]| Table::new(vec![bottom]).with_header(top).with_header_column();
        let mut parts = blocks.into_iter().map(table).map(Shown::Table).collect_vec();
        if let hidden @ 1.. = self.0.source().size().saturating_sub(SHOWN) {
            let more = counted(hidden, "element");
            parts.push(Shown::Text(format!("… and {more} more; print(…) writes them all")));
        }
        Ok(parts)
    }

    fn apply(&self, arguments: &[Value], run: &Run) -> Result<Option<Value>> {
        let [x] = arguments else {
            let given = arguments.len();
            return Err(Error::new(format!("a map takes one element, and was given {given}")));
        };
        let x = element_of(x, self.0.source().labels()).map_err(|error| error.at_argument(0))?;
        Ok(Some(match &self.1.0[1] {
            Some(target) => Value::element(&target.carrier(run)?, self.0.apply(x)),
            None => Value::element(self.0.target(), self.0.apply(x)),
        }))
    }

    fn operate(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        run: &Run,
    ) -> Result<Option<Value>> {
        Ok(match (operator, left.downcast::<Self>(), right.downcast::<Self>()) {
            (Operator::Times, Some(f), Some(g)) => Some(Value::object(f.then(g, run)?)),
            (Operator::Equal, Some(f), Some(g)) => {
                Some((f.0 == g.0 && f.structures(run)? == g.structures(run)?).into())
            }
            (Operator::Power, Some(f), None) => {
                Some(Value::object(f.power(&right.get(run)?, run)?))
            }
            (Operator::Power, None, Some(_)) => self.apply(std::slice::from_ref(left), run)?,
            _ => None,
        })
    }

    fn key(&self) -> Option<Value> {
        Some(Value::list([
            images(&self.0),
            Value::elements(self.0.source(), self.0.source().elements()),
        ]))
    }
}

impl From<Map> for Value {
    fn from(map: Map) -> Self {
        Self::object(MapValue(map, Ends::default()))
    }
}

impl FromValue for Map {
    const WANTED: &'static str = "a map";

    fn from_value(value: &Value, _: &Run) -> Result<Option<Self>> {
        Ok(value.downcast::<MapValue>().map(|map| map.0.clone()))
    }

    fn hint(value: &Value) -> Option<String> {
        Some(match value {
            Value::Sequence(_) => {
                "take one with first(fs), or each with [... for f in fs]".to_owned()
            }
            _ => {
                "map(A, B, f) makes one of a list of images, a function or a permutation".to_owned()
            }
        })
    }
}

impl FromValue for MapValue {
    const WANTED: &'static str = Map::WANTED;

    fn from_value(value: &Value, _: &Run) -> Result<Option<Self>> {
        Ok(value.downcast().cloned())
    }

    fn hint(value: &Value) -> Option<String> {
        Map::hint(value)
    }
}
