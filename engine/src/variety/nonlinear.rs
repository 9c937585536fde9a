//! Semilattice terms and difference terms, which no linear identities describe. Unless a quicker
//! test settles the question, each takes the free algebra on two generators.

use itertools::Itertools;

use super::class::Variety;
use super::condition::{Condition, Property};
use super::decision::QUICK;
use super::pointed::Pointed;
use super::system::System;
use crate::algebra::Element;
use crate::closure::{Closure, Column, Factors};
use crate::context::Context;
use crate::error::Result;
use crate::term::TermGraph;
use crate::{commutator, congruence};

impl Variety {
    /// Associativity is not linear, so this goes through the binary term operations.
    pub(super) fn semilattice_term(&self, context: &Context) -> Result<Option<TermGraph>> {
        let variable = |x| TermGraph::projection(x, 3);
        let is_associative = |term: &TermGraph| {
            let left = term.substitute(&[term.minor(&[0, 1], 3), variable(2)], context)?;
            self.equates(
                &left,
                &term.substitute(&[variable(0), term.minor(&[1, 2], 3)], context)?,
                context,
            )
        };
        let commutative = |context: &Context| self.search(Condition::Cyclic(2), 0, context);
        match context.attempt(self.allowance(QUICK << 4), commutative)? {
            Some(None) => return Ok(None),
            Some(Some(mut terms)) if is_associative(&terms[0])? => return Ok(terms.pop()),
            _ => {}
        }
        let system = Condition::WeakNearUnanimity(2).system().expect("it is linear");
        if self.lacks_what_follows(Condition::Semilattice, context)?
            || self.local_failure(&system, &[vec![0]], false, context)?.is_some()
        {
            return Ok(None);
        }
        let mut closure = self.term_operations(2, context)?.patient();
        let columns =
            self.assignments(2).filter(|column| column.generators.is_sorted()).collect_vec();
        let swapped = columns.iter().map(|column| column.at(&[1, 0])).collect_vec();
        let diagonal =
            columns.iter().map(|column| column.generators.iter().copied().all_equal_value().ok());
        let equations = itertools::izip!(
            diagonal,
            closure.projections(&columns, context)?,
            closure.projections(&swapped, context)?
        )
        .collect_vec();
        let mut failure = Ok(());
        let row = closure.search(context, |closure, row| {
            let holds = |(x, ours, theirs): &(Option<Element>, _, _)| {
                closure.value(row, ours) == x.unwrap_or_else(|| closure.value(row, theirs))
            };
            equations.iter().all(holds)
                && is_associative(&closure.term(row))
                    .map_err(|error| failure = Err(error))
                    .unwrap_or(true)
        })?;
        failure.map(|()| row.map(|row| closure.term(row)))
    }

    pub(super) fn difference_term(&self, context: &Context) -> Result<Option<TermGraph>> {
        if !self.has(Property::Taylor, context)? {
            return Ok(None);
        } else if self.has(Property::MeetSemidistributive, context)? {
            return Ok(Some(TermGraph::projection(2, 3)));
        } else if self.has(Property::Permutable, context)? {
            return Ok(self.terms(Condition::Maltsev, context)?.and_then(|mut terms| terms.pop()));
        }
        if self
            .failing_pair(context, |sides| Ok(local_difference(sides, context)?.is_none()))?
            .is_some()
        {
            return Ok(None);
        }
        let free = Pointed::of(self.term_operations(2, context)?, u32::MAX, context)?
            .expect("it is within that size");
        let Some(term) = local_difference([&free, &free], context)? else { return Ok(None) };
        let mut system = System::new(vec![3]);
        system.fix((0, &[0, 0, 1]), 1);
        Ok(self.checked(vec![term], &system, context)?.pop())
    }
}

/// A term with `d(x, x, y) = y` in the first, and `d(x, y, y) [θ, θ] x` for `θ = Cg(x, y)` in the
/// second.
fn local_difference([left, right]: [&Pointed; 2], context: &Context) -> Result<Option<TermGraph>> {
    let theta = congruence::generated(&right.algebra, &[right.pair.into()], context)?;
    let derived = commutator::commutator(&right.algebra, &theta, &theta, context)?;
    let (quotient, image) = (right.algebra.modulo(&derived, context)?, derived.block_indices());
    let ([a, b], [c, d]) = (left.pair, right.pair.map(|x| image[usize::from(x)]));
    let columns = [
        Column { factor: 0, generators: vec![a, a, b] },
        Column { factor: 1, generators: vec![c, d, d] },
    ];
    let factors = Factors::new(&[left.algebra.clone(), quotient], context)?;
    let mut closure = Closure::new(&factors, 3, columns.clone(), context)?.patient();
    let projections = closure.projections(&columns, context)?;
    let row =
        closure.search(context, |closure, row| closure.values(row, &projections) == [b, c])?;
    Ok(row.map(|row| closure.term(row)))
}
