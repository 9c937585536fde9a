//! Semigroups that are held without a table, as values. Other topics take them from here.

mod argument;
mod member;

use std::sync::{Arc, OnceLock};

pub use argument::{SemigroupArgument, side_option, side_words};
use congrua_engine::semigroup::Semigroup;
use congrua_engine::{Algebra, Context, Element, ErrorKind, limits};
pub use member::{Member, concrete_of, find_member, member_of};

use crate::interpreter::suggest::counted;
use crate::interpreter::{Error, Object, Operator, Result, Run, Sequence, Shown, Value};

/// The most elements of a semigroup that gets its table at once.
const SMALL: usize = 4096;

/// The most generators that a cell shows.
const SHOWN: usize = 20;

/// A semigroup that gets its table when that is asked for, if it can have one.
#[derive(Clone)]
pub struct Tableless {
    pub semigroup: Semigroup,
    /// Whether the table was within the limits and the budget when the semigroup was made. Its
    /// elements and its congruences are then those of the table.
    fits: bool,
    table: Arc<OnceLock<Algebra>>,
}

impl Tableless {
    /// The value of a semigroup: an algebra if it is small.
    pub fn value(semigroup: Semigroup, context: &Context) -> Result<Value> {
        let size = semigroup.size();
        let fits = size <= limits::TABULATED
            && match context.reserve::<Element>(size * size, "the table") {
                Err(error) if error.kind() == ErrorKind::Memory => false,
                room => room.map(|()| true)?,
            };
        if fits && size <= SMALL {
            return Ok(semigroup.to_algebra(context)?.into());
        }
        Ok(Value::object(Self { semigroup, fits, table: Arc::default() }))
    }

    /// The semigroup that a value is, if it is too large for a table.
    pub fn past_a_table(value: &Value) -> Option<&Semigroup> {
        value.downcast::<Self>().filter(|this| !this.fits).map(|this| &this.semigroup)
    }

    fn table(&self, context: &Context) -> Result<&Algebra> {
        if let Some(algebra) = self.table.get() {
            return Ok(algebra);
        }
        let algebra = self.semigroup.to_algebra(context).map_err(|error| {
            let hint = "size, Green's classes, ideals, Con, Cg and quotients need none; \
                        ?semigroups lists more";
            let is_too_large = error.kind() == ErrorKind::Limit;
            Error::from(error).with_any_hint(is_too_large.then_some(hint))
        })?;
        Ok(self.table.get_or_init(|| algebra))
    }

    fn item(&self, x: usize, context: &Context) -> Result<Value> {
        Ok(match self.fits {
            true => Value::element(self.table(context)?, x as Element),
            false => Member::value(&self.semigroup, x),
        })
    }
}

/// Whether two semigroups have the same labels with the same products, in whichever order.
fn are_equal(a: &Semigroup, b: &Semigroup, context: &Context) -> Result<bool> {
    if a.size() != b.size() || a == b {
        return Ok(a.size() == b.size());
    }
    let twin = |x: usize| {
        let label = a.label(x);
        b.find(&label.to_string()).filter(|&y| b.label(y) == label)
    };
    let Some(generators) =
        a.generators().into_iter().map(|g| Some((g, twin(g)?))).collect::<Option<Vec<_>>>()
    else {
        return Ok(false);
    };
    for x in 0..a.size() {
        context.check()?;
        let Some(y) = twin(x) else { return Ok(false) };
        for &(g, h) in &generators {
            if a.label(a.product(x, g, context)?) != b.label(b.product(y, h, context)?) {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

impl Object for Tableless {
    fn noun(&self) -> &'static str {
        "a semigroup"
    }

    fn spell(&self) -> String {
        format!("<semigroup of {}>", counted(self.semigroup.size(), "element"))
    }

    fn show(&self, _: &Run) -> Result<Vec<Shown>> {
        let (semigroup, generators) = (&self.semigroup, self.semigroup.generators());
        let mut text = format!(
            "A semigroup of {}, held without a table, with {}",
            counted(semigroup.size(), "element"),
            counted(generators.len(), "generator")
        );
        for &g in generators.iter().take(SHOWN) {
            text += &format!("\n  {}", Member::value(semigroup, g).spelled(200));
        }
        if generators.len() > SHOWN {
            text += &format!("\n  and {} more", generators.len() - SHOWN);
        }
        Ok(vec![Shown::Text(text)])
    }

    fn size(&self, _: &Run) -> Result<Option<Value>> {
        Ok(Some(self.semigroup.size().into()))
    }

    fn items(&self, _: &Run) -> Result<Option<Sequence>> {
        let this = self.clone();
        Ok(Some(Sequence::from_fn(self.semigroup.size(), move |x, run| this.item(x, run.context))))
    }

    fn index(&self, index: &Value, run: &Run) -> Result<Option<Value>> {
        let number =
            index.as_integer().filter(|&x| (1..=self.semigroup.size() as i64).contains(&x));
        number.map(|number| self.item(number as usize - 1, run.context)).transpose()
    }

    fn operate(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        run: &Run,
    ) -> Result<Option<Value>> {
        let sides = [left, right];
        Ok(match (operator, sides.map(Value::downcast::<Self>)) {
            (Operator::In, [_, Some(_)]) => {
                Some(find_member(left, &self.semigroup, run).is_some().into())
            }
            (Operator::Equal, [Some(a), Some(b)]) if !(a.fits && b.fits) => {
                Some(are_equal(&a.semigroup, &b.semigroup, run.context)?.into())
            }
            (Operator::Equal, _) if sides.iter().all(|side| side.is_algebra()) => {
                let size = |side: &Value| match side {
                    Value::Algebra(algebra) => Some(algebra.size()),
                    _ => side.downcast::<Self>().map(|this| this.semigroup.size()),
                };
                let is_alike = size(left) == size(right);
                Some((is_alike && left.get::<Algebra>(run)? == right.get(run)?).into())
            }
            (Operator::Over, [Some(_), _])
                if right.is_collection() || right.as_text().is_some() =>
            {
                let quotient = run.library.get("quotient").expect("quotient is built in");
                Some(Value::Builtin(quotient).call(&[left.clone(), right.clone()], run)?)
            }
            _ => None,
        })
    }

    fn is_algebra(&self) -> bool {
        true
    }

    fn algebra(&self, run: &Run) -> Result<Option<Algebra>> {
        self.table(run.context).cloned().map(Some)
    }
}
