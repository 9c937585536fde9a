//! Counts solutions without listing them. Once some variables have values, the open ones fall into
//! components, whose counts multiply. A component that comes again with the same values left is not
//! counted again, which makes trees and narrow graphs polynomial.

use num_bigint::BigUint;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::state::State;
use super::{Problem, Variable};
use crate::context::Context;
use crate::enumeration::Flow;
use crate::error::Result;

/// The most words of all the components that are remembered.
const MEMORY: usize = 1 << 23;

/// A component whose count is the sum, over the values of one variable, of a product of smaller ones.
#[derive(Default)]
struct Frame {
    members: Vec<Variable>,
    key: Option<Vec<usize>>,
    variable: Variable,
    untried: Vec<usize>,
    mark: usize,
    sum: BigUint,
    /// The product so far for the present value, and the components that it still lacks.
    product: BigUint,
    pending: Vec<Vec<Variable>>,
}

impl Problem {
    /// The number of solutions.
    pub fn count(&self, context: &Context) -> Result<BigUint> {
        let task = context.task("counting", None);
        if self.is_injective || self.is_surjective {
            let mut count = 0u64;
            let _ = self.for_each(context, &mut |_| {
                count += 1;
                task.found(1);
                Flow::Continue(())
            })?;
            return Ok(count.into());
        }
        // Listing is the quicker way to see that there is nothing to count.
        let state = self.solve(context)?.map(|_| State::new(self, context)).transpose()?.flatten();
        let Some(mut state) = state else { return Ok(BigUint::ZERO) };
        let (mut known, mut words) = (FxHashMap::<Vec<usize>, BigUint>::default(), 0);
        let mut seen = vec![false; self.variables()];
        let all: Vec<_> = (0..self.variables() as Variable).collect();
        let pending = state.components(&all, &mut seen);
        let (mut frame, mut outer) =
            (Frame { product: 1u8.into(), pending, ..Frame::default() }, Vec::new());
        loop {
            context.check()?;
            if let Some(members) = frame.pending.pop().filter(|_| !frame.product.is_zero()) {
                if let [x] = members[..] {
                    frame.product *= state.count(x);
                    continue;
                }
                let inner = Frame::new(members, &state);
                match inner.key.as_ref().and_then(|key| known.get(key)) {
                    Some(count) => frame.product *= count,
                    None => outer.push(std::mem::replace(&mut frame, inner)),
                }
                continue;
            }
            frame.sum += std::mem::take(&mut frame.product);
            state.undo(frame.mark);
            if let Some(value) = frame.untried.pop() {
                if state.decide(frame.variable, value, true, context)? {
                    (frame.product, frame.pending) =
                        (1u8.into(), state.components(&frame.members, &mut seen));
                }
                continue;
            }
            let Some(parent) = outer.pop() else { return Ok(frame.sum) };
            let done = std::mem::replace(&mut frame, parent);
            frame.product *= &done.sum;
            if let Some(key) = done.key {
                words += key.len() + 8;
                if words > MEMORY {
                    (known, words) = Default::default();
                }
                known.insert(key, done.sum);
            }
        }
    }
}

impl Frame {
    fn new(mut members: Vec<Variable>, state: &State) -> Self {
        members.sort_unstable();
        // A wide constraint also depends on the values of variables outside the component.
        let is_closed = members.iter().all(|&x| state.problem.watchers(x).is_empty());
        let entry = |&x: &Variable| {
            [x as usize].into_iter().chain(state.domains[x as usize].iter().copied())
        };
        let key = is_closed.then(|| members.iter().flat_map(entry).collect());
        // Going on beside the variables that have values keeps the border of the component short.
        let urgency = |&x: &Variable| {
            let settled = state.problem.neighbours(x).filter(|&y| state.count(y) == 1).count();
            (settled == 0, state.count(x))
        };
        let variable = members.iter().copied().min_by_key(urgency).unwrap_or_default();
        let untried = state.values(variable).collect();
        Self { members, key, variable, untried, mark: state.mark(), ..Self::default() }
    }
}
