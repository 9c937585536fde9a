//! Short randomised searches for one model, which may be assumed to have some structure.
//!
//! A search that went wrong near its root never recovers. So each *dive* gives up after a number of
//! dead ends, and the next starts afresh, with the cells that failed most taken first. Assuming an
//! automorphism or a quotient leaves far fewer tables, and the large models that are known tend to
//! be among them.

use super::decision::Cell;
use super::order::concentric;
use super::problem::Problem;
use super::propagation::{Domains, Mark};
use super::set::{Set, below, is_single, least, members, only};
use crate::algebra::{Algebra, Element, next_tuple};
use crate::context::Context;
use crate::error::Result;
use crate::random::Random;
use crate::relation::Structure;

/// The dead ends of the shortest dive.
const DEAD_ENDS: u64 = 100;

/// What is assumed of the model.
pub(super) enum Assumption {
    /// It has an automorphism that fixes so many elements, and moves the others in cycles of one
    /// length. With cycles of length 1, that is no assumption.
    Automorphism { length: usize, fixed: usize },
    /// It maps onto this algebra, and the blocks of the kernel are runs of equally many elements.
    Quotient(Algebra),
}

/// How a dive has ended.
pub(super) enum End {
    Model(Structure),
    GivenUp,
    /// No model meets the assumption.
    Exhausted,
}

/// What all dives on one problem share.
pub(super) struct Pool {
    pub domains: Domains,
    root: Mark,
    /// Each cell, with the set of its arguments.
    cells: Vec<(Cell, Set)>,
}

impl Pool {
    pub fn new(problem: &Problem, root: &Domains) -> Self {
        let with_arguments = |cell: Cell| {
            let arguments = cell.arguments[..cell.arity.into()].iter();
            (cell, arguments.fold(0, |set, &x| set | only(x.into())))
        };
        let cells = concentric(&problem.network, 0..problem.network.arities.len());
        Self {
            domains: root.clone(),
            root: root.mark(),
            cells: cells.into_iter().map(with_arguments).collect(),
        }
    }
}

/// The dives under one assumption, and what they have learnt.
pub(super) struct Dives {
    quotient: Option<Algebra>,
    /// The automorphism, and the cycle of each element.
    images: Vec<u8>,
    cycles: Vec<Set>,
    /// Sets of elements that are interchangeable until a decision names their cycles.
    kinds: Vec<Set>,
    /// For each cell, how often a value has failed there at once.
    failures: Vec<u32>,
    count: u64,
    random: Random,
}

/// A cell that is branched on, and the state before that.
struct Choice {
    cell: usize,
    mark: Mark,
    named: Set,
    untried: Set,
}

impl Dives {
    pub fn new(assumption: Assumption, size: usize) -> Self {
        let (quotient, length, moved) = match assumption {
            Assumption::Automorphism { length, fixed } => (None, length, size - fixed),
            Assumption::Quotient(algebra) => (Some(algebra), 1, size),
        };
        let start = |x: usize| x - x % length;
        let image = |x| if x < moved { start(x) + (x + 1) % length } else { x } as u8;
        let cycle = |x| if x < moved { below(length) << start(x) } else { only(x) };
        let kinds = match quotient.as_ref().map(|algebra| size / algebra.size()) {
            Some(block) => (0..size).step_by(block).map(|first| below(block) << first).collect(),
            None => vec![below(moved), below(size) & !below(moved)],
        };
        let (images, cycles) = (0..size).map(|x| (image(x), cycle(x))).unzip();
        let random = Random::with_seed(1);
        Self { quotient, images, cycles, kinds, failures: Vec::new(), count: 0, random }
    }

    /// Makes the next dive.
    pub fn next(&mut self, problem: &Problem, pool: &mut Pool, context: &Context) -> Result<End> {
        let network = &problem.network;
        self.failures.resize(pool.cells.len(), 1);
        self.count += 1;
        pool.domains.undo(pool.root);
        if self.restrict_to_blocks(problem, &mut pool.domains).is_none()
            || !pool.domains.propagate(network, context)?
        {
            return Ok(End::Exhausted);
        }
        let (mut path, mut named, mut left) = (Vec::new(), 0, DEAD_ENDS * luby(self.count));
        loop {
            match self.choice(pool, named) {
                Some(choice) => path.push(choice),
                None => {
                    let found = problem.structure(&pool.domains, &problem.names(), context)?;
                    if problem.is_exact || problem.theory.holds_in(&found, context)? {
                        return problem.finished(found, context).map(End::Model);
                    }
                    left = left.saturating_sub(1);
                }
            }
            // Backtracks until a value survives.
            named = loop {
                context.check()?;
                let Some(choice) = path.last_mut() else { return Ok(End::Exhausted) };
                if choice.untried == 0 {
                    path.pop();
                    continue;
                } else if left == 0 {
                    return Ok(End::GivenUp);
                }
                let cell = pool.cells[choice.cell].0;
                let value = self.value(choice, &cell);
                choice.untried &= !only(value);
                pool.domains.undo(choice.mark);
                pool.domains.work += 4;
                if self.fill_orbit(cell, value, problem, &mut pool.domains).is_some()
                    && pool.domains.propagate(network, context)?
                {
                    break choice.named | if cell.is_truth { 0 } else { self.cycles[value] };
                }
                self.failures[choice.cell] = self.failures[choice.cell].saturating_add(1);
                left -= 1;
            };
        }
    }

    /// Keeps each entry in the block that the quotient's table gives.
    fn restrict_to_blocks(&self, problem: &Problem, domains: &mut Domains) -> Option<()> {
        let Some(quotient) = &self.quotient else { return Some(()) };
        let size = problem.network.size;
        for (symbol, operation) in quotient.operations().iter().enumerate() {
            let mut tuple = vec![0; operation.arity()];
            for &cell in problem.network.table(symbol) {
                let blocks: Vec<_> =
                    tuple.iter().map(|x| x / (size / quotient.size()) as Element).collect();
                domains.restrict(cell, self.kinds[usize::from(operation.apply(&blocks))])?;
                next_tuple(&mut tuple, size);
            }
        }
        Some(())
    }

    /// The open cell on the named elements with the fewest values for each failure. Constants come
    /// first. If there is no such cell, another cycle is named. `None` if the tables are full.
    fn choice(&self, pool: &mut Pool, mut named: Set) -> Option<Choice> {
        loop {
            let fresh = self.kinds.iter().map(|kind| kind & !named).filter(|&rest| rest != 0);
            let fresh = fresh.fold(0, |set, rest| set | only(least(rest)));
            let candidates = |cell: &Cell| {
                pool.domains.of(cell.unknown) & if cell.is_truth { below(2) } else { named | fresh }
            };
            let (mut best, mut least_score) = (None, f32::INFINITY);
            for (index, (cell, arguments)) in pool.cells.iter().enumerate() {
                if arguments & !named == 0 && !is_single(pool.domains.of(cell.unknown)) {
                    let count = if cell.arity == 0 { 0 } else { candidates(cell).count_ones() };
                    let score = count as f32 / self.failures[index] as f32;
                    if score < least_score {
                        (best, least_score) = (Some((index, candidates(cell))), score);
                    }
                }
            }
            pool.domains.work += pool.cells.len() as u64 / 8;
            if let Some((cell, untried)) = best {
                return Some(Choice { cell, mark: pool.domains.mark(), named, untried });
            }
            named |= self.cycles.get(least(fresh))?;
        }
    }

    /// The dives take turns at five orders: fresh values first or last, each by lot or ascending,
    /// and all by lot.
    fn value(&mut self, choice: &Choice, cell: &Cell) -> usize {
        let (old, fresh) = (choice.untried & choice.named, choice.untried & !choice.named);
        let turn = self.count % 5;
        let preferred = match turn {
            _ if cell.arity == 0 && (turn != 2 || self.random.bool()) => fresh,
            0 | 3 => fresh,
            1 | 4 => old,
            _ => 0,
        };
        let values = if preferred == 0 { choice.untried } else { preferred };
        let rank = if turn < 3 { self.random.u32(..values.count_ones()) } else { 0 };
        members(values).nth(rank as usize).expect("it is below their number")
    }

    /// Gives a cell its value, and the images of the cell theirs. A Skolem function need not be
    /// preserved, so what it forces may yet spoil the symmetry, which does no harm.
    fn fill_orbit(
        &self,
        cell: Cell,
        value: usize,
        problem: &Problem,
        domains: &mut Domains,
    ) -> Option<()> {
        let (network, start) = (&problem.network, cell.start as usize);
        if start >= network.starts[problem.symbols.len()] {
            return domains.restrict(cell.unknown, only(value));
        }
        let (mut arguments, mut image) = (cell.arguments, value);
        loop {
            let tuple = &mut arguments[..cell.arity.into()];
            let offset = tuple.iter().fold(0, |offset, &x| offset * network.size + usize::from(x));
            domains.restrict(network.cells[start + offset], only(image))?;
            tuple.iter_mut().for_each(|x| *x = self.images[usize::from(*x)]);
            image = if cell.is_truth { image } else { self.images[image].into() };
            if arguments == cell.arguments {
                return (image == value).then_some(());
            }
        }
    }
}

/// The sequence 1, 1, 2, 1, 1, 2, 4, 1, ... of Luby, Sinclair and Zuckerman, from its first term on.
fn luby(index: u64) -> u64 {
    let half = 1 << index.ilog2();
    if index + 1 == 2 * half { half } else { luby(index + 1 - half) }
}
