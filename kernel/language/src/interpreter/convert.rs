//! Values as Rust types.

use congrua_engine::{Algebra, Element, Label, Labels};
use num_bigint::BigInt;

use super::error::{Error, Result};
use super::run::Run;
use super::suggest;
use super::value::Value;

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
            Value::Integer(number) => Ok(Some(*number)),
            Value::BigInteger(_) => {
                Err(Error::limit(format!("this integer is past the limit of ±{}", i64::MAX)))
            }
            _ => Ok(None),
        }
    }
}

impl FromValue for usize {
    const WANTED: &'static str = "an integer from 0 up";

    fn from_value(value: &Value, run: &Run) -> Result<Option<Self>> {
        Ok(i64::from_value(value, run)?.and_then(|number| number.try_into().ok()))
    }
}

impl FromValue for String {
    const WANTED: &'static str = "a string";

    fn from_value(value: &Value, _: &Run) -> Result<Option<Self>> {
        Ok(if let Value::Text(text) = value { Some(text.to_string()) } else { None })
    }
}

/// An integer or a string is its own label. Anything else that can be written on a line, such as a
/// pair or a permutation, is labelled with that text.
impl FromValue for Label {
    const WANTED: &'static str = "an integer or a string";

    fn from_value(value: &Value, _: &Run) -> Result<Option<Self>> {
        Ok(label_of(value))
    }
}

fn label_of(value: &Value) -> Option<Label> {
    match value {
        Value::Integer(number) => Some(Label::Integer(*number)),
        Value::Text(text) => Some(Label::Text(text.clone())),
        Value::List(_) | Value::Range(_) => {
            Some(value.spelled(1 << 12).replace(", ", ",").replace('"', "").into())
        }
        Value::Boolean(_) | Value::BigInteger(_) | Value::Object(_) => {
            Some(value.spelled(1 << 12).into())
        }
        _ => None,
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
            Value::List(_) | Value::Sequence(_) => {
                "take one with first(As), or each with [... for A in As]".to_owned()
            }
            Value::Text(text) if text.contains('.') => format!("load({text:?}) reads a file"),
            Value::Builtin(entry) => entry.usage(),
            _ => return None,
        })
    }
}

/// Anything with items, of which each is converted.
impl<T: FromValue> FromValue for Vec<T> {
    const WANTED: &'static str = "a list";

    fn from_value(value: &Value, run: &Run) -> Result<Option<Self>> {
        let Some(sequence) = value.items(run)? else { return Ok(None) };
        let convert = |item: Value| {
            run.context.check()?;
            item.get(run)
        };
        sequence.collect(run)?.into_iter().map(convert).collect::<Result<_>>().map(Some)
    }
}

/// The element that a value names. Where no label is the value itself, one that is spelled alike
/// will do: `"1"` for `1`, and `[1, 2]` for `"(1,2)"`.
pub fn element_of(value: &Value, labels: &Labels) -> Result<Element> {
    let Some(label) = label_of(value) else {
        return Err(Error::new(format!("expected an element, but found {}", value.noun())));
    };
    if let Some(element) = labels.position(&label) {
        return Ok(element);
    }
    let word = label.to_string();
    let bare = |word: &str| word.replace(' ', "").replace('[', "(").replace(']', ")");
    let likely = [
        Label::parse(&word),
        word.as_str().into(),
        bare(&word).into(),
        word.replace(',', ", ").into(),
    ];
    if let Some(element) = likely.iter().find_map(|label| labels.position(label)) {
        return Ok(element);
    }
    let (wanted, words) = (bare(&word), || labels.iter().map(|label| label.to_string()));
    let alike: Vec<_> =
        (0..=Element::MAX).zip(words()).filter(|(_, word)| bare(word) == wanted).collect();
    if let [(element, _)] = alike[..] {
        return Ok(element);
    }
    let hint = match (&label, suggest::nearest(&word, words())) {
        (Label::Text(_), Some(near)) => format!("did you mean {near:?}?"),
        _ => {
            let spelled = labels.iter().map(|label| Value::from(label).spelled(40));
            format!("the elements are {}", suggest::some_of(spelled))
        }
    };
    Err(Error::new(format!("{} is not an element", value.spelled(60))).with_hint(hint))
}
