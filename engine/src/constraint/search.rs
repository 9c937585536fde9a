//! Lists the solutions: a variable takes its least value, and afterwards loses it.
//!
//! Components are solved one after the other. Within one, the next variable is that of the last
//! failure (Lecoutre's last-conflict rule), or else one with few values for the contradictions that it
//! has taken part in (after Boussemart's dom/wdeg).

use super::state::State;
use super::{Problem, Variable};
use crate::algebra::Element;
use crate::context::Context;
use crate::enumeration::Flow;
use crate::error::Result;

/// A variable's component, and then its score. The least goes first.
type Urgency = (u32, u32);

const SETTLED: Urgency = (u32::MAX, 0);

/// The variables in a tournament tree: node `i` holds the winner of the nodes `2i` and `2i + 1`.
struct Agenda {
    nodes: Vec<(Urgency, Variable)>,
    components: Vec<u32>,
    conflicts: Vec<u32>,
}

impl Agenda {
    fn new(state: &mut State) -> Self {
        let (problem, count) = (state.problem, state.problem.variables());
        let (all, mut components) = ((0..count as Variable).collect::<Vec<_>>(), vec![0; count]);
        if !problem.is_injective && !problem.is_surjective {
            let mut found = state.components(&all, &mut vec![false; count]);
            // A small component that has no solution ends the search soonest.
            found.sort_by_key(Vec::len);
            for (members, number) in found.iter().zip(0..) {
                members.iter().for_each(|&x| components[x as usize] = number);
            }
        }
        all.into_iter().for_each(|x| state.touch(x));
        Self { nodes: vec![(SETTLED, 0); 2 * count.max(1)], components, conflicts: vec![0; count] }
    }

    /// The most urgent variable that is open, if there is one.
    fn next(&mut self, state: &mut State) -> Option<Variable> {
        while let Some(x) = state.take_changed() {
            let (values, index) = (state.count(x) as u32, x as usize);
            let weight = state.problem.arcs(x).len() + state.problem.watchers(x).len();
            let score =
                (u64::from(values) << 15) / (1 + weight as u64 + u64::from(self.conflicts[index]));
            let mut node = self.nodes.len() / 2 + index;
            self.nodes[node] =
                (if values > 1 { (self.components[index], score as u32) } else { SETTLED }, x);
            while node > 1 {
                node /= 2;
                let winner = self.nodes[2 * node].min(self.nodes[2 * node + 1]);
                if std::mem::replace(&mut self.nodes[node], winner) == winner {
                    break;
                }
            }
        }
        Some(self.nodes[1]).filter(|winner| winner.0 != SETTLED).map(|winner| winner.1)
    }

    fn blame(&mut self, state: &mut State) {
        for x in state.culprits {
            self.conflicts[x as usize] = self.conflicts[x as usize].saturating_add(1);
            state.touch(x);
        }
    }
}

impl Problem {
    /// Hands each solution to `visit`, as the value of each variable, until it breaks.
    pub fn for_each(
        &self,
        context: &Context,
        visit: &mut dyn FnMut(Vec<Element>) -> Flow,
    ) -> Result<Flow> {
        let Some(mut state) = State::new(self, context)? else { return Ok(Flow::Continue(())) };
        let mut agenda = Agenda::new(&mut state);
        // Each decision, with the mark before it.
        let mut path: Vec<(Variable, usize, usize)> = Vec::new();
        // Until there is a solution, a failure within the latest component is final.
        let (mut latest, mut last_failure) = (0, None);
        let mut has_solution = false;
        loop {
            let retried = last_failure.filter(|&x| state.count(x) > 1 && !has_solution);
            if let Some(x) = retried.or_else(|| agenda.next(&mut state)) {
                let value = state.least(x);
                path.push((x, value, state.mark()));
                latest = agenda.components[x as usize];
                if state.decide(x, value, true, context)? {
                    last_failure = None;
                    continue;
                }
                last_failure = Some(x);
                agenda.blame(&mut state);
            } else {
                has_solution = true;
                let values = (0..self.variables() as Variable).map(|x| state.least(x) as Element);
                if visit(values.collect()).is_break() {
                    return Ok(Flow::Break(()));
                }
            }
            loop {
                let is_useful = |step: &mut (Variable, _, _)| {
                    has_solution || agenda.components[step.0 as usize] == latest
                };
                let Some((x, value, mark)) = path.pop_if(is_useful) else {
                    return Ok(Flow::Continue(()));
                };
                state.undo(mark);
                if state.decide(x, value, false, context)? {
                    break;
                }
                agenda.blame(&mut state);
            }
        }
    }

    /// The first solution.
    pub fn solve(&self, context: &Context) -> Result<Option<Vec<Element>>> {
        let mut first = None;
        let _ = self.for_each(context, &mut |solution| {
            first = Some(solution);
            Flow::Break(())
        })?;
        Ok(first)
    }
}
