//! The values that each variable may still take, kept arc consistent by the algorithm AC-3. Every
//! change is on a trail, so that undoing costs no more than doing.

use std::collections::VecDeque;

use super::{Problem, Table, Variable};
use crate::algebra::Element;
use crate::context::Context;
use crate::error::Result;
use crate::lattice::bits::{self, Sets};
use crate::limits::ARITY;

/// A wide constraint waits while its variables have more choices of values than this, unless only
/// one of them is open.
const CHOICES: usize = 1 << 10;

/// It also waits while an operation's value is open, and one argument has more values than this.
const VALUES: usize = 64;

pub(super) struct State<'a> {
    pub problem: &'a Problem,
    pub domains: Sets,
    /// The variables that were narrowed, and their values before.
    trail: Vec<Variable>,
    saved: Vec<usize>,
    queue: VecDeque<Variable>,
    is_queued: Vec<bool>,
    /// The variables whose values have changed either way since the caller last took them, once each.
    changed: Vec<Variable>,
    has_changed: Vec<bool>,
    /// The two variables of the last contradiction.
    pub culprits: [Variable; 2],
    /// The supported values, for each place of a constraint.
    supported: Sets,
}

impl<'a> State<'a> {
    /// What the constraints alone imply, unless that is a contradiction.
    pub fn new(problem: &'a Problem, context: &Context) -> Result<Option<Self>> {
        let variables = problem.variables();
        let mut state = Self {
            problem,
            domains: problem.domains.clone(),
            trail: Vec::new(),
            saved: Vec::new(),
            queue: (0..variables as Variable).collect(),
            is_queued: vec![true; variables],
            changed: Vec::new(),
            has_changed: vec![false; variables],
            culprits: [0; 2],
            supported: Sets::empty(problem.domains.points(), ARITY + 1),
        };
        let is_consistent =
            !problem.is_contradictory && state.propagate(context)? && state.has_room(context)?;
        (state.trail, state.saved) = Default::default();
        Ok(is_consistent.then_some(state))
    }

    pub fn count(&self, x: Variable) -> usize {
        bits::count(&self.domains[x as usize])
    }

    pub fn values(&self, x: Variable) -> impl Iterator<Item = usize> + '_ {
        bits::ones(&self.domains[x as usize])
    }

    pub fn least(&self, x: Variable) -> usize {
        self.values(x).next().unwrap_or_default()
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn undo(&mut self, mark: usize) {
        while let Some(x) = (self.trail.len() > mark).then(|| self.trail.pop()).flatten() {
            let start = self.saved.len() - self.domains.width();
            self.domains[x as usize].copy_from_slice(&self.saved[start..]);
            self.saved.truncate(start);
            self.touch(x);
        }
    }

    pub fn touch(&mut self, x: Variable) {
        if !std::mem::replace(&mut self.has_changed[x as usize], true) {
            self.changed.push(x);
        }
    }

    pub fn take_changed(&mut self) -> Option<Variable> {
        self.changed.pop().inspect(|&x| self.has_changed[x as usize] = false)
    }

    /// Gives a variable a value, or else takes that value from it, and tells whether the consequences
    /// are consistent. If not, only [`Self::undo`] makes sense.
    pub fn decide(
        &mut self,
        x: Variable,
        value: usize,
        is_it: bool,
        context: &Context,
    ) -> Result<bool> {
        self.only(value, is_it);
        Ok(self.narrow(x, x, 0) && self.propagate(context)?)
    }

    /// Supports just one value at the first place, or else all but that one.
    fn only(&mut self, value: usize, is_it: bool) {
        self.supported[0].fill(if is_it { 0 } else { usize::MAX });
        (if is_it { bits::insert } else { bits::remove })(&mut self.supported[0], value);
    }

    /// Leaves `x` the values that are supported at a place, and tells whether there are any.
    #[inline]
    fn narrow(&mut self, cause: Variable, x: Variable, place: usize) -> bool {
        let (domain, allowed) = (&mut self.domains[x as usize], &self.supported[place]);
        if bits::is_subset(domain, allowed) {
            return true;
        }
        if bits::is_disjoint(domain, allowed) {
            self.culprits = [cause, x];
            return false;
        }
        self.trail.push(x);
        self.saved.extend_from_slice(domain);
        domain.iter_mut().zip(allowed).for_each(|(word, allowed)| *word &= allowed);
        if !std::mem::replace(&mut self.is_queued[x as usize], true) {
            self.queue.push_back(x);
        }
        self.touch(x);
        true
    }

    fn propagate(&mut self, context: &Context) -> Result<bool> {
        let mut is_consistent = true;
        while let Some(x) = self.queue.pop_front() {
            self.is_queued[x as usize] = false;
            is_consistent = is_consistent && self.revise_around(x, context)?;
        }
        Ok(is_consistent && (!self.problem.is_surjective || self.may_be_surjective()))
    }

    fn revise_around(&mut self, x: Variable, context: &Context) -> Result<bool> {
        context.check()?;
        let problem = self.problem;
        for arcs in problem.arcs(x).chunk_by(|a, b| a.supports == b.supports) {
            self.supported[0].fill(0);
            for value in bits::ones(&self.domains[x as usize]) {
                bits::unite(
                    &mut self.supported[0],
                    &problem.supports[arcs[0].supports as usize][value],
                );
            }
            if !arcs.iter().all(|arc| self.narrow(x, arc.to, 0)) {
                return Ok(false);
            }
        }
        if problem.is_injective && self.count(x) == 1 {
            self.only(self.least(x), false);
            if !(0..problem.variables() as Variable).all(|y| y == x || self.narrow(x, y, 0)) {
                return Ok(false);
            }
        }
        for &index in problem.watchers(x) {
            context.check()?;
            let (table, scope) = &problem.wide[index as usize];
            if !self.revise_wide(x, &problem.tables[*table as usize], scope) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Tries every choice of values for the variables, and keeps the values that occur in a tuple. The
    /// value of an operation is computed, and not tried.
    fn revise_wide(&mut self, cause: Variable, table: &Table, scope: &[Variable]) -> bool {
        let tried = scope.len() - usize::from(matches!(table, Table::Graph(_)));
        // A variable that stands in several places is chosen at the first.
        let first = |place: usize| scope.iter().position(|&x| x == scope[place]).unwrap_or(place);
        let is_open = |&place: &usize| first(place) == place && self.count(scope[place]) > 1;
        let open: Vec<usize> = (0..tried).filter(is_open).collect();
        let choices =
            open.iter().map(|&place| self.count(scope[place])).fold(1, usize::saturating_mul);
        let has_open_value = (tried..scope.len()).any(|place| is_open(&place));
        let limit = match open.len() {
            1 if has_open_value => VALUES,
            1 => usize::MAX,
            _ => CHOICES,
        };
        if choices > limit {
            return true;
        }
        let tuple = &mut [0; ARITY + 1][..scope.len()];
        tuple.iter_mut().zip(scope).for_each(|(value, &x)| *value = self.least(x) as Element);
        (0..scope.len()).for_each(|place| self.supported[place].fill(0));
        for _ in 0..choices {
            (0..tried).for_each(|place| tuple[place] = tuple[first(place)]);
            let fits = match table {
                Table::Relation(relation) => relation.contains(tuple),
                Table::Graph(f) => {
                    tuple[tried] = f.apply(&tuple[..tried]);
                    tuple[tried] == tuple[first(tried)]
                        && bits::contains(&self.domains[scope[tried] as usize], tuple[tried].into())
                }
            };
            for (place, &value) in tuple.iter().enumerate().filter(|_| fits) {
                bits::insert(&mut self.supported[place], value.into());
            }
            for &place in &open {
                let next = bits::next(&self.domains[scope[place] as usize], tuple[place].into());
                tuple[place] = next.unwrap_or_else(|| self.least(scope[place])) as Element;
                if next.is_some() {
                    break;
                }
            }
        }
        scope.iter().enumerate().all(|(place, &x)| self.narrow(cause, x, place))
    }

    /// Whether every element is still possible, with enough open variables for those not yet taken.
    fn may_be_surjective(&mut self) -> bool {
        let (size, mut open) = (self.domains.points(), 0);
        (0..2).for_each(|place| self.supported[place].fill(0));
        for domain in self.domains.iter() {
            let is_open = bits::count(domain) > 1;
            open += usize::from(is_open);
            (0..2 - usize::from(is_open))
                .for_each(|place| bits::unite(&mut self.supported[place], domain));
        }
        bits::count(&self.supported[0]) == size && bits::count(&self.supported[1]) + open >= size
    }

    /// The pigeonhole principle, which propagation cannot see: variables that must all differ need as
    /// many values. It tries one such clique, which it grows from a variable with the most arcs.
    fn has_room(&mut self, context: &Context) -> Result<bool> {
        let (problem, size) = (self.problem, self.domains.points());
        let is_irreflexive =
            |rows: &Sets| rows.iter().enumerate().all(|(x, row)| !bits::contains(row, x));
        let separates: Vec<bool> = problem.supports.iter().map(is_irreflexive).collect();
        let mut candidates: Vec<Variable> = (0..problem.variables() as Variable).collect();
        let (mut members, mut is_apart) = (0, vec![usize::MAX; problem.variables()]);
        self.supported[0].fill(0);
        while let Some(&x) = candidates.iter().max_by_key(|&&x| problem.arcs(x).len()) {
            context.check()?;
            members += 1;
            bits::unite(&mut self.supported[0], &self.domains[x as usize]);
            let apart = problem.arcs(x).iter().filter(|arc| separates[arc.supports as usize]);
            apart.for_each(|arc| is_apart[arc.to as usize] = members);
            candidates
                .retain(|&y| y != x && (problem.is_injective || is_apart[y as usize] == members));
            if members > size {
                break;
            }
        }
        Ok(members <= bits::count(&self.supported[0]))
    }

    /// The open ones among some variables, in the sets that constraints connect. `seen` is false for
    /// every variable, before and after.
    pub fn components(&self, variables: &[Variable], seen: &mut [bool]) -> Vec<Vec<Variable>> {
        let mut components = Vec::new();
        let mut is_new =
            |&x: &Variable| self.count(x) > 1 && !std::mem::replace(&mut seen[x as usize], true);
        for &first in variables {
            if is_new(&first) {
                let (mut members, mut done) = (vec![first], 0);
                while let Some(&x) = members.get(done) {
                    members.extend(self.problem.neighbours(x).filter(&mut is_new));
                    done += 1;
                }
                components.push(members);
            }
        }
        components.iter().flatten().for_each(|&x| seen[x as usize] = false);
        components
    }
}
