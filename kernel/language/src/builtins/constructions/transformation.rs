//! Transformations as values, whose points are numbered from 1.

use congrua_engine::semigroup::Transformation;
use congrua_engine::{Element, Label, LabelKind, Labels};
use itertools::Itertools;
use num_bigint::BigInt;

use crate::builtins::morphisms::PermutationValue;
use crate::builtins::tableless::Member;
use crate::interpreter::{Error, FromValue, Object, Operator, Result, Run, Shown, Value, from_one};

fn from_images(images: &[i64]) -> Result<Transformation> {
    let degree = images.len();
    let image = |(x, &y): (usize, &i64)| {
        (1..=degree as i64).contains(&y).then(|| (y - 1) as Element).ok_or_else(|| {
            Error::new(format!("the image of {} is {y}, and the points are 1 to {degree}", x + 1))
        })
    };
    Ok(Transformation::new(images.iter().enumerate().map(image).try_collect()?)?)
}

fn numbered(images: &[Element]) -> impl Iterator<Item = usize> {
    images.iter().map(|&y| usize::from(y) + 1)
}

fn image(f: &Transformation, point: &Value) -> Result<Value> {
    let Some(point @ 1..) = point.as_integer() else {
        let found = point.described();
        return Err(Error::new(format!("a point is an integer from 1 up, and this is {found}")));
    };
    Ok(f.images().get(from_one(point)).map_or(point, |&y| i64::from(y) + 1).into())
}

impl Object for Transformation {
    fn noun(&self) -> &'static str {
        "a transformation"
    }

    /// As the element of a semigroup is labelled, so that it names that element.
    fn spell(&self) -> String {
        format!("[{}]", numbered(self.images()).join(","))
    }

    fn show(&self, _: &Run) -> Result<Vec<Shown>> {
        let images = Value::list(numbered(self.images())).spelled(1000);
        Ok(vec![Shown::Text(format!("Transformation({images})"))])
    }

    fn apply(&self, arguments: &[Value], _: &Run) -> Result<Option<Value>> {
        match arguments {
            [point] => image(self, point).map(Some),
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
        match (operator, &*left.plain(), &*right.plain()) {
            (Operator::Power, Value::Integer(_), _) => image(self, left).map(Some),
            (Operator::Power, _, Value::Integer(_) | Value::BigInteger(_)) => {
                let exponent = right.get::<BigInt>(run)?.to_biguint();
                let exponent = exponent
                    .ok_or_else(|| Error::new("a transformation has no negative powers"))?;
                Ok(Some(Value::object(self.power(&exponent, run.context)?)))
            }
            (
                Operator::Times,
                Value::Object(_) | Value::Text(_),
                Value::Object(_) | Value::Text(_),
            ) => {
                let (f, g) = (Self::from_value(left, run)?, Self::from_value(right, run)?);
                Ok(f.zip(g).map(|(f, g)| Value::object(f.then(&g))))
            }
            _ => Ok(None),
        }
    }

    fn find_among(&self, labels: &Labels) -> Option<Option<Element>> {
        let images = numbered(self.images()).map(|y| y as i64);
        let moves = (1..).zip(images).filter(|(x, y)| x != y).collect_vec();
        Some(match labels.kind() {
            LabelKind::Permutations | LabelKind::Transformations => labels.find_moves(&moves),
            _ => labels.find(&self.spell()),
        })
    }

    fn key(&self) -> Option<Value> {
        Some(Value::list(numbered(self.trimmed())))
    }
}

impl FromValue for Transformation {
    const WANTED: &'static str = "a transformation or a list of images";

    fn from_value(value: &Value, run: &Run) -> Result<Option<Self>> {
        if let Value::Element(algebra, _) = value
            && algebra.labels().kind() == LabelKind::Transformations
        {
            return value.parts().map(|images| Value::from(images).get(run)).transpose();
        }
        if let Some(member) = value.downcast::<Member>() {
            let images = member.concrete().and_then(|map| map.images()?.into_iter().collect());
            return Ok(images.map(Self::new).transpose()?);
        }
        let is_map =
            matches!(value, Value::Object(_)) && value.downcast::<PermutationValue>().is_none();
        if let Some(PermutationValue { labels, permutation, .. }) =
            (!is_map).then(|| PermutationValue::from_value(value, run)).transpose()?.flatten()
        {
            if !labels.iter().zip(1..).all(|(label, x)| label == Label::Integer(x)) {
                return Err(Error::new("the points of a transformation are 1, 2, and so on"));
            }
            return Ok(Some(Self::new(permutation.images().to_vec())?));
        }
        match value {
            Value::List(_) | Value::Range(_) => from_images(&value.get::<Vec<i64>>(run)?).map(Some),
            _ => Ok(value.downcast().cloned()),
        }
    }
}
