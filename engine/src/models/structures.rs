//! The search as a lazy sequence that can be cut into parts.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::cubes::{self, Target};
use super::given::Given;
use super::plan::Plan;
use super::problem::Problem;
use super::search::{Search, Step};
use super::{SEARCH_VERSION, UpTo, limits};
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow, Offer};
use crate::error::Result;
use crate::relation::{PartialStructure, Structure};
use crate::theory::Theory;

/// The work, of a millisecond or so, below which a search is not worth sharing among threads.
const SMALL: u64 = 1 << 15;

/// The models of any theory that have one size, or a part of them. Cloning is cheap.
///
/// A model has the theory's operations and relations, in their order. Unless a structure is being
/// extended, it has the elements `0..size`, and the numeral `k` is the element `k` if there is one.
///
/// ```
/// use congrua_engine::models::{Structures, UpTo};
/// use congrua_engine::{Context, Enumeration, theory::Theory};
///
/// let (context, posets) = (Context::new(), Theory::named("Posets").unwrap());
/// assert_eq!(Structures::new(&posets, 4, UpTo::Isomorphism, &context)?.count(&context)?, 16u8.into());
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone)]
pub struct Structures {
    pub(super) shared: Arc<Shared>,
    pub(super) path: Vec<u8>,
}

pub(super) struct Shared {
    pub problem: Arc<Problem>,
    pub plan: OnceLock<Option<Plan>>,
}

impl Structures {
    /// Grounds the axioms, and searches nothing yet. What would pass the [limits](super::MAX_SIZE)
    /// or the memory budget is refused at once.
    pub fn new(theory: &Theory, size: usize, up_to: UpTo, context: &Context) -> Result<Self> {
        Self::in_version(SEARCH_VERSION, theory, size, up_to, context)
    }

    /// The same, as an earlier [version](SEARCH_VERSION) orders and cuts it, to go on with saved work.
    pub fn in_version(
        version: u32,
        theory: &Theory,
        size: usize,
        up_to: UpTo,
        context: &Context,
    ) -> Result<Self> {
        Problem::new(theory, size, up_to == UpTo::AntiIsomorphism, version, context).map(Self::of)
    }

    /// The models that have the elements and the known entries of `start`, one for each isomorphism
    /// class. A symbol of the theory is the table of that name, in any spelling, and `<=` and a
    /// meet or a join determine each other. Tables that the theory does not mention are kept.
    pub fn extending(theory: &Theory, start: &PartialStructure, context: &Context) -> Result<Self> {
        limits::check_size(start.labels().len())?;
        let given = Given::extending(theory, start, context)?;
        Problem::with(given, false, SEARCH_VERSION, context).map(Self::of)
    }

    fn of(problem: Problem) -> Self {
        let shared = Shared { problem: Arc::new(problem), plan: OnceLock::new() };
        Self { shared: Arc::new(shared), path: Vec::new() }
    }

    /// The first [version](SEARCH_VERSION) that orders and cuts this search as this one does.
    pub fn version(&self, context: &Context) -> Result<u32> {
        Ok(self.plan(context)?.map_or(self.shared.problem.least_version(), Plan::version))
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
        visit: &mut dyn FnMut(Structure) -> Flow,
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

impl Enumeration for Structures {
    type Item = Structure;

    fn for_each(
        &self,
        context: &Context,
        visit: &mut dyn FnMut(Structure) -> Flow,
    ) -> Result<Flow> {
        self.for_each_sharing(&|_| (), context, visit)
    }

    fn for_each_sharing(
        &self,
        offer: &Offer<Self>,
        context: &Context,
        visit: &mut dyn FnMut(Structure) -> Flow,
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

impl fmt::Debug for Structures {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Structures");
        fields.field("size", &self.size()).field("path", &self.path).finish_non_exhaustive()
    }
}
