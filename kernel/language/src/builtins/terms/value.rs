//! A term as a value.

use std::sync::Arc;

use congrua_engine::{Algebra, Context, Element, Label, Labels, Operation, TermGraph};
use itertools::Itertools;

use crate::interpreter::suggest::counted;
use crate::interpreter::{
    Error, FromValue, Object, Operator, Result, Run, Shown, Value, element_of,
};

/// The most named subterms that a cell shows.
const SHOWN: usize = 40;

/// The most assignments at which two terms are compared for the sake of a note.
const GLANCE: usize = 1 << 16;

/// A term, with the algebras that it was made for. Its symbols are those of the first.
#[derive(Clone)]
pub struct Term {
    pub algebras: Arc<[Algebra]>,
    pub graph: TermGraph,
    pub variables: Arc<[String]>,
}

impl Term {
    /// A term in the usual variables.
    pub fn value(algebras: &[Algebra], graph: TermGraph) -> Value {
        let variables = TermGraph::variable_names(graph.arity()).into();
        Value::object(Self { algebras: algebras.into(), graph, variables })
    }

    /// The term, and then the definition of each name that it uses.
    pub fn written(&self, context: &Context) -> Result<Vec<String>> {
        Ok(self.graph.spell_for_all(&self.algebras, &self.variables, context)?)
    }

    fn joined(&self, after_term: &str, between: &str) -> String {
        match self.written(&Context::new()).as_deref() {
            Ok([term]) => term.clone(),
            Ok([term, definitions @ ..]) => {
                format!("{term}{after_term}{}", definitions.join(between))
            }
            _ => "<a term>".to_owned(),
        }
    }

    /// Its graph over the symbols of another algebra.
    pub fn over(&self, algebra: &Algebra, context: &Context) -> Result<TermGraph> {
        Ok(self.graph.translate(&self.algebras[0], algebra, context)?)
    }

    /// Its term operation on an algebra.
    pub fn operation(&self, name: &str, algebra: &Algebra, context: &Context) -> Result<Operation> {
        Ok(self.over(algebra, context)?.operation(name, algebra, context)?)
    }

    /// Some terms over one algebra, and the variables that they then share.
    pub fn together(
        terms: &[&Self],
        algebra: &Algebra,
        context: &Context,
    ) -> Result<(Vec<TermGraph>, Arc<[String]>)> {
        let variables: Arc<[String]> =
            match terms.iter().map(|term| &term.variables).all_equal_value() {
                Ok(variables) => variables.clone(),
                Err(_) => {
                    let all = terms.iter().flat_map(|term| term.variables.iter()).unique();
                    all.sorted_by(|a, b| TermGraph::compare_names(a, b)).cloned().collect()
                }
            };
        let graph = |term: &&Self| {
            let place = |name: &String| variables.iter().position(|other| other == name);
            let pattern = term.variables.iter().filter_map(place).collect_vec();
            Ok(term.over(algebra, context)?.minor(&pattern, variables.len()))
        };
        Ok((terms.iter().map(graph).collect::<Result<_>>()?, variables))
    }

    /// `outer`, which is over its symbols, with these terms for its variables.
    fn composed(&self, outer: &TermGraph, inner: &[&Self], context: &Context) -> Result<Value> {
        let (graphs, variables) = Self::together(inner, &self.algebras[0], context)?;
        let graph = outer.substitute(&graphs, context)?;
        Ok(Value::object(Self { algebras: self.algebras.clone(), graph, variables }))
    }

    /// Terms are equal when they are written alike. There is a note if they are equal only in the
    /// algebra.
    fn is_written_as(&self, other: &Self, context: &Context) -> Result<bool> {
        if self.written(context)? == other.written(context)? {
            return Ok(true);
        }
        let algebra = &self.algebras[0];
        if let Ok((graphs, variables)) = Self::together(&[self, other], algebra, context)
            && algebra
                .size()
                .checked_pow(variables.len() as u32)
                .is_some_and(|count| count <= GLANCE)
            && graphs[0].difference(&graphs[1], algebra, context)?.is_none()
        {
            context.note(
                "= compares terms as they are written; holds(A, s, t) compares them in the variety",
            );
        }
        Ok(false)
    }
}

impl Object for Term {
    fn noun(&self) -> &'static str {
        "a term"
    }

    fn spell(&self) -> String {
        self.joined(" where ", "; ")
    }

    fn lines(&self) -> Option<String> {
        Some(self.joined("\nwhere\n  ", "\n  "))
    }

    fn show(&self, run: &Run) -> Result<Vec<Shown>> {
        let mut lines = self.written(run.context)?;
        let count = lines.len() - 1;
        if count > SHOWN {
            lines.truncate(SHOWN + 1);
            lines.push(format!("… ({count} names in all; string(t) has them)"));
        }
        lines[0] += if count > 0 { "\nwhere" } else { "" };
        Ok(vec![Shown::Text(lines.join("\n  "))])
    }

    /// On terms it substitutes, and on elements it evaluates: in their own algebra, if that has the
    /// symbols.
    fn apply(&self, arguments: &[Value], run: &Run) -> Result<Option<Value>> {
        let (given, context) = (arguments.len(), run.context);
        if given != self.variables.len() {
            let (wanted, names) =
                (counted(self.variables.len(), "argument"), self.variables.join(", "));
            return Err(Error::new(format!(
                "this term in ({names}) takes {wanted}, and was given {given}"
            )));
        }
        let terms = arguments.iter().filter_map(Value::downcast::<Self>).collect_vec();
        if !terms.is_empty() {
            if let Some(index) = arguments.iter().position(|x| x.downcast::<Self>().is_none()) {
                let error =
                    Error::new("a term takes either terms or elements, and this call has both");
                return Err(error.with_hint("term(A, \"x\") is a variable").at_argument(index));
            }
            return self.composed(&self.graph, &terms, context).map(Some);
        }
        let own = &self.algebras[0];
        let theirs = arguments
            .iter()
            .find_map(|x| if let Value::Element(algebra, _) = x { Some(&**algebra) } else { None });
        let algebra = theirs.filter(|theirs| own.paired_operations(theirs).is_ok()).unwrap_or(own);
        let element =
            |(index, x)| element_of(x, algebra.labels()).map_err(|error| error.at_argument(index));
        let elements: Vec<Element> = arguments.iter().enumerate().map(element).try_collect()?;
        Ok(Some(Value::element(
            algebra,
            self.over(algebra, context)?.evaluate(algebra, &elements)?,
        )))
    }

    fn operate(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        run: &Run,
    ) -> Result<Option<Value>> {
        use Operator::*;
        let (Some(s), context) = (left.downcast::<Self>(), run.context) else { return Ok(None) };
        let (algebra, t) = (&s.algebras[0], right.downcast::<Self>());
        let basic = |name: &str| {
            let f = if name == "*" { algebra.multiplication() } else { algebra.operation(name, 2) };
            f.and_then(|f| algebra.operations().iter().position(|g| std::ptr::eq(f, g))).ok_or_else(
                || {
                    Error::new(format!(
                        "`{}` means nothing in a term over {}",
                        operator.symbol(),
                        algebra.signature()
                    ))
                },
            )
        };
        let name = match (operator, t, right.as_integer()) {
            (Equal, Some(t), _) => return Ok(Some(s.is_written_as(t, context)?.into())),
            (Equal, None, _) if right.as_text().is_some() => {
                context.note(
                    "a term equals no string; term(A, text) reads one, and string(t) writes one",
                );
                return Ok(None);
            }
            (Power, None, Some(exponent)) if algebra.operation("^", 2).is_none() => {
                let (power, _) =
                    TermGraph::parse(&format!("x^{exponent}"), algebra, None, context)?;
                return s.composed(&power, &[s], context).map(Some);
            }
            (Meet | Power, Some(_), _) => "^",
            (Join, Some(_), _) => "v",
            (Times | Plus | Minus | Over, Some(_), _) => operator.symbol(),
            _ => return Ok(None),
        };
        t.map(|t| s.composed(&TermGraph::basic(basic(name)?, 2), &[s, t], context)).transpose()
    }

    fn key(&self) -> Option<Value> {
        Some(self.spell().into())
    }

    fn find_among(&self, labels: &Labels) -> Option<Option<Element>> {
        labels.position(&Label::parse(&self.spell())).map(Some)
    }
}

impl FromValue for Term {
    const WANTED: &'static str = "a term";

    fn from_value(value: &Value, _: &Run) -> Result<Option<Self>> {
        Ok(value.downcast::<Self>().cloned())
    }

    fn hint(value: &Value) -> Option<String> {
        value.as_text().map(|_| "term(A, text) reads one".to_owned())
    }
}
