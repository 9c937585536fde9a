//! Partial permutations, bipartitions and matrices as values, written as in GAP.

use congrua_engine::semigroup::{Concrete, FieldElement};
use congrua_engine::{Algebra, Element, Label, Labels, limits};
use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;

use super::field::entry;
use crate::builtins::tableless::concrete_of;
use crate::interpreter::{
    Builtin, Call, Error, Object, Operator, Result, Run, Sequence, Shown, Value, builtin, from_one,
};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["PartialPerm(domain, images)", "PartialPerm(images)"],
        "The injective map that takes each point of the domain to its image. In a single list of \
         images, 0 stands for undefined.",
        "f := PartialPerm([1, 2], [2, 3])\n[f * f, f ^ -1, f(1)]",
        partial_permutation,
    ),
    builtin(
        &["Bipartition(blocks)"],
        "The partition of the points 1 to n and -1 to -n into these blocks. A product stacks the \
         diagrams.",
        "Bipartition([[1, 2], [-1, -2]]) * Bipartition([[1, -2], [2], [-1]])",
        |call| Ok(Value::object(call.blame(0, Concrete::bipartition(&call.get::<Vec<_>>(0)?))?)),
    ),
    builtin(
        &["BooleanMat(rows)"],
        "The Boolean matrix whose rows have the entries 0 and 1, or `false` and `true`. As in GAP, \
         each row may list the places of its 1s instead.",
        "BooleanMat([[1, 1], [0, 1]]) * BooleanMat([[2], [1]])",
        boolean_matrix,
    ),
    builtin(
        &["Matrix(F, rows)", "Matrix(rows)"],
        "The square matrix over a finite field. Its entries are integers, elements of the field, or \
         powers of `Z(q)`, which then need no `F`.",
        "Matrix(GF(3), [[1, 1], [0, 2]]) ^ 2",
        matrix,
    ),
];

fn partial_permutation(call: &Call) -> Result<Value> {
    let last = call.arguments.len() - 1;
    let images: Vec<i64> = call.get(last)?;
    let arrows: Vec<(i64, i64)> = match last {
        0 => (1..).zip(images).filter(|&(_, y)| y != 0).collect(),
        _ => {
            let domain: Vec<i64> = call.get(0)?;
            if domain.len() != images.len() {
                let (points, images) = (domain.len(), images.len());
                let message = format!(
                    "the lists must be equally long, and have {points} and {images} points"
                );
                return Err(Error::new(message).at_argument(1));
            }
            domain.into_iter().zip(images).collect()
        }
    };
    let point = |x: i64, at: usize| {
        (1..=limits::ELEMENTS as i64).contains(&x).then(|| (x - 1) as Element).ok_or_else(|| {
            let message = format!("a point is from 1 to {}, and this is {x}", limits::ELEMENTS);
            Error::new(message).at_argument(at)
        })
    };
    let pairs = arrows.into_iter().map(|(x, y)| Ok((point(x, 0)?, point(y, last)?)));
    let pairs = pairs.collect::<Result<Vec<_>>>()?;
    Ok(Value::object(Concrete::partial_permutation(&pairs)?))
}

fn boolean_matrix(call: &Call) -> Result<Value> {
    let number = |value: &Value| match value {
        Value::Boolean(truth) => Ok(i64::from(*truth)),
        _ => value.get::<i64>(call.run),
    };
    let rows = call.get::<Vec<Vec<Value>>>(0)?;
    let rows = rows.iter().map(|row| row.iter().map(number).collect::<Result<Vec<_>>>());
    let rows = call.blame(0, rows.collect::<Result<Vec<_>>>())?;
    let (n, entries) = (rows.len(), || rows.iter().flatten());
    let is_square = rows.iter().all(|row| row.len() == n);
    let are_bits = entries().all(|x| (0..=1).contains(x)) && (is_square || entries().contains(&0));
    if !are_bits && let Some(x) = entries().find(|x| !(1..=n as i64).contains(x)) {
        return Err(Error::new(format!(
            "{x} is neither an entry 0 or 1, nor a place from 1 to {n}"
        ))
        .with_hint(
            "write the rows as [[1, 1], [0, 1]], or by the places of their 1s as [[1, 2], [2]]",
        )
        .at_argument(0));
    }
    call.context.reserve::<bool>(n * n, "the matrix")?;
    let bits = |row: &Vec<i64>| match are_bits {
        true => row.iter().map(|&x| x == 1).collect(),
        false => (1..=n as i64).map(|place| row.contains(&place)).collect(),
    };
    Ok(Value::object(
        call.blame(0, Concrete::boolean_matrix(&rows.iter().map(bits).collect_vec()))?,
    ))
}

fn matrix(call: &Call) -> Result<Value> {
    let last = call.arguments.len() - 1;
    let root = if last == 0 { None } else { Some(primitive_element(call)?) };
    call.blame(last, matrix_of(&call.get::<Vec<_>>(last)?, root, call.run)).map(Value::object)
}

/// That of the field that is the first argument.
fn primitive_element(call: &Call) -> Result<FieldElement> {
    let field: Algebra = call.get(0)?;
    let known =
        call.blame(0, congrua_engine::catalogue::galois_field(field.size(), call.context))?;
    if field != known {
        let error = Error::new("the entries of a matrix are from a finite field");
        return Err(error.with_hint("write GF(q) for the field of q elements").at_argument(0));
    }
    Ok(FieldElement::primitive(field.size(), call.context)?)
}

/// The matrix over the field of `root`, or else over the largest field of its entries.
pub(super) fn matrix_of(
    rows: &[Vec<Value>],
    root: Option<FieldElement>,
    run: &Run,
) -> Result<Concrete> {
    let own = rows.iter().flatten().filter_map(Value::downcast::<FieldElement>);
    let root = root.or_else(|| own.max_by_key(|x| x.field_size()).cloned()).ok_or_else(|| {
        Error::new("this matrix does not say what its field is")
            .with_hint("write Matrix(GF(q), rows), or BooleanMat(rows) for a Boolean matrix")
    })?;
    let row = |row: &Vec<Value>| row.iter().map(|x| entry(x, &root, run)).collect();
    Ok(Concrete::matrix(&rows.iter().map(row).collect::<Result<Vec<_>>>()?)?)
}

/// The images, the blocks or the rows.
fn parts(element: &Concrete) -> Value {
    Value::parts_of(&Label::from(element.to_string())).unwrap_or_default().into()
}

fn image(map: &Concrete, point: &Value) -> Result<Option<Value>> {
    let Some(images) = map.images() else { return Ok(None) };
    let Some(point @ 1..) = point.as_integer() else {
        let found = point.described();
        return Err(Error::new(format!("a point is an integer from 1 up, and this is {found}")));
    };
    let beyond = if map.is_partial_permutation() { 0 } else { point };
    let numbered = |y: &Option<Element>| y.map_or(0, |y| i64::from(y) + 1);
    Ok(Some(images.get(from_one(point)).map_or(beyond, numbered).into()))
}

fn power(base: &Concrete, exponent: &BigInt, run: &Run) -> Result<Concrete> {
    let inverse = exponent.is_negative().then(|| {
        base.inverse().ok_or_else(|| Error::new(format!("{} has no negative powers", base.noun())))
    });
    Ok(inverse.transpose()?.as_ref().unwrap_or(base).power(exponent.magnitude(), run.context)?)
}

impl Object for Concrete {
    fn noun(&self) -> &'static str {
        Concrete::noun(self)
    }

    /// As the element of a semigroup is labelled, so that it names that element.
    fn spell(&self) -> String {
        self.to_string()
    }

    fn show(&self, _: &Run) -> Result<Vec<Shown>> {
        let parts = parts(self).spelled(1000);
        let text = match (self.is_partial_permutation(), self.field_size(), Concrete::noun(self)) {
            (true, ..) => format!("PartialPerm({parts})"),
            (_, Some(q), _) => format!("Matrix(GF({q}), {parts})"),
            (.., "a bipartition") => format!("Bipartition({parts})"),
            (.., "a Boolean matrix") => format!("BooleanMat({parts})"),
            _ => parts,
        };
        Ok(vec![Shown::Text(text)])
    }

    fn items(&self, run: &Run) -> Result<Option<Sequence>> {
        parts(self).items(run)
    }

    fn apply(&self, arguments: &[Value], _: &Run) -> Result<Option<Value>> {
        match arguments {
            [point] => image(self, point),
            _ => Ok(None),
        }
    }

    fn operate(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        run: &Run,
    ) -> Result<Option<Value>> {
        let both = || concrete_of(left, run).zip(concrete_of(right, run));
        Ok(match (operator, left, right) {
            (Operator::Power, Value::Integer(_), _) => image(self, left)?,
            (Operator::Power, _, Value::Integer(_) | Value::BigInteger(_)) => {
                Some(Value::object(power(self, &right.get(run)?, run)?))
            }
            (Operator::Times, ..) => {
                both().map(|(a, b)| a.then(&b)).transpose()?.map(Value::object)
            }
            (Operator::Equal, ..) => both().map(|(a, b)| (a == b).into()),
            _ => None,
        })
    }

    fn find_among(&self, labels: &Labels) -> Option<Option<Element>> {
        Some(Concrete::find_among(self, labels))
    }

    fn key(&self) -> Option<Value> {
        let Some(mut images) = self.images().filter(|_| self.is_partial_permutation()) else {
            return Some(Value::list([parts(self), self.field_size().unwrap_or(0).into()]));
        };
        while images.pop_if(|image| image.is_none()).is_some() {}
        Some(Value::list(images.iter().map(|y| y.map_or(0, |y| usize::from(y) + 1))))
    }
}
