//! An algebra with relations, and the pairing of the symbols of two such.

use itertools::Itertools;

use super::Relation;
use crate::algebra::{Algebra, Element, Labels};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::signature::{self, Signature};

/// A finite structure: an algebra, which may have no operations, and relations on its elements. It is
/// immutable, and cloning is cheap.
///
/// ```
/// use congrua_engine::{Context, Labels, Structure};
///
/// let context = Context::new();
/// let edge = Structure::digraph(Labels::new(["a", "b"])?, &[(0, 1)], &context)?;
/// let square = Structure::product(&[edge.clone(), edge], &context)?;
/// assert_eq!((square.size(), square.relations()[0].count()), (4, 1));
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Structure {
    algebra: Algebra,
    relations: Vec<Relation>,
}

impl Structure {
    /// An algebra with relations on as many elements. No two symbols of one arity share a name.
    pub fn new(algebra: Algebra, relations: Vec<Relation>) -> Result<Self> {
        for relation in &relations {
            let (name, found, size) = (relation.name(), relation.size(), algebra.size());
            if found != size {
                let message = format!("{name} is on {found} elements, but there are {size}");
                return Err(Error::invalid(message));
            }
            if algebra.operations().iter().any(|f| f.symbol() == relation.symbol()) {
                return Err(Error::invalid(format!("{name} names an operation and a relation")));
            }
        }
        if let Some(twin) = relations.iter().map(Relation::symbol).duplicates().next() {
            return Err(Error::invalid(format!("two relations are named {}", twin.name())));
        }
        Ok(Self { algebra, relations })
    }

    /// The caller vouches for what [`Self::new`] checks.
    pub(crate) fn assemble(algebra: Algebra, relations: Vec<Relation>) -> Self {
        Self { algebra, relations }
    }

    /// The structure with one relation and no operation.
    pub fn of_relation(labels: Labels, relation: Relation) -> Result<Self> {
        Self::new(Algebra::new(labels, Vec::new())?, vec![relation])
    }

    /// The structure whose one relation, `E`, holds of these pairs.
    pub fn digraph(
        labels: Labels,
        edges: &[(Element, Element)],
        context: &Context,
    ) -> Result<Self> {
        let edges = edges.iter().map(|&(x, y)| [x, y]);
        let relation = Relation::from_tuples("E", 2, labels.len(), edges, context)?;
        Self::of_relation(labels, relation)
    }

    /// Its elements and operations, without the relations.
    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// The same algebra, if there are no relations to lose, and otherwise the structure itself.
    pub fn try_into_algebra(self) -> std::result::Result<Algebra, Self> {
        if self.relations.is_empty() { Ok(self.algebra) } else { Err(self) }
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        self.algebra.size()
    }

    /// The labels of the elements.
    pub fn labels(&self) -> &Labels {
        self.algebra.labels()
    }

    /// The relations, in the order in which they were given.
    pub fn relations(&self) -> &[Relation] {
        &self.relations
    }

    /// The relation with this name, or else the only one with another spelling of it.
    pub fn relation(&self, name: &str, arity: usize) -> Option<&Relation> {
        let symbols = self.relations.iter().map(Relation::symbol);
        signature::find(symbols, name, arity).map(|index| &self.relations[index])
    }

    /// The symbols of the relations.
    pub fn relation_symbols(&self) -> Signature {
        self.relations.iter().map(|relation| relation.symbol().clone()).collect()
    }

    /// The symbols as they display, with the relations after a semicolon: `(*/2; <=/2)`.
    pub fn signature(&self) -> String {
        self.algebra.symbols().beside(&self.relation_symbols())
    }

    /// The same tables under the symbols of `model` and in their order. Relations pair as operations
    /// do, with a note if positions decide.
    pub(crate) fn aligned_with(&self, model: &Self, context: &Context) -> Result<Self> {
        let (ours, theirs) = (self.relation_symbols(), model.relation_symbols());
        let algebra = self.algebra.aligned_with(&model.algebra, context);
        let (Ok(algebra), Ok(partners)) = (algebra, theirs.pair(&ours, context)) else {
            let (first, second) = (model.signature(), self.signature());
            return Err(Error::invalid(format!(
                "the signatures {first} and {second} do not match"
            ))
            .with_hint(
                "both need as many operations and relations of each arity; reduct drops some, \
                     and poset(L) is the order of a lattice",
            ));
        };
        let partner = |(symbol, at): (&signature::Symbol, usize)| {
            self.relations[at].renamed(symbol.name.clone())
        };
        Ok(Self { algebra, relations: theirs.iter().zip(partners).map(partner).collect() })
    }
}

impl From<Algebra> for Structure {
    fn from(algebra: Algebra) -> Self {
        Self { algebra, relations: Vec::new() }
    }
}
