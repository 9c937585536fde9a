//! The nodes that `highlight` and `outline` stand for.

use congrua_engine::{congruence, subalgebra};

use super::request::{MEANING, Request};
use crate::builtins::congruences::Congruence;
use crate::builtins::lattices::{Kind, Order};
use crate::interpreter::suggest::counted;
use crate::interpreter::{Error, Result, Value, element_of};

type Finder = fn(&Request) -> Result<Vec<usize>>;

/// The words that `highlight` and `outline` take.
pub const FAMILIES: &[(&str, Finder)] = &[
    ("atoms", |request| Ok(request.whole.lattice()?.atoms())),
    ("coatoms", |request| Ok(request.whole.lattice()?.coatoms())),
    ("monolith", |request| request.monolith()),
    ("principal", |request| request.principal()),
    ("join-irreducibles", |request| Ok(request.whole.lattice()?.join_irreducibles())),
    ("meet-irreducibles", |request| Ok(request.whole.lattice()?.meet_irreducibles())),
];

impl Request<'_> {
    /// The nodes that a test, a word, a node or a list of nodes stands for, with the test or the
    /// word for the key.
    pub fn selection(&self, name: &str, value: &Value) -> Result<(Vec<usize>, Option<String>)> {
        let (run, kind) = (self.call.run, self.whole.kind());
        if value.is_function() {
            let mut nodes = Vec::new();
            for (node, verdict) in self.images(value)? {
                nodes.extend(verdict.get::<bool>(run)?.then_some(node));
            }
            return Ok((nodes, Some(value.spelled(MEANING))));
        }
        let is_node = match (value, kind) {
            (Value::Text(_), Kind::Elements) => {
                element_of(value, self.whole.carrier()?.labels()).is_ok()
            }
            (Value::Text(text), _) => text.contains('|'),
            (Value::List(_) | Value::Range(_) | Value::Set(_), _) if kind.is_of_sets() => {
                value.is_nested() == Some(false)
            }
            _ => value.downcast::<Congruence>().is_some() || value.items(run)?.is_none(),
        };
        if is_node {
            return Ok((vec![self.whole.node(value, run)?], None));
        }
        if let Value::Text(word) = value
            && let Some(find) = self.call.choice(name, FAMILIES)?
        {
            return Ok((find(self)?, Some(word.to_string())));
        }
        let node = |item: &Value| self.call.context.check().map(|()| self.whole.node(item, run))?;
        Ok((value.get::<Vec<Value>>(run)?.iter().map(node).collect::<Result<_>>()?, None))
    }

    fn monolith(&self) -> Result<Vec<usize>> {
        let atoms = self.whole.lattice()?.atoms();
        if atoms.len() != 1 {
            let atoms = counted(atoms.len(), "atom");
            return Err(Error::new(format!("the lattice has {atoms}, and so no monolith")));
        }
        Ok(atoms)
    }

    /// The congruences that one pair generates, or the subuniverses that one element does.
    fn principal(&self) -> Result<Vec<usize>> {
        let (algebra, context) = (self.whole.carrier()?, self.call.context);
        let mut nodes = Vec::new();
        let mut add = |value: Value| {
            context.check()?;
            let Order::Lattice(whole) = &self.whole else { return Ok(()) };
            whole.find(&value, self.call.run).map(|node| nodes.extend(node))
        };
        match self.whole.kind() {
            Kind::Congruences => {
                for partition in congruence::principal(algebra, context)? {
                    add(Congruence::value(algebra, partition))?;
                }
            }
            Kind::Subuniverses => {
                for x in algebra.elements() {
                    let set = subalgebra::generated(algebra, &[x], context)?;
                    add(Value::elements(algebra, set))?;
                }
            }
            _ => {
                return Err(Error::new("only the nodes of Con(A) and Sub(A) can be principal"));
            }
        }
        Ok(nodes)
    }
}
