//! Settles all pairs among many laws with far fewer searches than there are pairs.
//!
//! One completion of a law proves all that it implies, and implication is transitive. Each
//! counterexample is tried on every law, and so refutes many pairs. Where a search for one fails, none
//! is made from a stronger law or against a weaker one, which would be harder still.
//!
//! Rounds of growing effort alternate between the two. Searches run in batches of a fixed size, whose
//! results are entered in order, so nothing depends on the number of threads.

use std::cmp::Reverse;

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rayon::prelude::*;

use super::claims::Claims;
use super::implications::{Implications, Tested};
use super::inquiry::{FINDING, Inquiry, PROVING};
use super::laws::{Laws, set_of, symbols};
use super::proving::Provers;
use super::refuting::Finders;
use super::verdict::Verdict;
use crate::context::{Context, Task};
use crate::error::{Error, Result};
use crate::proof::Prover;
use crate::relation::Structure;
use crate::signature::Symbol;
use crate::theory::{Theory, is_customary};

/// The searches that run side by side.
const BATCH: usize = 32;

/// A law with no more open pairs than this also gets a prover that is aimed at them.
const FEW: usize = 8;

enum Finding {
    Proof,
    Model(Structure),
    Nothing,
}

struct Settler<'a> {
    order: Implications,
    laws: Laws,
    /// The laws that are equivalent to no earlier one in the same symbols.
    first: FixedBitSet,
    context: &'a Context,
    task: Task<'a>,
    reported: usize,
}

impl Implications {
    /// Settles what it can, with at most the [effort](super) for each search. It is an error if the
    /// laws use a symbol in two senses, so that implication among them may not be transitive.
    pub fn new(
        laws: &[Theory],
        given: Option<&Theory>,
        effort: u64,
        context: &Context,
    ) -> Result<Self> {
        let mut settler = Settler::new(Laws::new(laws, given, context)?, context)?;
        // A few tiny models leave the provers mostly true pairs.
        settler.refute(1, Some(1))?;
        let efforts =
            std::iter::successors(Some(effort), |&effort| (effort >= 4).then_some(effort / 4));
        for effort in efforts.collect_vec().into_iter().rev() {
            settler.prove(effort)?;
            settler.refute(effort, None)?;
        }
        settler.check_transitivity(effort)?;
        settler.try_known_models()?;
        Ok(settler.order)
    }
}

impl<'a> Settler<'a> {
    fn new(laws: Laws, context: &'a Context) -> Result<Self> {
        let len = laws.all.len();
        context.reserve::<[u8; 3]>(len * len / 8, "the table of implications")?;
        let order = Implications {
            laws: laws.all.clone(),
            implied: (0..len).map(|law| set_of(len, [law])).collect(),
            refuted: vec![set_of(len, []); len],
            proved: vec![Vec::new(); len],
            models: Vec::new(),
            special: Default::default(),
        };
        let task = context.task("settling implications", Some((len * len - len) as u64));
        Ok(Self { order, laws, first: set_of(len, 0..len), context, task, reported: 0 })
    }

    /// The number of the models so far in which a law fails.
    fn failures(&self, law: usize) -> usize {
        self.order.models.iter().filter(|it| it.fails[law]).count()
    }

    /// The laws, the strongest first, as far as is known: by the models that they fail.
    fn by_strength(&self) -> Vec<usize> {
        let strength =
            |&law: &usize| Reverse((self.failures(law), self.order.implied[law].count_ones(..)));
        self.first.ones().sorted_by_cached_key(strength).collect()
    }

    fn report(&mut self) {
        let rows = self.order.implied.iter().zip(&self.order.refuted);
        let settled: usize = rows.map(|(implied, refuted)| implied.union_count(refuted) - 1).sum();
        self.task.advance((settled - self.reported) as u64);
        self.reported = settled;
    }

    /// Completes each law that has open pairs. Weak laws go first, so that strong ones can build on them.
    fn prove(&mut self, effort: u64) -> Result<()> {
        let strongest_first = self.by_strength();
        let rows =
            strongest_first.iter().copied().sorted_by_cached_key(|&law| (self.failures(law), law));
        for batch in rows.collect_vec().chunks(BATCH) {
            let proved =
                batch.par_iter().map(|&law| self.consequences(law, &strongest_first, effort));
            for (&law, proved) in batch.iter().zip(proved.collect::<Result<Vec<_>>>()?) {
                self.enter_proofs(law, proved);
            }
            self.report();
        }
        let len = self.order.laws.len();
        let (implied, signature) = (&self.order.implied, &self.laws.signature);
        let is_twin =
            |law: usize, other: usize| implied[other][law] && signature[other] == signature[law];
        let is_first =
            |&law: &usize| implied[law].ones().find(|&other| is_twin(law, other)) == Some(law);
        self.first = set_of(len, (0..len).filter(is_first));
        Ok(())
    }

    /// Those of the open laws that are proved from this one, but for what follows from them.
    fn consequences(&self, law: usize, others: &[usize], effort: u64) -> Result<Vec<usize>> {
        let (mut open, mut proved) = (self.order.open_from(law), Vec::new());
        let goals = others.iter().filter(|&&other| open[other]);
        let goals =
            goals.filter_map(|&other| Some((other, self.laws.claims(law, other)?))).collect_vec();
        if goals.is_empty() {
            return Ok(proved);
        }
        // One run serves all pairs of the law, and so may take longer than that for one.
        let (axioms, most) =
            (Claims::premises(&self.order.laws[law]), effort.saturating_mul(PROVING));
        let (mut prover, mut end) = (Prover::new(&axioms, &[]), PROVING / 8);
        loop {
            while prover.advance(end, self.context)? {}
            for &(other, claims) in &goals {
                self.context.check()?;
                if open[other] && claims.iter().all(|claim| prover.proof(claim).is_some()) {
                    proved.push(other);
                    open.difference_with(&self.order.implied[other]);
                }
            }
            if prover.is_finished() || goals.iter().all(|goal| !open[goal.0]) {
                return Ok(proved);
            } else if end >= most.max(16 * PROVING) {
                break;
            }
            end = prover.work().saturating_mul(3);
        }
        let goals = goals.into_iter().filter(|goal| open[goal.0]).collect_vec();
        if goals.len() <= FEW {
            let mut provers =
                Provers::new(axioms, &goals.iter().flat_map(|goal| goal.1).cloned().collect_vec());
            provers.advance(most, self.context)?;
            let mut proofs = provers.proofs.iter();
            let mut is_proved = |count| {
                proofs.by_ref().take(count).filter(|proof| proof.is_some()).count() == count
            };
            proved.extend(goals.iter().filter(|goal| is_proved(goal.1.len())).map(|goal| goal.0));
        }
        Ok(proved)
    }

    fn enter_proofs(&mut self, law: usize, proved: Vec<usize>) {
        let Implications { implied, proved: direct, .. } = &mut self.order;
        if let Some(gained) =
            proved.iter().map(|&other| implied[other].clone()).reduce(|a, b| &a | &b)
        {
            implied.iter_mut().filter(|row| row[law]).for_each(|row| row.union_with(&gained));
        }
        direct[law].extend(proved);
    }

    /// Searches for a counterexample to each open pair, or to so many of each law's.
    fn refute(&mut self, effort: u64, passes: Option<usize>) -> Result<()> {
        let (strongest_first, len) = (self.by_strength(), self.order.laws.len());
        let mut spared = vec![set_of(len, []); len];
        let mut rows = strongest_first.iter().rev().copied().collect_vec();
        for _ in 0..passes.unwrap_or(usize::MAX) {
            let (mut pending, mut unfinished) = (std::mem::take(&mut rows).into_iter(), Vec::new());
            loop {
                let next_of = |law: usize| {
                    let is_due = |&&other: &&usize| {
                        self.order.implies(law, other).is_none() && !spared[law][other]
                    };
                    strongest_first.iter().find(is_due).map(|&other| (law, other))
                };
                let batch = pending.by_ref().filter_map(next_of).take(BATCH).collect_vec();
                if batch.is_empty() {
                    break;
                }
                let findings =
                    batch.par_iter().map(|&(law, other)| self.search(law, other, effort));
                for (&(law, other), finding) in
                    batch.iter().zip(findings.collect::<Result<Vec<_>>>()?)
                {
                    spared[law].insert(other);
                    unfinished.push(law);
                    match finding {
                        Finding::Proof => self.enter_proofs(law, vec![other]),
                        Finding::Model(model) => self.enter_model(law, other, model)?,
                        Finding::Nothing => self.spare_harder_pairs(law, other, &mut spared),
                    }
                }
            }
            self.report();
            rows = unfinished;
            if rows.is_empty() {
                break;
            }
        }
        Ok(())
    }

    fn spare_harder_pairs(&self, law: usize, other: usize, spared: &mut [FixedBitSet]) {
        for stronger in self.first.ones().filter(|&stronger| self.order.implied[stronger][law]) {
            let weaker = self.order.implied[other].ones();
            spared[stronger]
                .extend(weaker.filter(|&weaker| self.laws.claims(stronger, weaker).is_some()));
        }
    }

    /// A pair that [`Self::consequences`] cannot take is also given to the provers.
    fn search(&self, law: usize, other: usize, effort: u64) -> Result<Finding> {
        let (premise, conclusion, context) =
            (&self.order.laws[law], &self.order.laws[other], self.context);
        if self.laws.claims(law, other).is_some() {
            let denial = premise.denying(conclusion)?;
            let mut finders = Finders::new(&denial, denial.axioms().len() - 1, context)?;
            let model = finders.advance(effort.saturating_mul(FINDING), context)?;
            return Ok(model.map_or(Finding::Nothing, Finding::Model));
        }
        Ok(match Inquiry::new(premise, conclusion, context)?.run(Some(effort), context)? {
            Verdict::Proved(_) => Finding::Proof,
            Verdict::Refuted(refutation) => Finding::Model(refutation.model),
            Verdict::Open(_) => Finding::Nothing,
        })
    }

    /// Tries a counterexample on every law whose symbols it has.
    fn enter_model(&mut self, law: usize, other: usize, model: Structure) -> Result<()> {
        if self.order.refuted[law][other] {
            return Ok(());
        } else if !self.laws.comparable(law)[other] || model.size() == 1 {
            // In a model of one element, laws differ on whether their numerals may coincide.
            self.order.refuted[law].insert(other);
            self.order.special.insert((law, other), model);
            return Ok(());
        }
        let (laws, len) = (&self.order.laws, self.order.laws.len());
        let test = |other: usize| Ok((other, laws[other].holds_in(&model, self.context)?));
        let tested = self.laws.comparable(law).ones().collect_vec().into_par_iter().map(test);
        let (mut holds, mut fails) = (set_of(len, []), set_of(len, []));
        for (other, is_true) in tested.collect::<Result<Vec<_>>>()? {
            if is_true { &mut holds } else { &mut fails }.insert(other);
        }
        for premise in holds.ones() {
            let refuted = &fails & self.laws.comparable(premise);
            self.order.refuted[premise].union_with(&refuted);
        }
        self.order.models.push(Tested { model, holds, fails });
        Ok(())
    }

    /// Tries the counterexamples on the open pairs for which [`Self::enter_model`] could not.
    fn try_known_models(&mut self) -> Result<()> {
        let special = self.order.open().filter(|&(law, other)| !self.laws.comparable(law)[other]);
        for (law, other) in special.collect_vec() {
            self.context.check()?;
            let denial = self.laws.all[law].denying(&self.laws.all[other])?;
            if !symbols(&denial).eq(symbols(&self.laws.all[law])) {
                continue;
            }
            let models = self.order.models.iter().filter(|it| it.holds[law]);
            for model in models.map(|it| it.model.clone()).collect_vec() {
                if denial.holds_in(&model, self.context)? {
                    self.enter_model(law, other, model)?;
                    break;
                }
            }
        }
        Ok(())
    }

    /// A chain of implications may pass through a law that lacks `'`, say, and go on with its
    /// customary meaning. That need not be the `'` of the chain's first law, so it is proved anew.
    fn check_transitivity(&self, effort: u64) -> Result<()> {
        let (laws, implied) = (&self.laws.all, &self.order.implied);
        let has = |law: usize, f: &Symbol| symbols(&laws[law]).any(|g| g.spells(f.name(), f.arity));
        for (law, f) in (0..laws.len()).flat_map(|law| symbols(&laws[law]).map(move |f| (law, f))) {
            let gaps =
                implied[law].ones().take_while(|_| is_customary(f)).filter(|&gap| !has(gap, f));
            let ends = gaps.flat_map(|gap| implied[gap].ones().map(move |end| (gap, end)));
            for (gap, end) in
                ends.filter(|&(_, end)| end != law && has(end, f)).unique_by(|pair| pair.1)
            {
                let verdict = Inquiry::new(&laws[law], &laws[end], self.context)?
                    .run(Some(effort), self.context)?;
                if !matches!(verdict, Verdict::Proved(_)) {
                    let ([law, gap, end], f) = ([law, gap, end].map(|at| at + 1), f.name());
                    return Err(Error::invalid(format!(
                        "law {law} implies law {gap}, and that implies law {end} with the customary {f}, \
                         which may not be the {f} of law {law}"
                    ))
                    .with_hint(format!("give {f} another name in one of the laws")));
                }
            }
        }
        Ok(())
    }
}
