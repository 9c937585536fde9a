//! Decides the properties of a variety's congruences, by the cheapest evidence that there is:
//!
//! 1. an operation or a short term that implies the property;
//! 2. a local test, which settles an idempotent variety, and the types of a modular one;
//! 3. by turns, with more steps each time: the same tests beside the free algebra on one generator,
//!    a search for terms, and an idempotent reduct. In general the questions are EXPTIME-complete.

use std::sync::Arc;

use itertools::Itertools;

use super::chain::Chain;
use super::class::{Memo, Variety};
use super::condition::{Condition, Property};
use super::pointed::{self, Pointed};
use super::primality::{has_sheffer_operation, is_plain_and_rigid};
use super::search::Search;
use crate::algebra::Algebra;
use crate::context::Context;
use crate::error::Result;
use crate::tame::Type;
use crate::term::TermGraph;

/// The steps of a search that is worth making before anything else.
pub(super) const QUICK: u64 = 1 << 16;

/// For each turn: the steps of each method, the most elements of a lifted pair, and the most
/// operations of an idempotent reduct.
const TURNS: [(u64, u32, usize); 3] = [(1 << 19, 200, 8), (1 << 23, 800, 12), (1 << 27, 3200, 48)];

/// Why a variety lacks a property.
#[derive(Clone, Debug)]
pub(super) enum Flaw {
    /// No term is Maltsev's at both of these pairs.
    Maltsev([Pointed; 2]),
    /// These fail Day's test.
    Day([Pointed; 2]),
    /// The join-irreducible with this number has a type that the property omits.
    Type(Algebra, usize),
}

#[derive(Clone, Debug)]
pub(super) enum Verdict {
    Holds,
    Fails(Flaw),
    Open,
}

/// What is plain from the operations, or from a quick search.
struct Evidence {
    has_maltsev: bool,
    has_majority: bool,
    has_semilattice: bool,
}

impl Variety {
    /// Whether the congruences of all its algebras have a property.
    pub fn has(&self, property: Property, context: &Context) -> Result<bool> {
        match self.judge(property, context)? {
            Verdict::Holds => return Ok(true),
            Verdict::Fails(_) => return Ok(false),
            Verdict::Open => {}
        }
        // Where the congruences are modular, the local test of the types was exact.
        let is_permutable = |context: &Context| self.has(Property::Permutable, context);
        if property != Property::Permutable
            && context.attempt(self.allowance(1 << 25), is_permutable)? == Some(true)
        {
            return Ok(true);
        }
        if property == Property::Distributive {
            return self.has(Property::Modular, context);
        }
        let known = self.remember(|| Ok(Memo::<Property, bool>::default()))?;
        if let Some(answer) = known.get(property) {
            return Ok(answer);
        }
        self.by_turns(property, context).inspect(|&answer| known.set(property, answer))
    }

    fn by_turns(&self, property: Property, context: &Context) -> Result<bool> {
        let search = |context: &Context| match property.condition() {
            Some(condition) => Ok(self.search(condition, usize::MAX, context)?.is_some()),
            None => Ok(self.exact_flaw(property, u32::MAX, context)?.flatten().is_none()),
        };
        for (steps, most, count) in TURNS {
            let steps = self.allowance(steps);
            if let Some(Some(flaw)) =
                context.attempt(steps, |context| self.exact_flaw(property, most, context))?
            {
                return Ok(flaw.is_none());
            }
            if let Some(answer) = context.attempt(steps, search)? {
                return Ok(answer);
            }
            let by_reduct =
                |context: &Context| match self.idempotent_reduct(count, steps / 2, context)? {
                    Some(reduct) => {
                        Ok(matches!(reduct.variety.judge(property, context)?, Verdict::Holds))
                    }
                    None => Ok(false),
                };
            if context.attempt(2 * steps, by_reduct)? == Some(true) {
                return Ok(true);
            }
        }
        search(context)
    }

    /// The greatest order ideal of types that it omits, where 1 < 2 < 3 and 1 < 5 < 4 < 3.
    pub fn omitted_types(&self, context: &Context) -> Result<Vec<Type>> {
        use Property::*;
        let mut omitted = Vec::from_iter(self.is_trivial().then_some(Type::Boolean));
        for ladder in [&[Taylor, MeetSemidistributive][..], &[CongruenceIdentity, NPermutable]] {
            for &property in ladder {
                if !self.has(property, context)? {
                    break;
                }
                omitted.extend(property.omits());
            }
        }
        Ok(omitted.into_iter().sorted().dedup().collect())
    }

    /// The plain search for the terms of a linear condition. A list may stop short at `enough`
    /// terms.
    pub(super) fn search(
        &self,
        condition: Condition,
        enough: usize,
        context: &Context,
    ) -> Result<Option<Vec<TermGraph>>> {
        match (Chain::of(condition), condition.system()) {
            (Some(chain), _) => chain.search(&self.factors, enough, context),
            (_, system) => Search::new(&self.factors, &system.expect("it is linear")).run(context),
        }
    }

    fn evidence(&self, context: &Context) -> Result<Arc<Evidence>> {
        self.remember(|| {
            let is_short = |condition| {
                let found = context
                    .attempt(self.allowance(QUICK), |context| self.search(condition, 0, context))?;
                Ok(found.flatten().is_some())
            };
            let algebras = &self.factors.algebras;
            let semilattices: Vec<_> =
                algebras.iter().map(|a| a.semilattice_operation(context)).try_collect()?;
            let has_semilattice =
                semilattices.into_iter().all_equal_value().is_ok_and(|symbol| symbol.is_some());
            if self.quasigroup_operation(context)?.is_some() {
                // The types then tell whether there is a majority term.
                return Ok(Evidence { has_maltsev: true, has_majority: false, has_semilattice });
            }
            let is_primal =
                matches!(&algebras[..], [algebra] if has_sheffer_operation(algebra, context)?);
            let has_majority = is_primal || is_short(Condition::Majority)?;
            Ok(Evidence {
                has_maltsev: is_primal || is_short(Condition::Maltsev)?,
                has_majority,
                has_semilattice,
            })
        })
    }

    /// What the evidence and the local tests say. It takes polynomial time.
    pub(super) fn judge(&self, property: Property, context: &Context) -> Result<Verdict> {
        let known = self.remember(|| Ok(Memo::<Property, Verdict>::default()))?;
        if let Some(verdict) = known.get(property) {
            return Ok(verdict);
        }
        self.weigh(property, context).inspect(|verdict| known.set(property, verdict.clone()))
    }

    fn weigh(&self, property: Property, context: &Context) -> Result<Verdict> {
        use Property::*;
        let Evidence { has_maltsev, has_majority, has_semilattice } = *self.evidence(context)?;
        if match property {
            Permutable | NPermutable => has_maltsev,
            Distributive | JoinSemidistributive => has_majority,
            Modular | CongruenceIdentity => has_maltsev || has_majority,
            MeetSemidistributive => has_majority || has_semilattice,
            Taylor => has_maltsev || has_majority || has_semilattice,
        } {
            return Ok(Verdict::Holds);
        }
        let holds = |property| Ok(matches!(self.judge(property, context)?, Verdict::Holds));
        let flaw = match property {
            Permutable => {
                let system = Condition::Maltsev.system().expect("it is linear");
                let sides = self.local_failure(&system, &[vec![0], vec![1]], false, context)?;
                sides.and_then(|sides| sides.try_into().ok()).map(Flaw::Maltsev)
            }
            // Two pairs at which some term is Maltsev's pass Day's test, and that is far cheaper to
            // see.
            Modular => match self.judge(Permutable, context)? {
                Verdict::Fails(_) => {
                    let fails = |sides: [&Pointed; 2]| pointed::fails_day(sides, context);
                    self.failing_pair(context, fails)?.map(Flaw::Day)
                }
                verdict => return Ok(verdict),
            },
            Distributive => {
                return match self.judge(MeetSemidistributive, context)? {
                    Verdict::Fails(flaw) => Ok(Verdict::Fails(flaw)),
                    _ => self.judge(Modular, context),
                };
            }
            _ => self
                .local_type(property.omits(), context)?
                .map(|(algebra, point)| Flaw::Type(algebra, point)),
        };
        // In a modular variety, a subdirect product has only the types of its factors.
        let is_of_types = !matches!(property, Permutable | Modular);
        Ok(match flaw {
            Some(flaw) => Verdict::Fails(flaw),
            None if self.is_idempotent() || (is_of_types && holds(Modular)?) => Verdict::Holds,
            None => Verdict::Open,
        })
    }

    /// The flaw, by the tests on [lifted pairs](Self::lifted_pairs), which are exact. The outer
    /// `None` means that one of those has over `most` elements.
    pub(super) fn exact_flaw(
        &self,
        property: Property,
        most: u32,
        context: &Context,
    ) -> Result<Option<Option<Flaw>>> {
        use Property::*;
        let Some(pairs) = self.lifted_pairs(most, context)? else { return Ok(None) };
        if !matches!(property, Permutable | Modular) {
            let types = if property == Distributive {
                MeetSemidistributive.omits()
            } else {
                property.omits()
            };
            for pair in &pairs {
                if let Some((algebra, point)) =
                    pointed::with_type(pair.algebra.clone(), types, context)?
                {
                    return Ok(Some(Some(Flaw::Type(algebra, point))));
                }
            }
        }
        Ok(Some(match property {
            Permutable => pointed::first_failing(&pairs, |sides| {
                Ok(pointed::maltsev_failure(sides, context)?.is_some())
            })?
            .map(Flaw::Maltsev),
            Modular | Distributive => {
                pointed::first_failing(&pairs, |sides| pointed::fails_day(sides, context))?
                    .map(Flaw::Day)
            }
            _ => None,
        }))
    }
}

/// Whether every operation of positive arity is a term operation.
pub fn is_primal(algebra: &Algebra, context: &Context) -> Result<bool> {
    if algebra.size() == 1 || !is_plain_and_rigid(algebra, context)? {
        return Ok(algebra.size() == 1);
    }
    let variety = Variety::new(std::slice::from_ref(algebra), context)?;
    Ok(crate::tame::type_set(algebra, context)? == [Type::Boolean]
        && variety.has(Property::Permutable, context)?)
}
