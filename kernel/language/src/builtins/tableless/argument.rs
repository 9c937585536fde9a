//! A semigroup as an argument, whether it has a table or not.

use congrua_engine::semigroup::{Semigroup, Side};
use congrua_engine::{Algebra, Element};

use super::{Member, Tableless, member_of};
use crate::interpreter::{Call, FromValue, Result, Run, Value, element_of, words};

const SIDES: &[(&str, Side)] = &[("left", Side::Left), ("right", Side::Right)];

/// The option `side`, if it was given.
pub fn side_option(call: &Call) -> Result<Option<Side>> {
    call.choice("side", SIDES)
}

/// What Tab offers for that option.
pub fn side_words(_: &str) -> Vec<&'static str> {
    words(SIDES)
}

#[derive(Clone)]
pub struct SemigroupArgument {
    pub semigroup: Semigroup,
    /// The algebra that it came from, whose elements are numbered alike.
    pub algebra: Option<Algebra>,
}

impl SemigroupArgument {
    pub fn element(&self, x: usize) -> Value {
        match &self.algebra {
            Some(algebra) => Value::element(algebra, x as Element),
            None => Member::value(&self.semigroup, x),
        }
    }

    pub fn elements(&self, xs: Vec<usize>) -> Value {
        Value::list(xs.into_iter().map(|x| self.element(x)))
    }

    /// The element that a value names.
    pub fn find(&self, value: &Value, run: &Run) -> Result<usize> {
        run.context.check()?;
        match &self.algebra {
            Some(algebra) => element_of(value, algebra.labels()).map(usize::from),
            None => member_of(value, &self.semigroup, run),
        }
    }

    /// The elements of a list.
    pub fn find_all(&self, list: &Value, run: &Run) -> Result<Vec<usize>> {
        list.get::<Vec<Value>>(run)?.iter().map(|item| self.find(item, run)).collect()
    }
}

impl FromValue for SemigroupArgument {
    const WANTED: &'static str = "a semigroup";

    fn from_value(value: &Value, run: &Run) -> Result<Option<Self>> {
        if let Some(Tableless { semigroup, .. }) = value.downcast() {
            return Ok(Some(Self { semigroup: semigroup.clone(), algebra: None }));
        }
        let Some(algebra) = Algebra::from_value(value, run)? else { return Ok(None) };
        let semigroup = Semigroup::of_algebra(&algebra, run.context)?;
        if algebra.operations().iter().filter(|f| f.arity() > 0).count() > 1 {
            run.context.note("the algebra is taken as a semigroup under its multiplication alone");
        }
        Ok(Some(Self { semigroup, algebra: Some(algebra) }))
    }

    fn hint(value: &Value) -> Option<String> {
        Algebra::hint(value)
    }
}
