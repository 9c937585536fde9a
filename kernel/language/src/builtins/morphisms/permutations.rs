//! Permutations as values. As in GAP, one fixes every point that it does not name, so any two can
//! be multiplied and compared.

use congrua_engine::group::Permutation;
use congrua_engine::{Element, Label, LabelKind, Labels, limits};
use itertools::Itertools;
use num_bigint::Sign;

use super::maps::{MapValue, power};
use crate::interpreter::{
    Builtin, Call, Error, FromValue, Object, Operator, Result, Run, Value, builtin, element_of,
};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["permutation(cycles)", "permutation(f)"],
        "The permutation with these cycles, which `(1,2,3)(4,5)` and `(\"a\",\"b\")` are short \
         for, or that of a bijective map. `p(x)` and `x ^ p` apply it, and `p * q` is p and then q.",
        "(1,2,3) * permutation([[3, 4]])",
        |call| match &call.arguments[0] {
            Value::Object(_) | Value::Element(..) => {
                Ok(Value::object(call.get::<PermutationValue>(0)?))
            }
            _ => call.blame(0, from_cycles(call)).map(Value::object),
        },
    ),
    builtin(
        &["cycles(p)"],
        "The cycles of a permutation or an automorphism, without its fixed points.",
        "cycles((1,2,3) * (4,5))",
        |call| Ok(call.get::<PermutationValue>(0)?.cycles()),
    ),
    builtin(
        &["order(p)"],
        "The least positive power of a permutation or an automorphism that is the identity.",
        "order((1,2,3)(4,5))",
        |call| Ok(call.get::<PermutationValue>(0)?.permutation.order().into()),
    )
    .when(|arguments| {
        let first = &arguments[0];
        first.downcast::<PermutationValue>().is_some() || first.downcast::<MapValue>().is_some()
    }),
    builtin(&["inverse(p)"], "The permutation that undoes p.", "inverse((1,2,3))", |call| {
        let PermutationValue { labels, permutation, .. } = call.get(0)?;
        Ok(PermutationValue::value(&labels, permutation.inverse()))
    })
    .when(|arguments| is_permutation(&arguments[0])),
];

fn is_permutation(value: &Value) -> bool {
    value.downcast::<PermutationValue>().is_some()
        || matches!(value, Value::Element(algebra, _) if algebra.labels().kind() == LabelKind::Permutations)
}

/// Cycles that share points are multiplied from left to right.
fn from_cycles(call: &Call) -> Result<PermutationValue> {
    let cycles: Vec<Value> = call.get(0)?;
    if cycles.iter().any(|cycle| cycle.list_len().is_none()) {
        return Err(Error::new("a permutation takes a list of cycles, and each cycle is a list")
            .with_hint("write (1,2,3)(4,5) or permutation([[1, 2, 3], [4, 5]])"));
    }
    let cycles =
        cycles.iter().map(|cycle| cycle.get(call.run)).collect::<Result<Vec<Vec<Label>>>>()?;
    let labels = points(cycles.iter().flatten().cloned())?;
    let mut images = (0..labels.len() as Element).collect_vec();
    for cycle in cycles.iter().rev() {
        if let Some(point) = cycle.iter().duplicates().next() {
            return Err(Error::new(format!("{point} stands twice in one cycle"))
                .with_hint("a tuple goes in square brackets, as in [0, 0]"));
        }
        for (x, y) in cycle.iter().filter_map(|x| labels.position(x)).tuple_windows() {
            images.swap(usize::from(x), usize::from(y));
        }
    }
    let typed =
        <[_; 1]>::try_from(cycles).ok().map(|[cycle]| format!("({})", cycle.iter().format(",")));
    Ok(PermutationValue { labels, permutation: Permutation::new(images)?, typed })
}

fn from_moves(moves: &[(i64, i64)]) -> Result<PermutationValue> {
    let labels = points(moves.iter().map(|pair| Label::Integer(pair.0)))?;
    let mut images = (0..labels.len() as Element).collect_vec();
    for &(x, y) in moves {
        images[usize::from(element_of(&x.into(), &labels)?)] = element_of(&y.into(), &labels)?;
    }
    Ok(PermutationValue::new(&labels, Permutation::new(images)?))
}

/// The labels in order, or from 1 to the greatest if they are all positive integers.
fn points(labels: impl Iterator<Item = Label>) -> Result<Labels> {
    let labels = labels.sorted().dedup().collect_vec();
    Ok(match (labels.first(), labels.last()) {
        (None, _) => Labels::numbered(1, 1)?,
        (Some(Label::Integer(1..)), Some(&Label::Integer(last)))
            if last <= limits::ELEMENTS as i64 =>
        {
            Labels::numbered(1, last as usize)?
        }
        _ => Labels::new(labels)?,
    })
}

/// The permutations, made to act on one set of points. An identity has a say in that only if all are.
pub fn on_common_points(all: &[PermutationValue]) -> Result<(Labels, Vec<Permutation>)> {
    // The identity `()` names no point, and is held on just one.
    let (unnamed, is_trivial) =
        (points(std::iter::empty())?, all.iter().all(|p| p.permutation.is_identity()));
    let counts = |p: &&PermutationValue| {
        if is_trivial { p.labels != unnamed } else { !p.permutation.is_identity() }
    };
    let sets = || all.iter().filter(counts).map(|p| &p.labels).dedup();
    let labels = match sets().exactly_one() {
        Ok(labels) => labels.clone(),
        Err(_) => points(sets().flat_map(Labels::iter).unique())?,
    };
    let permutations = all.iter().map(|p| p.on(&labels)).collect::<Result<_>>()?;
    Ok((labels, permutations))
}

/// A permutation of labelled points.
#[derive(Clone)]
pub struct PermutationValue {
    pub labels: Labels,
    pub permutation: Permutation,
    /// A single cycle as it was typed, since `(1,0)` may also be meant as a pair.
    typed: Option<String>,
}

impl PermutationValue {
    pub fn new(labels: &Labels, permutation: Permutation) -> Self {
        Self { labels: labels.clone(), permutation, typed: None }
    }

    pub fn value(labels: &Labels, permutation: Permutation) -> Value {
        Value::object(Self::new(labels, permutation))
    }

    /// The moved points with their images, in the order of the labels.
    fn arrows(&self) -> impl Iterator<Item = [Label; 2]> {
        let moved = (0..=Element::MAX).zip(self.permutation.images()).filter(|&(x, &y)| x != y);
        moved.map(|(x, &y)| [self.labels.get(x), self.labels.get(y)]).sorted()
    }

    /// The same permutation of other points, which must hold all that it moves.
    pub fn on(&self, labels: &Labels) -> Result<Permutation> {
        let mut images = (0..labels.len() as Element).collect_vec();
        let position = |x| element_of(&self.labels.get(x).into(), labels);
        for (x, &y) in (0..).zip(self.permutation.images()).filter(|&(x, &y)| x != y) {
            images[usize::from(position(x)?)] = position(y)?;
        }
        Ok(Permutation::new(images)?)
    }

    fn cycles(&self) -> Value {
        let labelled = |cycle: Vec<_>| Value::list(cycle.into_iter().map(|x| self.labels.get(x)));
        Value::list(self.permutation.cycles().into_iter().map(labelled))
    }

    fn image(&self, point: &Value, run: &Run) -> Result<Value> {
        let Some(x) = self.labels.position(&point.get(run)?) else { return Ok(point.clone()) };
        let image = self.labels.get(self.permutation.apply(x));
        Ok(match point {
            Value::Element(algebra, _) => {
                algebra.labels().position(&image).map(|y| Value::element(algebra, y))
            }
            _ => None,
        }
        .unwrap_or_else(|| image.into()))
    }
}

impl Object for PermutationValue {
    fn noun(&self) -> &'static str {
        "a permutation"
    }

    fn spell(&self) -> String {
        self.permutation.spell(&self.labels)
    }

    fn apply(&self, arguments: &[Value], run: &Run) -> Result<Option<Value>> {
        let [point] = arguments else {
            let given = arguments.len();
            return Err(Error::new(format!(
                "a permutation takes one point, and was given {given}"
            ))
            .with_hint("multiply permutations with *"));
        };
        self.image(point, run).map(Some)
    }

    fn operate(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        run: &Run,
    ) -> Result<Option<Value>> {
        let is_object = |value: &Value| matches!(value, Value::Object(_));
        if operator == Operator::Power && !is_object(left) {
            return self.image(left, run).map(Some);
        }
        if let (Operator::Power, Some(exponent)) = (operator, right.big_integer()) {
            let power = Permutation::new(power(self.permutation.images(), &exponent, run)?)?;
            let power = if exponent.sign() == Sign::Minus { power.inverse() } else { power };
            return Ok(Some(Self::value(&self.labels, power)));
        }
        if !matches!(operator, Operator::Times | Operator::Over | Operator::Power | Operator::Equal)
        {
            return Ok(None);
        }
        let [p, q] = [left, right].map(|side| Self::from_value(side, run));
        if operator == Operator::Equal && (p.is_err() || q.is_err()) {
            return Ok(None);
        }
        let (Some(p), Some(q)) = (p?, q?) else { return Ok(None) };
        let (labels, both) = on_common_points(&[p, q])?;
        let (p, q) = (&both[0], &both[1]);
        Ok(Some(match operator {
            Operator::Equal => (p == q).into(),
            Operator::Times => Self::value(&labels, p.then(q)),
            Operator::Over => Self::value(&labels, p.then(&q.inverse())),
            _ => Self::value(&labels, q.inverse().then(p).then(q)),
        }))
    }

    fn find_among(&self, labels: &Labels) -> Option<Option<Element>> {
        let integers = |arrow: [Label; 2]| match arrow {
            [Label::Integer(x), Label::Integer(y)] => Some((x, y)),
            _ => None,
        };
        let by_moves =
            || labels.find_moves(&self.arrows().map(integers).collect::<Option<Vec<_>>>()?);
        Some(match (labels.kind(), &self.typed) {
            (LabelKind::Transformations, _) => by_moves(),
            (LabelKind::Permutations, _) => by_moves().or_else(|| labels.find(&self.spell())),
            (_, Some(tuple)) if labels.position(&"()".into()).is_none() => labels.find(tuple),
            _ => labels.find(&self.spell()),
        })
    }

    fn key(&self) -> Option<Value> {
        Some(Value::list(self.arrows().flatten()))
    }
}

impl FromValue for PermutationValue {
    const WANTED: &'static str = "a permutation";

    fn from_value(value: &Value, _: &Run) -> Result<Option<Self>> {
        if let Value::Element(algebra, x) = value {
            let moves = is_permutation(value).then(|| algebra.labels().moves(*x)).flatten();
            return moves.map(|moves| from_moves(&moves)).transpose();
        }
        let Some(MapValue(map, _)) = value.downcast() else { return Ok(value.downcast().cloned()) };
        let permutation = map.to_permutation().ok_or_else(|| {
            Error::new("this map is no permutation of its source")
                .with_any_hint(map.inverse().err().map(|error| error.message().to_owned()))
        })?;
        Ok(Some(Self::new(map.source().labels(), permutation)))
    }

    fn hint(_: &Value) -> Option<String> {
        Some("write it in cycles, as in (1,2,3)(4,5)".to_owned())
    }
}
