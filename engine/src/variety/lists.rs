//! The terms of the conditions that ask for a list. One term gives the shortest lists, and can be
//! built where it cannot be found, so that is tried before the search for a path.

use super::chain::{self, Chain};
use super::class::Variety;
use super::condition::Condition;
use super::decision::QUICK;
use super::terms::{TOOL, Terms};
use crate::context::Context;
use crate::error::Result;
use crate::term::TermGraph;

impl Variety {
    /// The terms of a list. Unless it `must_be_shortest`, any list will do.
    pub(super) fn chain(
        &self,
        condition: Condition,
        chain: Chain,
        must_be_shortest: bool,
        context: &Context,
    ) -> Result<Terms> {
        use Condition::*;
        let search = |enough, context: &Context| chain.search(&self.factors, enough, context);
        if let Some(answer) =
            context.attempt(self.allowance(QUICK), |context| search(0, context))?
        {
            return Ok(answer);
        }
        if self.lacks_what_follows(condition, context)? {
            return Ok(None);
        }
        // The lists that one term gives, each with the place of that term and the length. The first
        // are of three, and if they are not there the others are shortest too.
        let shortcuts: &[(Condition, usize, usize)] = match condition {
            Jonsson => &[(Majority, 1, 3)],
            Alvin => &[(Pixley, 1, 3), (Majority, 2, 4)],
            Gumm => &[(Maltsev, 1, 3), (Majority, 2, 5)],
            HagemannMitschke => &[(Maltsev, 1, 3)],
            _ => &[(Pixley, 1, 3), (Majority, 2, 4)],
        };
        let mut enough = if must_be_shortest { 3 } else { usize::MAX };
        for &(shortcut, place, len) in shortcuts {
            let found = match must_be_shortest {
                true => self.terms(shortcut, context)?,
                false => context.attempt(TOOL, |context| self.terms(shortcut, context))?.flatten(),
            };
            if let Some(terms) = found {
                let term = |at: usize| {
                    if at == place {
                        terms[0].clone()
                    } else {
                        TermGraph::projection(if at < place { 0 } else { 2 }, 3)
                    }
                };
                return self
                    .checked(
                        chain::with_ends((1..len - 1).map(term)),
                        &chain.system(len).0,
                        context,
                    )
                    .map(Some);
            }
            enough = enough.max(if condition == Gumm { 5 } else { 4 });
        }
        search(enough, context)
    }
}
