//! The depth-first search, as a cursor that can pause, resume and move to any node of its tree.
//!
//! The state at a node depends on its path alone. That is why every way of splitting the tree gives
//! the same models in the same order.

use std::sync::Arc;

use super::decision::Decision;
use super::dominance::Dominance;
use super::frontier::{self, Frontier, State};
use super::order::{Branch, Order};
use super::problem::{Opposites, Problem};
use super::propagation::{self, Domains};
use super::set::{Set, members, only};
use super::skolem;
use crate::context::Context;
use crate::error::Result;
use crate::relation::Structure;

/// The most steps of a test from scratch that is not at a leaf.
const INNER_STEPS: u64 = 1 << 16;

/// A state that is consistent, and not known to be dominated.
#[derive(Clone, Copy)]
struct Node {
    domains: propagation::Mark,
    frontier: frontier::Mark,
    /// `None` at a leaf.
    branch: Option<Branch>,
    /// The values left to try. At a leaf, not empty until it has been visited.
    untried: Set,
}

/// Why the search has returned.
pub(super) enum Step {
    Model(Structure),
    Paused,
    Finished,
}

pub(super) struct Search {
    problem: Arc<Problem>,
    order: Arc<Order>,
    names: Vec<Arc<str>>,
    domains: Domains,
    frontier: Frontier,
    /// The path from the root.
    nodes: Vec<Node>,
    /// The given entries, and then one decision for each node below the root.
    decisions: Vec<Decision>,
    /// Whether the search is known to have passed no model yet, so that the next is not dominated.
    at_start: bool,
}

impl Search {
    /// A search at the root, for a problem that has one.
    pub fn new(problem: &Arc<Problem>, order: &Arc<Order>, context: &Context) -> Result<Self> {
        let root = problem.root.as_ref().expect("the axioms do not contradict each other outright");
        context.reserve::<[u64; 4]>(problem.network.keys, "the state of the search")?;
        let reverses = problem.opposites == Opposites::Merged;
        let mut this = Self {
            domains: root.clone(),
            frontier: match &problem.start.renamings {
                Some(all) => Frontier::of_renamings(&problem.network, all, problem.capacity),
                None => Frontier::new(&problem.network, reverses, problem.capacity),
            },
            names: problem.names(),
            problem: problem.clone(),
            order: order.clone(),
            nodes: Vec::new(),
            decisions: problem.start.decisions.clone(),
            at_start: true,
        };
        this.domains.work = 0;
        this.push(order.branch(&this.domains, 0, problem.start.elements.len()));
        Ok(this)
    }

    pub fn order(&self) -> &Arc<Order> {
        &self.order
    }

    pub fn domains(&self) -> &Domains {
        &self.domains
    }

    /// The number of elements that the decisions so far speak of.
    pub fn named(&self) -> usize {
        self.decisions.last().map_or(0, |last| usize::from(last.named) + usize::from(last.is_fresh))
    }

    pub fn work(&self) -> u64 {
        self.domains.work
    }

    pub fn depth(&self) -> usize {
        self.nodes.len() - 1
    }

    /// The decisions that were not given.
    fn choices(&self) -> &[Decision] {
        &self.decisions[self.problem.start.decisions.len()..]
    }

    /// The values that lead from the root to the present node.
    pub fn path(&self) -> Vec<u8> {
        self.choices().iter().map(|decision| decision.value).collect()
    }

    /// The depth at which a path leaves this search's.
    pub fn shared_depth(&self, path: &[u8]) -> usize {
        self.choices().iter().zip(path).take_while(|(step, value)| step.value == **value).count()
    }

    pub fn is_at_leaf(&self) -> bool {
        self.nodes[self.depth()].branch.is_none()
    }

    /// The values of the node's children, in order. Some may turn out to be dead ends.
    pub fn values(&self) -> Vec<u8> {
        let Some(branch) = &self.nodes[self.depth()].branch else { return Vec::new() };
        let mut values: Vec<_> = members(branch.values).map(|value| value as u8).collect();
        values.sort_by_key(|&value| self.order.earlier(branch, value.into()));
        values
    }

    /// Moves to the node with this path, as if all that comes before it had been searched.
    /// `at_start` vouches that there is no model there. False if the path runs into a dead end.
    pub fn go_to(&mut self, path: &[u8], at_start: bool, context: &Context) -> Result<bool> {
        let shared = self.shared_depth(path);
        self.ascend_to(shared);
        for &value in &path[shared..] {
            if !self.descend(value.into(), context)? {
                return Ok(false);
            }
        }
        for (depth, node) in self.nodes.iter_mut().enumerate() {
            node.untried = node.branch.map_or(1, |branch| branch.values);
            if let (Some(branch), Some(&value)) = (&node.branch, path.get(depth)) {
                node.untried &= !(self.order.earlier(branch, value.into()) | only(value.into()));
            }
        }
        self.at_start = at_start;
        Ok(true)
    }

    /// Gives up the untried children of the highest node from depth `floor` down that has any, and
    /// returns their paths, in order. They are the last of what is left below that depth.
    pub fn cut_off(&mut self, floor: usize) -> Vec<Vec<u8>> {
        let Some(depth) = (floor..self.depth()).find(|&depth| self.nodes[depth].untried != 0)
        else {
            return Vec::new();
        };
        let (path, node, mut paths) = (self.path(), &mut self.nodes[depth], Vec::new());
        while let Some(branch) = node.branch.filter(|_| node.untried != 0) {
            let value = self.order.next_value(&branch, node.untried);
            node.untried &= !only(value);
            paths.push([&path[..depth], &[value as u8]].concat());
        }
        paths
    }

    /// Goes on to the next model below the node at depth `floor`, or until the work is past `pause`.
    pub fn next(&mut self, floor: usize, pause: u64, context: &Context) -> Result<Step> {
        while self.work() <= pause {
            let depth = self.depth();
            let node = &mut self.nodes[depth];
            if node.untried == 0 {
                if depth == floor {
                    return Ok(Step::Finished);
                }
                self.ascend_to(depth - 1);
            } else if let Some(branch) = &node.branch {
                let value = self.order.next_value(branch, node.untried);
                node.untried &= !only(value);
                self.descend(value, context)?;
            } else {
                node.untried = 0;
                if let Some(model) = self.model(context)? {
                    self.at_start = false;
                    return Ok(Step::Model(model));
                }
            }
        }
        Ok(Step::Paused)
    }

    pub fn ascend_to(&mut self, depth: usize) {
        self.nodes.truncate(depth + 1);
        self.decisions.truncate(self.problem.start.decisions.len() + depth);
        self.domains.undo(self.nodes[depth].domains);
        self.frontier.undo(self.nodes[depth].frontier);
    }

    /// Moves to a child, unless it is a dead end.
    pub fn descend(&mut self, value: usize, context: &Context) -> Result<bool> {
        context.check()?;
        let depth = self.depth();
        let Some(branch) = self.nodes[depth].branch else { return Ok(false) };
        let decision = self.order.decide(&branch, value);
        self.decisions.push(decision);
        let named = usize::from(decision.named) + usize::from(decision.is_fresh);
        self.domains.work += 4;
        if self.domains.restrict(decision.cell.unknown, only(value)).is_some()
            && self.settle(context)?
        {
            let next = self.order.branch(&self.domains, branch.first, named);
            let (problem, domains) = (&self.problem, &mut self.domains);
            let is_spared = next.is_none() || self.order.has_skolem_cells;
            if is_spared || skolem::may_exist(problem, domains, named, context)? {
                self.push(next);
                return Ok(true);
            }
        }
        self.ascend_to(depth);
        Ok(false)
    }

    fn push(&mut self, branch: Option<Branch>) {
        let (domains, frontier) = (self.domains.mark(), self.frontier.mark());
        let untried = branch.map_or(1, |branch| branch.values);
        self.nodes.push(Node { domains, frontier, branch, untried });
    }

    /// Draws the consequences of the newest decision, from the axioms and from symmetry. Tells
    /// whether the state survives.
    fn settle(&mut self, context: &Context) -> Result<bool> {
        let (network, decisions) = (&self.problem.network, &self.decisions[..]);
        if !self.domains.propagate(network, context)? {
            return Ok(false);
        }
        let reverses = self.problem.opposites == Opposites::Merged;
        if self.frontier.has_overflowed() {
            let state = (network, decisions, &self.domains);
            let mut test = Dominance::new(state, 0, INNER_STEPS, context);
            let (dominated, steps, unpruned) =
                (test.is_dominated(reverses)?, test.steps, test.unpruned);
            self.domains.work += steps;
            if dominated || unpruned > self.problem.capacity as u64 / 2 {
                return Ok(!dominated);
            }
            self.frontier.restart(reverses, self.domains.changes().len());
        }
        let mut state = State { network, decisions, domains: &mut self.domains };
        let mut alive = self.frontier.advance(&mut state);
        while alive.is_some() {
            if !state.domains.propagate(network, context)? {
                return Ok(false);
            }
            let changes = state.domains.changes().len();
            alive = self.frontier.wake(&mut state);
            if alive.is_some() && state.domains.changes().len() == changes {
                return Ok(true);
            }
        }
        Ok(self.frontier.has_overflowed() && self.domains.propagate(network, context)?)
    }

    /// The structure at a leaf, if it is a model and the first of its class.
    fn model(&mut self, context: &Context) -> Result<Option<Structure>> {
        let problem = &*self.problem;
        let found = problem.structure(&self.domains, &self.names, context)?;
        if !problem.is_exact && !problem.theory.holds_in(&found, context)? {
            return Ok(None);
        }
        if self.at_start {
            return problem.finished(found, context).map(Some);
        }
        let unseen = problem.opposites == Opposites::MergedIfModels
            && problem.theory.holds_in(&found.opposite(context)?, context)?;
        if unseen || self.frontier.has_overflowed() {
            let state = (&problem.network, &self.decisions[..], &self.domains);
            let mut test = Dominance::new(state, problem.symbols.len(), u64::MAX, context);
            let dominated = test.is_dominated(unseen || problem.opposites == Opposites::Merged)?;
            self.domains.work += test.steps;
            if dominated {
                return Ok(None);
            }
        }
        problem.finished(found, context).map(Some)
    }
}
