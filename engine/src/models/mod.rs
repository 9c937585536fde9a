//! The finite models of a theory, one for each isomorphism class.
//!
//! The axioms become clauses, and these a network of constraints on the cells of the tables. A
//! depth-first search fills the cells and propagates. It drops a partial table as soon as a renaming
//! of the elements maps it into a branch that comes earlier, so no model is ever stored or compared
//! with another. Memory is proportional to the instances of the axioms; time is exponential.

mod clauses;
mod cubes;
mod decision;
mod dominance;
mod frontier;
mod ground;
mod isotopy;
mod limits;
mod network;
mod order;
mod plan;
mod problem;
mod propagation;
mod search;
mod set;
mod skolem;
#[cfg(test)]
mod tests;

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

pub use isotopy::ModelsUpToIsotopy;
pub use limits::{MAX_CELLS, MAX_GROUND_TERMS, MAX_SIZE};

use crate::algebra::Algebra;
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow, Offer};
use crate::error::Result;
use crate::theory::Theory;
use cubes::Target;
use plan::Plan;
use problem::Problem;
use search::{Search, Step};

/// Changes whenever the order of the models or the meaning of a [path](Models::path) does, so that
/// work saved by one version is not mixed with another's.
pub const SEARCH_VERSION: u32 = 1;

/// The work, of a millisecond or so, below which a search is not worth sharing among threads.
const SMALL: u64 = 1 << 15;

/// Which models count as the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum UpTo {
    /// Isomorphic ones.
    #[default]
    Isomorphism,
    /// Isomorphic ones, and those of which one is isomorphic to the other's
    /// [opposite](Algebra::opposite).
    AntiIsomorphism,
}

/// The models of a theory that have one size, or a part of them. Cloning is cheap.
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
pub struct Models {
    shared: Arc<Shared>,
    path: Vec<u8>,
}

struct Shared {
    problem: Arc<Problem>,
    plan: OnceLock<Option<Plan>>,
}

impl Models {
    /// Grounds the axioms, and searches nothing yet. What would pass [`MAX_SIZE`], [`MAX_CELLS`],
    /// [`MAX_GROUND_TERMS`] or the memory budget is refused at once.
    pub fn new(theory: &Theory, size: usize, up_to: UpTo, context: &Context) -> Result<Self> {
        let problem = Problem::new(theory, size, up_to == UpTo::AntiIsomorphism, context)?;
        let shared = Shared { problem: Arc::new(problem), plan: OnceLock::new() };
        Ok(Self { shared: Arc::new(shared), path: Vec::new() })
    }

    /// The number of elements of each model.
    pub fn size(&self) -> usize {
        self.shared.problem.network.size
    }

    /// Cuts the search into parts that, one after the other, give the same models in the same
    /// order. The heaviest parts are cut until there are `at_least` so many, or none can be. The
    /// parts are the same on every machine and for any number of threads, and can be cut again.
    pub fn cubes(&self, at_least: usize, context: &Context) -> Result<Vec<Self>> {
        self.cut(Target { cubes: at_least, overhead: f64::INFINITY, breadth: (2.0, 32.0) }, context)
    }

    /// The choices that lead from the whole search to this part of it.
    pub fn path(&self) -> &[u8] {
        &self.path
    }

    fn cut(&self, target: Target, context: &Context) -> Result<Vec<Self>> {
        let Some(plan) = self.plan(context)? else { return Ok(vec![self.clone()]) };
        let mut paths = cubes::cut(plan, &self.path, target, context)?;
        if paths.is_empty() {
            paths.push(self.path.clone());
        }
        Ok(paths.into_iter().map(|path| self.part(path)).collect())
    }

    /// `None` if there are no models. Threads that race to make the plan all make the same.
    fn plan(&self, context: &Context) -> Result<Option<&Plan>> {
        context.check()?;
        let Shared { problem, plan } = &*self.shared;
        if let Some(plan) = plan.get() {
            return Ok(plan.as_ref());
        }
        let made = Plan::new(problem, context)?;
        Ok(plan.get_or_init(|| made).as_ref())
    }

    /// Visits the models. After each stretch of work, `pause` says whether to go on.
    fn search(
        &self,
        context: &Context,
        visit: &mut dyn FnMut(Algebra) -> Flow,
        mut pause: impl FnMut(&mut Search) -> Flow,
    ) -> Result<Flow> {
        let Some(plan) = self.plan(context)? else { return Ok(Flow::Continue(())) };
        let flow = plan.with_search(plan.entry(&self.path), context, |search| {
            let mut end = search.work() + SMALL;
            loop {
                let flow = match search.next(self.path.len(), end, context)? {
                    Step::Model(model) => visit(model),
                    Step::Paused => {
                        end = search.work() + SMALL;
                        pause(search)
                    }
                    Step::Finished => return Ok(Flow::Continue(())),
                };
                if flow.is_break() {
                    return Ok(flow);
                }
            }
        })?;
        Ok(flow.unwrap_or(Flow::Continue(())))
    }

    fn part(&self, path: Vec<u8>) -> Self {
        Self { shared: self.shared.clone(), path }
    }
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
        self.search(context, visit, |search| {
            let floor = self.path.len();
            offer(&mut || search.cut_off(floor).into_iter().map(|path| self.part(path)).collect());
            Flow::Continue(())
        })
    }

    fn split(&self, context: &Context) -> Result<Option<Vec<Self>>> {
        if self.search(context, &mut |_| Flow::Continue(()), |_| Flow::Break(()))?.is_continue() {
            return Ok(None);
        }
        // A rough cut will do, since idle threads take over the ends of parts that prove heavy.
        let parts =
            self.cut(Target { cubes: 4096, overhead: 0.02, breadth: (1.0, 1.0) }, context)?;
        Ok((parts.len() > 1).then_some(parts))
    }
}

impl fmt::Debug for Models {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Models");
        fields.field("size", &self.size()).field("path", &self.path).finish_non_exhaustive()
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
    let task = context.task("trying sizes", None);
    for size in sizes.filter(|&size| size > 0) {
        let problem = Arc::new(Problem::new(theory, size, false, context)?);
        if let Some(model) = plan::any_model(&problem, context)? {
            return Ok(Some(model));
        }
        task.advance(1);
    }
    Ok(None)
}
