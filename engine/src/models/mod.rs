//! The finite models of a theory, one for each isomorphism class.
//!
//! The axioms become clauses, and these a network of constraints on the cells of the tables. A
//! depth-first search fills the cells and propagates. It drops a partial table as soon as a renaming
//! of the elements maps it into a branch that comes earlier, so no model is ever stored or compared
//! with another. Memory is proportional to the instances of the axioms; time is exponential.

mod clauses;
mod comparability;
mod cubes;
mod decision;
mod dive;
mod dominance;
mod finder;
mod formulas;
mod frontier;
mod gain;
mod given;
mod ground;
mod isotopy;
mod lemmas;
mod limits;
mod network;
mod order;
mod plan;
mod problem;
mod propagation;
mod search;
mod set;
mod skolem;
mod stages;
mod start;
mod structures;
#[cfg(test)]
mod tests;
mod wording;

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

pub(crate) use finder::Finder;
pub use finder::find_model;
pub use isotopy::ModelsUpToIsotopy;
pub use limits::{MAX_CELLS, MAX_GROUND_TERMS, MAX_SIZE};
pub use structures::Structures;

use crate::algebra::Algebra;
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow, Offer};
use crate::error::{Error, Result};
use crate::relation::Structure;
use crate::theory::Theory;
use problem::Problem;

/// Changes whenever the order of the models or the meaning of a [path](Models::path) does, so that
/// work saved by one version is not mixed with another's. Most searches are as they were in an
/// earlier one, which [`Structures::version`] gives.
pub const SEARCH_VERSION: u32 = 3;

/// Which models count as the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum UpTo {
    /// Isomorphic ones.
    #[default]
    Isomorphism,
    /// Isomorphic ones, and those of which one is isomorphic to the other's
    /// [opposite](Algebra::opposite). That has the same relations.
    AntiIsomorphism,
}

/// The models of a theory of algebras that have one size, or a part of them. Cloning is cheap.
///
/// A model has the elements `0..size` and the theory's operations, in their order. The numeral `k`
/// is the element `k`, if there is one.
///
/// ```
/// use congrua_engine::models::{Models, UpTo};
/// use congrua_engine::{Context, Enumeration, theory::Theory};
///
/// let context = Context::new();
/// let semigroups = Theory::parse("(x * y) * z = x * (y * z).", &context)?;
/// let models = Models::new(&semigroups, 4, UpTo::AntiIsomorphism, &context)?;
/// assert_eq!(models.count(&context)?, 126u32.into());
///
/// // The cubes can be searched anywhere, and in any order.
/// let mut found = 0;
/// for cube in models.cubes(10, &context)? {
///     found += cube.to_vec(&context)?.len();
/// }
/// assert_eq!(found, 126);
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone)]
pub struct Models(Structures);

impl Models {
    /// Grounds the axioms, and searches nothing yet. What would pass [`MAX_SIZE`], [`MAX_CELLS`],
    /// [`MAX_GROUND_TERMS`] or the memory budget is refused at once, and so is a theory with relations.
    pub fn new(theory: &Theory, size: usize, up_to: UpTo, context: &Context) -> Result<Self> {
        refuse_relations(theory)?;
        Structures::new(theory, size, up_to, context).map(Self)
    }

    /// The number of elements of each model.
    pub fn size(&self) -> usize {
        self.0.size()
    }

    /// Cuts the search into parts, as [`Structures::cubes`] does.
    pub fn cubes(&self, at_least: usize, context: &Context) -> Result<Vec<Self>> {
        self.0.cubes(at_least, context).map(wrapped)
    }

    /// The choices that lead from the whole search to this part of it.
    pub fn path(&self) -> &[u8] {
        self.0.path()
    }
}

fn wrapped(parts: Vec<Structures>) -> Vec<Models> {
    parts.into_iter().map(Models).collect()
}

fn refuse_relations(theory: &Theory) -> Result<()> {
    theory.relations().first().map_or(Ok(()), |relation| {
        let name = relation.name();
        Err(Error::invalid(format!("{name} is a relation, and an algebra has only operations")))
    })
}

fn algebra(model: Structure) -> Algebra {
    model.try_into_algebra().expect("the theory has no relations")
}

impl Enumeration for Models {
    type Item = Algebra;

    fn for_each(&self, context: &Context, visit: &mut dyn FnMut(Algebra) -> Flow) -> Result<Flow> {
        self.for_each_sharing(&|_| (), context, visit)
    }

    fn for_each_sharing(
        &self,
        offer: &Offer<Self>,
        context: &Context,
        visit: &mut dyn FnMut(Algebra) -> Flow,
    ) -> Result<Flow> {
        let offer = |cut_off: &mut dyn FnMut() -> _| offer(&mut || wrapped(cut_off()));
        self.0.for_each_sharing(&offer, context, &mut |model| visit(algebra(model)))
    }

    fn split(&self, context: &Context) -> Result<Option<Vec<Self>>> {
        Ok(self.0.split(context)?.map(wrapped))
    }
}

impl fmt::Debug for Models {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Models");
        fields.field("size", &self.size()).field("path", &self.path()).finish_non_exhaustive()
    }
}

/// A model of the least size among `sizes` that has any: for a theory with a goal, a smallest
/// counterexample. It need not be the first of the [`Models`] of that size.
///
/// ```
/// use congrua_engine::{Context, models::smallest_model, theory::Theory};
///
/// let context = Context::new();
/// let commutativity = Theory::parse("x * y = y * x.", &context)?;
/// let theory = Theory::named("Groups").unwrap().denying(&commutativity)?;
/// assert_eq!(smallest_model(&theory, 1..=10, &context)?.unwrap().size(), 6);
/// # Ok::<(), congrua_engine::Error>(())
/// ```
pub fn smallest_model(
    theory: &Theory,
    sizes: RangeInclusive<usize>,
    context: &Context,
) -> Result<Option<Algebra>> {
    refuse_relations(theory)?;
    Ok(smallest_structure(theory, sizes, context)?.map(algebra))
}

/// The same for any theory, with relations or without.
pub fn smallest_structure(
    theory: &Theory,
    sizes: RangeInclusive<usize>,
    context: &Context,
) -> Result<Option<Structure>> {
    let task = context.task("trying sizes", None);
    for size in sizes.filter(|&size| size > 0) {
        let problem = Arc::new(Problem::new(theory, size, false, SEARCH_VERSION, context)?);
        if let Some(model) = plan::any_model(&problem, context)? {
            return Ok(Some(model));
        }
        task.advance(1);
    }
    Ok(None)
}
