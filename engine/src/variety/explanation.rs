//! The reason for an answer: terms for a yes, and a small algebra for a no.

use super::chain::Chain;
use super::class::Variety;
use super::condition::Property;
use super::decision::Verdict;
use super::obstruction::Obstruction;
use crate::algebra::Labels;
use crate::context::Context;
use crate::error::Result;
use crate::term::TermGraph;

/// The steps for an answer, and as many again for its reason.
const STEPS: u64 = 1 << 25;

/// Whether a variety has a property, and why. A reason is `None` if it takes too long to find.
#[derive(Clone, Debug)]
pub enum Explanation {
    /// With the terms of the condition that characterises it. A list of them need not be shortest.
    Holds(Option<Vec<TermGraph>>),
    /// With an algebra in the variety.
    Fails(Option<Obstruction>),
    /// Even the answer takes too long.
    Open,
}

impl Variety {
    /// [`Self::has`] with a reason, within a fixed number of steps.
    pub fn explain(&self, property: Property, context: &Context) -> Result<Explanation> {
        let steps = self.allowance(STEPS);
        let terms = |context: &Context| {
            let Some(condition) = property.condition() else { return Ok(None) };
            match Chain::of(condition) {
                Some(chain) => self.chain(condition, chain, false, context),
                None => self.terms(condition, context),
            }
        };
        Ok(match context.attempt(steps, |context| self.has(property, context))? {
            Some(true) => Explanation::Holds(context.attempt(steps, terms)?.flatten()),
            Some(false) => Explanation::Fails(
                context.attempt(steps, |context| self.obstruction(property, context))?.flatten(),
            ),
            None => Explanation::Open,
        })
    }

    /// A small algebra in it whose congruences lack a property, or `None` if there is none.
    pub fn obstruction(
        &self,
        property: Property,
        context: &Context,
    ) -> Result<Option<Obstruction>> {
        if let Verdict::Fails(flaw) = self.judge(property, context)? {
            return Obstruction::new(flaw, property, context);
        } else if self.has(property, context)? {
            return Ok(None);
        }
        let flaw = self.exact_flaw(property, u32::MAX, context)?.flatten();
        let found = flaw.map_or(Ok(None), |flaw| Obstruction::new(flaw, property, context))?;
        // Its labels would be pairs of numbers that mean nothing to the reader.
        let numbered = |Obstruction { algebra, failure }| {
            Ok(Obstruction {
                algebra: algebra.relabelled(Labels::numbered(1, algebra.size())?)?,
                failure,
            })
        };
        found.map(numbered).transpose()
    }
}
