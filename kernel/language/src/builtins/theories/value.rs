//! Theories and counterexamples as values of the language.

use std::cell::RefCell;

use congrua_engine::theory::{Axiom, Counterexample, Theory};
use congrua_engine::{Algebra, Label, Symbol};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::interpreter::{
    Call, Error, FromValue, Object, Operator, Result, Run, Sequence, Shown, Value, suggest,
};

/// The most axioms that a cell shows.
const SHOWN: usize = 60;

/// The most texts that a thread keeps read, and the longest.
const KEPT: (usize, usize) = (64, 1 << 12);

fn tell<'a>(notes: impl IntoIterator<Item = &'a String>, run: &Run) {
    notes.into_iter().for_each(|note| run.context.note(note.clone()));
}

/// Reads a text, but not again the identity that a filter gives for every model.
fn read_often(text: &str, run: &Run) -> Result<Theory> {
    thread_local!(static READ: RefCell<FxHashMap<String, Theory>> = RefCell::default());
    if let Some(theory) = READ.with_borrow(|read| read.get(text).cloned()) {
        return Ok(theory);
    }
    let theory = Theory::parse(text, run.context)?;
    if text.len() <= KEPT.1 {
        READ.with_borrow_mut(|read| {
            if read.len() == KEPT.0 {
                read.clear();
            }
            read.insert(text.to_owned(), theory.clone());
        });
    }
    Ok(theory)
}

/// A theory, or a string of axioms.
impl FromValue for Theory {
    const WANTED: &'static str = "a theory";

    fn from_value(value: &Value, run: &Run) -> Result<Option<Self>> {
        match value {
            Value::Text(text) if Theory::named(text).is_some() => {
                Err(Error::new("the name of a theory takes no quotes")
                    .with_hint(format!("write {text}")))
            }
            Value::Text(text) if text.ends_with(".in") => {
                Err(Error::new("this names a file").with_hint(format!("load({text:?}) reads it")))
            }
            Value::Text(text) => {
                read_often(text, run).inspect(|theory| tell(theory.notes(), run)).map(Some)
            }
            _ => Ok(value.downcast::<Self>().cloned()),
        }
    }

    fn hint(value: &Value) -> Option<String> {
        let Value::Builtin(entry) = value else { return None };
        let plural = format!("{}s", entry.name);
        Theory::named(&plural).map(|_| format!("did you mean {plural}?"))
    }
}

/// Whether a value is a theory, or a string that stands for one.
pub fn is_axioms(value: &Value) -> bool {
    matches!(value, Value::Text(_)) || value.downcast::<Theory>().is_some()
}

/// A call's second argument as a conjecture about the theory, and the theory that denies it.
pub fn conjecture(call: &Call, theory: &Theory) -> Result<(Theory, Theory)> {
    let conjecture = call.blame(1, beside(theory, &call.arguments[1], call.run))?;
    let denial = call.blame(1, theory.denying(&conjecture))?;
    let known = [theory.signature(), theory.relations()].concat();
    let is_new = |f: &&Symbol| !known.iter().any(|g| g.spells(f.name(), f.arity()));
    for symbol in denial.signature().iter().chain(denial.relations().iter()).filter(is_new) {
        let (name, symbols) = (symbol.name(), theory.symbols().beside(theory.relations()));
        call.context.note(format!("the theory is about {symbols}, so {name} may be anything"));
    }
    Ok((conjecture, denial))
}

/// The same operators as `like` declares may be used in a string.
pub fn beside(like: &Theory, value: &Value, run: &Run) -> Result<Theory> {
    match value {
        Value::Text(text) => {
            Ok(like.parse_alike(text, run.context).inspect(|theory| tell(theory.notes(), run))?)
        }
        _ => value.get(run),
    }
}

fn line(axiom: &Axiom) -> String {
    let goal = if axiom.is_goal() { "goal, to be refuted: " } else { "" };
    let label = axiom.label().map(|label| format!("  # label({label})")).unwrap_or_default();
    format!("{goal}{axiom}{label}.")
}

/// A theory with each axiom on a line of its own.
pub fn listed(theory: &Theory) -> String {
    let count = theory.axioms().len();
    let heading = format!(
        "A theory of {} in {}",
        suggest::counted(count, "axiom"),
        theory.symbols().beside(theory.relations())
    );
    let more = (count > SHOWN).then(|| format!("and {} more", count - SHOWN));
    let lines = theory.axioms().iter().take(SHOWN).map(line).chain(more);
    let settings = theory.settings().map(|flag| format!("set({flag})."));
    std::iter::once(heading).chain(settings).chain(lines).join("\n  ")
}

impl Object for Theory {
    fn noun(&self) -> &'static str {
        "a theory"
    }

    fn spell(&self) -> String {
        let settings = self.settings().map(|flag| format!("set({flag})."));
        format!("theory {{ {} }}", settings.chain(self.axioms().iter().map(line)).format(" "))
    }

    fn show(&self, run: &Run) -> Result<Vec<Shown>> {
        if let Err(error) = self.expanded(run.context) {
            run.context
                .note(format!("by itself this theory cannot be searched: {}", error.message()));
        }
        Ok(vec![Shown::Text(listed(self))])
    }

    fn operate(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        run: &Run,
    ) -> Result<Option<Value>> {
        Ok(match (operator, left) {
            (Operator::Plus, _) if is_axioms(left) && is_axioms(right) => {
                let (left, right) = (beside(self, left, run)?, beside(self, right, run)?);
                let both = left.and(&right)?;
                let is_new =
                    |note: &&String| ![&left, &right].iter().any(|t| t.notes().contains(note));
                tell(both.notes().iter().filter(is_new), run);
                Some(Value::object(both))
            }
            (Operator::In, _) if !is_axioms(left) => {
                Some(self.holds_in(&left.get(run)?, run.context)?.into())
            }
            _ => None,
        })
    }

    fn key(&self) -> Option<Value> {
        let axioms = self.axioms().iter();
        let axioms = axioms.map(|a| Value::list([Value::from(a.is_goal()), a.to_string().into()]));
        Some(Value::list(axioms.chain(self.settings().map(Value::from))))
    }
}

/// Why an algebra is no model.
pub struct Failure {
    pub algebra: Algebra,
    pub counterexample: Counterexample,
}

impl Failure {
    fn element(&self, label: &Label) -> Value {
        let element = self.algebra.labels().position(label);
        element.map_or_else(|| label.clone().into(), |x| Value::element(&self.algebra, x))
    }
}

impl Object for Failure {
    fn noun(&self) -> &'static str {
        "a counterexample"
    }

    fn spell(&self) -> String {
        self.counterexample.to_string().replacen("\n  ", ": ", 1).replace("\n  ", ", ")
    }

    fn lines(&self) -> Option<String> {
        Some(self.counterexample.to_string())
    }

    fn show(&self, _: &Run) -> Result<Vec<Shown>> {
        Ok(vec![Shown::Text(self.counterexample.to_string())])
    }

    /// The values of the variables.
    fn items(&self, run: &Run) -> Result<Option<Sequence>> {
        Value::list(self.counterexample.assignment().iter().map(|pair| self.element(&pair.1)))
            .items(run)
    }

    fn index(&self, index: &Value, _: &Run) -> Result<Option<Value>> {
        let Some(name) = index.as_text() else { return Ok(None) };
        let pairs = || self.counterexample.assignment().iter().chain(self.counterexample.values());
        let found = pairs().find(|pair| pair.0 == *name).ok_or_else(|| {
            let known = suggest::some_of(pairs().map(|pair| format!("{:?}", pair.0)).unique());
            let hint = pairs().next().map(|_| format!("it gives one to {known}"));
            Error::new(format!("this counterexample gives no value to {name}")).with_any_hint(hint)
        })?;
        Ok(Some(self.element(&found.1)))
    }

    fn key(&self) -> Option<Value> {
        Some(self.counterexample.to_string().into())
    }
}

/// The answer of a search that has found nothing. It equals `fail`, and shows what was searched.
pub struct NoneFound(pub String);

impl NoneFound {
    /// What a search has found, or else `fail` with the reason.
    pub fn unless(found: Option<Value>, reason: impl Into<String>) -> Value {
        found.unwrap_or_else(|| Value::object(Self(reason.into())))
    }
}

impl Object for NoneFound {
    fn noun(&self) -> &'static str {
        "fail"
    }

    fn spell(&self) -> String {
        "fail".to_owned()
    }

    fn show(&self, _: &Run) -> Result<Vec<Shown>> {
        Ok(vec![Shown::Text(format!("fail: {}", self.0))])
    }

    fn key(&self) -> Option<Value> {
        Some(Value::Nothing)
    }
}
