//! Finds the terms of a condition. A short search comes first, and then the tests that may rule
//! them out. If the search stalls, it is repeated in reducts to terms that can be built, and last
//! of all without a bound.

use itertools::Itertools;

use super::chain::Chain;
use super::class::{Memo, Variety};
use super::condition::{Condition, Property};
use super::decision::{QUICK, Verdict};
use super::reduct::Reduct;
use super::search::Search;
use super::system::System;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::limits;
use crate::signature::Symbol;
use crate::term::TermGraph;
use crate::theory::{Side, Theory};

/// The steps of a search for short terms, before long ones are built.
const LONG: u64 = 1 << 22;

/// The steps for building a term that only may help with others.
pub(super) const TOOL: u64 = 1 << 27;

pub(super) type Terms = Option<Vec<TermGraph>>;

impl Variety {
    /// The terms of a condition, if it has them. They are checked against their identities.
    pub fn terms(&self, condition: Condition, context: &Context) -> Result<Option<Vec<TermGraph>>> {
        use Condition::*;
        let (arity, least) = match condition {
            NearUnanimity(arity) => (arity, 3),
            WeakNearUnanimity(arity) | Cyclic(arity) => (arity, 2),
            Edge(k) => (k, 2),
            _ => (0, 0),
        };
        let most = limits::ARITY - usize::from(matches!(condition, Edge(_)));
        if !(least..=most).contains(&arity) {
            return Err(Error::invalid(format!(
                "such a term needs a number from {least} to {most}, and not {arity}"
            )));
        }
        match (condition, Chain::of(condition), condition.system()) {
            (Semilattice, ..) => Ok(self.semilattice_term(context)?.map(|term| vec![term])),
            (Difference, ..) => Ok(self.difference_term(context)?.map(|term| vec![term])),
            (_, Some(chain), _) => self.chain(condition, chain, true, context),
            (_, _, system) => {
                self.solve(&system.expect("the rest are linear"), Some(condition), context)
            }
        }
    }

    /// Terms for the symbols that some linear identities have and the algebras lack, if there are
    /// any. A side may also be a term in the algebras' own operations.
    pub fn find_terms(
        &self,
        identities: &Theory,
        context: &Context,
    ) -> Result<Option<Vec<(Symbol, TermGraph)>>> {
        let (symbols, identities) = identities.linear_identities(&self.generators()[0], context)?;
        // An identity without an unknown is true or false by itself.
        let mut open = Vec::new();
        for identity in identities {
            match &identity.sides {
                [Side::Known(s), Side::Known(t)] if !self.equates(s, t, context)? => {
                    return Ok(None);
                }
                [Side::Known(_), Side::Known(_)] => {}
                _ => open.push(identity),
            }
        }
        let system =
            System { arities: symbols.iter().map(Symbol::arity).collect(), identities: open };
        Ok(self
            .solve(&system, None, context)?
            .map(|terms| symbols.into_iter().zip(terms).collect()))
    }

    fn solve(&self, system: &System, name: Option<Condition>, context: &Context) -> Result<Terms> {
        match self.solve_within_bounds(system, name, context)? {
            Some(answer) => Ok(answer),
            None => Search::new(&self.factors, system).run(context),
        }
    }

    /// The answer of all the methods but the search without a bound, if one has it. That of a named
    /// condition is kept, since others are made of it.
    fn solve_within_bounds(
        &self,
        system: &System,
        name: Option<Condition>,
        context: &Context,
    ) -> Result<Option<Terms>> {
        let known = self.remember(|| Ok(Memo::<Condition, Terms>::default()))?;
        if let Some(answer) = name.and_then(|name| known.get(name)) {
            return Ok(Some(answer));
        }
        let answer = self.try_each_method(system, name, context)?;
        name.zip(answer.clone()).into_iter().for_each(|(name, answer)| known.set(name, answer));
        Ok(answer)
    }

    fn try_each_method(
        &self,
        system: &System,
        name: Option<Condition>,
        context: &Context,
    ) -> Result<Option<Terms>> {
        let search = |context: &Context| Search::new(&self.factors, system).run(context);
        if let Some(answer) = context.attempt(self.allowance(QUICK), search)? {
            return Ok(Some(answer));
        }
        if self.is_ruled_out(system, name, context)? {
            return Ok(Some(None));
        }
        let by_divisions = |context: &Context| match self.with_divisions(context)? {
            Some(reduct) => self.solve_in(&reduct, system, context),
            None => Ok(None),
        };
        if let Some(terms) = context.attempt(self.allowance(TOOL), by_divisions)?.flatten() {
            return Ok(Some(Some(terms)));
        }
        match context.attempt(self.allowance(LONG), search)? {
            Some(answer) => Ok(Some(answer)),
            None => self.by_tools(system, name, context),
        }
    }

    /// The answer from terms that can be built, if they give one.
    fn by_tools(
        &self,
        system: &System,
        name: Option<Condition>,
        context: &Context,
    ) -> Result<Option<Terms>> {
        use Condition::*;
        let steps = self.allowance(TOOL);
        let tools: &[Condition] = match name {
            Some(Maltsev | Majority | Cyclic(_)) => &[],
            Some(NearUnanimity(_)) => &[Majority],
            Some(MeetSemidistributive | WeakNearUnanimity(_)) => {
                &[Majority, Maltsev, Cyclic(2), Cyclic(3)]
            }
            _ => &[Maltsev, Majority, Cyclic(2), Cyclic(3)],
        };
        let mut terms = Vec::new();
        for &tool in tools {
            let found = context.attempt(steps, |context| {
                let Some(term) = self.tool(tool, context)? else { return Ok(None) };
                terms.push(term);
                self.solve_in(&self.reduct(terms.clone(), context)?, system, context)
            })?;
            if let Some(terms) = found.flatten() {
                return Ok(Some(Some(terms)));
            }
        }
        let Some(condition @ (Maltsev | Majority | NearUnanimity(_) | Cyclic(_))) = name else {
            return Ok(None);
        };
        // An idempotent reduct is the cheaper place to patch in, if its operations are enough.
        for count in [8, 48].into_iter().filter(|_| !self.is_idempotent()) {
            if let Some(term) =
                context.attempt(steps, |context| self.built(condition, count, context))?.flatten()
            {
                return self.checked(vec![term], system, context).map(|terms| Some(Some(terms)));
            }
            if count == 8
                && let Some(answer) = context
                    .attempt(steps / 4, |context| self.patched_terms(condition, system, context))?
            {
                return Ok(Some(answer));
            }
        }
        self.patched_terms(condition, system, context).map(Some)
    }

    fn patched_terms(
        &self,
        condition: Condition,
        system: &System,
        context: &Context,
    ) -> Result<Terms> {
        self.patched(condition, context)?
            .map(|term| self.checked(vec![term], system, context))
            .transpose()
    }

    /// Whether a test in polynomial time shows that there are no such terms.
    fn is_ruled_out(
        &self,
        system: &System,
        name: Option<Condition>,
        context: &Context,
    ) -> Result<bool> {
        use Condition::*;
        let each = (0..system.identities.len()).map(|identity| vec![identity]).collect_vec();
        let fails = |groups: &[_], is_symmetric, context: &Context| {
            Ok(self.local_failure(system, groups, is_symmetric, context)?.is_some())
        };
        let Some(condition) = name else {
            let is_local =
                system.arities.len() == 1 && system.identities.iter().all(|i| i.variables <= 2);
            return Ok(is_local
                && context.attempt(LONG, |context| fails(&each, false, context))? == Some(true));
        };
        if self.lacks_what_follows(condition, context)? {
            return Ok(true);
        }
        // A permutable variety has edge terms, and a majority term too if it is distributive.
        let holds = |property| Ok(matches!(self.judge(property, context)?, Verdict::Holds));
        let is_arithmetical =
            || Ok::<_, Error>(holds(Property::Permutable)? && holds(Property::Distributive)?);
        match condition {
            Majority | NearUnanimity(_) if !is_arithmetical()? => fails(&each, true, context),
            Edge(_) if !holds(Property::Permutable)? => fails(&each, false, context),
            WeakNearUnanimity(_) => fails(&[each[..each.len() - 1].concat()], false, context),
            Minority => {
                Ok(context.attempt(TOOL, |context| fails(&each, true, context))? == Some(true))
            }
            _ => Ok(false),
        }
    }

    pub(super) fn lacks_what_follows(
        &self,
        condition: Condition,
        context: &Context,
    ) -> Result<bool> {
        for &property in condition.implies() {
            let lacks = match self.judge(property, context)? {
                Verdict::Open => {
                    context.attempt(TOOL, |context| self.has(property, context))? == Some(false)
                }
                verdict => matches!(verdict, Verdict::Fails(_)),
            };
            if lacks {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A term that others can be made of, if one can be found or built.
    fn tool(&self, condition: Condition, context: &Context) -> Result<Option<TermGraph>> {
        let system = condition.system().expect("the tools are linear");
        let terms = self.solve_within_bounds(&system, Some(condition), context)?.flatten();
        Ok(terms.and_then(|mut terms| terms.pop()))
    }

    /// A term that is found or patched together in an idempotent reduct of so many operations. That
    /// there is none says nothing.
    fn built(
        &self,
        condition: Condition,
        count: usize,
        context: &Context,
    ) -> Result<Option<TermGraph>> {
        let Some(reduct) = self.idempotent_reduct(count, self.allowance(LONG), context)? else {
            return Ok(None);
        };
        let term = match context
            .attempt(QUICK << 2, |context| reduct.variety.search(condition, 0, context))?
        {
            Some(answer) => answer.and_then(|mut terms| terms.pop()),
            None => reduct.variety.patched(condition, context)?,
        };
        term.map(|term| reduct.unfold(&term, context)).transpose()
    }

    /// Terms from a short search in a reduct. That it has none says nothing.
    fn solve_in(&self, reduct: &Reduct, system: &System, context: &Context) -> Result<Terms> {
        let is_own = |side: &Side| matches!(side, Side::Known(term) if term.subterm_count() > 0);
        if system.identities.iter().flat_map(|identity| &identity.sides).any(is_own) {
            return Ok(None);
        }
        let search = |context: &Context| Search::new(&reduct.variety.factors, system).run(context);
        let Some(terms) = context.attempt(self.allowance(QUICK << 4), search)?.flatten() else {
            return Ok(None);
        };
        let terms = terms.iter().map(|term| reduct.unfold(term, context)).try_collect()?;
        self.checked(terms, system, context).map(Some)
    }

    /// Terms that were built by a proof, and so cannot fail unless it is carried out wrongly.
    pub(super) fn checked(
        &self,
        terms: Vec<TermGraph>,
        system: &System,
        context: &Context,
    ) -> Result<Vec<TermGraph>> {
        match system.violations(&terms, &self.factors, context)?.is_empty() {
            true => Ok(terms),
            false => Err(Error::invalid(
                "the terms that were built fail their identities, which is a fault of Congrua",
            )),
        }
    }
}
