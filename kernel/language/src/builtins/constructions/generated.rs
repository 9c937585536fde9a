//! Transformations, and the semigroups that they generate, written as in GAP.

use congrua_engine::{Algebra, Element, Label, catalogue, limits};
use itertools::Itertools;
use num_bigint::{BigInt, Sign};

use crate::builtins::morphisms::PermutationValue;
use crate::interpreter::{
    Builtin, Call, Error, FromValue, Object, Operator, Result, Run, Shown, Value, builtin,
};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["Transformation(images)"],
        "The map on 1 to n with this list of images. `f(x)` and `x ^ f` apply it, and `f * g` is f \
         and then g.",
        "Transformation([2, 1, 1]) * (1,2,3)",
        |call| Ok(Value::object(call.get::<Transformation>(0)?)),
    ),
    builtin(
        &["Semigroup(f, ...)", "Semigroup(fs)"],
        "The semigroup that transformations or permutations generate, as an algebra. A list of \
         images stands for a transformation.",
        "Semigroup(Transformation([2, 1, 1]), Transformation([1, 3, 3]))",
        |call| generate(call, false),
    ),
    builtin(
        &["Monoid(f, ...)", "Monoid(fs)"],
        "The same, with the identity map.",
        "Monoid([2, 3, 3])",
        |call| generate(call, true),
    ),
    builtin(
        &["Group(p, ...)", "Group(ps)"],
        "GAP's name for `group`. The result serves wherever an algebra is wanted.",
        "structure(Group((1,2,3,4), (1,3)))",
        |call| group(call.arguments, call.run),
    ),
];

fn group(generators: &[Value], run: &Run) -> Result<Value> {
    Value::Builtin(run.library.get("group").expect("group is built in")).call(generators, run)
}

fn generate(call: &Call, with_identity: bool) -> Result<Value> {
    let (generators, is_list): (Vec<Value>, bool) = match call.arguments {
        [list @ (Value::List(_) | Value::Sequence(_))]
            if !matches!(list.list_item(0), Some(Value::Integer(_))) =>
        {
            (call.get(0)?, true)
        }
        all => (all.to_vec(), false),
    };
    let is_permutation = |value: &Value| value.downcast::<PermutationValue>().is_some();
    if !generators.is_empty() && generators.iter().all(is_permutation) {
        return Ok(group(&generators, call.run)?.get::<Algebra>(call.run)?.into());
    }
    let images = |(index, f): (usize, &Value)| {
        let f = call.blame(if is_list { 0 } else { index }, f.get::<Transformation>(call.run));
        f.map(|f| f.0)
    };
    let maps: Vec<_> = generators.iter().enumerate().map(images).try_collect()?;
    Ok(Value::from(match with_identity {
        true => catalogue::transformation_monoid(&maps, call.context)?,
        false => catalogue::transformation_semigroup(&maps, call.context)?,
    }))
}

/// A list of images, numbered from 0. As in GAP, it fixes the points past its end.
#[derive(Clone)]
struct Transformation(Vec<Element>);

impl Transformation {
    /// From images numbered from 1.
    fn new(images: &[i64]) -> Result<Self> {
        let degree = images.len();
        if degree > limits::ELEMENTS {
            let limit = limits::ELEMENTS;
            return Err(Error::limit(format!(
                "this map has {degree} points, and the limit is {limit}"
            )));
        }
        let image = |(x, &y): (usize, &i64)| {
            (1..=degree as i64).contains(&y).then(|| (y - 1) as Element).ok_or_else(|| {
                Error::new(format!(
                    "the image of {} is {y}, and the points are 1 to {degree}",
                    x + 1
                ))
            })
        };
        Ok(Self(images.iter().enumerate().map(image).try_collect()?))
    }

    fn at(&self, x: Element) -> Element {
        self.0.get(usize::from(x)).copied().unwrap_or(x)
    }

    fn then(&self, other: &Self) -> Self {
        let degree = self.0.len().max(other.0.len()) as Element;
        Self((0..degree).map(|x| other.at(self.at(x))).collect())
    }

    fn power(&self, exponent: &BigInt, run: &Run) -> Result<Self> {
        if exponent.sign() == Sign::Minus {
            return Err(Error::new("a transformation has no negative powers"));
        }
        let mut power = Self((0..self.0.len() as Element).collect());
        for bit in (0..exponent.bits()).rev() {
            run.context.check()?;
            power = power.then(&power);
            if exponent.bit(bit) {
                power = power.then(self);
            }
        }
        Ok(power)
    }

    fn image(&self, point: &Value) -> Result<Value> {
        let &Value::Integer(point @ 1..) = point else {
            let found = point.described();
            return Err(Error::new(format!(
                "a point is an integer from 1 up, and this is {found}"
            )));
        };
        Ok(self.0.get(point as usize - 1).map_or(point, |&y| i64::from(y) + 1).into())
    }

    fn images(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(|&y| usize::from(y) + 1)
    }
}

impl Object for Transformation {
    fn noun(&self) -> &'static str {
        "a transformation"
    }

    /// As the element of a semigroup is labelled, so that it names that element.
    fn spell(&self) -> String {
        format!("[{}]", self.images().join(","))
    }

    fn show(&self, _: &Run) -> Result<Vec<Shown>> {
        let images = Value::list(self.images()).spelled(1000);
        Ok(vec![Shown::Text(format!("Transformation({images})"))])
    }

    fn apply(&self, arguments: &[Value], _: &Run) -> Result<Option<Value>> {
        match arguments {
            [point] => self.image(point).map(Some),
            _ => Err(Error::new("a transformation takes one point")),
        }
    }

    fn operate(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        run: &Run,
    ) -> Result<Option<Value>> {
        match (operator, left, right) {
            (Operator::Power, Value::Integer(_), _) => self.image(left).map(Some),
            (Operator::Power, _, Value::Integer(_) | Value::BigInteger(_)) => {
                Ok(Some(Value::object(self.power(&right.get(run)?, run)?)))
            }
            (Operator::Times, Value::Object(_), Value::Object(_)) => {
                let (f, g) = (Self::from_value(left, run)?, Self::from_value(right, run)?);
                Ok(f.zip(g).map(|(f, g)| Value::object(f.then(&g))))
            }
            _ => Ok(None),
        }
    }

    /// The images up to the last point that it moves.
    fn key(&self) -> Option<Value> {
        let moved = (0..self.0.len()).rfind(|&x| usize::from(self.0[x]) != x);
        Some(Value::list(self.images().take(moved.map_or(0, |x| x + 1))))
    }
}

impl FromValue for Transformation {
    const WANTED: &'static str = "a transformation or a list of images";

    fn from_value(value: &Value, run: &Run) -> Result<Option<Self>> {
        if let Some(PermutationValue { labels, permutation }) = value.downcast() {
            if !labels.iter().zip(1..).all(|(label, x)| label == Label::Integer(x)) {
                return Err(Error::new("the points of a transformation are 1, 2, and so on"));
            }
            return Ok(Some(Self(permutation.images().to_vec())));
        }
        match value {
            Value::List(_) | Value::Range(_) => Self::new(&value.get::<Vec<i64>>(run)?).map(Some),
            _ => Ok(value.downcast().cloned()),
        }
    }
}
