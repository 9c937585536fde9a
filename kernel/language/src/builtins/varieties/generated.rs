//! A subpower or a free algebra as a value. It gets its table when that is asked for.

use std::sync::{Arc, OnceLock};

use congrua_engine::closure::Subproduct;
use congrua_engine::draw::Table;
use congrua_engine::{Algebra, Context, Element, Label, Labels, TermGraph, limits};
use itertools::Itertools;

use crate::builtins::lattices::is_found;
use crate::builtins::terms::Term;
use crate::interpreter::suggest::counted;
use crate::interpreter::{
    Error, Object, Operator, Result, Run, Sequence, Shown, Value, element_of,
};

/// The most elements that a cell shows.
const SHOWN: usize = 30;

/// The most characters of a term that serves as a label.
const LABEL: usize = 60;

/// The most entries of the tables that are made just to list the elements.
const WORTH_TABULATING: usize = 1 << 24;

#[derive(Clone)]
pub struct Generated {
    part: Subproduct,
    /// The algebra of which it is a subpower, or the generators of the variety in which it is free.
    algebras: Arc<[Algebra]>,
    /// The name of each generator.
    variables: Arc<[String]>,
    is_free: bool,
    table: Arc<OnceLock<Algebra>>,
}

impl Generated {
    pub fn new(
        part: Subproduct,
        algebras: &[Algebra],
        variables: Vec<String>,
        is_free: bool,
    ) -> Result<Self> {
        if part.size() == 0 {
            return Err(Error::new("with no generators and no constants there are no elements"));
        }
        Ok(Self {
            part,
            algebras: algebras.into(),
            variables: variables.into(),
            is_free,
            table: Arc::default(),
        })
    }

    pub fn term(&self, element: usize) -> Term {
        Term {
            algebras: self.algebras.clone(),
            graph: self.part.term(element),
            variables: self.variables.clone(),
        }
    }

    /// An element of a free algebra is labelled with its term, or else with its number.
    fn label(&self, element: usize, context: &Context) -> Result<Label> {
        Ok(match &self.term(element).written(context)?[..] {
            [text] if text.chars().count() <= LABEL => Label::parse(text),
            _ => format!("#{}", element + 1).into(),
        })
    }

    fn tabulated(&self, context: &Context) -> Result<&Algebra> {
        if let Some(algebra) = self.table.get() {
            return Ok(algebra);
        }
        if self.part.size() > limits::ELEMENTS {
            let message = format!(
                "this algebra has {} elements, and one with tables has at most {}",
                self.part.size(),
                limits::ELEMENTS
            );
            return Err(Error::limit(message).with_hint("size, in, for and term_of need no tables"));
        }
        let labels = match self.is_free {
            true => Labels::new(
                (0..self.part.size())
                    .map(|x| self.label(x, context))
                    .collect::<Result<Vec<_>>>()?,
            )?,
            false => self.part.tuple_labels(context)?,
        };
        let algebra = self.part.to_algebra(labels, context)?;
        Ok(self.table.get_or_init(|| algebra))
    }

    /// An element of the table if that is small, and otherwise its label or its tuple.
    fn item(&self, element: usize, context: &Context) -> Result<Value> {
        let (size, operations) = (self.part.size(), self.algebras[0].operations());
        let entries = operations
            .iter()
            .map(|f| size.saturating_pow(f.arity() as u32))
            .fold(size, usize::saturating_add);
        Ok(match self.is_free {
            _ if entries <= WORTH_TABULATING && size <= limits::ELEMENTS => {
                Value::element(self.tabulated(context)?, element as Element)
            }
            true => self.label(element, context)?.into(),
            false => Value::elements(&self.algebras[0], self.part.tuple(element)),
        })
    }

    pub fn generators(&self, context: &Context) -> Result<Value> {
        let generator = |x| {
            self.item(self.part.evaluate(&TermGraph::projection(x, self.variables.len()))?, context)
        };
        (0..self.variables.len()).map(generator).collect::<Result<Vec<_>>>().map(Value::from)
    }

    /// The element that a value names. It is `None` for a tuple of the power that is not there.
    pub fn find(&self, value: &Value, run: &Run) -> Result<Option<usize>> {
        let (algebra, context) = (&self.algebras[0], run.context);
        if let Some(term) = value.downcast::<Term>() {
            let place = |name: &String| {
                self.variables.iter().position(|other| other == name).ok_or_else(|| {
                    Error::new(format!("{name} is no generator"))
                        .with_hint(format!("they are {}", self.variables.join(", ")))
                })
            };
            let pattern: Vec<usize> = term.variables.iter().map(place).try_collect()?;
            return Ok(Some(
                self.part.evaluate(
                    &term.over(algebra, context)?.minor(&pattern, self.variables.len()),
                )?,
            ));
        }
        if let (Value::Element(home, x), Some(table)) = (value, self.table.get())
            && **home == *table
        {
            return Ok(Some(usize::from(*x)));
        }
        if !self.is_free {
            let parts = value.parts().map_or_else(|| value.get(run), Ok)?;
            let tuple: Vec<Element> =
                parts.iter().map(|x| element_of(x, algebra.labels())).try_collect()?;
            return Ok(self.part.position(&tuple));
        }
        let text = value.get::<Label>(run)?.to_string();
        if let Some(number) = text.strip_prefix('#').and_then(|digits| digits.parse::<usize>().ok())
        {
            return Ok(number.checked_sub(1).filter(|&element| element < self.part.size()));
        }
        let names = self.variables.iter().map(String::as_str).collect_vec();
        Ok(Some(self.part.evaluate(&TermGraph::parse(&text, algebra, Some(&names), context)?.0)?))
    }
}

impl Object for Generated {
    fn noun(&self) -> &'static str {
        if self.is_free { "a free algebra" } else { "a subpower" }
    }

    fn spell(&self) -> String {
        format!("<{} of {}>", &self.noun()[2..], counted(self.part.size(), "element"))
    }

    fn show(&self, _: &Run) -> Result<Vec<Shown>> {
        let (size, generators) = (self.part.size(), counted(self.variables.len(), "generator"));
        let kind = if self.is_free { "The free algebra" } else { "A subpower" };
        let heading = format!("{kind} on {generators}, with {}", counted(size, "element"));
        let term = |element| Value::object(self.term(element)).spelled(2 * LABEL);
        let (elements, rest) =
            (0..size.min(SHOWN), (size > SHOWN).then(|| format!("and {} more", size - SHOWN)));
        if self.is_free {
            return Ok(vec![Shown::Text(
                [heading].into_iter().chain(elements.map(term)).chain(rest).join("\n  "),
            )]);
        }
        let tuple = |element| {
            Value::elements(&self.algebras[0], self.part.tuple(element)).spelled(2 * LABEL)
        };
        let table = Table::new(elements.map(|x| vec![tuple(x), term(x)]).collect());
        let table = table.with_header(vec!["element".into(), "term".into()]).with_caption(heading);
        Ok(vec![Shown::Table(rest.into_iter().fold(table, Table::with_note))])
    }

    fn size(&self, _: &Run) -> Result<Option<Value>> {
        Ok(Some(self.part.size().into()))
    }

    fn items(&self, _: &Run) -> Result<Option<Sequence>> {
        let this = self.clone();
        Ok(Some(Sequence::from_fn(self.part.size(), move |element, run| {
            this.item(element, run.context)
        })))
    }

    fn index(&self, index: &Value, run: &Run) -> Result<Option<Value>> {
        let number =
            index.as_integer().filter(|&number| (1..=self.part.size() as i64).contains(&number));
        number.map(|number| self.item(number as usize - 1, run.context)).transpose()
    }

    fn operate(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        run: &Run,
    ) -> Result<Option<Value>> {
        let table = |value: &Value| value.get::<Algebra>(run);
        let is_algebra = |value: &Value| value.is_algebra() || value.downcast::<Self>().is_some();
        Ok(match operator {
            Operator::In if right.downcast::<Self>().is_some() => is_found(self.find(left, run))?,
            Operator::Equal if is_algebra(left) && is_algebra(right) => {
                Some((table(left)? == table(right)?).into())
            }
            _ => None,
        })
    }

    fn algebra(&self, run: &Run) -> Result<Option<Algebra>> {
        self.tabulated(run.context).cloned().map(Some)
    }
}
