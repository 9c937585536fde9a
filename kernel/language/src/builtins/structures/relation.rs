//! One relation as a value: a test of elements, and the list of its tuples.

use congrua_engine::draw::Table;
use congrua_engine::{Algebra, Element, Flow, Relation, Structure};
use itertools::Itertools;

use crate::interpreter::suggest::{counted, some_of};
use crate::interpreter::{
    Builtin, Call, Error, Object, Operator, Producer, Result, Run, Sequence, Shown, Value, Visit,
    builtin, element_of,
};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["relation(A, name)", "relation(A)"],
        "A relation, chosen by its name unless it is the only one. It can be called as a test, and \
         its items are its tuples.",
        "E := relation(digraph([1..3], [[1, 2], [2, 3]]))\n[E(1, 2), E(2, 1), list(E)]",
        |call| Ok(Value::object(chosen(call)?)),
    ),
    builtin(
        &["pairs(A)"],
        "The pairs of a binary relation, or of a structure's only one: the edges of a graph.",
        "pairs(poset { a < b < c })",
        |call| {
            let value = match call.arguments[0].downcast::<RelationValue>() {
                Some(value) => value.clone(),
                None => chosen(call)?,
            };
            if value.relation.arity() != 2 {
                let error = Error::new(format!("{} is not binary", value.relation.symbol()));
                return Err(error
                    .with_hint("list(relation(A, name)) gives the tuples")
                    .at_argument(0));
            }
            Ok(Sequence::from_producer(value).collect(call.run)?.into())
        },
    )
    .when(|arguments| {
        arguments[0].has_relations() || arguments[0].downcast::<RelationValue>().is_some()
    }),
];

/// The position of the relation that a name in any spelling stands for.
pub fn relation_index(structure: &Structure, name: &Value) -> Option<usize> {
    let (name, symbols) = (name.as_text()?, structure.relation_symbols());
    symbols.iter().position(|symbol| *symbol.name() == *name).or_else(|| symbols.position(&name, 2))
}

fn chosen(call: &Call) -> Result<RelationValue> {
    let structure: Structure = call.get(0)?;
    let (relations, name) = (structure.relations(), call.arguments.get(1));
    let index =
        name.map_or((relations.len() == 1).then_some(0), |name| relation_index(&structure, name));
    let index = index.ok_or_else(|| {
        let message = match name {
            Some(name) => format!("the structure has no relation {}", name.spelled(40)),
            None => format!("this has {}", counted(relations.len(), "relation")),
        };
        let names = some_of(relations.iter().map(|relation| format!("{:?}", relation.name())));
        let hint =
            (!relations.is_empty()).then(|| format!("write relation(A, name) with one of {names}"));
        Error::new(message).with_any_hint(hint).at_argument(call.arguments.len() - 1)
    })?;
    Ok(RelationValue {
        relation: relations[index].clone(),
        algebra: call.arguments[0].carrier(call.run)?,
    })
}

/// A relation, with the algebra of its elements.
#[derive(Clone)]
pub struct RelationValue {
    pub relation: Relation,
    algebra: Algebra,
}

/// The item for a tuple of one is the element itself.
impl Producer for RelationValue {
    fn for_each(&self, run: &Run, visit: &mut Visit) -> Result<Flow> {
        for tuple in self.relation.tuples() {
            run.context.check()?;
            let item = match tuple[..] {
                [x] => Value::element(&self.algebra, x),
                _ => Value::elements(&self.algebra, tuple),
            };
            if visit(item)?.is_break() {
                return Ok(Flow::Break(()));
            }
        }
        Ok(Flow::Continue(()))
    }

    fn known_len(&self) -> Option<usize> {
        Some(self.relation.count())
    }
}

impl Object for RelationValue {
    fn noun(&self) -> &'static str {
        "a relation"
    }

    fn spell(&self) -> String {
        format!("the relation {}", self.relation.symbol())
    }

    fn show(&self, _: &Run) -> Result<Vec<Shown>> {
        let structure =
            Structure::of_relation(self.algebra.labels().clone(), self.relation.clone())?;
        Ok(vec![Shown::Table(Table::of_structure(&structure))])
    }

    fn size(&self, _: &Run) -> Result<Option<Value>> {
        Ok(Some(self.relation.count().into()))
    }

    fn items(&self, _: &Run) -> Result<Option<Sequence>> {
        Ok(Some(Sequence::from_producer(self.clone())))
    }

    fn apply(&self, arguments: &[Value], _: &Run) -> Result<Option<Value>> {
        let (name, arity, given) = (self.relation.name(), self.relation.arity(), arguments.len());
        if given != arity {
            return Err(Error::new(format!(
                "{name} takes {}, and was given {given}",
                counted(arity, "element")
            )));
        }
        let element = |(at, x)| element_of(x, self.algebra.labels()).map_err(|e| e.at_argument(at));
        let tuple: Vec<Element> = arguments.iter().enumerate().map(element).try_collect()?;
        Ok(Some(self.relation.contains(&tuple).into()))
    }

    fn operate(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        _: &Run,
    ) -> Result<Option<Value>> {
        if operator != Operator::In || right.downcast::<Self>().is_none() {
            return Ok(None);
        }
        let members = match self.relation.arity() {
            1 => vec![left.clone()],
            arity => (0..=arity).map_while(|at| left.list_item(at)).collect(),
        };
        let tuple: Option<Vec<_>> =
            members.iter().map(|x| x.find_among(self.algebra.labels())).collect();
        Ok(Some(
            tuple
                .is_some_and(|xs| xs.len() == self.relation.arity() && self.relation.contains(&xs))
                .into(),
        ))
    }

    fn key(&self) -> Option<Value> {
        Some(Value::list(self.relation.tuples().map(|tuple| Value::elements(&self.algebra, tuple))))
    }
}
