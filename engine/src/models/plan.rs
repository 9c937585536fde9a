//! The choice of a strategy, by a race to the first model.
//!
//! No one order finds a large model of every theory. So if the usual one has found none after a
//! head start, the others take turns with it. Turns are measured in work, never in time, and so
//! every machine picks the same winner. The race is bounded, and the winner goes on from where it
//! stands.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::order::{Order, Strategy};
use super::problem::Problem;
use super::search::{Search, Step};
use super::{stages, wording};
use crate::context::Context;
use crate::error::Result;
use crate::relation::Structure;

/// The work of one turn, which takes some milliseconds.
const TURN: u64 = 1 << 18;

/// The turns before the other strategies enter.
const HEAD_START: u64 = 32;

/// The turn at which a search for any model looks for a better wording.
const REWORDING: u64 = 16;

/// The turns after which the usual strategy is kept, model or no model.
const TURNS: u64 = 512;

/// A search that may have models, with its strategy settled.
pub(super) struct Plan {
    problem: Arc<Problem>,
    order: Arc<Order>,
    /// A node before which there is no model.
    pub start: Vec<u8>,
    /// Searches that are not in use. One that stands near the next node saves most of the way.
    idle: Mutex<Vec<Search>>,
}

/// How a race ended.
enum Finish {
    NoModels,
    Winner(Box<Search>, Option<Structure>),
}

impl Plan {
    /// `None` if there turn out to be no models.
    pub fn new(problem: &Arc<Problem>, context: &Context) -> Result<Option<Self>> {
        let (problem, strategy) = &wording::quickest(problem, u64::MAX, context)?;
        Ok(match race(problem, *strategy, false, context)? {
            Finish::NoModels => None,
            Finish::Winner(search, _) => Some(Self::resuming(problem, *search)),
        })
    }

    /// The plan that goes on with a search which has passed no model.
    pub fn resuming(problem: &Arc<Problem>, search: Search) -> Self {
        let (order, start) = (search.order().clone(), search.path());
        Self { problem: problem.clone(), order, start, idle: Mutex::new(vec![search]) }
    }

    /// Lends a search that stands at a node. `None` if the path runs into a dead end.
    pub fn with_search<T>(
        &self,
        path: &[u8],
        context: &Context,
        work: impl FnOnce(&mut Search) -> Result<T>,
    ) -> Result<Option<T>> {
        let nearest = {
            let mut idle = self.idle();
            let index = (0..idle.len()).max_by_key(|&index| idle[index].shared_depth(path));
            index.map(|index| idle.swap_remove(index))
        };
        let mut search = match nearest {
            Some(search) => search,
            None => Search::new(&self.problem, &self.order, context)?,
        };
        let has_arrived = search.go_to(path, path == self.start, context)?;
        // A search that fails may be in mid-step, and is dropped.
        let result = has_arrived.then(|| work(&mut search)).transpose()?;
        self.idle().push(search);
        Ok(result)
    }

    /// The first [version](super::SEARCH_VERSION) that would make this plan.
    pub fn version(&self) -> u32 {
        self.problem.least_version().max(match self.order.strategy {
            Strategy::Free | Strategy::Tight | Strategy::Rows => 1,
            Strategy::Stages => 2,
            Strategy::Mirrored => 3,
        })
    }

    /// Where the search below a node begins.
    pub fn entry<'a>(&'a self, path: &'a [u8]) -> &'a [u8] {
        if self.start.starts_with(path) { &self.start } else { path }
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Search>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Some model, by whichever strategy finds one first.
pub(super) fn any_model(problem: &Arc<Problem>, context: &Context) -> Result<Option<Structure>> {
    Ok(match race(problem, stages::or_usual(problem, context)?, true, context)? {
        Finish::NoModels => None,
        Finish::Winner(_, model) => model,
    })
}

/// A search that branches on Skolem functions runs too, since it is the best at refuting. It would
/// repeat models, so it may win only if `any` model will do; in that case the race has no bound.
fn race(problem: &Arc<Problem>, first: Strategy, any: bool, context: &Context) -> Result<Finish> {
    if problem.root.is_none() {
        return Ok(Finish::NoModels);
    }
    let enter = |symbols, strategy| {
        let order = Arc::new(Order::new(problem, symbols, strategy));
        Search::new(problem, &order, context)
    };
    let searched = problem.symbols.len();
    let mut racers = vec![enter(searched, first)?];
    let mut refuter = None;
    if !problem.skolem_cells.is_empty() {
        refuter = Some(enter(problem.network.arities.len(), Strategy::Free)?);
    }
    for turn in (0..).take_while(|&turn| any || turn < TURNS) {
        if turn == REWORDING && any {
            let (other, strategy) = wording::quickest(problem, u64::MAX, context)?;
            if other.root.is_none() {
                return Ok(Finish::NoModels);
            } else if other.is_reworded {
                let order = Order::for_any_model(&other, strategy);
                racers.insert(0, Search::new(&other, &Arc::new(order), context)?);
            }
        }
        if turn == HEAD_START {
            racers.extend(
                (first != Strategy::Free).then(|| enter(searched, Strategy::Free)).transpose()?,
            );
            racers.push(enter(searched, Strategy::Tight)?);
            racers.push(enter(searched, Strategy::Rows)?);
        }
        // Each turn is the usual strategy's, and a half or less of each other's.
        let share = if turn < TURNS { TURN / 2 } else { TURN / 8 };
        for index in 0..racers.len() {
            let pause = if index == 0 { (turn + 1) * TURN } else { racers[index].work() + share };
            match racers[index].next(0, pause, context)? {
                Step::Paused => {}
                Step::Finished => return Ok(Finish::NoModels),
                Step::Model(model) => {
                    return Ok(Finish::Winner(Box::new(racers.swap_remove(index)), Some(model)));
                }
            }
        }
        if let Some(mut search) = refuter.take() {
            match search.next(0, (turn + 1) * TURN, context)? {
                Step::Paused => refuter = Some(search),
                Step::Finished => return Ok(Finish::NoModels),
                Step::Model(model) if any => {
                    return Ok(Finish::Winner(Box::new(search), Some(model)));
                }
                Step::Model(_) => {}
            }
        }
    }
    Ok(Finish::Winner(Box::new(racers.swap_remove(0)), None))
}
