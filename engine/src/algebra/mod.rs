//! A finite algebra: labelled elements and named operations, each held as its table.

mod associativity;
mod construction;
mod derived;
mod generators;
mod label;
mod laws;
mod operation;
mod preservation;
mod spelling;

use std::any::Any;
use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

pub(crate) use generators::{greedy_generators, indecomposables, likely_generators};
pub use label::{Label, Labels};
pub(crate) use laws::{Laws, Ranks};
pub use operation::Operation;
pub(crate) use operation::next_tuple;
pub(crate) use preservation::violation;
pub use spelling::LabelKind;

use crate::context::Context;
use crate::error::{Error, Result};
use crate::signature::{self, Signature};

/// An element, as its position among the algebra's labels.
pub type Element = u16;

/// A finite algebra. It is immutable; clones share the tables and all that was computed about them.
///
/// ```
/// use congrua_engine::{Algebra, Labels, Operation};
///
/// let xor = Operation::new("+", 2, 2, vec![0, 1, 1, 0])?;
/// let parity = Algebra::new(Labels::new(["even", "odd"])?, vec![xor])?;
/// let sum = parity.operations()[0].apply(&[1, 1]);
/// assert_eq!(parity.label(sum).to_string(), "even");
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone)]
pub struct Algebra(Arc<Inner>);

struct Inner {
    labels: Labels,
    operations: Vec<Operation>,
    /// At most one value of each type, so that this module need not know the algorithms.
    memory: Mutex<Vec<Arc<dyn Any + Send + Sync>>>,
}

impl Algebra {
    /// An algebra from operations on as many elements as there are labels. Two operations may
    /// share a name only if their arities differ.
    pub fn new(labels: Labels, operations: Vec<Operation>) -> Result<Self> {
        for operation in &operations {
            let (name, found, size) = (operation.name(), operation.size(), labels.len());
            if found != size {
                let message = format!("{name} acts on {found} elements, but there are {size}");
                return Err(Error::invalid(message));
            }
        }
        if operations.len() > 1 {
            let mut symbols: Vec<_> = operations.iter().map(|f| (f.name(), f.arity())).collect();
            symbols.sort_unstable();
            if let Some(twins) = symbols.windows(2).find(|pair| pair[0] == pair[1]) {
                return Err(Error::invalid(format!("two operations are named {}", twins[0].0)));
            }
        }
        Ok(Self::assemble(labels, operations))
    }

    /// An algebra whose operations are named `f0`, `f1` and so on, whatever they were called.
    pub(crate) fn numbering(labels: Labels, operations: &[Operation]) -> Result<Self> {
        let named = operations.iter().enumerate().map(|(index, f)| f.renamed(format!("f{index}")));
        Self::new(labels, named.collect())
    }

    /// A semigroup with a generating set, which spares the algorithms a search. The caller vouches
    /// that `product` is associative and that the generators reach every element, save perhaps an
    /// identity.
    pub(crate) fn semigroup(labels: Labels, product: Operation, generators: Vec<Element>) -> Self {
        debug_assert!(product.arity() == 2 && product.size() == labels.len());
        product.vouch_associative(generators);
        Self::assemble(labels, vec![product])
    }

    fn assemble(labels: Labels, operations: Vec<Operation>) -> Self {
        Self(Arc::new(Inner { labels, operations, memory: Mutex::default() }))
    }

    /// The number of elements.
    #[inline]
    pub fn size(&self) -> usize {
        self.0.labels.len()
    }

    /// The elements, `0..size`.
    pub fn elements(&self) -> std::ops::Range<Element> {
        0..self.size() as Element
    }

    /// The labels of the elements.
    pub fn labels(&self) -> &Labels {
        &self.0.labels
    }

    /// The label of an element. Panics if there is no such element.
    pub fn label(&self, element: Element) -> Label {
        self.0.labels.get(element)
    }

    /// The operations, in the order in which they were given.
    #[inline]
    pub fn operations(&self) -> &[Operation] {
        &self.0.operations
    }

    /// The operation with this name, or else the only one with another spelling of it.
    pub fn operation(&self, name: &str, arity: usize) -> Option<&Operation> {
        let symbols = self.operations().iter().map(Operation::symbol);
        signature::find(symbols, name, arity).map(|index| &self.operations()[index])
    }

    /// The operation that powers refer to: `*` in any spelling, or else the only binary one, unless
    /// that is a meet, a join or a sum.
    pub fn multiplication(&self) -> Option<&Operation> {
        let symbols = self.operations().iter().map(Operation::symbol);
        signature::multiplication(symbols).map(|index| &self.operations()[index])
    }

    /// The symbols of the operations.
    pub fn symbols(&self) -> Signature {
        self.operations().iter().map(|f| f.symbol().clone()).collect()
    }

    /// The symbols as they display: `(*/2, e/0)`.
    pub fn signature(&self) -> String {
        self.symbols().to_string()
    }

    /// Each operation with its counterpart in `other`, as [`Signature::pair`] finds it.
    pub fn paired_operations<'a>(
        &'a self,
        other: &'a Self,
    ) -> Result<Vec<(&'a Operation, &'a Operation)>> {
        self.pair(other, &Context::new())
    }

    /// The same, with a note if positions decide.
    pub(crate) fn pair<'a>(
        &'a self,
        other: &'a Self,
        context: &Context,
    ) -> Result<Vec<(&'a Operation, &'a Operation)>> {
        let (ours, theirs) = (self.operations(), other.operations());
        if self.has_symbols_of(other) {
            return Ok(ours.iter().zip(theirs).collect());
        }
        let partners = self.symbols().pair(&other.symbols(), context)?;
        Ok(ours.iter().zip(partners).map(|(f, g)| (f, &theirs[g])).collect())
    }

    /// The same tables under the symbols of `model` and in their order, with a note if positions
    /// decide.
    pub(crate) fn aligned_with(&self, model: &Self, context: &Context) -> Result<Self> {
        if self.has_symbols_of(model) {
            return Ok(self.clone());
        }
        let renamed = |(f, g): (&Operation, &Operation)| g.renamed(f.name());
        let operations = model.pair(self, context)?.into_iter().map(renamed).collect();
        Ok(Self::assemble(self.labels().clone(), operations))
    }

    /// Whether both have the same symbols in the same order.
    pub(crate) fn has_symbols_of(&self, other: &Self) -> bool {
        let [ours, theirs] = [self, other].map(|a| a.operations().iter().map(Operation::symbol));
        ours.eq(theirs)
    }

    /// The value of type `T` that was computed about this algebra, if any.
    pub(crate) fn recall<T: Any + Send + Sync>(&self) -> Option<Arc<T>> {
        let memory = self.0.memory.lock().unwrap_or_else(PoisonError::into_inner);
        memory.iter().find_map(|value| Arc::clone(value).downcast().ok())
    }

    /// Computes a value of type `T` once. Nothing is kept of a failure, and no lock is held
    /// meanwhile. `T` must not hold the algebra, which would then never be freed.
    pub(crate) fn remember<T: Any + Send + Sync>(
        &self,
        compute: impl FnOnce() -> Result<T>,
    ) -> Result<Arc<T>> {
        if let Some(value) = self.recall() {
            return Ok(value);
        }
        let value = Arc::new(compute()?);
        self.0.memory.lock().unwrap_or_else(PoisonError::into_inner).push(value.clone());
        Ok(value)
    }
}

/// Algebras are equal when they have the same labels, names and tables, in the same order.
impl PartialEq for Algebra {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.labels() == other.labels() && self.operations() == other.operations())
    }
}

impl Eq for Algebra {}

impl fmt::Debug for Algebra {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Algebra")
            .field("labels", &self.labels().iter().collect::<Vec<_>>())
            .field("operations", &self.operations())
            .finish()
    }
}
