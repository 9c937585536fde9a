//! One node of the search: a map on a subuniverse, and the images that each open variable still has.
//!
//! Every rule here takes away only images that no solution below the node has. After each choice
//! come forward checking, and a pigeonhole test for injective or surjective maps. Arc consistency
//! costs far more, so the search asks for it when it sees fit.

use rustc_hash::FxHashMap;

use super::constraints::Constraints;
use super::cover::Cover;
use crate::algebra::{Element, Operation};
use crate::context::Context;
use crate::error::Result;
use crate::lattice::bits::{self, Sets};
use crate::morphism::extension::Extension;
use crate::morphism::problem::Demand;

#[derive(Clone)]
pub(super) struct State<'a> {
    pub(super) constraints: &'a Constraints<'a>,
    context: &'a Context,
    pub(super) map: Extension<'a>,
    pub(super) domains: Sets,
    /// Each word of a domain that was changed, with its variable, its place and its old value.
    trail: Vec<(u16, u16, usize)>,
    /// The variables without an image, ascending.
    pub(super) open: Vec<usize>,
    /// For each variable with an image, whether the domains have taken in its whole row and column.
    pub(super) is_absorbed: Vec<bool>,
    /// One more than how often each variable was left without an image.
    failures: Vec<usize>,
    /// Present if the map must be onto.
    cover: Option<Cover<'a>>,
}

/// A node to which a state can go back.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    members: usize,
    trail: usize,
}

impl<'a> State<'a> {
    pub(super) fn new(
        constraints: &'a Constraints<'a>,
        map: Extension<'a>,
        cover: Option<Cover<'a>>,
        context: &'a Context,
    ) -> Self {
        let count = constraints.elements.len();
        Self {
            constraints,
            context,
            map,
            domains: constraints.domains.clone(),
            trail: Vec::new(),
            open: (0..count).collect(),
            is_absorbed: vec![false; count],
            failures: vec![1; count],
            cover,
        }
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { members: self.map.members().len(), trail: self.trail.len() }
    }

    pub(super) fn restore(&mut self, mark: Mark) {
        for (variable, place, word) in self.trail.drain(mark.trail..).rev() {
            self.domains[variable.into()][usize::from(place)] = word;
        }
        if self.map.members().len() > mark.members {
            self.map.truncate(mark.members);
            self.list_open();
        }
    }

    fn list_open(&mut self) {
        let elements = self.constraints.elements.iter().enumerate();
        self.open.clear();
        self.open
            .extend(elements.filter(|&(_, &x)| self.map.image(x).is_none()).map(|pair| pair.0));
    }

    /// The open variable with the fewest images for each time that it failed, the first of equals.
    pub(super) fn most_constrained(&self) -> Option<usize> {
        let merit = |&variable: &usize| {
            (bits::count(&self.domains[variable]) << 20) / self.failures[variable]
        };
        self.open.iter().copied().min_by_key(merit)
    }

    /// Notes that a variable had no image that fits.
    pub(super) fn blame(&mut self, variable: usize) {
        self.failures[variable] += 1;
    }

    /// Gives a variable an image. If this returns false, the state must be restored.
    pub(super) fn assign(&mut self, variable: usize, image: Element) -> Result<bool> {
        let (constraints, len) = (self.constraints, self.map.members().len());
        if !self.map.extend(constraints.elements[variable], image)? {
            return Ok(false);
        }
        self.list_open();
        for position in len..self.map.members().len() {
            let x = usize::from(self.map.members()[position]);
            if let Some(variable) = constraints.variables[x].map(usize::from) {
                let image = usize::from(self.map.images()[x]);
                if !bits::contains(&self.domains[variable], image)
                    || !self.check_forward(variable, image)?
                {
                    return Ok(false);
                }
            }
        }
        self.can_meet_demand()
    }

    /// Keeps of a domain what lies in the set. Returns whether anything does.
    #[inline]
    pub(super) fn narrow(&mut self, variable: usize, set: &[usize]) -> bool {
        let mut left = 0;
        for (place, (word, keep)) in self.domains[variable].iter_mut().zip(set).enumerate() {
            if *word & !keep != 0 {
                self.trail.push((variable as u16, place as u16, *word));
                *word &= keep;
            }
            left |= *word;
        }
        self.failures[variable] += usize::from(left == 0);
        left != 0
    }

    /// Narrows the open variables to what fits a variable that has just got its image.
    fn check_forward(&mut self, variable: usize, image: usize) -> Result<bool> {
        let constraints = self.constraints;
        self.map.steps += self.open.len() * (4 + self.domains.width());
        for index in 0..self.open.len() {
            self.context.check()?;
            let other = self.open[index];
            if !self.narrow(other, constraints.row(constraints.kind(variable, other), image)) {
                return Ok(false);
            }
        }
        let problem = constraints.problem;
        self.is_absorbed[variable] = problem.pairs.iter().all(|pair| pair.arity < 3)
            && self.map.members().len() + self.open.len() == problem.source.size();
        let mut binary = problem.pairs.iter().filter(|pair| pair.arity == 2);
        Ok(binary.all(|pair| {
            let mut sides = [true, false].into_iter();
            sides.all(|on_left| self.divide(variable, [&pair.source, &pair.target], on_left))
        }))
    }

    /// Where `a * y` is a third element with an image, keeps for `y` the images that solve the
    /// equation in the target. The constraint between `a` and `y` does not know that image.
    fn divide(&mut self, variable: usize, [f, g]: [&Operation; 2], on_left: bool) -> bool {
        let times = |f: &Operation, a: usize, y: usize| {
            f.table()[if on_left { a * f.size() + y } else { y * f.size() + a }]
        };
        let a = usize::from(self.constraints.elements[variable]);
        let (image, mut solved, mut solutions) = (self.map.images()[a], None, Vec::new());
        for index in 0..self.open.len() {
            let y = self.constraints.elements[self.open[index]];
            let z = times(f, a, y.into());
            if usize::from(z) == a || z == y {
                continue;
            }
            let Some(value) = self.map.image(z) else {
                self.is_absorbed[variable] = false;
                continue;
            };
            if solved.replace(value) != Some(value) {
                self.map.steps += g.size();
                solutions.clear();
                solutions.resize(self.domains.width(), 0);
                let solves = |&w: &usize| times(g, image.into(), w) == value;
                (0..g.size()).filter(solves).for_each(|w| bits::insert(&mut solutions, w));
            }
            if !self.narrow(self.open[index], &solutions) {
                return false;
            }
        }
        true
    }

    /// The elements of the target that are no images yet.
    pub(super) fn unused(&self) -> Vec<usize> {
        let mut unused = vec![0; self.domains.width()];
        let target = self.constraints.problem.target.elements();
        target.filter(|&y| !self.map.is_image(y)).for_each(|y| bits::insert(&mut unused, y.into()));
        unused
    }

    /// The pigeonhole tests. An injective map also loses the images that are taken.
    pub(super) fn can_meet_demand(&mut self) -> Result<bool> {
        let problem = self.constraints.problem;
        if problem.demand == Demand::Nothing {
            return Ok(true);
        }
        let (unused, mut union) = (self.unused(), vec![0; self.domains.width()]);
        if let Some(cover) = &mut self.cover {
            self.open.iter().for_each(|&variable| bits::unite(&mut union, &self.domains[variable]));
            return Ok(bits::count(&unused) + self.map.members().len() <= problem.source.size()
                && cover.is_possible(&unused, &union, self.open.len())?);
        }
        // Hall's condition, for the variables with the fewest images.
        let mut open = self.open.clone();
        let are_left = open.iter().all(|&variable| self.narrow(variable, &unused));
        open.sort_by_cached_key(|&variable| bits::count(&self.domains[variable]));
        Ok(are_left
            && open.iter().enumerate().all(|(earlier, &variable)| {
                bits::unite(&mut union, &self.domains[variable]);
                bits::count(&union) > earlier
            }))
    }

    /// Takes away each image that leaves some other variable none, until there is no such image.
    /// The variables are revised forwards and backwards in turn, which is quick along a chain.
    pub(super) fn make_arc_consistent(&mut self) -> Result<bool> {
        let mut is_stale = vec![true; self.constraints.elements.len()];
        let mut order = self.open.clone();
        while order.iter().any(|&variable| is_stale[variable]) {
            for &variable in &order {
                let len = self.trail.len();
                if std::mem::take(&mut is_stale[variable]) && !self.revise(variable)? {
                    return Ok(false);
                }
                self.trail[len..].iter().for_each(|change| is_stale[usize::from(change.0)] = true);
            }
            order.reverse();
        }
        self.can_meet_demand()
    }

    /// Takes the other variables by their constraint with this one. Under an injective map, an
    /// image must leave as many images as there are variables in such a group.
    fn revise(&mut self, variable: usize) -> Result<bool> {
        let (constraints, width) = (self.constraints, self.domains.width());
        let mut groups = FxHashMap::<usize, Vec<usize>>::default();
        for &other in self.open.iter().filter(|&&other| other != variable) {
            groups.entry(constraints.kind(variable, other)).or_default().push(other);
        }
        let is_injective = constraints.problem.demand == Demand::Injective;
        for (kind, group) in groups {
            let (mut union, mut supported) = (vec![0; width], vec![0; width]);
            group.iter().for_each(|&other| bits::unite(&mut union, &self.domains[other]));
            let mut kept = self.domains[variable].to_vec();
            for image in bits::ones(&self.domains[variable]) {
                self.context.check()?;
                let row = constraints.row(kind, image);
                let common = row.iter().zip(&union).map(|(a, b)| (a & b).count_ones() as usize);
                if common.sum::<usize>() >= if is_injective { group.len() } else { 1 } {
                    bits::unite(&mut supported, row);
                } else {
                    bits::remove(&mut kept, image);
                }
            }
            if !self.narrow(variable, &kept) || !group.iter().all(|&y| self.narrow(y, &supported)) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
