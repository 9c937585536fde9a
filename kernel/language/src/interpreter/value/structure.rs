//! Structures, and tables with holes, as values. A structure without relations is always held as an
//! algebra.

use std::sync::OnceLock;

use congrua_engine::draw::Table;
use congrua_engine::{Algebra, Context, Operation, PartialStructure, Relation, Structure};
use itertools::Itertools;

use super::{Object, Sequence, Shown, Value};
use crate::interpreter::convert::{Carrier, FromValue};
use crate::interpreter::error::{Error, Result};
use crate::interpreter::run::Run;
use crate::interpreter::suggest::counted;
use crate::interpreter::syntax::Operator;

/// The most elements that carry their structure's order with them.
const ORDERED: usize = 4096;

/// A structure that has relations.
pub struct StructureValue {
    /// The structure.
    pub structure: Structure,
    carrier: OnceLock<Algebra>,
}

impl StructureValue {
    /// The algebra that its elements know as theirs. So that `x <= y` can mean the structure's order,
    /// this has an operation `<=` too, which gives `x` where that holds and `y` where not.
    pub fn carrier(&self) -> &Algebra {
        let (algebra, size) = (self.structure.algebra(), self.structure.size());
        let ordered = || {
            let order = self.structure.relation("<=", 2).or(self.structure.relation("<", 2));
            let order = order.filter(|_| size <= ORDERED)?;
            let pick = |xs: &[_]| xs[usize::from(!order.contains(xs))];
            let choice = Operation::from_fn("<=", 2, size, &Context::new(), pick).ok()?;
            Algebra::new(algebra.labels().clone(), [algebra.operations(), &[choice]].concat()).ok()
        };
        self.carrier.get_or_init(|| ordered().unwrap_or_else(|| algebra.clone()))
    }
}

impl Value {
    /// Whether it is a structure with relations.
    pub fn has_relations(&self) -> bool {
        self.downcast::<StructureValue>().is_some()
    }

    /// The algebra of its elements, if it is an algebra or a structure. Unlike asking for an algebra,
    /// this leaves no note on the relations.
    pub fn carrier(&self, run: &Run) -> Result<Algebra> {
        Ok(self.get::<Carrier>(run)?.0)
    }
}

impl From<Structure> for Value {
    fn from(structure: Structure) -> Self {
        let object =
            |structure| Self::object(StructureValue { structure, carrier: OnceLock::new() });
        structure.try_into_algebra().map_or_else(object, Self::Algebra)
    }
}

impl FromValue for Structure {
    const WANTED: &'static str = "an algebra";

    fn from_value(value: &Value, run: &Run) -> Result<Option<Self>> {
        match value.downcast::<StructureValue>() {
            Some(value) => Ok(Some(value.structure.clone())),
            None => Ok(Algebra::from_value(value, run)?.map(Self::from)),
        }
    }

    fn hint(value: &Value) -> Option<String> {
        Algebra::hint(value)
    }
}

impl Object for StructureValue {
    fn noun(&self) -> &'static str {
        "a structure"
    }

    fn spell(&self) -> String {
        format!(
            "<structure of {} {}>",
            counted(self.structure.size(), "element"),
            self.structure.signature()
        )
    }

    fn size(&self, _: &Run) -> Result<Option<Value>> {
        Ok(Some(self.structure.size().into()))
    }

    fn items(&self, run: &Run) -> Result<Option<Sequence>> {
        Value::Algebra(self.carrier().clone()).items(run)
    }

    fn operate(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        run: &Run,
    ) -> Result<Option<Value>> {
        let both = || {
            Ok::<_, Error>(
                Structure::from_value(left, run)?.zip(Structure::from_value(right, run)?),
            )
        };
        Ok(match operator {
            Operator::In if right.has_relations() => {
                Some(left.find_among(self.structure.labels()).is_some().into())
            }
            Operator::Equal if left.has_relations() && right.has_relations() => {
                both()?.map(|(a, b)| (a == b).into())
            }
            Operator::Times => both()?
                .map(|(a, b)| Structure::product(&[a, b], run.context))
                .transpose()?
                .map(Value::from),
            Operator::Plus => both()?
                .map(|(a, b)| Structure::sum(&[a, b], run.context))
                .transpose()?
                .map(Value::from),
            Operator::Power if right.big_integer().is_some() => {
                Some(self.structure.power(right.get(run)?, run.context)?.into())
            }
            _ => None,
        })
    }

    fn key(&self) -> Option<Value> {
        let relation = |relation: &Relation| {
            let entries = Value::list(relation.tuples().flatten().map(u32::from));
            Value::list([
                relation.name().into(),
                relation.arity().into(),
                relation.count().into(),
                entries,
            ])
        };
        let relations = self.structure.relations().iter().map(relation);
        Some(Value::list([self.structure.algebra().clone().into()].into_iter().chain(relations)))
    }

    /// What is asked of algebras is asked of its operations, and the user is told so.
    fn algebra(&self, run: &Run) -> Result<Option<Algebra>> {
        let (algebra, relations) = (self.structure.algebra(), self.structure.relations());
        let names = relations.iter().map(|relation| relation.name()).join(" and ");
        let (noun, verb) =
            if relations.len() == 1 { ("relation", "is") } else { ("relations", "are") };
        if algebra.operations().is_empty() {
            return Err(Error::new(format!(
                "this needs operations, and the structure has only the {noun} {names}"
            ))
            .with_hint("help(\"structures\") and help(\"orders\") list what to ask of it"));
        }
        run.context.note(format!(
            "the {noun} {names} {verb} ignored here; algebra(A) has the operations alone"
        ));
        Ok(Some(algebra.clone()))
    }
}

/// Tables in which some entries were typed as `?`.
pub struct Holes(pub PartialStructure);

impl Object for Holes {
    fn noun(&self) -> &'static str {
        "a table with holes"
    }

    fn spell(&self) -> String {
        format!(
            "<table of {} with {}>",
            counted(self.0.labels().len(), "element"),
            counted(self.0.holes(), "hole")
        )
    }

    fn show(&self, _: &Run) -> Result<Vec<Shown>> {
        let hint =
            format!("({}; models(T, extending: A) fills them)", counted(self.0.holes(), "hole"));
        Ok(vec![Shown::Table(Table::of_partial(&self.0).with_note(hint))])
    }

    fn size(&self, _: &Run) -> Result<Option<Value>> {
        Ok(Some(self.0.labels().len().into()))
    }

    fn operate(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        _: &Run,
    ) -> Result<Option<Value>> {
        let both = left.downcast::<Self>().zip(right.downcast::<Self>());
        Ok(both.filter(|_| operator == Operator::Equal).map(|(a, b)| (a.0 == b.0).into()))
    }

    fn algebra(&self, _: &Run) -> Result<Option<Algebra>> {
        Err(Error::new(format!("this table has {}, written ?", counted(self.0.holes(), "hole")))
            .with_hint("models(T, extending: A) fills it in every way that satisfies T"))
    }
}
