//! The wording of the axioms under which a search is quickest.
//!
//! Propagation sees one instance of one axiom at a time, so equivalent axioms can differ a
//! thousandfold. If a sample shows that a search wastes its work, completion derives short lemmas
//! from the identities, and those that would have cut the sample short are added. That goes on in
//! rounds of growing work, until the search is quick or the rounds cost as much as it would.
//!
//! Every lemma's proof is checked, so the models stay the same. Their order changes, and with it the
//! [version](super::SEARCH_VERSION) of the search: a change to the prover's choices needs a new one.

use std::sync::Arc;

use itertools::Itertools;

use super::clauses::{Clause, Clauses};
use super::cubes::{self, Estimate};
use super::gain::{self, Snapshot};
use super::order::{Order, Strategy};
use super::problem::Problem;
use super::search::{Search, Step};
use super::{lemmas, stages};
use crate::context::Context;
use crate::error::{ErrorKind, Result};
use crate::proof::Prover;
use crate::random::Random;

/// The work of the first round, which takes some milliseconds, and that of the last.
const FIRST: u64 = 1 << 18;
pub(super) const LAST: u64 = 1 << 26;

/// So many of the prover's steps take as long as one of the search's.
const PROVER_STEPS: u64 = 3;

/// The work for each cell of each model that no wording would save.
const UNAVOIDABLE: f64 = 16.0;

/// A search of more work than this, which is days, is asked for its first few models only.
const ENDLESS: f64 = 1e13;

/// A search that finds models gives one part in so many of its waste to rounds that bring nothing.
const PATIENCE: f64 = 8.0;

/// The most variables of a lemma, and the most lemmas with each number of them that are looked at.
const VARIABLES: usize = 3;
const CANDIDATES: usize = 24;

/// The breadth of a sample, its most work, and the most tables that are kept of it.
const BREADTH: f64 = 16.0;
const SAMPLING: u64 = 1 << 20;
const SNAPSHOTS: usize = 24;

/// The breadth of a first sample.
const GLANCE: f64 = 3.0;

/// The most work of a sample that compares rows first with columns first.
const MIRRORING: u64 = 1 << 23;

/// The factor on the estimate of a sample that was cut short.
const UNSEEN: f64 = 16.0;

/// A wording, and what a sample says of its search.
struct Trial {
    problem: Arc<Problem>,
    strategy: Strategy,
    estimate: Estimate,
    sample: Vec<Snapshot>,
}

/// The problem to search in the place of this one, with its strategy. No round takes more than
/// `most` work.
pub(super) fn quickest(
    problem: &Arc<Problem>,
    most: u64,
    context: &Context,
) -> Result<(Arc<Problem>, Strategy)> {
    let strategy = stages::or_usual(problem, context)?;
    if problem.version < 3 || problem.network.size <= 3 {
        return Ok((problem.clone(), strategy));
    }
    let plain = lemmas::plain(&problem.clauses);
    let is_changed = plain.clauses != problem.clauses.clauses;
    if !is_changed && plain.clauses.iter().all(|clause| lemmas::identity(clause).is_none()) {
        return Ok((problem.clone(), strategy));
    }
    // Most axioms are well worded, and a glance shows it.
    let glance = Trial::sampled(problem.clone(), strategy, GLANCE, context)?;
    if glance.waste() < -glance.estimate.work / 3.0 {
        return Ok((glance.problem, strategy));
    }
    let mut trial = Trial::sampled(problem.clone(), strategy, BREADTH, context)?;
    let (mut stake, mut work) = (trial.waste(), FIRST);
    if stake <= FIRST as f64 {
        return Ok((trial.problem, trial.strategy));
    }
    // Rounds that bring nothing may cost a search as much as it wastes, unless it does find models.
    let patience = match trial.estimate.leaves > 0.0 || trial.finds_a_model(context)? {
        false => f64::INFINITY,
        true if stake > ENDLESS => 0.0,
        true => stake / PATIENCE,
    };
    let (mut prover, mut has_gained) = (lemmas::prover(&plain), true);
    if is_changed {
        trial.reword(plain, context)?;
    }
    while work <= most.min(LAST)
        && (work as f64) < if has_gained { stake } else { stake.min(patience) }
        && !trial.is_quick(4 * work, context)?
    {
        while prover.advance(PROVER_STEPS * work, context)? {}
        has_gained = false;
        for _ in 0..3 {
            let Some(better) = trial.improved(&prover, work, context)? else { break };
            let before = trial.waste();
            trial.reword(better, context)?;
            (stake, has_gained) = (stake.max(trial.waste()), true);
            if trial.waste() < FIRST as f64 || trial.waste() > before / 2.0 {
                break;
            }
        }
        work = if prover.is_finished() { u64::MAX } else { 4 * work };
    }
    let is_mirrored = most >= MIRRORING && trial.is_quicker_mirrored(context)?;
    Ok((trial.problem, if is_mirrored { Strategy::Mirrored } else { trial.strategy }))
}

impl Trial {
    fn new(problem: Arc<Problem>, context: &Context) -> Result<Self> {
        let strategy = stages::or_usual(&problem, context)?;
        Self::sampled(problem, strategy, BREADTH, context)
    }

    fn sampled(
        problem: Arc<Problem>,
        strategy: Strategy,
        breadth: f64,
        context: &Context,
    ) -> Result<Self> {
        let mut this =
            Self { problem, strategy, estimate: Estimate::default(), sample: Vec::new() };
        let Some(mut search) = this.search(strategy, context)? else { return Ok(this) };
        let most = (SAMPLING as f64 * breadth / BREADTH) as u64;
        let (mut all, random) = (Vec::new(), &mut Random::with_seed(1));
        let visit = &mut |search: &Search| all.push(Snapshot::of(search, &this.problem.network));
        this.estimate = cubes::sample(&mut search, (breadth, most), random, visit, context)?;
        // A sample that was cut short has seen a small part of the tree, the more so if no leaf.
        if search.work() > most {
            let Estimate { work, leaves } = this.estimate;
            let least = if leaves == 0.0 { 2.0 * LAST as f64 } else { 0.0 };
            this.estimate = Estimate { work: least.max(UNSEEN * work), leaves: UNSEEN * leaves };
        }
        all.sort_by_key(|table| table.depth);
        let step = all.len().div_ceil(SNAPSHOTS).max(1);
        this.sample = all.into_iter().step_by(step).collect();
        Ok(this)
    }

    /// `None` if the axioms contradict each other outright.
    fn search(&self, strategy: Strategy, context: &Context) -> Result<Option<Search>> {
        let problem = &self.problem;
        let order = Arc::new(Order::new(problem, problem.symbols.len(), strategy));
        problem.root.as_ref().map(|_| Search::new(problem, &order, context)).transpose()
    }

    fn finds_a_model(&self, context: &Context) -> Result<bool> {
        let Some(mut search) = self.search(self.strategy, context)? else { return Ok(false) };
        Ok(matches!(search.next(0, SAMPLING, context)?, Step::Model(_)))
    }

    /// The estimated work that a better wording might save.
    fn waste(&self) -> f64 {
        let cells = self.problem.network.cells.len() as f64;
        self.estimate.work - UNAVOIDABLE * cells * self.estimate.leaves
    }

    /// Whether more lemmas are needless. A sample often misses the heaviest part of a tree, so if
    /// it says that the search has become small, that is tried.
    fn is_quick(&self, work: u64, context: &Context) -> Result<bool> {
        if self.waste() <= 0.0 || self.estimate.work > work as f64 || !self.problem.is_reworded {
            return Ok(self.waste() <= 0.0);
        }
        let Some(mut search) = self.search(self.strategy, context)? else { return Ok(true) };
        loop {
            match search.next(0, work, context)? {
                Step::Model(_) => {}
                end => return Ok(matches!(end, Step::Finished)),
            }
        }
    }

    /// Whether a long search promises to be far shorter with columns before rows.
    fn is_quicker_mirrored(&self, context: &Context) -> Result<bool> {
        let is_long =
            (2.0 * MIRRORING as f64..ENDLESS).contains(&self.waste()) && self.estimate.leaves > 0.0;
        if !is_long || self.strategy != Strategy::Free || self.problem.clauses.is_self_dual() {
            return Ok(false);
        }
        let estimate = |strategy, most| {
            let Some(mut search) = self.search(strategy, context)? else { return Ok((0.0, false)) };
            let random = &mut Random::with_seed(1);
            let found =
                cubes::sample(&mut search, (4.0 * BREADTH, most), random, &mut |_| (), context)?;
            Ok((found.work, search.work() <= most))
        };
        let (mirrored, is_whole) = estimate(Strategy::Mirrored, MIRRORING)?;
        Ok(is_whole && 8.0 * mirrored < estimate(Strategy::Free, 2 * MIRRORING)?.0)
    }

    /// Takes other clauses, unless they have too many instances.
    fn reword(&mut self, clauses: Clauses, context: &Context) -> Result<()> {
        match self.problem.reworded(clauses, context) {
            Err(error) if error.kind() == ErrorKind::Limit => {}
            problem => *self = Self::new(Arc::new(problem?), context)?,
        }
        Ok(())
    }

    /// The clauses with the lemmas that gain the most, and with lemmas in the place of identities
    /// that have many variables. `None` if there are no such lemmas.
    fn improved(&self, prover: &Prover, work: u64, context: &Context) -> Result<Option<Clauses>> {
        let (mut new, old) = (self.problem.clauses.clone(), &self.problem.clauses.clauses);
        let all = prover.lemmas().map(|([s, t], check)| (Clause::identity(s, t), check));
        let mut counts = [0; VARIABLES + 1];
        let mut has_room = |lemma: &Clause| {
            let count = counts.get_mut(lemma.variables);
            count.is_some_and(|count| std::mem::replace(count, *count + 1) < CANDIDATES)
        };
        let all = all.sorted_by_cached_key(|(lemma, _)| (lemma.length(), lemma.variables));
        let all = all.filter(|(lemma, _)| has_room(lemma)).collect_vec();
        let candidates = all.iter().map(|(lemma, _)| lemma).collect_vec();
        let mut chosen = gain::best(&candidates, &self.sample, &self.problem.network, context)?;

        let axioms = candidates.iter().filter_map(|lemma| lemmas::identity(lemma)).cloned();
        let axioms = axioms.collect_vec();
        for long in old.iter().filter(|clause| clause.variables > VARIABLES) {
            let Some(sides) = lemmas::identity(long) else { continue };
            if let Some(basis) = lemmas::basis(sides, &axioms, work / old.len() as u64, context)? {
                chosen.extend(basis);
                new.clauses.retain(|clause| clause != long);
            }
        }
        for (lemma, check) in chosen.into_iter().map(|at| &all[at]) {
            if !new.clauses.contains(lemma) {
                check();
                new.clauses.push(lemma.clone());
            }
        }
        Ok((new.clauses != *old).then_some(new))
    }
}
