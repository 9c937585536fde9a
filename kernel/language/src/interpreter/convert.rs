//! Values as Rust types.

use congrua_engine::{Algebra, Element, Label, Labels};
use num_bigint::BigInt;

use super::error::{Error, Result};
use super::run::Run;
use super::suggest;
use super::value::{StructureValue, Value};

/// A Rust type that a built-in can ask for.
pub trait FromValue: Sized {
    /// What the user must give, as in "an algebra".
    const WANTED: &'static str;

    /// The conversion, or `None` for a value of another kind.
    fn from_value(value: &Value, run: &Run) -> Result<Option<Self>>;

    /// What the user probably meant by a value of another kind.
    fn hint(_value: &Value) -> Option<String> {
        None
    }
}

impl Value {
    /// The value as a Rust type, or an error that says what was wanted.
    pub fn get<T: FromValue>(&self, run: &Run) -> Result<T> {
        T::from_value(self, run)?.ok_or_else(|| {
            Error::new(format!("expected {}, but found {}", T::WANTED, self.described()))
                .with_any_hint(T::hint(self))
        })
    }
}

impl FromValue for Value {
    const WANTED: &'static str = "a value";

    fn from_value(value: &Value, _: &Run) -> Result<Option<Self>> {
        Ok(Some(value.clone()))
    }
}

impl FromValue for bool {
    const WANTED: &'static str = "true or false";

    fn from_value(value: &Value, _: &Run) -> Result<Option<Self>> {
        Ok(if let Value::Boolean(truth) = value { Some(*truth) } else { None })
    }
}

impl FromValue for BigInt {
    const WANTED: &'static str = "an integer";

    fn from_value(value: &Value, _: &Run) -> Result<Option<Self>> {
        Ok(value.big_integer())
    }
}

impl FromValue for i64 {
    const WANTED: &'static str = "an integer";

    fn from_value(value: &Value, _: &Run) -> Result<Option<Self>> {
        match value {
            Value::BigInteger(_) => {
                Err(Error::limit(format!("this integer is past the limit of ±{}", i64::MAX)))
            }
            _ => Ok(value.as_integer()),
        }
    }
}

impl FromValue for usize {
    const WANTED: &'static str = "an integer from 0 up";

    fn from_value(value: &Value, run: &Run) -> Result<Option<Self>> {
        let too_large =
            |_| Error::limit(format!("this integer is past the limit of {}", Self::MAX));
        let number = i64::from_value(value, run)?.filter(|&number| number >= 0);
        number.map(|number| number.try_into().map_err(too_large)).transpose()
    }
}

/// The index of a position that counts from 1. In the browser an index has 32 bits, so a position
/// that is too large gives one past the end of anything.
#[inline]
pub fn from_one(position: i64) -> usize {
    usize::try_from(position - 1).unwrap_or(usize::MAX)
}

impl FromValue for String {
    const WANTED: &'static str = "a string";

    fn from_value(value: &Value, run: &Run) -> Result<Option<Self>> {
        let Value::Text(text) = &*value.plain() else { return Ok(None) };
        if text.len() > 1 << 16 {
            run.context.reserve::<u8>(text.len(), "a copy of the string")?;
        }
        Ok(Some(Self::from(&**text)))
    }
}

impl FromValue for Label {
    const WANTED: &'static str = "an integer or a string";

    fn from_value(value: &Value, _: &Run) -> Result<Option<Self>> {
        Ok(value.label())
    }
}

impl FromValue for Algebra {
    const WANTED: &'static str = "an algebra";

    fn from_value(value: &Value, run: &Run) -> Result<Option<Self>> {
        match value {
            Value::Algebra(algebra) => Ok(Some(algebra.clone())),
            Value::Object(object) => object.algebra(run),
            _ => Ok(None),
        }
    }

    fn hint(value: &Value) -> Option<String> {
        Some(match value {
            Value::List(list) if matches!(list.first(), Some(Value::List(_))) => {
                "algebra(table) makes one of a nested list".to_owned()
            }
            _ if matches!(value.list_item(0), Some(Value::Element(..))) => {
                "subalgebra(A, xs) makes one of a subgroup or another subuniverse".to_owned()
            }
            _ if value.is_collection() => {
                "take one with first(As), or each with [... for A in As]".to_owned()
            }
            Value::Text(text) if text.contains('.') => format!("load({text:?}) reads a file"),
            Value::Builtin(entry) => entry.usage(),
            _ => return None,
        })
    }
}

/// The algebra that the elements of an algebra or a structure know as theirs.
pub struct Carrier(pub Algebra);

impl FromValue for Carrier {
    const WANTED: &'static str = Algebra::WANTED;

    fn from_value(value: &Value, run: &Run) -> Result<Option<Self>> {
        match value.downcast::<StructureValue>() {
            Some(structure) => Ok(Some(Self(structure.carrier().clone()))),
            None => Ok(Algebra::from_value(value, run)?.map(Self)),
        }
    }

    fn hint(value: &Value) -> Option<String> {
        Algebra::hint(value)
    }
}

/// Anything with items, of which each is converted. A dictionary is refused, since its keys, its
/// values or its pairs could be meant.
impl<T: FromValue> FromValue for Vec<T> {
    const WANTED: &'static str = "a list";

    fn from_value(value: &Value, run: &Run) -> Result<Option<Self>> {
        let items = value.items(run)?.filter(|_| !matches!(value, Value::Dictionary(_)));
        let Some(sequence) = items else { return Ok(None) };
        let convert = |item: Value| {
            run.context.check()?;
            item.get(run)
        };
        sequence.collect(run)?.into_iter().map(convert).collect::<Result<_>>().map(Some)
    }

    fn hint(value: &Value) -> Option<String> {
        let hint = "keys(d) lists its keys, and [d[k] for k in d] its values";
        matches!(value, Value::Dictionary(_)).then(|| hint.to_owned())
    }
}

/// The element that a value names, as [`Value::find_among`] finds it, or an error that helps.
pub fn element_of(value: &Value, labels: &Labels) -> Result<Element> {
    if let Some(element) = value.find_among(labels) {
        return Ok(element);
    }
    let Some(label) = value.label() else {
        return Err(Error::new(format!("expected an element, but found {}", value.noun())));
    };
    let (word, words) = (label.to_string(), || labels.iter().map(|label| label.to_string()));
    let hint = match (&label, suggest::nearest(&word, words())) {
        (Label::Text(_), Some(near)) => format!("did you mean {near:?}?"),
        _ => {
            let spelled = labels.iter().map(|label| Value::from(label).spelled(40));
            format!("the elements are {}", suggest::some_of(spelled))
        }
    };
    Err(Error::new(format!("{} is not an element", value.spelled(60))).with_hint(hint))
}
