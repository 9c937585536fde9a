//! The search for one model, by every method and at every size in turn.
//!
//! Each method at each size is a *job* with a price for its work, and the job that has cost least so
//! far runs next (Levin's search). The price grows with the cube of the size. That of a method which
//! assumes something also grows with the work, since it succeeds soon or hardly ever. Work is counted
//! in steps, so every machine finds the same model.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::dive::{Assumption, Dives, End, Pool};
use super::formulas::{self, Family, Formulas};
use super::order::{Order, Strategy};
use super::problem::Problem;
use super::search::{Search, Step};
use super::{SEARCH_VERSION, limits, stages, wording};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::relation::Structure;
use crate::theory::Theory;

/// The least work of a turn, a fraction of a millisecond, and the most.
const TURN: (u64, u64) = (1 << 13, 1 << 18);

/// The most instances of the axioms, of a model that can still be checked.
const CHECKING: u64 = 1 << 36;

/// The most elements of an assumed quotient.
const QUOTIENT: usize = 8;

enum Method {
    /// Grounds the axioms, and starts the methods that need that.
    Ground,
    /// Looks for a better wording, and starts a search with it.
    Reword,
    /// The search that can rule out a size. It is made at its first turn.
    Orderly(Arc<Problem>, Strategy, Option<Box<Search>>),
    Dives(Dives),
    /// Lists the algebras of a size that satisfy the identities, and starts dives over each.
    Quotients {
        size: usize,
        found: u64,
        search: Option<Box<Search>>,
    },
    Formulas(Family, Option<Box<Formulas>>),
}

struct Job {
    size: usize,
    method: Method,
    /// The price of a step, beside that of the other methods.
    price: u64,
    /// The work so far, and what it takes to begin.
    work: u64,
    /// The work of a first turn that cannot be paused. It is counted before, so that a bound holds.
    prepaid: u64,
}

enum Outcome {
    Model(Structure),
    Unfinished,
    Finished,
    /// The size has no model.
    RuledOut,
}

pub(crate) struct Finder {
    theory: Theory,
    /// The sizes that have no jobs yet.
    untried: RangeInclusive<usize>,
    /// By their cost so far, and then by their age.
    jobs: BTreeMap<(u128, u64), Job>,
    turns: u64,
    grounded: BTreeMap<usize, (Arc<Problem>, Pool)>,
    /// The sizes that are known to have no model.
    pub ruled_out: Vec<usize>,
    /// The largest size that some method has tried.
    pub largest: usize,
    /// Why some size cannot be searched in full.
    obstacle: Option<Error>,
    work: u64,
}

/// Some model of a size, or `None` if there is none. Models with structure are tried too, so it is
/// often found where listing is out of reach, even beyond [`MAX_SIZE`](super::MAX_SIZE).
///
/// ```
/// use congrua_engine::{Context, models::find_model, theory::Theory};
///
/// let context = Context::new();
/// let law = Theory::parse("x = y * ((y * (x * y)) * x).", &context)?;
/// assert!(law.holds_in(&find_model(&law, 8, &context)?.unwrap(), &context)?);
/// assert!(find_model(&Theory::named("Fields").unwrap(), 6, &context)?.is_none());
/// # Ok::<(), congrua_engine::Error>(())
/// ```
pub fn find_model(theory: &Theory, size: usize, context: &Context) -> Result<Option<Structure>> {
    if !(1..=formulas::LARGEST).contains(&size) {
        limits::check_size(size)?;
    }
    let _task = context.task("looking for a model", None);
    let mut finder = Finder::new(theory, size..=size, context)?;
    match (finder.advance(u64::MAX, context)?, finder.obstacle) {
        (None, Some(obstacle)) if obstacle.hint().is_none() => Err(obstacle
            .with_hint("beyond that, only operations with a formula are tried, and none fits")),
        (None, Some(obstacle)) => Err(obstacle),
        (model, _) => Ok(model),
    }
}

impl Finder {
    pub fn new(theory: &Theory, sizes: RangeInclusive<usize>, context: &Context) -> Result<Self> {
        let (jobs, grounded, ruled_out) = Default::default();
        let theory = theory.expanded(context)?;
        let (turns, largest, obstacle, work) = (0, 0, None, 0);
        let mut this = Self {
            theory,
            untried: sizes,
            jobs,
            turns,
            grounded,
            ruled_out,
            largest,
            obstacle,
            work,
        };
        this.add_size();
        Ok(this)
    }

    pub fn work(&self) -> u64 {
        self.work
    }

    pub fn is_finished(&self) -> bool {
        self.jobs.is_empty()
    }

    /// Goes on until there is a model, or the work in all has reached `end`.
    pub fn advance(&mut self, end: u64, context: &Context) -> Result<Option<Structure>> {
        while self.work < end
            && let Some((key, mut job)) = self.jobs.pop_first()
        {
            if job.prepaid > 0 {
                self.work = self.work.saturating_add(std::mem::take(&mut job.prepaid));
                self.jobs.insert(key, job);
                continue;
            }
            if job.size > self.largest {
                self.largest = job.size;
                self.add_size();
            }
            let (outcome, work) = match self.turn(&mut job, context) {
                Err(error) if matches!(job.method, Method::Ground) && is_obstacle(&error) => {
                    self.obstacle.get_or_insert(error);
                    continue;
                }
                turn => turn?,
            };
            self.work = self.work.saturating_add(work);
            match outcome {
                Outcome::Model(model) => {
                    assert!(self.theory.holds_in(&model, context)?, "a model fails the axioms");
                    return Ok(Some(model));
                }
                Outcome::Unfinished => {
                    self.add(job.size, job.method, job.price, job.work.saturating_add(work))
                }
                Outcome::Finished => {}
                Outcome::RuledOut => {
                    self.ruled_out.push(job.size);
                    self.grounded.remove(&job.size);
                    self.jobs.retain(|_, other| other.size != job.size);
                }
            }
        }
        Ok(None)
    }

    fn add(&mut self, size: usize, method: Method, price: u64, work: u64) {
        let doubt = if let Method::Orderly(..) = method { 1 } else { (1 + (work >> 21)).isqrt() };
        let cost = [(size as u64).pow(3), price, doubt].into_iter().map(u128::from);
        self.turns += 1;
        let key = (cost.fold(work.into(), u128::saturating_mul), self.turns);
        let prepaid = match method {
            Method::Ground => work.min(16 * limits::MAX_GROUND_TERMS as u64) - TURN.0,
            Method::Formulas(_, None) => work - 2 * TURN.0,
            _ => 0,
        };
        self.jobs.insert(key, Job { size, method, price, work, prepaid });
    }

    fn add_size(&mut self) {
        let Some(size) = self.untried.next() else { return };
        let instances = formulas::checking(&self.theory, size);
        self.add(size, Method::Ground, 1, instances.saturating_mul(16).saturating_add(TURN.0));
        for family in Family::all(&self.theory, size).into_iter().filter(|_| instances <= CHECKING)
        {
            self.add(
                size,
                Method::Formulas(family, None),
                2,
                (instances / 4).saturating_add(2 * TURN.0),
            );
        }
    }

    /// Gives a job one turn, and tells how much work that was.
    fn turn(&mut self, job: &mut Job, context: &Context) -> Result<(Outcome, u64)> {
        let (size, turn) = (job.size, (job.work / 4).clamp(TURN.0, TURN.1));
        let outcome = |step, end| match step {
            Step::Model(model) => Outcome::Model(model),
            Step::Paused => Outcome::Unfinished,
            Step::Finished => end,
        };
        Ok(match &mut job.method {
            Method::Ground => (self.ground(size, context)?, 0),
            Method::Reword => {
                let (problem, strategy) =
                    wording::quickest(&self.grounded[&size].0, job.work, context)?;
                let outcome = match problem.root {
                    None => Outcome::RuledOut,
                    _ if job.work > wording::LAST => Outcome::Finished,
                    _ => Outcome::Unfinished,
                };
                if let Some(root) = problem
                    .root
                    .as_ref()
                    .filter(|_| !Arc::ptr_eq(&problem, &self.grounded[&size].0))
                {
                    self.grounded.insert(size, (problem.clone(), Pool::new(&problem, root)));
                    self.add(size, Method::Orderly(problem, strategy, None), 2, job.work);
                }
                (outcome, 3 * job.work)
            }
            Method::Orderly(problem, strategy, search) => {
                let order = || Arc::new(Order::for_any_model(problem, *strategy));
                let search = made(search, || Search::new(problem, &order(), context))?;
                let before = search.work();
                let step = search.next(0, before + turn, context)?;
                (outcome(step, Outcome::RuledOut), search.work() - before)
            }
            Method::Dives(dives) => {
                let (problem, pool) = self.grounded.get_mut(&size).expect("dives follow grounding");
                let before = pool.domains.work;
                let outcome = match dives.next(problem, pool, context)? {
                    End::Model(model) => Outcome::Model(model),
                    End::GivenUp => Outcome::Unfinished,
                    End::Exhausted => Outcome::Finished,
                };
                (outcome, pool.domains.work - before)
            }
            Method::Quotients { size: small, found, search } => {
                if search.is_none() {
                    let identities = self.theory.identities();
                    let problem = Arc::new(Problem::new(
                        &identities,
                        *small,
                        false,
                        SEARCH_VERSION,
                        context,
                    )?);
                    let order = Arc::new(Order::for_any_model(&problem, Strategy::Free));
                    let new = problem.root.as_ref().map(|_| Search::new(&problem, &order, context));
                    *search = new.transpose()?.map(Box::new);
                }
                let Some(search) = search else { return Ok((Outcome::Finished, TURN.0)) };
                let before = search.work();
                let outcome =
                    match outcome(search.next(0, before + turn, context)?, Outcome::Finished) {
                        Outcome::Model(quotient) => {
                            *found += 1;
                            let dives =
                                Dives::new(Assumption::Quotient(quotient.algebra().clone()), size);
                            self.add(size, Method::Dives(dives), 4 * *found * *found, 2 * TURN.0);
                            job.work += 4 * TURN.0;
                            Outcome::Unfinished
                        }
                        other => other,
                    };
                (outcome, search.work() - before)
            }
            Method::Formulas(family, search) => {
                let search = made(search, || Formulas::new(&self.theory, size, *family, context))?;
                let before = search.work;
                let step = search.next(before.saturating_add(turn), context)?;
                (outcome(step, Outcome::Finished), search.work - before)
            }
        })
    }

    fn ground(&mut self, size: usize, context: &Context) -> Result<Outcome> {
        let problem = Arc::new(Problem::new(&self.theory, size, false, SEARCH_VERSION, context)?);
        let Some(root) = &problem.root else { return Ok(Outcome::RuledOut) };
        let start = 2 * TURN.0 + problem.network.unknowns as u64;
        let orderly = |strategy| Method::Orderly(problem.clone(), strategy, None);
        self.add(size, orderly(Strategy::Free), 1, 0);
        self.add(size, orderly(Strategy::Tight), 4, start);
        self.add(size, orderly(Strategy::Rows), 8, 8 * start);
        if stages::of(&problem).is_some() {
            self.add(size, orderly(Strategy::Stages), 1, start);
        }
        self.add(size, Method::Reword, 4, 1 << 18);
        // Under Mace4's flags the elements are not interchangeable, as a dive takes them to be.
        if !self.theory.flags().any() {
            for (length, fixed) in cycle_types(size) {
                let dives = Dives::new(Assumption::Automorphism { length, fixed }, size);
                self.add(size, Method::Dives(dives), if length == 1 { 2 } else { 4 }, start);
            }
            let divisors = (2..=QUOTIENT.min(size / 2)).filter(|&small| size.is_multiple_of(small));
            for small in divisors.filter(|_| problem.theory.relations().is_empty()) {
                self.add(size, Method::Quotients { size: small, found: 0, search: None }, 4, start);
            }
        }
        let pool = Pool::new(&problem, root);
        self.grounded.insert(size, (problem, pool));
        Ok(Outcome::Finished)
    }
}

fn is_obstacle(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Limit | ErrorKind::Memory)
}

fn made<T>(slot: &mut Option<Box<T>>, make: impl FnOnce() -> Result<T>) -> Result<&mut T> {
    let value = slot.take().map_or_else(|| make().map(Box::new), Ok)?;
    Ok(slot.insert(value))
}

/// The length of the cycles and the number of fixed elements of each automorphism to assume: the
/// identity, and those that fix few elements. Long cycles leave one at most.
fn cycle_types(size: usize) -> impl Iterator<Item = (usize, usize)> {
    let with_fixed = move |fixed: usize| {
        let is_wanted = move |&length: &usize| {
            (size - fixed).is_multiple_of(length) && (length <= 8 || fixed <= 1)
        };
        (2..=size - fixed).filter(is_wanted).map(move |length| (length, fixed))
    };
    std::iter::once((1, 0)).chain((0..=(size / 2).min(4)).flat_map(with_fixed))
}
