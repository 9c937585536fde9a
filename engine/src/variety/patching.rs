//! Builds a term from idempotent local ones. A term that fails at one instance is composed with a
//! local term that mends just that, and idempotence keeps the instances at which it was right. The
//! proofs of the local tests go this way. The terms are long, but they are there when no short one
//! is.
//!
//! It takes polynomial time in an idempotent variety. In any other, each local search also carries
//! the free algebra on one generator.

use itertools::Itertools;

use super::class::Variety;
use super::condition::Condition;
use super::search::Search;
use super::system::{Instance, System};
use crate::closure::{Column, Factors};
use crate::context::Context;
use crate::error::Result;
use crate::term::TermGraph;

struct Patcher<'a> {
    factors: &'a Factors,
    /// The identities of the condition, and then idempotence.
    system: System,
    /// The instances of idempotence that do not hold of every term.
    diagonal: Vec<Instance>,
    context: &'a Context,
}

impl Variety {
    /// A Maltsev, near-unanimity or cyclic term, or `None` if there is none.
    pub(super) fn patched(
        &self,
        condition: Condition,
        context: &Context,
    ) -> Result<Option<TermGraph>> {
        let mut system = condition.system().expect("these conditions are linear");
        let idempotence = system.identities.len();
        system.fix((0, &vec![0; system.arities[0]]), 0);
        let mut diagonal = self.assignments(1).map(|column| (idempotence, column)).collect_vec();
        if self.is_idempotent() {
            diagonal.clear();
        }
        let _task = context.task("composing local terms", None);
        let patcher = Patcher { factors: &self.factors, system, diagonal, context };
        match condition {
            Condition::Cyclic(arity) => patcher.cyclic(arity),
            _ => patcher.cube(condition == Condition::Maltsev, idempotence, &[]),
        }
    }
}

impl Patcher<'_> {
    fn local(&self, instances: &[Instance]) -> Result<Option<TermGraph>> {
        let instances = [instances, &self.diagonal].concat();
        Ok(Search::new(self.factors, &self.system)
            .locally(&instances, self.context)?
            .and_then(|mut terms| terms.pop()))
    }

    /// A term that meets the first `count` identities everywhere, and some instances of the others.
    fn cube(
        &self,
        is_maltsev: bool,
        count: usize,
        fixed: &[Instance],
    ) -> Result<Option<TermGraph>> {
        let Some(identity) = count.checked_sub(1) else { return self.local(fixed) };
        let Some(mut term) = self.cube(is_maltsev, identity, fixed)? else { return Ok(None) };
        loop {
            let [side, x] = self.system.sides(identity, std::slice::from_ref(&term));
            let Some(Column { factor, generators }) =
                self.factors.difference(&side, &x, self.context)?
            else {
                return Ok(Some(term));
            };
            // The patch takes the wrong value where the pattern has y, and gives back x.
            let wrong = side.evaluate(&self.factors.algebras[factor], &generators)?;
            let instance = (identity, Column { factor, generators: vec![generators[0], wrong] });
            let Some(patch) = self.cube(is_maltsev, identity, &[&[instance], fixed].concat())?
            else {
                return Ok(None);
            };
            let mut arguments =
                (0..term.arity()).map(|x| TermGraph::projection(x, term.arity())).collect_vec();
            match (is_maltsev, identity) {
                (true, 0) => (arguments[1], arguments[2]) = (term.minor(&[0, 1, 1], 3), term),
                (true, _) => (arguments[1], arguments[0]) = (term.minor(&[1, 1, 2], 3), term),
                (false, _) => arguments[identity] = term,
            }
            term = patch.substitute(&arguments, self.context)?;
            self.context.spend(32 * term.subterm_count() as u64)?;
        }
    }

    /// After Valeriote and Willard.
    fn cyclic(&self, arity: usize) -> Result<Option<TermGraph>> {
        let rotation = |by: usize| (0..arity).map(|x| (x + by) % arity).collect_vec();
        let mut term = TermGraph::projection(0, arity);
        loop {
            let rotated = (0..arity).map(|by| term.minor(&rotation(by), arity)).collect_vec();
            let Some(Column { factor, generators }) =
                self.factors.difference(&term, &rotated[1], self.context)?
            else {
                return Ok(Some(term));
            };
            let values = rotated
                .iter()
                .map(|term| term.evaluate(&self.factors.algebras[factor], &generators));
            let values = Column { factor, generators: values.try_collect()? };
            let Some(patch) =
                self.local(&(0..arity).map(|by| (0, values.at(&rotation(by)))).collect_vec())?
            else {
                return Ok(None);
            };
            term = patch.substitute(&rotated, self.context)?;
            self.context.spend(32 * term.subterm_count() as u64)?;
        }
    }
}
